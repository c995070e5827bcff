"""Finds the running heads and page numbers that a converter has left in a file without pages."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from ingest.segment import labels
from ingest.segment.lines import Line

_NUMBERED = re.compile(  # 41   - 41 -   G&SR 41   41 SIGNALS   Page 41 of 90
    r"""(?P<before>\d{1,4}) (?: \ (?P<right>[^\d].{2,80}) )?
      | [-–]\ ? (?P<dashed>\d{1,4}) \ ?[-–]
      | (?P<left>.{2,80}?[^\d\s]) \ (?P<after>\d{1,4}) (?:\ of\ \d{1,4})?""",
    re.X,
)
_PAGE = re.compile(r"Page(?: No\.?)?", re.I)
_NAMES_BOOK = re.compile(
    r"\bG ?(?:& ?S ?R|RS)\b|\bPage$|(?i:subsidiary rules|railway$|^chapter\W{1,3}\w{1,7}\W{1,3}\w)"
)
_BOOK_FIRST = re.compile(r"G ?& ?S ?R\b(?! [a-z])|General (?:and|&) Subsidiary Rules\b(?! [a-z])")
_REPLACEMENT = re.compile(r"\(?Replacement page (?:no|No|\d)")
_HIGHEST_MARKER = 60
_SHORTEST_PAGE = 400  # characters
_MOST_SKIPPED = 4  # pages, between two that bear the same head


def running_heads(lines: Sequence[Line]) -> set[int]:
    """Their places among the lines. A number alone beside one is that of the page."""
    heads = {*_counting(lines), *_repeated(lines)}
    beside = {at + step for at in heads for step in (-1, 1) if 0 <= at + step < len(lines)}
    numbers = {at for at in beside if lines[at].text.isdecimal() and len(lines[at].text) < 5}
    # One that could be a marker is taken only if it stands above the head, where no marker would.
    return heads | {at for at in numbers if at + 1 in heads or int(lines[at].text) > _HIGHEST_MARKER}


def _is_unpaged(line: Line) -> bool:
    return line.is_text and not line.block.origin.boxes and len(line.text) < 100


def _repeated(lines: Sequence[Line]) -> Iterator[int]:
    """Lines that start with the name of the book and are printed again and again, and those that name a new page."""
    short = [(at, line.text) for at, line in enumerate(lines) if _is_unpaged(line)]
    times = Counter(text for _, text in short if _BOOK_FIRST.match(text) and not text.endswith((".", ",", ";")))
    return (at for at, text in short if times[text] > 2 or _REPLACEMENT.match(text))


def _counting(lines: Sequence[Line]) -> Iterator[int]:
    """Lines alike but for a number that counts up, a page or more apart."""
    alike: dict[str, list[tuple[int, int]]] = {}  # by their words: the line and its number
    for at, line in enumerate(lines):
        if _is_unpaged(line) and (found := _NUMBERED.fullmatch(line.text)):
            number = int(found["before"] or found["dashed"] or found["after"])
            alike.setdefault(found["left"] or found["right"] or "", []).append((at, number))
    if not alike:
        return
    titles = {line.text.upper() for above, line in pairwise(lines) if labels.division(above.text)}
    offsets = list(accumulate(len(line.text) for line in lines))
    for words, places in alike.items():
        if _PAGE.fullmatch(words):
            yield from (at for at, _ in places if not lines[at].text[0].islower())
        elif not words or words.upper() in titles or _NAMES_BOOK.search(words):
            pages = [
                (one, other)
                for (one, number), (other, later) in pairwise(places)
                if 0 < later - number <= _MOST_SKIPPED and offsets[other] - offsets[one] >= _SHORTEST_PAGE
            ]
            if words and pages and 2 * len(pages) >= len(places) - 1:
                yield from (at for at, _ in places)
            # A number alone may be a marker, so nearly all of them must fit.
            elif len(pages) > 1 and len(pages) >= 0.9 * (len(places) - 1) and places[0][1] > 1:
                yield from {at for pair in pages for at in pair}
