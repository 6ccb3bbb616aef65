"""What the processes of the queue do for a project. Bytes go in, and bytes come out."""

import pickle
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias, cast

import msgspec
from msgspec.structs import replace

from anchorcheck.api.operations import encode
from anchorcheck.api.projects.decoding import as_utf8, decode_project, decode_settings
from anchorcheck.brand.model import Brand
from anchorcheck.engine.elements.answers import Part
from anchorcheck.engine.lifting.catalogue.anchors import Catalogue
from anchorcheck.projects import ifc
from anchorcheck.projects.design import Outcome, outcome_of, piece_result, work_key
from anchorcheck.projects.exports.model import with_anchors
from anchorcheck.projects.exports.pdf import booklet_of
from anchorcheck.projects.exports.schedule import Schedule, schedule_of
from anchorcheck.projects.exports.tables import as_csv, parts_table, pieces_table
from anchorcheck.projects.exports.workbook import as_workbook
from anchorcheck.projects.files import read_file
from anchorcheck.projects.pieces import Piece
from anchorcheck.projects.requests import PlantSettings, StoredProject
from anchorcheck.reports.sheets import Booklet, booklet_parts, joined_pdf, part_pdf
from anchorcheck.words.language import Language, Text, speaking

_InOneJob: TypeAlias = Literal["xlsx", "csv", "parts_csv", "ifc", "json"]
Export: TypeAlias = _InOneJob | Literal["pdf"]

# A whole file takes longer than one piece. The model's reader has its own limit, within this.
FILE_SECONDS = ifc.DEFAULT_LIMITS.seconds + 10


@dataclass(frozen=True, slots=True, kw_only=True)
class Group:
    """The pieces that share one calculation."""

    indices: list[int]
    counts: list[int]
    # As JSON, a list.
    pieces: bytes


@dataclass(frozen=True, slots=True, kw_only=True)
class Split:
    name: str | None
    size: int
    # As JSON: the project without its pieces, and without all that a calculation does not need.
    frame: bytes
    settings: bytes
    groups: list[Group]


@dataclass(frozen=True, slots=True, kw_only=True)
class Done:
    status: str
    parts: list[Part]
    # The answer for each piece of the group, or else their pickled Outcome for an export.
    lines: list[bytes]
    outcome: bytes


@dataclass(frozen=True, slots=True, kw_only=True)
class Order:
    """What is asked of every group."""

    settings: bytes
    language: Language
    for_export: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Failure:
    code: str
    reason: Text


def read_job(path: Path, settings: bytes | None, _: Catalogue) -> bytes:
    given = decode_settings(settings, "/settings") if settings else PlantSettings()
    return encode(read_file(path, given))


def split(project: StoredProject) -> Split:
    same: dict[bytes, list[int]] = {}
    for index, piece in enumerate(project.pieces):
        same.setdefault(work_key(piece), []).append(index)
    groups = []
    for indices in same.values():
        pieces = [project.pieces[index] for index in indices]
        counts = [piece.count for piece in pieces]
        groups.append(Group(indices=indices, counts=counts, pieces=encode(pieces)))
    frame = replace(project, pieces=[])
    return Split(
        name=project.project,
        size=len(project.pieces),
        frame=encode(frame),
        settings=encode(replace(frame, materials=[], warnings=[])),
        groups=groups,
    )


def split_job(body: bytes, _: Catalogue) -> Split:
    return split(decode_project(body if body[:2] == b'{"' else as_utf8(body)))


def _pieces(group: Group) -> list[Piece]:
    return msgspec.json.decode(group.pieces, type=list[Piece])


def group_job(order: Order, group: Group, failure: Failure | None, catalogue: Catalogue) -> Done:
    """With a `failure`, it only words the answers of a calculation that has been stopped."""
    pieces, project = _pieces(group), msgspec.json.decode(order.settings, type=StoredProject)
    if order.for_export and project.options:
        project.options.suggestions = False
    with speaking(order.language):
        if failure is None:
            outcome = outcome_of(pieces[0], project, catalogue)
        else:
            outcome = Outcome(status="fail", reason=failure.reason(), reason_code=failure.code)
        pairs = zip(group.indices, pieces, strict=True)
        lines = [] if order.for_export else [encode(piece_result(*p, outcome)) for p in pairs]
    return Done(
        status=outcome.status,
        parts=outcome.parts,
        lines=lines,
        outcome=pickle.dumps(outcome) if order.for_export else b"",
    )


def _schedule(whole: Split, outcomes: Sequence[bytes], catalogue: Catalogue) -> Schedule:
    found: dict[int, tuple[Piece, Outcome]] = {}
    for group, pickled in zip(whole.groups, outcomes, strict=True):
        # Made by `group_job`, never by a caller.
        outcome = cast(Outcome, pickle.loads(pickled))
        found |= {
            i: (piece, outcome) for i, piece in zip(group.indices, _pieces(group), strict=True)
        }
    project = msgspec.json.decode(whole.frame, type=StoredProject)
    project.pieces = [found[index][0] for index in range(whole.size)]
    return schedule_of(project, [found[index][1] for index in range(whole.size)], catalogue)


@dataclass(frozen=True, slots=True, kw_only=True)
class Exporter:
    whole: Split
    # One for each of its groups.
    outcomes: list[bytes]
    language: Language
    brand: Brand | None
    model: Path | None
    # For temporary files. Its owner removes it, even where a job is killed.
    folder: Path

    def pdf_parts_job(self, catalogue: Catalogue) -> list[bytes]:
        """Each is for a `typeset_job`, and what those give is for `join_job`."""
        with speaking(self.language):
            booklet = booklet_of(_schedule(self.whole, self.outcomes, catalogue))
        return [*map(pickle.dumps, booklet_parts(booklet))]

    def job(self, export: _InOneJob, catalogue: Catalogue) -> bytes:
        with speaking(self.language):
            schedule = _schedule(self.whole, self.outcomes, catalogue)
            if export == "ifc":
                assert self.model is not None
                return with_anchors(schedule, self.model, self.folder, catalogue)
            if export == "xlsx":
                return as_workbook(schedule, self.folder)
            if export == "json":
                return encode(schedule.saved()) + b"\n"
            table = parts_table if export == "parts_csv" else pieces_table
            return as_csv(table(schedule), self.language)


def typeset_job(part: bytes, brand: Brand | None, _: Catalogue) -> bytes:
    # Made by `pdf_parts_job`, never by a caller.
    return part_pdf(cast(Booklet, pickle.loads(part)), brand)


def join_job(pdfs: list[bytes], _: Catalogue) -> bytes:
    return joined_pdf(pdfs)
