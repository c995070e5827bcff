"""What each column of a table of amendments holds, by its heading. A new heading is one more word here."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from amendments.reading.flow import Field, Row
from amendments.reading.language.formulae import CONTINUED

Role = Literal["item", "rule", "page", "existing", "amended", "instruction", "remarks", "effect"]

_COMMON = r"""rules?|[gs]rs?|g|s|r|general|subsidiary|paras?|paragraph|provisions?|text|wording|version|matter|contents?|nos?
    |number|the|of|in|as|and|or|to|be|it|is|shall|should|may|now|under|clause|instructions?|book|with|for|by|per|details"""
# A heading has one of its role's words, and no word but those and the common ones.
_ROLES: tuple[tuple[Role, str, str], ...] = (
    ("effect", "effect|effective|wef", "date|from"),
    ("remarks", "remarks?|reasons?|authority|justification|purpose", "change|amendment|reference|ref"),
    ("existing", "existing|present|current|old|extant|original|earlier|previous|before|printed|stands", "amendment|reads?"),
    (
        "amended",
        "amended|revised|proposed|new|modified|after|read|corrected|substituted|replaced|added|revision",
        "amendments?|additions?|modification|correction|deleted|deletion|inserted|changes?",
    ),
    ("instruction", "amendments?|corrections?|modifications?|changes?|action|particulars", "nature|type|made|description|addition|deletion"),
    ("item", "item|sl|sno|slno|sn|serial|srno", ""),
    ("rule", "rules?|[gs]rs?|paras?|paragraph|reference|ref|appendix|chapter|clause", "page|pg"),
    ("page", "page|pg", ""),
)  # fmt: skip
_PATTERNS = [
    (role, re.compile(own), re.compile("|".join(filter(None, (own, more, _COMMON))), re.X))
    for role, own, more in _ROLES
]
_SERIAL = re.compile(r"S[lr]?\.? ?N(?:[oO]|umber)?\.?|S\.? ?N\.?|No\.?|#")  # "Sr. No." is serial; "SR No." is a rule's


@dataclass(frozen=True, slots=True)
class Columns:
    roles: tuple[Role, ...]
    fields: tuple[Field, ...]
    series: Literal["GR", "SR", ""]  # where the heading says one and not the other
    paged: bool  # the rule's cell also gives its page

    def share(self, row: Row) -> dict[Role, Field]:
        """The row's cells by role. One that is merged over the existing and amended columns is the amended."""
        if len(row.fields) == len(self.roles):
            return dict(zip(self.roles, row.fields, strict=True))
        cells: dict[Role, Field] = {}
        for field in row.fields:
            under = [role for role, head in zip(self.roles, self.fields, strict=True) if _overlap(field, head) > 0.5]
            nearest = max(zip(self.roles, self.fields, strict=True), key=lambda pair: _overlap(pair[1], field))[0]
            role = "amended" if "amended" in under else under[0] if under else nearest
            earlier = cells.get(role)
            cells[role] = Field(earlier.paragraphs + field.paragraphs, earlier.left, field.right) if earlier else field
        return cells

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
    words = re.findall(r"[a-z]+", bare)
    if words == ["for"]:
        return "existing"
    if re.search(r"\d\.\d", bare):
        return None
    for role, own, allowed in _PATTERNS:
        if any(map(own.fullmatch, words)) and all(map(allowed.fullmatch, words)):
            return role
    return None


def read_columns(row: Row) -> Columns | None:
    """The columns that a row heads. None for any other row."""
    if any(len(field.marked) > 120 for field in row.fields):
        return None
    headings = [field.text for field in row.fields]
    roles = [_role(heading) if heading else None for heading in headings]
    known = [role for role in roles if role]
    if not headings[0] and len(known) == len(roles) - 1:
        roles[0] = "item"
    elif "existing" in known and "instruction" in known and "amended" not in known:
        roles[roles.index("instruction")] = "amended"
    has_both = "existing" in roles and "amended" in roles
    if has_both:
        roles = [role or "remarks" for role in roles] if roles.count(None) < 2 else roles
    if roles.count("item") == 2 or (
        roles.count("rule") == 2 and roles[0] == "rule" and headings[0].upper().startswith("S")
    ):
        roles[roles.index("item") if "item" in roles else 0] = "item"
        roles[1] = "rule"
    found = [role for role in roles if role]
    if len(found) < len(roles) or len(set(found)) < len(found):
        return None
    if not has_both and not ({"existing", "amended", "instruction"} & set(found) and {"item", "rule"} & set(found)):
        return None
    named = next((heading for role, heading in zip(found, headings, strict=True) if role == "rule"), "")
    return Columns(
        tuple(found), row.fields, series_in(named) or series_in(" ".join(headings[1:])), "page" in named.lower()
    )


def series_in(text: str) -> Literal["GR", "SR", ""]:
    """The series that a heading names, where it names only one."""
    text = re.sub(r"G\.? ?& ?S\.? ?R|General (?:and|&) Subsidiary|G\.?S\.?R", "", text, flags=re.I)
    general = re.search(r"\bG\.? ?R(?:s|\b)|(?i:General Rule)", text)
    subsidiary = re.search(r"\bS\.? ?R(?:s|\b)|(?i:Subsidiary Rule)", text)
    return "" if bool(general) == bool(subsidiary) else "GR" if general else "SR"
