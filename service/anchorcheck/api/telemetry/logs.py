"""Log lines on standard output: JSON, or text on a terminal."""

import functools
import json
import logging
import sys
import time
from collections.abc import Callable
from typing import Any, TypeAlias

import msgspec
import structlog
from structlog.typing import EventDict

from anchorcheck.api.settings import Settings
from anchorcheck.api.telemetry.output import standard_output

_Render: TypeAlias = Callable[[EventDict], bytes]

_encode = msgspec.json.Encoder(enc_hook=repr).encode
_LEVELS = logging.getLevelNamesMapping()


def _json_line(event: EventDict) -> bytes:
    try:
        return _encode(event)
    except UnicodeEncodeError:
        # Half a surrogate pair, in the message of an exception.
        return json.dumps(event, default=repr).encode()


def _renderer(log_format: str) -> _Render:
    if log_format == "json" or (log_format == "auto" and not sys.stdout.isatty()):
        return _json_line
    # Plain traces: the decorated ones print local variables, and with them bodies and keys.
    console = structlog.dev.ConsoleRenderer(
        colors=sys.stdout.isatty() and sys.platform != "win32",
        sort_keys=False,
        pad_event_to=0,
        exception_formatter=structlog.dev.plain_traceback,
    )
    return lambda event: console(None, "", event).encode(errors="backslashreplace")


@functools.lru_cache(maxsize=1)
def _second(seconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%S", time.gmtime(seconds))


def timestamp() -> str:
    seconds, microseconds = divmod(time.time_ns() // 1000, 1_000_000)
    return f"{_second(seconds)}.{microseconds:06}Z"


class Log:
    """Every line of a process, ours and the libraries', goes through `write`.

    structlog renders it. Its bound loggers would take a tenth of the time of a verification.
    """

    def __init__(self, log_format: str, log_level: str) -> None:
        self._render, self.output = _renderer(log_format), standard_output()
        least = _LEVELS[log_level.upper()]
        self._levels = {name.lower() for name, number in _LEVELS.items() if number >= least}
        self.output.on_recovery = lambda count: self.warning(
            f"{count} log lines were dropped, since nobody read standard output."
        )

    def write(
        self, level: str, event: EventDict, error: BaseException | None = None, at: str = ""
    ) -> None:
        if level not in self._levels:
            return
        event["level"], event["timestamp"] = level, at or timestamp()
        if error is not None:
            event = structlog.processors.format_exc_info(None, level, {**event, "exc_info": error})
        self.output.write(self._render(event))

    def warning(self, text: str) -> None:
        self.write("warning", {"event": text})


class _Handler(logging.Handler):
    def __init__(self, log_format: str) -> None:
        super().__init__()
        self._log = Log(log_format, "debug")

    def emit(self, record: logging.LogRecord) -> None:
        error = record.exc_info[1] if record.exc_info else None
        self._log.write(record.levelname.lower(), {"event": record.getMessage()}, error)


def standard_logging(settings: Settings) -> dict[str, Any]:
    """A `dictConfig` that gives Granian's and asyncio's lines the form of ours."""
    return {
        "formatters": {},
        "handlers": {"stdout": {"()": _Handler, "log_format": settings.log_format}},
        "loggers": {},
        "root": {"handlers": ["stdout"], "level": "WARNING"},
    }
