"""Places that are proposed for anchors, and which types have room in them."""

import numpy as np
from msgspec import Struct

from anchorcheck.engine.elements.geometry.shape import Measures
from anchorcheck.engine.elements.geometry.sites import distinct, finite
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.statics.body import Anchors, Array, Indices, Mask, Rows
from anchorcheck.engine.lifting.method.records import WALL


class Proposals(Rows, frozen=True):
    """Arrays begin with (placing, anchor)."""

    plan: Array
    plane_deg: Array
    # Per placing: how far it lies from the ideal, as a part of the length.
    misfit: Array

    def each_once(self) -> "Proposals":
        if not len(self.plan):
            return self
        return self.only(distinct(np.concatenate([self.plan, self.plane_deg[..., None]], 2))[0])


class Room(Struct, frozen=True, kw_only=True):
    found: Measures
    enough: Mask

    def only(self, rows: Indices) -> "Room":
        return Room(found=self.found.only(rows), enough=self.enough.take(rows, 0))


def room_for(job: Job, seats: Anchors, types: Indices) -> Room:
    """Each seat for its own type."""
    needs = job.needs.only(types)
    found = finite(job.shape.estimate(seats, needs))
    depth = needs.stirrup_leg if job.shape.member == WALL else needs.depth
    enough = (found.edge >= needs.edge) & (found.end >= needs.end) & (found.beneath >= depth)
    if len(job.shape.keep_out_corners()) and len(rows := np.flatnonzero(enough)):
        apart = job.shape.kept_out_by(seats.only(rows), needs.only(rows))
        enough[rows] = apart >= needs.radius[rows]
    return Room(found=found, enough=enough)


def room_in(job: Job, seats: Anchors, types: Indices) -> Room:
    """(seat, type)."""
    grid = len(seats.points), len(types)
    seats = seats.only(np.arange(grid[0]).repeat(grid[1]))
    room = room_for(job, seats, types[None].repeat(grid[0], 0).ravel())
    return Room(found=room.found.shaped(*grid), enough=room.enough.reshape(grid))


def seated(job: Job, plan: Array, plane_deg: Array) -> tuple[Anchors, Indices]:
    """Places that are proposed again and again get one seat. Each place's seat follows."""
    places = np.concatenate([plan, plane_deg[..., None]], axis=-1).reshape(-1, 3)
    first, seat = distinct(places)
    places = places.take(first, 0)
    return job.shape.seats(places[:, :2], places[:, 2]), seat.reshape(plane_deg.shape)


def room_at(job: Job, plan: Array, plane_deg: Array, types: Indices) -> Room:
    seats, seat = seated(job, plan, plane_deg)
    return room_in(job, seats, types).only(seat)
