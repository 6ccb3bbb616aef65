"""Turns layouts into cases for the lifting engine: one for each anchor of each layout."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial
from typing import Any

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from anchorcheck.engine.core.columns import as_column, assembled, take
from anchorcheck.engine.elements.geometry.known import Known
from anchorcheck.engine.elements.geometry.shape import LEVEL_DEG, Measures
from anchorcheck.engine.elements.geometry.sites import (
    Layouts,
    distinct,
    finite,
    pulls_towards_edge,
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

# Takes values that are (placing, anchor) to the rows that are checked.
OfPlacings = Callable[[NDArray[Any]], NDArray[Any]]


class LoadCase(Struct, frozen=True, kw_only=True):
    handling: Handling
    hanging: Hanging
    pulls: Pulls

    @property
    def key(self) -> Hashable:
        """Cases that share it differ only in the hook's force and in their concrete."""
        handling = self.handling
        return id(self.pulls), handling.kind == TILT_UP, handling.lateral_angle, handling.equalised

    def _lateral_on_table(self) -> Array | float:
        """Where the top falls across the wall, its anchors lean as well as the table."""
        if not (table := self.handling.lateral_angle):
            return 0.0
        lean = np.degrees(np.arcsin(np.abs(self.hanging.slung.anchors.axes[..., 1])))
        return table + np.where(lean > LEVEL_DEG, lean, 0.0)

    def figures(self, is_plate: Mask, of_placings: OfPlacings) -> dict[str, object]:
        """The forces and angles of its handling. A plate anchor has one angle, in any direction."""
        pulls, angles, handling = self.pulls, self.pulls.angles, self.handling
        slung, count = self.hanging.slung, pulls.share.shape[1]
        angle = of_placings(angles.along_deg)
        lateral = of_placings(np.maximum(angles.lateral_deg, self._lateral_on_table()))
        if is_plate.any():
            angle = np.where(is_plate, of_placings(angles.from_axis_deg), angle)
            lateral = np.where(is_plate, 0.0, lateral)

        def of_each(flags: Mask) -> object:
            return of_placings(flags[:, None].repeat(count, 1))

        # While a corner is still on the ground, the hook takes only a part of the weight.
        share = pulls.share if handling.kind == TILT_UP else pulls.share * pulls.hook_share
        return {
            "angle": angle,
            "plumb_angle": of_placings(pulls.plumb_deg),
            "lateral_angle": lateral,
            "anchors": float(count),
            "equalised": handling.equalised and of_each(slung.least_share == 0),
            "in_line": of_each(slung.narrow),
            "load_share": of_placings(share),
            "tilting_share": of_placings(pulls.hook_share),
            "adhesion_share": of_placings(pulls.adhesion_share),
        }


class LayoutCases(Struct, frozen=True, kw_only=True):
    placings: Placings
    # Per layout: its row in `placings`.
    placing: Indices
    columns: CaseColumns

    def alone(self, layout: int) -> "LayoutCases":
        """As if this one had been the only one."""
        count = self.placings.seats.points.shape[1]
        return LayoutCases(
            placings=self.placings.alone(self.placing[layout]),
            placing=np.zeros(1, np.intp),
            columns=_only(self.columns, slice(layout * count, (layout + 1) * count)),
        )


def _only(columns: CaseColumns, cases: slice) -> CaseColumns:
    per_case = columns.counts[0]
    return CaseColumns(
        anchors=columns.anchors[cases],
        sites=take(columns.sites, np.arange(cases.start, cases.stop)),
        lifted=columns.lifted,
        counts=columns.counts[cases],
        handlings=take(columns.handlings, np.arange(cases.start * per_case, cases.stop * per_case)),
    )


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
    job: Job, seats: Anchors, pulls: Pulls, found: Measures, of_placings: OfPlacings
) -> Array:
    """How far the concrete reaches where a loop's legs point."""
    if job.shape.member == SLAB:
        return of_placings(room_in_slab(job.shape, seats, pulls.angles.heading))
    pulls_ahead = of_placings(dot(pulls.angles.heading, seats.along)) > 0
    return np.where(pulls_ahead, found.behind, found.ahead)


def _handlings(
    job: Job, anchors: Indices, placings: Placings, placing: Indices, found: Measures
) -> list[Handling]:
    """For each load case, with a row for each anchor of each layout."""

    def of_placings(values: Array) -> Array:
        return values.take(placing, 0).ravel()

    is_plate, seats = as_column(job.catalogue.sizes.is_plate, 0)[anchors], placings.seats
    known = Known()

    def figures(case: LoadCase) -> dict[str, object]:
        outwards: Array | float = 0.0
        if job.shape.member == SLAB and case.hanging.slung.hook is not None:
            outwards = of_placings(pulls_towards_edge(job.shape, seats, case.hanging.directions))
        room = loop_room(job, seats, case.pulls, found, of_placings)
        return case.figures(is_plate, of_placings) | {"towards_edge": outwards, "loop_room": room}

    return [
        replace(case.handling, **known.one(case.key, partial(figures, case)))
        for case in load_cases(job, placings)
    ]


def cases_in(job: Job, anchors: Indices, placings: Placings, placing: Indices) -> LayoutCases:
    """`anchors` is (layout, anchor), and `placing` gives each layout its places."""
    shape, anchors, seats = job.shape, anchors.ravel(), placings.seats.only(placing)
    with np.errstate(all="ignore"):
        found = finite(shape.measure(seats.flat(), job.needs.only(anchors)))
        ahead, behind = (each.ravel() for each in to_neighbours(seats))
        handlings = _handlings(job, anchors, placings, placing, found)
    count = len(handlings)
    in_turn = [(slice(index, None, count), each) for index, each in enumerate(handlings)]
    columns = CaseColumns(
        anchors=anchors,
        sites=site_of(shape.member, found, ahead, behind, job.cover),
        lifted=Weight(weight=shape.weight, unit_weight=shape.unit_weight),
        counts=np.array([count]).repeat(len(anchors)),
        handlings=assembled(in_turn, count * len(anchors)),
    )
    return LayoutCases(placings=placings, placing=placing, columns=columns)


def cases_for(job: Job, layouts: Layouts) -> LayoutCases:
    """Layouts that differ only in their type of anchor hang alike, and are followed once."""
    first, placing = distinct(np.concatenate([layouts.plan, layouts.plane_deg[..., None]], axis=2))
    # A layout that cannot hang divides by zero; its broken rules then stand for it.
    with np.errstate(all="ignore"):
        placings = followed(job, seats_of(job.shape, layouts.plan[first], layouts.plane_deg[first]))
    return cases_in(job, layouts.anchors, placings, placing)
