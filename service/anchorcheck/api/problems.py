"""Every error leaves as an RFC 9457 problem, and this is the one place that builds them."""

from collections.abc import Sequence
from typing import Annotated

import msgspec
from litestar import Response
from litestar.exceptions import HTTPException

from anchorcheck.engine.inputs import FieldError, InputError, SchemaError
from anchorcheck.engine.results import Answer, about

PROBLEM_MEDIA_TYPE = "application/problem+json"
# The last part of `type`, and the title.
PROBLEM_KINDS = {
    400: ("invalid-request", "The request does not fit the schema"),
    404: ("not-found", "Not found"),
    405: ("method-not-allowed", "Method not allowed"),
    413: ("too-large", "The request is too large"),
    415: ("unsupported-media-type", "The body is not in a supported format"),
    422: ("contradictory-request", "The request contradicts itself"),
    500: ("internal-error", "An unexpected error"),
}


class Problem(Answer):
    """An error, to RFC 9457. A design that does not hold is no error: its verdict is `fail`."""

    type: Annotated[str, about("A URN for the kind of problem.")]
    title: Annotated[str, about("The kind of problem, for people.")]
    status: Annotated[int, about("The HTTP status.")]
    detail: Annotated[str, about("All the causes in one text.")]
    errors: Annotated[list[FieldError], about("Each field and cause, up to 20.")]


class RefusedError(InputError):
    """A refusal with a status of its own."""

    def __init__(self, status: int, code: str, detail: str, pointer: str = "") -> None:
        super().__init__(FieldError(pointer, code, detail))
        self.status = status


def problem(status: int, errors: Sequence[FieldError]) -> Problem:
    name, title = PROBLEM_KINDS[status]
    detail = str(InputError(*errors))
    return Problem(f"urn:anchorcheck:problem:{name}", title, status, detail, list(errors))


def problem_of(error: InputError, within: str = "") -> Problem:
    """`within` is the pointer to the case, where it is part of a batch."""
    status = 400 if isinstance(error, SchemaError) else 422
    errors = [FieldError(within + each.pointer, each.code, each.detail) for each in error.errors]
    return problem(error.status if isinstance(error, RefusedError) else status, errors)


def problem_response(found: Problem, headers: dict[str, str] | None = None) -> Response[bytes]:
    body = msgspec.json.encode(found)
    return Response(body, status_code=found.status, media_type=PROBLEM_MEDIA_TYPE, headers=headers)


def on_input_error(_: object, error: InputError) -> Response[bytes]:
    return problem_response(problem_of(error))


def on_routing_error(_: object, error: HTTPException) -> Response[bytes]:
    if error.status_code == 405:
        cause = FieldError("", "method_not_allowed", "This route does not take that method.")
        return problem_response(problem(405, [cause]), error.headers)
    cause = FieldError("", "unknown_route", "There is no such route; /openapi.json lists them.")
    return problem_response(problem(404, [cause]))
