"""Which types of anchor are too weak wherever they stand."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from anchorcheck.engine.elements.design.search.task import Task
from anchorcheck.engine.elements.placings import loading_of
from anchorcheck.engine.elements.reading import Job, PlannedStage
from anchorcheck.engine.elements.statics.body import Array, Indices, Rig
from anchorcheck.engine.elements.statics.resting import least_hook_share
from anchorcheck.engine.lifting.method import actions
from anchorcheck.engine.lifting.method.records import AXIAL, DIRECTIONS, LATERAL, SLAB, TILT_UP
from anchorcheck.engine.lifting.reading import free_hang_after, tilts

# How many types are tried together: a few at first, as one of the cheapest mostly serves.
_FIRST_TYPES, _MORE_TYPES = 4, 16
# A roll changes the slings' angles a little.
_NEARLY = 0.995


def _least_sling_factor(rig: Rig, count: int) -> float:
    """Where two slings bear, one of them pulls as hard as if both leant like the flattest."""
    if rig.length is not None or rig.equal_slings or count != 2:
        return 1.0
    return _NEARLY * actions.sling_factor(min(rig.angle_deg or 0.0, 45.0))


def least_utilisations(job: Job, count: int, best: Array, *, leaning: bool = False) -> Array:
    """Of each type with these capacities, at even shares. Unless `leaning`, on plumb slings."""
    shape, loads = job.shape, np.zeros((len(job.stages), len(DIRECTIONS)))
    for index, stage in enumerate(job.stages):
        handling = stage.handling
        n = actions.load_bearing_anchors(count, handling.equalised, shape.member != SLAB)
        hanging = free_hang_after(handling) if tilts(handling) else handling
        load = actions.hook_load(hanging, shape.weight) / n
        loads[index, AXIAL] = load * (_least_sling_factor(stage.rig, count) if leaning else 1.0)
        if handling.kind == TILT_UP:
            loads[index, LATERAL] = load * least_tilting_share(job, stage)
        elif tilts(handling):
            loads[index, LATERAL] = actions.hook_load(handling, shape.weight) / n
    utilisation: Array = (loads[loads > 0] / best[:, loads > 0]).max(axis=1)
    return utilisation


def hopeful_batches(task: Task, count: int, best: Array) -> Iterator[Indices]:
    """Rows of `best`, the cheapest first."""
    # A small anchor may take the lighter side, beside a larger one.
    limit = task.limit * (3 if task.mixed else 1) + 1e-9
    hopeful = (least_utilisations(task.job, count, best) <= limit).nonzero()[0]
    if not len(hopeful):
        return
    on_slings = least_utilisations(task.job, count, best, leaning=True) <= limit
    first = _MORE_TYPES * 2 if task.mixed else _FIRST_TYPES
    for start, end in pairwise([0, *range(first, len(hopeful), _MORE_TYPES), len(hopeful)]):
        if on_slings[hopeful[start:end]].any():
            yield hopeful[start:end]


def least_tilting_share(job: Job, stage: PlannedStage) -> float:
    """For slings that lift at the very top."""
    body, loading = job.shape.body, loading_of(job, stage)
    return job.shape.known.one(
        ("tilting share", loading),
        lambda: float(least_hook_share(body, body.hull[:, 2].max(keepdims=True), loading)[0]),
    )
