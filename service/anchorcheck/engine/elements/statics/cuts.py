"""A body's sections over parallel plane cuts, from the triangles of its surface."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from anchorcheck.engine.elements.statics.body import (
    UP,
    Array,
    Indices,
    cross,
    normals_of,
    size,
    unit,
)

_EVEN_PARTS = 40
_MOST_STEPS = 60
# Of a mesh with more corners than this, the weakest sections between the even cuts are taken.
_MOST_CORNERS = 80
_LOOKED_AT = 400
BESIDE_MM = 0.02
_SAME_PLACE_MM = 1.0
# A little to each side of each axis, so that every one ends on a corner of a section.
_TURNS = np.radians([-2, 2, 88, 92, 178, 182, 268, 272])
_LOOKS = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
_NEXT = np.array([1, 2, 0])


@dataclass(frozen=True, slots=True, kw_only=True)
class Sections:
    """At some places along the cuts' normal. Each array ends with the axes (row, cut)."""

    places: Array
    area: Array
    centroid: Array
    flexibility: Array
    corners: Array
    # Each cut is taken from its lighter side, where a small imbalance does not swell. These are the
    # weight there with its three first moments, and 1 where that is the near side.
    lighter_side: Array


@dataclass(frozen=True, kw_only=True)
class Cuts:
    """The body in cells, each with the section at one of its ends. A section's axes are u and v."""

    # The directions of u, v and the cuts' normal, as rows.
    frame: Array
    bounds: Array
    places: Array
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
        return self.bounds[1:-1].searchsorted(places)

    def sections_at(self, places: Array) -> Sections:
        cell = self.cell_at(places)
        start, end, own = self.bounds.take(cell), self.bounds.take(cell + 1), self.weight[:, cell]
        own = own * ((end - places) / (end - start))
        beyond = self.weight_beyond.take(cell, -1) + own
        beyond[3] += own[0] * (places - start) / 2
        near = beyond[:1] > 0.5
        whole = (self.weight[:, 0] + self.weight_beyond[:, 0])[:, None, None]
        return Sections(
            places=places,
            area=self.area.take(cell),
            centroid=self.centroid.take(cell, -1),
            flexibility=self.flexibility.take(cell, -1),
            corners=self.corners.take(cell, -1),
            lighter_side=np.concatenate([beyond - near * whole, near]),
        )

    @cached_property
    def sections(self) -> Sections:
        return self.sections_at(self.places[None])


def steps_along(triangles: Array, direction: Array) -> Array:
    """The places of the largest faces at right angles to the direction, and the two ends."""
    along = triangles @ direction
    facing = np.ptp(along, axis=1) < 0.01
    places, which = np.unique(along[facing].mean(axis=1).round(2), return_inverse=True)
    areas = np.bincount(which, size(normals_of(triangles[facing])), len(places))
    largest = np.sort(places[np.argsort(-areas.round(), kind="stable")[:_MOST_STEPS]])
    low, high = along.min(), along.max()
    inner = largest[(largest > low + _SAME_PLACE_MM) & (largest < high - _SAME_PLACE_MM)]
    return np.concatenate([[low], inner[np.diff(inner, prepend=low) > _SAME_PLACE_MM], [high]])


def _twice_the_areas(a: Array, b: Array) -> Array:
    areas: Array = a[0] * b[1] - a[1] * b[0]
    return areas


def _weakest(local: Array, corners: Array) -> Array:
    """In each of some stretches, the corner beside which the section is smallest."""
    looked_at = np.unique(corners[np.linspace(1, len(corners) - 2, _LOOKED_AT).astype(int)])
    cell, starts, ends = _segments(local, looked_at + BESIDE_MM)
    area = np.bincount(cell, _twice_the_areas(starts, ends), len(looked_at))
    stretch = ((looked_at - corners[0]) / np.ptp(corners) * _MOST_CORNERS).astype(int)
    order = np.lexsort((area, stretch))
    return looked_at[order[np.unique(stretch[order], return_index=True)[1]]]


def _stops(local: Array) -> Array:
    """Between two corners a section changes evenly, so its weakest places are at corners."""
    every = corners = np.unique(local[..., 2].round(2))
    low, high = local[..., 2].min(), local[..., 2].max()
    if len(corners) > _MOST_CORNERS:
        corners = np.union1d(_weakest(local, corners), steps_along(local, UP))
    # The cuts beside a face that is a hair askew run through it, so two more stand clear of it.
    around = np.array([corners - _SAME_PLACE_MM, corners + _SAME_PLACE_MM])
    askew = np.diff(every.searchsorted(around), axis=0)[0] > 1
    askew &= np.diff(corners, prepend=-np.inf) > _SAME_PLACE_MM
    corners = np.union1d(corners, around[:, askew])
    inner = corners[(corners > low + _SAME_PLACE_MM) & (corners < high - _SAME_PLACE_MM)]
    stops = np.array([low, *inner[np.diff(inner, prepend=low) > 5 * BESIDE_MM], high])
    even = np.linspace(low, high, _EVEN_PARTS + 1)
    return np.sort(np.append(stops, even[np.abs(even - stops[:, None]).min(0) > _SAME_PLACE_MM]))


def _segments(local: Array, middles: Array) -> tuple[Indices, Array, Array]:
    """Each section's boundary: the cell of each segment in order, and its two ends, (uv, row)."""
    heights = local[..., 2]
    first, last = (middles.searchsorted(end) for end in (heights.min(1), heights.max(1)))
    spans = last - first
    triangle = np.arange(len(local)).repeat(spans)
    cell = np.arange(len(triangle)) + (first - spans.cumsum() + spans).repeat(spans)
    order = cell.argsort(kind="stable")
    triangle, cell = triangle[order], cell[order]
    level, points = middles[cell], np.ascontiguousarray(local.reshape(-1, 3).T)
    above = heights.take(triangle, 0) > level[:, None]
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


def _weights(volumes: Array, middles: Array, centre: float) -> Array:
    """A centre of gravity that is not the geometry's makes one end denser than the other."""
    parts = volumes / volumes.sum()
    offsets = middles - parts @ middles
    weights: Array = parts * (1 + (centre - parts @ middles) * offsets / (parts @ offsets**2))
    return weights


def cuts_through(triangles: Array, normal: Array, centre: Array) -> Cuts:
    u = unit(cross(UP, normal) + np.array([abs(normal[2]), 0, 0]))
    frame = np.array([u, cross(normal, u), normal])
    local = triangles @ frame.T
    stops = _stops(local)
    bounds = np.append(np.array([stops[:-1], (stops[1:] + stops[:-1]) / 2]).T, stops[-1])
    places = np.array([stops[:-1] + BESIDE_MM, stops[1:] - BESIDE_MM]).T.ravel()
    # An end face may be askew by less than a stop. Its sliver must not stand for a whole cell.
    places[0] = min(stops[0] + _SAME_PLACE_MM, bounds[1])
    places[-1] = max(stops[-1] - _SAME_PLACE_MM, bounds[-2])
    middles, count = (bounds[1:] + bounds[:-1]) / 2, len(places)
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
    parts = _weights(area * (bounds[1:] - bounds[:-1]), middles, float(centre @ normal))
    weight = parts * np.array([np.ones(count), *centroid, middles])
    return Cuts(
        frame=frame,
        bounds=bounds,
        places=places,
        area=area,
        centroid=centroid,
        flexibility=np.array([[vv, -uv], [-uv, uu]]) / (uu * vv - uv**2),
        corners=_corners(cell, a, firsts),
        weight=weight,
        weight_beyond=weight.sum(axis=1, keepdims=True) - weight.cumsum(axis=1),
    )
