"""The formulas for a load test on a grouted anchor, in kN and m."""

from anchorcheck.engine.core.formula import Number, formula, log10, maximum, minimum
from anchorcheck.engine.ground.references import CREEP, EN_1537, EUROCODE, OWN, TENDON, TESTING


@formula("P_p", "kN", TESTING)
def anchor_proof_load(eta_p: Number, F_w: Number) -> Number:
    return eta_p * F_w


@formula("P_p", "kN", EUROCODE)
def design_proof_load(eta_p: Number, F_d: Number) -> Number:
    return eta_p * F_d


@formula("P_0,max", "kN", TESTING)
def lock_off_limit(eta_0: Number, F_w: Number) -> Number:
    return eta_0 * F_w


@formula("Deltas_t", "mm", CREEP)
def long_term_movement(k_s: Number, t_d: Number) -> Number:
    """From 30 minutes to t_d, in minutes."""
    return maximum(k_s, 0.0) * log10(t_d / 30)


@formula("DeltaP_t", "kN", OWN)
def creep_force_loss(A_t: Number, E_t: Number, Deltas_t: Number, L: Number) -> Number:
    """A_t in mm², E_t in N/mm², the movement in mm and L in m."""
    return A_t * E_t * Deltas_t / L / 10**6


@formula("L_app", "m", EN_1537)
def apparent_free_length(A_t: Number, E_t: Number, s_el: Number, DeltaP: Number) -> Number:
    """A_t in mm², E_t in N/mm², the movement in mm and the load in kN."""
    return A_t * E_t * s_el / DeltaP / 10**6


@formula("L_app,min", "m", EN_1537)
def shortest_free_length(L_tf: Number, L_e: Number) -> Number:
    return 0.8 * L_tf + L_e


@formula("L_app,max", "m", EN_1537)
def longest_free_length(L_tf: Number, L_e: Number, L_tb: Number) -> Number:
    return L_tf + L_e + 0.5 * L_tb


@formula("L_app,max", "m", EN_1537)
def longest_compression_length(L_tf: Number, L_e: Number) -> Number:
    return 1.1 * L_tf + L_e


@formula("s_cal", "mm", OWN)
def tendon_stretch(DeltaP: Number, L: Number, A_t: Number, E_t: Number) -> Number:
    """The load in kN, L in m, A_t in mm² and E_t in N/mm²."""
    return 10**6 * DeltaP * L / (A_t * E_t)


@formula("sigma_t", "N/mm²", TENDON)
def tendon_stress(P_t: Number, A_t: Number) -> Number:
    return 1000 * P_t / A_t


@formula("sigma_t,0", "N/mm²", TENDON)
def lock_off_stress(P_0: Number, A_t: Number) -> Number:
    return 1000 * P_0 / A_t


@formula("sigma_p,max", "N/mm²", TENDON)
def tested_stress_limit(f_tk: Number, f_t01k: Number) -> Number:
    return minimum(0.8 * f_tk, 0.95 * f_t01k)


@formula("sigma_0,max", "N/mm²", TENDON)
def locked_stress_limit(f_tk: Number) -> Number:
    return 0.6 * f_tk


@formula("k_s,w", "mm", OWN)
def creep_rate_between(k_a: Number, k_b: Number, F_w: Number, P_a: Number, P_b: Number) -> Number:
    return k_a + (k_b - k_a) * (F_w - P_a) / (P_b - P_a)


@formula("k_s,w", "mm", OWN)
def creep_rate_below(k_b: Number, F_w: Number, P_b: Number) -> Number:
    """The source has 2 mm fall to 0.6 mm at two thirds of the load, which is a cube."""
    return k_b * (F_w / P_b) ** 3


@formula("k_n", "mm", CREEP)
def cyclic_creep_rate(s_1: Number, s_2: Number, n_1: Number, n_2: Number) -> Number:
    return (s_2 - s_1) / log10(n_2 / n_1)


@formula("k_n,lim", "mm", OWN)
def cyclic_creep_limit(k_lim: Number, k_w: Number, P_u: Number, F_w: Number) -> Number:
    """As for time: k_w up to the working load, rising with the cube of the load to k_lim."""
    return minimum(k_lim, k_w * maximum(P_u / F_w, 1.0) ** 3)


@formula("Deltas_n", "mm", CREEP)
def cyclic_movement(k_n: Number, n_d: Number, n_1: Number) -> Number:
    return maximum(k_n, 0.0) * maximum(log10(n_d / n_1), 0.0)


@formula("eta", "", CREEP)
def creep_utilisation(k_s: Number, k_lim: Number) -> Number:
    return maximum(k_s, 0.0) / k_lim


@formula("eta", "", TESTING)
def proof_utilisation(P_p: Number, P_lim: Number) -> Number:
    return P_p / P_lim
