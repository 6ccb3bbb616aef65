"""The lifting calculation. The same code runs on one case and on columns of many."""

import math

from anchorcheck.engine.checks import Check, NoteFlags, all_hold
from anchorcheck.engine.columns import Record
from anchorcheck.engine.formula import (
    ABSENT,
    Flag,
    Index,
    Number,
    absent,
    anywhere,
    at_least,
    at_most,
    formula,
    given,
    lowest,
    minimum,
    negate,
    where,
)
from anchorcheck.engine.lifting import actions, both, notes, rules
from anchorcheck.engine.lifting.concrete import HIGHEST_CUBE, Strength, credited_strength
from anchorcheck.engine.lifting.modes import Mode, Pull, failure_modes, pull_in
from anchorcheck.engine.lifting.records import (
    DIRECT,
    SLAB,
    TILT_UP,
    Body,
    Handling,
    Minima,
    Site,
    Size,
)
from anchorcheck.engine.trace import steps_concern


class Resistance(Record):
    """In one direction, in kN. Outside the method it is absent, and `governing` is -1."""

    modes: list[Mode]
    governing: Index
    weakest: Number
    permissible: Number
    nominal: Number
    published: Number
    limited_by_nominal: Flag


class StageAssessment(Record):
    checks: list[Check]
    notes: NoteFlags
    concrete: Strength
    direction: Index
    with_loop: Flag
    load_bearing_anchors: Number
    load: Number
    resistance: Resistance
    utilisation: Number


class Assessment(Record):
    checks: list[Check]
    weight: Number
    stages: list[StageAssessment]


@formula("R_zul", "kN", "TP07-22-2, eq. 16 to 22")
def governing_load(R_N: Number, R_min: Number) -> Number:
    return minimum(R_N, R_min)


@formula("eta", "", "TP07-22-2, eq. 16 to 22")
def anchor_utilisation(F_Q: Number, R_zul: Number) -> Number:
    return F_Q / R_zul


def resistance_to(
    pull: Pull, size: Size, site: Site, concrete: Strength, within_method: Flag
) -> Resistance:
    if not anywhere(within_method):
        return Resistance([], -1, ABSENT, ABSENT, ABSENT, ABSENT, False)
    modes = failure_modes(size, site, concrete, pull)
    weakest, governing = lowest([where(m.applies, m.permissible_kn, math.inf) for m in modes])
    weakest = where(within_method, weakest, ABSENT)
    nominal = both.nominal_load(pull.along, size.N_N)
    return Resistance(
        modes,
        where(within_method, governing, -1),
        weakest,
        governing_load(nominal, weakest),
        nominal,
        _published(pull, size, concrete),
        at_most(nominal, weakest),
    )


def _published(pull: Pull, size: Size, concrete: Strength) -> Number:
    axial = concrete.by_tier(
        size.published_axial_15, size.published_axial_25, size.published_axial_35
    )
    inclined = concrete.by_tier(
        size.published_inclined_15, size.published_inclined_25, size.published_inclined_35
    )
    return where(pull.lateral, size.published_lateral, where(pull.inclined, inclined, axial))


def resistance_notes(
    size: Size, site: Site, cube: Number, tensile: Number, concrete: Strength, found: Resistance
) -> NoteFlags:
    permissible = found.permissible
    return {
        notes.BELOW_PUBLISHED: given(permissible) & negate(at_least(permissible, found.published)),
        notes.SMALLER_SPREAD: size.annex_z < size.z,
        notes.SLAB_CRACKING: site.member == SLAB,
        notes.TENSILE_PRESUMED: absent(tensile),
        notes.TENSILE_GOVERNS: negate(at_least(concrete.cube, minimum(cube, HIGHEST_CUBE))),
        notes.STRENGTH_CAPPED: cube > HIGHEST_CUBE,
        notes.DRAFT_DESIGN: True,
        notes.NOT_CHECKED: True,
    }


def _handling_notes(size: Size, site: Site, body: Body, stage: Handling, n: Number) -> NoteFlags:
    tilting = stage.kind == TILT_UP
    spread_in_slab = (site.member == SLAB) & negate(size.is_plate)
    return {
        notes.PLANE_ACROSS_PULL: spread_in_slab & (stage.angle > actions.IN_PLANE_UP_TO_DEG),
        notes.LOAD_SHARE_REPLACED: body.off_centre & absent(stage.load_share) & (n > 1),
        notes.EQUALISER_MISSING: n < stage.anchors,
        notes.EQUALISER_BEYOND_FOUR: n > 4,
        notes.LOW_DYNAMIC_FACTOR: stage.dynamic_factor < actions.DYNAMIC_FACTORS["crane"],
        notes.CENTRE_OF_GRAVITY_PRESUMED: tilting & absent(body.centre_of_gravity_height),
        notes.FREE_LIFT_NOT_CHECKED: tilting & negate(body.hangs_freely),
        notes.SINGLE_ANCHOR_PRESUMED: (stage.kind == DIRECT) & absent(site.spacing),
        notes.LIGHT_CONCRETE: body.unit_weight < 22,
    }


def _assess_stage(
    size: Size, minima: Minima, site: Site, body: Body, F_G: Number, stage: Handling, placed: Flag
) -> StageAssessment:
    n = actions.load_bearing_anchors(stage.anchors, stage.equalised, stage.in_line)
    load = actions.anchor_load(stage, body, F_G, n)
    direction = actions.direction_of(stage)
    cube, tensile = stage.cube_strength, stage.tensile_strength
    concrete = credited_strength(cube, tensile)
    checks = rules.strength_checks(size, minima, site, cube, tensile, concrete)
    checks += rules.pull_checks(size, site, stage, direction)
    within_method = placed & all_hold(checks)

    flat = stage.angle > actions.AXIAL_UP_TO_DEG
    outwards = (stage.towards_edge == 1) | (absent(stage.towards_edge) & size.is_plate)
    for_edge = outwards & (stage.angle + stage.lateral_angle > 0) & negate(flat)
    with_loop = flat | for_edge
    found = resistance_to(pull_in(direction, with_loop), size, site, concrete, within_method)
    utilisation = ABSENT
    if anywhere(within_method):
        utilisation = anchor_utilisation(load, found.permissible)

    flags = _handling_notes(size, site, body, stage, n)
    flags[notes.LOOP_FOR_EDGE_PULL] = for_edge
    flags[notes.LOOP_BEYOND_END] = with_loop & (site.end < (size.loop_length - size.b_A) / 2)
    flags |= resistance_notes(size, site, cube, tensile, concrete, found)
    return StageAssessment(
        checks, flags, concrete, direction, with_loop, n, load, found, utilisation
    )


def assess(
    size: Size, minima: Minima, site: Site, body: Body, stages: list[Handling], **place: int
) -> Assessment:
    """One case with its stages, or columns with one row for each stage of each case."""
    checks = rules.placement_checks(size, minima, site)
    placed = all_hold(checks)
    F_G = actions.weight(body)
    assessed = []
    for index, stage in enumerate(stages):
        steps_concern(**place, stage=index)
        assessed.append(_assess_stage(size, minima, site, body, F_G, stage, placed))
    return Assessment(checks, F_G, assessed)
