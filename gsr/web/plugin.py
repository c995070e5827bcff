"""The hooks by which Datasette finds the pages."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from typing import Any

from datasette import hookimpl
from datasette.app import Datasette
from datasette.utils.asgi import Request, Response
from markupsafe import Markup

from gsr.web.addresses import Addresses
from gsr.web.routes import ROUTES, Route, answer
from gsr.web.site import Site

_HEADERS = {
    # For Datasette's own pages, which have scripts and styles in line. Ours set a stricter policy.
    b"content-security-policy": b"default-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'",
    b"x-content-type-options": b"nosniff",
    b"referrer-policy": b"same-origin",
}


class RuleBooks(Datasette):  # type: ignore[misc]
    """The Datasette that the hooks act on. They are registered for the whole process, and pass any other by."""

    def __init__(self, site: Site, **options: object) -> None:
        self.site = site
        super().__init__([], **options)


@hookimpl
def register_routes(datasette: Datasette) -> list[tuple[str, Any]]:
    def handler(route: Route) -> Callable[[Request], Awaitable[Response]]:
        async def handle(request: Request) -> Response:
            return await answer(datasette.site, request, route)

        return handle

    return [(route.pattern, handler(route)) for route in ROUTES if isinstance(datasette, RuleBooks)]


@hookimpl
def skip_csrf(datasette: Datasette, scope: dict[str, Any]) -> bool:
    """The desk makes a stricter check of its own, before it reads an upload."""
    return isinstance(datasette, RuleBooks) and scope["path"].startswith("/desk/")


@hookimpl
def asgi_wrapper(datasette: Datasette) -> Callable[[Any], Any]:
    def wrap(app: Any) -> Any:
        async def guarded(scope: Any, receive: Any, send: Any) -> None:
            async def send_guarded(message: dict[str, Any]) -> None:
                if message["type"] == "http.response.start":
                    headers = list(message.get("headers", ()))
                    given = {name.lower() for name, _ in headers}
                    message = {**message, "headers": headers + [h for h in _HEADERS.items() if h[0] not in given]}
                await send(message)

            await app(scope, receive, send_guarded)

        return guarded if isinstance(datasette, RuleBooks) else app

    return wrap


@hookimpl
def render_cell(row: Any, value: object, column: str, datasette: Datasette) -> Markup | None:
    """A citation in a view leads to the rule."""
    if column != "citation" or not value or not isinstance(datasette, RuleBooks) or "book" not in tuple(row.keys()):
        return None
    return Markup('<a href="{}">{}</a>').format(Addresses(str(row["book"])).cited(str(value)), value)
