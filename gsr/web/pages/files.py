"""All that is not HTML: pictures, printed pages, source files and the style sheet."""

from __future__ import annotations

import io
import re
from functools import lru_cache
from pathlib import Path

from datasette.utils.asgi import Request, Response
from PIL import Image, ImageOps

from gsr.web.answers import Problem, download, lasting
from gsr.web.site import Site, Visit
from gsr.web.templating import DATASETTE_STYLE, ICON, STYLE
from kb.reader import reading
from rulebook.edition import Source
from rulebook.errors import Refusal
from rulebook.provision import Box

_BOX = re.compile(r"-?[0-9]{1,5}(?:,-?[0-9]{1,5}){3}")  # 72,310,523,388
_STATIC = {
    "gsr.css": (STYLE, "text/css; charset=utf-8"),
    "gsr-data.css": (DATASETTE_STYLE, "text/css; charset=utf-8"),
    "gsr.svg": (ICON, "image/svg+xml"),
}
_MOST_BOXES = 20
_PALEST_INK = 235
_MARGIN = 16  # pixels
_NOT_HERE = "That file is not in this copy of the book."


async def static(site: Site, request: Request) -> Response:
    return lasting(*_STATIC[request.url_vars["name"]])


def _unsaved(site: Site, request: Request) -> Source | None:
    """A file that is only in a preview so far."""
    return site.desk.unsaved(request.url_vars["sha256"]) if site.desk and site.signed_in(request) else None


def source(visit: Visit) -> Response:
    file = visit.library.file(visit.step("sha256"))
    if file is None:
        raise Problem(404, _NOT_HERE)
    return download(file.data, file.name)


def picture(visit: Visit) -> Response:
    unsaved = _unsaved(visit.site, visit.request)
    data = unsaved.data if unsaved else visit.library.picture(visit.step("sha256"))
    try:
        image = Image.open(io.BytesIO(data or b""))
        if data and image.format in ("PNG", "JPEG"):
            return lasting(data, Image.MIME[image.format])
        converted = io.BytesIO()
        image.convert("RGB").save(converted, "PNG")
    except (OSError, Image.DecompressionBombError) as error:
        raise Problem(404, "That picture is missing or damaged.") from error
    return lasting(converted.getvalue(), "image/png")


async def printed_page(site: Site, request: Request) -> Response:
    page, typed = int(request.url_vars["page"]), request.args.getlist("box")[:_MOST_BOXES]
    if not all(_BOX.fullmatch(box) for box in typed):
        raise Problem(400, "A box is four whole numbers with commas between them.")
    boxes = [Box(page, *map(float, box.split(","))) for box in typed]
    file = _unsaved(site, request) or request.url_vars["sha256"]
    return lasting(await site.printer.run(_draw, site.db, file, page, boxes, "crop" in request.args), "image/png")


def _draw(db: Path, file: Source | str, page: int, boxes: list[Box], crop: bool) -> bytes:
    from ingest.pdf.render import render_page

    return _trimmed(render_page(file if isinstance(file, Source) else _stored(db, file), page, boxes, crop))


def _trimmed(png: bytes) -> bytes:
    """Without blank margins, the print is larger on a phone."""
    image = Image.open(io.BytesIO(png))
    inked = image.convert("L").point(lambda grey: 255 * (grey < _PALEST_INK)).getbbox()
    trimmed = io.BytesIO()
    ImageOps.expand(image.crop(inked), _MARGIN, "white").save(trimmed, "PNG", compress_level=3)
    return trimmed.getvalue()


@lru_cache(maxsize=2)
def _stored(db: Path, sha256: str) -> Source:
    with reading(db) as library:
        file = library.file(sha256)
    if file is None:
        raise Refusal(_NOT_HERE)
    return file
