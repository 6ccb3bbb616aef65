"""The load on one anchor to VDI/BV-BS 6205, as set out in TP07-22-2, chapters 5 and 6. In kN."""

from msgspec.structs import replace

from anchorcheck.engine.core.formula import (
    ABSENT,
    GRAVITY,
    Flag,
    Index,
    Number,
    absent,
    anywhere,
    arccos,
    at_most,
    cos,
    formula,
    given,
    maximum,
    minimum,
    negate,
    where,
)
from anchorcheck.engine.lifting.method.records import (
    AXIAL,
    DEMOULDING,
    INCLINED,
    LATERAL,
    SLAB,
    TILT_UP,
    TILTING_TABLE,
    TRANSPORT,
    Handling,
    Site,
    Weight,
)

UNIT_WEIGHT = 25.0
LIGHTEST_UNIT_WEIGHT = 20.0
DYNAMIC_FACTORS = {"crane": 1.3, "level_ground": 2.5, "rough_ground": 4.0}
ADHESION_STRESSES = {"oiled_steel": 1.0, "smooth_timber": 2.0, "rough_timber": 3.0}
ADHESION_MULTIPLES = {"double_tee": 2.0, "ribbed": 3.0, "coffered": 4.0}
AXIAL_UP_TO_DEG = 30.0
IN_PLANE_UP_TO_DEG = 10.0


@formula("F_G", "kN", "TP07-22-2, eq. 5")
def weight_of_volume(V: Number, rho_G: Number) -> Number:
    return V * rho_G


@formula("F_G", "kN", "Weight of a mass")
def weight_of_mass(m: Number, g: Number) -> Number:
    return m * g / 1000


@formula("F_adh", "kN", "TP07-22-2, eq. 6")
def formwork_adhesion(q_adh: Number, A_f: Number) -> Number:
    return q_adh * A_f


@formula("F_adh", "kN", "TP07-22-2, 5.3, table 9")
def profile_adhesion(k_adh: Number, F_G: Number) -> Number:
    return k_adh * F_G


@formula("z_beta", "", "TP07-22-2, eq. 8")
def sling_factor(beta: Number) -> Number:
    return 1 / cos(beta)


@formula("kappa", "", "TP07-22-2, eq. 7")
def equal_share(n: Number) -> Number:
    return 1 / n


@formula("F_Q", "kN", "TP07-22-2, eq. 7 and 9")
def demoulding_load(
    psi: Number, F_G: Number, F_adh: Number, z_beta: Number, kappa: Number
) -> Number:
    return (psi * F_G + F_adh) * z_beta * kappa


@formula("F_Q", "kN", "TP07-22-2, eq. 9 and 10")
def demoulding_or_hanging_load(
    psi: Number, F_G: Number, F_adh: Number, z_beta: Number, kappa: Number
) -> Number:
    """What has left its mould hangs on the same slings."""
    return maximum(psi * F_G, F_G + F_adh) * z_beta * kappa


@formula("F_Q", "kN", "TP07-22-2, eq. 10")
def transport_load(psi: Number, F_G: Number, z_beta: Number, kappa: Number) -> Number:
    return psi * F_G * z_beta * kappa


@formula("r", "", "Moments about the edge on the ground")
def tilting_share(h_S: Number, h: Number) -> Number:
    return h_S / h


@formula("r_adh", "", "Moments about the edge on the ground")
def adhesion_share(r: Number) -> Number:
    """Adhesion acts on the face. Openings raise its centroid with the centre of gravity."""
    return maximum(r, 0.5)


@formula("F_Q", "kN", "TP07-22-2, eq. 9 and 10; Moments about the edge on the ground")
def tilting_load(
    psi: Number, F_G: Number, r: Number, F_adh: Number, r_adh: Number, z_beta: Number, kappa: Number
) -> Number:
    return maximum(psi * F_G * r, F_G * r + F_adh * r_adh) * z_beta * kappa


@formula("beta_A", "°", "TP07-22-6, 4.5")
def resultant_angle(beta_l: Number, beta_q: Number) -> Number:
    return arccos(cos(beta_l) * cos(beta_q))


def weight(lifted: Weight) -> Number:
    F_G = lifted.weight
    if anywhere(by_mass := given(lifted.mass)):
        F_G = where(by_mass, weight_of_mass(lifted.mass, GRAVITY), F_G)
    if anywhere(by_volume := given(lifted.volume)):
        gamma = where(given(lifted.unit_weight), lifted.unit_weight, UNIT_WEIGHT)
        F_G = where(by_volume, weight_of_volume(lifted.volume, gamma), F_G)
    return F_G


def least_weight(site: Site, anchors: Number) -> Number:
    """Of the least concrete that gives this many anchors their distances."""
    edge, end = site.edge, site.end
    spacing = where(anchors > 1, site.spacing, 0.0)
    in_row = (anchors - 1) * spacing
    section = 2 * edge * (2 * end + in_row)
    if anywhere(is_slab := site.member == SLAB):
        # In a slab the anchors may stand in a row either way, in a triangle or in a square.
        narrowest = 2 * minimum(edge, end)
        in_square = minimum(narrowest * in_row, spacing * (2 * (edge + end) + spacing))
        in_slab = 4 * edge * end + where(anchors >= 4, in_square, narrowest * spacing)
        section = where(is_slab, in_slab, section)
    of_wall = site.depth * site.wall_height * (2 * end + in_row)
    return where(given(site.wall_height), of_wall, section * site.depth) * UNIT_WEIGHT / 1e9


def load_bearing_anchors(anchors: Number, equalised: Flag, in_line: Flag) -> Number:
    """Statics share the load over two anchors, or three in a triangle. More need an equaliser."""
    determinate = (anchors <= 2.0) | ((anchors == 3.0) & negate(in_line))
    return where(determinate | equalised, anchors, 2.0)


def angle_and_direction(stage: Handling, is_plate: Flag) -> tuple[Number, Index]:
    """A spread anchor has two angles that are kept apart, and a plate anchor one."""
    angle = stage.angle
    if anywhere(askew := is_plate & (stage.lateral_angle > 0.0)):
        angle = where(askew, resultant_angle(angle, stage.lateral_angle), angle)
    across = negate(is_plate) & (stage.lateral_angle > IN_PLANE_UP_TO_DEG)
    in_plane = where(at_most(angle, AXIAL_UP_TO_DEG), AXIAL, INCLINED)
    return angle, where((stage.kind == TILT_UP) | across, LATERAL, in_plane)


def leaves_mould(stage: Handling) -> Flag:
    """With its whole weight on the hook."""
    return (stage.kind == DEMOULDING) | (stage.kind == TILTING_TABLE)


def adhesion(stage: Handling, F_G: Number) -> Number:
    F_adh = 0.0
    if anywhere(flat := given(stage.adhesion_stress)):
        F_adh = where(flat, formwork_adhesion(stage.adhesion_stress, stage.adhesion_area), F_adh)
    if anywhere(profiled := given(stage.adhesion_multiple)):
        F_adh = where(profiled, profile_adhesion(stage.adhesion_multiple, F_G), F_adh)
    return F_adh


def _tilting_shares(
    stage: Handling, centre_height: Number, height: Number
) -> tuple[Number, Number]:
    """Of the weight and of the adhesion. Either every row has an element's own, or none has."""
    if anywhere(given(stage.tilting_share)):
        return stage.tilting_share, stage.adhesion_share
    if not anywhere(known := given(centre_height)):
        return 0.5, 0.5
    r = where(known, tilting_share(centre_height, height), 0.5)
    return r, adhesion_share(r)


def anchor_load(
    stage: Handling,
    F_G: Number,
    F_adh: Number,
    n: Number,
    centre_height: Number = ABSENT,
    height: Number = ABSENT,
) -> Number:
    """Along the sling, on the most loaded of the n load-bearing anchors."""
    load = stage.direct_load
    if not anywhere(absent(load)):
        return load
    z = sling_factor(stage.plumb_angle)
    kappa = stage.load_share
    if anywhere(equal := absent(kappa)):
        kappa = where(equal, equal_share(n), kappa)
    psi, demoulding = stage.dynamic_factor, leaves_mould(stage)
    if anywhere(demoulding):
        if anywhere(jerked := demoulding & given(psi)):
            load = where(jerked, demoulding_load(psi, F_G, F_adh, z, kappa), load)
        if anywhere(gentle := demoulding & absent(psi)):
            crane = DYNAMIC_FACTORS["crane"]
            load = where(gentle, demoulding_or_hanging_load(crane, F_G, F_adh, z, kappa), load)
    if anywhere(transport := stage.kind == TRANSPORT):
        load = where(transport, transport_load(psi, F_G, z, kappa), load)
    if anywhere(tilting := stage.kind == TILT_UP):
        r, r_adh = _tilting_shares(stage, centre_height, height)
        load = where(tilting, tilting_load(psi, F_G, r, F_adh, r_adh, z, kappa), load)
    return load


def hook_load(stage: Handling, F_G: Number) -> Number:
    """As if one vertical sling took it all."""
    return anchor_load(
        replace(stage, plumb_angle=0.0, load_share=1.0), F_G, adhesion(stage, F_G), 1
    )
