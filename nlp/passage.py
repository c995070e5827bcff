"""The stretches of a provision that are read one at a time, each with all the context that it is read in."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from nlp.sentences import last_sentence, sentence_around
from rulebook.annotations import Field
from rulebook.provision import Cell, Lineage, Provision, Table

_DIVISIONS = ("book", "chapter", "section")
_DEFINES = re.compile(r"definitions?\b|unless the context", re.I)
_IN_THIS = re.compile(r"\b(?:in|of|to) this (?:chapter|appendix)", re.I)
_STATEMENT = re.compile(r"\b(?:shall|should|will|must|may)\b|\A(?:[a-z]|(?:The|Each|Every|This|There|An?) )")
_CASE = re.compile(r"(?:When|Whenever|If|In case|In the event) ")
_POINTS_TO_LIST = re.compile(r"\b(?:following|below|as under|as follows)\b")
_WORD = re.compile(r"[^\W\d_]{2}")
_FIGURE = re.compile(r"[0-9]")
_LONGEST_LABEL = 220
_REMEMBERED = 256  # provisions come in reading order, so only the latest ancestors are asked for again


class Passage(NamedTuple):
    """A title, a text or a table's cell. Nothing else bears on what is read from it."""

    text: str
    field: Field = "text"
    offset: int = 0  # of `text` in the field
    lead_in: str = ""  # the unfinished sentence above, which this one completes
    premises: tuple[str, ...] = ()  # the sentences that bring in the lists around it, the nearest first
    headings: tuple[str, ...] = ()  # the nearest first
    title: str = ""  # of its GR or appendix
    chapter: str = ""  # its chapter's title
    scope: str = ""  # the chapter or appendix that a definition here is confined to
    among_definitions: bool = False
    in_figure: bool = False
    caption: str = ""  # the sentence that brings in a cell's table
    column: str = ""  # a cell's column heading
    row: str = ""  # the labels before a cell in its row

    @property
    def heading(self) -> str:
        return self.headings[0] if self.headings else self.title


def passages(lineage: Lineage) -> list[Passage]:
    """What there is to read in the last provision of the lineage."""
    provision = lineage[-1]
    if not provision.text and not provision.title:
        return []
    within_rule = [above for above in lineage if above.kind not in _DIVISIONS]
    among_definitions, scope = _definitions(lineage, within_rule)
    lead_in, premises = _lead_ins(within_rule)
    context = Passage(
        provision.text,
        lead_in=lead_in,
        premises=premises,
        headings=tuple(filter(None, map(_heading, within_rule[:0:-1]))),
        title=within_rule[0].title[:_LONGEST_LABEL] if within_rule else "",
        chapter=lineage[1].title[:_LONGEST_LABEL] if len(lineage) > 1 and lineage[1].kind == "chapter" else "",
        scope=scope,
        among_definitions=among_definitions,
        in_figure=provision.kind == "figure",
    )
    found = [context._replace(text=provision.title, field="title", lead_in="")] if provision.title else []
    if provision.table:
        caption = last_sentence(lineage[-2].text.rstrip(" .")) if len(lineage) > 1 else ""
        premises = (lead_in, *premises) if lead_in else premises
        return found + _cells(provision.table, context._replace(lead_in="", premises=premises, caption=caption))
    return [*found, context] if provision.text else found


def _definitions(lineage: Lineage, within_rule: list[Provision]) -> tuple[bool, str]:
    """Whether the provision stands among definitions, and what a definition in it is confined to."""
    division = next((above.citation for above in lineage if above.kind in ("chapter", "appendix")), "")
    openings = [f"{above.title[:80]} {above.text[:80]}" for above in within_rule if above.children]
    if not any(map(_opens_definitions, openings)):
        return False, division
    words = " ".join(openings)
    first_chapter = lineage[1].number == "I" and lineage[1].kind == "chapter"
    whole_book = not _IN_THIS.search(words) and (first_chapter or "these rules" in words)
    return True, "" if whole_book else division


@lru_cache(_REMEMBERED)
def _opens_definitions(opening: str) -> bool:
    return bool(_DEFINES.search(opening))


def _heading(provision: Provision) -> str:
    """Its title. An SR or a para has none, and prints its heading as a first line that states nothing."""
    if provision.title or provision.kind not in ("sr", "item"):
        return provision.title[:_LONGEST_LABEL]
    return _first_line(provision.text) if provision.children or "\n" in provision.text else ""


@lru_cache(_REMEMBERED)
def _first_line(text: str) -> str:
    line = text.partition("\n")[0]
    return "" if len(line) > _LONGEST_LABEL or _STATEMENT.search(line) else line.rstrip(" .:–—-")


@lru_cache(_REMEMBERED)
def _unfinished(text: str) -> str:
    return "" if text.rstrip().endswith(".") else last_sentence(text)


@lru_cache(_REMEMBERED)
def _case_before_list(text: str) -> str:
    """The "When the lamp fails, …" of a text that comes to its list only in a later sentence."""
    if not _CASE.match(text) or not _POINTS_TO_LIST.search(last := last_sentence(text)) or _CASE.match(last):
        return ""
    return text[: sentence_around(text, 0, 0)[1]]


def _lead_ins(within_rule: list[Provision]) -> tuple[str, tuple[str, ...]]:
    """The unfinished sentence above the last provision, and the others further out that govern it."""
    sentences: list[str] = []
    runs_on = adjoins = False
    for at in reversed(range(len(within_rule) - 1)):
        above, below = within_rule[at], within_rule[at + 1]
        # An SR is no clause of its GR, nor of the SR above once it has a heading or a lead-in of its own.
        if below.kind == "sr" and (above.kind == "gr" or sentences or _heading(below)):
            break
        if not above.text or above.kind == "table":
            continue
        stands_apart = below.kind == "proviso" or (below.kind == "paragraph" and below.text[:1].isupper())
        sentence = "" if stands_apart else _unfinished(above.text)
        if runs_on:
            sentences[-1] = f"{sentence} {sentences[-1]}".strip()
        elif sentence:
            adjoins |= not any(one.text for one in within_rule[at + 1 : -1])
            sentences.append(sentence)
        runs_on = bool(sentence) and above.text[0].islower()
        if not stands_apart and (case := _case_before_list(above.text)):
            sentences.append(case)
    return (sentences[0], tuple(sentences[1:])) if adjoins else ("", tuple(sentences))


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
                found.append(context._replace(text=text, offset=offset))
            elif text:
                column = columns.get(cell.column, "")
                found.append(context._replace(text=text, offset=offset, column=column, row=labels))
                if _WORD.search(text) and (not labels or not _FIGURE.search(text)):
                    labels = f"{labels}, {text}".removeprefix(", ")[:_LONGEST_LABEL]
            offset += len(text) + 1
        offset += not row
    return [passage for passage in found if passage.text]


def _extend_headings(columns: dict[int, str], cell: Cell, text: str) -> None:
    for column in range(cell.column, cell.column + cell.column_span):
        columns[column] = f"{columns.get(column, '')} {text}".strip()[:_LONGEST_LABEL]
