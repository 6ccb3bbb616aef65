"""The page takes its names and choices from the service, and words none of them itself."""

import json
import re
from typing import Literal

import pytest
from msgspec import defstruct
from playwright.sync_api import expect

from anchorcheck.api.routes import page_terms
from anchorcheck.engine.bolts.requests import AnchorBoltRequest
from anchorcheck.engine.elements import notes as elements
from anchorcheck.engine.lifting import notes as lifting
from anchorcheck.projects.ifc import notes as ifc
from tests.support.service import ROOT

WEB = ROOT / "service" / "anchorcheck" / "web"
SCRIPTS = {path.relative_to(WEB).as_posix(): path.read_text("utf-8") for path in WEB.rglob("*.js")}
TERMS = {
    name: json.loads(value)
    for name, value in re.findall(r"export const (\w+) = (.*);", page_terms.terms_script().decode())
}


def family_of(script):
    found = re.search(r'const words = wordsOf\("(\w+)"\)', script)
    return found and found[1]


def found_in_scripts(pattern):
    found = [
        (file, family_of(script), match)
        for file, script in SCRIPTS.items()
        for match in re.findall(pattern, script)
    ]
    assert found
    return found


def test_no_script_words_a_name_or_repeats_a_title():
    repeated = []
    for file, family, pair in found_in_scripts(r'\bt\(\s*"([^"]*)",\s*"([^"]*)"'):
        # A script of no family serves them all.
        for words in [TERMS["WORDS"][family]] if family else TERMS["WORDS"].values():
            titles = [*words["phrase"].values()]
            titles += [title for key, title in words["field"].items() if "." not in key]
            is_name = any(en == pair[0] or de == pair[1] for en, de in words["name"].values())
            if is_name or list(pair) in titles:
                repeated.append((file, pair))
    assert repeated == []


def test_every_word_that_a_script_asks_for_exists():
    asked = found_in_scripts(r'\b(words|common)\.(name|field|phrase)\("([\w.]+)"\)')
    missing = [
        (file, key)
        for file, family, (owner, kind, key) in asked
        if key not in TERMS["WORDS"][family or "elements" if owner == "words" else "common"][kind]
    ]
    assert missing == []


def test_every_choice_that_a_script_asks_for_exists():
    asked = {place for _, _, place in found_in_scripts(r'(?:choices|valuesOf)\("([\w.]+)"\)')}
    assert asked - TERMS["CHOICES"].keys() == set()


@pytest.mark.parametrize(
    "place", ["ElementTransport.hoist", "Adhesion.formwork", "Adhesion.profile"]
)
def test_every_hoist_and_mould_has_its_figure(place):
    assert set(TERMS["CHOICES"][place]) == TERMS["FIGURES"][place.partition(".")[2]].keys()


def test_every_warning_of_a_piece_has_a_short_name():
    kinds = [each for module in (lifting, elements, ifc) for each in vars(module).values()]
    codes = {each.code for each in kinds if getattr(each, "severity", None) == "warning"}
    codes |= {each._code for each in kinds if isinstance(each, ifc.WarningKind)}
    of_no_row = {"no_design", "no_anchor_passes"}
    of_no_row |= {"no_pieces", "repeated_ids", "unknown_materials", "loose_parts_unread"}
    named = re.findall(r"^  (\w+): \[", SCRIPTS["project/labels.js"], re.M)
    assert codes - of_no_row - set(named) == set()


def options(visit, key):
    return visit.field(key).locator("option")


@pytest.mark.slow
def test_a_new_bolt_grade_is_offered(visit, monkeypatch):
    grade = ("grade", Literal["4.6", "8.8", "10.9", "12.9"])
    request = defstruct("AnchorBoltRequest", [grade], bases=(AnchorBoltRequest,), kw_only=True)
    monkeypatch.setitem(page_terms.REQUESTS, "bolts", request)
    script = page_terms.terms_script()
    visit.page.route(
        "**/generated/terms.js",
        lambda route: route.fulfill(body=script, content_type="text/javascript"),
    )
    expect(options(visit.open("#bolts"), "grade")).to_have_text(["4.6", "8.8", "10.9", "12.9"])


@pytest.mark.slow
def test_choices_and_rules_have_the_names_of_their_family(visit):
    visit.open("#slab").button("DE: Deutsch").click()
    # TP07-22-2 prints these figures in its tables of dynamic factors and of adhesion.
    expect(options(visit, "s2.hoist")).to_contain_text(["Kran (ψ = 1,3)", "(ψ = 2,5)", "(ψ = 4,0)"])
    moulds = ["Raue Holzschalung (3 kN/m²)", "Kassettendecke (4 × Eigenlast)"]
    expect(options(visit, "s1.mould")).to_contain_text(moulds)
    expect(options(visit, "concrete").last).to_have_text("Klasse C100/115")
    expect(visit.result).to_contain_text("Zwischenabstand")
    expect(visit.result).to_contain_text("4.4.2 (Würfel)")
    visit.open("#stakes").type(count="2", spacing="100").shows("fail")
    expect(visit.result.locator(".broken")).to_contain_text("Achsabstand")
