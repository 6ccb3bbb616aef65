"""Adds the least of a plant's gear with which there is a design, stage by stage."""

from msgspec import Struct
from msgspec.structs import replace

from anchorcheck.engine.elements.cases import cases_for
from anchorcheck.engine.elements.design.search.contest import Found
from anchorcheck.engine.elements.design.search.search import search
from anchorcheck.engine.elements.design.search.task import USUAL_COUNT, Task
from anchorcheck.engine.elements.design.search.trials import tried
from anchorcheck.engine.elements.reading import read_job
from anchorcheck.engine.elements.requests import (
    MAX_ANCHORS,
    ElementDesignRequest,
    ElementRigging,
    Gear,
)
from anchorcheck.engine.lifting.method.records import SLAB

# For each stage.
_Added = list[tuple[Gear, ...]]


class Geared(Struct, frozen=True, kw_only=True):
    """`case` has the gear in its stages' riggings."""

    case: ElementDesignRequest
    task: Task
    added: _Added

    def solved_by(self, found: Found) -> "Solution":
        return Solution(case=self.case, task=self.task, added=self.added, found=found)


class Solution(Geared, frozen=True, kw_only=True):
    found: Found


def fitted_with(rigging: ElementRigging, gear: Gear) -> ElementRigging:
    if gear == "equaliser":
        return replace(rigging, equalised=True)
    return replace(rigging, sling_angle_deg=0.0, sling_length_mm=None)


def _riggings(case: ElementDesignRequest) -> list[ElementRigging]:
    return [rigging for stage in case.stages if (rigging := stage.rigging or case.rigging)]


def _with_gear(case: ElementDesignRequest, task: Task, added: _Added) -> Geared:
    stages = []
    for stage, rigging, kinds in zip(case.stages, _riggings(case), added, strict=True):
        for gear in kinds:
            rigging = fitted_with(rigging, gear)
        stages.append(replace(stage, rigging=rigging) if kinds else stage)
    changed = replace(case, stages=stages)
    job = read_job(changed, task.job.catalogue, task.job.shape)
    return Geared(case=changed, task=replace(task, job=job), added=added)


def _choices(case: ElementDesignRequest, task: Task) -> list[_Added]:
    """In every stage that lacks it. A wall keeps its two anchors longest, and a slab its chains."""
    order: list[Gear] = ["spreader", "equaliser"]
    if task.job.shape.member == SLAB:
        order.reverse()
    owned = [gear for gear in order if case.options and gear in (case.options.gear or [])]
    choices: list[_Added] = []
    for kinds in [*([gear] for gear in owned), owned]:
        added = [tuple(g for g in kinds if fitted_with(r, g) != r) for r in _riggings(case)]
        if any(added) and added not in choices:
            choices.append(added)
    return choices


def _without_spare_gear(case: ElementDesignRequest, geared: Geared, found: Found) -> Solution:
    """From the last stage to the first: on site, gear is hardest to come by."""
    is_best, added = True, geared.added
    for stage, gear in [(s, g) for s in reversed(range(len(added))) for g in added[s]]:
        fewer = [*geared.added]
        fewer[stage] = tuple(each for each in fewer[stage] if each != gear)
        if not any(fewer):
            continue
        lighter = _with_gear(case, geared.task, fewer)
        job, limit = lighter.task.job, lighter.task.limit
        if not job.crack_free and tried(job, cases_for(job, found.layout)).passes(limit)[0]:
            geared, is_best = lighter, False
        elif other := search(lighter.task):
            geared, found, is_best = lighter, other, True
    if not is_best:
        found = search(geared.task) or replace(found, tried=None)
    return geared.solved_by(found)


def _as_asked(case: ElementDesignRequest, task: Task) -> Geared:
    return Geared(case=case, task=task, added=[() for _ in case.stages])


def with_all_gear(case: ElementDesignRequest, task: Task) -> Geared:
    choices = _choices(case, task)
    return _with_gear(case, task, choices[-1]) if choices else _as_asked(case, task)


def solve(case: ElementDesignRequest, task: Task) -> Solution | None:
    if found := search(task):
        return _as_asked(case, task).solved_by(found)
    # An equaliser for six or eight is more gear than a spreader.
    tries = [(USUAL_COUNT, added) for added in _choices(case, task)]
    if task.job.shape.member != SLAB:
        tries += [
            (MAX_ANCHORS, added) for _, added in tries if any("equaliser" in g for g in added)
        ]
    for most_anchors, added in tries:
        geared = _with_gear(case, replace(task, most_anchors=most_anchors), added)
        if found := search(geared.task):
            return _without_spare_gear(case, geared, found)
    return None
