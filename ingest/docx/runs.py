"""The words of a paragraph, as they read once tracked changes are accepted."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from ingest.blocks import STRUCK, UNSTRUCK
from ingest.docx.package import Element, R, W, value
from ingest.docx.styles import Styles, is_on
from ingest.mending import mend, mend_raised

EDITOR_STYLE = "Edition "  # begins the name of each style of what `gsr publish` adds to the book's own words

_ALTERNATIVE = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"  # repeats what precedes it
_MATH_TEXT = "{http://schemas.openxmlformats.org/officeDocument/2006/math}t"
_REMOVED = (W + "del", W + "moveFrom")
_SIGNS = {W + "tab": "\t", W + "ptab": "\t", W + "br": "\n", W + "cr": "\n", W + "noBreakHyphen": "-"}
_SHAPES = ("}wsp", "}chart", "}relIds", "vml}line", "vml}rect", "vml}oval", "vml}polyline")


@dataclass
class Content:
    runs: list[tuple[str, bool]] = field(default_factory=list)  # text, and whether it is bold
    left_out: list[tuple[str, str]] = field(default_factory=list)  # the reason and the words
    pictures: list[str] = field(default_factory=list)  # by relationship
    boxes: list[Element] = field(default_factory=list)  # text boxes
    notes: list[tuple[str, str]] = field(default_factory=list)  # "footnote" or "endnote", and its identifier
    drawn: bool = False  # it has a diagram made of Word's own shapes


def read_content(paragraph: Element, styles: Styles, mark_struck: bool) -> Content:
    """Struck and deleted words are left out, or with `mark_struck` kept between STRUCK and UNSTRUCK."""
    content, style = Content(), styles.of(paragraph)
    for run, removed in _runs(paragraph, False):
        own = run.find(W + "rPr")
        look = styles.run_format(own, style)
        fonts = look.get("rFonts")
        text = _text(run, "" if fonts is None else fonts.get(W + "ascii", ""))
        if not removed:
            _add_objects(run, content)
        if not text:
            continue
        if content.runs and "vertAlign" in look and look["vertAlign"].get(W + "val") == "superscript":
            following = run.getnext()
            text = mend_raised(content.runs[-1][0], text, "" if following is None else _text(following, ""))
        struck = removed or is_on(look.get("strike")) or is_on(look.get("dstrike"))
        if is_on(look.get("vanish")):
            content.left_out.append(("hidden", text))
        elif own is not None and styles.name(value(own, "rStyle") or "").startswith(EDITOR_STYLE):
            content.left_out.append(("editorial-mark", text))
        elif struck and not mark_struck:
            content.left_out.append(("tracked-deletion" if removed else "struck", text))
        else:
            marked = STRUCK + text.replace("\n", f"{UNSTRUCK}\n{STRUCK}") + UNSTRUCK if struck else text
            content.runs.append((marked, is_on(look.get("b"))))
    return content


def _runs(parent: Element, removed: bool) -> Iterator[tuple[Element, bool]]:
    """Through links, fields, content controls and insertions; each with whether a tracked change removes it."""
    for child in parent:
        if child.tag == W + "r" or child.find(_MATH_TEXT) is not None:
            yield child, removed
        elif child.tag not in (W + "pPr", _ALTERNATIVE):
            yield from _runs(child, removed or child.tag in _REMOVED)


def _text(run: Element, font: str) -> str:
    text = ""
    for child in run:
        if child.tag in (W + "t", W + "delText", _MATH_TEXT):
            text += mend((child.text or "").replace("\n", " "), font).replace("\xad", "")
        elif child.tag == W + "sym":
            text += _symbol(child)
        else:
            text += _SIGNS.get(child.tag, "")
    return text


def _symbol(element: Element) -> str:
    try:
        code = int(element.get(W + "char", ""), 16)
        return mend(chr(code + 0xF000 if code < 0x100 else code), element.get(W + "font", ""))
    except (ValueError, OverflowError):
        return "\ufffd"


def _add_objects(parent: Element, content: Content) -> None:
    for child in parent:
        tag = str(child.tag)
        if tag == W + "txbxContent":
            content.boxes.append(child)
        elif tag.endswith(("}blip", "}imagedata")):
            content.pictures.append(child.get(R + "embed") or child.get(R + "id") or "")
        elif tag in (W + "footnoteReference", W + "endnoteReference"):
            content.notes.append((tag.removeprefix(W).removesuffix("Reference"), child.get(W + "id")))
        elif tag not in (W + "rPr", _ALTERNATIVE):
            content.drawn |= tag.endswith(_SHAPES) and child.find(f".//{W}txbxContent") is None
            _add_objects(child, content)
