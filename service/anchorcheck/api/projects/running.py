"""Calculates a project's pieces on all processes, and equal pieces once."""

from collections.abc import AsyncIterator, Callable
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from anchorcheck.api.http.problems import RefusedError
from anchorcheck.api.projects.jobs import (
    FILE_SECONDS,
    Done,
    Export,
    Exporter,
    Failure,
    Group,
    Order,
    Split,
    group_job,
    join_job,
    typeset_job,
)
from anchorcheck.api.work.jobs import Job, JobFailedError, JobTimeoutError
from anchorcheck.api.work.queue import Place
from anchorcheck.projects.totals import Tally
from anchorcheck.words.language import Language, Text

_TOO_SLOW = Failure(
    code="job_timeout",
    reason=Text(
        "The calculation of this piece was stopped at its time limit.",
        "Die Berechnung dieses Fertigteils wurde wegen Zeitüberschreitung abgebrochen.",
    ),
)
_CRASHED = Failure(
    code="internal_error",
    reason=Text(
        "The calculation of this piece failed. That is a fault of the program.",
        "Die Berechnung dieses Fertigteils ist wegen eines Programmfehlers fehlgeschlagen.",
    ),
)
_NOT_WRITTEN = Text(
    "The process that writes this file stopped twice, as it does when memory runs out. Try again, "
    "or export fewer pieces at a time.",
    "Der Prozess, der diese Datei schreibt, ist zweimal abgebrochen, etwa aus Speichermangel. "
    "Erneut versuchen oder weniger Fertigteile auf einmal exportieren.",
)

_Result = TypeVar("_Result")


@dataclass(frozen=True, slots=True, kw_only=True)
class Run:
    place: Place
    whole: Split
    language: Language
    tally: Tally
    # Is told of each fault of the program, for the log.
    on_fault: Callable[[Exception], None]

    async def _groups(self, for_export: bool) -> AsyncIterator[tuple[int, Group, Done]]:
        """Each with its index, as soon as it is done."""
        order = Order(settings=self.whole.settings, language=self.language, for_export=for_export)
        jobs = (partial(group_job, order, group, None) for group in self.whole.groups)
        async for finished in self.place.as_finished(jobs):
            group = self.whole.groups[finished.index]
            try:
                done = finished.result()
            except JobTimeoutError:
                done = await self.place.run(partial(group_job, order, group, _TOO_SLOW))
            except JobFailedError as error:
                self.on_fault(error)
                done = await self.place.run(partial(group_job, order, group, _CRASHED))
            self.tally.add(done.status, group.counts, done.parts)
            yield finished.index, group, done

    async def answers(self) -> AsyncIterator[dict[int, bytes]]:
        """As JSON, by the index of their piece."""
        async for _, group, done in self._groups(for_export=False):
            yield dict(zip(group.indices, done.lines, strict=True))

    async def outcomes(self, on_done: Callable[[Group, Done], None]) -> list[bytes]:
        """For an Exporter."""
        outcomes = [b""] * len(self.whole.groups)
        async for index, group, done in self._groups(for_export=True):
            outcomes[index] = done.outcome
            on_done(group, done)
        return outcomes

    async def _again(self, job: Job[_Result], fault: JobFailedError) -> _Result:
        """A process that was killed from outside must not cost a whole project's work."""
        self.on_fault(fault)
        try:
            return await self.place.run(job, FILE_SECONDS)
        except JobFailedError as error:
            self.on_fault(error)
            raise RefusedError(503, "export_stopped", _NOT_WRITTEN()) from None

    async def _step(self, job: Job[_Result]) -> _Result:
        try:
            return await self.place.run(job, FILE_SECONDS)
        except JobFailedError as error:
            return await self._again(job, error)

    async def file(
        self, exporter: Exporter, export: Export, hold: Callable[[int], object] = lambda _: None
    ) -> bytes:
        """A PDF is typeset on all processes. `hold` is told the size of what is kept meanwhile."""
        if export != "pdf":
            return await self._step(partial(exporter.job, export))
        parts = await self._step(exporter.pdf_parts_job)
        hold(sum(map(len, parts)))
        jobs = [partial(typeset_job, part, exporter.brand) for part in parts]
        pdfs = [b""] * len(jobs)
        async for finished in self.place.as_finished(jobs, FILE_SECONDS):
            try:
                pdfs[finished.index] = finished.result()
            except JobFailedError as error:
                pdfs[finished.index] = await self._again(jobs[finished.index], error)
        return await self._step(partial(join_job, pdfs))
