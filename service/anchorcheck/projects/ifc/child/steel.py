"""The weight of a cast unit's steel parts, where it is more than reinforced concrete allows for."""

from dataclasses import dataclass

import numpy as np

from anchorcheck.engine.elements.geometry.solids.meshes import triangles_of
from anchorcheck.engine.elements.geometry.solids.properties import centroid
from anchorcheck.engine.elements.statics.body import Array
from anchorcheck.projects import names
from anchorcheck.projects.ifc.child.geometry.bodies import Body
from anchorcheck.projects.ifc.child.geometry.cast_in import Placed, share_inside
from anchorcheck.projects.ifc.child.quantities import mass_of

_KG_PER_M3 = 7850.0
# Of the concrete's weight.
_NOTABLE_SHARE = 0.01


@dataclass(frozen=True, slots=True, kw_only=True)
class Steel:
    # Beyond that of the concrete which it displaces.
    mass_kg: float
    # Of the whole piece.
    centre: Array


def steel_in(parts: list[Placed], body: Body, from_model: Array) -> Steel | None:
    """Each part weighs at the middle of its box."""
    parts = [part for part in parts if any(map(names.STEEL.search, part.node.materials))]
    concrete = mass_of(body.solid.volume() / 1e9)
    if sum(part.mesh.rough_volume for part in parts) / 1e9 * _KG_PER_M3 < _NOTABLE_SHARE * concrete:
        return None
    masses, centres = [concrete], [centroid(triangles_of(body.solid))]
    for part in parts:
        box = part.box(from_model)
        # The volume of an open mesh may be anything.
        volume = min(part.mesh.rough_volume, float(np.prod(box[1] - box[0]))) / 1e9
        masses.append(volume * _KG_PER_M3 - mass_of(volume * share_inside(box, body)))
        centres.append(box.mean(axis=0))
    return Steel(mass_kg=sum(masses[1:]), centre=np.average(centres, axis=0, weights=masses))
