"""What the five calculations share: references, defaults and the opening of an answer."""

from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

from msgspec.structs import asdict, replace

from anchorcheck.engine.checks import VERDICTS, verdict_index
from anchorcheck.engine.formula import ABSENT, Number, formula, given
from anchorcheck.engine.inputs import Case, Input, between, refusal
from anchorcheck.engine.results import (
    BASIS_WITHOUT_CATALOGUE,
    Answer,
    Note,
    Rule,
    rounded_down,
    rounded_up,
    shown_utilisation,
)

_SOURCE = "Geotechnics lecture notes"
CREEP = f"{_SOURCE}, before N.5.6"
TESTING = f"{_SOURCE}, N.5.6 (DIN 4125)"
GROUPS = f"{_SOURCE}, N.5.7"
SHALLOW = f"{_SOURCE}, N.5.8.1"
DEEP_SLIP = f"{_SOURCE}, N.5.8.2 (EAU 1996, Kranz)"
MASTS = f"{_SOURCE}, N.6.1"
UPLIFT = f"{_SOURCE}, N.6.2"
# Where the source is silent or its figure is missing: derived or chosen on the method page.
OWN = "anchorcheck, docs/ground-anchors.md"
OWN_UPLIFT = "anchorcheck, docs/foundations.md"

GAMMA_W = 10.0
# The least resistance that an answer can show, and so the least that counts as one.
LEAST_FORCE = 0.01

WorkingLoad = Annotated[
    float, between(0.1, 100_000, "The working (characteristic) load, without factors, in kN.")
]
DesignLoad = Annotated[
    float, between(0, 100_000, "The design pull, with its partial factors, in kN.")
]

_Factors = TypeVar("_Factors", bound=Answer)


@formula("eta", "", OWN)
def design_utilisation(F_d: Number, R_d: Number) -> Number:
    return F_d / R_d


def factors_used(defaults: _Factors, asked: Input | None) -> _Factors:
    """The defaults, with the caller's values in their place. Without a default, none applies."""
    chosen = {} if asked is None else {k: v for k, v in asdict(asked).items() if v is not None}
    for name in chosen:
        if getattr(defaults, name) is None:
            raise refusal(f"/factors/{name}", "not_applicable", f"This case does not use {name}.")
    return replace(defaults, **chosen)


def needs(part: Input, companions: Mapping[str, str]) -> None:
    """Refuse a top-level field that comes without the one it depends on."""
    for name, companion in companions.items():
        value = getattr(part, name)
        if value is not None and value is not False and getattr(part, companion) is None:
            raise refusal(f"/{companion}", "missing", f"{name} needs {companion}.")


def opening(
    case: Case, rules: list[Rule], notes: list[Note], mode: str, utilisation: float | None
) -> dict[str, Any]:
    """The fields that open every answer. `utilisation` is None without a load."""
    rules_hold = all(rule.ok for rule in rules)
    counted = utilisation if rules_hold and utilisation is not None else ABSENT
    return {
        "id": case.id,
        "verdict": VERDICTS[verdict_index(rules_hold, utilisation is not None, counted)],
        "utilisation": shown_utilisation(counted),
        "governing_mode": mode if given(counted) else None,
        "rules": rules,
        "notes": notes,
        "basis": BASIS_WITHOUT_CATALOGUE,
    }


def shown_down(value: float) -> float | None:
    return rounded_down(value) if given(value) else None


def shown_up(value: float, steps_per_unit: int = 100) -> float | None:
    return rounded_up(value, steps_per_unit) if given(value) else None
