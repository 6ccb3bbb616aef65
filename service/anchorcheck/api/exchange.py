"""What the middleware and a route's handler share about one request."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from anchorcheck.api.metrics import Metrics

Headers: TypeAlias = list[tuple[bytes, bytes]]
SCOPE_KEY = "anchorcheck.exchange"


@dataclass(slots=True)
class Worker:
    """What all requests of one process share."""

    metrics: Metrics
    body_timeout_s: float
    free_bytes: int


@dataclass(slots=True)
class Exchange:
    worker: Worker
    request_id: str
    headers: dict[bytes, bytes]
    # Taken from the worker's `free_bytes`, and given back once the answer is sent.
    held_bytes: int = 0
    # 499 is nginx's number for a caller who left before the answer.
    status: int = 499
    error_code: str | None = None
    exception: Exception | None = None


def exchange_of(scope: Any) -> Exchange:
    exchange: Exchange = scope[SCOPE_KEY]
    return exchange
