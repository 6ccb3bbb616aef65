"""Checks the whole catalogue against one case."""

from collections.abc import Callable

from anchorcheck.engine.core.checks import Check, RuleKind, shown_rules
from anchorcheck.engine.core.columns import Record, as_column
from anchorcheck.engine.core.formula import anywhere
from anchorcheck.engine.core.results import Rule
from anchorcheck.engine.lifting import notes
from anchorcheck.engine.lifting.batch import AssessedColumns
from anchorcheck.engine.lifting.catalogue.anchors import Anchor, Catalogue
from anchorcheck.engine.lifting.reading import read_lift
from anchorcheck.engine.lifting.requests import SelectRequest
from anchorcheck.engine.lifting.selection import rejections
from anchorcheck.engine.lifting.selection.answers import Rejection, SelectResult
from anchorcheck.engine.lifting.selection.every_anchor import (
    Outcome,
    candidate,
    outcomes,
    passing,
    survey,
)
from anchorcheck.engine.lifting.selection.suggestions import curable_anchors, suggestions_for
from anchorcheck.engine.lifting.verify import assess_lift, verify_result


class _Breach(Record):
    rule: Rule
    words: str


def _first_breaches(found: AssessedColumns) -> list[dict[str, _Breach]]:
    rows = found.row_count
    rows_per_case = rows // found.count
    breaches: list[dict[str, _Breach]] = [{} for _ in range(found.count)]
    for checks, stages in (
        (found.rows.checks, [None] * rows),
        (found.rows.stages[0].checks, found.stage_of_row.tolist()),
    ):
        for check in checks:
            if not anywhere(broken := check.broken):
                continue
            kind = check.kind
            required = as_column(check.required, rows).tolist()
            provided = as_column(check.provided, rows).tolist()
            # Many anchors break a rule in the same way.
            alike: dict[tuple[float, float, int | None], _Breach] = {}
            for row in as_column(broken, rows).nonzero()[0].tolist():
                if kind.name not in (own := breaches[row // rows_per_case]):
                    if (figures := (required[row], provided[row], stages[row])) not in alike:
                        alike[figures] = _breach(kind, *figures)
                    own[kind.name] = alike[figures]
    return breaches


def _breach(kind: RuleKind, required: float, provided: float, stage: int | None) -> _Breach:
    check = Check(kind=kind, applies=True, ok=False, required=required, provided=provided)
    (rule,) = shown_rules([check], stage)
    return _Breach(rule=rule, words=rejections.breach_in_words(rule))


def _rejection(anchor: Anchor, outcome: Outcome, breaches: dict[str, _Breach]) -> Rejection:
    if outcome.stage is None:
        reason = rejections.as_sentence([each.words for each in breaches.values()])
    else:
        reason = rejections.overload_in_words(outcome)
    return Rejection(
        anchor=anchor.id,
        reason=reason,
        broken_rules=list(breaches),
        rules=[each.rule for each in breaches.values()],
        utilisation=outcome.utilisation,
        governing_mode=outcome.mode,
        governing_stage=outcome.stage,
        limited_by=outcome.limited_by,
    )


def select(
    case: SelectRequest, catalogue: Catalogue, before_search: Callable[[], None] = lambda: None
) -> SelectResult:
    """The search for suggestions takes far longer than the rest, so a caller may stop before it."""
    records = read_lift(case)
    found = survey([records], catalogue.ranked, catalogue)
    ranked, passes, figures = catalogue.ranked, passing(found), outcomes(found)
    breaches = _first_breaches(found)
    rejected = [
        _rejection(anchor, figures[rank], breaches[rank])
        for rank, anchor in enumerate(ranked)
        if rank not in passes
    ]
    if not passes:
        return _none_passes(case, catalogue, rejected, before_search)
    best, codes = ranked[passes[0]], found.note_codes()
    verified = verify_result(case, catalogue, best, records, assess_lift(best, records))
    shared = set(SelectResult.__struct_fields__).intersection(verified.__struct_fields__)
    return SelectResult(
        **{name: getattr(verified, name) for name in shared},
        candidates=[candidate(ranked[rank], figures[rank], codes[rank]) for rank in passes],
        rejected=rejected,
        suggestions=[],
    )


def _none_passes(
    case: SelectRequest,
    catalogue: Catalogue,
    rejected: list[Rejection],
    before_search: Callable[[], None],
) -> SelectResult:
    suggestions = []
    if anchors := curable_anchors(case, rejected, catalogue):
        before_search()
        suggestions = suggestions_for(case, anchors, catalogue)
    broken_by_all = [
        rule for rule in rejected[0].rules if all(rule in other.rules for other in rejected)
    ]
    return SelectResult(
        id=case.id,
        verdict="fail",
        utilisation=None,
        governing_mode=None,
        rules=broken_by_all,
        notes=[
            notes.NO_ANCHOR_PASSES(count=len(suggestions)),
            notes.DRAFT_DESIGN(),
            notes.NOT_CHECKED(),
        ],
        basis=catalogue.basis,
        anchor=None,
        governing_stage=None,
        limited_by=None,
        candidates=[],
        rejected=rejected,
        suggestions=suggestions,
        stages=[],
        clutch=None,
        reinforcement=[],
    )
