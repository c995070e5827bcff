"""Signs that a slip which quotes nothing means less than it would take, or means another provision."""

from __future__ import annotations

import re
from collections.abc import Collection

from rapidfuzz.distance import Indel

from amendments.replay.holding import Remarks, listed
from amendments.words import excerpt, keys
from rulebook.markers import readings
from rulebook.provision import Lineage, Provision, passage
from rulebook.slips import Operation

_LEADS_IN = re.compile(r"[:–—-]\s{0,3}$")
_BREAKS_OFF = re.compile(r"\b(?:the|an?|of|to|shall|be|than|exceed(?:ing)?|by|with|for|not)$")
_SENTENCE_END = re.compile(r"[a-z]{2}\.\s+[A-Z]|\n")
_LONGEST_PHRASE = 4  # words
_TELLING = 7  # words; fewer may be alike by chance
_UNLIKE, _ALIKE = 0.4, 0.65  # the share of words that two texts have in the same order
_STEM = 4  # letters by which "hauling" is known in "hauled"


def doubt_partial(target: Provision, new: Provision, operation: Operation, remarks: Remarks) -> None:
    """Doubt new text that reads as only the changed part of its target, since the rest would be lost."""
    had, has = _clauses(target), _clauses(new)
    lost = [one for one in had if one.number not in {clause.number for clause in has}]
    loses_opening = bool(target.text and had and has and not new.text)
    if operation.leaves_rest and (lost or loses_opening or _sentences(new) < _sentences(target)):
        sign = "it says that the rest stays, but not where its text begins and ends"
    elif has and had and has[0].number != had[0].number and not starts_list(has[0].number):
        sign = f"its new text starts at clause ({has[0].number})"
    elif has and any(_lies_between(one, had, has) for one in lost):
        sign = "its new text passes over a clause"
    elif len(has) == 1 and lost and not operation.whole:
        sign = f"its new text gives only clause ({has[0].number})"
    elif loses_opening and has[0].text[:1].islower() and _LEADS_IN.search(target.text):
        sign = "its new text gives clauses without the words that lead into them"
    elif (had or _first_cell(target)) and not new.children and _LEADS_IN.search(new.text):
        sign = "its new text leads into clauses or a table, and gives none"
    elif _first_cell(target) and not _first_cell(target)[0].isdigit() and _opens_with_row(new, operation):
        sign = "its new text gives rows without the table's heading"
    elif target.kind in ("gr", "sr") and _is_phrase(new) and not _is_phrase(target):
        sign = "its new text is only a phrase"
    elif not new.children and _BREAKS_OFF.search(new.text[-20:]) and not _BREAKS_OFF.search(target.text[-20:]):
        sign = "its new text breaks off in mid-sentence"
    else:
        return
    what = listed(one.citation for one in lost) or f"words of {target.citation}"
    remarks.doubts.append(
        f"{sign}, so {what} would be lost; accept it with the clause in --target or the full wording in --text-file, "
        f"or as it stands to replace all of {target.citation}"
    )


def _clauses(provision: Provision) -> list[Provision]:
    return [child for child in provision.children if child.kind == "item"]


def _first_cell(provision: Provision) -> str:
    tables = (one.table for one in (provision, *provision.children) if one.table)
    return next((cell.text for table in tables for cell in table.cells), "")


def _opens_with_row(new: Provision, operation: Operation) -> bool:
    return bool(re.match(r"\d{1,3}\.?\t", operation.new_text or "")) or _first_cell(new)[:1].isdigit()


def _is_phrase(provision: Provision) -> bool:
    words = provision.text.lower().split()
    is_short = 0 < len(words) <= _LONGEST_PHRASE and words[0].strip("([.)") not in ("deleted", "omitted", "blank")
    return is_short and not provision.children and not provision.text.endswith(".")


def starts_list(marker: str) -> bool:
    return any(reading.value == 1 for reading in readings(marker))


def _lies_between(clause: Provision, had: list[Provision], has: list[Provision]) -> bool:
    numbers = [one.number for one in had]
    return has[-1].number in numbers[numbers.index(clause.number) :]


def _sentences(provision: Provision) -> int:
    own = [provision, *(one for child in provision.children if child.kind != "sr" for one in child.walk())]
    return sum(len(_SENTENCE_END.findall(one.text)) + 1 for one in own if one.text)


def doubt_number(lineage: Lineage, new: str, amended: Collection[str], remarks: Remarks) -> None:
    """Doubt new text that is unlike its target and like a neighbour. `amended` has the uids that the slip names."""
    target, wording = lineage[-1], keys(new)
    if len(wording) < _TELLING or _likeness(wording, passage(target)) >= _UNLIKE:
        return
    rule = next((one for one in lineage if one.kind in ("gr", "appendix")), target)
    spared = {one.uid for above in rule.walk() if above.uid in amended for one in above.walk()}
    for other in rule.walk():
        if other.uid not in spared and other not in lineage and _likeness(wording, other.text) >= _ALIKE:
            remarks.doubts.append(
                f"its new text is unlike {target.citation} and much like {other.citation}, so its number may be wrong; "
                "accept it with the right one in --target, or as it stands"
            )
            return


def _likeness(wording: list[str], text: str) -> float:
    return Indel.normalized_similarity(wording, keys(text))


def doubt_subject(lineage: Lineage, subject: str, remarks: Remarks) -> None:
    """Doubt a number whose provision has no word of what the slip says that it is about."""
    stems = {word[:_STEM] for word in keys(subject) if len(word) >= _STEM}
    printed = " ".join([*(f"{above.title} {above.text}" for above in lineage[:-1]), passage(lineage[-1])])
    if stems and not stems & {word[:_STEM] for word in keys(printed)}:
        remarks.doubts.append(f"it says that {lineage[-1].citation} is about {excerpt(subject)}, and it is not")
