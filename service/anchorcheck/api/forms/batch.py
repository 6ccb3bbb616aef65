"""The `/batch` form of a calculation: in chunks, each of which is a job."""

from collections import Counter
from collections.abc import AsyncIterator
from functools import partial
from typing import Annotated, Any, Literal, NamedTuple

import msgspec

from anchorcheck.api.forms.batch_decoding import Chunk, Split, id_of, split_batch, undecoded_cases
from anchorcheck.api.forms.single import BatchForm, Calculation, Finder, Options
from anchorcheck.api.http.bodies import hold, read_body
from anchorcheck.api.http.decoding import BodyDecoder, decode_query, decoder_of
from anchorcheck.api.http.exchange import exchange_of, place_of
from anchorcheck.api.http.limits import BATCH_LIMITS, MAX_BATCH_CASES, QUICK_BODY_BYTES
from anchorcheck.api.http.problems import Problem, RefusedError, problem_of
from anchorcheck.api.operations import (
    JSON,
    AnyRequest,
    Example,
    HandWritten,
    Operation,
    Streamed,
    encode,
    reference,
)
from anchorcheck.engine.core.inputs import CallerId, InputError
from anchorcheck.engine.core.results import Answer, Basis, EchoedId, about
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.words.language import Text, speaking

CASES_PER_CHUNK = {"summary": 2500, "full": 200}
# So few are answered on the event loop, and never wait behind long work.
_QUICK_CASES = 8
# An answer that is sent whole can still become a problem, or be retried by a load balancer.
# Full answers reach hundreds of megabytes, though, so past these sizes the rest is streamed.
_STREAM_FROM_BYTES = {"summary": 32 << 20, "full": 1 << 20}


class BatchOptions(Options, kw_only=True):
    detail: Annotated[
        Literal["summary", "full"], about("`full` gives each case's whole answer.")
    ] = "summary"


class RefusedCase(Answer):
    """Stands in the place of a case that cannot be answered."""

    id: EchoedId
    error: Problem


class _AnsweredChunk(NamedTuple):
    """The results, between commas, and the count of cases by verdict and governing mode."""

    content: bytes
    outcomes: Counter[tuple[str, str | None]]


def _decoded(raw: msgspec.Raw, decode: BodyDecoder[Any]) -> Any:
    if len(raw) > decode.limits.size:
        return RefusedError(
            413,
            "too_large",
            Text("A case may hold {mib} MiB.", "Ein Fall darf höchstens {mib} MiB groß sein.")(
                mib=decode.limits.mib
            ),
        )
    try:
        return decode(bytes(raw))
    except InputError as error:
        return error.with_traceback(None)


def _results(
    calculation: Calculation, content: bytes, chunk: Chunk, options: BatchOptions
) -> list[Any]:
    """`content` holds the chunk's cases, between commas."""
    assert calculation.batch is not None
    decode, listed = decoder_of(calculation.request, calculation.limits), b"[%b]" % content
    cases = decode.all_at_once(listed) if chunk.cases > 1 else None
    cases = cases or [_decoded(raw, decode) for raw in undecoded_cases(listed)]
    with speaking(options.lang):
        results: list[Any] = list(calculation.batch.run(cases, options.detail == "full"))
    if refused := [index for index, each in enumerate(results) if isinstance(each, InputError)]:
        raws = undecoded_cases(listed)
        for index in refused:
            error = problem_of(results[index], f"/cases/{chunk.first + index}")
            results[index] = RefusedCase(id=id_of(raws[index]), error=error)
    return results


def _answered(results: list[Any]) -> _AnsweredChunk:
    outcomes = [(r.verdict, r.governing_mode) for r in results if type(r) is not RefusedCase]
    return _AnsweredChunk(content=encode(results)[1:-1], outcomes=Counter(outcomes))


def _split_job(body: bytes, chunk_cases: int, _: Catalogue) -> Split:
    return split_batch(body, chunk_cases)


def _chunk_job(
    find: Finder, content: bytes, chunk: Chunk, options: BatchOptions, catalogue: Catalogue
) -> _AnsweredChunk:
    return _answered(_results(find(catalogue), content, chunk, options))


async def _continued(begun: list[bytes], rest: AsyncIterator[bytes]) -> AsyncIterator[bytes]:
    while begun:
        yield begun.pop(0)
    async for piece in rest:
        yield piece


class _Batch:
    def __init__(self, calculation: Calculation, find: Finder) -> None:
        self.calculation, self.find = calculation, find
        self.path = f"{calculation.path}/batch"

    async def chunks(
        self, request: AnyRequest, body: bytes, split: Split, options: BatchOptions
    ) -> AsyncIterator[_AnsweredChunk]:
        if split.cases <= _QUICK_CASES and len(body) <= QUICK_BODY_BYTES:
            for chunk in split.chunks:
                yield _answered(_results(self.calculation, body[chunk.span], chunk, options))
            return
        job = partial(_chunk_job, self.find)
        jobs = (partial(job, body[chunk.span], chunk, options) for chunk in split.chunks)
        async for answered in place_of(request).in_order(jobs):
            yield answered

    async def pieces(self, request: AnyRequest, options: BatchOptions) -> AsyncIterator[bytes]:
        metrics, size = exchange_of(request.scope).worker.metrics, CASES_PER_CHUNK[options.detail]
        body = await read_body(request, BATCH_LIMITS)
        if len(body) <= QUICK_BODY_BYTES:
            split = split_batch(body, size)
        else:
            split = await place_of(request).check(partial(_split_job, body, size))
        body = split.mended_body or body
        metrics.count_batch(self.path, split.cases)
        yield b'{"id":%b,"basis":%b,"results":[' % (
            encode(split.id),
            encode(self.calculation.basis),
        )
        comma = b""
        async for answered in self.chunks(request, body, split, options):
            for (verdict, mode), cases in answered.outcomes.items():
                metrics.count_verdict(self.calculation.family, verdict, mode, cases)
            yield comma + answered.content
            comma = b","
        yield b"]}"

    async def respond(self, request: AnyRequest) -> Streamed | bytes:
        options = decode_query(request.scope["query_string"], BatchOptions)
        pieces, exchange = self.pieces(request, options), exchange_of(request.scope)
        gathered, size = [], 0
        async for piece in pieces:
            hold(exchange, len(piece))
            gathered.append(piece)
            size += len(piece)
            if size > _STREAM_FROM_BYTES[options.detail]:
                return Streamed(_continued(gathered, pieces), JSON)
        return b"".join(gathered)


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


def batch_operation(calculation: Calculation, find: Finder) -> Operation:
    assert calculation.batch is not None
    batch = _Batch(calculation, find)
    request, response = _schemas(calculation, calculation.batch)
    cases = [example.body for example in calculation.examples.values()]

    def example_answer() -> object:
        listed, chunk = encode(cases), Chunk(first=0, cases=len(cases), span=slice(1, -1))
        results = _results(calculation, listed[chunk.span], chunk, BatchOptions())
        return {"id": None, "basis": calculation.basis, "results": results}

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
        limits=BATCH_LIMITS,
        query=BatchOptions,
        examples={"cases": Example("The single route's examples", {"cases": cases})},
        example_answer=example_answer,
        error_statuses=(400, 413, 415),
    )
