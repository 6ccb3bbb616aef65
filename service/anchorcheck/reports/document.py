"""Puts a report together from a request, its answer and the steps between them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from anchorcheck.engine.core.inputs import Case
from anchorcheck.engine.core.results import Result
from anchorcheck.engine.core.steps import ShownStep
from anchorcheck.engine.elements.answers import ElementResult
from anchorcheck.engine.elements.requests import ElementLift
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.reports.blocks import (
    Block,
    Document,
    Entry,
    Group,
    Groups,
    Heading,
    Notes,
    Verdict,
    printable,
)
from anchorcheck.reports.fields import Fields, lines_of, side_by_side
from anchorcheck.reports.sections import figures, lifting
from anchorcheck.reports.sections.calculation import MAX_PRINTED_STEPS, calculation
from anchorcheck.reports.sections.conditions import breaches, rules_table
from anchorcheck.reports.sections.geometry import geometry
from anchorcheck.reports.titles import Words

_TEMPLATE_PHRASES = (
    *("report", "warnings", "basis", "unreviewed"),
    *("prepared_by", "checked_by", "page", "of"),
)
_PROVISOS = ("draft_design", "superseded_standards")
_LONGEST_RUNNING_HEAD = 45
# Longer inputs follow the notes, which they would push off the first page.
_INPUT_LINES_BEFORE_NOTES = 50
# Inputs stand in two columns, so a line across the page takes the room of two.
_INPUT_LINES_PER_WARNING = 4


@dataclass(frozen=True, slots=True)
class Particulars:
    """The caller's own words, printed as they are."""

    project: str | None = None
    author: str | None = None
    date: str | None = None


def _warnings(result: Result, words: Words) -> list[str]:
    """Repeats with other figures come last, so that the first page has one of each kind."""
    seen: Counter[str] = Counter()
    ranked = []
    for note in result.notes:
        if note.severity == "warning":
            seen[note.code] += 1
            ranked.append((seen[note.code], words.note(note.text)))
    return [text for _, text in sorted(ranked, key=lambda pair: pair[0])]


def _meaning(result: Result, is_warned: bool, fields: Fields) -> str:
    words = fields.words
    if result.verdict == "pass" and is_warned:
        return words("warned_pass_means")
    if result.verdict != "fail":
        return words(f"{result.verdict}_means")
    if broken := breaches(result.rules, fields):
        return f"{words('rules_broken', rules='; '.join(broken))} {words('outside_method')}"
    if (result.utilisation or 0) > 1:
        return words("overloaded")
    return words("see_warnings" if is_warned else "see_notes")


def _verdict(result: Result, fields: Fields) -> Verdict:
    shown = fields.entries(result, "utilisation")
    if isinstance(result, lifting.LiftingResult):
        shown += lifting.key_figures(result, fields)
    else:
        shown += figures.key_figures(result, fields)
    warnings = _warnings(result, fields.words)
    meaning = _meaning(result, bool(warnings), fields)
    word = fields.words.value(result.verdict)
    if scope := getattr(result, "verdict_scope", None):
        word = f"{word} ({fields.words.value(scope)})"
    provisos = [fields.words.note(note.text) for note in result.notes if note.code in _PROVISOS]
    return Verdict(result.verdict, word.upper(), meaning, shown, warnings, provisos)


def _inputs(case: Case, result: Result, fields: Fields) -> Groups:
    general, *groups = fields.groups(case, ["id", "anchor"])
    if hasattr(case, "anchor") or hasattr(result, "axial"):
        # As the catalogue writes it, whether it came in the body or in the path.
        general = Group(general.title, [fields.entry(result, "anchor"), *general.entries])
    return side_by_side([general, *groups])


def _basis(result: Result, program: str, words: Words) -> list[Entry]:
    lines = {
        "method": words("method_used"),
        "program": program,
        "fingerprint": result.basis.catalogue_fingerprint,
    }
    return [Entry(words(name), "", text) for name, text in lines.items() if text]


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_RUNNING_HEAD else f"{text[: _LONGEST_RUNNING_HEAD - 1]}…"


def document(
    title: str,
    case: Case,
    particulars: Particulars,
    result: Result,
    steps: Sequence[ShownStep],
    catalogue: Catalogue,
    words: Words,
) -> Document:
    anchors = lifting.anchors_of(result, catalogue)
    fields = Fields(words, lifting.other_source(anchors))
    # In the order of the report, since own approaches are numbered as they are cited.
    if isinstance(result, lifting.LiftingResult):
        found = list(lifting.results(result, fields))
    else:
        found = list(figures.results(result, fields))
    if result.rules:
        found += [Heading(words("rules")), rules_table(result.rules, fields)]
    if isinstance(case, ElementLift) and isinstance(result, ElementResult):
        found += geometry(case.element, result, fields)
    worked, abridged = calculation(steps, result, lifting.stage_titles(result, fields), fields)
    verdict = _verdict(result, fields)
    notes = [words.note(note.text) for note in result.notes if note.severity != "warning"]
    notes = [text for text in notes if text not in verdict.provisos]
    notes += [words("abridged", limit=MAX_PRINTED_STEPS)] * abridged

    inputs = _inputs(case, result, fields)
    asked: list[Block] = [Heading(words("inputs")), inputs]
    noted: list[Block] = [Heading(words("notes")), Notes(notes)] if notes else []
    room = _INPUT_LINES_BEFORE_NOTES - _INPUT_LINES_PER_WARNING * len(verdict.warnings)
    is_long = sum(map(lines_of, [*inputs.left, *inputs.right])) > room
    blocks = noted + asked if is_long else asked + noted
    blocks += [*found, *lifting.catalogue_data(anchors, catalogue, fields), *worked]
    method = words.in_english("method_used")
    for text in [method, *(note.text for note in result.notes)]:
        fields.citations.mention(text)
    blocks += fields.citations.blocks()

    given = {
        "project": particulars.project,
        "id": case.id,
        "author": particulars.author,
        "date": particulars.date,
    }
    own = {name: printable("" if text is None else str(text)) for name, text in given.items()}
    program = f"anchorcheck {result.basis.engine_version}"
    return Document(
        language=words.language,
        title=title,
        author=own["author"],
        running_head=" · ".join(_shortened(own[name]) for name in ("project", "id") if own[name]),
        program=program,
        particulars=[Entry(words(name), "", text) for name, text in own.items()],
        verdict=verdict,
        blocks=blocks,
        basis=_basis(result, program, words),
        phrases={name: words(name) for name in _TEMPLATE_PHRASES},
    )
