"""The weights and volumes that a model states, and how far they are believed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from anchorcheck.engine.core.formula import GRAVITY
from anchorcheck.engine.lifting.method.actions import UNIT_WEIGHT
from anchorcheck.projects.ifc import notes
from anchorcheck.projects.ifc.child.model import DATA_ERRORS, Entity, Model, in_si
from anchorcheck.projects.pieces import PieceWarning

# For one part of many, the first that is there counts.
_NET_MASSES = (
    *("assemblycastunitweight", "castunitweight", "netweight", "weightnet", "weight", "mass"),
    *("gewicht", "masse", "poids", "weightkg", "masskg", "gewichtkg"),
)
_MASSES = (*_NET_MASSES, "grossweight")
_VOLUMES = ("netvolume", "nettovolumen")
# Stated over own. The lower end is 2,300 kg/m³.
_AGREEING = 0.9, 1.05
# Below twice the weight, which is what a repeated quantity or pounds taken for kilograms give.
_MOST_PLAUSIBLE = 1.8
_VOLUME_TOLERANCE = 0.05


class Quantities:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._kilograms = model.project_unit("MASSUNIT") or 1.0
        self._weighing = model.project_unit("FORCEUNIT") or 1 / GRAVITY
        self._cubic_metres = model.project_unit("VOLUMEUNIT") or 1.0

    def _stated(self, element: Entity, names: tuple[str, ...], usual: float) -> Iterator[float]:
        for each in self._model.properties(element, names):
            try:
                factor = in_si(each.Unit) if each.Unit else usual
                if each.is_a("IfcPhysicalSimpleQuantity"):
                    value = float(each[3])
                else:
                    value = float(each.NominalValue.wrappedValue)
                    if not each.Unit and not each.NominalValue.is_a().endswith("Measure"):
                        # The project's units do not apply to a bare number.
                        factor = 1.0
                    elif not each.Unit and each.NominalValue.is_a() == "IfcForceMeasure":
                        factor = self._weighing
            except DATA_ERRORS:
                continue
            if 0 <= value * factor < math.inf:
                yield value * factor

    def mass_kg(self, element: Entity) -> float | None:
        return next(self._stated(element, _MASSES, self._kilograms), None)

    def masses_kg(self, element: Entity) -> list[float]:
        """All that it states, since an empty or older one must not hide a larger."""
        net = [*filter(None, self._stated(element, _NET_MASSES, self._kilograms))]
        return net or [*self._stated(element, _MASSES, self._kilograms)]

    def volume_m3(self, element: Entity) -> float | None:
        return next(self._stated(element, _VOLUMES, self._cubic_metres), None)


@dataclass(frozen=True, slots=True, kw_only=True)
class Weighed:
    # None where the shape's own weight is the larger.
    mass_kg: float | None
    warnings: list[PieceWarning]


def mass_of(volume_m3: float) -> float:
    return volume_m3 * UNIT_WEIGHT * 1000 / GRAVITY


def total(of_parts: list[float | None], own: float) -> float:
    """A quantity that is the same on every part may be that of the whole."""
    stated = [each for each in of_parts if each]
    if len(stated) > 1 and len(set(stated)) == 1 and abs(stated[0] - own) < abs(sum(stated) - own):
        return stated[0]
    return sum(stated)


def weighed(stated: list[float], own: float) -> Weighed:
    """`stated` has what the model says of the whole, and of its parts together."""
    largest = max((each for each in stated if each <= own * _MOST_PLAUSIBLE), default=0.0)
    warnings = []
    if largest and not _AGREEING[0] <= largest / own <= _AGREEING[1]:
        warnings.append(notes.WEIGHT_DIFFERS(stated=largest, own=own))
    if max(stated, default=0.0) > largest:
        warnings.append(notes.WEIGHT_IMPLAUSIBLE(stated=min(max(stated), 1e15), own=own))
    return Weighed(mass_kg=largest if largest > own else None, warnings=warnings)


def volume_warnings(stated: float, united: float, summed: float) -> list[PieceWarning]:
    """Programs state the sum of the parts, even where those overlap."""
    if not stated or united * (1 - _VOLUME_TOLERANCE) <= stated <= summed * (1 + _VOLUME_TOLERANCE):
        return []
    return [notes.VOLUME_DIFFERS(stated=stated, own=united)]
