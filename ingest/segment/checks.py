"""What is doubted in a tree that has just been read."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from ingest.blocks import Block
from ingest.segment import labels
from ingest.segment.body import is_misprint
from rulebook.edition import SetAside
from rulebook.findings import Finding
from rulebook.markers import steps
from rulebook.provision import Provision

_NOT_WORDS = re.compile(r"[\W_]+")
_ASCII_PUNCTUATION = bytes(code for code in range(128) if not chr(code).isalnum())
_MOST_REPORTED = 20


def misprinted_labels(tree: Provision) -> Iterator[Finding]:
    for rule in tree.walk():
        if rule.kind != "gr":
            continue
        srs = [one for one in rule.walk() if one.kind == "sr"]
        for at, sr in enumerate(srs):
            if steps(sr.number)[:2] != steps(rule.number):
                yield _misprint(sr, f"{sr.citation} is printed under {rule.citation}")
            elif 0 < at < len(srs) - 1 and is_misprint(srs[at - 1].number, sr.number, srs[at + 1].number):
                yield _misprint(
                    sr, f"{sr.citation} is printed between {srs[at - 1].citation} and {srs[at + 1].citation}"
                )
        yield from _misprinted_paths(srs)


def _misprinted_paths(srs: Sequence[Provision]) -> Iterator[Finding]:
    """An SR's number that is printed again before one of its items, and printed otherwise."""
    for sr in srs:
        for item in sr.children:
            again = labels.subsidiary_rule(item.label) if item.kind == "item" else None
            if again and again.shape == "named" and again.number != sr.number:
                message = f'{item.citation} is labelled "{item.label}" in the book. It was placed by its neighbours.'
                yield Finding("misprinted-label", message, item.citation, item.origin.page, item.origin.source)


def _misprint(sr: Provision, fault: str) -> Finding:
    return Finding(
        "misprinted-label", f"{fault}. Its number is kept as printed.", sr.citation, sr.origin.page, sr.origin.source
    )


def unplaced_text(blocks: Sequence[Block], tree: Provision, set_aside: Iterable[SetAside]) -> list[Finding]:
    """Balance the letters and digits that were printed against those that were kept or set aside."""
    printed = [_letters(block.table.text if block.table else block.text) for block in blocks]
    kept = [_letters(f"{one.label}{one.title}{one.text}") for one in tree.walk()]
    kept += [_letters(note.text) for one in tree.walk() for note in one.history]
    kept += [_letters(line.text) for line in set_aside]
    shortfall = sum(map(len, printed)) - sum(map(len, kept))
    if shortfall <= 0:
        return []
    everything = "".join(kept)
    findings, at = [], 0
    for block, letters in zip(blocks, printed, strict=True):
        place = everything.find(letters, max(0, at - 5000), at + 5000 + len(letters))
        if place >= 0:
            at = place
        elif "(" not in block.text and ")" not in block.text and letters not in everything:
            message = f'These words are in no provision: "{block.text[:120]}".'
            findings.append(Finding("unplaced-text", message, page=block.origin.page, source=block.origin.source))
            if len(findings) == _MOST_REPORTED:
                break
    return findings or [Finding("unplaced-text", f"{shortfall} printed letters and digits are in no provision.")]


def _letters(text: str) -> str:
    # Most lines are ASCII, for which this is several times quicker than the pattern.
    kept = text.encode(errors="ignore").translate(None, _ASCII_PUNCTUATION).decode()
    return kept if kept.isascii() else _NOT_WORDS.sub("", kept)
