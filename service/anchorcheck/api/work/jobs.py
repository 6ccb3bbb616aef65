"""What a job is, how it can end, and the loop in which a process runs one after another."""

import os
import pickle
import signal
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO, TypeAlias, TypeVar

from anchorcheck.engine.core.inputs import InputError
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.words.language import Language, speaking

_Result = TypeVar("_Result")
Job: TypeAlias = Callable[[Catalogue], _Result]

# Python rarely hands memory back, so a process that has once needed this much is replaced.
_GROWTH_BYTES = 256 << 20


class BusyError(Exception):
    """The queue is full, or the wait in it is over. Nothing has been calculated."""


class JobTimeoutError(Exception):
    """The job was stopped at its time limit."""


class JobFailedError(Exception):
    """The job raised an unexpected error, or its process died. The text is for the log only."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Reply:
    value: object = None
    error: Exception | None = None
    is_last: bool = False


def spoken(language: Language, job: Job[_Result], catalogue: Catalogue) -> _Result:
    """A job's process does not know the language of the request."""
    with speaking(language):
        return job(catalogue)


def _peak_bytes() -> int:
    if sys.platform == "win32":
        return 0
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak << 10


def _reply(job: Job[object], catalogue: Catalogue, peak_allowed: int) -> Reply:
    try:
        value = job(catalogue)
    except InputError as error:
        return Reply(error=error.with_traceback(None), is_last=_peak_bytes() > peak_allowed)
    return Reply(value=value, is_last=_peak_bytes() > peak_allowed)


def leave_stopping_to_the_worker() -> None:
    """systemd and Ctrl-C signal every process, but the worker still has requests to finish."""
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if number := getattr(signal, name, None):
            # Unlike SIG_IGN, a handler is not passed on to a program that a job starts.
            signal.signal(number, lambda *_: None)


def serve_jobs(jobs: IO[bytes], replies: IO[bytes], catalogue: Catalogue) -> None:
    """Until the worker closes the line."""
    # Standard output is the log, and a library may print.
    sys.stdout = open(os.devnull, "w")  # noqa: SIM115  (for the life of the process)
    os.dup2(sys.stdout.fileno(), 1)
    peak_allowed = _peak_bytes() + _GROWTH_BYTES
    while True:
        try:
            job = pickle.load(jobs)
        except EOFError:
            return
        try:
            reply = pickle.dumps(_reply(job, catalogue, peak_allowed))
        except Exception:
            failure = JobFailedError(traceback.format_exc())
            reply = pickle.dumps(Reply(error=failure, is_last=True))
        del job
        replies.write(reply)
        replies.flush()
        del reply


def serve_standard_streams() -> None:
    """The whole life of a new interpreter."""
    leave_stopping_to_the_worker()
    with open(os.dup(1), "wb") as replies:
        serve_jobs(sys.stdin.buffer, replies, pickle.load(sys.stdin.buffer))
