"""The stretches along a wall or beam that have room for each type of anchor."""

import numpy as np

from anchorcheck.engine.elements.design.places.grid import Grid, on_grid
from anchorcheck.engine.elements.design.places.proposals import room_in
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.statics.body import Array, Indices, Mask

_MOST_SAMPLES, _MOST_LIMITS = 50, 400
_X = np.array([1.0, 0.0, 0.0])


def _has_room(job: Job, x: Array, y: float, types: Indices) -> Mask:
    return room_in(job, job.shape.seats(np.array([x, 0 * x + y]).T, 0 * x), types).enough


def _stretches(job: Job, y: float, types: Indices, grid: Grid) -> list[Array]:
    """For each type, the first and last place of each stretch that has room for it."""
    shape = job.shape
    stride = grid.fine * np.ceil(max(grid.round, shape.length / _MOST_SAMPLES) / grid.fine)
    steps = shape.steps(_X)
    # Beside an end or an opening the room may be a few mm long, and begins at a need's distance.
    needs = np.concatenate([job.needs.end[types], job.needs.half_width[types]]) / grid.fine
    cells = steps[:, None] / grid.fine
    limits = grid.fine * np.append(
        np.ceil(cells[:-1] + needs - 1e-6), np.floor(cells[1:] - needs + 1e-6)
    )
    limits = limits[(limits > 0) & (limits < shape.length)].round(3)
    at_limits = set(sorted(set(limits.tolist()))[:_MOST_LIMITS])
    middles = on_grid((steps[1:] + steps[:-1]) / 2, shape.body.centre[0], grid.fine).tolist()
    samples = {*np.arange(0, shape.length, stride).round(3).tolist(), *middles, shape.length}
    x = np.array(in_order := sorted(samples | at_limits))
    room = _has_room(job, x, y, types)
    # Where the room ends at any other place, the fine grid beside it is looked at too.
    ends = room & np.array([[each not in at_limits] for each in in_order])
    gap = ((ends[1:] > room[:-1]) | (ends[:-1] > room[1:])).any(axis=1).nonzero()[0]
    if len(gap) and stride > grid.fine:
        parts = int(min(stride / grid.fine, 10))
        between = x[gap, None] + (x[gap + 1] - x[gap])[:, None] * (
            np.arange(1, parts) * (1 / parts)
        )
        finer = on_grid(between, shape.body.centre[0], grid.fine).ravel().tolist()
        if len(more := np.array([*set(finer) - samples - at_limits])):
            order = (x := np.concatenate([x, more])).argsort()
            x, room = x[order], np.concatenate([room, _has_room(job, more, y, types)])[order]
    padded = np.zeros((len(types), len(x) + 2), bool)
    padded[:, 1:-1] = room.T
    changes = padded[:, 1:] != padded[:, :-1]
    return [x[each.nonzero()[0].reshape(-1, 2) - (0, 1)] for each in changes]


def known_stretches(job: Job, y: float, types: Indices, grid: Grid) -> list[Array]:
    """In a wall of one thickness, the edge distance that a type needs changes nothing."""
    edges = job.needs.edge[types] * (not job.shape.is_even)
    # The places that are sampled for one type depend on the others.
    key = "stretches", y, types.tobytes(), edges.tobytes(), grid
    return job.shape.known_of_top.one(key, lambda: _stretches(job, y, types, grid))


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
