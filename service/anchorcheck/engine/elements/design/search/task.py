"""What a search is asked for: the types, the counts and the places that it may try."""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from anchorcheck.engine.elements.design.places.grid import Grid
from anchorcheck.engine.elements.design.places.in_area import in_area
from anchorcheck.engine.elements.design.places.in_line import in_line, webs
from anchorcheck.engine.elements.design.places.proposals import Proposals
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.requests import MAX_ANCHORS, DesignOptions, ElementDesignRequest
from anchorcheck.engine.elements.statics.body import Indices
from anchorcheck.engine.lifting.method.records import SLAB

# A longer element seesaws on one anchor, and a narrower slab has no room for a useful triangle.
_LONGEST_ON_ONE_MM = 2000.0
_STRIP_MM = 400.0
USUAL_COUNT = 4


class Task(Struct, frozen=True, kw_only=True):
    job: Job
    # The indices of the types that are allowed, best first.
    types: Indices
    grid: Grid
    limit: float
    mixed: bool
    most_anchors: int = MAX_ANCHORS
    # The answer will list the other types that pass in the same places.
    with_alternatives: bool = False


def task_of(case: ElementDesignRequest, job: Job) -> Task:
    catalogue, options = job.catalogue, case.options or DesignOptions()
    named = {
        catalogue.find(name, f"/allowed_anchors/{index}")
        for index, name in enumerate(case.allowed_anchors or [])
    }
    allowed = [anchor for anchor in catalogue.ranked if not named or anchor in named]
    of_use = [each for each in allowed if job.shape.member == SLAB or not each.size.is_plate]
    return Task(
        job=job,
        types=np.array([anchor.index for anchor in of_use or allowed]),
        grid=Grid.of(options.grid_mm),
        limit=options.max_utilisation or 1.0,
        mixed=bool(options.mixed_types),
    )


def counts_of(task: Task) -> list[tuple[int, ...]]:
    """In order of preference. The fewest that hold the element level come first."""
    job = task.job
    if job.fixed_counts:
        return [(next(iter(job.fixed_counts.values())),)]
    shape, equalised = job.shape, any(stage.rig.equalised for stage in job.stages)
    counts: list[tuple[int, ...]] = [(2,), (4,)] if equalised or webs(shape) else [(2,)]
    if shape.member != SLAB and equalised:
        counts += [(count,) for count in (6, 8) if count <= task.most_anchors]
    if shape.member == SLAB:
        in_area = (4, 3) if equalised else (3, 4)
        counts = [(2,), in_area] if shape.width < _STRIP_MM else [in_area, (2,)]
    return [*counts, (1,)] if shape.length <= _LONGEST_ON_ONE_MM else counts


def proposed(task: Task, count: int, types: Indices) -> Iterator[Proposals]:
    """The later ones are worth trying only where the first leave something to be desired."""
    if task.job.shape.member != SLAB:
        yield in_line(task.job, count, types, task.grid)
        return
    for anywhere in (False, True):
        yield in_area(task.job, count, types, task.grid, anywhere)
