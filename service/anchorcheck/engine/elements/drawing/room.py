"""Finds where an element's anchors have no room, for a page on which they are moved."""

import numpy as np
import shapely
from msgspec.structs import replace

from anchorcheck.engine.elements.design.places.proposals import room_at
from anchorcheck.engine.elements.drawing.sheet import NoRoom
from anchorcheck.engine.elements.drawing.views import Scene
from anchorcheck.engine.elements.geometry.sites import Layouts
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.requests import VerifyOptions
from anchorcheck.engine.elements.statics.body import Array
from anchorcheck.engine.lifting.method.records import SLAB

_CELLS_IN_LINE, _CELLS_IN_AREA = 300, 3000


def _middles(length: float, cell: float) -> Array:
    count = max(round(length / cell), 1)
    return (np.arange(count) + 0.5) * length / count


def _lines(job: Job, x: Array, rows: Array, kind: int, plane_deg: float) -> list[Array]:
    """Along each row, the runs of cells on the top whose middle has no room."""
    plan = np.stack(np.meshgrid(x, rows), axis=-1).reshape(-1, 2)
    planes = np.full(len(plan), plane_deg)
    points = job.shape.seats(plan, planes).points
    blocked = np.isfinite(points[:, 2])
    if job.shape.member == SLAB:
        # A shade over a notch or an opening would hide the outline.
        blocked &= shapely.contains_xy(job.shape.outline(2).area, plan)
    if blocked.any():
        blocked[blocked] = ~room_at(job, plan[blocked], planes[blocked], np.array([kind])).enough[
            :, 0
        ]
    half, lines = np.array([x[0], 0, 0]), []
    for row, mask in zip(points.reshape(-1, len(x), 3), blocked.reshape(-1, len(x)), strict=True):
        for start, end in np.flatnonzero(np.diff(mask, prepend=False, append=False)).reshape(-1, 2):
            between = row[start:end][: 0 if len(rows) > 1 else None]
            lines.append(np.vstack([row[start] - half, between, row[end - 1] + half]))
    return lines


def with_room(scene: Scene, options: VerifyOptions | None, job: Job, layout: Layouts) -> Scene:
    """Anchors of one type share an entry, if they have one plane in a slab, or else one row."""
    if options is None or not options.draw_room:
        return scene
    in_slab, (length, width, _) = job.shape.member == SLAB, scene.extent
    alike: dict[tuple[int, float, float], list[int]] = {}
    for index, kind in enumerate(layout.anchors[0].tolist()):
        row = 0.0 if in_slab else float(layout.plan[0, index, 1])
        alike.setdefault((kind, float(layout.plane_deg[0, index]) % 180, row), []).append(index + 1)
    cell = np.sqrt(length * width / _CELLS_IN_AREA) if in_slab else length / _CELLS_IN_LINE
    x, found = _middles(length, cell), []
    for (kind, plane_deg, row), numbers in alike.items():
        rows = _middles(width, cell) if in_slab else np.array([row])
        lines = _lines(job, x, rows, kind, plane_deg)
        found.append(NoRoom(anchors=numbers, lines=lines, width=2 * rows[0] if in_slab else None))
    return replace(scene, no_room=found)
