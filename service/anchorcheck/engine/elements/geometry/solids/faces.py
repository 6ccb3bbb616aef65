"""The flat faces of a solid that look up, and where beneath each the concrete is whole."""

from functools import cached_property

import numpy as np
import shapely
from manifold3d import CrossSection, Manifold

from anchorcheck.engine.elements.geometry.boundary import SURFACE_MM, Boundary
from anchorcheck.engine.elements.geometry.solids.surroundings import HAIR_MM, box, seen_from
from anchorcheck.engine.elements.statics.body import (
    Array,
    Indices,
    Mask,
    cross,
    normals_of,
    size,
    unit,
)

# No sling may be further than this from its anchor's axis.
_STEEPEST_DEG = 60.5
_FLAT_WITHIN_MM = 0.5
# A curved top has very many, none of which holds an anchor.
_MOST_FACES, _MOST_SEARCHED = 200, 30
# A face that leans by no more than this over its height is upright.
_PLUMB_MM = 0.001
_X = np.array([1.0, 0.0, 0.0])


def frame_on(axis: Array, along: Array) -> Array:
    """Right-handed, as rows: `along` in the face, across it, and the axis."""
    x = unit(along - (along @ axis) * axis)
    return np.array([x, cross(axis, x), axis])


class Obstacles:
    """What is in the way, as it is seen from above a face."""

    def __init__(self, shadow: CrossSection) -> None:
        self._shadow = shadow.simplify(HAIR_MM / 10)
        rings = [np.array(ring) for ring in self._shadow.to_polygons()]
        self._boundary = Boundary(rings) if rings else None

    def reach(self, points: Array, along: Array, half_width: Array | float) -> tuple[Array, Array]:
        """How far each band is free, forwards and backwards. Not at all from within one."""
        if self._boundary is None:
            return np.full(len(points), np.inf), np.full(len(points), np.inf)
        free = np.array(self._shadow.winding_number(np.ascontiguousarray(points))) == 0
        half_width = np.maximum(half_width - HAIR_MM, HAIR_MM)
        ahead, behind = self._boundary.reach(points, along, -half_width, half_width)
        return np.where(free, ahead.round(2), 0.0), np.where(free, behind.round(2), 0.0)


class Face:
    """A plane that holds one or more pieces of the top."""

    def __init__(self, solid: Manifold, triangles: Array, normal: Array, point: Array) -> None:
        self._solid, self._triangles, self.point = solid, triangles, point
        self.frame = frame_on(normal, _X)
        self._obstacles: dict[float, Obstacles] = {}

    @property
    def normal(self) -> Array:
        normal: Array = self.frame[2]
        return normal

    @cached_property
    def _local(self) -> Manifold:
        return seen_from(self._solid, self.frame, self.point)

    @cached_property
    def rise(self) -> float:
        """Of the solid above this plane."""
        return float(self._local.bounding_box()[5])

    def flat(self, points: Array) -> Array:
        return (points - self.point) @ self.frame[:2].T

    def _band(self, low: float, high: float) -> Manifold:
        x_0, y_0, _, x_1, y_1, _ = self._local.bounding_box()
        return box((x_0 - 10, y_0 - 10, low), (x_1 + 10, y_1 + 10, high))

    @cached_property
    def _changes(self) -> tuple[Array, Array]:
        """From which depth to which the section changes, in order. Between, it stays the same."""
        depths = (self.point - self._triangles) @ self.normal
        first, last, normals = depths.min(axis=1), depths.max(axis=1), normals_of(self._triangles)
        lean = np.abs(normals @ self.normal)
        changes = (lean * (last - first) > _PLUMB_MM * size(normals)) | (lean > size(normals) / 99)
        first = np.append(first[changes], [0.0, last.max() + 20])
        last = np.append(last[changes], [SURFACE_MM, last.max() + 20])
        order = np.argsort(first)
        return first[order], np.maximum.accumulate(last[order])

    def depths_alike(self, depths: Array) -> Array:
        """One depth for all that have the same `air`."""
        (first, last), reached = self._changes, np.minimum(depths, self._changes[0][-1]) - HAIR_MM
        deeper = np.searchsorted(first, reached)
        above, below = last[deeper - 1], first[deeper]
        return np.where(reached > above, (above + below) / 2 + HAIR_MM, depths)

    def air(self, depth: float) -> Obstacles:
        """Its complement is the largest prism of this depth that lies wholly in the solid."""
        if depth not in self._obstacles:
            air = self._band(HAIR_MM - depth, -SURFACE_MM) - self._local
            self._obstacles[depth] = Obstacles(air.project())
        return self._obstacles[depth]

    def steps(self, height: float) -> Obstacles:
        if -height not in self._obstacles:
            raised = self._band(SURFACE_MM, height - HAIR_MM) ^ self._local
            self._obstacles[-height] = Obstacles(raised.project())
        return self._obstacles[-height]


class Top:
    """The surface as it is seen from above."""

    def __init__(self, solid: Manifold, triangles: Array) -> None:
        normals = normals_of(triangles)
        order = np.argsort(-size(normals), kind="stable")
        order = order[normals[order, 2] > 1e-6 * size(normals[order]) + 1e-6]
        self._triangles, self._normals = triangles[order], unit(normals[order])
        self._tree = shapely.STRtree(shapely.polygons(self._triangles[..., :2]))
        self._asked: dict[bytes, tuple[Indices, Array]] = {}
        self.faces: list[Face] = []
        self._face_of = np.full(len(order), -1)
        unsorted = self._normals[:, 2] >= np.cos(np.radians(_STEEPEST_DEG))
        while unsorted.any() and len(self.faces) < _MOST_FACES:
            largest = unsorted.argmax()
            normal, point = self._normals[largest], self._triangles[largest, 0]
            within = np.abs((self._triangles - point) @ normal).max(axis=1) <= _FLAT_WITHIN_MM
            self._face_of[within & unsorted] = len(self.faces)
            self.faces.append(Face(solid, triangles, normal, point))
            unsorted &= ~within
        self._areas = np.bincount(self._face_of + 1, size(normals[order]), len(self.faces) + 1)[1:]

    def at(self, plan: Array) -> tuple[Indices, Array]:
        """The highest surface over each point: its face or -1, and its height or -inf."""
        # A search asks for each place once for every type of anchor.
        is_new = np.append(True, (plan[1:] != plan[:-1]).any(axis=1))[: len(plan)]
        plan, place = plan[is_new], np.cumsum(is_new) - 1
        if (key := plan.tobytes()) not in self._asked:
            self._asked[key] = self._at(plan)
        faces, heights = self._asked[key]
        return faces[place], heights[place]

    def _at(self, plan: Array) -> tuple[Indices, Array]:
        point, triangle = self._tree.query(shapely.points(plan), "dwithin", HAIR_MM / 10)
        normal, corners = self._normals[triangle], self._triangles[triangle]
        drop = ((plan[point] - corners[:, 0, :2]) * normal[:, :2]).sum(axis=1) / normal[:, 2]
        height = np.clip(corners[:, 0, 2] - drop, corners[..., 2].min(1), corners[..., 2].max(1))
        order = np.lexsort((-triangle, height.round(1)))
        faces, heights = np.full(len(plan), -1), np.full(len(plan), -np.inf)
        faces[point[order]], heights[point[order]] = self._face_of[triangle[order]], height[order]
        return faces, heights

    def holds(self, faces: Indices, area: Array) -> Mask:
        """Whether each face is one of the largest, and has about this area."""
        rank = np.argsort(np.argsort(-self._areas, kind="stable"))
        usable = np.append(np.where(rank < _MOST_SEARCHED, self._areas, 0.0), 0.0)
        return usable[faces] > area

    def spans_across(self) -> list[tuple[float, float]]:
        """The least and greatest y of each face, from the largest to the smallest."""
        largest = np.argsort(-self._areas.round(), kind="stable")
        across = (self._triangles[self._face_of == face, :, 1] for face in largest)
        return [(float(y.min()), float(y.max())) for y in across]
