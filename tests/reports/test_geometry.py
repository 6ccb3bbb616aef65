"""A checker can follow an element's centre of gravity and distances from its shape."""

import math
import random
import re

import pytest

from anchorcheck.reports.blocks import Remark
from tests.engine.elements.cases import box, random_element_case
from tests.reports.cases import body_of, report
from tests.reports.test_equilibrium import WALL
from tests.reports.test_verdict import tables

pytestmark = pytest.mark.slow


def plain(row):
    return [cell.replace("\xa0", " ") for cell in row.values() if isinstance(cell, str)]


def shown(made, column):
    (table,) = tables(made.blocks, column)
    return [plain(row) for row in table]


def number(text):
    text = re.sub(r"(\([^()]*\))²", r"\1**2", text).replace("√", "sqrt")
    return eval(text.replace("−", "-").replace("·", "*"), {"sqrt": math.sqrt})


def wall(**element):
    return WALL | {"element": WALL["element"] | element}


def test_a_wall_with_a_high_window_and_a_door():
    openings = [box(1600, 1200, 2600, 2200), box(3000, 0, 4000, 1500)]
    _, made = report("verify_element", wall(openings_mm=openings))
    # (12 × 2500 − 1 × 2100 − 1.5 × 3500) / 9.5 and (12 × 1200 − 1 × 1700 − 1.5 × 750) / 9.5
    assert [" | ".join(row[:5]) for row in shown(made, "Area A")] == [
        "Rectangle (0; 0) to (5000; 2400) | 5000 · 2400 | 12.000000 | 2500.0 | 1200.0",
        "Less: Rectangle (1600; 1200) to (2600; 2200) | 1000 · 1000 | −1.000000 | 2100.0 | 1700.0",
        "Less: Rectangle (3000; 0) to (4000; 1500) | 1000 · 1500 | −1.500000 | 3500.0 | 750.0",
        "Whole element |  | 9.500000 | 2384.2 | 1218.4",
    ]
    assert [row[2:] for row in shown(made, "Measured to")] == [
        ["Face of the wall", "200 / 2", "100"],
        ["Opening 1: (1600; 2200) to (1600; 1200), at (1600; 2200)", "1600 − 1000", "600"],
        ["Outline: (0; 0) to (5000; 0), at (1000; 0)", "2400 − 0", "2400"],
        ["Anchor 2", "3500 − 1000", "2500"],
        ["Face of the wall", "200 / 2", "100"],
        ["Opening 1: (2600; 1200) to (2600; 2200), at (2600; 2200)", "3500 − 2600", "900"],
        ["Opening 2: (4000; 1500) to (3000; 1500), at (3500; 1500)", "2400 − 1500", "900"],
        ["Anchor 1", "3500 − 1000", "2500"],
    ]


def test_openings_that_overlap_count_once_and_a_given_centre_is_named():
    openings = [box(2000, 500, 3000, 1500), box(2500, 500, 3500, 1500)]
    body = wall(openings_mm=openings, centre_of_gravity_mm=[2400, 1250])
    _, made = report("verify_element", body)
    assert [row[2] for row in shown(made, "Area A")] == ["12.000000", "−1.500000", "10.500000"]
    remarks = [block.text for block in made.blocks if isinstance(block, Remark)]
    assert any("given centre of gravity instead: (2400;\xa01250)" in text for text in remarks)


def test_an_arc_stays_whole():
    turns = [math.tau * step / 24 for step in range(24)]
    hole = [[2500 + 400 * math.cos(turn), 1000 + 400 * math.sin(turn)] for turn in turns]
    _, made = report("verify_element", wall(openings_mm=[hole]))
    name, _, area, *centre = shown(made, "Area A")[1][:5]
    assert (name, centre) == ("Less: Polygon of 24 corners", ["2500.0", "1000.0"])
    assert number(area) == pytest.approx(-12 * 0.4**2 * math.sin(math.tau / 24), abs=2e-6)


def designs():
    rng = random.Random(18)
    yield "solid", body_of("design_element", "solid")
    yield from ((f"random {n}", random_element_case(rng)) for n in range(10))


@pytest.mark.parametrize("body", [pytest.param(body, id=name) for name, body in designs()])
def test_the_printed_arithmetic_gives_the_answer(body):
    answer, made = report("design_element", body)
    is_solid = body["element"]["type"] == "solid"
    *parts, whole = shown(made, "Volume V" if is_solid else "Area A")
    amounts = [number(row[2]) for row in parts]
    for row, amount in zip(parts, amounts, strict=True):
        worked = number(row[0]) * number(row[1]) / 1e9 if is_solid else number(row[1]) / 1e6
        assert worked == pytest.approx(abs(amount), rel=2e-3, abs=1e-5)
    centre = [
        sum(amount * number(row[at]) for row, amount in zip(parts, amounts, strict=True))
        / sum(amounts)
        for at in range(3, 6 if is_solid else 5)
    ]
    assert centre == pytest.approx(list(map(number, whole[3 : 3 + len(centre)])), abs=0.2)
    if "centre_of_gravity_mm" not in body["element"]:
        assert centre == pytest.approx(answer.element.centre_of_gravity_mm[-len(centre) :], abs=0.2)
    for *_, arithmetic, value in shown(made, "Measured to") if answer.anchors else []:
        assert number(arithmetic) == pytest.approx(number(value), abs=0.3)
