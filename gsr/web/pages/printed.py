"""The printed page that a provision or an item came from."""

from __future__ import annotations

from datasette.utils.asgi import Response

from gsr.web.pages.rules import version_of
from gsr.web.site import Shelf, Visit
from kb.browse import Place
from rulebook.provision import Origin


def provision(visit: Visit) -> Response:
    shelf = visit.shelf
    version = version_of(shelf, visit.step("uid"))
    shown = version.provision
    slips = [slip for slip in shelf.book.slips() if slip.file.sha256 == shown.origin.source]
    by_this_slip = shown.mark and any(
        (s.number, s.correction) == (shown.mark.slip, shown.mark.correction) for s in slips
    )
    return _page(
        shelf,
        shown.origin,
        name=shown.citation,
        back=shelf.urls.place(Place(shown.citation, version.rule)),
        printed_in=slips[0].name if slips else "the edition",
        changed_by=None if by_this_slip else shown.mark,
        history=shelf.urls.of("history", shown.uid),
        held=shelf.standing.held_in.get(version.rule or "", []),
    )


def item(visit: Visit) -> Response:
    shelf = visit.shelf
    slip = shelf.book.slip(visit.step("slip"))
    record = shelf.book.item(slip, visit.asked("item"))
    mark = record.outcome.mark
    origin = Origin(slip.file.sha256, record.item.origin.page, "", record.item.origin.boxes)
    return _page(
        shelf,
        origin,
        name=str(mark),
        back=shelf.urls.slip(mark),
        printed_in=slip.name,
        changed_by=None,
        history="",
        held=[],
    )


def _page(shelf: Shelf, origin: Origin, **values: object) -> Response:
    pages = sorted({box.page for box in origin.boxes})
    file = shelf.book.library.file_name(origin.source)
    return shelf.render("printed.html", origin=origin, pages=pages, file=file, **values)
