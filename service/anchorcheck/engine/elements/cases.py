"""Turns layouts into cases for the lifting engine: one for each anchor of each layout."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from dataclasses import replace as changed
from functools import cached_property, partial
from typing import TypeVar, cast

import numpy as np
from msgspec.structs import asdict, replace

from anchorcheck.engine.core.checks import Check, all_hold
from anchorcheck.engine.core.columns import as_column, stack, take
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.geometry.shape import Measures
from anchorcheck.engine.elements.geometry.sites import (
    Layouts,
    distinct,
    finite,
    pulls_towards_edge,
    reshaped,
    room_in_slab,
    seats_of,
    site_of,
    to_neighbours,
)
from anchorcheck.engine.elements.reading import Job, PlannedStage
from anchorcheck.engine.elements.rules import balance_checks, clearance_check
from anchorcheck.engine.elements.statics.body import Anchors, Array, Indices, Mask, Rig, dot
from anchorcheck.engine.elements.statics.equal_slings import hang_from
from anchorcheck.engine.elements.statics.hanging import Hanging
from anchorcheck.engine.elements.statics.pulls import Angles, Poses, Pulls
from anchorcheck.engine.elements.statics.slings import Slung, Ways
from anchorcheck.engine.elements.statics.tilting import Loading, Tilting, tilt
from anchorcheck.engine.lifting.batch import CaseColumns
from anchorcheck.engine.lifting.method import actions
from anchorcheck.engine.lifting.method.records import SLAB, TILT_UP, Handling, Weight
from anchorcheck.engine.lifting.reading import free_hang_after, tilts

_Node = TypeVar("_Node")


@dataclass(frozen=True, slots=True, kw_only=True)
class StageStatics:
    """With a row for each placing of the anchors."""

    checks: list[Check]
    hanging: Hanging
    pulls: Pulls
    tilting: Tilting | None = None


@dataclass(frozen=True, kw_only=True)
class Placings:
    """Places for n anchors of any type, and how the element hangs from them."""

    # (placing, anchor).
    seats: Anchors
    stages: list[StageStatics]

    @cached_property
    def hang(self) -> Mask:
        """Where it does not, the loads mean nothing."""
        checks = {id(check): check for stage in self.stages for check in stage.checks}
        return as_column(all_hold(checks.values()), len(self.seats.points))

    def alone(self, placing: int) -> "Placings":
        """As if this one had been the only one."""
        return _of_placing(self, placing, {})


_BY_PLACING = (Placings, StageStatics, Check, Hanging, Tilting, Slung, Ways, Anchors, Pulls, Angles)


def _of_placing(node: _Node, row: int, done: dict[int, object]) -> _Node:
    """Poses say whose they are. Any other array has a row for each placing."""
    part: object = node
    if isinstance(node, np.ndarray):
        part = node[row : row + 1]
    elif id(node) in done:
        part = done[id(node)]
    elif isinstance(node, Poses):
        own = node.only(node.layout == row)
        part = changed(own, layout=0 * own.layout)
    elif isinstance(node, list):
        part = [_of_placing(each, row, done) for each in node]
    elif isinstance(node, _BY_PLACING):
        kind = type(node)
        fields = {
            name: _of_placing(getattr(node, name), row, done) for name in kind.__annotations__
        }
        part = done[id(node)] = kind(**fields)
    return cast(_Node, part)


@dataclass(frozen=True, slots=True, kw_only=True)
class LoadCase:
    handling: Handling
    hanging: Hanging
    pulls: Pulls

    def pulling(self, is_plate: Mask, of_placings: Callable[[Array], Array]) -> Handling:
        """With its forces and angles. A plate anchor has one angle, in any direction."""
        pulls, angles, handling = self.pulls, self.pulls.angles, self.handling
        from_axis, along = of_placings(angles.from_axis_deg), of_placings(angles.along_deg)
        lateral = np.maximum(of_placings(angles.lateral_deg), handling.lateral_angle)
        # While a corner is still on the ground, the hook takes only a part of the weight.
        share = pulls.share * (1.0 if handling.kind == TILT_UP else pulls.hook_share)
        return replace(
            handling,
            angle=np.where(is_plate, from_axis, along),
            plumb_angle=of_placings(pulls.plumb_deg),
            lateral_angle=np.where(is_plate, 0.0, lateral),
            anchors=float(share.shape[1]),
            equalised=of_placings(self.hanging.slung.least_share[:, None]) == 0
            if handling.equalised
            else False,
            in_line=of_placings(np.where(self.hanging.slung.narrow, 1.0, 0.0)[:, None]) > 0,
            load_share=of_placings(share),
            tilting_share=of_placings(pulls.hook_share),
            adhesion_share=of_placings(pulls.adhesion_share),
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class LayoutCases:
    placings: Placings
    # Per layout: its row in `placings`.
    placing: Indices
    columns: CaseColumns


def loading_of(job: Job, stage: PlannedStage) -> Loading:
    with unrecorded():
        adhesion = actions.adhesion(stage.handling, job.shape.weight)
    return Loading(
        dynamic_factor=free_hang_after(stage.handling).dynamic_factor,
        adhesion=adhesion / job.shape.weight,
        lateral_from_deg=actions.IN_PLANE_UP_TO_DEG,
    )


def _worse(hanging: Pulls, tilted: Pulls) -> Pulls:
    """Off a low table, the whole weight may hang, or the crane may raise the wall on its foot."""

    def force(pulls: Pulls) -> Array:
        along: Array = pulls.hook_share * pulls.share / np.cos(np.radians(pulls.plumb_deg))
        return along

    is_tilted = force(tilted) > force(hanging)
    names = "hook_share", "adhesion_share", "share", "plumb_deg"
    worse = {n: np.where(is_tilted, getattr(tilted, n), getattr(hanging, n)) for n in names}
    angles = Angles(
        along_deg=np.maximum(hanging.angles.along_deg, tilted.angles.along_deg),
        lateral_deg=hanging.angles.lateral_deg,
        from_axis_deg=hanging.angles.from_axis_deg,
        heading=hanging.angles.heading,
    )
    return Pulls(**worse, angles=angles, shown=hanging.shown)


def _hung(job: Job, seats: Anchors, rig: Rig, *, exact: bool) -> StageStatics:
    free_run = job.shape.free_run if exact else job.shape.estimate_free_run
    hanging = hang_from(job.shape.body, seats, rig, rolling=exact)
    checks = [*balance_checks(job.shape, hanging, rig), clearance_check(free_run, hanging, rig)]
    return StageStatics(checks=checks, hanging=hanging, pulls=hanging.pulls)


def roughly_hung(job: Job, seats: Anchors) -> Placings:
    """For a search, and as if no stage tilted. It may miss a fault, but invents none."""
    places, stages = (seats.points.shape, seats.points.tobytes(), seats.along.tobytes()), []
    for stage in job.stages:
        rig = stage.rig.with_anchors(seats.points.shape[1])
        work_out = partial(_hung, job, seats, rig, exact=False)
        stages.append(job.shape.known_of_top.one(("hung", rig, places), work_out))
    return Placings(seats=seats, stages=stages)


def followed(job: Job, seats: Anchors) -> Placings:
    """Through every stage, with its tilt."""
    tilted: dict[tuple[Rig, Loading], Tilting] = {}
    rigs = dict.fromkeys(stage.rig for stage in job.stages)
    hung, stages = {rig: _hung(job, seats, rig, exact=True) for rig in rigs}, []
    for stage in job.stages:
        statics = hung[stage.rig]
        if tilts(stage.handling):
            key = _, loading = stage.rig, loading_of(job, stage)
            if key not in tilted:
                hangs = as_column(all_hold(statics.checks), len(seats.points))
                tilted[key] = tilt(job.shape.body, statics.hanging, loading, hangs)
            pulls = tilted[key].lateral
            if stage.handling.kind != TILT_UP:
                pulls = _worse(statics.pulls, pulls)
            statics = changed(statics, pulls=pulls, tilting=tilted[key])
        stages.append(statics)
    return Placings(seats=seats, stages=stages)


def load_cases(job: Job, placings: Placings) -> Iterator[LoadCase]:
    """One for each stage, and then the free hang of each that tilts."""
    pairs = list(zip(job.stages, placings.stages, strict=True))
    for stage, statics in pairs:
        yield LoadCase(handling=stage.handling, hanging=statics.hanging, pulls=statics.pulls)
    for stage, statics in pairs:
        if tilts(stage.handling):
            pulls = statics.tilting.upright if statics.tilting else statics.hanging.pulls
            handling = free_hang_after(stage.handling)
            yield LoadCase(handling=handling, hanging=statics.hanging, pulls=pulls)


def loop_room(
    job: Job, seats: Anchors, pulls: Pulls, found: Measures, of_placings: Callable[[Array], Array]
) -> Array:
    """How far the concrete reaches where a loop's legs point."""
    if job.shape.member == SLAB:
        return of_placings(room_in_slab(job.shape, seats, pulls.angles.heading))
    pulls_ahead = of_placings(dot(pulls.angles.heading, seats.along)) > 0
    return np.where(pulls_ahead, found.behind, found.ahead)


def _interleaved(handlings: list[Handling], grid: tuple[int, ...]) -> Handling:
    """One row for each handling of each anchor of each layout."""
    columns = {}
    for name, first in asdict(handlings[0]).items():
        column = np.empty((*grid, len(handlings)), np.result_type(first))
        for index, handling in enumerate(handlings):
            column[..., index] = getattr(handling, name)
        columns[name] = column.ravel()
    return replace(handlings[0], **columns)


def _handlings(
    job: Job, anchors: Indices, placings: Placings, placing: Indices, found: Measures
) -> list[Handling]:
    def of_placings(values: Array) -> Array:
        return values[placing]

    is_plate, seats = as_column(job.catalogue.sizes.is_plate, 0)[anchors], placings.seats
    around: dict[int, dict[str, Array]] = {}
    handlings = []
    for case in load_cases(job, placings):
        if id(case.pulls) not in around:
            outwards = np.zeros(seats.points.shape[:2])
            if case.hanging.slung.hook is not None:
                outwards = pulls_towards_edge(job.shape, seats, case.hanging.directions)
            around[id(case.pulls)] = {
                "towards_edge": outwards[placing],
                "loop_room": loop_room(job, seats, case.pulls, found, of_placings),
            }
        handlings.append(replace(case.pulling(is_plate, of_placings), **around[id(case.pulls)]))
    return handlings


def cases_in(job: Job, anchors: Indices, placings: Placings, placing: Indices) -> LayoutCases:
    """`anchors` is (layout, anchor), and `placing` gives each layout its places."""
    shape, grid, count = job.shape, anchors.shape, anchors.size
    seats = placings.seats.only(placing)
    with np.errstate(all="ignore"):
        found = finite(shape.measure(seats.shaped(-1), job.needs.only(anchors.ravel())))
        ahead, behind = (each.ravel() for each in to_neighbours(seats))
        in_grid = reshaped(found, lambda values: values.reshape(grid))
        handlings = _handlings(job, anchors, placings, placing, in_grid)
    lifted = Weight(weight=shape.weight, unit_weight=shape.unit_weight)
    columns = CaseColumns(
        anchors=anchors.ravel(),
        sites=site_of(shape.member, found, ahead, behind, job.cover),
        lifted=take(stack([lifted]), np.zeros(count, np.intp)),
        counts=np.full(count, len(handlings)),
        handlings=_interleaved(handlings, grid),
    )
    return LayoutCases(placings=placings, placing=placing, columns=columns)


def cases_for(job: Job, layouts: Layouts) -> LayoutCases:
    """Layouts that differ only in their type of anchor hang alike, and are followed once."""
    first, placing = distinct(np.concatenate([layouts.plan, layouts.plane_deg[..., None]], axis=2))
    # A layout that cannot hang divides by zero; its broken rules then stand for it.
    with np.errstate(all="ignore"):
        placings = followed(job, seats_of(job.shape, layouts.plan[first], layouts.plane_deg[first]))
    return cases_in(job, layouts.anchors, placings, placing)
