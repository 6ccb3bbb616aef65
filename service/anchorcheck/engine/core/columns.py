"""Turns records of floats into one record of NumPy columns, and back."""

import functools
import struct
from collections.abc import Iterable, Sequence
from itertools import repeat, starmap
from typing import Any, TypeVar, cast, get_type_hints

import msgspec
import numpy as np
from msgspec.structs import asdict, astuple
from numpy.typing import NDArray

from anchorcheck.engine.core.formula import Number


class Record(msgspec.Struct, gc=False, array_like=True):
    """Holds one case as floats, or many as columns. Never part of the contract."""


_Record = TypeVar("_Record", bound=Record)
_Tree = TypeVar("_Tree")
_CODES = {float: "d", int: "q", bool: "?"}
# In MessagePack: a float is its mark and 8 bytes. A flag, and an index up to 127, are one byte.
_FLOAT_MARK, _FALSE, _TRUE, _LARGEST_SMALL = 0xCB, 0xC2, 0xC3, 127
_PACKED_SIZES = {"d": 9, "q": 1, "?": 1}
_FEW_ROWS = 200
_pack = msgspec.msgpack.Encoder().encode


@functools.cache
def _codes(kind: type[Record]) -> dict[str, str]:
    hints = get_type_hints(kind)
    return {name: _CODES[hints[name]] for name in kind.__struct_fields__}


@functools.cache
def _layout(kind: type[Record]) -> tuple[struct.Struct, np.dtype[np.void]]:
    codes = _codes(kind)
    return struct.Struct("=" + "".join(codes.values())), np.dtype(list(codes.items()))


def _stacked_in_one_pass(rows: Sequence[_Record]) -> _Record | None:
    """MessagePack writes the rows as a table, unless a value is not of its field's exact type."""
    kind, count = type(rows[0]), len(rows)
    codes = _codes(kind)
    try:
        packed = _pack(rows)
    except TypeError:
        return None
    start, at = len(_pack([None] * count)) - count, len(_pack([None] * len(codes))) - len(codes)
    width = at + sum(_PACKED_SIZES[code] for code in codes.values())
    if len(packed) != start + count * width:
        return None
    columns: dict[str, NDArray[np.generic]] = {}
    for name, code in codes.items():
        first = np.ndarray(count, np.uint8, packed, start + at, (width,)).copy()
        if code == "d":
            fits = first == _FLOAT_MARK
            columns[name] = np.ndarray(count, ">f8", packed, start + at + 1, (width,)).astype(float)
        elif code == "q":
            fits, columns[name] = first <= _LARGEST_SMALL, first.astype(np.int64)
        else:
            columns[name] = first == _TRUE
            fits = (first == _TRUE) | (first == _FALSE)
        if not fits.all():
            return None
        at += _PACKED_SIZES[code]
    return kind(**columns)


def stack(rows: Sequence[_Record]) -> _Record:
    """Columns from at least one flat record, whose fields are Number, Index or Flag."""
    if len(rows) > _FEW_ROWS and (columns := _stacked_in_one_pass(rows)) is not None:
        return columns
    kind = type(rows[0])
    packer, dtype = _layout(kind)
    table = np.frombuffer(b"".join(starmap(packer.pack, map(astuple, rows))), dtype)
    return kind(**{name: table[name].copy() for name in kind.__struct_fields__})


def assembled(parts: Sequence[tuple[slice, _Record]], count: int) -> _Record:
    """Columns from flat records that fill all the rows, each its own with numbers or columns.

    A number that all of them share stays one.
    """
    places, records = zip(*parts, strict=True)
    kind: type[_Record] = type(records[0])
    fields = zip(_codes(kind).items(), zip(*map(astuple, records), strict=True), strict=True)
    columns = {}
    for (name, code), values in fields:
        if not isinstance(values[0], np.ndarray) and len(set(map(id, values))) == 1:
            columns[name] = values[0]
            continue
        columns[name] = column = np.empty(count, code)
        for rows, value in zip(places, values, strict=True):
            column[rows] = value
    return kind(**columns)


def stack_sparingly(rows: Sequence[_Record]) -> _Record:
    """As `stack`, but a number that all rows share stays one, and is calculated with once."""
    kind = type(rows[0])
    fields = zip(_codes(kind).items(), zip(*map(astuple, rows), strict=True), strict=True)
    return kind(
        **{
            name: values[0] if values.count(values[0]) == len(rows) else np.array(values, code)
            for (name, code), values in fields
        }
    )


def take(columns: _Record, rows: NDArray[np.intp] | int) -> _Record:
    """The given rows of a flat record of columns, in that order. A shared number stays one."""
    return type(columns)(
        **{
            name: column.take(rows) if isinstance(column, np.ndarray) else column
            for name, column in asdict(columns).items()
        }
    )


def as_column(value: Any, count: int) -> NDArray[Any]:
    """A result that came out the same for every row may still be a scalar."""
    return value if type(value) is np.ndarray else np.full(count, value)


def floats(column: Number) -> NDArray[np.float64]:
    """A field of a record of columns, for array code. The inverse of `as_numbers`."""
    return cast("NDArray[np.float64]", column)


def as_numbers(column: NDArray[np.float64]) -> float:
    """The type checker follows the single case, so it takes a column for one `Number`."""
    return cast(float, column)


def as_flags(column: NDArray[np.bool_]) -> bool:
    return cast(bool, column)


def as_indices(column: NDArray[np.intp]) -> int:
    return cast(int, column)


def unstack(tree: _Tree, count: int) -> Iterable[_Tree]:
    """One copy per row of nested records, lists and dicts, with floats in place of columns."""
    node: Any = tree
    rows: Iterable[Any]
    if isinstance(node, np.ndarray):
        rows = node.tolist()
    elif isinstance(node, Record):
        rows = (type(node)(**fields) for fields in unstack(asdict(node), count))
    elif isinstance(node, list) and node:
        rows = map(list, zip(*[unstack(child, count) for child in node], strict=True))
    elif isinstance(node, dict) and node:
        rows = (dict(zip(node, row, strict=True)) for row in unstack([*node.values()], count))
    else:
        rows = repeat(node, count)
    return rows
