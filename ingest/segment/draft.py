"""A provision while it is being put together."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from ingest.segment.lines import Line
from rulebook.provision import Box, HistoryNote, Kind, Origin, Provision

_CLOSES = re.compile(r"[.,;:](?: |$)")  # what is left of a line after a history note


@dataclass(slots=True, eq=False)
class Draft:
    kind: Kind
    number: str = ""
    label: str = ""
    start: Line | None = None  # the line of its label
    title: list[Line] = field(default_factory=list)
    paragraphs: list[list[Line]] = field(default_factory=list)
    children: list[Draft] = field(default_factory=list)
    notes: list[HistoryNote] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "\n".join(filter(None, map(joined, self.paragraphs)))

    def finished(self) -> Provision:
        """Unnumbered paragraphs that come before any other child become its own words."""
        leading = next((at for at, child in enumerate(self.children) if child.kind != "paragraph"), len(self.children))
        own = [self, *self.children[:leading]]
        lines = [*self.title, *(line for part in own for paragraph in part.paragraphs for line in paragraph)]
        start = self.start if self.kind in ("table", "figure") else None
        return Provision(
            self.kind,
            self.number,
            self.label,
            title=joined(self.title),
            text=(start.table.text if start.table else start.text)
            if start
            else "\n".join(filter(None, (p.text for p in own))),
            children=tuple(child.finished() for child in self.children[leading:]),
            table=start.table if start else None,
            picture=start.block.picture if start else "",
            history=tuple(note for part in own for note in part.notes),
            origin=_origin([self.start, *lines] if self.start else lines),
        )


def joined(lines: Iterable[Line]) -> str:
    """One paragraph. A word broken after its hyphen is closed up, and keeps the hyphen."""
    parts: list[str] = []
    for line in lines:
        if not line.text:
            continue
        broken = parts and parts[-1].endswith("-") and parts[-1][-2:-1].isalnum() and line.text[0].isalnum()
        if parts and not (broken or line.glued or _CLOSES.match(line.text)):
            parts.append(" ")
        parts.append(line.text)
    return "".join(parts)


def _origin(lines: Sequence[Line]) -> Origin:
    if not lines:
        return Origin()
    first = lines[0].block.origin
    boxes: dict[int, Box] = {}
    for line in lines:
        for box in line.block.origin.boxes if line.block.origin.source == first.source else ():
            old = boxes.get(box.page, box)
            boxes[box.page] = Box(
                box.page, min(old.x0, box.x0), min(old.y0, box.y0), max(old.x1, box.x1), max(old.y1, box.y1)
            )
    return replace(first, boxes=tuple(boxes.values()), ocr=any(line.block.origin.ocr for line in lines))
