"""What the calculation asks of an element's geometry, be it a prism or any solid.

Inside the package, lengths are in mm from the lower left corner, with z up as the element is
carried. A wall or beam runs along x.
"""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from anchorcheck.engine.elements.answers import ElementProperties
from anchorcheck.engine.elements.geometry.known import Known
from anchorcheck.engine.elements.statics.body import (
    UP,
    Anchors,
    Array,
    Body,
    Rows,
    cross,
    normals_of,
    size,
)
from anchorcheck.engine.elements.statics.cuts import Cuts, cuts_through, steps_along
from anchorcheck.engine.lifting.method.records import BEAM, SLAB, WALL

# Less slope than this is noise, which must not tip a sling of 30° or 60° over its limit.
LEVEL_DEG = 0.1
# How far a given position may lie from the surface.
ON_THE_SURFACE_MM = 5.0


class Needs(Rows, frozen=True):
    """The room that each of some anchors takes."""

    embedment: Array
    end: Array
    edge: Array
    depth: Array
    stirrup_leg: Array
    # Of the concrete that a wall's stirrups and mesh need, along the wall.
    half_width: Array
    half_recess: Array
    # Of the legs. Absent for a plate anchor.
    spread_area: Array
    # Around the axis: the recess, the anchor's foot and the cover.
    radius: Array
    cover: Array


class Measures(Rows, frozen=True):
    """The concrete around each of some anchors."""

    edge: Array
    end: Array
    beneath: Array
    # To the nearest edge in the direction of the anchor's `along`, and against it.
    ahead: Array
    behind: Array
    # The same two, as deep as the body that breaks out.
    room_ahead: Array
    room_behind: Array


class Outline(Struct, frozen=True, kw_only=True):
    """The element as it is seen along one axis, and the edges within that."""

    area: BaseGeometry
    lines: Array


def main_direction(triangles: Array) -> float:
    """Between -45° and 45°: the direction in plan with which most of the sides are square."""
    normals = normals_of(triangles)
    areas = np.hypot(normals[:, 0], normals[:, 1])
    angles = np.degrees(np.arctan2(normals[:, 1], normals[:, 0]))
    bins = np.bincount(np.round(angles * 10).astype(int) % 900, areas, 900)
    # Where no direction stands out, as in a round slab, the caller's axes stay.
    bins[0] = bins[0] * 1.001 + 1e-6
    offsets = (angles - bins.argmax() / 10 + 45) % 90 - 45
    near = areas * (np.abs(offsets) <= 0.15)
    found = bins.argmax() / 10 + near @ offsets / max(near.sum(), 1e-9)
    return round(float((found + 45) % 90 - 45), 7) + 0.0


class Shape(ABC):
    member: int
    volume: float
    weight: float
    body: Body
    properties: ElementProperties
    # No anchor has more concrete beside it, or beneath it.
    widest_edge: float
    deepest: float
    # The axes along which a drawing shows it, besides its elevation.
    other_views: tuple[int, ...]

    @cached_property
    @abstractmethod
    def triangles(self) -> Array:
        """The surface, (triangle, corner, xyz), anticlockwise from outside."""

    @abstractmethod
    def seats(self, plan: Array, plane_deg: Array) -> Anchors:
        """Anchors at right angles to the top, one to a row. Off the top, they have no height."""

    @abstractmethod
    def measure(self, seats: Anchors, needs: Needs) -> Measures:
        """Both have a row for each anchor."""

    def estimate(self, seats: Anchors, needs: Needs) -> Measures:
        """Like `measure`, for a search: quick for many rows, and confirmed by it afterwards."""
        return self.measure(seats, needs)

    @abstractmethod
    def reach_in_plan(self, seats: Anchors, directions: Array, half_width: float) -> Array:
        """How far a band of concrete runs from each anchor of a slab."""

    @abstractmethod
    def free_run(self, seats: Anchors, directions: Array) -> Array:
        """How far a line from each anchor runs before it meets the element again."""

    def estimate_free_run(self, seats: Anchors, directions: Array) -> Array:
        """Likewise for a search."""
        return self.free_run(seats, directions)

    def kept_out_by(self, seats: Anchors, needs: Needs) -> Array:
        """From each anchor's axis to the nearest place that must stay clear."""
        return np.full(len(seats.points), np.inf)

    def keep_out_corners(self) -> Array:
        """(box, corner, xyz)."""
        return np.empty((0, 8, 3))

    @abstractmethod
    def rows(self) -> list[float]:
        """The places across a wall or beam where a line of anchors may stand."""

    @abstractmethod
    def outline(self, across: int) -> Outline:
        """Seen along this axis, with the other two in their order."""

    @abstractmethod
    def place(self, position: list[float], pointer: str) -> Array:
        """The point in plan for a caller's `position_mm`."""

    @abstractmethod
    def position(self, point: Array) -> list[float]:
        """An anchor's `position_mm`."""

    @abstractmethod
    def coordinates(self, point: Array) -> list[float]:
        """Any point, in the form of `centre_of_gravity_mm`."""

    # Every anchor has the same edge distance.
    is_even = False
    # From the package's x axis to the caller's, in plan.
    turn_deg = 0.0

    @property
    def unit_weight(self) -> float:
        return round(self.weight / self.volume, 9)

    @cached_property
    def axes(self) -> Array:
        """The directions of the length and the width in plan, as rows."""
        if self.member != SLAB:
            return np.eye(2)
        turn = np.radians(round(main_direction(self.triangles), 2))
        axes = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]).round(14)
        extent = np.ptp(self.body.hull[:, :2] @ axes.T, axis=0).round(3)
        return axes if extent[0] >= extent[1] else axes[::-1]

    @cached_property
    def bounds(self) -> Array:
        """(least and greatest, length and width), along `axes`."""
        along = self.body.hull[:, :2] @ self.axes.T
        return np.array([along.min(axis=0), along.max(axis=0)])

    @cached_property
    def length(self) -> float:
        return float(self.bounds[1, 0] - self.bounds[0, 0])

    @cached_property
    def width(self) -> float:
        return float(self.bounds[1, 1] - self.bounds[0, 1])

    def steps(self, direction: Array) -> Array:
        """Where the section changes at once along a direction in space, as at an opening."""
        key = "steps", *direction.tolist()
        return self.known.one(key, lambda: steps_along(self.triangles, direction))

    @cached_property
    def known(self) -> Known:
        return Known()

    @cached_property
    def known_of_top(self) -> Known:
        """Walls share it if they differ only in thickness."""
        return Known()

    @cached_property
    def webs(self) -> list[float]:
        """The middle of each piece that a line across the element meets, low down at mid-length."""
        x, z = self.length / 2 + 0.001, self.triangles[..., 2].max() / 3 + 0.001
        a, b, c = (self.triangles - [x, 0, z]).swapaxes(0, 1)
        weights = np.array([cross(p, q)[:, 1] for p, q in ((b, c), (c, a), (a, b))])
        met = (weights > 0).all(axis=0) | (weights < 0).all(axis=0)
        y = np.sort(
            (weights * self.triangles[..., 1].T).sum(axis=0)[met] / weights.sum(axis=0)[met]
        )
        middles: list[float] = y[: len(y) // 2 * 2].reshape(-1, 2).mean(axis=1).round(3).tolist()
        return middles

    @cached_property
    def cuts(self) -> Cuts:
        """In each direction in which the element may bend, and first along its length."""
        length, width = np.column_stack([self.axes, np.zeros(2)])
        if self.member == WALL:
            normals = [length, UP]
        elif self.member == BEAM:
            normals = [length, width]
        else:
            # On three anchors, or on two of four, a slab twists.
            diagonals = [self.width * length + side * self.length * width for side in (1, -1)]
            normals = [length, width, *(each / size(each) for each in diagonals)]
        return cuts_through(self.triangles, np.array(normals), self.body.centre)

    def adhering_area(self, cast_upright: bool | None) -> float:
        """In m². An upright wall adheres with both faces and its foot."""
        area = self.properties.formwork_area_m2
        return 2 * area + self.length * 2 * self.widest_edge / 1e6 if cast_upright else area
