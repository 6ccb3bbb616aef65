"""Screens each stage for cracks: the tension over plane cuts, against EN 1992-1-1, 3.1.8."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from anchorcheck.engine.core.columns import as_numbers, floats
from anchorcheck.engine.core.formula import Number, formula, given, maximum, minimum, power, where
from anchorcheck.engine.core.trace import steps_concern, unrecorded
from anchorcheck.engine.elements.geometry.shape import Shape
from anchorcheck.engine.elements.geometry.sites import distinct
from anchorcheck.engine.elements.placings import Placings, hangings_of, loading_of
from anchorcheck.engine.elements.reading import Job, PlannedStage
from anchorcheck.engine.elements.statics.bending import (
    Loads,
    Tension,
    hanging_loads,
    joined_loads,
    place_of,
    resting_loads,
    tensions,
)
from anchorcheck.engine.elements.statics.body import Array, Indices, Rig
from anchorcheck.engine.elements.statics.cuts import Cuts
from anchorcheck.engine.elements.statics.resting import resting
from anchorcheck.engine.lifting.method.actions import hook_load
from anchorcheck.engine.lifting.method.records import TILT_UP, TILTING_TABLE, Handling

# Halfway up, the bending in the wall's plane and out of it add at a corner.
_HALFWAY_DEG = 45.0
# Placings that are bent at once. These bound the memory, as a whole tilt has many more poses.
_AT_ONCE, _WHOLE_WAYS_AT_ONCE = 150, 3


@formula("f_ctm", "N/mm²", "EN 1992-1-1, table 3.1")
def mean_tensile_strength(f_cc: Number) -> Number:
    """f_ck is 0.8 f_cc, and from C35/45 on 10 less than f_cc. The formula ends at C50/60."""
    f_ck = where(f_cc <= 43.75, 0.8 * f_cc, minimum(maximum(f_cc - 10, 35.0), 50.0))
    return 0.3 * power(f_ck, 2 / 3)


@formula("f_ctm,fl", "N/mm²", "EN 1992-1-1, eq. 3.23")
def flexural_tensile_strength(h_c: Number, f_ctm: Number) -> Number:
    return maximum(1.6 - h_c / 1000, 1.0) * f_ctm


class _Pose(NamedTuple):
    rig: Rig
    # From lying flat. None where the element hangs.
    elevation_deg: float | None
    # Stands for all other poses of the tilt too.
    whole_way: bool = False


class Stress(Struct, frozen=True, kw_only=True):
    stress: float
    strength: float
    point: Array

    @property
    def cracks(self) -> bool:
        return self.stress > self.strength


def _tensile_strength(handling: Handling) -> float:
    measured = handling.tensile_strength
    return measured if given(measured) else mean_tensile_strength(handling.cube_strength)


def _depths(depth: Array) -> Array:
    """Where the stress is the same all over a section, it has no depth to gain from."""
    return np.where(depth > 0, depth, 1000.0)


def _rises_evenly(shape: Shape) -> bool:
    """A prism on a level foot. On any other, the ground's force wanders as the wall rises."""
    if not shape.is_even:
        return False
    along, _, heights = shape.body.hull.T.tolist()
    foot = {x for x, z in zip(along, heights, strict=True) if z == min(heights)}
    return {min(along), max(along)} <= foot


def _poses(job: Job, stage: PlannedStage) -> dict[_Pose, float]:
    """With the force that stands for the weight in each, in N."""
    handling, rig, weight = stage.handling, stage.rig, 1000 * job.shape.weight
    if handling.kind == TILT_UP:
        loading = loading_of(job, stage)
        moving = loading.dynamic_factor * weight
        first = max(moving, (1 + loading.adhesion) * weight)
        raised = _Pose(rig, _HALFWAY_DEG, whole_way=not _rises_evenly(job.shape))
        return {_Pose(rig, None): moving, _Pose(rig, 0.0): first, raised: moving}
    with unrecorded():
        whole = 1000 * hook_load(handling, job.shape.weight)
    if handling.kind == TILTING_TABLE:
        return {_Pose(rig, None): whole, _Pose(rig, 90 - handling.lateral_angle): whole}
    return {_Pose(rig, None): whole}


class _Bent(Struct, frozen=True, kw_only=True):
    # For each row of the tension.
    layout: Indices
    pose: Indices
    tension: Tension
    # The axial tensile strength that each stress needs.
    needed: Array

    def of_layout(self, layout: int) -> "_Bent":
        rows = (self.layout == layout).nonzero()[0]
        return _Bent(
            layout=0 * rows,
            pose=self.pose.take(rows),
            tension=self.tension.in_rows(rows),
            needed=self.needed.take(rows, 1),
        )


class Bending(Struct, frozen=True, kw_only=True):
    """Of some placings. Stages that share a pose share its calculation."""

    # (stage, pose).
    forces: Array
    parts: list[_Bent]
    # For each placing. How its anchors are turned changes nothing, so several may share one.
    layouts: Indices


def _bent(job: Job, loads: Loads, pose: Indices) -> Iterator[_Bent]:
    for tension in tensions(job.shape.cuts, loads) if len(pose) else []:
        gain = floats(flexural_tensile_strength(as_numbers(_depths(tension.depth)), 1.0))
        yield _Bent(layout=loads.layout, pose=pose, tension=tension, needed=tension.stress / gain)


def _in_each_pose(job: Job, placings: Placings, rows: Indices) -> tuple[Array, list[_Bent]]:
    of_stages = [_poses(job, stage) for stage in job.stages]
    poses = list(dict.fromkeys(pose for each in of_stages for pose in each))
    hangings = hangings_of(job, placings)
    found: list[_Bent] = []
    with unrecorded(), np.errstate(all="ignore"):
        hanging = [hanging_loads(each, rows) for each in hangings.values()]
        numbers = np.array([poses.index(_Pose(rig, None)) for rig in hangings])
        counts = [len(each.layout) for each in hanging]
        found += _bent(job, joined_loads(hanging), numbers.repeat(counts))
        for rig, each in hangings.items():
            raised = {
                number: pose.elevation_deg
                for number, pose in enumerate(poses)
                if pose.rig == rig and pose.elevation_deg is not None
            }
            if raised:
                steps = (step for step, number in enumerate(raised) if poses[number].whole_way)
                on_foot = resting(job.shape.body, each, rows, [*raised.values()], next(steps, None))
                on_foot = on_foot.only(on_foot.real)
                loads = resting_loads(each, on_foot, job.shape.cuts, rows)
                found += _bent(job, loads, np.array(list(raised))[on_foot.step])
    return np.array([[each.get(pose, 0.0) for pose in poses] for each in of_stages]), found


def bending_of(job: Job, placings: Placings, rows: Indices) -> Bending:
    """The rows ascend, and must hang."""
    first, alike = distinct(placings.seats.points.take(rows, 0))
    forces, parts = _in_each_pose(job, placings, rows[order := np.sort(first)])
    return Bending(forces=forces, parts=parts, layouts=order.searchsorted(first)[alike])


def in_lots(job: Job, rows: Indices) -> list[Indices]:
    is_tilted = any(stage.handling.kind == TILT_UP for stage in job.stages)
    most = _WHOLE_WAYS_AT_ONCE if is_tilted and not _rises_evenly(job.shape) else _AT_ONCE
    return [rows[first : first + most] for first in range(0, len(rows), most)]


def crack_ratios(job: Job, bending: Bending) -> Array:
    """(placing, stage): the highest ratio of tension to strength."""
    highest = np.zeros((len(bending.layouts), bending.forces.shape[1]))
    for bent in bending.parts:
        np.fmax.at(highest, (bent.layout, bent.pose), bent.needed.max(axis=(0, 2)))
    with unrecorded():
        strengths = [max(_tensile_strength(stage.handling), 1e-9) for stage in job.stages]
    ratios: Array = (highest.take(bending.layouts, 0)[:, None] * bending.forces).max(axis=2)
    return ratios / strengths


def _worst_cut(cuts: Cuts, stage: PlannedStage, forces: Array, found: list[_Bent]) -> Stress:
    f_ctm, peaks = _tensile_strength(stage.handling), []
    for bent in found:
        force = forces[bent.pose, None]
        cracks = bent.needed * force > f_ctm
        any_cracks, stress = bool(cracks.any()), (bent.tension.stress * force).round(6)
        stress = np.fmax(np.where(cracks, stress, 0.0) if any_cracks else stress, 0.0)
        peaks.append(((any_cracks, float(stress.max())), bent, int(stress.argmax())))
    (_, highest), bent, at = max(peaks, key=lambda peak: peak[0])
    index = tuple(map(int, np.unravel_index(at, bent.needed.shape)))
    depth = round(float(_depths(bent.tension.depth[index])), 6)
    return Stress(
        stress=highest,
        strength=flexural_tensile_strength(depth, f_ctm),
        point=place_of(cuts, bent.tension, index),
    )


def stresses(job: Job, bending: Bending, placing: int) -> list[Stress]:
    """In each stage."""
    own = (each.of_layout(bending.layouts[placing]) for each in bending.parts)
    parts, found = [each for each in own if len(each.pose)], []
    for index, stage in enumerate(job.stages):
        steps_concern(stage=index)
        found.append(_worst_cut(job.shape.cuts, stage, bending.forces[index], parts))
    return found
