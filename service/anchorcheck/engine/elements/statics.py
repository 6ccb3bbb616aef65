"""Shares a weight over its slings, with the hook above the centre of gravity.

Arrays have the axes (layout, anchor), or (layout, way, anchor): where the sharing depends on the
gear, each way in which it can settle is worked out.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
import shapely

from anchorcheck.engine.elements.polygons import Array

# Anchors, and the centre of gravity, count as in line within the design's grid.
IN_LINE_MM = 5.0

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


def _cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _line_through(plan: Array) -> Array:
    """The unit vector between the two anchors that are farthest apart."""
    between = (plan[:, :, None] - plan[:, None]).reshape(len(plan), -1, 2)
    lengths = np.linalg.norm(between, axis=-1)
    longest, size = between[np.arange(len(plan)), lengths.argmax(axis=1)], lengths.max(axis=1)
    return np.where(size[:, None] > 0, longest / size[:, None], [1.0, 0.0])


def _membership(ways: list[_Groups], count: int) -> Array:
    """(way, group, anchor): each anchor's part of its group's force."""
    return np.array(
        [[[(i in group) / len(group) for i in range(count)] for group in way] for way in ways]
    )


def _any_of(count: int, size: int) -> list[_Groups]:
    return [tuple((i,) for i in chosen) for chosen in combinations(range(count), size)]


def _weights(offsets: Array, order_by: Array, ways: list[_Groups]) -> Array:
    """By the lever rule for two groups, and by moments about each side for three."""
    order = order_by.argsort(axis=1, kind="stable")
    groups = _membership(ways, offsets.shape[1])
    at = np.einsum("wga,lad->lwgd", groups, np.take_along_axis(offsets, order[..., None], axis=1))
    if groups.shape[1] == 2:
        moments = np.stack([at[:, :, 1, 0], -at[:, :, 0, 0]], axis=-1)
    else:
        moments = _cross(np.roll(at, -1, axis=2), np.roll(at, -2, axis=2))
    weights = np.einsum("lwg,wga->lwa", moments / moments.sum(axis=2, keepdims=True), groups)
    return np.take_along_axis(weights, order.argsort(axis=1)[:, None], axis=2)


def share(plan: Array, centre: Array, equalised: bool) -> Sharing:
    count = plan.shape[1]
    offsets = plan - centre
    line = _line_through(plan)[:, None]
    along, beside = (offsets * line).sum(axis=-1), _cross(line, offsets)
    in_line = bool((np.ptp(beside, axis=1) <= IN_LINE_MM).all())
    determinate = equalised or count <= (2 if in_line else 3)
    if in_line:
        beyond = np.maximum(np.maximum(along.min(axis=1), -along.max(axis=1)), 0)
        outside = np.hypot(beyond, beside.mean(axis=1))
        if count == 1:
            return Sharing(np.ones((len(plan), 1, 1)), True, True, plan[:, 0], outside)
        hook = (plan - along[..., None] * line).mean(axis=1)
        ways = _EQUALISED_IN_LINE[count] if equalised and count > 2 else _any_of(count, 2)
        weights = _weights(along[..., None], along, ways)
    else:
        hulls = shapely.convex_hull(shapely.multipoints(offsets))
        outside = np.asarray(shapely.distance(hulls, shapely.Point(0, 0)))
        hook = np.broadcast_to(centre, (len(plan), 2))
        around = plan - plan.mean(axis=1, keepdims=True)
        ways = _EQUALISED_AROUND if equalised and count == 4 else _any_of(count, 3)
        weights = _weights(offsets, np.arctan2(around[..., 1], around[..., 0]), ways)
    if not determinate:
        # Any slings may be the taut ones, as long as none of them has to push.
        possible = (weights > -1e-9).all(axis=2, keepdims=True)
        weights = np.where(possible, np.maximum(weights, 0), np.nan)
    return Sharing(weights, in_line, determinate, hook, outside)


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
        slope = np.tan(np.radians(angle_deg or 0.0))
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
