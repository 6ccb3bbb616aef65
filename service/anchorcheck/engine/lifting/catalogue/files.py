"""Reads the catalogue's files, also as an editor or a German Excel saves them again."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

import msgspec

from anchorcheck.engine.core.inputs import Input, SchemaError, quoted
from anchorcheck.engine.core.tables.cells import (
    Cell,
    Row,
    Table,
    TableError,
    folded,
    shown,
    text_of,
    tidy,
)
from anchorcheck.engine.core.tables.numbers import adds_up, is_sum_label, number_of, with_unit
from anchorcheck.engine.core.tables.reading import known_headings, read_tables
from anchorcheck.engine.core.validation import nearest, validated

_Row = TypeVar("_Row", bound=Input)
_TEXT_COLUMNS = re.compile(r"id|name|currency|errata|.*article_number")
# Any other unknown column is refused: it may be a misspelt one that can be left out.
_REMARKS = re.compile(
    r"(remark|comment|note)s?|(bemerkung|anmerkung|notiz)(en)?|(kommentar|hinweis)e?"
)
_SHORTENED_BY_EXCEL = re.compile(r"\d([.,]\d+)?[eE]\+\d+")
# An umlaut beside a Latin letter is one. Alone, Ä may be a Cyrillic Д.
_PERHAPS_MISREAD = re.compile(r"[^\0-~äöüÄÖÜß€]|(?<![A-Za-z])[äöüÄÖÜß]+(?![A-Za-zäöüÄÖÜß])")
_CURRENCIES = {"€": "EUR", "EURO": "EUR", "$": "USD", "£": "GBP", "FR.": "CHF", "ZŁ": "PLN"}


class CatalogueError(ValueError):
    """The catalogue cannot be used. The message names the file, the row and the cause."""


def flaw(path: Path, row: int | None, cause: str) -> CatalogueError:
    return CatalogueError(f"{path}, row {row}: {cause}" if row else f"{path}: {cause}")


def _currency(sign: str) -> str:
    return _CURRENCIES.get(sign.upper(), sign.upper())


def _header(path: Path, row: Row, kind: type[Input]) -> list[str]:
    header = [folded(cell) for cell in row.cells]
    fields = msgspec.structs.fields(kind)
    known = [field.name for field in fields]
    for name in header:
        if not name or _REMARKS.fullmatch(name):
            continue
        if name not in known:
            cause = f"unknown column {quoted(name)}. The nearest is {nearest(name, known)[0]}."
            raise flaw(path, row.number, f"{cause} A column for your own use is called remarks.")
        if header.count(name) > 1:
            raise flaw(path, row.number, f"the column {name} appears twice.")
    if missing := [field.name for field in fields if field.required and field.name not in header]:
        raise flaw(path, row.number, f"missing columns: {', '.join(missing)}.")
    return header


def _doubts(values: dict[str, str | float]) -> Iterator[str]:
    if is_sum_label(values.get("id", "")):
        yield f"{quoted(values['id'])} looks like a sum row, but is taken for an anchor."
    for name, value in values.items():
        if name.endswith("article_number") and _SHORTENED_BY_EXCEL.fullmatch(str(value)):
            yield (
                f"{name}: {quoted(value)} looks like a long number that Excel has shortened. "
                "Format the column as text, and enter it again."
            )


def _code_page_doubt(texts: list[str]) -> str:
    some = ", ".join(map(quoted, texts[:5])) + ", …" * (len(texts) > 5)
    return (
        "is not in UTF-8, and is read as Western European. If this looks wrong, save it as "
        f"CSV UTF-8: {some}."
    )


class Folder:
    """`warnings` gathers what opens, but is hardly what its author meant."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.warnings: list[str] = []
        # Of the catalogue, or else of the first price that shows one.
        self.currency: str | None = None

    def file(self, name: str) -> Path:
        text, workbook = self.path / f"{name}.csv", self.path / f"{name}.xlsx"
        return workbook if workbook.exists() and not text.exists() else text

    def _warn(self, path: Path, row: int | None, cause: str) -> None:
        self.warnings.append(str(flaw(path, row, cause)))

    def _table(self, path: Path, kind: type[Input]) -> Table:
        def named(cell: Cell) -> str | None:
            return name if (name := folded(cell)) in kind.__struct_fields__ else None

        if path != (workbook := path.with_suffix(".xlsx")) and workbook.exists():
            self._warn(workbook, None, f"is not read, since {path.name} stands beside it.")
        try:
            tables = read_tables(path.read_bytes(), named)
        except OSError as error:
            raise flaw(path, None, f"cannot be read: {error.strerror}.") from None
        except TableError as error:
            raise flaw(path, error.row, error.cause) from None
        best = max(tables, key=lambda table: known_headings(table, named))
        for other in tables:
            if other is not best:
                self._warn(path, None, f"the sheet {quoted(other.sheet)} is not read.")
        return best

    def _value(self, name: str, cell: Cell, delimiter: str | None) -> str | float:
        text = text_of(cell)
        if _TEXT_COLUMNS.fullmatch(name):
            return text
        if isinstance(cell, float):
            return cell
        figures, sign = with_unit(text) if name.endswith("price") else (tidy(text), "")
        # A round price is written 12,- in German.
        value = number_of(re.sub(r"(?<=\d[.,])-+$", "", figures), delimiter)
        is_money = sign.upper() in _CURRENCIES or re.fullmatch("[A-Z]{3}", sign)
        if value is None or (sign and not is_money):
            return text
        if sign:
            self.currency = self.currency or sign
            if _currency(sign) != _currency(self.currency):
                raise ValueError(f"{quoted(text)} is not in {self.currency}, as the other prices.")
        return value

    def _values(self, header: list[str], row: Row, table: Table) -> dict[str, str | float]:
        needed = sum(bool(name) and not _REMARKS.fullmatch(name) for name in header)
        # Even an empty extra cell is refused: a stray comma would shift the rest of the row.
        if len(row.cells) > len(header) or (table.delimiter and len(row.cells) < needed):
            raise ValueError(f"has {len(row.cells)} cells, but the header has {len(header)}.")
        values = {}
        for name, cell in zip(header, row.cells, strict=False):
            if cell == "" or _REMARKS.fullmatch(name):
                continue
            if not name:
                raise ValueError(f"{quoted(shown(cell))} stands in a column without a name.")
            try:
                values[name] = self._value(name, cell, table.delimiter)
            except ValueError as error:
                raise ValueError(f"{name}: {error}") from None
        return values

    def rows(
        self, name: str, kind: type[_Row], objection: Callable[[_Row], str | None] | None = None
    ) -> dict[int, _Row]:
        """The rows of one file, by their row number as a spreadsheet shows it."""
        path = self.file(name)
        table = self._table(path, kind)
        header, rows = _header(path, table.header, kind), {}
        texts: list[str] = []
        for row in table.rows:
            try:
                values = self._values(header, row, table)
                read = validated(values, kind, from_text=True)
                if objection and (against := objection(read)):
                    raise ValueError(against)
            except ValueError as error:
                first = next(cell for cell in row.cells if cell != "")
                if is_sum_label(first) or (row is table.rows[-1] and adds_up(row, table.rows[:-1])):
                    self._warn(path, row.number, "is a sum row, and is left out.")
                    continue
                causes = error.errors if isinstance(error, SchemaError) else ()
                cause = " ".join(f"{each.pointer[1:]}: {each.detail}" for each in causes)
                raise flaw(path, row.number, cause or str(error)) from None
            rows[row.number] = read
            for doubt in _doubts(values):
                self._warn(path, row.number, doubt)
            texts += [value for value in values.values() if isinstance(value, str)]
        if table.is_in_code_page and (foreign := [*filter(_PERHAPS_MISREAD.search, texts)]):
            self._warn(path, None, _code_page_doubt(foreign))
        return rows
