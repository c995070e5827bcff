"""Reading the pages of an open PDF, one at a time."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import pymupdf

from ingest import limits
from ingest.page import Page, Picture
from ingest.pdf.geometry import turned
from ingest.pdf.layer import Layer, read_layer
from ingest.pdf.opening import PDF_ERRORS
from ingest.pdf.pictures import find_diagrams
from ingest.pdf.render import render_diagram
from ingest.pdf.rows import join_rows, words_of
from rulebook.errors import Refusal
from rulebook.provision import Box

OWN_EDITION = "gsr-edition"  # the keyword by which a PDF from `gsr publish` is known
_BROKEN_STREAM = re.compile("zlib error|read error|premature end|not a stream|cannot (?:find|load) object")
_INLINE_IMAGE = re.compile(rb"BI\s*/")


def is_own_edition(document: pymupdf.Document) -> bool:
    return OWN_EDITION in ((document.metadata or {}).get("keywords") or "")


def _pages_before_first(document: pymupdf.Document) -> int:
    """How many come before the one labelled 1."""
    arabic = (rule for rule in document.get_page_labels() if rule.get("style") == "D" and not rule.get("prefix"))
    return int(min((rule["startpage"] for rule in arabic), default=0))


class PageReader:
    def __init__(self, document: pymupdf.Document, name: str, styles: bool) -> None:
        self._document, self._name, self._styles = document, name, styles
        self._own_edition = is_own_edition(document)
        self._front_pages = _pages_before_first(document) if self._own_edition else 0
        self._images = [self._images_of(index) for index in range(document.page_count)]
        # An image that most pages carry is a crest or a watermark.
        pages_with = Counter(image for images in self._images for image in images)
        self._stationery = {
            (width, height) for (width, height, _), pages in pages_with.items() if pages > max(2, len(self._images) / 2)
        }

    def read(self, index: int) -> Page | None:
        """None for a scanned page."""
        with self._loaded(index) as page:
            content = self._content(page)
            images = page.get_image_info() if self._images[index] or _may_have_unlisted_image(page, content) else []
            if images and _is_scanned(page):
                return None
            boxes = [Box(index + 1, *i["bbox"]) for i in images if (i["width"], i["height"]) not in self._stationery]
            layer = read_layer(page, boxes, content, styles=self._styles, own_edition=self._own_edition)
            blank = Page(layer.number, layer.width, layer.height, (), turn=layer.turn, stamps=tuple(layer.stamps))
            if index < self._front_pages:
                words = [*map(words_of, join_rows(layer.lines)), *(words for _, words in layer.stamps)]
                return replace(blank, stamps=tuple(("front-matter", line) for line in words))
            return replace(
                blank, lines=tuple(layer.lines), rulings=tuple(layer.rulings), pictures=_pictures(page, layer)
            )

    def read_scan(self, index: int) -> Page:
        from ingest.ocr.pages import read_scanned

        with self._loaded(index) as page:
            return read_scanned(page)

    def _content(self, page: pymupdf.Page) -> bytes:
        """MuPDF reads a broken stream as far as it can and only warns, which would lose the rest of the page."""
        pymupdf.TOOLS.reset_mupdf_warnings()
        content = bytes(page.read_contents())
        if _BROKEN_STREAM.search(pymupdf.TOOLS.mupdf_warnings()):
            raise self._damaged(page.number)
        return content

    def _damaged(self, index: int) -> Refusal:
        return Refusal(f"Page {index + 1} of {self._name} is damaged; get a fresh copy.")

    def _images_of(self, index: int) -> set[tuple[int, int, str]]:
        """The width, height and stored length of each, by which it is known on another page."""
        found = set()
        with self._refusing(index):
            for xref, _, width, height, *_ in self._document.get_page_images(index):
                if width * height > limits.MAX_PAGE_PIXELS:
                    raise Refusal(
                        f"Page {index + 1} of {self._name} has a picture of {width:,} by {height:,} pixels, "
                        f"and the limit is {limits.MAX_PAGE_PIXELS:,} pixels."
                    )
                found.add((width, height, self._document.xref_get_key(xref, "Length")[1]))
        return found

    @contextmanager
    def _loaded(self, index: int) -> Iterator[pymupdf.Page]:
        with self._refusing(index):
            yield self._document[index]

    @contextmanager
    def _refusing(self, index: int) -> Iterator[None]:
        try:
            yield
        except PDF_ERRORS:
            raise self._damaged(index) from None


def _pictures(page: pymupdf.Page, layer: Layer) -> tuple[Picture, ...]:
    diagrams = find_diagrams(layer)
    if not diagrams:
        return ()
    drawn = page.get_displaylist()
    pictures = tuple(
        Picture(box, render_diagram(drawn, turned(box, -layer.turn, layer.width, layer.height), layer.turn))
        for box in diagrams
    )
    pymupdf.TOOLS.store_shrink(100)  # or MuPDF would keep every decoded image of the book
    return pictures


def _may_have_unlisted_image(page: pymupdf.Page, content: bytes) -> bool:
    """One in a pattern, an annotation or the stream itself. To look for images costs as much as reading the text."""
    if any(page.parent.xref_get_key(page.xref, key)[0] != "null" for key in ("Resources/Pattern", "Resources/XObject")):
        return True
    return page.first_annot is not None or bool(_INLINE_IMAGE.search(content))


def _is_scanned(page: pymupdf.Page) -> bool:
    from ingest.ocr.pages import is_scanned

    return is_scanned(page)
