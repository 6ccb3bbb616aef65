"""What a design prefers, what its options demand, and what it says where it fails."""

import msgspec
import pytest

from anchorcheck import InputError
from tests.engine.elements.cases import box, design, verify
from tests.support.examples import changed

CRANE = {"type": "transport", "hoist": "crane"}
TILT = {"type": "tilt_up", "hoist": "crane"}


def wall(length, height, thickness=200, *openings, angle=0, stages=(CRANE,), cube=15, **options):
    element = {"type": "wall", "thickness_mm": thickness, "outline_mm": box(0, 0, length, height)}
    return {
        "element": element | {"openings_mm": list(openings)},
        "concrete": {"cube_strength_mpa": cube},
        "rigging": {"sling_angle_deg": angle},
        "stages": list(stages),
        "options": options,
    }


DOORWAY = wall(5000, 2500, 200, box(3000, 0, 4010, 2260))
WINDOWS = box(600, 0, 1610, 2135), box(2300, 900, 3560, 2285), box(4200, 900, 5460, 2285)
HOUSE = wall(6000, 2750, 200, *WINDOWS, angle=30, stages=[TILT, CRANE], cube=25)


def warnings(answer):
    return {note.code for note in answer.notes if note.severity == "warning"}


def xs(answer):
    return [each.position_mm[0] for each in answer.anchors]


def with_options(case, **options):
    return case | {"options": options}


def test_a_larger_anchor_is_taken_to_spare_a_lintel():
    answer = design(DOORWAY)
    assert "may_crack" not in warnings(answer)
    assert answer.handling_stress[0].stress_mpa < 1.4
    lighter = [{"anchor": "RKS-S-4.0-24", "position_mm": [x, 2500]} for x in (360, 4370)]
    cracked = verify(DOORWAY, lighter)
    assert (cracked.verdict, warnings(cracked)) == ("pass", {"may_crack"})
    assert 'class="may-crack"' in cracked.drawing_svg
    assert 'class="may-crack"' not in answer.drawing_svg


def test_crack_free_makes_a_rule_of_it():
    case = with_options(DOORWAY | {"allowed_anchors": ["RKS-S-4.0-24"]}, crack_free=True)
    answer = design(case)
    assert (answer.verdict, [rule.rule for rule in answer.rules]) == ("fail", ["crack_free"])
    assert {"allowed_anchors", "crack_free"} <= {each.change for each in answer.suggestions}
    assert "may_crack" in warnings(design(with_options(case)))


def test_four_equalised_points_stand_where_a_beam_bends_least():
    beam = {"type": "beam", "length_mm": 20_000, "cross_section_mm": box(0, 0, 400, 900)}
    rigging = {"sling_angle_deg": 0, "anchors": 4, "equalised": True}
    answer = design(wall(1, 1, cube=25) | {"element": beam, "rigging": rigging})
    assert xs(answer) == pytest.approx([2080, 7880, 12_120, 17_920], abs=30)
    least = 1.3 * 9 * 20**2 / 186 / (0.4 * 0.9**2 / 6) / 1000
    assert answer.handling_stress[0].stress_mpa == pytest.approx(least, rel=0.04)


def test_four_anchors_keep_clear_of_a_wide_door():
    case = wall(8200, 2500, 180, box(1900, 0, 4910, 2260), stages=[TILT])
    answer = design(changed(case, {"/rigging/equalised": True}))
    assert (answer.verdict, len(answer.anchors)) == ("pass", 4)


def test_gear_is_added_only_in_the_stage_that_needs_it():
    case = wall(3100, 2750, 180, angle=30, stages=[TILT, CRANE])
    assert design(case).verdict == "fail"
    answer = design(with_options(case, gear=["spreader", "equaliser"]))
    assert [(each.stage, each.gear) for each in answer.added_gear] == [(0, ["spreader"])]
    assert [stage.gear for stage in answer.stages] == [["spreader"], []]
    only_equaliser = design(with_options(case, gear=["equaliser"]))
    assert (len(only_equaliser.anchors), only_equaliser.added_gear[0].gear) == (4, ["equaliser"])


def test_gear_that_is_not_needed_stays_in_the_yard():
    case = wall(3000, 2500, angle=30)
    answer = design(with_options(case, gear=["spreader", "equaliser"]))
    assert (answer.added_gear, answer.anchors) == ([], design(case).anchors)


def test_a_house_wall_takes_four_anchors_though_one_has_only_15_mm_of_room():
    answer = design(with_options(HOUSE, gear=["spreader", "equaliser"]))
    assert [each.anchor for each in answer.anchors] == ["RKS-S-2.0-21"] * 4
    assert 5670 <= xs(answer)[3] <= 5685


def test_mixed_types_on_request():
    case = changed(wall(4000, 2500), {"/element/centre_of_gravity_mm": [1000, 1250]})
    uniform, mixed = design(case), design(with_options(case, mixed_types=True))
    assert len({each.anchor for each in uniform.anchors}) == 1
    assert len({each.anchor for each in mixed.anchors}) == 2
    assert (mixed.verdict, [part.count for part in mixed.parts[:2]]) == ("pass", [1, 1])


@pytest.mark.parametrize("limit", [0.9, 0.7, 0.5])
def test_a_reserve(limit):
    answer = design(wall(3000, 2500, max_utilisation=limit))
    assert max(each.utilisation for each in [answer, *answer.alternatives]) <= limit


@pytest.mark.parametrize("grid", [10, 62.5, 125, 400])
def test_a_grid(grid):
    assert [x % grid for x in xs(design(wall(4130, 2500, grid_mm=grid)))] == [0, 0]


def test_the_cover_decides_whether_the_bars_fit():
    case = wall(3000, 2500, 140)
    assert "bars_do_not_fit" not in warnings(design(case))
    answer = design(with_options(case, cover_mm=45))
    assert "45 mm" in next(note.text for note in answer.notes if note.code == "bars_do_not_fit")
    assert answer.verify_request.options.cover_mm == 45


def test_a_plain_slab_is_drawn_as_an_engineer_would():
    slab = {"type": "slab", "thickness_mm": 200, "outline_mm": box(0, 0, 4500, 2000)}
    answer = design(
        wall(1, 1) | {"element": slab, "rigging": {"sling_angle_deg": 30, "equalised": True}}
    )
    assert {each.plane_direction_deg for each in answer.anchors} == {90}
    assert {value % 50 for each in answer.anchors for value in each.position_mm} == {0}
    assert len({sling.length_mm for sling in answer.stages[0].slings}) == 1


def test_equal_slings_on_request():
    answer = design(
        changed(with_options(DOORWAY, equal_slings=True), {"/rigging/sling_angle_deg": 20})
    )
    assert len({sling.length_mm for sling in answer.stages[0].slings}) == 1
    assert verify(msgspec.to_builtins(answer.verify_request)).utilisation == answer.utilisation


@pytest.mark.parametrize("stage", [CRANE, TILT])
@pytest.mark.parametrize("ridge", [[3000, 2100], [2000, 1800]])
def test_a_triangular_gable(ridge, stage):
    case = changed(wall(1, 1, stages=[stage]), {"/element/outline_mm": [[0, 0], [6000, 0], ridge]})
    assert design(case).verdict == "pass"


def test_advice_combines_changes():
    (both,) = design(wall(5130, 2850, 150, angle=30, stages=[TILT], cube=12)).suggestions
    assert [each.change for each in both.changes] == ["concrete_strength", "sling_angle"]
    assert design(msgspec.to_builtins(both.request)).verdict == "pass"


def test_advice_includes_a_tilting_table():
    answer = design(wall(4000, 2850, 150, angle=30, stages=[TILT]))
    assert {"equaliser", "tilting_table"} <= {each.change for each in answer.suggestions}
    assert (
        design(wall(5130, 2850, 150, angle=30, stages=[TILT], suggestions=False)).suggestions == []
    )


def test_advice_for_a_fixed_count_and_for_a_low_wall():
    two = changed(wall(7000, 3000, 150), {"/rigging/anchors": 2})
    assert ("anchors", 4) in [(each.change, each.value) for each in design(two).suggestions]
    low = design(wall(7000, 380, 300))
    as_beam = next(each for each in low.suggestions if each.change == "member_type")
    assert design(msgspec.to_builtins(as_beam.request)).element.member == "beam"


@pytest.mark.parametrize(
    ("case", "opening"),
    [
        (wall(5000, 2750, 200, box(350, 900, 4650, 2300)), "The lintel is too low for any larger"),
        (wall(7000, 3000, 120), "The concrete is too thin for any larger anchor"),
        (
            changed(wall(7000, 3000, 120), {"/concrete/cube_strength_mpa": 12}),
            "The concrete is too weak for any anchor. Concrete strength 12 N/mm², limit 15 N/mm².",
        ),
        (
            changed(
                wall(1, 1, angle=45),
                {"/element/outline_mm": [[0, 0], [6000, 0], [6000, 1500], [3000, 2900], [0, 1500]]},
            ),
            "The top's slope of 25° adds to the slings' 45°.",
        ),
    ],
)
def test_the_reason_names_the_obstacle_and_the_miss_is_drawn(case, opening):
    answer = design(with_options(case, suggestions=False))
    assert answer.reason.startswith(opening)
    assert answer.drawing_svg.count('class="nearest-miss"') == len(answer.nearest_miss) == 2
    assert (answer.anchors, answer.verify_request) == ([], None)
    assert verify(case, answer.nearest_miss).verdict == "fail"


def test_a_count_that_no_design_has_is_refused():
    with pytest.raises(InputError, match="/rigging/anchors: A design has up to 4"):
        design(changed(DOORWAY, {"/rigging/anchors": 5}))


def test_the_drawing_has_openings_slings_hook_and_bars():
    svg = design(DOORWAY).drawing_svg
    assert all(f">{size}<" in svg for size in (3000, 1010, 990, 2260, 240))
    assert [svg.count(f'class="{name}"') for name in ("slings", "hook", "reinforcement")] == [
        1,
        1,
        2,
    ]
