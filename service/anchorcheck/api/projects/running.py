"""Calculates a project's pieces on all processes, and equal pieces once."""

from collections.abc import AsyncIterator, Callable
from dataclasses import dataclass
from functools import partial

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
from anchorcheck.api.work.jobs import JobFailedError, JobTimeoutError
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

    async def file(
        self, exporter: Exporter, export: Export, hold: Callable[[int], object] = lambda _: None
    ) -> bytes:
        """A PDF is typeset on all processes. `hold` is told the size of what is kept meanwhile."""
        if export != "pdf":
            return await self.place.run(partial(exporter.job, export), FILE_SECONDS)
        parts = await self.place.run(exporter.pdf_parts_job, FILE_SECONDS)
        hold(sum(map(len, parts)))
        jobs = (partial(typeset_job, part, exporter.brand) for part in parts)
        pdfs = [pdf async for pdf in self.place.in_order(jobs, FILE_SECONDS)]
        return await self.place.run(partial(join_job, pdfs), FILE_SECONDS)
