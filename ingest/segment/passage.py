"""Segments the new text that a slip gives for one provision."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.segment import labels
from ingest.segment.body import build, fill
from ingest.segment.costs import Token
from ingest.segment.draft import Draft
from ingest.segment.heads import Head, candidates, in_order, with_subheads
from ingest.segment.labels import Label
from ingest.segment.lines import Line, lines_of
from ingest.segment.outline import outline
from ingest.segment.subsidiary import subsidiary_heads
from ingest.segment.tokens import Piece, pieces_of
from ingest.text import text_blocks
from rulebook.markers import steps
from rulebook.provision import PICTURE, Origin, Provision

_VERBS = ("shall ", "will ", "applies ", "does ", "is ")
_PARA = re.compile(r"(?i:para(?:graph)?)\.? ?(?=\d)")


def segment_passage(text: str, like: Provision, origin: Origin, pictures: Sequence[str] = ()) -> tuple[Provision, ...]:
    """The provision that a passage stands for, unnamed, then any siblings that it goes on to.

    `like` gives its kind and number, and the label to use where the passage prints none. A label that the passage
    does print is kept, even where it is another number. `pictures` are the SHA-256 of those marked in the text.
    """
    lines = _lines(text, origin, pictures)
    if not lines:
        return (Provision(like.kind, like.number, like.label, origin=origin),)
    if like.kind == "sr":
        found = _subsidiary_rules(lines, like)
    elif like.kind in ("item", "note", "proviso"):
        found = _items(lines, like)
    elif like.kind in ("paragraph", "table", "figure"):
        holder = Draft("item")
        fill(holder, lines)
        found = _children(holder)
    else:
        found = _divisions(lines, like)
    if found and not found[0].label and (found[0].kind, found[0].number) == (like.kind, like.number):
        return (replace(found[0], label=like.label), *found[1:])
    return found


def _lines(text: str, origin: Origin, pictures: Sequence[str]) -> list[Line]:
    waiting = iter(pictures)
    blocks = []
    for block in text_blocks(text, origin):
        if block.text.strip() == PICTURE and (picture := next(waiting, "")):
            block = replace(block, text="", picture=picture)
        blocks.append(replace(block, origin=origin))
    return lines_of(blocks)


def _children(holder: Draft) -> tuple[Provision, ...]:
    own = Draft("paragraph", paragraphs=holder.paragraphs, notes=holder.notes)
    children = [own, *holder.children] if own.paragraphs or own.notes else holder.children
    return tuple(child.finished() for child in children)


def _blank(line: Line) -> Line:
    """Stands for the label that was not printed."""
    return Line("", replace(line.block, picture="", table=None), 1, 1)


def _subsidiary_rules(lines: list[Line], like: Provision) -> tuple[Provision, ...]:
    first = labels.subsidiary_rule(lines[0].text) if lines[0].is_text else None
    if not first and (bare := labels.general_rule(lines[0].text)) and bare.number == like.number:
        first = bare._replace(kind="sr")
    if first and first.shape != "named" and steps(first.number)[:2] != steps(like.number)[:2]:
        first = None
    if first and steps(first.number) != steps(like.number) and not _is_label(lines[0], first):
        first = None
    rule = ".".join(map(str, steps(like.number)[:2]))
    later = subsidiary_heads(lines, rule, (first or like).number)
    unprinted = Label("sr", like.number, 0)
    if first or lines[0].is_text:
        pieces = pieces_of(lines, [Head(0, first or unprinted), *(head for head in later if head.at)])
    else:
        pieces = pieces_of(lines, later)
    if _begins(like.number, first.number) if first else not lines[0].is_text:
        pieces.insert(0, Piece(_blank(lines[0]), Token(unprinted)))
    holder = Draft("gr")
    build(holder, pieces)
    return _children(holder)


def _is_label(line: Line, label: Label) -> bool:
    return not line.after(label.length).text[:1].islower()


def _begins(shorter: str, longer: str) -> bool:
    return steps(longer)[: len(steps(shorter))] == steps(shorter) != steps(longer)


def _items(lines: list[Line], like: Provision) -> tuple[Provision, ...]:
    first = _own_label(lines[0], like) if lines[0].is_text else None
    if first and not _is_reference(lines[0], first):
        start = lines[0]._replace(text=lines[0].text[: first.length], notes=())
        lines = [lines[0].after(first.length)._replace(opens=0), *lines[1:]]
    else:
        first, start = Label(like.kind, like.number, 0, "enclosed"), _blank(lines[0])
    srs = [head for head in subsidiary_heads(lines, "") if head.at and head.label.shape == "named"]
    rest = pieces_of(lines, srs, labelled=True)
    holder = Draft("gr")
    build(holder, [Piece(start, Token(first)), *rest], mid_rule=True)
    return _children(holder)


def _is_reference(line: Line, label: Label) -> bool:
    words = line.after(label.length).text
    names_rule = labels.subsidiary_rule(line.text) or labels.general_rule(line.text)
    return label.kind == "item" and (labels.refers(words) or bool(names_rule and words.startswith(_VERBS)))


def _own_label(line: Line, like: Provision) -> Label | None:
    """The label at the start of the line, with any rule number and path before it: "SR 4.23.2(5)", "(1)(a)"."""
    text = line.text
    rule = labels.subsidiary_rule(text) or labels.general_rule(text)
    if rule and like.kind == "item" and rule.number == like.number:
        return Label("item", like.number, rule.length, "dotted")
    at = rule.length if rule else para.end() if (para := _PARA.match(text)) else 0
    found = None
    path: list[Label] = []
    for _ in range(20):
        at += text[at : at + 1] == " "
        label = labels.aside(text[at:]) or labels.marker(text[at:])
        if not label or (label.shape == "bare" and not _is_bare_label(text[at:], like)):
            break
        at += label.length
        path.append(label._replace(length=at))
        if label[:2] == (like.kind, like.number):
            found = path[-1]
            break
    if found or like.kind != "item":
        return found
    if rule and steps(rule.number)[2:] and str(steps(rule.number)[-1]) == like.number:  # 4.23.2.5 for 4.23.2(5)
        return Label("item", like.number, rule.length, "enclosed")
    # Another marker in the same style is the label, renumbered. One that starts a list is the first child's.
    if path and path[0].kind == "item" and not rule and path[0].number not in ("1", "a", "i", "A", "I"):
        return (
            path[0]
            if path[0].number.isalpha() == like.number.isalpha() and not _begins(like.number, path[0].number)
            else None
        )
    return None


def _is_bare_label(text: str, like: Provision) -> bool:
    """In "2 detonators" and "a Guard", it is a word, though it be the provision's own number."""
    number, _, rest = text.partition(" ")
    is_word = number in ("a", "I") or (number.isdigit() and not rest[:1].isupper() and rest[:1] != "(")
    return number == like.number and (like.label == number or not (is_word and rest))


def _divisions(lines: list[Line], like: Provision) -> tuple[Provision, ...]:
    read = {"gr": labels.general_rule, "section": labels.section}.get(like.kind, labels.division)
    first = read(lines[0].text) if lines[0].is_text else None
    if (
        not first
        and like.kind == "part"
        and (numeral := labels.marker(lines[0].text))
        and numeral.number == like.number
    ):
        first = numeral._replace(kind="part")
    heads = []
    if like.kind != "book":
        if not first or first.kind != like.kind:
            first = Label(like.kind, like.number, 0)
            if like.kind != "gr" or not lines[0].is_text or labels.subsidiary_rule(lines[0].text):
                lines = [_blank(lines[0]), *lines]
        heads.append(Head(0, first))
    later = [head for head in candidates(lines) if head.at >= len(heads)]
    if like.kind in ("appendix", "annexure", "part"):
        later = [head for head in later if head.label.kind == like.kind and lines[head.at].text[:4].isupper()]
        later = [head for head in later if head.label.number != heads[0].label.number]
    elif like.kind == "gr":
        later = [head for head in later if head.label.kind == "gr" and steps(head.label.number) > steps(like.number)]
    tree = outline(lines, with_subheads(lines, [*heads, *in_order(later)]))
    return (tree,) if like.kind == "book" else tree.children
