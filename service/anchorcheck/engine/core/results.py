"""The shape of an answer that all families share, and how its numbers are rounded."""

import math
from collections.abc import Iterable
from operator import attrgetter
from typing import Annotated, Literal, TypedDict

import msgspec
from msgspec import UNSET, Meta, UnsetType

from anchorcheck.engine.core.formula import TOLERANCE
from anchorcheck.engine.core.version import VERSION


def about(description: str) -> Meta:
    return Meta(description=description)


def open_list(description: str, *known: str) -> Meta:
    """A name from a list that may grow. It is no enum, or generated clients would break on it."""
    listed = ", ".join(f"`{name}`" for name in known)
    extra: dict[str, object] = {"x-extensible-enum": list(known)}
    return Meta(
        description=f"{description} Today one of {listed}; the list may grow.",
        extra_json_schema=extra,
    )


Verdict = Annotated[
    Literal["pass", "fail", "unchecked"],
    about(
        "`pass` only if every rule holds and no utilisation exceeds 1. `unchecked` if no load "
        "was given and every rule holds."
    ),
]
Severity = Annotated[
    Literal["warning", "info"],
    about(
        "A `warning` is about this case: the verdict could be otherwise, or the engineer must "
        "act. Everything else is `info`."
    ),
]
WarningCodes = Annotated[tuple[str, ...], about("Those of `note_codes` that are warnings.")]
EchoedId = Annotated[str | int | None, about("The caller's own mark, as it was sent.")]
Utilisation = Annotated[
    float | None,
    about(
        "The highest action / resistance, rounded up to 0.001. Null without a load, or where a "
        "rule that it depends on is broken."
    ),
]
GoverningMode = Annotated[
    str | None,
    about("The physical failure mode with the least reserve, or null. The list of modes may grow."),
]
Reference = Annotated[str, about("The document, and the equation, table or section in it.")]


class Answer(msgspec.Struct, gc=False):
    """A part of a response."""


class SharedAnswer(msgspec.Struct, frozen=True, gc=False):
    """A part of a response that many responses may hold, so it cannot be changed."""


class Rule(Answer):
    """A condition of the method. Where one is broken, the verdict is `fail`."""

    rule: Annotated[str, about("The rule's name. The list of rules may grow.")]
    ok: Annotated[bool, about("Whether the rule holds.")]
    required: Annotated[float | str | None, about("The limit, or the kind that is required.")]
    provided: Annotated[float | str | None, about("What this case has.")]
    unit: Annotated[str | None, about("The unit of `required` and `provided`.")]
    reference: Reference
    stage: Annotated[int | None, about("The index of the stage, where it concerns one.")] = None
    anchor: Annotated[int | None, about("The index of the anchor, where it concerns one.")] = None


class Note(SharedAnswer, frozen=True):
    """An erratum, an assumption, or something that the engineer must still check."""

    code: Annotated[str, about("A lasting name for programs. The list of codes may grow.")]
    text: Annotated[str, about("For people; the wording may change.")]
    severity: Severity = "info"


def warnings_first(notes: Iterable[Note]) -> list[Note]:
    # "warning" sorts after "info", and a reversed sort keeps the order of equals too.
    return sorted(notes, key=attrgetter("severity"), reverse=True)


class Basis(SharedAnswer, frozen=True):
    """What the answer was calculated with."""

    engine_version: Annotated[str, about("The version of anchorcheck.")] = VERSION
    catalogue_fingerprint: Annotated[
        str | None, about("Changes with any value in the catalogue. Null where none is used.")
    ] = None


BASIS_WITHOUT_CATALOGUE = Basis()


class Step(Answer, kw_only=True):
    """One formula as the engine ran it: `symbol` = `formula` = `values` = `result`."""

    name: Annotated[str, about("The formula's name. The list of formulas may change.")]
    title: Annotated[str, about("For people.")]
    symbol: Annotated[str, about("All that follows `_` is a subscript; Greek is spelt out.")]
    formula: Annotated[str, about("In symbols.")]
    values: Annotated[
        str,
        about(
            "The formula with numbers, in enough digits to give `result`. It uses `+ - * / ^`, "
            "`pi` and functions such as `sqrt` and `min`. Angles are in degrees."
        ),
    ]
    result: Annotated[float, about("To five digits or more. Design with the answer's own figures.")]
    unit: Annotated[str | None, about("The unit of `result`.")]
    reference: Reference
    uses: Annotated[list[int], about("The indices of the earlier steps whose results go in.")]
    stage: Annotated[int | None, about("The index of the stage or load step, or null.")] = None
    anchor: Annotated[int | None, about("The index of the anchor or row, or null.")] = None
    layer: Annotated[int | None, about("The index of the soil layer, or null.")] = None
    direction: Annotated[str | None, about("Of a capacity, as its answer names it.")] = None
    load_case: Annotated[str | None, about("In the deep slip plane. The list may grow.")] = None
    part: Annotated[str | None, about("A part of the calculation. The list may grow.")] = None


class Result(Answer, kw_only=True):
    """The fields that open every family's answer."""

    id: EchoedId
    verdict: Verdict
    utilisation: Utilisation
    governing_mode: GoverningMode
    rules: Annotated[list[Rule], about("The method's conditions, held or broken.")]
    notes: Annotated[list[Note], about("Warnings first. Show those beside the verdict.")]
    basis: Basis
    steps: Annotated[list[Step], about("Only with `?explain=true`.")] | UnsetType = UNSET

    def __post_init__(self) -> None:
        self.notes = warnings_first(self.notes)


class Opening(TypedDict):
    """The fields of `Result`, with which every answer begins."""

    id: str | int | None
    verdict: Verdict
    utilisation: float | None
    governing_mode: str | None
    rules: list[Rule]
    notes: list[Note]
    basis: Basis


class Summary(Answer):
    """One case of a batch, in short."""

    id: EchoedId
    verdict: Verdict
    utilisation: Utilisation
    governing_mode: GoverningMode
    broken_rules: Annotated[tuple[str, ...], about("The names of the broken rules.")]
    note_codes: Annotated[tuple[str, ...], about("The codes of the full answer's notes.")]
    warnings: WarningCodes


# Rounding forgives as much as the verdict does, so a utilisation shown as 1.0 is always a pass.
ROUNDING_UP = 1 - TOLERANCE
ROUNDING_DOWN = 1 + TOLERANCE


def rounded_up(value: float, steps_per_unit: int = 100) -> float:
    """For loads and whatever else is safer when larger."""
    scaled = value * steps_per_unit
    return math.ceil(scaled * (ROUNDING_UP if scaled > 0.0 else ROUNDING_DOWN)) / steps_per_unit


def rounded_down(value: float, steps_per_unit: int = 100) -> float:
    """For resistances."""
    scaled = value * steps_per_unit
    return math.floor(scaled * (ROUNDING_DOWN if scaled > 0.0 else ROUNDING_UP)) / steps_per_unit


def shown_utilisation(utilisation: float) -> float | None:
    return rounded_up(utilisation, 1000) if math.isfinite(utilisation) else None
