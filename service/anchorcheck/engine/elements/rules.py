"""The rules on how an element hangs. Where its balance is broken, it has no loads."""

import math
from collections.abc import Callable

import numpy as np
from msgspec.structs import replace

from anchorcheck.engine.core.checks import Check, RuleKind
from anchorcheck.engine.core.columns import as_flags, as_numbers
from anchorcheck.engine.elements.geometry.shape import Shape
from anchorcheck.engine.elements.statics.body import TOLERANCE_MM, Anchors, Array, Rig, cross, size
from anchorcheck.engine.elements.statics.hanging import Hanging
from anchorcheck.engine.lifting.method.records import WALL

CENTRE_OF_GRAVITY = RuleKind("centre_of_gravity", "mm", "TP07-22-2, 4.4.3; Own limit")
SLACK_SLING = RuleKind("slack_sling", None, "Own limit")
STABILITY = RuleKind("stability", "mm", "Own limit")
SLING_LENGTH = RuleKind("sling_length", "mm", "Geometry of the slings")
SLING_CLEARANCE = RuleKind("sling_clearance", "mm", "Geometry of the slings")
KEEP_OUT = RuleKind("keep_out", "mm", "The caller's keep-out boxes")
CRACK_FREE = RuleKind("crack_free", "N/mm²", "EN 1992-1-1, 3.1.8; Own limit")

FreeRun = Callable[[Anchors, Array], Array]

_LEAST_SHARE = 0.01
_LEAST_RIGHTING_DEPTH_MM = 10.0
# A sling rides over what rises less than 10° beside its anchor.
_MOST_LATERAL_DEG = 80.0


def sling_lengths(hanging: Hanging, rig: Rig) -> Array:
    """(layout, anchor). Infinite for parallel slings of unknown length."""
    hook, points = hanging.slung.hook, hanging.slung.anchors.points
    if hook is None:
        return np.full(points.shape[:2], rig.length or np.inf)
    return size(hook[:, None] - points)


def clearance_check(free_run: FreeRun, hanging: Hanging, rig: Rig) -> Check:
    """A sling from a low part of the element may run into a higher part."""
    lengths, seats = sling_lengths(hanging, rig), hanging.slung.anchors.flat()
    free = free_run(seats, hanging.directions.reshape(-1, 3)).reshape(lengths.shape)
    if (free == np.inf).all():
        return SLING_CLEARANCE.at_least(math.inf, 0.0, False)
    rows, worst = np.arange(len(free)), np.where(free < lengths, free, np.inf).argmin(axis=1)
    provided, required = free[rows, worst], lengths[rows, worst]
    # A sling that lies flat is too short, which is a rule of its own.
    blocked = (provided < required) & (hanging.directions[..., 2].min(axis=1) > 0.002)
    return SLING_CLEARANCE.at_least(as_numbers(provided), as_numbers(required), as_flags(blocked))


def tilted_clearances(shape: Shape, hanging: Hanging, rig: Rig, lateral_deg: float) -> list[Check]:
    """Of a wall that is pulled towards each of its faces, where an upstand may be in the way."""
    seats, turn = hanging.slung.anchors, np.radians(min(lateral_deg, _MOST_LATERAL_DEG))
    upwards, across = np.cos(turn) * seats.axes, np.sin(turn) * cross(seats.axes, seats.along)
    pulled = (replace(hanging, directions=upwards + side * across) for side in (1, -1))
    return [clearance_check(shape.free_run, each, rig) for each in pulled]


def balance_checks(shape: Shape, hanging: Hanging, rig: Rig) -> list[Check]:
    slung, least = hanging.slung, hanging.least_forced_share
    # Only a wall takes the lateral pull that comes of hanging askew on purpose.
    beside = slung.beside_line * (shape.member != WALL)
    outside: Array = np.hypot(hanging.outside, beside).round(6)
    permitted = np.where(slung.in_line, TOLERANCE_MM, 0.0)
    must_bear = (least != np.inf) & (slung.anchors.points.shape[1] > 1)
    return [
        CENTRE_OF_GRAVITY.at_most(as_numbers(outside), as_numbers(permitted)),
        SLACK_SLING.at_least(as_numbers(least), _LEAST_SHARE, as_flags(must_bear)),
        STABILITY.at_least(as_numbers(hanging.righting_depth), _LEAST_RIGHTING_DEPTH_MM),
        SLING_LENGTH.at_least(rig.length or 0.0, as_numbers(slung.shortest), bool(rig.length)),
    ]
