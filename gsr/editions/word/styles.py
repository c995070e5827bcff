"""The styles of our Word files. Their names say what a paragraph is, which is how the file is read back.

Anything in a style whose name starts with "Edition" is no part of the rules.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor

# In points.
MEASURE = 455
RULE_HANG = 38
STEP = 28

EDITORIAL = "1F4E79"
_DEEPEST = 8
_LEVELS_OFFERED = 4  # in each series, whether or not the book uses them, for whoever edits it


@dataclass(frozen=True, slots=True)
class Look:
    base: str = "Normal"
    size: float | None = None
    bold: bool | None = None
    italic: bool | None = None
    colour: str = ""
    face: str = ""
    align: WD_ALIGN_PARAGRAPH | None = None
    before: float | None = None
    after: float | None = None
    indent: float | None = None
    hang: float = 0
    keep_with_next: bool = False
    outline: int | None = None
    then: str = ""  # the style of the next paragraph typed
    tab: WD_TAB_LEADER | None = None  # a stop at the right margin


_CENTRE, _JUSTIFY = WD_ALIGN_PARAGRAPH.CENTER, WD_ALIGN_PARAGRAPH.JUSTIFY
_DOTS, _SPACES = WD_TAB_LEADER.DOTS, WD_TAB_LEADER.SPACES
_PARAGRAPHS = {
    "Chapter": Look("Heading 1", 15, align=_CENTRE, before=0, after=16, outline=0),
    "Appendix Heading": Look("Heading 1", 15, align=_CENTRE, before=0, after=16, outline=0),
    "Section": Look("Heading 2", 12, align=_CENTRE, before=18, after=8, outline=1),
    "Annexure": Look("Heading 2", 12, align=_CENTRE, before=22, after=10, outline=1),
    "Part": Look("Heading 3", 11.5, align=_CENTRE, before=16, after=8, outline=2),
    "GR Heading": Look("Heading 3", 11.5, before=16, after=5, indent=RULE_HANG, hang=RULE_HANG, outline=2,
                       then="GR Text 0"),
    "GR Body": Look(bold=True, align=_JUSTIFY),
    "SR Body": Look(align=_JUSTIFY),
    "Appendix Body": Look(align=_JUSTIFY),
    "SR Heading": Look("SR Body", before=9, indent=RULE_HANG, hang=RULE_HANG),
    "Table Text": Look(size=9.5, before=2, after=2),
    "Statement Railway": Look(size=12, align=_CENTRE),
    "Statement Title": Look(size=15, bold=True, align=_CENTRE, after=12),
    "Statement Heading": Look("Heading 1", 12, before=16, after=6),
    "Statement Closing": Look(align=WD_ALIGN_PARAGRAPH.RIGHT, after=2),
    "Edition Railway": Look(size=16, align=_CENTRE, before=130, after=24),
    "Edition Title": Look(size=26, bold=True, align=_CENTRE, after=30),
    "Edition Subtitle": Look(size=15, align=_CENTRE, after=12),
    "Edition Signature": Look(before=22, indent=110, tab=WD_TAB_LEADER.LINES),
    "Edition Heading": Look(size=13, bold=True, before=20, after=8, keep_with_next=True),
    "Edition Text": Look(),
    "Edition Table Text": Look("Table Text"),
    "Edition Notice": Look(size=9, italic=True, colour=EDITORIAL, indent=RULE_HANG),
    "Edition Margin": Look(size=9, colour=EDITORIAL, after=0, tab=_SPACES),
    "Edition Spacer": Look(size=4, after=0),
    "toc 1": Look(size=10.5, bold=True, before=10, after=2, tab=_DOTS),
    "toc 2": Look(size=10, italic=True, before=4, after=2, tab=_DOTS),
    "toc 3": Look(size=10, after=1, indent=RULE_HANG, hang=RULE_HANG, tab=_DOTS),
}  # fmt: skip
_CHARACTERS = {
    "Rule Number": Look(),
    "Rule Label": Look(),
    "Rule Title": Look(),
    "Light Label": Look(bold=True),
    "Light Title": Look(bold=True),
    "Cross-reference": Look(colour="0B3D91"),
    "History Note": Look(size=8.5, italic=True, colour="464646"),
    "Edition Remark": Look(size=8.5, italic=True, colour=EDITORIAL),
    "Diagram Words": Look(size=7, colour="595959"),
    "Checksum": Look(size=6.5, face="Courier New"),
}
_BUILT_IN = ("Normal", "Default Paragraph Font", "Normal Table", "No List", "Table Grid", "Header", "Footer")


def twips(points: float) -> int:
    return round(points * 20)


def text_indent(series: str, level: int) -> float:
    """Where the words of a provision at this level start."""
    if series == "Appendix":
        return min(level, 1) * RULE_HANG + max(min(level, _DEEPEST) - 1, 0) * STEP
    return RULE_HANG + min(level, _DEEPEST) * STEP


def indents(series: str, role: str, level: int) -> tuple[float, float]:
    """Where the first line of a paragraph starts, and where the others do."""
    start, words = text_indent(series, max(level - 1, 0)), text_indent(series, level)
    return {"Item": (start, words), "Note": (start, start + STEP), "Text": (words, words)}.get(role, (start, start))


def _levelled(name: str) -> Look:
    """The look of a name such as "SR Item 2"."""
    series, role, level = name.split()
    if role == "Table":
        return Look("Table Text", bold=series == "GR")
    if role == "Figure":
        return Look(align=_CENTRE, before=4, after=4)
    first, others = indents(series, role, int(level))
    return Look(f"{series} Body", indent=others, hang=others - first)


class Styles:
    """Defines each style when it is first used."""

    def __init__(self, document: Any) -> None:
        self._styles = document.styles
        self._ids: dict[str, str] = {}
        for style in list(self._styles):
            if style.name in ("Heading 1", "Heading 2", "Heading 3"):
                style.element.remove(style.element.rPr)
                style.font.bold = True
            elif style.name not in _BUILT_IN:
                style.delete()
                continue
            for link in style.element.findall(qn("w:link")):
                style.element.remove(link)
            self._ids[style.name] = style.style_id
        normal = self._styles["Normal"]
        normal.font.name, normal.font.size = "Arial", Pt(10.5)
        normal.element.rPr.rFonts.set(qn("w:cs"), "Nirmala UI")
        normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(6), 1.08
        normal.paragraph_format.widow_control = True

    def offer_levels(self) -> None:
        for heading in ("GR Heading", "SR Heading", "Section", "Appendix Heading"):
            self.id_of(heading)
        for series in ("GR", "SR", "Appendix"):
            for kind in ("Item", "Note", "Proviso", "Paragraph", "Text"):
                for level in range(kind != "Text", _LEVELS_OFFERED + 1):
                    self.id_of(f"{series} {kind} {level}")

    def id_of(self, name: str) -> str:
        if name not in self._ids:
            self._ids[name] = self._define(name).style_id
        return self._ids[name]

    def _define(self, name: str) -> Any:
        if name in _CHARACTERS:
            style = self._styles.add_style(name, WD_STYLE_TYPE.CHARACTER)
            _set_font(style.font, _CHARACTERS[name])
            return style
        look = _PARAGRAPHS.get(name) or _levelled(name)
        style = self._styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name.startswith("toc"))
        style.element.basedOn_val = self.id_of(look.base)
        if look.then:
            self.id_of(look.then)
            style.next_paragraph_style = self._styles[look.then]
        style.quick_style = not name.startswith(("Edition", "toc"))
        _set_font(style.font, look)
        _set_paragraph(style, look)
        return style


def _set_font(font: Any, look: Look) -> None:
    font.size = look.size and Pt(look.size)
    font.bold, font.italic = look.bold, look.italic
    if look.face:
        font.name = look.face
    if look.colour:
        font.color.rgb = RGBColor.from_string(look.colour)


def _set_paragraph(style: Any, look: Look) -> None:
    form = style.paragraph_format
    form.alignment, form.keep_with_next = look.align, look.keep_with_next or None
    form.space_before, form.space_after, form.left_indent = (
        None if points is None else Pt(points) for points in (look.before, look.after, look.indent)
    )
    if look.hang:
        form.first_line_indent = Pt(-look.hang)
        form.tab_stops.add_tab_stop(form.left_indent)
    if look.tab is not None:
        end = MEASURE - (look.indent or 0) * (look.tab == WD_TAB_LEADER.LINES)
        form.tab_stops.add_tab_stop(Pt(end), WD_TAB_ALIGNMENT.RIGHT, look.tab)
    if look.outline is not None:
        style.element.get_or_add_pPr().append(OxmlElement("w:outlineLvl", {qn("w:val"): str(look.outline)}))
