"""The grids on which designs place anchors, measured from the element's lower left corner."""

import numpy as np
from msgspec import Struct

from anchorcheck.engine.elements.statics.body import Array

ROUND_MM, FINE_MM = 50.0, 5.0
# Two supports this far from the ends give a uniform beam its least bending.
OVERHANG = 0.207
HALF_SPAN = 0.5 - OVERHANG


class Grid(Struct, frozen=True, kw_only=True):
    """`round` is preferred, and `fine` is permitted."""

    round: float
    fine: float

    @classmethod
    def of(cls, demanded: float | None) -> "Grid":
        if demanded is None:
            return cls(round=ROUND_MM, fine=FINE_MM)
        return cls(round=ROUND_MM if ROUND_MM % demanded == 0 else demanded, fine=demanded)


def on_grid(values: Array, centre: Array | float, step: float) -> Array:
    """A tie goes towards the centre, so that a mirrored element gets the mirrored design."""
    snapped: Array = np.rint((values - 0.01 * np.sign(values - centre)) / step) * step
    return snapped.round(3) + 0.0
