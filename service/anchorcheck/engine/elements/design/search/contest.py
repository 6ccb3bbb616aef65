"""The best of some screened layouts. What is costly is worked out only for those in the lead."""

import numpy as np
from msgspec import Struct

from anchorcheck.engine.elements.cracking import Bending, bending_of, crack_ratios, in_lots
from anchorcheck.engine.elements.design.search import ranking
from anchorcheck.engine.elements.design.search.ranking import Rank
from anchorcheck.engine.elements.design.search.screening import Screened, while_tilted
from anchorcheck.engine.elements.design.search.task import Task
from anchorcheck.engine.elements.design.search.trials import Tried, other_types, tried
from anchorcheck.engine.elements.geometry.sites import Layouts
from anchorcheck.engine.elements.statics.body import Array, Indices
from anchorcheck.engine.elements.verify import WorkedOut

_FIRST_BENT, _FIRST_VERIFIED, _GROWTH = 24, 1, 5
# Bounds the time of a search: the placings that one set of proposals may have verified.
_MOST_VERIFIED = 150


class Found(Struct, frozen=True, kw_only=True):
    layout: Layouts
    utilisation: float
    rank: tuple[float, ...]
    # None where the gear has changed since.
    tried: Tried | None
    bent: tuple[Bending, int] | None

    def worked_out(self) -> WorkedOut | None:
        return self.tried and WorkedOut(self.tried.trial.cases.alone(self.tried.row), self.bent)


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


def _leading(placing: Indices, rows: Indices, count: int) -> tuple[Indices, Indices]:
    """The first few placings among these rows, ascending; and all the rows that have them."""
    chosen = np.array(sorted([*dict.fromkeys(placing[rows[: 40 * count]].tolist())][:count]))
    return chosen, (chosen.take(chosen.searchsorted(placing), mode="clip") == placing).nonzero()[0]


class _Contest:
    """Until a layout's bending and verdict are known, it is given the benefit of the doubt."""

    def __init__(
        self, task: Task, screened: Screened, types: Indices, placing: Indices, columns: Indices
    ) -> None:
        self.task, self.screened, self.placing = task, screened, placing
        # Into the screening's arrays, for each anchor of each layout.
        self.at = placing[:, None], np.arange(columns.shape[1]), columns
        places = screened.proposals.only(placing)
        self.layouts = Layouts(anchors=types[columns], plan=places.plan, plane_deg=places.plane_deg)
        self.misfit = places.misfit
        self.is_bent, self.is_verified = np.zeros((2, len(placing)), bool)
        self.alive = ~self.is_bent
        self.bent: dict[int, tuple[Bending, int]] = {}
        self.tried: dict[int, Tried] = {}

    def first_rank(self, count_order: int) -> Rank:
        job, screened, anchors = self.task.job, self.screened, self.layouts.anchors
        zeros, is_mixed = np.zeros(len(anchors)), (anchors != anchors[:, :1]).any(axis=1)
        return Rank(
            cracking=zeros.copy(),
            count_order=zeros + count_order,
            bars_do_not_fit=zeros + ~screened.bars_fit[self.at].all(axis=1),
            long_overhang=zeros + ranking.has_long_overhang(job, self.layouts.plan),
            cost=job.costs[anchors].sum(axis=1) / anchors.shape[1],
            untidiness=ranking.untidiness(job, screened, self.task.grid)[self.placing]
            + is_mixed / 2,
            anchors=zeros + anchors.shape[1],
            bending=ranking.bending(zeros[:, None], self.misfit),
            utilisation=screened.utilisation[self.at].max(axis=1).round(5),
        )

    def _crack_ratios(self, placings: Indices) -> Array:
        """Only the first lot is kept, which mostly has the winner."""
        bending = bending_of(self.task.job, self.screened.placings, placings)
        self.bent = self.bent or {each: (bending, i) for i, each in enumerate(placings.tolist())}
        return crack_ratios(self.task.job, bending)

    def bend(self, order: Indices, count: int, rank: Rank) -> None:
        job = self.task.job
        chosen, rows = _leading(self.placing, order[~self.is_bent[order]], count)
        of_lots = [self._crack_ratios(lot) for lot in in_lots(job, chosen)]
        ratios = np.concatenate(of_lots)[chosen.searchsorted(self.placing[rows])]
        rank.cracking[rows] = cracking = ranking.cracking(ratios)
        rank.bending[rows] = ranking.bending(ratios, self.misfit[rows])
        self.is_bent[rows], self.alive[rows] = True, (cracking == 0) | (not job.crack_free)

    def look_closer(self) -> None:
        bound = while_tilted(self.task.job, self.screened, np.unique(self.placing[self.alive]))
        self.alive &= bound[self.at].max(axis=1) <= self.task.limit + 1e-9

    def verify(self, order: Indices, count: int) -> None:
        """The lead mostly wins, and its alternatives cost far less now than on their own."""
        task, lead, open_to_doubt = self.task, int(order[0]), self.alive & ~self.is_verified
        _, rows = _leading(self.placing, order[(self.is_bent & open_to_doubt)[order]], count)
        rows = rows[open_to_doubt[rows]]
        anchors, placing, others = self.layouts.anchors[rows], self.placing[rows], None
        if task.with_alternatives:
            anchors = np.concatenate([anchors, other_types(task, self.layouts.alone(lead))])
            others = range(len(rows), len(anchors))
            placing = np.concatenate([placing, self.placing[lead].repeat(len(others))])
        trial = tried(task.job, self.screened.cases_for(task.job, anchors, placing))
        for index, row in enumerate(rows.tolist()):
            self.tried[row] = Tried(trial, index, others if row == lead else None)
        self.is_verified[rows], self.alive[rows] = True, trial.passes(task.limit)[: len(rows)]

    def found(self, row: int, rank: Rank) -> Found:
        own = self.tried[row]
        return Found(
            layout=self.layouts.alone(row),
            utilisation=float(own.trial.utilisation[own.row]),
            rank=rank.of(row),
            tried=own,
            bent=self.bent.get(int(self.placing[row])),
        )


def best_of(
    task: Task, screened: Screened, types: Indices, count_order: int, to_beat: Found | None
) -> Found | None:
    placing, columns = _candidates(task, screened)
    if not len(placing):
        return None
    contest = _Contest(task, screened, types, placing, columns)
    rank, looked_closer = contest.first_rank(count_order), not screened.lateral
    to_bend, to_verify, effort = _FIRST_BENT, _FIRST_VERIFIED, 0
    while len(order := (order := rank.order())[contest.alive[order]]):
        lead = int(order[0])
        if to_beat is not None and rank.of(lead) >= to_beat.rank:
            return None
        if contest.is_verified[lead]:
            return contest.found(lead, rank)
        if not contest.is_bent[lead]:
            contest.bend(order, to_bend, rank)
            to_bend *= _GROWTH
        elif effort and not looked_closer:
            contest.look_closer()
            looked_closer = True
        elif effort >= _MOST_VERIFIED:
            contest.alive &= contest.is_verified
        else:
            contest.verify(order, to_verify)
            effort, to_verify = effort + to_verify, to_verify * _GROWTH
    return None
