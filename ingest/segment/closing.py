"""Gives what follows the last item of a list to its right owner: that item, or the provision that owns the list."""

from __future__ import annotations

import re

from ingest.segment.draft import Draft, joined
from ingest.segment.labels import introduces, is_subheading
from rulebook.markers import readings

_UNNUMBERED = ("paragraph", "table", "figure", "note", "proviso")
_THIS_ITEM = re.compile(r"\bthis (?:sub-? ?)?(?:clause|item)\b", re.I)
_THIS_RULE = re.compile(r"\bthis (?P<sub>sub-? ?)?rule\b", re.I)
_LEADS_ON = (":", "-", "–", "—")
_GOES_ON = (",", ";", " and", " or")
_SHORT_ITEM = 80  # characters
_OUTDENT = 6  # points


def settle(owner: Draft, *, before_list: bool = False) -> None:
    """Everything unnumbered starts under the label before it. Move up what is not that provision's.

    `before_list` says that a new list starts right after the owner.
    """
    settled: list[Draft] = []
    for at, child in enumerate(owner.children):
        closed_a_list = bool(child.children) and child.children[-1].kind == "item"
        following = owner.children[at + 1] if at + 1 < len(owner.children) else None
        restarts = following.kind == "item" and _starts_list(following, child) if following else before_list
        settle(child, before_list=restarts)
        settled.append(child)
        if child.kind not in ("item", "note", "proviso"):
            continue
        is_last = not following or following.kind != "item" or restarts
        first = len(child.children)
        while first and child.children[first - 1].kind in _UNNUMBERED:
            first -= 1
        if child.kind == "item" and _is_illustrated(child) and any(map(_is_illustrated, settled[-3:-1])):
            continue  # as its siblings are, so the captions are its own
        for place in range(first, len(child.children)):
            heads_next = restarts and _leads_into_next_list(child, place)
            if heads_next or _leaves(child, place, is_last, closed_a_list, settled[-2] if len(settled) > 1 else None):
                start = _with_headings(child, place)
                settled += child.children[start:]
                del child.children[start:]
                break
    owner.children = settled


def _with_headings(holder: Draft, place: int) -> int:
    """Words that leave take along the headings in capitals just above them."""
    while place and all(one.kind == "paragraph" for one in holder.children[place - 1 : place + 1]):
        if not holder.children[place - 1].text.isupper():
            break
        place -= 1
    return place


def _starts_list(item: Draft, before: Draft) -> bool:
    return item.number in ("1", "a", "A") or (item.number in ("i", "I") and before.number.lower() != "h")


def _leaves(holder: Draft, place: int, is_last: bool, closed_a_list: bool, sibling: Draft | None) -> bool:
    child = holder.children[place]
    earlier = holder.children[place - 1] if place else holder
    if holder.kind != "item":
        return _leaves_aside(holder, child, earlier)
    if child.kind in ("table", "figure") or (not holder.paragraphs and not place):
        return False
    if child.kind == "paragraph" and _is_heading(child) and _heads_what_follows(holder, place):
        reach = -_OUTDENT if _is_heading(holder) else _OUTDENT
        return not introduces(earlier.text) and _offset(child, holder) < reach
    if not is_last:
        # Words that bring in the items below are no part of the one above.
        leads_on = child.kind == "paragraph" and child is holder.children[-1] and child.text.endswith(_LEADS_ON)
        return (
            leads_on and child.text[0].isupper() and not introduces(earlier.text) and _offset(child, holder) < _OUTDENT
        )
    if child.kind == "paragraph":
        return _closes_list(holder, child, earlier, closed_a_list, sibling)
    if child.kind == "note" and (speaks_of := _THIS_RULE.search(child.text[:300])):
        return not speaks_of["sub"] or readings(holder.number)[0].style != "1"
    if _THIS_ITEM.search(child.text[:200]):
        return False
    if child.kind == "note" and closed_a_list and "." not in holder.number and earlier.kind == "item":
        return _offset(child, holder) < -_OUTDENT * 2
    if closed_a_list or not sibling or place:
        return False
    if f"clause ({holder.number})" in child.text[:200]:  # it speaks of the clause from outside
        return True
    if child.kind == "note":
        return "." not in holder.number and not _is_long(holder)
    # A proviso after the last sub-rule is that sub-rule's. After the last clause, it qualifies them all.
    return readings(holder.number)[0].style != "1" and _offset(child, holder) < _OUTDENT * 2


def _leaves_aside(aside: Draft, child: Draft, earlier: Draft) -> bool:
    if child.kind == "proviso" or not (aside.paragraphs or earlier is not aside):
        return False
    if introduces(earlier.text):
        return False
    if child.kind != "paragraph" or aside.kind == "proviso" or _is_heading(child) or is_subheading(child.text):
        return True
    return _offset(child, aside) < -_OUTDENT


def _closes_list(item: Draft, words: Draft, earlier: Draft, closed_a_list: bool, sibling: Draft | None) -> bool:
    if earlier.kind in ("table", "figure") or introduces(earlier.text):
        return earlier.kind in ("table", "figure") and _offset(words, item) < -_OUTDENT
    offset = _offset(words, item)
    if offset < -_OUTDENT:
        return True
    if closed_a_list or _is_titled(item, sibling):
        return False
    if words.text[:1].islower():
        return earlier is item
    hangs = (
        [line.block.indent - item.start.block.indent for line in item.paragraphs[0][1:2] if item.start]
        if item.paragraphs
        else []
    )
    if hangs and hangs[0] > _OUTDENT:
        return offset < min(_OUTDENT, hangs[0] / 2)
    if not _has_layout(item) and earlier is item and sibling and _are_terse(sibling, item):
        return True
    # The members of a list that only complete its opening words have no further paragraphs of their own.
    return offset < _OUTDENT and (item.text[:1].islower() or (not hangs and _has_layout(item)))


def _has_layout(draft: Draft) -> bool:
    return bool(draft.start and draft.start.has_layout)


def _offset(words: Draft, holder: Draft) -> float:
    """How far right of the holder's label the words begin. 0 where the file has no layout."""
    if not (words.start and holder.start and _has_layout(words)):
        return 0
    lines = words.paragraphs[0] if words.paragraphs else [words.start]
    return min(line.block.indent for line in lines[:2]) - holder.start.block.indent


def _is_heading(draft: Draft) -> bool:
    if len(draft.paragraphs) != 1 or len(draft.paragraphs[0]) > 2:
        return False
    text = joined(draft.paragraphs[0])
    if draft.kind == "item":
        return len(text) < 70 and text[:1].isupper() and not text.endswith((".", ",", ";", " and", " or"))
    bold = all(line.is_bold for line in draft.paragraphs[0])
    return (
        len(text) < 120 and not text[0].islower() and (text.isupper() or (bold and not text.endswith((".", ",", ";"))))
    )


def _are_terse(sibling: Draft, item: Draft) -> bool:
    """Whether their list is one sentence, or a list of names, so that no member has a second paragraph."""
    terse = sibling.text.endswith(_GOES_ON) or max(len(item.text), len(sibling.text)) < _SHORT_ITEM
    return terse and sibling.kind == "item" and not sibling.children


def _is_titled(item: Draft, sibling: Draft | None) -> bool:
    """Whether its first line is a heading, as that of the item before it shows, and not all that it has to say."""
    if not sibling or sibling.kind != "item":
        return _is_heading(item)
    if not sibling.children:
        return _is_heading(item) and (
            introduces(item.text) or not (_is_heading(sibling) or sibling.text.endswith((",", "and", "or")))
        )
    return _is_heading(item) or all(0 < len(one.text) < 70 and one.text[0].isupper() for one in (item, sibling))


def _is_long(item: Draft) -> bool:
    """Whether it is a passage with parts of its own, more than a member of a list."""
    return any(child.kind in ("item", "table", "figure") for child in item.children)


def _is_illustrated(item: Draft) -> bool:
    return any(child.kind == "figure" for child in item.children)


def _heads_what_follows(item: Draft, place: int) -> bool:
    """Where the item is bold too, as a General Rule's is, bold type is no sign of a heading."""
    bold = bool(item.paragraphs) and item.paragraphs[0][-1].is_bold
    rest = item.children[place + 1 : place + 4]
    return not bold and all(child.kind == "paragraph" and _is_heading(child) for child in rest) and len(rest) < 3


def _leads_into_next_list(holder: Draft, place: int) -> bool:
    child, earlier = holder.children[place], holder.children[place - 1] if place else holder
    leads = is_subheading(child.text) or (child is holder.children[-1] and not child.text[:1].islower())
    return child.kind == "paragraph" and leads and not introduces(earlier.text)
