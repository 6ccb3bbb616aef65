"""A tilted wall whose foot is steep or pointed, or whose mesh is not exact."""

import numpy as np
import pytest

from anchorcheck.engine.core.validation import validated
from anchorcheck.engine.elements.geometry.sites import seats_of
from anchorcheck.engine.elements.placings import followed
from anchorcheck.engine.elements.reading import read_job
from anchorcheck.engine.elements.requests import ElementDesignRequest
from anchorcheck.engine.elements.statics.bending import resting_loads
from anchorcheck.engine.elements.statics.resting import resting
from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from tests.engine.elements.cases import verify
from tests.engine.elements.geometry.solids.cases import along_y, block, lift

TILT_UP = [{"type": "tilt_up", "hoist": "crane"}]


@pytest.mark.parametrize("tip", [800, 760])
def test_a_triangle_that_lies_on_its_tip_cracks_there(tip):
    """The tip bears G / 3, so the stress rises towards it, to ψ γ h² / t."""
    outline, centre = [[0, 3400], [tip, 0], [1600, 3400]], (tip + 1600) / 3
    case = {
        "element": {"type": "wall", "thickness_mm": 140, "outline_mm": outline},
        "concrete": {"cube_strength_mpa": 15},
        "rigging": {"sling_angle_deg": 15},
        "stages": TILT_UP,
        "options": {"crack_free": True},
    }
    anchors = [{"anchor": "RKS-S-1.4-16", "position_mm": [centre + x, 3400]} for x in (-350, 350)]
    answer = verify(case, anchors)
    expected = 1.3 * 25e-6 * 3400**2 / 140
    assert answer.handling_stress[0].stress_mpa == pytest.approx(
        expected, rel=0.005 if tip == 800 else 0.015
    )
    assert [rule.rule for rule in answer.rules if not rule.ok] == ["crack_free"]


@pytest.mark.parametrize("noise", [0.01, 0.1])
@pytest.mark.parametrize("seed", range(4))
def test_noise_in_a_wall_with_a_door_hides_no_stress(seed, noise):
    wall = block(0, 0, 0, 5000, 200, 2600) - block(2600, -1, -1, 3500, 201, 2100)
    case = lift(wall, angle=0, stages=TILT_UP)
    anchors = [{"anchor": "RKS-S-5.0-40", "position_mm": [x, 100, 2600]} for x in (900, 3900)]
    (exact,) = verify(case, anchors).handling_stress
    corners = np.array(case["element"]["vertices_mm"])
    corners += np.random.default_rng(seed).uniform(-noise, noise, corners.shape)
    case["element"]["vertices_mm"] = corners.tolist()
    (noisy,) = verify(case, anchors).handling_stress
    # A cut through a noisy jamb can only add to it.
    assert 0.99 < noisy.stress_mpa / exact.stress_mpa < 1.01 + 2 * noise


def test_a_lateral_pull_between_80_and_82_degrees_is_found():
    """The wall tips onto its steep foot, and is raised from there. The energy model gives 31.88."""
    outline = [(0, 0), (387, 0), (3870, 2048), (3870, 2560), (1741.5, 2560), (1741.5, 2960)]
    wall = along_y([*outline, (0, 2960)], 250) + block(0, 0, 0, 160, 950, 2960)
    places = [825.9, 125, 2960], [3130.3, 125, 2560]
    anchors = [{"anchor": "RKS-S-2.5-25", "position_mm": each} for each in places]
    answer = verify(lift(wall, angle=0, stages=TILT_UP, member="wall"), anchors)
    assert answer.anchor_results[0].stages[0].load_kn == pytest.approx(31.88, rel=0.003)


@pytest.mark.parametrize(
    ("upstands", "faces"), [([], []), ([0], ["0 / -1 / 0"]), ([340], ["0 / 1 / 0"]), ([0, 340], [])]
)
def test_a_wall_must_lie_on_the_face_of_its_upstand(upstands, faces):
    wall = block(0, 0, 0, 4000, 400, 2400)
    for y in upstands:
        wall += block(0, y, 2399, 4000, y + 60, 2600)
    anchors = [{"anchor": "RKS-S-5.0-40", "position_mm": [x, 200, 2400]} for x in (800, 3200)]
    answer = verify(lift(wall, angle=0, stages=TILT_UP), anchors)
    found = [note for note in answer.notes if note.code == "tilt_from_one_face"]
    assert [(note.severity, note.text.split("direction ")[1].split(".")[0]) for note in found] == [
        ("warning", face) for face in faces
    ]


POINTED = [(0, 1280), (930, 0), (1660, 1280), (1660, 1600), (830, 1849), (0, 1600)]
STEEP = [(0, 0), (395, 0), (3950, 2288), (3950, 2860), (0, 2860)]


def test_a_wall_that_lies_on_its_pilaster_turns_sideways_as_it_rises():
    """One sling lifts it about an edge of its hull. The energy model and statics give 9.96."""
    wall = along_y(POINTED, 300) + (along_y(POINTED, 500) ^ block(-1, -1, -1, 400, 2000, 9000))
    places = [484.4, 150, 1745.3], [983, 150, 1803.1]
    anchors = [{"anchor": "RKS-S-2.5-25", "position_mm": each} for each in places]
    answer = verify(lift(wall, angle=15, stages=TILT_UP, member="wall"), anchors)
    assert 9.96 <= answer.anchor_results[1].stages[0].load_kn < 9.96 * 1.01


def test_a_wall_also_falls_sideways_as_it_tips_onto_a_steep_foot():
    """It then stands on a corner, and one sling. The energy model and statics give 40.77."""
    anchors = [{"anchor": "RKS-S-2.5-25", "position_mm": [x, 150, 2860]} for x in (1001.1, 2443.6)]
    answer = verify(lift(along_y(STEEP, 300), angle=15, stages=TILT_UP, member="wall"), anchors)
    assert 40.77 <= answer.anchor_results[1].stages[0].free_hang.load_kn < 40.77 * 1.01


def test_a_wall_that_balances_on_the_toe_of_its_footing_bends_above_it():
    """The hook is idle while the centre is above the toe, so the wall is a leaning cantilever."""
    t, h, width, depth = 300, 1400, 700, 250
    wall = block(0, 0, 0, 2200, t, h + depth) + block(0, 0, 0, 2200, width, depth)
    anchors = [{"anchor": "RKS-S-2.5-25", "position_mm": [x, 150, h + depth]} for x in (450, 1750)]
    answer = verify(lift(wall, angle=0, stages=TILT_UP, member="wall"), anchors)
    areas, from_toe = (
        [t * h, width * depth],
        [(width - t / 2, depth + h / 2), (width / 2, depth / 2)],
    )
    lean = np.arctan2(*np.dot(areas, from_toe))
    expected = 1.3 * 25e-6 * h * (3 * h / t * np.sin(lean) - np.cos(lean))
    assert answer.handling_stress[0].stress_mpa == pytest.approx(expected, rel=0.08)


def test_a_sloping_foot_bears_over_its_whole_length():
    wall = {"type": "wall", "thickness_mm": 120}
    case = {
        "element": wall | {"outline_mm": [[0, 0], [3730, 400], [3730, 1050], [0, 1050]]},
        "concrete": {"cube_strength_mpa": 15},
        "rigging": {"sling_length_mm": 4000},
        "stages": TILT_UP,
    }
    job = read_job(validated(case, ElementDesignRequest), built_in_catalogue())
    plan, first = np.array([[[600.0, 0.0], [2800.0, 0.0]]]), np.zeros(1, np.intp)
    with np.errstate(all="ignore"):
        hanging = followed(job, seats_of(job.shape, plan, np.zeros((1, 2)))).stages[0].hanging
    on_foot = resting(job.shape.body, hanging, first, [0.0, 45.0])
    loads = resting_loads(hanging, on_foot, job.shape.cuts, first)
    bears = np.linalg.norm(loads.forces[:, 2:], axis=2) > 0
    # It lifts at one end, but has no gaps.
    assert (np.abs(np.diff(bears.astype(int))).sum(axis=1) <= 1).all()
    assert bears.sum(axis=1).min() > 10


def test_a_wall_that_rolls_about_sloping_anchors_is_followed_until_it_hangs():
    """It hangs 11° askew, so the pull stays lateral. The energy model gives 26.63 at the end."""
    element = {
        "type": "wall",
        "thickness_mm": 300,
        "outline_mm": [[0, 0], [2690, 0], [2690, 2070], [1272, 2540], [0, 2070]],
        "openings_mm": [[[1638, 0], [2438, 0], [2438, 1170], [1638, 1170]]],
        "centre_of_gravity_mm": [1165, 1625, -116],
    }
    case = {
        "element": element,
        "concrete": {"cube_strength_mpa": 25},
        "rigging": {"sling_angle_deg": 10},
        "stages": TILT_UP,
    }
    places = [395, 2215.95], [1956, 2313.29]
    answer = verify(case, [{"anchor": "RKS-S-3.0-28", "position_mm": each} for each in places])
    assert answer.anchor_results[0].stages[0].load_kn == pytest.approx(26.63, rel=0.002)
