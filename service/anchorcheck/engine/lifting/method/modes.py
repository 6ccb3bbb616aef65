"""Which failure modes act on an anchor, by family, member and direction of the load."""

from dataclasses import dataclass

from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import Flag, Index, Number, anywhere, negate, where
from anchorcheck.engine.lifting.method import eye_and_loop, plate, spread
from anchorcheck.engine.lifting.method.actions import AXIAL_UP_TO_DEG
from anchorcheck.engine.lifting.method.concrete import Strength
from anchorcheck.engine.lifting.method.eye_and_loop import (
    F_BK,
    F_SK,
    F_UK,
    GAMMA_ANCHOR,
    GAMMA_BARS,
    GAMMA_CONCRETE,
)
from anchorcheck.engine.lifting.method.records import (
    BEAM,
    INCLINED,
    LATERAL,
    SLAB,
    WALL,
    Site,
    Size,
)


@dataclass(frozen=True, slots=True, eq=False)
class ModeKind:
    name: str
    safety_factor: float
    reference: str


def _spread(name: str, safety_factor: float, equation: int) -> ModeKind:
    return ModeKind(name=name, safety_factor=safety_factor, reference=f"TP07-22-2, eq. {equation}")


def _plate(name: str, safety_factor: float, equation: int) -> ModeKind:
    return ModeKind(name=name, safety_factor=safety_factor, reference=f"TP07-22-6, eq. {equation}")


def _both(name: str, safety_factor: float, in_spread: int, in_plate: int) -> ModeKind:
    return ModeKind(
        name=name,
        safety_factor=safety_factor,
        reference=f"TP07-22-2, eq. {in_spread}; TP07-22-6, eq. {in_plate}",
    )


EYE_FLANK = _both("eye_flank", GAMMA_ANCHOR, 45, 31)
EYE_CROWN = _both("eye_crown", GAMMA_ANCHOR, 48, 34)
WELD = _plate("weld", GAMMA_ANCHOR, 39)
PLATE_BEARING = _plate("local_bearing", GAMMA_CONCRETE, 50)
PLATE_BREAKOUT = _plate("concrete_breakout", GAMMA_CONCRETE, 54)
LEG_BEARING = _spread("local_bearing", GAMMA_CONCRETE, 59)
BEAM_BREAKOUT = _spread("concrete_breakout", GAMMA_CONCRETE, 62)
SLAB_BREAKOUT = _spread("concrete_breakout", GAMMA_CONCRETE, 66)
WALL_BREAKOUT = _spread("concrete_breakout", GAMMA_CONCRETE, 71)
SIDE_BLOWOUT = _spread("side_blowout", GAMMA_CONCRETE, 75)
CLUTCH_BEARING = _both("clutch_bearing", GAMMA_CONCRETE, 134, 67)
STIRRUP_STEEL = _spread("stirrup_steel", GAMMA_BARS, 90)
STIRRUP_BOND = _spread("stirrup_bond", GAMMA_CONCRETE, 94)
STIRRUP_SPLITTING = _spread("stirrup_splitting", GAMMA_BARS, 98)
ONE_SIDED_STEEL = _spread("stirrup_steel", GAMMA_BARS, 102)
ONE_SIDED_BOND = _spread("stirrup_bond", GAMMA_CONCRETE, 105)
EDGE_BARS = _spread("edge_bars", GAMMA_BARS, 117)
LOOP_STEEL = _both("loop_steel", GAMMA_BARS, 109, 71)
LOOP_BOND = _both("loop_bond", GAMMA_CONCRETE, 112, 74)
EYE_BENDING = _spread("eye_bending", GAMMA_ANCHOR, 56)
EDGE_BREAKOUT = _spread("edge_breakout", GAMMA_CONCRETE, 79)

SPREAD_CONES = (BEAM_BREAKOUT, SLAB_BREAKOUT, WALL_BREAKOUT)

MODE_NAMES = (
    *("eye_flank", "eye_crown", "weld", "local_bearing", "concrete_breakout", "side_blowout"),
    *("clutch_bearing", "stirrup_steel", "stirrup_bond", "stirrup_splitting", "edge_bars"),
    *("loop_steel", "loop_bond", "eye_bending", "edge_breakout"),
)


class Mode(Record):
    kind: ModeKind
    applies: Flag
    characteristic_n: Number
    permissible_kn: Number


def _mode(kind: ModeKind, applies: Flag, factor: Number, R_k: Number) -> Mode:
    return Mode(kind, applies, R_k, eye_and_loop.permissible_load(factor, R_k, kind.safety_factor))


class Pull(Record):
    """The direction of the load, and what it leaves of a resistance (TP07-22-2, eq. 35 to 37)."""

    inclined: Flag
    lateral: Flag
    with_loop: Flag
    # Load per unit of resistance along the anchor, and across it in the member's plane.
    along: Number
    across: Number


def pull_in(direction: Index, with_loop: Flag) -> Pull:
    inclined, lateral = direction == INCLINED, direction == LATERAL
    along = where(inclined, 0.8, where(lateral, 0.5, 1.0))
    # Axial pull has H ≤ 0.5 Z. Lateral pull gets half of that limit, as of each axial mode (S13).
    across = where(inclined | lateral, 1.0, 2.0)
    return Pull(inclined=inclined, lateral=lateral, with_loop=with_loop, along=along, across=across)


def failure_modes(
    size: Size, site: Site, concrete: Strength, pull: Pull, within_method: Flag = True
) -> list[Mode]:
    """Every mode that acts on this case, or on any row of these columns within the method."""
    alpha_l = eye_and_loop.bearing_factor(size.s, size.d_L)
    modes = [
        _mode(EYE_FLANK, True, pull.along, eye_and_loop.eye_flank(size.t, size.f, F_UK)),
        _mode(EYE_CROWN, True, pull.along, eye_and_loop.eye_crown(alpha_l, size.t, size.d_R, F_UK)),
    ]
    if anywhere(size.is_plate & within_method):
        modes += _plate_modes(size, concrete, pull)
    if anywhere(is_spread := negate(size.is_plate) & within_method):
        modes += _spread_modes(size, site, concrete, pull, is_spread)
    if anywhere(clutch_bears := negate(pull.inclined)):
        modes.append(_mode(CLUTCH_BEARING, clutch_bears, pull.along, _clutch(size, concrete)))
    if anywhere(looped := pull.with_loop):
        modes.append(
            _mode(LOOP_STEEL, looped, pull.across, eye_and_loop.loop_steel(size.loop_bar, F_SK))
        )
        l_H = eye_and_loop.loop_leg(size.loop_length, size.d_A, size.b_A)
        modes.append(
            _mode(LOOP_BOND, looped, pull.across, eye_and_loop.loop_bond(l_H, size.loop_bar, F_BK))
        )
    return modes


def _clutch(size: Size, concrete: Strength) -> Number:
    sector = where(size.is_plate, plate.CLUTCH_SECTOR, spread.CLUTCH_SECTOR)
    delta = where(size.is_plate, plate.CLUTCH_PRESSURE_ANGLE, spread.CLUTCH_PRESSURE_ANGLE)
    P_Rk = eye_and_loop.clutch_pressure(
        eye_and_loop.clutch_area(size.d_RK, sector, size.b_RK), concrete.f_ck
    )
    return eye_and_loop.clutch_bearing(P_Rk, delta, AXIAL_UP_TO_DEG)


def _plate_modes(size: Size, concrete: Strength, pull: Pull) -> list[Mode]:
    applies, along = size.is_plate, pull.along
    b, t, e, d_S = size.b, size.t, size.e, size.cross_bar
    modes = [_mode(WELD, applies, along, plate.weld(size.a_w, b, t, F_UK))]

    N_Pl = plate.plate_bearing(plate.plate_area(e, b, t, d_S), concrete.f_ck)
    N_B = plate.plate_bending(plate.plate_moment(b, size.c, F_UK), plate.plate_lever(e, t, d_S))
    N_St = plate.cross_bar_bearing(plate.cross_bar_area(b, t, d_S), concrete.f_ck)
    modes.append(_mode(PLATE_BEARING, applies, along, plate.local_bearing(N_Pl, N_B, N_St)))

    h_ef = plate.cone_depth(size.l, size.c, size.k, d_S)
    k_A = plate.cone_area_factor(plate.cone_width(h_ef, e, size.cross_length), h_ef)
    N_C = plate.cone_breakout(h_ef, k_A, concrete.cube)
    modes.append(_mode(PLATE_BREAKOUT, applies, along, N_C))
    return modes


def _spread_modes(
    size: Size, site: Site, concrete: Strength, pull: Pull, applies: Flag
) -> list[Mode]:
    f_ck, along = concrete.f_ck, pull.along
    modes = [_mode(LEG_BEARING, applies, along, spread.leg_bearing(size.b, size.z, f_ck))]
    h_ef = spread.embedment(size.l, size.k)
    psi_Q = spread.edge_factor(site.edge, h_ef)
    if anywhere(in_beam := applies & (site.member == BEAM)):
        modes.append(_mode(BEAM_BREAKOUT, in_beam, along, spread.beam_breakout(h_ef, psi_Q, f_ck)))
    if anywhere(in_slab := applies & (site.member == SLAB)):
        N_CO = spread.slab_breakout(h_ef, psi_Q, spread.splitting_factor(site.depth, h_ef), f_ck)
        modes.append(_mode(SLAB_BREAKOUT, in_slab, along, N_CO))
    if anywhere(in_wall := applies & (site.member == WALL)):
        modes.append(_mode(WALL_BREAKOUT, in_wall, along, spread.wall_breakout(h_ef, psi_Q, f_ck)))
    N_CL = spread.side_blowout(site.edge, size.b, size.z, f_ck)
    # The source checks it in walls only. Elsewhere it is added where it can limit the load (S18).
    if anywhere(blows_out := in_wall | (applies & (N_CL < 1000 * GAMMA_CONCRETE * size.N_N))):
        modes.append(_mode(SIDE_BLOWOUT, blows_out, along, N_CL))
    if anywhere(in_wall):
        modes += _wall_reinforcement_modes(size, h_ef, pull, in_wall)
        if anywhere(lateral := in_wall & pull.lateral):
            modes += _lateral_modes(size, site, concrete, h_ef, lateral)
    return modes


def _wall_reinforcement_modes(size: Size, h_ef: Number, pull: Pull, applies: Flag) -> list[Mode]:
    n_B, d_B = size.stirrups, size.stirrup_bar
    N_Bb = spread.stirrup_bond(n_B, size.stirrup_leg, h_ef, d_B, F_BK)
    modes = []
    if anywhere(one_side := applies & pull.inclined):
        modes.append(_mode(ONE_SIDED_BOND, one_side, 1.0, N_Bb))
        N_Bs = spread.one_sided_stirrup_steel(n_B, d_B, F_SK)
        modes.append(_mode(ONE_SIDED_STEEL, one_side, 1.0, N_Bs))
    if anywhere(both_sides := applies & negate(pull.inclined)):
        N_G = spread.mesh_steel(size.l, size.mesh_area, F_SK)
        N_GBb = spread.mesh_and_stirrup_bond(N_G, N_Bb)
        modes.append(_mode(STIRRUP_BOND, both_sides, pull.along, N_GBb))
        N_GBs = spread.mesh_and_stirrup_steel(N_G, n_B, d_B, F_SK)
        modes.append(_mode(STIRRUP_STEEL, both_sides, pull.along, N_GBs))
        H_Sp = spread.stirrup_splitting(size.splitting_stirrups, d_B, F_SK)
        modes.append(_mode(STIRRUP_SPLITTING, both_sides, pull.across, H_Sp))
    H_R = spread.edge_bars(size.edge_bar, spread.mesh_bars_beside(size.l), size.mesh_bar, F_SK)
    modes.append(_mode(EDGE_BARS, applies, pull.across, H_R))
    return modes


def _lateral_modes(
    size: Size, site: Site, concrete: Strength, h_ef: Number, applies: Flag
) -> list[Mode]:
    x_1 = spread.eye_lever(size.d_L)
    V_A = spread.eye_bending(F_UK, size.f, size.t, spread.CLUTCH_SUPPORT_ANGLE, x_1, size.d_L)
    bending = _mode(EYE_BENDING, applies, 1.0, V_A)

    d_equ = spread.equivalent_diameter(size.b, size.t)
    c_1 = spread.effective_edge(site.edge)
    s = spread.bend_spacing(site.edge, size.b)
    k_a, b_V = spread.edge_area_factor(s, c_1), spread.edge_body_width(c_1, s)
    k_a = spread.credited_area_factor(k_a, site.room_ahead, site.room_behind, b_V)
    alpha, beta = spread.diameter_exponent(h_ef, c_1), spread.depth_exponent(d_equ, c_1)
    V_CT = spread.edge_breakout(d_equ, alpha, h_ef, beta, c_1, k_a, concrete.cube)
    return [bending, _mode(EDGE_BREAKOUT, applies, 1.0, V_CT)]
