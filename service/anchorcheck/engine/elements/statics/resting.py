"""Single poses of a tilt: their forces, and the bounds that they give a search."""

import math

import numpy as np

from anchorcheck.engine.elements.statics.askew import Stable, sample_of_the_way
from anchorcheck.engine.elements.statics.body import (
    UP,
    Array,
    Body,
    Indices,
    Mask,
    Rows,
    cross,
    dot,
    joined,
    size,
)
from anchorcheck.engine.elements.statics.hanging import Hanging
from anchorcheck.engine.elements.statics.lifts import (
    STEEP,
    STRIDE,
    Lifts,
    Loading,
    lifts_of,
    on_the_ground,
)
from anchorcheck.engine.elements.statics.pivoting import Equilibria, Ground, stable_equilibria
from anchorcheck.engine.elements.statics.pulls import angles_of

_NEAR_ENOUGH = 0.98
_TELLING_DEG = [0.0, 40.0, 55.0, 65.0, 75.0]
# Concrete that is no further from the ground than this bears on it.
TOUCHING_MM = 5.0
# A shorter edge of the hull may be noise, and says nothing of the foot's direction.
_SHORTEST_EDGE_MM = 100.0


class Resting(Rows, frozen=True):
    """The forces on a body with one edge on the ground, as parts of its weight, pose by pose."""

    layout: Indices
    # Which of the elevations.
    step: Indices
    # As in `Poses`.
    real: Mask
    slings: Array
    reaction: Array
    # The two ends of the edge that bears, and where between them its force acts.
    corners: Array
    between: Array
    # Away from the ground, or at rest from the mould's side.
    clear: Array


def _bearing_edge(hull: Array, found: Equilibria | Stable, clear: Array) -> tuple[Array, Array]:
    """A foot that is straight but for noise bears over its length, not on its two lowest bumps."""
    stance, heights = found.stance, clear @ hull.T
    across = cross(stance.up, stance.uphill)
    touching = heights <= heights.min(axis=1, keepdims=True) + TOUCHING_MM
    along = (across @ hull.T - dot(across, stance.pivot)[:, None]) * touching
    ends = np.column_stack([along.min(axis=1, initial=0), along.max(axis=1, initial=1e-6)])
    edge = found.corners[:, 1] - found.corners[:, 0]
    length = dot(edge, across)[:, None]
    run = np.divide(edge, length, out=across, where=np.abs(length) > _SHORTEST_EDGE_MM)
    return stance.pivot[:, None] + ends[..., None] * run[:, None], -ends[:, 0] / np.ptp(ends, 1)


def _forces(
    body: Body, lifts: Lifts, found: Equilibria | Stable, share: Array, step: Indices, clear: Array
) -> Resting:
    poses = lifts.poses(found.span, found.stance, share)
    along_slings = share[:, None] * poses.shares / np.cos(np.radians(poses.plumb_deg))
    corners, between = _bearing_edge(body.hull, found, clear)
    return Resting(
        layout=poses.layout,
        step=step,
        real=poses.real,
        slings=along_slings[..., None] * poses.directions,
        reaction=(1 - share[:, None]) * found.stance.up,
        corners=corners,
        between=between,
        clear=clear,
    )


def _on_its_foot(found: Equilibria, rising: Mask, elevations: Array, count: int) -> Mask:
    """Not on its side edge, unless it starts so far askew, as a steep or pointed foot makes it."""
    aside, furthest = np.abs(found.azimuth), np.full(count, STEEP)
    low = rising & (elevations < STEEP)
    np.maximum.at(furthest, found.span[low], aside[low])
    reached: Mask = rising & (aside < furthest[found.span] + STRIDE)
    return reached


def resting(
    body: Body,
    hanging: Hanging,
    layouts: Indices,
    elevations_deg: list[float],
    whole_way: int | None = None,
) -> Resting:
    """At each of these elevations, from lying on either face.

    The step `whole_way` also stands for poses from all along the tilt.
    """
    wanted = np.zeros(len(hanging.up), bool)
    wanted[layouts] = True
    lifts, parts = lifts_of(hanging, wanted), []
    # How it starts decides which of the steep poses it reaches.
    elevations = np.radians(elevations_deg if 0 in elevations_deg else [*elevations_deg, 0.0])
    for lying in body.lying:
        ground = Ground(hull=body.hull, lying=lying)
        found = stable_equilibria(ground, body.centre, lifts.spans, elevations[None])
        rising = on_the_ground(found, body.centre, share := found.share_of(body.centre))
        rising = _on_its_foot(found, rising, raised := elevations[found.step], len(lifts.layout))
        clear = np.where(raised[:, None] == 0, found.stance.uphill, found.stance.up)
        whole = _forces(body, lifts, found, share, found.step, clear)
        parts.append(whole.only(rising & (found.step < len(elevations_deg))))
    if whole_way is not None:
        for each in sample_of_the_way(body, lifts.spans):
            step = np.full(len(each.span), whole_way)
            parts.append(_forces(body, lifts, each, each.hook_share, step, each.up))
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
