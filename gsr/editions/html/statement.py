"""A statement as an HTML file, and the tables that it shares with an edition."""

from __future__ import annotations

from amendments.diff import Run
from gsr.editions.html.page import escape, image, page, rule_table, scrolling
from gsr.editions.pictures import Picture
from gsr.editions.statement import Block, Content, Schedule, Statement, blocks

_TAGS = {"dropped": "del", "added": "ins"}


def write(statement: Statement) -> bytes:
    parts = [
        f'<main><p class="railway">{escape(statement.railway)}</p><h1>{escape(statement.title)}</h1>',
        *(f"<p>{escape(line)}</p>" for line in statement.lines),
        *((f"<h2>{escape(one.heading)}</h2>" if one.heading else "") + rows_of(one) for one in statement.schedules),
        *(f'<p class="closing">{escape(line)}</p>' for line in statement.closing),
        "</main>",
    ]
    return page(f"{statement.railway}: {statement.title}", "\n".join(parts), "statement")


def rows_of(schedule: Schedule) -> str:
    note = f"<p>{escape(schedule.note)}</p>" if schedule.note else ""
    if not schedule.rows:
        return note
    heading = "".join(
        f'<th scope="col" style="width:{width:.1f}%">{escape(column.name)}</th>'
        for column, width in zip(schedule.columns, schedule.widths(100), strict=True)
    )
    # A phone shows the cells of a row one below another, each under the name of its column.
    openings = [
        f'<td data-column="{escape(column.name)}"' + (' class="code">' if column.code else ">")
        for column in schedule.columns
    ]
    rows = (
        "".join(f"{opening}{_content(content)}</td>" for opening, content in zip(openings, row, strict=True))
        for row in schedule.rows
    )
    return note + scrolling(f"<tr>{heading}</tr>", "\n".join(f"<tr>{row}</tr>" for row in rows), "schedule")


def _content(content: Content) -> str:
    return "".join(map(_block, blocks(content)))


def _block(block: Block) -> str:
    if isinstance(block, list):
        return f"<p>{''.join(map(_run, block))}</p>"
    if isinstance(block, Picture):
        return image(block)
    words = dict(zip(block.table.cells, block.words, strict=True))
    return rule_table(block.table, lambda cell: _content(words.get(cell, "")))


def _run(run: Run) -> str:
    tag = _TAGS.get(run.kind)
    return f"<{tag}>{escape(run.text)}</{tag}>" if tag else escape(run.text)
