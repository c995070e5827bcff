"""Checks one operation of a slip against the book that claims to hold it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal

from amendments.audit.later import Later, noted_after, reach
from amendments.labels import without_headings, without_labels
from amendments.quoting import Gap, Match, Printed, find, scope
from amendments.replay.candidates import Finder, around
from amendments.replay.holding import listed
from amendments.replay.steps import THROUGHOUT, as_row, found_as
from amendments.replay.trees import ASIDES, rules
from amendments.replay.wording import trim_dots
from amendments.words import excerpt, is_serious, keys, squash
from rulebook.citation import key
from rulebook.index import Index
from rulebook.outcomes import Candidate, Difference
from rulebook.provision import Lineage, passage
from rulebook.slips import Operation

_SENTENCES = re.compile(r"\n|(?<=[a-z]{2}[.;])\s")
_SENTENCE = 6  # words
_THE_SAME_PASSAGE = 0.85  # the likeness at which text under another number is taken for the slip's


@dataclass(frozen=True)
class Verdict:
    status: Literal["incorporated", "superseded", "differs"]
    place: Lineage = ()
    reason: str = ""
    differences: tuple[Difference, ...] = ()
    candidates: tuple[Candidate, ...] = ()
    mend: tuple[Operation, ...] = ()  # what puts the slip's wording into the book


@dataclass
class Checker:
    index: Index
    later: Later
    finder: Finder
    slip: int = field(default=0)

    def check(self, operation: Operation, *, reworded: bool) -> Verdict:
        """`reworded` says that the item also gives new text for the operation's target."""
        if operation.everywhere and operation.old_text:
            return self._throughout(operation)
        operation = as_row(operation, self.index)
        if operation.action == "delete" and not self._is_renumbered(operation):
            left = operation.target
        else:
            left = operation.target if operation.action == "add" else self.later.renumbered(self.slip, operation.target)
        citation = self.later.now(self.slip, left)
        found = found_as(citation, self.index)
        if operation.action == "delete":
            return self._deleted(operation, left, found)
        if operation.action == "renumber":
            return self._renumbered(operation, left, found, reworded)
        verdicts = [self._worded(operation, left, citation, place) for place in found or [()]]
        return min(verdicts, key=lambda one: (one.status != "incorporated", not one.differences, len(one.differences)))

    def _is_renumbered(self, operation: Operation) -> bool:
        return bool(operation.part) and self.later.renumbered(self.slip, operation.target) != operation.target

    def _superseded(self, left: str, place: Lineage) -> Verdict | None:
        """Any later change at all, for a passage that cannot be compared word by word."""
        marks = [mark for mark, one, _ in self.later.changes(self.slip, left) if one.action != "add" or not place]
        noted = noted_after(self.slip, place) if place else []
        if not marks and not noted:
            return None
        return Verdict("superseded", place, _changed_by([*marks] or [f"AS {one}" for one in noted], bool(marks)))

    def _throughout(self, operation: Operation) -> Verdict:
        old, new = operation.old_text or "", operation.new_text or ""
        heads = list(rules(self.index.tree)) if operation.target in THROUGHOUT else self.index.find(operation.target)
        left = []
        for lineage in (one for head in heads for one in head[-1].lineages(head[:-1])):
            series = next((one.kind.upper() for one in reversed(lineage) if one.kind in ("gr", "sr")), "")
            is_meant = operation.target not in ("GR", "SR") or series == operation.target
            if is_meant and squash(old) in squash(f"{lineage[-1].title} {lineage[-1].text}"):
                left += [lineage] if _still_has(Printed(replace(lineage[-1], children=())), old, new) else []
        if not left:
            return Verdict("incorporated")
        reason = f"{excerpt(old)} still stands in {listed(one[-1].citation for one in left)}"
        return Verdict("differs", left[0], reason, (_difference(new, old),), mend=(operation,))

    def _deleted(self, operation: Operation, left: str, found: list[Lineage]) -> Verdict:
        if not found or keys(f"{found[0][-1].title} {found[0][-1].text}") in (["deleted"], ["omitted"]):
            return Verdict("incorporated")
        place, part = found[0], operation.part
        if keys(operation.old_text or ""):
            (old,) = without_headings([trim_dots(operation.old_text or "")[0]], place)
            printed = Printed(place[-1])
            match = find(printed, printed.without_remarks(old), whole_sentences=False)
            refilled = self.later.fills(self.slip, left)
            stands = bool(
                match and (not match.gaps or (not refilled and not part and match.likeness >= _THE_SAME_PASSAGE))
            )
            if stands and self.later.renumbered(self.slip, left) == left and not part:
                stands = not refilled or not match or not match.gaps
        elif part:
            stands = any(one.kind == part.kind for one in scope(place[-1])) and not part.which
        else:
            stands = not self.later.fills(self.slip, left)
        if not stands:
            return Verdict("incorporated", place if part else ())
        mend = replace(operation, target=place[-1].citation)
        words = operation.old_text or passage(place[-1])
        return self._superseded(left, place) or Verdict(
            "differs",
            place,
            f"the book still prints what it deletes from {place[-1].citation}"
            if part
            else f"the book still has {left}",
            (Difference("", excerpt(words, 120)[1:-1], True),),
            mend=(mend,),
        )

    def _renumbered(self, operation: Operation, left: str, found: list[Lineage], reworded: bool) -> Verdict:
        stale = [] if self.later.fills(self.slip, operation.target) else self.index.find(operation.target)
        stale = [one for one in stale if not found or one[-1].uid not in {part.uid for part in found[0][-1].walk()}]
        stale = [one for one in stale if not found or one[-1] not in found[0]]
        if found and not stale:
            quoted = None if reworded else operation.old_text
            if not quoted or find(Printed(found[0][-1]), without_labels(quoted, found[0], operation.target)):
                return Verdict("incorporated", found[0])
        place = next(iter([*stale, *found]), ())
        reason = f"the book still has {operation.target}" if stale else f"the book does not print it as {left}"
        mend = (replace(operation, old_text=None),) if stale and not found else ()
        return self._superseded(left, place) or Verdict("differs", place, reason, mend=mend)

    def _worded(self, operation: Operation, left: str, citation: str, place: Lineage) -> Verdict:
        new, opens, closes = trim_dots(operation.new_text or "")
        if not keys(new):
            has_picture = place and any(one.picture for one in place[-1].walk())
            if has_picture and operation.pictures:
                return Verdict("incorporated", place, "only that a picture is there was checked")
            return Verdict("differs", place, f"the book has no picture at {citation}", mend=(operation,))
        is_words = bool(operation.part and operation.part.kind == "words")
        if place:
            texts = [new, *filter(None, [trim_dots(operation.old_text or "")[0]])]
            new, *old = without_headings(texts, place, operation.target)
            printed = Printed(place[-1])
            if is_words:
                return self._words(operation, left, place, printed)
            match = find(printed, new, whole_sentences=not (opens or closes))
            if (not match or _overhangs(match)) and (wider := self._with_siblings(place, new, match)):
                place, match = wider
            if match:
                return self._compared(operation, left, place, match, "".join(old))
        return self._not_there(operation, left, citation, place, new)

    def _with_siblings(self, place: Lineage, new: str, own: Match | None) -> tuple[Lineage, Match] | None:
        """New text may go on past its target, or open with the heading above it."""
        parent = place[-2]
        if parent.kind in ("book", "chapter", "section"):
            return None
        holder = replace(parent, kind="item")
        match = find(Printed(holder), new)
        is_better = match and match.likeness > (own.likeness + 0.02 if own else _THE_SAME_PASSAGE)
        covers = match and {uid for uid, _ in match.covered()} & {one.uid for one in place[-1].walk()}
        return (place[:-1], match) if match and is_better and covers else None

    def _words(self, operation: Operation, left: str, place: Lineage, printed: Printed) -> Verdict:
        old, new = operation.old_text or "", operation.new_text or ""
        if printed.occurrences(new) and not (squash(new) in squash(old) and _still_has(printed, old, "")):
            return Verdict("incorporated", place)
        reason = f"{place[-1].citation} does not read {excerpt(new)}"
        difference = _difference(new, old if printed.occurrences(old) else "")
        mend = (replace(operation, target=place[-1].citation),)
        return self._superseded(left, place) or Verdict("differs", place, reason, (difference,), mend=mend)

    def _compared(self, operation: Operation, left: str, place: Lineage, match: Match, old: str) -> Verdict:
        lineages = {one[-1].uid: one for one in place[-1].lineages(place[:-1])}
        changes = self.later.changes(self.slip, left)
        reached = cache(lambda at: reach(*changes[at][1:], self.index))
        causes: list[object] = []
        noted: list[object] = []

        def is_explained(uid: str) -> bool:
            marks = [mark for at, (mark, *_) in enumerate(changes) if uid in reached(at)]
            notes = [f"AS {one}" for one in noted_after(self.slip, lineages[uid])]
            causes.extend(marks)
            noted.extend(notes)
            return bool(marks or notes)

        gaps = tuple(gap for gap in _outside_cell_order(match) if not is_explained(_uid_at(match, gap)))
        extra = [
            (one.uid, f"{one.label} {one.text}")
            for one in match.passed_over
            if not any(above.kind in ("sr", *ASIDES) for above in lineages[one.uid][len(place) :])
        ]
        extra = [one for one in [*extra, *_left_standing(operation, match, old)] if not is_explained(one[0])]
        differences = [*match.differences(gaps), *(_difference("", words) for _, words in extra)]
        if not differences:
            if causes or noted:
                return Verdict("superseded", place, _changed_by(causes or noted, bool(causes)))
            return Verdict("incorporated", place)
        differences.sort(key=lambda one: not one.serious)
        return Verdict(
            "differs", place, said(differences), tuple(differences), mend=(_mend(operation, place, match, extra),)
        )

    def _not_there(self, operation: Operation, left: str, citation: str, place: Lineage, new: str) -> Verdict:
        if superseded := self._superseded(left, place):
            return superseded
        for lineage, match in self.finder.places(self.index, new, citation)[:1]:
            if match.likeness >= _THE_SAME_PASSAGE and len(keys(new)) >= _SENTENCE:
                name = lineage[-1].citation
                if noted := noted_after(self.slip, lineage):
                    return Verdict("superseded", lineage, _changed_by([f"AS {one}" for one in noted], False))
                if not match.gaps and [one for one in key(name) if one != "Note" and one[0] != "["] == list(
                    key(citation)
                ):
                    return Verdict("incorporated", lineage)
                differences = (Difference(citation, name, True), *match.differences())
                candidates = (Candidate(name, "has the slip's wording"),)
                mend = (_mend(operation, lineage, match, []),)
                return Verdict("differs", lineage, f"the book prints it as {name}", differences, candidates, mend)
        words = excerpt(new, 120)[1:-1]
        if not place:
            mend = (replace(operation, action="add", target=citation, old_text=None),)
            return Verdict("differs", (), f"the book has no {citation}", (Difference(words, "", True),), mend=mend)
        is_unamended = bool(operation.old_text and find(Printed(place[-1]), operation.old_text))
        reason = f"{citation} {'still has the earlier wording' if is_unamended else 'does not have its wording'}"
        mend = (replace(operation, target=citation, old_text=operation.old_text if is_unamended else None),)
        if operation.action == "add" and not operation.part:
            mend = (replace(mend[0], action="substitute"),)
        printed = excerpt(passage(place[-1]), 120)[1:-1]
        return Verdict("differs", place, reason, (Difference(words, printed, True),), mend=mend)


def said(differences: list[Difference]) -> str:
    """The differences as a clause."""

    def one(difference: Difference) -> str:
        ours, theirs = excerpt(difference.slip_words, 90), excerpt(difference.book_words, 90)
        if not difference.slip_words:
            return f"the book also has {theirs}"
        return f"the slip has {ours} and the book {theirs if difference.book_words else 'has not'}"

    rest = len(differences) - 2
    return "; ".join([*map(one, differences[:2]), *([f"there {'are' if rest > 1 else 'is'} {rest} more"] * (rest > 0))])


def _changed_by(causes: list[object], at_hand: bool) -> str:
    return f"{listed(causes)} changed the passage later" + ("" if at_hand else ", as the book's history note says")


def _difference(slip_words: str, book_words: str) -> Difference:
    return Difference(slip_words, book_words.strip(), is_serious(keys(slip_words), keys(book_words)))


def _still_has(printed: Printed, old: str, new: str) -> bool:
    inside_new = {at for span in printed.occurrences(new) for at in span} if squash(old) in squash(new) else set()
    return any(span.start not in inside_new for span in printed.occurrences(old))


def _overhangs(match: Match) -> bool:
    """Whether the slip has words before or after all that the book prints there."""
    return any(
        gap.quoted and (gap.printed.stop == 0 or gap.printed.start == len(match.printed.keys)) for gap in match.gaps
    )


def _uid_at(match: Match, gap: Gap) -> str:
    """The provision in which a gap lies. Words that the book lacks belong to what comes before them."""
    at = gap.printed.start if gap.printed else max(gap.printed.start - 1, match.span.start)
    return match.printed.piece(at).provision.uid


def _outside_cell_order(match: Match) -> list[Gap]:
    """The gaps, without plain words that merely stand elsewhere in a table, as a merged heading does."""
    quoted, printed = keys(match.quotation), match.printed

    def sides(gap: Gap) -> tuple[str, tuple[str, ...], tuple[str, ...]]:
        return (
            _uid_at(match, gap),
            tuple(quoted[at] for at in gap.quoted),
            tuple(printed.keys[at] for at in gap.printed),
        )

    tables = {piece.provision.uid for piece in printed.pieces if piece.provision.table}
    moved = {
        (uid, theirs, ours)
        for uid, ours, theirs in map(sides, match.gaps)
        if uid in tables and not (ours and theirs) and not is_serious(ours, theirs)
    }
    return [gap for gap in match.gaps if sides(gap) not in moved]


def _left_standing(operation: Operation, match: Match, old: str) -> list[tuple[str, str]]:
    """Sentences beside the new text that the slip replaced, each with the uid of its provision."""
    cover, printed = match.covered(), match.printed
    is_whole = not old and not operation.part and not any(trim_dots(operation.new_text or "")[1:])
    dropped, new = squash(old), squash(match.quotation)
    standing = []
    for provision, slot, text in printed.pieces:
        start, end = cover.get((provision.uid, slot), (0, 0))
        if slot != "text":
            continue
        line_start, line_end = text.rfind("\n", 0, start) + 1, (text + "\n").find("\n", end)
        beside = f"{text[line_start:start]}\n{text[end:line_end]}" if end and is_whole else ""
        for sentence in _SENTENCES.split(f"{text[:start]}\n{text[end:]}"):
            words = squash(sentence) if dropped or beside else ""
            if words not in new and (words in dropped or sentence in beside) and len(keys(sentence)) >= _SENTENCE:
                standing.append((provision.uid, sentence.strip(" .")))
    return standing


def _mend(operation: Operation, place: Lineage, match: Match, extra: list[tuple[str, str]]) -> Operation:
    """A substitution that quotes just what the book prints in place of the slip's wording."""
    printed = match.printed
    spans = [match.span, *(span for _, words in extra for span in printed.occurrences(words)[:1])]
    span = range(min(one.start for one in spans), max(one.stop for one in spans))
    kept = {one.uid for one in match.passed_over} - {uid for uid, _ in extra}
    quoted = printed.spelled(span, kept)
    target = around(place, match)[-1] if span == match.span and place[-1].kind == "gr" else place[-1]
    new = trim_dots(operation.new_text or "")[0]
    return Operation("substitute", target.citation, old_text=quoted, new_text=new, pictures=operation.pictures)
