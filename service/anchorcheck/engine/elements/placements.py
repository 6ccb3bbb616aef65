"""Converts between the callers' anchor lists and a layout."""

import numpy as np
import shapely

from anchorcheck.engine.elements.requests import Placement
from anchorcheck.engine.elements.shapes import Shape
from anchorcheck.engine.elements.sites import Layouts
from anchorcheck.engine.inputs import refusal
from anchorcheck.engine.lifting.catalogue import Anchor, Catalogue
from anchorcheck.engine.lifting.records import SLAB, WALL

_ON_THE_EDGE_MM = 5.0


def _top_of_wall(shape: Shape, x: float) -> float:
    return float(shape.boundary.top_at(np.array([x]))[0][0] + shape.origin[1])


def _point_in_plan(shape: Shape, position: list[float], pointer: str) -> tuple[float, float]:
    x, y = (np.array(position) - shape.plan_origin).round(3).tolist()
    if shape.member == WALL:
        top = _top_of_wall(shape, x)
        if abs(top - position[1]) <= _ON_THE_EDGE_MM:
            return x, 0.0
        there = f"which is at y = {top:.10g} there" if top > -np.inf else "and x is beside the wall"
        detail = f"An anchor in a wall sits on its top edge, {there}."
    elif shape.member == SLAB:
        if shape.polygon.covers(shapely.Point(x, y)):
            return x, y
        detail = "The anchor lies outside the slab, or in an opening."
    else:
        if 0 <= x <= shape.depth and 0 <= y <= shape.polygon.bounds[2]:
            return x, y
        detail = "The anchor lies outside the beam. Its position is [along, across]."
    raise refusal(f"{pointer}/position_mm", "anchor_outside", detail)


def _plane(shape: Shape, anchor: Anchor, direction: float | None, pointer: str) -> float:
    pointer += "/plane_direction_deg"
    if shape.member != SLAB and direction is not None:
        detail = "plane_direction_deg applies only in a slab; elsewhere the plane lies across."
        raise refusal(pointer, "not_applicable", detail)
    if shape.member == SLAB and direction is None and not anchor.size.is_plate:
        detail = "A spread anchor in a slab needs plane_direction_deg: a_RQ and a_RL differ widely."
        raise refusal(pointer, "missing", detail)
    return direction or 0.0


def read_layout(shape: Shape, placements: list[Placement], catalogue: Catalogue) -> Layouts:
    anchors, plan, planes = [], [], []
    for index, placement in enumerate(placements):
        pointer = f"/anchors/{index}"
        anchor = catalogue.find(placement.anchor, f"{pointer}/anchor")
        anchors.append(anchor.index)
        plan.append(_point_in_plan(shape, placement.position_mm, pointer))
        planes.append(_plane(shape, anchor, placement.plane_direction_deg, pointer))
    return Layouts(np.array([anchors]), np.array([plan]), np.array([planes]))


def placements_of(shape: Shape, layout: Layouts, catalogue: Catalogue) -> list[Placement]:
    placements = []
    for index, point, plane in zip(
        layout.anchors[0], layout.plan[0], layout.plane_deg[0], strict=True
    ):
        x, y = (point + shape.plan_origin).tolist()
        if shape.member == WALL:
            y = _top_of_wall(shape, point[0])
        placements.append(
            Placement(
                anchor=catalogue.anchors[index].id,
                position_mm=[round(x, 4), round(y, 4)],
                plane_direction_deg=float(plane) if shape.member == SLAB else None,
            )
        )
    return placements
