"""A batch reads its series as columns. Each case must still get what it gets alone."""

from contextlib import suppress

import pytest

from anchorcheck.engine.core.inputs import InputError
from anchorcheck.engine.core.series import read_in_series
from anchorcheck.engine.core.validation import validated
from anchorcheck.engine.lifting.batch import verify_batch
from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from anchorcheck.engine.lifting.reading import read_lift
from anchorcheck.engine.lifting.requests import Lift, VerifyRequest
from anchorcheck.engine.lifting.verify import summarise
from tests.engine.lifting.cases import series
from tests.support.examples import changed, example

BY_LENGTH = {"anchors": 2, "sling_length_mm": 2340}


def requests_of(cases):
    requests = []
    for case in cases:
        with suppress(InputError):
            requests.append(validated(case, VerifyRequest))
    return requests


def alone(case):
    try:
        return summarise(case, built_in_catalogue())
    except InputError as error:
        return error.errors


def in_batch(cases):
    answers = verify_batch(cases, False, built_in_catalogue())
    return [each.errors if isinstance(each, InputError) else each for each in answers]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_each_case_gets_its_own_summary_or_refusal(seed):
    cases = requests_of(series(50, 60, seed))
    assert in_batch(cases) == [alone(case) for case in cases]
    read = read_in_series(cases, Lift, read_lift)
    assert sum(len(each.rows) for each in read.series) > len(cases) / 3
    assert len({error.errors[0].pointer for error in read.refused.values()}) > 8


def test_a_batch_of_one_series_shares_most_of_its_numbers():
    for seed in range(25):
        cases = requests_of(series(1, 30, seed))
        assert in_batch(cases) == [alone(case) for case in cases]


@pytest.mark.parametrize("row", [0, 20, 39])
@pytest.mark.parametrize(
    ("pointer", "sound", "bad"),
    [
        ("/member/edge_distance_mm", 100, 100.001),
        ("/element/centre_of_gravity_height_mm", 2400, 2400.001),
        ("/element/centre_of_gravity_height_mm", 240, 239.999),
        ("/rigging/load_share", 0.5, 0.499),
        ("/stages/1/rigging/sling_length_mm", 2340, 1170),
    ],
)
def test_one_contradiction_among_its_like_is_refused(pointer, sound, bad, row):
    wall = changed(example("verify.wall"), {"/stages/1/rigging": BY_LENGTH})
    cases = requests_of(changed(wall, {pointer: bad if n == row else sound}) for n in range(40))
    answers = in_batch(cases)
    assert answers == [alone(case) for case in cases]
    assert answers[row][0].pointer == pointer
    assert [len(each.rows) for each in read_in_series(cases, Lift, read_lift).series] == [39]
