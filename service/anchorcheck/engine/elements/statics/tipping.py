"""The edges of the supports' pattern, about which a hanging body rolls or tips over."""

from functools import cache
from itertools import combinations

import numpy as np

from anchorcheck.engine.elements.statics.body import (
    IN_PLAN,
    TOLERANCE_MM,
    Array,
    Indices,
    Mask,
    Rows,
    cross,
    dot,
    size,
    turned_in_plan,
    unit,
)

# A body with its centre above its anchors must right itself from a tilt of this much.
MARGIN_DEG = 15.0
_HAIR_MM = 1e-6
_SIDES = np.array([[1.0], [-1.0]])


class Edges(Rows, frozen=True):
    """One row for each side of a pair of supports on which no other support would catch a fall."""

    layout: Indices
    axis: Array
    # Level, and towards that side.
    outwards: Array
    # From the centre of gravity to the edge's nearest point in plan.
    to_edge: Array
    # Of the whole pattern: how far the centre lies outside it, and whether it is a mere line.
    outside: Array
    is_line: Mask


@cache
def _pairs(count: int) -> Indices:
    return np.array(list(combinations(range(count), 2)) or [(0, 0)]).T


def edges_of(layout: Indices, supports: Array, centre: Array, line: Array) -> Edges:
    """`supports` is (pattern, support, 3). `line` is the axis where two supports coincide."""
    first, second = (supports.take(each, 1) for each in _pairs(supports.shape[1]))
    start, run = first - centre, second - first
    level_run = run * IN_PLAN
    part = np.minimum(np.fmax(-dot(start, level_run) / dot(run, level_run), 0), 1)
    to_edge = start + part[..., None] * run
    axis = np.where(size(level_run)[..., None] > 0, unit(run), line[layout, None])
    normal = unit(turned_in_plan(axis))

    beside = dot((supports - centre)[:, None] - start[:, :, None], normal[:, :, None])
    free = (beside[:, :, None] * _SIDES).max(axis=3) <= _HAIR_MM
    outwards = normal[:, :, None] * _SIDES
    is_line = np.asarray(free.all(axis=(1, 2)))
    beyond = (free & (dot(to_edge[:, :, None], outwards) < -_HAIR_MM)).any(axis=(1, 2))
    outside = np.where(beyond | is_line, size(to_edge * IN_PLAN).min(axis=1), 0.0)
    pattern, edge, side = np.nonzero(free)
    return Edges(
        layout=layout[pattern],
        axis=axis[pattern, edge],
        outwards=outwards[pattern, edge, side],
        to_edge=to_edge[pattern, edge],
        outside=outside[pattern],
        is_line=is_line[pattern],
    )


def righting_depth(edges: Edges, centre: Array, hook: Array | None) -> Array:
    """Positive where the body, tilted about the edge by the margin, still rights itself.

    Over a line of anchors this is the depth of the centre of gravity beneath it. Each mm that the
    centre lies inside an edge, beyond the tolerance, counts as 1 / tan(margin) of depth.
    """
    depth, inside = edges.to_edge[:, 2], size(edges.to_edge * IN_PLAN) - edges.outside
    above_centre = np.inf if hook is None else hook[edges.layout, 2] - centre[2]
    if hook is not None:
        # Slings to one hook draw together, which leaves a high centre less room.
        inside = inside * np.clip(above_centre / (above_centre - depth), 0, 1)
    credit = np.maximum(inside - TOLERANCE_MM, 0) / np.tan(np.radians(MARGIN_DEG))
    righting: Array = np.minimum(depth + credit, above_centre)
    return righting


def rolled(edges: Edges, directions: Array, shift: float) -> tuple[Indices, Array]:
    """The slings' directions once the body has rolled, with its centre `shift` further out.

    `directions` are those of the level body. Only edges about which it rolls give a row.
    """
    overhang = shift - dot(edges.to_edge, edges.outwards)
    upwards = cross(edges.axis, edges.outwards)
    upwards *= np.sign(upwards[:, 2:])
    depth = dot(edges.to_edge, upwards)
    abreast = np.abs(dot(edges.to_edge, turned_in_plan(edges.outwards))) <= TOLERANCE_MM
    # A body that would capsize has no angle to give; it breaks the rule on stability.
    rows = np.flatnonzero(abreast & (depth > 0) & (edges.is_line | (overhang > 0)))
    layout = edges.layout[rows]
    roll = np.arctan2(overhang[rows], depth[rows])[:, None]
    up, out, level = upwards[rows, None], edges.outwards[rows, None], directions[layout]
    in_up, in_out = dot(level, up), dot(level, out)
    more_up = in_up * (np.cos(roll) - 1) + in_out * np.sin(roll)
    more_out = in_out * (np.cos(roll) - 1) - in_up * np.sin(roll)
    return layout, level + more_up[..., None] * up + more_out[..., None] * out
