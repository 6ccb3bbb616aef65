"""A foundation under uplift: closed forms, floating, each limit, and each contradiction."""

import math

import pytest

from tests.engine.ground.cases import (
    CALCULATIONS,
    broken,
    run,
    varied,
)
from tests.engine.ground.limits import (
    assert_factor,
    assert_note,
    assert_refusal,
    assert_resistance,
    assert_rule_limit,
)
from tests.support.examples import REMOVE, changed

MAST, BLOCK = ("uplift", "plate"), ("uplift", "block")
TANK = {
    "foundation": {
        "type": "plate",
        "length_m": 3.7,
        "width_m": 2.7,
        "thickness_m": 4.35,
        "top_depth_m": 0.1,
        "weight_kn": 486.41,
        "cone_angle_deg": 0,
    },
    "soil": {"unit_weight_kn_m3": 20, "saturated_unit_weight_kn_m3": 20},
    "water_depth_m": 0,
    "design_load_kn": 30,
}


@pytest.mark.parametrize(
    ("water", "concrete", "soil"), [(None, 24, 18), (0, 14, 11), (1.5, 14, 14.5), (3.25, 19, 18)]
)
def test_buried_plate(water, concrete, soil):
    changes = {"/water_depth_m": water, "/soil/saturated_unit_weight_kn_m3": 21}
    answer = varied("uplift", "plate", changes)
    Q_z = concrete * math.pi * 0.5 + 4 * soil * 2 * math.pi
    assert (answer.characteristic_kn, answer.design_resistance_kn) == pytest.approx(
        (Q_z, Q_z / 2), abs=0.01
    )


@pytest.mark.parametrize(
    ("water", "base", "buoyancy"),
    [(2, 1.5, 0), (1.5, 1.5, 0), (1, 1.5, 20), (0, 1, 40), (0, 5, 60)],
)
def test_block(water, base, buoyancy):
    answer = varied("uplift", "block", {"/water_depth_m": water, "/foundation/base_depth_m": base})
    assert answer.characteristic_kn == 138 - buoyancy
    assert answer.design_resistance_kn == pytest.approx(0.9 * 138 - buoyancy)


@pytest.mark.parametrize(("built", "tested"), [(1, 1), (20, 1), (21, 2), (60, 3)])
def test_mast_sample(built, tested):
    answer = varied("uplift", "plate", {"/mast/foundations": built})
    assert (answer.required_proof_load_kn, answer.foundations_to_test) == (168, tested)


def test_weight_may_be_given():
    changes = {"/foundation/weight_kn": 138, "/foundation/unit_weight_kn_m3": REMOVE}
    assert varied(*BLOCK, changes) == varied(*BLOCK)


def test_rising_water_never_helps_a_foundation():
    for example in CALCULATIONS["uplift"].examples.values():
        body = dict(example.body)
        if "soil" in body:
            body["soil"] = {"unit_weight_kn_m3": 18, "saturated_unit_weight_kn_m3": 20}
        found = [
            run("uplift", body | {"water_depth_m": z / 10}).characteristic_kn for z in range(40)
        ]
        assert found == sorted(found)
        assert (
            found[0] < found[-1] == run("uplift", body | {"water_depth_m": None}).characteristic_kn
        )


def test_buried_tank_holds_only_what_floating_leaves():
    """0.9 (486.41 + 9.99) − 434.57 = 12.19 kN, where half of Q_z would be 30.9."""
    answer = run("uplift", TANK)
    assert (answer.verdict, answer.governing_mode, answer.design_resistance_kn) == (
        "fail",
        "uplift",
        12.19,
    )


def test_utilisation_shows_buoyancy_without_a_pull():
    """434.57 / (0.9 × 496.4), and for the block 20 / (0.9 × 138)."""
    assert run("uplift", TANK | {"design_load_kn": 0}).utilisation == 0.973
    assert run("uplift", TANK | {"design_load_kn": None}).buoyancy_utilisation == 0.973
    assert varied(*BLOCK, {"/design_load_kn": 0}).utilisation == 0.162


def test_plate_takes_the_factors_against_floating():
    answer = run("uplift", TANK | {"factors": {"weight": 0.95, "buoyancy": 1.05}})
    assert answer.design_resistance_kn == pytest.approx(0.95 * 496.4 - 1.05 * 434.565, abs=0.01)


@pytest.mark.parametrize(("weight", "rules"), [(383, []), (382.9, ["floating"])])
def test_soil_beside_a_tank_does_not_keep_it_from_floating(weight, rules):
    """434.565 / 0.9 − 99.9 kN of soil above it leaves 382.95 kN to its own weight."""
    changes = {"/foundation/top_depth_m": 1, "/foundation/cone_angle_deg": 30}
    assert (
        broken(run("uplift", changed(TANK, changes | {"/foundation/weight_kn": weight}))) == rules
    )


@pytest.mark.parametrize(
    ("example", "changes", "pointer", "on", "beside", "rule"),
    [
        (
            BLOCK,
            {"/water_depth_m": 0, "/design_load_kn": 0},
            "/foundation/unit_weight_kn_m3",
            11.12,
            11.11,
            "net_resistance",
        ),
        (
            BLOCK,
            {"/factors": {"mast_safety": 2}},
            "/mast",
            {"working_load_kn": 59},
            {"working_load_kn": 59.01},
            "mast_safety",
        ),
        (MAST, {}, "/mast/test_load_kn", 168, 167.99, "proof_load"),
    ],
)
def test_rule_on_and_beside_its_limit(example, changes, pointer, on, beside, rule):
    assert_rule_limit(example, changes, pointer, on, beside, rule)


@pytest.mark.parametrize(
    ("example", "changes", "pointer", "limit"),
    [
        (BLOCK, {}, "/design_load_kn", 104.2),
        (MAST, {}, "/design_load_kn", 245.04),
    ],
)
def test_verdict_on_and_beside_the_resistance(example, changes, pointer, limit):
    assert_resistance(example, changes, pointer, limit)


@pytest.mark.parametrize(
    ("example", "factor", "value", "figure", "expected"),
    [
        (BLOCK, "weight", 1, "design_resistance_kn", 118),
        (BLOCK, "buoyancy", 1.1, "design_resistance_kn", 102.2),
        (MAST, "resistance", 0.25, "design_resistance_kn", 122.52),
        (MAST, "proof_load", 1.5, "required_proof_load_kn", 210),
    ],
)
def test_factor_is_used_and_echoed(example, factor, value, figure, expected):
    assert_factor(example, factor, value, figure, expected)


@pytest.mark.parametrize(
    ("example", "without", "change", "code"),
    [
        (MAST, {"/mast/test_load_kn": 168}, {"/mast/test_load_kn": None}, "proof_load_not_checked"),
        (BLOCK, {"/factors": {"weight": 1}}, {"/factors": None}, "upl_factors"),
    ],
)
def test_note(example, without, change, code):
    assert_note(example, without, change, code)


@pytest.mark.parametrize(
    ("example", "changes", "pointer", "code"),
    [
        (MAST, {"/soil": None}, None, "missing"),
        (MAST, {"/water_depth_m": 2}, "/soil/saturated_unit_weight_kn_m3", "missing"),
        (MAST, {"/foundation/cone_angle_deg": 20}, None, "conflict"),
        (MAST, {"/foundation/breakout_factor": None}, "/foundation", "missing"),
        (MAST, {"/design_load_kn": 139}, None, "conflict"),
        (BLOCK, {"/foundation/diameter_m": 2}, None, "conflict"),
        (BLOCK, {"/foundation/width_m": None}, None, "missing"),
        (BLOCK, {"/foundation/base_depth_m": None}, None, "missing"),
        (BLOCK, {"/foundation/weight_kn": 138}, None, "conflict"),
        (
            BLOCK,
            {"/foundation/weight_kn": 14_000, "/foundation/unit_weight_kn_m3": None},
            None,
            "conflict",
        ),
        (BLOCK, {"/soil": {"unit_weight_kn_m3": 18}}, None, "not_applicable"),
        (BLOCK, {"/factors": {"resistance": 0.5}}, "/factors/resistance", "not_applicable"),
    ],
)
def test_contradiction_names_its_field(client, example, changes, pointer, code):
    assert_refusal(client, example, changes, pointer, code)
