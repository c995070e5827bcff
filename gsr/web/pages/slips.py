"""The register of slips, and one slip."""

from __future__ import annotations

from datetime import date

from datasette.utils.asgi import Response

from gsr.web.site import Visit
from kb.browse import statuses


def register(visit: Visit) -> Response:
    shelf = visit.shelf
    slips = sorted(shelf.book.slips(withdrawn=True), key=lambda slip: (slip.correction, -slip.number, -slip.id))
    return shelf.render("slips.html", slips=slips, statuses=statuses(shelf.book))


def slip(visit: Visit) -> Response:
    shelf = visit.shelf
    record = shelf.book.slip(visit.step("slip"))
    return shelf.render(
        "slip.html",
        slip=record,
        records=shelf.book.items(record),
        statuses=statuses(shelf.book).get(record.id, {}),
        decisions=[one for one in shelf.book.decisions() if one.slip == record.number and not record.correction],
        today=date.today(),
    )
