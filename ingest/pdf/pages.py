"""A PDF as pages of lines, rulings and pictures."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from ingest.files import kind_of
from ingest.page import Page
from ingest.pdf.opening import open_pdf
from ingest.pdf.reader import PageReader
from ingest.pdf.workers import Read, helping
from rulebook.edition import Progress, Source, no_progress


def read_pages(source: Source, progress: Progress = no_progress, *, styles: bool = False) -> list[Page]:
    """Every page of a PDF or a photograph, upright. With `styles`, words that are struck through are marked."""
    if kind_of(source) == "image":
        from ingest.ocr.pages import read_image

        return read_image(source)
    with open_pdf(source) as document:
        reader = PageReader(document, source.name, styles)
        total = document.page_count
        waiting = deque(range(total))
        pages: Read = {}
        with helping(source, styles, waiting, pages):
            # The second round reads what a worker took and has not delivered, which is quicker than waiting for it.
            for index in chain(_taken_from(waiting), range(total)):
                if index not in pages:
                    pages[index] = reader.read(index)
                    progress("Reading pages", len(pages), total)
        progress("Reading pages", total, total)
        scans = [index for index in range(total) if pages[index] is None]
        for done, index in enumerate(scans):
            progress("Reading scanned pages", done, len(scans))
            pages[index] = reader.read_scan(index)
        if scans:
            progress("Reading scanned pages", len(scans), len(scans))
    return [page for index in range(total) if (page := pages[index])]


def _taken_from(waiting: deque[int]) -> Iterator[int]:
    with suppress(IndexError):
        while True:
            yield waiting.popleft()
