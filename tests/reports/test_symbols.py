"""A symbol is introduced before it is used, has one meaning, and is German in German."""

import re
from collections import defaultdict
from itertools import combinations

import pytest

from anchorcheck.reports.blocks import Column, Entry, Equation, Equations, Given, Legend
from tests.reports.cases import CALCULATIONS, body_of, parts_of, report, reports

pytestmark = pytest.mark.slow

# A title may add words to another. Any other two titles of a symbol must both fit its pattern.
ONE_MEANING = {
    "eta": "^Utilisation",
    "F_Q": "^Anchor load",
    "R_zul": "^Permissible load|^(Axial|Inclined|Lateral) pull$",
    "R_N": "^Nominal load",
    "kappa": "share",
    "R_d": "resistance",
    "F_d": "^Design load|^Pull that the stakes resist|^Load (on the wedge|from another row)",
    "A": "^Area (of the shank|in the shear plane)",
    "N_Rd,s": "only to compare",
    "A_poss": "^Possible",
    "C_h": "^Cohesion",
    "E_ah": "^(Active earth|Given) force",
    "E_av": "earth force.*vertical|vertical earth force",
    "G": "^Weight",
    "H_A": "^Demand",
    "T": "^Resistance of .* slices?$",
    "R_v": "vertical",
    "R_f": "^Resistance to (local )?flow",
    "l_p": "^Length of the .* wedge",
    "x_a": "^Width of the .* wedge",
    "z_D": "^Depth of the anchor",
    "R_s": "of the soil",
    "V": "^Volume .* cone",
}
FILLERS = {"the", "of", "its", "s", "a", "that", "each"}


def plain(symbol):
    return re.sub(r'[()" ]', "", symbol)


def agree(symbol, one, other):
    first, second = ({*re.findall(r"\w+", each.lower())} - FILLERS for each in (one, other))
    pattern = ONE_MEANING.get(symbol, "^$")
    fit = all(re.search(pattern, each, re.I) for each in (one, other))
    return fit or first <= second or second <= first


def titled(document):
    for part in parts_of([document.verdict, document.blocks]):
        if isinstance(part, Entry | Column) and part.symbol:
            yield plain(part.symbol), part.title
        elif isinstance(part, Given):
            yield plain(part.symbol), part.meaning
        elif isinstance(part, Equation):
            yield plain(part.sides[0]), re.sub(r"^Layer \d+: ", "", part.title)


@pytest.mark.parametrize("name", CALCULATIONS)
def test_no_symbol_has_two_meanings(name):
    """Over all the reports of a calculation, which is stricter than over each."""
    titles = defaultdict(set)
    for document in reports(name, "en"):
        for symbol, title in titled(document):
            titles[symbol].add(title)
    assert len(titles) > 5
    pairs = [(symbol, *pair) for symbol in titles for pair in combinations(titles[symbol], 2)]
    assert [pair for pair in pairs if not agree(*pair)] == []


def test_two_meanings_are_told_apart():
    assert not agree("z", "Spread", "Sling factor")
    assert not agree("d_S", "Diameter of the loop", "Diameter of the cross bars")


@pytest.mark.parametrize("name", CALCULATIONS)
def test_german_keeps_symbols_apart_and_has_no_english_subscript(name):
    english = r"req|prov|poss|act|row|mean|given|asked|wet|dry|sat|lim|load|lift|slide|tip|eq|cut"
    german = defaultdict(set)
    for pair in zip(reports(name, "en"), reports(name, "de"), strict=True):
        for (one, _), (other, _) in zip(*map(titled, pair), strict=True):
            german[other].add(one)
        for part in parts_of([pair[1].verdict, pair[1].blocks]):
            if isinstance(part, str):
                found = re.search(rf'(_\("|\w_|75%">)([\w,]*,)?({english}|dir|cal|tot)\b', part)
                assert not found, part
    assert {symbol: of for symbol, of in german.items() if len(of) > 1} == {}


SYMBOL = re.compile(r"""(?:Delta )?\b[A-Za-z]+'?(?:_\((?:"[^"]*"|\w+)\))?""")
NO_SYMBOLS = {"frac", "dot", "pi", "sqrt", "min", "max", "floor", "ceil", "lg"}
NO_SYMBOLS |= {"sin", "cos", "tan", "arccos", "arctan"}


@pytest.mark.parametrize("name", CALCULATIONS)
def test_every_symbol_is_introduced_before_it_is_used(name):
    for document in reports(name, "de"):
        known = set(NO_SYMBOLS)
        for block in document.blocks:
            if isinstance(block, Legend):
                known |= {plain(each.symbol) for each in block.entries if each.value}
            for equation in block.equations if isinstance(block, Equations) else []:
                for symbol in map(plain, SYMBOL.findall(equation.sides[1])):
                    # A number counts anchors, or the terms of a sum.
                    forms = symbol, re.sub(r"\d+$", "i", symbol), re.sub(r"[_,]\d+$", "", symbol)
                    assert known.intersection(forms), (symbol, equation)
                known.add(plain(equation.sides[0]))


def test_constants_have_their_values_and_sources():
    _, document = report("verify", body_of("verify", "wall"), "de")
    legend = next(block for block in document.blocks if isinstance(block, Legend))
    shown = {
        plain(each.symbol): f"{each.value} | {each.reference}".replace("\xa0", " ")
        for each in legend.entries
    }
    assert shown["f_bk"] == "2,52 N/mm² | TP07-22-2, 4.3.3"
    assert shown["f_uk"] == "510 N/mm² | TP07-22-2, 4.3.1"
    assert shown["delta"] == "37,5° | TP07-22-2, Gl. 134"
    assert shown["gamma"] == "2,5; 3 | VDI/BV-BS 6205"
    assert {"k_R", "psi"} <= shown.keys()


@pytest.mark.parametrize(
    ("name", "example", "symbols"),
    [
        ("foundation_uplift", "cone", ["R_d", "eta"]),
        ("ground_anchor_load_test", "acceptance", ["k_s", "sigma_t"]),
    ],
)
def test_a_symbol_of_the_results_has_one_step(name, example, symbols):
    _, document = report(name, body_of(name, example), "de")
    worked = [plain(part.sides[0]) for part in parts_of(document) if isinstance(part, Equation)]
    assert [worked.count(symbol) for symbol in symbols] == [1, 1]


@pytest.mark.parametrize("name", CALCULATIONS)
def test_every_given_load_has_its_unit(name):
    for document in reports(name, "en"):
        for part in parts_of(document.blocks):
            if isinstance(part, Given) and part.meaning.endswith(" load"):
                assert "kN" in part.value or not plain(part.symbol).startswith(("F", "P")), part
