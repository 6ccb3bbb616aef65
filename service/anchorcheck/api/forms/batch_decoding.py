"""Splits a batch into its cases, so that each can fail on its own."""

import functools
import heapq
import re
from typing import Any, NamedTuple

import msgspec
import numpy as np

from anchorcheck.api.http.decoding import count_of, plain_data, too_deep, unreadable
from anchorcheck.api.http.limits import MAX_BATCH_CASES, USUAL_LIMITS
from anchorcheck.api.http.problems import RefusedError
from anchorcheck.engine.core.inputs import Case, InputError
from anchorcheck.engine.core.validation import validated
from anchorcheck.words.language import Text

# Two plain words are found much faster than one pattern for both.
_NOT_FINITE = (re.compile(b"NaN"), re.compile(b"Infinity"))
_USUAL_HEAD = re.compile(rb'\s*+\{\s*+(?:"id"\s*+:\s*+(?:"[^"\\]*+"|\w++)\s*+,\s*+)?"cases"\s*+:')


class _Envelope(Case, kw_only=True):
    """A batch without its cases."""

    cases: list[bool]


class _Loose(msgspec.Struct):
    """Just the two fields that are needed, whatever else is wrong."""

    id: msgspec.Raw = msgspec.field(default_factory=msgspec.Raw)
    cases: msgspec.Raw = msgspec.field(default_factory=msgspec.Raw)


class Chunk(NamedTuple):
    """Cases that follow each other: the index of the first, and their bytes in the body.

    A case that is larger than one may be has a chunk to itself.
    """

    first: int
    cases: int
    span: slice


class Split(NamedTuple):
    id: str | int | None
    cases: int
    chunks: list[Chunk]
    # Only where it had to be changed. The chunks are then places in this one.
    mended_body: bytes | None


_decode_loosely = msgspec.json.Decoder(_Loose).decode
undecoded_cases = msgspec.json.Decoder(list[msgspec.Raw]).decode
# A list with no more commas than this takes at most 130 MB as undecoded cases.
_FEW_COMMAS = 40 * MAX_BATCH_CASES
_CHUNK_BYTES = 2 << 20


@functools.cache
def slots_decoder() -> msgspec.json.Decoder[Any]:
    """Has one slot per case: a list would be built whole before its length is checked."""
    slots = [(f"case_{index}", msgspec.Raw, None) for index in range(MAX_BATCH_CASES)]
    cases = msgspec.defstruct("Cases", slots, array_like=True, forbid_unknown_fields=True, gc=False)
    return msgspec.json.Decoder(cases)


def with_finite_syntax(body: bytes) -> bytes:
    """Python's json.dumps writes NaN, which is no JSON. As 1e999 it spoils only its own case."""
    # With the escapes blanked, an even number of quotes means: outside a text.
    plain = body.replace(b"\\\\", b"__").replace(b'\\"', b"__")
    parts, view = [], memoryview(body)
    copied = counted = quotes = 0
    words = heapq.merge(*(word.finditer(plain) for word in _NOT_FINITE), key=re.Match.start)
    for number, found in enumerate(words):
        if number > 10 * MAX_BATCH_CASES:
            return body
        quotes += plain.count(b'"', counted, found.start())
        counted = found.start()
        if quotes % 2 == 0:
            parts.append(view[copied:counted])
            copied = found.end()
    return b"1e999".join([*parts, view[copied:]]) if parts else body


def _list_of_cases(body: bytes) -> tuple[bytes, msgspec.Raw]:
    try:
        return body, _decode_loosely(body).cases
    except RecursionError:
        raise too_deep() from None
    except ValueError as error:
        if (mended := with_finite_syntax(body)) is not body:
            return _list_of_cases(mended)
        if len(body) <= USUAL_LIMITS.size:
            validated(plain_data(body), _Envelope)
        raise unreadable(
            "malformed_json",
            Text(
                "The body is no batch. {error}.",
                "Die Anfrage ist kein Stapel von Fällen. Meldung des Parsers: {error}.",
            )(error=error),
        ) from None


def _place_in(body: bytes, part: msgspec.Raw) -> slice:
    """A Raw is a view into the body, so two addresses give its place without a search."""
    whole, own = (np.frombuffer(each, np.uint8).ctypes.data for each in (body, memoryview(part)))
    return slice(own - whole, own - whole + len(part))


def _cases_in(body: bytes, listed: slice) -> list[msgspec.Raw]:
    view = memoryview(body)[listed]
    pieces = (body[start : start + (1 << 20)] for start in range(0, len(body), 1 << 20))
    if len(body) < 2 * _FEW_COMMAS or sum(count_of(b",", each) for each in pieces) < _FEW_COMMAS:
        if len(cases := undecoded_cases(view)) > MAX_BATCH_CASES:
            raise msgspec.ValidationError("Too many cases")
        return cases
    slots = msgspec.structs.astuple(slots_decoder().decode(view))
    return [case for case in slots if case is not None]


def _envelope_around(body: bytes, start: int, end: int) -> _Envelope:
    """`body[start:end]` is the list of cases, if there is one."""
    if len(body) - (end - start) > USUAL_LIMITS.size:
        detail = Text(
            "Besides the list of cases, a batch may hold {mib} MiB.",
            "Außer der Liste der Fälle darf ein Stapel höchstens {mib} MiB enthalten.",
        )(mib=USUAL_LIMITS.mib)
        raise RefusedError(413, "too_large", detail)
    return validated(plain_data(body[:start] + b"[]" + body[end:] if end else body), _Envelope)


def _split(body: bytes) -> tuple[bytes, _Envelope, list[msgspec.Raw]]:
    # Where the list is plain to see, one pass is enough.
    if head := _USUAL_HEAD.match(body):
        start, end = head.end(), body.rfind(b"]") + 1
        try:
            cases = _cases_in(body, slice(start, end))
        except (ValueError, RecursionError):
            pass
        else:
            return body, _envelope_around(body, start, end), cases
    body, listed = _list_of_cases(body)
    place = _place_in(body, listed) if bytes(memoryview(listed)[:1]) == b"[" else slice(0, 0)
    envelope = _envelope_around(body, place.start, place.stop)
    try:
        return body, envelope, _cases_in(body, place)
    except msgspec.ValidationError:
        detail = Text(
            "A batch holds at most {max_batch_cases} cases.",
            "Ein Stapel darf höchstens {max_batch_cases} Fälle enthalten.",
        )(max_batch_cases=MAX_BATCH_CASES)
        raise RefusedError(413, "too_many_cases", detail, "/cases") from None


def _chunks(body: bytes, cases: list[msgspec.Raw], first: int, count: int) -> list[Chunk]:
    """Of these cases: halved until each is one case, or is small and holds none too large."""
    own = cases[first : first + count]
    span = slice(_place_in(body, own[0]).start, _place_in(body, own[-1]).stop)
    if count == 1 or (
        span.stop - span.start <= _CHUNK_BYTES and max(map(len, own)) <= USUAL_LIMITS.size
    ):
        return [Chunk(first=first, cases=count, span=span)]
    half = count // 2
    return _chunks(body, cases, first, half) + _chunks(body, cases, first + half, count - half)


def split_batch(sent: bytes, chunk_cases: int) -> Split:
    """Checks the batch as a whole, and divides its cases into chunks without decoding them."""
    body, envelope, cases = _split(sent)
    chunks = []
    for first in range(0, len(cases), chunk_cases):
        chunks += _chunks(body, cases, first, min(chunk_cases, len(cases) - first))
    return Split(
        id=envelope.id,
        cases=len(cases),
        chunks=chunks,
        mended_body=None if body is sent else body,
    )


def id_of(case: msgspec.Raw) -> str | int | None:
    """The id of a case that could not be decoded, if that at least is sound."""
    try:
        mark = bytes(_decode_loosely(case).id)
        return validated({"id": plain_data(mark)}, Case).id if len(mark) < 2000 else None
    except (InputError, ValueError, RecursionError):
        return None
