"""The steel of anchor bolts in a column base, to EN 1993-1-8."""
