"""Whatever a report can show has a title in English and in German."""

import gc
import re

import pytest
from msgspec import inspect as types

from anchorcheck.engine.core.checks import RuleKind
from anchorcheck.engine.core.formula import FORMULAS
from anchorcheck.engine.core.results import Result
from anchorcheck.engine.lifting.catalogue.products import AnchorDimensions
from anchorcheck.engine.lifting.method.modes import ModeKind
from anchorcheck.reports.titles import words_for
from anchorcheck.words import vocabulary
from tests.reports.cases import CALCULATIONS, answered, report

FAMILIES = sorted({each.family for each in CALCULATIONS.values()})
# These have a place of their own in the report, or are for programs alone.
WITHOUT_TITLE = {*Result.__struct_fields__, "drawing_svg", "note_codes", "broken_rules", "request"}
WITHOUT_TITLE |= {"value", "unit", "changes", "verify_request"}
WITHOUT_TITLE -= {"utilisation", "governing_mode"}


@pytest.fixture
def missing(monkeypatch):
    names = set()
    monkeypatch.setattr(vocabulary, "untitled", lambda name: names.add(name) or name)
    return names


def look_up(info, words):
    if isinstance(info, types.Metadata):
        for name in (info.extra_json_schema or {}).get("x-extensible-enum", []):
            words.value(name)
        look_up(info.type, words)
    elif isinstance(info, types.UnionType):
        for option in info.types:
            look_up(option, words)
    elif isinstance(info, types.ListType):
        look_up(info.item_type, words)
    elif isinstance(info, types.LiteralType):
        for name in info.values:
            words.value(name)
    elif isinstance(info, types.StructType):
        words.value(info.tag or "")
        for field in info.fields:
            if field.name not in WITHOUT_TITLE:
                words.field(info.cls, field.name)
                look_up(field.type, words)


def known_to_some_family(missing, look):
    for family in FAMILIES:
        missing.clear()
        if look(words_for(family, "de")) is not False and not missing:
            return True
    return False


def instances(kind):
    return [each for each in gc.get_objects() if type(each) is kind]


@pytest.mark.parametrize("name", CALCULATIONS)
def test_every_field_and_value_has_a_title(name, missing):
    calculation = CALCULATIONS[name]
    words = words_for(calculation.family, "de")
    words.title(name)
    for kind in (calculation.request, calculation.response):
        look_up(types.type_info(kind), words)
    look_up(types.type_info(AnchorDimensions), words_for("lifting", "de"))
    assert missing == set()


def test_every_formula_and_rule_has_a_title(missing):
    rules = instances(RuleKind)
    assert len(rules) > 30
    untitled = [
        each.name
        for each in FORMULAS
        if not known_to_some_family(missing, lambda words, each=each: words.formula(each.name))
    ]
    untitled += [
        each.name
        for each in rules
        if not known_to_some_family(
            missing,
            lambda words, each=each: [words.rule(each.name), *map(words.value, each.labels)],
        )
    ]
    assert untitled == []


def test_every_word_of_a_reference_is_translated(missing):
    def has_english(reference, words):
        return re.search("[a-z]{2}", words.reference_words.sub("", reference).replace("Kranz", ""))

    references = {
        each.reference for each in [*FORMULAS, *instances(RuleKind), *instances(ModeKind)]
    }
    everyone = [words_for(family, "de") for family in FAMILIES]
    assert [r for r in references if all(has_english(r, words) for words in everyone)] == []
    german = words_for("lifting", "de").reference("TP07-22-2, eq. 35 to 37; annex A, table 6")
    assert german == "TP07-22-2, Gl. 35 bis 37; Anlage A, Tabelle 6"


def texts_in(part):
    """What is printed as text, without the mathematics and the drawing."""
    if isinstance(part, str):
        yield part
    elif isinstance(part, list):
        for item in part:
            yield from texts_in(item)
    else:
        for name in getattr(part, "__struct_fields__", ()):
            if name not in ("symbol", "sides", "svg"):
                yield from texts_in(getattr(part, name))


@pytest.mark.parametrize("name", CALCULATIONS)
def test_german_reports_show_titles_and_decimal_commas(name, missing):
    designation = r"RKS-\S+|anchorcheck \S+|\b([45]\.6|[4568]\.8|10\.9)$"
    for body, _ in answered(name):
        # Anew, so that a missing title is noticed.
        _, document = report(name, body, "de")
        for text in texts_in([document.verdict, document.blocks]):
            assert not re.search(r"[a-z]{3}_[a-z]|\b(None|nan|inf|eq|table|and)\b|[{}]", text), text
            quantity = r"\d\.\d+\s?(kN|mm|m\b|kg|°|N/)|^\d+\.\d+$"
            assert not re.search(quantity, re.sub(designation, "", text)), text
    assert missing == set()
