"""Equal slings, more than four anchors and the tilting table, by hand."""

import math

import numpy as np
import pytest

import anchorcheck
from tests.engine.elements.cases import box, verify
from tests.support.examples import changed, example

WALL = {
    "element": {"type": "wall", "thickness_mm": 200, "outline_mm": box(0, 0, 4000, 2400)},
    "concrete": {"cube_strength_mpa": 25},
    "rigging": {"sling_length_mm": 2500},
    "stages": [{"type": "transport", "dynamic_factor": 1}],
    "options": {"equal_slings": True},
}
TABLE = {"type": "tilting_table", "table_angle_deg": 80, "adhesion": {"formwork": "smooth_timber"}}


def in_wall(*xs, anchor="RKS-S-5.0-40"):
    return [{"anchor": anchor, "position_mm": [x, 2400]} for x in xs]


def loads(answer):
    return [result.stages[0].load_kn for result in answer.anchor_results]


def broken(answer):
    return {rule.rule for rule in answer.rules if not rule.ok}


def test_a_wall_turns_until_its_centre_is_beneath_the_hook():
    """The slings are 3-4-5 triangles, so the hook is at (2300, 4400) and the centre 300 beside."""
    answer = verify(WALL, in_wall(800, 3800))
    up = np.array([300, 3200]) / math.hypot(300, 3200)
    forces = np.linalg.solve(np.array([[0.6, -0.6], [0.8, 0.8]]), 48 * up)
    assert loads(answer) == pytest.approx(forces, abs=0.011)
    assert [sling.length_mm for sling in answer.stages[0].slings] == [2500, 2500]
    assert "5.4°" in next(note.text for note in answer.notes if note.code == "hangs_tilted")
    assert "slings_unequal" not in [note.code for note in answer.notes]


def test_an_angle_is_that_of_the_flattest_sling_as_it_really_hangs():
    answer = verify(WALL | {"rigging": {"sling_angle_deg": 30}}, in_wall(700, 3000))
    first, second = answer.stages[0].slings
    assert (first.length_mm, max(first.angle_deg, second.angle_deg)) == (second.length_mm, 30)


@pytest.mark.parametrize("stage", [WALL["stages"][0], {"type": "tilt_up", "hoist": "crane"}])
def test_a_balanced_wall_does_not_notice(stage):
    case = WALL | {"stages": [stage]}
    level = verify(case | {"options": None}, in_wall(800, 3200))
    assert verify(case, in_wall(800, 3200)).anchor_results == level.anchor_results


def test_three_equal_slings_meet_above_the_circle_through_the_anchors():
    slab = changed(WALL, {"/element/type": "slab"})
    places = np.array([(1000, 400), (3400, 400), (2200, 2000)])
    anchors = [{"anchor": "RKS-P-5.0-12", "position_mm": place} for place in places.tolist()]
    hook = np.array([2200, 750, 200 + math.sqrt(2500**2 - 1250**2)])
    slings, up = hook - np.column_stack([places, [200] * 3]), hook - [2000, 1200, 100]
    forces = np.linalg.solve(slings.T / 2500, 48 * up / np.linalg.norm(up))
    assert loads(verify(slab, anchors)) == pytest.approx(forces, abs=0.011)


def test_equal_slings_to_four_in_a_line_leave_two_slack():
    assert "slack_sling" in broken(
        verify(WALL, in_wall(500, 1500, 2500, 3500, anchor="RKS-S-2.0-13"))
    )


@pytest.mark.parametrize(("equalised", "load"), [(True, 8), (False, 24)])
def test_six_anchors_in_a_line(equalised, load):
    case = WALL | {"rigging": {"sling_angle_deg": 0, "equalised": equalised}}
    answer = verify(case, in_wall(*range(500, 4000, 600), anchor="RKS-S-2.0-13"))
    assert min(loads(answer)) == load


def test_no_gear_is_presumed_to_equalise_six_anchors_of_a_slab():
    case = changed(
        WALL, {"/element/type": "slab", "/rigging": {"sling_angle_deg": 0, "equalised": True}}
    )
    places = [[x, y] for x in (800, 2000, 3200) for y in (500, 1900)]
    answer = verify(case, [{"anchor": "RKS-P-5.0-12", "position_mm": each} for each in places])
    assert min(loads(answer)) >= 24


@pytest.mark.parametrize(("angle", "direction"), [(90, "axial"), (80, "axial"), (79.9, "lateral")])
def test_a_wall_leaves_its_table_with_one_face_adhering(angle, direction):
    stage, rigging = TABLE | {"table_angle_deg": angle}, {"sling_angle_deg": 0}
    element = verify(WALL | {"rigging": rigging, "stages": [stage]}, in_wall(830, 3170))
    stage = changed(stage, {"/adhesion/area_m2": 9.6})
    single = anchorcheck.verify(changed(example("verify.wall"), {"/stages": [stage]}))
    for found in (element.stages[0], single.stages[0]):
        assert (found.load_kn, found.direction) == ((48 + 2 * 9.6) / 2, direction)
        assert (found.free_hang and found.free_hang.load_kn) == (31.2 if angle < 80 else None)


def test_a_table_with_a_hoist_adds_the_adhesion_to_the_dynamic_load():
    case = WALL | {"rigging": {"sling_angle_deg": 0}, "stages": [TABLE | {"hoist": "crane"}]}
    assert loads(verify(case, in_wall(830, 3170))) == [40.8, 40.8]


def test_only_a_wall_is_raised_on_a_table():
    slab = changed(WALL, {"/element/type": "slab", "/stages": [TABLE]})
    with pytest.raises(anchorcheck.InputError, match="/stages/0/type: tilting_table applies only"):
        verify(slab, in_wall(830, 3170))


@pytest.mark.parametrize(("length", "hangs"), [(1300, False), (1380, True)])
def test_no_equal_sling_may_fall_towards_the_hook(length, hangs):
    """The hook is h above (3850, 1000). The far sling is level when 1000 · 1350 = h (h + 500)."""
    wall = {"/element/outline_mm": box(0, 0, 5000, 1000), "/rigging/sling_length_mm": length}
    anchors = [{"anchor": "RKS-S-5.0-40", "position_mm": [x, 1000]} for x in (2850, 4850)]
    answer = verify(changed(WALL, wall), anchors)
    (rule,) = (rule for rule in answer.rules if rule.rule == "sling_length")
    shortest = math.hypot(1000, math.sqrt(250**2 + 1000 * 1350) - 250)
    assert (rule.ok, rule.required) == (hangs, pytest.approx(shortest, abs=1.1))
    found = [stage.load_kn for result in answer.anchor_results for stage in result.stages]
    assert [load > 1 for load in found] == [True, True] * hangs
