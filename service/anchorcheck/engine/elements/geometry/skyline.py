"""The top of a wall's elevation or a beam's section, as it is met from above."""

import numpy as np

from anchorcheck.engine.elements.geometry.boundary import HAIR_MM
from anchorcheck.engine.elements.statics.body import Array, Indices


class Skyline:
    """Its pieces are, in turn, a stretch and the corner at its end."""

    def __init__(self, ring: Array) -> None:
        """The ring runs anticlockwise, so the edges that face up run leftwards."""
        ends = np.concatenate([ring[1:], ring[:1]])
        facing_up = ends[:, 0] < ring[:, 0]
        self.lefts, self.rights = ends[facing_up], ring[facing_up]
        left, run = self.lefts.T[..., None], (self.rights - self.lefts).T[..., None]
        along = run / np.hypot(*run)
        x, y = ring.T[:, None] - left
        # Nothing reaches above the line of any edge that faces up.
        self.is_convex = bool((y * along[0] - x * along[1]).max() < HAIR_MM)

        self._corners = np.array(corners := sorted(set(ring[:, 0].tolist())))
        twice = np.array([corners[0] - 1, *self._corners.repeat(2), corners[-1] + 1])
        part = ((twice[1:] + twice[:-1]) / 2 - left[0]) / run[0]
        heights = np.where((part >= 0) & (part <= 1), left[1] + part * run[1], -np.inf)
        top, edge = heights.max(axis=0), heights.argmax(axis=0)
        self._edges = np.concatenate([left, run])[:, edge, 0]
        self._edges[1, top == -np.inf] = -np.inf
        mean = along[..., 0] @ (heights >= top - 1e-9)
        # For each piece. On a ridge or in a valley, the mean of both sides.
        self.directions: Array = (mean / np.hypot(*mean)).T.copy()

    def piece_at(self, x: Array) -> Indices:
        return self._corners.searchsorted(x) + self._corners.searchsorted(x, "right")

    def at(self, x: Array) -> tuple[Array, Indices]:
        """The height, which on a step is the upper, and the piece. Beside the top, -inf."""
        left, height, run, rise = self._edges.take(piece := self.piece_at(x), 1)
        return height + (x - left) / run * rise, piece
