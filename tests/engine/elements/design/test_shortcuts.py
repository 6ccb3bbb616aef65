"""What a search skips or remembers must not change what it finds."""

import msgspec
import numpy as np
import pytest
from msgspec.structs import replace

from anchorcheck.engine.core.validation import validated
from anchorcheck.engine.elements.cases import cases_for
from anchorcheck.engine.elements.cracking import bending_of
from anchorcheck.engine.elements.design.search import contest
from anchorcheck.engine.elements.design.search.bounds import least_utilisations
from anchorcheck.engine.elements.design.search.capacities import best_capacities
from anchorcheck.engine.elements.design.search.screening import _steep_enough, screen, while_tilted
from anchorcheck.engine.elements.design.search.task import counts_of, proposed, task_of
from anchorcheck.engine.elements.design.search.trials import tried
from anchorcheck.engine.elements.geometry.sites import Layouts, seats_of
from anchorcheck.engine.elements.reading import read_job
from anchorcheck.engine.elements.requests import ElementDesignRequest
from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from tests.engine.elements.cases import box, design, verify
from tests.engine.elements.design.order_book import order_book

pytestmark = pytest.mark.slow
# The places that a type finds on its slopes must not depend on the types tried with it.
GABLE = {
    "id": "gable",
    "element": {
        "type": "wall",
        "thickness_mm": 100,
        "outline_mm": [[0, 0], [3330, 0], [3330, 2530], [1551, 2830], [0, 2530]],
        "openings_mm": [box(103, 900, 656, 2130)],
    },
    "concrete": {"cube_strength_mpa": 15},
    "rigging": {"sling_length_mm": 2500},
    "stages": [{"type": "tilt_up", "hoist": "crane", "adhesion": {"formwork": "oiled_steel"}}],
}
BOOK = [*order_book(40, seed=3), GABLE]


def test_no_bound_lies_above_the_verified_utilisation():
    rng, compared, tilted = np.random.default_rng(1), 0, 0
    for order in BOOK:
        request = validated(order, ElementDesignRequest)
        task = task_of(request, job := read_job(request, built_in_catalogue()))
        best, count = best_capacities(job, task.types), counts_of(task)[0][0]
        least = least_utilisations(job, count, best, leaning=True)
        rows = np.flatnonzero(np.isfinite(least))[::3]
        with np.errstate(all="ignore"):
            proposals = next(proposed(task, count, task.types[rows]))
            if (screened := screen(job, proposals, task.types[rows], best[rows])) is None:
                continue
            placings = np.unique(rng.integers(len(screened.proposals.plan), size=8))
            bound = while_tilted(job, screened, placings).max(axis=1)[placings].ravel()
        places = screened.proposals.only(placings.repeat(len(rows)))
        anchors = np.tile(task.types[rows], len(placings))[:, None].repeat(count, 1)
        layouts = Layouts(anchors=anchors, plan=places.plan, plane_deg=places.plane_deg)
        real = tried(job, cases_for(job, layouts)).utilisation
        sound = np.isfinite(real)
        assert (bound[sound] <= real[sound] * (1 + 1e-6)).all(), order["id"]
        assert (np.tile(least[rows], len(placings))[sound] <= real[sound] * (1 + 1e-6)).all()
        compared, tilted = compared + sound.sum(), tilted + sound.sum() * bool(screened.lateral)
    assert compared > 400
    assert tilted > 50


@pytest.fixture(scope="module")
def answered():
    return [(order, design(order)) for order in BOOK]


@pytest.fixture(scope="module")
def failed(answered):
    return [(order, answer) for order, answer in answered if answer.verdict == "fail"]


def test_a_design_has_the_figures_that_verifying_it_anew_gives(answered):
    designed = [(order, answer) for order, answer in answered if answer.verdict == "pass"]
    assert len(designed) > 20
    for order, answer in designed:
        anew = verify(order, answer.anchors)
        for name in ("utilisation", "rules", "anchor_results", "handling_stress"):
            assert getattr(answer, name) == getattr(anew, name), (order["id"], name)
        for other in answer.alternatives[::4]:
            anchors = [replace(each, anchor=other.anchor) for each in answer.anchors]
            assert verify(order, anchors).utilisation == other.utilisation


def test_a_placing_that_is_dropped_as_too_flat_breaks_that_rule():
    order = GABLE | {"rigging": {"sling_angle_deg": 50}}
    job = read_job(validated(order, ElementDesignRequest), built_in_catalogue())
    plan = np.array([[(a, 0), (b, 0)] for a in range(300, 1500, 200) for b in (1900, 2400, 3000)])
    steep = _steep_enough(job, seats_of(job.shape, plan := plan * 1.0, 0 * plan[..., 0]))
    assert 0 < steep.sum() < len(steep)
    for places in plan[~steep]:
        tops = job.shape.seats(places, np.zeros(2)).points[:, [0, 2]].tolist()
        rules = verify(order, [{"anchor": "RKS-S-1.4-16", "position_mm": p} for p in tops]).rules
        assert "sling_angle" in [rule.rule for rule in rules if not rule.ok]


def test_a_suggestion_says_what_its_request_gets_when_it_is_sent_anew(failed):
    suggestions = [each for _, answer in failed for each in answer.suggestions]
    assert {"member_depth", "equaliser", "concrete_strength"} <= {s.change for s in suggestions}
    for each in suggestions:
        answer = design(msgspec.to_builtins(each.request))
        assert (answer.anchors[0].anchor, answer.utilisation) == (each.anchor, each.utilisation)


def test_the_nearest_miss_has_the_utilisation_that_verifying_it_gives(failed):
    overloaded = [(order, answer) for order, answer in failed if "Utilisation" in answer.reason]
    assert len(overloaded) > 5
    for order, answer in overloaded:
        assert f"{100 * verify(order, answer.nearest_miss).utilisation:.1f} %" in answer.reason


def test_a_search_holds_few_whole_tilts_at_once(monkeypatch):
    """Each has hundreds of poses, and some hundred placings at once took half a gigabyte."""
    lots = []

    def counted(job, placings, rows):
        lots.append(len(rows))
        return bending_of(job, placings, rows)

    monkeypatch.setattr(contest, "bending_of", counted)
    outline = [[0, 0], [4000, 300], [4000, 2400], [0, 2400]]
    sloping = {"type": "wall", "thickness_mm": 200, "outline_mm": outline}
    order = GABLE | {"element": sloping, "rigging": {"sling_angle_deg": 0}}
    answer = design(order)
    assert sum(lots) > 10
    assert max(lots) <= 3
    assert answer.handling_stress == verify(order, answer.anchors).handling_stress
