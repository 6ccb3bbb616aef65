"""Derives each anchor's site from the geometry, for many layouts at once."""

import numpy as np
from msgspec.structs import astuple

from anchorcheck.engine.core.columns import as_numbers, floats, take
from anchorcheck.engine.core.formula import ABSENT
from anchorcheck.engine.elements.geometry.shape import Measures, Needs, Shape
from anchorcheck.engine.elements.statics.body import IN_PLAN, Anchors, Array, Indices, Rows, unit
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.engine.lifting.method.concrete import Strength
from anchorcheck.engine.lifting.method.records import COVER_MM, WALL, Site
from anchorcheck.engine.lifting.method.rules import minimum_edge

_STIRRUP_SPACING_MM = 100.0
# About half the width of a loop with its cover.
_HALF_LOOP_MM = 60.0


class Layouts(Rows, frozen=True):
    """Ways to place n anchors. Each array begins with the axes (layout, anchor)."""

    anchors: Indices
    plan: Array
    plane_deg: Array


def needs_of(member: int, weakest: Strength, cover: float, catalogue: Catalogue) -> Needs:
    """A row for each anchor of the catalogue."""
    sizes = catalogue.sizes
    minima = take(catalogue.minima, 3 * np.arange(len(catalogue.anchors)) + member)
    stirrups = sizes.b_A / 2 + (sizes.stirrups / 2 - 1) * _STIRRUP_SPACING_MM + COVER_MM
    embedment = floats(sizes.l + sizes.k)
    return Needs(
        embedment=embedment,
        end=np.fmax(minima.end, 0.0),
        edge=np.fmax(minimum_edge(minima, weakest), 0.0),
        depth=np.fmax(minima.depth, embedment),
        stirrup_leg=np.fmax(sizes.stirrup_leg, embedment),
        # Eq. 88 credits the mesh over one anchor length each side, so it needs the depth as well.
        half_width=np.fmax(stirrups, floats(sizes.l)),
        half_recess=floats(sizes.b_A / 2),
        spread_area=floats(sizes.b * sizes.z),
        radius=np.fmax(floats(sizes.b_A), np.fmax(sizes.z, sizes.e * 2**0.5)) / 2 + cover,
        cover=np.full(len(embedment), cover),
    )


def distinct(rows: Array) -> tuple[Indices, Indices]:
    """A first of each kind of row, and for every row the number of its kind."""
    key = np.ascontiguousarray(rows.reshape(len(rows), -1) + 0.0)
    whole = key.view(f"S{key.itemsize * key.shape[1]}").ravel()
    order, is_first = whole.argsort(kind="stable"), np.ones(len(key), bool)
    in_order, kind = whole[order], np.empty(len(key), np.intp)
    is_first[1:] = in_order[1:] != in_order[:-1]
    kind[order] = is_first.cumsum() - 1
    return order[is_first], kind


def seats_of(shape: Shape, plan: Array, plane_deg: Array) -> Anchors:
    return shape.seats(plan.reshape(-1, 2), plane_deg.ravel()).shaped(*plane_deg.shape)


def finite(found: Measures) -> Measures:
    """Where a measurement meets no edge, there was no concrete to measure in."""
    values = np.array(astuple(found), float)
    values[~np.isfinite(values)] = 0.0
    return Measures(*values)


def to_neighbours(seats: Anchors) -> tuple[Array, Array]:
    """The distance in plan to the nearest other anchor ahead, and to the nearest behind."""
    plan, own = np.ascontiguousarray(seats.points.T[:2]), np.arange(seats.points.shape[1])
    x, y = plan[:, :, None] - plan[:, None]
    apart = np.sqrt(x**2 + y**2).round(6)
    apart[own, own] = np.inf
    is_ahead = x * seats.along.T[0] + y * seats.along.T[1] >= 0
    return (
        np.where(is_ahead, apart, np.inf).min(axis=0).T,
        np.where(is_ahead, np.inf, apart).min(axis=0).T,
    )


def site_of(member: int, found: Measures, ahead: Array, behind: Array, cover: float) -> Site:
    """`ahead` and `behind` are the distances to the neighbours."""
    spacing, in_wall = np.minimum(ahead, behind), member == WALL
    return Site(
        member=member,
        depth=as_numbers(2 * found.edge if in_wall else found.beneath),
        wall_height=as_numbers(found.beneath) if in_wall else ABSENT,
        edge=as_numbers(found.edge),
        end=as_numbers(found.end),
        spacing=as_numbers(np.where(np.isfinite(spacing), spacing, np.nan)),
        room_ahead=as_numbers(np.minimum(found.room_ahead, ahead / 2)),
        room_behind=as_numbers(np.minimum(found.room_behind, behind / 2)),
        cover=cover,
    )


def _reach(shape: Shape, seats: Anchors, directions: Array, half_width: float) -> Array:
    level = unit(directions * IN_PLAN, seats.along).reshape(-1, 3)
    return shape.reach_in_plan(seats.flat(), level, half_width).reshape(directions.shape[:-1])


def room_in_slab(shape: Shape, seats: Anchors, pulls: Array) -> Array:
    """How far the concrete reaches where a loop's legs point, which is away from the pull."""
    return _reach(shape, seats, -pulls, _HALF_LOOP_MM)


def pulls_towards_edge(shape: Shape, seats: Anchors, pulls: Array) -> Array:
    """1 where a sling pulls towards the nearer of two opposite edges of a slab."""
    nearer = _reach(shape, seats, pulls, 1.0) < _reach(shape, seats, -pulls, 1.0)
    return nearer.astype(float)
