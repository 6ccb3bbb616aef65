"""Verifies every layout on a grid, with none of the search's proposals, bounds or ranking."""

from itertools import combinations, product

import numpy as np

from anchorcheck.engine.core.validation import validated
from anchorcheck.engine.elements.cases import cases_for
from anchorcheck.engine.elements.design.places.proposals import room_at
from anchorcheck.engine.elements.design.search.task import task_of
from anchorcheck.engine.elements.design.search.trials import tried
from anchorcheck.engine.elements.geometry.sites import Layouts
from anchorcheck.engine.elements.reading import read_job
from anchorcheck.engine.elements.requests import ElementDesignRequest
from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from anchorcheck.engine.lifting.method.records import SLAB

AT_ONCE = 300


def _placings(shape, count, step):
    """Any places in a line. In a slab, rectangles and the triangles with a side along an edge."""
    (x_c, y_c, _), xs = shape.body.centre, np.arange(step, shape.body.hull[:, 0].max(), step)
    if shape.member != SLAB:
        y = round(shape.rows()[0] / 5) * 5
        return [
            [(x, y) for x in chosen]
            for chosen in combinations(xs, count)
            if chosen[0] < x_c < chosen[-1]
        ]
    ys = np.arange(step, shape.body.hull[:, 1].max(), step)
    sides = list(product(xs[xs < x_c], xs[xs > x_c], ys[ys < y_c], ys[ys > y_c]))
    if count == 4:
        return [[(a, c), (b, c), (b, d), (a, d)] for a, b, c, d in sides]
    return [
        triangle
        for a, b, c, d in sides
        for triangle in ([(a, c), (b, c), ((a + b) / 2, d)], [(a, c), (a, d), (b, (c + d) / 2)])
    ]


def lightest_anchor(case, count, step, lighter_than=None):
    """The id of the first anchor of the catalogue that passes anywhere, and its places."""
    catalogue, request = built_in_catalogue(), validated(case, ElementDesignRequest)
    job = read_job(request, catalogue)
    plan = np.reshape(_placings(job.shape, count, step), (-1, count, 2)).astype(float)
    planes = 0 * plan[..., 0]
    if job.shape.member == SLAB:
        to_hook = job.shape.body.centre[:2] - plan
        across_pull = np.degrees(np.arctan2(to_hook[..., 1], to_hook[..., 0])) + 90
        plan, planes = np.tile(plan, (3, 1, 1)), np.vstack([planes, planes + 90, across_pull])
    for index in task_of(request, job).types if len(plan) else []:
        anchor = catalogue.anchors[index]
        if anchor.id == lighter_than:
            break
        # No anchor carries more than this, and none is tried where it has no room.
        if count * max(anchor.size.N_N, anchor.size.published_axial_35) < job.shape.weight:
            continue
        with np.errstate(all="ignore"):
            room = room_at(job, plan, planes, np.array([index])).enough.all(axis=(1, 2))
            every = Layouts(anchors=np.full(planes.shape, index), plan=plan, plane_deg=planes)
            for rows in np.array_split(np.flatnonzero(room), room.sum() // AT_ONCE + 1):
                if (
                    len(rows)
                    and (passes := tried(job, cases_for(job, every.only(rows))).passes(1)).any()
                ):
                    return anchor.id, plan[rows[passes]][0].tolist()
    return None
