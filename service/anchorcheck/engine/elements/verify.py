"""Verifies the anchors of one element, each with the engine behind `/verify`."""

import math
from typing import NamedTuple

from msgspec.structs import replace

from anchorcheck.engine.core.checks import PASS, VERDICTS, shown_rules, verdict_index
from anchorcheck.engine.core.columns import unstack
from anchorcheck.engine.core.formula import given, highest
from anchorcheck.engine.core.results import Note, Rule, rounded_down, rounded_up
from anchorcheck.engine.elements.answers import ElementResult, HandlingStress
from anchorcheck.engine.elements.cases import LayoutCases, cases_for
from anchorcheck.engine.elements.cracking import Bending, Stress, bending_of, stresses
from anchorcheck.engine.elements.drawing.bars import DrawnAnchor
from anchorcheck.engine.elements.drawing.room import with_room
from anchorcheck.engine.elements.drawing.views import DrawnGear, Scene, draw
from anchorcheck.engine.elements.equilibrium import record_equilibrium
from anchorcheck.engine.elements.figures import Checked, check_anchors, stage_result
from anchorcheck.engine.elements.findings import (
    bars_in_keep_out,
    flattest_sling,
    of_element,
    warnings_first,
)
from anchorcheck.engine.elements.geometry.sites import Layouts
from anchorcheck.engine.elements.parts import parts_list
from anchorcheck.engine.elements.reading import (
    Job,
    placements_of,
    read_job,
    read_layout,
    require_count,
)
from anchorcheck.engine.elements.requests import ElementLift, ElementVerifyRequest
from anchorcheck.engine.elements.rules import CRACK_FREE, KEEP_OUT
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.engine.lifting.note_figures import Placed, notes_of_all
from anchorcheck.engine.lifting.verify import all_rules
from anchorcheck.words.language import Text


def scene_of(job: Job, cases: LayoutCases, checked: list[Checked], found: list[Stress]) -> Scene:
    seats, stages = cases.placings.seats, cases.placings.stages
    # The flattest slings decide the loops, and are the ones to look out for.
    hanging = max((stage.hanging for stage in stages), key=flattest_sling)
    hook = hanging.slung.hook
    anchors = [
        DrawnAnchor(
            anchor=each.anchor,
            point=seats.points[0, index],
            axis=seats.axes[0, index],
            along=seats.along[0, index],
            pull=hanging.directions[0, index],
            edge=each.result.edge_distance_mm,
            beneath=each.result.concrete_beneath_mm,
            reinforcement=each.result.reinforcement,
        )
        for index, each in enumerate(checked)
    ]
    gear = DrawnGear(hook=hook if hook is None else hook[0], flattest_deg=flattest_sling(hanging))
    return Scene(
        shape=job.shape,
        anchors=anchors,
        gear=gear if cases.placings.hang[0] else None,
        cracks=[each.point for each in found if each.cracks],
        cover=job.cover,
    )


def _rules(job: Job, cases: LayoutCases, checked: list[Checked], found: list[Stress]) -> list[Rule]:
    rules = [
        rule
        for index, stage in enumerate(cases.placings.stages)
        for checks in unstack(stage.checks, 1)
        for rule in shown_rules(checks, index)
    ]
    for index, each in enumerate(found if job.crack_free else []):
        rules += shown_rules([CRACK_FREE.at_most(each.stress, each.strength)], index)
    needs = job.needs.only(cases.columns.anchors)
    apart = job.shape.kept_out_by(cases.placings.seats.flat(), needs).tolist()
    for index, anchor in enumerate(checked):
        clear = KEEP_OUT.at_least(apart[index], float(needs.radius[index]), apart[index] < math.inf)
        rules += all_rules(anchor.records.handlings, anchor.assessment, index)
        rules += shown_rules([clear], None, index)
    return rules


def _shown(job: Job, found: Stress) -> HandlingStress:
    """The rounding never hides a crack, nor shows one that is not there."""
    stress, strength = rounded_up(found.stress, 1000), rounded_down(found.strength, 1000)
    return HandlingStress(
        stress_mpa=stress if found.cracks else min(stress, strength),
        strength_mpa=strength,
        position_mm=[round(value) + 0.0 for value in job.shape.coordinates(found.point)],
    )


class Verified(NamedTuple):
    """The answer still lacks its drawing."""

    result: ElementResult
    scene: Scene
    cases: LayoutCases
    # The notes that any other anchors in the same places would have too.
    of_element: list[Note]


class WorkedOut(NamedTuple):
    """What a search knows of a layout already."""

    cases: LayoutCases
    # With the layout's row in it.
    bending: tuple[Bending, int] | None = None
    # Nobody builds a miss, so it is screened for cracks only where they are a rule.
    is_miss: bool = False


def _stresses(job: Job, cases: LayoutCases, known: WorkedOut | None) -> list[Stress]:
    if known and known.is_miss and not job.crack_free:
        return []
    if known and known.bending:
        return stresses(job, *known.bending)
    return stresses(job, bending_of(job, cases.placings, cases.placing), 0)


def verify_layout(
    case: ElementLift, job: Job, layout: Layouts, known: WorkedOut | None = None
) -> Verified:
    cases = known.cases if known else cases_for(job, layout)
    if hangs := bool(cases.placings.hang[0]):
        record_equilibrium(job, cases.placings)
    checked = check_anchors(job, cases)
    anchors, results = [each.anchor for each in checked], [each.result for each in checked]
    stages = [stage_result(job, i, cases, checked) for i in range(len(job.stages)) if hangs]
    found = _stresses(job, cases, known) if hangs else []
    rules, shown = _rules(job, cases, checked, found), [_shown(job, each) for each in found]
    utilisation, governing = highest([each.utilisation for each in checked])
    within_method = all(rule.ok for rule in rules)
    verdict = verdict_index(within_method, True, utilisation)
    shared = of_element(case, job, cases, stages, shown)
    placed = [
        Placed(
            anchor=each.anchor,
            site=each.records.site,
            findings=[stage.finding for stage in each.assessment.stages],
        )
        for each in checked
    ]
    scene = scene_of(job, cases, checked, found)
    notes = [*shared, *notes_of_all(placed, verdict == PASS)]
    notes += bars_in_keep_out(case, job, scene.anchors) if hangs else []
    worst = results[governing] if within_method and given(utilisation) else None
    result = ElementResult(
        id=case.id,
        verdict=VERDICTS[verdict],
        utilisation=worst.utilisation if worst else None,
        governing_mode=worst.governing_mode if worst else None,
        rules=rules,
        notes=warnings_first(notes),
        basis=job.catalogue.basis,
        governing_stage=worst.governing_stage if worst else None,
        governing_anchor=governing if worst else None,
        limited_by=worst.limited_by if worst else None,
        element=job.shape.properties,
        anchors=placements_of(job, layout),
        anchor_results=results,
        stages=stages,
        handling_stress=shown,
        parts=parts_list(anchors, results),
        currency=job.catalogue.title.currency,
        drawing_svg="",
    )
    return Verified(result=result, scene=scene, cases=cases, of_element=shared)


def verify_element(case: ElementVerifyRequest, catalogue: Catalogue) -> ElementResult:
    job = read_job(case, catalogue)
    require_count(job, len(case.anchors), Text("the list of anchors", "die Liste der Anker")())
    layout = read_layout(job, case.anchors)
    verified = verify_layout(case, job, layout)
    scene = with_room(verified.scene, case.options, job, layout)
    return replace(verified.result, drawing_svg=draw(scene))
