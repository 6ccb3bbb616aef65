"""A body on slings of one length. It turns until its centre of gravity is beneath the hook."""

import numpy as np
from msgspec.structs import replace

from anchorcheck.engine.elements.statics.body import (
    UP,
    Anchors,
    Array,
    Body,
    Rig,
    cross,
    dot,
    size,
    turned_in_plan,
    unit,
)
from anchorcheck.engine.elements.statics.hanging import Hanging, hang, with_roll
from anchorcheck.engine.elements.statics.pulls import Poses, angle_between
from anchorcheck.engine.elements.statics.slings import Slung, Ways, sling

# Slings that differ by less than this count as equal: a chain's link is longer.
EQUAL_WITHIN_MM = 20.0
_HALVINGS = 45


def _equidistant(level: Slung) -> tuple[Array, Array]:
    """A point and a direction: the line of the hooks that are equally far from the anchors."""
    points, rows = level.anchors.points, np.arange(len(level.line))[:, None]
    in_order = points[rows, dot(points, level.line[:, None]).argsort(axis=1)]
    joined = max(points.shape[1] // 2 * level.equalised, 1)
    left, right = in_order[:, :joined].mean(axis=1), in_order[:, -joined:].mean(axis=1)
    axis = unit(right - left, level.line)
    foot, normal = (left + right) / 2, unit(UP - axis[:, 2:] * axis)
    if level.in_line.all():
        return foot, normal
    around = points - points.mean(axis=1, keepdims=True)
    slope = np.linalg.pinv(around[..., :2]) @ around[..., 2:]
    upwards = unit(np.concatenate([-slope[..., 0], np.ones((len(points), 1))], axis=1))
    flat = around - dot(around, upwards[:, None])[..., None] * upwards[:, None]
    to_middle = np.linalg.pinv(flat, rcond=1e-9) @ dot(flat, flat)[..., None] / 2
    middle = points.mean(axis=1) + to_middle[..., 0]
    in_line = level.in_line[:, None]
    return np.where(in_line, foot, middle), np.where(in_line, normal, upwards)


def _level_with_anchors(foot: Array, normal: Array, points: Array, centre: Array) -> Array:
    """How far along `normal` the hook is when the flattest sling of the hanging body is level."""
    to_anchors, to_centre = points - foot[:, None], (centre - foot)[:, None]
    middle = dot(to_anchors + to_centre, normal[:, None]) / 2
    spread = middle**2 - dot(to_anchors, to_centre)
    heights: Array = np.where(spread > 0, middle + np.sqrt(np.abs(spread)), 0.0).max(axis=1)
    return heights


def _hook(level: Slung, centre: Array, rig: Rig) -> tuple[Array, Array]:
    """The hook, and the length below which the slings would not rise to it."""
    (foot, normal), points = _equidistant(level), level.anchors.points
    heights = dot(points - foot[:, None], normal[:, None])
    runs = size(points - foot[:, None] - heights[..., None] * normal[:, None])
    shortest, top = runs.max(axis=1) + 1, heights.max(axis=1)
    if rig.length is not None:
        height = (heights + np.sqrt(np.maximum(rig.length**2 - runs**2, 0))).min(axis=1)
        lowest = np.maximum(_level_with_anchors(foot, normal, points, centre), top)
        shortest = np.hypot(runs, lowest[:, None] - heights).max(axis=1) + 1
        return foot + np.maximum(height, top + 1e-6)[:, None] * normal, shortest

    def hook_at(opening: Array) -> Array:
        hook: Array = foot + (top + shortest / np.tan(opening))[:, None] * normal
        return hook

    steep, flat = np.full(len(foot), 1e-4), np.full(len(foot), np.pi / 2)
    for _ in range(_HALVINGS):
        hook = hook_at(middle := (steep + flat) / 2)
        flattest = angle_between(hook[:, None] - points, (hook - centre)[:, None]).max(axis=1)
        fits = flattest <= (rig.angle_deg or 0.0)
        steep, flat = np.where(fits, middle, steep), np.where(fits, flat, middle)
    return hook_at(steep), shortest


def _uprighting(up: Array) -> Array:
    """For each row, the shortest turn that takes `up` to the vertical. Row vectors take it."""
    crossed = cross(cross(up, UP)[:, None], np.eye(3))
    turn: Array = np.eye(3) + crossed + crossed @ crossed / (1 + up[:, 2, None, None])
    return turn


def _turned_back(hanging: Hanging, level: Slung, hook: Array, turn: Array) -> Hanging:
    back, points = turn.transpose(0, 2, 1), level.anchors.points

    def poses(turned: Poses) -> Poses:
        return replace(turned, directions=turned.directions @ back[turned.layout])

    def ways(turned: list[Ways]) -> list[Ways]:
        return [replace(each, supports=each.parts @ points[:, None]) for each in turned]

    slung, pulls = hanging.slung, hanging.pulls
    return replace(
        hanging,
        slung=replace(
            slung,
            anchors=level.anchors,
            hook=hook,
            line=level.line,
            on_two=ways(slung.on_two),
            on_three=ways(slung.on_three),
        ),
        poses=poses(hanging.poses),
        pulls=replace(
            pulls,
            angles=replace(pulls.angles, heading=pulls.angles.heading @ back),
            shown=poses(pulls.shown),
        ),
        directions=hanging.directions @ back,
        up=back[:, 2],
    )


def hang_on_equal_slings(body: Body, level: Slung, rig: Rig) -> Hanging:
    """Turns the anchors about the centre, hangs the body as a level one, and turns all back."""
    anchors, across = level.anchors, turned_in_plan(level.line)
    # The roll about a line of anchors is found as for any other body.
    centre = body.centre + level.beside_line[:, None] * across
    hook, shortest = _hook(level, centre, rig)
    turn = _uprighting(unit(hook - centre))
    turned = Anchors(
        points=body.centre + (anchors.points - body.centre) @ turn,
        axes=anchors.axes @ turn,
        along=anchors.along @ turn,
    )
    slung = sling(body, turned, rig, body.centre + ((hook - body.centre)[:, None] @ turn)[:, 0])
    hanging = with_roll(body, hang(body, replace(slung, shortest=shortest)))
    slack = np.ptp(size(hook[:, None] - anchors.points), axis=1) > EQUAL_WITHIN_MM
    hanging = replace(hanging, least_forced_share=np.where(slack, 0.0, hanging.least_forced_share))
    return _turned_back(hanging, level, hook, turn)


def hang_from(body: Body, anchors: Anchors, rig: Rig) -> Hanging:
    """A spreader's hook is set above the centre of gravity, whatever its slings' length."""
    level = sling(body, anchors, rig)
    if rig.equal_slings and level.hook is not None:
        return hang_on_equal_slings(body, level, rig)
    return hang(body, level)
