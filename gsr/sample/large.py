"""An invented book of any size, and a run of slips that apply to it, for benchmarks and tests."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cache
from importlib.resources import files
from math import ceil, sqrt
from pathlib import Path
from random import Random
from string import Formatter, ascii_lowercase

from gsr.sample import CODE, Sample, save
from rulebook.numerals import to_roman

USUAL_RULES, USUAL_CHAPTERS = 350, 18
TINY = 0.02  # a size that gives seven rules
EDITION_DATE = date(2000, 1, 1)  # early enough for thousands of slips to be in force today
DAYS_BETWEEN_SLIPS = 3
ACTIONS = ("substitute", "add", "words", "renumber", "delete")


@dataclass
class _Rule:
    """What the slips need to know of a GR."""

    number: str
    last_sr: int = 0
    plain_srs: dict[str, int] = field(default_factory=dict)  # those with no clauses: the distance that each gives


@cache
def _phrases() -> dict[str, list[str]]:
    return tomllib.loads((files(__package__) / "wording" / "phrases.toml").read_text(encoding="utf-8"))


class InventedBook:
    """Size 1 has 350 GRs and about 7,000 provisions. The same size and seed always give the same words."""

    def __init__(self, size: float = 1, seed: int = 0) -> None:
        self._random = Random(seed)
        self._rules: list[_Rule] = []
        self._slips_issued = 0
        rules = max(round(USUAL_RULES * size), 2)
        per_chapter = min(ceil(rules / ceil(USUAL_CHAPTERS * sqrt(size))), 99)
        blocks = []
        for index in range(rules):
            chapter, place = divmod(index, per_chapter)
            if place == 0:
                blocks += [f"## CHAPTER {to_roman(chapter + 1).upper()}", f"## {self._say('topic').upper()}"]
            blocks += self._rule(f"{chapter + 1}.{place + 1:02}")
        self.markdown = "\n\n".join(blocks) + "\n"

    def next_slip(self, items: int = len(ACTIONS)) -> str:
        """A slip in sentences, for the book as the slips before it have left it. No two items touch one rule."""
        self._slips_issued += 1
        day = EDITION_DATE + timedelta(DAYS_BETWEEN_SLIPS * self._slips_issued)
        blocks = [f"**Amendment Slip No. {self._slips_issued} dated {day:%d.%m.%Y} to the G&SR of {CODE}**"]
        for index, rule in enumerate(self._random.sample(self._rules, min(items, len(self._rules)))):
            instruction, *text = self._item(rule, ACTIONS[(self._slips_issued + index) % len(ACTIONS)])
            blocks += [f"**{index + 1}. {instruction}**", *text]
        return "\n\n".join(blocks) + "\n"

    def _say(self, kind: str) -> str:
        phrase = self._random.choice(_phrases()[kind])
        return phrase.format_map({name: self._say(name) for _, name, _, _ in Formatter().parse(phrase) if name})

    def _sentence(self) -> str:
        if self._rules and self._random.random() < 0.15:
            return f"{self._say('duty')}, as laid down in Rule {self._random.choice(self._rules).number}."
        return f"{self._say('duty')} {self._say('condition')}."

    def _clauses(self, indent: str, weight: str) -> list[str]:
        return [
            f"{indent}{weight}({letter}) {self._say('action')} {self._say('condition')};{weight}"
            for letter in ascii_lowercase[: self._random.randint(2, 5)]
        ]

    def _rule(self, number: str) -> list[str]:
        rule = _Rule(number)
        blocks = [f"**{number}. {self._say('topic')} {self._say('place')}.—**"]
        for sub_rule in range(1, self._random.randint(2, 5) + 1):
            if self._random.random() < 0.35:
                blocks += [f"  **({sub_rule}) The {self._say('person')} shall –**", *self._clauses("    ", "**")]
            else:
                blocks.append(f"  **({sub_rule}) {self._sentence()}**")
        for _ in range(self._random.randint(3, 7)):
            sr, chance = self._next_sr(rule), self._random.random()
            if chance < 0.35:
                blocks += [f"{sr}. {self._sentence()} The {self._say('person')} shall –", *self._clauses("  ", "")]
            elif chance < 0.45:
                blocks += [f"{sr}. {self._sentence()}", f"  Note:- {self._sentence()}"]
            elif chance < 0.48:
                rows = [f"| {self._say('topic')} | {self._say('speed')} KMPH |" for _ in range(3)]
                blocks += [f"{sr}. These speeds apply:", "\n".join(["| Work | Speed |", "| --- | --- |", *rows])]
            else:
                blocks.append(self._plain_sr(rule, sr))
        self._rules.append(rule)
        return blocks

    @staticmethod
    def _next_sr(rule: _Rule) -> str:
        rule.last_sr += 1
        return f"SR {rule.number}.{rule.last_sr}"

    def _plain_sr(self, rule: _Rule, sr: str) -> str:
        rule.plain_srs[sr] = metres = self._random.randrange(100, 1000, 10)
        return f"{sr}. {self._sentence()} The {self._say('person')} shall stand {metres} metres away."

    def _item(self, rule: _Rule, action: str) -> list[str]:
        """The instruction, and the new text if there is one."""
        if action == "add" or not rule.plain_srs:
            sr = self._next_sr(rule)
            return [f"New {sr} is added as under:", self._plain_sr(rule, sr)]
        sr = self._random.choice(list(rule.plain_srs))
        metres = rule.plain_srs.pop(sr)
        if action == "substitute":
            return [f"Existing {sr} is substituted as under:", self._plain_sr(rule, sr)]
        if action == "words":
            rule.plain_srs[sr] = metres + 5
            return [f"In {sr}, for the words “{metres} metres”, the words “{metres + 5} metres” shall be substituted."]
        if action == "renumber":
            moved = self._next_sr(rule)
            rule.plain_srs[moved] = metres
            return [f"Existing {sr} is renumbered as {moved}."]
        return [f"Existing {sr} is deleted."]


def write_large(folder: Path, size: float = 1, slips: int = 0, *, seed: int = 0, pdf: bool = False) -> Sample:
    """Writes the book, as Markdown or as a PDF, and that many slips of five items each as Markdown."""
    book = InventedBook(size, seed)
    if pdf:
        from gsr.sample.typeset import typeset

        path = save(folder / "invented.pdf", typeset(book.markdown, "G&SR"))
    else:
        path = save(folder / "invented.md", book.markdown.encode())
    run = tuple(save(folder / f"as-{number:03}.md", book.next_slip().encode()) for number in range(1, slips + 1))
    return Sample(path, run, CODE, corrected_to=0, edition_date=EDITION_DATE)
