"""What an anchor carries in one direction, and what would remain under less favourable readings."""

import math

from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import (
    ABSENT,
    Flag,
    Index,
    Number,
    anywhere,
    at_least,
    at_most,
    formula,
    lowest,
    minimum,
    negate,
    where,
)
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.lifting.method import eye_and_loop, spread
from anchorcheck.engine.lifting.method.concrete import Strength
from anchorcheck.engine.lifting.method.modes import SPREAD_CONES, Mode, Pull, failure_modes
from anchorcheck.engine.lifting.method.records import Site, Size


class Resistance(Record, kw_only=True):
    """In one direction, in kN. Outside the method it is absent, and `governing` is -1."""

    modes: list[Mode]
    governing: Index = -1
    permissible: Number = ABSENT
    nominal: Number = ABSENT
    published: Number = ABSENT
    limited_by_nominal: Flag = False
    # The permissible load with the annex's smaller spread (S7).
    with_annex_spread: Number = ABSENT
    # A spread anchor's cone, reduced by its area where it is cut short (S22).
    cut_cone: Number = ABSENT


@formula("R_zul", "kN", "TP07-22-2, eq. 16 to 22")
def governing_load(R_N: Number, R_min: Number) -> Number:
    return minimum(R_N, R_min)


def _published(pull: Pull, size: Size, concrete: Strength) -> Number:
    published = concrete.by_tier(
        size.published_axial_15, size.published_axial_25, size.published_axial_35
    )
    if anywhere(pull.inclined):
        inclined = concrete.by_tier(
            size.published_inclined_15, size.published_inclined_25, size.published_inclined_35
        )
        published = where(pull.inclined, inclined, published)
    return where(pull.lateral, size.published_lateral, published)


def _nominal(pull: Pull, size: Size, published: Number) -> Number:
    nominal = eye_and_loop.nominal_load(pull.along, size.N_N)
    rounded_down = pull.inclined & negate(size.is_plate | at_least(published, nominal))
    if anywhere(rounded_down):
        nominal = where(
            rounded_down, eye_and_loop.published_nominal_load(nominal, published), nominal
        )
    return nominal


def _with_annex_spread(pull: Pull, size: Size, site: Site, f_ck: Number) -> Number:
    if not anywhere(smaller := size.annex_z < size.z):
        return ABSENT
    with unrecorded():
        R_k = minimum(
            spread.leg_bearing(size.b, size.annex_z, f_ck),
            spread.side_blowout(site.edge, size.b, size.annex_z, f_ck),
        )
        return where(
            smaller,
            eye_and_loop.permissible_load(pull.along, R_k, eye_and_loop.GAMMA_CONCRETE),
            ABSENT,
        )


def _cut_cone(size: Size, site: Site, modes: list[Mode]) -> Number:
    radius = 1.5 * (size.l + size.k)
    width = minimum(site.room_ahead, radius) + minimum(site.room_behind, radius)
    cone = ABSENT
    if anywhere(cut := width < 2 * radius):
        for mode in modes:
            if mode.kind in SPREAD_CONES:
                cone = where(cut & mode.applies, mode.permissible_kn * width / (2 * radius), cone)
    return cone


def resistance_to(
    pull: Pull, size: Size, site: Site, concrete: Strength, within_method: Flag
) -> Resistance:
    if not anywhere(within_method):
        return Resistance(modes=[])
    modes = failure_modes(size, site, concrete, pull, within_method)
    weakest, governing = lowest([where(m.applies, m.permissible_kn, math.inf) for m in modes])
    weakest = where(within_method, weakest, ABSENT)
    published = _published(pull, size, concrete)
    nominal = _nominal(pull, size, published)
    permissible = governing_load(nominal, weakest)
    return Resistance(
        modes=modes,
        governing=where(within_method, governing, -1),
        permissible=permissible,
        nominal=nominal,
        published=published,
        limited_by_nominal=at_most(nominal, weakest),
        with_annex_spread=minimum(permissible, _with_annex_spread(pull, size, site, concrete.f_ck)),
        cut_cone=where(within_method, _cut_cone(size, site, modes), ABSENT),
    )
