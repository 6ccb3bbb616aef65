"""The ways in which slings can lift a body that still has an edge on the ground."""

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from anchorcheck.engine.elements.statics.body import Array, Indices, Mask, size
from anchorcheck.engine.elements.statics.hanging import Hanging
from anchorcheck.engine.elements.statics.pivoting import Equilibria, Spans, Stance, spans_of
from anchorcheck.engine.elements.statics.pulls import Poses, poses_of
from anchorcheck.engine.elements.statics.slings import Slung

# The hook is taken to stay where it is on a roller's rope. Its travel adds less than this part
# of the highest force to any.
_ROLLER_TRAVEL = 0.02
# A steep wall also balances on its side edge, where it never gets if it was raised on its foot.
# From this elevation on, a pose must therefore lie within one stride of those before it.
STEEP = np.radians(45.0)
STRIDE = np.radians(15.0)
# A little more than the steps above 80°.
NEARLY_LATERAL_DEG = 3.0


class Loading(Struct, frozen=True, kw_only=True):
    """As multiples of the weight. Adhesion acts only at the first instant, and without ψ."""

    dynamic_factor: float
    adhesion: float
    # Beyond this lateral angle a pose belongs to tilting, and up to it to the upright body.
    lateral_from_deg: float


class Lifts(Struct, frozen=True, kw_only=True):
    """One row for each way on two supports of each layout."""

    slung: Slung
    layout: Indices
    parts: Array
    over_rollers: Mask
    spans: Spans
    # The vertical, once the body hangs.
    up: Array

    def poses(self, rows: Indices, stance: Stance, hook_share: Array) -> Poses:
        layout, spans, hook = self.layout[rows], self.spans.only(rows), None
        part = np.where(spans.length > 0, stance.along / spans.length, 0.0)[:, None]
        weights = (1 - part) * self.parts[rows, 0] + part * self.parts[rows, 1]
        if self.slung.hook is not None:
            reach = size(self.slung.hook[layout] - stance.resultant)
            hook = stance.resultant + reach[:, None] * stance.up
        points = self.slung.anchors.points[layout]
        poses = poses_of(layout, points, weights, stance.up, hook, hook_share)
        if not self.over_rollers.any():
            return poses
        # A roller travels along its rope until the pair's forces are equal. Each gets the higher.
        upright, pairs = np.cos(np.radians(poses.plumb_deg)), self.parts[rows] > 0
        of_pairs = (pairs * (poses.shares / upright)[:, None]).max(axis=2, keepdims=True)
        forces = (pairs * of_pairs).max(axis=1)
        evened = (forces + (forces > 0) * _ROLLER_TRAVEL * forces.max(axis=1)[:, None]) * upright
        rolled = self.over_rollers[rows]
        return replace(poses, shares=np.where(rolled[:, None], evened, poses.shares), real=~rolled)


def lifts_of(hanging: Hanging, wanted: Mask) -> Lifts:
    slung = hanging.slung
    bearing = np.concatenate([ways.bearing for ways in slung.on_two], axis=1)
    supports = np.concatenate([ways.supports for ways in slung.on_two], axis=1)
    parts = np.concatenate([ways.parts for ways in slung.on_two], axis=1)
    layout, way = np.nonzero(wanted[:, None] & (bearing > -1e-9).all(axis=2))
    hook = None if slung.hook is None else slung.hook[layout]
    spans = spans_of(supports[layout, way], bearing[layout, way], hook)
    over_rollers = way >= slung.on_two[0].bearing.shape[1]
    return Lifts(
        slung=slung,
        layout=layout,
        parts=parts[layout, way],
        over_rollers=over_rollers,
        spans=spans,
        up=hanging.up[layout],
    )


def on_the_ground(found: Equilibria, centre: Array, share: Array) -> Mask:
    """The hook pulls, the ground pushes, and the body has not yet tipped onto its foot."""
    return (found.stance.arm(centre) > 0) & (share > 0) & (share <= 1)
