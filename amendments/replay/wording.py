"""Turns a slip's new text into provisions, and refuses text that cannot stand as a rule."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from amendments.labels import foreign_label
from amendments.replay.holding import Held, Remarks
from amendments.words import excerpt, keys, squash
from ingest.segment.passage import segment_passage
from rulebook.provision import PICTURE, Origin, Provision, passage

_DOTS = r"(?:…[.…]*+|\.(?:\ ?\.){2,}+…*+|\*(?:\ ?\*){2,}+|\b[xX](?:\ ?[xX]){2,}+\b)"
_OPENING_DOTS = re.compile(rf"\A[\s“\"]{{0,4}}{_DOTS}\ ?")
_ANY_DOTS = re.compile(_DOTS)
_UNCHANGED = re.compile(r"^.{0,12}?\b(?:no\ change|unchanged|same\ as\ (?:existing|before))\W{0,3}$", re.I | re.M)
_BLANKS_IN_A_FORM = 3


def trim_dots(text: str) -> tuple[str, bool, bool]:
    """The text without dots at its ends, and whether it began and whether it ended in them."""
    text, opens = _OPENING_DOTS.subn("", text.strip())
    *_, last = None, *_ANY_DOTS.finditer(text)
    if last and not text[last.end() :].strip(' .”"'):
        return text[: last.start()].rstrip(), bool(opens), True
    return text, bool(opens), False


def require_whole(text: str, replaced: str, remarks: Remarks) -> None:
    """Hold new text in which dots or "no change" stand for words that the slip does not print."""
    _, opens, closes = trim_dots(text)
    blanks = list(_ANY_DOTS.finditer(text))
    is_form = len(blanks) >= _BLANKS_IN_A_FORM or _ANY_DOTS.search(replaced)
    advice = "so it cannot be told which words stay; accept it with the full wording in --text-file"
    if (opens or closes) and not is_form:
        raise Held(
            f"its new text {excerpt(text)} is a fragment that {'ends' if closes else 'begins'} in dots, {advice}"
        )
    if unchanged := _UNCHANGED.search(text):
        remarks.doubts.append(f"its new text says {excerpt(unchanged[0])}, which would be printed in place of the rule")
    elif blanks and not is_form:
        around = text[max(blanks[0].start() - 25, 0) : blanks[0].end() + 25]
        remarks.doubts.append(f"the dots in {excerpt(around)} may stand for words that are to stay")


def require_own_label(text: str, provision: Provision, remarks: Remarks) -> str:
    """Doubt text that is headed as another provision. Once accepted, it goes in without that label."""
    if foreign := foreign_label(text, provision):
        remarks.doubts.append(f"the instruction names {provision.citation}, but its text is headed {foreign[0]}")
        return foreign[1]
    return text


def segmented(text: str, like: Provision, pictures: Sequence[str] = ()) -> tuple[Provision, ...]:
    """The provisions that the text spells, the first of them standing for `like`."""
    text += f"\n{PICTURE}" * (len(pictures) - text.count(PICTURE))
    if text.count(PICTURE) > len(pictures):
        raise Held("its new text has a picture that could not be read; accept it with the picture in --image")
    found = segment_passage(text, replace(like, children=()), Origin(), tuple(pictures))
    require_words(text, found)
    return found


def require_words(text: str, provisions: Iterable[Provision]) -> None:
    """Hold the item unless every word of the text is in the provisions, or in their history notes."""
    kept = "\n".join(
        "\n".join([passage(provision), *(note.text for one in provision.walk() for note in one.history)])
        for provision in provisions
    )
    squashed = squash(kept)
    # What seems lost may only have been joined to its neighbour, or be the word of a label.
    lost = [word for word in Counter(keys(text)) - Counter(keys(kept)) if len(word) > 2 or word.isdigit()]
    if lost := [word for word in lost if squashed.count(word) < squash(text).count(word)]:
        raise Held(
            f"the words {excerpt(' '.join(lost))} of its new text would be lost; "
            "accept it with the wording laid out plainly in --text-file"
        )
