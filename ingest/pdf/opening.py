"""Opening a PDF, or saying why it cannot be read."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import pymupdf

from ingest import limits
from rulebook.edition import Source
from rulebook.errors import Refusal

# MuPDF reports faults that it has worked round, which would only alarm the user and spoil JSON output.
pymupdf.TOOLS.mupdf_display_errors(False)
pymupdf.TOOLS.mupdf_display_warnings(False)

PDF_ERRORS = (RuntimeError, ValueError, pymupdf.mupdf.FzErrorBase)
_TAIL_BYTES = 2048


@contextmanager
def open_pdf(source: Source) -> Iterator[pymupdf.Document]:
    """A PDF that only restricts copying or printing opens like any other."""
    damaged = Refusal(f"{source.name} is cut short or damaged; get a fresh copy.")
    try:
        document = pymupdf.open(stream=source.data, filetype="pdf")
    except PDF_ERRORS:
        raise damaged from None
    with document:
        if document.needs_pass:
            raise Refusal(f"{source.name} is protected by a password; save a copy without one.")
        try:
            # MuPDF would salvage the first pages of a broken download, and the rest would be missing unnoticed.
            cut_short = document.is_repaired and b"%%EOF" not in source.data.rstrip(b"\0 \r\n")[-_TAIL_BYTES:]
            pages = document.page_count
        except PDF_ERRORS:
            raise damaged from None
        if cut_short or not pages:
            raise damaged
        if pages > limits.MAX_PAGES:
            raise Refusal(f"{source.name} has {pages:,} pages, and the limit is {limits.MAX_PAGES:,}.")
        yield document
