"""The slowest answer to `/health/live` under each kind of load, on loopback and bounded."""

import contextlib
import http.client
import json
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from msgspec.json import encode

from tests.benchmarks.cases import WALL_WITH_THREE_OPENINGS, without_anchor
from tests.benchmarks.over_http import under_wrk, wrk_folder
from tests.benchmarks.rounds import PeakMemory, seconds
from tests.support.examples import changed, crowded_slab, example
from tests.support.service import running_service

JSON = {"Content-Type": "application/json"}


def _status(service, method, path, body=None):
    address = service.url.removeprefix("http://")
    with contextlib.closing(http.client.HTTPConnection(address, timeout=120)) as connection:
        connection.request(method, path, body, JSON)
        response = connection.getresponse()
        while response.read(1 << 20):
            pass
        return response.status


def _at_once(service, calls):
    with ThreadPoolExecutor(len(calls)) as callers:
        statuses = Counter(callers.map(lambda call: _status(service, "POST", *call), calls))
    return ", ".join(f"{count} × {status}" for status, count in sorted(statuses.items()))


def _crowded(bodies, service, path):
    under_wrk(bodies, service, path, 900)
    return "all 200"


def _slowest_probe(service, load):
    """Each probe has a new connection, as Kubernetes' has."""
    with PeakMemory(service.process.pid) as peak, ThreadPoolExecutor(1) as background:
        running, waits = background.submit(load), []
        while not running.done():
            waits.append(seconds(partial(_status, service, "GET", "/health/live")))
            time.sleep(0.01)
    return max(waits, default=0), peak.megabytes, running.result()


def _loads(cases):
    unknown = [case | {"anchor": f"XY-{n}"} for n, case in enumerate(cases[:1000])]
    design = "/elements/design", encode(WALL_WITH_THREE_OPENINGS)
    report = "/reports/verify", encode(example("verify.wall"))
    hopeless = changed(example("select.wall"), {"/element/volume_m3": 40})
    in_text = changed(
        example("design_element.slab"), {"/element/outline_mm": [["0", "0"]] * 99_000}
    )
    return {
        "A batch of 1,000 unknown anchors": [("/verify/batch", encode({"cases": unknown}))],
        "60 batches of 2,000 cases": [("/verify/batch", encode({"cases": cases[:2000]}))] * 60,
        "50,000 cases in UTF-16": [
            ("/verify/batch", json.dumps({"cases": cases[:50_000]}).encode("utf-16"))
        ],
        "100 designs and 8 reports": [design] * 100 + [report] * 8,
        "100 selections that search for suggestions": [("/select", encode(hopeless))] * 100,
        "200 slabs of 49,000 points behind 8 reports": [report] * 8
        + [("/elements/design", encode(crowded_slab(49_000)))] * 200,
        "20 flawed bodies of 1 MB": [("/elements/design", encode(in_text))] * 20,
    }


def probes(_, cases, rounds):
    with (
        wrk_folder(cases) as folder,
        wrk_folder(list(map(without_anchor, cases))) as open_cases,
        running_service(folder / "log") as service,
    ):
        loads = {title: partial(_at_once, service, calls) for title, calls in _loads(cases).items()}
        for path, bodies in (("/verify", folder), ("/select", open_cases)):
            loads[f"`{path}` on 900 connections"] = partial(_crowded, bodies, service, path)
        for title, load in loads.items():
            found = [_slowest_probe(service, load) for _ in range(min(rounds, 3))]
            wait, memory, statuses = (max(each) for each in zip(*found, strict=True))
            figures = f"{wait * 1000:.0f} ms; {memory:.0f} MB"
            print(f"| Slowest probe: {title} ({statuses}) | {figures} | | < 250 ms |", flush=True)
