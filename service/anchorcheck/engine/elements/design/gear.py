"""Adds the least of a plant's gear with which there is a design, stage by stage."""

import dataclasses
from dataclasses import dataclass

from msgspec.structs import replace

from anchorcheck.engine.elements.cases import cases_for
from anchorcheck.engine.elements.design.search.contest import Found, tried
from anchorcheck.engine.elements.design.search.search import has_hope, search
from anchorcheck.engine.elements.design.search.task import USUAL_COUNT, Task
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


@dataclass(frozen=True, slots=True, kw_only=True)
class Solution:
    """`case` has the gear in its stages' riggings."""

    case: ElementDesignRequest
    task: Task
    found: Found
    added: _Added


def fitted_with(rigging: ElementRigging, gear: Gear) -> ElementRigging:
    if gear == "equaliser":
        return replace(rigging, equalised=True)
    return replace(rigging, sling_angle_deg=0.0, sling_length_mm=None)


def _riggings(case: ElementDesignRequest) -> list[ElementRigging]:
    return [rigging for stage in case.stages if (rigging := stage.rigging or case.rigging)]


def _with_gear(case: ElementDesignRequest, added: _Added) -> ElementDesignRequest:
    stages = []
    for stage, rigging, kinds in zip(case.stages, _riggings(case), added, strict=True):
        for gear in kinds:
            rigging = fitted_with(rigging, gear)
        stages.append(replace(stage, rigging=rigging) if kinds else stage)
    return replace(case, stages=stages)


def _task_with(case: ElementDesignRequest, task: Task, added: _Added) -> Task:
    job = read_job(_with_gear(case, added), task.job.catalogue, task.job.shape)
    return dataclasses.replace(task, job=job)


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


def _without_spare_gear(
    case: ElementDesignRequest, task: Task, added: _Added, found: Found
) -> tuple[_Added, Found]:
    """From the last stage to the first: on site, gear is hardest to come by."""
    is_best = True
    for stage, gear in [(s, g) for s in reversed(range(len(added))) for g in added[s]]:
        fewer = [*added]
        fewer[stage] = tuple(each for each in added[stage] if each != gear)
        if not any(fewer):
            continue
        lighter = _task_with(case, task, fewer)
        if (
            not lighter.job.crack_free
            and tried(lighter.job, cases_for(lighter.job, found.layout)).passes(task.limit)[0]
        ):
            added, is_best = fewer, False
        elif other := search(lighter):
            added, found, is_best = fewer, other, True
    return added, found if is_best else search(
        _task_with(case, task, added)
    ) or dataclasses.replace(found, placings=None)


def with_all_gear(case: ElementDesignRequest, task: Task) -> tuple[ElementDesignRequest, Task]:
    choices = _choices(case, task)
    return (
        (_with_gear(case, choices[-1]), _task_with(case, task, choices[-1]))
        if choices
        else (case, task)
    )


def may_be_solved(case: ElementDesignRequest, task: Task) -> bool:
    """Far quicker than to solve it. False is certain."""
    geared = (_task_with(case, task, added) for added in _choices(case, task))
    return has_hope(task) or any(map(has_hope, geared))


def solve(case: ElementDesignRequest, task: Task) -> Solution | None:
    if found := search(task):
        return Solution(case=case, task=task, found=found, added=[() for _ in case.stages])
    # An equaliser for six or eight is more gear than a spreader.
    tries = [(USUAL_COUNT, added) for added in _choices(case, task)]
    if task.job.shape.member != SLAB:
        tries += [
            (MAX_ANCHORS, added) for _, added in tries if any("equaliser" in g for g in added)
        ]
    for most_anchors, added in tries:
        task = dataclasses.replace(task, most_anchors=most_anchors)
        if found := search(_task_with(case, task, added)):
            added, found = _without_spare_gear(case, task, added, found)
            changed, task = _with_gear(case, added), _task_with(case, task, added)
            return Solution(case=changed, task=task, found=found, added=added)
    return None
