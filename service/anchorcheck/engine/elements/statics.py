"""Shares a weight over its slings, with the hook above the centre of gravity.

Arrays have the axes (layout, anchor), or (layout, way, anchor): where the sharing depends on the
gear, each way in which it can settle is worked out.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations

import numpy as np
import shapely
from numpy.typing import NDArray

from anchorcheck.engine.elements.polygons import Array

# Anchors, and the centre of gravity, count as in line within the design's grid.
IN_LINE_MM = 5.0
# Across anchors that span less than this, 5 mm of misplacement shifts over 5 % of the weight.
NARROW_MM = 100.0
_SHARE_OF_TWO = 0.5
# Under one hook, slings steeper than this give the same forces, but lengths that overflow.
_STEEPEST_DEG = 1e-6

_Groups = tuple[tuple[int, ...], ...]
# An equaliser makes two neighbouring anchors carry the same, so that they act as one.
_EQUALISED_IN_LINE: dict[int, list[_Groups]] = {
    3: [((0, 1), (2,)), ((0,), (1, 2))],
    4: [((0, 1), (2, 3))],
}
_EQUALISED_AROUND: list[_Groups] = [
    ((i, (i + 1) % 4), ((i + 2) % 4,), ((i + 3) % 4,)) for i in range(4)
]


@dataclass(frozen=True, slots=True)
class Sharing:
    # Of vertical slings. NaN for a way in which the element cannot hang.
    weights: Array
    in_line: bool
    determinate: bool
    # In plan: where the hook is, and how far the centre of gravity lies outside the anchors.
    hook: Array
    outside_mm: Array
    # Per layout: in a line, or too nearly so to count on a third point of support.
    narrow: NDArray[np.bool_]
    # What each anchor is checked for, however little statics give it.
    least_share: Array | float
    # With an equaliser: the weights when those of a pair are in a given proportion.
    in_proportion: Callable[[Array], Array] | None = None


def _cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _line_through(plan: Array) -> Array:
    """The unit vector between the two anchors that are farthest apart."""
    between = (plan[:, :, None] - plan[:, None]).reshape(len(plan), -1, 2)
    lengths = np.linalg.norm(between, axis=-1)
    longest, size = between[np.arange(len(plan)), lengths.argmax(axis=1)], lengths.max(axis=1)
    return np.where(size[:, None] > 0, longest / size[:, None], [1.0, 0.0])


def _membership(ways: list[_Groups], count: int) -> Array:
    """(way, group, anchor): whether the anchor belongs to the group."""
    return np.array([[[i in group for i in range(count)] for group in way] for way in ways], float)


def _any_of(count: int, size: int) -> list[_Groups]:
    return [tuple((i,) for i in chosen) for chosen in combinations(range(count), size)]


def _weights(offsets: Array, order_by: Array, ways: list[_Groups], parts: Array) -> Array:
    """By the lever rule for two groups, and by moments about each side for three."""
    order = order_by.argsort(axis=1, kind="stable")
    groups = (
        _membership(ways, offsets.shape[1]) * np.take_along_axis(parts, order, 1)[:, None, None]
    )
    groups /= groups.sum(axis=3, keepdims=True)
    at = groups @ np.take_along_axis(offsets, order[..., None], axis=1)[:, None]
    if groups.shape[2] == 2:
        moments = np.stack([at[:, :, 1, 0], -at[:, :, 0, 0]], axis=-1)
    else:
        moments = _cross(np.roll(at, -1, axis=2), np.roll(at, -2, axis=2))
    weights = np.einsum("lwg,lwga->lwa", moments / moments.sum(axis=2, keepdims=True), groups)
    return np.take_along_axis(weights, order.argsort(axis=1)[:, None], axis=2)


def _without_pushing(weights: Array) -> Array:
    """Any slings may be the taut ones, as long as none of them has to push."""
    possible = (weights > -1e-9).all(axis=2, keepdims=True)
    return np.where(possible, np.maximum(weights, 0), np.nan)


def share(plan: Array, centre: Array, equalised: bool) -> Sharing:
    count = plan.shape[1]
    offsets = plan - centre
    line = _line_through(plan)[:, None]
    along, beside = (offsets * line).sum(axis=-1), _cross(line, offsets)
    width = np.ptp(beside, axis=1)
    in_line, narrow = bool((width <= IN_LINE_MM).all()), width < NARROW_MM
    determinate = equalised or count <= (2 if in_line else 3)
    ways = _EQUALISED_IN_LINE[count] if equalised and count > 2 else _any_of(count, 2)
    weigh, alike = partial(_weights, along[..., None], along, ways), np.ones_like(along)
    least: Array | float = 0.0 if determinate else _SHARE_OF_TWO
    if in_line:
        beyond = np.maximum(np.maximum(along.min(axis=1), -along.max(axis=1)), 0)
        outside = np.hypot(beyond, beside.mean(axis=1))
        if count == 1:
            return Sharing(alike[:, None], True, True, plan[:, 0], outside, narrow, least)
        hook = (plan - along[..., None] * line).mean(axis=1)
    else:
        if narrow.any():
            as_a_line = np.fmax.reduce(_without_pushing(weigh(alike)), axis=1)
            as_a_line = np.fmax(as_a_line, 0.0 if equalised else _SHARE_OF_TWO)
            least = np.where(narrow[:, None], as_a_line, least)
        hulls = shapely.convex_hull(shapely.multipoints(offsets))
        outside = np.asarray(shapely.distance(hulls, shapely.Point(0, 0)))
        hook = np.broadcast_to(centre, (len(plan), 2))
        around = plan - plan.mean(axis=1, keepdims=True)
        ways = _EQUALISED_AROUND if equalised and count == 4 else _any_of(count, 3)
        weigh = partial(_weights, offsets, np.arctan2(around[..., 1], around[..., 0]), ways)
    weights = weigh(alike) if determinate else _without_pushing(weigh(alike))
    paired = weigh if equalised and count > (2 if in_line else 3) else None
    return Sharing(weights, in_line, determinate, hook, outside, narrow, least, paired)


def with_rollers(sharing: Sharing, lengths: Array) -> Array:
    """Adds the ways in which a pair has the same force along its slings, not the same weight."""
    if sharing.in_proportion is None:
        return sharing.weights
    over_rollers = _without_pushing(sharing.in_proportion(1 / lengths))
    return np.concatenate([sharing.weights, over_rollers], axis=1)


@dataclass(frozen=True, slots=True)
class Slings:
    # Of the vertical force on the hook.
    shares: Array
    plumb_deg: Array
    lengths: Array
    # Below this length, the hook would not be above every anchor.
    shortest: Array


def slings(
    weights: Array, runs: Array, heights: Array, angle_deg: float | None, length: float | None
) -> Slings:
    """`runs` are the distances in plan from the anchors to the hook.

    The flattest sling has the given angle, or the longest the given length. Forces that meet in
    the hook balance horizontally when each vertical force is its weight times its sling's rise.
    """
    if length is None:
        # Rises times the slope: this form stays finite for vertical slings.
        slope = np.tan(np.radians(max(angle_deg, _STEEPEST_DEG) if angle_deg else 0.0))
        rises = (heights * slope + runs).max(axis=1, keepdims=True) - heights * slope
    else:
        slope = 1.0
        hook = heights + np.sqrt(np.maximum(length**2 - runs**2, 0))
        rises = hook.min(axis=1, keepdims=True) - heights
    rises = np.maximum(rises, 1e-9)
    vertical = weights * rises[:, None]
    below_top = heights.max(axis=1, keepdims=True) - heights
    return Slings(
        vertical / vertical.sum(axis=2, keepdims=True),
        # Rounded, so that a sling at exactly 30° or 60° stays on the limit.
        np.degrees(np.arctan2(runs * slope, rises)).round(9),
        np.hypot(runs, rises / slope),
        np.hypot(runs, below_top).max(axis=1) + 1,
    )


def most_uneven(shares: Array) -> NDArray[np.intp]:
    """The index of that way, for each layout."""
    way: NDArray[np.intp] = np.nan_to_num(shares).max(axis=2).argmax(axis=1)
    return way


def lying(weights: Array, standing: Slings, x: Array) -> tuple[Slings, Array]:
    """The same slings on a wall that lies flat, and each one's flattest angle in any way.

    `x` runs from the hook to each anchor. The slings keep their lengths, so they swing about the
    line between the left and the right anchors. The hook ends up above the nearest point of that
    line, which is nearer to the higher anchor.
    """
    rises = standing.lengths * np.cos(np.radians(standing.plumb_deg))
    points = np.stack([x, -rises], axis=-1)
    on_left = weights * (x < 0)[:, None]
    left, right = (side / side.sum(axis=2, keepdims=True) for side in (on_left, weights - on_left))
    start, run = left @ points, (right - left) @ points
    part = np.clip(-(start * run).sum(axis=-1) / (run * run).sum(axis=-1), 0, 1)[..., None]
    # One sling that carries alone does so lying too.
    shares = np.where(np.isnan(part), weights, (1 - part) * left + part * right)
    foot = (shares @ points)[:, :, None]
    runs = np.linalg.norm(points[:, None] - foot, axis=-1)
    angles = np.degrees(np.arctan2(runs, np.linalg.norm(foot, axis=-1))).round(9)
    angles = np.where(shares > 0, angles, 0.0)
    shown = angles[np.arange(len(x)), most_uneven(shares)]
    return replace(standing, shares=shares, plumb_deg=shown), angles.max(axis=1)
