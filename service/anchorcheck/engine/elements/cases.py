"""Turns layouts into cases for the lifting engine: one for each anchor of each layout."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from msgspec.structs import asdict, replace

from anchorcheck.engine.core.columns import as_column, stack, take
from anchorcheck.engine.elements.geometry.shape import LEVEL_DEG, Measures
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
from anchorcheck.engine.elements.placings import Placings, followed
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.statics.body import Anchors, Array, Indices, Mask, dot
from anchorcheck.engine.elements.statics.hanging import Hanging
from anchorcheck.engine.elements.statics.pulls import Pulls
from anchorcheck.engine.lifting.batch import CaseColumns
from anchorcheck.engine.lifting.method.records import SLAB, TILT_UP, Handling, Weight
from anchorcheck.engine.lifting.reading import free_hang_after, tilts


@dataclass(frozen=True, slots=True, kw_only=True)
class LoadCase:
    handling: Handling
    hanging: Hanging
    pulls: Pulls

    def _lateral_on_table(self) -> Array | float:
        """Where the top falls across the wall, its anchors lean as well as the table."""
        if not (table := self.handling.lateral_angle):
            return 0.0
        lean = np.degrees(np.arcsin(np.abs(self.hanging.slung.anchors.axes[..., 1])))
        return table + np.where(lean > LEVEL_DEG, lean, 0.0)

    def pulling(self, is_plate: Mask, of_placings: Callable[[Array], Array]) -> Handling:
        """With its forces and angles. A plate anchor has one angle, in any direction."""
        pulls, angles, handling = self.pulls, self.pulls.angles, self.handling
        from_axis, along = of_placings(angles.from_axis_deg), of_placings(angles.along_deg)
        lateral = of_placings(np.maximum(angles.lateral_deg, self._lateral_on_table()))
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
