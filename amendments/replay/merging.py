"""Lays new provisions over the passage that they replace. What continues keeps its uid; what is not covered stays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from rapidfuzz import fuzz

from amendments.labels import after_heading, after_words
from amendments.quoting import Slot, own_pieces
from amendments.replay.holding import Held, Remarks
from amendments.replay.splicing import splice, surroundings, widened
from amendments.replay.tables import cells_of, replace_rows
from amendments.words import keys, squash
from rulebook.markers import place_among
from rulebook.provision import Provision, passage

Cover = dict[tuple[str, Slot], tuple[int, int]]  # the stretch of each piece that is replaced, by uid and slot

_HEADED = ("gr", "chapter", "section", "appendix", "annexure", "part")
_APART = ("sr", "note", "proviso", "figure")  # these can outlive the clause that they stood under
_ALIKE = 70  # per cent


def own_cover(provision: Provision) -> Cover:
    """All of a provision's own words, or its picture."""
    pieces = (piece for piece in own_pieces(provision) if piece.text or (piece.slot == "text" and provision.picture))
    return {(provision.uid, piece.slot): (0, len(piece.text)) for piece in pieces}


def own_words(provision: Provision) -> str:
    return squash(f"{provision.title} {provision.text}") + provision.picture


@dataclass
class Merger:
    cover: Cover
    remarks: Remarks
    quoted: str = ""  # the slip's quotation, where the cover comes from one

    def touches(self, provision: Provision) -> bool:
        return any(place in self.cover for one in provision.walk() for place in own_cover(one))

    def spares_own(self, provision: Provision) -> bool:
        """Whether some of the provision's own words lie outside the cover."""
        for _, slot, text in own_pieces(provision):
            start, end = self.cover.get((provision.uid, slot), (0, 0))
            if keys(text[:start]) or keys(text[end:]):
                return True
        return bool(provision.picture) and (provision.uid, "text") not in self.cover

    def spares(self, provision: Provision) -> bool:
        return any(self.spares_own(one) for one in provision.walk())

    def merged(self, old: Provision, new: Provision) -> Provision:
        if old.table and new.table and self.spares_own(old):
            rows = [cell.row for at, cell in enumerate(cells_of(old)) if (old.uid, at) in self.cover]
            return replace_rows(old, range(min(rows), max(rows) + 1), new.table.cells)
        title, text, closing = (new.title, new.text, "") if new.table else self._own(old, new)
        children = self.children(old, (*new.children, *([Provision("paragraph", text=closing)] if closing else [])))
        table = new.table
        if (title.split(), text.split()) == (old.title.split(), old.text.split()) and _shape(new) == _shape(old):
            title, text, table = old.title, old.text, old.table
        result = replace(old, title=title, text=text, table=table, picture=new.picture, children=children)
        if notes := [note for note in new.history if note not in old.history]:
            result = replace(result, history=(*old.history, *notes))
        if new.number != old.number and new.number:
            result = replace(result, number=new.number, label=new.label)
        return old if result == old else result

    def _own(self, old: Provision, new: Provision) -> tuple[str, str, str]:
        """The title and the text, and any old words that must now follow the new clauses."""
        in_title, in_text = self.cover.get((old.uid, "title")), self.cover.get((old.uid, "text"))
        heading, body = (new.title, new.text) if new.title else _split_heading(new.text, old.title)
        title = old.title
        if in_title and not in_text and old.text and not heading:
            heading, body = body, ""
        if in_title and (heading or old.kind not in _HEADED):
            title = splice(title, *in_title, heading)
        elif heading and not title and not keys(old.text[: in_text[0] if in_text else None]):
            title = heading
        elif heading and squash(heading) != squash(title):
            body = f"{heading}\n{body}".strip()
        if not in_text:
            rest = after_words(body, old.text)
            return title, body if rest is not None else "\n".join(filter(None, (body, old.text))), ""
        start, end = widened(old.text, *in_text, body)
        before, after = surroundings(old.text, start, end, body, self.quoted)
        if keys(after) and any(child.kind in ("item", "table") for child in new.children):
            return title, (before + body).strip(), after.strip()
        return title, splice(old.text, start, end, body, self.quoted), ""

    def children(self, parent: Provision, news: Sequence[Provision]) -> tuple[Provision, ...]:
        """The parent's children, with the new ones standing for those that are covered."""
        olds = parent.children
        news = _with_closing_words(olds, news)
        pairs = self._pairs(olds, news)
        fresh = [self._restated(olds[pairs[at]], new) if at in pairs else new for at, new in enumerate(news)]
        place = {old: new for new, old in pairs.items()}
        involved = [at for at, old in enumerate(olds) if at in place or self.touches(old)]
        if not involved:
            at = _place_for(news, olds)
            return (*olds[:at], *fresh, *olds[at:])
        staying: list[list[Provision]] = [[] for _ in range(len(fresh) + 1)]
        slot = 0
        for at, old in enumerate(olds):
            if at in place:
                slot = place[at] + 1
                continue
            if at > involved[-1]:
                slot = len(fresh)
            staying[slot] += self.remains(old) if at in involved else [old]
        return (*staying[0], *(one for new, kept in zip(fresh, staying[1:], strict=True) for one in (new, *kept)))

    def remains(self, old: Provision) -> list[Provision]:
        """What is left of a covered provision that the new text has no counterpart for."""
        if old.picture and self.quoted:  # a quoted caption is no word on the picture
            return [old]
        if not self.touches(old) and (old.kind in _APART or not self.spares(old)):
            return [old] if self.spares(old) else []
        if self.spares_own(old):
            raise Held(
                f"it quotes only a part of {old.citation}, and its new text has no place for the rest; "
                "accept it with the full wording in --text-file and the provision in --target"
            )
        return [one for child in old.children for one in self.remains(child)]

    def _pairs(self, olds: Sequence[Provision], news: Sequence[Provision]) -> dict[int, int]:
        """The old child that each new one continues: one with its words, else one with its number."""
        touched = [self.touches(old) for old in olds]
        old_words, new_words = [own_words(one) for one in olds], [own_words(one) for one in news]

        def same_place(old: int, new: int) -> bool:
            may_differ = touched[old] or bool(olds[old].number) or olds[old].kind in ("note", "figure", "table")
            return may_differ and olds[old].number == news[new].number

        def same_words(old: int, new: int) -> bool:
            if not old_words[old] or old_words[old] != new_words[new]:
                return False
            return olds[old].number == news[new].number or (touched[old] and not self.spares(olds[old]))

        pairs: dict[int, int] = {}
        free = list(range(len(olds)))
        for agree in (
            lambda old, new: same_place(old, new) and same_words(old, new),
            same_words,
            lambda old, new: touched[old] and same_place(old, new),
            same_place,
        ):
            for new in range(len(news)):
                fits = (old for old in free if olds[old].kind == news[new].kind and agree(old, new))
                if new not in pairs and (old := next(fits, None)) is not None:
                    pairs[new] = old
                    free.remove(old)
        return pairs

    def _restated(self, old: Provision, new: Provision) -> Provision:
        """Merge a child. One that the slip prints anew without quoting it must read as it did."""
        if self.touches(old):
            return self.merged(old, new)
        if all_words(old).startswith(all_words(new)) and old.picture == new.picture:
            return old
        if self.quoted and not old.picture:
            self.remarks.doubts.append(f"its new text rewords {old.citation}, which it does not quote")
        elif old.kind == "sr":
            self.remarks.warnings.append(f"{old.citation} is replaced too, since the new text prints it.")
        self.cover |= replaceable(old)
        return self.merged(old, new)


def replaceable(provision: Provision, spared: Sequence[str] = ("sr", "figure", "note", "proviso")) -> Cover:
    """The provision and all under it, but for children of the spared kinds."""
    cover = own_cover(provision)
    for child in provision.children:
        if child.kind not in spared:
            cover |= replaceable(child, spared)
    return cover


def _shape(provision: Provision) -> list[list[str]]:
    return [cell.text.split() for cell in cells_of(provision) if cell.text]


def _with_closing_words(olds: Sequence[Provision], news: Sequence[Provision]) -> list[Provision]:
    """Words that closed a list still do. Plain text has no indent to tell them from a last clause's own."""
    news = list(news)
    for clause, closing in pairwise(olds):
        if (clause.kind, closing.kind) != ("item", "paragraph"):
            continue
        at = next((at for at, new in enumerate(news) if new.kind == "item" and new.number == clause.number), None)
        while at is not None and news[at + 1 : at + 2] and news[at + 1].kind == "item":
            at += 1
        if at is not None and (parted := _parted(news[at], squash(closing.text.partition("\n")[0]))):
            news[at : at + 1] = parted
    return news


def _parted(clause: Provision, closing: str) -> tuple[Provision, Provision] | None:
    """The clause without its last lines, and those as a paragraph, where they begin much as `closing` does."""
    if clause.children:
        *earlier, last = clause.children
        if last.kind == "paragraph" and fuzz.ratio(squash(last.text.partition("\n")[0]), closing) >= _ALIKE:
            return replace(clause, children=tuple(earlier)), last
        parted = _parted(last, closing) if last.kind == "item" else None
        return (replace(clause, children=(*earlier, parted[0])), parted[1]) if parted else None
    lines = clause.text.split("\n")
    for at in range(1, len(lines)):
        if fuzz.ratio(squash(lines[at]), closing) >= _ALIKE:
            return replace(clause, text="\n".join(lines[:at])), Provision("paragraph", text="\n".join(lines[at:]))
    return None


def all_words(provision: Provision) -> str:
    return squash(passage(replace(provision, label="")))


def _split_heading(text: str, old_title: str) -> tuple[str, str]:
    """Part a heading from the text where it is the old title, or a first line much like it."""
    rest = after_heading(text, old_title)
    if rest is not None:
        return old_title, rest
    first, _, rest = text.partition("\n")
    if old_title and fuzz.ratio(squash(first), squash(old_title)) >= _ALIKE:
        return first.rstrip(" .:–—-"), rest
    return "", text


def _place_for(news: Sequence[Provision], olds: Sequence[Provision]) -> int:
    """Where new children go when no old one is replaced."""
    items = [at for at, old in enumerate(olds) if old.kind == "item"]
    if not news or news[0].kind == "sr":
        return len(olds)
    if news[0].kind == "item" and items:
        earlier = place_among(news[0].number, [olds[at].number for at in items])
        return items[earlier - 1] + 1 if earlier else items[0]
    return items[-1] + 1 if items and news[0].kind in ("note", "proviso") else 0
