"""Turns a ballast request into a record, and refuses one that contradicts itself."""

from anchorcheck.engine.columns import Record
from anchorcheck.engine.formula import ABSENT, Flag, Number
from anchorcheck.engine.inputs import not_exactly_one, refusal
from anchorcheck.engine.stakes.block import FRICTION
from anchorcheck.engine.stakes.requests import BallastBlock, BallastRequest, ReplacedStake
from anchorcheck.engine.stakes.stake import SOIL_FACTORS

_PRESUMED_ANGLE = 45.0


class BallastCase(Record):
    """Either `load` or the stake, from `count` on, is given. `f_0` and `f_45` are its soil's."""

    load: Number
    beta: Number
    angle_presumed: Flag
    mu: Number
    mu_is_listed: Flag
    provided: Number
    width: Number
    tie_height: Number
    tie_offset: Number
    count: Number
    d: Number
    l: Number
    f_0: Number
    f_45: Number


def _angle(case: BallastRequest) -> float:
    if case.pull_angle_deg is not None:
        return case.pull_angle_deg
    if case.stake is None:
        detail = "design_load_kn needs pull_angle_deg, measured from the vertical."
        raise refusal("/pull_angle_deg", "missing", detail)
    return _PRESUMED_ANGLE


def _friction(case: BallastRequest, beta: float) -> float:
    if case.materials is not None:
        if case.friction_coefficient is not None:
            raise not_exactly_one("", case, "friction_coefficient", "materials")
        return FRICTION[case.materials.ground][case.materials.ballast]
    if case.friction_coefficient is not None:
        return case.friction_coefficient
    if case.provided_mass_kg is not None and beta > 0:
        detail = (
            f"Under a pull at {beta:g}° the ballast can slide, so a verdict on provided_mass_kg "
            "needs friction_coefficient or materials."
        )
        raise refusal("/friction_coefficient", "missing", detail)
    return ABSENT


def _block(block: BallastBlock | None) -> tuple[float, float, float]:
    if block is None:
        return ABSENT, ABSENT, ABSENT
    offset = ABSENT if block.tie_offset_mm is None else block.tie_offset_mm
    if abs(offset) > block.width_mm / 2:
        detail = f"{offset:g} mm from the middle is outside a block {block.width_mm:g} mm wide."
        raise refusal("/block/tie_offset_mm", "conflict", detail)
    return block.width_mm, block.tie_height_mm, offset


def _stake(stake: ReplacedStake | None) -> tuple[float, float, float, float, float]:
    if stake is None:
        return ABSENT, ABSENT, ABSENT, ABSENT, ABSENT
    factors = (ABSENT, ABSENT) if stake.soil is None else SOIL_FACTORS[stake.soil]
    return float(stake.count or 1), stake.diameter_mm, stake.embedment_mm, *factors


def read_ballast(case: BallastRequest) -> BallastCase:
    if (case.stake is None) == (case.design_load_kn is None):
        raise not_exactly_one("", case, "stake", "design_load_kn")
    beta = _angle(case)
    return BallastCase(
        ABSENT if case.design_load_kn is None else case.design_load_kn,
        beta,
        case.pull_angle_deg is None,
        _friction(case, beta),
        case.materials is not None,
        ABSENT if case.provided_mass_kg is None else case.provided_mass_kg,
        *_block(case.block),
        *_stake(case.stake),
    )
