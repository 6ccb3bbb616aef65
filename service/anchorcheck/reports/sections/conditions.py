"""The table of a method's rules."""

from collections.abc import Iterable, Sequence

from msgspec.structs import astuple, replace

from anchorcheck.engine.core.printing import RESULT_DIGITS, number_text, significant
from anchorcheck.engine.core.results import Rule
from anchorcheck.reports.blocks import Column, Row, Table
from anchorcheck.reports.fields import NO_VALUE, Fields, with_unit
from anchorcheck.reports.titles import Words


def ranges(numbers: Iterable[int]) -> str:
    """1, 2, 4–7"""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(
        f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs
    )


def places(pairs: Iterable[tuple[int | None, int | None]], words: Words) -> str:
    """Pairs of an anchor and a stage, with the anchors of the same stages named together."""

    def named(what: str, indices: Iterable[int | None]) -> str:
        numbers = ranges(index + 1 for index in indices if index is not None)
        return numbers and f"{words(what)}\xa0{numbers}"

    stages: dict[int | None, set[int | None]] = {}
    for anchor, stage in pairs:
        stages.setdefault(anchor, set()).add(stage)
    anchors: dict[str, list[int | None]] = {}
    for anchor, own in stages.items():
        anchors.setdefault(named("stage", own), []).append(anchor)
    return "; ".join(
        " · ".join(filter(None, [named("anchor", each), where])) for where, each in anchors.items()
    )


def _figures(rule: Rule, fields: Fields) -> list[str]:
    """The required and the provided value, in enough digits to tell them apart."""
    pair, digits = (rule.required, rule.provided), RESULT_DIGITS
    first, second = pair
    if isinstance(first, float) and isinstance(second, float) and first != second:
        while digits < 12 and significant(first, digits) == significant(second, digits):
            digits += 1
    return [
        NO_VALUE
        if value is None
        else fields.words.value(value)
        if isinstance(value, str)
        else with_unit(fields.exactly(number_text(significant(value, digits))), rule.unit)
        for value in pair
    ]


def breaches(rules: Sequence[Rule], fields: Fields) -> list[str]:
    """The first breach of each rule, in words."""
    first: dict[str, str] = {}
    for rule in rules:
        if not rule.ok and rule.rule not in first:
            title, relation = fields.words.rule(rule.rule)
            required, provided = _figures(rule, fields)
            limit = f"{relation}\xa0{required}".strip()
            first[rule.rule] = fields.words("breach", rule=title, provided=provided, required=limit)
    return list(first.values())


def rules_table(rules: Sequence[Rule], fields: Fields) -> Table:
    """Broken rules first. What is the same in several stages or anchors stands once."""
    words = fields.words
    alike: dict[object, list[Rule]] = {}
    for rule in sorted(rules, key=lambda rule: rule.ok):
        alike.setdefault(astuple(replace(rule, stage=None, anchor=None)), []).append(rule)
    placed = any(rule.stage is not None or rule.anchor is not None for rule in rules)
    rows = []
    for same in alike.values():
        rule = same[0]
        title, relation = words.rule(rule.rule)
        required, provided = _figures(rule, fields)
        cells = [
            title,
            *[places([(each.anchor, each.stage) for each in same], words)] * placed,
            provided,
            f"{relation}\xa0{required}".strip(),
            words("met" if rule.ok else "not_met"),
            fields.reference(rule.reference, rule.rule),
        ]
        rows.append(Row(cells, not rule.ok, not rule.ok))
    columns = [
        Column(words("rule"), role="wraps" if placed else "name"),
        *[Column(words("concerns"))] * placed,
        Column(words("provided"), role="number"),
        Column(words("required"), role="number"),
        Column(words("check")),
        fields.column(Rule, "reference", False),
    ]
    return Table(columns, rows)
