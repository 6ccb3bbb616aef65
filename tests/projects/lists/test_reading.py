import datetime
import io
import random
import zipfile

import msgspec
import pytest

from anchorcheck.engine.core.inputs import InputError
from anchorcheck.projects.lists.reading import read_list
from tests.support.projects import HEADER, rectangle, workbook

PLAIN = f"""{HEADER}
Wü-1,4,wall,4000,2400,,200,4300,600 900 1000 1000
D-7,12,slab,5000,,2400,160.5,5100,
S-2,1,column,6000,400,300,,,
"""
GERMAN = """\
Pos.;Stück;Bauteil;Länge [m];Höhe [m];Breite (m);Dicke in cm;Gewicht [t];Öffnungen [cm];Kunde
Wü-1;4;Wand;4;2,4;;20;4,3;60 90 100 100;"Müller; Söhne"
D-7;12;Decke;5,000;-;2,40;16,05;5,1;;
S-2;1 Stk.;Stütze;6;0,4;0,3;0;0;;
"""
THOUSANDS = """\
Position;Anzahl;Typ;Länge;Höhe;Breite;Dicke;Masse;Öffnungen
;Stk;;mm;mm;mm;mm;kg;mm
Wü-1;4;WAND;4.000;2.400;;200;4.300;600 900 1.000 1.000
D-7;12;Platte;5.000;;2.400;160,5;5.100,0;
S-2;1;Stuetze;6.000;400;300;;;
"""
CELLS = [
    ["Elementliste"],
    [],
    HEADER.split(","),
    ["Wü-1", 4, "wall", 4000, 2400, None, 200, 4300, "600 900 1000 1000"],
    ["D-7", 12, "slab", "5000", None, 2400, 160.5, "5,1 t"],
    ["S-2", 1, "column", 6000, 400, 300],
    ["Summe", 17],
]


def plain(project):
    return msgspec.to_builtins(project)


def only(row, header=HEADER):
    (piece,) = read_list(f"{header}\n{row}\n".encode()).pieces
    return piece


def test_each_type_gets_its_element():
    wall, slab, column = plain(read_list(PLAIN.encode()))["pieces"]
    window = [[600, 900], [1600, 900], [1600, 1900], [600, 1900]]
    assert (wall["id"], wall["count"], wall["status"], wall["volume_m3"]) == (
        "Wü-1",
        4,
        "ready",
        1.72,
    )
    assert wall["element"] == {
        "type": "wall",
        "thickness_mm": 200,
        "outline_mm": rectangle(4000, 2400),
        "openings_mm": [window],
    }
    # 5,100 kg weighs more than 1.926 m³ at 25 kN/m³, and the wall's 4,300 kg less than its own.
    assert (slab["element"]["mass_kg"], slab["element"]["outline_mm"][2]) == (5100, [5000, 2400])
    beam = {"type": "beam", "length_mm": 6000, "cross_section_mm": rectangle(300, 400)}
    assert column["element"] == beam


SAVED = {
    "BOM": PLAIN.encode("utf-8-sig"),
    "German Excel": GERMAN.replace("\n", "\r\n").encode("cp1252"),
    "DOS": GERMAN.encode("cp850") + b"\x1a",
    "Mac": GERMAN.replace("\n", "\r").encode("mac_roman"),
    "Unicode text": GERMAN.replace("; ", "").replace(";", "\t").encode("utf-16"),
    "UTF-16 without a mark": GERMAN.encode("utf-16-le"),
    "title and sum": f"sep=;\nHalle 7, Süd, Mai\n\n{GERMAN}Summe;17;;;;;;78,4\n".encode(),
    "sum without a word": f"{PLAIN},17,,,,,,9400,\n".encode(),
    "header on each page": PLAIN.replace("S-2", f"{HEADER}\nS-2").encode(),
    "separator ends each row": PLAIN.replace("\n", ",\n").replace("mm,\n", "mm\n").encode(),
    "bars": PLAIN.replace(",", "|").encode(),
    "thousands and a row of units": THOUSANDS.encode(),
    "umlauts in two parts": GERMAN.replace("ü", "u\u0308").encode(),
    "UTF-8 with a row added": GERMAN.encode().replace("Stütze".encode(), b"St\xfctze"),
    "workbook": workbook(Liste=CELLS),
}


@pytest.mark.parametrize("name", SAVED)
def test_list_saved_another_way_reads_the_same(name):
    assert plain(read_list(SAVED[name])) == plain(read_list(PLAIN.encode()))


def test_thousands_are_read_only_where_the_list_shows_them():
    header = "Pos;Anzahl;Typ;Länge [mm];Höhe [mm];Dicke [mm];Masse [kg]"
    assert only("W;1;Wand;4.000;2.400;200;5.000", header).element.mass_kg == 5000
    undecided = only("W;1.000;Wand;4000;2400;200;", header)
    assert (undecided.status, undecided.reason_code) == ("unreadable", "ambiguous_number")


@pytest.mark.parametrize(
    ("row", "status", "reason"),
    [
        ("W,1,wall,long,2400,,200,,", "unreadable", "column D (length_mm): 'long' is not a number"),
        ("W,1,wall,4,2400,,200,,", "unreadable", "column D (length_mm): 4 mm is outside"),
        ("W,1,wall,1e999,2400,,200,,", "unreadable", "column D (length_mm): inf mm is outside"),
        ("W,1,wall,4000 kg,2400,,200,,", "unreadable", "column D (length_mm): '4000 kg' needs"),
        ("W,1,wall,4000,,2400,200,,", "unreadable", "column E (height_mm): A value is required"),
        ("W,1,wall,4000,2400,300,200,,", "unreadable", "column F (width_mm): This type has three"),
        ("W,2.5,wall,4000,2400,,200,,", "unreadable", "column B (count): 2.5 is not a whole"),
        (",1,wall,4000,2400,,200,,", "unreadable", "column A (mark): A value is required"),
        ("W,1,wall,4000,2400,,200,4,8,", "unreadable", "It has 10 cells"),
        ("W,1,wall,4000,2400,,200,4.8,", "unreadable", "column H (mass_kg): 4.8 kg does not fit"),
        ("W,3,wall,4000,2400,,200,14400,", "unreadable", "the mass of one piece"),
        ("W,1,wall,4000,2400,,200,,yes", "unreadable", "column I (openings_mm): 'yes' is not an"),
        ("W,1,wall,4000,2400,,200,,3500 0 900 900", "unreadable", "does not lie within"),
        ("W,1,wall,4000,2400,,200,,1000 0 900 2400", "unreadable", "several parts"),
        ("W,1,wall,4000,2400,,200,4300,", "unsupported", "lighter than its shape, with 4800 kg"),
        ("W,1,Hohldecke,4000,,1200,200,,", "unsupported", "column C (type): 'Hohldecke' is not"),
        ("W,1,beam,4000,400,300,,,9 9 99 99", "unsupported", "cannot place openings"),
    ],
)
def test_bad_row_is_named_and_spoils_no_other(row, status, reason):
    *sound, bad = read_list(f"{PLAIN}{row}\n".encode()).pieces
    assert [piece.status for piece in sound] == ["ready"] * 3
    assert (bad.status, bad.element) == (status, None)
    assert bad.reason.startswith("Row 5")
    assert reason in bad.reason
    assert bad.reason_de.startswith("Zeile 5")


def test_row_that_was_cut_off_is_not_a_thinner_slab():
    cut = PLAIN[: PLAIN.index("160.5") + 2]
    assert [piece.status for piece in read_list(cut.encode()).pieces] == ["ready", "unreadable"]


def test_missing_column_of_one_type_spoils_only_that_type():
    piece = only("W,wall,4000,2400", "mark,type,length_mm,height_mm")
    assert "needs a column thickness_mm" in piece.reason


def test_small_opening_shows_against_the_other_rows():
    def warned(*masses):
        rows = "".join(f"W{n},1,wall,4000,2500,,200,{mass},\n" for n, mass in enumerate(masses))
        pieces = read_list(f"{HEADER}\n{rows}".encode()).pieces
        return [[each.code for each in piece.warnings] for piece in pieces]

    assert warned(4800, 4800, 4800) == [[], [], []]
    assert warned(5000, 5000, 4800, 6000) == [
        [],
        [],
        ["lighter_than_shape"],
        ["heavier_than_shape"],
    ]


def test_repeated_mark_keeps_every_row():
    rows = "".join(f"{mark},1,wall,4000,2400,,200,,\n" for mark in ("W", "W#2", "W", "Summe"))
    pieces = read_list(f"{HEADER}\n{rows}".encode()).pieces
    assert [piece.id for piece in pieces] == ["W", "W#2", "W#3", "Summe"]
    assert [len(piece.warnings) for piece in pieces] == [1, 0, 1, 0]


def test_marks_in_an_unknown_code_page_are_shown_to_be_checked():
    (warning,) = read_list(PLAIN.replace("Wü", "Стена").encode("cp1251")).warnings
    assert (warning.code, warning.text[-11:]) == ("code_page_presumed", " 'Ñòåíà-1'.")


@pytest.mark.parametrize(("mark", "encoding"), [("Д-1", "cp1251"), ("Ściana", "cp1250")])
def test_umlaut_is_trusted_only_below_german_headings(mark, encoding):
    (warning,) = read_list(f"{HEADER}\n{mark},1,wall,4000,2400,,200,,\n".encode(encoding)).warnings
    assert warning.code == "code_page_presumed"
    german = "Position;Typ;Länge [m];Höhe [m];Dicke [cm]\nÜ-1;Wand;4;2,4;20\n"
    assert read_list(german.encode("cp1252")).warnings == []


@pytest.mark.parametrize(
    ("heading", "kind", "cell", "code", "warnings"),
    [
        ("Volumen [m³]", "Decke", "1,2", "unknown_openings", []),
        ("volume_m3", "Decke", "1,4", None, []),
        ("Volumen [m³];Nettovolumen [m³]", "Decke", "1,44;1,2", "unknown_openings", []),
        ("Material", "Decke", "Leichtbeton LC12/13", "unsupported_material", []),
        ("Bezeichnung", "Decke", "Spannbeton-Hohlplatte", "unsupported_material", []),
        ("Bezeichnung", "Decke", "Lichtschacht Block A", None, []),
        ("Bezeichnung", "Balken", "Auflager für Hohlplatten", None, []),
        ("Bemerkung", "Decke", "neben Elementdecke", None, ["doubtful_material"]),
        ("Bemerkung", "Decke", "mit Treppenöffnung", None, ["columns_ignored"]),
    ],
)
def test_what_else_a_row_says_is_heeded(heading, kind, cell, code, warnings):
    """The shape has 1.44 m³."""
    third = "Dicke" if kind == "Decke" else "Höhe"
    text = f"Pos;Typ;Länge [m];Breite [m];{third} [cm];{heading}\nA;{kind};6;1,2;20;{cell}\n"
    (piece,) = read_list(text.encode()).pieces
    assert (piece.reason_code, [each.code for each in piece.warnings]) == (code, warnings)
    assert (piece.element is None) == (code is not None)
    assert code is None or piece.reason.startswith("Row 2, column ")


def test_what_is_passed_over_is_said():
    rows = [[*CELLS[2], "Fenster", "Kunde"], ["Erdgeschoss"], [*CELLS[3], 2, "Müller"]]
    project = read_list(workbook(Deckblatt=[["Halle"]], EG=rows, OG=[CELLS[2], CELLS[5]]))
    assert [piece.id for piece in project.pieces] == ["Wü-1", "S-2"]
    assert [(each.code, each.text.rpartition(": ")[2]) for each in project.warnings] == [
        ("columns_ignored", "'Fenster'."),
        ("rows_ignored", "2 ('Erdgeschoss')."),
        ("sheets_ignored", "'Deckblatt'."),
    ]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [("=2*2000", "not its result"), ("#REF!", "#REF!"), (datetime.date(2024, 2, 1), "a date")],
)
def test_workbook_cell_without_a_value_is_not_taken_for_empty(cell, cause):
    (piece,) = read_list(workbook(A=[CELLS[2], [*CELLS[5], None, cell]])).pieces
    assert piece.status == "unreadable"
    assert "'A': Row 2, column H" in piece.reason
    assert cause in piece.reason


def packed_zeros():
    with zipfile.ZipFile(
        content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as zip:
        zip.writestr("xl/sharedStrings.xml", bytes(65 << 20))
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: PLAIN.replace("length_mm", "Länge").encode(), "Row 1, column D: 'Länge' names no"),
        (lambda: PLAIN.replace("mass_kg", "mass [st]").encode(), "column H: .* none is guessed"),
        (lambda: PLAIN.replace("width_mm", "Höhe [m]").encode(), "both give the height"),
        (lambda: PLAIN.replace("type", "what").encode(), "no column for: type"),
        (lambda: PLAIN.replace("D-7", '"D-7').encode(), "Row 3: a quotation mark"),
        (lambda: HEADER.encode(), "has 0 rows"),
        (lambda: (HEADER + "\nW,1,wall,4000" * 20_001).encode(), "has 20,001 rows"),
        (lambda: b"", "is empty"),
        (lambda: b"Dear Sir,\nthe list follows.", "neither an IFC model nor a piece list"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(99), "xls workbook"),
        (lambda: workbook(A=CELLS)[:-200], "damaged workbook"),
        (packed_zeros, "unpacks to more than 64 MiB"),
    ],
)
def test_file_that_cannot_be_used(content, cause):
    with pytest.raises(InputError, match=f"^/file: .*{cause}"):
        read_list(content())


def test_damaged_list_is_refused_or_gives_a_valid_project():
    chance, read = random.Random(16), 0
    for _ in range(300):
        data = bytearray(chance.choice([PLAIN, GERMAN, THOUSANDS]).encode())
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(data))
            data[at : at + chance.randint(0, 3)] = chance.choice([*b'.,;"\n-09e |\xff']).to_bytes()
        try:
            project = read_list(bytes(data))
        except InputError:
            continue
        read += 1
        assert msgspec.json.decode(msgspec.json.encode(project), type=type(project)) == project
    assert read > 100
