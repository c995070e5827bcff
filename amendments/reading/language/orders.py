"""Tells a sentence that orders a change from one that does not."""

from __future__ import annotations

import re
from dataclasses import replace

from amendments.reading.flow import WRAP, unmarked
from amendments.reading.language.grammar import Instruction, read_instruction
from amendments.reading.language.places import Place, is_relative, read_places
from amendments.reading.language.vocabulary import LIMITING

LIST_MARKER = re.compile(r"\(?(?P<marker>\d{1,2}|[ivx]{1,5}|[A-Za-z]|[IVX]{1,4})[.)]\s+(?!of |is |are |and |& )")
REACH = 400  # characters of a paragraph in which an instruction is looked for

_WORDED = re.compile(
    r"""\b(?: [GS]\.?\ ?R | General\ Rule | Subsidiary\ Rule | Rule | Appendi | Annexure | Para
            | Note | proviso | (?:sub[\ -]?)?clause | sub[\ -]?(?:rule|para) | item(?=\ ?\() )""",
    re.I | re.X,
)
# What may open a sentence and give no more than the reason for it
_PREAMBLE = re.compile(
    r"""Accordingly | Therefore | Hence | Further | Consequent | Similarly | Now\b | Vide\ | Based\ on
      | In\ (?:view|continuation|terms|pursuance|compliance|reference|accordance|the\ light|order|exercise)\b
      | With\ (?:reference|the\ approval) | As\ (?:per|advised|directed|decided|approved|recommended)
      | It\ (?:has\ been|is)\ (?:now\ )?decided | (?:The\ )?(?:competent\ authority|Railway\ Board|PCOM)\ has""",
    re.I | re.X,
)
_CONCLUDES = re.compile(r"\. (?:Accordingly|Therefore|Hence|In view of)\b")  # after a sentence of reasons
_END_OF_PREAMBLE = re.compile(r"[,.] | that |(?:decided|authority) to |approved |^\w+ ")
_ORDERS = re.compile(  # "is suitably modified", or "Delete" as the first word
    r"""\b(?:is|are|be|been|stands?)\ (?:\w+\ )?
        (?: amended | modified | substituted | deleted | omitted | inserted | re-?numbered | revised | reworded | recast
          | read\ as | corrected | kept\ in\ abeyance
          | (?:added|replaced|incorporated|changed|cancelled|withdrawn)
            (?=\W{0,4}$|\ (?:as|by|with|below|after|under)\b) )
      | ^(?:please\ )?(?:amend|modify|substitute|delete|omit|insert|add|renumber|replace|revise|read)\b""",
    re.I | re.X,
)
_PLAINLY_ORDERS = re.compile(  # whatever else it says
    r"""(?:please\ )?(?:delete|omit|substitute|re-?number|(?:add|insert)\ the\ following)\b
      | (?:for|after|before)\ the\ (?:words?|figures?)\b | for\ .{1,60}\b(?:read|substitute)\ [\d“"‘]
      | (?:the\ (?:same|above)|this|it)\ .{0,30}
        \b(?:amended|modified|revised|substituted|replaced|deleted)\b.{0,20}$""",
    re.I | re.X,
)
_OF_THE_BOOK = re.compile(
    r"\d\.\d\d|Appendix|Annexure|(?:Amendment|Correction) Slip|clause|sub-rule|\b(?:words?|sentence|para)\b|“", re.I
)


def named_in(text: str) -> list[Place]:
    """The rules, appendices and annexures that a sentence names."""
    places: list[Place] = []
    at = 0
    text = text[:2000].replace(WRAP, " ")
    while word := _WORDED.search(text, at):
        found, at = read_places(text, word.start()) or ([], word.end())
        places += [place for place in found if not is_relative(place) or place[0].kind == "Annexure"]
    return places


def find_instruction(text: str) -> Instruction | None:
    """The instruction that the text opens with, after any "In view of the Board's letter,"."""
    if instruction := read_instruction(text):
        return instruction
    first = text[:REACH].partition("\n")[0].replace(WRAP, " ")
    reasoned = None if _PREAMBLE.match(text) else _CONCLUDES.search(first)
    grounds = first[: reasoned.start()] if reasoned else ""
    if not (reasoned or _PREAMBLE.match(text)) or named_in(grounds) or " shall " in grounds:
        return None
    for end in _END_OF_PREAMBLE.finditer(first, reasoned.end() if reasoned else 0):
        if LIMITING.search(first[: end.start()]):
            break
        instruction = read_instruction(text[end.end() :])
        if instruction and says_where(instruction):
            return replace(instruction, end=instruction.end + end.end())
    return None


def says_where(instruction: Instruction) -> bool:
    """Whether an instruction needs no row or heading to say what it amends."""
    return any(
        clause.action == "cancel"
        or clause.everywhere
        or any(not is_relative(place) for places in clause.scopes for place in places)
        or any(not is_relative(place) for token in clause.slots.values() for place in token.places)
        or (clause.action == "add" and "follows" in instruction.flags)
        for clause in instruction.clauses
    )


def gives_order(text: str) -> bool:
    """Whether the text opens with an instruction."""
    return find_instruction(unmarked(text)) is not None


def gives_whole_order(text: str) -> bool:
    """Whether the text opens with an instruction that says itself where it applies."""
    instruction = find_instruction(unmarked(text))
    return instruction is not None and says_where(instruction)


def sounds_like_order(text: str) -> bool:
    """Whether a paragraph orders some change to the book, in words that may not be understood."""
    start = text[:REACH].partition("\n")[0].replace(WRAP, " ")
    return bool(_PLAINLY_ORDERS.match(start) or (_ORDERS.search(start) and _OF_THE_BOOK.search(start)))
