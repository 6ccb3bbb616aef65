"""Which keep-out boxes a bar runs through."""

import numpy as np

from anchorcheck.engine.elements.statics.body import Array, Mask


def boxes_met(boxes: Array, line: Array, radius: float) -> Mask:
    """`boxes` are (box, two opposite corners, xyz), and `line` is (point, xyz)."""
    sides = np.sort(boxes, axis=1) + np.array([[-radius], [radius]])
    starts, runs = line[:-1, None, None], np.diff(line, axis=0)[:, None, None]
    # The part of each straight piece at which it reaches each side.
    parts = np.sort((sides - starts) / np.where(runs == 0, 1e-12, runs), axis=2)
    enters, leaves = parts[:, :, 0].max(axis=2, initial=0), parts[:, :, 1].min(axis=2, initial=1)
    return np.asarray((enters < leaves).any(axis=0))
