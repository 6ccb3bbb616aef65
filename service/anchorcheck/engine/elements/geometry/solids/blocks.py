"""The block of concrete around one anchor, grown in each direction until it meets air."""

from typing import NamedTuple

import numpy as np

from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.geometry.solids.surroundings import Surroundings
from anchorcheck.engine.lifting.method import spread
from anchorcheck.engine.lifting.method.records import SLAB, WALL

# Less than this is no concrete.
_NOTHING_MM = 1.0
# From this edge distance, as a multiple of the embedment, eq. 63 gives the whole cone.
_WHOLE_CONE = 1.5
_TRADES = 4


class Wanted(NamedTuple):
    """One row of `Needs`."""

    embedment: float
    end: float
    edge: float
    depth: float
    stirrup_leg: float
    half_width: float
    half_recess: float
    spread_area: float


class Block(NamedTuple):
    """One row of `Measures`."""

    edge: float = 0.0
    end: float = 0.0
    beneath: float = 0.0
    ahead: float = 0.0
    behind: float = 0.0
    room_ahead: float = 0.0
    room_behind: float = 0.0


def _in_wall(around: Surroundings, needs: Wanted) -> Block:
    """Two blocks of one thickness: the anchor's own, and the deeper one of its stirrups."""
    length, width, leg = needs.end, needs.half_width, needs.stirrup_leg
    edge = min(around.edge(length, needs.embedment), around.edge(width, leg))
    if edge < _NOTHING_MM:
        # Too near an end is one fault, not also a lack of thickness or of depth.
        length = min(length, *around.ends(0, needs.embedment))
        width = min(width, length)
        leg = min(leg, around.depth(width, 0))
        edge = min(around.edge(length, min(needs.embedment, leg)), around.edge(width, leg))
    rooms = ahead, behind = around.ends(edge, needs.embedment)
    beneath = around.depth(width, edge)
    with unrecorded():
        body_depth = min(1.5 * spread.effective_edge(edge), beneath)
    if body_depth > needs.embedment:
        rooms = around.ends(edge, body_depth)
    return Block(
        edge=edge,
        end=min(ahead, behind),
        beneath=beneath,
        ahead=ahead,
        behind=behind,
        room_ahead=rooms[0],
        room_behind=rooms[1],
    )


def _strongest_in_slab(around: Surroundings, needs: Wanted, widest: float) -> tuple[float, float]:
    """Its edge distance and depth. Past a groove or a nib, a narrower block may be deeper."""
    h_ef = needs.embedment

    def strength(block: tuple[float, float]) -> float:
        edge, depth = block
        psi_Q, psi_Sp = spread.edge_factor(edge, h_ef), spread.splitting_factor(depth, h_ef)
        cone = spread.slab_breakout(h_ef, psi_Q, psi_Sp, 1.0)
        return min(cone, spread.side_blowout(edge, needs.spread_area, 1.0, 1.0))

    def grown(edge: float) -> tuple[float, float]:
        depth = around.depth(needs.end, min(edge, _WHOLE_CONE * h_ef))
        return around.edge(needs.end, depth), depth

    blocks = [grown(widest)]
    deepest = min(around.depth(needs.end, needs.edge), 2 * h_ef)
    if deepest > blocks[0][1] + _NOTHING_MM:
        depths = np.linspace(blocks[0][1], deepest, _TRADES + 1)[1:].tolist()
        blocks += map(grown, {around.edge(needs.end, depth) for depth in depths})
    with unrecorded():
        return max(sorted(blocks, reverse=True), key=strength)


def _in_slab_or_beam(around: Surroundings, needs: Wanted, member: int) -> Block:
    length, depth = needs.end, needs.depth
    edge = around.edge(length, depth)
    if edge < _NOTHING_MM:
        on_axis = around.depth(0, 0)
        depth = depth if on_axis >= depth else on_axis / 2
        length = min(length, *around.ends(0, depth))
        edge = around.edge(length, depth)
    ahead, behind = around.ends(min(edge, needs.edge), depth)
    is_whole = (length, depth) == (needs.end, needs.depth) and edge >= needs.edge
    if is_whole and member == SLAB and needs.spread_area > 0:
        edge, beneath = _strongest_in_slab(around, needs, edge)
    else:
        beneath = around.depth(length, edge)
    return Block(
        edge=edge,
        end=min(around.ends(edge, beneath)),
        beneath=beneath,
        ahead=ahead,
        behind=behind,
        room_ahead=ahead,
        room_behind=behind,
    )


def block_around(around: Surroundings, needs: Wanted, member: int) -> Block:
    found = _in_wall(around, needs) if member == WALL else _in_slab_or_beam(around, needs, member)
    return found._replace(end=min(found.end, around.to_step(needs.half_recess)))
