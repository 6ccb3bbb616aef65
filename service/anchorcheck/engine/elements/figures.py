"""The figures of one layout: each anchor's check, and each stage's slings."""

import math
from itertools import islice

from msgspec import Struct
from msgspec.structs import replace

from anchorcheck.engine.core.columns import unstack
from anchorcheck.engine.core.formula import ABSENT, given, highest
from anchorcheck.engine.core.results import rounded_down, rounded_up, shown_utilisation
from anchorcheck.engine.core.trace import steps_concern, unrecorded
from anchorcheck.engine.elements.answers import AnchorResult, ElementStageResult, Sling
from anchorcheck.engine.elements.cases import LayoutCases
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.rules import sling_lengths
from anchorcheck.engine.elements.statics.body import UP, Rig
from anchorcheck.engine.elements.statics.pulls import angle_between
from anchorcheck.engine.lifting.answers import FreeHang
from anchorcheck.engine.lifting.assess import Assessment
from anchorcheck.engine.lifting.catalogue.anchors import Anchor
from anchorcheck.engine.lifting.catalogue.products import clutch_of
from anchorcheck.engine.lifting.method.actions import hook_load
from anchorcheck.engine.lifting.method.records import WALL
from anchorcheck.engine.lifting.reading import LiftRecords
from anchorcheck.engine.lifting.verify import (
    assess_lift,
    governing_of,
    presumed_reinforcement,
    stage_results,
)


class Checked(Struct, frozen=True, kw_only=True):
    anchor: Anchor
    records: LiftRecords
    assessment: Assessment
    utilisation: float
    result: AnchorResult


def check_anchors(job: Job, cases: LayoutCases) -> list[Checked]:
    columns, hangs = cases.columns, bool(cases.placings.hang[0])
    count, per_anchor = len(columns.anchors), int(columns.counts[0])
    all_handlings = iter(unstack(columns.handlings, count * per_anchor))
    places = zip(unstack(columns.sites, count), unstack(columns.lifted, count), strict=True)
    names, checked = [stage.name for stage in job.stages], []
    leans = angle_between(cases.placings.seats.axes[0], UP)
    for index, (site, lifted) in enumerate(places):
        anchor = job.catalogue.anchors[columns.anchors[index]]
        handlings = list(islice(all_handlings, per_anchor))
        records = LiftRecords(site=site, lifted=lifted, handlings=handlings)
        steps_concern(anchor=index)
        if hangs:
            assessment = assess_lift(anchor, records, anchor=index)
        else:
            # Only the rules are of use, so no load may be worked out from impossible shares.
            lifted.weight = ABSENT
            with unrecorded():
                assessment = assess_lift(anchor, records)
        governing = governing_of(handlings, assessment)
        beneath = site.wall_height if site.member == WALL else site.depth
        result = AnchorResult(
            utilisation=shown_utilisation(governing.utilisation),
            governing_mode=governing.mode,
            governing_stage=governing.stage,
            limited_by=governing.limited_by,
            edge_distance_mm=rounded_down(site.edge, 10),
            end_distance_mm=rounded_down(site.end, 10),
            spacing_mm=rounded_down(site.spacing, 10) if given(site.spacing) else None,
            concrete_beneath_mm=rounded_down(beneath, 10),
            axis_angle_deg=round(float(leans[index]), 2),
            stages=stage_results(names, handlings, assessment) if hangs else [],
            clutch=clutch_of(anchor),
            reinforcement=presumed_reinforcement(anchor, site.member, assessment.stages),
        )
        checked.append(
            Checked(
                anchor=anchor,
                records=records,
                assessment=assessment,
                utilisation=governing.utilisation,
                result=result,
            )
        )
    return checked


def _governing_anchor(checked: list[Checked], row: int) -> tuple[int, bool]:
    """And whether all are within the method. If not, it is the most loaded one."""
    assessed = [each.assessment.stages[row] for each in checked]
    utilisation, governing = highest([stage.utilisation for stage in assessed])
    if not given(utilisation):
        _, governing = highest([stage.load for stage in assessed])
    return governing, given(utilisation)


def _free_hang(index: int, checked: list[Checked]) -> FreeHang | None:
    for row, handling in enumerate(checked[0].records.handlings):
        if handling.is_free_hang and handling.stage == index:
            governing, within_method = _governing_anchor(checked, row)
            found = checked[governing].result.stages[index].free_hang
            if found is None or within_method:
                return found
            none = dict.fromkeys(["permissible_kn", "utilisation", "limited_by", "governing_mode"])
            return replace(found, modes=[], **none)
    return None


def _slings(job: Job, index: int, cases: LayoutCases) -> tuple[float, list[Sling]]:
    """The force on the hook, and the slings at that moment."""
    planned, statics = job.stages[index], cases.placings.stages[index]
    pose = statics.pulls.shown
    whole = replace(
        planned.handling,
        tilting_share=float(pose.hook_share[0]),
        adhesion_share=float(pose.adhesion_share[0]),
    )
    with unrecorded():
        hook = hook_load(whole, job.shape.weight)
    lengths = sling_lengths(statics.hanging, planned.rig)[0].tolist()
    return hook, [
        Sling(
            share=round(share, 6),
            vertical_kn=rounded_up(hook * share),
            force_kn=rounded_up(hook * share / math.cos(math.radians(angle))),
            angle_deg=round(angle, 3),
            length_mm=round(length, 1) if length < 1e6 else None,
        )
        for share, angle, length in zip(
            pose.shares[0].tolist(), pose.plumb_deg[0].tolist(), lengths, strict=True
        )
    ]


def gear_of(rig: Rig, count: int) -> list[str]:
    return ["spreader"] * (rig.angle_deg == 0 and count > 1) + ["equaliser"] * (
        rig.equalised and count > 2
    )


def stage_result(
    job: Job, index: int, cases: LayoutCases, checked: list[Checked]
) -> ElementStageResult:
    governing, within_method = _governing_anchor(checked, index)
    worst, area = checked[governing].result.stages[index], job.stages[index].handling.adhesion_area
    hook, slings = _slings(job, index, cases)
    return ElementStageResult(
        type=worst.type,
        name=worst.name,
        governing_anchor=governing,
        load_kn=worst.load_kn,
        direction=worst.direction,
        load_bearing_anchors=worst.load_bearing_anchors,
        permissible_kn=worst.permissible_kn if within_method else None,
        utilisation=worst.utilisation if within_method else None,
        governing_mode=worst.governing_mode if within_method else None,
        limited_by=worst.limited_by if within_method else None,
        free_hang=_free_hang(index, checked),
        adhesion_area_m2=round(area, 4) if given(area) else None,
        gear=gear_of(job.stages[index].rig, len(checked)),
        hook_kn=rounded_up(hook),
        slings=slings,
    )
