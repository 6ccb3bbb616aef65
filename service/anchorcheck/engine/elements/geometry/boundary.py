"""Measures from many points at once to the edges of a polygon and its openings."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from anchorcheck.engine.elements.statics.body import Array, dot

# A band stops this short of an edge that it was measured up to.
HAIR_MM = 0.0001
# Unevenness of the top surface up to this is not taken for an edge.
SURFACE_MM = 2.0
_PAIRS_AT_ONCE = 20_000
_QUARTER_TURN = np.array([-1.0, 1.0])


def turned(directions: Array) -> Array:
    """By a quarter turn, anticlockwise."""
    across: Array = directions[..., ::-1] * _QUARTER_TURN
    return across


def unit_vectors(degrees: Array) -> Array:
    # Rounded, so that the axes come out exact.
    vectors = np.empty((*np.shape(degrees), 2))
    vectors[..., 0], vectors[..., 1] = np.cos(angle := np.radians(degrees)), np.sin(angle)
    return vectors.round(14)


class Boundary:
    def __init__(self, rings: Sequence[Array]) -> None:
        """The outer ring comes first. None repeats its first point."""
        self.starts = np.concatenate(rings)
        self.ends = np.concatenate([part for ring in rings for part in (ring[1:], ring[:1])])
        self._runs = self.ends - self.starts
        # The concrete lies to the left of each edge, so those that face up run leftwards.
        outer = np.arange(len(self.starts)) < len(rings[0])
        facing_up = outer & (self.ends[:, 0] < self.starts[:, 0])
        self.top_lefts, self.top_rights = self.ends[facing_up], self.starts[facing_up]

    @cached_property
    def _tops(self) -> tuple[Array, Array, Array]:
        """The left end, the run and the direction of each edge that faces up, as (xy, edge, 1)."""
        run = (self.top_rights - self.top_lefts).T
        return self.top_lefts.T[..., None], run[..., None], run / np.hypot(*run)

    @cached_property
    def top_is_convex(self) -> bool:
        """Nothing reaches above the line of any edge that faces up."""
        left, _, along = self._tops
        x, y = self.starts.T[:, None] - left
        return bool((y * along[0, :, None] - x * along[1, :, None]).max() < HAIR_MM)

    def top_at(self, x: Array) -> tuple[Array, Array]:
        """The height of the top surface, and the unit vector along it.

        On a step, the upper. On a ridge or in a valley, the mean of both directions.
        """
        left, run, directions = self._tops
        part = (x - left[0]) / run[0]
        heights = np.where((part >= 0) & (part <= 1), left[1] + part * run[1], -np.inf)
        top = heights.max(axis=0)
        along = directions @ (heights >= top - 1e-9)
        return top, (along / np.hypot(*along)).T

    def _reach(self, points: Array, along: Array, band: Array, skip: float) -> Array:
        """Each edge runs within the band from one place along its direction to another."""
        across = turned(along)
        u = self.starts @ along.T - dot(points, along)
        v = self.starts @ across.T - dot(points, across)
        du, dv = self._runs @ along.T, self._runs @ across.T
        # An edge parallel to the band then lies wholly inside it or wholly outside.
        at_low, at_high = (band[:, None] - v) / (dv + 1e-30)
        enters = np.maximum(np.minimum(at_low, at_high), 0)
        leaves = np.minimum(np.maximum(at_low, at_high), 1)
        first, last, meets = u + enters * du, u + leaves * du, enters <= leaves
        near, far = np.minimum(first, last), np.maximum(first, last)
        forwards = np.where(meets & (far >= skip), near, np.inf).min(axis=0)
        return np.array([forwards, -np.where(meets & (near <= -skip), far, -np.inf).max(axis=0)])

    def reach(
        self, points: Array, along: Array, low: Array | float, high: Array | float, skip: float = 0
    ) -> tuple[Array, Array]:
        """How far each band is free of edges, forwards and backwards.

        A band reaches from `low` to `high`, to the left of its direction. Edges that end within
        `skip` of the point, such as the one that it lies on, do not count.
        """
        band, found = np.empty((2, len(points))), np.empty((2, len(points)))
        band[0], band[1] = low, high
        step = max(1, _PAIRS_AT_ONCE // len(self.starts))
        for rows in (slice(first, first + step) for first in range(0, len(points), step)):
            found[:, rows] = self._reach(points[rows], along[rows], band[:, rows], skip)
        forwards, backwards = np.maximum(found, 0).round(6)
        return forwards, backwards

    def clearance(
        self, points: Array, along: Array, low: Array | float, high: Array | float
    ) -> Array:
        """How far each band is free of edges in both directions."""
        nearest: Array = np.minimum(*self.reach(points, along, low, high))
        return nearest
