"""The one layer around all routes: request id, language, CORS, gzip, the log line and the metrics.

Litestar has a plugin for each, and together they cost more than a verification does.
"""

import asyncio
import random
import re
from time import perf_counter
from typing import Any
from urllib.parse import unquote_to_bytes

from litestar.types import ASGIApp

from anchorcheck.api.http.access import cors_headers
from anchorcheck.api.http.exchange import SCOPE_KEY, Exchange, Worker
from anchorcheck.api.http.limits import MAX_PARAMETER_BYTES
from anchorcheck.api.http.transfer import AnySend, LargeAnswer, discard_body, is_large
from anchorcheck.api.telemetry.records import Finished, Records
from anchorcheck.words.language import speaking

_is_sane_id = re.compile(rb"[\w.:=+/@|-]{1,128}").fullmatch
_METHODS = frozenset(["GET", "HEAD", "POST", "OPTIONS"])


def _asks_for_german(query: bytes) -> bool:
    """Known before the route is, so that any refusal is in the caller's language."""
    return bool(query) and b"lang=de" in unquote_to_bytes(query[:MAX_PARAMETER_BYTES]).split(b"&")


class Middleware:
    def __init__(
        self, app: ASGIApp, worker: Worker, records: Records, origins: tuple[str, ...]
    ) -> None:
        self._app, self._worker, self._records = app, worker, records
        self._origins = frozenset(origin.encode() for origin in origins)

    async def __call__(self, scope: Any, receive: Any, send: AnySend) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        started = perf_counter()
        asked = dict(scope["headers"])
        request_id = asked.get(b"x-request-id")
        if request_id is None or not _is_sane_id(request_id):
            request_id = b"%032x" % random.getrandbits(128)
        scope[SCOPE_KEY] = exchange = Exchange(self._worker, request_id.decode(), asked, receive)
        large: LargeAnswer | None = None

        async def send_answer(message: Any) -> None:
            nonlocal large
            if message["type"] == "http.response.start":
                exchange.status = message["status"]
                headers = [*message["headers"], (b"x-request-id", request_id)]
                if self._origins:
                    headers += cors_headers(self._origins, asked.get(b"origin"), scope["method"])
                if is_large(exchange.status, headers):
                    large = LargeAnswer(send, exchange, headers)
                    headers = large.headers
                message["headers"] = headers
            elif large is None:
                exchange.is_answered = True
            elif scope["method"] == "HEAD":
                exchange.is_answered, message = True, {**message, "body": b""}
            else:
                return await large.send(message)
            await send(message)

        try:
            if _asks_for_german(scope["query_string"]):
                with speaking("de"):
                    await self._app(scope, receive, send_answer)
            else:
                await self._app(scope, receive, send_answer)
        except asyncio.CancelledError:
            if not exchange.caller_has_left:
                raise
            exchange.status, exchange.error_code = 499, "caller_left"
        except Exception as error:
            # The answer has begun, so it can only break off, which leaves its JSON unreadable.
            if exchange.error_code != "answer_timeout":
                exchange.status, exchange.exception = 500, error
        finally:
            exchange.release()
            self._records.add(
                Finished(
                    request_id=exchange.request_id,
                    method=scope["method"] if scope["method"] in _METHODS else "other",
                    route=scope.get("path_template", "unmatched") or "/",
                    status=exchange.status,
                    seconds=perf_counter() - started,
                    error_code=exchange.error_code,
                    exception=exchange.exception,
                    outcome=exchange.outcome,
                )
            )
        if not exchange.body_is_read and scope["method"] == "POST":
            await discard_body(exchange)
