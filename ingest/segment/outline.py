"""Puts the heads and what stands under each together as a tree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ingest.segment.body import fill
from ingest.segment.draft import Draft
from ingest.segment.heads import Head
from ingest.segment.lines import Line
from ingest.segment.subsidiary import subsidiary_heads
from ingest.segment.titles import division_title, rule_title
from rulebook.provision import Provision

_LEVEL = {"book": 0, "chapter": 1, "appendix": 1, "section": 2, "annexure": 2, "part": 2, "gr": 4}


def outline(lines: Sequence[Line], heads: Sequence[Head]) -> Provision:
    """The unnamed tree. Lines before the first head are a fragment that starts in the middle of a rule."""
    book = Draft("book")
    opening = lines[: heads[0].at] if heads else lines
    _fill_fragment(book, opening)
    open_heads = [book]
    for head, end in zip(heads, [*(head.at for head in heads[1:]), len(lines)], strict=False):
        draft = _draft(head, lines[head.at : end])
        while _level(open_heads[-1]) >= _level(draft):
            open_heads.pop()
        open_heads[-1].children.append(draft)
        open_heads.append(draft)
    finished = replace(book, children=[]).finished()
    return replace(finished, children=tuple(child.finished() for child in book.children))


def _level(draft: Draft) -> int:
    return _LEVEL[draft.kind] + (draft.kind == "section" and "." in draft.number)  # section D.1 lies in section D


def _fill_fragment(book: Draft, lines: Sequence[Line]) -> None:
    """Words whose rule is unknown cannot be cited by their markers, so they are kept as paragraphs."""
    srs = subsidiary_heads(lines, "")
    first = srs[0].at if srs else len(lines)
    for line in lines[:first]:
        last = book.children[-1] if book.children else None
        if line.table or line.block.picture:
            book.children.append(Draft("table" if line.table else "figure", start=line))
        elif last and last.kind == "paragraph" and line.opens < 0.5:
            last.paragraphs[-1].append(line)
        elif line.text:
            book.children.append(Draft("paragraph", start=line, paragraphs=[[line]]))
        (book.children[-1] if book.children else book).notes += line.notes
    fill(book, lines[first:], [head._replace(at=head.at - first) for head in srs])


def _draft(head: Head, lines: Sequence[Line]) -> Draft:
    kind, number, length, _ = head.label
    draft = Draft(kind, number, lines[0].text[:length].strip(), lines[0])
    own = [lines[0].after(length)._replace(opens=1, fresh=1), *lines[1:]]
    if kind == "gr":
        draft.title, rest = rule_title(own)
    else:
        draft.title, rest = division_title(own, all_heading=kind == "section")
    draft.notes += [note for line in draft.title for note in line.notes]
    has_srs = kind in ("gr", "chapter", "section")
    fill(draft, rest, subsidiary_heads(rest, number if kind == "gr" else "") if has_srs else ())
    return draft
