"""Clipped triangles against a boolean: the band is concrete up to its end, and no further."""

import random

import numpy as np
import pytest

from anchorcheck.engine.elements.geometry.solids.faces import Top, frame_on
from anchorcheck.engine.elements.geometry.solids.meshes import triangles_of
from anchorcheck.engine.elements.geometry.solids.surroundings import Surroundings, seen_from
from tests.engine.elements.geometry.solids.cases import PIECES, block, stair

SOLIDS = PIECES | {
    "stair": stair(150),
    "skin": block(0, 0, 0, 900, 900, 300) - block(99, 99, 9, 800, 800, 299),
}


def seats(solid, rng):
    triangles = triangles_of(solid)
    top, (length, width, _) = Top(solid, triangles), triangles.max(axis=(0, 1))
    plan = np.array([(rng.uniform(0, length), rng.uniform(0, width)) for _ in range(40)])
    for (x, y), face, z in zip(plan, *top.at(plan), strict=True):
        if face >= 0:
            turn = rng.choice([0, np.pi / 2, rng.uniform(0, 6)])
            along = np.array([np.cos(turn), np.sin(turn), 0])
            yield frame_on(top.faces[face].normal, along), np.array([x, y, z])


def has_air(local, behind, ahead, y, depth):
    return (block(-behind, -y, -depth, ahead, y, -2) - local).volume() > 1e-7


@pytest.mark.parametrize("name", SOLIDS)
def test_a_band_ends_where_a_boolean_finds_air(name):
    rng, solid, compared = random.Random(name), SOLIDS[name], 0
    for frame, point in seats(solid, rng):
        around = Surroundings(solid, triangles_of(solid), frame, point)
        local = seen_from(solid, frame, point)
        x, y, z = (rng.uniform(5, rng.choice([60, 400])) for _ in range(3))
        (ahead, behind), edge, depth = around.ends(y, z), around.edge(x, z), around.depth(x, y)
        for found, band in (
            (ahead, lambda to, y=y, z=z: (0, to, y - 0.02, z - 0.02)),
            (behind, lambda to, y=y, z=z: (to, 0, y - 0.02, z - 0.02)),
            (edge, lambda to, x=x, z=z: (x - 0.02, x - 0.02, to, z - 0.02)),
            (depth, lambda to, x=x, y=y: (x - 0.02, x - 0.02, y - 0.02, max(to, 2.1))),
        ):
            assert has_air(local, *band(found + 0.1))
            assert found == 0 or not has_air(local, *band(found - 0.01))
            compared += found > 0
    assert compared > 10


@pytest.mark.parametrize("name", SOLIDS)
def test_depths_that_share_their_air_have_the_same(name):
    solid, rng = SOLIDS[name], random.Random(name)
    depths = np.array([100, 150, 220, 400, *(rng.uniform(3, 900) for _ in range(8)), 9000])
    points = np.array([(rng.uniform(-3000, 3000), rng.uniform(-900, 900)) for _ in range(300)])
    along = np.tile([1.0, 0.0], (300, 1))
    for face in Top(solid, triangles_of(solid)).faces[:3]:
        for pair in zip(depths, face.depths_alike(depths), strict=True):
            own, shared = (np.array(face.air(each).reach(points, along, 30.0)) for each in pair)
            assert own == pytest.approx(shared, abs=0.011)
