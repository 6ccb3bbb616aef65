"""The stretches along a wall or beam that have room for each type of anchor."""

import math
from collections.abc import Hashable

import numpy as np

from anchorcheck.engine.elements.design.places.grid import Grid, on_grid
from anchorcheck.engine.elements.design.places.proposals import room_for
from anchorcheck.engine.elements.geometry.shape import Shape
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.statics.body import Array, Indices, Mask

_MOST_SAMPLES = 50
_NO_ROOM, _LAST_IN_RUN = np.zeros(1, bool), np.array([0, 1])
_X = np.array([1.0, 0.0, 0.0])


def _has_room(job: Job, x: Array, y: float, types: Indices) -> Mask:
    """`x` has a row for each of the types."""
    plan = np.empty((x.size, 2))
    plan[:, 0], plan[:, 1] = x.ravel(), y
    seats = job.shape.seats(plan, np.zeros(x.size))
    return room_for(job, seats, types.repeat(x.shape[1])).enough.reshape(x.shape)


def _stride(shape: Shape, grid: Grid) -> float:
    return grid.fine * math.ceil(max(grid.round, shape.length / _MOST_SAMPLES) / grid.fine)


def _samples(shape: Shape, grid: Grid) -> Array:
    steps = shape.steps(_X)
    middles = on_grid((steps[1:] + steps[:-1]) / 2, shape.body.centre[0], grid.fine)
    evenly = np.arange(0, shape.length, _stride(shape, grid)).round(3)
    return np.concatenate([evenly, middles, [shape.length]])


def _limits(job: Job, types: Indices, grid: Grid) -> Array:
    """Beside an end or an opening the room may be a few mm long. It begins at a need's distance."""
    needs = np.array([job.needs.end[types], job.needs.half_width[types]]).T[..., None]
    steps = job.shape.steps(_X)
    after = np.ceil((steps[:-1] + needs) / grid.fine - 1e-6)
    before = np.floor((steps[1:] - needs) / grid.fine + 1e-6)
    limits = grid.fine * np.concatenate([after, before], 1).reshape(len(types), -1)
    within: Array = np.minimum(np.maximum(limits, 0.0), job.shape.length)
    return within.round(3)


def _ends_of_runs(x: Array, room: Mask) -> Array:
    padded = np.concatenate([_NO_ROOM, room, _NO_ROOM])
    ends: Indices = (padded[1:] != padded[:-1]).nonzero()[0].reshape(-1, 2) - _LAST_IN_RUN
    return x.take(ends)


def _stretches(job: Job, y: float, types: Indices, grid: Grid) -> list[Array]:
    """For each type, the first and last place of each stretch that has room for it."""
    shape, limits = job.shape, _limits(job, types, grid)
    samples = shape.known_of_top.one(("samples", grid), lambda: _samples(shape, grid))
    x = np.concatenate([samples[None].repeat(len(types), 0), limits], 1)
    x.sort()
    room = _has_room(job, x, y, types)
    # Unless the room ends only at limits, the fine grid beside each end is looked at too.
    kind, gap = (room[:, 1:] != room[:, :-1]).nonzero()
    last = x[kind, gap + room[kind, gap + 1]]
    parts = int(min(_stride(shape, grid) / grid.fine, 10))
    at_limit = (last[:, None] == limits.take(kind, 0)).any(axis=1)
    if parts < 2 or at_limit.all():
        return [*map(_ends_of_runs, x, room)]
    is_open = np.isin(kind, kind[~at_limit])
    kind, gap = kind[is_open], gap[is_open]
    start, end = x[kind, gap, None], x[kind, gap + 1, None]
    between = start + (end - start) * (np.arange(1, parts) * (1 / parts))
    finer = on_grid(between, shape.body.centre[0], grid.fine)
    finer_room, found = _has_room(job, finer, y, types[kind]), []
    for row in range(len(types)):
        own = kind == row
        every, has_room = np.append(x[row], finer[own]), np.append(room[row], finer_room[own])
        found.append(_ends_of_runs(every[order := every.argsort()], has_room[order]))
    return found


def known_stretches(job: Job, y: float, types: Indices, grid: Grid) -> list[Array]:
    """In a wall of one thickness, the edge distance that a type needs changes nothing."""
    edges = (job.needs.edge * (not job.shape.is_even)).tolist()
    wanted: dict[Hashable, int] = {("stretches", y, i, edges[i], grid): i for i in types.tolist()}
    return job.shape.known_of_top.each(wanted, lambda new: _stretches(job, y, np.array(new), grid))


class Snap:
    """To the nearest place on a grid within some stretches, (end, stretch, type, 1).

    A stretch that holds no point of the grid gives its own ends.
    """

    def __init__(self, stretches: Array, centre: float, step: float) -> None:
        low, high = np.ceil(stretches[0] / step - 1e-9), np.floor(stretches[1] / step + 1e-9)
        self.low, self.high = np.where(low <= high, np.array([low, high]) * step, stretches).round(
            3
        )
        self.centre, self.step = centre, step

    def nearest(self, targets: Array) -> Array:
        """`targets` begin with the axis of the types."""
        flat = targets.reshape(len(targets), -1)
        within = np.minimum(np.maximum(on_grid(flat, self.centre, self.step), self.low), self.high)
        nearest: Array = within[0]
        if len(within) > 1:
            apart = np.abs(within - flat) + 1e-6 * np.abs(within - self.centre)
            nearest = np.take_along_axis(within, apart.argmin(axis=0)[None], 0)
        return nearest.reshape(targets.shape)

    def balanced(self, targets: Array) -> list[Array]:
        """Near each row of targets, and with either half as the mirror image of the other."""
        free, half = self.nearest(targets), targets.shape[-1] // 2
        opposite, is_left = (
            self.nearest(2 * self.centre - free[..., ::-1]),
            np.arange(targets.shape[-1]) < half,
        )
        return [np.where(is_left, free, opposite), np.where(is_left, opposite, free)]
