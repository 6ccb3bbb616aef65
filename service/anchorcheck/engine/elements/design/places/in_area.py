"""Proposes placings over a slab. Each is verified afterwards."""

from collections.abc import Iterator

import numpy as np

from anchorcheck.engine.elements.design.places.grid import FINE_MM, HALF_SPAN, Grid, on_grid
from anchorcheck.engine.elements.design.places.proposals import Proposals, room_at
from anchorcheck.engine.elements.geometry.shape import Shape
from anchorcheck.engine.elements.geometry.sites import distinct
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.statics.body import Array, Indices

_H, _THIRD = HALF_SPAN, 2 * HALF_SPAN / 3
_TRIANGLE = np.array([(-_H, -_THIRD), (_H, -_THIRD), (0, 2 * _THIRD)])
# From the centre of gravity, as parts of the length and width. Each has its mean there.
_IDEALS = {
    1: np.zeros((1, 1, 2)),
    2: np.array([[(-_H, 0), (_H, 0)], [(0, -_H), (0, _H)]]),
    3: np.array([_TRIANGLE, -_TRIANGLE, _TRIANGLE[:, ::-1], -_TRIANGLE[:, ::-1]]),
    4: np.array([[(-_H, -_H), (_H, -_H), (_H, _H), (-_H, _H)]]),
}
AREA_COUNTS = tuple(_IDEALS)
_TURNS = np.radians(np.array([210, 330, 90]) + np.array([[0], [180], [90], [270]]))
_EQUILATERAL = np.stack([np.cos(_TURNS), np.sin(_TURNS)], axis=-1)
# Of the ideal, along the length and the width. A narrow pattern lets the anchors stay parallel.
_SCALES = {
    1: [(1.0, 1.0)],
    2: [(s, s) for s in (1, 0.85, 0.7, 0.5, 1.2, 1.4)],
    3: [(1, 1), (1, 0.75), (1, 0.5), (0.8, 0.8), (1.2, 0.8), (0.6, 0.6), (1.2, 1.2)],
    4: [(a, b) for a in (1, 0.85, 0.65, 1.15) for b in (1, 0.8, 0.6, 0.45, 1.2)],
}
_LATTICE = np.linspace(-0.5, 0.5, 15)[1:-1]
_ROUNDS = 3
# Along the length, three anchors support a slab better than two do.
_CROSSWISE_MISFIT = 0.05
_MOST_SETTLED = 60


def _centre(shape: Shape) -> Array:
    return shape.body.centre[:2]


def _ideals(shape: Shape, count: int) -> Array:
    """From the centre of gravity, along the slab's own axes."""
    ideals: Array = _IDEALS[count] * [shape.length, shape.width]
    return ideals


def _patterns(shape: Shape, count: int, spacing: float) -> Array:
    ideals = _ideals(shape, count)
    patterns = (np.array(_SCALES[count])[:, None, None] * ideals).reshape(-1, count, 2)
    if count == 3:
        # Only these give equal slings and equal shares at once.
        radii = shape.width * np.array([0.3, 0.38, 0.46])[:, None, None, None]
        return np.vstack([patterns, (radii * _EQUILATERAL).reshape(-1, 3, 2)])
    # As near together as the spacing lets them stand.
    tightest = np.sign(ideals) * spacing / 2
    mixed = [np.where(across, tightest, ideals) for across in ([0, 1], [1, 1])]
    return np.vstack([patterns, *mixed])


def _placed(shape: Shape, patterns: Array, step: float) -> Array:
    """Opposite anchors are snapped as mirror images, so that their slings stay equal."""
    centre, offsets = _centre(shape), patterns @ shape.axes
    mirrored = 2 * centre - on_grid(centre - offsets, centre, step)
    plan = on_grid(np.where(offsets > 0, mirrored, centre + offsets), centre, step)
    # A line of anchors must pass over the centre of gravity, on the grid or not.
    on_line = np.abs(offsets).max(axis=1, keepdims=True) < 1e-6
    return np.where(on_line, on_grid(centre, centre, min(step, FINE_MM)), plan)


def _lengthwise(shape: Shape) -> float:
    return round(float(np.degrees(np.arctan2(*shape.axes[0, ::-1]))), 2) % 180


def _pool(shape: Shape, grid: Grid) -> Array:
    """Places all over the slab, and in the middle of each rib, tread or strip between openings."""
    centre, lines = _centre(shape), []
    for axis, (low, high) in zip(shape.axes, shape.bounds.T, strict=True):
        steps = shape.steps(np.append(axis, 0))
        widest = np.argsort(-np.diff(steps).round(), kind="stable")[:20]
        middles = ((steps[1:] + steps[:-1]) / 2)[widest]
        lines.append(
            (np.append((low + high) / 2 + _LATTICE * (high - low), centre @ axis), middles)
        )

    def crossing(along: Array, across: Array) -> Array:
        points: Array = np.stack(np.meshgrid(along, across), -1).reshape(-1, 2) @ shape.axes
        return points

    (along, middles_along), (across, middles_across) = lines
    special = np.vstack([crossing(middles_along, across), crossing(along, middles_across)])
    pool = np.vstack(
        [on_grid(crossing(along, across), centre, grid.round), on_grid(special, centre, grid.fine)]
    )
    return pool[distinct(pool)[0]]


def _settled(targets: Array, places: Array, centre: Array) -> Iterator[Array]:
    """Each anchor takes the nearest place; then all shift to bring their mean to the centre."""
    offsets, wanted = places - centre, targets - centre
    # The slight pull towards the centre breaks ties alike in a mirrored slab.
    own_size = (offsets**2).sum(axis=1) * (1 + 1e-4)
    for _ in range(_ROUNDS):
        nearest = (own_size - 2 * wanted @ offsets.T).argmin(axis=-1)
        yield places[nearest]
        wanted = wanted - 1.5 * offsets[nearest].mean(axis=1, keepdims=True)


def _misfit(shape: Shape, plan: Array) -> Array:
    ideals = _centre(shape) + _ideals(shape, plan.shape[1]) @ shape.axes
    apart = np.linalg.norm(plan[:, None, :, None] - ideals[:, None], axis=-1).min(axis=2)
    off_ideal = apart.mean(axis=-1) / shape.length
    if shape.length > shape.width:
        off_ideal += _CROSSWISE_MISFIT * (np.arange(len(ideals)) >= max(len(ideals) / 2, 1))
    imbalance = np.linalg.norm(plan.mean(axis=1) - _centre(shape), axis=-1) / shape.length
    misfit: Array = off_ideal.min(axis=1) + 4 * imbalance
    return misfit


def _room_in_pool(job: Job, types: Indices, grid: Grid) -> tuple[Array, Array]:
    """The pool; and for each type, in how many of its two directions it has room at each place."""
    shape = job.shape
    pool = shape.known.one(("pool", grid), lambda: _pool(shape, grid))

    def directions(missing: list[int]) -> Array:
        planes = (_lengthwise(shape) + np.array([0.0, 90.0]) + 0 * pool) % 180
        room = room_at(job, np.stack([pool, pool], axis=1), planes, np.array(missing)).enough
        counts: Array = room.sum(axis=1).T
        return counts

    edges = job.needs.edge
    found = shape.known.each(
        {("in pool", i, edges[i], grid): i for i in types.tolist()}, directions
    )
    return pool, np.array(found)


def _around_obstacles(job: Job, targets: Array, types: Indices, grid: Grid) -> Array:
    shape, (pool, directions) = job.shape, _room_in_pool(job, types, grid)
    masks = np.vstack([directions > 0, directions > 1])
    found = [np.empty((0, *targets.shape[1:]))]
    for mask in masks[distinct(masks.astype(float))[0]]:
        if mask.any():
            plan = np.vstack(list(_settled(targets, pool[mask], _centre(shape))))
            plan = plan[distinct(plan)[0]]
            best = np.argsort(_misfit(shape, plan).round(5), kind="stable")
            found.append(plan[best[: _MOST_SETTLED // min(len(types), 4)]])
    return np.vstack(found)


def _turned_to_suit(job: Job, plan: Array) -> Proposals:
    """Parallel to the edges either way; and under one hook, across each anchor's own sling."""
    shape, lengthwise, misfit = job.shape, _lengthwise(job.shape), _misfit(job.shape, plan)
    options = [0 * plan[..., 0] + lengthwise + turn for turn in (90, 0)]
    if any(stage.rig.angle_deg != 0 for stage in job.stages) and plan.shape[1] > 1:
        to_hook = _centre(shape) - plan
        across_pull = np.degrees(np.arctan2(to_hook[..., 1], to_hook[..., 0])) + 90 - lengthwise
        options = [
            lengthwise + step * np.round(across_pull / step + 1e-6) for step in (90, 15)
        ] + options
    return Proposals(
        plan=np.tile(plan, (len(options), 1, 1)),
        plane_deg=(np.vstack(options) % 180).round(2),
        misfit=np.concatenate([misfit + 1e-4 * number for number in range(len(options))]),
    ).each_once()


def ideal_in_area(job: Job, count: int, grid: Grid) -> Proposals:
    return _turned_to_suit(job, _placed(job.shape, _ideals(job.shape, count), grid.round))


def in_area(job: Job, count: int, types: Indices, grid: Grid, anywhere: bool) -> Proposals:
    """The regular patterns; or with `anywhere`, those moved to where there is room."""
    shape, spacing = job.shape, job.spacings[types].min()
    patterns = _patterns(shape, count, float(min(spacing, shape.length)) + grid.round)
    if anywhere:
        # Far out, slings pass an upstand or a pocket.
        patterns = np.vstack([patterns, 1.7 * _ideals(shape, count)])
        return _turned_to_suit(
            job, _around_obstacles(job, _centre(shape) + patterns @ shape.axes, types, grid)
        )
    # On the fine grid the shares are equal, which may allow a smaller anchor.
    exact = _placed(
        shape, np.vstack([_ideals(shape, count), patterns[-(2 + 10 * (count == 3)) :]]), grid.fine
    )
    plan = np.vstack([_placed(shape, patterns, grid.round), exact])
    return _turned_to_suit(job, plan[distinct(plan)[0]])
