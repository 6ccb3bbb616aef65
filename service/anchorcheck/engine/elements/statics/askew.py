"""Every stable pose of a wall that does not rise squarely on a level foot.

Such a wall may turn sideways at one elevation, or sink while the hook rises, so steps of elevation
miss some of its poses. They form curves among all directions of `up`, which are found here where
they cross a net. Finer nets then close in on the highest forces.
"""

import numpy as np
from msgspec.structs import replace

from anchorcheck.engine.elements.statics.body import (
    Array,
    Body,
    Indices,
    Mask,
    Rows,
    cross,
    dot,
    joined,
    size,
    unit,
)
from anchorcheck.engine.elements.statics.lifts import (
    NEARLY_LATERAL_DEG,
    Lifts,
    Loading,
)
from anchorcheck.engine.elements.statics.pivoting import (
    Ground,
    Spans,
    Stance,
    lowest_corner,
    narrowed,
)
from anchorcheck.engine.elements.statics.pulls import Poses, angles_of, per_hook_force

_MESH = np.radians(2.5)
# A wall may stand upright for a short while between two falls, so the net is finer there.
_UPRIGHT = np.radians([[89.5], [89.99], [90.01], [90.5]]), np.radians(np.arange(-89.75, 90, 0.5))
# A sample of the poses does with a wider mesh.
_SAMPLE_MESH = np.radians(6.0)
# Of a mesh, to the root within it.
_HALVINGS = 11
_CLOSER_LOOKS, _FINER = 4, 4
_WINDOW = np.arange(-5.5, 6)
# The highest force in each such range of elevations gets a closer look, if it is near the highest.
_SECTOR, _SECTORS, _NEAR_HIGHEST = np.radians(20.0), 10, 0.9
_SPANS_AT_ONCE = 32
# Poses of one curve are fewer meshes apart than this.
_NEIGHBOURS = 1.5
# A wall may fall this many times as far as to the nearest pose.
_FURTHER_FALL = 1.5


class Stable(Rows, frozen=True):
    """Stable poses, one to a row."""

    span: Indices
    up: Array
    uphill: Array
    pivot: Array
    # The two corners of the edge that bears.
    corners: Array
    along: Array
    resultant: Array
    hook_share: Array
    hook_height: Array
    # The hook is at least this high when the wall gets onto this curve.
    floor: Array

    def poses(self, lifts: Lifts) -> Poses:
        return lifts.poses(self.span, self.stance, self.hook_share)

    @property
    def stance(self) -> Stance:
        return Stance(self.up, self.uphill, self.pivot, self.along, self.resultant)


def _resultant(spans: Spans, up: Array) -> tuple[Array, Array]:
    along = spans.resultant_at(dot(up, spans.axis))
    return along, spans.start + along[..., None] * spans.axis


def _turning(body: Body, spans: Spans, up: Array) -> tuple[Array, Array]:
    """The moment, nil where pivot, centre and plumb line are in line in plan; and the pivot."""
    pivot = body.hull.take(lowest_corner(body.hull.T, up), 0)
    return dot(_resultant(spans, up)[1] - body.centre, cross(pivot - body.centre, up)), pivot


def _hook_height(body: Body, spans: Spans, up: Array) -> Array:
    """Above the ground. Parallel slings add a length that is the same in all poses."""
    along, resultant = _resultant(spans, up)
    pivot = body.hull.take(lowest_corner(body.hull.T, up), 0)
    return dot(resultant - pivot, up) + np.hypot(spans.hook_beside, spans.hook_along - along)


def _rights_itself(body: Body, spans: Spans, found: Stable) -> Mask:
    """On one corner: whether the centre rises as the body turns aside, with the hook held still."""
    up, is_taut = found.up, (found.along > 0) & (found.along < spans.length)
    level = np.maximum(1 - dot(up, spans.axis) ** 2, 1e-18)
    swing = is_taut * spans.hook_beside * dot(cross(up, found.uphill), spans.axis) ** 2 / level**1.5
    held_at = dot(found.resultant - found.pivot, up) + swing
    rights: Mask = found.hook_share * held_at >= dot(body.centre - found.pivot, up)
    return rights


def _stable(body: Body, spans: Spans, span: Indices, floor: Array, sides: Array) -> Stable:
    """`sides` is (root, 2, xyz): `up` just before and just behind each root."""
    moments, corners = _turning(body, spans.only(span[:, None]), sides)
    part = moments[:, :1] / (moments[:, :1] - moments[:, 1:])
    up, pivot = (each[:, 0] + part * (each[:, 1] - each[:, 0]) for each in (sides, corners))
    along, resultant = _resultant(spans := spans.only(span), up)
    arm = resultant - pivot - dot(resultant - pivot, up)[:, None] * up
    found = Stable(
        span=span,
        up=up,
        uphill=unit(arm),
        pivot=pivot,
        corners=corners,
        along=along,
        resultant=resultant,
        hook_share=dot(body.centre - pivot, arm) / dot(arm, arm),
        hook_height=_hook_height(body, spans, up),
        floor=floor,
    )
    # An edge and the hook leave the body no way to move.
    stays = (size(corners[:, 1] - corners[:, 0]) > 0) | _rights_itself(body, spans, found)
    is_root = (part[:, 0] >= 0) & (part[:, 0] <= 1)
    rests = (found.hook_share > 0) & (found.hook_share <= 1)
    return found.only(is_root & stays & rests & (found.hook_height >= floor))


def _on_nets(body: Body, spans: Spans, span: Indices, floor: Array, nets: Array) -> Stable:
    """`nets` is (net, row, column, xyz), with a net for each of `span` or one for all."""
    moments, _ = _turning(body, spans.only(span[:, None, None]), nets)
    negative = moments < 0
    down, across = (np.argwhere(np.diff(negative, axis=axis)) for axis in (1, 2))
    net, row, column = np.concatenate([down, across]).T
    is_down = np.arange(len(net)) < len(down)
    start = nets[net % len(nets), row, column, None]
    run = nets[net % len(nets), row + is_down, column + ~is_down, None] - start
    crossing, sign = spans.only(span[net, None]), 2.0 * negative[net, row, column, None] - 1

    def up_at(part: Array) -> Array:
        return unit(start + part[..., None] * run)

    def moments_at(part: Array) -> Array:
        return sign * _turning(body, crossing, up_at(part))[0]

    low, high = narrowed(moments_at, np.zeros(sign.shape), np.ones(sign.shape), 2, _HALVINGS)
    # As for any root, the sides stand clear of an edge.
    sides = up_at(np.hstack([2 * low - high, 2 * high - low]))
    return _stable(body, spans, span[net], floor[net], sides)


def _nets_around(up: Array, mesh: float) -> Array:
    first = unit(cross(up, np.array([1.0, 0.0, 0.0])))
    steps = (mesh * _WINDOW[:, None] * each[:, None] for each in (first, cross(up, first)))
    return unit(up[:, None, None] + next(steps)[:, None] + next(steps)[:, :, None])


def _floors(up: Array, heights: Array, starts: list[tuple[Array, float]], near: float) -> Array:
    """For the poses of one span, of which the last hangs. Infinite for those it never gets into.

    The hook never sinks. Where a curve ends, the wall falls onto one of the nearest that have the
    hook as high. In the end it is on the one that leads to the hang.
    """
    neighbours, rises = up @ up.T > np.cos(near), heights > heights[:, None]
    is_end, floors = ~(neighbours & rises).any(axis=1), np.full(len(up), np.inf)
    is_end[-1], falls = False, [(*start, False) for start in starts]
    while falls:
        start, floor, has_risen = falls.pop()
        away = np.where(heights > floor, np.arccos(np.clip(up @ start, -1, 1)), np.inf)
        lands = away <= _FURTHER_FALL * away.min() + near
        lands[-1] |= has_risen
        offered = np.where(lands, floor, np.inf)
        while len(front := np.flatnonzero((offered < heights) & (offered < floors))):
            fresh = front[is_end[front] & (floors[front] == np.inf)]
            falls += [(up[end], heights[end], True) for end in fresh]
            floors[front] = offered[front]
            passed_on = np.where(rises[front], heights[front, None], floors[front, None])
            offered = passed_on.min(axis=0, where=neighbours[front], initial=np.inf)
    return floors


def rolled_up(body: Body, spans: Spans) -> Array:
    """`up` once the body has rolled beneath its supports."""
    to_axis = spans.start + spans.hook_along[:, None] * spans.axis - body.centre
    outwards = unit(to_axis - dot(to_axis, spans.axis)[:, None] * spans.axis)
    return unit(to_axis + spans.hook_beside[:, None] * outwards)


def _reached(found: Stable, ends: Array, lowest: Array, mesh: float) -> Stable:
    """Of one span. `ends` is `up` on each face and in the hang, with the hook's `lowest` there."""
    up, heights = np.vstack([found.up, ends[-1]]), np.append(found.hook_height, np.inf)
    starts = list(zip(ends[:-1], lowest[:-1], strict=True))
    floors = _floors(up, heights, starts, _NEIGHBOURS * mesh)[:-1]
    return replace(found, floor=floors).only(floors < np.inf)


def _peaks(body: Body, lifts: Lifts, found: Stable, loading: Loading) -> Stable:
    """Of each sling's angle, and of its force while the pull is lateral, nearly so, or not."""
    poses = found.poses(lifts)
    forces = poses.hook_share[:, None] * per_hook_force(poses, lifts.slung.least_share)
    angles = angles_of(poses.directions, lifts.slung.anchors.only(poses.layout))
    beyond = angles.lateral_deg - loading.lateral_from_deg
    kinds = beyond > 0, beyond > -NEARLY_LATERAL_DEG, beyond <= 0
    forces = np.hstack([*(forces * kind for kind in kinds), angles.along_deg * (forces > 0)])
    at = found.span, (np.arccos(np.clip(found.up @ body.lying[0], -1, 1)) / _SECTOR).astype(int)
    highest = np.zeros((len(lifts.layout), _SECTORS, forces.shape[1]))
    np.fmax.at(highest, at, forces)
    is_peak = (forces == highest[at]) & (forces > _NEAR_HIGHEST * highest.max(axis=1)[found.span])
    rows, columns = is_peak.nonzero()
    # Of equal forces, one is enough.
    alike = np.ravel_multi_index((at[0][rows], at[1][rows], columns), highest.shape)
    return found.only(np.unique(rows[np.unique(alike, return_index=True)[1]]))


def _on_the_way(
    body: Body, spans: Spans, rows: Indices, mesh: float
) -> tuple[Stable, Array, Array]:
    """On the first nets. With them the `ends` and the `lowest` of each of these rows."""
    ground = Ground(hull=body.hull, lying=body.lying[0])
    ends = np.stack(np.broadcast_arrays(*body.lying, rolled_up(body, spans.only(rows))), axis=1)
    lowest = _hook_height(body, spans.only(rows[:, None]), ends)
    lowest[:, -1] = 0.0
    # No line of a net runs along the axis or the upright wall, where many roots lie.
    half = round(np.pi / mesh)
    elevations = np.arange(0.5, min(half // 2 * len(body.lying) + 1, half))[:, None] * mesh
    nets = [ground.up_at(elevations, np.arange(-half - 0.5, half) * mesh)]
    if mesh <= _MESH:
        nets.append(ground.up_at(*_UPRIGHT))
    every = joined([_on_nets(body, spans, rows, lowest[:, -1], net[None]) for net in nets])
    own = enumerate(every.only(every.span == row) for row in rows)
    return joined([_reached(each, ends[i], lowest[i], mesh) for i, each in own]), ends, lowest


def _with_peaks(body: Body, lifts: Lifts, rows: Indices, loading: Loading) -> Poses:
    found, ends, lowest = _on_the_way(body, lifts.spans, rows, _MESH)
    for look in range(1, _CLOSER_LOOKS + 1):
        peaks = _peaks(body, lifts, found, loading)
        # The first stretch and the last may be shorter than a mesh, so the ends get a look too.
        nets = _nets_around(np.vstack([peaks.up, *ends]), _MESH / _FINER**look)
        span = np.append(peaks.span, rows.repeat(ends.shape[1]))
        floor = np.append(peaks.floor, lowest)
        found = joined([found, _on_nets(body, lifts.spans, span, floor, nets)])
    return found.poses(lifts)


def _in_lots(rows: Indices) -> list[Indices]:
    return [rows[i : i + _SPANS_AT_ONCE] for i in range(0, len(rows), _SPANS_AT_ONCE)]


def askew_poses(body: Body, lifts: Lifts, rows: Indices, loading: Loading) -> list[Poses]:
    """From lying on either face until the wall hangs, for these rows of `lifts`."""
    return [_with_peaks(body, lifts, lot, loading) for lot in _in_lots(rows)]


def sample_of_the_way(body: Body, spans: Spans) -> list[Stable]:
    """The ground bears most where a curve begins, so the least share on each face is looked at."""
    sample = []
    for lot in _in_lots(np.arange(len(spans.length))):
        found = _on_the_way(body, spans, lot, _SAMPLE_MESH)[0]
        order = found.hook_share.argsort()
        face = 2 * found.span + (found.up @ body.lying[0] > 0)
        least = found.only(order[np.unique(face[order], return_index=True)[1]])
        nets = _nets_around(least.up, _SAMPLE_MESH / _FINER)
        sample += [found, _on_nets(body, spans, least.span, least.floor, nets)]
    return sample
