"""The request and answer of the check in the deep slip plane."""

from typing import Annotated

from msgspec import Meta

from anchorcheck.engine.ground.soil import GroundCase
from anchorcheck.engine.inputs import Input, between
from anchorcheck.engine.results import Answer, Result, Utilisation, about, open_list

MAX_ROWS = 8
LONGEST_M = 100

_FORCE = "The safety on the anchor forces. Default 1.5."
_FRICTION = "The safety on tan φ in the slip plane. Default 1.25."
_COHESION = "Divides the slip plane's cohesion when the mobilised angle is found. Default 1."
_SLIP_DEPTH = (
    "Of point F, in m: the foot for free earth support, or the lower point of zero shear force "
    "for a fixed foot."
)
_ACTIVE_FORCE = (
    "E_ah down to F as the wall's design used it, in kN/m: horizontal, characteristic, with "
    "surcharge and without water pressure. Calculated unless given."
)
_BACK_FRICTION = (
    "δ_1 on the vertical plane through the anchor point, in degrees. Default 0, as for grouted "
    "anchors."
)
_LENGTH = "From the head to the anchor point, the middle of the grout body, in m."
_ROW_FORCE = (
    "Characteristic, along the anchor, with surcharge and water pressure, in kN per metre of "
    "wall. For all rows or none."
)
_FORCE_WITHOUT = (
    "The same force without the surcharge, in kN/m. Default: `force_kn_m`, reduced in the "
    "proportion of the earth and water pressure on the wall."
)
_GROUT = "Of the grout body, in m. Without it the whole force acts at the anchor point."


class AnchoredWall(Input, kw_only=True):
    """A vertical wall whose top is level with the ground."""

    slip_depth_m: Annotated[float, between(0.5, 100, _SLIP_DEPTH)]
    friction_angle_deg: Annotated[float, between(0, 50, "δ, the wall friction, in degrees.")]
    active_force_kn_m: Annotated[float, between(0, 100_000, _ACTIVE_FORCE)] | None = None


class SlipAnchor(Input, kw_only=True):
    """One row of anchors."""

    head_depth_m: Annotated[float, between(0, 100, "Of the head below the surface, in m.")]
    inclination_deg: Annotated[float, between(0, 60, "α, the dip below horizontal, in degrees.")]
    length_m: Annotated[float, between(0.5, LONGEST_M, _LENGTH)]
    force_kn_m: Annotated[float, between(0, 100_000, _ROW_FORCE)] | None = None
    force_without_surcharge_kn_m: Annotated[float, between(0, 100_000, _FORCE_WITHOUT)] | None = (
        None
    )
    grout_length_m: Annotated[float, between(0.1, 50, _GROUT)] | None = None


class DeepSlipFactors(Input, kw_only=True):
    """Factors that replace the defaults."""

    force: Annotated[float, between(1, 5, _FORCE)] | None = None
    friction: Annotated[float, between(1, 5, _FRICTION)] | None = None
    cohesion: Annotated[float, between(1, 5, _COHESION)] | None = None


class DeepSlipRequest(GroundCase, kw_only=True):
    """An anchored wall in its ground."""

    wall: AnchoredWall
    anchors: Annotated[
        list[SlipAnchor],
        Meta(min_length=1, max_length=MAX_ROWS, description="The rows, in any order."),
    ]
    anchor_wall_friction_angle_deg: Annotated[float, between(0, 50, _BACK_FRICTION)] | None = None
    factors: DeepSlipFactors | None = None


class DeepSlipFactorsUsed(Answer):
    """The factors that were calculated with."""

    force: Annotated[float, about(_FORCE)]
    friction: Annotated[float, about(_FRICTION)]
    cohesion: Annotated[float, about(_COHESION)]


class SlipLoadCase(Answer, kw_only=True):
    """One row's block in one load case. Forces are along the row's anchor, per metre of wall."""

    possible_force_kn_m: Annotated[
        float | None,
        about(
            "Kranz's possible force for this row while the other acting rows keep theirs, in "
            "kN/m. Negative where they alone exceed what the block holds."
        ),
    ] = None
    block_possible_force_kn_m: Annotated[
        float | None, about("The possible force of all acting rows together, in kN/m.")
    ] = None
    acting_force_kn_m: Annotated[
        float | None, about("This row's force and the effect of the other acting rows, in kN/m.")
    ] = None
    force_utilisation: Annotated[
        float | None, about("The safety times the acting force, over the block's possible force.")
    ] = None
    mobilised_friction_angle_deg: Annotated[
        float | None,
        about(
            "The angle that closes the force polygon, in degrees. 0 if no friction is needed; "
            "null if none suffices, which fails."
        ),
    ] = None
    friction_utilisation: Annotated[
        float | None, about("The safety times the mobilised over the available tan φ.")
    ] = None


class SlipBlock(Answer):
    """The soil between the wall, the slip plane and the vertical through the anchor point."""

    length_m: Annotated[float, about("L_h, from the wall to the anchor point, in m.")]
    anchor_point_depth_m: Annotated[float, about("Below the surface, in m.")]
    slip_angle_deg: Annotated[float, about("θ, the plane's rise in degrees; negative if it falls.")]
    friction_angle_deg: Annotated[
        float, about("φ in the plane; across layers, from the mean of tan φ by weight.")
    ]
    weight_kn_m: Annotated[float, about("G, less buoyancy and without surcharge, in kN/m.")]
    cohesion_force_kn_m: Annotated[float, about("Σ c L_h, horizontal, in kN/m.")]
    back_force_kn_m: Annotated[float, about("E_1h, on the block's back, in kN/m.")]
    back_vertical_force_kn_m: Annotated[float, about("E_1v, in kN/m.")]
    acting_shares: Annotated[
        list[float], about("For each row, the share of its force that acts on this block.")
    ]


class SlipAnchorResult(SlipLoadCase, kw_only=True):
    """One row. Where it breaks a rule, only its shortest length is given."""

    utilisation: Utilisation = None
    limited_by: Annotated[
        str | None, open_list("The definition that governs.", "anchor_force", "friction_angle")
    ] = None
    shortest_length_m: Annotated[
        float | None,
        about(
            "The shortest `length_m` at which this row passes and makes no passing row fail, all "
            "else unchanged. Null without forces, or if there is none."
        ),
    ] = None
    without_wall_surcharge: Annotated[
        SlipLoadCase | None,
        about("The second load case, which must hold too: the surcharge does not load the wall."),
    ] = None
    block: SlipBlock | None = None


class DeepSlipResult(Result, kw_only=True):
    """Whether the anchors reach far enough behind the wall."""

    governing_anchor: Annotated[
        int | None, about("The index of the row with the highest utilisation, or null.")
    ]
    active_force_kn_m: Annotated[float, about("E_ah on the wall down to F, as used, in kN/m.")]
    active_vertical_force_kn_m: Annotated[float, about("E_av, in kN/m.")]
    anchor_wall_friction_angle_deg: Annotated[float, about(_BACK_FRICTION)]
    anchors: Annotated[list[SlipAnchorResult], about("In the order of the request.")]
    factors: DeepSlipFactorsUsed
