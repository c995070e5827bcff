"""Which pages are scans, and what they say. The engine is loaded only for a page that has not been read before."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import pymupdf

from ingest.ocr.scan import scan_of_image, scan_of_page
from ingest.page import Page
from rulebook.edition import Source
from rulebook.provision import Box

SCAN_COVERS = 0.75  # of the page; a diagram or a form within the margins covers less
STAMP_LETTERS = 300  # a scan may carry this much real text: a file number, a digital signature
INVISIBLE = 3  # the PDF rendering mode of a scanner's own text layer
INK_CONTRAST = 45  # shades of grey between a stroke and the paper right beside it, even on a faint scan
LEAST_INK = 200  # pixels at 100 to the inch: about one word


def is_scanned(pdf_page: pymupdf.Page, backgrounds: Sequence[pymupdf.Rect] = ()) -> bool:
    """Is the page an image of paper, with no text but a stamp or what a scanner has hidden behind it?"""
    sheet = abs(pdf_page.rect)
    # This costs next to nothing, and settles the pages that have no image or only small ones.
    if sum(image[2] * image[3] for image in pdf_page.get_images()) < sheet / 2:
        return False
    drawn = pdf_page.get_bboxlog()
    images = [(order, pymupdf.Rect(box)) for order, (kind, box) in enumerate(drawn) if kind.startswith("fill-im")]
    images = [(order, box) for order, box in images if not any(box.irect == other.irect for other in backgrounds)]
    covered = sum(abs(box * pdf_page.rotation_matrix & pdf_page.rect) for _, box in images) / sheet
    if covered < SCAN_COVERS / 2:
        return False
    shown = hidden = 0
    for span in pdf_page.get_texttrace():
        letters = sum(not chr(char[0]).isspace() for char in span["chars"])
        buried = any(order > span["seqno"] and box.contains(span["bbox"]) for order, box in images)
        if span["type"] == INVISIBLE or span["opacity"] == 0 or buried:
            hidden += letters
        else:
            shown += letters
    if covered < SCAN_COVERS:
        return hidden > shown or (not shown and not _has_text_pages(pdf_page.parent))
    return shown <= max(STAMP_LETTERS, hidden)


def is_letterhead(pdf_page: pymupdf.Page) -> bool:
    """Is a page that looks scanned really a few typed words on a tint or a pale emblem, with no ink in its image?"""
    from PIL import Image, ImageChops, ImageFilter

    typed = [pymupdf.Rect(box) for kind, box in pdf_page.get_bboxlog() if kind in ("fill-text", "stroke-text")]
    if not typed or any(span["type"] == INVISIBLE for span in pdf_page.get_texttrace()):
        return False
    zoom = 1170 / max(pdf_page.rect.width, pdf_page.rect.height)
    shown = pdf_page.get_pixmap(matrix=pymupdf.Matrix(zoom, zoom), colorspace=pymupdf.csGRAY)
    grey = Image.frombytes("L", (shown.width, shown.height), shown.samples)
    # Closing fills in whatever is as thin as a stroke of print, and leaves broad tints alone.
    ink = ImageChops.subtract(grey.filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.MinFilter(5)), grey)
    for box in typed:
        x0, y0, x1, y1 = (box * pdf_page.rotation_matrix * zoom).irect
        ink.paste(0, (x0 - 2, y0 - 2, x1 + 2, y1 + 2))
    return sum(ink.histogram()[INK_CONTRAST:]) < LEAST_INK


def _has_text_pages(document: pymupdf.Document) -> bool:
    """A bare picture among typed pages is a figure. In a file with no type at all it is a scan with wide margins."""
    return any(document.get_page_fonts(number) for number in range(min(len(document), 5)))


def read_scanned(pdf_page: pymupdf.Page) -> Page:
    """The page upright and straightened, as read from its image alone."""
    return _numbered(scan_of_page(pdf_page).read(), pdf_page.number + 1)


def read_image(source: Source) -> list[Page]:
    """A photograph or a scan in a JPEG or PNG file."""
    return [scan_of_image(source).read()]


def _numbered(page: Page, number: int) -> Page:
    def moved(box: Box) -> Box:
        return replace(box, page=number)

    lines = [
        replace(line, box=moved(line.box), spans=tuple(replace(span, box=moved(span.box)) for span in line.spans))
        for line in page.lines
    ]
    pictures = [replace(picture, box=moved(picture.box)) for picture in page.pictures]
    rulings = tuple(map(moved, page.rulings))
    return replace(page, number=number, lines=tuple(lines), rulings=rulings, pictures=tuple(pictures))
