"""The changes to a request that are tried where it has no design."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from msgspec.structs import replace

from anchorcheck.engine.core.inputs import InputError
from anchorcheck.engine.core.results import shown_utilisation
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.answers import DesignSuggestion
from anchorcheck.engine.elements.design.gear import Solution, fitted_with, solve
from anchorcheck.engine.elements.design.search.capacities import best_capacities
from anchorcheck.engine.elements.design.search.task import USUAL_COUNT, Task, task_of
from anchorcheck.engine.elements.geometry.prism import Prism
from anchorcheck.engine.elements.geometry.shape import Shape
from anchorcheck.engine.elements.reading import read_job, read_shape
from anchorcheck.engine.elements.requests import (
    MAX_ANCHORS,
    BeamShape,
    ElementDemoulding,
    ElementDesignRequest,
    ElementRigging,
    ElementTiltingTable,
    ElementTiltUp,
    SlabShape,
    SolidShape,
    WallShape,
)
from anchorcheck.engine.lifting.method.concrete import HIGHEST_CUBE
from anchorcheck.engine.lifting.method.records import BEAM, SLAB, WALL
from anchorcheck.engine.lifting.requests import Adhesion
from anchorcheck.engine.lifting.selection.advice import Change, advise, worded
from anchorcheck.engine.lifting.selection.changes import (
    TABLE_ANGLE_DEG,
    hardened,
    heavier,
    with_each,
)

_Case = ElementDesignRequest
_CUBES = (15.0, 20.0, 25.0, 30.0, HIGHEST_CUBE)
_ADDED_THICKNESS_MM = (20, 50, 100, 150, 250)
_LOW_WALL_MM = 1500.0


def _at_most(case: _Case, angle: float) -> _Case:
    def steeper(old: ElementRigging) -> ElementRigging:
        is_steep = old.sling_angle_deg is not None and old.sling_angle_deg <= angle
        return old if is_steep else replace(old, sling_angle_deg=angle, sling_length_mm=None)

    return with_each(case, "rigging", steeper)


def _at_least(case: _Case, angle: float) -> _Case:
    def flatter(old: ElementRigging) -> ElementRigging:
        is_flat = old.sling_angle_deg is not None and old.sling_angle_deg >= angle
        return old if is_flat else replace(old, sling_angle_deg=angle, sling_length_mm=None)

    return with_each(case, "rigging", flatter)


def _equalised(case: _Case, _: float) -> _Case:
    def with_equaliser(old: ElementRigging) -> ElementRigging:
        return fitted_with(old, "equaliser")

    return with_each(case, "rigging", with_equaliser)


def _more_anchors(case: _Case, count: float) -> _Case:
    def with_more(old: ElementRigging) -> ElementRigging:
        return replace(old, anchors=int(count), equalised=old.equalised or count > 2 or None)

    return with_each(case, "rigging", with_more)


def _on_table(case: _Case, angle: float) -> _Case:
    def on_table(stage: ElementTiltUp) -> ElementTiltingTable:
        adhesion = stage.adhesion or Adhesion(formwork="oiled_steel")
        # A crane eases the wall off its table, and then takes 1.3 times its weight anyway.
        hoist = None if stage.hoist == "crane" else stage.hoist
        return ElementTiltingTable(
            name=stage.name,
            concrete=stage.concrete,
            rigging=stage.rigging,
            hoist=hoist,
            dynamic_factor=stage.dynamic_factor,
            adhesion=adhesion,
            table_angle_deg=angle,
        )

    stages = [on_table(s) if isinstance(s, ElementTiltUp) else s for s in case.stages]
    steep = [
        replace(s, table_angle_deg=max(s.table_angle_deg, angle))
        if isinstance(s, ElementTiltingTable)
        else s
        for s in stages
    ]
    return replace(case, stages=steep)


def _thicker(case: _Case, thickness: float) -> _Case:
    element = case.element
    if not isinstance(element, WallShape | SlabShape):
        return case
    grown = heavier(element, thickness / element.thickness_mm)
    return replace(case, element=replace(grown, thickness_mm=thickness))


def _as_beam(case: _Case, task: Task) -> _Case:
    """A wall that is never tilted, and is a solid or a plain rectangle."""
    element, shape = case.element, task.job.shape
    if any(isinstance(stage, ElementTiltUp | ElementTiltingTable) for stage in case.stages):
        return case
    stages = [
        replace(s, cast_upright=None) if isinstance(s, ElementDemoulding) else s
        for s in case.stages
    ]
    if isinstance(element, SolidShape):
        return replace(case, element=replace(element, member="beam"), stages=stages)
    height = float(shape.body.hull[:, 2].max())
    is_plain = abs(shape.properties.formwork_area_m2 - shape.length * height / 1e6) < 1e-3
    if not isinstance(element, WallShape) or not is_plain or element.centre_of_gravity_mm:
        return case
    t = element.thickness_mm
    beam = BeamShape(
        length_mm=shape.length,
        cross_section_mm=[[0, 0], [t, 0], [t, height], [0, height]],
        unit_weight_kn_m3=element.unit_weight_kn_m3,
        weight_kn=element.weight_kn,
        mass_kg=element.mass_kg,
    )
    return replace(case, element=beam, stages=stages)


def _without_option(name: str) -> Change[_Case]:
    def without(case: _Case, _: float) -> _Case:
        if case.options is None or not getattr(case.options, name):
            return case
        return replace(case, options=replace(case.options, **{name: None}))

    return Change(name=name, apply=without)


def _changes(case: _Case, task: Task, leans: bool) -> Iterator[Change[_Case]]:
    """From the least drastic to the most."""
    job, element = task.job, case.element
    yield Change(name="concrete_strength", values=_CUBES, apply=hardened)
    yield Change(name="sling_angle", values=(30.0, 15.0, 0.0), apply=_at_most)
    if leans:
        yield Change(
            name="flatter_slings", values=(15.0, 30.0, 45.0), apply=_at_least, steady=False
        )
    fixed = next(iter(job.fixed_counts.values()), MAX_ANCHORS)
    most = USUAL_COUNT if job.shape.member == SLAB else MAX_ANCHORS
    more = [float(count) for count in (2, 4, 6, 8) if fixed < count <= most]
    yield Change(name="equaliser", apply=_equalised)
    yield Change(name="anchors", values=more, apply=_more_anchors, steady=False)
    if job.shape.member == WALL:
        yield Change(name="tilting_table", values=(TABLE_ANGLE_DEG,), apply=_on_table)
    yield Change(name="allowed_anchors", apply=lambda old, _: replace(old, allowed_anchors=None))
    yield from map(_without_option, ["grid_mm", "equal_slings", "max_utilisation", "crack_free"])
    if isinstance(element, WallShape | SlabShape):
        thicker = [element.thickness_mm + added for added in _ADDED_THICKNESS_MM]
        yield Change(name="member_depth", values=thicker, apply=_thicker, steady=False)
    is_low = job.shape.member == WALL and job.shape.body.hull[:, 2].max() <= _LOW_WALL_MM
    if job.shape.member != BEAM and (is_low or isinstance(element, SolidShape)):
        yield Change(name="member_type", apply=lambda old, _: _as_beam(old, task), steady=False)


def anchors_in_words(solution: Solution) -> str:
    names = [solution.task.job.catalogue.anchors[i].id for i in solution.found.layout.anchors[0]]
    return " + ".join(f"{names.count(name)} × {name}" for name in dict.fromkeys(names))


def _shape_of(changed: _Case, case: _Case, shape: Shape) -> Shape:
    if changed.element is case.element:
        return shape
    if isinstance(shape, Prism) and isinstance(changed.element, WallShape | SlabShape):
        return Prism(changed.element, like=shape)
    return read_shape(changed.element)


def suggestions_for(case: _Case, task: Task, leans: bool) -> list[DesignSuggestion]:
    """`leans` says that the nearest miss has a sloping top, or a sling that is not clear."""
    catalogue = task.job.catalogue

    def first_solved(cases: Sequence[_Case]) -> tuple[int, Solution] | None:
        tasks = {}
        for index, changed in enumerate(cases):
            # A change may leave the ranges of a request.
            with suppress(InputError):
                job = read_job(changed, catalogue, _shape_of(changed, case, task.job.shape))
                tasks[index] = task_of(changed, job)
        if tasks:
            first, *later = tasks.values()
            best_capacities(first.job, first.types, [each.job for each in later])
        return next(((i, found) for i, t in tasks.items() if (found := solve(cases[i], t))), None)

    with unrecorded():
        advice = advise(case, list(_changes(case, task, leans)), first_solved)
    return [
        DesignSuggestion(
            **worded(each.steps, anchors_in_words(each.found)),
            anchor=catalogue.anchors[each.found.found.layout.anchors[0, 0]].id,
            utilisation=shown_utilisation(each.found.found.utilisation),
            request=each.case,
        )
        for each in advice
    ]
