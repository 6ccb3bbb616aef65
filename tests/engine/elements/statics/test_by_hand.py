"""How an element rolls, tips and pivots, against hand calculations."""

import math

import pytest

from tests.engine.elements.cases import box, verify
from tests.engine.elements.test_by_hand import SLAB, TILTING, WALL, broken, in_slab, in_wall, loads
from tests.support.examples import changed

STEPPED_FOOT = [[0, 0], [700, 0], [700, 500], [2600, 500], [2600, 2100], [0, 2100]]
TROUGH = [[0, 0], [1200, 0], [1200, 1200], [1000, 1200], [1000, 300], [200, 300], [200, 1200]]
BALCONY = [[0, 0], [1800, 0], [1800, 920], [1680, 920], [1680, 200], [0, 200]]


def warnings(answer):
    return {note.code for note in answer.notes if note.severity == "warning"}


def beam(section, length, **rigging):
    element = {"type": "beam", "length_mm": length, "cross_section_mm": section}
    changes = {"/element": element, "/concrete/cube_strength_mpa": 25}
    return changed(WALL, changes | {"/rigging": {"sling_angle_deg": 0} | rigging})


def stepped(angle):
    element = {"type": "wall", "thickness_mm": 300, "outline_mm": STEPPED_FOOT}
    stages = [{"type": "tilt_up", "hoist": "crane"}]
    case = changed(WALL, {"/element": element, "/stages": stages})
    anchors = in_wall(465, 1990, y=2100, anchor="RKS-S-3.0-28")
    return verify(changed(case, {"/rigging/sling_angle_deg": angle}), anchors)


def test_a_stepped_foot_pivots_on_the_edge_of_its_hull():
    """At 50° the anchors' line slopes 11.24°, and the hook takes 1.3 × 33.83 × 865 / 1651."""
    answer = stepped(30)
    right = 23.05 * math.sin(math.radians(41.16)) / math.sin(math.radians(59.92))
    assert right <= loads(answer)[1] <= 1.005 * right
    assert (answer.verdict, answer.governing_anchor) == ("fail", 1)
    assert answer.stages[0].slings[1].force_kn == answer.stages[0].load_kn


def test_a_spreader_beam_keeps_its_shares_and_leans():
    """Under the centre of gravity the hull's edge is 138.5 mm up: r = 1079.9 / 1961.5."""
    answer = stepped(0)
    assert sum(loads(answer)) == pytest.approx(1.3 * 33.825 * 1079.9 / 1961.5, abs=0.03)
    assert "spreader_leans" in warnings(answer)
    assert "spreader_leans" not in warnings(verify(changed(WALL, TILTING), in_wall(1000, 3000)))


def test_adhesion_acts_at_the_centroid_of_the_face():
    """G r + F_adh r_adh, with the model's own centre above and below the face's."""
    adhesion = {"/stages/0/adhesion": {"formwork": "rough_timber"}}
    for height in (900, 1500):
        case = changed(WALL, TILTING | adhesion | {"/element/centre_of_gravity_mm": [2000, height]})
        expected = (48 * height / 2400 + 28.8 / 2) / 2
        assert loads(verify(case, in_wall(1000, 3000))) == pytest.approx([expected] * 2)


def test_a_tilted_element_also_hangs():
    case = changed(WALL, TILTING | {"/rigging/sling_angle_deg": 45})
    answer = verify(case, in_wall(1000, 3400))
    hangs = [each.stages[0].free_hang for each in answer.anchor_results]
    carried = verify(changed(case, {"/stages": WALL["stages"]}), in_wall(1000, 3400))
    assert [each.load_kn for each in hangs] == loads(carried)
    assert answer.stages[0].free_hang == max(hangs, key=lambda hang: hang.utilisation)


@pytest.mark.parametrize("equalised", [False, True])
@pytest.mark.parametrize("angle", [0, 20])
@pytest.mark.parametrize("off_line", [0, 2, 3, 10, 30])
def test_a_trough_capsizes_however_its_anchors_stray_from_their_line(off_line, angle, equalised):
    case = beam([*TROUGH, [0, 1200]], 3000, sling_angle_deg=angle, equalised=equalised)
    places = zip((400, 1100, 1900, 2600), (-1, 1, 1, -1), strict=True)
    anchors = in_slab(*[(x, 600 + side * off_line) for x, side in places], anchor="RKS-S-5.0-18")
    assert "stability" in broken(verify(case, anchors))


@pytest.mark.parametrize(("half_width", "rules"), [(47, ["stability"]), (49, [])])
def test_a_high_centre_needs_a_margin_of_15_degrees(half_width, rules):
    """It is 150 mm above the anchors: 5 + (150 + 10) tan 15° = 47.9."""
    places = [(x, 600 + side * half_width) for x in (600, 2400) for side in (-1, 1)]
    answer = verify(beam([*TROUGH, [0, 1200]], 3000), in_slab(*places, anchor="RKS-S-2.0-13"))
    assert [rule for rule in broken(answer) if rule != "spacing"] == rules
    assert ("top_heavy" in warnings(answer)) == (not rules)


def test_a_hook_below_the_centre_of_gravity_is_not_stable():
    places = [(x, y) for x in (1350, 1650) for y in (450, 750)]
    case = beam([*TROUGH, [0, 1200]], 3000, sling_angle_deg=60)
    assert "stability" in broken(verify(case, in_slab(*places, anchor="RKS-S-0.7-11")))


def test_a_balcony_that_rolls_is_pulled_laterally():
    """Its centre is 2.4 mm beside the anchors' line and 11 mm below it."""
    anchors = in_wall(315, 940, 1560, 2185, y=1065, anchor="RKS-S-1.4-11")
    answer = verify(beam(BALCONY, 2500, equalised=True), anchors)
    assert (answer.stages[0].direction, broken(answer)) == ("lateral", ["load_direction"])
    assert "12.4°" in next(note.text for note in answer.notes if note.code == "hangs_askew")


@pytest.mark.parametrize(("depth", "direction"), [(29, "axial"), (28, "lateral")])
def test_the_placing_tolerance_rolls_a_shallow_pendulum(depth, direction):
    """5 / tan 10° = 28.4, and the slings' own 30° stay apart from that."""
    case = beam(box(0, 0, 400, 700), 4000, sling_angle_deg=30)
    case = changed(case, {"/element/cross_section_mm": BALCONY, "/element/length_mm": 4000})
    case["element"]["centre_of_gravity_mm"] = [2000, 1000, 200 - depth]
    answer = verify(case, in_wall(1000, 3000, y=1000, anchor="RKS-S-1.4-11"))
    assert answer.stages[0].direction == direction


@pytest.mark.parametrize(("direction", "warned"), [(1, True), (-1, False)])
def test_a_loop_is_measured_away_from_the_pull(direction, warned):
    """A step 620 mm from the anchor is in the way of its legs only on the outer side."""
    notch = box(0, 2000, 580, 2400) if direction > 0 else box(1820, 2000, 2180, 2400)
    case = changed(WALL, {"/element/openings_mm": [notch], "/rigging/sling_angle_deg": 45})
    answer = verify(case, in_wall(1200, 2900))
    assert (answer.verdict, "loop_beyond_end" in warnings(answer)) == ("pass", warned)


def test_a_loop_in_a_slab_points_away_from_the_hook():
    case = changed(SLAB, {"/rigging": {"sling_angle_deg": 45, "equalised": True}})
    for inset, warned in ((300, True), (800, False)):
        points = [(x, y) for x in (inset, 4000 - inset) for y in (900, 1500)]
        assert ("loop_beyond_end" in warnings(verify(case, in_slab(*points)))) == warned


@pytest.mark.parametrize("given", [{"unit_weight_kn_m3": 19}, {"weight_kn": 1.92 * 19}])
def test_an_element_of_lightweight_concrete_is_outside_the_method(given):
    case = WALL | {"element": WALL["element"] | given}
    assert broken(verify(case, in_wall(1000, 3000))) == ["normal_concrete"]


@pytest.mark.parametrize(("angle", "direction"), [(30, "axial"), (60, "inclined")])
def test_the_tolerance_does_not_tip_plate_anchors_in_a_line_over_a_limit(angle, direction):
    case = changed(SLAB, {"/rigging/sling_angle_deg": angle})
    answer = verify(case, in_slab((1000, 1200), (3000, 1200)))
    assert (broken(answer), answer.stages[0].direction) == ([], direction)


def test_openings_below_the_tip_narrow_the_breakout_body():
    """It is 765 mm deep and 2090 wide, and the pier beneath each anchor is 930 wide."""
    windows = [box(a, 1000, b, 2520) for a, b in ((300, 1035), (1965, 4035), (4965, 5700))]
    element = {"type": "wall", "thickness_mm": 540, "outline_mm": box(0, 0, 6000, 3000)}
    case = changed(WALL, TILTING | {"/element": element | {"openings_mm": windows}})
    answer = verify(case, in_wall(1500, 4500, y=3000, anchor="RKS-S-14.0-46"))
    assert answer.stages[0].permissible_kn == pytest.approx(70.55 * 930 / 2090, abs=0.02)


@pytest.mark.parametrize(("area", "warned"), [(8.6, True), (8.7, False)])
def test_an_adhering_area_below_the_face(area, warned):
    adhesion = {"formwork": "oiled_steel", "area_m2": area}
    answer = verify(changed(WALL, TILTING | {"/stages/0/adhesion": adhesion}), in_wall(1000, 3000))
    assert ("adhesion_area_small" in warnings(answer)) == warned


@pytest.mark.parametrize("left", [450, 500, 550, 600, 650, 700])
def test_a_gable_breaks_free_about_its_foot_and_not_about_its_ridge(left):
    """About the ridge, the ground would have to pull. The centre of gravity is 646.9 mm up."""
    outline = [[0, 0], [2830, 0], [2830, 600], [1415, 1790], [0, 600]]
    stage = {"type": "tilt_up", "hoist": "crane", "adhesion": {"adhesion_kn_m2": 3}}
    element = {"type": "wall", "thickness_mm": 180, "outline_mm": outline}
    case = changed(WALL, {"/element": element, "/stages": [stage], "/rigging/sling_angle_deg": 0})
    height = 600 + left * 1190 / 1415
    answer = verify(case, in_wall(left, 2830 - left, y=height, anchor="RKS-S-1.4-16"))
    assert answer.stages[0].hook_kn == pytest.approx(3.382 * (4.5 + 3) * 646.9 / height, rel=0.002)
