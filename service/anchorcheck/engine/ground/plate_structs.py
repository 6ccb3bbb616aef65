"""The request and answer of a shallow anchor plate or wall."""

from typing import Annotated

from anchorcheck.engine.ground.soil import GroundCase
from anchorcheck.engine.inputs import Input, between
from anchorcheck.engine.results import Answer, Result, about

_PASSIVE = "Divides the passive force. Default 1.4."
_ACTIVE = "Multiplies the active force. Default 1.35."
_LOAD = "The horizontal anchor force with its partial factors, in kN per metre of plate."


class GroundPlate(Input, kw_only=True):
    """A vertical plate or wall, pulled horizontally."""

    top_depth_m: Annotated[float, between(0, 50, "Of its upper edge below the surface, in m.")]
    bottom_depth_m: Annotated[float, between(0.1, 50, "Of its lower edge, in m.")]


class GroundPlateFactors(Input, kw_only=True):
    """Factors that replace the defaults."""

    passive: Annotated[float, between(1, 5, _PASSIVE)] | None = None
    active: Annotated[float, between(1, 5, _ACTIVE)] | None = None


class GroundPlateRequest(GroundCase, kw_only=True):
    """A shallow anchor plate or wall in its ground."""

    plate: GroundPlate
    design_load_kn_m: Annotated[float, between(0, 100_000, _LOAD)] | None = None
    factors: GroundPlateFactors | None = None


class GroundPlateFactorsUsed(Answer):
    """The factors that were calculated with."""

    passive: Annotated[float, about(_PASSIVE)]
    active: Annotated[float, about(_ACTIVE)]


class GroundPlateResult(Result, kw_only=True):
    """What the soil in front of a plate holds, per metre. Forces run from the surface down."""

    passive_force_kn_m: Annotated[
        float | None, about("E_ph, characteristic, in kN/m. Null where the plate is too deep.")
    ]
    active_force_kn_m: Annotated[float, about("E_ah, characteristic, with surcharge, in kN/m.")]
    design_resistance_kn_m: Annotated[
        float | None, about("The design passive less the design active force, in kN/m, or null.")
    ]
    passive_wedge_length_m: Annotated[
        float | None, about("How far the passive wedge reaches in front of the plate, in m.")
    ]
    factors: GroundPlateFactorsUsed
