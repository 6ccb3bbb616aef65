import math

import msgspec
import numpy as np
import pytest

from anchorcheck.engine.core.inputs import Case, refusal
from anchorcheck.engine.core.series import SHORTEST_SERIES, case_by_case, read_in_series


class Request(Case, kw_only=True):
    name: str | None = None
    figures: list[float]


def figures_by_row(readings):
    found = dict(readings.alone)
    for series in readings.series:
        rows = series.rows.tolist()
        found |= zip(rows, np.broadcast_to(series.read, len(rows)).tolist(), strict=True)
    return [found.get(row) for row in range(len(found) + len(readings.refused))]


def guarded(case):
    first, second = case.figures
    if first == 7:
        raise refusal("/figures/0", "conflict", "Seven.")
    return round(max(first, 50.0) / 3, 2) if second else case_by_case(math.sqrt, first)


def test_a_series_is_divided_where_its_cases_part_ways():
    cases = [Request(id=n, figures=[float(n), float(n % 2)]) for n in range(200)]
    readings = read_in_series(cases, Request, guarded)
    assert [*readings.refused] == [7]
    assert (len(readings.series), readings.alone) == (3, {})
    assert figures_by_row(readings) == [None if c.id == 7 else guarded(c) for c in cases]


def test_each_case_of_a_refused_series_gets_its_own_error():
    def refusing(case):
        raise refusal("", "conflict", f"{case.figures[0]:g}")

    cases = [Request(figures=[float(n)]) for n in range(40)]
    refused = read_in_series(cases, Request, refusing).refused
    assert [str(error) for error in refused.values()] == [str(n) for n in range(40)]


def test_what_a_column_cannot_do_is_done_case_by_case():
    cases = [Request(figures=[n / 50]) for n in range(40)]
    readings = read_in_series(cases, Request, lambda case: math.asin(case.figures[0]))
    assert figures_by_row(readings) == [math.asin(n / 50) for n in range(40)]


@pytest.mark.parametrize("other", ["\u02c0" + "\1" * 7, "\u02c0" + "\0" * 6 + "\1", "123456789"])
def test_text_that_is_encoded_like_a_figure_is_none(other):
    names = ["\u02c0" + "\0" * 7, other] * SHORTEST_SERIES
    assert msgspec.msgpack.encode(-0.0) == names[0].encode()
    cases = [Request(name=name, figures=[float(n)]) for n, name in enumerate(names)]
    readings = read_in_series(cases, Request, lambda case: case.figures[0] + (case.name == other))
    assert len(readings.series) == 2
    assert figures_by_row(readings) == [n + n % 2 for n in range(len(names))]


def test_a_series_that_keeps_dividing_takes_few_passes():
    passes = []

    def peeling(case):
        passes.append(np.ndim(case.figures[0]))
        return next(float(n) for n in range(400) if case.figures[0] == n)

    readings = read_in_series([Request(figures=[float(n)]) for n in range(400)], Request, peeling)
    assert figures_by_row(readings) == list(range(400))
    assert sum(passes) <= 50
