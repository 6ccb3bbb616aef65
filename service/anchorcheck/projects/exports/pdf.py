"""The project's PDF: an overview, then the sheets."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from anchorcheck.engine.core.inputs import refusal
from anchorcheck.projects.exports.schedule import Entry, Schedule
from anchorcheck.projects.exports.sheets import sheet_of
from anchorcheck.reports import blocks
from anchorcheck.reports.blocks import Column, Row, Table, printable
from anchorcheck.reports.sheets import Booklet, Section
from anchorcheck.words.language import Text

MAX_SHEETS = 2000
_TEMPLATE_PHRASES = (
    *("sheet", "warnings", "notes", "basis", "unreviewed", "prepared_by", "checked_by"),
    *("page", "summary", "drawing_key", "sheet_basis", "do_not_build"),
)


def _in_order(entries: Sequence[Entry]) -> list[Entry]:
    """As a binder is filed: W-2 before W-10."""

    def place(entry: Entry) -> str:
        return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), entry.name.casefold())

    return sorted(entries, key=place)


def _by_sheet(entries: Sequence[Entry]) -> list[list[Entry]]:
    """A piece that was not calculated has nothing to show, and stands only in the overview."""
    sheets: dict[tuple[str, int], list[Entry]] = {}
    for entry in _in_order(entries):
        if entry.outcome.result is not None:
            sheets.setdefault((entry.name, id(entry.outcome)), []).append(entry)
    return [*sheets.values()]


def _statuses(schedule: Schedule) -> Section:
    words, statuses = schedule.words, schedule.totals.statuses
    passed = sum(each.count for each in statuses if each.status == "pass")
    numbers = [Column(words(name), role="number") for name in ("marks", "quantity")]
    rows = [Row([words.value(each.status), str(each.pieces), str(each.count)]) for each in statuses]
    return Section(
        title=words("summary"),
        remark=words("passed", passed=passed, all=sum(each.count for each in statuses)),
        table=Table([Column(words("status")), *numbers], rows),
    )


def _pieces(schedule: Schedule, sheets: Sequence[Sequence[Entry]]) -> Iterator[Section]:
    words, number = schedule.words, schedule.fields.number
    on_sheet = {entry.answer.index: str(n) for n, same in enumerate(sheets, 1) for entry in same}
    for passes in (False, True):
        entries = [entry for entry in _in_order(schedule.entries) if entry.passes == passes]
        columns = [Column(words("mark")), Column(words("quantity"), role="number")]
        if passes:
            columns += [
                Column(words("anchors")),
                Column(schedule.title("gear"), role="prose"),
                Column(schedule.title("utilisation"), role="number"),
                Column(words("warnings"), role="number"),
            ]
        else:
            columns += [Column(words("status")), Column(schedule.title("reason"), role="prose")]
        columns.append(Column(words("sheet_number"), role="number"))
        rows = []
        for entry in entries:
            answer = entry.answer
            cells = [words.value(answer.status), printable(answer.reason or "")]
            if passes:
                cells = [
                    "\n".join(map(printable, entry.anchor_counts)),
                    schedule.gear(answer.gear),
                    number(answer.utilisation or 0, 3),
                    str(len(answer.notes) or ""),
                ]
            rows.append(
                Row(
                    [
                        printable(entry.name),
                        str(answer.count),
                        *cells,
                        on_sheet.get(answer.index, ""),
                    ]
                )
            )
        if rows:
            yield Section(
                title=words("with_anchors" if passes else "without_anchors"),
                table=Table(columns, rows),
            )


def _parts(schedule: Schedule) -> Iterator[Section]:
    words, fields, totals = schedule.words, schedule.fields, schedule.totals
    if not totals.parts:
        return
    table = fields.table(totals.parts, "count", "item", "description", "article_number", "price")
    columns, rows = [Column(words("quantity"), role="number"), *table.columns[1:]], table.rows
    if totals.total_price is not None:
        amounts = [part.total_price for part in totals.parts]
        rows = [
            Row([*row.cells, "–" if amount is None else fields.number(amount, 2)])
            for row, amount in zip(rows, amounts, strict=True)
        ]
        total = f"{fields.number(totals.total_price, 2)}\xa0{printable(totals.currency or '')}"
        rows.append(Row(["", "", words("priced_total"), *[""] * (len(columns) - 3), total], True))
        columns.append(Column(words("amount"), role="number"))
    yield Section(title=words("parts"), remark=words("parts_reading"), table=Table(columns, rows))


def booklet_of(schedule: Schedule) -> Booklet:
    words, sheets = schedule.words, _by_sheet(schedule.entries)
    if len(sheets) > MAX_SHEETS:
        detail = Text(
            "That makes {count:,} sheets; a PDF holds {max_sheets:,}. Export it in parts.",
            "Das ergibt {count} Blätter; ein PDF fasst höchstens {max_sheets}. Das Projekt "
            "abschnittsweise exportieren.",
        )(count=len(sheets), max_sheets=MAX_SHEETS)
        raise refusal("/pieces", "too_long", detail)
    variants = Counter(same[0].name for same in sheets)

    def entries(pairs: Sequence[tuple[str, str]]) -> list[blocks.Entry]:
        return [blocks.Entry(title, "", printable(text)) for title, text in pairs]

    return Booklet(
        language=words.language,
        title=words.title("export_project"),
        program=f"anchorcheck {schedule.totals.basis.engine_version}",
        particulars=entries(schedule.particulars),
        warnings=[*map(printable, schedule.warnings)],
        sections=[_statuses(schedule), *_pieces(schedule, sheets), *_parts(schedule)],
        notes=schedule.notes,
        basis=entries(schedule.basis),
        sheets=[
            sheet_of(
                same,
                words("sheet_of", number=n, count=len(sheets)),
                variants[same[0].name],
                schedule,
            )
            for n, same in enumerate(sheets, 1)
        ],
        phrases={name: words(name) for name in _TEMPLATE_PHRASES},
    )
