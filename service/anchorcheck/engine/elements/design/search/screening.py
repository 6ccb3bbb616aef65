"""Sorts out the proposals that cannot pass, by bounds that cost no tilt and no exact measure."""

from collections.abc import Hashable

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from anchorcheck.engine.core.checks import all_hold
from anchorcheck.engine.core.columns import as_flags, as_numbers, take
from anchorcheck.engine.core.formula import Index, Number, anywhere, at_most, negate
from anchorcheck.engine.elements.cases import LayoutCases, LoadCase, cases_in, load_cases, loop_room
from anchorcheck.engine.elements.design.places.proposals import Proposals, Room, room_in, seated
from anchorcheck.engine.elements.design.search.capacities import capacities_at
from anchorcheck.engine.elements.geometry.sites import distinct, site_of, to_neighbours
from anchorcheck.engine.elements.placings import (
    Placings,
    followed_further,
    loading_of,
    roughly_hung,
)
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.statics.body import Anchors, Array, Indices, Mask, dot, unit
from anchorcheck.engine.elements.statics.resting import least_hook_share, least_lateral_forces
from anchorcheck.engine.elements.statics.slings import cut_to_length
from anchorcheck.engine.lifting.method import actions, fit, rules
from anchorcheck.engine.lifting.method.records import DIRECTIONS, LATERAL, TILT_UP
from anchorcheck.engine.lifting.reading import free_hang_after

# From this many embedments on, a greater edge distance adds nothing.
_FULL_EDGE = 1.5
_EDGE_STEP_MM = 10.0
# Under one hook, anchors of unequal height keep about this much of their share while they tilt.
_SHIFTED = 0.95
_FLATTEST_ALONG = np.sin(np.radians(rules.FLATTEST_DEG)) + 1e-9


class Screened(Struct, frozen=True, kw_only=True):
    """The arrays are (placing, anchor, type)."""

    proposals: Proposals
    placings: Placings
    # No real utilisation is lower. Absent where a rule is broken.
    utilisation: Array
    bars_fit: Mask
    # What the anchors may carry in each stage that tilts by crane.
    lateral: dict[int, Array]

    def cases_for(self, job: Job, anchors: Indices, placing: Indices) -> LayoutCases:
        """To verify them. `anchors` is (layout, anchor), and `placing` gives each its places."""
        rows = np.array(sorted(set(placing.tolist())))
        placings = followed_further(job, self.placings, rows)
        return cases_in(job, anchors, placings, rows.searchsorted(placing))


def _capacities_in(job: Job, types: Indices, room: Room, best: Array) -> tuple[Array, Indices]:
    """A table like `best`, which holds at the element's widest, and its row for (seat, type)."""
    full = np.minimum(_FULL_EDGE * job.needs.embedment[types], job.shape.widest_edge)
    narrower = room.enough & (room.found.edge < full) & (job.needs.spread_area[types] > 0)
    rows = np.arange(len(types))[None].repeat(len(narrower), 0)
    if not narrower.any():
        return best, rows
    edges = np.ceil(room.found.edge[narrower] / _EDGE_STEP_MM) * _EDGE_STEP_MM
    kinds = types[rows[narrower]]
    first, kind = distinct(np.column_stack([kinds, edges]))
    rows[narrower] = len(types) + kind
    return np.concatenate([best, capacities_at(job, kinds[first], edges[first])]), rows


def _hook_load(job: Job, case: LoadCase, placings: Placings) -> Array | float:
    """For a tilt, the least that it can be."""
    if case.handling.kind != TILT_UP:
        return actions.hook_load(case.handling, job.shape.weight)
    heights, loading = (
        placings.seats.points[..., 2],
        loading_of(job, job.stages[case.handling.stage]),
    )
    share = least_hook_share(
        job.shape.body, (case.pulls.shown.shares * heights).sum(axis=1), loading
    )
    if case.hanging.slung.hook is not None:
        share = np.where(heights.max(axis=1) > heights.min(axis=1), _SHIFTED * share, share)
    hanging = actions.hook_load(free_hang_after(case.handling), job.shape.weight)
    return share[:, None, None] * hanging


def _of_placings(values: Array) -> Array:
    return values[..., None]


def _steep_enough(job: Job, seats: Anchors) -> Mask:
    """On a sloping top most placings pull too flat, which shows before their shares are known."""
    steep = np.ones(len(seats.points), bool)
    for rig in dict.fromkeys(stage.rig for stage in job.stages):
        if rig.angle_deg == 0 or rig.equal_slings:
            continue
        if (hook := cut_to_length(job.shape.body, seats, rig).hook) is not None:
            along = dot(unit(hook[:, None] - seats.points), seats.along)
            steep &= ~(np.abs(along) > _FLATTEST_ALONG).any(axis=1)
    return steep


def screen(job: Job, proposals: Proposals, types: Indices, best: Array) -> Screened | None:
    """`best` are the `best_capacities` of these types."""
    if not len(proposals.plan):
        return None
    each_seat, seat = seated(job, proposals.plan, proposals.plane_deg)
    if each_seat.axes[:, 2].min() < 1:
        if not (steep := _steep_enough(job, each_seat.only(seat))).any():
            return None
        proposals, seat = proposals.only(steep), seat[steep]
    room = room_in(job, each_seat, types)
    ahead, behind = map(_of_placings, to_neighbours(each_seat.only(seat)))
    enough = room.enough.take(seat, 0) & (np.minimum(ahead, behind) >= job.spacings[types])
    if not len(rows := np.all(np.any(enough, axis=2), axis=1).nonzero()[0]):
        return None
    seat, holds, (permissible, row) = (
        seat[rows],
        enough[rows],
        _capacities_in(job, types, room, best),
    )
    seats, found, row = each_seat.only(seat), room.found.only(seat), row.take(seat, 0)
    placings, sizes = roughly_hung(job, seats), take(job.catalogue.sizes, types)
    site = site_of(job.shape.member, found, ahead[rows], behind[rows], job.cover)
    utilisation, bars_fit = np.zeros(holds.shape), np.ones(holds.shape, bool)
    pulled: dict[Hashable, tuple[Number, Index]] = {}
    lateral = {}
    for case in load_cases(job, placings):
        if (key := case.key) not in pulled:
            figures = case.figures(np.asarray(sizes.is_plate), _of_placings)
            handling = replace(case.handling, **figures)
            angle, direction = actions.angle_and_direction(handling, sizes.is_plate)
            pulled[key] = (
                handling.load_share * actions.sling_factor(handling.plumb_angle),
                direction,
            )
            holds = holds & all_hold(rules.pull_checks(sizes, site, handling, angle, direction))
            with_loop = as_flags(~np.asarray(at_most(angle, actions.AXIAL_UP_TO_DEG)))
            needed = fit.bars(sizes, site, with_loop, direction == LATERAL)
            if anywhere(as_flags(holds) & with_loop):
                reach = loop_room(job, seats, case.pulls, found, _of_placings)
                needed.append(fit.loop(sizes, site, with_loop, as_numbers(reach)))
            for bars in needed:
                bars_fit &= negate(bars.falls_short)
        per_hook, direction = pulled[key]
        in_stage = permissible[:, case.handling.stage].take(len(DIRECTIONS) * row + direction)
        utilisation = np.maximum(utilisation, _hook_load(job, case, placings) * per_hook / in_stage)
        if case.handling.kind == TILT_UP:
            lateral[case.handling.stage] = in_stage
    return Screened(
        proposals=proposals.only(rows),
        placings=placings,
        utilisation=np.where(holds & placings.hang[:, None, None], utilisation, np.nan),
        bars_fit=bars_fit,
        lateral=lateral,
    )


def while_tilted(job: Job, screened: Screened, placings: Indices) -> Array:
    """A closer bound for these placings. Between anchors of unequal height, the shares shift."""
    utilisation = screened.utilisation
    for index, permissible in screened.lateral.items():
        loading = loading_of(job, job.stages[index])
        hanging = screened.placings.stages[index].hanging
        forces = least_lateral_forces(job.shape.body, hanging, placings, loading)[..., None]
        load = forces * loading.dynamic_factor * job.shape.weight
        utilisation = np.maximum(utilisation, load / permissible)
    return utilisation
