"""Turns layouts into cases for the lifting engine: one for each anchor of each layout."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from anchorcheck.engine.checks import all_hold
from anchorcheck.engine.columns import as_column
from anchorcheck.engine.elements.hanging import Hanging, hang
from anchorcheck.engine.elements.job import Job, PlannedStage
from anchorcheck.engine.elements.sites import Layouts, Surroundings, surroundings
from anchorcheck.engine.elements.statics import share
from anchorcheck.engine.formula import ABSENT, given
from anchorcheck.engine.lifting.batch import CaseColumns
from anchorcheck.engine.lifting.catalogue import Catalogue
from anchorcheck.engine.lifting.records import TILT_UP, TRANSPORT, WALL, Body, Handling


@dataclass(frozen=True, slots=True)
class LayoutCases:
    around: Surroundings
    hangings: list[Hanging]
    # Per layout. Where it does not, the cases' loads mean nothing; their rules still do.
    hangs: NDArray[np.bool_]
    columns: CaseColumns


def _handling(stage: PlannedStage, hanging: Hanging, around: Surroundings) -> tuple[Any, ...]:
    angles = hanging.from_axis_deg, hanging.plumb_deg, np.nan_to_num(hanging.lateral_deg)
    gear = float(around.heights.shape[1]), bool(stage.rigging.equalised), hanging.in_line
    loading = stage.kind, *stage.strengths, stage.dynamic_factor, *stage.adhesion, ABSENT
    return *loading, *angles, *gear, around.towards_edge, hanging.share


def _stage_columns(job: Job, hangings: list[Hanging], around: Surroundings) -> Handling:
    rows = [_handling(*pair, around) for pair in zip(job.stages, hangings, strict=True)]
    columns: list[Any] = []
    for values in zip(*rows, strict=True):
        if isinstance(values[0], np.ndarray):
            columns.append(np.stack(values, axis=-1).ravel())
        else:
            columns.append(np.tile(values, around.heights.size))
    return Handling(*columns)


def _body_columns(job: Job, hangings: list[Hanging], grid: tuple[int, ...]) -> Body:
    shape, count = job.shape, grid[0] * grid[1]
    tilts = [pair for pair in zip(job.stages, hangings, strict=True) if pair[0].kind == TILT_UP]
    centre, lever = ABSENT, np.full(count, ABSENT)
    if tilts and shape.member == WALL:
        centre = shape.centre_height
        if any(given(stage.adhesion[0]) for stage, _ in tilts):
            # Adhesion acts on the face, whose centroid may be above the model's own centre.
            centre = max(centre, shape.polygon.centroid.y)
        lever = np.repeat(np.min([hanging.lever for _, hanging in tilts], axis=0), grid[1])
    hangs_freely = any(stage.kind == TRANSPORT for stage in job.stages)
    values = shape.weight, ABSENT, ABSENT, shape.weight / shape.volume, centre, lever, hangs_freely
    columns: list[Any] = [as_column(value, count) for value in (*values, False)]
    return Body(*columns)


def cases_for(job: Job, layouts: Layouts, catalogue: Catalogue) -> LayoutCases:
    shape, grid = job.shape, layouts.anchors.shape
    is_plate = as_column(catalogue.sizes.is_plate, 0)[layouts.anchors]
    # A layout that cannot hang divides by zero; its broken rules then stand for it.
    with np.errstate(all="ignore"):
        around = surroundings(shape, layouts, catalogue)
        sharings = {
            equalised: share(layouts.plan, shape.centre, equalised)
            for equalised in {bool(stage.rigging.equalised) for stage in job.stages}
        }
        hangings = [
            hang(shape, layouts, is_plate, around, sharings[bool(stage.rigging.equalised)], stage)
            for stage in job.stages
        ]
    hangs = all_hold(check for hanging in hangings for check in hanging.checks)
    columns = CaseColumns(
        layouts.anchors.ravel(),
        around.sites,
        _body_columns(job, hangings, grid),
        np.full(layouts.anchors.size, len(job.stages)),
        _stage_columns(job, hangings, around),
    )
    return LayoutCases(around, hangings, as_column(hangs, grid[0]), columns)
