"""One row of a list becomes a piece, or says in which cell it cannot."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import shapely

from anchorcheck.engine.core.formula import GRAVITY
from anchorcheck.engine.core.inputs import quoted
from anchorcheck.engine.core.tables.cells import Row, Spoilt, column_letter, folded, shown, tidy
from anchorcheck.engine.core.tables.numbers import (
    DecimalMark,
    mark_shown_by,
    number_of,
    readings,
    with_unit,
)
from anchorcheck.engine.elements.requests import MAX_OPENINGS, BeamShape, SlabShape, WallShape
from anchorcheck.engine.lifting.method.actions import UNIT_WEIGHT
from anchorcheck.projects import names
from anchorcheck.projects.lists import notes
from anchorcheck.projects.lists.columns import Column, Section
from anchorcheck.projects.lists.headings import (
    SIZES,
    SIZES_OF,
    TITLES,
    TYPES,
    UNITS,
    describes_piece,
    unit_in,
)
from anchorcheck.projects.pieces import MAX_COUNT, Piece, PieceStatus, PieceWarning

# In kg/m³. An ERP reckons with 2,400 to 2,500, and rounds.
NOMINAL_DENSITY = 2500.0
_LIGHTEST, _HEAVY = 2375.0, 2750.0
_POSSIBLE_DENSITY = (100.0, 6000.0)
# A stated volume may lie this much below the shape's: a share, and m³ for its rounding.
_VOLUME_SHARE, _VOLUME_ROUNDING = 0.05, 0.005
_NOT_SOLID = (names.HOLLOW_CORE, names.HALF_SLAB, names.NOT_SOLID)
_RANGES_MM = {
    "length": (100.0, 100_000.0),
    "height": (20.0, 19_000.0),
    "width": (20.0, 19_000.0),
    "thickness": (10.0, 9000.0),
}
# Leaves room for what makes the id of a repeated mark unique.
_LONGEST_MARK = 180


@dataclass(frozen=True, slots=True, kw_only=True)
class Listed:
    piece: Piece
    # Its stated mass over its volume.
    density: float | None = None


class _RowError(Exception):
    def __init__(self, reason: PieceWarning, code: str, status: PieceStatus) -> None:
        self.reason, self.code, self.status = reason, code, status


def _figures(section: Section, *names: str) -> list[tuple[str, str, str]]:
    """The column, figures and unit of each number that is written as text."""
    cells = [(name, section.cell(row, name)) for row in section.rows for name in names]
    return [(name, *with_unit(cell)) for name, cell in cells if isinstance(cell, str) and cell]


def decimal_mark(section: Section) -> DecimalMark | None:
    """As the list's other numbers show it. Failing those, the only one that gives real sizes."""
    if mark := mark_shown_by(each for _, each, _ in _figures(section, *SIZES, "mass", "count")):
        return mark
    shown_by_size: set[DecimalMark] = set()
    for name, figures, unit in _figures(section, *SIZES):
        low, high = _RANGES_MM[name]
        factor = UNITS[name].get(unit_in(unit) or section.columns[name].unit, 0)
        real = [mark for mark, value in readings(figures).items() if low <= value * factor <= high]
        if len(real) == 1:
            shown_by_size.add(real[0])
    return shown_by_size.pop() if len(shown_by_size) == 1 else None


def _rectangle(x: float, y: float, width: float, height: float) -> list[list[float]]:
    right, top = round(x + width, 6), round(y + height, 6)
    return [[x, y], [right, y], [right, top], [x, top]]


@dataclass(frozen=True, slots=True, kw_only=True)
class _Reader:
    section: Section
    row: Row
    mark: DecimalMark | None

    def error(
        self, where: str | Column | None, message: notes.Message, /, **values: object
    ) -> _RowError:
        sheet = self.section.table.sheet
        place = {"sheet": "" if sheet is None else f"{quoted(sheet)}: ", "row": self.row.number}
        if column := self.section.columns.get(where) if isinstance(where, str) else where:
            letter, heading = column_letter(column.index), tidy(column.heading)[:60]
            reason = notes.IN_CELL(**place, letter=letter, heading=heading, cause=message(**values))
        else:
            reason = notes.IN_ROW(**place, cause=message(**values))
        return _RowError(reason, message.code, message.status)

    def text(self, name: str) -> str:
        cell = self.section.cell(self.row, name)
        if isinstance(cell, Spoilt):
            raise self.error(name, notes.SPOILT, cause=cell.cause)
        return shown(cell)

    def _in_units(self, name: str, value: float, written: str, unit: str) -> float:
        units = UNITS[name]
        factor = units.get(unit_in(unit) or self.section.columns[name].unit)
        if factor is None:
            raise self.error(name, notes.NO_UNIT, value=quoted(written), units=", ".join(units))
        return round(value * factor, 6)

    def _parsed(self, name: str, written: str) -> float:
        figures, unit = with_unit(written)
        try:
            value = number_of(figures, self.section.table.delimiter, self.mark)
        except ValueError:
            raise self.error(name, notes.AMBIGUOUS, value=quoted(written)) from None
        if value is None or (unit and name == "count" and unit_in(unit) not in UNITS[name]):
            raise self.error(name, notes.NO_NUMBER, value=quoted(written))
        return value if name == "count" else self._in_units(name, value, written, unit)

    def number(self, name: str) -> float | None:
        """In mm, kg or m³."""
        cell, written = self.section.cell(self.row, name), self.text(name)
        if isinstance(cell, float):
            return cell if name == "count" else self._in_units(name, cell, written, "")
        return self._parsed(name, written) if written else None

    def check_length(self) -> None:
        """A stray separator shifts every later cell, and a cut leaves 20 of 200."""
        table, cells, headings = self.section.table, self.row.cells, self.section.header.cells
        is_cut = table.ends_abruptly and self.row is table.rows[-1] and len(cells) < len(headings)
        others = self.section.rows[:-1] if is_cut else []
        is_cut = bool(others) and all(len(row.cells) >= len(headings) for row in others)
        # Some programs end every row with a separator, but not the header.
        is_over = len(cells) > len(headings) and (
            any(cells[len(headings) :]) or len(cells) > self.section.usual_length
        )
        if is_cut or (table.delimiter and is_over):
            raise self.error(None, notes.SHIFTED, cells=len(cells), headings=len(headings))

    def count(self) -> int | None:
        count = self.number("count")
        if count is not None and not (1 <= count <= MAX_COUNT and count.is_integer()):
            raise self.error("count", notes.NOT_WHOLE, value=f"{count:g}", most=MAX_COUNT)
        return None if count is None else int(count)

    def kind(self) -> str:
        if not (written := self.text("type")):
            raise self.error("type", notes.EMPTY)
        if (kind := TYPES.get(folded(written).rstrip("."))) is None:
            raise self.error("type", notes.OTHER_TYPE, value=quoted(written))
        return kind

    def sizes(self, kind: str) -> list[float]:
        sizes = []
        for name in SIZES_OF[kind]:
            if name not in self.section.columns:
                raise self.error(None, notes.NO_COLUMN, name=TITLES[name])
            if (value := self.number(name)) is None:
                raise self.error(name, notes.EMPTY)
            low, high = _RANGES_MM[name]
            if not low <= value <= high:
                raise self.error(name, notes.OUT_OF_RANGE, value=value, low=low, high=high)
            sizes.append(value)
        (fourth,) = set(SIZES) - set(SIZES_OF[kind])
        if self.number(fourth) not in (None, 0, *sizes):
            raise self.error(fourth, notes.FOURTH_SIZE)
        return sizes

    def openings(self, length: float, height: float) -> list[list[list[float]]]:
        written, rings = self.text("openings"), []
        each_one = [
            each for each in map(tidy, re.split(r"[|\n]", written)) if each not in ("", "0")
        ]
        for each in each_one:
            parts = each.split()
            if len(parts) != 4 or len(each_one) > MAX_OPENINGS:
                raise self.error(
                    "openings", notes.BAD_OPENING, value=quoted(each), most=MAX_OPENINGS
                )
            x, y, wide, high = (self._parsed("openings", part) for part in parts)
            ring = _rectangle(x, y, wide, high)
            right, top = ring[2]
            if not (min(wide, high) >= 10 and min(x, y) >= 0 and right <= length and top <= height):
                within = {"value": quoted(each), "length": length, "height": height}
                raise self.error("openings", notes.OPENING_OUTSIDE, **within)
            rings.append(ring)
        return rings

    def element(self) -> tuple[WallShape | SlabShape | BeamShape, float]:
        """And its volume, in m³."""
        kind = self.kind()
        length, across, third = self.sizes(kind)
        if kind in ("beam", "column"):
            if self.text("openings") not in ("", "0"):
                raise self.error("openings", notes.OPENING_IN_BEAM)
            beam = BeamShape(length_mm=length, cross_section_mm=_rectangle(0, 0, across, third))
            return beam, length * across * third / 1e9
        outline, openings = _rectangle(0, 0, length, across), self.openings(length, across)
        area = length * across
        if openings:
            left = shapely.Polygon(outline) - shapely.union_all(shapely.polygons(openings))
            if left.is_empty or not isinstance(left, shapely.Polygon):
                raise self.error("openings", notes.FALLS_APART)
            area = left.area
        shape = WallShape if kind == "wall" else SlabShape
        panel = shape(thickness_mm=third, outline_mm=outline, openings_mm=openings or None)
        return panel, area * third / 1e9

    def doubts(self, is_unweighed: bool) -> Iterator[PieceWarning]:
        """From the cells that are not read. Raises where one says that it is outside the method."""
        is_panel = self.kind() in ("wall", "slab")
        for column in self.section.unread:
            text = shown(self.row.at(column.index))
            # A beam is often named after the hollow cores that it bears.
            if any(each.search(text) for each in (_NOT_SOLID if is_panel else [names.NOT_SOLID])):
                if describes_piece(column.heading):
                    raise self.error(column, notes.NOT_SOLID, value=quoted(text))
                yield notes.PERHAPS_NOT_SOLID(value=quoted(text))
            if is_panel and is_unweighed and names.OPENING.search(text):
                yield notes.PERHAPS_OPENINGS(value=quoted(text))

    def fill(self, piece: Piece) -> float | None:
        """Step by step, so that a piece with a bad cell keeps what was read. Gives its density."""
        self.check_length()
        if (count := self.count()) is None and "count" in self.section.columns:
            piece.warnings.append(notes.NO_COUNT())
        piece.count = count or 1
        if not 0 < len(self.text("mark")) <= _LONGEST_MARK:
            raise self.error("mark", notes.TOO_LONG if piece.mark else notes.EMPTY)
        element, volume = self.element()
        piece.volume_m3 = round(volume, 6)
        stated = self.number("volume")
        if stated and stated + _VOLUME_ROUNDING < (1 - _VOLUME_SHARE) * volume:
            raise self.error("volume", notes.LESS_VOLUME, stated=stated, solid=volume)
        # An ERP writes 0 where it has no mass.
        mass, solid = self.number("mass") or None, volume * NOMINAL_DENSITY
        if mass is not None:
            if not _POSSIBLE_DENSITY[0] <= mass / volume <= _POSSIBLE_DENSITY[1] or mass > 1e6:
                raise self.error("mass", notes.IMPLAUSIBLE_MASS, mass=mass, solid=solid)
            if mass / volume < _LIGHTEST:
                raise self.error("mass", notes.UNKNOWN_OPENINGS, mass=mass, solid=solid)
            if mass / volume > _HEAVY:
                piece.warnings.append(notes.HEAVY(percent=100 * (mass / solid - 1)))
            if mass * GRAVITY / 1000 > volume * UNIT_WEIGHT and mass >= 1:
                element.mass_kg = mass
        is_unweighed = not (mass or stated or getattr(element, "openings_mm", None))
        piece.warnings += {each.code: each for each in self.doubts(is_unweighed)}.values()
        piece.element = element
        return None if mass is None else mass / volume


def listed(section: Section, row: Row, mark: DecimalMark | None) -> Listed:
    name = tidy(shown(section.cell(row, "mark")))[:_LONGEST_MARK]
    piece = Piece(id=name or f"#{row.number}", mark=name or None)
    try:
        return Listed(piece=piece, density=_Reader(section=section, row=row, mark=mark).fill(piece))
    except _RowError as error:
        piece.status, piece.reason_code = error.status, error.code
        piece.reason, piece.reason_de = error.reason.text, error.reason.text_de
        return Listed(piece=piece)
