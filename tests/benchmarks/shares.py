"""Where the time goes: each part is timed alone, and set against the whole call in process."""

import statistics
from functools import partial

import msgspec

from anchorcheck.api.forms.batch import CASES_PER_CHUNK
from anchorcheck.api.forms.batch_decoding import split_batch
from anchorcheck.api.http.decoding import BodyDecoder
from anchorcheck.engine.core.series import read_in_series
from anchorcheck.engine.lifting.batch import assess_columns, case_columns, verify_batch
from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from anchorcheck.engine.lifting.reading import read_lift
from anchorcheck.engine.lifting.requests import Lift, VerifyRequest
from anchorcheck.engine.lifting.verify import assess_lift, summarise, verify
from tests.benchmarks.rounds import interleaved, processor_seconds

encode = msgspec.json.encode


def _for_each(function, items):
    def work():
        for item in items:
            function(item)

    return work


def _print_shares(title, rounds, whole, **parts):
    works = whole, *parts.values()
    timed = interleaved(5 * rounds, *(partial(processor_seconds, work) for work in works))
    total, *times = map(statistics.median, timed)
    shares = [
        f"{name.replace('_', ' ')} {t / total:.0%}" for name, t in zip(parts, times, strict=True)
    ]
    print(f"\n{title}: {', '.join(shares)}")


def shares(application, cases, rounds):
    catalogue, decode = built_in_catalogue(), BodyDecoder(VerifyRequest)
    cases = cases[: CASES_PER_CHUNK["summary"]]
    bodies, body = list(map(encode, cases)), encode({"cases": cases})
    requests = list(map(decode, bodies))

    def read(case):
        return catalogue.find(case.anchor), read_lift(case)

    def calculate(record):
        assess_lift(*record)

    records = list(map(read, requests))
    for query, answer in (("?detail=summary", summarise), ("", verify)):
        _print_shares(
            f"/verify{query}",
            rounds,
            partial(application.post, f"/verify{query}", *bodies[:200]),
            decoding=_for_each(decode, bodies[:200]),
            engine_with_its_answer=_for_each(partial(answer, catalogue=catalogue), requests[:200]),
            of_which_reading=_for_each(read, requests[:200]),
            of_which_calculation=_for_each(calculate, records[:200]),
            encoding=_for_each(encode, [answer(case, catalogue) for case in requests[:200]]),
        )
    _print_shares(
        "/verify/batch",
        rounds,
        partial(application.post, "/verify/batch", body),
        splitting=partial(split_batch, body, len(cases)),
        decoding_with_the_check_for_repeated_names=partial(decode.all_at_once, encode(cases)),
        engine_with_its_summaries=partial(verify_batch, requests, False, catalogue),
        of_which_reading=partial(read_in_series, requests, Lift, read_lift),
        of_which_calculation=partial(assess_columns, case_columns(records), catalogue),
    )
