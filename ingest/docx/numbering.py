"""The labels that Word counts out by itself, which are printed but stand nowhere in the text."""

from __future__ import annotations

import re
from collections import defaultdict

from ingest.docx.package import Element, W, number, value
from ingest.docx.styles import Styles
from rulebook.numerals import to_roman

_LEVELS = range(9)
_PLACE = re.compile(r"%([1-9])")  # "(%2)" prints the count of level 2 in brackets
_DEVANAGARI_DIGITS = str.maketrans("0123456789", "०१२३४५६७८९")


class Numbering:
    """To be shown every paragraph, in order."""

    def __init__(self, root: Element, styles: Styles) -> None:
        self._styles = styles
        lists = [] if root is None else root.findall(W + "num")
        definitions = [] if root is None else root.findall(W + "abstractNum")
        self._lists = {element.get(W + "numId"): element for element in lists}
        self._definitions = {element.get(W + "abstractNumId"): element for element in definitions}
        self._linked = {value(element, "styleLink"): element for element in definitions}
        self._counts: dict[str, dict[int, int]] = defaultdict(dict)  # lists of one definition count on together
        self._begun: set[tuple[str, int]] = set()

    def label(self, paragraph: Element) -> tuple[str, Element]:
        """Its label, and the definition of its level; "" and None where it is in no list."""
        style = self._styles.of(paragraph)
        own, inherited = paragraph.find(f"{W}pPr/{W}numPr"), self._styles.inherited(style, "pPr").get("numPr")
        identifier = value(own, "numId") or value(inherited, "numId") or ""
        definition = self._definition(identifier)
        if definition is None:
            return "", None
        levels, restarts = self._levels(self._lists[identifier], definition)
        of_style = next((depth for depth, level in levels.items() if value(level, "pStyle") == style), 0)
        depth = number(value(own, "ilvl") or value(inherited, "ilvl"), of_style)
        if depth not in levels:
            return "", None
        counts = self._counts[definition.get(W + "abstractNumId")]

        def start(at: int) -> int:
            return restarts.get(at, number(value(levels.get(at), "start")))

        restarted = depth in restarts and (identifier, depth) not in self._begun
        self._begun.add((identifier, depth))
        counts[depth] = start(depth) if restarted or depth not in counts else counts[depth] + 1
        for other in _LEVELS:
            if other < depth:
                counts.setdefault(other, start(other))
            elif other > depth and depth < number(value(levels.get(other), "lvlRestart"), other):
                counts.pop(other, None)
        level = levels[depth]
        if value(level, "numFmt") == "bullet":
            return "•", level

        def printed(place: re.Match[str]) -> str:
            at = int(place[1]) - 1
            form = value(levels.get(at), "numFmt") or "decimal"
            legal = value(level, "isLgl") is not None and form != "decimalZero"
            return _in_form(counts.get(at, start(at)), "decimal" if legal else form)

        return _PLACE.sub(printed, value(level, "lvlText") or ""), level

    def _definition(self, identifier: str) -> Element:
        definition = self._definitions.get(value(self._lists.get(identifier), "abstractNumId"))
        link = value(definition, "numStyleLink")
        return self._linked.get(link, definition) if link else definition

    @staticmethod
    def _levels(listed: Element, definition: Element) -> tuple[dict[int, Element], dict[int, int]]:
        """The definition of each level of a list, and the numbers at which it starts any of them again."""
        levels = {number(level.get(W + "ilvl")): level for level in definition.findall(W + "lvl")}
        restarts = {}
        for override in listed.findall(W + "lvlOverride"):
            depth = number(override.get(W + "ilvl"))
            if (level := override.find(W + "lvl")) is not None:
                levels[depth] = level
            if restart := value(override, "startOverride"):
                restarts[depth] = number(restart)
        return levels, restarts


def _in_form(count: int, form: str) -> str:
    if form == "none":
        return ""
    if form.endswith(("Letter", "Roman")) and 0 < count < 400:
        # After z come aa, bb and cc.
        letters = to_roman(count) if form.endswith("Roman") else chr(65 + (count - 1) % 26) * ((count + 25) // 26)
        return letters.lower() if form.startswith("lower") else letters
    if form == "hindiNumbers":
        return str(count).translate(_DEVANAGARI_DIGITS)
    return f"{count:02}" if form == "decimalZero" else str(count)
