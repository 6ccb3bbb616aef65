"""Operations become Litestar's route handlers, with keys, ETags and HEAD."""

import hashlib
from collections.abc import Iterable
from typing import Any

from litestar import Request, Response
from litestar.exceptions import MethodNotAllowedException
from litestar.handlers import ASGIRouteHandler, HTTPRouteHandler
from litestar.types import ExceptionHandlersMap

from anchorcheck.api.http.access import Keys
from anchorcheck.api.http.decoding import check_parameters
from anchorcheck.api.http.exchange import exchange_of
from anchorcheck.api.http.problems import on_error
from anchorcheck.api.operations import (
    JSON,
    AnyRequest,
    AnyResponse,
    Operation,
    Responder,
    Streamed,
)

ERROR_HANDLERS: ExceptionHandlersMap = {Exception: on_error}
_JSON_TYPE = (b"content-type", JSON.encode())
_ONLY_POST = {"allow": "OPTIONS, POST"}


def _as_response(answer: AnyResponse | bytes) -> AnyResponse:
    return Response(answer, media_type=JSON) if isinstance(answer, bytes) else answer


def with_etag(respond: Responder) -> Responder:
    """For a GET whose answer is bytes. The tag is weak, so it holds for the gzipped form too."""

    async def respond_unless_known(request: AnyRequest) -> AnyResponse:
        exchange = exchange_of(request.scope)
        await exchange.worker.turns.take()
        response = _as_response(await respond(request))
        tag = f'"{hashlib.sha256(response.content).hexdigest()[:32]}"'
        known = exchange.headers.get(b"if-none-match", b"")
        # A cache must ask each time: a load from a replaced catalogue may not live on in it.
        response.headers.update({"etag": f"W/{tag}", "cache-control": "no-cache"})
        # Whatever the size, since a 304 has none and must say what its 200 says.
        response.headers["vary"] = "accept-encoding"
        if (known == b"*" or tag.encode() in known) and response.status_code in (None, 200):
            return Response(b"", status_code=304, headers=response.headers)
        return response

    return respond_unless_known


def _with_key(respond: Responder, keys: Keys) -> Responder:
    async def respond_if_known(request: AnyRequest) -> AnyResponse | bytes:
        keys.check(exchange_of(request.scope).headers.get(b"authorization", b""))
        return await respond(request)

    return respond_if_known


def _handler(path: str, responders: dict[Any, Responder]) -> HTTPRouteHandler:
    if "GET" in responders:
        # The server leaves out the body.
        responders["HEAD"] = responders["GET"]

    async def handle(request: AnyRequest) -> AnyResponse:
        return _as_response(await responders[request.method](request))

    route = HTTPRouteHandler(path.replace("}", ":str}"), http_method=[*responders], status_code=200)
    return route(handle)


async def _stream(response: Streamed, send: Any) -> None:
    first = await anext(response.pieces, b"")
    named = {"content-type": str(response.media_type), **response.headers}
    headers = [(name.encode(), value.encode()) for name, value in named.items()]
    await send({"type": "http.response.start", "status": 200, "headers": headers})
    await send({"type": "http.response.body", "body": first, "more_body": True})
    async for piece in response.pieces:
        await send({"type": "http.response.body", "body": piece, "more_body": True})
    await send({"type": "http.response.body", "body": b""})


class _PostHandler(ASGIRouteHandler):
    """Litestar would gather the error handlers from all its layers anew, in each request."""

    def resolve_exception_handlers(self) -> ExceptionHandlersMap:
        return ERROR_HANDLERS


def _post_handler(path: str, respond: Responder) -> ASGIRouteHandler:
    """Spares the busy routes Litestar's injection of parameters. It cannot take any in its path."""

    async def handle(scope: Any, receive: Any, send: Any) -> None:
        request: AnyRequest = Request(scope, receive, send)
        if scope["method"] == "POST":
            check_parameters("Content-Type", exchange_of(scope).headers.get(b"content-type", b""))
            response = await respond(request)
        elif scope["method"] == "OPTIONS":
            response = Response(b"", status_code=204, headers=_ONLY_POST)
        else:
            raise MethodNotAllowedException(headers=_ONLY_POST)
        if isinstance(response, bytes):
            headers = [(b"content-length", b"%d" % len(response)), _JSON_TYPE]
            await send({"type": "http.response.start", "status": 200, "headers": headers})
            await send({"type": "http.response.body", "body": response})
        elif isinstance(response, Streamed):
            await _stream(response, send)
        else:
            await response.to_asgi_response(None, request)(scope, receive, send)

    return _PostHandler(path, copy_scope=False)(handle)


def route_handlers(
    operations: Iterable[Operation], keys: Keys
) -> list[HTTPRouteHandler | ASGIRouteHandler]:
    """One for each path: with one for each method, Litestar's `Allow` header misses some."""
    by_path: dict[str, dict[Any, Responder]] = {}
    for operation in operations:
        respond = with_etag(operation.respond) if operation.cacheable else operation.respond
        if keys and operation.needs_key:
            respond = _with_key(respond, keys)
        by_path.setdefault(operation.path, {})[operation.method] = respond
    return [
        _post_handler(path, responders["POST"])
        if [*responders] == ["POST"] and "{" not in path
        else _handler(path, responders)
        for path, responders in by_path.items()
    ]


def open_route(path: str, respond: Responder) -> HTTPRouteHandler:
    """A GET that is outside the contract and asks for no key."""
    return _handler(path, {"GET": respond})
