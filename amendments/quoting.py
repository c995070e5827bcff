"""Finds a slip's words in a provision, and says where the two differ."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, chain, count
from operator import add
from typing import Literal, NamedTuple

from amendments.diff import agreements
from amendments.words import Word, is_serious, is_slip_of_pen, joined, keys, words
from rulebook.outcomes import Difference
from rulebook.provision import Provision

Slot = Literal["label", "title", "text"] | int  # a number is a place in `Table.cells`

_BREAK = re.compile(r"[\n\t.:;?—–]|\s-|-\s")
_BRACKETS = re.compile(r"[(\[](?:[^()\[\]]|\([^()]{0,40}\)){8,400}[)\]]")
_DRAFTING = re.compile(
    r"\b(?:shift|delet|renumber|amend|modif|revis|incorporat|merg|combin|existing|covered|page|item\ no|(?-i:AS)\b)",
    re.I | re.X,
)
_LEAST_LIKENESS = 0.6
_SENTENCE = 6  # words; a shorter quotation may well begin and end inside a sentence
_WORDS_FOR_EACH_SLIP = 20


class Piece(NamedTuple):
    """One string of a provision."""

    provision: Provision
    slot: Slot
    text: str


class Place(NamedTuple):
    """Where a word stands."""

    piece: int
    start: int
    end: int


class Gap(NamedTuple):
    """Words on which a quotation and the book disagree, as places in each."""

    quoted: range
    printed: range


def own_pieces(provision: Provision) -> Iterator[Piece]:
    """The title and the text or cells of a provision, without those under it."""
    yield Piece(provision, "title", provision.title)
    if provision.table:
        yield from (Piece(provision, at, cell.text) for at, cell in enumerate(provision.table.cells))
    else:
        yield Piece(provision, "text", provision.text)


def scope(target: Provision) -> Iterator[Provision]:
    """What an instruction about the target can reach. The SRs under a GR are no part of its words."""
    yield target
    for child in target.children:
        if not (target.kind == "gr" and child.kind == "sr"):
            yield from scope(child)


def _balanced(text: str, start: int, end: int) -> str:
    """A stretch of words, with the bracket beside it whose fellow it holds."""
    opened = text.count("(", start, end) - text.count(")", start, end)
    return text[
        start - (opened < 0 and text[start - 1 : start] == "(") : end + (opened > 0 and text[end : end + 1] == ")")
    ]


class Printed:
    """The words of a provision and of those under it, in reading order."""

    def __init__(self, target: Provision) -> None:
        self.pieces: list[Piece] = []
        for provision in scope(target):
            if provision is not target:
                self.pieces.append(Piece(provision, "label", provision.label))
            self.pieces += own_pieces(provision)
        by_piece = [keys(piece.text) for piece in self.pieces]
        self.keys = list(chain.from_iterable(by_piece))
        self.squashed = joined(self.keys)
        self._firsts = list(accumulate(map(len, by_piece), initial=0))
        self._words: dict[int, list[Word]] = {}

    def _piece_of(self, at: int) -> int:
        return bisect(self._firsts, at) - 1

    def piece(self, at: int) -> Piece:
        return self.pieces[self._piece_of(at)]

    def place(self, at: int) -> Place:
        """Worked out only when asked for, since few places in a long rule ever are."""
        piece = self._piece_of(at)
        if piece not in self._words:
            self._words[piece] = words(self.pieces[piece].text)
        return Place(piece, *self._words[piece][at - self._firsts[piece]][1:])

    def by_piece(self, span: range) -> Iterator[tuple[Piece, int, int]]:
        """Each piece that has words of the span, and the stretch of its text. A whole piece keeps its marks."""
        for piece in range(self._piece_of(span.start), self._piece_of(span.stop - 1) + 1) if span else ():
            first, stop = self._firsts[piece : piece + 2]
            if span.start < first < stop < span.stop:
                yield self.pieces[piece], 0, len(self.pieces[piece].text)
            elif first < stop:
                start, end = self.place(max(first, span.start)).start, self.place(min(stop, span.stop) - 1).end
                yield self.pieces[piece], start, end

    def spelled(self, span: range, without: Collection[str] = ()) -> str:
        """The words as they are printed, without those of some provisions, given by uid."""
        return " ".join(
            text if slot == "label" else _balanced(text, start, end)
            for (provision, slot, text), start, end in self.by_piece(span)
            if provision.uid not in without
        )

    def breaks_before(self, at: int) -> bool:
        """Whether a sentence may begin at this word."""
        if at in (0, len(self.keys)) or self.place(at - 1).piece != self.place(at).piece:
            return True
        between = self.piece(at).text[self.place(at - 1).end : self.place(at).start]
        return bool(_BREAK.search(between)) and not self.within_number(at)

    def within_number(self, at: int) -> bool:
        if not (0 < at < len(self.keys) and self.keys[at - 1].isdigit() and self.keys[at].isdigit()):
            return False
        before, after = self.place(at - 1), self.place(at)
        return before.piece == after.piece and self.piece(at).text[before.end : after.start] in tuple(".,/:")

    @cached_property
    def _word_at(self) -> dict[int, int]:
        lengths = map(add, map(len, self.keys), map(str.isdigit, self.keys))
        return dict(zip(accumulate(lengths, initial=0), count()))

    def occurrences(self, text: str) -> list[range]:
        """Each place where the words stand, but for spacing, punctuation and letter case."""
        wanted = joined(keys(text))
        found = []
        offset = self.squashed.find(wanted) if wanted else -1
        while offset >= 0:
            first, stop = self._word_at.get(offset), self._word_at.get(offset + len(wanted))
            if first is None or stop is None or self.within_number(first) or self.within_number(stop):
                offset = self.squashed.find(wanted, offset + 1)
                continue
            if any(self.piece(at).slot != "label" for at in range(first, stop)):
                found.append(range(first, stop))
            offset = self.squashed.find(wanted, offset + len(wanted))
        return found

    def without_remarks(self, quotation: str) -> str:
        """Drop what the drafter put in brackets, where the book has no such words."""

        def unless_remark(bracket: re.Match[str]) -> str:
            inside = keys(bracket[0])
            if len(inside) < 2 or joined(inside) in self.squashed:
                return bracket[0]
            if _DRAFTING.search(bracket[0]):
                return " "
            half = len(inside) // 2
            is_misquoted = half > 1 and any(joined(part) in self.squashed for part in (inside[:half], inside[half:]))
            return bracket[0] if is_misquoted or is_serious(inside, ()) else " "

        return _BRACKETS.sub(unless_remark, quotation)


@dataclass(frozen=True)
class Match:
    """Where a quotation stands."""

    printed: Printed
    quotation: str
    span: range
    gaps: tuple[Gap, ...] = ()
    passed_over: tuple[Provision, ...] = ()  # within the span, and not quoted at all
    times: int = 1

    def covered(self) -> dict[tuple[str, Slot], tuple[int, int]]:
        """The quoted stretch of each piece, by its provision's uid and its slot."""
        unquoted = {provision.uid for provision in self.passed_over}
        return {
            (provision.uid, slot): (start, end)
            for (provision, slot, _), start, end in self.printed.by_piece(self.span)
            if slot != "label" and provision.uid not in unquoted
        }

    def differences(self, gaps: tuple[Gap, ...] | None = None) -> tuple[Difference, ...]:
        """Each gap with a word or two on either side, the serious ones first."""
        gaps = self.gaps if gaps is None else gaps
        quoted = words(self.quotation) if gaps else []
        found = []
        for ours, theirs in gaps:
            before = min(2, ours.start, theirs.start - self.span.start)
            after = min(2, len(quoted) - ours.stop, self.span.stop - theirs.stop)
            around = quoted[ours.start - before : ours.stop + after]
            slip_words = _balanced(self.quotation, around[0].start, around[-1].end) if around else ""
            book_words = self.printed.spelled(range(theirs.start - before, theirs.stop + after))
            serious = is_serious([quoted[at].key for at in ours], [self.printed.keys[at] for at in theirs])
            found.append(Difference(" ".join(slip_words.split()), " ".join(book_words.split()), serious))
        return tuple(sorted(found, key=lambda difference: not difference.serious))

    def misquotations(self) -> tuple[Difference, ...]:
        """The differences that are more than a slip of the pen. Many such slips are a misquotation too."""
        quoted = keys(self.quotation)
        disputed = {at for gap in self.gaps for at in gap.quoted}
        agreed = {key for at, key in enumerate(quoted) if at not in disputed}
        grave = tuple(
            gap
            for gap in self.gaps
            if not is_slip_of_pen(
                [quoted[at] for at in gap.quoted], [self.printed.keys[at] for at in gap.printed], agreed
            )
        )
        too_many = len(self.gaps) > 2 + len(quoted) // _WORDS_FOR_EACH_SLIP
        return self.differences(self.gaps if too_many else grave)

    @property
    def likeness(self) -> float:
        """The share of the quotation that the book has."""
        return 1 - sum(len(gap.quoted) for gap in self.gaps) / max(len(keys(self.quotation)), 1)


def find(printed: Printed, quotation: str, *, whole_sentences: bool = True) -> Match | None:
    """The passage that a quotation stands for, or None where nothing is much like it.

    With `whole_sentences`, a quotation that begins or ends as a sentence does answers for all of that sentence,
    so that a leading "No" or a closing "unless ..." which it leaves out shows as a difference.
    """
    quoted = keys(quotation)
    if spans := printed.occurrences(quotation):
        whole = [span for span in spans if printed.breaks_before(span.start) and printed.breaks_before(span.stop)]
        if whole and whole_sentences and len(quoted) >= _SENTENCE:
            spans = whole
        blocks = [Gap(range(len(quoted)), spans[0])]
    else:
        blocks = _agreeing(quoted, printed.keys)
        if not blocks or sum(len(block.quoted) for block in blocks) < _LEAST_LIKENESS * len(quoted):
            return None
    is_sentence = whole_sentences and len(quoted) >= _SENTENCE
    opens = is_sentence and quotation.lstrip(" “\"‘'")[:1].isupper()
    closes = is_sentence and quotation.rstrip(" \n”\"’'").endswith(".")
    first = _reach(printed, blocks[0].printed.start, -1, blocks[0].quoted.start, opens)
    stop = _reach(printed, blocks[-1].printed.stop, 1, len(quoted) - blocks[-1].quoted.stop, closes)
    gaps, passed_over = [], []
    for gap in _gaps(blocks, quoted, printed.keys, range(first, stop)):
        unquoted = _whole_provisions(printed, gap)
        passed_over += unquoted
        if not unquoted and not _is_label_only(printed, gap, quoted):
            gaps.append(gap)
    spans = spans or printed.occurrences(" ".join(printed.keys[first:stop]))
    return Match(printed, quotation, range(first, stop), tuple(gaps), tuple(passed_over), len(spans) or 1)


def _agreeing(quoted: list[str], printed: list[str]) -> list[Gap]:
    """The runs of words that agree, without chance agreements far from the rest."""
    blocks = [Gap(range(a, a + size), range(b, b + size)) for a, b, size in agreements(quoted, printed)]

    def is_stray(edge: list[Gap], earlier: Gap, later: Gap) -> bool:
        distance = (later.printed.start - earlier.printed.stop) - (later.quoted.start - earlier.quoted.stop)
        return distance > 6 and all(len(block.quoted) < 4 for block in edge)

    longest = max(range(len(blocks)), key=lambda at: len(blocks[at].quoted), default=0)
    stop = next((at for at in range(longest + 1, len(blocks)) if is_stray(blocks[at:], *blocks[at - 1 : at + 1])), None)
    first = next((at for at in range(longest, 0, -1) if is_stray(blocks[:at], *blocks[at - 1 : at + 1])), 0)
    return blocks[first:stop]


def _reach(printed: Printed, edge: int, step: int, unmatched: int, whole_sentence: bool) -> int:
    """Move an end of the span outward, over the book's words that answer to the quotation's unmatched ones."""
    while (unmatched > 0 or whole_sentence or printed.within_number(edge)) and not printed.breaks_before(edge):
        edge += step
        unmatched -= 1
    return edge


def _gaps(blocks: list[Gap], quoted: list[str], printed: list[str], span: range) -> list[Gap]:
    ends = [(0, span.start), *((block.quoted.stop, block.printed.stop) for block in blocks)]
    starts = [*((block.quoted.start, block.printed.start) for block in blocks), (len(quoted), span.stop)]
    gaps: list[Gap] = []

    def is_spacing(gap: Gap) -> bool:
        return joined(quoted[at] for at in gap.quoted) == joined(printed[at] for at in gap.printed)

    for (a, b), (a_stop, b_stop) in zip(ends, starts, strict=True):
        while a < a_stop and b < b_stop and quoted[a] == printed[b]:
            a, b = a + 1, b + 1
        while a < a_stop and b < b_stop and quoted[a_stop - 1] == printed[b_stop - 1]:
            a_stop, b_stop = a_stop - 1, b_stop - 1
        gap = Gap(range(a, a_stop), range(b, b_stop))
        if is_spacing(gap):
            continue
        # A piece of a broken word may agree by chance with a word nearby, and so cut one gap in two.
        if gaps and is_spacing(Gap(range(gaps[-1].quoted.start, a_stop), range(gaps[-1].printed.start, b_stop))):
            gaps.pop()
        else:
            gaps.append(gap)
    return gaps


def _whole_provisions(printed: Printed, gap: Gap) -> list[Provision]:
    """The provisions that a quotation passes over, where the gap is just those."""
    if gap.quoted or gap.printed.start == 0 or gap.printed.stop == len(printed.keys):
        return []
    inside = {printed.piece(at).provision.uid: printed.piece(at).provision for at in gap.printed}
    beside = {printed.piece(at).provision.uid for at in (gap.printed.start - 1, gap.printed.stop)}
    return [] if beside & inside.keys() else list(inside.values())


def _is_label_only(printed: Printed, gap: Gap, quoted: list[str]) -> bool:
    """Whether the quotation merely leaves out a label, or spells one in another way."""
    if not gap.printed or any(printed.piece(at).slot != "label" for at in gap.printed):
        return [quoted[at] for at in gap.quoted] in (["sr"], ["s", "r"]) and not gap.printed
    return not gap.quoted
