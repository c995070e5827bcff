"""The first page."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from datasette.utils.asgi import Response

from gsr.web.site import Visit
from gsr.web.standing import Contents
from kb.browse import changed_rules
from kb.reader import Book
from kb.records import SlipRecord

_LATEST = 3


@dataclass(frozen=True)
class News:
    slip: SlipRecord
    rules: list[str]


def latest(book: Book, day: date) -> list[News]:
    """The newest slips that the edition does not hold, those still to take effect among them."""
    slips = [
        slip
        for slip in book.slips()
        if not slip.correction and slip.number > book.corrected_to and (slip.date or day) <= day
    ]
    return [News(slip, changed_rules(book, slip.id)) for slip in reversed(slips[-_LATEST:])]


def home(visit: Visit) -> Response:
    books = [(shelf, shelf.remembered(Contents.of), shelf.remembered(latest)) for shelf in visit.shelves()]
    return visit.render("home.html", books=books, shelf=books[0][0] if len(books) == 1 else None)
