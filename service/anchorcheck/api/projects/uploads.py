"""Reads a multipart form. Its file goes to disk as it arrives, and is gone with the request."""

import io
import tempfile
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from email.message import Message
from functools import partial
from pathlib import Path

from multipart import MultipartError, MultipartSegment, PushMultipartParser

from anchorcheck.api.http.bodies import read_into
from anchorcheck.api.http.decoding import unreadable
from anchorcheck.api.http.exchange import Exchange, exchange_of
from anchorcheck.api.http.limits import BodyLimits
from anchorcheck.api.http.problems import RefusedError
from anchorcheck.api.operations import FORM, AnyRequest
from anchorcheck.engine.core.inputs import quoted
from anchorcheck.engine.core.validation import child_pointer
from anchorcheck.words.language import AND, Text

FILE = "file"


@dataclass(frozen=True, slots=True, kw_only=True)
class Upload:
    # Never under the caller's name for it.
    file: Path | None
    parts: dict[str, bytes]


def _content_type(exchange: Exchange) -> Message:
    header = Message()
    header["content-type"] = exchange.headers.get(b"content-type", b"").decode("latin-1")
    return header


def is_form(request: AnyRequest) -> bool:
    return _content_type(exchange_of(request.scope)).get_content_type() == FORM


def _check_name(name: str, allowed: Collection[str], seen: Collection[str]) -> None:
    if name not in allowed:
        detail = Text(
            "{name} is unknown here. The form has {listed}.",
            "{name} ist hier unbekannt. Das Formular hat die Teile {listed}.",
        )(name=quoted(name), listed=AND().join(allowed))
        raise unreadable("unknown_field", detail, child_pointer("", name))
    if name in seen:
        raise unreadable(
            "duplicate_field",
            Text("{name} is given more than once.", "{name} ist mehrfach angegeben.")(name=name),
            f"/{name}",
        )


def _append(path: Path, content: bytes | bytearray) -> None:
    """Held open, each slow upload would take a file that the connections count on."""
    with path.open("ab") as file:
        file.write(content)


async def _read(
    exchange: Exchange, limits: BodyLimits, names: Collection[str], folder: Path
) -> Upload:
    header = _content_type(exchange)
    if header.get_content_type() != FORM:
        detail = Text(
            "Send {form}, as curl does with -F file=@building.ifc.",
            "{form} senden, wie curl mit -F file=@building.ifc.",
        )(form=FORM)
        raise RefusedError(415, "unsupported_media_type", detail)
    parts: dict[str, io.BytesIO] = {}
    path, seen = folder / "upload", set[str]()
    with PushMultipartParser(header.get_boundary("")) as parser:
        write: Callable[[bytes | bytearray], object] = partial(_append, path)

        def take(chunk: bytes) -> None:
            nonlocal write
            # To the parser, an empty chunk is the end.
            for event in parser.parse(chunk) if chunk else ():
                if isinstance(event, MultipartSegment):
                    _check_name(name := event.name or "", names, seen)
                    seen.add(name)
                    if name == FILE:
                        path.touch()
                        write = partial(_append, path)
                    else:
                        write = parts.setdefault(name, io.BytesIO()).write
                elif event:
                    write(event)

        # The file counts against the worker's budget, which so bounds the disk too.
        await read_into(exchange, limits.size, take)
    contents = {name: part.getvalue() for name, part in parts.items()}
    return Upload(file=path if FILE in seen else None, parts=contents)


def _no_room() -> RefusedError:
    detail = Text(
        "The service has no room for temporary files. Its operator must give it a TMPDIR.",
        "Der Dienst hat keinen Speicherplatz für die Datei. Der Betreiber muss ein "
        "TMPDIR einrichten.",
    )()
    return RefusedError(503, "no_temporary_folder", detail)


def _new_folder() -> tempfile.TemporaryDirectory[str]:
    # /dev/shm stays writable in a container whose root is read-only.
    for parent in (None, "/dev/shm"):
        with suppress(OSError):
            return tempfile.TemporaryDirectory(
                prefix="anchorcheck-", dir=parent, ignore_cleanup_errors=True
            )
    raise _no_room()


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with _new_folder() as folder:
        yield Path(folder)


async def read_form(
    request: AnyRequest, limits: BodyLimits, names: Collection[str], folder: Path
) -> Upload:
    try:
        return await _read(exchange_of(request.scope), limits, names, folder)
    except MultipartError as error:
        raise unreadable(
            "malformed_form",
            Text(
                "The form is not valid: {error}.",
                "Das Formular ist ungültig. Meldung des Parsers: {error}.",
            )(error=error),
        ) from None
    except OSError:
        raise _no_room() from None
