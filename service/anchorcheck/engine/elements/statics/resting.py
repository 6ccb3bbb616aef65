"""Single poses of a tilt: their forces, and the bounds that they give a search."""

import math
from dataclasses import dataclass

import numpy as np

from anchorcheck.engine.elements.statics.body import (
    UP,
    Array,
    Body,
    Indices,
    Mask,
    joined,
    rows_of,
    size,
)
from anchorcheck.engine.elements.statics.hanging import Hanging
from anchorcheck.engine.elements.statics.lifts import (
    STEEP,
    STRIDE,
    Loading,
    lifts_of,
    on_the_ground,
)
from anchorcheck.engine.elements.statics.pivoting import Ground, stable_equilibria
from anchorcheck.engine.elements.statics.pulls import angles_of

_NEAR_ENOUGH = 0.98
_TELLING_DEG = [0.0, 40.0, 55.0, 65.0, 75.0]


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


def resting(body: Body, hanging: Hanging, layouts: Indices, elevations_deg: list[float]) -> Resting:
    """At each of these elevations, from lying on either face."""
    wanted = np.zeros(len(hanging.up), bool)
    wanted[layouts] = True
    lifts, parts = lifts_of(hanging, wanted), []
    for lying in body.lying:
        ground = Ground(hull=body.hull, lying=lying)
        found = stable_equilibria(ground, body.centre, lifts.spans, np.radians([elevations_deg]))
        poses = lifts.poses(found.span, found.stance, share := found.share_of(body.centre))
        along_slings = share[:, None] * poses.shares / np.cos(np.radians(poses.plumb_deg))
        rising = on_the_ground(found, body.centre, share) & (np.abs(found.azimuth) < STEEP + STRIDE)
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
