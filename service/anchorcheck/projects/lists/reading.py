"""A piece list becomes a project. A bad row spoils no other."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median

from anchorcheck.engine.core.inputs import quoted, refusal
from anchorcheck.engine.core.tables.cells import Table, TableError, shown
from anchorcheck.engine.core.tables.reading import known_headings, read_tables
from anchorcheck.projects.lists import notes
from anchorcheck.projects.lists.columns import LEAST_HEADINGS, Section, sections_of
from anchorcheck.projects.lists.headings import name_of
from anchorcheck.projects.lists.rows import NOMINAL_DENSITY, Listed, decimal_mark, listed
from anchorcheck.projects.pieces import MAX_PIECES, Piece, PieceWarning, Project
from anchorcheck.words.language import Text

MAX_LIST_MIB = 16
_NO_LIST = Text(
    "The file is neither an IFC model nor a piece list. A list needs a header "
    "with mark, count, type, length_mm, height_mm, width_mm and thickness_mm, or "
    "their German names.",
    "Die Datei ist weder ein IFC-Modell noch eine Elementliste. Eine Liste "
    "benötigt eine Kopfzeile mit Position, Anzahl, Typ, Länge, Höhe, Breite und "
    "Dicke, die Maße mit ihrer Einheit.",
)
# How far a mass may lie below the list's usual density without a warning.
_ROUNDING = 0.98


def _tables(data: bytes) -> list[Table]:
    if len(data) > MAX_LIST_MIB << 20:
        detail = Text(
            "The file is no IFC model, and a piece list may have {max_list_mib} MiB.",
            "Die Datei ist kein IFC-Modell, und eine Elementliste darf höchstens "
            "{max_list_mib} MiB groß sein.",
        )(max_list_mib=MAX_LIST_MIB)
        raise refusal("/file", "too_large", detail)
    try:
        return read_tables(data, name_of)
    except TableError as error:
        subject = (
            Text("The file", "Die Datei")()
            if error.row is None
            else Text("Row {row}:", "Zeile {row}:")(row=error.row)
        )
        raise refusal("/file", "unreadable_file", f"{subject} {error.cause}") from None


def _warn_of_light_ones(rows: Sequence[Listed]) -> None:
    """A small opening hides between the densities that ERPs use, but not within one list."""
    densities = [row.density for row in rows if row.density]
    usual = min(median(densities), NOMINAL_DENSITY) if len(densities) > 2 else NOMINAL_DENSITY
    for row in rows:
        if row.density and row.density < _ROUNDING * usual:
            row.piece.warnings.append(notes.SLIGHTLY_LIGHT(percent=100 * (1 - row.density / usual)))


def _tell_apart(pieces: Sequence[Piece]) -> None:
    rows, seen = Counter(piece.id for piece in pieces), Counter[str]()
    for piece in pieces:
        name = piece.id
        if rows[name] > 1 and piece.mark:
            piece.warnings.append(notes.MARK_REPEATED(rows=rows[name]))
        seen[name] += 1
        while seen[name] > 1 and (own := f"{name}#{seen[name]}") != piece.id:
            if own in rows:
                seen[name] += 1
            else:
                piece.id = own


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:20]) + ", …" * (len(names) > 20)


def _doubtful_marks(section: Section) -> list[str]:
    """An umlaut in a known heading shows the code page. Without one, Ä may be a Cyrillic Д."""
    if not section.table.is_in_code_page:
        return []
    is_german = not all(column.heading.isascii() for column in section.columns.values())
    marks = (shown(section.cell(row, "mark")) for row in section.rows)
    return [mark for mark in marks if re.search("[^ -~äöüÄÖÜß]" if is_german else "[^ -~]", mark)]


def _warnings(sections: Sequence[Section], unread: Sequence[Table]) -> Iterator[PieceWarning]:
    if names := dict.fromkeys(name for section in sections for name in section.passed_over):
        yield notes.COLUMNS_IGNORED(names=_some([*map(quoted, names)]))
    if foreign := [quoted(mark) for section in sections for mark in _doubtful_marks(section)]:
        yield notes.CODE_PAGE(marks=_some(foreign))
    titles = [
        f"{row.number} ({quoted(' '.join(filter(None, map(shown, row.cells))))})"
        for section in sections
        for row in section.titles
    ]
    if titles:
        yield notes.ROWS_IGNORED(rows=_some(titles))
    if unread:
        yield notes.SHEETS_IGNORED(names=_some([quoted(table.sheet) for table in unread]))


def _is_list(table: Table, among: int) -> bool:
    """Beside other sheets, a summary by type and count is none."""
    has_sizes = among == 1 or "length" in map(name_of, table.header.cells)
    return has_sizes and known_headings(table, name_of) >= LEAST_HEADINGS


def read_list(data: bytes) -> Project:
    """Raises InputError, with the pointer `/file`, for a file or header that cannot be used."""
    tables = _tables(data)
    lists = [table for table in tables if _is_list(table, len(tables))]
    if not lists:
        raise refusal("/file", "unreadable_file", _NO_LIST())
    sections = [section for table in lists for section in sections_of(table)]
    count = sum(len(section.rows) for section in sections)
    if not 0 < count <= MAX_PIECES:
        detail = Text(
            "The list has {count:,} rows of pieces. It may have 1 to {max_pieces:,}.",
            "Die Liste hat {count} Zeilen mit Fertigteilen; zulässig sind 1 bis {max_pieces}.",
        )(count=count, max_pieces=MAX_PIECES)
        raise refusal("/file", "too_long" if count else "too_short", detail)
    rows = []
    for section in sections:
        mark = decimal_mark(section)
        rows += [listed(section, row, mark) for row in section.rows]
    _warn_of_light_ones(rows)
    pieces = [row.piece for row in rows]
    _tell_apart(pieces)
    unread = [table for table in tables if table not in lists]
    return Project(pieces=pieces, warnings=[*_warnings(sections, unread)])
