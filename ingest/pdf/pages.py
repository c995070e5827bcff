"""A PDF as pages of lines, rulings and pictures."""

from __future__ import annotations

from ingest.files import kind_of
from ingest.page import Page
from ingest.pdf.opening import open_pdf
from ingest.pdf.reader import PageReader
from rulebook.edition import Progress, Source, no_progress


def read_pages(source: Source, progress: Progress = no_progress, *, styles: bool = False) -> list[Page]:
    """Every page of a PDF or a photograph, upright. With `styles`, words that are struck through are marked."""
    if kind_of(source) == "image":
        from ingest.ocr.pages import read_image

        return read_image(source)
    with open_pdf(source) as document:
        reader = PageReader(document, source.name, styles)
        pages = {}
        for index in range(document.page_count):
            pages[index] = reader.read(index)
            progress("Reading pages", index + 1, document.page_count)
        scans = [index for index, page in pages.items() if page is None]
        for done, index in enumerate(scans):
            progress("Reading scanned pages", done, len(scans))
            pages[index] = reader.read_scan(index)
        if scans:
            progress("Reading scanned pages", len(scans), len(scans))
    return [page for _, page in sorted(pages.items()) if page]
