"""Proposes places for anchors. Nothing here decides a verdict."""
