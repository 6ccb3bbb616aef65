"""Which column of a table holds what, in which unit, and which of its rows are pieces."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import median_low

from anchorcheck.engine.core.inputs import InputError, quoted, refusal
from anchorcheck.engine.core.tables.cells import Cell, Row, Table, column_letter, folded, shown
from anchorcheck.engine.core.tables.numbers import adds_up, is_sum_label, readings, with_unit
from anchorcheck.projects.lists.headings import (
    SIZES,
    TITLES,
    TYPES,
    UNITS,
    heading_of,
    may_matter,
    name_of,
    unit_in,
)
from anchorcheck.words.language import Text

# Fewer known headings than these make no header.
LEAST_HEADINGS = 3
_NOTHING = ("", "-", "–", "—", "--", "n/a", "keine", "none")


@dataclass(frozen=True, slots=True, kw_only=True)
class Column:
    index: int
    heading: str
    unit: str


@dataclass(kw_only=True)
class Section:
    """A header and the rows below it. A table may repeat its header, or go on with another."""

    table: Table
    header: Row
    columns: dict[str, Column]
    rows: list[Row] = field(default_factory=list)
    titles: list[Row] = field(default_factory=list)

    def cell(self, row: Row, name: str) -> Cell:
        """Empty where the list has no such column, or a dash in it."""
        cell = row.at(self.columns[name].index) if name in self.columns else ""
        return "" if isinstance(cell, str) and cell.lower() in _NOTHING else cell

    @cached_property
    def usual_length(self) -> int:
        return median_low(len(row.cells) for row in self.rows)

    @cached_property
    def unread(self) -> list[Column]:
        read = {column.index for column in self.columns.values()}
        return [
            Column(index=index, heading=shown(cell), unit="")
            for index, cell in enumerate(self.header.cells)
            if index not in read
        ]

    @property
    def passed_over(self) -> list[str]:
        """The headings of filled columns that sound as if they should have been read."""
        return [
            shown(cell)
            for index, cell in enumerate(self.header.cells)
            if name_of(cell) is None and may_matter(cell)
            if any(row.at(index) != "" for row in self.rows)
        ]


def flaw(table: Table, row: Row, code: str, cause: str, column: int | None = None) -> InputError:
    sheet = (
        ""
        if table.sheet is None
        else Text("Sheet {sheet}. ", "Blatt {sheet}. ")(sheet=quoted(table.sheet))
    )
    letter = (
        ""
        if column is None
        else Text(", column {column}", ", Spalte {column}")(column=column_letter(column))
    )
    return refusal(
        "/file",
        code,
        Text("{sheet}Row {number}{letter}: {cause}", "{sheet}Zeile {number}{letter}: {cause}")(
            sheet=sheet, number=row.number, letter=letter, cause=cause
        ),
    )


def _columns(table: Table, header: Row) -> dict[str, Column]:
    known = [(i, heading) for i, cell in enumerate(header.cells) if (heading := heading_of(cell))]
    columns: dict[str, Column] = {}
    for index, heading in sorted(known, key=lambda pair: pair[1].rank):
        column = Column(index=index, heading=shown(header.cells[index]), unit=heading.unit)
        first = columns.setdefault(heading.name, column)
        is_ranked = heading.name in ("mark", "type", "volume")
        if first is not column and (not is_ranked or first.heading == column.heading):
            cause = Text(
                "{heading} and {other_heading} both give the {name}. Rename one.",
                "{heading} und {other_heading} bezeichnen beide die Angabe {name}. Eine "
                "Spalte umbenennen.",
            )(
                heading=quoted(column.heading),
                other_heading=quoted(first.heading),
                name=TITLES[heading.name](),
            )
            raise flaw(table, header, "duplicate_column", cause, index)
    if missing := [name for name in ("mark", "type", "length") if name not in columns]:
        cause = Text(
            "The header has no column for: {listed}.",
            "In der Kopfzeile fehlen Spalten für: {listed}.",
        )(listed=", ".join(TITLES[name]() for name in missing))
        raise flaw(table, header, "missing_column", cause)
    return columns


def _take_units(section: Section, row: Row) -> bool:
    """From a second line of the header, if this is one."""
    units = {name: unit_in(section.cell(row, name)) for name in section.columns}
    units = {name: unit for name, unit in units.items() if unit}
    if not units or any(unit not in UNITS.get(name, ()) for name, unit in units.items()):
        return False
    for name, unit in units.items():
        column = section.columns[name]
        if column.unit not in ("", unit) and name != "count":
            cause = Text(
                "The unit {unit} contradicts the heading {heading}.",
                "Die Einheit {unit} widerspricht der Überschrift {heading}.",
            )(unit=unit, heading=quoted(column.heading))
            raise flaw(section.table, row, "conflict", cause, column.index)
        section.columns[name] = replace(column, unit=unit)
    return True


def _check_units(section: Section) -> None:
    for name in (*SIZES, "mass"):
        column = section.columns.get(name)
        if column is None or column.unit in UNITS[name]:
            continue
        cells = [cell for row in section.rows if (cell := section.cell(row, name)) != ""]
        if cells and (column.unit or not any(with_unit(shown(cell))[1] for cell in cells)):
            cause = Text(
                "{heading} names no known unit, and none is guessed. Add one of {listed} in "
                "brackets.",
                "In der Überschrift {heading} fehlt eine bekannte Einheit; es wird keine "
                "unterstellt. Eine dieser Einheiten in Klammern ergänzen: {listed}.",
            )(heading=quoted(column.heading), listed=", ".join(UNITS[name]))
            raise flaw(section.table, section.header, "missing_unit", cause, column.index)


def _is_sum(section: Section, row: Row) -> bool:
    if folded(section.cell(row, "type")) in TYPES and section.cell(row, "mark") != "":
        sizes = [section.cell(row, name) for name in SIZES]
        if len(sizes) - sizes.count("") >= 3:
            return False
    label = next(cell for cell in row.cells if cell != "")
    if any(map(is_sum_label, (label, section.cell(row, "mark"), section.cell(row, "type")))):
        return True
    is_bare = section.cell(row, "mark") == section.cell(row, "type") == ""
    return is_bare and row is section.table.rows[-1] and adds_up(row, section.rows)


def _is_title(section: Section, row: Row) -> bool:
    """Such as a storey's name, or a page's footer."""
    if folded(section.cell(row, "type")) in TYPES:
        return False
    filled = [cell for cell in row.cells if cell != ""]
    numbers = [shown(section.cell(row, name)) for name in (*SIZES, "mass", "count")]
    return len(filled) < LEAST_HEADINGS and not any(readings(with_unit(n)[0]) for n in numbers)


def _is_header(row: Row) -> bool:
    names = {name_of(cell) for cell in row.cells if isinstance(cell, str) and cell[:1].isalpha()}
    return {"mark", "type", "length"} <= names


def sections_of(table: Table) -> Iterator[Section]:
    """Raises InputError for a header that cannot be used."""
    section = Section(table=table, header=table.header, columns=_columns(table, table.header))
    for row in table.rows:
        if folded(section.cell(row, "type")) not in TYPES and _is_header(row):
            _check_units(section)
            yield section
            is_same = row.cells == section.header.cells
            columns = dict(section.columns) if is_same else _columns(table, row)
            section = Section(table=table, header=row, columns=columns)
        elif (not section.rows and _take_units(section, row)) or _is_sum(section, row):
            continue
        elif any(shown(cell).strip("-=_ ") or not isinstance(cell, str) for cell in row.cells):
            (section.titles if _is_title(section, row) else section.rows).append(row)
    _check_units(section)
    yield section
