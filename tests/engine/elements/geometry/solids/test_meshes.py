"""Meshes as programs export them, and those that are no solid."""

import random

import numpy as np
import pytest

from anchorcheck import InputError
from anchorcheck.engine.elements.requests import MAX_TRIANGLES
from tests.engine.elements.cases import verify
from tests.engine.elements.geometry.solids.cases import block, lift
from tests.support.examples import changed

CASE = lift(block(0, 0, 0, 6000, 400, 500) + block(2800, 0, 499, 3200, 400, 700))
MESH = CASE["element"]
VERTICES, TRIANGLES = np.array(MESH["vertices_mm"]), np.array(MESH["triangles"])
LOOSE = VERTICES[TRIANGLES].reshape(-1, 3), np.arange(TRIANGLES.size).reshape(-1, 3)


def checked(vertices, triangles, shift=(0, 0, 0), **fields):
    mesh = {
        "type": "solid",
        "vertices_mm": np.add(vertices, shift).tolist(),
        "triangles": np.array(triangles).tolist(),
    }
    places = [np.add([x, 200, 500], shift).tolist() for x in (1200, 4800)]
    anchors = [{"anchor": "RKS-S-4.0-24", "position_mm": place} for place in places]
    return verify(CASE | {"element": mesh | fields}, anchors)


def with_a_t_junction():
    """One triangle is halved, and its neighbour is not."""
    (a, b, c), new = TRIANGLES[0], len(VERTICES)
    return np.vstack([VERTICES, (VERTICES[a] + VERTICES[b]) / 2]), [
        [a, new, c],
        [new, b, c],
        *TRIANGLES[1:],
    ]


def with_a_sliver():
    vertices, triangles = with_a_t_junction()
    return vertices, [*triangles, [*TRIANGLES[0, :2], len(VERTICES)], [0, 0, 1]]


FLIPS = random.Random(1).choices([1, -1], k=len(TRIANGLES))
EXPORTS = {
    "vertices for each face": LOOSE,
    "with noise": (
        LOOSE[0] + np.random.default_rng(1).uniform(-0.004, 0.004, LOOSE[0].shape),
        LOOSE[1],
    ),
    "inside out": (VERTICES, TRIANGLES[:, ::-1]),
    "wound at random": (
        VERTICES,
        [each[::way] for each, way in zip(TRIANGLES, FLIPS, strict=True)],
    ),
    "a T-junction": with_a_t_junction(),
    "slivers": with_a_sliver(),
    "one face twice": (VERTICES, [*TRIANGLES, TRIANGLES[0]]),
    "both sides": (VERTICES, [*TRIANGLES, *TRIANGLES[:, ::-1]]),
    "an unused vertex": (np.vstack([VERTICES, [9e8, 0, 0]]), TRIANGLES),
    "far from the origin": (VERTICES, TRIANGLES, (4.5e8, 5.7e9, 12_000)),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_every_export_gives_the_same_answer(name):
    found, expected = checked(*EXPORTS[name]), checked(VERTICES, TRIANGLES)
    assert (found.verdict, found.utilisation) == ("pass", expected.utilisation)
    assert found.element.volume_m3 == pytest.approx(1.232, abs=1e-4)


def pierced():
    """A corner of the corbel is pushed down through the underside."""
    vertices = VERTICES.copy()
    vertices[vertices[:, 2].argmax()] = [3000, 200, -300]
    return vertices, TRIANGLES


def twice(shift):
    return np.vstack([VERTICES, VERTICES + shift]), np.vstack(
        [TRIANGLES, TRIANGLES + len(VERTICES)]
    )


@pytest.mark.parametrize(
    ("mesh", "pointer", "code"),
    [
        ((VERTICES, TRIANGLES[1:]), "/element/triangles", "open_mesh"),
        (pierced(), "/element/triangles", "self_crossing"),
        (twice([0, 900, 0]), "/element/triangles", "not_one_piece"),
        (twice([10, 30, 50]), "/element/triangles", "not_one_piece"),
        ((VERTICES / 1000, TRIANGLES), "/element/vertices_mm", "not_millimetres"),
        ((VERTICES / 304.8, TRIANGLES), "/element/vertices_mm", "not_millimetres"),
        ((VERTICES * 1000, TRIANGLES), "/element/vertices_mm", "out_of_range"),
        ((VERTICES * [1, 1, 0], TRIANGLES), "/element/vertices_mm", "no_volume"),
        (
            (VERTICES, [*TRIANGLES[:3], [0, 1, len(VERTICES)]]),
            "/element/triangles/3",
            "out_of_range",
        ),
        ((VERTICES, [[0, 1, 2]] * (MAX_TRIANGLES + 1)), "/element/triangles", "too_long"),
    ],
)
def test_what_is_no_solid_is_refused_with_its_cause(mesh, pointer, code):
    with pytest.raises(InputError) as refused:
        checked(*mesh)
    assert [(each.pointer, each.code) for each in refused.value.errors] == [(pointer, code)]


@pytest.mark.parametrize(
    ("position", "code"),
    [
        ([1200, 200], "conflict"),
        ([1200, 200, 480], "anchor_outside"),
        ([1200, 500, 500], "anchor_outside"),
    ],
)
def test_an_anchor_stands_on_the_top(client, position, code):
    case = changed(CASE, {"/anchors": [{"anchor": "RKS-S-4.0-24", "position_mm": position}]})
    response = client.post("/elements/verify", json=case)
    (error,) = response.json()["errors"]
    assert (response.status_code, error["pointer"], error["code"]) == (
        422,
        "/anchors/0/position_mm",
        code,
    )


def test_the_member_is_echoed_and_a_guess_is_noted():
    def noted(answer):
        return answer.element.member, "member_inferred" in [note.code for note in answer.notes]

    assert noted(checked(VERTICES, TRIANGLES)) == ("beam", True)
    assert noted(checked(VERTICES, TRIANGLES, member="wall")) == ("wall", False)
