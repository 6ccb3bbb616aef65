"""The handling stress against closed forms. Units are kN and m, so that stresses are in kN/m²."""

import math
import random

import pytest

from tests.engine.elements.cases import box, verify

CRANE = {"type": "transport", "hoist": "crane"}


def stress(element, places, stage=CRANE, anchor="RKS-S-5.0-40", concrete=None, **rigging):
    case = {
        "element": element,
        "concrete": concrete or {"cube_strength_mpa": 15},
        "rigging": {"sling_angle_deg": 0} | rigging,
        "stages": [stage],
    }
    anchors = [{"anchor": anchor, "position_mm": list(place)} for place in places]
    return verify(case, anchors).handling_stress[0]


def close_to(kn_m2):
    return pytest.approx(kn_m2 / 1000, rel=0.005, abs=0.0011)


def beam(length, section):
    return {"type": "beam", "length_mm": length, "cross_section_mm": section}


def wall(length, height, thickness, *openings):
    outline = box(0, 0, length, height)
    return {
        "type": "wall",
        "thickness_mm": thickness,
        "outline_mm": outline,
        "openings_mm": list(openings),
    }


@pytest.mark.parametrize("seed", range(12))
def test_a_beam_on_any_two_supports(seed):
    rng = random.Random(seed)
    length, b, h = rng.uniform(5, 14), rng.uniform(0.2, 0.5), rng.uniform(0.4, 0.9)
    left, right = rng.uniform(0.03, 0.35) * length, rng.uniform(0.03, 0.35) * length
    q, span = 1.3 * 25 * b * h, length - left - right
    reaction = q * length * (length / 2 - right) / span
    moment = max(q * left**2 / 2, q * right**2 / 2, reaction**2 / (2 * q) - reaction * left)
    places = [(1000 * x, 500 * b) for x in (left, length - right)]
    found = stress(beam(1000 * length, box(0, 0, 1000 * b, 1000 * h)), places)
    assert found.stress_mpa == close_to(moment / (b * h**2 / 6))
    assert found.strength_mpa == pytest.approx(max(1.6 - h, 1) * 0.3 * 12 ** (2 / 3), abs=0.002)


def test_inclined_slings_press_on_the_top_edge():
    found = stress(
        beam(10_000, box(0, 0, 300, 600)), [(1000, 150), (9000, 150)], sling_angle_deg=45
    )
    q, area, modulus = 1.3 * 4.5, 0.18, 0.018
    pressure = q * 5
    assert found.stress_mpa == close_to(
        (q * (8**2 / 8 - 0.5) + pressure * 0.3) / modulus - pressure / area
    )
    assert found.position_mm == [5000, 150, 0]


def test_a_tee_has_a_modulus_for_each_face():
    tee = [[300, 0], [600, 0], [600, 600], [900, 600], [900, 700], [0, 700], [0, 600], [300, 600]]
    centre = (0.18 * 0.3 + 0.09 * 0.65) / 0.27
    inertia = (
        0.3 * 0.6**3 / 12 + 0.18 * (centre - 0.3) ** 2 + 0.9e-3 / 12 + 0.09 * (0.65 - centre) ** 2
    )
    q = 1.3 * 25 * 0.27
    sagging = stress(beam(12_000, tee), [(1000, 450), (11_000, 450)])
    hogging = stress(beam(12_000, tee), [(4000, 450), (8000, 450)])
    assert sagging.stress_mpa == close_to(q * (100 / 8 - 0.5) * centre / inertia)
    assert hogging.stress_mpa == close_to(q * 8 * (0.7 - centre) / inertia)


def test_a_lintel_alone_takes_the_moment_over_a_door():
    found = stress(wall(5000, 2500, 200, box(3000, 0, 4010, 2260)), [(360, 2500), (4370, 2500)])
    weight = 1.3 * 5 * (12.5 - 1.01 * 2.26)
    centre = (12.5 * 2.5 - 1.01 * 2.26 * 3.505) / (12.5 - 1.01 * 2.26)
    moment = weight * (4.37 - centre) / 4.01 * 2.64 - 1.3 * 12.5 * 3**2 / 2
    assert found.stress_mpa == close_to(moment / (0.2 * 0.24**2 / 6))
    assert (found.position_mm, found.strength_mpa) == ([3000, 2260], 2.138)


@pytest.mark.parametrize(("adhesion", "load"), [(None, 1.3 * 3), (3, 3 + 3)])
def test_a_wall_that_lies_spans_from_its_foot_to_its_anchors(adhesion, load):
    stage = {
        "type": "tilt_up",
        "hoist": "crane",
        "adhesion": adhesion and {"adhesion_kn_m2": adhesion},
    }
    found = stress(wall(3000, 4000, 120), [(620, 4000), (2380, 4000)], stage)
    assert found.stress_mpa == close_to(load * 4**2 / 8 / (0.12**2 / 6))
    assert found.position_mm == [1500, 2000]


def test_a_slab_on_four_equal_supports_leaves_its_mould():
    slab = {"type": "slab", "thickness_mm": 160, "outline_mm": box(0, 0, 6000, 2000)}
    places = [(x, y) for x in (1500, 4500) for y in (400, 1600)]
    stage = {"type": "demoulding", "adhesion": {"formwork": "rough_timber"}}
    found = stress(slab, places, stage, "RKS-P-5.0-12", equalised=True)
    assert found.stress_mpa == close_to((4 + 3) * 1.5**2 / 2 / (0.16**2 / 6))


def test_without_an_equaliser_a_square_slab_bends_over_its_diagonal():
    slab = {"type": "slab", "thickness_mm": 160, "outline_mm": box(0, 0, 3000, 3000)}
    places = [(x, y) for x in (600, 2400) for y in (600, 2400)]
    half, arm, cut = 1.3 * 4 * 4.5, 3 / math.sqrt(2) / 3, 3 * math.sqrt(2)
    found = stress(slab, places, anchor="RKS-P-5.0-12")
    assert found.stress_mpa == pytest.approx(half * arm / (cut * 0.16**2 / 6) / 1000, rel=0.03)


def test_a_measured_tensile_strength_replaces_the_derived_one():
    concrete = {"cube_strength_mpa": 35, "tensile_strength_mpa": 1.7}
    found = stress(beam(8000, box(0, 0, 300, 400)), [(1650, 150), (6350, 150)], concrete=concrete)
    assert found.strength_mpa == pytest.approx(1.2 * 1.7, abs=0.0011)


@pytest.mark.parametrize("draft", [0, 1, 20])
def test_a_slot_is_found_whether_or_not_its_sides_are_plumb(draft):
    slot = [[2470 - draft, 0], [2530 + draft, 0], [2530, 2200], [2470, 2200]]
    found = stress(wall(5000, 2500, 200, slot), [(600, 2500), (4400, 2500)])
    moment = 1.3 * 12.5 * (2.5 * 1.9 - 2.5**2 / 2)
    assert found.stress_mpa == pytest.approx(moment / (0.2 * 0.3**2 / 6) / 1000, rel=0.06)


def test_a_pointed_opening_is_cut_at_its_tip():
    found = stress(
        wall(5000, 2500, 200, [[2437, 0], [2497, 0], [2467, 2100]]), [(600, 2500), (4400, 2500)]
    )
    assert found.position_mm == pytest.approx([2467, 2100], abs=2)
    assert found.stress_mpa == pytest.approx(26.4 / (0.2 * 0.4**2 / 6) / 1000, rel=0.04)


def test_a_lying_wall_bends_under_the_one_sling_that_lifts_it():
    """Only the sling to the raised part is taut, so that part alone carries its force."""
    outline = [[0, 0], [4000, 0], [4000, 2000], [1500, 2000], [1500, 3500], [0, 3500]]
    case = {
        "element": {"type": "wall", "thickness_mm": 160, "outline_mm": outline},
        "concrete": {"cube_strength_mpa": 15},
        "rigging": {"sling_angle_deg": 15},
        "stages": [{"type": "tilt_up", "hoist": "crane"}],
    }
    places = [750, 3500], [3000, 2000]
    answer = verify(case, [{"anchor": "RKS-S-4.0-32", "position_mm": each} for each in places])
    moment = answer.anchor_results[0].stages[0].load_kn * 1.5 - 1.3 * 4 * 1.5 * 1.5**2 / 2
    assert answer.handling_stress[0].stress_mpa >= 0.75 * moment / (1.5 * 0.16**2 / 6) / 1000


@pytest.mark.parametrize("angle", [60, 70])
def test_a_wall_off_a_low_table_leans_on_the_edge_of_its_foot(angle):
    stage = {"type": "tilting_table", "table_angle_deg": angle, "adhesion": {"adhesion_kn_m2": 2}}
    found = stress(wall(2000, 4500, 120), [(420, 4500), (1580, 4500)], stage)
    q, height, t = 3 + 2, 4.5, 0.12
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    foot = q * height * (height / 2 * cos) / (height * cos - t / 2 * sin)

    def at(s):
        moment = foot * (s * cos - t / 2 * sin) - q * s**2 / 2 * cos
        return moment / (t**2 / 6) + (q * s - foot) * sin / t

    assert found.stress_mpa == close_to(max(at(height * i / 200) for i in range(200)))


# EN 1992-1-1, table 3.1: f_ctm by the cube strength, printed to one decimal.
TABLE_3_1 = {15: 1.6, 20: 1.9, 25: 2.2, 30: 2.6, 37: 2.9, 45: 3.2, 50: 3.5, 55: 3.8, 60: 4.1}


@pytest.mark.parametrize(("cube", "printed"), TABLE_3_1.items())
def test_the_tensile_strength_is_at_most_that_of_the_class(cube, printed):
    deep, concrete = beam(8000, box(0, 0, 300, 700)), {"cube_strength_mpa": cube}
    found = stress(deep, [(1000, 150), (7000, 150)], concrete=concrete)
    assert printed - 0.11 < found.strength_mpa < printed + 0.05
