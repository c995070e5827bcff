"""Takes out of an edited copy what only comes of printing the book and reading it again."""

from __future__ import annotations

from dataclasses import replace

from amendments.drafting.likeness import says_the_same, substance
from amendments.drafting.matching import matched
from amendments.drafting.proving import Unprovable
from rulebook.provision import Provision


def without_artefacts(book: Provision, unedited: Provision, edited: Provision) -> Provision:
    """The book with the changes that lead from `unedited`, which is the book as read back, to `edited`.

    Raises Unprovable where an edit cannot be told from a misreading.
    """
    if says_the_same(book, unedited):
        return edited
    return _merged(book, unedited, edited, matched(unedited, edited))


def _merged(book: Provision, unedited: Provision, edited: Provision, earlier: dict[str, Provision]) -> Provision:
    if says_the_same(book, unedited):
        return edited
    if says_the_same(unedited, edited):
        return replace(book, number=edited.number, label=edited.label)
    shapes = [[(child.kind, child.number) for child in one.children] for one in (book, unedited)]
    is_edited, is_misread = (substance(one) != substance(unedited) for one in (edited, book))
    if shapes[0] != shapes[1] or (is_edited and is_misread):
        raise Unprovable(book.citation, "even unedited, the Word edition is not read there as the book has it")
    if is_misread:
        edited = replace(edited, title=book.title, text=book.text, table=book.table, picture=book.picture)
    pairs = {read.uid: (own, read) for own, read in zip(book.children, unedited.children, strict=True)}
    children = []
    for child in edited.children:
        pair = pairs.get(earlier[child.uid].uid) if child.uid in earlier else None
        children.append(_merged(*pair, child, earlier) if pair else child)
    return replace(edited, children=tuple(children))
