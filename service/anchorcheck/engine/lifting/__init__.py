"""Lifting anchors for precast concrete: TP07-22-2 (spread) and TP07-22-6 (plate)."""
