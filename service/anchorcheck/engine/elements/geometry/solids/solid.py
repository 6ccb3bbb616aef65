"""A mesh as a shape: its weight, and the concrete around its anchors."""

from functools import cached_property

import numpy as np
import shapely
from manifold3d import Manifold
from shapely.geometry.base import BaseGeometry

from anchorcheck.engine.core.inputs import refusal
from anchorcheck.engine.core.results import rounded_up
from anchorcheck.engine.elements.answers import ElementProperties
from anchorcheck.engine.elements.geometry.boundary import SURFACE_MM
from anchorcheck.engine.elements.geometry.shape import (
    ON_THE_SURFACE_MM,
    Measures,
    Needs,
    Outline,
    Shape,
)
from anchorcheck.engine.elements.geometry.solids import properties
from anchorcheck.engine.elements.geometry.solids.blocks import Block, Wanted, block_around
from anchorcheck.engine.elements.geometry.solids.estimates import estimated, first_hits
from anchorcheck.engine.elements.geometry.solids.faces import frame_on
from anchorcheck.engine.elements.geometry.solids.meshes import (
    triangles_of,
    unique_points,
)
from anchorcheck.engine.elements.geometry.solids.posed import COPLANAR_MM, Posed
from anchorcheck.engine.elements.geometry.solids.surroundings import Surroundings, box, seen_from
from anchorcheck.engine.elements.geometry.weight import (
    CENTRE_POINTER,
    INNER_PART,
    centre_outside,
    weight_of,
)
from anchorcheck.engine.elements.requests import SolidShape
from anchorcheck.engine.elements.statics.body import (
    ON_ITS_SIDE,
    Anchors,
    Array,
    Body,
    Indices,
    dot,
    size,
)
from anchorcheck.engine.lifting.method.records import MEMBER_TYPES, SLAB, WALL
from anchorcheck.words.language import Text

_LOOP_DEPTH_MM = 60.0
_SLING_MM = 0.01
_MOST_ROWS = 3


class Solid(Posed, Shape):
    other_views = (2,)

    def __init__(self, asked: SolidShape) -> None:
        super().__init__(asked)
        self.volume = self.solid.volume() / 1e9
        self.weight = weight_of(asked, self.volume)
        self.body = self._body(asked.centre_of_gravity_mm)
        self._spans = self.top.spans_across()
        extent = np.ptp(self.body.hull, axis=0)
        across = max((high - low for low, high in self._spans), default=0.0)
        # Below a chamfer or on a draft, a block is a little wider than its face.
        widest = min(across + 8 * SURFACE_MM, extent[1])
        self.widest_edge = float(extent[:2].max() if self.member == SLAB else widest) / 2
        self.deepest = float(extent[2] if len(self.top.faces) == 1 else size(extent))
        boxes = [[each.from_mm, each.to_mm] for each in asked.keep_out or []]
        self._keep_out = np.sort(np.reshape(boxes, (-1, 2, 3)), axis=1)
        self._blocks: dict[tuple[bytes, bytes], Block] = {}
        self._around: dict[bytes, Surroundings] = {}
        self._free_runs: dict[bytes, float] = {}
        shown = [round(value, 1) for value in self.coordinates(self.body.centre)]
        self.properties = ElementProperties(
            volume_m3=round(self.volume, 6),
            weight_kn=rounded_up(round(self.weight, 5)),
            centre_of_gravity_mm=asked.centre_of_gravity_mm or shown,
            formwork_area_m2=rounded_up(
                properties.mould_area(self.triangles, self.member, self.top), 10_000
            ),
            member=MEMBER_TYPES[self.member],
        )

    @cached_property
    def _creases(self) -> Array:
        return properties.creases(self.triangles)

    def _body(self, own_centre: list[float] | None) -> Body:
        centre, hull = properties.centroid(self.triangles).round(3), self.solid.hull()
        if own_centre is not None:
            if len(own_centre) != 3:
                raise refusal(
                    CENTRE_POINTER,
                    "conflict",
                    Text("Give [x, y, z] for a solid.", "Für einen Körper [x, y, z] angeben.")(),
                )
            own = self._local(own_centre)
            # Across its thickness, a sandwich panel's centre may lie anywhere.
            stretched = centre + (own - centre) * [1, self.member != WALL, 1] / INNER_PART
            if not hull.winding_number(stretched[None])[0] or abs(own[1] - centre[1]) > 1000:
                raise centre_outside()
            centre = own
        corners = unique_points(triangles_of(hull.simplify(COPLANAR_MM)).reshape(-1, 3))[0]
        if not corners[:, 1].min() <= centre[1] <= corners[:, 1].max():
            corners = np.vstack([corners, corners * [1, 0, 1] + centre * [0, 1, 0]])
        face = self.outline(1).area.centroid if self.member == WALL else None
        middle = (corners[:, 1].min() + corners[:, 1].max()) / 2
        return Body(
            centre=centre,
            hull=corners,
            lying=[ON_ITS_SIDE, -ON_ITS_SIDE],
            face_centre=np.round([face.x, middle, face.y], 3) if face else centre,
        )

    def measure(self, seats: Anchors, needs: Needs) -> Measures:
        wanted = np.column_stack([getattr(needs, name) for name in Wanted._fields])
        _, axes = self._true_axes(seats.points[:, :2])
        blocks = []
        for point, axis, along, row in zip(seats.points, axes, seats.along, wanted, strict=True):
            seat = point.tobytes() + along.tobytes()
            key = seat, row.tobytes()
            if key not in self._blocks and np.isfinite(point[2]):
                if seat not in self._around:
                    frame = frame_on(axis, along)
                    self._around[seat] = Surroundings(self.solid, self.triangles, frame, point)
                own = Wanted(**dict(zip(Wanted._fields, row.tolist(), strict=True)))
                self._blocks[key] = block_around(self._around[seat], own, self.member)
            blocks.append(self._blocks.get(key, Block()))
        names = Measures.__struct_fields__
        return Measures(**{name: np.array([getattr(b, name) for b in blocks]) for name in names})

    def estimate(self, seats: Anchors, needs: Needs) -> Measures:
        return estimated(self.top, self.member, seats, needs)

    def reach_in_plan(self, seats: Anchors, directions: Array, half_width: float) -> Array:
        faces, reach = self.top.at(seats.points[:, :2])[0], np.zeros(len(directions))
        for number in np.unique(faces[faces >= 0]):
            face, rows = self.top.faces[number], faces == number
            along = directions[rows] @ face.frame[:2].T
            along /= size(along)[:, None]
            air = face.air(_LOOP_DEPTH_MM)
            reach[rows] = air.reach(face.flat(seats.points[rows]), along, half_width)[0]
        return reach

    def _free_run(self, point: Array, direction: Array) -> float:
        key = point.tobytes() + direction.tobytes()
        if key not in self._free_runs:
            far = 2 * float(size(np.ptp(self.body.hull, axis=0)))
            local = seen_from(self.solid, frame_on(direction, np.array([0.3, 0.9, -0.3])), point)
            met = box((-_SLING_MM, -_SLING_MM, SURFACE_MM), (_SLING_MM, _SLING_MM, far)) ^ local
            self._free_runs[key] = np.inf if met.is_empty() else met.bounding_box()[2]
        return self._free_runs[key]

    def _in_doubt(self, seats: Anchors, directions: Array) -> Indices:
        """Nothing is in the way of a sling that leaves the highest face."""
        faces = self.top.at(seats.points[:, :2])[0]
        rises = np.array([*(face.rise for face in self.top.faces), np.inf])[faces]
        in_doubt = (rises > SURFACE_MM) | (dot(directions, seats.axes) <= 0)
        return np.flatnonzero(in_doubt & np.isfinite(seats.points + directions).all(axis=1))

    def free_run(self, seats: Anchors, directions: Array) -> Array:
        free = np.full(len(directions), np.inf)
        for row in self._in_doubt(seats, directions):
            free[row] = self._free_run(seats.points[row], directions[row])
        return free

    def estimate_free_run(self, seats: Anchors, directions: Array) -> Array:
        free, rows = np.full(len(directions), np.inf), self._in_doubt(seats, directions)
        free[rows] = first_hits(self.triangles, seats.points[rows], directions[rows])
        return free

    def kept_out_by(self, seats: Anchors, needs: Needs) -> Array:
        if not len(self._keep_out):
            return super().kept_out_by(seats, needs)
        # From the clutch above the face to the cover beneath the anchor.
        head, foot = (
            ((seats.points + height[:, None] * seats.axes) @ self._frame + self._origin)[:, None]
            for height in (needs.half_recess, -needs.embedment - needs.cover)
        )
        low, high = self._keep_out[:, 0], self._keep_out[:, 1]
        apart = np.maximum(low - np.maximum(head, foot), np.minimum(head, foot) - high).clip(0)
        slope = np.hypot(*seats.axes[:, :2].T) * needs.radius
        level_with = apart[..., 2] <= slope[:, None]
        nearest: Array = np.where(level_with, size(apart[..., :2]), np.inf).min(axis=1)
        return nearest.round(3)

    def keep_out_corners(self) -> Array:
        sides = np.array(np.meshgrid([0, 1], [0, 1], [0, 1])).reshape(3, -1).T
        corners: Array = (self._keep_out[:, sides, [0, 1, 2]] - self._origin) @ self._frame.T
        return corners

    def rows(self) -> list[float]:
        centre = float(self.body.centre[1])
        if self.member != WALL:
            # Hung from its middle web alone, a wide piece would rock and break across.
            is_wide = self.width > 2.5 * self.body.hull[:, 2].max()
            return [self.webs[0] if is_wide and len(self.webs) > 2 else centre]
        found = [(low + high) / 2 for low, high in self._spans[:_MOST_ROWS]]
        found.append(float(self.solid.bounding_box()[4]) / 2)
        kept: list[float] = []
        for y in [*found[:1], centre, *found[1:]]:
            if all(abs(y - other) > ON_THE_SURFACE_MM for other in kept):
                kept.append(round(y, 2))
        return kept[:_MOST_ROWS]

    def outline(self, across: int) -> Outline:
        frame = np.eye(3)[[*(axis for axis in range(3) if axis != across), across]]
        seen: Manifold = seen_from(self.solid, frame, np.zeros(3))
        area: BaseGeometry = shapely.Polygon()
        for ring in seen.project().simplify(COPLANAR_MM).to_polygons():
            area = shapely.symmetric_difference(area, shapely.make_valid(shapely.Polygon(ring)))
        return Outline(area=area, lines=self._creases @ frame[:2].T)
