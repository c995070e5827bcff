"""Reads a posted form, once it is known to come from the desk itself."""

from __future__ import annotations

import asyncio
import io
from dataclasses import dataclass, field
from pathlib import PureWindowsPath
from typing import Any
from urllib.parse import parse_qsl

from datasette.utils.asgi import Request
from python_multipart import parse_form

from gsr.web.answers import Problem
from gsr.web.desk.keys import Keys
from ingest.limits import MEGABYTE
from rulebook.edition import Source

MAX_UPLOAD_BYTES = 100 * MEGABYTE

_FOREIGN = "That form did not come from this desk, so nothing was changed. Open the page again, and send it from there."


@dataclass
class Posted:
    fields: dict[str, str] = field(default_factory=dict)
    files: dict[str, list[Source]] = field(default_factory=dict)

    def text(self, name: str) -> str:
        return self.fields.get(name, "").replace("\r\n", "\n").strip()


async def posted(request: Request, keys: Keys) -> Posted:
    if request.headers.get("sec-fetch-site", "same-origin") != "same-origin":
        raise Problem(403, _FOREIGN)
    form = await asyncio.to_thread(_parsed, request.headers.get("content-type", ""), await _body(request))
    if not keys.signed(form.text("form_key")):
        raise Problem(403, _FOREIGN)
    return form


async def _body(request: Request) -> io.BytesIO:
    body, more = io.BytesIO(), True
    while more:
        message = await request.receive()
        if message["type"] != "http.request":
            raise Problem(400, "The upload was cut short.")
        # What is over the limit is read and dropped: a browser that is cut off shows no answer.
        if body.tell() <= MAX_UPLOAD_BYTES:
            body.write(message.get("body", b""))
        more = message.get("more_body", False)
    if body.tell() > MAX_UPLOAD_BYTES:
        raise Problem(413, f"The desk takes up to {MAX_UPLOAD_BYTES // MEGABYTE} MB at a time. Use gsr amend for more.")
    body.seek(0)
    return body


def _parsed(content_type: str, body: io.BytesIO) -> Posted:
    if not content_type.startswith("multipart/form-data"):
        return Posted(dict(parse_qsl(_decoded(body.getvalue()))))
    form, files = Posted(), list[Any]()

    def take(one: Any) -> None:
        form.fields[_decoded(one.field_name)] = _decoded(one.value)

    try:
        parse_form({"Content-Type": content_type.encode("latin-1")}, body, take, files.append)
    except ValueError as error:
        raise Problem(400, "The form arrived damaged. Send it again.") from error
    for file in files:
        with file.file_object as stream:
            stream.seek(0)
            if name := PureWindowsPath(_decoded(file.file_name)).name:  # a chooser left empty sends no name
                form.files.setdefault(_decoded(file.field_name), []).append(Source(name, stream.read()))
    return form


def _decoded(data: bytes | None) -> str:
    return (data or b"").decode(errors="replace")
