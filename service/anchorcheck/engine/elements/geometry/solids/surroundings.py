"""How far a band of concrete runs from one anchor, before it meets the solid's surface.

The anchor stands at the origin, with x along its `along` and z up its axis. A band starts
`SURFACE_MM` below the face. Each triangle is clipped to the band, so no void escapes.
"""

import math

import numpy as np
from manifold3d import Manifold

from anchorcheck.engine.elements.geometry.boundary import SURFACE_MM
from anchorcheck.engine.elements.statics.body import Array

# A band stops this short of a face that it was measured up to.
HAIR_MM = 0.02
_NOISE_MM = 1e-7
_FAR_MM = 200_000.0

# An axis, a sign, and the most that the coordinate times the sign may be.
_Side = tuple[int, int, float]
_Polygon = list[list[float]]


def box(low: tuple[float, float, float], high: tuple[float, float, float]) -> Manifold:
    x, y, z = (b - a for a, b in zip(low, high, strict=True))
    return Manifold.cube((x, y, z)).translate(low)


def seen_from(solid: Manifold, frame: Array, point: Array) -> Manifold:
    return solid.transform(np.column_stack([frame, -frame @ point]))


def _measured(distance: float) -> float:
    return max(math.floor(distance * 100 + 0.5) / 100, 0.0)


def _band(half_length: float, half_width: float, depth: float) -> list[float]:
    x, y = max(half_length - HAIR_MM, HAIR_MM), max(half_width - HAIR_MM, HAIR_MM)
    return [x, y, -SURFACE_MM, x, y, max(depth - HAIR_MM, SURFACE_MM + HAIR_MM)]


def _clipped(polygon: _Polygon, sides: list[_Side]) -> _Polygon:
    """By Sutherland and Hodgman's method."""
    for axis, sign, limit in sides:
        beyond = [sign * corner[axis] - limit for corner in polygon]
        if min(beyond) > 0:
            return []
        if max(beyond) > 0:
            kept, last, was = [], polygon[-1], beyond[-1]
            for corner, now in zip(polygon, beyond, strict=True):
                if (now > 0) != (was > 0):
                    part = was / (was - now)
                    kept.append([a + part * (b - a) for a, b in zip(last, corner, strict=True)])
                if now <= 0:
                    kept.append(corner)
                last, was = corner, now
            polygon = kept
    return polygon


class Surroundings:
    """The solid, as one anchor sees it."""

    def __init__(self, solid: Manifold, triangles: Array, frame: Array, point: Array) -> None:
        self._solid, self._frame, self._point = solid, frame, point
        self._triangles = (triangles - point) @ frame.T
        a, b, c = self._triangles.transpose(1, 2, 0)
        # For each triangle, the least of x, y, z, -x, -y and -z.
        self._least = np.vstack([np.minimum(np.minimum(a, b), c), -np.maximum(np.maximum(a, b), c)])
        self._reach = min(float(np.abs(self._least).max()) + 10, _FAR_MM)
        # Every band holds this point. If it is air, a band may be air without any surface in it.
        in_every_band = point - (SURFACE_MM + HAIR_MM / 2) * frame[2]
        self._in_concrete = solid.winding_number(in_every_band[None])[0] > 0
        self._thinnest: dict[int, list[float]] = {}

    def _to_surface(self, axis: int, signs: tuple[int, ...], band: list[float]) -> list[float]:
        """`band` is the most of x, y, z, -x, -y and -z. It comes back cut short along the axis."""
        limits, band = [each - _NOISE_MM for each in band], [*band]
        rows = np.flatnonzero(np.less(self._least.T, limits).all(axis=1))
        if not len(rows):
            return band
        sides = [(n % 3, 1 if n < 3 else -1, limits[n]) for n in (2, 5, 1, 4, 0, 3)]
        least = self._least[:, rows].tolist()
        for sign in signs:
            this, other = (axis, axis + 3)[::sign]
            this_way = [*sides, (axis, -sign, _NOISE_MM)]
            for start, end, row in sorted(zip(least[this], least[other], rows, strict=True)):
                if max(start, 0) >= band[this] - _NOISE_MM:
                    break
                if end <= _NOISE_MM and (part := _clipped(self._triangles[row].tolist(), this_way)):
                    band[this] = min(band[this], *(sign * corner[axis] for corner in part))
        return band

    def _nearest(self, axis: int, x: float = 0, y: float = 0, depth: float = 0) -> list[float]:
        """The air each way along an axis, in a band of this half length, half width and depth."""
        signs, ends = ((-1,), (5,)) if axis == 2 else ((1, -1), (axis, axis + 3))
        if not self._in_concrete:
            return [0.0] * len(ends)
        # No band runs further than the thinnest, and most meet nothing before that.
        if axis not in self._thinnest:
            band = [self._reach if n in ends else each for n, each in enumerate(_band(0, 0, 0))]
            self._thinnest[axis] = self._to_surface(axis, signs, band)
        band = _band(x, y, depth)
        for end in ends:
            band[end] = max(self._thinnest[axis][end], HAIR_MM / 10)
        band = self._to_surface(axis, signs, band)
        return [_measured(band[end]) for end in ends]

    def ends(self, half_width: float, depth: float) -> tuple[float, float]:
        ahead, behind = self._nearest(0, y=half_width, depth=depth)
        return ahead, behind

    def edge(self, half_length: float, depth: float) -> float:
        return min(self._nearest(1, x=half_length, depth=depth))

    def depth(self, half_length: float, half_width: float) -> float:
        (found,) = self._nearest(2, x=half_length, y=half_width)
        return found if found > SURFACE_MM + HAIR_MM else 0.0

    def to_step(self, half_recess: float) -> float:
        """To concrete that rises beside the anchor, where its recess and clutch need room."""
        half = half_recess - HAIR_MM
        above = [half, half, np.inf, half, half, -SURFACE_MM]
        if not np.less(self._least.T, above).all(axis=1).any():
            return math.inf
        local = seen_from(self._solid, self._frame, self._point)
        raised = box((-half, -half, SURFACE_MM), (half, half, half)) ^ local
        if raised.is_empty():
            return math.inf
        x_0, y_0, _, x_1, y_1, _ = raised.bounding_box()
        return _measured(max(x_0, -x_1, y_0, -y_1))
