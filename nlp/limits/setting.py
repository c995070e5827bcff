"""A quantity among the words of its sentence."""

from __future__ import annotations

import re
from dataclasses import dataclass

from nlp.passage import Passage
from nlp.sentences import last_sentence, sentence_around
from rulebook.annotations import Parameter

_NEIGHBOURS = 12


@dataclass(frozen=True, slots=True)
class Setting:
    """The words on either side of a quantity, and its nearest fellows of the same dimension in the sentence."""

    passage: Passage
    quantity: Parameter
    before: str  # from the start of the sentence, with the lead-in where the sentence completes one
    after: str  # to the end of the sentence
    previous: int | None  # the index of the fellow before
    since_previous: str
    until_next: str  # `after`, cut short at the fellow after
    earlier: str  # the sentences before this one
    lead_in: str  # the unfinished sentence above, where this one does not complete it

    @property
    def fills_cell(self) -> bool:
        """Whether it stands in a table with hardly a word beside it, so that the headings speak for it."""
        passage = self.passage
        return bool(passage.column or passage.row) and len(passage.text) - len(self.quantity.quote) <= 20


def _restates(text: str, quantities: list[Parameter], at: int) -> bool:
    """Whether it only gives the quantity before it in other units: "3 metres (10 feet)"."""
    return at > 0 and text[quantities[at - 1].end : quantities[at].start][:4].strip() == "("


def settings(passage: Passage, quantities: list[Parameter]) -> list[Setting]:
    text = passage.text
    found = []
    for at, quantity in enumerate(quantities):
        opening, closing = sentence_around(text, quantity.start, quantity.end)
        fellows = [
            near
            for near in range(max(0, at - _NEIGHBOURS), min(len(quantities), at + _NEIGHBOURS))
            if quantities[near].dimension == quantity.dimension and opening <= quantities[near].start < closing
            if not _restates(text, quantities, near)
        ]
        previous = max((near for near in fellows if near < at), default=None)
        following = min((near for near in fellows if near > at), default=None)
        before = text[opening : quantity.start]
        earlier = text[max(0, opening - 700) : opening]
        lead_in = last_sentence(earlier) if re.search(r"[-–—:]\n\Z", earlier[-2:]) else passage.lead_in
        if opening == 0 and lead_in and not text[0].isupper():
            before, lead_in = f"{lead_in.rstrip(' -–—:,')} {before}", ""
        found.append(
            Setting(
                passage,
                quantity,
                before,
                after=text[quantity.end : closing],
                previous=previous,
                since_previous="" if previous is None else text[quantities[previous].end : quantity.start],
                until_next=text[quantity.end : closing if following is None else quantities[following].start],
                earlier=earlier,
                lead_in=lead_in,
            )
        )
    return found
