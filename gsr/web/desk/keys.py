"""Who may use the desk. All three keys are made anew when the server starts, and are kept in memory alone."""

from __future__ import annotations

import secrets

from datasette.utils.asgi import Request, Response


def _same(given: str, key: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), key.encode())


class Keys:
    def __init__(self) -> None:
        self._link, self._session, self.form = (secrets.token_urlsafe(24) for _ in range(3))

    @property
    def link(self) -> str:
        return f"/desk/sign-in?key={self._link}"

    def opens(self, key: str) -> bool:
        return _same(key, self._link)

    def sign_in(self, request: Request, response: Response) -> None:
        response.set_cookie(_cookie(request), self._session, httponly=True, secure=request.scheme == "https")

    def sign_out(self, request: Request, response: Response) -> None:
        response.set_cookie(_cookie(request), "", max_age=0)

    def admit(self, request: Request) -> bool:
        # Not `request.cookies`, which loses every cookie if another program on the host has set an odd one.
        pairs = (pair.strip().partition("=") for pair in request.headers.get("cookie", "").split(";"))
        return any(name == _cookie(request) and _same(value, self._session) for name, _, value in pairs)

    def signed(self, form_key: str) -> bool:
        """Whether a form came from one of our own pages. No other site can read the key that they hold."""
        return _same(form_key, self.form)


def _cookie(request: Request) -> str:
    """Browsers share cookies among the ports of a host, and two desks may run on one."""
    return f"gsr_desk_{(request.scope.get('server') or ('', 0))[1]}"
