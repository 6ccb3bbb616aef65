"""Goes through the counts and types of anchor until no layout can beat the best so far."""

from collections.abc import Hashable

import numpy as np
from msgspec.structs import astuple, replace

from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.design.search.bounds import hopeful_batches
from anchorcheck.engine.elements.design.search.capacities import bars_may_fit, best_capacities
from anchorcheck.engine.elements.design.search.contest import Found, best_of
from anchorcheck.engine.elements.design.search.screening import screen
from anchorcheck.engine.elements.design.search.task import USUAL_COUNT, Task, counts_of, proposed


def _cannot_be_beaten(
    found: Found | None, count_order: int, cost: float, crowded: bool = False
) -> bool:
    """By any layout with such a count and cost. Tidiness is worth no further search."""
    return found is not None and found.rank[:5] < (0, count_order, crowded, 0, cost)


def _with_count(task: Task, count: int, count_order: int, found: Found | None) -> Found | None:
    job, best = task.job, best_capacities(task.job, task.types)
    for rows in hopeful_batches(task, count, best):
        types, cost = task.types[rows], job.costs[task.types[rows[0]]]
        if _cannot_be_beaten(found, count_order, cost):
            break
        if _cannot_be_beaten(found, count_order, cost, crowded=True) and not bars_may_fit(
            job, types
        ):
            continue
        for proposals in proposed(task, count, types):
            if screened := screen(job, proposals, types, best[rows]):
                found = best_of(task, screened, types, count_order, found) or found
            if _cannot_be_beaten(found, count_order, cost + 0.5):
                break
    return found


def _attempt(task: Task, count: int) -> Hashable:
    """All that a search of one shape depends on."""
    job = task.job
    stages = [
        (astuple(replace(s.handling, equalised=False)), s.rig.with_anchors(count))
        for s in job.stages
    ]
    options = task.types.tobytes(), task.grid, task.limit, task.mixed, job.cover, job.crack_free
    return count, *stages, *options


def search(task: Task) -> Found | None:
    found = None
    in_vain: set[Hashable] = task.job.shape.known.one("in vain", set)
    with unrecorded(), np.errstate(all="ignore"):
        for count_order, counts in enumerate(counts_of(task)):
            # Only up to four anchors are added to spare the element. The rest is a last resort.
            if found is not None and not found.layout.anchors.size < max(counts) <= USUAL_COUNT:
                break
            for count in counts:
                attempt = _attempt(task, count)
                if attempt not in in_vain and not _cannot_be_beaten(found, count_order, 0.0):
                    found = _with_count(task, count, count_order, found)
                if found is None:
                    in_vain.add(attempt)
    return found
