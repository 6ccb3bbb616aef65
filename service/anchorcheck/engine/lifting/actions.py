"""The load on one anchor to VDI/BV-BS 6205, as set out in TP07-22-2, chapters 5 and 6. In kN."""

from anchorcheck.engine.formula import (
    GRAVITY,
    Flag,
    Index,
    Number,
    absent,
    anywhere,
    cos,
    formula,
    given,
    maximum,
    negate,
    where,
)
from anchorcheck.engine.lifting.records import (
    AXIAL,
    DEMOULDING,
    INCLINED,
    LATERAL,
    TILT_UP,
    TRANSPORT,
    Body,
    Handling,
)

UNIT_WEIGHT = 25.0
DYNAMIC_FACTORS = {"crane": 1.3, "level_ground": 2.5, "rough_ground": 4.0}
ADHESION_STRESSES = {"oiled_steel": 1.0, "smooth_timber": 2.0, "rough_timber": 3.0}
ADHESION_MULTIPLES = {"double_tee": 2.0, "ribbed": 3.0, "coffered": 4.0}
AXIAL_UP_TO_DEG = 30.0
IN_PLANE_UP_TO_DEG = 10.0


@formula("F_G", "kN", "TP07-22-2, eq. 5")
def weight_of_volume(V: Number, gamma: Number) -> Number:
    return V * gamma


@formula("F_G", "kN", "Weight of a mass")
def weight_of_mass(m: Number, g: Number) -> Number:
    return m * g / 1000


@formula("F_adh", "kN", "TP07-22-2, eq. 6")
def formwork_adhesion(q_adh: Number, A_f: Number) -> Number:
    return q_adh * A_f


@formula("F_adh", "kN", "TP07-22-2, 5.3, table 9")
def profile_adhesion(k_adh: Number, F_G: Number) -> Number:
    return k_adh * F_G


@formula("z", "", "TP07-22-2, eq. 8")
def sling_factor(beta: Number) -> Number:
    return 1 / cos(beta)


@formula("kappa", "", "TP07-22-2, eq. 7")
def equal_share(n: Number) -> Number:
    return 1 / n


@formula("F_Q", "kN", "TP07-22-2, eq. 7 and 9")
def demoulding_load(psi: Number, F_G: Number, F_adh: Number, z: Number, kappa: Number) -> Number:
    return (psi * F_G + F_adh) * z * kappa


@formula("F_Q", "kN", "TP07-22-2, eq. 10")
def transport_load(psi: Number, F_G: Number, z: Number, kappa: Number) -> Number:
    return psi * F_G * z * kappa


@formula("r", "", "Moments about the edge on the ground")
def tilting_share(h_S: Number, h: Number) -> Number:
    return h_S / h


@formula("F_Q", "kN", "TP07-22-2, eq. 9 and 10, with one edge on the ground")
def tilting_load(
    psi: Number, F_G: Number, F_adh: Number, r: Number, z: Number, kappa: Number
) -> Number:
    return maximum(psi * F_G, F_G + F_adh) * r * z * kappa


def weight(body: Body) -> Number:
    F_G = body.weight
    if anywhere(by_mass := given(body.mass)):
        F_G = where(by_mass, weight_of_mass(body.mass, GRAVITY), F_G)
    if anywhere(by_volume := given(body.volume)):
        F_G = where(by_volume, weight_of_volume(body.volume, body.unit_weight), F_G)
    return F_G


def load_bearing_anchors(anchors: Number, equalised: Flag, in_line: Flag) -> Number:
    """Statics share the load over two anchors, or three in a triangle. More need an equaliser."""
    determinate = (anchors <= 2) | ((anchors == 3) & negate(in_line))
    return where(determinate | equalised, anchors, 2.0)


def direction_of(stage: Handling) -> Index:
    lateral = (stage.kind == TILT_UP) | (stage.lateral_angle > IN_PLANE_UP_TO_DEG)
    return where(lateral, LATERAL, where(stage.angle > AXIAL_UP_TO_DEG, INCLINED, AXIAL))


def _adhesion(stage: Handling, F_G: Number) -> Number:
    F_adh = 0.0
    if anywhere(flat := given(stage.adhesion_stress)):
        F_adh = where(flat, formwork_adhesion(stage.adhesion_stress, stage.adhesion_area), F_adh)
    if anywhere(profiled := given(stage.adhesion_multiple)):
        F_adh = where(profiled, profile_adhesion(stage.adhesion_multiple, F_G), F_adh)
    return F_adh


def anchor_load(stage: Handling, body: Body, F_G: Number, n: Number) -> Number:
    """Along the sling, on the most loaded of the n load-bearing anchors."""
    load = stage.direct_load
    if not anywhere(absent(load)):
        return load
    F_adh = _adhesion(stage, F_G)
    z = sling_factor(stage.plumb_angle)
    kappa = stage.load_share
    if anywhere(equal := absent(kappa)):
        kappa = where(equal, equal_share(n), kappa)
    psi = where(given(stage.dynamic_factor), stage.dynamic_factor, 1.0)
    if anywhere(demoulding := stage.kind == DEMOULDING):
        load = where(demoulding, demoulding_load(psi, F_G, F_adh, z, kappa), load)
    if anywhere(transport := stage.kind == TRANSPORT):
        load = where(transport, transport_load(psi, F_G, z, kappa), load)
    if anywhere(tilting := stage.kind == TILT_UP):
        r = 0.5
        if anywhere(known := given(body.centre_of_gravity_height)):
            r = where(known, tilting_share(body.centre_of_gravity_height, body.height), r)
        load = where(tilting, tilting_load(psi, F_G, F_adh, r, z, kappa), load)
    return load
