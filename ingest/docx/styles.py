"""The formatting that a paragraph or a run has of its own, or takes from its style."""

from __future__ import annotations

from ingest.docx.package import Element, W, value

_OFF = ("0", "false", "off", "none")


def is_on(element: Element) -> bool:
    return element is not None and element.get(W + "val") not in _OFF


class Styles:
    def __init__(self, root: Element) -> None:
        styles = [] if root is None else root.findall(W + "style")
        self._by_id = {style.get(W + "styleId"): style for style in styles}
        defaults = (s for s in styles if s.get(W + "type") == "paragraph" and s.get(W + "default") in ("1", "true"))
        self._default: str = next((style.get(W + "styleId") for style in defaults), "")
        self._inherited: dict[tuple[str, str], dict[str, Element]] = {}

    def of(self, paragraph: Element) -> str:
        """The identifier of a paragraph's style."""
        return value(paragraph.find(W + "pPr"), "pStyle") or self._default

    def name(self, style: str) -> str:
        return value(self._by_id.get(style), "name") or style

    def paragraph_format(self, paragraph: Element) -> dict[str, Element]:
        return self.inherited(self.of(paragraph), "pPr") | _by_name(paragraph.find(W + "pPr"))

    def run_format(self, own: Element, paragraph_style: str) -> dict[str, Element]:
        """`own` is the run's `w:rPr`, if it has one."""
        inherited = self.inherited(paragraph_style, "rPr")
        if own is None:
            return inherited
        return inherited | self.inherited(value(own, "rStyle") or "", "rPr") | _by_name(own)

    def inherited(self, style: str, kind: str) -> dict[str, Element]:
        """The properties of one kind that a style has, with those of the styles that it is based on."""
        if (style, kind) not in self._inherited:
            found: dict[str, Element] = {}
            seen, current = set(), style
            while current in self._by_id and current not in seen:
                seen.add(current)
                found = _by_name(self._by_id[current].find(W + kind)) | found
                current = value(self._by_id[current], "basedOn") or ""
            self._inherited[style, kind] = found
        return self._inherited[style, kind]


def _by_name(properties: Element) -> dict[str, Element]:
    return {} if properties is None else {str(child.tag).removeprefix(W): child for child in properties}
