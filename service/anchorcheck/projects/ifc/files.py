"""A model as bytes: unpacked within its limit, and refused unless it is whole."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from anchorcheck.engine.core.inputs import InputError, refusal
from anchorcheck.words.language import Text

Source = Path | bytes

_START = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL)
_END = re.compile(rb"ENDSEC\s*;\s*END-ISO-10303-21\s*;[\s\0\x1a]*\Z")
# After `\S\`, an apostrophe is a character. Some programs double it there, and some do not.
_TEXT_OR_COMMENT = re.compile(
    rb"'(?:[^'\\]++|\\\\|\\S\\'(?![',)])|\\)*+'|/\*.*?(?:\*/|\Z)", re.DOTALL
)
_DEFINITION = re.compile(rb"#(\d{1,18})\s*=")
_MENTION = re.compile(rb"#(\d{1,18})")
# A list of references with something else among them, which the parser drops in silence.
_MIXED_LIST = re.compile(rb"[(,]\s*+\((?=[^()#]*+#)(?!\s*#\d++(?:\s*,\s*#\d++)*+\s*\))[^()]*+\)")
_HEAD_BYTES, _CHUNK_BYTES = 4096, 4 << 20
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


def file_refusal(code: str, detail: str) -> InputError:
    return refusal("/file", code, detail)


def _too_large(what: str, limit: int) -> InputError:
    detail = Text(
        "{what} more than {limit:g} MiB. Export the precast parts alone.",
        "{what} mehr als {limit:g} MiB. Nur die Fertigteile exportieren.",
    )(what=what, limit=limit / 2**20)
    return file_refusal("file_too_large", detail)


def content_of(source: Source, limit: int) -> bytes:
    if isinstance(source, Path):
        try:
            with source.open("rb") as file:
                source = file.read(limit + 1)
        except OSError as error:
            raise file_refusal(
                "unreadable_file",
                Text(
                    "It cannot be read: {strerror}.",
                    "Die Datei lässt sich nicht lesen: {strerror}.",
                )(strerror=error.strerror),
            ) from None
    if len(source) > limit:
        raise _too_large(Text("The file has", "Die Datei hat")(), limit)
    return source


def _models_in(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [
        each
        for each in archive.infolist()
        if each.filename.lower().endswith(".ifc") and not each.filename.startswith("__MACOSX/")
    ]


def is_model(source: Source) -> bool:
    """By its content: a STEP file, or an archive with an `.ifc` file in it."""
    try:
        with source.open("rb") if isinstance(source, Path) else io.BytesIO(source) as file:
            head = file.read(_HEAD_BYTES)
            if not head.startswith(b"PK"):
                return bool(_START.match(head))
            # The first entry's name tells even where the archive is cut off.
            name = head[30 : 30 + int.from_bytes(head[26:28], "little")]
            return name.lower().endswith(b".ifc") or bool(_models_in(zipfile.ZipFile(file)))
    except _ZIP_ERRORS:
        return False


def _only_model(archive: zipfile.ZipFile, limit: int) -> bytes:
    models = _models_in(archive)
    if len(models) != 1:
        detail = Text(
            "The archive holds {count} files that end in .ifc. It must hold one.",
            "Das Archiv enthält {count} Dateien mit der Endung .ifc; es muss genau eine sein.",
        )(count=len(models))
        raise file_refusal("not_a_model", detail)
    if models[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # Python unpacks the other methods without a bound.
        raise file_refusal(
            "not_a_model",
            Text(
                "An .ifczip must be packed with Deflate.",
                "Eine .ifczip-Datei muss mit Deflate gepackt sein.",
            )(),
        )
    if models[0].file_size > limit:
        raise _too_large(Text("The archive unpacks to", "Das Archiv ergibt entpackt")(), limit)
    with archive.open(models[0]) as member:
        return member.read(models[0].file_size + 1)


def unpacked(content: bytes, limit: int) -> bytes:
    if not content.startswith(b"PK"):
        return content
    try:
        return _only_model(zipfile.ZipFile(io.BytesIO(content)), limit)
    except InputError:
        raise
    except _ZIP_ERRORS:
        detail = Text(
            "The archive is damaged, cut off or encrypted. Pack or copy it again.",
            "Das Archiv ist beschädigt, unvollständig oder verschlüsselt. Erneut packen "
            "oder kopieren.",
        )()
        raise file_refusal("damaged_file", detail) from None


class StepFile:
    """The text of a model whose end is there, and all that it refers to."""

    def __init__(self, content: bytes) -> None:
        start = _START.match(content[:_HEAD_BYTES])
        if not start:
            detail = Text(
                "It is no IFC file in the STEP format, which begins with ISO-10303-21.",
                "Die Datei ist keine IFC-Datei im STEP-Format, die mit ISO-10303-21 beginnt.",
            )()
            raise file_refusal("not_a_model", detail)
        self.content, self._start = content, start[0].rindex(b"ISO-")
        self._bare = _TEXT_OR_COMMENT.sub(lambda found: b" " * len(found[0]), content)
        end = _END.match(self._bare, max(self._bare.rfind(b"ENDSEC"), 0))
        if not end:
            detail = Text(
                "The file is cut off: it does not end with END-ISO-10303-21. Copy it again.",
                "Die Datei ist unvollständig: Sie endet nicht mit END-ISO-10303-21. Erneut "
                "kopieren.",
            )()
            raise file_refusal("truncated_file", detail)
        self._end = end.start()
        self.numbers = self._checked_numbers()
        self.with_gaps = set(self._holders_of(_MIXED_LIST))

    def _holders_of(self, pattern: re.Pattern[bytes]) -> Iterator[int]:
        position = 0
        while found := pattern.search(self._bare, position):
            start = self._bare.rfind(b";", 0, found.start()) + 1
            if holder := _DEFINITION.search(self._bare, start, found.start()):
                yield int(holder[1])
            position = self._bare.index(b";", found.end())

    def _chunks(self) -> Iterator[tuple[int, int]]:
        start = 0
        while start < self._end:
            end = self._bare.find(b";", start + _CHUNK_BYTES) + 1 or self._end
            yield start, end
            start = end

    def _found(self, pattern: re.Pattern[bytes]) -> NDArray[np.int64]:
        found = (pattern.findall(self._bare, start, end) for start, end in self._chunks())
        return np.concatenate([np.fromiter(map(int, each), np.int64) for each in found])

    def _checked_numbers(self) -> NDArray[np.int64]:
        defined, times = np.unique(self._found(_DEFINITION), return_counts=True)
        if len(twice := defined[times > 1]):
            detail = Text(
                "The file defines #{twice} more than once. Export it again.",
                "Die Datei definiert #{twice} mehrfach. Erneut exportieren.",
            )(twice=twice[0])
            raise file_refusal("damaged_file", detail)
        if len(missing := np.setdiff1d(self._found(_MENTION), defined)):
            detail = Text(
                "The file refers to #{missing}, which is not in it. Entities missing in all: "
                "{count}. Export it again.",
                "Die Datei verweist auf das fehlende Objekt #{missing}. Fehlende Objekte "
                "insgesamt: {count}. Erneut exportieren.",
            )(missing=missing[0], count=len(missing))
            raise file_refusal("dangling_reference", detail)
        return defined

    def as_ascii(self) -> str:
        """The standard allows nothing else, but programs write UTF-8 and Windows-1252."""
        content = self.content[self._start :].rstrip(b"\0\x1a \t\r\n")
        if content.isascii():
            return content.decode()
        try:
            text = content.decode()
        except UnicodeDecodeError:
            text = content.decode("cp1252", "replace")
        return re.sub(
            r"[^\0-\x7f]+",
            lambda found: f"\\X2\\{found[0].encode('utf-16-be').hex().upper()}\\X0\\",
            text,
        )

    def edited(self, replaced: dict[int, str], added: list[str]) -> bytes:
        """Every other byte stays. An empty replacement removes the entity with its line."""
        newline = b"\r\n" if b"\r\n" in self.content[:_HEAD_BYTES] else b"\n"
        kept, position = [], 0
        for found in _DEFINITION.finditer(self._bare) if replaced else ():
            if (text := replaced.get(int(found[1]))) is not None:
                kept += [self.content[position : found.start()], f"{text};".encode() * bool(text)]
                position = self._bare.index(b";", found.end()) + 1
                if not text and self.content.startswith(newline, position):
                    position += len(newline)
        kept.append(self.content[position : self._end])
        kept += [f"{text};".encode() + newline for text in added]
        return b"".join([*kept, self.content[self._end :]])
