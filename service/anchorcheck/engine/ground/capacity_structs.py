"""The request and answer of a grouted anchor's capacity."""

from typing import Annotated, Literal

from msgspec import Meta

from anchorcheck.engine.ground.common import DesignLoad, WorkingLoad
from anchorcheck.engine.inputs import Case, Input, between
from anchorcheck.engine.results import Answer, Result, about

ServiceLife = Annotated[
    Literal["temporary", "permanent"], about("Whether the anchor is temporary or permanent.")
]
_MEAN = "Divides the mean of the tests. Default 1.3."
_MINIMUM = "Divides the lowest test. Default 1.1."
_MATERIAL = "γ_m. Default 1.25 for a temporary and 1.5 for a permanent anchor."
_GROUP_TESTED = about(
    "Whether the results come from neighbours loaded together at this spacing. Default false."
)
_CYCLIC = "The range of a repeated load, in kN. Needs `working_load_kn`."


class GroundCapacityFactors(Input, kw_only=True):
    """Factors that replace the defaults."""

    mean: Annotated[float, between(1, 5, _MEAN)] | None = None
    minimum: Annotated[float, between(1, 5, _MINIMUM)] | None = None
    material: Annotated[float, between(1, 5, _MATERIAL)] | None = None


class GroundCapacityRequest(Case, kw_only=True):
    """The suitability tests of a grouted anchor, and what it is to carry."""

    test_results_kn: Annotated[
        list[Annotated[float, between(1, 100_000, "One anchor's limit load, in kN.")]],
        Meta(min_length=3, max_length=100, description="From at least three suitability tests."),
    ]
    service: ServiceLife
    design_load_kn: DesignLoad | None = None
    spacing_m: (
        Annotated[float, between(0.05, 1000, "Between the axes of the nearest grout bodies, in m.")]
        | None
    ) = None
    grout_diameter_mm: (
        Annotated[float, between(20, 2000, "Of the grout body, in mm. Comes with `spacing_m`.")]
        | None
    ) = None
    group_tested: Annotated[bool, _GROUP_TESTED] | None = None
    cyclic_load_kn: Annotated[float, between(0, 100_000, _CYCLIC)] | None = None
    working_load_kn: WorkingLoad | None = None
    factors: GroundCapacityFactors | None = None


class GroundCapacityFactorsUsed(Answer):
    """The factors that were calculated with."""

    mean: Annotated[float, about(_MEAN)]
    minimum: Annotated[float, about(_MINIMUM)]
    material: Annotated[float, about(_MATERIAL)]


class GroundCapacityResult(Result, kw_only=True):
    """A grouted anchor's resistance to pull-out. It is null where a rule is broken."""

    mean_kn: Annotated[float, about("The mean of the tests, in kN.")]
    minimum_kn: Annotated[float, about("The lowest test, in kN.")]
    characteristic_kn: Annotated[
        float | None, about("A_k: the lower of the mean and the minimum over their factors, in kN.")
    ]
    design_resistance_kn: Annotated[float | None, about("A_d = A_k / γ_m, in kN.")]
    factors: GroundCapacityFactorsUsed
