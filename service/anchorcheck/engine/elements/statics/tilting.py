"""Follows a body from lying flat until it hangs, on the slings with which it then hangs."""

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from anchorcheck.engine.elements.statics.askew import askew_poses, rolled_up
from anchorcheck.engine.elements.statics.body import UP, Array, Body, Indices, Mask, dot, joined
from anchorcheck.engine.elements.statics.hanging import Hanging
from anchorcheck.engine.elements.statics.lifts import (
    NEARLY_LATERAL_DEG,
    STEEP,
    STRIDE,
    Lifts,
    Loading,
    lifts_of,
    on_the_ground,
)
from anchorcheck.engine.elements.statics.pivoting import (
    ON_AXIS,
    Equilibria,
    Ground,
    stable_equilibria,
)
from anchorcheck.engine.elements.statics.pulls import (
    Angles,
    Poses,
    Pulls,
    angles_of,
    per_hook_force,
    widest,
    worst_pulls,
)
from anchorcheck.engine.elements.statics.slings import Slung

_ELEVATIONS = np.radians([[0, 1, 2.5, *range(5, 81, 5), 82.5, 85, 87.5, 89]])
# Each peak of a force is looked at again, this often and five times as finely each time.
_CLOSER_LOOKS = 3
_BETWEEN_STEPS = 1.001
# An azimuth below this is that of a wall which rises squarely.
_SQUARE = 1e-5


class Tilting(Struct, frozen=True, kw_only=True):
    lateral: Pulls
    upright: Pulls
    # Per layout: the most that a spreader beam leans while it follows the anchors.
    spreader_lean_deg: Array


def _reached(found: Equilibria, rising: Mask, count: int) -> Mask:
    reached, furthest, aside = rising.copy(), np.full(count, np.inf), np.abs(found.azimuth)
    if not (rising & (aside > STRIDE)).any():
        return reached
    for step in np.flatnonzero(_ELEVATIONS[0] >= STEEP):
        here = np.flatnonzero(rising & (found.step == step))
        reached[here] = aside[here] <= furthest[found.span[here]] + STRIDE
        here = here[reached[here]]
        furthest[found.span[here]] = 0.0
        np.maximum.at(furthest, found.span[here], aside[here])
    return reached


def _breaking_free(
    body: Body, ground: Ground, lifts: Lifts, found: Equilibria, adhesion: float
) -> Poses:
    """Adhesion that acts elsewhere than the weight leads to other equilibria than those `found`."""
    centre = (body.centre + adhesion * body.face_centre) / (1 + adhesion)
    if (body.centre != body.face_centre).any():
        found = stable_equilibria(ground, centre, lifts.spans, np.zeros((1, 1)))
    poses = lifts.poses(found.span, found.stance, found.share_of(body.centre))
    poses = replace(poses, adhesion_share=found.share_of(body.face_centre))
    return poses.only((found.step == 0) & on_the_ground(found, centre, found.share_of(centre)))


def _peaks(
    found: Equilibria, rising: Mask, forces: Array, elevations: Array, count: int
) -> tuple[Indices, Array]:
    """For each peak of a sling's force: its span, and finer elevations around it."""
    table = np.zeros((count, elevations.shape[1], forces.shape[1]))
    np.fmax.at(table, (found.span[rising], found.step[rising]), forces)
    inner = table[:, 1:-1]
    span, before = np.nonzero(((inner > table[:, :-2] + 1e-7) & (inner >= table[:, 2:])).any(2))
    if not len(span):
        return span, elevations
    low, high = (elevations[span % len(elevations), before + i, None] for i in (0, 2))
    return span, low + np.arange(11) * ((high - low) / 10)


def _arc(
    body: Body, ground: Ground, lifts: Lifts, found: Equilibria, loading: Loading
) -> tuple[list[Poses], Indices]:
    """And the spans that do not rise squarely, for which these poses are not enough."""
    slung, rows, arc = lifts.slung, np.arange(len(lifts.layout)), []
    elevations = _ELEVATIONS
    for look in range(_CLOSER_LOOKS + 1):
        rising = on_the_ground(found, body.centre, share := found.share_of(body.centre))
        if look:
            share = share * _BETWEEN_STEPS
        else:
            rising = _reached(found, rising, len(rows))
            askew = found.span[rising & (np.abs(found.azimuth) > _SQUARE)]
        arc.append(poses := lifts.poses(rows[found.span], found.stance, share).only(rising))
        if look == _CLOSER_LOOKS:
            break
        angles = angles_of(poses.directions, slung.anchors.only(poses.layout))
        forces = poses.hook_share[:, None] * per_hook_force(poses, slung.least_share)
        lateral = forces * (angles.lateral_deg > loading.lateral_from_deg)
        if not look:
            # A wall that has tipped onto its foot may be pulled laterally only between two steps.
            highest = np.zeros((len(rows), forces.shape[1]))
            np.fmax.at(highest, span := found.span[rising], lateral)
            nearly = angles.lateral_deg > loading.lateral_from_deg - NEARLY_LATERAL_DEG
            lateral = np.hstack([lateral, forces * nearly * (forces > highest[span])])
        spans, elevations = _peaks(found, rising, lateral, elevations, len(rows))
        rows = rows[spans]
        if not len(rows):
            break
        found = stable_equilibria(ground, body.centre, lifts.spans.only(rows), elevations, ON_AXIS)
    return arc, askew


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
    lifts, parts, without = lifts_of(hanging, wanted), [], np.zeros(len(least), bool)
    # A roll about a sloping line of anchors lifts one end of a level foot first.
    is_askew = (
        np.abs((rolled_up(body, lifts.spans) if body.lying[1:] else lifts.up)[:, 0]) > _SQUARE
    )
    for lying in body.lying:
        ground = Ground(hull=body.hull, lying=lying)
        found = stable_equilibria(ground, body.centre, lifts.spans, _ELEVATIONS)
        if loading.adhesion:
            parts.append(_breaking_free(body, ground, lifts, found, loading.adhesion))
            without |= np.bincount(parts[-1].layout, minlength=len(least)) == 0
        arc, askew = _arc(body, ground, lifts, found, loading)
        parts, is_askew[askew] = parts + arc, True
    on_ground = joined(parts + askew_poses(body, lifts, is_askew.nonzero()[0], loading))
    without |= np.bincount(on_ground.layout, minlength=len(least)) == 0
    whole = hanging.poses.only(without[hanging.poses.layout])
    poses = joined([on_ground, replace(whole, adhesion_share=whole.hook_share)])

    angles = angles_of(poses.directions, slung.anchors.only(poses.layout))
    hook_force = _hook_force(poses, loading)
    forces = hook_force * per_hook_force(poses, least)
    lateral = (angles.lateral_deg > loading.lateral_from_deg) | without[poses.layout, None]
    highest = np.zeros(slung.anchors.points.shape[:2])
    np.fmax.at(highest, poses.layout, lateral * forces)
    # Lateral pull is the weakest direction, so it answers for the angle of a smaller upright pull.
    upright = ~lateral & (forces > highest[poses.layout])
    none = np.zeros_like(highest)
    start = Angles(along_deg=none, lateral_deg=none, from_axis_deg=none, heading=hanging.directions)
    while_tilted = widest(poses.layout, angles, ~upright & (poses.shares > 1e-9), start)

    stands = np.asarray(~lateral.all(axis=1))
    standing = replace(poses.only(stands), adhesion_share=np.zeros(stands.sum()))
    weighing = [np.ones(hanging.poses.shares.shape), (~lateral * poses.hook_share[:, None])[stands]]
    return Tilting(
        lateral=worst_pulls(poses, lateral * hook_force, least, while_tilted),
        upright=worst_pulls(
            joined([hanging.poses, standing]),
            np.concatenate(weighing),
            least,
            widest(poses.layout, angles, upright, hanging.pulls.angles),
        ),
        spreader_lean_deg=_spreader_lean(on_ground, slung),
    )
