"""What stands in and beside the verdict: warnings, and what governs."""

import re

import pytest
from playwright.sync_api import expect

# 48 kN on slings at 35°: the hang takes 1.3 × 48 / 2 / cos 35° = 38.09 kN, and the tilt half.
THICK_WALL = (
    "#wall?shape=rectangle&thickness=400&length=3000&height=1600&openings=0&concrete=cube&cube=35"
    "&weight_by=volume&unit_weight=25&slings=angle&sling_angle=35&equalised=0&stages=1"
    "&s1.type=tilt_up&s1.hoist=crane&s1.mould=none&s1.own_concrete=0&s1.own_slings=0&count=2"
    "&anchor=RKS-S-5.0-40&lang=en&v=1"
)


@pytest.mark.parametrize(
    ("check", "route", "typed", "state"),
    [
        ("wall", "/elements/design", {"unit_weight": "21"}, "pass"),
        ("stakes", "/stakes/verify", {"load": "40"}, "fail"),
        ("ballast", "/ballast", {"mass": "2000"}, "pass"),
        ("bolts", "/anchor-bolts/verify", {"compression": "10"}, "pass"),
    ],
)
def test_warnings_stand_at_the_verdict_and_other_notes_below(
    visit, client, check, route, typed, state
):
    visit.open(f"#{check}", "unchecked" if check == "ballast" else "pass")
    with visit.page.expect_response(f"**{route}*"):
        visit.type(**typed)
    visit.shows(state)
    notes = client.post(route, json=visit.sent[-1]).json()["notes"]
    warnings = [note["text"] for note in notes if note["severity"] == "warning"]
    cautions = visit.page.locator("#verdict .caution")
    assert warnings
    expect(cautions).to_have_count(len(warnings))
    expect(cautions).to_contain_text(warnings)
    expect(cautions.last).to_be_in_viewport()
    others = [note for note in notes[len(warnings) :] if note["code"] != "draft_design"]
    # What follows a symbol's underscore is set as its subscript.
    texts = [re.sub(r"\b(\w)_", r"\1", note["text"]) for note in others]
    expect(visit.result.locator(".notes li")).to_have_text(texts)


def test_a_phone_counts_the_warnings_while_the_verdict_is_out_of_sight(visit):
    visit.page.set_viewport_size({"width": 360, "height": 640})
    count = visit.open("#stakes").page.locator("#summary .warned")
    expect(count).to_have_count(0)
    visit.type(load="40").shows("fail")
    expect(count).to_have_text("2 warnings")
    expect(count).to_be_in_viewport(ratio=1)


def test_a_free_hang_that_the_nominal_load_limits(visit):
    limit = "Limited by the nominal load · Stage 1, Tilting up: Free hang"
    # 38.09 kN against the nominal 40 kN, and the crown's 44.30 kN.
    visit.open(THICK_WALL).shows("pass", "95.3 %", limit, "Weakest mode: Crown of the eye, 86.0 %")
    expect(visit.verdict).not_to_contain_text("Governing mode")
    expect(visit.result.locator(".options")).not_to_contain_text("Crown of the eye")
    tilt, hang = (visit.result.locator(".stage").nth(index) for index in (0, 1))
    expect(tilt).to_contain_text("Tilting up 76.2 %19.05 kN on anchor 1 · Lateral pull")
    expect(hang).to_contain_text("Free hang governing stage95.3 %38.09 kN on anchor 1 · Inclined")
    expect(visit.row("Nominal load", hang)).to_contain_text("40.00 kN95.3 %")
    expect(hang.locator("tr.governs")).to_have_count(1)
    # Half of 1550 mm, less the way round the recess.
    expect(visit.result).to_contain_text("on Ø50 mm, with 606 mm legs")
    expect(visit.page.get_by_label("Axial tensile strength")).to_be_visible()

    visit.button("DE: Deutsch").click()
    visit.shows("pass", "Begrenzt durch die Nennlast", "Frei hängend", "Ösenscheitel, 86,0 %")


def test_light_concrete_breaks_a_rule_with_a_name(visit):
    visit.open("#beam").type(unit_weight="18").shows("fail")
    expect(visit.result.locator(".broken")).to_contain_text("Unit weight of normal concrete")
