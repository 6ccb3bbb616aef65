"""One description of a route, from which both its handler and its contract are made."""

from collections.abc import Awaitable, Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import msgspec
from litestar import Request, Response
from litestar.handlers import HTTPRouteHandler

from anchorcheck.engine.inputs import Input

JSON = "application/json"

AnyRequest: TypeAlias = Request[Any, Any, Any]
AnyResponse: TypeAlias = Response[Any]
Responder: TypeAlias = Callable[[AnyRequest], Awaitable[AnyResponse]]
Schema: TypeAlias = dict[str, Any]

encode = msgspec.json.Encoder().encode


class NoQuery(Input):
    """A route that takes no query parameters refuses them."""


@dataclass(frozen=True, slots=True)
class Example:
    summary: str
    body: Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class HandWritten:
    """A named schema that no struct expresses. `$ref`s in it point at the structs in `uses`."""

    name: str
    schema: Schema
    uses: tuple[type, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Operation:
    method: Literal["GET", "POST"]
    path: str
    operation_id: str
    tag: str
    summary: str
    description: str
    respond: Responder
    response: type | HandWritten
    response_media_type: str = JSON
    request: type | HandWritten | None = None
    query: type[Input] = NoQuery
    path_parameters: Mapping[str, Schema] = field(default_factory=dict)
    examples: Mapping[str, Example] = field(default_factory=dict)
    # Calculates the answer to the first example, for the contract.
    example_answer: Callable[[], object] | None = None
    error_statuses: tuple[int, ...] = ()


def route_handlers(operations: Iterable[Operation]) -> list[HTTPRouteHandler]:
    """One for each path: with one for each method, Litestar's `Allow` header misses some."""
    by_path: dict[str, dict[Any, Responder]] = {}
    for operation in operations:
        by_path.setdefault(operation.path, {})[operation.method] = operation.respond
    return [_handler(path, responders) for path, responders in by_path.items()]


def _handler(path: str, responders: dict[Any, Responder]) -> HTTPRouteHandler:
    async def handle(request: AnyRequest) -> AnyResponse:
        return await responders[request.method](request)

    route = HTTPRouteHandler(path.replace("}", ":str}"), http_method=[*responders], status_code=200)
    return route(handle)


def json_response(answer: object) -> AnyResponse:
    return Response(encode(answer), media_type=JSON)


def reference(kind: type) -> Schema:
    return {"$ref": f"#/components/schemas/{kind.__name__}"}
