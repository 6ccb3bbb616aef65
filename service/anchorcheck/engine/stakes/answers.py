"""What callers get back about stakes and ballast."""

from typing import Annotated

from anchorcheck.engine.results import Answer, Result, Summary, about, open_list

STAKE_MODES = ("pull_out",)
BALLAST_MODES = ("lifting", "sliding", "tipping")

_BROKEN = "Null where a rule is broken."
_GroupResistance = Annotated[
    float | None, about(f"The design resistance of the whole group, in kN. {_BROKEN}")
]
_StakesNeeded = Annotated[
    int | None,
    about(
        "The fewest stakes that hold the load, at `minimum_spacing_mm` or more. Null without a "
        "load, or where a rule is broken."
    ),
]
_RequiredMass = Annotated[
    float | None,
    about(
        "The mass to put down: the highest of the modes, rounded up to 1 kg. Null for an inclined "
        "pull without friction, or where a rule is broken."
    ),
]


class StakeResult(Result, kw_only=True):
    """Whether the stakes hold. The mode is `pull_out`: the soil gives way."""

    resistance_kn: _GroupResistance
    stake_resistance_kn: Annotated[float | None, about(f"Z_d of one stake, in kN. {_BROKEN}")]
    stakes_needed: _StakesNeeded
    soil_factor: Annotated[
        float | None, about(f"f_load for this soil and angle, in N/cm². {_BROKEN}")
    ]
    minimum_diameter_mm: Annotated[float, about("d_min for this embedment.")]
    minimum_spacing_mm: Annotated[float, about("Centre to centre, for this diameter.")]


class StakeSummary(Summary):
    """One case of a batch, in short."""

    resistance_kn: _GroupResistance
    stakes_needed: _StakesNeeded


class BallastMode(Answer):
    """One way in which the ballast can move."""

    mode: Annotated[str, open_list("The failure mode.", *BALLAST_MODES)]
    required_mass_kg: Annotated[float, about("Against this mode alone, rounded up to 1 kg.")]
    utilisation: Annotated[
        float | None, about("This mass / `provided_mass_kg`, rounded up to 0.001, or null.")
    ]


class BallastResult(Result, kw_only=True):
    """The ballast that a pull needs. The verdict is `unchecked` without `provided_mass_kg`."""

    required_mass_kg: _RequiredMass
    table_mass_kg: Annotated[
        float | None,
        about(
            "For comparison only, as it ignores sliding and tipping: the guidance table's "
            "17 d l′ / g to the nearest 10 kg, times the count. Null without a stake, or where a "
            "rule is broken."
        ),
    ]
    equivalent_mass_kg: Annotated[
        float | None,
        about(
            "For comparison only: the mass that weighs as much as the pull, rounded up to 0.1 kg. "
            f"{_BROKEN}"
        ),
    ]
    load_kn: Annotated[
        float | None, about(f"The pull: the design load, or the stakes' resistance. {_BROKEN}")
    ]
    vertical_load_kn: Annotated[float | None, about(f"V, the pull's upward part. {_BROKEN}")]
    horizontal_load_kn: Annotated[float | None, about(f"H, the pull's sideways part. {_BROKEN}")]
    pull_angle_deg: Annotated[float, about("The angle from the vertical that was used.")]
    friction_coefficient: Annotated[float | None, about("The μ that was used, or null.")]
    modes: Annotated[
        list[BallastMode],
        about("Every mode that was checked. Empty where `required_mass_kg` is null."),
    ]


class BallastSummary(Summary):
    """One case of a batch, in short."""

    required_mass_kg: _RequiredMass
