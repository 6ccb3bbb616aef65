"""A dead-weight block or a buried plate under uplift."""

from anchorcheck.engine.core.checks import (
    Check,
    NoteFlags,
    RuleKind,
    all_hold,
    shown_notes,
    shown_rules,
)
from anchorcheck.engine.core.formula import ABSENT, Number
from anchorcheck.engine.core.inputs import refusal
from anchorcheck.engine.core.results import rounded_down, rounded_up, shown_utilisation
from anchorcheck.engine.ground.answers import opening, shown_down, shown_up
from anchorcheck.engine.ground.formulas import LEAST_FORCE, design_utilisation
from anchorcheck.engine.ground.notes import DRY_GROUND, SUPERSEDED
from anchorcheck.engine.ground.references import MASTS, OWN_UPLIFT
from anchorcheck.engine.ground.requests import factors_used
from anchorcheck.engine.ground.uplift import formulas, notes
from anchorcheck.engine.ground.uplift.answers import UpliftFactorsUsed, UpliftResult
from anchorcheck.engine.ground.uplift.body import read_plan, weight_and_buoyancy
from anchorcheck.engine.ground.uplift.cover import Cover, read_cover, tested_load
from anchorcheck.engine.ground.uplift.drawing import draw
from anchorcheck.engine.ground.uplift.requests import UpliftPlate, UpliftRequest
from anchorcheck.words.language import Text

NET_RESISTANCE = RuleKind("net_resistance", "kN", OWN_UPLIFT)
FLOATING = RuleKind("floating", "kN", OWN_UPLIFT)
MAST_SAFETY = RuleKind("mast_safety", "kN", MASTS)
PROOF_LOAD = RuleKind("proof_load", "kN", MASTS)
# What Eurocode 7 recommends for permanent actions in uplift (UPL), known second-hand.
UPL_STABILISING, UPL_DESTABILISING = 0.9, 1.0


def _factors(case: UpliftRequest) -> UpliftFactorsUsed:
    defaults = UpliftFactorsUsed(weight=UPL_STABILISING, buoyancy=UPL_DESTABILISING)
    if isinstance(case.foundation, UpliftPlate):
        defaults.resistance = 0.5
    if case.mast is not None:
        defaults.proof_load, defaults.mast_safety = 1.2, 1.5
    return factors_used(defaults, case.factors)


def _mast(
    case: UpliftRequest, factors: UpliftFactorsUsed, Q_z: Number
) -> tuple[Number, int | None, list[Check]]:
    """The proof load, how many foundations take it, and the rules for a mast."""
    mast = case.mast
    if mast is None or factors.proof_load is None or factors.mast_safety is None:
        return ABSENT, None, []
    working = mast.working_load_kn
    if case.design_load_kn is not None and case.design_load_kn < working:
        raise refusal(
            "/design_load_kn",
            "conflict",
            Text(
                "It is less than the mast's working_load_kn.",
                "Der Wert ist kleiner als working_load_kn des Masts.",
            )(),
        )
    proof = formulas.mast_proof_load(factors.proof_load, working)
    required = formulas.mast_required_resistance(factors.mast_safety, working)
    checks = [MAST_SAFETY.at_least(Q_z, required)]
    if mast.test_load_kn is not None:
        checks.append(PROOF_LOAD.at_least(mast.test_load_kn, proof))
    count = None if mast.foundations is None else int(formulas.mast_sample_size(mast.foundations))
    return proof, count, checks


def _note_flags(case: UpliftRequest, factors: UpliftFactorsUsed, cover: Cover | None) -> NoteFlags:
    flags = {
        SUPERSEDED: True,
        notes.UPL_FACTORS: (factors.weight, factors.buoyancy)
        == (UPL_STABILISING, UPL_DESTABILISING),
        notes.ONLY_UPLIFT: True,
        DRY_GROUND: case.water_depth_m is None,
        notes.MAST_NOT_TESTED: case.mast is not None and case.mast.test_load_kn is None,
    }
    if cover is None or not isinstance(case.foundation, UpliftPlate):
        return flags
    by_cone = cover.method == "soil_cone"
    return flags | {
        notes.CALLERS_FACTOR: not by_cone,
        notes.HIGH_FACTOR: not by_cone and cover.limited,
        notes.SOIL_CONE: by_cone,
        notes.DEEP_CONE: by_cone and cover.limited,
        notes.LOAD_TEST_CREDITED: cover.tested,
        notes.LOAD_TEST_ADVISED: not tested_load(case, case.foundation),
    }


def uplift(case: UpliftRequest) -> UpliftResult:
    body, factors = case.foundation, _factors(case)
    stabilising, lifting = factors.weight or ABSENT, factors.buoyancy or ABSENT
    plan = read_plan(body)
    G, F_A = weight_and_buoyancy(case, plan)
    cover = read_cover(case, body, plan, G) if isinstance(body, UpliftPlate) else None
    if cover is None and case.soil is not None:
        raise refusal(
            "/soil",
            "not_applicable",
            Text(
                "No soil is counted for a block.", "Bei einem Block wird kein Boden angerechnet."
            )(),
        )
    R_s, G_s = (0.0, 0.0) if cover is None else (cover.resistance, cover.weight)
    Q_z = formulas.uplift_resistance(G, F_A, R_s)
    if cover is None:
        mode, R_d = "uplift", formulas.dead_weight_design(stabilising, G, lifting, F_A)
    else:
        breakout = formulas.buried_plate_design(factors.resistance or ABSENT, Q_z)
        floating = formulas.buried_weight_design(stabilising, G, R_s, lifting, F_A)
        mode = "uplift" if floating < breakout else "soil_breakout"
        R_d = formulas.buried_resistance(breakout, floating)
    checks = [
        NET_RESISTANCE.at_least(R_d, LEAST_FORCE),
        # Lasting buoyancy must not lean on the soil beside the plate, which has to move to bear.
        FLOATING.at_most(lifting * F_A, stabilising * (G + G_s), cover is not None and F_A > 0),
    ]
    holds = all_hold(checks)
    proof, to_test, mast_checks = _mast(case, factors, Q_z)
    afloat, utilisation = ABSENT, None
    if holds:
        afloat = formulas.buoyancy_utilisation(lifting, F_A, stabilising, G, G_s) if F_A else 0.0
    if holds and case.design_load_kn is not None:
        utilisation = design_utilisation(case.design_load_kn, R_d)
        if afloat > utilisation:
            mode, utilisation = "uplift", afloat

    rules = shown_rules([*checks, *mast_checks])
    result = UpliftResult(
        **opening(case, rules, shown_notes(_note_flags(case, factors, cover)), mode, utilisation),
        method="dead_weight" if cover is None else cover.method,
        weight_kn=rounded_down(G),
        buoyancy_kn=rounded_up(F_A),
        soil_resistance_kn=None if cover is None else rounded_down(R_s),
        depth_ratio=None if cover is None else round(cover.depth_ratio, 3),
        characteristic_kn=shown_down(Q_z) if holds else None,
        design_resistance_kn=shown_down(R_d) if holds else None,
        buoyancy_utilisation=shown_utilisation(afloat),
        required_proof_load_kn=shown_up(proof),
        foundations_to_test=to_test,
        factors=factors,
        drawing_svg="",
    )
    result.drawing_svg = draw(case, plan.d, cover, result)
    return result
