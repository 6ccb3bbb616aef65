"""How a body hangs freely: the pull on each anchor, its roll, and how stable it is."""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from anchorcheck.engine.elements.statics.body import (
    TOLERANCE_MM,
    UP,
    Array,
    Body,
    dot,
    joined,
    unit,
)
from anchorcheck.engine.elements.statics.pulls import (
    Angles,
    Poses,
    Pulls,
    angle_between,
    angles_of,
    poses_of,
    widest,
    worst_pulls,
)
from anchorcheck.engine.elements.statics.slings import Slung, Ways
from anchorcheck.engine.elements.statics.tipping import Edges, edges_of, righting_depth, rolled

# A slight roll changes a sling's angle a little. Less than this is noise, which
# must not tip a sling of 30° over its limit.
_NOISE_DEG = 0.1
# TP07-22-2, 7.1.
_APART_UP_TO_DEG = 10.0
_SURELY_STABLE_MM = 30.0


class Hanging(Struct, frozen=True, kw_only=True):
    """Arrays have a row per layout."""

    slung: Slung
    poses: Poses
    pulls: Pulls
    # The slings before any roll, (anchor, 3), and the vertical then.
    directions: Array
    up: Array
    # In plan, from the centre of gravity to the anchors' pattern. Of a line, only along it.
    outside: Array
    # The least share that statics give a sling which must bear. NaN where no way is possible.
    least_forced_share: Array
    righting_depth: Array
    # The height of the centre of gravity above the lowest edge of the pattern.
    top_heaviness: Array
    # Without, the angles are those of the level body, and no real one is smaller.
    has_roll: bool

    @property
    def roll_deg(self) -> Array:
        """About the anchors' line, without the tolerance."""
        return np.degrees(np.arctan2(np.abs(self.slung.beside_line), self.righting_depth))


def _poses(slung: Slung, ways: Ways) -> Poses:
    # A layout that cannot hang keeps a row too, so that its other rules can be checked.
    possible = ways.possible
    layout, way = possible.nonzero()
    if not (every_one := len(layout) == possible.size):
        layout, way = (possible | (ways.real & ~possible.any(axis=1))[:, None]).nonzero()
    points = slung.anchors.points.take(layout, 0)
    weights = np.maximum(ways.weights[layout, way], 0.0)
    if not every_one:
        weights[~possible[layout, way]] = np.nan
    if slung.hook is None:
        up, hook = UP[None].repeat(len(layout), 0), None
    else:
        hook = slung.hook.take(layout, 0)
        up = unit(hook - (weights[:, None] @ points)[:, 0])
    found = poses_of(layout, points, weights, up, hook, np.ones(len(layout)))
    return replace(found, real=ways.real[layout])


def _patterns(body: Body, slung: Slung, of_anchors: Edges) -> Iterator[Edges]:
    """Without an equaliser, every anchor catches a fall. With one, a pair acts as one support."""
    yield of_anchors
    if slung.equalised and slung.anchors.points.shape[1] > 2:
        for alike in (slung.on_two, slung.on_three):
            if any(ways.possible.any() for ways in alike):
                layout, way = np.concatenate([ways.possible for ways in alike], 1).nonzero()
                supports = np.concatenate([ways.supports for ways in alike], 1)[layout, way]
                yield edges_of(layout, supports, body.centre, slung.line)


def _beyond_noise(rolled_deg: Array, level_deg: Array) -> Array:
    return np.where(rolled_deg > level_deg + _NOISE_DEG, rolled_deg, 0.0)


def _angles(hanging: Hanging, patterns: list[Edges]) -> Angles:
    """The placing tolerance counts as lateral angle, and is kept apart from the sling's own."""
    slung, directions = hanging.slung, hanging.directions
    level = found = hanging.pulls.angles
    for edges in patterns:
        # With its centre right beneath the edge, a body does not roll but for the tolerance.
        is_balanced = (np.abs(dot(edges.to_edge, edges.outwards)) < 1e-9).all()
        for shift in (0.0, TOLERANCE_MM)[bool(is_balanced) :]:
            layout, turned = rolled(edges, directions, shift)
            if not len(layout):
                continue
            more = angles_of(turned, slung.anchors.only(layout))
            counts = (shift == 0) | (angle_between(turned, directions[layout]) > _APART_UP_TO_DEG)
            more = replace(
                more,
                along_deg=counts * _beyond_noise(more.along_deg, level.along_deg[layout]),
                from_axis_deg=counts
                * _beyond_noise(more.from_axis_deg, level.from_axis_deg[layout]),
            )
            found = widest(layout, more, np.ones_like(counts), found)
    return found


def _least_forced_share(slung: Slung) -> Array:
    least = np.full(len(slung.line), np.inf)
    hangs = np.zeros(len(least), bool)
    for ways in [*slung.on_two, *slung.on_three]:
        least = np.where(ways.forced, np.minimum(least, ways.weights.min(axis=(1, 2))), least)
        hangs |= ways.real & (ways.forced | ways.possible.any(axis=1))
    return np.where(hangs, least, np.nan)


def _with_stability(body: Body, hanging: Hanging) -> tuple[Hanging, list[Edges]]:
    slung, outside = hanging.slung, np.zeros(count := len(hanging.up))
    righting, depth = outside + np.inf, outside + np.inf
    of_anchors = edges_of(np.arange(count), slung.anchors.points, body.centre, slung.line)
    outside[of_anchors.layout], patterns = of_anchors.outside, [*_patterns(body, slung, of_anchors)]
    for edges in patterns:
        np.minimum.at(righting, edges.layout, righting_depth(edges, body.centre, slung.hook))
        np.minimum.at(depth, edges.layout, edges.to_edge[:, 2])
    outside = np.where(slung.in_line, hanging.outside, outside)
    stable = replace(hanging, outside=outside, righting_depth=righting, top_heaviness=-depth)
    return stable, patterns


def with_roll(body: Body, hanging: Hanging) -> Hanging:
    """About each edge of the anchors' pattern."""
    if hanging.has_roll:
        return hanging
    hanging, patterns = _with_stability(body, hanging)
    pulls = replace(hanging.pulls, angles=_angles(hanging, patterns))
    return replace(hanging, pulls=pulls, has_roll=True)


def hang(body: Body, slung: Slung) -> Hanging:
    """Still without its roll."""
    points, along = slung.anchors.points, slung.along_line
    up, far = UP[None].repeat(len(points), 0), np.zeros(len(points)) + np.inf
    if slung.hook is None:
        directions = up[:, None].repeat(points.shape[1], 1)
    else:
        directions = unit(slung.hook[:, None] - points)
    every_way = [ways for ways in (*slung.on_two, *slung.on_three) if ways.applies.any()]
    poses = joined([_poses(slung, ways) for ways in every_way])
    beyond_ends = np.maximum(np.maximum(along.min(axis=1), -along.max(axis=1)), 0.0)
    level = Hanging(
        slung=slung,
        poses=poses,
        pulls=worst_pulls(poses, 1.0, slung.least_share, angles_of(directions, slung.anchors)),
        directions=directions,
        up=up,
        outside=slung.in_line * beyond_ends,
        least_forced_share=_least_forced_share(slung),
        righting_depth=far,
        top_heaviness=-far,
        has_roll=False,
    )
    # Far below every anchor the centre is stable, and outside their pattern it leaves no way.
    is_stable = points[..., 2].min() - body.centre[2] > _SURELY_STABLE_MM
    return level if is_stable else _with_stability(body, level)[0]
