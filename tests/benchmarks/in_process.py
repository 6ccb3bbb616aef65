"""The rows that need no network: the whole application is called as ASGI, bytes in to bytes out."""

import asyncio
import contextlib
import os
from functools import partial

import msgspec
import uvloop

from anchorcheck.api.app import create_app, new_queue
from anchorcheck.api.forms.batch import CASES_PER_CHUNK
from anchorcheck.api.settings import read_settings
from anchorcheck.engine.lifting.answers import VerifySummary
from anchorcheck.engine.lifting.batch import assess_columns, case_columns
from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from anchorcheck.engine.lifting.reading import read_lift
from anchorcheck.engine.lifting.requests import VerifyRequest
from anchorcheck.engine.lifting.verify import assess_lift
from tests.benchmarks.cases import WALL_WITH_THREE_OPENINGS, without_anchor
from tests.benchmarks.rounds import interleaved, processor_seconds, report, seconds

encode = msgspec.json.encode


class Batch(msgspec.Struct):
    cases: list[VerifyRequest]


class Summaries(msgspec.Struct):
    results: list[VerifySummary]


class Application:
    def __init__(self):
        self.log = open(os.devnull, "w")  # noqa: SIM115  (the application keeps writing to it)
        settings = read_settings({})
        with contextlib.redirect_stdout(self.log):
            self.app = create_app(settings, new_queue(settings, forks=True))
        self.loop = uvloop.new_event_loop()

    async def _post(self, url, body):
        path, _, query = url.partition("?")
        sent, arriving = [], [{"type": "http.request", "body": body}]

        async def receive():
            # After the body, the caller waits and never leaves.
            return arriving.pop() if arriving else await asyncio.Future()

        async def send(message):
            sent.append(message)

        headers = [(b"content-type", b"application/json")]
        scope = {"type": "http", "method": "POST", "path": path, "headers": headers}
        await self.app(scope | {"query_string": query.encode(), "root_path": ""}, receive, send)
        assert sent[0]["status"] == 200, sent
        return b"".join(message["body"] for message in sent[1:])

    def post(self, path, *bodies):
        """Each body in turn; gives the last answer."""

        async def post_all():
            for body in bodies:
                answer = await self._post(path, body)
            return answer

        return self.loop.run_until_complete(post_all())

    def each(self, path, bodies):
        return lambda: seconds(partial(self.post, path, *bodies)) / len(bodies)


def batch(application, cases, rounds):
    body = encode({"cases": cases[:10_000]})
    answer = msgspec.json.decode(application.post("/verify/batch", body), type=Summaries)
    failing = sum(result.verdict == "fail" for result in answer.results)
    decode = msgspec.json.Decoder(Batch).decode
    ours, alone = (
        partial(application.post, "/verify/batch", body),
        lambda: (decode(body), encode(answer)),
    )
    clock, clock_alone, used, used_alone = interleaved(
        3 * rounds,
        *(partial(time, work) for time in (seconds, processor_seconds) for work in (ours, alone)),
    )
    title = f"`/verify/batch`, 10,000 cases ({failing} fail) / msgspec alone"
    report(title, clock, clock_alone, "≤ 4")
    report("The same in processor time, summed over all processes", used, used_alone, "")


def engine(_, cases, rounds):
    catalogue = built_in_catalogue()
    requests = msgspec.convert(cases, list[VerifyRequest])
    records = [(catalogue.find(case.anchor), read_lift(case)) for case in requests]
    size = CASES_PER_CHUNK["summary"]
    chunks = [case_columns(records[first : first + size]) for first in range(0, len(records), size)]

    def loop():
        for anchor, lift in records:
            assess_lift(anchor, lift)

    def on_columns(*parts):
        for columns in parts:
            assess_columns(columns, catalogue)

    works = loop, partial(on_columns, *chunks), partial(on_columns, case_columns(records))
    looping, chunked, whole = interleaved(rounds, *(partial(seconds, work) for work in works))
    report(
        "Engine, 100,000 cases: loop / columns in the service's chunks", looping, chunked, "≥ 25"
    )
    report("The same / columns in one piece", looping, whole, "")


def choosing(application, cases, rounds):
    singles = [encode(case) for case in cases[:300]]
    open_cases = [encode(without_anchor(case)) for case in cases[:300]]
    design = encode(WALL_WITH_THREE_OPENINGS)
    assert b'"verdict":"pass"' in application.post("/elements/design", design)
    verifying, selecting, designing = interleaved(
        rounds,
        application.each("/verify", singles),
        application.each("/select", open_cases),
        application.each("/elements/design", [design] * 10),
    )
    report("`/select` / `/verify`", selecting, verifying, "≤ 8")
    report("Design of a wall with three openings / `/verify`", designing, verifying, "≤ 300")
