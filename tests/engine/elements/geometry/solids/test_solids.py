"""Real pieces, prisms given as meshes, and the blocks around their anchors."""

import random

import msgspec
import numpy as np
import pytest

from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from tests.engine.elements.cases import design, random_element_case, verify
from tests.engine.elements.geometry.solids.cases import (
    PIECES,
    block,
    element,
    lift,
    mesh_of,
    moved,
    stair,
)
from tests.support.examples import changed

pytestmark = pytest.mark.slow
MEMBERS = ["beam", "slab", "slab", "wall", "beam", "slab"]


@pytest.fixture(scope="module")
def designs():
    cases = {name: lift(solid, equalised="footing" in name) for name, solid in PIECES.items()}
    cases["stair"] = lift(stair(waist=160), angle=0)
    return {name: (case, design(case)) for name, case in cases.items()}


def test_real_pieces_get_a_design_as_the_right_member(designs):
    assert [answer.verdict for _, answer in designs.values()] == ["pass"] * 7
    assert [answer.element.member for _, answer in designs.values()] == [*MEMBERS, "slab"]
    for _, answer in designs.values():
        again = verify(msgspec.to_builtins(answer.verify_request))
        assert again.anchor_results == answer.anchor_results
        assert all(f'class="{view}"' in answer.drawing_svg for view in ("plan", "elevation"))


def test_weight_centre_and_mould_of_a_pocket_footing(designs):
    found = designs["pocket footing"][1].element
    parts = [(1.6, 200), (0.8, 800), (-(0.56**2) * 0.85, 775)]
    volume = sum(each for each, _ in parts)
    height = sum(each * z for each, z in parts) / volume
    assert (found.volume_m3, found.formwork_area_m2) == (pytest.approx(volume), 4)
    assert found.centre_of_gravity_mm == pytest.approx([1000, 1000, height], abs=0.06)


def test_a_thin_stair_is_told_what_it_lacks():
    case = lift(stair(waist=20, rise=100, going=120, width=300)) | {
        "options": {"suggestions": False}
    }
    assert design(case).reason.startswith("The concrete is too thin for an anchor")


def inside(mesh, points):
    """By the solid angles of the triangles, which shares nothing with the booleans."""
    corners = np.array(mesh["vertices_mm"])[mesh["triangles"]] - points[:, None, None]
    (a, b, c), (la, lb, lc) = (
        np.moveaxis(corners, 2, 0),
        np.moveaxis(np.linalg.norm(corners, axis=3), 2, 0),
    )
    below = la * lb * lc + np.vecdot(a, b) * lc + np.vecdot(b, c) * la + np.vecdot(c, a) * lb
    return np.arctan2(np.vecdot(a, np.cross(b, c)), below).sum(axis=1) > np.pi


def axis_at(mesh, point):
    corners = np.array(mesh["vertices_mm"])[mesh["triangles"]]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30
    return normals[
        (np.abs(np.vecdot(corners[:, 0] - point, normals)) + 1e6 * (normals[:, 2] < 0.5)).argmin()
    ]


def test_no_block_of_a_passing_anchor_holds_air(designs):
    rng, catalogue = np.random.default_rng(1), built_in_catalogue()
    # Most points lie on the block's faces, where air would show first.
    spread = np.clip(rng.uniform(-1.4, 1.4, (400, 3)), -1, 1)
    for case, answer in designs.values():
        for placed, result in zip(answer.anchors, answer.anchor_results, strict=True):
            size, axis = (
                catalogue.find(placed.anchor).size,
                axis_at(case["element"], placed.position_mm),
            )
            turn = np.radians(
                (placed.plane_direction_deg or 0) - 90 * (answer.element.member == "slab")
            )
            along = np.array([np.cos(turn), np.sin(turn), 0])
            along = along - [0, 0, along @ axis / axis[2]]
            along /= np.linalg.norm(along)
            blocks = [(result.end_distance_mm, result.concrete_beneath_mm)]
            if answer.element.member == "wall":
                blocks = [
                    (result.end_distance_mm, size.l + size.k),
                    (size.l, result.concrete_beneath_mm),
                ]
            for end, depth in blocks:
                half = np.array([end, result.edge_distance_mm, depth / 2 - 1]) - 0.1
                frame = np.array([along, np.cross(axis, along), axis])
                points = placed.position_mm + (spread * half - [0, 0, depth / 2 + 1]) @ frame
                assert inside(case["element"], points).all()
                assert not inside(case["element"], points + 3 * axis).all()


RANDOM = random.Random(15)
PRISMS = [random_element_case(RANDOM) for _ in range(14)]


@pytest.mark.parametrize("number", range(len(PRISMS)))
def test_a_prism_as_a_mesh_gives_the_answer_of_the_prism(number):
    case, rng = PRISMS[number] | {"options": {"suggestions": False}}, random.Random(number)
    prism, expected = case["element"], design(case)
    solid = mesh_of(prism).refine(rng.choice([1, 2, 3]))
    turn, shift = rng.uniform(-44, 44), [rng.uniform(-3e7, 3e7) for _ in range(3)]
    mesh = element(solid.rotate((0, 0, turn)).translate(shift), member=prism["type"])
    found = design(case | {"element": mesh})
    assert (found.verdict, found.utilisation) == (
        expected.verdict,
        pytest.approx(expected.utilisation, abs=0.0011),
    )
    assert found.element.formwork_area_m2 == pytest.approx(
        expected.element.formwork_area_m2, abs=2e-4
    )
    for ours, theirs in zip(found.anchors, expected.anchors, strict=True):
        x, y = theirs.position_mm
        plan = moved([x, y * (prism["type"] != "wall"), 0], turn, shift)[:2]
        assert (ours.anchor, ours.position_mm[:2]) == (theirs.anchor, pytest.approx(plan, abs=0.1))
    for ours, theirs in zip(found.handling_stress, expected.handling_stress, strict=True):
        assert ours.stress_mpa == pytest.approx(theirs.stress_mpa, rel=0.002, abs=0.002)


@pytest.mark.parametrize(
    ("member", "size", "anchor", "stage"),
    [
        ("slab", (2400, 700, 330), "RKS-S-5.0-18", "transport"),
        ("beam", (3000, 320, 600), "RKS-S-5.0-24", "transport"),
        ("wall", (3000, 260, 1500), "RKS-S-5.0-40", "tilt_up"),
    ],
)
def test_cutting_concrete_away_never_raises_a_resistance(member, size, anchor, stage):
    rng, (length, width, height), lowered = random.Random(3), size, 0
    places = [[x * length, width / 2, height] for x in (0.25, 0.75)]
    anchors = [
        {
            "anchor": anchor,
            "position_mm": each,
            "plane_direction_deg": 90 if member == "slab" else None,
        }
        for each in places
    ]

    def weakest_mode(solid):
        fields = {"member": member, "centre_of_gravity_mm": [length / 2, width / 2, height / 2]}
        case = lift(solid, angle=0, cube=35, stages=[{"type": stage, "hoist": "crane"}], **fields)
        modes = verify(case, anchors).anchor_results[0].stages[0].modes
        concrete = [each.permissible_kn for each in modes if each.mode.endswith("out")]
        return min(concrete, default=0)

    for _ in range(8):
        solid = block(0, 0, 0, *size)
        before = weakest_mode(solid)
        for _ in range(3):
            x, z, deep = (
                rng.uniform(0, length / 2),
                rng.uniform(-0.3, 0.9) * height,
                rng.uniform(3, 0.2 * width),
            )
            solid -= block(x, -1, z, x + rng.uniform(50, 600), deep, z + 0.4 * height)
            after = weakest_mode(solid)
            assert after <= before
            lowered, before = lowered + (after < before), after
    assert lowered >= 5


BEAM = lift(block(0, 0, 0, 6000, 400, 500))
PLACED = [{"anchor": "RKS-S-4.0-24", "position_mm": [x, 200, 500]} for x in (1200, 4800)]


def broken(answer):
    return {rule.rule for rule in answer.rules if not rule.ok}


def test_a_void_beneath_an_anchor_is_seen_though_no_ray_from_it_would_meet_it():
    void = block(1450, 215, 250, 1470, 235, 270)
    answer = verify(lift(block(0, 0, 0, 6000, 400, 500) - void), PLACED)
    assert (answer.anchor_results[0].edge_distance_mm, broken(answer)) == (15, {"edge_distance"})


def test_a_sling_must_pass_a_corbel():
    corbel = block(1500, 0, 499, 1900, 400, 1100)
    assert "sling_clearance" in broken(
        verify(lift(block(0, 0, 0, 6000, 400, 500) + corbel), PLACED)
    )


@pytest.mark.parametrize(("gap", "rules"), [(90, set()), (89, {"keep_out"})])
def test_a_keep_out_box_stays_clear_of_the_recess_by_the_cover(gap, rules):
    fair_face = {"from_mm": [3000, 400, 500], "to_mm": [1200 + gap, 0, 500]}
    assert broken(verify(changed(BEAM, {"/element/keep_out": [fair_face]}), PLACED)) == rules


def test_a_design_moves_out_of_a_keep_out_box():
    answer = design(
        changed(
            BEAM, {"/element/keep_out": [{"from_mm": [900, 0, 400], "to_mm": [1600, 400, 450]}]}
        )
    )
    assert (answer.verdict, 820 < answer.anchors[0].position_mm[0] < 1680) == ("pass", False)


def test_the_sides_of_coffers_adhere_and_bring_a_warning():
    slab = block(0, 0, 0, 4000, 3000, 450)
    for x in (300, 2150):
        slab -= block(x, 300, -1, x + 1550, 2700, 250)
    case = lift(slab, stages=[{"type": "demoulding", "adhesion": {"formwork": "oiled_steel"}}])
    places = [[x, y, 450] for x in (900, 3100) for y in (700, 2300)]
    answer = verify(case, [{"anchor": "RKS-P-5.0-12", "position_mm": each} for each in places])
    assert answer.element.formwork_area_m2 == 12 + 2 * 2 * (1.55 + 2.4) * 0.25
    assert "ribs_adhere_more" in [note.code for note in answer.notes]


UNEVEN_FACES = {
    "thicker at the top": lambda wall: wall.warp(
        lambda p: (p[0], p[1] + (p[1] - 100) * p[2] / 24e4, p[2])
    ),
    "thicker at one end": lambda wall: wall.warp(
        lambda p: (p[0], p[1] + (p[1] - 100) * p[0] / 4e6, p[2])
    ),
    "a rib on each face": lambda wall: wall + block(0, -30, 1150, 4000, 230, 1250),
}


@pytest.mark.parametrize("degrees", [0, 17, 38, 71])
@pytest.mark.parametrize("name", UNEVEN_FACES)
def test_a_wall_without_a_flat_face_adheres_to_its_mould_all_the_same(name, degrees):
    """The hook takes half of the weight, and half of 3 kN/m² on 9.6 m²."""
    stage = {"type": "tilt_up", "hoist": "crane", "adhesion": {"formwork": "rough_timber"}}
    stage["adhesion"]["area_m2"] = 9.6
    case = lift(UNEVEN_FACES[name](block(0, 0, 0, 4000, 200, 2400)), angle=0, stages=[stage])
    corners = [moved(point, degrees, (0, 0, 0)) for point in case["element"]["vertices_mm"]]
    case["element"]["vertices_mm"] = np.round(corners, 0 if degrees else 3).tolist()
    places = [moved((x, 100, 2400), degrees, (0, 0, 0)) for x in (800, 3200)]
    answer = verify(case, [{"anchor": "RKS-S-5.0-40", "position_mm": each} for each in places])
    half = (answer.element.weight_kn + 3 * 9.6) / 2
    assert answer.stages[0].hook_kn == pytest.approx(half, rel=0.005)


@pytest.mark.parametrize("lean", [0, 0.5, 0.9, 1.5])
def test_an_end_that_is_a_hair_askew_keeps_its_weight(lean):
    """Over an anchor, the cantilever of 1.87 m gives q l² / 2 on W = 0.0045 m³."""
    beam = block(0, 0, 0, 8000, 300, 300)
    askew = beam.warp(lambda p: (p[0] + (p[0] - 4000) / 4000 * lean * p[2] / 300, p[1], p[2]))
    anchors = [{"anchor": "RKS-S-2.5-15", "position_mm": [x, 150, 300]} for x in (1870, 6130)]
    (found,) = verify(lift(askew, angle=0), anchors).handling_stress
    assert found.stress_mpa == pytest.approx(1.3 * 2.25 * 1.87**2 / 2 / 4.5, rel=0.003)
