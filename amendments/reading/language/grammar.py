"""The grammar of instructions. A new phrasing is one more line of `_PHRASINGS`.

An instruction is one or more clauses, joined by "and" or a stop. It is read only where every word of it is accounted
for. "in PLACE" may stand anywhere in a clause, and says where the clause applies.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from datetime import date

from amendments.reading.flow import WRAP
from amendments.reading.language.dates import read_date
from amendments.reading.language.places import Place
from amendments.reading.language.vocabulary import Token, tokens

# Words are those of the vocabulary. AT, TO and BY are places; OLD, NEW and NEAR are quotations; SLIP is an earlier slip.
# AT is what changes, TO its new number, and BY or NEAR what an addition stands beside. [Brackets] are optional.
_PHRASINGS = (
    ("cancel", "SLIP delete"),
    ("cancel", "delete SLIP"),
    ("cancel", "SLIP delete and [PLACE] restore"),
    ("swap", "AT swap"),
    ("swap", "swap AT"),
    ("reword", "for OLD and OLD2 NEW and NEW2 change"),
    ("reword", "for OLD and OLD2 change NEW and NEW2"),
    ("reword", "OLD and OLD2 change as|to NEW and NEW2"),
    ("delete", "OLD and OLD2 delete"),
    ("delete", "delete OLD and OLD2"),
    ("reword", "for OLD [NEW] change"),
    ("reword", "for OLD [NEW] add"),
    ("reword", "for OLD change [as] NEW"),
    ("reword", "for OLD add NEW"),
    ("reword", "OLD change [and change] [as|to] [NEW]"),
    ("reword", "OLD delete and change|add [as] [NEW]"),
    ("reword", "OLD delete and NEW change|add"),
    ("reword", "delete OLD [and] change|add [as] [NEW]"),
    ("reword", "change|add NEW for OLD"),
    ("reword", "NEW change|add for OLD"),
    ("reword", "change [for] OLD [as|to] [NEW]"),
    ("delete", "OLD delete"),
    ("delete", "delete OLD"),
    ("add", "after|before NEAR [NEW] add"),
    ("add", "after|before NEAR add NEW"),
    ("add", "add [NEW] after|before NEAR"),
    ("add", "[NEW] add after|before NEAR"),
    ("add", "between NEAR and QUOTE [NEW] add [NEW]"),
    ("add", "[NEW] add [NEW] between NEAR and QUOTE"),
    ("add", "last|first [NEW] add [NEW]"),
    ("add", "[NEW] add [NEW] last|first"),
    ("renumber", "[AT] renumber [as|to] TO"),
    ("renumber", "renumber AT as|to TO"),
    ("delete", "[AT] delete elsewhere PLACE"),
    ("delete", "[AT] delete"),
    ("delete", "delete AT"),
    ("substitute", "for AT [TO] change|add"),
    ("substitute", "for AT change|add [TO]"),
    ("substitute", "change|add [TO] for AT"),
    ("substitute", "[TO] change|add for AT"),
    ("substitute", "[AT] change [as TO]"),
    ("substitute", "change AT [as TO] [change]"),
    ("substitute", "delete [and] change AT"),
    ("add", "[AT] add [as AT] [after|before|under|to BY] [as AT]"),
    ("add", "add [as] AT [after|before|under|to BY] [as AT]"),
    ("add", "after|before|under|to BY [AT] add [as] [AT]"),
    ("add", "AT after|before|under BY add"),
    ("add", "[AT] add [as] [AT] between BY and PLACE"),
    ("add", "between BY [AT] add [as] [AT]"),
    ("add", "[AT] add [as] [AT] between BY"),
    ("add", "last|first [AT] add [as] [AT]"),
    ("add", "[AT] add [as] [AT] last|first [as AT]"),
    ("add", "new AT [after|before|under BY]"),
    ("add", "AT new"),
)
_SLOTS = {"AT": "place", "TO": "place", "BY": "place", "PLACE": "place", "SLIP": "slip"} | dict.fromkeys(
    ("OLD", "NEW", "OLD2", "NEW2", "NEAR", "QUOTE"), "quote"
)
_SIDES = ("after", "before", "under", "to", "between", "last", "first")
# These say something of the whole instruction, wherever they stand.
_FLAGS = ("follows", "whole", "same", "sentence", "paragraph", "row", "words", "line", "date", "new")
_LONGEST = 6000
_ENDS_HERE = re.compile(rf"[ )\]*]*(?:,? ?$|,? ?(?:and)?\n|, ?[–—―-]|[:–—―…]|-(?!\w)|{WRAP}(?![a-z&]))|[\s,]*[“\"‘]")
_TAIL = re.compile(r"(?:[ )\]*.,;:–—―-]|and(?= *\n)|…(?=[. ]*(?:\n|$)))*\s*")


@dataclass(frozen=True, slots=True)
class Clause:
    action: str  # as in `_PHRASINGS`; "scope" where it says no more than "in rule 3.75,—"
    scopes: tuple[tuple[Place, ...], ...] = ()  # each "in PLACE", in order
    slots: dict[str, Token] = field(default_factory=dict)
    side: str = ""
    everywhere: bool = False

    def places(self, slot: str) -> tuple[Place, ...]:
        return self.slots[slot].places if slot in self.slots else ()

    def quote(self, slot: str) -> str | None:
        return self.slots[slot].text if slot in self.slots else None


@dataclass(frozen=True, slots=True)
class Instruction:
    clauses: tuple[Clause, ...]
    end: int  # where the text that follows it starts
    flags: frozenset[str] = frozenset()
    effective: date | None = None


def _expansions(phrasing: str) -> list[list[str]]:
    """The sequences of words that a phrasing allows."""
    sequences: list[list[str]] = [[]]
    for optional, needed in re.findall(r"\[([^]]+)\]|(\S+)", phrasing):
        choices: list[list[str]] = [[]]
        for word in (optional or needed).split():
            choices = [[*choice, one] for choice in choices for one in word.split("|")]
        sequences = [sequence + choice for sequence in sequences for choice in choices + [[]] * bool(optional)]
    return sequences


_BY_WORDS = {
    tuple(_SLOTS.get(word, word) for word in sequence): (action, sequence)
    for action, phrasing in reversed(_PHRASINGS)
    for sequence in _expansions(phrasing)
}


def read_instruction(text: str) -> Instruction | None:
    """The instruction that the text opens with. It ends with its line, or at a colon, a dash or a quotation."""
    text = text[:_LONGEST]
    found = list(tokens(text.replace(WRAP, " ")))
    for count in range(len(found), 0, -1):
        last = found[count - 1]
        if not (_ENDS_HERE.match(text, last.end) or _ends_sentence(found[:count], text)):
            continue
        if _runs_into_text(found[:count], text) or not (clauses := _clauses(found[:count])):
            continue
        if clauses[0].action == "scope" and not text.lstrip("( ").lower().startswith("in "):
            continue  # "Rules in Appendix III" is a heading
        flags = {token.word: token.text for token in found[:count] if token.word in _FLAGS}
        effective = read_date(flags.get("date", ""))
        # A line of the book cannot be counted to, so it may only say where some quoted words are.
        quotes = any(clause.quote("OLD") or clause.quote("NEAR") for clause in clauses)
        if ("date" in flags and not effective) or ("line" in flags and not quotes):
            return None
        tail = _TAIL.match(text, last.end)
        return Instruction(tuple(clauses), tail.end() if tail else last.end, frozenset(flags), effective)
    return None


def _ends_sentence(found: list[Token], text: str) -> bool:
    """Whether text that was announced starts here, on the same line."""
    announced = any(token.word == "follows" for token in found)
    return announced and found[-1].word in ("stop", "follows") and not text[found[-1].end :].lstrip()[:1].islower()


def _runs_into_text(found: list[Token], text: str) -> bool:
    """Whether the last tokens belong to the new text: they stand after a colon or on a new line, and finish nothing."""
    for at in range(len(found) - 1, 0, -1):
        gap = text[found[at - 1].end : found[at].start]
        if "\n" in gap or ":" in gap:
            words = {token.word for token in found[at:]}
            if words <= {"", "stop", "new", "whole", "and"} or (
                words <= {"", "stop", "place"} and _is_whole(found[:at])
            ):
                return True
            return found[at].word == "quote" and words <= {"quote", "stop"} and _is_whole(found[:at])
    return False


def _is_whole(found: list[Token]) -> bool:
    return _clauses(found) is not None


def _clauses(found: list[Token]) -> list[Clause] | None:
    words = [Token(word, one.start, one.end, one.text, one.places) for one in found for word in one.word.split()]
    has_verb = any(token.word in ("add", "change", "delete", "renumber") for token in words)
    words = [token for token in words if token.word not in _FLAGS or (token.word == "new" and not has_verb)]
    # A stop ends a clause only where the next can stand alone, since it also closes a number: "4.25.1. and amended".
    joints = [at for at, token in enumerate(words) if token.word in ("and", "stop")] + [len(words)]
    read: dict[int, list[Clause]] = {-1: []}
    for end in joints:
        for start in list(read):
            stretch = [token for token in words[start + 1 : end] if token.word != "stop"]
            clause = _clause(stretch) if stretch else None
            if clause or not stretch:
                read[end] = read[start] + ([clause] if clause else [])
                break
    clauses = read.get(len(words))
    if not clauses or any(clause.action == "scope" for clause in clauses[:-1]):
        return None
    return None if len(clauses) > 1 and clauses[-1].action == "scope" else clauses


def _clause(stretch: list[Token]) -> Clause | None:
    scopes, rest = [], []
    for before, token in zip([None, *stretch], stretch, strict=False):
        if token.word == "place" and before and before.word == "in":
            scopes.append(token.places)
            rest.pop()
        elif token.word != "everywhere":
            rest.append(token)
    if len(rest) > 1 and (
        rest[-1].word == "as" or [token.word for token in rest[-2:]] == ["change", "to"]
    ):  # "is amended as", with its text below
        rest.pop()
    if not rest:
        return Clause("scope", tuple(scopes)) if scopes else None
    # "SR 4.08/3: for the words ..." names the place without "in".
    if len(rest) > 2 and rest[0].word == "place" and any(token.word == "quote" for token in rest):
        scopes.insert(0, rest.pop(0).places)
    known = _BY_WORDS.get(tuple(token.word for token in rest))
    if not known:
        return None
    action, sequence = known
    slots: dict[str, Token] = {}
    for name, token in zip(sequence, rest, strict=True):
        if name == "AT" and name in slots:  # "the proviso is added as (c)": the second is the number
            slots["KIND"] = slots[name]
        if name in _SLOTS:
            slots[name] = token
    side = next((word for word in sequence if word in _SIDES), "") if action == "add" else ""
    return Clause(action, tuple(scopes), slots, side, any(token.word == "everywhere" for token in stretch))
