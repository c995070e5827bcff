"""The grammar of instructions. A new phrasing is one more line of `_PHRASINGS`.

An instruction is one or more clauses, joined by "and" or a stop. It is read only where every word of it is accounted
for. "in PLACE" may stand anywhere in a clause, and says where the clause applies.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from datetime import date

from amendments.reading.flow import WRAP
from amendments.reading.language.dates import read_date
from amendments.reading.language.places import Place
from amendments.reading.language.vocabulary import VERBS, Token, tokens

# Words are those of the vocabulary. AT, TO and BY are places, OLD, NEW and NEAR quotations, and SLIP an earlier slip.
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
    ("reword", "OLD last|first change as|to NEW"),
    ("delete", "OLD [last|first] delete"),
    ("delete", "delete OLD last|first"),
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
    ("renumber", "AT renumber to|under PLACE and renumber as TO"),
    ("again", "AT as TO"),  # after another renumbering
    ("delete", "[AT] delete elsewhere PLACE"),
    ("delete", "[AT] delete"),
    ("delete", "delete AT [subsidiaries]"),
    ("delete", "AT subsidiaries delete"),
    ("substitute", "for AT [TO] change|add"),
    ("substitute", "for AT change|add [TO]"),
    ("substitute", "change|add [TO] for AT"),
    ("substitute", "[TO] change|add for AT"),
    ("substitute", "[AT] change [and change] [as TO]"),
    ("substitute", "change AT [as TO] [change]"),
    ("substitute", "delete [and] change AT"),
    ("add", "[AT] add [as AT] [after|before|under|to BY] [as AT]"),
    ("add", "add [as] AT [after|before|under|to BY] [as AT]"),
    ("add", "after|before|under|to BY [AT] add [as] [AT]"),
    ("add", "AT after|before|under BY add"),
    ("add", "[AT] add [as] [AT] between BY and PLACE"),
    ("add", "between BY [AT] add [as] [AT]"),
    ("add", "[AT] add [as] [AT] between BY [as AT]"),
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
_FLAGS = ("follows", "whole", "same", "sentence", "paragraph", "row", "words", "piece", "about", "line", "date", "new")
_LONGEST = 6000
_ENDS_HERE = re.compile(rf"[ )\]*]*(?:,? ?$|,? ?(?:and)?\n|, ?[–—―-]|[:–—―…]|-(?!\w)|{WRAP}(?![a-z&]))")
_QUOTED_TO_THE_END = re.compile(r" ?[“\"‘].*[”\"’][ .;]{0,3}$", re.S)
_FOLLOWING_IS = re.compile(r"\bfollowing (?:is|are|shall|may|be)\b", re.I)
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
    subject: str = ""  # the "hand lamps" of "regarding hand lamps"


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
    """The instruction that the text opens with. It ends with its line, at a colon or a dash, or before quoted text."""
    text = text[:_LONGEST]
    found = list(tokens(text.replace(WRAP, " ")))
    for count in range(len(found), 0, -1):
        said = found[:count]
        if not _may_end(said, text) or not (clauses := _clauses(said)) or _runs_into_text(said, text):
            continue
        if clauses[0].action == "scope" and not text.lstrip("( ").lower().startswith("in "):
            continue  # "Rules in Appendix IX" is a heading
        flags = {token.word: token.text for token in said if token.word in _FLAGS}
        if clauses[0].action == "substitute" and _FOLLOWING_IS.search(text[: said[-1].end]):
            flags["piece"] = ""  # "In SR 4.08, the following is substituted" does not say for what
        effective = read_date(flags.get("date", ""))
        if (
            _only_refers(said)
            or ("date" in flags and not effective)
            or any(_is_vague(clause, set(flags)) for clause in clauses)
        ):
            return None
        tail = _TAIL.match(text, said[-1].end)
        subject = re.sub(r"(?i)^\w+ (?:to |with )?", "", flags.get("about", ""))
        return Instruction(tuple(clauses), tail.end() if tail else said[-1].end, frozenset(flags), effective, subject)
    return None


def _may_end(said: list[Token], text: str) -> bool:
    last = said[-1]
    if _ENDS_HERE.match(text, last.end) or (last.word == "new" and text.startswith(") ", last.end)):
        return True
    if any(token.word == "follows" for token in said) and last.word in ("stop", "comma", "follows"):
        return not text[last.end :].lstrip()[:1].islower()  # the text that was announced starts on the same line
    return last.word in ("as", "to") and bool(_QUOTED_TO_THE_END.match(text, last.end))


def _runs_into_text(said: list[Token], text: str) -> bool:
    """Whether the last tokens belong to the new text: they stand after a colon or on a new line, and finish nothing."""
    for at in range(len(said) - 1, 0, -1):
        if re.search("[\n:]", text[said[at - 1].end : said[at].start]):
            words = {token.word for token in said[at:]} - {"", "stop", "comma", "piece"}
            return words <= {"new", "whole", "and"} or (words in ({"place"}, {"quote"}) and bool(_clauses(said[:at])))
    return False


def _only_refers(said: list[Token]) -> bool:
    """ "Please read SR 4.08/3." orders no change."""
    words = [token.text.lower() if token.word == "change" else token.word for token in said if token.word]
    return words in (["read", "place"], ["read", "place", "stop"])


def _is_vague(clause: Clause, flags: set[str]) -> bool:
    """Whether it speaks of something within a rule without saying what: "The sentence in SR 4.08 is deleted"."""
    if clause.quote("OLD") or clause.quote("NEAR"):
        return False
    is_within = clause.action in ("delete", "substitute") and clause.scopes and "AT" not in clause.slots
    pieces = {"piece", "about"} if clause.action == "delete" else {"piece", "about", "sentence", "paragraph", "words"}
    return "line" in flags or bool(is_within and flags & pieces)


def _clauses(said: list[Token]) -> list[Clause] | None:
    words = [replace(token, word=word) for token in said for word in token.word.split()]
    has_verb = any(token.word in VERBS for token in words)
    words = [token for token in words if token.word not in _FLAGS or (token.word == "new" and not has_verb)]
    # A joint ends a clause only where it must, since a stop also closes a number: "as 2.05.1. and amended".
    joints = [at for at, token in enumerate(words) if token.word in ("and", "stop", "comma")]
    read: dict[int, list[Clause]] = {-1: []}  # the clauses up to each joint
    for end in [*joints, len(words)]:
        for start in list(read):
            stretch = [token for token in words[start + 1 : end] if token.word not in ("stop", "comma")]
            clause = _clause(stretch) if stretch else None
            if clause and clause.action == "scope" and (read[start] or end < len(words)):
                continue
            if clause and clause.action == "again":
                follows_one = read[start] and read[start][-1].action == "renumber"
                clause = replace(clause, action="renumber") if follows_one else None
            if clause or not stretch:
                read[end] = read[start] + ([clause] if clause else [])
                break
    return read.get(len(words)) or None


def _clause(stretch: list[Token]) -> Clause | None:
    scopes: list[tuple[Place, ...]] = []
    rest: list[Token] = []
    for before, token in zip([None, *stretch], stretch, strict=False):
        if token.word == "place" and before and before.word == "in":
            scopes.append(token.places)
            rest.pop()
        elif token.word != "everywhere":
            rest.append(token)
    words = [token.word for token in rest]
    if words[1:][-1:] == ["as"] or words[-2:] == ["change", "to"]:  # with its text below
        rest.pop()
    if not rest:
        return Clause("scope", tuple(scopes)) if scopes else None
    # "SR 4.08/3: for the words ..." names the place without "in". In "SR 4.08 “Speed” is amended", that is its title.
    if words[0] == "place" and "quote" in words and (words[1] != "quote" or words.count("quote") > 1):
        scopes.insert(0, rest.pop(0).places)
    elif words[:2] == ["place", "quote"] and words[2:3] == ["change"]:
        del rest[1]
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
