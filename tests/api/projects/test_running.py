import asyncio
import json
from functools import partial

import pytest

from anchorcheck.api.http.problems import RefusedError
from anchorcheck.api.operations import encode
from anchorcheck.api.projects.jobs import Exporter, split_job, typeset_job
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


class PlaceThatLosesItsTypesetter:
    def __init__(self, deaths):
        self.deaths = deaths

    def _result(self, job):
        if getattr(job, "func", None) is typeset_job and self.deaths:
            self.deaths -= 1
            raise JobFailedError("The job's process ended with status -9")
        return job(built_in_catalogue())

    async def run(self, job, _limit_s):
        return self._result(job)

    async def as_finished(self, jobs, _limit_s=None):
        for index, job in enumerate(jobs):
            yield Finished(index=index, result=partial(self._result, job))


async def pdf(deaths, faults, folder):
    whole = split_job(encode(project(panel("A"))), built_in_catalogue())
    place = PlaceThatLosesItsTypesetter(deaths)
    run = Run(place=place, whole=whole, language="en", tally=Tally(), on_fault=faults.append)
    outcomes = await run.outcomes(lambda *_: None)
    exporter = Exporter(
        whole=whole, outcomes=outcomes, language="en", brand=None, model=None, folder=folder
    )
    return await run.file(exporter, "pdf")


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


def test_pdf_is_typeset_again_when_its_process_dies(tmp_path):
    assert asyncio.run(pdf(1, faults := [], tmp_path)).startswith(b"%PDF")
    assert len(faults) == 1


def test_pdf_whose_process_dies_twice_is_refused_with_advice(tmp_path):
    with pytest.raises(RefusedError, match="export fewer pieces") as refused:
        asyncio.run(pdf(2, [], tmp_path))
    assert (refused.value.status, refused.value.errors[0].code) == (503, "export_stopped")
