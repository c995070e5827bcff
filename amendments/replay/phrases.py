"""Changes of a few words: once, wherever they occur, or put in beside others."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from amendments.quoting import Piece, Printed, own_pieces
from amendments.replay.holding import Held, NotFound, Remarks, listed
from amendments.replay.splicing import splice
from amendments.replay.tables import cells_of, with_cells
from amendments.replay.trees import mapped
from amendments.words import excerpt, squash
from rulebook.outcomes import Candidate
from rulebook.provision import Provision
from rulebook.slips import Anchor


def with_piece(provision: Provision, piece: Piece, text: str) -> Provision:
    """The provision with one of its strings changed."""
    if isinstance(piece.slot, int):
        cells = [replace(cell, text=text) if at == piece.slot else cell for at, cell in enumerate(cells_of(provision))]
        return with_cells(provision, cells)
    return replace(provision, title=text) if piece.slot == "title" else replace(provision, text=text)


def rewritten(target: Provision, piece: Piece, text: str) -> Provision:
    """The target with one string changed, which may be that of a provision under it."""
    return mapped(target, lambda one: with_piece(one, piece, text) if one.uid == piece.provision.uid else one)


def stands_twice(printed: Printed, quotation: str, target: Provision) -> Held:
    spans = printed.occurrences(quotation)
    places = [printed.piece(span.start).provision.citation for span in spans]
    return Held(
        f"the words {excerpt(quotation)} stand {len(spans)} times in {target.citation}, and it does not say which are "
        "meant; accept it with the clause in --target, or with the provision's full new wording in --text-file",
        [Candidate(place, "contains the quoted words") for place in dict.fromkeys(places)],
    )


def insert_words(target: Provision, anchor: Anchor | None, new: str, *, everywhere: bool = False) -> Provision:
    """Put words beside others, or at one end of the target's text."""
    side = anchor.side if anchor else "after"
    if not (anchor and anchor.words):
        return replace(target, text=_joined(new, target.text) if side == "before" else _appended(target.text, new))
    printed = Printed(target)
    spans = printed.occurrences(anchor.words)
    if not spans:
        raise NotFound(f"{target.citation} does not contain the words {excerpt(anchor.words)}")
    if len(spans) > 1 and not everywhere:
        raise stands_twice(printed, anchor.words, target)
    if printed.occurrences(f"{anchor.words} {new}" if side == "after" else f"{new} {anchor.words}"):
        raise Held(f"{target.citation} has the words {excerpt(new)} there already")
    texts: dict[int, str] = {}
    for span in reversed(spans):
        at, start, end = printed.place(span[-1] if side == "after" else span.start)
        text = texts.get(at, printed.pieces[at].text)
        cut = _past_marks(text, end, anchor.words, new) if side == "after" else len(text[:start].rstrip("(‘“"))
        texts[at] = _joined(_joined(text[:cut], new), text[cut:])
    for at, text in texts.items():
        target = rewritten(target, printed.pieces[at], text)
    return target


def _past_marks(text: str, end: int, anchor: str, new: str) -> int:
    """New words follow a closing bracket or quotation mark, and a stop too if it was quoted or they are a sentence."""
    is_sentence = new[:1].isupper() and new.endswith(".")
    marks = ")’”" + (".,;:" if is_sentence or anchor.rstrip()[-1] in ".,;:" else "")
    return len(text) - len(text[end:].lstrip(marks))


def _joined(first: str, second: str) -> str:
    if second[:1] in tuple(".,;:") and first[-1:] == second[:1]:
        second = second[1:]
    needs_space = first[-1:].strip() and second[:1].strip() and second[0] not in ".,;:)"
    return first + (" " if needs_space else "") + second


def _appended(text: str, new: str) -> str:
    """Words that are no sentence of their own go before the closing full stop."""
    if text.endswith(".") and not new[:1].isupper() and not new.startswith("("):
        return _joined(_joined(text[:-1], new), ".")
    return _joined(text, new)


def replace_everywhere(
    target: Provision, series: str, old: str, new: str, fresh: Collection[str], remarks: Remarks
) -> Provision:
    """Change the words throughout the target, or throughout its GRs or SRs.

    `fresh` holds, squashed, the new texts of the same slip: they were not in the book that the instruction means.
    """
    wanted = squash(old)
    extends = wanted in squash(new) and wanted != squash(new)  # as "Station Master" does "Master"
    passed: list[str] = []
    other_case: list[str] = []

    def own(provision: Provision) -> Provision:
        for piece in own_pieces(provision):
            if wanted not in squash(piece.text):
                continue
            printed = Printed(Provision("paragraph", text=piece.text))
            done = {at for span in printed.occurrences(new) for at in span} if extends else set()
            text = piece.text
            spans = [span for span in printed.occurrences(old) if span.start not in done]
            if printed.occurrences(f"{old}s"):
                passed.append(provision.citation)
            for span in reversed(spans):
                start, end = printed.place(span.start).start, printed.place(span[-1]).end
                line = squash(text[:start].rpartition("\n")[2] + text[start:].partition("\n")[0])
                if provision.mark and any(line in one for one in fresh):
                    passed.append(provision.citation)
                    continue
                if text[start:end].islower() != old.islower():
                    other_case.append(provision.citation)
                shouted = text[start:end].isupper() and not old.isupper()
                text = splice(text, start, end, new.upper() if shouted else new, old)
            if text != piece.text:
                provision = with_piece(provision, piece, text)
        return provision

    def visit(provision: Provision, within: str) -> Provision:
        within = provision.kind.upper() if provision.kind in ("gr", "sr") else within
        children = tuple(visit(child, within) for child in provision.children)
        if any(one is not was for one, was in zip(children, provision.children, strict=True)):
            provision = replace(provision, children=children)
        return own(provision) if series in ("", within) else provision

    changed = visit(target, target.citation[:2])
    if changed is target:
        raise NotFound(f"the words {excerpt(old)} do not occur in {target.citation or 'those rules'}")
    if other_case:
        remarks.warnings.append(f"The words were changed in another letter case too, in {listed(other_case)}.")
    if passed:
        remarks.warnings.append(f"{excerpt(old)} stays, in the plural or in this slip's own text, in {listed(passed)}.")
    return changed
