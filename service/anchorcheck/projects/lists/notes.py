"""What a piece list is told about itself. A stored project holds both languages."""

from dataclasses import dataclass

from anchorcheck.projects.pieces import PieceStatus, PieceWarning
from anchorcheck.words.language import Text, speaking


@dataclass(frozen=True, slots=True)
class Message:
    code: str
    text: Text
    # Of a piece that it keeps from a design.
    status: PieceStatus = "unreadable"

    def __call__(self, **values: object) -> PieceWarning:
        """A value may be a message or a text of its own."""

        def worded(german: bool) -> str:
            own = {
                name: (value.text_de if german else value.text)
                for name, value in values.items()
                if isinstance(value, PieceWarning)
            }
            with speaking("de" if german else "en"):
                own |= {name: each() for name, each in values.items() if isinstance(each, Text)}
                return self.text(**values | own)[:2000]

        return PieceWarning(code=self.code, text=worded(False), text_de=worded(True))


def _message(code: str, en: str, de: str, status: PieceStatus = "unreadable") -> Message:
    return Message(code, Text(en, de), status)


IN_ROW = _message("row", "{sheet}Row {row}: {cause}", "{sheet}Zeile {row}: {cause}")
IN_CELL = _message(
    "cell",
    "{sheet}Row {row}, column {letter} ({heading}): {cause}",
    "{sheet}Zeile {row}, Spalte {letter} ({heading}): {cause}",
)
SPOILT = _message(
    "bad_cell",
    "The cell {cause}.",
    "Die Zelle enthält einen Fehlerwert, ein Datum oder eine Formel ohne gespeichertes Ergebnis.",
)
SHIFTED = _message(
    "bad_row",
    "It has {cells} cells, but the header has {headings}. Is a separator too many, or the file "
    "cut off?",
    "{cells} Zellen statt {headings} wie in der Kopfzeile. Steht ein Trennzeichen zu viel, oder "
    "ist die Datei unvollständig?",
)
EMPTY = _message("missing", "A value is required.", "Die Angabe fehlt.")
NO_COLUMN = _message(
    "missing",
    "This type needs a column {name}_mm, and the list has none.",
    "Für diese Bauteilart fehlt in der Liste die Spalte {name}.",
)
TOO_LONG = _message("too_long", "It has more than 180 characters.", "Mehr als 180 Zeichen.")
NO_NUMBER = _message("wrong_type", "{value} is not a number.", "{value} ist keine Zahl.")
NOT_WHOLE = _message(
    "wrong_type",
    "{value} is not a whole number from 1 to {most}.",
    "{value} ist keine ganze Zahl von 1 bis {most}.",
)
AMBIGUOUS = _message(
    "ambiguous_number",
    "{value} is ambiguous. Write it without a thousands separator, and with fewer or more than "
    "three decimals.",
    "{value} ist mehrdeutig. Bitte ohne Tausendertrennzeichen und mit weniger oder mehr als drei "
    "Nachkommastellen schreiben.",
)
NO_UNIT = _message(
    "missing_unit",
    "{value} needs a unit, here or in the heading: one of {units}.",
    "Bei {value} fehlt die Einheit, in der Zelle oder in der Überschrift. Möglich sind: {units}.",
)
OUT_OF_RANGE = _message(
    "out_of_range",
    "{value:g} mm is outside the range {low:g} to {high:g} mm. Check the unit.",
    "{value:g} mm liegt außerhalb des Bereichs von {low:g} bis {high:g} mm. Bitte die Einheit "
    "prüfen.",
)
FOURTH_SIZE = _message(
    "not_applicable",
    "This type has three sizes, and this fourth one is none of them. Leave it empty.",
    "Dieses Maß gehört nicht zu den drei Abmessungen dieser Bauteilart. Bitte leer lassen.",
)
OTHER_TYPE = _message(
    "unknown_type",
    "{value} is not a solid wall, slab, beam or column.",
    "{value} ist keine der unterstützten Bauteilarten: massive Wand, Platte, Balken oder Stütze.",
    "unsupported",
)
BAD_OPENING = _message(
    "bad_opening",
    "{value} is not an opening. Write x y width height, with | between up to {most} of them.",
    "{value} beschreibt keine Öffnung. Erwartet wird x y Breite Höhe; bis zu {most} Öffnungen mit "
    "| trennen.",
)
OPENING_OUTSIDE = _message(
    "bad_opening",
    "The opening {value} does not lie within {length:g} × {height:g} mm, from the lower left.",
    "Die Öffnung {value} liegt nicht innerhalb des Bauteils von {length:g} × {height:g} mm. "
    "Gemessen wird ab der linken unteren Ecke.",
)
FALLS_APART = _message(
    "bad_opening",
    "The openings leave nothing, or several parts.",
    "Nach Abzug der Öffnungen bleibt kein zusammenhängendes Bauteil übrig.",
)
OPENING_IN_BEAM = _message(
    "openings_in_beam",
    "A list cannot place openings in a beam or column. Send it as a solid.",
    "Öffnungen in Balken und Stützen lassen sich nur über ein Modell einlesen, nicht über eine "
    "Liste.",
    "unsupported",
)
UNKNOWN_OPENINGS = _message(
    "unknown_openings",
    "{mass:.0f} kg is lighter than its shape, with {solid:.0f} kg. So it has openings that the "
    "list does not give, or is not of normal concrete.",
    "Angegeben sind {mass:.0f} kg, aus den Abmessungen ergeben sich {solid:.0f} kg. Das "
    "Fertigteil hat also Öffnungen, die in der Liste fehlen, oder besteht nicht aus Normalbeton.",
    "unsupported",
)
LESS_VOLUME = _message(
    "unknown_openings",
    "{stated:.4g} m³ is less than its shape, with {solid:.4g} m³. So it has openings or voids that "
    "the list does not give.",
    "Angegeben sind {stated:.4g} m³, aus den Abmessungen ergeben sich {solid:.4g} m³. Das "
    "Fertigteil hat also Öffnungen oder Hohlräume, die in der Liste fehlen.",
    "unsupported",
)
NOT_SOLID = _message(
    "unsupported_material",
    "By {value} it is not of solid normal concrete, which the method needs.",
    "Laut {value} besteht das Fertigteil nicht aus massivem Normalbeton, den das Nachweisverfahren "
    "voraussetzt.",
    "unsupported",
)
PERHAPS_NOT_SOLID = _message(
    "doubtful_material",
    "It counts as solid normal concrete, though the list says {value}.",
    "Angesetzt ist massiver Normalbeton, obwohl in der Liste {value} steht.",
)
PERHAPS_OPENINGS = _message(
    "columns_ignored",
    "It counts as having no openings, though the list says {value}. Give them, or its mass.",
    "Es sind keine Öffnungen angesetzt, obwohl in der Liste {value} steht. Die Öffnungen oder das "
    "Gewicht angeben.",
)
IMPLAUSIBLE_MASS = _message(
    "implausible_weight",
    "{mass:.6g} kg does not fit its shape, with {solid:.0f} kg. Check the unit, and that it is "
    "the mass of one piece.",
    "Angegeben sind {mass:.6g} kg, aus den Abmessungen ergeben sich {solid:.0f} kg. Bitte prüfen, "
    "ob die Einheit stimmt und das Stückgewicht angegeben ist.",
)
SLIGHTLY_LIGHT = _message(
    "lighter_than_shape",
    "The mass is {percent:.0f} % below that of the shape. Make sure that no opening is missing.",
    "Das Gewicht liegt {percent:.0f} % unter dem Wert aus den Abmessungen. Prüfen, ob eine "
    "Öffnung in der Liste fehlt.",
)
HEAVY = _message(
    "heavier_than_shape",
    "The mass is {percent:.0f} % above that of the shape, and is used. Whatever adds it may move "
    "the centre of gravity.",
    "Das Gewicht liegt {percent:.0f} % über dem Wert aus den Abmessungen und ist so angesetzt. "
    "Das Mehrgewicht kann den Schwerpunkt verschieben.",
)
NO_COUNT = _message(
    "count_not_given",
    "The list gives no count, so it is counted once.",
    "Die Anzahl fehlt; angesetzt ist 1 Stück.",
)
MARK_REPEATED = _message(
    "mark_repeated",
    "This mark stands in {rows} rows of the list. Each is designed and counted.",
    "Diese Position kommt in {rows} Zeilen der Liste vor. Jede wird einzeln bemessen und gezählt.",
)
COLUMNS_IGNORED = _message(
    "columns_ignored",
    "These columns are not read, though they may bear on weight, openings or counts: {names}.",
    "Diese Spalten wurden nicht eingelesen, könnten aber Gewicht, Öffnungen oder Anzahl "
    "betreffen: {names}.",
)
CODE_PAGE = _message(
    "code_page_presumed",
    "The file is not in UTF-8, and is read as Western European. If these marks look wrong, save "
    "it as CSV UTF-8: {marks}.",
    "Die Datei ist nicht UTF-8-codiert und wurde mit westeuropäischem Zeichensatz gelesen. Falls "
    "diese Positionen falsch erscheinen, bitte als CSV UTF-8 speichern: {marks}.",
)
ROWS_IGNORED = _message(
    "rows_ignored",
    "These rows hold no type and no size, and are taken for titles: {rows}.",
    "Diese Zeilen enthalten weder Bauteilart noch Abmessungen und wurden als Überschriften "
    "übersprungen: {rows}.",
)
SHEETS_IGNORED = _message(
    "sheets_ignored",
    "These sheets hold no piece list, and are not read: {names}.",
    "Diese Tabellenblätter enthalten keine Elementliste und wurden nicht eingelesen: {names}.",
)
