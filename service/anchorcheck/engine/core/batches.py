"""What every family's batch needs: bad cases set aside, and summaries straight from columns."""

import functools
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from anchorcheck.engine.core.checks import (
    VERDICTS,
    Check,
    NoteFlags,
    NoteKind,
    shown_rules,
    standing,
)
from anchorcheck.engine.core.columns import Record, as_column, stack, unstack
from anchorcheck.engine.core.formula import Flag, Index, Number, anywhere
from anchorcheck.engine.core.inputs import Case, InputError
from anchorcheck.engine.core.results import (
    BASIS_WITHOUT_CATALOGUE,
    ROUNDING_UP,
    Note,
    Opening,
    Result,
    Summary,
    Verdict,
    shown_utilisation,
)

_Case = TypeVar("_Case")
_Row = TypeVar("_Row")
_Answer = TypeVar("_Answer")
_Key = TypeVar("_Key")
_Shown = TypeVar("_Shown")


def answer_each(
    cases: Sequence[_Case | InputError],
    read: Callable[[_Case], _Row],
    calculate: Callable[[Sequence[_Case], list[_Row]], Iterable[_Answer]],
) -> list[_Answer | InputError]:
    """Calculate together the cases that can be read. Each other one keeps or gets its error."""
    sound: list[_Case] = []
    rows: list[_Row] = []
    errors: dict[int, InputError] = {}
    for position, case in enumerate(cases):
        if isinstance(case, InputError):
            errors[position] = case
            continue
        try:
            rows.append(read(case))
        except InputError as error:
            errors[position] = error.with_traceback(None)
        else:
            sound.append(case)
    # A row runs through formulas that do not apply to it; what they give is masked out.
    with np.errstate(all="ignore"):
        answers: list[_Answer | InputError] = list(calculate(sound, rows)) if rows else []
    for position, refusal in errors.items():
        answers.insert(position, refusal)
    return answers


def _by_pattern(
    flags: Mapping[_Key, Flag],
    rows: int,
    first_rows: NDArray[np.intp] | None,
    shown: Callable[[list[_Key]], _Shown],
) -> list[_Shown]:
    """Per case, `shown` of the keys whose flag is set. Few patterns occur, so each runs once."""
    bits = np.zeros(rows, np.int64)
    bit_of: dict[_Key, int] = {}
    for key, flag in flags.items():
        if anywhere(flag):
            bit_of[key] = bit = 1 << len(bit_of)
            bits |= flag * np.int64(bit)
    if first_rows is not None:
        bits = np.bitwise_or.reduceat(bits, first_rows)
    patterns: list[int] = bits.tolist()
    named = {
        pattern: shown([key for key, bit in bit_of.items() if pattern & bit])
        for pattern in set(patterns)
    }
    return list(map(named.__getitem__, patterns))


def broken_rule_names(
    checks: Iterable[Check], rows: int, first_rows: NDArray[np.intp] | None = None
) -> list[tuple[str, ...]]:
    """Per case. A case may span the rows from its `first_rows`."""
    flags: dict[str, Flag] = {}
    for check in checks:
        flags[check.kind.name] = flags.get(check.kind.name, False) | check.broken
    return _by_pattern(flags, rows, first_rows, lambda names: tuple(names))


class NoteCodes(NamedTuple):
    every: tuple[str, ...]
    warnings: tuple[str, ...]


def codes_of(kinds: Iterable[NoteKind]) -> NoteCodes:
    return _codes_of(tuple(kinds))


@functools.lru_cache(maxsize=1024)
def _codes_of(kinds: tuple[NoteKind, ...]) -> NoteCodes:
    kept = standing(kinds)
    return NoteCodes(
        every=tuple(dict.fromkeys(kind.code for kind in kept)),
        warnings=tuple(dict.fromkeys(kind.code for kind in kept if kind.severity == "warning")),
    )


def note_codes(
    notes: NoteFlags, rows: int, first_rows: NDArray[np.intp] | None = None
) -> list[NoteCodes]:
    """Per case. A case may span the rows from its `first_rows`."""
    return _by_pattern(notes, rows, first_rows, codes_of)


def labels_or_none(
    labels: Sequence[_Shown], index: Index | NDArray[np.intp], count: int
) -> list[_Shown | None]:
    """The label at each index, and None for -1."""
    shown: list[_Shown | None] = np.array([*labels, None], object)[as_column(index, count)].tolist()
    return shown


class SummaryColumns(NamedTuple):
    """An entry for each case, as its answer has it."""

    verdicts: list[Verdict]
    utilisations: list[float | None]
    modes: list[str | None]


def summary_columns(
    count: int,
    verdict: Index | NDArray[np.intp],
    utilisation: Number | NDArray[np.float64],
    modes: Sequence[str],
    mode: Index | NDArray[np.intp],
) -> SummaryColumns:
    """No mode is index -1."""
    shown = np.ceil(as_column(utilisation, count) * 1000 * ROUNDING_UP) / 1000
    return SummaryColumns(
        verdicts=np.array(VERDICTS, object)[as_column(verdict, count)].tolist(),
        utilisations=np.where(np.isfinite(shown), shown.astype(object), np.array(None)).tolist(),
        modes=labels_or_none(modes, mode, count),
    )


class Outcome(Record):
    """What opens the assessment of a flat case. `mode` indexes its method's modes, or is -1."""

    checks: list[Check]
    notes: NoteFlags
    verdict: Index
    utilisation: Number
    mode: Index

    def result_fields(self, case: Case, modes: Sequence[str], notes: list[Note]) -> Opening:
        return {
            "id": case.id,
            "verdict": VERDICTS[self.verdict],
            "utilisation": shown_utilisation(self.utilisation),
            "governing_mode": modes[self.mode] if self.mode >= 0 else None,
            "rules": shown_rules(self.checks),
            "notes": notes,
            "basis": BASIS_WITHOUT_CATALOGUE,
        }


_Request = TypeVar("_Request", bound=Case)
_Flat = TypeVar("_Flat", bound=Record)
_Found = TypeVar("_Found", bound=Outcome)
_Result = TypeVar("_Result", bound=Result)


@dataclass(frozen=True, slots=True, kw_only=True)
class FlatMethod(Generic[_Request, _Flat, _Found, _Result]):
    """A calculation whose case is one flat record, for one case and for a batch.

    `summary_figures` rounds the fields that `summary` adds to `Summary`, as `result` does.
    """

    read: Callable[[_Request], _Flat]
    assess: Callable[[_Flat], _Found]
    result: Callable[[_Request, _Flat, _Found], _Result]
    modes: Sequence[str]
    summary: type[Summary]
    summary_figures: Callable[[_Found], dict[str, tuple[Number, Callable[[float], float]]]]

    def single(self, case: _Request) -> _Result:
        record = self.read(case)
        return self.result(case, record, self.assess(record))

    def batch(
        self, cases: Sequence[_Request | InputError], full: bool
    ) -> list[Summary | Result | InputError]:
        def calculate(
            sound: Sequence[_Request], records: list[_Flat]
        ) -> Iterable[Summary | Result]:
            found = self.assess(stack(records))
            if full:
                return map(self.result, sound, records, unstack(found, len(sound)))
            return self._summaries(sound, found)

        return answer_each(cases, self.read, calculate)

    def _summaries(self, cases: Sequence[_Request], found: _Found) -> Iterable[Summary]:
        count = len(cases)
        shown = summary_columns(count, found.verdict, found.utilisation, self.modes, found.mode)
        broken, codes = broken_rule_names(found.checks, count), note_codes(found.notes, count)
        figures = {
            name: [rounded(x) if x == x else None for x in as_column(figure, count).tolist()]
            for name, (figure, rounded) in self.summary_figures(found).items()
        }
        return [
            self.summary(
                id=case.id,
                verdict=shown.verdicts[row],
                utilisation=shown.utilisations[row],
                governing_mode=shown.modes[row],
                broken_rules=broken[row],
                note_codes=codes[row].every,
                warnings=codes[row].warnings,
                **{name: column[row] for name, column in figures.items()},
            )
            for row, case in enumerate(cases)
        ]
