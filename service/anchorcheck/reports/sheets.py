"""What a project's PDF is made of. `sheets.typ` lays it out, and takes every text as text."""

import io
from collections.abc import Sequence

import msgspec
from msgspec.structs import replace

from anchorcheck.brand.model import Brand
from anchorcheck.reports.blocks import Entry, Table
from anchorcheck.reports.pdf import as_pdf

# Typst holds several MB for each page until the document is done, so it gets a part at a time.
_SHEETS_AT_ONCE = 25
_ROWS_AT_ONCE = 300


class _Part(msgspec.Struct, frozen=True, kw_only=True):
    pass


class Figure(_Part, frozen=True, kw_only=True):
    """Large enough to be read from a step away."""

    title: str
    value: str
    detail: str


class Sheet(_Part, frozen=True, kw_only=True):
    number: str
    mark: str
    count: str
    subtitle: str
    passes: bool
    verdict: str
    meaning: str
    figures: list[Figure]
    svg: str
    # A narrow table and a wide one.
    beside: list[Table]
    below: list[Table]
    warnings: list[str]


class Section(_Part, frozen=True, kw_only=True):
    title: str
    table: Table
    remark: str = ""


class Booklet(_Part, frozen=True, kw_only=True):
    language: str
    title: str
    program: str
    particulars: list[Entry]
    warnings: list[str]
    sections: list[Section]
    notes: list[str]
    basis: list[Entry]
    sheets: list[Sheet]
    phrases: dict[str, str]
    # Of one part: whether it has the overview's head, and its end.
    opens: bool = True
    closes: bool = True
    pages_before: int = 0


def _in_parts(sections: Sequence[Section]) -> list[list[Section]]:
    parts: list[list[Section]] = [[]]
    room = _ROWS_AT_ONCE
    for section in sections:
        rows = section.table.rows
        while len(rows) > room:
            if room:
                parts[-1].append(replace(section, table=replace(section.table, rows=rows[:room])))
            parts.append([])
            rows, room = rows[room:], _ROWS_AT_ONCE
        parts[-1].append(replace(section, table=replace(section.table, rows=rows)))
        room -= len(rows)
    return parts


def booklet_parts(whole: Booklet) -> list[Booklet]:
    """The overview, then some sheets at a time. Each can be typeset by itself."""
    bare = replace(whole, sections=[], opens=False, closes=False)
    starts = range(0, len(whole.sheets), _SHEETS_AT_ONCE)
    sheets = (whole.sheets[start : start + _SHEETS_AT_ONCE] for start in starts)
    return [replace(whole, sheets=[]), *(replace(bare, sheets=some) for some in sheets)]


def part_pdf(part: Booklet, brand: Brand | None) -> bytes:
    if part.sheets:
        return as_pdf(part, "sheets.typ", brand)
    # Imported here, so that a worker that makes no such PDF does not carry it.
    from pypdf import PdfReader

    overview, pdfs, pages = _in_parts(part.sections), [], 0
    for number, sections in enumerate(overview, 1):
        ends = {"opens": number == 1, "closes": number == len(overview)}
        own = replace(part, sections=sections, pages_before=pages, **ends)
        pdfs.append(as_pdf(own, "sheets.typ", brand))
        pages += len(PdfReader(io.BytesIO(pdfs[-1])).pages)
    return joined_pdf(pdfs, {"/Title": part.title, "/Producer": part.program})


def joined_pdf(pdfs: Sequence[bytes], metadata: dict[str, str] | None = None) -> bytes:
    """With the metadata of the first, unless it is given."""
    from pypdf import PdfReader, PdfWriter

    joined, content = PdfWriter(), io.BytesIO()
    for pdf in pdfs:
        joined.append(io.BytesIO(pdf))
    joined.add_metadata(metadata or PdfReader(io.BytesIO(pdfs[0])).metadata or {})
    joined.write(content)
    return content.getvalue()
