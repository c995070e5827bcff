"""Pictures of pages and of parts of pages."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

import pymupdf

from ingest.files import kind_of
from ingest.pdf.geometry import around
from ingest.pdf.opening import PDF_ERRORS, open_pdf
from rulebook.edition import Source
from rulebook.errors import Refusal
from rulebook.provision import Box

_PAGE_ZOOM = 1.75  # pixels to a point
_DIAGRAM_ZOOM = 2.0
_MOST_PIXELS = 6_000_000
_CROP_MARGIN = 24
_HIGHLIGHT, _OUTLINE = (1, 0.85, 0.1), (0.8, 0.35, 0)
_COLOURS = 64


def render_page(source: Source, page: int, boxes: Sequence[Box] = (), crop: bool = False) -> bytes:
    """A PNG of the page with those of the boxes that lie on it marked; with `crop`, only the strip that holds them."""
    marked = [box for box in boxes if box.page == page]
    with _sheet(source, page, straightened=bool(marked)) as shown:
        if marked and not shown.is_wrapped:
            shown.wrap_contents()
        for box in marked:
            rectangle = pymupdf.Rect(box.x0 - 2, box.y0 - 1, box.x1 + 2, box.y1 + 1) * shown.derotation_matrix
            shown.draw_rect(rectangle, color=_OUTLINE, fill=_HIGHLIGHT, fill_opacity=0.18, width=0.8)
        area = shown.rect
        if crop and marked:
            whole = around(marked)
            strip = pymupdf.Rect(area.x0, whole.y0 - _CROP_MARGIN, area.x1, whole.y1 + _CROP_MARGIN) & area
            area = area if strip.is_empty else strip
        return bytes(_pixels(shown, area, _PAGE_ZOOM).tobytes("png"))


def render_diagram(drawn: pymupdf.DisplayList, box: Box, turn: int) -> bytes:
    """A compact PNG of a box of the displayed page, turned clockwise."""
    from PIL import Image

    pixels = _pixels(drawn, pymupdf.Rect(box.x0, box.y0, box.x1, box.y1), _DIAGRAM_ZOOM, turn)
    image = Image.frombuffer("RGB", (pixels.width, pixels.height), pixels.samples, "raw", "RGB", pixels.stride, 1)
    packed = io.BytesIO()
    # A diagram has few colours, and a palette makes it a quarter of the size in less time.
    image.quantize(_COLOURS, Image.Quantize.FASTOCTREE).save(packed, "PNG", compress_level=4)
    return packed.getvalue()


def _pixels(page: pymupdf.Page | pymupdf.DisplayList, area: pymupdf.Rect, zoom: float, turn: int = 0) -> pymupdf.Pixmap:
    zoom = min(zoom, math.sqrt(_MOST_PIXELS / max(area.width * area.height, 1)))
    return page.get_pixmap(matrix=pymupdf.Matrix(zoom, zoom).prerotate(turn), clip=area, alpha=False)


@contextmanager
def _sheet(source: Source, page: int, *, straightened: bool) -> Iterator[pymupdf.Page]:
    """The boxes of words that OCR read lie on the scan as it was straightened."""
    from ingest.ocr.pages import is_scanned
    from ingest.ocr.scan import scan_of_image, scan_of_page

    kind = kind_of(source)
    missing = Refusal(f"{source.name} has no page {page}.")
    with ExitStack() as opened:
        try:
            if kind == "image" and page == 1:
                yield opened.enter_context(scan_of_image(source).straightened())[0]
                return
            document = opened.enter_context(open_pdf(source)) if kind == "pdf" else ()
            if not 1 <= page <= len(document):
                raise missing
            shown = document[page - 1]
            if straightened and is_scanned(shown):
                shown = opened.enter_context(scan_of_page(shown).straightened())[0]
            yield shown
        except PDF_ERRORS:
            raise Refusal(f"Page {page} of {source.name} is damaged.") from None
