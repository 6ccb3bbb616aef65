"""The most that a type of anchor can carry in an element, so that a search can skip it."""

import functools
import operator
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from anchorcheck.engine.core.checks import all_hold
from anchorcheck.engine.core.columns import as_column, as_flags, as_indices, as_numbers, take
from anchorcheck.engine.core.formula import Number, anywhere, negate
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.statics.body import Array, Indices
from anchorcheck.engine.lifting.method import fit, rules
from anchorcheck.engine.lifting.method.concrete import credited_strength
from anchorcheck.engine.lifting.method.modes import pull_in
from anchorcheck.engine.lifting.method.records import (
    DIRECTIONS,
    INCLINED,
    LATERAL,
    WALL,
    Site,
    Weight,
)
from anchorcheck.engine.lifting.method.resistance import resistance_to

_FAR_MM = 1e6


class _Setting(NamedTuple):
    """What a capacity depends on besides the type of anchor. Each is a number, or a column."""

    edge: Number
    depth: Number
    unit_weight: Number
    cube: Number
    tensile: Number


def _settings(job: Job) -> list[_Setting]:
    """In each stage, at the element's widest."""
    shape = job.shape
    return [
        _Setting(
            edge=shape.widest_edge,
            depth=shape.deepest,
            unit_weight=shape.unit_weight,
            cube=stage.handling.cube_strength,
            tensile=stage.handling.tensile_strength,
        )
        for stage in job.stages
    ]


def _site(job: Job, edge: Number, depth: Number) -> Site:
    in_wall = job.shape.member == WALL
    return Site(
        member=job.shape.member,
        depth=2 * edge if in_wall else depth,
        wall_height=depth if in_wall else np.nan,
        edge=edge,
        end=_FAR_MM,
        spacing=_FAR_MM,
        room_ahead=_FAR_MM,
        room_behind=_FAR_MM,
        cover=job.cover,
    )


def _tables(
    job: Job, types: Indices, settings: list[_Setting], edges: Array | None = None
) -> Array:
    """(setting, type, direction). `edges` give each type an edge distance of its own."""
    grid = len(settings), len(types), len(DIRECTIONS)
    row, kind, direction = np.indices(grid).reshape(3, -1)
    columns = np.array(settings).T.take(row, 1)
    at = _Setting(**dict(zip(_Setting._fields, columns, strict=True)))
    sizes = take(job.catalogue.sizes, types[kind])
    site = _site(job, at.edge if edges is None else as_numbers(edges[kind]), at.depth)
    minima = take(job.catalogue.minima, 3 * types[kind] + site.member)
    with unrecorded(), np.errstate(all="ignore"):
        concrete = credited_strength(at.cube, at.tensile)
        checks = rules.placement_checks(sizes, minima, site)
        checks += rules.weight_checks(Weight(unit_weight=at.unit_weight), 0.0, 0.0)
        checks += rules.strength_checks(sizes, minima, site, concrete)
        permitted = as_flags(direction != LATERAL) | rules.takes_lateral_pull(sizes, site)
        pull = pull_in(as_indices(direction), as_flags(direction == INCLINED))
        found = resistance_to(pull, sizes, site, concrete, all_hold(checks) & permitted)
    return as_column(found.permissible, len(row)).reshape(grid)


def capacities_at(job: Job, types: Indices, edges: Array) -> Array:
    """(type, stage, direction), at these edge distances and with room to spare otherwise.

    Absent where a rule is broken even so.
    """
    different = list(dict.fromkeys(settings := _settings(job)))
    stages = [different.index(each) for each in settings]
    return _tables(job, types, different, edges).take(stages, 0).swapaxes(0, 1)


def best_capacities(job: Job, types: Indices, later: Sequence[Job] = ()) -> Array:
    """Likewise at the element's widest. Variants that come `later` cost little more now."""
    settings, named = _settings(job), types.tobytes()
    wanted = [*settings, *(setting for each in later for setting in _settings(each))]
    found = job.shape.known_of_top.each(
        {("capacity", named, each): each for each in wanted}, lambda new: _tables(job, types, new)
    )
    tables = dict(zip(dict.fromkeys(wanted), found, strict=True))
    return np.array([tables[each] for each in settings]).swapaxes(0, 1)


def bars_may_fit(job: Job, types: Indices) -> bool:
    """Whether any of these types has room for its bars, in the best place and without a loop."""
    site = _site(job, job.shape.widest_edge, job.shape.deepest)
    needed = fit.bars(take(job.catalogue.sizes, types), site, False, False)
    crowded = functools.reduce(operator.or_, (bars.falls_short for bars in needed))
    return anywhere(negate(crowded))
