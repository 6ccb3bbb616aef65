"""Checks many anchors against the same cases in one pass."""

from collections.abc import Sequence

import numpy as np

from anchorcheck.engine.checks import PASS
from anchorcheck.engine.columns import as_column, stack, take
from anchorcheck.engine.lifting.batch import AssessedColumns, CaseColumns, assess_columns
from anchorcheck.engine.lifting.catalogue import Anchor, Catalogue
from anchorcheck.engine.lifting.choices import Candidate
from anchorcheck.engine.lifting.records import Body, Handling, Site
from anchorcheck.engine.trace import unrecorded

Outcome = tuple[float | None, str | None, int | None]


def survey(
    variants: Sequence[tuple[Site, Body, list[Handling]]],
    anchors: Sequence[Anchor],
    catalogue: Catalogue,
) -> AssessedColumns:
    """Each variant of one case with each of the anchors."""
    sites, bodies, stage_lists = zip(*variants, strict=True)
    stage_count = len(stage_lists[0])
    variant = np.repeat(np.arange(len(variants)), len(anchors))
    stage_rows = (variant[:, None] * stage_count + np.arange(stage_count)).ravel()
    columns = CaseColumns(
        np.array([anchor.index for anchor in anchors] * len(variants)),
        take(stack(sites), variant),
        take(stack(bodies), variant),
        np.full(len(variant), stage_count),
        take(stack([stage for stages in stage_lists for stage in stages]), stage_rows),
    )
    with unrecorded():
        return assess_columns(columns, catalogue)


def passing(found: AssessedColumns) -> list[int]:
    cases: list[int] = np.flatnonzero(as_column(found.verdict, found.count) == PASS).tolist()
    return cases


def outcomes(found: AssessedColumns) -> list[Outcome]:
    """Each case's utilisation, governing mode and governing stage, as an answer shows them."""
    _, utilisations, modes, stages = found.shown()
    return list(zip(utilisations, modes, stages, strict=True))


def candidate(anchor: Anchor, outcome: Outcome, note_codes: tuple[str, ...]) -> Candidate:
    mass, row = round(anchor.steel_mass_kg, 3), anchor.row
    return Candidate(anchor.id, *outcome, note_codes, mass, row.article_number, row.price)
