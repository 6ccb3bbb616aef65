"""Finds the least changes with which a request that fails does pass, and words them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypedDict, TypeVar

from anchorcheck.engine.lifting.selection.answers import SuggestedChange
from anchorcheck.words.language import Text

_Case = TypeVar("_Case")
_Found = TypeVar("_Found")

_UNITS = {
    "concrete_strength": "N/mm²",
    "sling_angle": "°",
    "flatter_slings": "°",
    "tilting_table": "°",
    "member_depth": "mm",
}
_STEPS = {
    "concrete_strength": Text(
        "wait for a cube strength of {value:g} N/mm², with the tensile strength that goes with it",
        "eine Würfeldruckfestigkeit von {value:g} N/mm² mit der zugehörigen Zugfestigkeit abwarten",
    ),
    "sling_angle": Text(
        "keep the slings within {value:g}° of the vertical",
        "die Seile höchstens {value:g}° gegen die Senkrechte neigen",
    ),
    "flatter_slings": Text(
        "lead the slings to one hook at {value:g}° from the vertical",
        "die Seile unter {value:g}° gegen die Senkrechte zu einem Haken führen",
    ),
    "equaliser": Text("use an equaliser", "ein Ausgleichsgehänge verwenden"),
    "anchors": Text(
        "use {value:g} anchors that share the load equally",
        "{value:g} Anker mit gleichen Lastanteilen verwenden",
    ),
    "tilting_table": Text(
        "raise the wall on a tilting table to at least {value:g}°",
        "die Wand mit einem Kipptisch auf mindestens {value:g}° aufrichten",
    ),
    "member_depth": Text(
        "increase the thickness or beam height to {value:g} mm, which raises the weight too",
        "Dicke oder Balkenhöhe auf {value:g} mm vergrößern, womit auch das Gewicht steigt",
    ),
    "member_type": Text(
        "reinforce and check it as a beam, with closed stirrups",
        "das Bauteil als Balken mit geschlossenen Bügeln bewehren und nachweisen",
    ),
    "allowed_anchors": Text("allow every anchor", "alle Anker zulassen"),
    "grid_mm": Text("give up the grid", "auf das Raster verzichten"),
    "equal_slings": Text("shorten the slings to suit", "die Seile passend kürzen"),
    "max_utilisation": Text("give up the reserve", "auf die Reserve verzichten"),
    "crack_free": Text(
        "accept cracks, and reinforce for them", "Risse in Kauf nehmen und dafür bewehren"
    ),
}
_SPREADER = Text(
    "use vertical slings from a spreader beam", "senkrechte Seile an einer Traverse verwenden"
)
# Where one of these is enough, no set of changes would be simpler.
_RIGGING = ("sling_angle", "flatter_slings", "equaliser", "anchors")
_ADVICE = Text("{steps}: then {anchor} passes.", "{steps}: Dann genügt {anchor}.")


@dataclass(frozen=True, slots=True, kw_only=True)
class Change(Generic[_Case]):
    name: str
    # From the least to the most. A change that has no value has the one value 0.
    values: Sequence[float] = (0.0,)
    apply: Callable[[_Case, float], _Case]
    # More of it never harms, so a set of changes may start with the most.
    steady: bool = True


@dataclass(frozen=True, slots=True, kw_only=True)
class Advice(Generic[_Case, _Found]):
    steps: dict[str, float]
    case: _Case
    found: _Found


class _Adviser(Generic[_Case, _Found]):
    def __init__(
        self,
        case: _Case,
        changes: Sequence[Change[_Case]],
        first_passing: Callable[[Sequence[_Case]], tuple[int, _Found] | None],
    ) -> None:
        self.case, self.first_passing = case, first_passing
        self.changes = {change.name: change for change in changes}
        self.values = {
            change.name: [v for v in change.values if change.apply(case, v) != case]
            for change in changes
        }

    def first(self, choices: Iterable[dict[str, float]]) -> Advice[_Case, _Found] | None:
        listed, cases = list(choices), []
        for steps in listed:
            case = self.case
            for name, change in self.changes.items():
                case = change.apply(case, steps[name]) if name in steps else case
            cases.append(case)
        if not cases or (found := self.first_passing(cases)) is None:
            return None
        return Advice(steps=listed[found[0]], case=cases[found[0]], found=found[1])

    def least_of(self, name: str, advice: Advice[_Case, _Found]) -> Advice[_Case, _Found]:
        values = self.values[name]
        lesser = values[: values.index(advice.steps[name])]
        return self.first(advice.steps | {name: value} for value in lesser) or advice

    def alone(self, name: str) -> Advice[_Case, _Found] | None:
        return self.first({name: value} for value in self.values[name])

    def together(self, names: list[str], with_drastic: bool) -> Advice[_Case, _Found] | None:
        """All at their most, and then without each that is not needed, the most drastic first."""
        steady = {name: self.values[name][-1] for name in names if self.changes[name].steady}
        others = [name for name in names if name not in steady and with_drastic]
        choices = [steady] * (len(steady) > 1)
        choices += [steady | {n: value} for n in others for value in self.values[n] if steady]
        if (advice := self.first(choices)) is None:
            return None
        for name in reversed(steady):
            fewer = {other: value for other, value in advice.steps.items() if other != name}
            advice = self.first([fewer] * (len(fewer) > 1)) or advice
        for name in [each for each in steady if each in advice.steps]:
            advice = self.least_of(name, advice)
        return advice


def advise(
    case: _Case,
    changes: Sequence[Change[_Case]],
    first_passing: Callable[[Sequence[_Case]], tuple[int, _Found] | None],
) -> list[Advice[_Case, _Found]]:
    """Each change that is enough alone; and unless one is of the rigging, a set of the others.

    `first_passing` gives the position of the first case that passes, and what it found there.
    """
    adviser = _Adviser(case, changes, first_passing)
    alone = {name: adviser.alone(name) for name, values in adviser.values.items() if values}
    found = [advice for advice in alone.values() if advice is not None]
    if any(name in _RIGGING for advice in found for name in advice.steps):
        return found
    combined = adviser.together([name for name in alone if alone[name] is None], not found)
    return found if combined is None else [*found, combined]


class Wording(TypedDict):
    """The fields of a `Suggestion` that describe it."""

    change: str
    value: float | None
    unit: str | None
    changes: list[SuggestedChange]
    text: str


def worded(steps: dict[str, float], anchor: str) -> Wording:
    changes, phrases = [], []
    for name, value in steps.items():
        has_value = name in _UNITS or name == "anchors"
        changes.append(
            SuggestedChange(change=name, value=value if has_value else None, unit=_UNITS.get(name))
        )
        phrases.append(
            (_SPREADER if (name, value) == ("sling_angle", 0) else _STEPS[name])(value=value)
        )
    text, is_one = _ADVICE(steps="; ".join(phrases), anchor=anchor), len(changes) == 1
    return Wording(
        change=changes[0].change if is_one else "combined",
        value=changes[0].value if is_one else None,
        unit=changes[0].unit if is_one else None,
        changes=changes,
        text=text[0].upper() + text[1:],
    )
