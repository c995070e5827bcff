"""The contents, a chapter, a rule, and its history."""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from datetime import date, timedelta

from datasette.utils.asgi import Response

from gsr.editions.gaps import gaps
from gsr.pipeline.lookup import Found, history, locate
from gsr.web.addresses import step
from gsr.web.answers import Problem, see
from gsr.web.provisions import Passage
from gsr.web.site import Shelf, Visit
from gsr.web.standing import Contents
from kb.browse import Place, places, uids_ever_in
from kb.records import ItemRecord
from kb.timeline import Version
from rulebook.citation import parse, rule_of
from rulebook.errors import Refusal
from rulebook.provision import Provision

_LONG = 20  # provisions


def contents(visit: Visit) -> Response:
    shelf = visit.shelf
    return _division(shelf, shelf.remembered(Contents.of).tops, None)


def cited(visit: Visit) -> Response:
    """The page of a rule or chapter. Any other citation leads to its place on one."""
    shelf, typed = visit.shelf, visit.step("citation").replace("_", " ").rstrip("/")
    known = shelf.remembered(Contents.of)
    if typed in known.rules:
        return _rule(shelf, known, typed)
    for part in Provision("book", children=known.tops).walk():
        if part.kind == "chapter" and part.citation == typed:
            return _division(shelf, (part,), part)
    try:
        found = locate(shelf.book, typed, shelf.day)
    except Refusal as refusal:
        rule = rule_of(parse(typed) or "")
        return shelf.render("absent.html", 404, remarks=[str(refusal)], version=None, contents=known, rule=rule)
    if found.in_force or found.version.rule in known.rules:
        return see(address_of(shelf, found, typed))
    return shelf.render("absent.html", 404, remarks=found.remarks, version=found.version, contents=known, rule=None)


def address_of(shelf: Shelf, found: Found, typed: str) -> str:
    """What became of a number is said on the page that it leads to."""
    version, citation = found.version, parse(typed)
    if found.in_force:
        return shelf.urls.place(Place(version.provision.citation, version.rule), cited=found.remarks and citation)
    if version.rule in shelf.remembered(Contents.of).rules:
        return shelf.urls.of("rules", step(version.rule or ""), cited=citation)
    return shelf.urls.cited(citation or typed)


def _division(shelf: Shelf, tops: tuple[Provision, ...], chapter: Provision | None) -> Response:
    known, passage = shelf.remembered(Contents.of), Passage(shelf, tops)
    outside = [uid for uid in passage.uids if uid not in known.rule_at]
    records = shelf.book.items(uids=outside)
    return shelf.render(
        "contents.html",
        contents=known,
        chapter=chapter,
        passage=passage,
        held=[record for record in records if record.awaits],
        coming=_coming(shelf, records),
        **_asides(shelf, None, passage.uids),
    )


def _rule(shelf: Shelf, known: Contents, rule: str) -> Response:
    book, day = shelf.book, shelf.day
    tops = book.rule(rule, day)
    passage = Passage(shelf, tops)
    records = book.items(uids=uids_ever_in(book, rule))
    held = shelf.standing.held_in.get(rule, [])
    coming = _coming(shelf, records)
    departures = [record for record in records if record.outcome.status == "differs"]
    touched = defaultdict(list)
    for record in (*held, *coming, *departures):
        for uid in {*record.outcome.uids, *(effect.uid for effect in record.outcome.effects)}:
            touched[uid].append(record)
    is_long = len(passage.uids) >= _LONG
    vacated = defaultdict(list)
    for gap in gaps(book, Provision("book", children=tops), (r for r in records if r.outcome.effective <= day)):
        if not gap.moved_to or gap.citation.count(" ") == 1:  # a Note moves with its SR, unremarked
            vacated[gap.after].append(gap)
    return shelf.render(
        "rule.html",
        rule=rule,
        contents=known,
        passage=passage,
        held=held,
        coming=coming,
        since=[
            record for record in records if record.outcome.effects and day < record.outcome.effective <= date.today()
        ],
        departures=departures,
        touched=touched,
        vacated=vacated,
        is_long=is_long,
        outline=_outline(tops) if is_long else [],
        citers=_citers(shelf, rule, passage.uids),
        **_asides(shelf, tops[0].citation, passage.uids),
    )


def _coming(shelf: Shelf, records: list[ItemRecord]) -> list[ItemRecord]:
    after = max(shelf.day, date.today())
    return [record for record in records if record.outcome.effects and record.outcome.effective > after]


def _asides(shelf: Shelf, citation: str | None, uids: list[str]) -> dict[str, object]:
    """What became of the number that the reader asked for, and the provision beside which to say so."""
    with suppress(Refusal):
        if asked := shelf.visit.asked("cited") or citation:
            found = locate(shelf.book, asked, shelf.day)
            uid = found.version.provision.uid
            return {"remarks": found.remarks, "remarked": uid if uid in uids[1:] else None, "sought": found.version}
    return {"remarks": (), "remarked": None, "sought": None}


def _outline(tops: tuple[Provision, ...]) -> list[Provision]:
    """The main divisions of a long rule."""
    parts = [part for top in tops for part in top.walk() if part.kind in ("part", "annexure")]
    kinds = ("item",) if tops[0].kind == "appendix" else ("sr",)
    found = parts if len(parts) > 1 else [child for top in tops for child in top.children if child.kind in kinds]
    return found if len(found) > 1 else []


def _citers(shelf: Shelf, rule: str, uids: list[str]) -> list[tuple[Place, list[str]]]:
    """The provisions of other rules that cite this one, each with what it cites."""
    targets: dict[str, list[str]] = defaultdict(list)
    for placed in shelf.book.cited_by(shelf.day, uids):
        if placed.value.target not in targets[placed.uid]:
            targets[placed.uid].append(placed.value.target)
    where = places(shelf.book, shelf.day, set(targets)) if targets else {}
    return [(where[uid], cited) for uid, cited in targets.items() if where[uid].rule != rule]


def version_of(shelf: Shelf, uid: str) -> Version:
    """That of the day, or else the nearest."""
    versions = shelf.book.versions([uid])
    if not versions:
        raise Problem(404, f"{shelf.book.code} has no such provision.")
    return next((version for version in reversed(versions) if version.valid_from <= shelf.day), versions[0])


def timeline(visit: Visit) -> Response:
    shelf = visit.shelf
    version = version_of(shelf, visit.step("uid"))
    past = history(shelf.book, version.provision.uid)
    return shelf.render(
        "history.html",
        version=version,
        history=past,
        held=shelf.standing.held_in.get(version.rule or "", []),
        from_edition=past.versions[0].valid_from <= shelf.book.edition_date,
        today=date.today(),
        a_day=timedelta(days=1),
    )
