"""The constants and the formula that several of the calculations share."""

from anchorcheck.engine.core.formula import Number, formula
from anchorcheck.engine.ground.references import EUROCODE, OWN

GAMMA_W = 10.0
# The least resistance that an answer can show, and so the least that counts as one.
LEAST_FORCE = 0.01


@formula("eta", "", OWN)
def design_utilisation(F_d: Number, R_d: Number) -> Number:
    return F_d / R_d


@formula("eta", "", OWN)
def utilisation_per_metre(F_d: Number, R_d: Number) -> Number:
    """The same in kN/m, so that a report gives F_d its unit."""
    return F_d / R_d


@formula("F_d", "kN", EUROCODE)
def design_anchor_load(gamma_G: Number, F_w: Number, gamma_Q: Number, F_Q: Number) -> Number:
    """F_Q is the variable part of F_w."""
    return gamma_G * (F_w - F_Q) + gamma_Q * F_Q
