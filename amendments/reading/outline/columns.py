"""What each column of a table of amendments holds, by its heading. A new heading is one more word here."""

from __future__ import annotations

import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from itertools import groupby
from typing import Literal

from amendments.reading.flow import Field, Row
from amendments.reading.language.formulae import CONTINUED
from amendments.reading.language.orders import named_in

Role = Literal["item", "rule", "page", "existing", "amended", "instruction", "remarks", "effect"]

_COMMON = r"""[gs]rs?|[gsr]|general|subsidiary|rules?|paras?|paragraph|clause|provisions?|instructions?|book|edition
    |text|wording|version|matter|contents?|details|nos?|number
    |the|of|in|as|and|or|to|be|it|is|shall|should|may|now|under|with|for|by|per"""
# A heading has one of its role's own words, and none but those, its other words and the common ones.
_ROLES: tuple[tuple[Role, str, str], ...] = (
    ("effect", "effect|effective|wef", "date|from"),
    ("remarks", "remarks?|reasons?|authority|justification|purpose", "change|amendment|reference|ref"),
    ("existing", "existing|present|current|old|extant|original|earlier|previous|before|printed|stands|exists",
     "amendment|reads?|appendix|note|page"),
    ("amended", "amended|revised|proposed|new|modified|after|read|corrected|substituted|replaced|added|revision",
     "amendments?|additions?|modification|correction|deleted|deletion|inserted|changes?|appendix|note"),
    ("instruction", "amendments?|corrections?|modifications?|changes?|action|particulars",
     "nature|type|made|description|addition|deletion"),
    ("item", "item|sl|sno|slno|sn|serial|srno", ""),
    ("rule", "rules?|[gs]rs?|paras?|paragraph|reference|ref|appendix|chapter|clause", "page|pg"),
    ("page", "page|pg", ""),
)  # fmt: skip
_PATTERNS = [(role, re.compile(own), re.compile(f"{own}|{more}|{_COMMON}", re.X)) for role, own, more in _ROLES]
_SERIAL = re.compile(r"S[lr]?\.? ?N(?:[oO]|umber)?\.?|No\.?|#")  # "Sr. No." is serial; "SR No." is a rule's
_MISREAD = ("existing", "amended", "amendment", "addition", "revised", "added", "rule", "item")  # by OCR
_LONGEST = 120  # characters of a heading


@dataclass(frozen=True, slots=True)
class Columns:
    roles: tuple[Role, ...]
    fields: tuple[Field, ...]
    series: Literal["GR", "SR", ""]  # where the heading says one and not the other
    paged: bool  # the rule's cell also gives its page

    def share(self, row: Row) -> dict[Role, Field]:
        """The row's cells by role. One that is merged over the existing and amended columns is the amended."""
        cells: dict[Role, Field] = {}
        for at, field in enumerate(row.fields):
            role = self.roles[at] if len(row.fields) == len(self.roles) else self._role_over(field)
            earlier = cells.get(role)
            cells[role] = Field(earlier.paragraphs + field.paragraphs, earlier.left, field.right) if earlier else field
        return cells

    def _role_over(self, field: Field) -> Role:
        heads = list(zip(self.roles, self.fields, strict=True))
        under = [role for role, head in heads if _overlap(field, head) > 0.5]
        nearest, _ = max(heads, key=lambda pair: _overlap(pair[1], field))
        return "amended" if "amended" in under else under[0] if under else nearest

    def fits(self, row: Row) -> bool:
        """Whether the row's cells have the edges of these columns, more or less."""
        return all(any(abs(field.left - head.left) < 0.07 for head in self.fields) for field in row.fields)


def _overlap(field: Field, other: Field) -> float:
    """How much of `other` lies under `field`."""
    return (min(field.right, other.right) - max(field.left, other.left)) / max(other.right - other.left, 1e-6)


def _role(heading: str) -> Role | None:
    if _SERIAL.fullmatch(heading):
        return "item"
    bare = re.sub(r"(?i)\b([gs])\. ?r\b", r"\1r", CONTINUED.sub("", heading)).lower()
    bare = re.sub(r"\((?!page)[^()]*\)|(?<=appendix)\W+[ivx]+\b", "", bare)
    words = [_mended(word) for word in re.findall("[a-z]+", bare)]
    if words == ["for"]:
        return "existing"
    for role, own, allowed in _PATTERNS:
        if any(map(own.fullmatch, words)) and all(map(allowed.fullmatch, words)):
            return role if role in ("existing", "amended") or not re.search(r"\d\.\d", bare) else None
    return None


@lru_cache(maxsize=1024)
def _mended(word: str) -> str:
    is_known = len(word) < 4 or any(allowed.fullmatch(word) for _, _, allowed in _PATTERNS)
    return word if is_known else (get_close_matches(word, _MISREAD, 1, 0.75) or [word])[0]


def read_columns(row: Row) -> Columns | None:
    """The columns that a row heads. None for any other row."""
    if any(len(field.marked) > _LONGEST for field in row.fields):
        return None
    headings = [field.text for field in row.fields]
    roles = _settled([_role(heading) for heading in headings], headings)
    found = [role for role in roles if role]
    # The existing and the amended wording may each have a column for its number.
    distinct = [role for role, run in groupby(found) for _ in ([0] if role in ("existing", "amended") else run)]
    has_wording, has_key = {"existing", "amended", "instruction"} & set(found), {"item", "rule"} & set(found)
    if len(found) < len(roles) or len(set(distinct)) < len(distinct):
        return None
    if not ({"existing", "amended"} <= set(found) or (has_wording and has_key and not named_in(" ".join(headings)))):
        return None
    wordings = [heading for role, heading in zip(found, headings, strict=True) if role != "item"]
    named = headings[found.index("rule")] if "rule" in found else ""
    return Columns(tuple(found), row.fields, series_in(named) or series_in(" ".join(wordings)), "page" in named.lower())


def _settled(roles: list[Role | None], headings: list[str]) -> list[Role | None]:
    """With the roles that only the other columns show."""
    if "existing" in roles and "instruction" in roles and "amended" not in roles:
        roles[roles.index("instruction")] = "amended"
    if roles[:2] in (["item", "item"], ["rule", "rule"]) or (not headings[0] and None not in roles[1:]):
        roles[:2] = ["item", "rule" if roles[1] == "item" else roles[1]]
    if roles[0] == "item" and roles[2:3] == ["item"] and "existing" in roles:
        roles[2] = "remarks"  # the serial number again, beside the second wording
    is_data = any(re.search(r"\d", heading) for role, heading in zip(roles, headings, strict=True) if not role)
    if "existing" in roles and "amended" in roles and roles.count(None) == 1 and not is_data:
        at = roles.index(None)
        roles[at] = "remarks" if at > 1 else "rule" if "rule" not in roles and (at or "item" not in roles) else "item"
    return roles


def is_numbering(row: Row) -> bool:
    """Whether a row only numbers the columns: (1) (2) (3)."""
    return [field.text.strip("().") for field in row.fields] == [str(at + 1) for at in range(len(row.fields))]


def series_in(text: str) -> Literal["GR", "SR", ""]:
    """The series that a heading names, where it names only one."""
    text = re.sub(r"G\.? ?& ?S\.? ?R|General (?:and|&) Subsidiary|G\.?S\.?R", "", text, flags=re.I)
    general = re.search(r"\bG\.? ?R(?:s|\b)|(?i:General Rule)", text)
    subsidiary = re.search(r"\bS\.? ?R(?:s|\b)|(?i:Subsidiary Rule)", text)
    return "" if bool(general) == bool(subsidiary) else "GR" if general else "SR"
