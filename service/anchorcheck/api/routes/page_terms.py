"""The script that gives the configurator its choices and names, from the requests and the words."""

from collections.abc import Iterator, Mapping
from types import UnionType
from typing import Annotated, Literal, get_args, get_origin

import msgspec
from msgspec import Meta, Struct, structs

from anchorcheck.engine.ballast.requests import BallastRequest
from anchorcheck.engine.bolts.requests import AnchorBoltRequest
from anchorcheck.engine.elements.requests import ElementDesignRequest
from anchorcheck.engine.ground.deep_slip.requests import DeepSlipRequest
from anchorcheck.engine.ground.load_test.requests import LoadTestRequest
from anchorcheck.engine.ground.uplift.requests import UpliftRequest
from anchorcheck.engine.lifting.method import actions
from anchorcheck.engine.stakes.requests import StakeRequest
from anchorcheck.words.language import Text
from anchorcheck.words.vocabulary import vocabulary

REQUESTS: dict[str, type[Struct] | UnionType] = {
    "elements": ElementDesignRequest,
    "stakes": StakeRequest,
    "ballast": BallastRequest,
    "bolts": AnchorBoltRequest,
    "ground": DeepSlipRequest | LoadTestRequest | UpliftRequest,
}
# What a choice stands for, to be shown beside its name.
_FIGURES = {
    "hoist": actions.DYNAMIC_FACTORS,
    "formwork": actions.ADHESION_STRESSES,
    "profile": actions.ADHESION_MULTIPLES,
}
# A whole number with no more values than this can be offered as a list.
_LONGEST_RANGE = 32


def _short_range(limits: object) -> range:
    match limits:
        case Meta(ge=int(low), le=int(high)) if high - low < _LONGEST_RANGE:
            return range(low, high + 1)
    return range(0)


def _choices(hint: object, place: str = "") -> Iterator[tuple[str, list[str]]]:
    """The values of each field that has a list of them, by `Struct.field`.

    Not from `msgspec.inspect`, which sorts them and so puts 10.9 before 4.6.
    """
    origin, parts = get_origin(hint), get_args(hint)
    if origin is Literal:
        yield place, list(map(str, parts))
    elif origin is Annotated and parts[0] is int:
        if numbers := _short_range(parts[1]):
            yield place, list(map(str, numbers))
    elif isinstance(hint, type) and issubclass(hint, Struct):
        for field in structs.fields(hint):
            yield from _choices(field.type, f"{hint.__name__}.{field.encode_name}")
    else:
        for part in parts:
            yield from _choices(part, place)


def _pairs(texts: Mapping[str, Text]) -> dict[str, list[str]]:
    return {key: [text.en, text.de] for key, text in texts.items()}


def _words(family: str) -> dict[str, dict[str, list[str]]]:
    words = vocabulary(family)
    titles = {
        kind: _pairs({key: term.text for key, term in words.section(f"{kind}s").items()})
        for kind in ("field", "phrase", "reference")
    }
    return {"name": _pairs(words.names), **titles}


def terms_script() -> bytes:
    """A JavaScript module. `web/page/vocabulary.js` reads it."""
    exports = {
        "CHOICES": dict(pair for request in REQUESTS.values() for pair in _choices(request)),
        "FIGURES": _FIGURES,
        "WORDS": {family: _words(family) for family in ("common", "projects", *REQUESTS)},
    }
    return b"".join(
        b"export const %b = %b;\n" % (name.encode(), msgspec.json.encode(value))
        for name, value in exports.items()
    )
