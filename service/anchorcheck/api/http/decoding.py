"""Bytes to structs: quickly for a sound request, and with every cause named for a flawed one."""

import functools
import json
from collections import Counter
from collections.abc import Callable
from types import GenericAlias
from typing import Any, Generic, TypeVar, cast
from urllib.parse import parse_qsl

import msgspec
import numpy as np

from anchorcheck.api.http.limits import MAX_NESTING, MAX_PARAMETER_BYTES, USUAL_LIMITS, BodyLimits
from anchorcheck.engine.core.inputs import FieldError, SchemaError, quoted
from anchorcheck.engine.core.validation import child_pointer, validated
from anchorcheck.words.language import Text

_Struct = TypeVar("_Struct")
_SHORT_QUERY_BYTES = 64
# `in` finds a number in bytes much sooner than it finds bytes.
_BACKSLASH = ord("\\")
_encode = msgspec.json.Encoder().encode


def unreadable(code: str, detail: str, pointer: str = "") -> SchemaError:
    return SchemaError(FieldError(pointer, code, detail))


def too_deep() -> SchemaError:
    return unreadable(
        "too_deep",
        Text(
            "The body is nested deeper than {max_nesting} levels.",
            "Die Anfrage ist tiefer als {max_nesting} Ebenen verschachtelt.",
        )(max_nesting=MAX_NESTING),
    )


class _Object(dict[str, Any]):
    """A JSON object that remembers a name given twice."""

    repeated: str | None = None

    @classmethod
    def of(cls, pairs: list[tuple[str, Any]]) -> "_Object":
        made = cls(pairs)
        if len(made) < len(pairs):
            made.repeated = Counter(name for name, _ in pairs).most_common(1)[0][0]
        return made


def _check_structure(value: object, pointer: str, depth: int) -> None:
    if depth > MAX_NESTING:
        raise too_deep()
    if isinstance(value, _Object) and value.repeated is not None:
        detail = Text("{repeated} is given more than once.", "{repeated} ist mehrfach angegeben.")(
            repeated=quoted(value.repeated)
        )
        raise unreadable("duplicate_field", detail, child_pointer(pointer, value.repeated))
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            if item and isinstance(item, dict | list):
                _check_structure(item, child_pointer(pointer, key), depth + 1)


def count_of(byte: bytes, document: bytes) -> int:
    if len(document) < 4096:
        return document.count(byte)
    return int(np.count_nonzero(np.frombuffer(document, np.uint8) == ord(byte)))


def _check_containers(body: bytes, limit: int) -> None:
    """Before any decoding: an empty list takes 3 bytes in the body, and 60 in memory."""
    if len(body) <= limit or count_of(b"{", body) + count_of(b"[", body) <= limit:
        return
    try:
        msgspec.json.decode(body, type=msgspec.Raw)
    except RecursionError:
        raise too_deep() from None
    except ValueError:
        pass
    raise unreadable(
        "too_complex",
        Text(
            "The body has more than {limit} objects and lists.",
            "Die Anfrage enthält mehr als {limit} Objekte und Listen.",
        )(limit=limit),
    )


def plain_data(body: bytes, limits: BodyLimits = USUAL_LIMITS) -> object:
    """Unlike msgspec, Python's parser reads NaN and 1e999, so their fields can be named."""
    _check_containers(body, limits.containers)
    try:
        data = json.loads(body.decode(), object_pairs_hook=_Object.of)
    except UnicodeDecodeError as error:
        detail = Text(
            "Byte {start} is not valid UTF-8. Send UTF-8, or name the charset: "
            "Content-Type: application/json; charset=windows-1252.",
            "Byte {start} ist kein gültiges UTF-8. UTF-8 senden oder den Zeichensatz "
            "nennen: Content-Type: application/json; charset=windows-1252.",
        )(start=error.start)
        raise unreadable("bad_encoding", detail) from None
    except json.JSONDecodeError as error:
        cause = Text(
            "{msg}: line {lineno}, column {colno}",
            "Fehler in Zeile {lineno}, Spalte {colno} (Meldung des Parsers: {msg})",
        )(msg=error.msg, lineno=error.lineno, colno=error.colno)
        detail = (
            Text(
                "The body is not valid JSON. {cause}.",
                "Die Anfrage ist kein gültiges JSON. {cause}.",
            )(cause=cause)
            if body.strip()
            else Text("The body is empty.", "Die Anfrage ist leer.")()
        )
        raise unreadable("malformed_json", detail) from None
    except ValueError:
        raise unreadable(
            "malformed_json",
            Text("A number has thousands of digits.", "Eine Zahl hat Tausende von Ziffern.")(),
        ) from None
    except RecursionError:
        raise too_deep() from None
    _check_structure(data, "", 1)
    return data


def _lost_nothing(document: bytes, decoded: object) -> bool:
    """msgspec keeps the last of two equal names in silence; the count of values shows it."""
    if _BACKSLASH in document and (b"\\u003a" in document or b"\\u003A" in document):
        # An escaped colon comes back as a plain one, and would make up for a lost value.
        return False
    again = _encode(decoded)
    missing = count_of(b":", document) - count_of(b":", again)
    return missing == 0 or missing == document.count(b"null") - again.count(b"null")


def _if_sound(decoder: msgspec.json.Decoder[_Struct], document: bytes) -> _Struct | None:
    try:
        decoded = decoder.decode(document)
    except (ValueError, RecursionError):
        return None
    return decoded if _lost_nothing(document, decoded) else None


class BodyDecoder(Generic[_Struct]):
    def __init__(self, kind: type[_Struct], limits: BodyLimits = USUAL_LIMITS) -> None:
        self.kind, self.limits = kind, limits
        self._one = msgspec.json.Decoder(kind)
        self._many: msgspec.json.Decoder[list[_Struct]] = msgspec.json.Decoder(
            GenericAlias(list, kind)
        )

    def __call__(self, body: bytes) -> _Struct:
        _check_containers(body, self.limits.containers)
        return _if_sound(self._one, body) or validated(plain_data(body, self.limits), self.kind)

    def all_at_once(self, listed: bytes) -> list[_Struct] | None:
        """A JSON list of them. Much quicker than one by one, but None unless each is sound."""
        return _if_sound(self._many, listed)


# For a job, which cannot bring a decoder along.
decoder_of: Callable[[type, BodyLimits], BodyDecoder[Any]] = functools.cache(BodyDecoder)


def check_parameters(name: str, parameters: bytes) -> None:
    if len(parameters) > MAX_PARAMETER_BYTES:
        detail = Text(
            "{name} is longer than {limit} bytes.", "{name} ist länger als {limit} Bytes."
        )(name=name, limit=MAX_PARAMETER_BYTES)
        raise unreadable("too_long", detail)


def decode_query(query_string: bytes, kind: type[_Struct]) -> _Struct:
    """Callers may get the same object, and must not change it."""
    is_short = len(query_string) <= _SHORT_QUERY_BYTES
    return cast(_Struct, (_usual_query if is_short else _query)(query_string, kind))


def _query(query_string: bytes, kind: type) -> object:
    check_parameters(Text("The query", "Die Liste der URL-Parameter")(), query_string)
    pairs = parse_qsl(query_string.decode("latin-1"), keep_blank_values=True, errors="replace")
    parameters = _Object.of(pairs)
    try:
        _check_structure(parameters, "", 1)
        return validated(parameters, kind, from_text=True)
    except SchemaError as error:
        causes = [
            FieldError(
                e.pointer,
                e.code,
                Text("In the query: {detail}", "In den URL-Parametern: {detail}")(detail=e.detail),
            )
            for e in error.errors
        ]
        raise SchemaError(*causes) from None


# Such as `detail=summary`, which takes longer to read than a body does.
_usual_query = functools.lru_cache(maxsize=256)(_query)
