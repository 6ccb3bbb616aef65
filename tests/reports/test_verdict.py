"""What a report says at the verdict and in the tables of stages: warnings, and what governs."""

import pytest

from anchorcheck.engine.core.checks import NoteKind
from anchorcheck.engine.core.results import Note
from anchorcheck.engine.core.validation import validated
from anchorcheck.engine.elements import notes as element_notes
from anchorcheck.engine.lifting import notes as lifting_notes
from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from anchorcheck.reports.blocks import Heading, Notes, Table
from anchorcheck.reports.document import Particulars, document
from anchorcheck.reports.pdf import as_pdf
from anchorcheck.reports.titles import words_for
from tests.reports.cases import (
    CALCULATIONS,
    HANG_GOVERNS,
    answered,
    body_of,
    document_of,
    pages,
    report,
)

LIFTS = ("verify", "select", "verify_element", "design_element")
# The wall of HANG_GOVERNS as an element, with its second anchor nearer the centre of gravity.
ELEMENT = {
    "element": {
        "type": "wall",
        "thickness_mm": 400,
        "outline_mm": [[0, 0], [3000, 0], [3000, 1600], [0, 1600]],
    },
    "concrete": {"cube_strength_mpa": 35},
    "rigging": {"sling_angle_deg": 35},
    "stages": [{"type": "tilt_up", "hoist": "crane"}],
    "anchors": [{"anchor": "RKS-S-5.0-40", "position_mm": [x, 1600]} for x in (650, 2300)],
}


def figures(made):
    return {entry.title: entry.value.replace("\xa0", " ") for entry in made.verdict.figures}


def tables(blocks, column):
    """Each table that has this column, as rows by the titles of the columns."""
    found = []
    for table in (block for block in blocks if isinstance(block, Table)):
        titles = [each.title for each in table.columns]
        if column in titles:
            rows = [(dict(zip(titles, row.cells, strict=True)), row.strong) for row in table.rows]
            found.append([cells | {"strong": strong} for cells, strong in rows])
    return found


@pytest.mark.parametrize("name", CALCULATIONS)
def test_warnings_stand_at_the_verdict_and_not_among_the_notes(name):
    words, counts = words_for(CALCULATIONS[name].family, "en"), set()
    for index, (_, answer) in enumerate(answered(name)[:30]):
        made = document_of(name, index, "en")
        warnings, others = (
            [words.note(note.text) for note in answer.notes if note.severity == severity]
            for severity in ("warning", "info")
        )
        assert sorted(made.verdict.warnings) == sorted(warnings)
        noted = [text for block in made.blocks if isinstance(block, Notes) for text in block.texts]
        assert sorted(made.verdict.provisos + noted) == sorted(others)
        if answer.verdict == "pass":
            assert ("Heed the warnings" in made.verdict.meaning) == bool(warnings)
        counts.add(len(warnings))
    assert max(counts) > 0


def test_the_first_page_has_the_warnings_before_the_inputs():
    _, made = report("verify", HANG_GOVERNS, "de")
    first = pages(as_pdf(made))[0]
    order = ["NACHWEIS ERFÜLLT", "Entwurf", "Warnungen (2)", "ohne Schalungshaftung", "Eingaben"]
    assert sorted(order, key=first.index) == order
    assert "Warnings" not in pages(as_pdf(report("verify_stakes", body_of("verify_stakes"))[1]))[0]


def test_each_kind_of_warning_is_on_the_first_page_whatever_else_there_is():
    kinds = [*vars(lifting_notes).values(), *vars(element_notes).values()]
    texts = {
        kind.code: f"{kind.text.de} Ende{number}."
        for number, kind in enumerate(kinds)
        if isinstance(kind, NoteKind) and kind.severity == "warning"
    }
    answer, _ = report("verify", HANG_GOVERNS, "de")
    repeats = [Note("bars_do_not_fit", f"Wiederholung {n}.", "warning") for n in range(60)]
    first_of_each = [Note(code, text, "warning") for code, text in texts.items()]
    answer.notes = first_of_each[:3] + repeats + first_of_each[3:] + answer.notes[-1:]
    case = validated(HANG_GOVERNS | {"id": "墙" * 200}, CALCULATIONS["verify"].request)
    longest = Particulars("墙" * 200, "墙" * 200, "墙" * 40)
    made = document("", case, longest, answer, [], built_in_catalogue(), words_for("lifting", "de"))
    first, second, *_ = pages(as_pdf(made))
    assert len(texts) > 20
    assert [code for code, text in texts.items() if text.split()[-1] not in first] == []
    assert "Wiederholung 59." in second


def test_the_headline_names_the_nominal_load_and_the_mode_with_its_own_figure():
    shown = figures(report("verify_element", body_of("verify_element", "wall"), "de")[1])
    assert (shown["Ausnutzung"], shown["Begrenzt durch"]) == ("0,753", "Nennlast")
    assert shown["Ungünstigste Versagensart"] == "Ösenscheitel (0,680)"
    assert "Maßgebende Versagensart" not in shown
    shown = figures(report("verify", body_of("verify", "wall"))[1])
    assert (shown["Governing mode"], "Limited by" in shown) == ("Edge breakout", False)


@pytest.mark.parametrize("name", LIFTS)
def test_no_mode_stands_beside_a_utilisation_that_is_not_its_own(name):
    limits = set()
    for index, (_, answer) in enumerate(answered(name)):
        if answer.utilisation is None:
            continue
        made = document_of(name, index, "en")
        assert tables(made.blocks, "Governing mode") == []
        modes = [row for table in tables(made.blocks, "Failure mode") for row in table]
        own = {(row["Failure mode"], row["Utilisation"]) for row in modes if row["strong"]}
        overview = tables(made.blocks, "Governed by")[0]
        assert {(row["Governed by"], row["Utilisation"]) for row in overview} == own
        (strong,) = [row for row in overview if row["strong"]]
        shown = figures(made)
        assert strong["Utilisation"] == shown["Utilisation"]
        assert strong["Governed by"] == shown.get("Limited by", shown.get("Governing mode"))
        assert f"{strong['Anchor load']} kN" == shown["Anchor load"]
        limits.add(answer.limited_by)
    assert "nominal_load" in limits


@pytest.mark.parametrize(
    ("name", "body", "tilted", "hanging", "place"),
    [
        ("verify", HANG_GOVERNS, "19.05", "38.09", "Stage 1: Tilting up"),
        ("verify_element", ELEMENT, "19.25", "38.50", "Anchor 2 · Stage 1: Tilting up"),
    ],
)
def test_a_free_hang_that_governs(name, body, tilted, hanging, place):
    _, made = report(name, body)
    shown = figures(made)
    assert shown["Governing stage"] == "1: Tilting up · Free hang"
    assert (shown["Anchor load"], shown["Permissible load"]) == (f"{hanging} kN", "40.00 kN")
    overview = tables(made.blocks, "Governed by")[0]
    assert [(row["Type"], row["Anchor load"], row["strong"]) for row in overview] == [
        ("Tilting up", tilted, False),
        ("Free hang", hanging, True),
    ]
    assert overview[1].get("Anchor") == ("2" if name == "verify_element" else None)
    own = made.blocks[made.blocks.index(Heading("Stage 1: Tilting up · Free hang", 2)) :]
    nominal, *modes = tables(own, "Failure mode")[0]
    assert (nominal["Failure mode"], nominal["Permissible load"]) == ("Nominal load", "40.00")
    assert "Edge breakout" not in [row["Failure mode"] for row in modes]
    steps = made.blocks[made.blocks.index(Heading("Calculation")) :]
    assert Heading(f"{place} · Free hang", 2) in steps


def test_candidates_are_listed_with_their_number_of_warnings():
    answer, made = report("select", body_of("select", "wall"))
    (listed,) = tables(made.blocks, "Warnings")
    counts = [len(each.warnings) for each in answer.candidates]
    assert [int(row["Warnings"]) for row in listed] == counts
    assert any(counts)
