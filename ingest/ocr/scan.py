"""The pixels of one page, from a PDF or from a picture file, always at the one size at which pages are read."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, field
from io import BytesIO
from typing import TYPE_CHECKING

import pymupdf

from ingest.limits import MAX_PAGE_PIXELS
from ingest.ocr.cache import remembered
from ingest.page import Page
from rulebook.edition import Source
from rulebook.errors import Refusal

if TYPE_CHECKING:
    from ingest.ocr.raster import Image
    from ingest.ocr.straighten import Geometry

LONG_SIDE = 2400  # pixels: about 200 to the inch on A4, and a cap on the memory that any page takes
SHORTEST_SIDE = 32
A4_HEIGHT = 842  # points; a photograph has no size of its own


@dataclass(frozen=True)
class Scan:
    pixels: bytes = field(repr=False)  # grey, row by row
    width: int
    scale: float  # the size of a pixel in points

    def read(self) -> Page:
        def work() -> Page:
            from ingest.ocr.recognise import recognise

            return recognise(self._image(), self._geometry(), self.scale)

        return remembered(f"{self.width} {self.scale} ".encode() + self.pixels, Page, work)

    def straightened(self) -> pymupdf.Document:
        """A PDF of this page alone as it was read, on which the boxes of its words lie true."""
        image = self._geometry().straightened(self._image())
        height, width = image.shape
        document = pymupdf.open()
        page = document.new_page(width=width * self.scale, height=height * self.scale)
        page.insert_image(page.rect, pixmap=pymupdf.Pixmap(pymupdf.csGRAY, width, height, image.tobytes(), False))
        return document

    def _image(self) -> Image:
        import numpy as np

        return np.frombuffer(self.pixels, np.uint8).reshape(-1, self.width)

    def _geometry(self) -> Geometry:
        from ingest.ocr.raster import even_light
        from ingest.ocr.straighten import Geometry, find_geometry

        content = f"{self.width} ".encode() + self.pixels
        return remembered(content, Geometry, lambda: find_geometry(even_light(self._image())))


def scan_of_page(pdf_page: pymupdf.Page) -> Scan:
    width, height = pdf_page.rect.width, pdf_page.rect.height
    zoom = LONG_SIDE / max(width, height)
    matrix = pymupdf.Matrix(max(zoom, SHORTEST_SIDE / width), max(zoom, SHORTEST_SIDE / height))
    image = pdf_page.get_pixmap(matrix=matrix, colorspace=pymupdf.csGRAY)
    # Scanning apps often make a point of each pixel, and the readers of a page expect type of an ordinary size.
    return Scan(image.samples, image.width, min(1 / zoom, A4_HEIGHT / LONG_SIDE))


def scan_of_image(source: Source) -> Scan:
    from PIL import Image, ImageOps

    too_large = Refusal(f"{source.name} is over the limit of {MAX_PAGE_PIXELS:,} pixels; save it smaller.")
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(BytesIO(source.data)) as opened:
            if opened.width * opened.height > MAX_PAGE_PIXELS:
                raise too_large
            opened.draft("L", (LONG_SIDE, LONG_SIDE))
            ImageOps.exif_transpose(opened, in_place=True)
            shallow = opened.point(lambda value: value / 256) if opened.mode.startswith("I") else opened
            upright = shallow.convert("LA" if opened.has_transparency_data else "L")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise Refusal(f"{source.name} is cut short or damaged; get a fresh copy.") from None
    width, height = (max(side * LONG_SIDE // max(upright.size), SHORTEST_SIDE) for side in upright.size)
    sized = upright.resize((width, height))
    grey = Image.new("L", sized.size, "white")
    grey.paste(sized, mask=sized if sized.mode == "LA" else None)
    return Scan(grey.tobytes(), width, A4_HEIGHT / LONG_SIDE)
