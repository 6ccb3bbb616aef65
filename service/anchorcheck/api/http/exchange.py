"""What the middleware and a route's handler share about one request."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import msgspec
from litestar import Request

from anchorcheck.api.http.deadlines import Deadlines
from anchorcheck.api.http.limits import SMALL_REQUEST_BYTES
from anchorcheck.api.http.turns import Turns
from anchorcheck.api.telemetry.metrics import Metrics, Outcome
from anchorcheck.api.work.queue import Place, WorkQueue
from anchorcheck.brand.model import Brand

Headers: TypeAlias = list[tuple[bytes, bytes]]
SCOPE_KEY = "anchorcheck.exchange"


@dataclass(slots=True, kw_only=True)
class Worker:
    """What all requests of one process share."""

    metrics: Metrics
    queue: WorkQueue
    body_timeout_s: float
    budget_bytes: int
    brand: Brand | None = None
    held_bytes: int = 0
    turns: Turns = field(default_factory=Turns)
    body_deadlines: Deadlines = field(init=False)

    def __post_init__(self) -> None:
        self.body_deadlines = Deadlines(self.body_timeout_s)


class Exchange(msgspec.Struct):
    worker: Worker
    request_id: str
    headers: dict[bytes, bytes]
    receive: Callable[[], Awaitable[Any]]
    # Of the body and of a large answer; they leave the worker's count once that is sent.
    held_bytes: int = 0
    body_is_read: bool = False
    body_is_late: bool = False
    is_answered: bool = False
    caller_has_left: bool = False
    # 499 is nginx's number for a caller who left before the answer.
    status: int = 499
    error_code: str | None = None
    exception: Exception | None = None
    # Of a single case, for the metrics.
    outcome: Outcome | None = None
    _place: Place | None = None
    _watch: asyncio.Task[None] | None = None

    def has_room_for(self, size: int) -> bool:
        """A small request always has, and so has one that is alone in the worker."""
        worker = self.worker
        return (
            self.held_bytes + size <= SMALL_REQUEST_BYTES
            or worker.held_bytes + size <= worker.budget_bytes
            or worker.held_bytes == self.held_bytes
        )

    def hold(self, size: int) -> None:
        self.held_bytes += size
        self.worker.held_bytes += size

    def give_up_on_body(self, route: asyncio.Task[Any]) -> None:
        self.body_is_late = True
        route.cancel()

    async def _cancel_once_left(self, route: asyncio.Task[Any]) -> None:
        while (await self.receive())["type"] != "http.disconnect":
            pass
        # The server says the same once the answer is complete.
        if not self.is_answered:
            self.caller_has_left = True
            route.cancel()

    def place(self) -> Place:
        if self._place is None:
            route = asyncio.current_task()
            assert route is not None
            self._place = self.worker.queue.place()
            self.worker.metrics.in_queue.inc()
            # The watch reads whatever the caller may still send.
            self.body_is_read = True
            self._watch = asyncio.create_task(self._cancel_once_left(route))
        return self._place

    def release(self) -> None:
        self.worker.held_bytes -= self.held_bytes
        if self._place is not None and self._watch is not None:
            self._place.leave()
            self._watch.cancel()
            self.worker.metrics.in_queue.dec()


def exchange_of(scope: Any) -> Exchange:
    exchange: Exchange = scope[SCOPE_KEY]
    return exchange


def place_of(request: Request[Any, Any, Any]) -> Place:
    """The request's place in the queue, until its answer is sent. Read the body first.

    From here on, a caller who leaves cancels the route and its jobs.
    """
    return exchange_of(request.scope).place()
