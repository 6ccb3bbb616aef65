"""Rules, notes and the verdict, decided by the same code for one case and for columns."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import compress
from typing import TypeAlias

from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import Flag, Index, Number, at_least, at_most, negate, where
from anchorcheck.engine.core.results import Note, Rule, Severity, Verdict
from anchorcheck.words.language import Text, current_language

VERDICTS: tuple[Verdict, ...] = ("pass", "fail", "unchecked")
PASS, FAIL, UNCHECKED = range(3)


def verdict_index(rules_hold: Flag, has_load: Flag, utilisation: Number) -> Index:
    """A position in VERDICTS. With a load, a utilisation that is no number fails."""
    loaded = where(at_most(utilisation, 1.0), PASS, FAIL)
    return where(rules_hold, where(has_load, loaded, UNCHECKED), FAIL)


@dataclass(frozen=True, slots=True)
class RuleKind:
    """A rule of a method. With `labels`, its required and provided values are indices of them."""

    name: str
    unit: str | None
    reference: str
    labels: tuple[str, ...] = ()

    def at_least(self, provided: Number, required: Number, applies: Flag = True) -> "Check":
        return Check(self, applies, at_least(provided, required), required, provided)

    def at_most(self, provided: Number, required: Number, applies: Flag = True) -> "Check":
        return Check(self, applies, at_most(provided, required), required, provided)


class Check(Record):
    """A rule, applied."""

    kind: RuleKind
    applies: Flag
    ok: Flag
    required: Number
    provided: Number

    @property
    def broken(self) -> Flag:
        # For truth values, this is "applies and is not ok".
        return self.applies > self.ok


def all_hold(checks: Iterable[Check]) -> Flag:
    broken = False
    for check in checks:
        if check.ok is not True and check.applies is not False:
            broken = broken | check.broken
    return negate(broken)


def _shown(value: Number) -> float | None:
    scaled = value * 1e6
    # The same as rounding to six digits, which is slow, unless it is a close call.
    if 0.0 < scaled < 1e12 and -0.49 < scaled - (whole := math.floor(scaled + 0.5)) < 0.49:
        return whole / 1e6
    return round(value, 6) if value - value == 0 else None


def shown_rules(
    checks: Iterable[Check], stage: int | None = None, anchor: int | None = None
) -> list[Rule]:
    """The checks of one case that apply to it, as its answer lists them."""
    rules = []
    required: float | str | None
    provided: float | str | None
    for check in checks:
        if not check.applies:
            continue
        kind = check.kind
        if kind.labels:
            required, provided = kind.labels[int(check.required)], kind.labels[int(check.provided)]
        else:
            required, provided = check.required, check.provided
            if required % 1.0 or provided % 1.0:
                required, provided = _shown(required), _shown(provided)
                if not check.ok and required is not None and required == provided:
                    # Rounding would hide why the rule is broken.
                    required, provided = float(check.required), float(check.provided)
        rules.append(
            Rule(
                rule=kind.name,
                ok=check.ok,
                required=required,
                provided=provided,
                unit=kind.unit,
                reference=kind.reference,
                stage=stage,
                anchor=anchor,
            )
        )
    return rules


class NoteKind:
    """A note's code with its wording and severity. Call it to get the note."""

    __slots__ = ("_fixed", "code", "severity", "text")

    def __init__(self, code: str, en: str, de: str, severity: Severity = "info") -> None:
        self.code = code
        self.text = Text(en, de)
        self.severity = severity
        self._fixed = {
            "en": Note(code=code, text=en, severity=severity),
            "de": Note(code=code, text=de, severity=severity),
        }

    def __call__(self, **values: object) -> Note:
        if not values:
            return self._fixed[current_language()]
        return Note(code=self.code, text=self.text(**values), severity=self.severity)

    def as_warning(self) -> "NoteKind":
        """The same note, for the cases in which it matters. Where both apply, this one stands."""
        return NoteKind(self.code, self.text.en, self.text.de, "warning")


NoteFlags: TypeAlias = dict[NoteKind, Flag]


def standing(kinds: Iterable[NoteKind]) -> list[NoteKind]:
    """Warnings first, and no note beside a warning of the same code."""
    warnings: list[NoteKind] = []
    others: list[NoteKind] = []
    for kind in kinds:
        (warnings if kind.severity == "warning" else others).append(kind)
    if not warnings:
        return others
    warned = {kind.code for kind in warnings}
    return warnings + [kind for kind in others if kind.code not in warned]


def shown_notes(flags: Mapping[NoteKind, Flag], **values: object) -> list[Note]:
    """The notes of one case that apply to it. `values` fill the gaps in their wording."""
    return [kind(**values) for kind in standing(compress(flags, flags.values()))]
