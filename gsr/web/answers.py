"""Responses, and the refusals that become one."""

from __future__ import annotations

from urllib.parse import quote

from datasette.utils.asgi import Response

from rulebook.errors import Refusal

# No script runs on our pages at all.
POLICY = (
    "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


class Problem(Refusal):
    """A refusal that knows its HTTP status."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


def html(page: str, status: int = 200) -> Response:
    return Response.html(page, status, {"content-security-policy": POLICY, "cache-control": "no-cache"})


def see(address: str) -> Response:
    return Response.redirect(address, 303)


def lasting(data: bytes, content_type: str) -> Response:
    """For an address that holds a hash of its content."""
    return Response(data, headers={"cache-control": "max-age=31536000, immutable"}, content_type=content_type)


def download(data: bytes, name: str) -> Response:
    headers = {"content-disposition": f"attachment; filename*=UTF-8''{quote(name, safe='')}"}
    return Response(data, headers=headers, content_type="application/octet-stream")
