"""Verifies the anchors of one element, each with the engine behind `/verify`."""

import math
from dataclasses import dataclass
from itertools import islice

import numpy as np

from anchorcheck.engine.checks import VERDICTS, shown_rules, verdict_index
from anchorcheck.engine.columns import unstack
from anchorcheck.engine.elements import notes
from anchorcheck.engine.elements.answers import (
    AnchorResult,
    ElementResult,
    ElementStageResult,
    Sling,
)
from anchorcheck.engine.elements.cases import LayoutCases, cases_for
from anchorcheck.engine.elements.drawing import DrawnAnchor, draw
from anchorcheck.engine.elements.job import Job, read_job, require_count
from anchorcheck.engine.elements.parts import parts_list
from anchorcheck.engine.elements.placements import placements_of, read_layout
from anchorcheck.engine.elements.requests import ElementLift, ElementVerifyRequest
from anchorcheck.engine.elements.sites import Layouts
from anchorcheck.engine.elements.statics import most_uneven
from anchorcheck.engine.formula import ABSENT, given, highest
from anchorcheck.engine.lifting.actions import UNIT_WEIGHT
from anchorcheck.engine.lifting.assess import Assessment, assess
from anchorcheck.engine.lifting.catalogue import Anchor, Catalogue
from anchorcheck.engine.lifting.products import clutch_of
from anchorcheck.engine.lifting.records import SLAB, WALL, Handling, Site
from anchorcheck.engine.lifting.verify import all_rules, presumed_reinforcement, stage_result
from anchorcheck.engine.lifting.wording import worded_notes
from anchorcheck.engine.results import Note, rounded_down, rounded_up, shown_utilisation
from anchorcheck.engine.trace import steps_concern, unrecorded

_UNEQUAL_SLINGS_MM = 20.0
# Of the length. Here the hogging moment is 2.6 times that at 0.207 L.
_LONG_OVERHANG = 1 / 3


@dataclass(frozen=True, slots=True)
class _Checked:
    anchor: Anchor
    site: Site
    handlings: list[Handling]
    assessment: Assessment
    utilisation: float
    result: AnchorResult


def _check_anchors(job: Job, cases: LayoutCases, catalogue: Catalogue) -> list[_Checked]:
    columns, hangs, stage_count = cases.columns, bool(cases.hangs[0]), len(job.stages)
    count = len(columns.anchors)
    all_handlings = iter(unstack(columns.stages, count * stage_count))
    places = zip(unstack(columns.sites, count), unstack(columns.bodies, count), strict=True)
    checked = []
    for index, (site, body) in enumerate(places):
        anchor = catalogue.anchors[columns.anchors[index]]
        handlings = list(islice(all_handlings, stage_count))
        size, minima = anchor.size, anchor.minima[site.member]
        steps_concern(anchor=index)
        if hangs:
            assessment = assess(size, minima, site, body, handlings, anchor=index)
        else:
            # Only the rules are of use, so no load may be worked out from impossible shares.
            body.centre_of_gravity_height = body.height = body.weight = ABSENT
            with unrecorded():
                assessment = assess(size, minima, site, body, handlings)
        stages = [
            stage_result(planned.name, handling, stage)
            for planned, handling, stage in zip(
                job.stages, handlings, assessment.stages, strict=True
            )
            if hangs
        ]
        utilisation, governing = highest([stage.utilisation for stage in assessment.stages])
        result = AnchorResult(
            shown_utilisation(utilisation),
            stages[governing].governing_mode if hangs else None,
            governing if given(utilisation) else None,
            rounded_down(site.edge, 10),
            rounded_down(site.end, 10),
            rounded_down(site.spacing, 10) if given(site.spacing) else None,
            rounded_down(site.wall_height if site.member == WALL else site.depth, 10),
            round(abs(float(cases.around.lean_deg[0, index])), 2),
            stages,
            clutch_of(anchor),
            presumed_reinforcement(anchor, site.member, assessment.stages),
        )
        checked.append(_Checked(anchor, site, handlings, assessment, utilisation, result))
    return checked


def _stage_result(index: int, cases: LayoutCases, checked: list[_Checked]) -> ElementStageResult:
    assessed = [each.assessment.stages[index] for each in checked]
    utilisation, governing = highest([stage.utilisation for stage in assessed])
    if not given(utilisation):
        _, governing = highest([stage.load for stage in assessed])
    worst, handling = checked[governing].result.stages[index], checked[governing].handlings[index]
    vertical = assessed[governing].load * math.cos(math.radians(handling.plumb_angle))
    hook = vertical / handling.load_share

    hung = cases.hangings[index].slings
    shares = hung.shares[0, most_uneven(hung.shares)[0]].tolist()
    slings = [
        Sling(
            round(share, 6),
            rounded_up(hook * share),
            rounded_up(hook * share / math.cos(math.radians(angle))),
            round(angle, 3),
            round(length, 1) if 0 < length < 1e7 else None,
        )
        for share, angle, length in zip(
            shares, hung.plumb_deg[0].tolist(), hung.lengths[0].tolist(), strict=True
        )
    ]
    figures = worst.permissible_kn, worst.utilisation, worst.governing_mode
    return ElementStageResult(
        *(worst.type, worst.name, governing, worst.load_kn, worst.direction),
        worst.load_bearing_anchors,
        *(figures if given(utilisation) else (None, None, None)),
        round(handling.adhesion_area, 4) if given(handling.adhesion_area) else None,
        rounded_up(hook),
        slings,
    )


def _notes(
    case: ElementLift,
    job: Job,
    layout: Layouts,
    cases: LayoutCases,
    stages: list[ElementStageResult],
) -> list[Note]:
    shape, hanging, found = job.shape, cases.hangings[0], []
    if case.element.weight_kn is not None or case.element.mass_kg is not None:
        found.append(notes.OWN_WEIGHT(ratio=shape.weight / shape.volume / UNIT_WEIGHT))
    lengths = ([sling.length_mm or 0.0 for sling in stage.slings] for stage in stages)
    if any(max(each) - min(each) > _UNEQUAL_SLINGS_MM for each in lengths):
        found.append(notes.SLINGS_UNEQUAL())
    if np.abs(cases.around.lean_deg).max() > 0.5:
        found.append(notes.SLOPING_EDGE())
    if shape.eccentricity and stages:
        found.append(notes.HANGS_ASKEW(angle=float(hanging.lateral_deg.max())))
    if len(cases.columns.anchors) == 1 or (shape.member == SLAB and hanging.in_line.any()):
        found.append(notes.FREE_TO_SWING())
    along = layout.plan[0, :, 0] / shape.length
    overhang = float(max(along.min(), 1 - along.max()))
    if shape.member != SLAB and len(along) > 1 and overhang > _LONG_OVERHANG:
        found.append(notes.LONG_OVERHANG(share=overhang))
    return found


def _drawing(job: Job, layout: Layouts, cases: LayoutCases, anchors: list[Anchor]) -> str:
    # A beam's anchors lean across it, which its elevation does not show.
    angles = cases.around.lean_deg if job.shape.member == WALL else layout.plane_deg
    places = layout.plan[0].tolist(), cases.around.heights[0].tolist(), angles[0].tolist()
    return draw(job.shape, list(map(DrawnAnchor, anchors, *places)))


def verify_layout(
    case: ElementLift, job: Job, layout: Layouts, catalogue: Catalogue
) -> ElementResult:
    cases = cases_for(job, layout, catalogue)
    checked = _check_anchors(job, cases, catalogue)
    anchors, results = [each.anchor for each in checked], [each.result for each in checked]
    stages = [_stage_result(i, cases, checked) for i in range(len(job.stages)) if cases.hangs[0]]
    rules = [
        rule
        for index, hanging in enumerate(cases.hangings)
        for checks in unstack(hanging.checks, 1)
        for rule in shown_rules(checks, index)
    ]
    found = _notes(case, job, layout, cases, stages)
    for index, each in enumerate(checked):
        rules += all_rules(each.assessment, index)
        found += worded_notes(each.anchor, each.site, each.assessment.stages)
    utilisation, governing = highest([each.utilisation for each in checked])
    rules_hold = all(rule.ok for rule in rules)
    return ElementResult(
        id=case.id,
        verdict=VERDICTS[verdict_index(rules_hold, True, utilisation)],
        utilisation=shown_utilisation(utilisation),
        governing_mode=results[governing].governing_mode,
        rules=rules,
        notes=list(dict.fromkeys(found)),
        basis=catalogue.basis,
        governing_stage=results[governing].governing_stage,
        governing_anchor=governing if given(utilisation) else None,
        element=job.shape.properties,
        anchors=placements_of(job.shape, layout, catalogue),
        anchor_results=results,
        stages=stages,
        parts=parts_list(anchors, results),
        currency=catalogue.title.currency,
        drawing_svg=_drawing(job, layout, cases, anchors),
    )


def verify_element(case: ElementVerifyRequest, catalogue: Catalogue) -> ElementResult:
    job = read_job(case)
    require_count(job, len(case.anchors), "the list of anchors")
    return verify_layout(case, job, read_layout(job.shape, case.anchors, catalogue), catalogue)
