"""Finds the best of the proposed layouts that pass."""
