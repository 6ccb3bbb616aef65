"""Decides which notes an element as a whole gets."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from anchorcheck.engine.core.results import Note
from anchorcheck.engine.elements import notes
from anchorcheck.engine.elements.answers import ElementStageResult, HandlingStress
from anchorcheck.engine.elements.cases import LayoutCases
from anchorcheck.engine.elements.drawing.bars import DrawnAnchor, lines_of
from anchorcheck.engine.elements.geometry.shape import Shape
from anchorcheck.engine.elements.geometry.solids.keep_out import boxes_met
from anchorcheck.engine.elements.placings import Placings, blocked_faces
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.requests import ElementLift, SolidShape
from anchorcheck.engine.elements.statics.body import UP, Array, cross
from anchorcheck.engine.elements.statics.equal_slings import EQUAL_WITHIN_MM
from anchorcheck.engine.elements.statics.hanging import Hanging
from anchorcheck.engine.elements.statics.pulls import angle_between
from anchorcheck.engine.lifting import notes as lifting_notes
from anchorcheck.engine.lifting.method.actions import UNIT_WEIGHT
from anchorcheck.engine.lifting.method.records import BEAM, SLAB
from anchorcheck.engine.lifting.notes import ADHESION_AREA_SMALL
from anchorcheck.words.vocabulary import vocabulary

# Of the length. Here the hogging moment is 2.6 times that at 0.207 L.
LONG_OVERHANG = 1 / 3
# The mould touches this many times the area in plan.
_RIBBED = 1.2
_LEAST_PART_OF_FACE = 0.9
# Any less below its anchors, a body that the gear leaves free rolls by 10° with the tolerance.
_SHALLOW_MM = 30.0
_NOTICEABLE_ROLL_DEG = 1.0
# At this lean, a beam on two 30° chains puts 6 % more on its lower anchor.
_NOTICEABLE_LEAN_DEG = 2.0


def flattest_sling(hanging: Hanging) -> float:
    """Of the first placing, from the vertical."""
    return float(angle_between(hanging.directions[0], hanging.up[0]).max())


def overhang(shape: Shape, plan: Array) -> Array:
    """Beyond the outer anchors of each placing, as a part of the length."""
    along = (plan @ shape.axes[0] - shape.bounds[0, 0]) / shape.length
    longer: Array = np.maximum(along.min(axis=-1), 1 - along.max(axis=-1))
    return longer


def warnings_first(found: list[Note]) -> list[Note]:
    """Each once, and no note beside a warning of the same code."""
    warned = [note for note in found if note.severity == "warning"]
    codes = {note.code for note in warned}
    return list(dict.fromkeys(warned + [note for note in found if note.code not in codes]))


def _balance_notes(placings: Placings) -> list[Note]:
    found = []
    roll = max(float(stage.hanging.roll_deg[0]) for stage in placings.stages)
    if roll >= _NOTICEABLE_ROLL_DEG:
        found.append(notes.HANGS_ASKEW(angle=roll))
    tilt = max(float(angle_between(stage.hanging.up[0], UP)) for stage in placings.stages)
    if tilt >= _NOTICEABLE_ROLL_DEG:
        found.append(notes.HANGS_TILTED(angle=tilt))
    on_spreader = [stage for stage in placings.stages if stage.hanging.slung.hook is None]
    heights = [
        float(each.top_heaviness[0])
        for each in (stage.hanging for stage in placings.stages)
        if not each.slung.in_line[0] and (each.slung.hook is None or each.slung.equalised)
    ]
    if (height := max(heights, default=-math.inf)) > -_SHALLOW_MM:
        found.append(notes.TOP_HEAVY(height=max(height, 0)))
    leans = [float(stage.tilting.spreader_lean_deg[0]) for stage in on_spreader if stage.tilting]
    if (lean := max(leans, default=0)) >= _NOTICEABLE_LEAN_DEG:
        found.append(notes.SPREADER_LEANS(angle=lean))
    return found


def _face_notes(job: Job, placings: Placings) -> list[Note]:
    """The face that the slings cannot be pulled towards must be the lower one."""
    found, seats = [], placings.seats
    for stage, statics in zip(job.stages, placings.stages, strict=True):
        blocked = [
            bool(np.any(each.applies)) for each in blocked_faces(job, stage, statics.hanging)
        ]
        if sum(blocked) == 1:
            across = cross(seats.axes[0, 0], seats.along[0, 0]) * (1 if blocked[0] else -1)
            start, end = (job.shape.coordinates(each * across) for each in (0, 1))
            parts = (f"{round(b - a, 2) + 0.0:g}" for a, b in zip(start, end, strict=True))
            found.append(notes.TILT_FROM_ONE_FACE(direction=" / ".join(parts)))
    return found


def _crack_notes(stresses: list[HandlingStress]) -> list[Note]:
    """The worst stage at each place."""
    cracked = [
        (n, each) for n, each in enumerate(stresses, 1) if each.stress_mpa > each.strength_mpa
    ]
    cracked.sort(key=lambda pair: (pair[1].stress_mpa - pair[1].strength_mpa, -pair[0]))
    at_places = {
        " / ".join(f"{v:.10g}" for v in each.position_mm): (n, each) for n, each in cracked
    }
    return [
        notes.MAY_CRACK(
            number=n, place=f"{place} mm", stress=each.stress_mpa, strength=each.strength_mpa
        )
        for place, (n, each) in reversed(at_places.items())
    ] + [notes.STRESS_SCREENED()]


def _is_ribbed(shape: Shape) -> bool:
    if shape.member == SLAB:
        return shape.properties.formwork_area_m2 > _RIBBED * shape.outline(2).area.area / 1e6
    return shape.member == BEAM and len(shape.webs) > 1


def bars_in_keep_out(case: ElementLift, job: Job, anchors: Sequence[DrawnAnchor]) -> list[Note]:
    """For each anchor whose bars, as drawn, meet any box: the first box, and the bars in it."""
    if not isinstance(case.element, SolidShape) or not case.element.keep_out:
        return []
    boxes, found = np.array([[each.from_mm, each.to_mm] for each in case.element.keep_out]), []
    for number, anchor in enumerate(anchors, 1):
        met = {bars.item: np.zeros(len(boxes), bool) for bars in anchor.reinforcement}
        for bars in anchor.reinforcement:
            for line in lines_of(replace(anchor, reinforcement=[bars]), job.cover):
                points = np.array([job.shape.coordinates(point) for point in line])
                met[bars.item] |= boxes_met(boxes, points, (bars.diameter_mm or 0.0) / 2)
        for box in np.flatnonzero(np.any([*met.values()], axis=0))[:1]:
            names = (vocabulary("lifting").in_sentence(item) for item in met if met[item][box])
            place = " / ".join(f"{value:.0f}" for value in boxes[box].mean(axis=0))
            text = notes.BARS_IN_KEEP_OUT(number=number, bars=", ".join(names), place=f"{place} mm")
            found.append(
                Note(code=lifting_notes.BARS_DO_NOT_FIT.code, text=text, severity="warning")
            )
    return found


def of_element(
    case: ElementLift,
    job: Job,
    cases: LayoutCases,
    stages: list[ElementStageResult],
    stresses: list[HandlingStress],
) -> list[Note]:
    shape, placings, element = job.shape, cases.placings, case.element
    plan, narrow = placings.seats.points[0, :, :2], placings.stages[0].hanging.slung.narrow[0]
    found: list[Note] = []
    if stages:
        found += _balance_notes(placings) + _face_notes(job, placings) + _crack_notes(stresses)
    if element.weight_kn is not None or element.mass_kg is not None:
        found.append(notes.OWN_WEIGHT(ratio=shape.unit_weight / UNIT_WEIGHT))
    if isinstance(element, SolidShape) and element.member is None:
        member = vocabulary("elements").in_sentence(shape.properties.member)
        found.append(notes.MEMBER_INFERRED(member=member))
    least_area = _LEAST_PART_OF_FACE * shape.properties.formwork_area_m2
    if any(stage.handling.adhesion_area < least_area for stage in job.stages):
        found.append(ADHESION_AREA_SMALL())
    if any(stage.handling.adhesion_stress > 0 for stage in job.stages) and _is_ribbed(shape):
        found.append(notes.RIBS_ADHERE_MORE())
    lengths = ([sling.length_mm or 0.0 for sling in stage.slings] for stage in stages)
    if (
        any(max(each) - min(each) > EQUAL_WITHIN_MM for each in lengths)
        and not job.stages[0].rig.equal_slings
    ):
        found.append(notes.SLINGS_UNEQUAL())
    if angle_between(placings.seats.axes[0], UP).max() > 0.5:
        found.append(notes.SLOPING_EDGE())
    if len(plan) == 1 or (shape.member == SLAB and narrow):
        found.append(notes.FREE_TO_SWING())
    share = float(overhang(shape, plan))
    if shape.member != SLAB and len(plan) > 1 and share > LONG_OVERHANG:
        found.append(notes.LONG_OVERHANG(share=share))
    return found
