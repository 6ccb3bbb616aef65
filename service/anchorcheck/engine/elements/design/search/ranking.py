"""Which of two layouts that both pass is the better design."""

from typing import NamedTuple

import numpy as np

from anchorcheck.engine.elements.design.places.grid import Grid
from anchorcheck.engine.elements.design.search.screening import Screened
from anchorcheck.engine.elements.findings import LONG_OVERHANG, overhang
from anchorcheck.engine.elements.placings import hangings_of
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.rules import sling_lengths
from anchorcheck.engine.elements.statics.body import Array, Indices, Mask
from anchorcheck.engine.elements.statics.equal_slings import EQUAL_WITHIN_MM
from anchorcheck.engine.lifting.method.records import SLAB

# Where all crack, ratios of tension to strength within this factor count as equal.
_CRACKING_STEP = 1.25
_MISFIT_WEIGHT = 0.3
_NEARLY_LEVEL = np.cos(np.radians(0.5))


class Rank(NamedTuple):
    """The lower the better, and the first decides. Each is one number, or one for each layout."""

    cracking: Array
    # Where its count of anchors stands in the order of preference.
    count_order: Array
    bars_do_not_fit: Array
    long_overhang: Array
    cost: Array
    untidiness: Array
    anchors: Array
    bending: Array
    utilisation: Array

    def order(self) -> Indices:
        return np.lexsort(self[::-1])

    def of(self, row: int) -> tuple[float, ...]:
        return tuple(float(column[row]) for column in self)


def cracking(ratios: Array) -> Array:
    """0 where no stage cracks. `ratios` is (layout, stage)."""
    steps: Array = np.ceil(np.log(np.maximum(ratios, 1)) / np.log(_CRACKING_STEP)).sum(axis=1)
    return steps


def bending(ratios: Array, misfit: Array) -> Array:
    """A hair less of it is no reason to leave the usual places."""
    weighed: Array = (ratios.sum(axis=1) / ratios.shape[1] + _MISFIT_WEIGHT * misfit).round(5)
    return weighed


def has_long_overhang(job: Job, plan: Array) -> Mask:
    return overhang(job.shape, plan) > (LONG_OVERHANG if plan.shape[1] > 1 else 1.0)


def untidiness(job: Job, screened: Screened, grid: Grid) -> Array:
    """Unequal slings weigh most; then turned anchors, a lack of symmetry, and odd figures."""
    shape, plan = job.shape, screened.proposals.plan
    unequal = np.zeros(len(plan), bool)
    for rig, hanging in hangings_of(job, screened.placings).items():
        if hanging.slung.hook is not None:
            unequal |= np.ptp(sling_lengths(hanging, rig), axis=1) > EQUAL_WITHIN_MM
            unequal |= hanging.up[:, 2] < _NEARLY_LEVEL
    lengthwise = np.degrees(np.arctan2(*shape.axes[0, ::-1]))
    planes = screened.proposals.plane_deg - lengthwise
    turned = (np.abs((planes + 45) % 90 - 45) > 0.02).any(axis=1)
    offsets = np.sort((plan - shape.body.centre[:2]) @ shape.axes.T, axis=1)
    lopsided = np.abs(offsets + offsets[:, ::-1]).max(axis=1) > grid.round / 2 + 0.01
    # Across a line of anchors, the centre of gravity decides.
    free = np.ptp(plan, axis=1, keepdims=True) > 0
    off_grid = np.abs(plan / grid.round - np.round(plan / grid.round)) > 1e-6
    if shape.member != SLAB:
        lopsided[:, 1] = free[..., 1] = False
    odd = (off_grid & free).any(axis=(1, 2))
    weighed: Array = 8.0 * unequal + 4 * turned + 2 * lopsided.any(axis=1) + odd
    return weighed
