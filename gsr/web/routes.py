"""Which address leads to which page, and who may see it."""

from __future__ import annotations

import gzip
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from datasette.utils.asgi import Request, Response

from gsr.web.addresses import SECTIONS
from gsr.web.answers import Problem
from gsr.web.desk import actions
from gsr.web.desk import pages as desk
from gsr.web.pages import files, home, lists, printed, rules, search, slips
from gsr.web.site import Site, Visit
from rulebook.errors import Refusal

Handler = Callable[[Site, Request], Awaitable[Response]]

_BOOK = r"(?P<book>[^/]+)"
_SLIP = r"(?P<slip>[^/]+)"
_SHA256 = r"(?P<sha256>[0-9a-f]{64})"
_DESK = f"/desk/books/{_BOOK}"
_HEADINGS = {400: "That cannot be done", 403: "Not allowed", 404: "Not found", 503: "Not available just now"}


@dataclass(frozen=True)
class Route:
    path: str
    get: Handler | None = None
    post: Handler | None = None
    for_the_cell: bool = False

    @property
    def pattern(self) -> str:
        return f"{self.path}$"


def page(view: Callable[[Visit], Response], *, packed: bool = True) -> Handler:
    """Packed for slow networks, except at the desk: the size of a packed page can betray a key that it holds."""

    def make(visit: Visit) -> Response:
        response = view(visit)
        if packed and response.body and "gzip" in visit.request.headers.get("accept-encoding", ""):
            response.body = gzip.compress(response.body.encode(), 3)
            response.headers.update({"content-encoding": "gzip", "vary": "Accept-Encoding"})
        return response

    return lambda site, request: site.read(request, make)


def _desk(path: str, view: Callable[[Visit], Response] | None = None, post: Handler | None = None) -> Route:
    return Route(path, view and page(view, packed=False), post, for_the_cell=True)


async def _nowhere(site: Site, request: Request) -> Response:
    raise Problem(404, "There is no page at this address.")


ROUTES = (
    Route("/(?:rules/?)?", page(home.home)),
    Route("/search", page(search.results)),
    Route(f"/rules/{_BOOK}/?", page(rules.contents)),
    Route(f"/rules/{_BOOK}/(?P<citation>.+)", page(rules.cited)),
    Route(f"/history/{_BOOK}/(?P<uid>[^/]+)", page(rules.timeline)),
    Route(f"/printed/{_BOOK}/(?P<uid>[^/]+)", page(printed.provision)),
    Route(f"/slips/{_BOOK}", page(slips.register)),
    Route(f"/slips/{_BOOK}/{_SLIP}", page(slips.slip)),
    Route(f"/slips/{_BOOK}/{_SLIP}/printed", page(printed.item)),
    Route(f"/quantities/{_BOOK}", page(lists.quantities)),
    Route(f"/forms/{_BOOK}", page(lists.forms)),
    Route(f"/forms/{_BOOK}/(?P<form>.+)", page(lists.form)),
    Route(f"/sources/{_SHA256}", page(files.source, packed=False)),
    Route(rf"/sources/{_SHA256}/(?P<page>[0-9]{{1,6}})\.png", files.printed_page),
    Route(f"/pictures/{_SHA256}", page(files.picture, packed=False)),
    Route(r"/-/(?P<name>gsr\.css|gsr-data\.css|gsr\.svg)", files.static),
    Route("/desk/sign-in", actions.sign_in),
    _desk("/desk/sign-out", post=actions.sign_out),
    _desk("/desk/?", desk.books),
    _desk(_DESK, desk.overview),
    _desk(f"{_DESK}/findings", desk.findings),
    _desk(f"{_DESK}/audit", desk.audit),
    _desk(f"{_DESK}/slips", post=actions.upload),
    _desk(f"{_DESK}/slips/{_SLIP}", desk.slip),
    _desk(f"{_DESK}/slips/{_SLIP}/decision", desk.decision, actions.decide),
    _desk(f"{_DESK}/slips/{_SLIP}/confirmation", post=actions.confirm_scan),
    _desk(f"{_DESK}/slips/{_SLIP}/withdrawal", post=actions.withdraw),
    Route(f"{_DESK}/(?P<document>edition|report)", actions.document, for_the_cell=True),
    Route("/desk/previews/(?P<token>[^/]+)", actions.preview, actions.save, for_the_cell=True),
    Route(f"/(?:{'|'.join(SECTIONS)})(?:/.*)?", _nowhere),
)


async def answer(site: Site, request: Request, route: Route) -> Response:
    try:
        if route.for_the_cell and not site.signed_in(request):
            raise Problem(403, actions.SIGN_IN if site.desk else actions.NO_DESK)
        handler = {"GET": route.get, "HEAD": route.get, "POST": route.post}.get(request.method)
        if handler is None:
            raise Problem(405, f"This address does not take {request.method}.")
        return await handler(site, request)
    except Refusal as refusal:
        status = refusal.status if isinstance(refusal, Problem) else 400 if request.method == "POST" else 404
        message = str(refusal).replace(str(site.db), site.db.name)  # where the file is kept is nobody's business
        heading = _HEADINGS.get(status, _HEADINGS[400])
        return site.render(request, "problem.html", status, heading=heading, message=message)
