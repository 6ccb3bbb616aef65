"""Chooses the count, positions and type of an element's anchors."""

from msgspec.structs import asdict, replace

from anchorcheck.engine.core.inputs import refusal
from anchorcheck.engine.core.results import Note
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements import notes
from anchorcheck.engine.elements.answers import AddedGear, ElementDesignResult
from anchorcheck.engine.elements.design.alternatives import alternatives_to
from anchorcheck.engine.elements.design.gear import Solution, solve, with_all_gear
from anchorcheck.engine.elements.design.nearest_miss import nearest_miss
from anchorcheck.engine.elements.design.obstacles import NO_TOP, first_breaches, reason_for
from anchorcheck.engine.elements.design.places.in_area import AREA_COUNTS
from anchorcheck.engine.elements.design.places.in_line import LINE_COUNTS
from anchorcheck.engine.elements.design.search.task import Task, task_of
from anchorcheck.engine.elements.design.suggestions import suggestions_for
from anchorcheck.engine.elements.drawing.room import with_room
from anchorcheck.engine.elements.drawing.views import Scene, draw
from anchorcheck.engine.elements.reading import read_job, require_count
from anchorcheck.engine.elements.requests import (
    ElementDesignRequest,
    ElementVerifyRequest,
    Placement,
    VerifyOptions,
)
from anchorcheck.engine.elements.verify import verify_layout
from anchorcheck.engine.lifting import notes as lifting_notes
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.engine.lifting.method.records import SLAB
from anchorcheck.words.language import Text
from anchorcheck.words.vocabulary import vocabulary

_IN_STAGE = Text("{gear} in stage {number}", "{gear} im Lastfall {number}")


def _verify_request(case: ElementDesignRequest, anchors: list[Placement]) -> ElementVerifyRequest:
    options = VerifyOptions()
    if case.options is not None:
        options = VerifyOptions(**{name: getattr(case.options, name) for name in asdict(options)})
    return ElementVerifyRequest(
        id=case.id,
        element=case.element,
        concrete=case.concrete,
        rigging=case.rigging,
        stages=case.stages,
        anchors=anchors,
        options=None if options == VerifyOptions() else options,
    )


def _gear_notes(added: list[AddedGear]) -> list[Note]:
    named = vocabulary("elements").in_sentence
    stages = [
        _IN_STAGE(gear=" + ".join(map(named, each.gear)), number=each.stage + 1) for each in added
    ]
    return [notes.GEAR_ADDED(gear="; ".join(stages))] if added else []


def _designed(solution: Solution) -> ElementDesignResult:
    task, found = solution.task, solution.found
    verified = verify_layout(solution.case, task.job, found.layout, found.worked_out())
    added = [AddedGear(stage=i, gear=list(gear)) for i, gear in enumerate(solution.added) if gear]
    result, gear_notes = verified.result, _gear_notes(added)
    scene = with_room(verified.scene, solution.case.options, task.job, found.layout)
    alternatives = []
    if task.with_alternatives:
        shared = gear_notes + verified.of_element
        alternatives = alternatives_to(solution, verified.cases.placings, shared)
    result = replace(result, notes=gear_notes + result.notes, drawing_svg=draw(scene))
    return ElementDesignResult(
        **asdict(result),
        reason=None,
        nearest_miss=[],
        added_gear=added,
        verify_request=_verify_request(solution.case, result.anchors),
        alternatives=alternatives,
        suggestions=[],
    )


def _no_design(case: ElementDesignRequest, task: Task) -> ElementDesignResult:
    """The nearest miss gives the reason. It stays out of `anchors`, so that nobody builds it."""
    geared = with_all_gear(case, task)
    job, nearest = geared.task.job, nearest_miss(geared.task)
    scene, reason, rules, placements, leans = Scene(shape=job.shape), NO_TOP(), [], [], False
    if nearest is not None:
        layout = nearest.layout
        with unrecorded():
            miss = verify_layout(geared.case, job, layout, nearest.known)
        bare = [replace(each, reinforcement=[]) for each in miss.scene.anchors]
        scene = replace(miss.scene, anchors=bare, is_miss=True)
        scene = with_room(scene, case.options, job, layout)
        reason, placements = reason_for(geared.task, layout, miss), miss.result.anchors
        rules = [replace(r, anchor=None) for r in first_breaches(miss.result.rules).values()]
        leans = any(each.axis_angle_deg for each in miss.result.anchor_results)
        leans |= any(rule.rule == "sling_clearance" for rule in rules)
    advised = case.options is None or case.options.suggestions is not False
    return ElementDesignResult(
        id=case.id,
        verdict="fail",
        utilisation=None,
        governing_mode=None,
        rules=rules,
        notes=[
            notes.NO_DESIGN(reason=reason),
            lifting_notes.DRAFT_DESIGN(),
            lifting_notes.NOT_CHECKED(),
        ],
        basis=job.catalogue.basis,
        governing_stage=None,
        governing_anchor=None,
        limited_by=None,
        element=job.shape.properties,
        anchors=[],
        anchor_results=[],
        stages=[],
        handling_stress=[],
        parts=[],
        currency=job.catalogue.title.currency,
        drawing_svg=draw(scene),
        reason=reason,
        nearest_miss=placements,
        added_gear=[],
        verify_request=None,
        alternatives=[],
        suggestions=suggestions_for(case, task, leans) if advised else [],
    )


def design_element(
    case: ElementDesignRequest, catalogue: Catalogue, *, alternatives: bool = True
) -> ElementDesignResult:
    job = read_job(case, catalogue)
    for pointer, count in list(job.fixed_counts.items())[:1]:
        require_count(job, count, pointer)
        if count not in (AREA_COUNTS if job.shape.member == SLAB else LINE_COUNTS):
            detail = Text(
                "A design has up to 4 anchors, or 6 or 8 in a wall or beam.",
                "Bemessen werden bis zu 4 Anker, in Wänden und Balken auch 6 oder 8.",
            )()
            raise refusal(pointer, "not_applicable", detail)
    task = task_of(case, job)
    with unrecorded():
        solution = solve(case, replace(task, with_alternatives=alternatives))
    return _no_design(case, task) if solution is None else _designed(solution)
