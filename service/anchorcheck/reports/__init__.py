"""Results and traced steps, in words and as PDF."""
