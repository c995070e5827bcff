"""Numbers in figures, words and fractions."""

from __future__ import annotations

import re
import unicodedata

_SMALL = (
    "zero one two three four five six seven eight nine "
    "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_WORTH = {word: value for value, word in enumerate(_SMALL.split())}
_WORTH |= {word: 20 + 10 * place for place, word in enumerate(_TENS.split())}

_DIGIT_WORD = "|".join(_SMALL.split()[1:10])
_BELOW_HUNDRED = rf"(?:(?:{'|'.join(_TENS.split())})(?:[\ -]?(?:{_DIGIT_WORD}))?|{'|'.join(_SMALL.split()[::-1])})"
_WORDS = rf"""{_BELOW_HUNDRED} (?:\ thousand(?:\ (?:{_DIGIT_WORD})(?=\ hundred))?)?
              (?:\ hundred(?:\ (?:and\ )?{_BELOW_HUNDRED})?)? (?:\ and\ (?:a\ )?half)?"""
_FRACTION = r"(?:[½¼¾⅓⅔⅛]|(?:1[/⁄][24]|3[/⁄]4)(?![0-9]))"

# 1,200   1.5   8 ½   twenty-five   half an   three quarters of an
AMOUNT = rf"""(?:
      (?<![0-9/]){_FRACTION}
    | (?<![0-9]) (?<![0-9][.,]) (?:[0-9]{{1,3}}(?:,[0-9]{{2,3}})?,[0-9]{{3}}|[0-9]{{1,7}}(?:\.[0-9]{{1,4}})?) (?![0-9])
      (?:[\ -]?{_FRACTION})?
    | \b(?a: three[\ -](?:quarters|fourths?)(?:\ of)?(?:\ an?)? | (?:a\ )?quarter\ of\ an?
          | half(?:[\ -]an?)? | {_WORDS} )
    )"""

_PIECE = re.compile(
    rf"{_FRACTION}|[0-9][0-9,.]*|half|hundred|thousand|{'|'.join(sorted(_WORTH, key=len, reverse=True))}"
)


def value_of(amount: str) -> float:
    """The value of something that `AMOUNT` matches."""
    amount = amount.casefold()
    if "quarter" in amount or "fourth" in amount:
        return 0.75 if amount.startswith("three") else 0.25
    thousands = value = 0.0
    for piece in _PIECE.findall(amount):
        if piece == "thousand":
            thousands, value = value * 1000, 0
        elif piece == "hundred":
            value *= 100
        else:
            value += _worth(piece)
    return thousands + value


def _worth(piece: str) -> float:
    if piece == "half":
        return 0.5
    if piece in _WORTH:
        return _WORTH[piece]
    if len(piece) == 1:
        return unicodedata.numeric(piece)
    if piece[1] in "/⁄":
        return int(piece[0]) / int(piece[2])
    return float(piece.replace(",", ""))
