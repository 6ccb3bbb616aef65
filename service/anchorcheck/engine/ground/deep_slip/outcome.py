"""One row's utilisations: Kranz's possible force, the mobilised angle, and the wedge."""

import math

from msgspec.structs import asdict

from anchorcheck.engine.core.checks import all_hold
from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import Number, arctan, at_most, tan
from anchorcheck.engine.core.results import rounded_down, rounded_up, shown_utilisation
from anchorcheck.engine.core.trace import steps_concern, withdraw_steps
from anchorcheck.engine.ground.deep_slip import formulas as polygon
from anchorcheck.engine.ground.deep_slip.answers import (
    SlipAnchorResult,
    SlipBlock,
    SlipLoadCase,
    SlipWedge,
)
from anchorcheck.engine.ground.deep_slip.block import (
    Block,
    Limit,
    RowAssessment,
    acting_share,
    assess_row,
    demand_on,
    resistance_of,
    stays_down,
)
from anchorcheck.engine.ground.deep_slip.breakout import Wedge, load_on, resistance_along
from anchorcheck.engine.ground.deep_slip.loads import LoadCase
from anchorcheck.engine.ground.deep_slip.reading import Section
from anchorcheck.engine.ground.deep_slip.searches import needed_friction
from anchorcheck.engine.ground.formulas import utilisation_per_metre


class Outcome(Record):
    """One row in all load cases. `friction` is infinite where no friction angle suffices."""

    assessed: RowAssessment
    shown: SlipAnchorResult
    shares: list[Number]
    force: Number = 0.0
    friction: Number = 0.0
    wedge: Number = 0.0

    @property
    def utilisation(self) -> Number:
        """Where the row fails anyway, a finite figure says more than an infinite one."""
        finite = max(self.force, self.wedge)
        if math.isinf(self.friction) and not at_most(finite, 1.0):
            return finite
        return max(finite, self.friction)

    @property
    def limited_by(self) -> str:
        if self.utilisation == self.force:
            return "anchor_force"
        return "passive_wedge" if self.utilisation == self.wedge else "friction_angle"

    @property
    def passes(self) -> bool:
        return all_hold(self.assessed.checks) and at_most(self.utilisation, 1.0)


def _plane_friction(block: Block) -> Number:
    return arctan(sum(part.G * tan(part.stratum.phi) for part in block.slices) / block.G)


def _load_case(
    section: Section, index: int, block: Block, shares: list[Number], case: LoadCase, limit: Limit
) -> tuple[SlipLoadCase, Number, Number]:
    """What is shown, and the unrounded utilisations of force and friction."""
    possible = rounded_down(limit.possible)
    shown = SlipLoadCase(possible_force_kn_m=possible, block_possible_force_kn_m=possible)
    if not section.loaded:
        if sum(shares) > 1:
            # The other rows take an unknown part of it.
            shown.possible_force_kn_m = None
        return shown, 0.0, 0.0
    steps_concern(anchor=index, load_case=case.name)
    factors, t = section.factors, limit.resistance.t
    acting = polygon.acting_anchor_force(
        demand_on(section, case.forces, shares, t), t, block.row.alpha
    )
    if sum(shares) > 1:
        left = polygon.possible_row_force(limit.possible, acting, case.forces[index])
        shown.possible_force_kn_m = rounded_down(left)
    shown.acting_force_kn_m = rounded_up(acting)
    if section.by_eurocode:
        demand = demand_on(section, case.design_forces, shares, t)
        acting = polygon.acting_anchor_force(demand, t, block.row.alpha)
        shown.design_acting_force_kn_m = rounded_up(acting)
    force = polygon.anchor_force_utilisation(factors.force, acting, limit.possible)
    shown.force_utilisation = shown_utilisation(force)

    held = stays_down(section, case, shares, limit)
    mu = needed_friction(section, block, case, shares) if held else math.inf
    if math.isinf(mu):
        return shown, force, mu
    # The polygon at the angle found, so that a reader can see it close.
    steps_concern(anchor=index, load_case=case.name, part="mobilised_friction")
    closed = resistance_of(section, block, case, mu, factors.cohesion)
    demand_on(section, case.forces, shares, closed.t)
    angle = polygon.mobilised_angle(mu, _plane_friction(block))
    friction = polygon.friction_utilisation(factors.friction, mu)
    shown.mobilised_friction_angle_deg = rounded_up(angle)
    shown.friction_utilisation = shown_utilisation(friction)
    return shown, force, friction


def _shown_block(block: Block, shares: list[Number]) -> SlipBlock:
    return SlipBlock(
        length_m=round(block.L_h, 3),
        anchor_point_depth_m=round(block.z_D, 3),
        slip_angle_deg=round(block.theta, 2),
        friction_angle_deg=round(_plane_friction(block), 2),
        weight_kn_m=round(block.G, 2),
        cohesion_force_kn_m=round(block.C_h, 2),
        back_force_kn_m=round(block.back.horizontal, 2),
        back_vertical_force_kn_m=round(block.back.vertical, 2),
        acting_shares=[round(share, 3) for share in shares],
    )


def _breakout(section: Section, index: int, wedge: Wedge) -> tuple[SlipWedge, Number]:
    steps_concern(anchor=index, part="passive_wedge")
    R_d = resistance_along(wedge, section.rows[index])
    shown = SlipWedge(
        passive_force_kn_m=rounded_down(wedge.passive), design_resistance_kn_m=rounded_down(R_d)
    )
    if not section.loaded:
        return shown, 0.0
    F_d = load_on(section, wedge, R_d, index, section.rows)
    utilisation = utilisation_per_metre(F_d, R_d)
    shown.design_load_kn_m, shown.utilisation = rounded_up(F_d), shown_utilisation(utilisation)
    return shown, utilisation


def outcome_of(section: Section, index: int) -> Outcome:
    assessed = assess_row(section, index, section.rows[index])
    block, wedge = assessed.block, assessed.wedge
    if block is None or wedge is None or not all_hold(assessed.checks):
        withdraw_steps(
            lambda step: (
                step.place.get("anchor") == index
                and "load_case" in step.place
                and "part" not in step.place
            )
        )
        return Outcome(assessed=assessed, shown=SlipAnchorResult(), shares=[])
    shown_wedge, in_wedge = _breakout(section, index, wedge)
    steps_concern(anchor=index)
    shares = [acting_share(section, block, row) for row in section.rows]
    found = [
        _load_case(section, index, block, shares, case, limit)
        for case, limit in zip(section.load_cases, assessed.limits, strict=True)
    ]
    cases, forces, frictions = zip(*found, strict=True)
    shown = SlipAnchorResult(
        **asdict(cases[0]), block=_shown_block(block, shares), wedge=shown_wedge
    )
    shown.without_wall_surcharge = cases[1] if len(cases) > 1 else None
    outcome = Outcome(
        assessed=assessed,
        shown=shown,
        shares=shares,
        force=max(forces),
        friction=max(frictions),
        wedge=in_wedge,
    )
    if section.loaded:
        shown.utilisation = shown_utilisation(outcome.utilisation)
        shown.limited_by = outcome.limited_by
    return outcome
