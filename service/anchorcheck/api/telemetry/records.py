"""The log line and the counts of each answered request."""

import asyncio

import msgspec

from anchorcheck.api.telemetry.logs import Log, timestamp
from anchorcheck.api.telemetry.metrics import Metrics, Outcome


class Finished(msgspec.Struct, kw_only=True):
    request_id: str
    method: str
    route: str
    status: int
    seconds: float
    error_code: str | None
    exception: Exception | None
    outcome: Outcome | None


class Records:
    """Those of one pass of the event loop are written together, which is cheaper under load."""

    def __init__(self, log: Log, metrics: Metrics) -> None:
        self._log, self._metrics = log, metrics
        self._waiting: list[Finished] = []

    def add(self, request: Finished) -> None:
        if not self._waiting:
            asyncio.get_running_loop().call_soon(self.write)
        self._waiting.append(request)

    def write(self) -> None:
        requests, self._waiting = self._waiting, []
        self._write_lines(requests)
        self._count(requests)

    def _write_lines(self, requests: list[Finished]) -> None:
        now = timestamp()
        for each in requests:
            line: dict[str, object] = {
                "request_id": each.request_id,
                "method": each.method,
                "route": each.route,
                "status": each.status,
                "duration_ms": round(each.seconds * 1e6) / 1000,
            }
            if each.error_code is not None:
                line["error_code"] = each.error_code
            line["event"] = "request"
            level = "info" if each.exception is None else "error"
            self._log.write(level, line, each.exception, now)

    def _count(self, requests: list[Finished]) -> None:
        durations: dict[tuple[str, str, int], list[float]] = {}
        outcomes: dict[Outcome, int] = {}
        for each in requests:
            durations.setdefault((each.method, each.route, each.status), []).append(each.seconds)
            if each.outcome is not None:
                outcomes[each.outcome] = outcomes.get(each.outcome, 0) + 1
        for kind, seconds in durations.items():
            self._metrics.count_requests(*kind, seconds)
        for outcome, count in outcomes.items():
            self._metrics.count_verdict(*outcome, count)
