"""Builds the tree of a Word edition of our own from its styles, which say what each paragraph is and how deep.

The file may have been edited, so a label that was typed in an unsuitable style is believed over the style.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ingest.segment import labels
from ingest.segment.body import nested
from ingest.segment.draft import Draft
from ingest.segment.labels import Label
from ingest.segment.lines import Line
from rulebook.markers import follows, readings
from rulebook.provision import Kind, Provision

_LEVELLED = re.compile(  # SR Item 2
    r"(?P<series>GR|SR|Appendix) (?P<role>Item|Note|Proviso|Paragraph|Text|Table|Figure) (?P<level>\d{1,2})"
)
_HEADINGS: dict[str, Kind] = {
    "Chapter": "chapter", "Appendix Heading": "appendix", "Section": "section",
    "Annexure": "annexure", "Part": "part",
}  # fmt: skip
_RANKS = {"book": 0, "chapter": 1, "appendix": 1, "section": 2, "annexure": 2, "part": 2, "gr": 4}
_NUMBER = re.compile(r"[^\W_]+(?:\.\d+)*")


def is_styled(lines: Sequence[Line]) -> bool:
    styles = [line.block.style for line in lines]
    ours = sum(style in ("GR Heading", "SR Heading") or bool(_LEVELLED.fullmatch(style)) for style in styles)
    return ours > 0 and 2 * (ours + sum(style in _HEADINGS for style in styles)) > len(styles)


def styled_outline(lines: Sequence[Line]) -> Provision:
    """The unnamed tree."""
    reader = _Reader()
    for line in lines:
        reader.read(line)
    for head in reader.all_heads:
        head.children = nested(head.children)
    book = reader.all_heads[0]
    finished = replace(book, children=[]).finished()
    return replace(finished, children=tuple(child.finished() for child in book.children))


@dataclass(frozen=True, slots=True)
class _Open:
    draft: Draft
    level: int


class _Reader:
    def __init__(self) -> None:
        self.all_heads = [Draft("book")]
        self._heads = list(self.all_heads)  # those that are open
        self._general = [_Open(self._heads[0], 0)]  # what is open in the rule itself
        self._open = self._general  # the same, or what is open in one of its SRs
        self._last = self._heads[0]

    def read(self, line: Line) -> None:
        style = _LEVELLED.fullmatch(line.block.style)
        role, level = (style["role"], int(style["level"])) if style else ("", self._open[-1].level + 1)
        if line.is_text and self._read_rule(line):
            return
        if style and style["series"] != "SR":
            self._open = self._general
        if line.table or line.block.picture:
            self._add(Draft("table" if line.table else "figure", start=line), level)
        elif role == "Figure" and self._last.kind == "figure" and self._last.start:
            self._last.start = self._last.start._replace(text=f"{self._last.start.text} {line.text}".strip())
        elif line.text:
            self._read_words(line, role, level)
        self._last.notes += line.notes

    def _read_rule(self, line: Line) -> bool:
        """Open a heading, a GR or an SR, if the line starts one."""
        label = _heading(line) or _rule(line)
        if label is None:
            return False
        draft = self._last = Draft(label.kind, label.number, line.text[: label.length].strip(), line)
        draft.notes += line.notes
        words = line.after(label.length)
        if label.kind == "sr":
            draft.paragraphs.append([words])
            self._heads[-1].children.append(draft)
            self._open = [_Open(draft, 0)]
            return True
        draft.title = [words]
        while _rank(self._heads[-1]) >= _rank(draft):
            self._heads.pop()
        self._heads[-1].children.append(draft)
        self._heads.append(draft)
        self.all_heads.append(draft)
        self._open = self._general = [_Open(draft, 0)]
        return True

    def _read_words(self, line: Line, role: str, level: int) -> None:
        printed = _tabbed(line)
        if role == "Item" and printed:
            for depth, marker in enumerate(printed, max(level - len(printed) + 1, 1)):
                self._add(Draft("item", _number(marker), marker, line), depth)
                line = line.after(len(marker))
        elif role == "Note" and printed and not labels.marker(printed[0]):
            self._add(Draft("note", "", printed[0], line), level)
            line = line.after(len(printed[0]))
        elif typed := self._typed(line, role, level):
            label, level = typed
            self._add(Draft(label.kind, label.number, line.text[: label.length].strip(), line), level)
            line = line.after(label.length)
        elif role in ("Proviso", "Paragraph"):
            self._add(Draft("proviso" if role == "Proviso" else "paragraph", start=line), level)
        elif not self._takes_words(role, level):
            self._add(Draft("paragraph", start=line), level + (role == "Text"))
        self._last.paragraphs.append([line])

    def _takes_words(self, role: str, level: int) -> bool:
        """Whether a paragraph without a label goes on with the last provision."""
        if self._last.kind in ("table", "figure", "book") or self._last is not self._open[-1].draft:
            return False
        return role != "Text" or self._open[-1].level <= level

    def _typed(self, line: Line, role: str, level: int) -> tuple[Label, int] | None:
        """A label that someone typed without our tab, or in another style, and its level."""
        ours = role in ("Text", "Paragraph", "Proviso") and not _tabbed(line)
        if not ours and (aside := labels.aside(line.text)):
            return aside, level if role == "Note" else self._open[-1].level + 1
        if not (marker := labels.marker(line.text)):
            return None
        if role == "Item":
            return marker, level
        for one in reversed(self._open):
            if one.draft.kind == "item" and _comes_after(one.draft.number, marker.number):
                return (marker, one.level) if not ours or marker.shape == "enclosed" else None
        return None if ours or marker.shape == "bare" else (marker, self._open[-1].level + 1)

    def _add(self, draft: Draft, level: int) -> None:
        while len(self._open) > 1 and not _holds(self._open[-1], draft, level):
            self._open.pop()
        self._open[-1].draft.children.append(draft)
        self._open.append(_Open(draft, level))
        self._last = draft


def _holds(above: _Open, draft: Draft, level: int) -> bool:
    if above.draft.kind in ("paragraph", "table", "figure"):
        return False
    # Para 5 holds para 5.3, even if that was typed in the same style.
    return above.level < level or (above.level == level and draft.number.startswith(f"{above.draft.number}."))


def _rank(head: Draft) -> int:
    return _RANKS[head.kind] + (head.kind == "section" and "." in head.number)


def _tabbed(line: Line) -> list[str]:
    """The labels at the start of a paragraph, each of which is followed by a tab."""
    *before, words = (" ".join(part.split()) for part in line.block.text.split("\t"))
    # A tab at the very end has been stripped, as after a label without words of its own.
    parts = [*before, words] if _is_label(words) else before
    count = next((at for at, part in enumerate(parts) if not _is_label(part)), len(parts))
    return parts[:count] if line.text.startswith(" ".join(parts[:count])) else []


def _is_label(text: str) -> bool:
    label = labels.marker(text) or labels.aside(text)
    return label is not None and label.kind != "proviso" and label.length >= len(text.rstrip(" .:-"))


def _number(label: str) -> str:
    marker = labels.marker(label)
    return marker.number if marker else "".join(_NUMBER.findall(label))


def _heading(line: Line) -> Label | None:
    if (kind := _HEADINGS.get(line.block.style)) is None:
        return None
    printed = " ".join(line.block.text.partition("\t")[0].split())
    if label := labels.division(line.text):
        return label._replace(kind=kind, length=min(label.length, len(printed)))
    if len(printed) <= 8 and line.text.startswith(printed) and (number := _NUMBER.search(printed)):
        return Label(kind, number[0], len(printed))
    return section._replace(kind=kind) if (section := labels.section(line.text)) else None


def _rule(line: Line) -> Label | None:
    style, (printed, tab, _) = line.block.style, line.block.text.partition("\t")
    # The tab, where there is one, says where the number ends.
    text = " ".join(printed.split()) if tab else line.text
    subsidiary, general = labels.subsidiary_rule(text), labels.general_rule(text)
    if subsidiary and (style == "SR Heading" or (subsidiary.shape == "named" and _looks_new(line, subsidiary))):
        return subsidiary
    in_general_rule = style.startswith("GR ") or not _LEVELLED.fullmatch(style)
    if general and (style == "GR Heading" or (tab and in_general_rule and "Item" not in style)):
        return general
    return None


def _looks_new(line: Line, label: Label) -> bool:
    """Whether "S.R. 3.01.4" opens a rule, rather than a sentence that cites one."""
    if "\t" in line.block.text:
        return True
    return line.text[label.length :].lstrip()[:1].isupper() and not line.block.style.startswith("Appendix")


def _comes_after(earlier: str, later: str) -> bool:
    return any(follows(one, other) for one in readings(earlier) for other in readings(later))
