"""Checks many anchors against the same cases in one pass."""

from collections.abc import Sequence

import numpy as np

from anchorcheck.engine.core.batches import NoteCodes
from anchorcheck.engine.core.checks import PASS
from anchorcheck.engine.core.columns import Record, stack_sparingly, take
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.lifting.batch import AssessedColumns, CaseColumns, assess_columns
from anchorcheck.engine.lifting.catalogue.anchors import Anchor, Catalogue
from anchorcheck.engine.lifting.reading import LiftRecords
from anchorcheck.engine.lifting.selection.answers import Candidate


class Outcome(Record):
    """As an answer shows it."""

    utilisation: float | None
    mode: str | None
    stage: int | None
    limited_by: str | None


def survey(
    variants: Sequence[LiftRecords], anchors: Sequence[Anchor], catalogue: Catalogue
) -> AssessedColumns:
    """Each variant of one case with each of the anchors."""
    variant = np.arange(len(variants)).repeat(len(anchors))
    own_counts = np.array([len(each.handlings) for each in variants])
    counts = own_counts[variant]
    # Each case ends on the last handling of its variant.
    shifts = own_counts.cumsum()[variant] - counts.cumsum()
    rows = np.arange(counts.sum()) + shifts.repeat(counts)
    columns = CaseColumns(
        anchors=np.array([anchor.index for anchor in anchors] * len(variants)),
        sites=take(stack_sparingly([each.site for each in variants]), variant),
        lifted=take(stack_sparingly([each.lifted for each in variants]), variant),
        counts=counts,
        handlings=take(stack_sparingly([row for each in variants for row in each.handlings]), rows),
    )
    with unrecorded():
        return assess_columns(columns, catalogue)


def passing(found: AssessedColumns) -> list[int]:
    cases: list[int] = np.flatnonzero(found.verdict == PASS).tolist()
    return cases


def outcomes(found: AssessedColumns) -> list[Outcome]:
    shown = found.shown()
    return [
        Outcome(utilisation=utilisation, mode=mode, stage=stage, limited_by=limit)
        for utilisation, mode, stage, limit in zip(
            shown.utilisations, shown.modes, shown.stages, shown.limits, strict=True
        )
    ]


def candidate(anchor: Anchor, outcome: Outcome, codes: NoteCodes) -> Candidate:
    return Candidate(
        anchor=anchor.id,
        utilisation=outcome.utilisation,
        governing_mode=outcome.mode,
        governing_stage=outcome.stage,
        limited_by=outcome.limited_by,
        note_codes=codes.every,
        warnings=codes.warnings,
        steel_mass_kg=round(anchor.steel_mass_kg, 3),
        article_number=anchor.row.article_number,
        price=anchor.row.price,
    )
