"""The desk's pages that only read."""

from __future__ import annotations

from collections import defaultdict

from datasette.utils.asgi import Response

from gsr.web.answers import see
from gsr.web.desk.changes import Review
from gsr.web.site import Visit
from gsr.web.standing import Contents
from kb.browse import statuses
from kb.records import ItemRecord


def books(visit: Visit) -> Response:
    shelves = visit.shelves()
    return see(shelves[0].urls.desk()) if len(shelves) == 1 else visit.render("desk/books.html", shelves=shelves)


def overview(visit: Visit) -> Response:
    shelf = visit.shelf
    book = shelf.book
    return shelf.render(
        "desk/overview.html",
        saved=bool(visit.asked("saved")),
        slips=sorted(book.slips(), key=lambda slip: (slip.correction, -slip.number)),
        statuses=statuses(book),
        divisions=[top.citation for top in shelf.remembered(Contents.of).tops if top.kind in ("chapter", "appendix")],
    )


def slip(visit: Visit) -> Response:
    shelf = visit.shelf
    book, record = shelf.book, shelf.book.slip(visit.step("slip"))
    items = book.items(record)
    return shelf.render(
        "desk/slip.html",
        slip=record,
        reviews=[Review.of(book, one) for one in items],
        statuses=statuses(book).get(record.id, {}),
        scanned=any(one.awaits and one.item.origin.ocr for one in items),
    )


def decision(visit: Visit) -> Response:
    shelf = visit.shelf
    book, entry = shelf.book, shelf.book.slip(visit.step("slip"))
    record = book.item(entry, visit.asked("item"))
    texts = {operation.new_text for operation in record.item.operations if operation.new_text}
    decisions = book.decisions()
    own = [one for one in decisions if (one.slip, one.item) == (entry.number, record.item.number)]
    return shelf.render(
        "desk/decision.html",
        slip=entry,
        review=Review.of(book, record),
        text=texts.pop() if len(texts) == 1 else "",
        decisions=own,
        last=own[-1] if own else None,
    )


def findings(visit: Visit) -> Response:
    shelf = visit.shelf
    alike = defaultdict(list)
    for finding in shelf.book.findings():
        alike[finding.name].append(finding)
    files = {one.source: visit.library.file_name(one.source) for some in alike.values() for one in some}
    return shelf.render("desk/findings.html", findings=alike, files=files, aside=shelf.book.set_aside())


def _gravity(record: ItemRecord) -> tuple[bool, bool]:
    return not any(one.serious for one in record.outcome.differences), record.outcome.status != "differs"


def audit(visit: Visit) -> Response:
    shelf = visit.shelf
    book = shelf.book
    records = [record for record in book.items() if record.outcome.audited]
    return shelf.render(
        "desk/audit.html",
        slips=[slip for slip in book.slips() if not slip.correction and slip.number <= book.corrected_to],
        statuses=statuses(book),
        records=sorted((r for r in records if r.outcome.status in ("differs", "held")), key=_gravity),
    )
