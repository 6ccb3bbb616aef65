"""Reads a request's body as UTF-8, from whatever encoding .NET or PowerShell sent."""

import asyncio
import codecs
import io
import json
import re

from litestar.types import Receive, Scope

from anchorcheck.api.exchange import Exchange, exchange_of
from anchorcheck.api.limits import SMALL_BODY_BYTES
from anchorcheck.api.problems import RefusedError
from anchorcheck.engine.inputs import quoted

_JSON_MEDIA_TYPE = re.compile(r"\s*(application/([\w.-]+\+)?json|text/json)\s*(;|$)")
_CHARSET = re.compile(r';\s*charset\s*=\s*"?([^";\s]*)')
# Python knows further codecs that are no character sets, some of them very slow.
_KNOWN_CHARSET = re.compile(
    r"utf-?(8|(16|32)(-?[lb]e)?)|(us-)?ascii|iso-?8859-\d\d?|latin-?\d|(windows-|cp|ibm)\d{3,4}"
    r"|macintosh|koi8-[ru]|shift[-_]jis|euc-(jp|kr)|gb2312|gbk|gb18030|big5"
)


def _declared_charset(content_type: str) -> str:
    if not _JSON_MEDIA_TYPE.match(content_type):
        sent = f"not {quoted(content_type)}" if content_type else "which is missing"
        detail = f"Send JSON with the header Content-Type: application/json, {sent}."
        raise RefusedError(415, "unsupported_media_type", detail)
    declared = _CHARSET.search(content_type)
    if declared is None:
        return "utf-8"
    try:
        if _KNOWN_CHARSET.fullmatch(declared[1]):
            return codecs.lookup(declared[1]).name
    except LookupError:
        pass
    detail = f"The charset {quoted(declared[1])} is unknown. Send UTF-8."
    raise RefusedError(415, "unsupported_charset", detail)


def _as_utf8(body: bytes, declared: str) -> bytes:
    # A byte-order mark, or the zero bytes of UTF-16 and UTF-32, outrank the header.
    marked = "utf-8" if body[:2] == b'{"' else json.detect_encoding(body)
    charset = declared if marked == "utf-8" else marked
    if charset == "utf-8":
        return body
    if charset == "utf-8-sig":
        return body.removeprefix(codecs.BOM_UTF8)
    try:
        return body.decode(charset).encode()
    except UnicodeError:
        raise RefusedError(400, "bad_encoding", f"The body is not valid {charset}.") from None


def _too_large(limit: int) -> RefusedError:
    return RefusedError(413, "too_large", f"The body exceeds this route's {limit >> 20} MiB.")


def _busy() -> RefusedError:
    return RefusedError(503, "busy", "Too many large bodies are being worked on. Try again.")


async def _received(exchange: Exchange, receive: Receive, limit: int) -> bytes:
    """Only bytes that have arrived count against the budget, so announcing them blocks nobody."""
    worker, body = exchange.worker, io.BytesIO()
    with body:
        while True:
            message = await receive()
            if message["type"] != "http.request":
                raise RefusedError(400, "incomplete_body", "The connection closed within the body.")
            body.write(message.get("body", b""))
            size = body.tell()
            if size > limit:
                raise _too_large(limit)
            if size > SMALL_BODY_BYTES:
                if size - exchange.held_bytes > worker.free_bytes:
                    raise _busy()
                worker.free_bytes -= size - exchange.held_bytes
                exchange.held_bytes = size
            if not message.get("more_body"):
                return body.getvalue()


async def read_body(scope: Scope, receive: Receive, limit: int) -> bytes:
    exchange = exchange_of(scope)
    headers, worker = exchange.headers, exchange.worker
    content_type = headers.get(b"content-type", b"")
    charset = "utf-8"
    if content_type != b"application/json":
        charset = _declared_charset(content_type.decode("latin-1").lower())
    if headers.get(b"content-encoding", b"identity").lower() != b"identity":
        raise RefusedError(415, "unsupported_encoding", "Send the body uncompressed.")
    announced = headers.get(b"content-length", b"")
    if announced.isdigit():
        if len(announced) > 20 or int(announced) > limit:
            raise _too_large(limit)
        if int(announced) > max(worker.free_bytes, SMALL_BODY_BYTES):
            raise _busy()
    try:
        async with asyncio.timeout(worker.body_timeout_s):
            body = await _received(exchange, receive, limit)
    except TimeoutError:
        detail = f"The body did not arrive within {worker.body_timeout_s} s."
        raise RefusedError(408, "body_timeout", detail) from None
    return _as_utf8(body, charset)
