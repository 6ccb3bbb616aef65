"""What a report is made of. The template lays these out, and takes every text as text."""

import re
import unicodedata
from typing import Literal, TypeAlias

import msgspec

# What the fonts inside Typst cover, less control characters and marks that stack or reorder.
_UNPRINTABLE = re.compile(
    "[^\x20-\x7e\xa0-\xac\xae-\u024f\u0386\u0388-\u038a\u038c\u038e-\u03a1\u03a3-\u03ce"
    "\u0400-\u045f\u0490\u0491\u1e00-\u1eff\u2010-\u2027\u2030\u2032\u2033\u2039\u203a\u20ac"
    "\u2116\u2122\u2190-\u2195\u2205\u2212\u2248\u2260\u2264\u2265\u2300]"
)

Role = Literal["name", "number", "prose", "wraps", "source"]


def printable(text: str) -> str:
    """A character that cannot be printed shows its code point, so that none is lost."""
    spaced = re.sub(r"[\t\n\r\xa0]+", " ", unicodedata.normalize("NFC", text))
    return _UNPRINTABLE.sub(lambda found: f"[U+{ord(found[0]):04X}]", spaced)


class _Part(msgspec.Struct, frozen=True):
    pass


class Entry(_Part, frozen=True):
    """`symbol` is Typst mathematics, here and below."""

    title: str
    symbol: str
    value: str


class Group(_Part, frozen=True):
    title: str
    entries: list[Entry]


class Column(_Part, frozen=True):
    title: str
    symbol: str = ""
    unit: str = ""
    # The other three share the width that names and numbers leave. Prose gets the most.
    role: Role = "name"


class Row(_Part, frozen=True):
    cells: list[str]
    strong: bool = False
    failing: bool = False


class Equation(_Part, frozen=True):
    """`sides` are Typst mathematics, with an equals sign between each two."""

    number: int
    title: str
    reference: str
    sides: list[str]
    unit: str
    strong: bool


class Given(_Part, frozen=True):
    symbol: str
    meaning: str
    value: str
    reference: str


class _Block(_Part, frozen=True, tag_field="kind", tag=str.lower):
    pass


class Heading(_Block, frozen=True):
    text: str
    level: int = 1


class Remark(_Block, frozen=True):
    text: str
    # It stays on the page of what follows.
    leads: bool = False


class Notes(_Block, frozen=True):
    texts: list[str]


class Groups(_Block, frozen=True):
    """In two columns."""

    left: list[Group]
    right: list[Group]
    leads: bool = False


class Table(_Block, frozen=True):
    columns: list[Column]
    rows: list[Row]


class Legend(_Block, frozen=True):
    heads: list[str]
    entries: list[Given]


class Definitions(_Block, frozen=True):
    entries: list[Entry]


class Equations(_Block, frozen=True):
    equations: list[Equation]


class Drawing(_Block, frozen=True):
    """It goes on the first page, and stands in its own place too if it had to shrink there."""

    svg: str
    caption: str


Block: TypeAlias = (
    Heading | Remark | Notes | Groups | Table | Legend | Definitions | Equations | Drawing
)


class Verdict(_Part, frozen=True):
    verdict: str
    title: str
    meaning: str
    figures: list[Entry]
    warnings: list[str]
    # What the method rests on, where nobody should take the verdict away without it.
    provisos: list[str]


class Document(_Part, frozen=True):
    language: str
    title: str
    author: str
    running_head: str
    program: str
    particulars: list[Entry]
    verdict: Verdict
    blocks: list[Block]
    basis: list[Entry]
    phrases: dict[str, str]
