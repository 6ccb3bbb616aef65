"""An element's geometry and shares can be followed in its steps, and its drawing leads."""

import math

import pytest

from anchorcheck.reports.pdf import as_pdf
from tests.reports.cases import SLAB_RIGGINGS, body_of, explain, pages, report

pytestmark = pytest.mark.slow

WALL = {
    "element": {
        "type": "wall",
        "thickness_mm": 200,
        "outline_mm": [[0, 0], [5000, 0], [5000, 2400], [0, 2400]],
    },
    "anchors": [{"anchor": "RKS-S-7.5-42", "position_mm": [x, 2400]} for x in (1000, 3500)],
    "concrete": {"cube_strength_mpa": 25},
    "rigging": {"sling_angle_deg": 30},
    "stages": [{"type": "transport", "hoist": "crane"}],
}


def equilibrium(body):
    steps = explain("verify_element", body).steps
    return {s.symbol: s.result for s in steps if (s.part, s.stage, s.anchor) == ("slings", 0, None)}


def test_two_slings_follow_from_their_levers():
    height = 1500 * math.sqrt(3)
    assert equilibrium(WALL) == pytest.approx(
        {"x_A,1": -1500, "x_A,2": 1000, "a_A,1": 1500, "a_A,2": 1000, "h_A,1": height}
        | {"beta_1": 30, "beta_2": math.degrees(math.atan(1000 / height))}
        | {"kappa_1": 0.4, "kappa_2": 0.6},
        rel=1e-4,
    )


def test_a_tilted_rectangle_leaves_half_on_the_ground():
    tilted = WALL | {"stages": [{"type": "tilt_up", "hoist": "crane"}]}
    found = equilibrium(tilted | {"rigging": {"sling_angle_deg": 0}})
    assert (found["r"], found["kappa_2"]) == pytest.approx((0.5, 0.6), abs=1e-3)


@pytest.mark.parametrize("rigging", [each for each in SLAB_RIGGINGS if "equalised" in each])
def test_the_sums_of_more_slings_balance(rigging):
    body = body_of("verify_element", "slab", {"/rigging": rigging})
    body["anchors"][0]["position_mm"][0] += 130
    found = equilibrium(body)
    sides = [symbol for symbol in found if symbol.endswith("+")]
    assert (found["kappa_tot"], len(sides)) == (1, 2)
    for side in sides:
        assert found[side] == pytest.approx(-found[side.replace("+", "−")], rel=1e-4)
        assert found[side] > 0


def test_a_shortfall_is_noted_once_however_many_figures_it_has():
    stages = [
        {"type": "tilt_up", "hoist": "crane", "concrete": {"cube_strength_mpa": cube}}
        for cube in (21, 15, 18)
    ]
    answer = explain("verify_element", WALL | {"stages": stages})
    (text,) = [n.text for n in answer.notes if n.code == "below_published" and "lateral" in n.text]
    loads = {stage.permissible_kn for each in answer.anchor_results for stage in each.stages}
    assert len(loads) >= 3
    assert f"is {min(loads):.2f} kN" in text
    assert "fall short too" in text


@pytest.mark.parametrize("warnings", [0, 80])
def test_the_drawing_is_on_the_first_page(warnings):
    _, document = report("verify_element", WALL)
    document.verdict.warnings.extend(["A warning."] * warnings)
    first, *_ = pages(as_pdf(document))
    assert "Dimensions in mm" in first
    assert "draft design" in first
    assert ("A warning." in first) == bool(warnings)
