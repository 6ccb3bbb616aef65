"""A shallow anchor plate or wall, which pushes out a wedge of soil or is pulled through it."""

from anchorcheck.engine.core.checks import RuleKind, all_hold, shown_notes, shown_rules
from anchorcheck.engine.core.formula import ABSENT, at_most
from anchorcheck.engine.core.inputs import refusal
from anchorcheck.engine.core.results import rounded_up
from anchorcheck.engine.core.trace import steps_concern, unrecorded
from anchorcheck.engine.ground.answers import opening, shown_down, shown_up
from anchorcheck.engine.ground.formulas import LEAST_FORCE, utilisation_per_metre
from anchorcheck.engine.ground.notes import DRY_GROUND, NO_SURCHARGE
from anchorcheck.engine.ground.plate import notes
from anchorcheck.engine.ground.plate.answers import GroundPlateFactorsUsed, GroundPlateResult
from anchorcheck.engine.ground.plate.flow import flow_resistance, strata_between
from anchorcheck.engine.ground.plate.formulas import plate_resistance
from anchorcheck.engine.ground.plate.requests import GroundPlate, GroundPlateRequest
from anchorcheck.engine.ground.references import OWN
from anchorcheck.engine.ground.requests import factors_used
from anchorcheck.engine.ground.soil.earth_pressure import active_thrust
from anchorcheck.engine.ground.soil.strata import Stratum, read_strata, strata_below
from anchorcheck.engine.ground.soil.wedge import (
    NET_RESISTANCE,
    passive_wedge,
    raised_surcharge,
    wedge_resistance,
)
from anchorcheck.engine.ground.standards import PERSISTENT, basis_notes, set_beside
from anchorcheck.words.language import Text

# The depth of the lower edge over the plate's height. The source gives no figure for "shallow".
DEEPEST_RATIO = 5.5
NOTED_RATIO = 2.0

PLATE_DEPTH = RuleKind("plate_depth", "m", OWN)


def _under_stronger_soil(strata: list[Stratum], plate: GroundPlate) -> bool:
    return any(
        above.phi > beside.phi or above.c > beside.c
        for above in strata_between(strata, 0.0, plate.top_depth_m)
        for beside in strata_between(strata, plate.top_depth_m, plate.bottom_depth_m)
    )


def _answer(
    case: GroundPlateRequest, factors: GroundPlateFactorsUsed, surcharge: float
) -> GroundPlateResult:
    depth = case.plate.bottom_depth_m
    height = depth - case.plate.top_depth_m
    strata = read_strata(case, depth, Text("the plate's lower edge", "der Unterkante der Platte")())
    E_ah = active_thrust(strata, depth, surcharge, 0.0).horizontal
    checks = [PLATE_DEPTH.at_most(depth, DEEPEST_RATIO * height)]
    E_ph = length = A_w = R_f = A_d = ABSENT
    if all_hold(checks):
        wedge = passive_wedge(strata, depth)
        E_ph, length = wedge.force, wedge.length
        A_w = wedge_resistance(E_ph, factors.passive, E_ah, factors.active)
        steps_concern(part="local_flow")
        R_f = flow_resistance([*strata, *strata_below(case, depth)], case.plate)
        steps_concern()
        A_d = plate_resistance(A_w, R_f, factors.passive)
        checks.append(NET_RESISTANCE.at_least(A_d, LEAST_FORCE))
    within_method, flows = all_hold(checks), A_d < A_w
    utilisation = None
    if within_method and case.design_load_kn_m is not None:
        utilisation = utilisation_per_metre(case.design_load_kn_m, A_d)
    deep = within_method and not at_most(depth, NOTED_RATIO * height)
    flags = {
        **basis_notes(None),
        notes.ONLY_WEDGE: True,
        notes.DEEP_COVER: deep,
        notes.STRONG_DEEP_COVER: deep and not flows and _under_stronger_soil(strata, case.plate),
        DRY_GROUND: case.water_depth_m is None,
        NO_SURCHARGE: case.surcharge_kpa is None,
    }
    mode = "local_flow" if flows else "passive_wedge"
    return GroundPlateResult(
        **opening(case, shown_rules(checks), shown_notes(flags), mode, utilisation),
        passive_force_kn_m=shown_down(E_ph),
        active_force_kn_m=rounded_up(E_ah),
        flow_resistance_kn_m=shown_down(R_f),
        design_resistance_kn_m=shown_down(A_d) if within_method else None,
        passive_wedge_length_m=shown_up(length),
        factors=factors,
    )


def ground_plate(case: GroundPlateRequest) -> GroundPlateResult:
    if case.plate.bottom_depth_m <= case.plate.top_depth_m:
        raise refusal(
            "/plate/bottom_depth_m",
            "conflict",
            Text(
                "It must lie below top_depth_m.",
                "Die Unterkante muss tiefer als top_depth_m liegen.",
            )(),
        )
    defaults = GroundPlateFactorsUsed(
        passive=PERSISTENT.earth_resistance, active=PERSISTENT.permanent
    )
    surcharge = case.surcharge_kpa or 0.0
    result = _answer(case, factors_used(defaults, case.factors), surcharge)
    # The defaults are those of current practice, but for the factor on the surcharge.
    if surcharge or case.factors is not None:
        with unrecorded():
            raised = raised_surcharge(surcharge, PERSISTENT.variable, PERSISTENT.permanent)
            set_beside(result, _answer(case, defaults, raised), PERSISTENT)
    return result
