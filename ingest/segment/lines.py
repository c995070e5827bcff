"""Blocks as the segmenter sees them: without history notes, and each with its likelihood of starting with a label."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from ingest.blocks import Block
from ingest.segment.history import find_notes
from rulebook.provision import HistoryNote, Table

_AWAITS_REFERENCE = re.compile(  # "... laid down in sub-rule", so that the next line starts with its number
    r"""(?: \b (?: rules? | clauses? | paras? | paragraphs? | sections? | items? | vide | under | per | see | refer
                 | of | in | to | with | by | at | the | from | than | nos?\.? | form )
          | \b [GS]\.?\ ?Rs?\.? (?:\ ?\d[\d.]{2,12}\d)? | [(&/] ) $""",
    re.I | re.X,
)
_BEFORE_MARKER = ("sub-rule", " clause", "sub-clause", " para", "sub-para")
_MARKER_IN_SENTENCE = re.compile(r"\(\w{1,4}\) [a-z]")
_ENDS_SENTENCE = re.compile(r"[.:;?—–―…_-][\s'\"’”‘‖)]{0,3}$")
_ENDS_CLAUSE = re.compile(r"(?:,|[,;] ?(?:and|or|but))$")
_RUN_IN_RULE = re.compile(  # the space in "... be lit. S.R.2.01 (i) Every" and "... be lit. 2.02. Oil.- Every"
    r"""(?<=[a-z]{2}\.) (?<!viz\.) (?<![Nn]os\.) (?<!para\.) (?<![Rr]ule\.) [ ]
        (?= S\.?\ ?R\.?\ ?\d\d?\.\d\d [\d./-]{0,20} (?:\ ?\(\w{1,4}\)){0,4} \ [“‘]? (?!Note)[A-Z][a-z ]
          | \d\d?\.\d\d \.?\ [A-Z] [^.:—]{2,120} (?: [.:]\ ?[—–-] | — )
          | Note\ ?: )
      | (?<=[a-z]:) [ ] (?=Provided\ (?:that|further|also)\b)""",
    re.X,
)
_RUN_IN_FRESHNESS = 0.55  # enough only for a number that fits the order of its neighbours
_LATIN = re.compile(r"[A-Za-z]")
_INDIC = re.compile("[\u0900-\u0dff]")


class Line(NamedTuple):
    text: str
    block: Block
    opens: float  # that a paragraph starts here, from 0 to 1
    fresh: float  # that what looks like a label here is one, and no reference that has wrapped
    bold: int = 0  # characters at the start
    notes: tuple[HistoryNote, ...] = ()
    table: Table | None = None
    glued: bool = False  # it goes on from the line before with no space between

    @property
    def is_text(self) -> bool:
        return bool(self.text) and not self.table and not self.block.picture

    @property
    def has_layout(self) -> bool:
        """Whether it was read from a page, so that its indent means something."""
        return bool(self.block.origin.boxes) and self.block.size > 0

    @property
    def is_bold(self) -> bool:
        return self.bold > 0 and self.bold >= 0.8 * len(self.text)

    @property
    def is_indic(self) -> bool:
        """Whether it is in Hindi, or another Indian script. Such lines are kept as text, whatever their numbers."""
        if self.text.isascii() or not (letters := _INDIC.findall(self.text)):
            return False
        return len(letters) > len(_LATIN.findall(self.text))

    @property
    def is_heading(self) -> bool:
        """Whether it is set like one."""
        return self.is_text and (self.block.heading or self.block.centred or self.text.isupper() or self.is_bold)

    def after(self, length: int) -> Line:
        """What is left without its first characters."""
        text = self.text[length:].lstrip()
        return self._replace(text=text, bold=max(0, self.bold - len(self.text) + len(text)))


def lines_of(blocks: Sequence[Block]) -> list[Line]:
    lines = []
    before, noted = "", False
    for block, (text, notes) in zip(blocks, _without_notes(blocks), strict=True):
        table = block.table
        if table:
            table, notes = _table_without_notes(table)
        opens = block.opens if not block.text.lstrip().startswith(("(", "[")) or text[:1] not in ".,;:" else 0
        if not block.origin.boxes and before.endswith(_BEFORE_MARKER) and _MARKER_IN_SENTENCE.match(text):
            opens = 0.2
        line = Line(text, block, opens, _freshness(before, noted, opens), block.bold, notes, table)
        lines += [line] if block.origin.boxes or block.style or not line.is_text else _parted(line)
        if table or block.picture:
            before, noted = "", False
        else:
            before, noted = text or before, bool(notes) or (noted and not text)
    return lines


def without(lines: Sequence[Line], places: Container[int]) -> list[Line]:
    """The other lines. One that stood below a running head is judged again by the words that it now follows."""
    kept: list[Line] = []
    for at, line in enumerate(lines):
        if at not in places:
            again = kept and at - 1 in places and not line.has_layout
            kept.append(line._replace(fresh=_freshness(kept[-1].text, False, line.opens)) if again else line)
    return kept


def _parted(line: Line) -> list[Line]:
    """A converter may run rules together. A part that turns out to start no rule is joined on again."""
    starts = [0, *(found.end() for found in _RUN_IN_RULE.finditer(line.text)), len(line.text) + 1]
    return [
        line._replace(
            text=line.text[start : end - 1],
            bold=max(0, min(line.bold, end - 1) - start),
            notes=line.notes if end == starts[-1] else (),
            opens=0 if start else line.opens,
            fresh=_RUN_IN_FRESHNESS if start else line.fresh,
        )
        for start, end in pairwise(starts)
    ]


def _freshness(before: str, noted: bool, opens: float) -> float:
    end = before[-18:]
    if not before or noted:
        return max(opens, 0.8)
    if _AWAITS_REFERENCE.search(end):
        return opens * 0.6
    if _ENDS_SENTENCE.search(end):
        return max(opens, 0.7)
    return max(opens, 0.6 if _ENDS_CLAUSE.search(end) else 0.25)


def _without_notes(blocks: Sequence[Block]) -> list[tuple[str, tuple[HistoryNote, ...]]]:
    """The words left in each block, and the notes that start in it. A note may run over several."""
    texts = ["" if block.table or block.picture else " ".join(block.text.split()) for block in blocks]
    starts = [0, *accumulate(len(text) + 1 for text in texts)]
    notes: dict[int, list[HistoryNote]] = {}
    cuts: dict[int, list[tuple[int, int]]] = {}
    for start, end, note in find_notes("\n".join(texts)):
        first = bisect_right(starts, start) - 1
        notes.setdefault(first, []).append(note)
        for at in range(first, bisect_right(starts, end - 1)):
            cuts.setdefault(at, []).append((max(0, start - starts[at]), end - starts[at]))
    return [
        (" ".join(block.text.split()) if block.picture else _cut(text, cuts.get(at, [])), tuple(notes.get(at, ())))
        for at, (block, text) in enumerate(zip(blocks, texts, strict=True))
    ]


def _cut(text: str, spans: list[tuple[int, int]]) -> str:
    if not spans:
        return text
    edges = [0, *(edge for span in spans for edge in span), len(text)]
    kept = [text[start:end].strip() for start, end in zip(edges[::2], edges[1::2], strict=True)]
    return "".join(part if part[:1] in ".,;:)" else f" {part}" for part in kept).strip()


def _table_without_notes(table: Table) -> tuple[Table, tuple[HistoryNote, ...]]:
    cells, notes = [], []
    for cell in table.cells:
        found = list(find_notes(cell.text)) if "(" in cell.text or "[" in cell.text else []
        notes += [note for _, _, note in found]
        cells.append(replace(cell, text=_cut(cell.text, [(start, end) for start, end, _ in found])) if found else cell)
    return replace(table, cells=tuple(cells)), tuple(notes)
