"""The tree as a reader meets it: one entry after another, each with its label, depth and marks."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from gsr.editions.model import Gap, Publication
from gsr.editions.pictures import Picture
from gsr.editions.wording import Wording, legible, wording
from rulebook.provision import Lineage, Provision

Series = Literal["GR", "SR", "Appendix"]

DIVISIONS = ("chapter", "appendix")
HEADINGS = (*DIVISIONS, "section", "annexure", "part")
OCR = "read by OCR"
_SHORT = 240  # characters
_LONGEST_SUBHEADING = 120
_SENTENCE = re.compile(  # "The following shall be done:", or a form's "Date ______"
    r"""\b(?: shall | should | must | may | will | is | are | following | follows | below | under ) \b
        | ^(?-i:[^A-Z]) | [,;]$ | __ | … | \.\.""",
    re.I | re.X,
)
_MARKED_AGAIN_AFTER = 1500  # characters, so that each page of a long amendment names its slip


@dataclass(frozen=True, slots=True)
class Entry:
    provision: Provision
    parent: Provision
    series: Series
    level: int  # 0 for a heading, a GR or an SR; 1 for what stands directly under it
    depth: int  # the same, but para 5.3 is one deeper than para 5
    label: str
    words: Wording
    history: str  # the notes that the book carried
    picture: Picture | None
    warnings: tuple[str, ...]  # of held items
    gaps: tuple[str, ...]  # numbers that were vacated just after it
    marked: bool = False  # its slip, or that it was read by OCR, is to be named beside it
    introduces: bool = False  # it is a few words that must stay on the page of what follows
    subheading: bool = False  # its first line is one, though the tree does not say so
    legend: bool = False  # it is a table under a diagram
    leaders: tuple[Entry, ...] = ()  # items without words, whose labels share its line: the (1) of "(1) (a)"

    @property
    def marks(self) -> list[str]:
        mark = self.provision.mark
        return [*([legible(str(mark))] if mark else []), *([OCR] if self.provision.origin.ocr else [])]

    @property
    def heading(self) -> str:
        """As the contents give it."""
        title = "".join(span.text for span in self.words.title)
        if self.provision.kind in DIVISIONS:
            return " · ".join(filter(None, (self.provision.citation, title)))
        return " ".join(filter(None, (self.label, title)))


def flow(publication: Publication) -> list[Entry]:
    entries: list[Entry] = []
    unmarked = 0
    for entry in _entries(publication):
        if entries and _leads(entries[-1], entry):
            leader = entries.pop()
            entry = replace(entry, leaders=(*leader.leaders, leader))
        fresh = not entries or entries[-1].marks != entry.marks or entry.provision.kind in ("gr", "sr")
        if entry.marks and (fresh or unmarked > _MARKED_AGAIN_AFTER):
            entry, unmarked = replace(entry, marked=True), 0
        unmarked += len(entry.provision.text)
        if entries and entries[-1].picture and entry.provision.table:
            entry = replace(entry, legend=True)
        if entries and _introduces(entries[-1], entry):
            entries[-1] = replace(entries[-1], introduces=True)
        if entries and _is_subheading(entries[-1], entry):
            entries[-1] = replace(entries[-1], subheading=True, introduces=len(entries[-1].provision.text) <= _SHORT)
        entries.append(entry)
    return entries


def label_of(provision: Provision) -> str:
    """Rules and chapters are labelled in one way throughout. Other labels are as printed, since the text cites them."""
    if provision.kind in DIVISIONS:
        return f"{provision.kind.upper()} {provision.number}"
    if provision.kind in ("gr", "sr"):
        return f"{'S.R. ' if provision.kind == 'sr' else ''}{provision.number}."
    # Some books print the path to an item again, as "SR 3.01.2 (b)" or "3.01.2.4".
    if provision.kind == "item" and _steps(provision.label) != _steps(provision.number):
        return legible(f"({provision.number})")
    return legible(provision.label)


def _steps(label: str) -> str:
    return "".join(filter(str.isalnum, label))


def _entries(publication: Publication) -> Iterator[Entry]:
    tree = publication.tree
    present = {provision.uid for provision in tree.walk()}
    warnings, gaps = defaultdict(list), defaultdict(list)
    for item in publication.held:
        for uid in item.uids:
            warnings[uid].append(legible(f"{item.mark} is held for a decision, and may change this text."))
    for gap in publication.gaps:
        gaps[gap.after].append(legible(_explained(gap)))
    for lineage in tree.lineages():
        provision = lineage[-1]
        if provision is tree and not (tree.title or tree.text):
            continue
        yield Entry(
            provision,
            lineage[-2] if len(lineage) > 1 else tree,
            _series(lineage),
            *_level_and_depth(lineage),
            label_of(provision),
            wording(provision, publication.references.get(provision.uid, ()), present),
            " ".join(_bracketed(legible(note.text)) for note in provision.history),
            picture_of(provision, publication.pictures[provision.picture]) if provision.picture else None,
            tuple(warnings[provision.uid]),
            tuple(gaps[provision.uid]),
        )


def picture_of(figure: Provision, data: bytes) -> Picture:
    return Picture.of(data, figure.origin.boxes[0] if figure.origin.boxes else None)


def _explained(gap: Gap) -> str:
    fate = f"renumbered as {gap.moved_to}" if gap.moved_to else "deleted"
    return f"The former {gap.citation} was {fate} by {gap.mark}."


def _bracketed(note: str) -> str:
    note = " ".join(note.split())
    return note if note.startswith(("(", "[")) else f"({note})"


def _series(lineage: Lineage) -> Series:
    kinds = {provision.kind for provision in lineage}
    return "SR" if "sr" in kinds else "GR" if "gr" in kinds else "Appendix"


def _level_and_depth(lineage: Lineage) -> tuple[int, int]:
    level = depth = 0
    for parent, provision in zip(lineage[-2::-1], lineage[::-1], strict=False):
        if provision.kind in (*HEADINGS, "gr", "sr"):
            break
        level += not continues_number(parent, provision)
        depth += 1
    return level, depth


def continues_number(parent: Provision, provision: Provision) -> bool:
    """Para 5.3 is set flush with para 5: its number already shows its depth."""
    return parent.kind == provision.kind == "item" and provision.number.startswith(f"{parent.number}.")


def _introduces(entry: Entry, following: Entry) -> bool:
    provision = entry.provision
    if provision.table or entry.picture:
        return following.legend
    first = following.leaders[0] if following.leaders else following
    return len(provision.text) <= _SHORT and (first.parent is provision or first.provision.kind in ("table", "figure"))


def _is_subheading(entry: Entry, following: Entry) -> bool:
    """A few words that are no sentence, above what they name. Only where bold cannot be taken for a General Rule."""
    provision, first = entry.provision, following.leaders[0] if following.leaders else following
    opening, _, more = provision.text.partition("\n")
    if entry.series == "GR" or not 0 < len(opening) <= _LONGEST_SUBHEADING or _SENTENCE.search(opening):
        return False
    if provision.kind == "paragraph":
        heads_list = first.provision.kind == "item" and first.parent is entry.parent
        return not more and (heads_list or (opening.isupper() and " " in opening))
    top = entry.series == "Appendix" and provision.kind == "item" and entry.level == 1
    return top and (bool(more) or first.parent is provision)


def _leads(entry: Entry, following: Entry) -> bool:
    leader, first = entry.provision, following.provision
    return (
        following.parent is leader
        and leader.kind == first.kind == "item"
        and following.level > entry.level
        and bool(entry.label and following.label)
        and not (leader.title or leader.text or entry.history or entry.warnings or entry.gaps)
        and entry.marks in ([], following.marks)
    )
