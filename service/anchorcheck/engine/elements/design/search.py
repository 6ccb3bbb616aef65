"""Finds the best layout that passes. What is costly is worked out only for those in the lead."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from msgspec.structs import astuple, replace

from anchorcheck.engine.core.columns import as_column, as_numbers
from anchorcheck.engine.core.formula import at_most
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.cases import LayoutCases, Placings, cases_for
from anchorcheck.engine.elements.cracking import crack_ratios
from anchorcheck.engine.elements.design import ranking
from anchorcheck.engine.elements.design.capacities import bars_may_fit, best_capacities
from anchorcheck.engine.elements.design.grid import Grid
from anchorcheck.engine.elements.design.in_area import in_area
from anchorcheck.engine.elements.design.in_line import in_line, webs
from anchorcheck.engine.elements.design.proposals import Proposals
from anchorcheck.engine.elements.design.ranking import Rank
from anchorcheck.engine.elements.design.screening import (
    Screened,
    least_tilting_share,
    screen,
    while_tilted,
)
from anchorcheck.engine.elements.geometry.sites import Layouts
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.requests import MAX_ANCHORS, DesignOptions, ElementDesignRequest
from anchorcheck.engine.elements.statics.body import Array, Indices, Mask, Rig
from anchorcheck.engine.lifting.batch import AssessedColumns, assess_columns
from anchorcheck.engine.lifting.method import actions
from anchorcheck.engine.lifting.method.records import AXIAL, DIRECTIONS, LATERAL, SLAB, TILT_UP
from anchorcheck.engine.lifting.reading import free_hang_after, tilts

# A longer element seesaws on one anchor, and a narrower slab has no room for a useful triangle.
_LONGEST_ON_ONE_MM = 2000.0
_STRIP_MM = 400.0
USUAL_COUNT = 4
# How many types are tried together: a few at first, as one of the cheapest mostly serves.
_FIRST_TYPES, _MORE_TYPES = 4, 16
_FIRST_BENT, _FIRST_VERIFIED, _GROWTH = 24, 1, 5
# Bounds the time of a search: the placings that one set of proposals may have verified.
_MOST_VERIFIED = 150
# A roll changes the slings' angles a little.
_NEARLY = 0.995


@dataclass(frozen=True, slots=True, kw_only=True)
class Task:
    job: Job
    # The indices of the types that are allowed, best first.
    types: Indices
    grid: Grid
    limit: float
    mixed: bool
    most_anchors: int = MAX_ANCHORS


@dataclass(frozen=True, slots=True, kw_only=True)
class Found:
    layout: Layouts
    utilisation: float
    rank: tuple[float, ...]
    # Its statics, where they were worked out for it alone.
    placings: Placings | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Trial:
    """Verified layouts. The arrays have a row for each."""

    found: AssessedColumns
    # Absent where a rule is broken.
    utilisation: Array

    def passes(self, limit: float) -> Mask:
        return np.asarray(at_most(as_numbers(self.utilisation), limit))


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


def tried(job: Job, cases: LayoutCases) -> Trial:
    with unrecorded():
        found = assess_columns(cases.columns, job.catalogue)
    utilisation = as_column(found.utilisation, found.count).reshape(len(cases.placing), -1)
    hangs = cases.placings.hang[cases.placing]
    return Trial(found=found, utilisation=np.where(hangs, utilisation.max(axis=1), np.nan))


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


def proposed(task: Task, count: int, types: Indices) -> Iterator[Proposals]:
    """The later ones are worth trying only where the first leave something to be desired."""
    if task.job.shape.member != SLAB:
        yield in_line(task.job, count, types, task.grid)
        return
    for anywhere in (False, True):
        yield in_area(task.job, count, types, task.grid, anywhere)


def _candidates(task: Task, screened: Screened) -> tuple[Indices, Indices]:
    """Each one's placing, and the column of the screening for each of its anchors."""
    possible = screened.utilisation <= task.limit + 1e-9
    placing, column = np.nonzero(possible.all(axis=1))
    columns = np.repeat(column[:, None], possible.shape[1], axis=1)
    if not task.mixed:
        return placing, columns
    # From each type on, every anchor takes the first that it can.
    found, types = [np.column_stack([placing, columns])], possible.shape[2]
    for first in range(types):
        rows = np.flatnonzero(np.all(np.any(possible[..., first:], axis=2), axis=1))
        found.append(np.column_stack([rows, first + possible[rows, :, first:].argmax(axis=2)]))
    every = np.unique(np.vstack(found), axis=0)
    return every[:, 0], every[:, 1:]


def _leading(placing: Indices, rows: Indices, count: int) -> Indices:
    """The first few placings among these rows."""
    return np.array(list(dict.fromkeys(placing[rows[: 40 * count]].tolist()))[:count], np.intp)


def _among(placing: Indices, chosen: Indices) -> Mask:
    is_chosen = np.zeros(placing.max() + 1, bool)
    is_chosen[chosen] = True
    return is_chosen[placing]


def _best_of(
    task: Task, screened: Screened, types: Indices, count_order: int, to_beat: Found | None
) -> Found | None:
    job, proposals = task.job, screened.proposals
    placing, columns = _candidates(task, screened)
    if not len(placing):
        return None
    at, zeros = (placing[:, None], np.arange(columns.shape[1]), columns), np.zeros(len(placing))
    layouts = Layouts(
        anchors=types[columns], plan=proposals.plan[placing], plane_deg=proposals.plane_deg[placing]
    )
    is_mixed = (columns != columns[:, :1]).any(axis=1)
    rank = Rank(
        cracking=zeros.copy(),
        count_order=zeros + count_order,
        bars_do_not_fit=zeros + ~screened.bars_fit[at].all(axis=1),
        long_overhang=zeros + ranking.has_long_overhang(job, proposals.plan)[placing],
        cost=job.costs[layouts.anchors].mean(axis=1),
        untidiness=ranking.untidiness(job, screened, task.grid)[placing] + is_mixed / 2,
        anchors=zeros + columns.shape[1],
        bending=ranking.bending(zeros[:, None], proposals.misfit[placing]),
        utilisation=screened.utilisation[at].max(axis=1).round(5),
    )
    # Until a layout's bending and verdict are known, it is given the benefit of the doubt.
    alive, bent, verified = (np.full(len(placing), start) for start in (True, False, False))
    utilisation, to_bend, to_verify, effort = zeros.copy(), _FIRST_BENT, _FIRST_VERIFIED, 0
    alone: dict[int, Placings] = {}
    looked_closer = not screened.lateral
    while len(order := (order := rank.order())[alive[order]]):
        lead = order[0]
        if to_beat is not None and rank.of(lead) >= to_beat.rank:
            return None
        if verified[lead]:
            best = layouts.only([lead])
            return Found(
                layout=best,
                utilisation=float(utilisation[lead]),
                rank=rank.of(lead),
                placings=alone.get(int(placing[lead])),
            )
        if not bent[lead]:
            chosen = np.sort(_leading(placing, order[~bent[order]], to_bend))
            rows, to_bend = _among(placing, chosen).nonzero()[0], to_bend * _GROWTH
            ratios = crack_ratios(job, screened.placings, chosen)
            ratios = ratios[np.searchsorted(chosen, placing[rows])]
            rank.cracking[rows], rank.bending[rows] = (
                ranking.cracking(ratios),
                ranking.bending(ratios, proposals.misfit[placing[rows]]),
            )
            bent[rows], alive[rows] = True, (rank.cracking[rows] == 0) | (not job.crack_free)
        elif effort and not looked_closer:
            bound, looked_closer = while_tilted(job, screened, np.unique(placing[alive])), True
            alive &= bound[at].max(axis=1) <= task.limit + 1e-9
        elif effort >= _MOST_VERIFIED:
            alive &= verified
        else:
            chosen = _leading(placing, order[bent[order] & ~verified[order]], to_verify)
            rows = (_among(placing, chosen) & alive & ~verified).nonzero()[0]
            effort, to_verify = effort + to_verify, to_verify * _GROWTH
            trial = tried(job, cases := cases_for(job, layouts.only(rows)))
            if len(chosen) == 1:
                alone[int(chosen[0])] = cases.placings
            verified[rows], alive[rows] = True, trial.passes(task.limit)
            utilisation[rows] = trial.utilisation
    return None


def _cannot_be_beaten(
    found: Found | None, count_order: int, cost: float, crowded: bool = False
) -> bool:
    """By any layout with such a count and cost. Tidiness is worth no further search."""
    return found is not None and found.rank[:5] < (0, count_order, crowded, 0, cost)


def _hopeful_batches(task: Task, count: int, best: Array) -> Iterator[Indices]:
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


def has_hope(task: Task) -> bool:
    """Whether the screening leaves any layout to verify."""
    with unrecorded(), np.errstate(all="ignore"):
        best = best_capacities(task.job, task.types)
        screenings = (
            screen(task.job, proposals, task.types[rows], best[rows])
            for counts in counts_of(task)
            for count in counts
            for rows in _hopeful_batches(task, count, best)
            for proposals in proposed(task, count, task.types[rows])
        )
        return any(len(_candidates(task, each)[0]) for each in screenings if each)


def _with_count(task: Task, count: int, count_order: int, found: Found | None) -> Found | None:
    job, best = task.job, best_capacities(task.job, task.types)
    for rows in _hopeful_batches(task, count, best):
        types, cost = task.types[rows], job.costs[task.types[rows[0]]]
        if _cannot_be_beaten(found, count_order, cost):
            break
        if _cannot_be_beaten(found, count_order, cost, crowded=True) and not bars_may_fit(
            job, types
        ):
            continue
        for proposals in proposed(task, count, types):
            if screened := screen(job, proposals, types, best[rows]):
                found = _best_of(task, screened, types, count_order, found) or found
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
