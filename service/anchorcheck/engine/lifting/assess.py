"""The lifting calculation. The same code runs on one case and on columns of many."""

from msgspec.structs import replace

from anchorcheck.engine.core.checks import Check, NoteFlags, all_hold
from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import (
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
    maximum,
    minimum,
    negate,
)
from anchorcheck.engine.core.trace import active_recorder, steps_concern
from anchorcheck.engine.lifting import notes
from anchorcheck.engine.lifting.method import actions, fit, rules
from anchorcheck.engine.lifting.method.concrete import HIGHEST_CUBE, Strength, credited_strength
from anchorcheck.engine.lifting.method.modes import pull_in
from anchorcheck.engine.lifting.method.records import (
    DIRECT,
    LATERAL,
    SLAB,
    TILT_UP,
    Handling,
    Minima,
    Site,
    Size,
    Weight,
)
from anchorcheck.engine.lifting.method.resistance import Resistance, resistance_to

# Copying this and setting flags is much quicker than joining dictionaries.
_NO_NOTES = dict.fromkeys(notes.IN_ORDER, False)


class Finding(Record, kw_only=True):
    """One load case of a verification, or one direction of a capacity."""

    notes: NoteFlags
    concrete: Strength
    direction: Index
    with_loop: Flag
    resistance: Resistance
    bars: list[fit.Fit]
    loop: fit.Fit


class StageAssessment(Record, kw_only=True):
    checks: list[Check]
    finding: Finding
    load_bearing_anchors: Number
    load: Number
    utilisation: Number


class Assessment(Record, kw_only=True):
    """`stages` has one for each handling."""

    checks: list[Check]
    weight: Number
    stages: list[StageAssessment]


@formula("eta", "", "TP07-22-2, eq. 16 to 22")
def anchor_utilisation(F_Q: Number, R_zul: Number) -> Number:
    return F_Q / R_zul


def finding_for(
    size: Size,
    site: Site,
    concrete: Strength,
    *,
    direction: Index,
    with_loop: Flag,
    loop_room: Number,
    within_method: Flag,
) -> Finding:
    """The resistance, with the notes that need no load."""
    found = resistance_to(pull_in(direction, with_loop), size, site, concrete, within_method)
    permissible, calculated = found.permissible, given(found.permissible)
    bars = fit.bars(size, site, with_loop, direction == LATERAL)
    loop = fit.loop(size, site, with_loop, loop_room)
    crowded = False
    for each in bars:
        crowded = crowded | each.falls_short
    cube = concrete.given_cube
    flags = _NO_NOTES.copy()
    flags[notes.BARS_DO_NOT_FIT] = calculated & crowded
    flags[notes.LOOP_BEYOND_END] = calculated & loop.falls_short
    flags[notes.BELOW_PUBLISHED] = calculated & negate(at_least(permissible, found.published))
    flags[notes.SMALLER_SPREAD] = size.annex_z < size.z
    flags[notes.SLAB_CRACKING] = site.member == SLAB
    flags[notes.TENSILE_PRESUMED] = absent(concrete.given_tensile)
    flags[notes.TENSILE_GOVERNS] = negate(at_least(concrete.cube, minimum(cube, HIGHEST_CUBE)))
    flags[notes.STRENGTH_CAPPED] = cube > HIGHEST_CUBE
    flags[notes.DRAFT_DESIGN] = True
    flags[notes.NOT_CHECKED] = True
    return Finding(
        notes=flags,
        concrete=concrete,
        direction=direction,
        with_loop=with_loop,
        resistance=found,
        bars=bars,
        loop=loop,
    )


def _note_handling(flags: NoteFlags, size: Size, site: Site, stage: Handling, n: Number) -> None:
    tilting = stage.kind == TILT_UP
    # On an element the angle within the anchor's plane is known, and checked.
    unmeasured = (site.member == SLAB) & negate(size.is_plate) & absent(stage.loop_room)
    free_of_mould = absent(stage.adhesion_stress) & absent(stage.adhesion_multiple)
    flags[notes.ADHESION_NOT_GIVEN] = tilting & free_of_mould
    flags[notes.LOAD_SHARE_REPLACED] = stage.higher_share_elsewhere
    flags[notes.LAYOUT_DIFFERS] = stage.other_layout_elsewhere
    flags[notes.TENSILE_NOT_REPEATED] = stage.weak_in_tension_elsewhere
    flags[notes.EQUALISER_MISSING] = n < stage.anchors
    flags[notes.EQUALISER_BEYOND_FOUR] = n > 4.0
    flags[notes.LOW_DYNAMIC_FACTOR] = stage.dynamic_factor < actions.DYNAMIC_FACTORS["crane"]
    flags[notes.SINGLE_ANCHOR_PRESUMED] = (stage.kind == DIRECT) & absent(site.spacing)
    flags[notes.PLANE_ACROSS_PULL] = unmeasured & (stage.angle > actions.IN_PLANE_UP_TO_DEG)


def _note_doubts(
    flags: NoteFlags,
    stage: Handling,
    lifted: Weight,
    F_G: Number,
    F_adh: Number,
    load: Number,
    found: Resistance,
) -> None:
    """Where something that is presumed or in doubt could decide whether this load holds."""
    permissible = found.permissible
    if anywhere(gentle := absent(stage.dynamic_factor) & actions.leaves_mould(stage)):
        crane = actions.DYNAMIC_FACTORS["crane"] * F_G
        jerked = load * (crane + F_adh) / maximum(crane, F_G + F_adh)
        flags[notes.HOIST_NOT_GIVEN] = gentle & (jerked > permissible)
    if anywhere(tilting := stage.kind == TILT_UP):
        unknown = absent(lifted.centre_of_gravity_height) & absent(stage.tilting_share)
        flags[notes.CENTRE_OF_GRAVITY_PRESUMED] = half_height = tilting & unknown
        # However high the centre of gravity is, the load is at most twice this.
        flags[notes.CENTRE_OF_GRAVITY_MATTERS] = half_height & (2 * load > permissible)
    if anywhere(smaller := given(found.with_annex_spread)):
        overloaded = negate(at_most(load, found.with_annex_spread))
        flags[notes.SMALLER_SPREAD_DECIDES] = smaller & overloaded
    flags[notes.CUT_CONE_OVERLOADED] = load > found.cut_cone


class _Known(Record, kw_only=True):
    """What the stages with one concrete have worked out that does not depend on their load."""

    concrete: Strength
    strength_checks: list[Check]
    strong_enough: Flag
    # Each with the `within_method` and the `loop_room` that it was found for.
    findings: list[tuple[Finding, Flag, Number]]


def _known_of(
    size: Size, minima: Minima, site: Site, stage: Handling, earlier: list[_Known]
) -> _Known:
    """Most stages of a case share their concrete. They then hold the very same numbers."""
    cube, tensile = stage.cube_strength, stage.tensile_strength
    for known in earlier:
        if known.concrete.given_cube is cube and known.concrete.given_tensile is tensile:
            return known
    concrete = credited_strength(cube, tensile)
    checks = rules.strength_checks(size, minima, site, concrete)
    known = _Known(
        concrete=concrete, strength_checks=checks, strong_enough=all_hold(checks), findings=[]
    )
    earlier.append(known)
    return known


def _finding_in(
    known: _Known,
    size: Size,
    site: Site,
    direction: Index,
    with_loop: Flag,
    loop_room: Number,
    within_method: Flag,
) -> Finding:
    # By identity, which small indices and flags have, and which no two columns have by chance.
    for found, was_within_method, its_loop_room in known.findings:
        if (
            found.direction is direction
            and found.with_loop is with_loop
            and was_within_method is within_method
            and its_loop_room is loop_room
        ):
            return found
    found = finding_for(
        size,
        site,
        known.concrete,
        direction=direction,
        with_loop=with_loop,
        loop_room=loop_room,
        within_method=within_method,
    )
    known.findings.append((found, within_method, loop_room))
    return found


def _assess_stage(
    size: Size,
    minima: Minima,
    site: Site,
    lifted: Weight,
    F_G: Number,
    stage: Handling,
    *,
    placed: Flag,
    case_notes: NoteFlags,
    earlier: list[_Known],
) -> StageAssessment:
    n = actions.load_bearing_anchors(stage.anchors, stage.equalised, stage.in_line)
    F_adh = actions.adhesion(stage, F_G)
    load = actions.anchor_load(
        stage, F_G, F_adh, n, lifted.centre_of_gravity_height, site.wall_height
    )
    angle, direction = actions.angle_and_direction(stage, size.is_plate)
    known = _known_of(size, minima, site, stage, earlier)
    pull_checks = rules.pull_checks(size, site, stage, angle, direction)
    within_method = placed & known.strong_enough & all_hold(pull_checks)

    flat = negate(at_most(angle, actions.AXIAL_UP_TO_DEG))
    outwards = (stage.towards_edge == 1.0) | (absent(stage.towards_edge) & size.is_plate)
    for_edge = outwards & (angle + stage.lateral_angle > 0.0) & negate(flat)
    with_loop = flat | for_edge
    finding = _finding_in(known, size, site, direction, with_loop, stage.loop_room, within_method)
    utilisation = ABSENT
    if anywhere(within_method):
        utilisation = anchor_utilisation(load, finding.resistance.permissible)
    flags = finding.notes | case_notes
    flags[notes.LOOP_FOR_EDGE_PULL] = for_edge
    _note_handling(flags, size, site, stage, n)
    _note_doubts(flags, stage, lifted, F_G, F_adh, load, finding.resistance)
    return StageAssessment(
        checks=known.strength_checks + pull_checks,
        finding=replace(finding, notes=flags),
        load_bearing_anchors=n,
        load=load,
        utilisation=utilisation,
    )


def assess(
    size: Size, minima: Minima, site: Site, lifted: Weight, handlings: list[Handling], **place: int
) -> Assessment:
    """One case with its handlings, or columns with one row for each handling of each case."""
    F_G, least_weight = actions.weight(lifted), actions.least_weight(site, lifted.anchors)
    checks = rules.placement_checks(size, minima, site)
    checks += rules.weight_checks(lifted, F_G, least_weight)
    placed = all_hold(checks)
    case_notes = {
        notes.WEIGHT_LOW: least_weight / 2 > F_G,
        notes.LIGHT_CONCRETE: lifted.unit_weight < 22,
    }
    # On the very rim of a solid, an anchor has no concrete beneath it.
    least_face_m2 = least_weight / actions.UNIT_WEIGHT / maximum(site.depth, 1.0) * 1000
    is_recorded = active_recorder.get() is not None
    assessed = []
    earlier: list[_Known] = []
    for stage in handlings:
        if is_recorded:
            # Each stage prints all its own steps.
            earlier.clear()
            part = {"part": "free_hang"} if stage.is_free_hang is True else {}
            steps_concern(**place, stage=stage.stage, **part)
        case_notes[notes.ADHESION_AREA_SMALL] = stage.adhesion_area < least_face_m2 / 2
        assessed.append(
            _assess_stage(
                size,
                minima,
                site,
                lifted,
                F_G,
                stage,
                placed=placed,
                case_notes=case_notes,
                earlier=earlier,
            )
        )
    return Assessment(checks=checks, weight=F_G, stages=assessed)
