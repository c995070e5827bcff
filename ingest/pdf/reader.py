"""Reading the pages of an open PDF, one at a time."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property

import pymupdf

from ingest import limits
from ingest.ocr.pages import is_letterhead, is_scanned, read_scanned
from ingest.page import Page, Picture
from ingest.pdf.geometry import turned
from ingest.pdf.layer import Layer, blocks_of, read_layer
from ingest.pdf.lines import Raw
from ingest.pdf.opening import PDF_ERRORS
from ingest.pdf.pictures import find_diagrams
from ingest.pdf.render import render_diagram
from ingest.pdf.rows import join_rows, words_of
from ingest.pdf.stationery import Stationery, sample_of
from rulebook.errors import Refusal
from rulebook.provision import Box

OWN_EDITION = "gsr-edition"  # the keyword by which a PDF from `gsr publish` is known
_BROKEN_STREAM = re.compile("zlib error|read error|premature end|not a stream|cannot (?:find|load) object")
_DRAWS_OBJECT = re.compile(rb"Do(?:\s|$)|BI\s*/")  # the commands for a stored object and for an inline image
_OUTLINED_LETTERS = 300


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
        self._stationery = Stationery(document.page_count, self._blocks)

    def read(self, index: int) -> Page | None:
        """None for a page that only OCR can read."""
        with self._loaded(index) as page:
            content = self._content(page)
            boxes = self._illustrations(page, content)
            if boxes is None:
                return None
            layer = read_layer(
                page, boxes, content, self._stationery, styles=self._styles, own_edition=self._own_edition
            )
            if _is_illegible(layer):
                return None
            blank = Page(
                layer.number,
                layer.width,
                layer.height,
                (),
                turn=layer.turn,
                own_edition=self._own_edition,
                fonts=tuple(sorted(layer.fonts)),
                stamps=tuple(layer.stamps),
            )
            if index < self._front_pages:
                words = [*map(words_of, join_rows(layer.lines)), *(words for _, words in layer.stamps)]
                return replace(blank, stamps=tuple(("front-matter", line) for line in words))
            return replace(
                blank, lines=tuple(layer.lines), rulings=tuple(layer.rulings), pictures=_pictures(page, layer)
            )

    def read_scan(self, index: int) -> Page:
        with self._loaded(index) as page:
            return read_scanned(page)

    def _illustrations(self, page: pymupdf.Page, content: bytes) -> list[Box] | None:
        """Where the page's own images lie, without its background. None where they are a scan of the page."""
        own: list[pymupdf.Rect] = []
        backgrounds: list[pymupdf.Rect] = []
        for image in self._images(page, content):
            (backgrounds if _identity(image) in self._repeated_images else own).append(pymupdf.Rect(image["bbox"]))
        large = abs(page.rect) / 4
        if sum(map(abs, own)) > large and is_scanned(page, backgrounds):
            if not is_letterhead(page):
                return None
            own = [box for box in own if abs(box) < large]
        return [Box(page.number + 1, box.x0, box.y0, box.x1, box.y1) for box in own]

    def _blocks(self, index: int) -> list[Raw]:
        with self._loaded(index) as page:
            return blocks_of(page)

    def _content(self, page: pymupdf.Page) -> bytes:
        """MuPDF reads a broken stream as far as it can and only warns, which would lose the rest of the page."""
        pymupdf.TOOLS.reset_mupdf_warnings()
        content = bytes(page.read_contents())
        if _BROKEN_STREAM.search(pymupdf.TOOLS.mupdf_warnings()):
            raise self._damaged(page.number)
        return content

    def _damaged(self, index: int) -> Refusal:
        return Refusal(f"Page {index + 1} of {self._name} is damaged; get a fresh copy.")

    def _images(self, page: pymupdf.Page, content: bytes) -> list[Raw]:
        """To look for images costs as much as reading the text, so it is done only where there may be some."""
        patterned = self._document.xref_get_key(page.xref, "Resources/Pattern")[0] != "null"
        images = page.get_image_info() if patterned or page.first_annot or _DRAWS_OBJECT.search(content) else []
        for image in images:
            if image["width"] * image["height"] > limits.MAX_PAGE_PIXELS:
                raise Refusal(
                    f"Page {page.number + 1} of {self._name} has a picture of {image['width']:,} by "
                    f"{image['height']:,} pixels, and the limit is {limits.MAX_PAGE_PIXELS:,} pixels."
                )
        return images

    @cached_property
    def _repeated_images(self) -> set[tuple[int, ...]]:
        """The images that most pages carry in the same place: a crest, a watermark."""
        sample = sample_of(self._document.page_count)
        listed = {}
        for index in sample:
            with self._loaded(index) as page:
                listed[index] = self._images(page, self._content(page))
        pages_with = Counter(image for images in listed.values() for image in set(map(_identity, images)))
        least = max(2, len(sample) / 2)
        if all(pages <= least for pages in pages_with.values()):
            return set()
        # Uncompressed scans are all of one size, and only their pixels tell them apart.
        pixels: Counter[tuple[tuple[int, ...], bytes]] = Counter()
        for index in sample:
            with self._loaded(index) as page:
                digests = [image["digest"] for image in page.get_image_info(hashes=True)]
                pixels.update(set(zip(map(_identity, listed[index]), digests, strict=False)))
        return {image for (image, _), pages in pixels.items() if pages > least}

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


def _is_illegible(layer: Layer) -> bool:
    """Whether its letters are drawn as outlines, or in a font that does not say which letters they are."""
    if not layer.lines:
        return sum(box.y1 - box.y0 < 20 for box in layer.shapes) > _OUTLINED_LETTERS
    unknown = sum(span.text.count("\ufffd") for line in layer.lines for span in line.spans)
    return unknown > 50 and unknown > 0.7 * sum(len(line.text) for line in layer.lines)


def _identity(image: Raw) -> tuple[int, ...]:
    return image["width"], image["height"], image["size"], round(image["bbox"][1] / 10)
