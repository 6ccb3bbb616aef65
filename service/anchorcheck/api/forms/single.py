"""A calculation, described once, becomes its POST route."""

import asyncio
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Annotated, Any, Literal, NoReturn, TypeAlias, TypeVar

import msgspec

from anchorcheck.api.http.bodies import read_body
from anchorcheck.api.http.decoding import BodyDecoder, decode_query, decoder_of
from anchorcheck.api.http.exchange import exchange_of, place_of
from anchorcheck.api.http.limits import QUICK_BODY_BYTES, USUAL_LIMITS, BodyLimits
from anchorcheck.api.operations import (
    AnyRequest,
    Example,
    HandWritten,
    Operation,
    Schema,
    encode,
    reference,
)
from anchorcheck.api.telemetry.metrics import Outcome
from anchorcheck.api.work.jobs import Job
from anchorcheck.engine.core.inputs import Case, Input, InputError, refusal
from anchorcheck.engine.core.results import BASIS_WITHOUT_CATALOGUE, Basis, Result, Summary, about
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.reports.explain import explained
from anchorcheck.words.language import Language, Text, current_language, speaking

BODY_ERRORS = (400, 413, 415, 422)

_Result = TypeVar("_Result")


class _TakesLongError(Exception):
    pass


def hand_to_queue() -> NoReturn:
    """For a `quick_run` that finds its case to be a long one."""
    raise _TakesLongError


class Options(Input, kw_only=True):
    lang: Annotated[Language, about("The language of notes, descriptions and errors.")] = "en"


class CalculationOptions(Options, kw_only=True):
    explain: Annotated[bool, about("Adds `steps`: each formula with its values.")] = False

    def answer(self, run: Callable[[], Result], family: str) -> Result:
        if self.explain:
            return explained(run, family, self.lang)
        if self.lang == current_language():
            return run()
        with speaking(self.lang):
            return run()


class DetailOptions(CalculationOptions, kw_only=True):
    detail: Annotated[
        Literal["full", "summary"],
        about("`summary` gives what a batch gives for a case: quicker, and enough for a slider."),
    ] = "full"


@dataclass(frozen=True, slots=True)
class BatchForm:
    """`run(cases, full)` gives a summary or full answer for each case, or its error."""

    run: Callable[[Sequence[Any], bool], Sequence[Summary | Result | InputError]]
    summary: type[Summary] = Summary


@dataclass(frozen=True, slots=True, kw_only=True)
class Calculation:
    """`run(case, **path_parameters)` is the engine's function."""

    path: str
    operation_id: str
    family: str
    tag: str
    summary: str
    description: str
    request: type[Case]
    response: type[Result]
    run: Callable[..., Result]
    examples: Mapping[str, Example]
    basis: Basis = BASIS_WITHOUT_CATALOGUE
    batch: BatchForm | None = None
    # Gives the batch's summary of one case, for `?detail=summary`.
    summarise: Callable[..., Summary] | None = None
    # Its largest cases take a tenth of a second or more, so it goes through the queue.
    takes_long: bool = False
    # For one with only some long cases: `run`, but it calls `hand_to_queue` for those.
    quick_run: Callable[..., Result] | None = None
    limits: BodyLimits = USUAL_LIMITS
    # Refuses a case that is past a limit which its schema cannot state, before it has to wait.
    check_limits: Callable[[Any], object] | None = None
    path_parameters: Mapping[str, Schema] = field(default_factory=dict)

    def answer_to(self, example: Example) -> Result:
        path = {name: schema["examples"][0] for name, schema in self.path_parameters.items()}
        return self.run(msgspec.convert(example.body, self.request), **path)


# Finds a calculation again in another process, to which the calculation itself cannot travel.
Finder: TypeAlias = Job[Calculation]


class Answered(msgspec.Struct):
    """What a route needs of an answer: its bytes, and what the metrics count."""

    content: bytes
    outcome: Outcome


def check_case(calculation: Calculation, kind: type, body: bytes) -> None:
    case = decoder_of(kind, calculation.limits)(body)
    if calculation.check_limits is not None:
        calculation.check_limits(case)


async def checked_and_run(request: AnyRequest, check: Job[None], job: Job[_Result]) -> _Result:
    """Only a request that is within every limit waits, and it waits as bytes."""
    place = place_of(request)
    if place.must_wait:
        await place.check(check)
    return await place.run(job)


def _answered(
    calculation: Calculation, case: Case, path: dict[str, Any], options: CalculationOptions
) -> Answered:
    result: Result | Summary
    if calculation.summarise and type(options) is DetailOptions and options.detail == "summary":
        if options.explain:
            raise refusal(
                "/explain",
                "not_applicable",
                Text("A summary has no steps.", "Eine Kurzfassung enthält keinen Rechengang.")(),
            )
        result = calculation.summarise(case, **path)
    else:
        result = options.answer(partial(calculation.run, case, **path), calculation.family)
    return Answered(encode(result), (calculation.family, result.verdict, result.governing_mode))


def _check_job(find: Finder, body: bytes, catalogue: Catalogue) -> None:
    calculation = find(catalogue)
    check_case(calculation, calculation.request, body)


def _answer_job(
    find: Finder,
    body: bytes,
    path: dict[str, Any],
    options: CalculationOptions,
    catalogue: Catalogue,
) -> Answered:
    calculation = find(catalogue)
    case = decoder_of(calculation.request, calculation.limits)(body)
    return _answered(calculation, case, path, options)


def _response(calculation: Calculation) -> type | HandWritten:
    if calculation.summarise is None or calculation.batch is None:
        return calculation.response
    kinds = calculation.response, calculation.batch.summary
    schema = {
        "description": "The first, unless `?detail=summary` asks for the second.",
        "oneOf": [reference(kind) for kind in kinds],
        "x-unless-asked": reference(calculation.response),
    }
    return HandWritten(f"{calculation.response.__name__}OrSummary", schema, kinds)


def single_operation(calculation: Calculation, find: Finder) -> Operation:
    decode = BodyDecoder(calculation.request, calculation.limits)
    query = CalculationOptions if calculation.summarise is None else DetailOptions
    on_loop = replace(calculation, run=calculation.quick_run or calculation.run)

    async def respond(request: AnyRequest) -> bytes:
        scope = request.scope
        body, path = await read_body(request, calculation.limits), scope["path_params"]
        options = decode_query(scope["query_string"], query)
        is_long, answered = calculation.takes_long or options.explain, None
        if not is_long and len(body) <= QUICK_BODY_BYTES:
            try:
                answered = _answered(on_loop, decode(body), path, options)
            except _TakesLongError:
                is_long = True
            # Answers leave together once this pass has calculated them all. Sending each at once
            # would wake the server's thread for each, which takes longer than the wait.
            await asyncio.sleep(0)
        if answered is None:
            job = partial(_answer_job, find, body, path, options)
            if is_long:
                answered = await checked_and_run(request, partial(_check_job, find, body), job)
            else:
                answered = await place_of(request).check(job)
        exchange_of(scope).outcome = answered.outcome
        return answered.content

    first_example = next(iter(calculation.examples.values()))
    return Operation(
        method="POST",
        path=calculation.path,
        operation_id=calculation.operation_id,
        tag=calculation.tag,
        summary=calculation.summary,
        description=calculation.description,
        respond=respond,
        request=calculation.request,
        response=_response(calculation),
        limits=calculation.limits,
        query=query,
        path_parameters=calculation.path_parameters,
        examples=calculation.examples,
        example_answer=lambda: calculation.answer_to(first_example),
        error_statuses=(*BODY_ERRORS, 404) if calculation.path_parameters else BODY_ERRORS,
    )
