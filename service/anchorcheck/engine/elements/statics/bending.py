"""The tension that slings and weight cause over plane cuts, with plane sections staying plane.

Forces are multiples of the weight, so stresses are per N of it.
"""

import numpy as np
from msgspec import Struct
from msgspec.structs import astuple

from anchorcheck.engine.elements.statics.body import Array, Indices, dot
from anchorcheck.engine.elements.statics.cuts import BESIDE_MM, Cuts, Sections
from anchorcheck.engine.elements.statics.hanging import Hanging
from anchorcheck.engine.elements.statics.resting import TOUCHING_MM, Resting

_LEAST_PART = 0.01
_ALONG_FOOT = np.array([0, *np.linspace(1 / 48, 47 / 48, 24), 1])
# For more rows than these, it pays to look up the cuts that they share only once.
_FEW_ROWS = 6
# A gradient of stress below this, per N and mm, is the noise of the arithmetic.
_NOISE = 1e-19
# Picks the weight and each of its first moments out of `Sections.lighter_side`.
_FIRST_MOMENTS = np.eye(4)[:, None, None]
_SUMS_THIRD = (1, 2, 0, 3)


class Loads(Struct, frozen=True, kw_only=True):
    """Any number of cases for each layout, one to a row. The forces are (row, anchor, 3)."""

    layout: Indices
    points: Array
    forces: Array
    # How many of the forces are slings. Any others are the ground's.
    anchors: int


class Tension(Struct, frozen=True):
    """At each cut, (direction, row, cut)."""

    stress: Array
    # Of the section, in the direction in which the stress changes.
    depth: Array
    # At each corner, and where those corners are along the cuts' normal.
    at_corners: Array
    places: Array

    def in_rows(self, rows: Indices) -> "Tension":
        """One row of places may stand for all."""
        return Tension(*[each.take(rows, -2, mode="clip") for each in astuple(self)])


def hanging_loads(hanging: Hanging, layouts: Indices) -> Loads:
    """Of these layouts, which ascend, in each way in which the slings can share the weight."""
    number = np.full(len(hanging.directions), -1)
    number[layouts] = np.arange(len(layouts))
    poses = hanging.poses.only(hanging.poses.real & (number[hanging.poses.layout] >= 0))
    along_slings = poses.shares / np.cos(np.radians(poses.plumb_deg))
    return Loads(
        layout=number[poses.layout],
        points=hanging.slung.anchors.points[poses.layout],
        forces=along_slings[..., None] * poses.directions,
        anchors=along_slings.shape[1],
    )


def joined_loads(parts: list[Loads]) -> Loads:
    return Loads(
        layout=np.concatenate([each.layout for each in parts]),
        points=np.concatenate([each.points for each in parts]),
        forces=np.concatenate([each.forces for each in parts]),
        anchors=parts[0].anchors,
    )


def _pressures(areas: Array, between: Array) -> Array:
    """Linear along the foot, with their resultant at `between`. Where it would pull, it lifts."""
    while True:
        parts = areas / areas.sum(axis=1, keepdims=True)
        offsets = _ALONG_FOOT - (middle := parts @ _ALONG_FOOT)[:, None]
        # In the end one corner may bear alone.
        shift = (between - middle) / (parts * offsets**2).sum(axis=1, initial=1e-30)
        pressures: Array = parts * (1 + shift[:, None] * offsets)
        if not (pulls := pressures < -1e-6).any():
            return pressures
        areas = areas * ~pulls


def resting_loads(hanging: Hanging, resting: Resting, cuts: Cuts, layouts: Indices) -> Loads:
    """The ground bears at two corners, and wherever the foot lies on the line between them."""
    start, end = resting.corners[:, :1], resting.corners[:, 1:]
    points = start + _ALONG_FOOT[:, None] * (end - start)
    cell = cuts.cell_at((points @ cuts.frames[:, 2].T).transpose(2, 0, 1))
    # (row, cell): each section's height above the ground, at its own place.
    lowest = (cuts.corners_in_space @ resting.clear.T).min(axis=0).T
    gaps = lowest[np.arange(len(points))[:, None], cell] - dot(start, resting.clear[:, None])
    parts = cuts.area[cell[0]] * (gaps.max(axis=0) <= TOUCHING_MM)
    parts[:, 0] = parts[:, -1] = 1e-3
    reactions = _pressures(parts, resting.between)[..., None] * resting.reaction[:, None]
    anchors = hanging.slung.anchors.points[resting.layout]
    return Loads(
        layout=layouts.searchsorted(resting.layout),
        points=np.concatenate([anchors, points], axis=1),
        forces=np.concatenate([resting.slings, reactions], axis=1),
        anchors=anchors.shape[1],
    )


def _sums(points: Array, forces: Array, amounts: Array) -> Array:
    """A force, and its two moments that bend a section. All begin with the axis of components."""
    return np.concatenate([amounts * forces, points[:2] * forces[2] - points[2] * forces[:2]])


def _tension_at(
    sections: Sections, heights: Array, of_forces: Array, of_side: Array, least_area: Array
) -> Tension:
    """`of_forces` is (direction, row, sum, force). `of_side` takes `lighter_side` to those sums."""
    places, flexibility, corners = sections.places, sections.flexibility, sections.corners
    beyond = (heights[..., None] > places[:, :, None]).astype(float)
    sums = of_forces @ beyond + of_side @ sections.lighter_side.transpose(_SUMS_THIRD)
    sums = np.ascontiguousarray(sums.transpose(2, 0, 1, 3))
    about = sums[3:] - sections.centroid * sums[2] + places * sums[:2]
    slopes = flexibility[0] * about[0] + flexibility[1] * about[1]
    at_corners = corners[0] * slopes[0] + corners[1] * slopes[1]
    highest, gradient = at_corners.max(axis=0), np.sqrt(slopes[0] ** 2 + slopes[1] ** 2)
    return Tension(
        stress=(sections.area > least_area) * (highest + sums[2] / sections.area),
        depth=(highest - at_corners.min(axis=0)) / np.where(gradient > _NOISE, gradient, np.inf),
        at_corners=at_corners,
        places=places,
    )


def tensions(cuts: Cuts, loads: Loads) -> list[Tension]:
    """At each section, and on both sides of each anchor."""
    axes, grid = cuts.frames.swapaxes(0, 1), (3, len(cuts.frames), *loads.points.shape[:2])
    points, forces = (
        (axes @ each.reshape(-1, 3).T).reshape(grid) for each in (loads.points, loads.forces)
    )
    of_forces = _sums(points, forces, np.ones(1))
    whole = -of_forces.sum(axis=3, keepdims=True)
    of_weight = _sums(_FIRST_MOMENTS[1:], whole[:3], _FIRST_MOMENTS[0])
    of_side = np.concatenate([of_weight, whole], axis=3).transpose(_SUMS_THIRD)

    fixed, anchors = cuts.places[:, None], points[2, ..., : loads.anchors]
    beside = np.concatenate([anchors - BESIDE_MM, anchors + BESIDE_MM], axis=2)
    beside = np.minimum(np.maximum(beside, fixed[..., :1]), fixed[..., -1:])
    if len(loads.layout) > _FEW_ROWS:
        sections = [cuts.sections, cuts.sections_at(beside)]
    else:
        sections = [cuts.sections_at(np.concatenate([fixed + 0 * beside[..., :1], beside], axis=2))]
    # The ground's point of contact crushes rather than cracks, and is no section to screen.
    least_area = np.zeros(1)
    if loads.anchors < grid[3]:
        least_area = _LEAST_PART * cuts.area.reshape(fixed.shape).max(axis=2, keepdims=True)
    of_forces = of_forces.transpose(_SUMS_THIRD)
    return [_tension_at(each, points[2], of_forces, of_side, least_area) for each in sections]


def place_of(cuts: Cuts, tension: Tension, at: tuple[int, ...]) -> Array:
    """In space: the middle of the corners that have the highest stress at this index."""
    direction, row, cut = at
    places = tension.places[:, row, cut]
    cell, stresses = cuts.cell_at(places)[direction], tension.at_corners[:, direction, row, cut]
    most, least = stresses.max(), stresses.min()
    highest = cuts.corners[..., cell][:, stresses >= most - 0.01 * (most - least) - 1e4 * _NOISE]
    middle = cuts.centroid[:, cell] + (highest.min(axis=1) + highest.max(axis=1)) / 2
    point: Array = np.array([*middle, places[direction]]) @ cuts.frames[direction]
    return point
