"""Verifies a stake or a group. The same code runs on one case and on columns of many."""

from anchorcheck.engine.batches import FlatMethod, Outcome
from anchorcheck.engine.checks import RuleKind, all_hold, shown_notes, verdict_index
from anchorcheck.engine.columns import Record
from anchorcheck.engine.formula import (
    ABSENT,
    Number,
    anywhere,
    ceil,
    formula,
    given,
    maximum,
    where,
)
from anchorcheck.engine.inputs import refusal
from anchorcheck.engine.results import ROUNDING_UP, rounded_down, rounded_up
from anchorcheck.engine.stakes import notes, stake
from anchorcheck.engine.stakes.answers import STAKE_MODES, StakeResult, StakeSummary
from anchorcheck.engine.stakes.requests import StakeRequest

SPACING = RuleKind("spacing", "mm", "Common practice: 5 d clear, so 6 d from centre to centre")
LARGEST_PLAIN_GROUP = 6


class StakeGroup(Record):
    f_0: Number
    f_45: Number
    d: Number
    l: Number
    beta: Number
    load: Number
    count: Number
    spacing: Number


class StakeFindings(Outcome):
    d_min: Number
    s_min: Number
    f_load: Number
    Z_d: Number
    R_d: Number
    needed: Number


@formula("s_min", "mm", SPACING.reference)
def stake_minimum_spacing(d: Number) -> Number:
    return 5 * d + d


@formula("eta", "", "DIN EN 13814, table 4")
def stake_utilisation(F_d: Number, R_d: Number) -> Number:
    return F_d / R_d


@formula("n_req", "", "DIN EN 13814, table 4")
def stake_demand(F_d: Number, Z_d: Number) -> Number:
    return F_d / Z_d


def read(case: StakeRequest) -> StakeGroup:
    count = case.count or 1
    if count > 1 and case.spacing_mm is None:
        detail = f"A group of {count} stakes needs spacing_mm, from centre to centre."
        raise refusal("/spacing_mm", "missing", detail)
    return StakeGroup(
        *stake.SOIL_FACTORS[case.soil],
        case.diameter_mm,
        case.embedment_mm,
        case.pull_angle_deg,
        ABSENT if case.design_load_kn is None else case.design_load_kn,
        float(count),
        ABSENT if case.spacing_mm is None else case.spacing_mm,
    )


def assess(group: StakeGroup) -> StakeFindings:
    d_min, s_min = stake.stake_minimum_diameter(group.l), stake_minimum_spacing(group.d)
    checks = stake.size_checks(group.d, group.l, d_min)
    checks.append(SPACING.at_least(group.spacing, s_min, given(group.spacing)))
    within_method, loaded = all_hold(checks), given(group.load)

    f_load = Z_d = R_d = utilisation = needed = ABSENT
    if anywhere(within_method):
        f_load = stake.stake_soil_factor(group.f_0, group.f_45, group.beta)
        f_load = where(within_method, f_load, ABSENT)
        Z_d = stake.stake_resistance(f_load, group.d, group.l)
        R_d = stake.stake_group_resistance(group.count, Z_d)
    if anywhere(within_method & loaded):
        utilisation = stake_utilisation(group.load, R_d)
        needed = maximum(ceil(stake_demand(group.load, Z_d) * ROUNDING_UP), 1.0)

    flags = {
        notes.MORE_STAKES_NEEDED: needed > group.count,
        notes.SOIL_BODY: (group.count > LARGEST_PLAIN_GROUP) | (needed > LARGEST_PLAIN_GROUP),
        notes.EQUAL_SHARES: (group.count > 1) | (needed > 1),
        notes.SKIN_FRICTION: group.beta < 45,
        notes.INCLINED_PULL: group.beta > 0,
        notes.INTERPOLATED: within_method & (group.beta > 0) & (group.beta < 45),
        notes.FIRM_SOIL: True,
    }
    verdict, mode = verdict_index(within_method, loaded, utilisation), where(within_method, 0, -1)
    return StakeFindings(
        checks, flags, verdict, utilisation, mode, d_min, s_min, f_load, Z_d, R_d, needed
    )


def result(case: StakeRequest, group: StakeGroup, found: StakeFindings) -> StakeResult:
    spacing, within_method = rounded_up(found.s_min), given(found.R_d)
    worded = shown_notes(found.notes, needed=found.needed, spacing=spacing)
    return StakeResult(
        **found.result_fields(case, STAKE_MODES, worded),
        resistance_kn=rounded_down(found.R_d) if within_method else None,
        stake_resistance_kn=rounded_down(found.Z_d) if within_method else None,
        stakes_needed=int(found.needed) if given(found.needed) else None,
        soil_factor=rounded_down(found.f_load, 1000) if within_method else None,
        minimum_diameter_mm=rounded_up(found.d_min),
        minimum_spacing_mm=spacing,
    )


STAKES = FlatMethod(
    read=read,
    assess=assess,
    result=result,
    modes=STAKE_MODES,
    summary=StakeSummary,
    summary_figures=lambda found: [(found.R_d, rounded_down), (found.needed, int)],
)
