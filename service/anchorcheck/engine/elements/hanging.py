"""How an element hangs in one stage: each anchor's share and angles, and the rules on that."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from anchorcheck.engine.checks import Check, RuleKind
from anchorcheck.engine.elements.boundary import HAIR_MM, unit_vectors
from anchorcheck.engine.elements.job import PlannedStage
from anchorcheck.engine.elements.polygons import Array
from anchorcheck.engine.elements.shapes import Shape
from anchorcheck.engine.elements.sites import SURFACE_MM, Layouts, Surroundings
from anchorcheck.engine.elements.statics import (
    IN_LINE_MM,
    Sharing,
    Slings,
    lying,
    slings,
    with_rollers,
)
from anchorcheck.engine.lifting.records import BEAM, TILT_UP, WALL

_BALANCED = "TP07-22-2, 4.4.3"
CENTRE_OF_GRAVITY = RuleKind("centre_of_gravity", "mm", _BALANCED)
STABILITY = RuleKind("stability", "mm", _BALANCED)
SLACK_SLING = RuleKind("slack_sling", None, _BALANCED)
SLING_LENGTH = RuleKind("sling_length", "mm", "Geometry of the slings")
SLING_CLEARANCE = RuleKind("sling_clearance", "mm", "Geometry of the slings")

_LEAST_SHARE = 0.01
_LEAST_PENDULUM_MM = 10.0


@dataclass(frozen=True, slots=True)
class Hanging:
    """`checks` and `lever` have a row per layout. The other arrays are (layout, anchor)."""

    checks: list[Check]
    slings: Slings
    in_line: NDArray[np.bool_]
    # The worst of every way and, in tilting, of lying and standing.
    share: Array
    plumb_deg: Array
    from_axis_deg: Array
    lateral_deg: Array
    # The height at which the slings' resultant acts.
    lever: Array


def _highest(shares: Array) -> Array:
    highest: Array = np.fmax.reduce(shares, axis=1)
    return highest


def _lowest_resultant(shares: Array, heights: Array) -> Array:
    lowest: Array = np.fmin.reduce((shares * heights[:, None]).sum(axis=2), axis=1)
    return lowest


def _clearance(shape: Shape, x: Array, heights: Array, lean: Array, lengths: Array) -> Check:
    """A sling from a low part of a wall or cross-section may run into a higher part."""
    points = np.stack([x, heights], axis=-1).reshape(-1, 2)
    directions = unit_vectors(90 - lean).reshape(-1, 2)
    free, _ = shape.boundary.reach(points, directions, -HAIR_MM, HAIR_MM, SURFACE_MM)
    free = free.reshape(x.shape)
    rows, worst = np.arange(len(x)), np.where(free < lengths, free, np.inf).argmin(axis=1)
    provided: Any = free[rows, worst]
    required: Any = lengths[rows, worst]
    # A sling that lies flat is too short, which is a rule of its own.
    blocked = (provided < required) & (np.abs(lean).max(axis=1) < 89.9)
    return Check(SLING_CLEARANCE, blocked, ~blocked, required, provided)


def _checks(sharing: Sharing, hung: Slings, pendulum: Any, length: float | None) -> list[Check]:
    values: Any = sharing.outside_mm, sharing.weights.min(axis=(1, 2)), hung.shortest
    outside, least, shortest = values
    if sharing.determinate:
        slack = SLACK_SLING.at_least(least, _LEAST_SHARE, sharing.weights.shape[2] > 1)
    else:
        no_way: Any = np.isnan(sharing.weights).all(axis=(1, 2))
        slack = Check(SLACK_SLING, no_way, ~no_way, _LEAST_SHARE, least)
    return [
        CENTRE_OF_GRAVITY.at_most(outside, IN_LINE_MM if sharing.in_line else 0.0),
        slack,
        STABILITY.at_least(pendulum, _LEAST_PENDULUM_MM, sharing.in_line & np.isfinite(pendulum)),
        SLING_LENGTH.at_least(length or 0.0, shortest, length is not None),
    ]


def _in_beam(pull: Array, plumb: Array, axis_deg: Array) -> tuple[Array, Array, Array]:
    """Each sling's angle from its anchor's axis, and its lean and part of its length across."""
    beta, axis = np.radians(plumb), np.radians(axis_deg)
    across, up = np.sin(beta) * pull[..., 1], np.cos(beta)
    from_axis = np.degrees(np.arccos(np.clip(across * np.sin(axis) + up * np.cos(axis), -1, 1)))
    lean = np.degrees(np.arctan2(across, up))
    return np.where(axis == 0, plumb, from_axis), lean, np.hypot(across, up)


def hang(
    shape: Shape,
    layouts: Layouts,
    is_plate: Any,
    around: Surroundings,
    sharing: Sharing,
    stage: PlannedStage,
) -> Hanging:
    angle, length = stage.rigging.sling_angle_deg, stage.rigging.sling_length_mm
    plan, heights, one_hook = layouts.plan, around.heights, angle != 0
    to_hook = sharing.hook[:, None] - plan
    runs = np.linalg.norm(to_hook, axis=-1)
    pull = np.where(runs[..., None] > 0, to_hook / runs[..., None], [1.0, 0.0])
    hung = slings(sharing.weights, runs, heights, angle, length)
    weights = with_rollers(sharing, hung.lengths) if one_hook else sharing.weights
    if weights is not sharing.weights:
        hung = slings(weights, runs, heights, angle, length)
    lever = _lowest_resultant(weights, heights)
    pendulum = lever - shape.centre_height
    checks = _checks(sharing, hung, pendulum, length)

    share, plumb, from_axis = _highest(hung.shares), hung.plumb_deg, hung.plumb_deg
    if shape.member == WALL:
        lean = np.sign(to_hook[..., 0]) * plumb
        from_axis = np.abs(lean - around.lean_deg).round(9)
        checks.append(_clearance(shape, plan[..., 0], heights, lean, hung.lengths))
        # The wall swings until its centre of gravity is below the anchors.
        lateral = np.degrees(np.arctan2(shape.eccentricity, np.abs(pendulum)))[:, None] + 0 * runs
    elif shape.member == BEAM:
        from_axis, lean, seen = _in_beam(pull, plumb, around.lean_deg)
        checks.append(_clearance(shape, plan[..., 1], heights, lean, hung.lengths * seen))
        lateral = np.where(is_plate, 0.0, np.abs(lean - around.lean_deg).round(9))
    else:
        plane = unit_vectors(layouts.plane_deg)
        in_plane = np.tan(np.radians(plumb)) * np.abs((pull * plane).sum(axis=-1))
        lateral = np.where(is_plate, 0.0, np.degrees(np.arctan(in_plane)).round(9))
    if stage.kind == TILT_UP and shape.member == WALL and one_hook and np.ptp(heights, 1).any():
        hung, flattest = lying(weights, hung, -to_hook[..., 0])
        lever = np.fmin(lever, _lowest_resultant(hung.shares, heights))
        share, plumb = np.fmax(share, _highest(hung.shares)), np.maximum(plumb, flattest)
    if stage.kind == TILT_UP:
        from_axis = np.maximum(from_axis, plumb)
    share = np.maximum(share, sharing.least_share)
    in_line = np.broadcast_to(sharing.narrow[:, None], share.shape)
    return Hanging(checks, hung, in_line, share, plumb, from_axis, lateral, lever)
