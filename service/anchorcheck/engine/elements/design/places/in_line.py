"""Proposes placings along a wall or beam. Each is verified afterwards."""

import functools
from collections.abc import Hashable
from itertools import combinations
from typing import NamedTuple

import numpy as np

from anchorcheck.engine.elements.design.places.grid import FINE_MM, HALF_SPAN, Grid, on_grid
from anchorcheck.engine.elements.design.places.proposals import Proposals
from anchorcheck.engine.elements.design.places.stretches import Snap, known_stretches
from anchorcheck.engine.elements.geometry.shape import Shape
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.statics.body import Array, Indices
from anchorcheck.engine.lifting.method.records import BEAM

# From the centre of gravity, as parts of the length: the least bending under equal forces.
_IDEAL = {
    1: np.array([0.0]),
    2: np.array([-HALF_SPAN, HALF_SPAN]),
    3: np.array([-0.36, 0, 0.36]),
    4: np.array([-0.396, -0.106, 0.106, 0.396]),
    6: np.linspace(-0.43, 0.43, 6),
    8: np.linspace(-0.448, 0.448, 8),
}
LINE_COUNTS = tuple(_IDEAL)
_SCALES = np.array([1, 0.95, 0.9, 0.8, 0.7, 0.55, 0.4, 1.05, 1.1, 1.2, 1.35, 1.5])
# By count: how many places are combined in every way, and how many of those ways are kept.
_MOST_PLACES = {2: 18, 3: 16, 4: 16, 6: 14, 8: 14}
_MOST_COMBINED = 40
_INWARDS, _EVENLY = np.array([1, -1]), np.arange(1, 12)


@functools.cache
def _combinations(places: int, count: int) -> Indices:
    return np.array(list(combinations(range(places), count)), np.intp).reshape(-1, count).T.copy()


class _Room(NamedTuple):
    spacing: float
    stretches: Array


def _misfit(along: Array, pattern: Array, centre: float) -> Array:
    """`along` is (anchor, placing)."""
    imbalance = np.abs(along.sum(axis=0) / len(along) - centre)
    misfit: Array = (
        np.abs(along - centre - pattern[:, None]).sum(axis=0) / len(along) + 4 * imbalance
    )
    return misfit


def _combined(places: Array, pattern: Array, spacing: float, centre: float) -> Array:
    """Where the ideal has no room or cracks, any places may serve. The first are the likeliest."""
    count, half = len(pattern), len(pattern) // 2
    places = np.array(sorted(list(dict.fromkeys(places.tolist()))[: _MOST_PLACES[count]]))
    along = places.take(_combinations(len(places), count))
    along = along.compress((along[1:] - along[:-1]).min(axis=0) >= spacing, 1)
    left, right = along[:half].sum(axis=0) / half, along[-half:].sum(axis=0) / half
    along = along.compress(possible := (left < centre) & (right > centre), 1)
    if count == 2:
        return along.T
    uneven, kept = (
        (np.abs(left + right - 2 * centre) / (right - left))[possible],
        np.zeros(along.shape[1], bool),
    )
    kept[_misfit(along, pattern, centre).round(1).argsort(kind="stable")[:_MOST_COMBINED]] = True
    kept[uneven.argsort()[: _MOST_COMBINED // 2]] = True
    return along.compress(kept, 1).T


def _along(rooms: list[_Room], pattern: Array, shape: Shape, grid: Grid) -> list[Array]:
    """For each type: (placing, anchor)."""
    of_types, spacings = (
        [each.stretches for each in rooms],
        np.array([each.spacing for each in rooms]),
    )
    centre, count, most = float(shape.body.centre[0]), len(pattern), max(map(len, of_types))
    # A type with fewer stretches than another repeats its last.
    stretches = np.array([each.take(np.arange(most), 0, mode="clip") for each in of_types])
    coarse, fine = (Snap(stretches.T[..., None], centre, step) for step in (grid.round, grid.fine))
    ends, spacing = stretches.reshape(len(stretches), -1), spacings[:, None]
    for_each = 0 * spacing
    if count == 1:
        return [*np.stack([each.nearest(centre + for_each) for each in (coarse, fine)], axis=1)]
    # Spread as far as the spacing asks, from the middle outwards.
    tightest = (np.arange(count) - (count - 1) / 2) * (spacing + grid.round)
    spread = np.sign(pattern) * np.maximum(np.abs(pattern), np.abs(tightest))
    at_ends = np.abs(ends[..., None] - centre) * pattern / pattern[-1]
    usual = np.array([pattern + for_each, spread, tightest]).swapaxes(0, 1)
    special = centre + np.concatenate([usual, at_ends], axis=1)
    scaled = centre + _SCALES[:, None] * pattern + for_each[:, None]
    found = coarse.balanced(np.concatenate([scaled, special], axis=1)) + fine.balanced(special)
    along = np.concatenate(found, axis=1)
    spaced = spacing <= (along.T[1:] - along.T[:-1]).min(axis=0).T
    found = [own.compress(rows, 0) for own, rows in zip(along, spaced, strict=True)]

    is_plain = len(shape.steps(np.eye(3)[0])) == 2 and abs(2 * centre - shape.length) <= 1
    if is_plain and most == 1:
        return found
    beside = (stretches + (spacing[..., None] + grid.round / 2) * _INWARDS).reshape(ends.shape)
    targets = [centre + pattern + for_each, ends, *[beside] * (count > 2), 2 * centre - ends]
    places = coarse.nearest(np.concatenate([*targets, _EVENLY * (shape.length / 12) + for_each], 1))
    for row, own in enumerate(of_types):
        if len(own) > 1 or not is_plain:
            more = _combined(places[row], pattern, spacings[row], centre)
            found[row] = np.concatenate([found[row], more])
    return found


def _known_along(
    job: Job, y: float, types: Indices, pattern: Array, grid: Grid
) -> list[tuple[float, Array]]:
    """Each type's spacing with its placings, if it has room anywhere."""
    pairs = zip(job.spacings[types].tolist(), known_stretches(job, y, types, grid), strict=True)
    wanted: dict[Hashable, _Room] = {
        ("along", spacing, stretches.tobytes(), len(pattern), grid): _Room(spacing, stretches)
        for spacing, stretches in pairs
        if len(stretches)
    }
    found = job.shape.known_of_top.each(wanted, lambda new: _along(new, pattern, job.shape, grid))
    return [(room.spacing, along) for room, along in zip(wanted.values(), found, strict=True)]


def webs(shape: Shape) -> list[float]:
    """The middles of the outermost webs of a beam with several, such as a double tee."""
    middles = shape.webs if shape.member == BEAM else []
    return [middles[0], middles[-1]] if len(middles) > 1 else []


def _in_two_webs(along: Array, across: Array, spacing: float, grid: Grid) -> Array:
    """Webs that are closer together than the least spacing take their anchors staggered."""
    shift = np.sqrt(max(spacing**2 - np.ptp(across) ** 2, 0)) / 2
    along = np.repeat(along, 2, axis=1) + np.ceil(shift / grid.round) * grid.round * np.array(
        [-1, 1, -1, 1]
    )
    return np.stack([along, np.resize(across, along.shape)], axis=-1)


def ideal_in_line(shape: Shape, count: int, grid: Grid) -> Proposals:
    centre, rows = shape.body.centre, webs(shape) if count == 4 else []
    along = on_grid(centre[0] + _IDEAL[2 if rows else count] * shape.length, centre[0], grid.round)
    plan = np.stack([along, 0 * along + shape.rows()[0]], axis=-1)[None]
    if rows:
        plan = _in_two_webs(along[None], np.array(rows), 0.0, grid)
    return Proposals(plan=plan, plane_deg=np.zeros((1, count)), misfit=np.zeros(1))


def in_line(job: Job, count: int, types: Indices, grid: Grid) -> Proposals:
    shape, (centre, middle, _) = job.shape, job.shape.body.centre
    both = on_grid(np.array(webs(shape) if count == 4 else []), middle, FINE_MM)
    pattern = _IDEAL[2 if len(both) else count] * shape.length
    rows = (
        on_grid(np.array(shape.rows()), middle, FINE_MM) if shape.member == BEAM else shape.rows()
    )
    plans, misfits = [np.empty((0, count, 2))], [np.empty(0)]
    for y in both[:1] if len(both) else rows:
        if not (of_types := _known_along(job, y, types, pattern, grid)):
            continue
        along = np.concatenate([each for _, each in of_types])
        misfits.append((_misfit(along.T, pattern, centre) + abs(y - middle)) / shape.length)
        if len(both):
            plans += [_in_two_webs(each, both, spacing, grid) for spacing, each in of_types]
        else:
            plans.append(np.array([along.T, 0 * along.T + y]).T)
    plan = np.concatenate(plans)
    found = Proposals(plan=plan, plane_deg=0 * plan[..., 0], misfit=np.concatenate(misfits))
    return found.each_once()
