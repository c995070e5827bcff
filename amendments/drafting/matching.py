"""Tells which provision of the book each provision of the edited copy continues."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from rapidfuzz.distance import Indel

from amendments.words import keys
from rulebook.provision import Provision

NUMBERED = ("gr", "sr", "item")
_ALIKE = 0.6  # the share of words that a renumbered provision keeps among its siblings
_ALIKE_ELSEWHERE = 0.75  # and one that has moved to another parent
_FEWEST_WORDS = 5  # fewer may well be alike by chance
_FOR_KEEPING_ITS_NUMBER = 0.1


def matched(book: Provision, edited: Provision) -> dict[str, Provision]:
    """The provision of the book for each uid of the edited tree that has one.

    Words count for more than numbers, so a run that an insertion has shifted is renumbered, and not reworded.
    """
    matcher = _Matcher()
    matcher.pair(book, edited)
    while matcher.open:
        lists, matcher.open = matcher.open, []
        matcher.find_moves()
        for olds, news in lists:
            matcher.pair_best(olds, news, lambda old, new: float((old.kind, old.number) == (new.kind, new.number)))
    return matcher.earlier


class _Matcher:
    def __init__(self) -> None:
        self.earlier: dict[str, Provision] = {}
        self.open: list[tuple[list[Provision], list[Provision]]] = []  # siblings that their words did not pair
        self._taken: set[str] = set()
        self._olds: list[Provision] = []
        self._news: list[Provision] = []
        self._words: dict[int, list[str]] = {}

    def pair(self, old: Provision, new: Provision) -> None:
        self.earlier[new.uid] = old
        self._taken.add(old.uid)
        was, now = ([(one.kind, one.number, *self._said(one)) for one in side.children] for side in (old, new))
        for run in Indel.opcodes(was, now).as_matching_blocks() if was and now else ():
            for one, other in zip(old.children[run.a :], new.children[run.b : run.b + run.size], strict=False):
                self.pair(one, other)
        self.pair_best(old.children, new.children, self._among_siblings)
        olds, news = self._free(old.children, new.children)
        if olds or news:
            self.open.append((olds, news))
            self._olds += (one for one in olds if one.kind in NUMBERED)
            self._news += (one for one in news if one.kind in NUMBERED)

    def find_moves(self) -> None:
        self.pair_best(self._olds, self._news, self._elsewhere)

    def pair_best(
        self, olds: Sequence[Provision], news: Sequence[Provision], score: Callable[[Provision, Provision], float]
    ) -> None:
        olds, news = self._free(olds, news)
        scores = ((-score(old, new), a, b) for a, old in enumerate(olds) for b, new in enumerate(news))
        for _, a, b in sorted(one for one in scores if one[0]):
            if olds[a].uid not in self._taken and news[b].uid not in self.earlier:
                self.pair(olds[a], news[b])

    def _free(self, olds: Sequence[Provision], news: Sequence[Provision]) -> tuple[list[Provision], list[Provision]]:
        return [one for one in olds if one.uid not in self._taken], [one for one in news if one.uid not in self.earlier]

    def _among_siblings(self, old: Provision, new: Provision) -> float:
        if old.kind != new.kind:
            return 0
        share = self._shared(old, new)
        is_short = min(len(self._said(old)), len(self._said(new))) < _FEWEST_WORDS
        if old.number == new.number:
            is_division = old.kind in ("chapter", "appendix")
            return share + _FOR_KEEPING_ITS_NUMBER * (1.5 - share) if share >= _ALIKE or is_division else 0
        return share if share >= (1 if is_short else _ALIKE) else 0

    def _elsewhere(self, old: Provision, new: Provision) -> float:
        if (old.kind == "gr") != (new.kind == "gr") or len(self._said(old)) < _FEWEST_WORDS:
            return 0
        return share if (share := self._shared(old, new)) >= _ALIKE_ELSEWHERE else 0

    def _shared(self, old: Provision, new: Provision) -> float:
        return Indel.normalized_similarity(self._said(old), self._said(new), score_cutoff=_ALIKE)

    def _said(self, provision: Provision) -> list[str]:
        """The words of the provision and of all under it, without labels. A GR is known without its SRs."""
        if id(provision) not in self._words:
            words = keys(f"{provision.title} {provision.text}") + [provision.picture] * bool(provision.picture)
            under = (child for child in provision.children if (provision.kind, child.kind) != ("gr", "sr"))
            self._words[id(provision)] = words + [word for child in under for word in self._said(child)]
        return self._words[id(provision)]
