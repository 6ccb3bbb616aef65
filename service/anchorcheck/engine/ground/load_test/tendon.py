"""The tendon in a load test: its stress, its stretch, and the free length that this shows."""

from anchorcheck.engine.core.checks import Check, RuleKind
from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import ABSENT, Number, absent, at_least, given
from anchorcheck.engine.core.results import rounded_down, rounded_up
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.ground.load_test import formulas
from anchorcheck.engine.ground.load_test.answers import ElasticStretch, LoadCycleResult
from anchorcheck.engine.ground.load_test.requests import (
    LEAST_PROOF_STRESS,
    LEAST_TENSILE_STRENGTH,
    AnchorTendon,
    LoadTestRequest,
)
from anchorcheck.engine.ground.references import EN_1537, TENDON

# Without its strengths, a tendon is held to the limits of the strongest steel, in N/mm².
STRONGEST_STEEL = 2000.0
# Friction along the tendon governs the low cycles, so only those near the highest are judged.
JUDGED_CYCLE_SHARE = 0.7

TENDON_STRESS = RuleKind("tendon_stress", "N/mm²", TENDON)
LOCK_OFF_STRESS = RuleKind("lock_off_stress", "N/mm²", TENDON)
FREE_LENGTH_MIN = RuleKind("free_length_min", "m", EN_1537)
FREE_LENGTH_MAX = RuleKind("free_length_max", "m", EN_1537)


class Steel(Record):
    """`in_doubt` where the request does not show that the tendon bears its loads."""

    stress: Number
    highest_lock_off: Number
    in_doubt: bool
    checks: list[Check]


class FreeLength(Record):
    """`elastic` and `apparent` are those of the unloading, or else of the highest cycle."""

    elastic: Number
    apparent: Number
    shortest: Number
    stretch: ElasticStretch | None
    cycles: list[LoadCycleResult]
    checks: list[Check]


def tested_loads(case: LoadTestRequest) -> list[float]:
    loads = [
        case.test_load_kn,
        *[step.load_kn for step in case.load_steps or []],
        *[cycle.load_kn for cycle in case.load_cycles or []],
        case.unloading.from_load_kn if case.unloading else None,
        case.cyclic_test.upper_load_kn if case.cyclic_test else None,
    ]
    return [load for load in loads if load is not None]


def _stress_checks(tested: Number, locked: Number, f_tk: float, f_t01k: float) -> list[Check]:
    return [
        TENDON_STRESS.at_most(tested, formulas.tested_stress_limit(f_tk, f_t01k), given(tested)),
        LOCK_OFF_STRESS.at_most(locked, formulas.locked_stress_limit(f_tk), given(locked)),
    ]


def check_steel(case: LoadTestRequest, proof: Number) -> Steel:
    tendon = case.tendon
    highest = max([*tested_loads(case), *[proof] * given(proof)], default=ABSENT)
    if tendon is None:
        return Steel(stress=ABSENT, highest_lock_off=ABSENT, in_doubt=given(highest), checks=[])
    A_t, f_tk, f_t01k = tendon.area_mm2, tendon.tensile_strength_mpa, tendon.proof_stress_mpa
    tested = formulas.tendon_stress(highest, A_t)
    P_0 = case.lock_off_load_kn
    locked = formulas.lock_off_stress(P_0, A_t) if P_0 else ABSENT
    checks = _stress_checks(tested, locked, f_tk or STRONGEST_STEEL, f_t01k or STRONGEST_STEEL)
    with unrecorded():
        weakest = _stress_checks(tested, locked, LEAST_TENSILE_STRENGTH, LEAST_PROOF_STRESS)
    load_unknown = case.hold is not None and case.test_load_kn is None
    return Steel(
        stress=tested,
        highest_lock_off=checks[1].required * A_t / 1000,
        in_doubt=load_unknown or (f_tk is None and any(check.broken for check in weakest)),
        checks=checks,
    )


def _length_limits(tendon: AnchorTendon) -> tuple[Number, Number]:
    L_tf, L_e, L_tb = tendon.free_length_m, tendon.external_length_m, tendon.bond_length_m
    shortest = formulas.shortest_free_length(L_tf, L_e)
    if L_tb:
        return shortest, formulas.longest_free_length(L_tf, L_e, L_tb)
    return shortest, formulas.longest_compression_length(L_tf, L_e)


def _released_load(case: LoadTestRequest, proof: Number) -> Number:
    if case.unloading is not None:
        return case.unloading.from_load_kn - case.unloading.to_load_kn
    cycles = [cycle.load_kn for cycle in case.load_cycles or []]
    highest = max(cycles or tested_loads(case), default=proof)
    return highest - (case.datum.load_kn if case.datum else 0.0)


def _stretch(
    tendon: AnchorTendon, released: Number, shortest: Number, longest: Number
) -> ElasticStretch | None:
    if not released > 0:
        return None

    def of(length: Number) -> Number:
        return formulas.tendon_stretch(
            released, length, tendon.area_mm2, tendon.elastic_modulus_mpa
        )

    return ElasticStretch(
        load_kn=round(released, 2),
        expected_mm=round(of(tendon.free_length_m + tendon.external_length_m), 2),
        least_mm=rounded_up(of(shortest)),
        most_mm=rounded_down(of(longest)),
    )


def _apparent_length(tendon: AnchorTendon | None, s_el: Number, released: Number) -> Number:
    if tendon is None:
        return ABSENT
    return formulas.apparent_free_length(
        tendon.area_mm2, tendon.elastic_modulus_mpa, s_el, released
    )


def shown_finely(value: Number) -> float | None:
    return round(value, 3) if given(value) else None


def check_free_length(case: LoadTestRequest, proof: Number) -> FreeLength:
    tendon, datum, unloading = case.tendon, case.datum, case.unloading
    elastic = apparent = ABSENT
    cycles, judged = [], []
    if case.load_cycles and datum is not None:
        highest = max(cycle.load_kn for cycle in case.load_cycles)
        for cycle in case.load_cycles:
            s_el = cycle.displacement_mm - cycle.unloaded_displacement_mm
            L_app = _apparent_length(tendon, s_el, cycle.load_kn - datum.load_kn)
            permanent = cycle.unloaded_displacement_mm - datum.displacement_mm
            cycles.append(
                LoadCycleResult(
                    load_kn=cycle.load_kn,
                    elastic_displacement_mm=round(s_el, 3),
                    permanent_displacement_mm=round(permanent, 3),
                    apparent_free_length_m=shown_finely(L_app),
                )
            )
            if at_least(cycle.load_kn, JUDGED_CYCLE_SHARE * highest):
                judged.append(L_app)
            if cycle.load_kn == highest:
                elastic, apparent = s_el, L_app
    released = _released_load(case, proof)
    if unloading is not None:
        elastic = unloading.from_displacement_mm - unloading.to_displacement_mm
        apparent = _apparent_length(tendon, elastic, released)
        judged.append(apparent)
    stretch, checks = None, []
    if tendon is not None:
        shortest, longest = _length_limits(tendon)
        stretch = _stretch(tendon, released, shortest, longest)
        if judged:
            checks = [
                FREE_LENGTH_MIN.at_least(min(judged), shortest),
                FREE_LENGTH_MAX.at_most(max(judged), longest),
            ]
    return FreeLength(
        elastic=elastic,
        apparent=apparent,
        shortest=min(judged, default=ABSENT),
        stretch=stretch,
        cycles=cycles,
        checks=checks,
    )


def force_loss(tendon: AnchorTendon | None, movement: Number, L_app: Number) -> Number:
    """Once locked off, the jack's length no longer stretches. A shorter tendon loses more."""
    if tendon is None or absent(movement):
        return ABSENT
    length = tendon.free_length_m
    if given(L_app):
        length = min(length, L_app - tendon.external_length_m)
    return formulas.creep_force_loss(tendon.area_mm2, tendon.elastic_modulus_mpa, movement, length)
