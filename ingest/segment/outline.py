"""Puts the heads and what stands under each together as a tree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ingest.segment import labels
from ingest.segment.body import fill
from ingest.segment.draft import Draft
from ingest.segment.heads import Head
from ingest.segment.lines import Line
from ingest.segment.subsidiary import subsidiary_heads
from ingest.segment.titles import division_title, rule_title
from rulebook.provision import Provision

_HINDI_DIVISIONS = ("अध्याय", "परिशिष्ट")  # chapter, appendix
_LEVEL = {"book": 0, "chapter": 1, "appendix": 1, "section": 2, "annexure": 2, "part": 2, "gr": 4}


def outline(lines: Sequence[Line], heads: Sequence[Head]) -> Provision:
    """The unnamed tree. Lines before the first head are a fragment that starts in the middle of a rule."""
    book = Draft("book")
    opening = lines[: heads[0].at] if heads else lines
    _fill_fragment(book, opening)
    open_heads = [book]
    for head, end in zip(heads, [*(head.at for head in heads[1:]), len(lines)], strict=False):
        translated = _translation_start(lines, head.at + 1, end) if head.label.kind != "chapter" else end
        draft = _draft(head, lines[head.at : translated])
        while _level(open_heads[-1]) >= _level(draft):
            open_heads.pop()
        open_heads[-1].children.append(draft)
        open_heads.append(draft)
        if translated < end:
            in_book = not labels.general_rule(lines[translated].text)
            del open_heads[1 if in_book else -1 :]
            _add_unnumbered(open_heads[-1], lines[translated:end])
    finished = replace(book, children=[]).finished()
    return replace(finished, children=tuple(child.finished() for child in book.children))


def with_translation(book: Provision, lines: Sequence[Line]) -> Provision:
    """With these lines as paragraphs at its end. Their numbers would repeat those of its rules."""
    holder = Draft("book")
    _add_unnumbered(holder, lines)
    return replace(book, children=(*book.children, *(child.finished() for child in holder.children)))


def _level(draft: Draft) -> int:
    return _LEVEL[draft.kind] + (draft.kind == "section" and "." in draft.number)  # section D.1 lies in section D


def _fill_fragment(book: Draft, lines: Sequence[Line]) -> None:
    """Words whose rule is unknown cannot be cited by their markers, so they are kept as paragraphs."""
    srs = subsidiary_heads(lines, "")
    first = srs[0].at if srs else len(lines)
    _add_unnumbered(book, lines[:first])
    fill(book, lines[first:], [head._replace(at=head.at - first) for head in srs])


def _translation_start(lines: Sequence[Line], start: int, end: int) -> int:
    """Where a Hindi chapter or rule starts that runs up to the next head. It is no part of the rule above it."""
    found, balance = end, 0
    for at in range(end - 1, start - 1, -1):
        line = lines[at]
        balance += 1 if line.is_indic else -2 * (len(line.text) > 30)
        if balance < -6:
            break
        if line.is_indic and balance > 0 and (labels.general_rule(line.text) or line.text.startswith(_HINDI_DIVISIONS)):
            found = at
    return found


def _add_unnumbered(owner: Draft, lines: Sequence[Line]) -> None:
    for line in lines:
        last = owner.children[-1] if owner.children else None
        if line.table or line.block.picture:
            owner.children.append(Draft("table" if line.table else "figure", start=line))
        elif last and last.kind == "paragraph" and line.opens < 0.5:
            last.paragraphs[-1].append(line)
        elif line.text:
            owner.children.append(Draft("paragraph", start=line, paragraphs=[[line]]))
        (owner.children[-1] if owner.children else owner).notes += line.notes


def _draft(head: Head, lines: Sequence[Line]) -> Draft:
    kind, number, length, _ = head.label
    draft = Draft(kind, number, lines[0].text[:length].strip(), lines[0])
    own = [lines[0].after(length)._replace(opens=1, fresh=1), *lines[1:]]
    if kind == "gr":
        draft.title, rest = rule_title(own, labelled=length > 0)
    else:
        draft.title, rest = division_title(own, all_heading=kind == "section")
    draft.notes += [note for line in draft.title for note in line.notes]
    has_srs = kind in ("gr", "chapter", "section")
    fill(draft, rest, subsidiary_heads(rest, number if kind == "gr" else "") if has_srs else ())
    return draft
