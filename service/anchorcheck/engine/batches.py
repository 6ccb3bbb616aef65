"""What every family's batch needs: bad cases set aside, and summaries straight from columns."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from anchorcheck.engine.checks import VERDICTS, Check, NoteFlags
from anchorcheck.engine.columns import as_column
from anchorcheck.engine.formula import Flag, Index, Number
from anchorcheck.engine.inputs import InputError
from anchorcheck.engine.results import ROUNDING_UP

_Case = TypeVar("_Case")
_Row = TypeVar("_Row")
_Answer = TypeVar("_Answer")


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


def names_where(
    flags: Sequence[tuple[str, Flag]], rows: int, first_rows: NDArray[np.intp] | None = None
) -> list[tuple[str, ...]]:
    """Per case, the names whose flag is set. A case may span the rows from its `first_rows`."""
    names = list(dict.fromkeys(name for name, _ in flags))
    bits = np.zeros(rows, np.int64)
    for name, flag in flags:
        bits |= flag * np.int64(1 << names.index(name))
    if first_rows is not None:
        bits = np.bitwise_or.reduceat(bits, first_rows)
    patterns: list[int] = bits.tolist()
    named = {
        pattern: tuple(name for bit, name in enumerate(names) if pattern >> bit & 1)
        for pattern in set(patterns)
    }
    return list(map(named.__getitem__, patterns))


def broken_flags(checks: Iterable[Check]) -> list[tuple[str, Flag]]:
    return [(check.kind.name, check.broken) for check in checks]


def note_flags(notes: NoteFlags) -> list[tuple[str, Flag]]:
    return [(kind.code, flag) for kind, flag in notes.items()]


def numbers_or_none(column: NDArray[np.float64]) -> list[Any]:
    shown: list[Any] = np.where(np.isfinite(column), column.astype(object), np.array(None)).tolist()
    return shown


def labels_or_none(labels: Sequence[Any], index: Index, count: int) -> list[Any]:
    """The label at each index, and None for -1."""
    shown: list[Any] = np.array([*labels, None], object)[as_column(index, count)].tolist()
    return shown


def summary_columns(
    count: int, verdict: Index, utilisation: Number, modes: Sequence[str], mode: Index
) -> tuple[list[Any], list[Any], list[Any]]:
    """A summary's `verdict`, `utilisation` and `governing_mode`. No mode is index -1."""
    shown = np.ceil(as_column(utilisation, count) * 1000 * ROUNDING_UP) / 1000
    return (
        labels_or_none(VERDICTS, verdict, count),
        numbers_or_none(shown),
        labels_or_none(modes, mode, count),
    )
