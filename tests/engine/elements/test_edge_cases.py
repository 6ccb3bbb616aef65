"""Noisy models, uneven tops and real lifting gear, against independent calculations."""

import math

import pytest

from anchorcheck.engine.core.inputs import InputError
from tests.engine.elements.cases import box, design, verify
from tests.engine.elements.geometry.solids import cases as solids
from tests.engine.elements.test_by_hand import (
    BEAM,
    SLAB,
    STEP,
    TILTING,
    WALL,
    broken,
    in_slab,
    in_wall,
)
from tests.engine.elements.test_by_hand import loads as loads_of
from tests.support.examples import changed


def loads(case, anchors):
    return pytest.approx(loads_of(verify(case, anchors)), abs=0.011)


def with_section(section, openings=()):
    cut = {"/element/cross_section_mm": section, "/element/openings_mm": list(openings)}
    return changed(BEAM, cut | {"/stages": WALL["stages"], "/rigging": {"sling_angle_deg": 0}})


@pytest.mark.parametrize("skin", [0.01, 0.5, 1.9])
def test_no_anchor_stands_on_the_skin_above_an_opening(skin):
    def notched(top):
        return changed(WALL, {"/element/openings_mm": [box(300, 1500, 1700, top)]})

    assert design(notched(2400 - skin)).anchors == design(notched(2400)).anchors
    with pytest.raises(InputError, match="y = 1500"):
        verify(notched(2400 - skin), in_wall(1000, 3000))
    trough = with_section(box(0, 0, 800, 900), [box(150, 300, 650, 900 - skin)])
    result = verify(trough, in_wall(1600, 6400, y=400)).anchor_results[0]
    assert result.concrete_beneath_mm == 300


def test_skin_does_not_join_two_halves():
    with pytest.raises(InputError, match="one piece"):
        design(changed(WALL, {"/element/openings_mm": [box(1500, 0, 2500, 2399.9)]}))


@pytest.mark.parametrize(("noise", "direction"), [(0.4, "axial"), (8, "inclined")])
def test_noise_in_a_top_edge_does_not_tip_the_sling_angle(noise, direction):
    outline = [[0, 0], [4000, 0], [4000, 2400 + noise], [0, 2400]]
    case = changed(WALL, {"/element/outline_mm": outline, "/rigging/sling_angle_deg": 30})
    answer = verify(case, in_wall(1000, 3000, y=2400 + noise / 2))
    assert answer.anchor_results[0].stages[0].direction == direction


@pytest.mark.parametrize("angle", [5, 15, 30])
@pytest.mark.parametrize(
    ("outline", "places"),
    [
        (STEP, [(650, 3000), (3200, 1500)]),
        ([[0, 0], [4000, 0], [4000, 2800], [0, 2400]], [(900, 2490), (3200, 2720)]),
    ],
)
def test_slings_keep_their_lengths_while_a_wall_is_tilted(outline, places, angle):
    case = changed(WALL, {"/element/outline_mm": outline, "/rigging/sling_angle_deg": angle})
    anchors = [in_wall(x, y=y)[0] for x, y in places]
    standing, tilted = verify(case, anchors), verify(changed(case, TILTING), anchors)
    lengths = [sling.length_mm for sling in standing.stages[0].slings]
    assert [sling.length_mm for sling in tilted.stages[0].slings] == lengths


def test_roller_gives_the_inner_anchor_the_force_of_the_outer():
    """The hook is 1500 above: 2 T (cos 45° + cos 18.43°) = 48."""
    case = changed(WALL, {"/rigging": {"sling_angle_deg": 45, "equalised": True}})
    outer, inner = 12 * 2**0.5, 24 / (0.5**0.5 + 3 / 10**0.5)
    assert loads(case, in_wall(500, 1500, 2500, 3500)) == [outer, inner, inner, outer]


@pytest.mark.parametrize(
    ("third", "expected"), [(2, (24, 24, 48)), (33, (24, 24, 48)), (34, (16, 16, 16))]
)
def test_narrow_triangle_is_checked_as_a_line(third, expected):
    points = (800, 1200 - third), (3200, 1200 - third), (2000, 1200 + 2 * third)
    assert loads(SLAB, in_slab(*points)) == list(expected)


@pytest.mark.parametrize(("rise", "rules"), [(0, []), (64, []), (66, ["load_direction"])])
def test_anchor_leans_with_the_top_of_a_beam(rise, rules):
    """The tolerance rolls it by atan(5 / 383) = 0.75°, and 400 tan 9.25° = 65.1.

    The anchor's 300 mm of required height lean towards one side.
    """
    case = with_section([[0, 0], [400, 0], [400, 700], [0, 700 + rise]])
    case = changed(case, {"/element/centre_of_gravity_mm": [4000, 200, 350]})
    answer = verify(case, in_wall(1600, 6400, y=200, anchor="RKS-S-4.0-18"))
    slope = math.atan(rise / 400)
    assert broken(answer) == rules
    edge = 200 / math.cos(slope) - 310 * math.tan(slope)
    assert answer.anchor_results[0].edge_distance_mm == pytest.approx(edge, abs=0.11)


@pytest.mark.parametrize(
    ("across", "angle", "rules"),
    [(699, 0, ["edge_distance"]), (640, 0, []), (640, 20, []), (640, 40, ["sling_clearance"])],
)
def test_web_beside_an_anchor_on_a_ledge(across, angle, rules):
    section = with_section(
        box(0, 0, 1700, 1400), [box(0, 700, 700, 1400), box(1000, 700, 1700, 1400)]
    )
    case = changed(section, {"/element/length_mm": 5000, "/rigging/sling_angle_deg": angle})
    anchors = [
        each
        for y in (across, 1700 - across)
        for each in in_wall(500, 4500, y=y, anchor="RKS-S-0.7-11")
    ]
    assert broken(verify(case, anchors)) == rules


def test_webs_that_stand_close_take_staggered_anchors():
    trough = with_section(box(0, 0, 800, 800), [box(200, 150, 600, 800)])
    answer = design(changed(trough, {"/concrete/cube_strength_mpa": 25}))
    assert answer.verdict == "pass"
    assert sorted(each.position_mm[1] for each in answer.anchors) == [100, 100, 700, 700]
    assert len({each.position_mm[0] for each in answer.anchors}) == 4


@pytest.mark.parametrize(("length", "count"), [(2000, 1), (2010, 0)])
def test_only_a_short_wall_hangs_on_one_anchor(length, count):
    windows = [box(100, 900, 700, 2300), box(length - 700, 900, length - 100, 2300)]
    case = changed(
        WALL, {"/element/outline_mm": box(0, 0, length, 2400), "/element/openings_mm": windows}
    )
    assert len(design(case).anchors) == count
    assert design(changed(case, {"/rigging/anchors": 1})).verdict == "pass"


@pytest.mark.parametrize(("width", "count"), [(390, 2), (400, 4)])
def test_narrow_slab_hangs_on_two_anchors(width, count):
    case = changed(SLAB, {"/element/outline_mm": box(0, 0, 4000, width)})
    assert len(design(case).anchors) == count


def test_an_anchor_on_the_very_rim_of_a_solid_fails():
    anchors = [
        {"anchor": "RKS-S-2.5-25", "position_mm": [0, y, 200], "plane_direction_deg": plane}
        for y, plane in ((279.1498, 20), (541.8066, 90))
    ]
    answer = verify(solids.lift(solids.block(0, 0, 0, 4000, 2000, 200)), anchors)
    assert answer.verdict == "fail"
    assert "member_depth" in broken(answer)
