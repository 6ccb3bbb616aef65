"""Reads a body within its limits, and JSON as UTF-8, whatever .NET or PowerShell sent."""

import asyncio
import codecs
import io
import json
import re
from collections.abc import Callable
from functools import partial

from anchorcheck.api.http.exchange import Exchange, exchange_of
from anchorcheck.api.http.limits import SMALL_REQUEST_BYTES, BodyLimits
from anchorcheck.api.http.problems import RefusedError
from anchorcheck.api.operations import AnyRequest
from anchorcheck.engine.core.inputs import quoted
from anchorcheck.words.language import Text

_JSON_MEDIA_TYPE = re.compile(r"\s*(application/([\w.-]+\+)?json|text/json)\s*(;|$)")
_CHARSET = re.compile(r';\s*charset\s*=\s*"?([^";\s]*)')
# Python knows further codecs that are no character sets, some of them very slow.
_KNOWN_CHARSET = re.compile(
    r"utf-?(8|(16|32)(-?[lb]e)?)|(us-)?ascii|iso-?8859-\d\d?|latin-?\d|(windows-|cp|ibm)\d{3,4}"
    r"|macintosh|koi8-[ru]|shift[-_]jis|euc-(jp|kr)|gb2312|gbk|gb18030|big5"
)
_SLICE = 256 << 10


def _declared_charset(content_type: str) -> str:
    if not _JSON_MEDIA_TYPE.match(content_type):
        sent = (
            Text("not {content_type}", "nicht {content_type}")(content_type=quoted(content_type))
            if content_type
            else Text("which is missing", "der hier fehlt")()
        )
        detail = Text(
            "Send JSON with the header Content-Type: application/json, {sent}.",
            "JSON mit dem Header Content-Type: application/json senden, {sent}.",
        )(sent=sent)
        raise RefusedError(415, "unsupported_media_type", detail)
    declared = _CHARSET.search(content_type)
    if declared is None:
        return "utf-8"
    try:
        if _KNOWN_CHARSET.fullmatch(declared[1]):
            return codecs.lookup(declared[1]).name
    except LookupError:
        pass
    detail = Text(
        "The charset {declared} is unknown. Send UTF-8.",
        "Der Zeichensatz {declared} ist unbekannt. UTF-8 senden.",
    )(declared=quoted(declared[1]))
    raise RefusedError(415, "unsupported_charset", detail)


async def _recoded(exchange: Exchange, body: bytes, charset: str, limit: int) -> bytes:
    """In slices: as one text, a large body would take four bytes for each character."""
    slices = (body[start : start + _SLICE] for start in range(0, len(body), _SLICE))
    with io.BytesIO() as recoded:
        try:
            for text in codecs.iterdecode(slices, charset):
                recoded.write(text.encode())
                if recoded.tell() > limit:
                    raise _too_large(limit)
                if (grown := recoded.tell() - exchange.held_bytes) > 0:
                    hold(exchange, grown)
                await exchange.worker.turns.take()
        except UnicodeError:
            raise RefusedError(
                400,
                "bad_encoding",
                Text(
                    "The body is not valid {charset}.",
                    "Die Anfrage ist nicht gültig in {charset} kodiert.",
                )(charset=charset),
            ) from None
        return recoded.getvalue()


def _too_large(limit: int) -> RefusedError:
    return RefusedError(
        413,
        "too_large",
        Text(
            "The body exceeds this route's {limit} MiB.",
            "Die Anfrage überschreitet die {limit} MiB dieser Route.",
        )(limit=limit >> 20),
    )


def _check_room(exchange: Exchange, size: int) -> None:
    if not exchange.has_room_for(size):
        raise RefusedError(
            503,
            "busy",
            Text(
                "Too many large requests are being worked on. Try again.",
                "Es werden gerade zu viele große Anfragen bearbeitet. Bitte erneut versuchen.",
            )(),
        )


def hold(exchange: Exchange, size: int) -> None:
    """Counts these bytes against the worker's budget until the answer is sent."""
    _check_room(exchange, size)
    exchange.hold(size)


def _check_announced(exchange: Exchange, limit: int) -> None:
    headers = exchange.headers
    if b"content-encoding" in headers and headers[b"content-encoding"].lower() != b"identity":
        raise RefusedError(
            415,
            "unsupported_encoding",
            Text("Send the body uncompressed.", "Die Anfrage unkomprimiert senden.")(),
        )
    announced = headers.get(b"content-length", b"")
    if announced.isdigit():
        if len(announced) > 20 or (size := int(announced)) > limit:
            raise _too_large(limit)
        if size > SMALL_REQUEST_BYTES:
            _check_room(exchange, size)


async def read_into(exchange: Exchange, limit: int, write: Callable[[bytes], object]) -> None:
    """Only bytes that have arrived count against the budget, so announcing them blocks nobody."""
    worker, route, size = exchange.worker, asyncio.current_task(), 0
    assert route is not None
    _check_announced(exchange, limit)
    give_up = partial(exchange.give_up_on_body, route)
    worker.body_deadlines.set(give_up)
    try:
        while not exchange.body_is_read:
            message = await exchange.receive()
            if message["type"] != "http.request":
                raise RefusedError(
                    400,
                    "incomplete_body",
                    Text(
                        "The connection closed within the body.",
                        "Die Verbindung wurde während der Übertragung getrennt.",
                    )(),
                )
            exchange.body_is_read = not message.get("more_body")
            chunk = message.get("body", b"")
            if (size := size + len(chunk)) > limit:
                raise _too_large(limit)
            hold(exchange, len(chunk))
            write(chunk)
    except asyncio.CancelledError:
        if not exchange.body_is_late or route.uncancel():
            raise
        detail = Text(
            "The body did not arrive within {body_timeout_s} s.",
            "Die Anfrage ist nicht innerhalb von {body_timeout_s} s eingetroffen.",
        )(body_timeout_s=worker.body_timeout_s)
        raise RefusedError(408, "body_timeout", detail) from None
    finally:
        worker.body_deadlines.lift(give_up)


async def read_bytes(request: AnyRequest, limits: BodyLimits) -> bytes:
    """The body as it was sent, of any media type."""
    exchange = exchange_of(request.scope)
    # Unlike a list of chunks that is joined, this never holds the body twice.
    with io.BytesIO() as body:
        await read_into(exchange, limits.size, body.write)
        whole = body.getvalue()
    await exchange.worker.turns.take()
    return whole


async def read_body(request: AnyRequest, limits: BodyLimits) -> bytes:
    """A JSON body, as UTF-8."""
    exchange = exchange_of(request.scope)
    content_type = exchange.headers.get(b"content-type", b"")
    declared = "utf-8"
    if content_type != b"application/json":
        declared = _declared_charset(content_type.decode("latin-1").lower())
    body = await read_bytes(request, limits)
    # A byte-order mark, or the zero bytes of UTF-16 and UTF-32, outrank the header.
    marked = "utf-8" if body[:2] == b'{"' else json.detect_encoding(body)
    charset = declared if marked == "utf-8" else marked
    if charset == "utf-8":
        return body
    if charset == "utf-8-sig":
        return body.removeprefix(codecs.BOM_UTF8)
    return await _recoded(exchange, body, charset, limits.size)
