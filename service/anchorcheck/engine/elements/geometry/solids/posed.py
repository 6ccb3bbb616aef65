"""A mesh turned so that it runs along x, and where an anchor sits on the faces that look up."""

from functools import cached_property

import numpy as np

from anchorcheck.engine.core.inputs import refusal
from anchorcheck.engine.elements.geometry.boundary import turned, unit_vectors
from anchorcheck.engine.elements.geometry.shape import (
    LEVEL_DEG,
    ON_THE_SURFACE_MM,
    main_direction,
)
from anchorcheck.engine.elements.geometry.solids import properties
from anchorcheck.engine.elements.geometry.solids.faces import Top
from anchorcheck.engine.elements.geometry.solids.meshes import (
    read_mesh,
    triangles_of,
)
from anchorcheck.engine.elements.geometry.solids.surroundings import seen_from
from anchorcheck.engine.elements.requests import SolidShape
from anchorcheck.engine.elements.statics.body import (
    UP,
    Anchors,
    Array,
    cross,
    dot,
    unit,
)
from anchorcheck.engine.lifting.method.records import MEMBER_TYPES, SLAB
from anchorcheck.words.language import Text

# Faces that are flat within this become one, however they were triangulated.
COPLANAR_MM = 0.005


def _turning(degrees: float) -> Array:
    """The turned axes as rows."""
    x = np.append(unit_vectors(np.array(degrees)), 0.0)
    return np.array([x, cross(UP, x), UP])


class Posed:
    def __init__(self, asked: SolidShape, is_known_sound: bool = False) -> None:
        """`is_known_sound` is for a mesh that has been read once, and spares its slow checks."""
        given, origin = read_mesh(asked.vertices_mm, asked.triangles, is_known_sound)
        given = given.as_original().simplify(COPLANAR_MM)
        surface = triangles_of(given)
        self.turn_deg = main_direction(surface)
        square = surface @ _turning(self.turn_deg).T
        inferred = properties.likely_member(square)
        self.member = inferred if asked.member is None else MEMBER_TYPES.index(asked.member)
        length, width, _ = np.ptp(square, axis=(0, 1))
        if self.member != SLAB and width > length + 0.01:
            self.turn_deg += 90 if self.turn_deg <= 0 else -90
        self._frame = _turning(self.turn_deg)
        corner = (surface @ self._frame.T).min(axis=(0, 1)) @ self._frame
        self._origin = origin + corner
        self.solid = seen_from(given, self._frame, corner).warp_batch(lambda v: np.round(v, 3))
        self.top = Top(self.solid, self.triangles)

    @cached_property
    def triangles(self) -> Array:
        return triangles_of(self.solid)

    def _local(self, point: list[float]) -> Array:
        local: Array = np.round(self._frame @ (point - self._origin), 3)
        return local

    def _true_axes(self, plan: Array) -> tuple[Array, Array]:
        """Each point's height, and its face's normal. Off a flat face, the vertical."""
        faces, heights = self.top.at(plan)
        return heights.round(6), np.array([*(face.normal for face in self.top.faces), UP])[faces]

    def seats(self, plan: Array, plane_deg: Array) -> Anchors:
        heights, axes = self._true_axes(plan)
        axes[axes[:, 2] > np.cos(np.radians(LEVEL_DEG))] = UP
        in_plan = np.array([1.0, 0.0]) + 0 * plan
        if self.member == SLAB:
            in_plan = turned(unit_vectors(plane_deg))
        rise = -dot(in_plan, axes[:, :2]) / axes[:, 2]
        return Anchors(
            points=np.column_stack([plan, heights]),
            axes=axes,
            along=unit(np.column_stack([in_plan, rise])),
        )

    def place(self, position: list[float], pointer: str) -> Array:
        if len(position) != 3:
            raise refusal(
                pointer,
                "conflict",
                Text(
                    "An anchor in a solid has the position [x, y, z].",
                    "Ein Anker in einem Körper hat die Lage [x, y, z].",
                )(),
            )
        point = self._local(position)
        height = self.top.at(point[None, :2])[1][0]
        if abs(height - point[2]) <= ON_THE_SURFACE_MM:
            return point[:2]
        there = Text("which is at z = {height:.10g} there", "die dort bei z = {height:.10g} liegt")(
            height=height + self._origin[2]
        )
        there = (
            there
            if height > -np.inf
            else Text(
                "and [x, y] is beside the solid or in an opening",
                "[x, y] liegt aber neben dem Körper oder in einer Öffnung",
            )()
        )
        detail = Text(
            "An anchor sits on the top of the solid, {there}.",
            "Ein Anker sitzt in der Oberseite des Körpers, {there}.",
        )(there=there)
        raise refusal(pointer, "anchor_outside", detail)

    def position(self, point: Array) -> list[float]:
        return self.coordinates(point)

    def coordinates(self, point: Array) -> list[float]:
        found: list[float] = ((point @ self._frame + self._origin).round(4) + 0.0).tolist()
        return found
