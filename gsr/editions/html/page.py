"""What all our HTML files share: the frame, and tables."""

from __future__ import annotations

import html
from base64 import b64encode
from collections.abc import Callable
from hashlib import sha256
from importlib.resources import files

from gsr.editions.pictures import Picture
from gsr.editions.tables import full_rows, heading_rows
from gsr.editions.wording import legible
from rulebook.provision import Cell, Table


def escape(text: str) -> str:
    return html.escape(legible(text))


def page(title: str, body: str, kind: str, script: str = "") -> bytes:
    """The policy lets the file load nothing, and run no script but its own."""
    folder = files(__package__)
    code = folder.joinpath(script).read_text("utf-8") if script else ""
    allowed = b64encode(sha256(code.encode()).digest()).decode()
    policy = f"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{allowed}'"
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{escape(title)}</title>
<style>
{folder.joinpath("page.css").read_text("utf-8")}</style>
</head>
<body class="{kind}">
{body}
{f"<script>{code}</script>" if code else ""}
</body>
</html>
""".encode()


def image(picture: Picture, words: str = "") -> str:
    width, height = (round(points * 4 / 3) for points in (picture.width, picture.height))
    return f'<img src="{picture.address}" width="{width}" height="{height}" alt="{escape(words or "Diagram")}">'


def rule_table(table: Table, content: Callable[[Cell], str]) -> str:
    headings = heading_rows(table)
    rows = [
        "<tr>" + "".join(_cell(cell, "th" if number < headings else "td", content(cell)) for cell in row) + "</tr>"
        for number, row in enumerate(full_rows(table))
    ]
    return scrolling("".join(rows[:headings]), "".join(rows[headings:]))


def scrolling(heading: str, body: str, kind: str = "rule") -> str:
    """A wide table scrolls by itself, so that the page never does."""
    heading = f"<thead>{heading}</thead>" if heading else ""
    return f'<div class="scroll" tabindex="0"><table class="{kind}">{heading}<tbody>{body}</tbody></table></div>'


def _cell(cell: Cell, tag: str, content: str) -> str:
    spans = {"rowspan": cell.row_span, "colspan": cell.column_span}
    attributes = "".join(f' {name}="{count}"' for name, count in spans.items() if count > 1)
    return f"<{tag}{attributes}>{content}</{tag}>"
