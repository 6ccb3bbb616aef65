"""Finds the point of the surface up to which each of an anchor's distances was measured."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from anchorcheck.engine.elements.answers import AnchorResult
from anchorcheck.engine.elements.geometry.shape import Shape
from anchorcheck.engine.elements.requests import Placement
from anchorcheck.engine.elements.statics.body import Array, cross, normals_of, size

# An answer's distance is rounded down to 0.1 mm, and a solid's is measured to 0.01 mm.
_SHORTER_MM, _LONGER_MM = 0.03, 0.13
# A face that leans less than this towards a direction runs along it.
_FACING = 1e-4


@dataclass(frozen=True, slots=True, kw_only=True)
class Distance:
    """In the caller's coordinates, which for a wall or slab lack the thickness."""

    # The answer's field.
    name: str
    start: list[float]
    # None where no face lies at that distance, as beside an anchor without any concrete.
    end: list[float] | None
    # A unit vector, or 0 through the thickness.
    direction: list[float]


def _level_with(triangle: Array, far: float) -> shapely.Geometry:
    """The part of a triangle whose first coordinate is `far`, in the other two."""
    offsets = triangle[:, 0] - far
    if np.ptp(offsets) < _LONGER_MM:
        return shapely.MultiPoint(triangle[:, 1:]).convex_hull
    points = list(triangle[offsets == 0, 1:])
    for one, other in ((0, 1), (1, 2), (2, 0)):
        if offsets[one] * offsets[other] < 0:
            part = offsets[one] / (offsets[one] - offsets[other])
            points.append((triangle[one] + part * (triangle[other] - triangle[one]))[1:])
    return shapely.MultiPoint(points).convex_hull


def _met(shape: Shape, start: Array, frame: Array, distance: float) -> Iterator[Array]:
    """On each face that stands in the way at this distance, the point nearest to `start`.

    The first row of `frame` is the direction, and the last is the anchor's axis or lies across it.
    """
    local = (shape.triangles - start) @ frame.T
    normals = normals_of(shape.triangles)
    facing = normals @ frame[0] / np.maximum(size(normals), 1e-12)
    low, high = local[..., 0].min(axis=1), local[..., 0].max(axis=1)
    # A face that looks back at the anchor is a step up, too near for its recess.
    rises = local[..., 2].max(axis=1) > _LONGER_MM
    in_the_way = (facing > _FACING) | ((facing < -0.5) & rises)
    at_it = (low <= distance + _LONGER_MM) & (high >= distance - _SHORTER_MM)
    for index in np.flatnonzero(in_the_way & at_it):
        far = float(np.clip(distance, low[index], high[index]))
        line = shapely.shortest_line(_level_with(local[index], far), shapely.Point(0, 0))
        yield np.array([far, *line.coords[0]]) @ frame


def _distance(
    name: str, shape: Shape, start: Array, frames: Sequence[Array], distance: float
) -> Distance:
    found = [(to, frame[0]) for frame in frames for to in _met(shape, start, frame, distance)]
    to, direction = min(found, key=lambda each: size(each[0]), default=(None, frames[0][0]))
    begin, far = shape.coordinates(start), 1e6
    ahead = np.array(shape.coordinates(start + far * direction))
    return Distance(
        name=name,
        start=begin,
        end=None if to is None else shape.coordinates(start + to),
        direction=(((ahead - begin) / far).round(6) + 0.0).tolist(),
    )


def distances_of(shape: Shape, placement: Placement, result: AnchorResult) -> list[Distance]:
    """To the edge, to the end, and to the end of the concrete beneath."""
    plan = shape.place(placement.position_mm, "")
    plane = placement.plane_direction_deg
    seat = shape.seats(plan[None], np.array([0.0 if plane is None else plane - shape.turn_deg]))
    start, up, along = seat.points[0], seat.axes[0], seat.along[0]
    across = cross(up, along)
    ways = {
        "edge_distance_mm": [[across, along, up], [-across, along, up]],
        "end_distance_mm": [[along, across, up], [-along, across, up]],
        "concrete_beneath_mm": [[-up, along, across]],
    }
    return [
        _distance(name, shape, start, list(map(np.array, frames)), getattr(result, name))
        for name, frames in ways.items()
    ]
