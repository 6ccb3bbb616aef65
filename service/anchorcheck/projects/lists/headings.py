"""What a list's headings and types mean, in German and English."""

import re
from dataclasses import dataclass

from anchorcheck.engine.core.formula import GRAVITY
from anchorcheck.engine.core.tables.cells import Cell, folded
from anchorcheck.words.language import Text

SIZES = ("length", "height", "width", "thickness")
# Where a list has two headings for its marks, types or volumes, the earlier one here is taken.
_HEADINGS = {
    "mark": "mark piecemark position pos posnr positionsnummer positionsnr elementnr "
    "elementnummer bauteilnr bauteilnummer marke kennzeichen id name bezeichnung nr no",
    "count": "count quantity qty anzahl anz stueckzahl stueck stk stck menge pieces pcs",
    "type": "type typ bauteiltyp elementtyp bauteilart elementart art kind member bauteil element",
    "length": "length laenge l",
    "height": "height hoehe h",
    "width": "width breite b",
    "thickness": "thickness dicke staerke wanddicke wandstaerke plattendicke d",
    "mass": "mass masse weight gewicht einzelgewicht stueckgewicht eigengewicht elementgewicht "
    "gewichtjestueck gewichtprostueck gewichtstk gewichtstueck weighteach massperpiece",
    "volume": "netvolume nettovolumen volumennetto betonvolumen volume volumen",
    "openings": "openings opening oeffnungen oeffnung aussparungen aussparung",
}
# As a message names each column.
TITLES = {
    "mark": Text("mark", "Position"),
    "count": Text("count", "Anzahl"),
    "type": Text("type", "Typ"),
    "length": Text("length", "Länge"),
    "height": Text("height", "Höhe"),
    "width": Text("width", "Breite"),
    "thickness": Text("thickness", "Dicke"),
    "mass": Text("mass", "Gewicht"),
    "volume": Text("volume", "Volumen"),
    "openings": Text("openings", "Öffnungen"),
}
_MEANINGS = {
    word: (name, rank)
    for name, words in _HEADINGS.items()
    for rank, word in enumerate(words.split())
}
_IN_MM = {"mm": 1.0, "cm": 10.0, "dm": 100.0, "m": 1000.0, "in": 25.4, "inch": 25.4, "ft": 304.8}
_IN_KG = {"kg": 1.0, "t": 1000.0, "to": 1000.0, "kn": 1000 / GRAVITY, "lb": 0.45359237}
_IN_M3 = dict.fromkeys(("m³", "m3", "cbm"), 1.0)
UNITS = {
    **dict.fromkeys((*SIZES, "openings"), _IN_MM),
    "mass": _IN_KG,
    "volume": _IN_M3,
    "count": dict.fromkeys(("", "st", "stk", "stck", "stueck", "pcs", "pc", "x"), 1.0),
}
_BRACKETED = re.compile(r"(.*?) ?[\[({](?:in )?([^\[\](){}]*)[\])}]")
_SUFFIXED = re.compile(rf"(.*?)(?: in |[ _/,-]+)({'|'.join([*_IN_MM, *_IN_KG, *_IN_M3])})")
# If such a column is passed over, a piece may be heavier or weaker than it is taken to be.
_WEIGHTY = re.compile(
    "gewicht|weight|mass|oeffn|opening|ausspar|ausschn|fenster|window|tuer|door|durchbr|konsol"
    "|corbel|anzahl|menge|stueck|quantit|count|volum|netto"
)
# These say what a piece is. A remark may as well speak of what rests on it.
_DESCRIBING = re.compile("materia|baustoff|beton|concrete|bezeichn|beschreib|descript|name|typ")

TYPES = {
    word: kind
    for kind, words in {
        "wall": "wall walls wand waende wandplatte wandscheibe wandtafel massivwand vollwand "
        "innenwand aussenwand",
        "slab": "slab slabs platte platten decke decken deckenplatte massivdecke massivplatte "
        "vollplatte volldecke",
        "beam": "beam beams balken traeger unterzug riegel sturz",
        "column": "column columns stuetze stuetzen",
    }.items()
    for word in words.split()
}
SIZES_OF = {
    "wall": ("length", "height", "thickness"),
    "slab": ("length", "width", "thickness"),
    "beam": ("length", "width", "height"),
    "column": ("length", "width", "height"),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Heading:
    name: str
    rank: int
    unit: str


def unit_in(cell: Cell) -> str:
    """As `UNITS` spells it: `[Stk.]` is `stk`."""
    return folded(cell).strip("[](){}. ").removeprefix("in ")


def heading_of(cell: Cell) -> Heading | None:
    text = folded(cell)[:200].rstrip(":* ")
    parts = _BRACKETED.fullmatch(text) or _SUFFIXED.fullmatch(text)
    title, unit = parts.groups() if parts else (text, "")
    # Drawings put the symbol after the word: Länge L [mm].
    for each in (title, re.sub(r" [a-z]$", "", title)):
        if meaning := _MEANINGS.get(re.sub(r"[\W_]+", "", each)):
            name, rank = meaning
            is_usable = name != "volume" or unit_in(unit) in _IN_M3
            return Heading(name=name, rank=rank, unit=unit_in(unit)) if is_usable else None
    return None


def name_of(cell: Cell) -> str | None:
    return heading.name if (heading := heading_of(cell)) else None


def describes_piece(cell: Cell) -> bool:
    return _DESCRIBING.search(folded(cell)) is not None


def may_matter(cell: Cell) -> bool:
    """For a heading that is not known."""
    return _WEIGHTY.search(folded(cell)) is not None
