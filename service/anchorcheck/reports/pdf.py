"""Typesets a document. Typst releases the GIL while it works."""

import functools
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from anchorcheck.reports.blocks import Document

if TYPE_CHECKING:
    import typst


@functools.cache
def _compiler() -> "typst.Compiler":
    # Imported here, so that a worker that makes no report does not carry it.
    import typst

    template = Path(__file__).with_name("report.typ")
    # Only the fonts inside Typst, so that every machine gives the same bytes.
    return typst.Compiler(template, font_paths=typst.Fonts(include_system_fonts=False))


def as_pdf(document: Document) -> bytes:
    """For one thread at a time. The document goes in as data, and never as Typst source."""
    data = {"document": msgspec.json.encode(document).decode()}
    pdf = _compiler().compile(format="pdf", sys_inputs=data, pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf
