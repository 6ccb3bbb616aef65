"""Cuts the slings to length, and lists the ways in which they can share the weight.

With more anchors than statics can determine, the sharing depends on the gear, so every way in
which it can settle is worked out. A way has two or three supports. A support is an anchor, or those
that an equaliser makes act as one.
"""

from functools import cache, cached_property
from itertools import combinations

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from anchorcheck.engine.elements.statics.body import (
    IN_PLAN,
    TOLERANCE_MM,
    UP,
    Anchors,
    Array,
    Body,
    Mask,
    Rig,
    dot,
    size,
    turned_in_plan,
    unit,
)

# Across anchors that span less than this, the placing tolerance shifts over 5 % of the weight.
NARROW_MM = 100.0
# Under one hook, steeper slings give the same forces, but lengths that lose their digits.
_STEEPEST_DEG = 0.01
_SHARE_OF_TWO = 0.5

_Groups = tuple[tuple[int, ...], ...]
_EQUALISED_AROUND: list[_Groups] = [
    ((i, (i + 1) % 4), ((i + 2) % 4,), ((i + 3) % 4,)) for i in range(4)
]


class Ways(Struct, frozen=True, kw_only=True, dict=True):
    """Arrays begin with (layout, way)."""

    # (support, anchor): each anchor's part in each support.
    parts: Array
    supports: Array
    # Each support's part of the weight. A negative one would have to push.
    bearing: Array
    # Per layout: whether the anchors' pattern asks for these ways, and is really of their kind.
    applies: Mask
    real: Mask
    # The gear leaves no choice, so each of these ways must work.
    forced: Mask

    @cached_property
    def weights(self) -> Array:
        weights: Array = (self.bearing[:, :, None] @ self.parts)[:, :, 0]
        return weights

    @cached_property
    def possible(self) -> Mask:
        possible: Mask = self.applies[:, None] & (self.bearing > -1e-9).all(axis=2)
        return possible


class Slung(Struct, frozen=True, kw_only=True):
    """Arrays have a row per layout."""

    anchors: Anchors
    equalised: bool
    # Of the level body. None for parallel slings.
    hook: Array | None
    # The direction in plan between the two anchors that are farthest apart.
    line: Array
    in_line: Mask
    # From the centre of gravity: to each anchor along the line, and across to those in a line.
    along_line: Array
    beside_line: Array
    # In a line, or too nearly so to count on a third support.
    narrow: Mask
    on_two: list[Ways]
    on_three: list[Ways]
    # What each anchor is checked for, however little statics give it.
    least_share: Array
    # Of slings that are given by their length: any shorter, the hook is not above every anchor.
    shortest: Array


def _line_through(anchors: Anchors) -> Array:
    plan = anchors.points * IN_PLAN
    between = (plan[:, :, None] - plan[:, None]).reshape(len(plan), -1, 3)
    longest = between[np.arange(len(plan)), size(between).argmax(axis=1)]
    if (length := size(longest)[:, None]).min() > 0:
        line: Array = longest / length
        return line
    return unit(longest, unit(anchors.along[:, 0] * IN_PLAN))


def _hook_height(heights: Array, runs: Array, rig: Rig) -> Array:
    """`runs` are the distances in plan from the anchors to the hook."""
    if rig.length is None:
        slope = np.tan(np.radians(max(rig.angle_deg or 0.0, _STEEPEST_DEG)))
        height = (heights + runs / slope).max(axis=1)
    else:
        height = (heights + np.sqrt(np.maximum(rig.length**2 - runs**2, 0))).min(axis=1)
    above_all: Array = np.maximum(height, heights.max(axis=1) + 1e-6)
    return above_all


@cache
def _members(groups: tuple[_Groups, ...], count: int) -> Array:
    """(anchor, way, support)."""
    return np.array(
        [[[i in group for group in way] for way in groups] for i in range(count)], float
    )


def _parts(groups: list[_Groups], order_by: Array, proportions: Array | None = None) -> Array:
    """`groups` count the anchors in the order of `order_by`."""
    place = order_by.argsort(axis=1, kind="stable").argsort(axis=1)
    members = _members(tuple(groups), order_by.shape[1])
    parts = members.take(place, 0)
    if proportions is not None:
        parts = parts * proportions[..., None, None]
    normalised: Array = (parts / parts.sum(axis=1, keepdims=True)).transpose(0, 2, 3, 1)
    return normalised


def _halves(count: int) -> list[_Groups]:
    """Of a line. With an odd count, the middle anchor may belong to either."""
    splits = sorted({(count + 1) // 2, count // 2}, reverse=True)
    return [(tuple(range(split)), tuple(range(split, count))) for split in splits]


def _any_of(count: int, supports: int) -> list[_Groups]:
    if count == 1:
        return [((0,), (0,))]
    return [tuple((i,) for i in chosen) for chosen in combinations(range(count), supports)]


def beside_axis(start: Array, axis: Array, point: Array) -> tuple[Array, Array]:
    """How far along a unit axis the point lies, and how far from it."""
    along = dot(offset := point - start, axis)
    return along, size(offset - along[..., None] * axis)


def _on_two(body: Body, slung: Slung, parts: Array, forced: Mask) -> Ways:
    supports = parts @ slung.anchors.points[:, None]
    start, run, line = supports[:, :, 0], supports[:, :, 1] - supports[:, :, 0], slung.line[:, None]
    part = dot(body.centre - start, line) / dot(run, line)
    if slung.hook is not None and run[..., 2].any():
        # A centre beside the line swings under it. If the line slopes, that shifts the shares.
        at_hook, to_hook = beside_axis(start, axis := unit(run), slung.hook[:, None])
        at_centre, to_centre = beside_axis(start, axis, body.centre)
        swung = (at_centre * to_hook + at_hook * to_centre) / (to_hook + to_centre) / size(run)
        below = start[..., 2] + part * run[..., 2] > body.centre[2]
        part = np.where(slung.in_line[:, None] & below, swung, part)
    if slung.anchors.points.shape[1] == 1:
        part = np.zeros_like(part)
    return Ways(
        parts=parts,
        supports=supports,
        bearing=np.array([1 - part, part]).transpose(1, 2, 0),
        applies=slung.narrow,
        real=slung.in_line,
        forced=forced & slung.in_line,
    )


def _on_three(body: Body, slung: Slung, parts: Array, forced: Mask) -> Ways:
    supports = parts @ slung.anchors.points[:, None]
    offsets = supports - body.centre
    moments = dot(turned_in_plan(offsets.take([1, 2, 0], 2)), offsets.take([2, 0, 1], 2))
    return Ways(
        parts=parts,
        supports=supports,
        bearing=moments / moments.sum(axis=2, keepdims=True),
        applies=~slung.in_line,
        real=~slung.in_line,
        forced=forced & ~slung.in_line,
    )


def _with_ways(body: Body, slung: Slung) -> Slung:
    points, equalised = slung.anchors.points, slung.equalised
    layouts, count, _ = points.shape
    always = np.ones(layouts, bool)
    # A rocker gives a pair the same weight, and a roller the same force along its slings.
    in_pairs = equalised and count > 2
    rollers = (
        [1 / size(slung.hook[:, None] - points)] if slung.hook is not None and in_pairs else []
    )
    groups = _halves(count) if in_pairs else _any_of(count, 2)
    along = slung.along_line
    on_two = [_on_two(body, slung, _parts(groups, along), always & (in_pairs or count < 3))]
    on_two += [_on_two(body, slung, _parts(groups, along, r), ~always) for r in rollers]
    if slung.in_line.all():
        return replace(slung, on_two=on_two)

    in_pairs = equalised and count == 4
    groups = _EQUALISED_AROUND if in_pairs else _any_of(count, 3)
    around = points - points.mean(axis=1, keepdims=True)
    turn = np.arctan2(around[..., 1], around[..., 0])
    forced = always & (in_pairs or count < 4)
    on_three = [_on_three(body, slung, _parts(groups, turn), forced)]
    on_three += [
        _on_three(body, slung, _parts(groups, turn, r), ~always) for r in rollers * in_pairs
    ]
    return replace(slung, on_two=on_two, on_three=on_three)


def cut_to_length(body: Body, anchors: Anchors, rig: Rig, hook: Array | None = None) -> Slung:
    """So that the level body has its hook above the centre of gravity. It has no ways yet.

    Over a line of anchors the hook cannot leave that line, so it is at the nearest point.
    """
    points, count = anchors.points, anchors.points.shape[1]
    line, offsets = _line_through(anchors), points - body.centre
    across = turned_in_plan(line)
    beside = dot(offsets, across[:, None])
    width = beside.max(axis=1) - beside.min(axis=1)
    in_line, narrow = width <= TOLERANCE_MM, width < NARROW_MM
    beside_line, shortest = in_line * beside.sum(axis=1) / count, np.zeros(len(line))
    if rig.angle_deg != 0:
        foot = (body.centre + beside_line[:, None] * across) * IN_PLAN
        runs, heights = size(points * IN_PLAN - foot[:, None]), points[..., 2]
        if hook is None and count > 1:
            hook = foot + _hook_height(heights, runs, rig)[:, None] * UP
        if rig.length:
            shortest = np.hypot(runs, heights.max(axis=1, keepdims=True) - heights).max(axis=1) + 1
    any_two_bear = (count > 3) | ((count == 3) & narrow)
    # Over an area, no gear is presumed that would equalise more than four.
    shared_out = rig.equalised & (in_line | (count <= 4))
    return Slung(
        anchors=anchors,
        equalised=rig.equalised,
        hook=hook,
        line=line,
        in_line=in_line,
        along_line=dot(offsets, line[:, None]),
        beside_line=beside_line,
        narrow=narrow,
        on_two=[],
        on_three=[],
        least_share=np.where(any_two_bear & ~shared_out, _SHARE_OF_TWO, 0.0),
        shortest=shortest,
    )


def sling(body: Body, anchors: Anchors, rig: Rig, hook: Array | None = None) -> Slung:
    return _with_ways(body, cut_to_length(body, anchors, rig, hook))
