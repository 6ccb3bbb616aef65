"""Prometheus metrics. Every label value comes from our own code, never from a caller."""

import functools
import os
from bisect import bisect_right
from collections.abc import Callable, Iterable
from typing import TypeAlias

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest, values
from prometheus_client.multiprocess import MultiProcessCollector

METRICS_FOLDER = "PROMETHEUS_MULTIPROC_DIR"
METRICS_MEDIA_TYPE = "text/plain; version=0.0.4"
_SECONDS = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30)
_CASES = (1, 10, 100, 1000, 10_000, 50_000)

# A case's family, verdict and governing mode.
Outcome: TypeAlias = tuple[str, str, str | None]


class _Histogram(Histogram):
    def observe_all(self, amounts: Iterable[float]) -> None:
        """With one write for each bucket, where `observe` takes two for each amount."""
        rising, counted = sorted(amounts), 0
        self._sum.inc(sum(rising))
        for bound, bucket in zip(self._upper_bounds, self._buckets, strict=True):
            if (within := bisect_right(rising, bound)) > counted:
                bucket.inc(within - counted)
                if (counted := within) == len(rising):
                    return


class Metrics:
    def __init__(self) -> None:
        # The library chooses between memory and shared files on import, which may be too early.
        values.ValueClass = values.get_value_class()  # type: ignore[no-untyped-call]
        self._registry = CollectorRegistry()
        own: CollectorRegistry | None = self._registry
        if METRICS_FOLDER in os.environ:
            MultiProcessCollector(self._registry)  # type: ignore[no-untyped-call]
            own = None
        requests = Counter(
            "anchorcheck_requests",
            "Answered requests.",
            ["method", "route", "status"],
            registry=own,
        )
        durations = _Histogram(
            "anchorcheck_request_duration_seconds",
            "From a request's headers to the end of its answer.",
            ["method", "route"],
            buckets=_SECONDS,
            registry=own,
        )
        verdicts = Counter(
            "anchorcheck_verdicts",
            "Calculated cases, single or in a batch.",
            ["family", "verdict", "governing_mode"],
            registry=own,
        )
        batches = Histogram(
            "anchorcheck_batch_cases", "Cases in a batch.", ["route"], buckets=_CASES, registry=own
        )
        starts = Counter(
            "anchorcheck_worker_starts", "Workers started, replacements included.", registry=own
        )
        starts.inc()
        self.in_queue = Gauge(
            "anchorcheck_queue_requests",
            "Requests whose long work waits or runs.",
            registry=own,
            multiprocess_mode="livesum",
        )
        self.count_dropped_line = Counter(
            "anchorcheck_log_lines_dropped", "Log lines that found no reader.", registry=own
        ).inc
        # labels() costs more than the counting, so each child is looked up once.
        self._requests: Callable[..., Counter] = functools.cache(requests.labels)
        self._durations: Callable[..., _Histogram] = functools.cache(durations.labels)
        self._verdicts: Callable[..., Counter] = functools.cache(verdicts.labels)
        self._batches: Callable[..., Histogram] = functools.cache(batches.labels)

    def count_requests(self, method: str, route: str, status: int, seconds: list[float]) -> None:
        self._requests(method, route, status).inc(len(seconds))
        self._durations(method, route).observe_all(seconds)

    def count_verdict(self, family: str, verdict: str, mode: str | None, cases: int = 1) -> None:
        self._verdicts(family, verdict, mode or "none").inc(cases)

    def count_batch(self, route: str, cases: int) -> None:
        self._batches(route).observe(cases)

    def exposition(self) -> bytes:
        return generate_latest(self._registry)
