"""The stretches of a provision that are read one at a time, each with all the context that it is read in."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from nlp.sentences import last_sentence
from rulebook.annotations import Field
from rulebook.provision import Cell, Lineage, Provision, Table

_DIVISIONS = ("book", "chapter", "section")
_DEFINES = re.compile(r"definitions?\b|unless the context", re.I)
_IN_THIS = re.compile(r"\b(?:in|of|to) this (?:chapter|appendix)", re.I)
_HEADING_LINE = re.compile(r"((?:(?!shall|should)[^\n]){3,80}?)(?:[ .:–—-]{0,4}\n|[ :–—-]{1,4}\Z)")
_LONGEST_LABEL = 200


@dataclass(frozen=True, slots=True)
class Passage:
    """A title, a text or a table's cell. Nothing else bears on what is read from it."""

    text: str
    field: Field = "text"
    offset: int = 0  # of `text` in the field
    lead_in: str = ""  # the unfinished sentence above, which this one completes
    heading: str = ""  # the nearest title
    scope: str = ""  # the chapter or appendix that a definition here is confined to
    among_definitions: bool = False
    caption: str = ""  # the sentence that brings in a cell's table
    column: str = ""  # a cell's column heading
    row: str = ""  # the labels before a cell in its row


def passages(lineage: Lineage) -> list[Passage]:
    """What there is to read in the last provision of the lineage."""
    provision = lineage[-1]
    if not provision.text and not provision.title:
        return []
    within_rule = [above for above in lineage if above.kind not in _DIVISIONS]
    openings = " ".join(f"{above.title[:80]} {above.text[:80]}" for above in within_rule if above.children)
    among_definitions = bool(_DEFINES.search(openings))
    division = next((above.citation for above in lineage if above.kind in ("chapter", "appendix")), "")
    first_chapter = len(lineage) > 1 and lineage[1].number == "I" and lineage[1].kind == "chapter"
    whole_book = among_definitions and not _IN_THIS.search(openings) and (first_chapter or "these rules" in openings)
    context = Passage(
        provision.text,
        lead_in=_lead_in(within_rule[:-1]),
        heading=next(filter(None, map(_heading, reversed(within_rule))), ""),
        scope="" if whole_book else division,
        among_definitions=among_definitions,
    )
    found = [replace(context, text=provision.title, field="title", lead_in="")] if provision.title else []
    if provision.table:
        caption = last_sentence(lineage[-2].text.rstrip(" .")) if len(lineage) > 1 else ""
        return found + _cells(provision.table, replace(context, lead_in="", caption=caption))
    return [*found, context] if provision.text else found


def _heading(provision: Provision) -> str:
    """Its title. An SR has none, and prints its heading as a short first line."""
    line = _HEADING_LINE.match(provision.text) if provision.kind == "sr" else None
    return provision.title[:_LONGEST_LABEL] or (line[1] if line else "")


def _lead_in(ancestors: list[Provision]) -> str:
    words = ""
    for above in reversed(ancestors):
        if not above.text:
            continue
        if above.text.rstrip().endswith(".") or above.kind == "table":
            break
        words = f"{last_sentence(above.text)} {words}"
        if not above.text[0].islower():
            break
    return words.strip()


def _cells(table: Table, context: Passage) -> list[Passage]:
    columns: dict[int, str] = {}
    found = []
    offset = 0
    for number, row in enumerate(table.rows()):
        labels = ""
        for cell in row:
            text = cell.text.replace("\n", " ")
            if number < table.header_rows:
                _extend_headings(columns, cell, text)
                found.append(replace(context, text=text, offset=offset))
            else:
                found.append(
                    replace(context, text=text, offset=offset, column=columns.get(cell.column, ""), row=labels)
                )
                if re.search(r"[^\W\d_]{2}", text) and (not labels or not re.search(r"[0-9]", text)):
                    labels = f"{labels}, {text}".removeprefix(", ")[:_LONGEST_LABEL]
            offset += len(text) + 1
        offset += not row
    return [passage for passage in found if passage.text]


def _extend_headings(columns: dict[int, str], cell: Cell, text: str) -> None:
    for column in range(cell.column, cell.column + cell.column_span):
        columns[column] = f"{columns.get(column, '')} {text}".strip()[:_LONGEST_LABEL]
