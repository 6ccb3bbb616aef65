"""Derives the concrete around each anchor from the geometry, for many layouts at once."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from anchorcheck.engine.columns import take
from anchorcheck.engine.elements.boundary import HAIR_MM, turned, unit_vectors
from anchorcheck.engine.elements.polygons import Array
from anchorcheck.engine.elements.shapes import Shape
from anchorcheck.engine.lifting.catalogue import Catalogue
from anchorcheck.engine.lifting.records import SLAB, WALL, Site

# Unevenness of the top surface up to this is not taken for an edge.
SURFACE_MM = 2.0
# Less slope than this is noise, which must not tip a sling of 30° or 60° over its limit.
_LEVEL_DEG = 0.1
_STIRRUP_SPACING_MM = 100.0
_COVER_MM = 25.0


@dataclass(frozen=True, slots=True)
class Layouts:
    """Ways to place n anchors. Each array begins with the axes (layout, anchor)."""

    anchors: NDArray[np.intp]
    plan: Array
    plane_deg: Array

    def only(self, rows: Any) -> "Layouts":
        return Layouts(self.anchors[rows], self.plan[rows], self.plane_deg[rows])


@dataclass(frozen=True, slots=True)
class Surroundings:
    """`sites` has a row for each anchor of each layout; the arrays are (layout, anchor)."""

    sites: Site
    heights: Array
    # Of the anchor's axis from the vertical, positive towards the polygon's +x.
    lean_deg: Array
    # 1 where a sling to the hook pulls towards the nearer of two opposite edges of a slab.
    towards_edge: Array


@dataclass(frozen=True, slots=True)
class Needs:
    """The room that each of some anchors takes, in mm."""

    embedment: Array
    end: Array
    least_depth: Array
    stirrup_leg: Array
    half_width: Array
    half_recess: Array


def needs_of(anchors: NDArray[np.intp], member: int, catalogue: Catalogue) -> Needs:
    size: Any = take(catalogue.sizes, anchors)
    minima: Any = take(catalogue.minima, 3 * anchors + member)
    stirrups = size.b_A / 2 + (size.stirrups / 2 - 1) * _STIRRUP_SPACING_MM + _COVER_MM
    # Eq. 88 credits the mesh over one anchor length each side, so it needs the depth as well.
    half_width = np.fmax(stirrups, size.l)
    embedment = size.l + size.k
    return Needs(
        embedment,
        np.nan_to_num(minima.end),
        np.fmax(minima.depth, embedment),
        np.fmax(size.stirrup_leg, embedment),
        half_width,
        size.b_A / 2,
    )


_Measures = tuple[Array, Array, Array, Array, Array]


def _lean(along: Array) -> Array:
    lean = -np.degrees(np.arctan2(along[:, 1], along[:, 0]))
    return np.where(np.abs(lean) < _LEVEL_DEG, 0.0, lean)


def _beside(shape: Shape, points: Array, along: Array, depth: Array, needs: Needs) -> Array:
    """To the nearest edge down to a depth, or to a step that rises too near for the recess."""
    beside = shape.boundary.clearance(points, along, -depth, -SURFACE_MM)
    to_step_up = shape.boundary.clearance(points, along, SURFACE_MM, needs.half_recess)
    return np.where(to_step_up < needs.half_recess, np.minimum(beside, to_step_up), beside)


def _beneath(shape: Shape, points: Array, along: Array, width: Array | float) -> Array:
    down = -turned(along)
    beneath, _ = shape.boundary.reach(points, down, -width, width, SURFACE_MM)
    # A band is as free of edges in the air under a thin skin as it is in concrete.
    solid: Array = beneath * shapely.contains_xy(shape.polygon, points + SURFACE_MM * down)
    return solid


def _in_wall(shape: Shape, plan: Array, needs: Needs) -> _Measures:
    """The anchor stands at right angles to the top edge, so all is measured in that frame."""
    heights, along = shape.boundary.top_at(plan[:, 0])
    points = np.stack([plan[:, 0], heights], axis=1)
    end = _beside(shape, points, along, needs.embedment, needs)
    # Too near an end is one fault, not also a lack of depth.
    width = np.where(end < needs.end, np.minimum(needs.half_width, end), needs.half_width) - HAIR_MM
    beneath = _beneath(shape, points, along, width)
    return np.full(len(plan), shape.depth / 2), end, beneath, heights, _lean(along)


def _in_slab(shape: Shape, plan: Array, plane_deg: Array, needs: Needs) -> _Measures:
    """The edge distance is half the width of the widest free rectangle of the required length."""
    in_plane = unit_vectors(plane_deg)
    end = shape.boundary.clearance(plan, turned(in_plane), -HAIR_MM, HAIR_MM)
    half_length = np.maximum(np.minimum(end, needs.end) - 10 * HAIR_MM, 0)
    edge = shape.boundary.clearance(plan, in_plane, -half_length, half_length)
    inside = shapely.contains_xy(shape.polygon, plan[:, 0], plan[:, 1])
    thickness = np.full(len(plan), shape.depth)
    return edge * inside, end * inside, thickness, thickness, np.zeros(len(plan))


def _in_beam(shape: Shape, plan: Array, needs: Needs) -> _Measures:
    """The edge distance is that of the narrowest place within the required height."""
    heights, along = shape.boundary.top_at(plan[:, 1])
    points = np.stack([plan[:, 1], heights], axis=1)
    beneath = _beneath(shape, points, along, HAIR_MM)
    depth = np.minimum(beneath, needs.least_depth) - 10 * HAIR_MM
    edge = _beside(shape, points, along, np.maximum(depth, SURFACE_MM), needs)
    end = np.minimum(plan[:, 0], shape.depth - plan[:, 0])
    return edge, end, beneath, heights, _lean(along)


def _towards_edge(shape: Shape, plan: Array) -> Array:
    if shape.member != SLAB:
        return np.zeros(len(plan))
    # A search proposes the same few places for every anchor.
    places, rows = np.unique(plan[:, 0] + 1j * plan[:, 1], return_inverse=True)
    pull = unit_vectors(np.angle(complex(*shape.centre) - places, deg=True))
    points = np.stack([places.real, places.imag], axis=1)
    ahead, behind = shape.boundary.reach(points, pull, -1.0, 1.0)
    return (ahead < behind)[rows].astype(float)


def _spacings(plan: Array) -> Array:
    count = plan.shape[1]
    if count == 1:
        return np.full(len(plan), np.nan)
    apart = np.linalg.norm(plan[:, :, None] - plan[:, None], axis=-1) + np.diag([np.inf] * count)
    nearest: Array = apart.min(axis=2).ravel().round(6)
    return nearest


def surroundings(shape: Shape, layouts: Layouts, catalogue: Catalogue) -> Surroundings:
    plan = layouts.plan.reshape(-1, 2)
    needs = needs_of(layouts.anchors.ravel(), shape.member, catalogue)
    if shape.member == WALL:
        measures = _in_wall(shape, plan, needs)
    elif shape.member == SLAB:
        measures = _in_slab(shape, plan, layouts.plane_deg.ravel(), needs)
    else:
        measures = _in_beam(shape, plan, needs)
    # Where a measurement meets no edge, there was no concrete to measure in.
    edge, end, beneath = (np.where(np.isfinite(each), each, 0.0) for each in measures[:3])
    absent = np.full(len(plan), np.nan)
    depths = (
        (np.full(len(plan), shape.depth), beneath) if shape.member == WALL else (beneath, absent)
    )
    columns: Any = np.full(len(plan), shape.member), *depths, edge, end, _spacings(layouts.plan)
    per_anchor = *measures[3:], _towards_edge(shape, plan)
    return Surroundings(
        Site(*columns), *[each.reshape(layouts.anchors.shape) for each in per_anchor]
    )
