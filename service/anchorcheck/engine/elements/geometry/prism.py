"""A wall, slab or beam that is one polygon drawn out, and the concrete around a point of it."""

from functools import cached_property

import numpy as np
import shapely
import shapely.affinity

from anchorcheck.engine.core.formula import Number, formula
from anchorcheck.engine.core.inputs import refusal
from anchorcheck.engine.core.results import rounded_up
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.answers import ElementProperties
from anchorcheck.engine.elements.geometry.boundary import (
    HAIR_MM,
    SURFACE_MM,
    Boundary,
    turned,
    unit_vectors,
)
from anchorcheck.engine.elements.geometry.polygons import read_polygon
from anchorcheck.engine.elements.geometry.shape import (
    LEVEL_DEG,
    ON_THE_SURFACE_MM,
    Measures,
    Needs,
    Outline,
    Shape,
)
from anchorcheck.engine.elements.geometry.skyline import Skyline
from anchorcheck.engine.elements.geometry.weight import (
    CENTRE_POINTER,
    INNER_PART,
    centre_outside,
    weight_of,
)
from anchorcheck.engine.elements.requests import BeamShape, SlabShape, WallShape
from anchorcheck.engine.elements.statics.body import (
    ON_ITS_SIDE,
    UP,
    Anchors,
    Array,
    Body,
    dot,
    size,
)
from anchorcheck.engine.lifting.method import spread
from anchorcheck.engine.lifting.method.records import BEAM, MEMBER_TYPES, SLAB, WALL
from anchorcheck.words.language import Text

_FARTHEST_FROM_PLANE_MM = 1000.0
# By member: the axes in space of the polygon's x and y, and of its depth.
_AXES = [[0, 1, 2], [0, 2, 1], [1, 2, 0]]


@formula("V", "m³", "Volume of a prism")
def prism_volume(A_E: Number, t_E: Number) -> Number:
    """A_E in mm², t_E in mm."""
    return A_E * t_E / 1e9


class Prism(Shape):
    """`polygon` is an elevation, a plan or a cross-section. A wall's mid-plane is at y = 0."""

    def __init__(
        self, asked: WallShape | SlabShape | BeamShape, like: "Prism | None" = None
    ) -> None:
        """`like` has been read from the same outline and openings."""
        if isinstance(asked, BeamShape):
            self.member, self.depth = BEAM, asked.length_mm
            outline, field, smallest = asked.cross_section_mm, "cross_section_mm", 50
        else:
            self.member = WALL if isinstance(asked, WallShape) else SLAB
            self.depth = asked.thickness_mm
            outline, field, smallest = asked.outline_mm, "outline_mm", 100
        self.frame = np.eye(3)[_AXES[self.member]]
        if like is None:
            self.polygon, self.origin = read_polygon(
                outline, asked.openings_mm or [], field, smallest
            )
            shapely.prepare(self.polygon)
            rings = shapely.get_rings(self.polygon)
            corners = [shapely.get_coordinates(ring)[:-1] for ring in rings]
            self.boundary, self.skyline = Boundary(corners), Skyline(corners[0])
            self._centroid = shapely.get_coordinates(self.polygon.centroid)[0].round(6)
            self._hull = shapely.get_coordinates(self.polygon.convex_hull)[:-1]
        else:
            self.polygon, self.origin, self.boundary = like.polygon, like.origin, like.boundary
            self.skyline, self._centroid, self._hull = like.skyline, like._centroid, like._hull
            if self.member == WALL:
                self.known_of_top = like.known_of_top
        self.volume = prism_volume(float(self.polygon.area), self.depth)
        self.weight = weight_of(asked, self.volume)
        self.faces = np.array([0.0, self.depth]) - self.depth / 2 * (self.member == WALL)
        self.body = self._body(asked.centre_of_gravity_mm)
        self.is_even = self.member == WALL
        self.other_views = () if self.member == WALL else (_AXES[self.member][2],)
        _, _, wide, high = self.polygon.bounds
        self.widest_edge = [max(wide, high), self.depth, wide][self.member] / 2
        self.deepest = self.depth if self.member == SLAB else float(np.hypot(wide, high))
        shown = [round(value, 1) for value in self.coordinates(self.body.centre)]
        self.properties = ElementProperties(
            volume_m3=round(self.volume, 6),
            weight_kn=rounded_up(self.weight),
            centre_of_gravity_mm=asked.centre_of_gravity_mm or shown,
            formwork_area_m2=rounded_up(self._mould_area(), 10_000),
            member=MEMBER_TYPES[self.member],
        )

    def _in_space(self, points: Array, depth: float) -> Array:
        placed: Array = points @ self.frame[:2] + depth * self.frame[2]
        return placed

    def _own_centre(self, values: list[float]) -> Array:
        if len(values) not in ((2,), (2, 3), (3,))[self.member]:
            form = (
                Text("[x, y] for a slab", "[x, y] für eine Platte")()
                if self.member == SLAB
                else Text(
                    "[along, across, up] for a beam", "[längs, quer, hoch] für einen Balken"
                )()
            )
            raise refusal(
                CENTRE_POINTER, "conflict", Text("Give {form}.", "{form} angeben.")(form=form)
            )
        if self.member == BEAM:
            third, point = values[0], np.array(values[1:]) - self.origin
            inside = 0 < third < self.depth
        else:
            third, point = sum(values[2:]), np.array(values[:2]) - self.origin
            inside = abs(third) <= _FARTHEST_FROM_PLANE_MM
            third += self.faces.sum() / 2
        hull, middle = self.polygon.convex_hull, self.polygon.centroid
        inner = shapely.affinity.scale(hull, INNER_PART, INNER_PART, origin=middle)
        if not (inside and inner.covers(shapely.Point(point))):
            raise centre_outside()
        return self._in_space(point.round(6), third)

    def _body(self, own_centre: list[float] | None) -> Body:
        centre = self._in_space(self._centroid, self.faces.sum() / 2)
        if own_centre is not None:
            centre = self._own_centre(own_centre)
        # A sandwich panel reaches at least as far as its centre of gravity.
        third = centre @ self.frame[2]
        faces = [min(self.faces[0], third), max(self.faces[1], third)]
        alike_on_both = self.member == WALL and third == 0
        return Body(
            centre=centre,
            hull=np.concatenate([self._in_space(self._hull, face) for face in faces]),
            lying=[ON_ITS_SIDE] if alike_on_both else [ON_ITS_SIDE, -ON_ITS_SIDE],
            face_centre=self._in_space(self._centroid, sum(faces) / 2),
        )

    @cached_property
    def triangles(self) -> Array:
        pieces = shapely.orient_polygons(shapely.constrained_delaunay_triangles(self.polygon))
        cap = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
        near, far = (self._in_space(cap, face) for face in self.faces)
        a, b, c, d = (
            self._in_space(points, face)
            for face in self.faces
            for points in (self.boundary.starts, self.boundary.ends)
        )
        found = np.vstack([near[:, ::-1], far, np.stack([a, b, d], 1), np.stack([a, d, c], 1)])
        return found[:, ::-1] if self.member == WALL else found

    def _mould_area(self) -> float:
        if self.member != BEAM:
            return float(self.polygon.area) / 1e6
        lefts, rights = self.skyline.lefts, self.skyline.rights
        is_open = np.minimum(lefts[:, 1], rights[:, 1]) > self.polygon.bounds[3] - 1
        open_top = (rights - lefts)[is_open, 0].sum()
        return float(self.polygon.exterior.length - open_top) * self.depth / 1e6

    def _top(self, seats: Anchors) -> tuple[Array, Array]:
        """Of a wall or beam, in its polygon: the seats, and the top's true direction there."""
        points = seats.points.take(_AXES[self.member][:2], 1)
        return points, self.skyline.directions.take(self.skyline.piece_at(points[:, 0]), 0)

    @cached_property
    def _frames(self) -> Array:
        """An anchor's axis and its `along`, on each piece of the top."""
        x, y = self.skyline.directions.T
        slope = np.degrees(np.arctan2(y, x))
        along = unit_vectors(np.where(np.abs(slope) < LEVEL_DEG, 0.0, slope))
        frames = np.array([turned(along), along]) @ self.frame[:2]
        if self.member == BEAM:
            frames[1] = self.frame[2]
        return frames

    def seats(self, plan: Array, plane_deg: Array) -> Anchors:
        if self.member == SLAB:
            return Anchors(
                points=self._in_space(plan, self.depth),
                axes=UP[None].repeat(len(plan), 0),
                along=turned(unit_vectors(plane_deg)) @ self.frame[:2],
            )
        heights, piece = self.skyline.at(plan[:, _AXES[self.member][0]])
        frames = self._frames.take(piece, 1)
        return Anchors(
            points=np.concatenate([plan, heights[:, None]], axis=1), axes=frames[0], along=frames[1]
        )

    def _beside(self, points: Array, along: Array, depth: Array, needs: Needs) -> list[Array]:
        """Each way, to the nearest edge down to a depth, or to a step too near for the recess."""
        to_edges = self.boundary.reach(points, along, -depth, -SURFACE_MM)
        if self.skyline.is_convex:
            return list(to_edges)
        to_steps_up = self.boundary.reach(points, along, SURFACE_MM, needs.half_recess)
        return [
            np.where(to_step < needs.half_recess, np.minimum(to_edge, to_step), to_edge)
            for to_edge, to_step in zip(to_edges, to_steps_up, strict=True)
        ]

    def _beneath(self, points: Array, along: Array, width: Array | float) -> Array:
        down = -turned(along)
        beneath, _ = self.boundary.reach(points, down, -width, width, SURFACE_MM)
        # A band is as free of edges in the air under a thin skin as it is in concrete.
        solid: Array = beneath * shapely.contains_xy(self.polygon, points + SURFACE_MM * down)
        return solid

    def _in_wall(self, seats: Anchors, needs: Needs, with_breakout: bool = True) -> Measures:
        """The anchor stands at right angles to the top edge, so all is measured in that frame."""
        points, along = self._top(seats)
        rooms = ahead, behind = self._beside(points, along, needs.embedment, needs)
        end = np.minimum(ahead, behind)
        # Too near an end is one fault, not also a lack of depth.
        width = np.where(end < needs.end, np.minimum(needs.half_width, end), needs.half_width)
        beneath = self._beneath(points, along, width - HAIR_MM)
        with unrecorded():
            body_depth = 1.5 * spread.effective_edge(self.depth / 2)
        if with_breakout and (body_depth > needs.embedment).any():
            # In a thick wall, the body of an edge breakout reaches below the anchor's tip.
            depth = np.maximum(np.minimum(body_depth, beneath - 10 * HAIR_MM), needs.embedment)
            rooms = self._beside(points, along, depth, needs)
        return Measures(
            edge=np.full(len(points), self.depth / 2),
            end=end,
            beneath=beneath,
            ahead=ahead,
            behind=behind,
            room_ahead=np.minimum(ahead, rooms[0]),
            room_behind=np.minimum(behind, rooms[1]),
        )

    def _in_slab(self, seats: Anchors, needs: Needs) -> Measures:
        """The edge distance is half the widest free rectangle of the required length."""
        plan, along = seats.points[:, :2], seats.along[:, :2]
        inside = shapely.contains_xy(self.polygon, plan[:, 0], plan[:, 1])
        ahead, behind = (
            inside * way for way in self.boundary.reach(plan, along, -HAIR_MM, HAIR_MM)
        )
        end = np.minimum(ahead, behind)
        half_length = np.maximum(np.minimum(end, needs.end) - 10 * HAIR_MM, 0)
        return Measures(
            edge=inside * self.boundary.clearance(plan, turned(along), -half_length, half_length),
            end=end,
            beneath=np.full(len(plan), self.depth),
            ahead=ahead,
            behind=behind,
            room_ahead=ahead,
            room_behind=behind,
        )

    def _in_beam(self, seats: Anchors, needs: Needs) -> Measures:
        """The edge distance is that of the narrowest place within the required height."""
        points, along = self._top(seats)
        beneath = self._beneath(points, along, HAIR_MM)
        depth = np.maximum(np.minimum(beneath, needs.depth) - 10 * HAIR_MM, SURFACE_MM)
        ahead, behind = self.depth - seats.points[:, 0], seats.points[:, 0]
        return Measures(
            edge=np.minimum(*self._beside(points, along, depth, needs)),
            end=np.minimum(ahead, behind),
            beneath=beneath,
            ahead=ahead,
            behind=behind,
            room_ahead=ahead,
            room_behind=behind,
        )

    def measure(self, seats: Anchors, needs: Needs) -> Measures:
        return (self._in_slab, self._in_wall, self._in_beam)[self.member](seats, needs)

    def estimate(self, seats: Anchors, needs: Needs) -> Measures:
        if self.member == WALL:
            return self._in_wall(seats, needs, with_breakout=False)
        return self.measure(seats, needs)

    def reach_in_plan(self, seats: Anchors, directions: Array, half_width: float) -> Array:
        plan = seats.points[:, :2]
        return self.boundary.reach(plan, directions[:, :2], -half_width, half_width)[0]

    def free_run(self, seats: Anchors, directions: Array) -> Array:
        if self.member == SLAB or (
            self.skyline.is_convex and (dot(directions, seats.axes) > 0).all()
        ):
            return np.full(len(directions), np.inf)
        starts, runs = seats.points @ self.frame[:2].T, directions @ self.frame[:2].T
        seen = size(runs)
        free, _ = self.boundary.reach(starts, runs / seen[:, None], -HAIR_MM, HAIR_MM, SURFACE_MM)
        return free / seen

    def rows(self) -> list[float]:
        return [0.0] if self.member == WALL else [float(self.body.centre[1])]

    def outline(self, across: int) -> Outline:
        no_lines = np.empty((0, 2, 2))
        if across == _AXES[self.member][2]:
            return Outline(area=self.polygon, lines=no_lines)
        seen = np.delete(self.triangles.reshape(-1, 3), across, axis=1)
        return Outline(area=shapely.box(*seen.min(axis=0), *seen.max(axis=0)), lines=no_lines)

    @property
    def _plan_origin(self) -> Array:
        x, y = self.origin
        return np.array([(x, y), (x, 0.0), (0.0, x)][self.member])

    def place(self, position: list[float], pointer: str) -> Array:
        if len(position) != 2:
            raise refusal(
                pointer,
                "conflict",
                Text(
                    "Only an anchor in a solid has three coordinates.",
                    "Nur ein Anker in einem Körper (solid) hat drei Koordinaten.",
                )(),
            )
        x, y = point = (np.array(position) - self._plan_origin).round(3)
        if self.member == WALL:
            top = self.skyline.at(point[:1])[0][0] + self.origin[1]
            if abs(top - position[1]) <= ON_THE_SURFACE_MM:
                return np.array([x, 0.0])
            there = Text("which is at y = {top:.10g} there", "die dort bei y = {top:.10g} liegt")(
                top=top
            )
            there = (
                there
                if top > -np.inf
                else Text("and x is beside the wall", "x liegt aber neben der Wand")()
            )
            detail = Text(
                "An anchor in a wall sits on its top edge, {there}.",
                "Ein Anker sitzt in der Oberkante der Wand, {there}.",
            )(there=there)
        elif self.member == SLAB:
            if self.polygon.covers(shapely.Point(x, y)):
                return np.array([x, y])
            detail = Text(
                "The anchor lies outside the slab, or in an opening.",
                "Der Anker liegt außerhalb der Platte oder in einer Öffnung.",
            )()
        else:
            if 0 <= x <= self.depth and 0 <= y <= self.polygon.bounds[2]:
                return np.array([x, y])
            detail = Text(
                "The anchor lies outside the beam. Its position is [along, across].",
                "Der Anker liegt außerhalb des Balkens. Seine Lage ist [längs, quer].",
            )()
        raise refusal(pointer, "anchor_outside", detail)

    def position(self, point: Array) -> list[float]:
        return self.coordinates(point)[:2]

    def coordinates(self, point: Array) -> list[float]:
        in_polygon: list[float] = (point @ self.frame[:2].T + self.origin).round(4).tolist()
        return [round(float(point[0]), 4), *in_polygon] if self.member == BEAM else in_polygon
