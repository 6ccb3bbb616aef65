"""The `/batch` form of a calculation: in chunks, between which other requests get their turn."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator, Sequence
from typing import Annotated, Any, Literal

import msgspec
from litestar import Response
from litestar.response import Stream

from anchorcheck.api.batch_decoding import id_of, split_batch
from anchorcheck.api.bodies import read_body
from anchorcheck.api.calculations import BatchForm, Calculation, Options
from anchorcheck.api.decoding import BodyDecoder, decode_query
from anchorcheck.api.exchange import exchange_of
from anchorcheck.api.limits import MAX_BATCH_BYTES, MAX_BATCH_CASES, MAX_BODY_BYTES
from anchorcheck.api.metrics import Metrics
from anchorcheck.api.operations import (
    JSON,
    AnyRequest,
    AnyResponse,
    Example,
    HandWritten,
    Operation,
    encode,
    reference,
)
from anchorcheck.api.problems import Problem, RefusedError, problem_of
from anchorcheck.engine.inputs import CallerId, InputError
from anchorcheck.engine.results import Answer, Basis, EchoedId, about
from anchorcheck.engine.texts import speaking

_SUMMARIES_PER_CHUNK = 1000
_FULL_ANSWERS_PER_CHUNK = 100


class BatchOptions(Options, kw_only=True):
    detail: Annotated[
        Literal["summary", "full"], about("`full` gives each case's whole answer.")
    ] = "summary"


class RefusedCase(Answer):
    """Stands in the place of a case that cannot be answered."""

    id: EchoedId
    error: Problem


def _decoded(raw: msgspec.Raw, decode: BodyDecoder[Any]) -> Any:
    if len(raw) > MAX_BODY_BYTES:
        return RefusedError(413, "too_large", f"A case may hold {MAX_BODY_BYTES >> 20} MiB.")
    try:
        return decode(bytes(raw))
    except InputError as error:
        return error.with_traceback(None)


class _Batch:
    def __init__(self, calculation: Calculation, form: BatchForm, basis: Basis) -> None:
        self.decode = BodyDecoder(calculation.request)
        self.run = form.run
        self.basis = basis
        self.family = calculation.family
        self.path = f"{calculation.path}/batch"

    def answers(self, raws: Sequence[msgspec.Raw], first: int, options: BatchOptions) -> list[Any]:
        cases = [_decoded(raw, self.decode) for raw in raws]
        with speaking(options.lang):
            answers: list[Any] = list(self.run(cases, options.detail == "full"))
        for index, answer in enumerate(answers):
            if isinstance(answer, InputError):
                refusal = problem_of(answer, f"/cases/{first + index}")
                answers[index] = RefusedCase(id_of(raws[index]), refusal)
        return answers

    def count(self, answers: list[Any], metrics: Metrics) -> None:
        outcomes = [(a.verdict, a.governing_mode) for a in answers if type(a) is not RefusedCase]
        for (verdict, mode), cases in Counter(outcomes).items():
            metrics.count_verdict(self.family, verdict, mode, cases)

    async def pieces(
        self,
        mark: str | int | None,
        raws: list[msgspec.Raw],
        options: BatchOptions,
        metrics: Metrics,
    ) -> AsyncIterator[bytes]:
        size = _FULL_ANSWERS_PER_CHUNK if options.detail == "full" else _SUMMARIES_PER_CHUNK
        yield b'{"id":%b,"basis":%b,"results":[' % (encode(mark), encode(self.basis))
        for first in range(0, len(raws), size):
            if first:
                await asyncio.sleep(0)
            answers = self.answers(raws[first : first + size], first, options)
            self.count(answers, metrics)
            yield (b"," if first else b"") + encode(answers)[1:-1]
        yield b"]}"

    async def respond(self, request: AnyRequest) -> AnyResponse:
        options = decode_query(request.scope["query_string"], BatchOptions)
        mark, raws = split_batch(await read_body(request.scope, request.receive, MAX_BATCH_BYTES))
        metrics = exchange_of(request.scope).worker.metrics
        metrics.count_batch(self.path, len(raws))
        pieces = self.pieces(mark, raws, options, metrics)
        # Full answers can reach hundreds of megabytes, so they are never held all at once.
        if options.detail == "full" and len(raws) > _FULL_ANSWERS_PER_CHUNK:
            return Stream(pieces, media_type=JSON)
        return Response(b"".join([piece async for piece in pieces]), media_type=JSON)


def _schemas(calculation: Calculation, form: BatchForm) -> tuple[HandWritten, HandWritten]:
    name = calculation.request.__name__.removesuffix("Request")
    cases = {
        "type": "array",
        "description": "Each as the single route takes it.",
        "items": reference(calculation.request),
        "maxItems": MAX_BATCH_CASES,
    }
    request = {
        "type": "object",
        "description": "Many cases at once.",
        "properties": {"id": msgspec.json.schema(CallerId), "cases": cases},
        "required": ["cases"],
        "additionalProperties": False,
    }
    kinds = (RefusedCase, form.summary, calculation.response)
    results = {
        "type": "array",
        "description": "In the order of the cases. Look for `error` first.",
        "items": {"oneOf": [reference(kind) for kind in kinds]},
    }
    response = {
        "type": "object",
        "description": "One result for each case.",
        "properties": {
            "id": msgspec.json.schema(EchoedId),
            "basis": reference(Basis),
            "results": results,
        },
        "required": ["id", "basis", "results"],
    }
    return (
        HandWritten(f"{name}BatchRequest", request, (calculation.request,)),
        HandWritten(f"{name}BatchResult", response, kinds),
    )


def batch_operation(calculation: Calculation, form: BatchForm) -> Operation:
    batch = _Batch(calculation, form, calculation.basis)
    request, response = _schemas(calculation, form)
    cases = [example.body for example in calculation.examples.values()]

    def example_answer() -> object:
        raws = [msgspec.Raw(encode(case)) for case in cases]
        return {"id": None, "basis": batch.basis, "results": batch.answers(raws, 0, BatchOptions())}

    return Operation(
        method="POST",
        path=batch.path,
        operation_id=f"{calculation.operation_id}_batch",
        tag=calculation.tag,
        summary=f"{calculation.summary}, for many cases",
        description=(
            f"Up to {MAX_BATCH_CASES:,} cases of `POST {calculation.path}`. A bad case gets an "
            "`error` in its place, inside a 200, and does not spoil the others."
        ),
        respond=batch.respond,
        request=request,
        response=response,
        query=BatchOptions,
        examples={"cases": Example("The single route's examples", {"cases": cases})},
        example_answer=example_answer,
        error_statuses=(400, 413, 415),
    )
