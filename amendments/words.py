"""Text as bare words, and which differences between words can change a rule."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from rapidfuzz.distance import OSA

# Digits and letters part, so that "15KMPH" is "15 KMPH". Of the signs, only those that carry sense count.
_WORD = re.compile(r"\d+|[¼-¾⅐-⅞]|[^\W\d_¼-¾⅐-⅞]+|[&%<>≤≥]")
_PLAIN_WORD = re.compile(r"[a-z]+|[0-9]+|[%<>≤≥]")
_BEYOND_PLAIN = re.compile(r"[^\W\x00-\x7f]")  # a letter or figure that is not ASCII
_END_OF_NUMBER = re.compile(r" (?<=\d )")
_SIGNS = str.maketrans({"&": "and", "⁄": " ", "º": "", "ʼ": ""})


def _listed(words: str) -> frozenset[str]:
    return frozenset(words.split())


_NUMBERS = _listed("""
    zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen
    eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand half quarter once twice
    thrice first second third fourth fifth tenth last single double triple multiple ii iii iv vi vii viii ix xi xii
    m km cm mm kmph kg metre meter kilometre kilometer minute hour day week month year daily weekly monthly yearly
""")
_NEGATIONS = _listed("no not non nor never none neither cannot without nothing nobody")
_DUTIES = _listed("shall will may must should can could would might need")
_LIMITS = _listed("""
    only except unless until till if when where whenever wherever provided subject all any every each both either
    and or but also always normally ordinarily generally invariably immediately personally jointly solely
    before after during within beyond above below over under upto more less least most minimum maximum exceeding
    exceed same other next on off up down rear front advance ahead behind left right wrong night
    red green yellow white passenger goods facing trailing inward outward written verbal
""")
_SERIOUS = _NUMBERS | _NEGATIONS | _DUTIES | _LIMITS
_SLIGHT = _listed("a an the of to is are be that such s he his it its as")
_REVERSING = ("un", "non", "in", "im", "ir", "il", "dis", "de", "a", "ab")
_LONG_PASSAGE = 20


class Word(NamedTuple):
    key: str  # without letter case or ligatures
    start: int
    end: int


def words(text: str) -> list[Word]:
    """The words and numbers of a text, with their places in it."""
    found = []
    for word in _WORD.finditer(text):
        if word[0].isascii() and word[0] != "&":
            found.append(Word(word[0].lower(), *word.span()))
        else:
            plain = unicodedata.normalize("NFKC", word[0].translate(_SIGNS)).translate(_SIGNS).casefold()
            found += [Word(key, *word.span()) for key in plain.split()]
    return found


def keys(text: str) -> list[str]:
    """As `words`, without the places, and several times as fast for plain English."""
    if not _BEYOND_PLAIN.search(text):
        return _PLAIN_WORD.findall(text.lower().replace("&", " and "))
    if "\n" in text:
        return [key for line in text.split("\n") for key in keys(line)]
    return [word.key for word in words(text)]


def joined(parts: Iterable[str]) -> str:
    """Words without their spacing. A number is closed with a stop, so that 1.5 is never 15."""
    return _END_OF_NUMBER.sub(".", " ".join(parts) + " ").replace(" ", "")


def squash(text: str) -> str:
    """The same for all texts that differ in spacing, punctuation and letter case alone."""
    return joined(keys(text))


def is_serious(one: Sequence[str], other: Sequence[str]) -> bool:
    """Whether the words that differ hold a number, a negation, "shall" or another word that limits a rule."""
    if any(_reverses(a, b) or _reverses(b, a) for a in one[:3] for b in other[:3]):
        return True
    if len(one) == len(other) == 1 and _is_same_word(one[0], other[0]):
        return False
    return any(not word.isalpha() or word in _SERIOUS or word.removesuffix("s") in _NUMBERS for word in (*one, *other))


def _is_same_word(one: str, other: str) -> bool:
    """Whether they are two spellings of a word. "shoud" is "should", but "fifth" is not "fifty"."""
    if _spelling(one) == _spelling(other):
        return True
    is_ambiguous = {one, other} <= _SERIOUS or {one, other} & _NUMBERS or not (one + other).isalpha()
    return not is_ambiguous and min(len(one), len(other)) >= 5 and _is_misspelt(one, other)


def _reverses(word: str, other: str) -> bool:
    return len(other) > 3 and word.endswith(other) and word.removesuffix(other) in _REVERSING


def _spelling(word: str) -> str:
    return word.removesuffix("s").replace("meter", "metre").replace("number", "no") if len(word) > 2 else word


def is_slip_of_pen(one: Sequence[str], other: Sequence[str], context: Collection[str]) -> bool:
    """Whether a difference is a misspelling or a small word. `context` is the words on which both sides agree."""
    if is_serious(one, other):
        return False
    one, other = ([word for word in side if word not in _SLIGHT] for side in (one, other))
    if one and other:
        return _is_misspelt("".join(one), "".join(other))
    extra = [*one, *other]
    # A noun repeated for clarity, as in "the spare key ... such spare key", brings nothing new.
    return not extra or (len(extra) == 1 and len(context) >= _LONG_PASSAGE and extra[0] in context)


def _is_misspelt(one: str, other: str) -> bool:
    shorter = min(len(one), len(other))
    if _spelling(one) == _spelling(other):
        return True
    # One letter turns "SM" into "ASM", and a first letter "lock" into "block".
    return shorter >= 4 and one[0] == other[0] and OSA.distance(one, other) <= (1 if shorter < 9 else 2)


def excerpt(text: str, limit: int = 60) -> str:
    """Words in quotation marks for a message, cut short in the middle where they are many."""
    text = " ".join(text.split())
    if len(text) > limit:
        text = f"{text[: limit // 2].rsplit(' ', 1)[0]} … {text[-limit // 2 :].split(' ', 1)[-1]}"
    return f"“{text}”"
