"""A quick test that spares the pipeline the many passages that cite, measure and define nothing."""

from __future__ import annotations

import re

from nlp.passage import Passage

_SERIAL = re.compile(r"[0-9]{1,3}\.?")
_SIGNS = re.compile(r"[0-9½¼¾⅓⅔⅛]|\([\w ]{1,7}\)|\( ?[A-Z][\w&./-]{0,9}[A-Z]s? ?\)|[A-Z]s? ?\([A-Z]")
_MANUALS = ("Manual", "Act", "Tariff", "Time", "Dimensions", "Code", " Rules", "ACTM", "BWM", "IR", "SEM", "WTT")
_WORDS = (
    "mean", "include", "denote", "appendi", "appx", "annexure", "chapter", "para", "clause", "item", "proviso",
    "note above", "note below",
)  # fmt: skip
_DIVISION = re.compile(r"(?i:part|section)s?[ .:–-]{0,4}['‘‗“\"]?[A-Z][IVX]{0,6}\b")
_NUMBER_WORD = re.compile(
    r"\b(?:one|tw[eo]|th[ri]|f[oi][urfv]|six|seven|eight|nine|ten|eleven|zero|half|quarter"
    r"|(?:than|within|least) an? |or (?:less|more))"
)
_UNIT_WORD = re.compile(
    r"\b(?:m[tm]|k[mgpvs.]|cm|ft|hr|sec|min|ton|yr|ohm)|met[er]|kilo|f[eo]{2}t|inch|hour|day|week|fortn|month|year|volt|watt|lit[er]"
    r"|cent|degree|deton|fog|one in|%"
)


def is_promising(passage: Passage) -> bool:
    """False only where every component would find nothing."""
    text = passage.text
    if _SERIAL.fullmatch(text):
        return bool(_UNIT_WORD.search(f"{passage.column} {passage.row}".lower()) or "(" in passage.column + passage.row)
    if passage.among_definitions or _SIGNS.search(text) or any(name in text for name in _MANUALS):
        return True
    lower = text.lower()
    if any(word in lower for word in _WORDS) or (("part" in lower or "section" in lower) and _DIVISION.search(text)):
        return True
    return bool(_NUMBER_WORD.search(lower) and _UNIT_WORD.search(f"{lower} {passage.column} {passage.row}".lower()))
