"""An anchor's added reinforcement as lines in space. They show its reach, and no bending shape."""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from anchorcheck.engine.elements.statics.body import Array, cross, unit
from anchorcheck.engine.lifting.catalogue.anchors import Anchor
from anchorcheck.engine.lifting.catalogue.reinforcement import Reinforcement

_SIDES = (-1.0, 1.0)


class DrawnAnchor(Struct, frozen=True, kw_only=True):
    anchor: Anchor
    point: Array
    axis: Array
    along: Array
    # Of the sling that leans most.
    pull: Array
    edge: float
    beneath: float
    reinforcement: list[Reinforcement]


def _in_own_frame(
    each: DrawnAnchor, bars: Reinforcement, away: Array, cover: float
) -> Iterator[list[list[float]]]:
    """Along, across and down. `away` is the loop's direction in the first two."""
    size, side = each.anchor.size, max(each.edge - cover, 0.0)
    half, recess = (bars.length_mm or 0.0) / 2, size.b_A / 2
    if bars.item in ("stirrups", "closed_stirrups"):
        leg = cover + bars.leg_length_mm if bars.leg_length_mm else each.beneath - cover
        for step in range((bars.count or 4) // 2):
            for x in (way * (recess + step * (bars.spacing_mm or 0.0)) for way in _SIDES):
                yield [[x, -side, leg], [x, -side, cover], [x, side, cover], [x, side, leg]]
    elif bars.item == "edge_bars":
        yield from ([[x * 1.4 * size.l, y * side, cover] for x in _SIDES] for y in _SIDES)
    elif bars.item == "tilting_bars":
        for y in _SIDES:
            run = [
                (-half, -side),
                (-2 * side, -side),
                (0, size.b / 2),
                (2 * side, -side),
                (half, -side),
            ]
            yield [[x, y * across, recess] for x, across in run]
    elif bars.item == "cross_bars":
        for offset in (way * size.b for way in _SIDES):
            yield [[-half, offset, size.l], [half, offset, size.l]]
            yield [[offset, -half, size.l], [offset, half, size.l]]
    elif bars.item == "loop":
        leg, bend = recess + (bars.leg_length_mm or 0.0), (bars.bend_diameter_mm or 0.0) / 2
        frame = np.array([away, [-away[1], away[0]]])
        run = np.array([(leg, -bend), (-recess, -bend), (-recess, bend), (leg, bend)]) @ frame
        yield np.column_stack([run, np.full(4, 1.6 * cover)]).tolist()


def lines_of(each: DrawnAnchor, cover: float) -> Iterator[Array]:
    frame = np.array([each.along, cross(each.axis, each.along), -each.axis])
    away = -frame @ each.pull * [1, each.anchor.size.is_plate, 0]
    with np.errstate(all="ignore"):
        away = unit(away, np.array([1.0, 0.0, 0.0]))[:2]
    for bars in each.reinforcement:
        for line in _in_own_frame(each, bars, away, cover):
            yield each.point + np.array(line) @ frame
