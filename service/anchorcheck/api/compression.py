"""Gzip for large answers, piece by piece and off the event loop."""

import asyncio
import re
import zlib
from collections.abc import Awaitable, Callable
from typing import Any, TypeAlias

from anchorcheck.api.exchange import Headers

AnySend: TypeAlias = Callable[[Any], Awaitable[None]]

# Below this, compressing takes the worker about as long as calculating the answer did.
GZIP_FROM_BYTES = 32 << 10
_COMPRESSIBLE = re.compile(rb"text/|application/(json|javascript)|image/svg")
_CODING = re.compile(rb"(?:^|,)\s*(gzip|\*)\s*(?:;\s*q\s*=\s*([01](?:\.\d*)?)\s*)?(?=,|$)")


def is_worth_compressing(headers: Headers) -> bool:
    """A stream has no length, and only large answers are streamed."""
    found = dict(headers)
    return (
        int(found.get(b"content-length", GZIP_FROM_BYTES)) >= GZIP_FROM_BYTES
        and b"content-encoding" not in found
        and _COMPRESSIBLE.match(found.get(b"content-type", b"")) is not None
    )


def accepts_gzip(accept_encoding: bytes) -> bool:
    weights = dict(_CODING.findall(accept_encoding[:200].lower()))
    return float(weights.get(b"gzip", weights.get(b"*", b"0")) or 1) > 0


def gzip_headers(headers: Headers) -> Headers:
    kept = [header for header in headers if header[0] != b"content-length"]
    return [*kept, (b"content-encoding", b"gzip")]


def gzipping(send: AnySend) -> AnySend:
    """Takes the messages of a body."""
    packer = zlib.compressobj(1, wbits=zlib.MAX_WBITS | 16)

    def pack(piece: bytes, is_last: bool) -> bytes:
        return packer.compress(piece) + packer.flush(
            zlib.Z_FINISH if is_last else zlib.Z_SYNC_FLUSH
        )

    async def send_packed(message: Any) -> None:
        piece, is_last = message.get("body", b""), not message.get("more_body")
        await send({**message, "body": await asyncio.to_thread(pack, piece, is_last)})

    return send_packed
