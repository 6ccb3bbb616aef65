"""Ground anchors and tension foundations, in kN and m."""
