"""Measures from many points at once to the edges of a polygon and its openings."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from anchorcheck.engine.elements.statics.body import Array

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


def _as_complex(points: Array) -> NDArray[np.complex128]:
    return np.ascontiguousarray(points).view(complex)[:, 0]


class Boundary:
    def __init__(self, rings: Sequence[Array]) -> None:
        """None repeats its first point."""
        self.starts = np.concatenate(rings)
        self.ends = np.concatenate([part for ring in rings for part in (ring[1:], ring[:1])])
        self._starts = _as_complex(self.starts)[:, None]
        self._runs = _as_complex(self.ends)[:, None] - self._starts

    def _reach(self, points: Array, along: Array, band: Array, skip: float) -> Array:
        """Each edge runs within the band from one place along its direction to another."""
        # As complex numbers, one product turns the edges into a band's frame: along and across.
        turn = _as_complex(along).conj()
        start, run = (self._starts - _as_complex(points)) * turn, self._runs * turn
        # An edge parallel to the band then lies wholly inside it or wholly outside.
        at_low, at_high = (band[:, None] - start.imag) / (run.imag + 1e-30)
        enters = np.maximum(np.minimum(at_low, at_high), 0.0)
        leaves = np.minimum(np.maximum(at_low, at_high), 1.0)
        first, last = start.real + enters * run.real, start.real + leaves * run.real
        nearest = np.array([np.minimum(first, last), -np.maximum(first, last)])
        counts = (enters <= leaves) & (nearest[::-1] <= -skip)
        free: Array = np.minimum.reduce(nearest, 1, where=counts, initial=np.inf)
        return free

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
        for first in range(0, len(points), step):
            rows = slice(first, first + step)
            found[:, rows] = self._reach(points[rows], along[rows], band[:, rows], skip)
        free = np.maximum(found, 0.0).round(6)
        return free[0], free[1]

    def clearance(
        self, points: Array, along: Array, low: Array | float, high: Array | float
    ) -> Array:
        """How far each band is free of edges in both directions."""
        nearest: Array = np.minimum(*self.reach(points, along, low, high))
        return nearest
