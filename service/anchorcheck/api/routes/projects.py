"""Whole projects, in three stateless steps: read, design, export."""

import re
from collections.abc import AsyncIterator
from functools import partial
from pathlib import Path
from typing import Annotated, Literal

from litestar import Response
from msgspec.structs import asdict

from anchorcheck.api.forms.report import PDF
from anchorcheck.api.forms.single import BODY_ERRORS, Options
from anchorcheck.api.http.bodies import read_body
from anchorcheck.api.http.decoding import decode_query, unreadable
from anchorcheck.api.http.downloads import attachment
from anchorcheck.api.http.exchange import exchange_of, place_of
from anchorcheck.api.operations import (
    JSON,
    NDJSON,
    AnyRequest,
    AnyResponse,
    Example,
    HandWritten,
    Operation,
    Streamed,
    encode,
    reference,
)
from anchorcheck.api.projects.decoding import PROJECT_LIMITS, decode_project
from anchorcheck.api.projects.jobs import FILE_SECONDS, Export, Exporter, read_job, split_job
from anchorcheck.api.projects.running import Run
from anchorcheck.api.projects.uploads import FILE, is_form, read_form, scratch_folder
from anchorcheck.api.routes.project_examples import PIECE_LIST, PROJECT
from anchorcheck.engine.core.inputs import refusal
from anchorcheck.engine.core.results import about
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.projects.answers import PieceResult, ProjectResult, ProjectTotals
from anchorcheck.projects.design import outcome_of
from anchorcheck.projects.exports.schedule import schedule_of
from anchorcheck.projects.lists.reading import read_list
from anchorcheck.projects.requests import PlantSettings, StoredProject
from anchorcheck.projects.totals import Tally
from anchorcheck.words.language import Language, Text

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_MEDIA_TYPES = {"xlsx": XLSX, "csv": "text/csv", "pdf": PDF, "ifc": "application/x-step"}
_SHORT_BODY_BYTES = 1 << 20
_WANTS_LINES = re.compile(rb"application/x-ndjson(?!\s*;\s*q=0(\.0*)?\s*(,|$))")


class ExportOptions(Options, kw_only=True):
    format: Annotated[
        Literal["xlsx", "csv", "pdf", "ifc"],
        about("`ifc` needs the form, with the model that the project was read from."),
    ] = "xlsx"
    table: Annotated[Literal["pieces", "parts"], about("Which table a `csv` holds.")] = "pieces"


async def _read(request: AnyRequest) -> AnyResponse:
    decode_query(request.scope["query_string"], Options)
    with scratch_folder() as folder:
        upload = await read_form(request, PROJECT_LIMITS, (FILE, "settings"), folder)
        if upload.file is None:
            raise unreadable("missing", Text("file is required.", "file fehlt.")(), "/file")
        job = partial(read_job, upload.file, upload.parts.get("settings"))
        project = await place_of(request).run(job, FILE_SECONDS)
    exchange_of(request.scope).hold(len(project))
    return Response(project, media_type=JSON)


async def _begun(request: AnyRequest, body: bytes, language: Language) -> Run:
    place, exchange = place_of(request), exchange_of(request.scope)
    run = place.check if len(body) <= _SHORT_BODY_BYTES else place.run

    def log(fault: Exception) -> None:
        exchange.exception = fault

    whole = await run(partial(split_job, body))
    return Run(place=place, whole=whole, language=language, tally=Tally(), on_fault=log)


async def _lines(run: Run, catalogue: Catalogue) -> AsyncIterator[bytes]:
    async for answers in run.answers():
        yield b"\n".join([*answers.values(), b""])
    yield encode(run.tally.totals(catalogue)) + b"\n"


async def _design(catalogue: Catalogue, request: AnyRequest) -> AnyResponse:
    exchange, body = exchange_of(request.scope), await read_body(request, PROJECT_LIMITS)
    run = await _begun(request, body, decode_query(request.scope["query_string"], Options).lang)
    if _WANTS_LINES.search(exchange.headers.get(b"accept", b"").lower()):
        return Streamed(_lines(run, catalogue), NDJSON)
    pieces: dict[int, bytes] = {}
    async for answers in run.answers():
        exchange.hold(sum(map(len, answers.values())))
        pieces |= answers
    listed = b",".join(pieces[index] for index in range(run.whole.size))
    totals = encode(run.tally.totals(catalogue))
    return Response(b'{"pieces":[%b],%b' % (listed, totals[1:]), media_type=JSON)


async def _exported(
    request: AnyRequest, options: ExportOptions, body: bytes, model: Path | None, folder: Path
) -> AnyResponse:
    exchange, run = exchange_of(request.scope), await _begun(request, body, options.lang)
    if options.format == "ifc" and model is None:
        detail = Text(
            "An IFC export needs the model. Send a form with the parts project and file.",
            "Der IFC-Export benötigt das Modell. Ein Formular mit den Teilen project und "
            "file senden.",
        )()
        raise refusal("/file", "missing", detail)
    if options.table == "parts" and options.format != "csv":
        raise refusal(
            "/table",
            "not_applicable",
            Text("table applies only to format=csv.", "table gilt nur für format=csv.")(),
        )
    exporter = Exporter(
        whole=run.whole,
        outcomes=await run.outcomes(lambda _, done: exchange.hold(len(done.outcome))),
        language=options.lang,
        brand=exchange.worker.brand,
        model=model,
        folder=folder,
    )
    export: Export = "parts_csv" if options.table == "parts" else options.format
    content = await run.file(exporter, export, exchange.hold)
    exchange.hold(len(content))
    title = f"{run.whole.name or 'project'} {'parts' if export == 'parts_csv' else 'anchors'}"
    headers = {
        "content-disposition": attachment(title, f".{options.format}"),
        "content-language": options.lang,
    }
    return Response(content, media_type=_MEDIA_TYPES[options.format], headers=headers)


async def _export(request: AnyRequest) -> AnyResponse:
    options = decode_query(request.scope["query_string"], ExportOptions)
    with scratch_folder() as folder:
        if not is_form(request):
            body = await read_body(request, PROJECT_LIMITS)
            return await _exported(request, options, body, None, folder)
        upload = await read_form(request, PROJECT_LIMITS, ("project", FILE), folder)
        if "project" not in upload.parts:
            raise unreadable(
                "missing", Text("project is required.", "project fehlt.")(), "/project"
            )
        return await _exported(request, options, upload.parts["project"], upload.file, folder)


def _designed_example(catalogue: Catalogue) -> ProjectResult:
    project = decode_project(encode(PROJECT))
    outcomes = [outcome_of(piece, project, catalogue) for piece in project.pieces]
    schedule = schedule_of(project, outcomes, catalogue)
    return ProjectResult(pieces=[e.answer for e in schedule.entries], **asdict(schedule.totals))


def _form(name: str, file: str, part: str, kind: type, required: str) -> HandWritten:
    schema = {
        "description": f"A form. Its `{part}` is JSON, as a field or as a file.",
        "type": "object",
        "properties": {
            FILE: {"type": "string", "format": "binary", "description": file},
            part: reference(kind),
        },
        "required": [required],
        "additionalProperties": False,
    }
    return HandWritten(name, schema, (kind,))


_FILE = HandWritten(
    "ExportedFile", {"type": "string", "format": "binary", "description": "A file to save."}, ()
)
_LINE = HandWritten(
    "ProjectLine",
    {
        "description": "One line. Pieces come as they are done. Without totals, it broke off.",
        "oneOf": [reference(PieceResult), reference(ProjectTotals)],
    },
    (PieceResult, ProjectTotals),
)


def operations(catalogue: Catalogue) -> list[Operation]:
    on_projects = partial(
        Operation, method="POST", tag="Projects", limits=PROJECT_LIMITS, error_statuses=BODY_ERRORS
    )
    examples = {
        "pieces": Example("A wall to design, a beam with its anchors, and a third", PROJECT)
    }
    return [
        on_projects(
            path="/projects/read",
            operation_id="read_project",
            summary="Read the pieces of an IFC model or a piece list",
            description=(
                "Without `settings`, a model gives its materials, and its pieces are "
                "`needs_material`. A piece that cannot be read says why, and spoils no other. A "
                "model is refused with `ifc_not_installed`, `not_a_model`, `unsupported_schema`, "
                "`truncated_file`, `dangling_reference`, `damaged_file`, `no_length_unit`, "
                "`file_too_large`, `too_many_pieces` or `model_too_slow`."
            ),
            query=Options,
            respond=_read,
            form=_form(
                "ProjectUpload",
                "IFC, zipped IFC, CSV or xlsx. The content tells which.",
                "settings",
                PlantSettings,
                required=FILE,
            ),
            response=StoredProject,
            examples={"list": Example("A piece list", {FILE: PIECE_LIST})},
            example_answer=lambda: PlantSettings().applied_to(read_list(PIECE_LIST.encode())),
        ),
        on_projects(
            path="/projects/design",
            operation_id="design_project",
            summary="Design the anchors of every piece",
            description=(
                "Designs each `ready` piece as `POST /elements/design` does, or verifies its own "
                f"`anchors`. A bad piece spoils no other. With `Accept: {NDJSON}`, each piece is "
                "a line as soon as it is done, and closing the connection ends the work."
            ),
            respond=partial(_design, catalogue),
            request=StoredProject,
            response=ProjectResult,
            other_responses={NDJSON: _LINE},
            query=Options,
            examples=examples,
            example_answer=partial(_designed_example, catalogue),
        ),
        on_projects(
            path="/projects/export",
            operation_id="export_project",
            summary="Export the schedule, the sheets for the plant, or the model with its anchors",
            description=(
                "Takes what `POST /projects/design` takes, best with each piece's `anchors` from "
                "its answer. Those are verified again, and a piece without any is designed."
            ),
            respond=_export,
            request=StoredProject,
            form=_form(
                "ExportUpload",
                "The model, for `ifc`.",
                "project",
                StoredProject,
                required="project",
            ),
            response=_FILE,
            response_media_type=XLSX,
            other_responses={name: _FILE for name in _MEDIA_TYPES.values() if name != XLSX},
            query=ExportOptions,
            examples=examples,
        ),
    ]
