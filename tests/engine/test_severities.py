"""Which notes are warnings."""

import re

import pytest

from anchorcheck.engine.core.checks import NoteKind
from tests.engine.ground.cases import varied
from tests.engine.site_cases import BALLAST_CASES, BOLT_CASES, STAKE, STAKE_CASES, bolts, codes
from tests.support.definitions import defined_in
from tests.support.service import ROOT


def warnings(answer):
    return [note.code for note in answer.notes if note.severity == "warning"]


@pytest.mark.parametrize(
    ("checks", "families"),
    [
        ("Lifting", ["lifting"]),
        ("Elements", ["elements"]),
        ("Stakes, ballast", ["stakes", "ballast"]),
        ("Bolts", ["bolts"]),
        ("Ground", ["ground"]),
    ],
)
def test_the_manual_gives_each_severity(checks, families):
    glossary = (ROOT / "docs" / "glossary.md").read_text("utf-8")
    listed = {
        (code, severity)
        for severities, names in re.findall(rf"^\| {checks} \| (.*) \| (.*) \|$", glossary, re.M)
        for code in re.findall(r"\w+", names)
        for severity in severities.split(" or ")
    }
    assert listed == {(kind.code, kind.severity) for kind in defined_in(families, NoteKind)}


@pytest.mark.parametrize(
    ("route", "cases", "expected"),
    [
        ("/stakes/verify", STAKE_CASES, set()),
        ("/ballast", BALLAST_CASES, set()),
        ("/anchor-bolts/verify", BOLT_CASES, {"concrete_not_checked"}),
    ],
)
def test_only_the_unchecked_concrete_warns_in_every_answer(client, route, cases, expected):
    results = client.post(f"{route}/batch", json={"cases": cases}).json()["results"]
    warned = [set(each["warnings"]) for each in results]
    assert set.intersection(*warned) == expected
    assert set.union(*warned) > expected


@pytest.mark.parametrize(
    ("route", "case", "expected"),
    [
        (
            "/stakes/verify",
            STAKE | {"soil": "dense_granular", "pull_angle_deg": 45, "design_load_kn": 40},
            ["more_stakes_needed", "soil_body_not_checked"],
        ),
        (
            "/ballast",
            {"stake": STAKE, "friction_coefficient": 0.5},
            ["table_mass_insufficient", "tipping_not_checked", "pull_angle_presumed"],
        ),
        (
            "/anchor-bolts/verify",
            {"size": "M20", "grade": "8.8", "gamma_m2": 1.1, "shear_kn": 5, "compression_kn": 9},
            ["low_partial_factor", "concrete_not_checked"],
        ),
    ],
)
def test_warnings_come_first_and_stand_in_the_summary(client, route, case, expected):
    notes = client.post(route, json=case).json()["notes"]
    others = len(notes) - len(expected)
    assert [note["severity"] for note in notes] == ["warning"] * len(expected) + ["info"] * others
    (summary,) = client.post(f"{route}/batch", json={"cases": [case]}).json()["results"]
    assert summary["warnings"] == [note["code"] for note in notes[:-others]] == expected


def test_the_thread_is_a_warning_exactly_where_a_cut_one_would_fail():
    outcomes = set()
    for case in BOLT_CASES:
        presumed, cut = (bolts(**case | {"cut_thread": value}) for value in (None, True))
        decides = (presumed.verdict, cut.verdict) == ("pass", "fail")
        assert ("conforming_thread_presumed" in warnings(presumed)) == decides, case
        assert codes(presumed).count("conforming_thread_presumed") <= 1
        outcomes.add(cut.governing_mode if decides else None)
    assert outcomes == {None, "bolt_tension", "shear_and_tension"}


@pytest.mark.parametrize(
    ("route", "example", "expected"),
    [
        ("capacity", "tests", ["spacing_not_checked", "static_load_presumed"]),
        ("load-test", "hold", ["proof_load_not_checked", "free_length_not_checked"]),
        ("load-test", "acceptance", []),
        ("deep-slip", "sand", ["no_groundwater", "no_surcharge"]),
        ("deep-slip", "layered", []),
        ("plate", "layered", []),
        ("uplift", "cone", []),
    ],
)
def test_the_ground_warns_of_what_is_left_out(route, example, expected):
    answer = varied(route, example)
    assert warnings(answer) == codes(answer)[: len(expected)] == expected
