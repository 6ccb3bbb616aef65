"""Every printed step, worked out again by a calculator that shares nothing with the engine."""

import ast
import math
import operator
import re

import pytest

from anchorcheck.engine.core.formula import FORMULAS, formula, log10
from anchorcheck.engine.core.printing import Notation
from anchorcheck.engine.core.steps import shown_steps
from anchorcheck.engine.core.trace import recording
from anchorcheck.reports.blocks import Equations, Remark
from anchorcheck.reports.sections.calculation import MAX_PRINTED_STEPS
from tests.reports.cases import (
    CALCULATIONS,
    FAILING,
    answered,
    body_of,
    document_of,
    explain,
    largest_element,
    largest_wall,
    report,
)

OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
FUNCTIONS = {
    "sqrt": math.sqrt,
    "min": min,
    "max": max,
    "floor": math.floor,
    "ceil": math.ceil,
    "log10": math.log10,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "arctan": lambda x: math.degrees(math.atan(x)),
}
TYPST_FUNCTIONS = FUNCTIONS | {"frac": operator.truediv, "lg": math.log10}


def calculate(text, functions=FUNCTIONS):
    def value(node):
        match node:
            case ast.Constant(number):
                return number
            case ast.Name("pi"):
                return math.pi
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, sign, right):
                return OPERATORS[type(sign)](value(left), value(right))
            case ast.Call(ast.Name(name), arguments):
                return functions[name](*map(value, arguments))
        raise AssertionError(f"{ast.dump(node)} in {text}")

    return value(ast.parse(text.replace("^", "**"), mode="eval").body)


def calculate_typeset(source, language):
    point, other, separator = (",", ".", r"\;") if language == "de" else (".", ",", r"\,")
    assert not re.search(rf"\d{re.escape(other)}\d", source)
    text = re.sub(rf'"(\d+){re.escape(point)}(\d+)"', r"\1.\2", source)
    text = text.replace(separator, ",").replace(r"\/", "/").replace(" dot ", " * ")
    return calculate(text, TYPST_FUNCTIONS)


def rounds_to(value, printed):
    """To five significant digits, to a whole number below ten million, and to nine decimals."""
    leading = math.floor(math.log10(abs(printed))) if printed else -9
    last_place = max(leading - 6, min(leading - 4, 0), -9)
    return abs(value - printed) <= 0.50001 * 10.0**last_place


def equations(document):
    blocks = [block for block in document.blocks if isinstance(block, Equations)]
    return [equation for block in blocks for equation in block.equations]


@pytest.mark.parametrize("name", CALCULATIONS)
def test_values_give_the_result(name):
    steps = {(s.values, s.result) for _, answer in answered(name) for s in answer.steps}
    assert len(steps) >= 10
    assert [step for step in steps if not rounds_to(calculate(step[0]), step[1])] == []


@pytest.mark.parametrize("name", CALCULATIONS)
def test_typeset_values_give_the_typeset_result(name):
    for index, (_, answer) in enumerate(answered(name)):
        language = ("en", "de")[index % 2]
        results = set()
        for equation in equations(document_of(name, index, language)):
            value, printed = (calculate_typeset(side, language) for side in equation.sides[2:])
            assert rounds_to(value, printed), equation
            results.add(printed)
        assert sorted(results) == pytest.approx(sorted({step.result for step in answer.steps}))


def test_the_cases_reach_every_formula():
    seen = {s.name for name in CALCULATIONS for _, answer in answered(name) for s in answer.steps}
    assert {each.name for each in FORMULAS} - seen == set()


@pytest.mark.parametrize("name", CALCULATIONS)
def test_steps_arrive_at_the_utilisation_of_the_answer(name):
    for _, answer in answered(name):
        found = [step.result for step in answer.steps if step.symbol.startswith("eta")]
        if answer.utilisation is not None:
            assert max(found) == pytest.approx(answer.utilisation - 0.0005, abs=0.00056, rel=1e-4)
        for index, step in enumerate(answer.steps):
            assert all(used < index for used in step.uses)


def test_a_step_as_the_source_prints_it():
    steps = explain("verify", body_of("verify", "wall")).steps
    index, flank = next(pair for pair in enumerate(steps) if pair[1].name == "eye_flank")
    assert (flank.symbol, flank.formula) == ("N_Rk,A,F", "2 * t * f * f_uk")
    assert (flank.values, flank.result, flank.unit) == ("2 * 15 * 11 * 510", 168300, "N")
    permissible = steps[index + 1]
    assert (permissible.symbol, permissible.uses, permissible.stage) == ("R_zul,A,F", [index], 0)
    assert permissible.formula == "k_dir * N_Rk,A,F / gamma / 1000"
    assert permissible.title == "Flanks of the eye: permissible"
    weakest = [step.formula for step in steps if step.name == "governing_load"]
    assert weakest == ["min(R_N, R_zul,C,T)", "min(R_N, R_zul,A,S)", "min(R_N, R_zul,LE)"]


@pytest.fixture
def printed(monkeypatch):
    monkeypatch.setattr("anchorcheck.engine.core.formula.FORMULAS", [])

    def values_and_result(function, *arguments):
        with recording() as recorded:
            formula("x", "", "")(function)(*arguments)
        (step,) = shown_steps(recorded)
        return Notation().in_numbers(step.expression, step.numbers), step.result

    return values_and_result


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (lambda a, b: a - (a - b), (3.0, -2.0), ("3 - (3 - (-2))", -2)),
        (lambda a, b: a / (a * b), (3.0, 2.0), ("3 / (3 * 2)", 0.5)),
        (lambda a: a**2, (-3.0,), ("(-3)^2", 9)),
        (lambda a: 3 * a, (1 / 3,), ("3 * 0.33333", 1)),
        (lambda a, b: a - b, (1000 + 1 / 3, 1000.0), ("1000.33333 - 1000", 0.33333)),
        (lambda a, b: a / b, (10.00001, 10.0), ("10.00001 / 10", 1.000001)),
        (lambda a, b: 1 / log10(a / b), (2 + 1e-7 / 3, 2.0), None),
        (lambda a: 2 * a, (1e-300,), ("2 * (1e-300)", 0)),
    ],
)
def test_brackets_and_digits(printed, function, arguments, expected):
    values, result = printed(function, *arguments)
    assert rounds_to(calculate(values), result)
    assert expected in (None, (values, result))


def test_an_equal_number_is_not_taken_for_an_earlier_result():
    body = body_of("verify_stakes", changes={"/design_load_kn": 5.1})
    step = next(s for s in explain("verify_stakes", body).steps if s.symbol == "eta")
    assert (step.formula, step.values, len(step.uses)) == ("F_d / R_d", "5.1 / 5.1", 1)


RESISTANCE = re.compile(r"R_|Z_d|[NVHZ]_Rk|A_(k|d|poss)|E_ph|m_|eta")


@pytest.mark.parametrize(
    "name", sorted({*FAILING} - {"verify_anchor_bolts", "ground_anchor_load_test"})
)
def test_a_broken_rule_leaves_no_resistance(name):
    answer = explain(name, FAILING[name])
    assert (answer.verdict, answer.utilisation) == ("fail", None)
    # Where the resistance itself is what a rule tests, its step shows why the rule is broken.
    tested = [rule.provided for rule in answer.rules if rule.rule == "net_resistance"]
    shown = [step.result for step in answer.steps if RESISTANCE.match(step.symbol)]
    assert shown == pytest.approx(tested, rel=1e-4)


def test_resistances_stand_only_where_the_answer_has_them():
    places = []
    for _, answer in answered("verify"):
        shown = {(step.stage, step.part) for step in answer.steps if RESISTANCE.match(step.symbol)}
        for index, stage in enumerate(answer.stages):
            places.append(((index, None) in shown, bool(stage.modes)))
            if stage.free_hang:
                places.append(((index, "free_hang") in shown, bool(stage.free_hang.modes)))
    assert set(places) == {(True, True), (False, False)}


def test_a_row_that_breaks_a_late_rule_shows_no_possible_force():
    changes = {"/layers/0/friction_angle_deg": 45, "/wall/active_force_kn_m": 0}
    changes |= {"/anchors/0/length_m": 3.5, "/anchors/0/inclination_deg": 0}
    answer = explain("ground_anchor_deep_slip", body_of("ground_anchor_deep_slip", "sand", changes))
    assert [rule.rule for rule in answer.rules if not rule.ok] == ["block_equilibrium"]
    assert [step.symbol for step in answer.steps if RESISTANCE.match(step.symbol)] == []


def test_a_repeated_stage_is_referred_to():
    once = body_of("verify", "beam")
    _, single = report("verify", once)
    _, double = report("verify", once | {"stages": once["stages"] * 2})
    assert equations(double) == equations(single)
    assert Remark(f"Steps 1–{len(equations(single))} apply here unchanged.") in double.blocks


@pytest.mark.parametrize(
    ("name", "body"),
    [("verify_element", largest_element()), ("ground_anchor_deep_slip", largest_wall())],
    ids=["element", "wall"],
)
def test_the_largest_reports_are_abridged_and_keep_what_governs(name, body):
    answer, document = report(name, body)
    printed = equations(document)
    assert MAX_PRINTED_STEPS / 2 < len(printed) <= MAX_PRINTED_STEPS
    assert "The calculation is abridged" in document.blocks[1].texts[-1]
    found = [calculate_typeset(each.sides[3], "en") for each in printed if each.strong]
    assert max(found) == pytest.approx(answer.utilisation, abs=0.0011)
