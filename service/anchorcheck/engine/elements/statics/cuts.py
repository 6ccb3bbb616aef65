"""A body's sections over parallel plane cuts, from the triangles of its surface."""

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

import numpy as np
from msgspec import Struct

from anchorcheck.engine.elements.statics.body import (
    UP,
    Array,
    Indices,
    cross,
    dot,
    normals_of,
    size,
    turned_in_plan,
    unit,
)

_EVENLY = np.linspace(0, 1, 41)
_MOST_STEPS = 60
# Of a mesh with more corners than this, the weakest sections between the even cuts are taken.
_MOST_CORNERS = 80
_LOOKED_AT = 400
BESIDE_MM = 0.02
_SAME_PLACE_MM = 1.0
# A little to each side of each axis, so that every one ends on a corner of a section.
_TURNS = np.radians([-2, 2, 88, 92, 178, 182, 268, 272])
_LOOKS = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
_X = np.array([1.0, 0.0, 0.0])
_NEXT = np.array([1, 2, 0])


class Sections(Struct, frozen=True, kw_only=True):
    """At some places along the cuts' normals. Each array ends with (direction, row, cut)."""

    places: Array
    area: Array
    centroid: Array
    flexibility: Array
    corners: Array
    # Each cut is taken from its lighter side, where a small imbalance does not swell. These are the
    # weight there with its three first moments, and 1 where that is the near side.
    lighter_side: Array


class Cuts(Struct, frozen=True, kw_only=True, dict=True):
    """The body in cells, each with one section. A section's axes are u and v.

    Every direction has as many cells, some of no length, and `cell` counts through them all.
    """

    # For each direction: u, v and the cuts' normal as rows; and the cells along that normal.
    frames: Array
    bounds: Array
    places: Array
    # (cell).
    area: Array
    # (uv, cell).
    centroid: Array
    # (uv, uv, cell): takes the first moments of a linear stress to its gradient.
    flexibility: Array
    # (uv, corner, cell), from the centroid.
    corners: Array
    # (4, cell): a part of the weight with its three first moments. Its own, and all beyond it.
    weight: Array
    weight_beyond: Array

    def cell_at(self, places: Array) -> Indices:
        """`places` begin with the axis of the directions, or of the first few."""
        count = self.places.shape[1]
        cells = [self.bounds[i, 1:-1].searchsorted(p) + i * count for i, p in enumerate(places)]
        return np.array(cells)

    def sections_at(self, places: Array) -> Sections:
        cell = self.cell_at(places)
        start, end = self.bounds[:, :-1].take(cell), self.bounds[:, 1:].take(cell)
        own = self.weight.take(cell, -1)
        own = own * ((end - places) / (end - start))
        beyond = self.weight_beyond.take(cell, -1) + own
        beyond[3] += own[0] * (places - start) / 2
        near = beyond[:1] > 0.5
        whole = (self.weight + self.weight_beyond)[:, :: self.places.shape[1], None, None]
        return Sections(
            places=places,
            area=self.area.take(cell),
            centroid=self.centroid.take(cell, -1),
            flexibility=self.flexibility.take(cell, -1),
            corners=self.corners.take(cell, -1),
            lighter_side=np.concatenate([beyond - near * whole, near]),
        )

    @cached_property
    def corners_in_space(self) -> Array:
        """(corner, cell, xyz)."""
        local = np.empty((self.corners.shape[1], self.places.size, 3))
        local[..., :2] = (self.corners + self.centroid[:, None]).transpose(1, 2, 0)
        local[..., 2] = self.places.ravel()
        return (local.reshape(-1, *self.places.shape, 3) @ self.frames).reshape(local.shape)

    @cached_property
    def sections(self) -> Sections:
        return self.sections_at(self.places[:, None])


def steps_along(triangles: Array, direction: Array) -> Array:
    """The places of the largest faces at right angles to the direction, and the two ends."""
    along = triangles.dot(direction)
    lows, highs = along.min(axis=1), along.max(axis=1)
    facing, low, high = highs - lows < 0.01, float(lows.min()), float(highs.max())
    of_faces = (along[facing].sum(axis=1) / 3).round(2)
    places = sorted(set(of_faces.tolist()))
    if len(places) > _MOST_STEPS:
        areas = np.bincount(np.searchsorted(places, of_faces), size(normals_of(triangles[facing])))
        places = sorted(np.take(places, (-areas.round()).argsort(kind="stable")[:_MOST_STEPS]))
    return _with_ends(places, low, high, _SAME_PLACE_MM)


def _with_ends(places: list[float], low: float, high: float, apart: float) -> Array:
    """Without those that are too near to an end, or to the one before."""
    inner = [x for x in places if low + _SAME_PLACE_MM < x < high - _SAME_PLACE_MM]
    return np.array([low, *(x for last, x in pairwise([low, *inner]) if x - last > apart), high])


def _twice_the_areas(a: Array, b: Array) -> Array:
    areas: Array = a[0] * b[1] - a[1] * b[0]
    return areas


def _weakest(local: Array, corners: Array) -> Array:
    """In each of some stretches, the corner beside which the section is smallest."""
    looked_at = np.unique(corners[np.linspace(1, len(corners) - 2, _LOOKED_AT).astype(int)])
    cell, starts, ends = _segments(local[None], looked_at[None] + BESIDE_MM)
    area = np.bincount(cell, _twice_the_areas(starts, ends), len(looked_at))
    stretch = ((looked_at - corners[0]) / np.ptp(corners) * _MOST_CORNERS).astype(int)
    order = np.lexsort((area, stretch))
    return looked_at[order[np.unique(stretch[order], return_index=True)[1]]]


def _clear_of_askew_faces(corners: Array, every: Array) -> Array:
    """The cuts beside a face that is a hair askew run through it, so two more stand clear of it."""
    around = np.array([corners - _SAME_PLACE_MM, corners + _SAME_PLACE_MM])
    askew = np.diff(every.searchsorted(around), axis=0)[0] > 1
    return around[:, askew & (np.diff(corners, prepend=-np.inf) > _SAME_PLACE_MM)]


def _cells(local: Array) -> tuple[Array, Array]:
    """Their bounds, and the place of each one's section.

    Between two corners a section changes evenly, so its weakest places are beside corners.
    """
    heights = local[..., 2]
    low, high = float(heights.min()), float(heights.max())
    every = corners = np.unique(heights.round(2))
    if len(corners) > _MOST_CORNERS:
        corners = np.union1d(_weakest(local, corners), steps_along(local, UP))
    if (every[1:] - every[:-1]).min() <= _SAME_PLACE_MM:
        corners = np.union1d(corners, _clear_of_askew_faces(corners, every))
    at_corners = _with_ends(corners.tolist(), low, high, 5 * BESIDE_MM)
    even = low + _EVENLY * (high - low)
    even = even[np.abs(even - at_corners[:, None]).min(0) > _SAME_PLACE_MM]
    # A corner has a cell on each side.
    stops = np.concatenate([at_corners, at_corners, even])
    places = np.concatenate([at_corners - BESIDE_MM, at_corners + BESIDE_MM, even])
    stops, places = np.sort(stops), np.sort(places)[1:-1]
    bounds = (stops[1:] + stops[:-1]) / 2
    # An end face may be askew by less than a stop. Its sliver must not stand for a whole cell.
    places[0] = min(low + _SAME_PLACE_MM, bounds[1])
    places[-1] = max(high - _SAME_PLACE_MM, bounds[-2])
    return bounds, places


def _segments(local: Array, places: Array) -> tuple[Indices, Array, Array]:
    """Each section's boundary: the cell of each segment in order, and its two ends, (uv, row).

    Both arguments begin with the axis of the directions.
    """
    heights = local[..., 2]
    extents = np.array([heights.min(axis=2), heights.max(axis=2)])
    cells = [own.searchsorted(extents[:, i]) + i * len(own) for i, own in enumerate(places)]
    first, last = np.concatenate(cells, axis=1)
    spans = last - first
    triangle = np.arange(len(spans)).repeat(spans)
    cell = np.arange(len(triangle)) + (first - spans.cumsum() + spans).repeat(spans)
    order = cell.argsort(kind="stable")
    triangle, cell = triangle[order], cell[order]
    level, points = places.take(cell), np.ascontiguousarray(local.reshape(-1, 3).T)
    above = heights.reshape(-1, 3).take(triangle, 0) > level[:, None]
    next_above = above.take(_NEXT, 1)

    def crossing(corner: Indices) -> Array:
        start, end = (points.take(3 * triangle + each, 1) for each in (corner, _NEXT[corner]))
        point: Array = start[:2] + (level - start[2]) / (end[2] - start[2]) * (end - start)[:2]
        return point

    return cell, crossing((above > next_above).argmax(1)), crossing((above < next_above).argmax(1))


def _corners(cell: Indices, points: Array, firsts: Indices) -> Array:
    extent = np.maximum.reduceat(points, firsts, 1) - np.minimum.reduceat(points, firsts, 1)
    reach = _LOOKS @ (points / np.maximum(extent, 1e-9).take(cell, 1))
    farthest = reach == np.maximum.reduceat(reach, firsts, 1).take(cell, 1)
    corners = points.take(np.maximum.reduceat(farthest * np.arange(len(cell)), firsts, 1), 1)
    differs = np.abs(corners - corners.take(np.arange(len(_LOOKS)) - 1, 1)).max(axis=(0, 2)) > 1e-6
    kept: Array = corners[:, differs]
    return kept


def _weights(volumes: Array, middles: Array, centres: Array) -> Array:
    """A centre of gravity that is not the geometry's makes one end denser than the other."""
    parts = volumes / volumes.sum(axis=1, keepdims=True)
    offsets = middles - (own := dot(parts, middles))[:, None]
    weights: Array = parts * (1 + ((centres - own) / dot(parts, offsets**2))[:, None] * offsets)
    return weights


def _padded(rows: Iterable[Array], count: int) -> Array:
    return np.array([row.take(np.arange(count), mode="clip") for row in rows])


def cuts_through(triangles: Array, normals: Array, centre: Array) -> Cuts:
    u = unit(turned_in_plan(normals) + np.abs(normals[:, 2:]) * _X)
    frames = np.array([u, cross(normals, u), normals]).swapaxes(0, 1)
    local = (triangles.reshape(-1, 3) @ frames.swapaxes(1, 2)).reshape(len(frames), -1, 3, 3)
    own_bounds, own_places = zip(*map(_cells, local), strict=True)
    most = max(map(len, own_places))
    bounds, places = _padded(own_bounds, most + 1), _padded(own_places, most)
    middles, count = (bounds[:, 1:] + bounds[:, :-1]) / 2, places.size
    cell, starts, ends = _segments(local, places)
    firsts = cell.searchsorted(np.arange(count))

    def summed(values: Array) -> Array:
        sums: Array = np.add.reduceat(values, firsts, -1)
        return sums

    def outer(a: Array) -> Array:
        return a[:, None] * a

    crossed = _twice_the_areas(starts, ends)
    area = np.maximum(summed(crossed) / 2, 1e-6)
    centroid = summed(crossed * (starts + ends)) / (6 * area)
    a, b = (each - centroid.take(cell, 1) for each in (starts, ends))
    (uu, uv), (_, vv) = summed(_twice_the_areas(a, b) * (outer(a) + outer(b) + outer(a + b))) / 24
    uu, vv = uu + 1e-6, vv + 1e-6
    volumes = area.reshape(places.shape) * (bounds[:, 1:] - bounds[:, :-1])
    arms = np.array([np.ones(count), *centroid, middles.ravel()]).reshape(4, *places.shape)
    weight = _weights(volumes, middles, normals @ centre) * arms
    return Cuts(
        frames=frames,
        bounds=bounds,
        places=places,
        area=area,
        centroid=centroid,
        flexibility=np.array([[vv, -uv], [-uv, uu]]) / (uu * vv - uv**2),
        corners=_corners(cell, a, firsts),
        weight=weight.reshape(4, -1),
        weight_beyond=(weight.sum(axis=2, keepdims=True) - weight.cumsum(axis=2)).reshape(4, -1),
    )
