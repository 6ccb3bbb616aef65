"""What a solid can put in the way of its anchors' bars and slings."""

import math

import pytest
from msgspec.structs import replace

from tests.engine.elements.cases import design, verify
from tests.engine.elements.geometry.solids.cases import along_x, block, lift, moved

TILT_UP = [{"type": "tilt_up", "hoist": "crane"}]


def anchors_at(y, turn=0):
    places = (moved((x, y, 2400), turn, (0, 0, 0)) for x in (800, 3200))
    return [{"anchor": "RKS-S-5.0-40", "position_mm": each} for each in places]


@pytest.mark.parametrize("turn", [0, 90])
@pytest.mark.parametrize(("top", "warns"), [(1700, True), (1500, False)])
def test_stirrups_that_run_through_a_keep_out_box_bring_a_warning(top, warns, turn):
    """Their legs of 800 mm end at z = 1575, far below the anchor's foot."""
    low, high = (moved(each, turn, (0, 0, 0)) for each in ((3000, 0, top - 200), (3400, 200, top)))
    wall = block(0, 0, 0, 4000, 200, 2400).rotate((0, 0, turn))
    case = lift(wall, angle=0, keep_out=[{"from_mm": low, "to_mm": high}])
    answer = verify(case, anchors_at(100, turn))
    warned = [note.text for note in answer.notes if note.code == "bars_do_not_fit"]
    start = "At anchor 2, the presumed reinforcement (U-stirrups) runs through the keep-out box"
    assert (answer.verdict, [text.startswith(start) for text in warned]) == ("pass", [True] * warns)


def test_an_alternative_has_the_warning_that_verifying_it_gives():
    duct = {"from_mm": [0, 0, 1200], "to_mm": [4000, 200, 1450]}
    case = lift(block(0, 0, 0, 4000, 200, 2400), angle=0, keep_out=[duct])
    answer, warned = design(case), set()
    for other in answer.alternatives:
        notes = verify(case, [replace(each, anchor=other.anchor) for each in answer.anchors]).notes
        warned.add(warns := "bars_do_not_fit" in [note.code for note in notes])
        assert ("bars_do_not_fit" in other.warnings) == warns, other.anchor
    assert warned == {True, False}


def test_a_fair_face_is_not_in_the_way_of_bars():
    face = {"from_mm": [0, 0, 0], "to_mm": [4000, 0, 2400]}
    case = lift(block(0, 0, 0, 4000, 200, 2400), angle=0, stages=TILT_UP, keep_out=[face])
    assert "bars_do_not_fit" not in [note.code for note in verify(case, anchors_at(100)).notes]


@pytest.mark.parametrize(
    ("fall", "table", "direction"), [(0, 80, "axial"), (3, 80, "lateral"), (3, 84, "axial")]
)
def test_the_fall_of_a_top_adds_to_the_lean_of_a_tilting_table(fall, table, direction):
    rise = 150 * math.tan(math.radians(fall))
    wall = along_x([(0, 0), (300, 0), (300, 2400 + rise), (0, 2400 - rise)], 4000)
    stage = {"type": "tilting_table", "table_angle_deg": table}
    case = lift(wall, angle=0, stages=[stage | {"adhesion": {"formwork": "oiled_steel"}}])
    assert verify(case, anchors_at(150)).stages[0].direction == direction


@pytest.mark.parametrize(("sides", "rules"), [((0,), []), ((0, 340), ["sling_clearance"])])
def test_a_wall_cannot_be_tilted_from_between_two_upstands(sides, rules):
    wall = block(0, 0, 0, 4000, 400, 2400)
    for y in sides:
        wall += block(0, y, 2399, 4000, y + 60, 2600)
    tilted, carried = (
        verify(lift(wall, angle=0, **stages), anchors_at(200))
        for stages in ({"stages": TILT_UP}, {})
    )
    assert [rule.rule for rule in tilted.rules if not rule.ok] == rules
    assert all(rule.ok for rule in carried.rules)
