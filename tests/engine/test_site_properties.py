import math
import random

import msgspec
import pytest

from anchorcheck.engine.ballast.requests import BallastRequest
from anchorcheck.engine.ballast.verify import BALLAST
from anchorcheck.engine.bolts.requests import AnchorBoltRequest
from anchorcheck.engine.bolts.verify import ANCHOR_BOLTS
from anchorcheck.engine.core.checks import NoteKind
from anchorcheck.engine.core.trace import recording
from anchorcheck.engine.stakes.requests import StakeRequest
from anchorcheck.engine.stakes.verify import STAKES
from anchorcheck.words.language import speaking
from tests.engine.site_cases import (
    BALLAST_CASES,
    BOLT_CASES,
    SIZED_STAKE_CASES,
    STAKE_CASES,
    ballast,
    bolts,
    broken,
    codes,
    stakes,
)
from tests.support.definitions import defined_in

pytestmark = pytest.mark.slow

FAMILIES = {
    "stakes": (STAKES, msgspec.convert(STAKE_CASES, list[StakeRequest])),
    "ballast": (BALLAST, msgspec.convert(BALLAST_CASES, list[BallastRequest])),
    "bolts": (ANCHOR_BOLTS, msgspec.convert(BOLT_CASES, list[AnchorBoltRequest])),
}


@pytest.fixture(scope="module", params=FAMILIES)
def family(request):
    method, cases = FAMILIES[request.param]
    return method, cases, [method.single(case) for case in cases]


def test_cases_cover_the_method(family):
    method, _, answers = family
    for verdict in ("pass", "fail", "unchecked"):
        assert sum(answer.verdict == verdict for answer in answers) > 40
    # F_2,vb,Rd is below F_1,vb,Rd for every grade.
    assert {a.governing_mode for a in answers} - {None} == set(method.modes) - {"bolt_shear"}


@pytest.mark.parametrize("names", [["stakes", "ballast"], ["bolts"]])
def test_every_note_occurs(names):
    defined = {kind.code for kind in defined_in(names, NoteKind)}
    summaries = [
        each for method, cases in map(FAMILIES.get, names) for each in method.batch(cases, False)
    ]
    assert {code for summary in summaries for code in summary.note_codes} == defined


@pytest.mark.parametrize("size", [600, 3, 1])
def test_single_equals_batch(family, size):
    """Small batches lack whole kinds of case, and so take other branches."""
    method, cases, answers = family
    chunks = [cases[first : first + size] for first in range(0, len(cases), size)][:100]
    full = [each for chunk in chunks for each in method.batch(chunk, True)]
    brief = [each for chunk in chunks for each in method.batch(chunk, False)]
    assert msgspec.json.encode(full) == msgspec.json.encode(answers[: 100 * size])
    for summary, answer in zip(brief, full, strict=True):
        fields = msgspec.structs.asdict(summary)
        assert list(fields.pop("broken_rules")) == broken(answer)
        assert list(fields.pop("note_codes")) == codes(answer)
        warned = [note.code for note in answer.notes if note.severity == "warning"]
        assert list(fields.pop("warnings")) == warned
        assert fields == {name: getattr(answer, name) for name in fields}


def test_traced_numbers_give_the_same_answer(family):
    method, cases, answers = family
    for case, answer in zip(cases, answers, strict=True):
        with recording() as steps:
            assert method.single(case) == answer
        assert all(math.isfinite(step.expression.value) for step in steps)
        symbols = [step.formula.symbol for step in steps]
        assert 0 < len(symbols) == len(set(symbols))


def test_both_languages_are_worded_in_full(family):
    method, cases, answers = family
    with speaking("de"):
        german = [method.single(case) for case in cases]
    for one, other in zip(answers, german, strict=True):
        for en, de in zip(one.notes, other.notes, strict=True):
            assert (en.code == de.code, en.text == de.text) == (True, False)
            assert not {"nan", "None", "inf"} & set(f"{en.text} {de.text}".split())


def test_verdict_agrees_with_the_figures_shown(family):
    for answer in family[2]:
        if broken(answer):
            assert (answer.verdict, answer.utilisation) == ("fail", None)
        elif answer.utilisation is None:
            assert answer.verdict == "unchecked"
        else:
            assert answer.verdict == ("pass" if answer.utilisation <= 1 else "fail")
            by_mode = {mode.mode: mode.utilisation or 0 for mode in getattr(answer, "modes", [])}
            if by_mode:
                assert max(by_mode.values()) == by_mode[answer.governing_mode] == answer.utilisation


def test_the_stakes_needed_pass_and_one_fewer_fails():
    found = [(case, stakes(**case)) for case in SIZED_STAKE_CASES]
    found = [(case, answer) for case, answer in found if (answer.stakes_needed or 0) > 1]
    assert len(found) > 100
    for case, answer in found:
        spaced = case | {"spacing_mm": answer.minimum_spacing_mm}
        assert stakes(**spaced | {"count": answer.stakes_needed}).verdict == "pass"
        assert stakes(**spaced | {"count": answer.stakes_needed - 1}).verdict == "fail"


def stands_still(mass, forces, block):
    """The ground's reaction must press, stay in the friction cone, and act under the base."""
    pressure = mass * 9.81 / 1000 - forces["V"]
    if pressure < 0 or forces["H"] > forces["mu"] * pressure:
        return False
    if block is None:
        return True
    moment = forces["H"] * block["tie_height_mm"] - forces["V"] * (block["tie_offset_mm"] or 0)
    return abs(moment) <= pressure * block["width_mm"] / 2


def test_the_required_mass_is_the_least_that_stands_still():
    found = [(case, ballast(**case)) for case in BALLAST_CASES if "design_load_kn" in case]
    found = [(case, answer) for case, answer in found if answer.required_mass_kg]
    assert len(found) > 150
    for case, answer in found:
        load, angle = case["design_load_kn"], math.radians(case["pull_angle_deg"])
        mu, mass = answer.friction_coefficient or 0, answer.required_mass_kg
        forces = {"V": load * math.cos(angle), "H": load * math.sin(angle), "mu": mu}
        assert stands_still(mass, forces, case["block"])
        assert not stands_still(mass - 1, forces, case["block"])
        assert ballast(**case | {"provided_mass_kg": mass}).verdict == "pass"


def test_the_pull_that_a_mass_holds_is_the_most_under_which_it_stands_still():
    found = [(case, ballast(**case)) for case in BALLAST_CASES]
    found = [(case, answer) for case, answer in found if answer.resistance_kn]
    assert len(found) > 150
    for case, answer in found:
        angle, mu = math.radians(answer.pull_angle_deg), answer.friction_coefficient or 0
        for load, holds in [(answer.resistance_kn, True), (answer.resistance_kn + 0.01, False)]:
            forces = {"V": load * math.cos(angle), "H": load * math.sin(angle), "mu": mu}
            assert stands_still(case["provided_mass_kg"], forces, case["block"]) == holds


@pytest.mark.parametrize(
    ("calculate", "cases", "field", "worse_when_larger"),
    [
        (stakes, SIZED_STAKE_CASES, "design_load_kn", True),
        (stakes, SIZED_STAKE_CASES, "pull_angle_deg", False),
        (stakes, SIZED_STAKE_CASES, "diameter_mm", False),
        (stakes, SIZED_STAKE_CASES, "embedment_mm", False),
        (ballast, BALLAST_CASES, "design_load_kn", True),
        (ballast, BALLAST_CASES, "friction_coefficient", False),
        (ballast, BALLAST_CASES, "provided_mass_kg", False),
        (bolts, BOLT_CASES, "shear_kn", True),
        (bolts, BOLT_CASES, "tension_kn", True),
        (bolts, BOLT_CASES, "bolt_tension_kn", True),
        (bolts, BOLT_CASES, "compression_kn", False),
    ],
)
def test_each_input_moves_the_utilisation_one_way(calculate, cases, field, worse_when_larger):
    rng = random.Random(4)
    changes = []
    for case in (case for case in cases if case.get(field)):
        larger = calculate(**case).utilisation
        smaller = calculate(**case | {field: case[field] * rng.uniform(0.7, 1)}).utilisation
        if None not in (larger, smaller):
            changes.append(larger - smaller if worse_when_larger else smaller - larger)
    assert min(changes) >= 0
    assert sum(change > 0 for change in changes) > 20
