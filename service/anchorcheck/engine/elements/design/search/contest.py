"""The best of some screened layouts. What is costly is worked out only for those in the lead."""

import numpy as np
from msgspec import Struct

from anchorcheck.engine.core.columns import as_column, as_numbers
from anchorcheck.engine.core.formula import at_most
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.cases import LayoutCases
from anchorcheck.engine.elements.cracking import Bending, bending_of, crack_ratios
from anchorcheck.engine.elements.design.search import ranking
from anchorcheck.engine.elements.design.search.ranking import Rank
from anchorcheck.engine.elements.design.search.screening import Screened, while_tilted
from anchorcheck.engine.elements.design.search.task import Task
from anchorcheck.engine.elements.geometry.sites import Layouts
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.statics.body import Array, Indices, Mask
from anchorcheck.engine.elements.verify import WorkedOut
from anchorcheck.engine.lifting.batch import AssessedColumns, assess_columns

_FIRST_BENT, _FIRST_VERIFIED, _GROWTH = 24, 1, 5
# Bounds the time of a search: the placings that one set of proposals may have verified.
_MOST_VERIFIED = 150


class Found(Struct, frozen=True, kw_only=True):
    layout: Layouts
    utilisation: float
    rank: tuple[float, ...]
    # The cases among which it was verified, and the placings among which it was bent.
    tried_in: tuple[LayoutCases, int] | None
    bent_in: tuple[Bending, int]

    def worked_out(self) -> WorkedOut | None:
        if self.tried_in is None:
            return None
        cases, row = self.tried_in
        return WorkedOut(cases.alone(row), self.bent_in)


class Trial(Struct, frozen=True, kw_only=True):
    """Verified layouts. The arrays have a row for each."""

    found: AssessedColumns
    # Absent where a rule is broken.
    utilisation: Array

    def passes(self, limit: float) -> Mask:
        return np.asarray(at_most(as_numbers(self.utilisation), limit))


def tried(job: Job, cases: LayoutCases) -> Trial:
    with unrecorded():
        found = assess_columns(cases.columns, job.catalogue)
    utilisation = as_column(found.utilisation, found.count).reshape(len(cases.placing), -1)
    hangs = cases.placings.hang[cases.placing]
    return Trial(found=found, utilisation=np.where(hangs, utilisation.max(axis=1), np.nan))


def candidates(task: Task, screened: Screened) -> tuple[Indices, Indices]:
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


def _leading(placing: Indices, rows: Indices, count: int) -> tuple[Indices, Indices]:
    """The first few placings among these rows, ascending; and all the rows that have them."""
    chosen = np.array(sorted([*dict.fromkeys(placing[rows[: 40 * count]].tolist())][:count]))
    return chosen, (chosen.take(chosen.searchsorted(placing), mode="clip") == placing).nonzero()[0]


def best_of(
    task: Task, screened: Screened, types: Indices, count_order: int, to_beat: Found | None
) -> Found | None:
    job, proposals = task.job, screened.proposals
    placing, columns = candidates(task, screened)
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
        cost=job.costs[layouts.anchors].sum(axis=1) / columns.shape[1],
        untidiness=ranking.untidiness(job, screened, task.grid)[placing] + is_mixed / 2,
        anchors=zeros + columns.shape[1],
        bending=ranking.bending(zeros[:, None], proposals.misfit[placing]),
        utilisation=screened.utilisation[at].max(axis=1).round(5),
    )
    # Until a layout's bending and verdict are known, it is given the benefit of the doubt.
    alive, bent, verified = (np.full(len(placing), start) for start in (True, False, False))
    utilisation, to_bend, to_verify, effort = zeros.copy(), _FIRST_BENT, _FIRST_VERIFIED, 0
    tried_in: dict[int, tuple[LayoutCases, int]] = {}
    bent_in: dict[int, tuple[Bending, int]] = {}
    looked_closer = not screened.lateral
    while len(order := (order := rank.order())[alive[order]]):
        lead = order[0]
        if to_beat is not None and rank.of(lead) >= to_beat.rank:
            return None
        if verified[lead]:
            best = layouts.alone(lead)
            return Found(
                layout=best,
                utilisation=float(utilisation[lead]),
                rank=rank.of(lead),
                tried_in=tried_in[int(lead)],
                bent_in=bent_in[int(placing[lead])],
            )
        if not bent[lead]:
            chosen, rows = _leading(placing, order[~bent[order]], to_bend)
            bending, to_bend = bending_of(job, screened.placings, chosen), to_bend * _GROWTH
            bent_in |= {each: (bending, index) for index, each in enumerate(chosen.tolist())}
            ratios = crack_ratios(job, bending)[chosen.searchsorted(placing[rows])]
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
            _, rows = _leading(placing, order[bent[order] & ~verified[order]], to_verify)
            rows = rows[(alive & ~verified)[rows]]
            effort, to_verify = effort + to_verify, to_verify * _GROWTH
            cases = screened.cases_for(job, layouts.anchors[rows], placing[rows])
            trial = tried(job, cases)
            tried_in |= {row: (cases, index) for index, row in enumerate(rows.tolist())}
            verified[rows], alive[rows] = True, trial.passes(task.limit)
            utilisation[rows] = trial.utilisation
    return None
