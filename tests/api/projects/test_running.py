import asyncio
import json

import pytest

from anchorcheck.api.operations import encode
from anchorcheck.api.projects.jobs import split_job
from anchorcheck.api.projects.running import Run
from anchorcheck.api.work.jobs import JobFailedError, JobTimeoutError
from anchorcheck.api.work.queue import Finished
from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from anchorcheck.projects import design
from anchorcheck.projects.totals import Tally
from tests.support.projects import panel, project


class PlaceInThisProcess:
    """Its first job ends with `error`, if there is one."""

    def __init__(self, error):
        self.error = error

    async def run(self, job):
        return job(built_in_catalogue())

    async def as_finished(self, jobs):
        for index, job in enumerate(jobs):

            def result(index=index, job=job):
                if index == 0 and self.error:
                    raise self.error
                return job(built_in_catalogue())

            yield Finished(index=index, result=result)


def answers(body, error=None, faults=None):
    async def gather():
        whole = split_job(encode(body), built_in_catalogue())
        place, on_fault = PlaceInThisProcess(error), ([] if faults is None else faults).append
        run = Run(place=place, whole=whole, language="en", tally=Tally(), on_fault=on_fault)
        return {i: json.loads(line) async for some in run.answers() for i, line in some.items()}

    return [piece for _, piece in sorted(asyncio.run(gather()).items())]


def test_equal_pieces_are_designed_once(monkeypatch):
    cases, engine = [], design.design_element
    monkeypatch.setattr(
        design, "design_element", lambda *a, **k: cases.append(a) or engine(*a, **k)
    )
    weaker = panel("C", concrete={"cube_strength_mpa": 15})
    pieces = answers(project(panel("A"), weaker, panel("B", count=9), panel("D", anchors=[])))
    assert len(cases) == 2
    assert [piece["verify_request"]["id"] for piece in pieces] == ["A", "C", "B", "D"]


@pytest.mark.parametrize(
    ("error", "code", "logged"),
    [(JobTimeoutError(), "job_timeout", 0), (JobFailedError("trace"), "internal_error", 1)],
)
def test_piece_that_stops_its_process_spoils_no_other(error, code, logged):
    pieces = answers(project(panel("A"), panel("B", length=3000)), error, faults := [])
    assert [(p["status"], p["reason_code"]) for p in pieces] == [("fail", code), ("pass", None)]
    assert len(faults) == logged
