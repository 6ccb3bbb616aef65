"""Bytes to projects and settings. A piece that does not fit the schema spoils no other."""

from contextlib import suppress
from typing import TypeVar

import msgspec
from msgspec.structs import replace

from anchorcheck.api.forms.batch_decoding import slots_decoder, with_finite_syntax
from anchorcheck.api.http.decoding import count_of, decoder_of, plain_data, too_deep, unreadable
from anchorcheck.api.http.limits import BodyLimits
from anchorcheck.engine.core.inputs import FieldError, Input, SchemaError
from anchorcheck.engine.core.tables.cells import TableError
from anchorcheck.engine.core.tables.delimited import decodings
from anchorcheck.engine.core.validation import validated
from anchorcheck.projects.pieces import FORMAT_VERSION, MAX_COUNT, MAX_PIECES, Piece
from anchorcheck.projects.requests import SETTINGS_VERSION, PlantSettings, StoredProject
from anchorcheck.words.language import Text

# The objects and lists are those of one piece: a mesh, and the placements of its instances.
PROJECT_LIMITS = BodyLimits(mib=128, containers=600_000)
SETTINGS_MIB = 2
# A list with no more commas than this cannot exhaust the memory before its pieces are counted.
_FEW_COMMAS = 2_000_000

_Stored = TypeVar("_Stored", bound=Input)


def as_utf8(data: bytes) -> bytes:
    """A file or a form's part, as Notepad or PowerShell saved it."""
    with suppress(TableError):
        return decodings(data)[0].encode()
    return data


def _stored(data: object, kind: type[_Stored], known_version: int) -> _Stored:
    version = data.get("format_version") if isinstance(data, dict) else None
    if isinstance(version, int) and known_version < version < 10**6:
        detail = Text(
            "Format {version} is newer than this program, which reads {known_version}.",
            "Format {version} ist neuer als dieses Programm, das Format {known_version} liest.",
        )(version=version, known_version=known_version)
        raise unreadable("out_of_range", detail, "/format_version")
    return validated(data, kind)


def decode_settings(data: bytes, pointer: str = "") -> PlantSettings:
    try:
        if len(data) > SETTINGS_MIB << 20:
            raise unreadable(
                "too_long",
                Text(
                    "Settings may have {settings_mib} MiB.",
                    "Die Einstellungen dürfen höchstens {settings_mib} MiB groß sein.",
                )(settings_mib=SETTINGS_MIB),
            )
        return _stored(plain_data(as_utf8(data)), PlantSettings, SETTINGS_VERSION)
    except SchemaError as error:
        raise SchemaError(*_within(pointer, error)) from None


def _within(pointer: str, error: SchemaError) -> list[FieldError]:
    return [replace(each, pointer=pointer + each.pointer) for each in error.errors]


def _stand_in(sent: bytes, index: int, error: SchemaError) -> Piece:
    """It keeps what tells the caller which piece this is."""
    piece = Piece(
        id=f"#{index}",
        status="unreadable",
        reason=str(SchemaError(*_within(f"/pieces/{index}", error)))[:2000],
        reason_code=error.errors[0].code,
    )
    with suppress(ValueError, RecursionError):
        fields = msgspec.json.decode(sent, type=dict[str, msgspec.Raw])
        for name in ("id", "mark"):
            with suppress(ValueError, KeyError):
                setattr(piece, name, msgspec.json.decode(fields[name], type=str)[:200])
        count = msgspec.json.decode(fields.get("count", b"1"), type=int)
        piece.count = count if 1 <= count <= MAX_COUNT else 1
    return piece


def _piece(sent: bytes, index: int) -> Piece:
    try:
        piece: Piece = decoder_of(Piece, PROJECT_LIMITS)(sent)
    except SchemaError as error:
        return _stand_in(sent, index, error)
    return piece


def _undecoded_pieces(listed: msgspec.Raw) -> list[msgspec.Raw]:
    too_many = unreadable(
        "too_long",
        Text(
            "A project holds up to {max_pieces:,} pieces.",
            "Ein Projekt darf höchstens {max_pieces} Positionen enthalten.",
        )(max_pieces=MAX_PIECES),
        "/pieces",
    )
    if bytes(memoryview(listed)[:1]) != b"[":
        raise unreadable(
            "wrong_type", Text("Expected a list.", "Erwartet wird eine Liste.")(), "/pieces"
        )
    if count_of(b",", bytes(listed)) > _FEW_COMMAS:
        try:
            slots_decoder().decode(listed)
        except msgspec.ValidationError:
            raise too_many from None
    if len(pieces := msgspec.json.decode(listed, type=list[msgspec.Raw])) > MAX_PIECES:
        raise too_many
    return pieces


def _taken_apart(body: bytes) -> tuple[bytes, list[msgspec.Raw]]:
    """The project without its pieces, and those. What is flawed as a whole stays whole."""
    if b"NaN" in body or b"Infinity" in body:
        body = with_finite_syntax(body)
    try:
        fields = msgspec.json.decode(body, type=dict[str, msgspec.Raw])
        pieces = _undecoded_pieces(fields["pieces"])
    except RecursionError:
        raise too_deep() from None
    except (msgspec.DecodeError, UnicodeError, KeyError):
        return body, []
    colons = sum(1 + count_of(b":", bytes(value)) for value in fields.values())
    if count_of(b":", body) > colons and fields.keys() <= set(StoredProject.__struct_fields__):
        raise unreadable(
            "duplicate_field",
            Text(
                "A field of the project is given more than once.",
                "Ein Feld des Projekts ist mehrfach angegeben.",
            )(),
        )
    return msgspec.json.encode({**fields, "pieces": []}), pieces


def decode_project(body: bytes) -> StoredProject:
    rest, pieces = _taken_apart(body)
    project = _stored(plain_data(rest, PROJECT_LIMITS), StoredProject, FORMAT_VERSION)
    project.pieces += [_piece(bytes(sent), index) for index, sent in enumerate(pieces)]
    return project
