"""What the desk's forms and buttons do. Nothing is saved but from a preview."""

from __future__ import annotations

import asyncio
from dataclasses import replace
from datetime import date
from urllib.parse import unquote

from datasette.utils.asgi import Request, Response

from gsr.web.addresses import Addresses
from gsr.web.answers import Problem, download, see
from gsr.web.desk import changes
from gsr.web.desk.changes import Change, Confirmation, OvertakenError, Ruling, Upload, Withdrawal
from gsr.web.desk.posted import posted
from gsr.web.desk.state import Desk, Proposal
from gsr.web.site import Site, typed_date
from rulebook.errors import Refusal

NO_DESK = "This server is read-only. The rules cell starts one with gsr serve --desk."
SIGN_IN = "The desk needs signing in. Open the link that gsr serve --desk printed in its terminal."

_PATIENCE = 4  # seconds before a page that says "still working" is shown


def _desk(site: Site) -> Desk:
    if site.desk is None:
        raise Problem(403, NO_DESK)
    return site.desk


async def sign_in(site: Site, request: Request) -> Response:
    keys = _desk(site).keys
    if not keys.opens(request.args.get("key") or ""):
        raise Problem(403, "That sign-in link is not this server's. A new one is printed each time it starts.")
    response = see("/desk")
    keys.sign_in(request, response)
    return response


async def sign_out(site: Site, request: Request) -> Response:
    await posted(request, _desk(site).keys)
    response = see("/")
    _desk(site).keys.sign_out(request, response)
    return response


async def _code(site: Site, request: Request) -> str:
    return await site.read(request, lambda visit: visit.shelf.book.code)


async def _propose(site: Site, request: Request, change: Change) -> Response:
    return see(_desk(site).propose(site.db, await _code(site, request), change))


def _slip(request: Request) -> str:
    return unquote(request.url_vars["slip"])


async def upload(site: Site, request: Request) -> Response:
    form = await posted(request, _desk(site).keys)
    if "slips" not in form.files:
        raise Problem(400, "Choose the slip's file first.")
    change = Upload(tuple(form.files["slips"]), bool(form.text("correction")), typed_date(form.text("effective")))
    return await _propose(site, request, change)


async def decide(site: Site, request: Request) -> Response:
    form = await posted(request, _desk(site).keys)
    verdict, _, candidate = form.text("verdict").partition(" ")
    if verdict not in ("accept", "reject"):
        raise Problem(400, "Say whether the item is accepted or rejected.")
    ruling = Ruling(_slip(request), form.text("item"), "reject", form.text("by"), form.text("why"))
    if verdict == "accept":
        # The box starts with the slip's own words. Left as they are, they are no correction.
        text = None if form.text("text") == form.text("text_as_read") else form.text("text")
        picture = next(iter(form.files.get("picture", ())), None)
        target = candidate or form.text("target") or None
        ruling = replace(ruling, verdict="accept", target=target, text=text, picture=picture)
    return await _propose(site, request, ruling)


async def confirm_scan(site: Site, request: Request) -> Response:
    await posted(request, _desk(site).keys)
    return await _propose(site, request, Confirmation(_slip(request)))


async def withdraw(site: Site, request: Request) -> Response:
    form = await posted(request, _desk(site).keys)
    return await _propose(site, request, Withdrawal(_slip(request), form.text("by"), form.text("why")))


def _proposal(site: Site, request: Request) -> Proposal:
    proposal = _desk(site).proposals.get(request.url_vars["token"])
    if proposal is None:
        raise Problem(404, "That preview has been saved or dropped already. The desk shows how the book stands.")
    return proposal


async def preview(site: Site, request: Request) -> Response:
    proposal = _proposal(site, request)
    await asyncio.wait([proposal.trial], timeout=_PATIENCE)
    if not proposal.trial.done() or proposal.trial.cancelled():
        response = site.render(request, "desk/waiting.html")
        response.headers["refresh"] = "1"
        return response
    try:
        shown = proposal.trial.result()
    except Refusal as refusal:
        raise Problem(400, str(refusal)) from refusal
    values = {"preview": shown, "kind": type(shown.change).__name__, "overtaken": proposal.overtaken}
    return await site.read(request, lambda visit: visit.shelves(proposal.book)[0].render("desk/preview.html", **values))


async def save(site: Site, request: Request) -> Response:
    desk = _desk(site)
    form, proposal = await posted(request, desk.keys), _proposal(site, request)
    urls, shown, token = Addresses(proposal.book), proposal.preview, request.url_vars["token"]
    if form.text("drop"):
        desk.proposals.pop(token).trial.cancel()
        return see(urls.desk())
    if shown is None:
        raise Problem(400, "There is no preview to save.")
    change = shown.change
    if isinstance(change, Upload):
        change = replace(change, accept_ocr=form.text("scan") == "confirmed")
    del desk.proposals[token]  # at once, so that a second click cannot save it twice
    try:
        await desk.worker.run(changes.save, site.db, proposal.book, change, shown.basis)
    except OvertakenError:
        return see(desk.propose(site.db, proposal.book, shown.change, overtaken=True))
    except Refusal:
        desk.proposals[token] = proposal  # a full disk can be mended, and the same preview saved
        raise
    return see(urls.desk(saved=1))


async def document(site: Site, request: Request) -> Response:
    code, kind, asked = await _code(site, request), request.url_vars["document"], request.args
    suffix, as_of, draft = (
        f".{asked.get('format', 'pdf')}",
        typed_date(asked.get("as_of", "")),
        bool(asked.get("draft")),
    )
    chapter = asked.get("chapter", "")
    try:
        data = await _desk(site).worker.run(changes.document, site.db, code, kind, suffix, as_of, draft, chapter)
    except Refusal as refusal:
        raise Problem(400, str(refusal)) from refusal
    parts = (code, kind, chapter, str(as_of or date.today()), "draft" * draft)
    return download(data, "-".join(filter(None, parts)).replace(" ", "-") + suffix)
