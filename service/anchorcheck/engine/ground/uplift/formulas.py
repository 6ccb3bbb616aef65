"""Tension foundations: the formulas, in kN and m."""

from anchorcheck.engine.core.formula import PI, Number, ceil, formula, maximum, minimum, tan
from anchorcheck.engine.ground.references import MASTS, OWN_UPLIFT, UPLIFT


@formula("A", "m²", UPLIFT)
def round_plan_area(d: Number) -> Number:
    return PI * d**2 / 4


@formula("A", "m²", UPLIFT)
def rectangular_plan_area(a: Number, b: Number) -> Number:
    return a * b


@formula("G", "kN", UPLIFT)
def foundation_weight(gamma_F: Number, A: Number, h_F: Number) -> Number:
    return gamma_F * A * h_F


@formula("F_A", "kN", OWN_UPLIFT)
def foundation_buoyancy(
    gamma_w: Number, A: Number, z_B: Number, z_w: Number, h_F: Number
) -> Number:
    return gamma_w * A * minimum(maximum(z_B - z_w, 0.0), h_F)


@formula("gamma_m", "kN/m³", OWN_UPLIFT)
def mean_unit_weight(gamma: Number, t: Number, gamma_b: Number, t_w: Number) -> Number:
    """Over the cover t, of which t_w is under water."""
    return (gamma * (t - t_w) + gamma_b * t_w) / t


@formula("R_s", "kN", UPLIFT)
def soil_breakout(N_A: Number, gamma: Number, d: Number, A: Number) -> Number:
    """The source leaves out A (G1)."""
    return N_A * gamma * d * A


@formula("V", "m³", OWN_UPLIFT)
def soil_cone_volume(A: Number, U: Number, h: Number, beta: Number) -> Number:
    """Up to h above any convex plan of area A and perimeter U."""
    return A * h + U * h**2 * tan(beta) / 2 + PI * h**3 * tan(beta) ** 2 / 3


@formula("V", "m³", OWN_UPLIFT)
def deep_cone_volume(V_c: Number, A: Number, h: Number, h_c: Number) -> Number:
    """Above the height h_c, to which the cone V_c reaches, only the plan counts."""
    return V_c + A * (h - h_c)


@formula("R_s", "kN", OWN_UPLIFT)
def tested_soil_share(P_t: Number, G: Number, R_wet: Number, R_dry: Number) -> Number:
    """The test may have been made in dry ground."""
    return (P_t - G) * R_wet / R_dry


@formula("R_s", "kN", OWN_UPLIFT)
def credited_soil_share(R_asked: Number, R_max: Number) -> Number:
    return minimum(R_asked, R_max)


@formula("G_s", "kN", OWN_UPLIFT)
def cover_weight(gamma: Number, t: Number, A: Number) -> Number:
    return gamma * t * A


@formula("R_s", "kN", OWN_UPLIFT)
def soil_cone_weight(gamma: Number, V: Number, gamma_b: Number, V_w: Number) -> Number:
    return gamma * (V - V_w) + gamma_b * V_w


@formula("Q_z", "kN", UPLIFT)
def uplift_resistance(G: Number, F_A: Number, R_s: Number) -> Number:
    return G - F_A + R_s


@formula("R_d,B", "kN", UPLIFT)
def buried_plate_design(k: Number, Q_z: Number) -> Number:
    return k * Q_z


@formula("R_d,A", "kN", OWN_UPLIFT)
def buried_weight_design(
    gamma_stb: Number, G: Number, R_s: Number, gamma_dst: Number, F_A: Number
) -> Number:
    return gamma_stb * (G + R_s) - gamma_dst * F_A


@formula("R_d", "kN", OWN_UPLIFT)
def buried_resistance(R_B: Number, R_A: Number) -> Number:
    return minimum(R_B, R_A)


@formula("eta_A", "", OWN_UPLIFT)
def buoyancy_utilisation(
    gamma_dst: Number, F_A: Number, gamma_stb: Number, G: Number, G_s: Number
) -> Number:
    return gamma_dst * F_A / (gamma_stb * (G + G_s))


@formula("R_d", "kN", OWN_UPLIFT)
def dead_weight_design(gamma_stb: Number, G: Number, gamma_dst: Number, F_A: Number) -> Number:
    return gamma_stb * G - gamma_dst * F_A


@formula("P_p", "kN", MASTS)
def mast_proof_load(eta_p: Number, F_w: Number) -> Number:
    return eta_p * F_w


@formula("Q_req", "kN", MASTS)
def mast_required_resistance(eta_M: Number, F_w: Number) -> Number:
    return eta_M * F_w


@formula("n_p", "", MASTS)
def mast_sample_size(n: Number) -> Number:
    return ceil(n / 20)
