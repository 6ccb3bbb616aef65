"""Poses in which a body is in equilibrium, and the worst that they do to each anchor."""

import numpy as np
from msgspec import Struct

from anchorcheck.engine.elements.statics.body import (
    Anchors,
    Array,
    Indices,
    Mask,
    Rows,
    cross,
    dot,
    size,
    unit,
)


class Poses(Rows, frozen=True):
    """Any number for each layout, one to a row."""

    layout: Indices
    # The parts of the weight and of the adhesion that the hook takes.
    hook_share: Array
    adhesion_share: Array
    # Per anchor: its part of the hook's force, its sling's direction, and its angle from `up`.
    shares: Array
    directions: Array
    plumb_deg: Array
    # False for a pose that is checked only as a precaution.
    real: Mask


def degrees(opposite: Array, adjacent: Array) -> Array:
    # Rounded, so that a sling at exactly 30° or 60° stays on the limit.
    angle: Array = np.degrees(np.arctan2(opposite, adjacent)).round(9)
    return angle


def angle_between(a: Array, b: Array) -> Array:
    return degrees(size(cross(a, b)), dot(a, b))


def poses_of(
    layout: Indices, points: Array, weights: Array, up: Array, hook: Array | None, hook_share: Array
) -> Poses:
    """The slings' resultant passes through the mean of the anchors by their `weights`.

    Forces that meet in one hook balance when each is its weight times its sling's length.
    Without a hook the slings are parallel.
    """
    upwards = up[:, None]
    if hook is None:
        shares, directions = weights, upwards.repeat(points.shape[1], 1)
        plumb_deg = np.zeros(weights.shape)
    else:
        slings = hook[:, None] - points
        rising = weights * dot(slings, upwards)
        shares, directions = rising / rising.sum(axis=1, keepdims=True), unit(slings)
        plumb_deg = angle_between(directions, upwards)
    return Poses(
        layout=layout,
        hook_share=hook_share,
        adhesion_share=np.zeros(len(layout)),
        shares=shares,
        directions=directions,
        plumb_deg=plumb_deg,
        real=np.ones(len(layout), bool),
    )


class Angles(Rows, frozen=True):
    """Of slings in their anchors' frames, (row, anchor). TP07-22-2, 7.1 has the first two."""

    # Out of the anchor's plane, and within it.
    along_deg: Array
    lateral_deg: Array
    from_axis_deg: Array
    # The sling's direction. Of several poses, where `along_deg` is greatest.
    heading: Array


def angles_of(directions: Array, anchors: Anchors) -> Angles:
    axial, along = dot(directions, anchors.axes), dot(directions, anchors.along)
    across = dot(directions, cross(anchors.axes, anchors.along))
    opposite = np.array([np.abs(along), np.abs(across), np.hypot(along, across)])
    found = degrees(opposite, np.array([np.hypot(axial, across), axial, axial]))
    return Angles(
        along_deg=found[0], lateral_deg=found[1], from_axis_deg=found[2], heading=directions
    )


def highest_rows(layout: Indices, values: Array, count: int) -> Indices:
    """(layout, anchor): the first row with the highest value. Every layout needs a row."""
    values = np.fmax(values, -np.inf).round(10)
    highest = np.full((count, values.shape[1]), -np.inf)
    np.maximum.at(highest, layout, values)
    rows, anchors = np.nonzero(values == highest[layout])
    first = np.full(highest.shape, len(layout))
    np.minimum.at(first, (layout[rows], anchors), rows)
    return first


def widest(layout: Indices, angles: Angles, counts: Mask, start: Angles) -> Angles:
    """Each angle's greatest in `start`, which has a row per layout, or in a row that counts."""

    def greatest(first: Array, more: Array) -> Array:
        found = first.copy()
        np.fmax.at(found, layout, np.where(counts, more, 0.0))
        return found

    along = greatest(start.along_deg, angles.along_deg)
    rows, anchors = np.nonzero(
        counts & (angles.along_deg == along[layout]) & (along > start.along_deg)[layout]
    )
    heading = start.heading.copy()
    heading[layout[rows], anchors] = angles.heading[rows, anchors]
    return Angles(
        along_deg=along,
        lateral_deg=greatest(start.lateral_deg, angles.lateral_deg),
        from_axis_deg=greatest(start.from_axis_deg, angles.from_axis_deg),
        heading=heading,
    )


def per_hook_force(poses: Poses, least_share: Array) -> Array:
    """Each sling's force, (pose, anchor)."""
    shares = np.maximum(poses.shares, least_share[poses.layout, None])
    forces: Array = shares / np.cos(np.radians(poses.plumb_deg))
    return forces


class Pulls(Struct, frozen=True, kw_only=True):
    """One load case, (layout, anchor). The figures of a force belong to its worst pose."""

    hook_share: Array
    adhesion_share: Array
    share: Array
    plumb_deg: Array
    angles: Angles
    # For each layout, the real pose with the highest force in any sling.
    shown: Poses


def _of_the_only(poses: Poses, least_share: Array, angles: Angles) -> Pulls:
    count = poses.shares.shape[1]
    return Pulls(
        hook_share=poses.hook_share[:, None].repeat(count, 1),
        adhesion_share=poses.adhesion_share[:, None].repeat(count, 1),
        share=np.maximum(poses.shares, least_share[:, None]),
        plumb_deg=poses.plumb_deg,
        angles=angles,
        shown=poses,
    )


def worst_pulls(poses: Poses, weighing: Array | float, least_share: Array, angles: Angles) -> Pulls:
    """A sling's force is its part of the hook's, times its `weighing`."""
    count, anchors = len(least_share), np.arange(poses.shares.shape[1])
    if len(poses.layout) == count:
        return _of_the_only(poses.only(poses.layout.argsort()), least_share, angles)
    forces = weighing * per_hook_force(poses, least_share)
    rows = highest_rows(poses.layout, forces, count)
    # Without the least share, which would hide how uneven a pose is.
    own = forces * poses.shares / np.maximum(poses.shares, least_share[poses.layout, None])
    highest = np.where(poses.real, np.fmax.reduce(own, axis=1), np.nan)
    return Pulls(
        hook_share=poses.hook_share[rows],
        adhesion_share=poses.adhesion_share[rows],
        share=np.maximum(poses.shares[rows, anchors], least_share[:, None]),
        plumb_deg=poses.plumb_deg[rows, anchors],
        angles=angles,
        shown=poses.only(highest_rows(poses.layout, highest[:, None], count)[:, 0]),
    )
