"""Reads a series of cases in one pass, by the very code that reads one.

The cases of a series are the same but for their figures. The reader gets one request that has a
column in place of each figure. Where it branches on one, the cases must all go the same way, or
else the series is divided and read again. Whatever is refused, and whatever a column cannot do,
is left to each case alone. So no check has a second copy, and a new one holds here too.
"""

import struct
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import repeat
from operator import attrgetter
from types import NoneType
from typing import Generic, TypeVar, cast

import msgspec
import numpy as np
from msgspec.structs import asdict
from numpy.typing import NDArray

from anchorcheck.engine.core.inputs import Case, InputError

_Case = TypeVar("_Case", bound=Case)
_Read = TypeVar("_Read")
_Node = TypeVar("_Node")
_Rows = NDArray[np.intp]

# A pass over columns takes about as long as reading so many cases alone.
SHORTEST_SERIES = 16
# After so many cases of one size that have no series, the others are not searched for one.
_MOST_MISSES = 4
(_NO_BYTE_IS_ZERO,) = struct.unpack("d", b"\x01" * 8)
_NO_FIGURES = frozenset([NoneType, str, int, bool])
_pack = msgspec.msgpack.Encoder().encode


class _DividedError(Exception):
    def __init__(self, holds: NDArray[np.bool_]) -> None:
        self.holds = holds


class _Figures(np.ndarray[tuple[int], np.dtype[np.float64]]):
    """One figure of each case, or what follows from it."""

    def __bool__(self) -> bool:
        holding = np.count_nonzero(self)
        if 0 < holding < len(self):
            raise _DividedError(np.array(self, bool))
        return bool(holding)

    def __round__(self, digits: int) -> float:
        return case_by_case(lambda figure: round(figure, digits), cast(float, self))


def case_by_case(function: Callable[[float], float], figure: float) -> float:
    """For a reader's step that NumPy lacks, or in which its last digit could differ."""
    column: object = figure
    if not isinstance(column, _Figures):
        return function(figure)
    return cast(float, np.array(list(map(function, column.tolist()))).view(_Figures))


def _with_figures(node: _Node, figures: Iterator[object]) -> _Node:
    """A copy with these in place of its floats, in the order in which they are encoded."""
    copy: object = node
    if type(node) is float:
        copy = next(figures)
    elif isinstance(node, msgspec.Struct):
        fields = asdict(node)
        for name, each in fields.items():
            if type(each) not in _NO_FIGURES:
                fields[name] = _with_figures(each, figures)
        copy = type(node)(**fields)
    elif isinstance(node, list | tuple):
        copy = type(node)([_with_figures(each, figures) for each in node])
    return cast(_Node, copy)


def _bytes_of_figures(case: object) -> NDArray[np.bool_]:
    """In MessagePack, each float takes eight, whatever its value."""
    zeros, others = (_pack(_with_figures(case, repeat(x))) for x in (0.0, _NO_BYTE_IS_ZERO))
    differs: NDArray[np.bool_] = np.frombuffer(zeros, np.uint8) != np.frombuffer(others, np.uint8)
    return differs


def _figures_in(table: NDArray[np.uint8], of_figures: NDArray[np.bool_]) -> NDArray[np.float64]:
    count, size = table.shape
    from_each_byte = np.ndarray((max(size - 7, 0), count), ">f8", table, strides=(1, size))
    return from_each_byte[np.flatnonzero(of_figures)[::8]].astype(float)


def _series_in(cases: Sequence[object]) -> Iterator[tuple[_Rows, NDArray[np.float64]]]:
    """The rows of cases whose every other byte is the same, and their figures as (figure, case)."""
    packed = list(map(_pack, cases))
    sizes = np.fromiter(map(len, packed), np.intp, len(packed))
    distinct, counts = np.unique(sizes, return_counts=True)
    for size in distinct[counts >= SHORTEST_SERIES].tolist():
        rows, misses = np.flatnonzero(sizes == size), 0
        table = np.frombuffer(b"".join([packed[row] for row in rows.tolist()]), np.uint8)
        table = table.reshape(-1, size)
        while len(rows) >= SHORTEST_SERIES and misses < _MOST_MISSES:
            of_figures = _bytes_of_figures(cases[rows[0]])
            differs = ((table != table[0]) > of_figures).any(axis=1)
            if len(alike := rows[~differs]) >= SHORTEST_SERIES:
                yield alike, _figures_in(table, of_figures).compress(~differs, axis=1)
            else:
                misses += 1
            rows, table = rows[differs], table[differs]


@dataclass(frozen=True, slots=True, kw_only=True)
class Series(Generic[_Read]):
    """Each number in `read` holds for all the cases in `rows`, or is a column of theirs."""

    rows: _Rows
    read: _Read


@dataclass(frozen=True, slots=True)
class Readings(Generic[_Read]):
    """Each case is in one of the three, by its row."""

    series: list[Series[_Read]] = field(default_factory=list)
    alone: dict[int, _Read] = field(default_factory=dict)
    refused: dict[int, InputError] = field(default_factory=dict)


def _undivided(
    read: Callable[[_Case], _Read], first: _Case, rows: _Rows, figures: NDArray[np.float64]
) -> Iterator[Series[_Read]]:
    waiting = [(rows, figures)]
    # However often it divides, a series takes no more passes than it can save.
    for _ in range(2 * len(rows) // SHORTEST_SERIES):
        if not waiting:
            return
        rows, figures = waiting.pop()
        try:
            yield Series(rows=rows, read=read(_with_figures(first, iter(figures.view(_Figures)))))
        except _DividedError as division:
            for part in (division.holds, ~division.holds):
                if np.count_nonzero(part) >= SHORTEST_SERIES:
                    waiting.append((rows[part], figures.compress(part, axis=1)))
        except (ValueError, TypeError):
            # A refusal, or a step that takes no column. A fault shows again in each case.
            continue


def read_in_series(
    cases: Sequence[_Case], kind: type[_Case], read: Callable[[_Case], _Read]
) -> Readings[_Read]:
    """`read` may use the fields that `kind` has, but not the id."""
    names = [name for name in kind.__struct_fields__ if name != "id"]
    parts = list(map(attrgetter(*names), cases))
    readings: Readings[_Read] = Readings()
    is_alone = np.ones(len(cases), bool)
    for rows, figures in _series_in(parts):
        first = kind(**dict(zip(names, parts[rows[0]], strict=True)))
        for series in _undivided(read, first, rows, figures):
            readings.series.append(series)
            is_alone[series.rows] = False
    for row in np.flatnonzero(is_alone).tolist():
        try:
            readings.alone[row] = read(cases[row])
        except InputError as error:
            readings.refused[row] = error.with_traceback(None)
    return readings
