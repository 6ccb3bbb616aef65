"""Follows a body from lying flat until it hangs, on the slings with which it then hangs."""

import math
from dataclasses import dataclass, replace

import numpy as np

from anchorcheck.engine.elements.statics.body import (
    UP,
    Array,
    Body,
    Indices,
    Mask,
    dot,
    joined,
    rows_of,
    size,
)
from anchorcheck.engine.elements.statics.hanging import Hanging
from anchorcheck.engine.elements.statics.pivoting import (
    ALL_AROUND,
    Equilibria,
    Ground,
    Spans,
    Stance,
    spans_of,
    stable_equilibria,
)
from anchorcheck.engine.elements.statics.pulls import (
    Angles,
    Poses,
    Pulls,
    angles_of,
    per_hook_force,
    poses_of,
    widest,
    worst_pulls,
)
from anchorcheck.engine.elements.statics.slings import Slung

_ELEVATIONS = np.radians([[0, 1, 2.5, *range(5, 81, 5), 82.5, 85, 87.5, 89]])
# Each peak of a force is looked at again, this often and five times as finely each time.
_CLOSER_LOOKS = 3
_BETWEEN_STEPS = 1.001
# The hook is taken to stay where it is on a roller's rope. Its travel adds less than this.
_ROLLER_TRAVEL = 1.02
# A steep wall also balances on its side edge, where it never gets if it was raised on its foot.
# From this elevation on, a pose must therefore lie within one stride of those before it.
_STEEP = np.radians(45.0)
_STRIDE = np.radians(15.0)
# Of the way from hanging to standing on the foot. The forces peak near the first.
_WHILE_STANDING = np.linspace(0, 1, 31)[1:] ** 2 * (1 - 1e-4)
_NEAR_ENOUGH = 0.98
_TELLING_DEG = [0.0, 40.0, 55.0, 65.0, 75.0]


@dataclass(frozen=True, slots=True, kw_only=True)
class Loading:
    """As multiples of the weight. Adhesion acts only at the first instant, and without ψ."""

    dynamic_factor: float
    adhesion: float
    # Beyond this lateral angle a pose belongs to tilting, and up to it to the upright body.
    lateral_from_deg: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Tilting:
    lateral: Pulls
    upright: Pulls
    # Per layout: the most that a spreader beam leans while it follows the anchors.
    spreader_lean_deg: Array


@dataclass(frozen=True, slots=True, kw_only=True)
class Resting:
    """The forces on a body with one edge on the ground, as parts of its weight, pose by pose."""

    layout: Indices
    # Which of the elevations.
    step: Indices
    # As in `Poses`.
    real: Mask
    slings: Array
    reaction: Array
    # As in `Equilibria`.
    corners: Array
    between: Array


@dataclass(frozen=True, slots=True, kw_only=True)
class _Lifts:
    """One row for each way on two supports of each layout."""

    slung: Slung
    layout: Indices
    parts: Array
    over_rollers: Mask
    spans: Spans
    # The vertical, once the body hangs.
    up: Array

    def poses(self, rows: Indices, stance: Stance, hook_share: Array) -> Poses:
        layout, spans, hook = self.layout[rows], self.spans.only(rows), None
        part = np.where(spans.length > 0, stance.along / spans.length, 0.0)[:, None]
        weights = (1 - part) * self.parts[rows, 0] + part * self.parts[rows, 1]
        if self.slung.hook is not None:
            reach = size(self.slung.hook[layout] - stance.resultant)
            hook = stance.resultant + reach[:, None] * stance.up
        points = self.slung.anchors.points[layout]
        poses = poses_of(layout, points, weights, stance.up, hook, hook_share)
        if not self.over_rollers.any():
            return poses
        # A roller travels along its rope until the pair's forces are equal. Each gets the higher.
        upright, pairs = np.cos(np.radians(poses.plumb_deg)), self.parts[rows] > 0
        of_pairs = (pairs * (poses.shares / upright)[:, None]).max(axis=2, keepdims=True)
        evened = (pairs * of_pairs).max(axis=1) * upright * _ROLLER_TRAVEL
        rolled = self.over_rollers[rows]
        return replace(poses, shares=np.where(rolled[:, None], evened, poses.shares), real=~rolled)


def _lifts(hanging: Hanging, wanted: Mask) -> _Lifts:
    slung = hanging.slung
    bearing = np.concatenate([ways.bearing for ways in slung.on_two], axis=1)
    supports = np.concatenate([ways.supports for ways in slung.on_two], axis=1)
    parts = np.concatenate([ways.parts for ways in slung.on_two], axis=1)
    layout, way = np.nonzero(wanted[:, None] & (bearing > -1e-9).all(axis=2))
    hook = None if slung.hook is None else slung.hook[layout]
    spans = spans_of(supports[layout, way], bearing[layout, way], hook)
    over_rollers = way >= slung.on_two[0].bearing.shape[1]
    return _Lifts(
        slung=slung,
        layout=layout,
        parts=parts[layout, way],
        over_rollers=over_rollers,
        spans=spans,
        up=hanging.up[layout],
    )


def _on_the_ground(found: Equilibria, centre: Array, share: Array) -> Mask:
    """The hook pulls, the ground pushes, and the body has not yet tipped onto its foot."""
    return (found.stance.arm(centre) > 0) & (share > 0) & (share <= 1)


def _reached(found: Equilibria, rising: Mask, count: int) -> Mask:
    reached, furthest, aside = rising.copy(), np.full(count, np.inf), np.abs(found.azimuth)
    if not (rising & (aside > _STRIDE)).any():
        return reached
    for step in np.flatnonzero(_ELEVATIONS[0] >= _STEEP):
        here = np.flatnonzero(rising & (found.step == step))
        reached[here] = aside[here] <= furthest[found.span[here]] + _STRIDE
        here = here[reached[here]]
        furthest[found.span[here]] = 0.0
        np.maximum.at(furthest, found.span[here], aside[here])
    return reached


def _breaking_free(body: Body, ground: Ground, lifts: _Lifts, adhesion: float) -> Poses:
    centre = (body.centre + adhesion * body.face_centre) / (1 + adhesion)
    found = stable_equilibria(ground, centre, lifts.spans, np.zeros((1, 1)))
    poses = lifts.poses(found.span, found.stance, found.share_of(body.centre))
    poses = replace(poses, adhesion_share=found.share_of(body.face_centre))
    return poses.only(_on_the_ground(found, centre, found.share_of(centre)))


def _standing(
    body: Body, ground: Ground, lifts: _Lifts, found: Equilibria, rising: Mask
) -> list[Poses]:
    """Having tipped onto a foot that is not level, it turns about a corner until it lifts off."""
    last = np.full(len(lifts.layout), -1)
    np.maximum.at(last, found.span[rising], found.step[rising])
    hung = ground.azimuth_of(lifts.up)[found.span]
    askew = rising & (found.step == last[found.span]) & (np.abs(found.azimuth - hung) > 1e-5)
    if not askew.any():
        return []
    rows = np.repeat(found.span[askew], len(_WHILE_STANDING))
    azimuth = (hung[askew, None] + np.outer((found.azimuth - hung)[askew], _WHILE_STANDING)).ravel()
    stance = ground.stance(lifts.spans.only(rows), np.full(len(rows), np.pi / 2), azimuth)
    across = ground.across(azimuth)
    share = dot(body.centre - stance.pivot, across) / dot(stance.resultant - stance.pivot, across)
    return [lifts.poses(rows, stance, share).only((share > 0) & (share < 1))]


def _evenly(low: Array, high: Array, parts: int) -> Array:
    return low[:, None] + np.arange(parts + 1) * ((high - low) / parts)[:, None]


def _peaks(
    found: Equilibria, rising: Mask, forces: Array, elevations: Array, count: int
) -> tuple[Indices, Array, Array]:
    """For each peak of a sling's force: its span, and the elevations and azimuths around it."""
    at, grid = (found.span[rising], found.step[rising]), (count, elevations.shape[1])
    table = np.zeros((*grid, forces.shape[1]))
    np.fmax.at(table, at, forces)
    inner = table[:, 1:-1]
    span, before = np.nonzero(((inner > table[:, :-2] + 1e-7) & (inner >= table[:, 2:])).any(2))
    if not len(span):
        return span, elevations, elevations
    least, most = np.full(grid, np.inf), np.full(grid, -np.inf)
    np.minimum.at(least, at, found.azimuth[rising])
    np.maximum.at(most, at, found.azimuth[rising])
    around = span[:, None], before[:, None] + np.arange(3)
    low, high = (elevations[span % len(elevations), before + i] for i in (0, 2))
    left, right = least[around].min(axis=1) - _STRIDE, most[around].max(axis=1) + _STRIDE
    return span, _evenly(low, high, 10), _evenly(left, right, 5)


def _arc(body: Body, ground: Ground, lifts: _Lifts, loading: Loading) -> list[Poses]:
    slung, rows, arc = lifts.slung, np.arange(len(lifts.layout)), []
    elevations, azimuths = _ELEVATIONS, ALL_AROUND
    for look in range(_CLOSER_LOOKS + 1):
        found = stable_equilibria(ground, body.centre, lifts.spans.only(rows), elevations, azimuths)
        rising = _on_the_ground(found, body.centre, share := found.share_of(body.centre))
        if look:
            share = share * _BETWEEN_STEPS
        else:
            rising = _reached(found, rising, len(rows))
            arc += _standing(body, ground, lifts, found, rising)
        arc.append(poses := lifts.poses(rows[found.span], found.stance, share).only(rising))
        if look == _CLOSER_LOOKS:
            break
        angles = angles_of(poses.directions, slung.anchors.only(poses.layout))
        forces = poses.hook_share[:, None] * per_hook_force(poses, slung.least_share)
        lateral = forces * (angles.lateral_deg > loading.lateral_from_deg)
        spans, elevations, azimuths = _peaks(found, rising, lateral, elevations, len(rows))
        rows = rows[spans]
        if not len(rows):
            break
    return arc


def _hook_force(poses: Poses, loading: Loading) -> Array:
    held_back = poses.hook_share + loading.adhesion * poses.adhesion_share
    return np.maximum(loading.dynamic_factor * poses.hook_share, held_back)[:, None]


def _spreader_lean(poses: Poses, slung: Slung) -> Array:
    lean = np.zeros(len(slung.line))
    if slung.hook is None:
        points = slung.anchors.points[poses.layout]
        # Each sling's upper end is as high above its anchor as in the level hang.
        tops = dot(points, poses.directions - UP)
        span = np.ptp(dot(points, slung.line[poses.layout, None]), axis=1)
        np.fmax.at(lean, poses.layout, np.degrees(np.arctan2(np.ptp(tops, axis=1), span)))
    return lean


def tilt(body: Body, hanging: Hanging, loading: Loading, wanted: Mask) -> Tilting:
    """A layout that is not `wanted`, or cannot rest on the ground, takes the whole weight."""
    slung, least = hanging.slung, hanging.slung.least_share
    lifts, parts = _lifts(hanging, wanted), []
    for lying in body.lying:
        ground = Ground(hull=body.hull, lying=lying)
        if loading.adhesion:
            parts.append(_breaking_free(body, ground, lifts, loading.adhesion))
        parts += _arc(body, ground, lifts, loading)
    on_ground = joined(parts)
    without = np.bincount(on_ground.layout, minlength=len(least)) == 0
    whole = hanging.poses.only(without[hanging.poses.layout])
    poses = joined([on_ground, replace(whole, adhesion_share=whole.hook_share)])

    angles = angles_of(poses.directions, slung.anchors.only(poses.layout))
    per_hook = per_hook_force(poses, least)
    forces = _hook_force(poses, loading) * per_hook
    lateral = (angles.lateral_deg > loading.lateral_from_deg) | without[poses.layout, None]
    highest = np.zeros(slung.anchors.points.shape[:2])
    np.fmax.at(highest, poses.layout, lateral * forces)
    # Lateral pull is the weakest direction, so it answers for the angle of a smaller upright pull.
    upright = ~lateral & (forces > highest[poses.layout])
    none = np.zeros_like(highest)
    start = Angles(along_deg=none, lateral_deg=none, from_axis_deg=none, heading=hanging.directions)
    while_tilted = widest(poses.layout, angles, ~upright & (poses.shares > 1e-9), start)

    stands = ~lateral.all(axis=1)
    standing = replace(poses.only(stands), adhesion_share=np.zeros(stands.sum()))
    hanging_forces = per_hook_force(hanging.poses, least)
    standing_forces = (~lateral * poses.hook_share[:, None] * per_hook)[stands]
    return Tilting(
        lateral=worst_pulls(poses, lateral * forces, least, while_tilted),
        upright=worst_pulls(
            joined([hanging.poses, standing]),
            np.concatenate([hanging_forces, standing_forces]),
            least,
            widest(poses.layout, angles, upright, hanging.pulls.angles),
        ),
        spreader_lean_deg=_spreader_lean(on_ground, slung),
    )


def resting(body: Body, hanging: Hanging, layouts: Indices, elevations_deg: list[float]) -> Resting:
    """At each of these elevations, from lying on either face."""
    wanted = np.zeros(len(hanging.up), bool)
    wanted[layouts] = True
    lifts, parts = _lifts(hanging, wanted), []
    for lying in body.lying:
        ground = Ground(hull=body.hull, lying=lying)
        found = stable_equilibria(ground, body.centre, lifts.spans, np.radians([elevations_deg]))
        poses = lifts.poses(found.span, found.stance, share := found.share_of(body.centre))
        along_slings = share[:, None] * poses.shares / np.cos(np.radians(poses.plumb_deg))
        rising = _on_the_ground(found, body.centre, share) & (
            np.abs(found.azimuth) < _STEEP + _STRIDE
        )
        whole = Resting(
            layout=poses.layout,
            step=found.step,
            real=poses.real,
            slings=along_slings[..., None] * poses.directions,
            reaction=(1 - share[:, None]) * found.stance.up,
            corners=found.corners,
            between=found.between,
        )
        parts.append(rows_of(whole, rising))
    return joined(parts)


def least_lateral_forces(body: Body, hanging: Hanging, layouts: Indices, loading: Loading) -> Array:
    """(layout, anchor), of ψ G. These are a few of the poses that `tilt` goes through."""
    found, forces = (
        resting(body, hanging, layouts, _TELLING_DEG),
        np.zeros(hanging.directions.shape[:2]),
    )
    angles = angles_of(found.slings, hanging.slung.anchors.only(found.layout))
    lateral = angles.lateral_deg > loading.lateral_from_deg
    np.fmax.at(forces, found.layout, lateral * size(found.slings))
    return forces


def least_hook_share(body: Body, heights: Array, loading: Loading) -> Array:
    """Of ψ G, for slings that lift at these heights, while the pull is lateral.

    It holds on a level foot, and is near enough on any other to sort out hopeless layouts.
    """
    found, (centre, face) = np.zeros(heights.shape), (body.centre, body.face_centre)
    steepest = math.radians(90 - loading.lateral_from_deg - 1)
    for lying in body.lying:
        for elevation, adhesion in ((1e-3, loading.adhesion), (steepest, 0.0)):
            cos, sin = math.cos(elevation), math.sin(elevation)
            up, uphill = np.array([[cos, sin], [-sin, cos]]) @ (lying, UP)
            pivot = body.hull[(body.hull @ up).argmin()]
            of_weight, of_face = (((centre, face) - pivot) @ uphill).tolist()
            if of_weight > 0:
                arm = of_weight + (heights - centre[2]) * uphill[2]
                moment = max(of_weight, (of_weight + adhesion * of_face) / loading.dynamic_factor)
                found = np.maximum(found, np.where(arm > of_weight, moment / arm, 0))
    return found * _NEAR_ENOUGH
