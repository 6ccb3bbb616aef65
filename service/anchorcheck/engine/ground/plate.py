"""A shallow anchor plate or wall, which fails by pushing out a wedge of soil."""

from anchorcheck.engine.checks import RuleKind, all_hold, shown_notes, shown_rules
from anchorcheck.engine.formula import ABSENT, Number, at_most, formula
from anchorcheck.engine.ground import earth_pressure, notes, sums
from anchorcheck.engine.ground.common import (
    LEAST_FORCE,
    OWN,
    SHALLOW,
    design_utilisation,
    factors_used,
    opening,
    shown_down,
    shown_up,
)
from anchorcheck.engine.ground.plate_structs import (
    GroundPlateFactorsUsed,
    GroundPlateRequest,
    GroundPlateResult,
)
from anchorcheck.engine.ground.soil import Stratum, labelled, read_strata
from anchorcheck.engine.inputs import refusal
from anchorcheck.engine.results import rounded_up

# The depth of the lower edge over the plate's height. The source gives no figure for "shallow".
DEEPEST_RATIO = 5.5
NOTED_RATIO = 2.0

PLATE_DEPTH = RuleKind("plate_depth", "m", OWN)
NET_RESISTANCE = RuleKind("net_resistance", "kN/m", SHALLOW)


@formula("A_d", "kN/m", SHALLOW)
def wedge_resistance(E_ph: Number, gamma_p: Number, E_ah: Number, gamma_a: Number) -> Number:
    return E_ph / gamma_p - gamma_a * E_ah


def _passive_wedge(strata: list[Stratum]) -> tuple[Number, Number]:
    forces, lengths = [], []
    for stratum in labelled(strata):
        h = stratum.bottom - stratum.top
        K_ph = earth_pressure.passive_coefficient(stratum.phi)
        forces.append(
            earth_pressure.passive_force(K_ph, stratum.sigma, stratum.gamma, h, stratum.c)
        )
        lengths.append(earth_pressure.passive_wedge_length(h, stratum.phi))
    return sums.passive_force(forces), sums.passive_wedge_length(lengths)


def ground_plate(case: GroundPlateRequest) -> GroundPlateResult:
    depth = case.plate.bottom_depth_m
    height = depth - case.plate.top_depth_m
    if height <= 0:
        raise refusal("/plate/bottom_depth_m", "conflict", "It must lie below top_depth_m.")
    factors = factors_used(GroundPlateFactorsUsed(1.4, 1.35), case.factors)
    strata = read_strata(case, depth, "the plate's lower edge")
    E_ah = earth_pressure.active_thrust(strata, depth, case.surcharge_kpa or 0.0, 0.0).horizontal
    checks = [PLATE_DEPTH.at_most(depth, DEEPEST_RATIO * height)]
    E_ph = length = A_d = ABSENT
    if all_hold(checks):
        E_ph, length = _passive_wedge(strata)
        A_d = wedge_resistance(E_ph, factors.passive, E_ah, factors.active)
        checks.append(NET_RESISTANCE.at_least(A_d, LEAST_FORCE))
    within_method = all_hold(checks)
    utilisation = None
    if within_method and case.design_load_kn_m is not None:
        utilisation = design_utilisation(case.design_load_kn_m, A_d)
    flags = {
        notes.SUPERSEDED: True,
        notes.ONLY_WEDGE: True,
        notes.DEEP_COVER: within_method and not at_most(depth, NOTED_RATIO * height),
        notes.DRY_GROUND: case.water_depth_m is None,
    }
    return GroundPlateResult(
        **opening(case, shown_rules(checks), shown_notes(flags), "passive_wedge", utilisation),
        passive_force_kn_m=shown_down(E_ph),
        active_force_kn_m=rounded_up(E_ah),
        design_resistance_kn_m=shown_down(A_d) if within_method else None,
        passive_wedge_length_m=shown_up(length),
        factors=factors,
    )
