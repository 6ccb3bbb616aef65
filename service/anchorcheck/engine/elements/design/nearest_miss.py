"""Where there is no design: the layout that comes nearest, and what stands in the way."""

from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from anchorcheck.engine.core.columns import as_column
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.cases import LayoutCases, cases_for
from anchorcheck.engine.elements.design.places.in_area import ideal_in_area
from anchorcheck.engine.elements.design.places.in_line import ideal_in_line
from anchorcheck.engine.elements.design.search.bounds import least_utilisations
from anchorcheck.engine.elements.design.search.capacities import best_capacities
from anchorcheck.engine.elements.design.search.ranking import untidiness
from anchorcheck.engine.elements.design.search.screening import screen
from anchorcheck.engine.elements.design.search.search import search
from anchorcheck.engine.elements.design.search.task import Task, counts_of, proposed
from anchorcheck.engine.elements.design.search.trials import tried
from anchorcheck.engine.elements.geometry.sites import Layouts, seats_of
from anchorcheck.engine.elements.statics.body import Array, Indices
from anchorcheck.engine.elements.verify import WorkedOut
from anchorcheck.engine.lifting.method.records import SLAB

_MOST_TYPES, _MOST_VERIFIED = 6, 3
# Utilisations this near to each other count as equal, so that the layout is a tidy one.
_SAME_UTILISATION = 0.02


class Miss(NamedTuple):
    layout: Layouts
    known: WorkedOut | None


def _overloaded(task: Task) -> Miss | None:
    """Of those that keep every rule, the one with the lowest utilisation."""
    job, best = task.job, best_capacities(task.job, task.types)
    nearest: tuple[float, Miss] | None = None
    for count in [count for counts in counts_of(task)[:2] for count in counts]:
        least = least_utilisations(job, count, best)
        strongest = np.argsort(least, kind="stable")[: np.isfinite(least).sum()]
        for rows in np.split(strongest, range(_MOST_TYPES, len(strongest), _MOST_TYPES)):
            if not len(rows) or (nearest is not None and least[rows[0]] >= nearest[0]):
                break
            types = task.types[rows]
            found = (screen(job, each, types, best[rows]) for each in proposed(task, count, types))
            screened = next((s for s in found if s and (s.utilisation.max(1) > 0).any()), None)
            if screened is None:
                continue
            utilisation, proposals = screened.utilisation.max(axis=1), screened.proposals
            placing, column = np.nonzero(utilisation > 0)
            above_least = utilisation[placing, column] / np.nanmin(utilisation)
            tier = np.ceil((above_least / _SAME_UTILISATION).round(6))
            order = np.lexsort(
                (
                    proposals.misfit[placing],
                    untidiness(job, screened, task.grid)[placing],
                    job.costs[types[column]],
                    tier,
                )
            )
            placing, column = placing[order[:_MOST_VERIFIED]], column[order[:_MOST_VERIFIED]]
            layouts = Layouts(
                anchors=np.repeat(types[column, None], count, axis=1),
                plan=proposals.plan[placing],
                plane_deg=proposals.plane_deg[placing],
            )
            cases = screened.cases_for(job, layouts.anchors, placing)
            real = np.fmin(tried(job, cases).utilisation, np.inf)
            if real.min() < (np.inf if nearest is None else nearest[0]):
                row = int(real.round(2).argmin())
                miss = Miss(layouts.alone(row), WorkedOut(cases.alone(row), is_miss=True))
                nearest = float(real.min()), miss
    return nearest[1] if nearest else None


def by_nominal_load(task: Task, count: int) -> Array:
    """Each type's least utilisation, were it as strong as it is named."""
    sizes, stages = task.job.catalogue.sizes, len(task.job.stages)
    loads = np.column_stack([sizes.N_N, sizes.published_inclined_15, sizes.published_lateral])
    return least_utilisations(task.job, count, np.repeat(loads[task.types, None], stages, axis=1))


def _with_types(layouts: Layouts, types: Indices) -> Layouts:
    repeated = layouts.only(np.repeat(np.arange(len(layouts.plan)), len(types)))
    return replace(
        repeated, anchors=np.tile(types, len(layouts.plan))[:, None] + 0 * repeated.anchors
    )


def least_broken(task: Task, cases: LayoutCases) -> int:
    """The layout that breaks the fewest rules, and those by the least."""
    found, count = tried(task.job, cases).found, len(cases.placing)
    broken, excess = 1.0 * ~cases.placings.hang[cases.placing], np.zeros(count)
    for check in [*found.rows.checks, *found.rows.stages[0].checks]:
        is_broken = as_column(check.broken, found.row_count).reshape(count, -1)
        if is_broken.any():
            ratio = as_column(np.divide(check.required, check.provided), found.row_count)
            broken += is_broken.any(axis=1)
            excess += np.where(is_broken, np.abs(np.log(ratio.reshape(count, -1))), 0).max(axis=1)
    return int(np.lexsort((excess.round(6), broken))[0])


def _ideal_places(task: Task, count: int) -> Layouts | None:
    """Where the ideal lies in an opening, nearer to the middle or further out."""
    shape, centre = task.job.shape, task.job.shape.body.centre[:2]
    if shape.member == SLAB:
        ideal = ideal_in_area(task.job, count, task.grid)
    else:
        ideal = ideal_in_line(shape, count, task.grid)
    free = np.ptp(ideal.plan, axis=1, keepdims=True) > 0
    for scale in (1, 0.8, 1.2, 0.6, 1.4, 0.3, 1.6):
        plan = np.where(free, (centre + scale * (ideal.plan - centre)).round(), ideal.plan)
        on_top = np.isfinite(seats_of(shape, plan, ideal.plane_deg).points).all(axis=(1, 2))
        if len(rows := np.flatnonzero(on_top)):
            rows = rows[np.argsort(ideal.misfit[rows], kind="stable")[:2]]
            anchors = np.zeros((len(rows), count), np.intp)
            return Layouts(anchors=anchors, plan=plan[rows], plane_deg=ideal.plane_deg[rows])
    return None


def _at_the_ideal(task: Task) -> Miss | None:
    """With an anchor that would be strong enough, so that its rules say what it lacks."""
    count = counts_of(task)[0][0]
    least = np.nan_to_num(by_nominal_load(task, count), nan=np.inf)
    strong_enough = task.types[least <= max(task.limit, least.min())][:_MOST_TYPES]
    places = _ideal_places(task, count)
    if places is None:
        return None
    layouts = _with_types(places, strong_enough)
    row = least_broken(task, cases := cases_for(task.job, layouts))
    return Miss(layouts.alone(row), WorkedOut(cases.alone(row), is_miss=True))


def nearest_miss(task: Task) -> Miss | None:
    with unrecorded(), np.errstate(all="ignore"):
        if task.job.crack_free and (
            found := search(replace(task, job=replace(task.job, crack_free=False)))
        ):
            return Miss(found.layout, found.worked_out())
        return _overloaded(task) or _at_the_ideal(task)
