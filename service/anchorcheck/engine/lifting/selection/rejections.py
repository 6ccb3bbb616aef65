"""Says in words why an anchor does not pass."""

import functools
from collections.abc import Iterable

from anchorcheck.engine.core.results import Rule
from anchorcheck.engine.lifting.selection.every_anchor import Outcome
from anchorcheck.words.language import Language, Text, current_language
from anchorcheck.words.vocabulary import vocabulary

# Whole elements are rejected here too. Their vocabulary includes that of single anchors.
_WORDS = vocabulary("elements")
_MEANINGS = _WORDS.section("breaches")

_BREACH = Text("{name} {provided}, limit {required}", "{name} {provided}, Grenze {required}")
_OVERLOAD = Text(
    "Utilisation {percent:.1f} % in stage {number}; weakest mode: {mode}.",
    "Ausnutzung {percent:.1f} % im Lastfall {number}; schwächste Versagensart: {mode}.",
)
_ABOVE_NOMINAL = Text(
    "Utilisation {percent:.1f} % in stage {number}; the nominal load limits.",
    "Ausnutzung {percent:.1f} % im Lastfall {number}; die Nennlast begrenzt.",
)


@functools.cache
def _in_sentence(code: str, section: str, _cached_per: Language) -> str:
    return _WORDS.in_sentence(code, section)


def _shown(value: float | str | None, unit: str | None) -> str:
    if value is None:
        return "–"
    if isinstance(value, str):
        return _in_sentence(value, "values", current_language())
    figure = f"{value:.6g}"
    if current_language() == "de":
        figure = figure.replace(".", ",")
    return f"{figure} {unit}" if unit else figure


def breach_in_words(rule: Rule) -> str:
    if meaning := _MEANINGS.get(rule.rule):
        return meaning.text()
    return _BREACH(
        name=_in_sentence(rule.rule, "rules", current_language()),
        provided=_shown(rule.provided, rule.unit),
        required=_shown(rule.required, rule.unit),
    )


def as_sentence(breaches: Iterable[str]) -> str:
    text = "; ".join(breaches)
    return f"{text[0].upper()}{text[1:]}."


def broken_in_words(rules: Iterable[Rule]) -> str:
    return as_sentence(map(breach_in_words, rules))


def overload_in_words(outcome: Outcome) -> str:
    text = _ABOVE_NOMINAL if outcome.limited_by == "nominal_load" else _OVERLOAD
    percent, number = 100 * (outcome.utilisation or 0), (outcome.stage or 0) + 1
    mode = _in_sentence(str(outcome.mode), "values", current_language())
    return text(percent=percent, number=number, mode=mode)
