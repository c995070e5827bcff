"""Makes a new provision, or adds what has no number of its own: words, a paragraph, a Note, a row, a picture."""

from __future__ import annotations

from dataclasses import replace

from amendments.labels import without_labels
from amendments.quoting import Printed
from amendments.replay import tables
from amendments.replay.holding import Held, NotFound, Remarks
from amendments.replay.losses import starts_list
from amendments.replay.merging import all_words
from amendments.replay.phrases import insert_words, rewritten, stands_twice
from amendments.replay.placing import Home, label_for
from amendments.replay.trees import end_of_words, with_children
from amendments.replay.wording import require_own_label, require_whole, segmented
from amendments.words import excerpt, keys, squash
from rulebook.citation import key
from rulebook.markers import number_key
from rulebook.provision import Lineage, Provision
from rulebook.slips import Anchor, Operation

_SAID_ALREADY = 5  # words; fewer may well stand twice in a rule


def new_provisions(operation: Operation, home: Home, remarks: Remarks) -> tuple[Provision, ...]:
    """The provision to be added, and any siblings that its text goes on to."""
    like = Provision(home.kind, home.number, label_for(home), citation=operation.target)
    text = without_labels(operation.new_text or "", (*home.parent, like))
    if not keys(text) and not operation.pictures:
        raise Held(f"it gives no text for {operation.target}; accept it with the wording in --text-file")
    require_whole(text, "", remarks)
    first, *siblings = segmented(require_own_label(text, like, remarks), like, operation.pictures)
    if (first.kind, key(first.number)) != (like.kind, key(like.number)):
        raise Held(f"its text is not laid out as {operation.target}; accept it with the wording in --text-file")
    # Where the whole list has moved down to make room, no neighbour is left to show the style of a label.
    printed = (operation.new_text or "").partition(" ")[0]
    if printed in (f"{home.number}.", f"{home.number})") and all(
        one.kind != "item" for one in home.parent[-1].children
    ):
        first = replace(first, label=printed) if home.kind == "item" else first
    holder = home.parent[-1]
    opens_list = holder.kind == home.kind == "item" and not any(one.kind == "item" for one in holder.children)
    if opens_list and "." not in home.number and not starts_list(home.number):
        remarks.doubts.append(f"({home.number}) cannot be the first clause under {holder.citation}")
    twins = [one.citation for one in home.parent[-1].children if all_words(one) == all_words(first)]
    remarks.doubts += [f"{twins[0]} has those words already"] if twins and len(keys(text)) > 3 else []
    return first, *siblings


def add_within(lineage: Lineage, operation: Operation, beside: str, remarks: Remarks) -> Provision:
    """The target with the addition. `beside` is the uid of the provision that the slip's anchor names, if any."""
    target, anchor = lineage[-1], operation.anchor
    kind = operation.part.kind if operation.part else "words"
    new = (operation.new_text or "").strip(" \n")
    if not keys(new) and not operation.pictures:
        raise Held(f"it gives no text to add to {target.citation}; accept it with the wording in --text-file")
    require_whole(new, "", remarks)
    if kind == "row":
        return _add_row(target, operation.part.which if operation.part else "", anchor, new)
    if len(keys(new)) >= _SAID_ALREADY and Printed(target).occurrences(new):
        remarks.doubts.append(f"{target.citation} has the words {excerpt(new)} already")
    if kind == "title":
        remarks.doubts += [f"{target.citation} has a title already"] if target.title else []
        return replace(target, title=" ".join(new.split()).rstrip(" .:–—-"))
    if kind in ("words", "sentence"):
        if not (anchor and (anchor.words or anchor.side == "before")) and _has_clauses(target):
            remarks.doubts.append(f"{target.citation} ends in clauses; accepting puts the words before them")
        return insert_words(target, anchor, new, everywhere=operation.everywhere)
    if kind == "paragraph":
        new = without_labels(new, lineage)
    fresh = segmented(new, Provision(kind, label="Note:" if kind == "note" else ""), operation.pictures)
    is_running = kind == "paragraph" and all(one.kind == "paragraph" and not one.children for one in fresh)
    if is_running and not beside and (changed := _add_lines(target, operation, "\n".join(one.text for one in fresh))):
        return changed
    at = next((at for at, child in enumerate(target.children) if child.uid == beside), None)
    if at is not None:
        at += not (anchor and anchor.side == "before")
    elif anchor and anchor.side == "before":
        at = 0
    else:
        at = end_of_words(target, ("sr", "annexure") if kind == "note" else ("sr", "annexure", "note"))
    return with_children(target, at, fresh)


def _has_clauses(target: Provision) -> bool:
    return any(child.kind in ("item", "paragraph", "table") for child in target.children)


def _add_lines(target: Provision, operation: Operation, new: str) -> Provision | None:
    """Put a paragraph among the lines of a text. None where it must follow the clauses instead."""
    anchor, which = operation.anchor or Anchor("after"), operation.part.which if operation.part else ""
    if anchor.words:
        printed = Printed(target)
        spans = printed.occurrences(anchor.words)
        if len(spans) > 1:
            raise stands_twice(printed, anchor.words, target)
        if not spans:
            raise NotFound(f"{target.citation} does not contain the words {excerpt(anchor.words)}")
        piece = printed.piece(spans[0][-1])
        lines = piece.text.split("\n")
        lines.insert(piece.text.count("\n", 0, printed.place(spans[0][-1]).start) + (anchor.side == "after"), new)
        return rewritten(target, piece, "\n".join(lines))
    lines = target.text.split("\n") if target.text else []
    if which.isdecimal():  # beside that paragraph where a side is given, else as that paragraph
        at = int(which) - (not operation.anchor or anchor.side == "before")
        if at > len(lines) and not _has_clauses(target):
            raise Held(f"it names paragraph {which}, and {target.citation} has {len(lines)}")
    else:
        at = 0 if anchor.side == "before" else len(lines) + 1
    if at and at >= len(lines) and (_has_clauses(target) or any(one.kind == "proviso" for one in target.children)):
        return None
    return replace(target, text="\n".join([*lines[:at], new, *lines[at:]]))


def _add_row(table: Provision, which: str, anchor: Anchor | None, new: str) -> Provision:
    """`which` is the row beside which the new one goes where a side is given, and else the new row's own number."""
    rows = table.table.rows() if table.table else []
    first_cell = new.split("\t")[0] if "\t" in new else ""
    is_own = not anchor or squash(first_cell) == squash(which)
    serial = which if is_own and which != "last" else ""
    named = tables.rows_named(table, which) if which else []
    if not is_own and which and len(named) != 1:
        raise Held(f"{table.citation} has {len(named) or 'no'} rows numbered {which}")
    for number in filter(None, (serial, first_cell)):
        if tables.rows_named(table, number):
            raise Held(f"{table.citation} has a row {number} already")
    if named and not is_own and anchor:
        at = named[0].stop if anchor.side == "after" else named[0].start
    else:
        own = number_key(serial or first_cell)
        later = (
            at for at, row in enumerate(rows) if own and row and not row[0].column and number_key(row[0].text) > own
        )
        at = next(later, len(rows))
    if "\t" not in new:
        raise Held(
            f"its new row does not show which words go in which column of {table.citation}; "
            "accept it with the row in --text-file, its cells parted by tabs"
        )
    return tables.replace_rows(table, range(at, at), tables.read_rows(table, new, range(at, at), serial))
