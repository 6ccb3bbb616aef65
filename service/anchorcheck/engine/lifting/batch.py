"""Verifies many cases in one pass over columns, with one row for each stage of each case."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from anchorcheck.engine.core.batches import (
    NoteCodes,
    answer_each,
    broken_rule_names,
    labels_or_none,
    note_codes,
    summary_columns,
)
from anchorcheck.engine.core.checks import PASS, verdict_index
from anchorcheck.engine.core.columns import as_column, assembled, stack, take, unstack
from anchorcheck.engine.core.formula import given, highest
from anchorcheck.engine.core.inputs import InputError
from anchorcheck.engine.core.results import Verdict
from anchorcheck.engine.core.series import Readings, read_in_series
from anchorcheck.engine.lifting import notes
from anchorcheck.engine.lifting.answers import VerifyResult, VerifySummary
from anchorcheck.engine.lifting.assess import Assessment, assess
from anchorcheck.engine.lifting.catalogue.anchors import Anchor, Catalogue
from anchorcheck.engine.lifting.method.records import Handling, Site, Weight
from anchorcheck.engine.lifting.reading import LiftRecords, read_lift
from anchorcheck.engine.lifting.requests import MAX_STAGES, Lift, VerifyRequest
from anchorcheck.engine.lifting.verify import verify_result

CaseRecords = tuple[Anchor, LiftRecords]
_Indices = NDArray[np.intp]


@dataclass(frozen=True, slots=True, kw_only=True)
class CaseColumns:
    """`anchors`, `sites` and `lifted` have a row per case; `handlings` has `counts` for each.

    In these records, a number that all rows share may stand in place of its column.
    """

    anchors: _Indices
    sites: Site
    lifted: Weight
    counts: _Indices
    handlings: Handling


class ShownColumns(NamedTuple):
    """An entry for each case, as its answer has it."""

    verdicts: list[Verdict]
    utilisations: list[float | None]
    modes: list[str | None]
    stages: list[int | None]
    limits: list[str | None]


@dataclass(frozen=True, slots=True, kw_only=True)
class AssessedColumns:
    """`rows` and `stage_of_row` have a row per handling. The other fields have one per case."""

    rows: Assessment
    stage_of_row: _Indices
    first_rows: _Indices
    rows_per_case: _Indices
    verdict: _Indices
    utilisation: NDArray[np.float64]
    governing_row: _Indices

    @property
    def count(self) -> int:
        return len(self.first_rows)

    @property
    def row_count(self) -> int:
        return len(self.stage_of_row)

    def _where_it_governs(self, of_rows: int | _Indices) -> _Indices:
        """-1 outside the method."""
        governing = as_column(of_rows, self.row_count)[self.governing_row]
        return np.where(np.isnan(self.utilisation), -1, governing)

    def shown(self) -> ShownColumns:
        found = self.rows.stages[0].finding.resistance
        names = [mode.kind.name for mode in found.modes]
        verdicts, utilisations, modes = summary_columns(
            self.count,
            self.verdict,
            self.utilisation,
            names,
            self._where_it_governs(found.governing),
        )
        stages = self._where_it_governs(self.stage_of_row)
        by_nominal = self._where_it_governs(found.limited_by_nominal)
        return ShownColumns(
            verdicts=verdicts,
            utilisations=utilisations,
            modes=modes,
            stages=labels_or_none(range(MAX_STAGES), stages, self.count),
            limits=labels_or_none(["failure_mode", "nominal_load"], by_nominal, self.count),
        )

    def broken_rules(self) -> list[tuple[str, ...]]:
        checks = [*self.rows.checks, *self.rows.stages[0].checks]
        return broken_rule_names(checks, self.row_count, self.first_rows)

    def note_codes(self) -> list[NoteCodes]:
        flags = dict(self.rows.stages[0].finding.notes)
        passes = (self.verdict == PASS).repeat(self.rows_per_case)
        for kind in notes.ONLY_AGAINST_A_PASS:
            flags[kind] = flags[kind] & passes
        return note_codes(flags, self.row_count, self.first_rows)

    def cases(self) -> Iterator[Assessment]:
        """Each case's assessment as floats."""
        rows = iter(unstack(self.rows, self.row_count))
        for count in self.rows_per_case.tolist():
            own = list(islice(rows, count))
            stages = [row.stages[0] for row in own]
            yield Assessment(checks=own[0].checks, weight=own[0].weight, stages=stages)


def case_columns(cases: Sequence[CaseRecords]) -> CaseColumns:
    return CaseColumns(
        anchors=np.array([anchor.index for anchor, _ in cases]),
        sites=stack([records.site for _, records in cases]),
        lifted=stack([records.lifted for _, records in cases]),
        counts=np.array([len(records.handlings) for _, records in cases]),
        handlings=stack([each for _, records in cases for each in records.handlings]),
    )


def _in_columns(anchors: _Indices, read: Readings[LiftRecords]) -> tuple[list[int], CaseColumns]:
    """The cases that are not refused, series by series, and the row that each one had."""
    rows: list[int] = []
    counts: list[int] = []
    sites: list[tuple[slice, Site]] = []
    lifted: list[tuple[slice, Weight]] = []
    handlings: list[tuple[slice, Handling]] = []
    end = 0
    if alone := read.alone.values():
        rows += read.alone
        counts += [len(each.handlings) for each in alone]
        end = sum(counts)
        sites.append((slice(len(rows)), stack([each.site for each in alone])))
        lifted.append((slice(len(rows)), stack([each.lifted for each in alone])))
        handlings.append((slice(end), stack([row for each in alone for row in each.handlings])))
    for series in read.series:
        records, length, count = series.read, len(series.rows), len(series.read.handlings)
        own, start, end = slice(len(rows), len(rows) + length), end, end + length * count
        rows += series.rows.tolist()
        counts += [count] * length
        sites.append((own, records.site))
        lifted.append((own, records.lifted))
        handlings += [(slice(start + i, end, count), h) for i, h in enumerate(records.handlings)]
    return rows, CaseColumns(
        anchors=anchors[rows],
        sites=assembled(sites, len(rows)),
        lifted=assembled(lifted, len(rows)),
        counts=np.array(counts),
        handlings=assembled(handlings, end),
    )


def assess_columns(columns: CaseColumns, catalogue: Catalogue) -> AssessedColumns:
    counts = columns.counts
    case_of_row = np.arange(len(counts)).repeat(counts)
    first_rows = counts.cumsum() - counts
    row_count = len(case_of_row)
    anchors, sites = columns.anchors[case_of_row], take(columns.sites, case_of_row)
    sizes, lifted = take(catalogue.sizes, anchors), take(columns.lifted, case_of_row)
    minima = take(catalogue.minima, 3 * anchors + sites.member)
    # A row runs through formulas that do not apply to it; what they give is masked out.
    with np.errstate(all="ignore"):
        rows = assess(sizes, minima, sites, lifted, [columns.handlings])

    utilisations = as_column(rows.stages[0].utilisation, row_count)
    # A case with fewer handlings repeats its last one, which cannot win the tie.
    in_turn = [utilisations[first_rows + np.minimum(i, counts - 1)] for i in range(counts.max())]
    utilisation, position = highest(in_turn)
    return AssessedColumns(
        rows=rows,
        stage_of_row=as_column(columns.handlings.stage, row_count),
        first_rows=first_rows,
        rows_per_case=counts,
        verdict=as_column(verdict_index(given(utilisation), True, utilisation), len(counts)),
        utilisation=as_column(utilisation, len(counts)),
        governing_row=first_rows + position,
    )


def verify_batch(
    cases: Sequence[VerifyRequest | InputError], full: bool, catalogue: Catalogue
) -> list[VerifySummary | VerifyResult | InputError]:
    return [*(_in_full if full else _in_short)(cases, catalogue)]


def _in_full(
    cases: Sequence[VerifyRequest | InputError], catalogue: Catalogue
) -> list[VerifyResult | InputError]:
    """A full answer needs its case's own records, so there are no series."""

    def calculate(sound: Sequence[VerifyRequest], read: list[CaseRecords]) -> list[VerifyResult]:
        found = assess_columns(case_columns(read), catalogue)
        return [
            verify_result(case, catalogue, anchor, records, assessment)
            for case, (anchor, records), assessment in zip(sound, read, found.cases(), strict=True)
        ]

    return answer_each(cases, lambda c: (catalogue.find(c.anchor), read_lift(c)), calculate)


def _in_short(
    cases: Sequence[VerifyRequest | InputError], catalogue: Catalogue
) -> list[VerifySummary | InputError]:
    def calculate(
        known: Sequence[VerifyRequest], anchors: list[int]
    ) -> Iterable[VerifySummary | InputError]:
        read = read_in_series(known, Lift, read_lift)
        answers: dict[int, VerifySummary | InputError] = {**read.refused}
        if read.series or read.alone:
            rows, columns = _in_columns(np.array(anchors), read)
            found = assess_columns(columns, catalogue)
            answers.update(zip(rows, _summaries([known[row] for row in rows], found), strict=True))
        return map(answers.__getitem__, range(len(known)))

    return answer_each(cases, lambda case: catalogue.find(case.anchor).index, calculate)


def _summaries(cases: Sequence[VerifyRequest], found: AssessedColumns) -> list[VerifySummary]:
    rows = zip(cases, *found.shown(), found.broken_rules(), found.note_codes(), strict=True)
    return [
        VerifySummary(
            id=case.id,
            verdict=verdict,
            utilisation=utilisation,
            governing_mode=mode,
            broken_rules=broken,
            note_codes=codes.every,
            warnings=codes.warnings,
            governing_stage=stage,
            limited_by=limit,
        )
        for case, verdict, utilisation, mode, stage, limit, broken, codes in rows
    ]
