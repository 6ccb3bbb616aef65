"""Verifies many layouts at once, and keeps what an answer may need of them."""

from typing import NamedTuple

import numpy as np
from msgspec import Struct

from anchorcheck.engine.core.columns import as_column, as_numbers
from anchorcheck.engine.core.formula import at_most
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.cases import LayoutCases
from anchorcheck.engine.elements.design.places.proposals import room_at
from anchorcheck.engine.elements.design.search.task import Task
from anchorcheck.engine.elements.geometry.sites import Layouts
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.statics.body import Array, Indices, Mask
from anchorcheck.engine.lifting.batch import AssessedColumns, assess_columns


class Trial(Struct, frozen=True, kw_only=True):
    """Verified layouts."""

    cases: LayoutCases
    found: AssessedColumns
    # For each layout. Absent where a rule is broken.
    utilisation: Array

    def passes(self, limit: float) -> Mask:
        return np.asarray(at_most(as_numbers(self.utilisation), limit))


class Tried(NamedTuple):
    """One layout of a trial."""

    trial: Trial
    row: int
    # The rows with its `other_types`, if they were tried too.
    others: range | None = None


def tried(job: Job, cases: LayoutCases) -> Trial:
    with unrecorded():
        found = assess_columns(cases.columns, job.catalogue)
    of_anchors = as_column(found.utilisation, found.count).reshape(len(cases.placing), -1)
    utilisation = np.where(cases.placings.hang[cases.placing], of_anchors.max(axis=1), np.nan)
    return Trial(cases=cases, found=found, utilisation=utilisation)


def other_types(task: Task, layout: Layouts) -> Indices:
    """(layout, anchor): those that have room in the same places."""
    others = task.types[(task.types[:, None] != layout.anchors).any(axis=1)]
    if len(others):
        others = others[room_at(task.job, layout.plan, layout.plane_deg, others).enough[0].all(0)]
    anchors: Indices = others[:, None].repeat(layout.anchors.size, 1)
    return anchors
