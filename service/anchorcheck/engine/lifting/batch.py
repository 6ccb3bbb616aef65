"""Verifies many cases in one pass over columns, with one row for each stage of each case."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from anchorcheck.engine.batches import (
    answer_each,
    broken_flags,
    labels_or_none,
    names_where,
    note_flags,
    summary_columns,
)
from anchorcheck.engine.checks import verdict_index
from anchorcheck.engine.columns import as_column, stack, take, unstack
from anchorcheck.engine.formula import Index, Number, given, highest, where
from anchorcheck.engine.inputs import InputError
from anchorcheck.engine.lifting.answers import VerifyResult, VerifySummary
from anchorcheck.engine.lifting.assess import Assessment, assess
from anchorcheck.engine.lifting.catalogue import Anchor, Catalogue
from anchorcheck.engine.lifting.reading import read_lift
from anchorcheck.engine.lifting.records import Body, Handling, Site
from anchorcheck.engine.lifting.requests import MAX_STAGES, VerifyRequest
from anchorcheck.engine.lifting.verify import verify_result

CaseRecords = tuple[Anchor, Site, Body, list[Handling]]


@dataclass(frozen=True, slots=True)
class CaseColumns:
    """`anchors`, `sites` and `bodies` have a row per case; `stages` has `stage_counts` for each."""

    anchors: NDArray[np.intp]
    sites: Site
    bodies: Body
    stage_counts: NDArray[np.intp]
    stages: Handling


@dataclass(frozen=True, slots=True)
class AssessedColumns:
    """`rows` has a row per stage. The other fields have one per case, and -1 for no index."""

    rows: Assessment
    row_count: int
    first_rows: NDArray[np.intp]
    verdict: Index
    utilisation: Number
    governing_stage: Index
    governing_mode: Index

    @property
    def count(self) -> int:
        return len(self.first_rows)

    def shown(self) -> tuple[list[Any], list[Any], list[Any], list[Any]]:
        """Each case's verdict, utilisation, governing mode and governing stage, as answered."""
        names = [mode.kind.name for mode in self.rows.stages[0].resistance.modes]
        return (
            *summary_columns(
                self.count, self.verdict, self.utilisation, names, self.governing_mode
            ),
            labels_or_none(range(MAX_STAGES), self.governing_stage, self.count),
        )

    def broken_rules(self) -> list[tuple[str, ...]]:
        flags = broken_flags([*self.rows.checks, *self.rows.stages[0].checks])
        return names_where(flags, self.row_count, self.first_rows)

    def note_codes(self) -> list[tuple[str, ...]]:
        return names_where(note_flags(self.rows.stages[0].notes), self.row_count, self.first_rows)

    def cases(self) -> Iterator[Assessment]:
        """Each case's assessment as floats."""
        rows = iter(unstack(self.rows, self.row_count))
        for count in np.diff(self.first_rows, append=self.row_count).tolist():
            own = list(islice(rows, count))
            yield Assessment(own[0].checks, own[0].weight, [row.stages[0] for row in own])


def case_columns(records: Sequence[CaseRecords]) -> CaseColumns:
    anchors, sites, bodies, stage_lists = zip(*records, strict=True)
    return CaseColumns(
        np.array([anchor.index for anchor in anchors]),
        stack(sites),
        stack(bodies),
        np.array(list(map(len, stage_lists))),
        stack([stage for stages in stage_lists for stage in stages]),
    )


def assess_columns(columns: CaseColumns, catalogue: Catalogue) -> AssessedColumns:
    counts = columns.stage_counts
    case_of_row = np.repeat(np.arange(len(counts)), counts)
    first_rows = np.cumsum(counts) - counts
    row_count = len(case_of_row)
    anchors, sites = columns.anchors[case_of_row], take(columns.sites, case_of_row)
    sizes, minima = (
        take(catalogue.sizes, anchors),
        take(catalogue.minima, 3 * anchors + sites.member),
    )
    # A row runs through formulas that do not apply to it; what they give is masked out.
    with np.errstate(all="ignore"):
        rows = assess(sizes, minima, sites, take(columns.bodies, case_of_row), [columns.stages])

    utilisations = as_column(rows.stages[0].utilisation, row_count)
    # A case with fewer stages repeats its last one, which cannot win the tie.
    by_stage = [utilisations[first_rows + np.minimum(i, counts - 1)] for i in range(counts.max())]
    utilisation, stage = highest(by_stage)
    within_method = given(utilisation)
    mode: Any = as_column(rows.stages[0].resistance.governing, row_count)[first_rows + stage]
    verdict = verdict_index(within_method, True, utilisation)
    return AssessedColumns(
        rows, row_count, first_rows, verdict, utilisation, where(within_method, stage, -1), mode
    )


def verify_batch(
    cases: Sequence[VerifyRequest | InputError], full: bool, catalogue: Catalogue
) -> list[VerifySummary | VerifyResult | InputError]:
    def read(case: VerifyRequest) -> CaseRecords:
        return catalogue.find(case.anchor), *read_lift(case)

    def calculate(
        sound: Sequence[VerifyRequest], records: list[CaseRecords]
    ) -> Iterable[VerifySummary | VerifyResult]:
        found = assess_columns(case_columns(records), catalogue)
        if not full:
            return _summaries(sound, found)
        return [
            verify_result(case, catalogue, anchor, site, stages, assessment)
            for case, (anchor, site, _, stages), assessment in zip(
                sound, records, found.cases(), strict=True
            )
        ]

    return answer_each(cases, read, calculate)


def _summaries(cases: Sequence[VerifyRequest], found: AssessedColumns) -> Iterable[VerifySummary]:
    verdicts, utilisations, modes, stages = found.shown()
    return map(
        VerifySummary,
        [case.id for case in cases],
        verdicts,
        utilisations,
        modes,
        found.broken_rules(),
        found.note_codes(),
        stages,
    )
