"""One provision as running text names it, and how a list or a range names the next."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Literal

from rulebook.markers import expand, readings

StepKind = Literal[
    "GR", "SR", "rule", "Chapter", "Appendix", "Annexure", "Part", "Section", "number", "marker", "Note", "proviso"
]  # "rule" is a rule of unsaid series; "number" is printed without brackets, as in "para 4.6"

RULE_KINDS = ("GR", "SR", "rule")
_HOLDS_PARAS = re.compile(r"(?:Appendix|Annexure|Part) \w+$")


@dataclass(frozen=True, slots=True)
class Step:
    """One level of a citation."""

    kind: StepKind
    value: str = ""  # "3.75/2", "III", "4.6", "b"; for a proviso, "2" where the text says "second"
    word: str = ""  # what the text calls it: "rule", "sub-rule", "clause", "sub-clause", "para", "sub-para", "item"


@dataclass(frozen=True, slots=True)
class Cited:
    """One provision that a phrase names."""

    steps: tuple[Step, ...]  # outermost first
    implied: bool = False  # it lies inside a range, and is not printed

    @property
    def relative(self) -> bool:
        """Whether it needs a context, as "sub-rule (2)" does."""
        return self.steps[0].kind not in (*RULE_KINDS, "Chapter", "Appendix")

    @property
    def citation(self) -> str:
        """Spelled as `citation.parse` would. Of a relative one, only its own steps: "(2)(b)"."""
        return self.under("")

    def under(self, context: str) -> str:
        """Its citation, taking a relative one to lie directly under `context`."""
        citation = context if self.relative else ""
        for step in self.steps:
            citation = _extend(citation, step)
        return citation.strip()


def _extend(citation: str, step: Step) -> str:
    if step.kind == "rule":
        return step.value
    if step.kind == "proviso":
        return f"{citation} proviso" + (f" [{step.value}]" if step.value not in ("", "1") else "")
    if step.kind not in ("number", "marker"):
        return f"{citation} {step.kind} {step.value}".rstrip()
    if _HOLDS_PARAS.search(citation):
        return f"{citation} para {step.value if step.value[0].isdigit() else f'({step.value})'}"
    return f"{citation}({step.value})"


def _gap(earlier: str, later: str) -> int | None:
    """How far `later` stands after `earlier`, by their nearest readings. None where they share no style."""
    gaps = [b.value - a.value for a in readings(earlier) for b in readings(later) if a.style == b.style]
    return min(gaps, key=lambda gap: (gap <= 0, abs(gap)), default=None)


def continue_markers(before: tuple[Step, ...], markers: tuple[Step, ...]) -> tuple[Step, ...] | None:
    """What "(d)" names after "Rule 2.14(1)(b)": it takes the place of the marker that it follows most closely."""
    fits = [
        (gap <= 0, abs(gap), -depth)
        for depth, step in enumerate(before)
        if step.kind == "marker" or (step.kind == "number" and "." not in step.value)
        if (gap := _gap(step.value, markers[0].value)) is not None
    ]
    if not fits:
        return None
    depth = -min(fits)[2]
    return (*before[:depth], replace(markers[0], word=before[depth].word), *markers[1:])


def continue_number(before: Step, number: str) -> str | None:
    """What a number names after another in a list: "3" after "2.14.2" is 2.14.3, and "2.15" is itself."""
    earlier, later = re.split(r"([./-])", before.value), re.split(r"([./-])", number)
    kept = len(earlier) - len(later)
    if before.kind not in RULE_KINDS:
        shortened = kept > 0 and len(later) > 1 and earlier[kept] == later[0] != earlier[0]
        return "".join(earlier[:kept]) + number if shortened else number
    could_be_tail = kept >= 4  # the chapter, the rule and their two separators would be kept
    if len(later) == 1:
        gap = _gap(earlier[-1], number)
        return "".join(earlier[:kept]) + number if could_be_tail and gap and gap > 0 else None
    if could_be_tail and (len(later[2]) == 1 or earlier[kept] == later[0] != earlier[0]):
        return "".join(earlier[:kept]) + number
    return number


def between(first: tuple[Step, ...], last: tuple[Step, ...]) -> list[tuple[Step, ...]] | None:
    """What lies inside a range, without its ends. None where the ends differ in more than their last counter."""
    if [step.value for step in first[:-1]] != [step.value for step in last[:-1]]:
        return None
    inside = expand(first[-1].value, last[-1].value)
    return [(*first[:-1], replace(first[-1], value=value)) for value in inside[1:-1]] if inside else None
