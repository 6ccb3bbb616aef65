"""Reads a request about anchor bolts, and words its answer."""

from anchorcheck.engine.batches import FlatMethod
from anchorcheck.engine.bolts import steel
from anchorcheck.engine.bolts.answers import (
    BOLT_MODES,
    AnchorBoltMode,
    AnchorBoltResult,
    AnchorBoltSummary,
)
from anchorcheck.engine.bolts.assess import BoltedBase, BoltFindings, assess
from anchorcheck.engine.bolts.requests import AnchorBoltRequest
from anchorcheck.engine.checks import shown_notes
from anchorcheck.engine.formula import ABSENT, given
from anchorcheck.engine.inputs import not_exactly_one, refusal
from anchorcheck.engine.results import rounded_down, shown_utilisation
from anchorcheck.engine.trace import unrecorded


def read(case: AnchorBoltRequest) -> BoltedBase:
    if case.tension_kn is not None and case.bolt_tension_kn is not None:
        raise not_exactly_one("", case, "tension_kn", "bolt_tension_kn")
    if case.tension_kn and case.compression_kn:
        detail = (
            "A base in tension has no compression, and so no friction. Check each load case on "
            "its own. For bolts that a moment pulls in a compressed base, give bolt_tension_kn."
        )
        raise refusal("/compression_kn", "conflict", detail)
    f_yb, f_ub, alpha_v_of_thread = steel.GRADES[case.grade]
    shank = case.thread_in_shear_plane is False
    return BoltedBase(
        float(case.size[1:]),
        steel.PITCHES[case.size],
        f_yb,
        f_ub,
        steel.ALPHA_V_OF_SHANK if shank else alpha_v_of_thread,
        shank,
        steel.CUT_THREAD_FACTOR if case.cut_thread else 1.0,
        case.cut_thread is None,
        case.gamma_m2 or steel.GAMMA_M2,
        float(case.count or 1),
        ABSENT if case.shear_kn is None else case.shear_kn,
        case.compression_kn or 0.0,
        ABSENT if case.tension_kn is None else case.tension_kn,
        ABSENT if case.bolt_tension_kn is None else case.bolt_tension_kn,
    )


def _modes(base: BoltedBase, found: BoltFindings) -> list[AnchorBoltMode]:
    with unrecorded():
        by_F_1, by_F_2 = (
            base.shear / steel.base_shear_resistance(found.F_f, base.count, resistance)
            for resistance in (found.F_1, found.shear.F_2)
        )
    rows: list[tuple[float | None, float, str]] = [
        (rounded_down(found.F_1), by_F_1, steel.TABLE_3_4),
        (rounded_down(found.shear.F_2), by_F_2, steel.EQUATION_6_2),
        (rounded_down(found.F_t), found.tension_utilisation, steel.TABLE_3_4),
    ]
    if given(found.shear.interaction):
        rows.append((None, found.shear.interaction, steel.TABLE_3_4))
    return [
        AnchorBoltMode(name, resistance, shown_utilisation(utilisation), reference)
        for name, (resistance, utilisation, reference) in zip(BOLT_MODES, rows, strict=False)
    ]


def result(case: AnchorBoltRequest, base: BoltedBase, found: BoltFindings) -> AnchorBoltResult:
    bolt_shear = rounded_down(found.shear.F_vb)
    worded = shown_notes(
        found.notes,
        shear=bolt_shear,
        lower=rounded_down(found.uncapped_F_vb),
        utilisation=shown_utilisation(found.uncapped_utilisation),
    )
    return AnchorBoltResult(
        **found.result_fields(case, BOLT_MODES, worded),
        shear_resistance_kn=rounded_down(found.shear.F_v),
        friction_resistance_kn=rounded_down(found.F_f),
        bolt_shear_resistance_kn=bolt_shear,
        governing_shear_mode=BOLT_MODES[found.shear_mode],
        tension_resistance_kn=rounded_down(base.count * found.F_t),
        bolt_tension_resistance_kn=rounded_down(found.F_t),
        stress_area_mm2=rounded_down(found.A_s),
        shear_area_mm2=rounded_down(found.A),
        gamma_m2=base.gamma_M2,
        modes=_modes(base, found),
    )


ANCHOR_BOLTS = FlatMethod(
    read=read,
    assess=assess,
    result=result,
    modes=BOLT_MODES,
    summary=AnchorBoltSummary,
    summary_figures=lambda found: [(found.shear.F_v, rounded_down)],
)
