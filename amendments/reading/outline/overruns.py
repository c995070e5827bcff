"""Rows of a table of amendments that run over a page."""

from __future__ import annotations

import re

from amendments.reading.flow import WRAP, Field, run_on
from amendments.reading.language.formulae import CONTINUED
from amendments.reading.language.labels import is_headed, label_of
from amendments.reading.language.orders import gives_order
from amendments.reading.outline.columns import Role
from amendments.reading.outline.draft import Entry

Cells = dict[Role, Field]


def says_continued(cells: Cells) -> bool:
    return any("contd" in _letters(cells[role].text) for role in ("item", "rule") if role in cells)


def is_same_rule(cells: Cells, entry: Entry) -> bool:
    """Whether a row's rule cell is empty, or holds no number but that of the entry."""
    rule = _letters(cells["rule"].text).partition("contd")[0] if "rule" in cells else ""
    earlier = _letters(entry.cells.get("rule", ""))
    return not earlier or not re.search(r"\d", rule) or earlier.startswith(rule) or cells["rule"].text.startswith("(")


def starts_afresh(cells: Cells, before: Entry) -> bool:
    """Whether a row at the top of a page, in a table with no item numbers, is more than the rest of the row before."""
    texts = [cells[role].marked for role in ("existing", "amended") if role in cells]
    if "rule" in cells:
        return bool(cells["rule"].text)
    if any(is_headed(text) or gives_order(text) or text.lower().strip(" .-") == "nil" for text in texts):
        return True
    # Where rows open with their rule's number, one that opens with a bare marker is the next clause of that rule.
    is_cited = any(is_headed(before.cells.get(role, "")) for role in ("existing", "amended"))
    return len(texts) == 2 and all(map(label_of, texts)) and not is_cited


def fill(entry: Entry, cells: Cells) -> None:
    """Add a row's cells to an entry, without the words that say that they go on from the page before."""
    for role, cell in cells.items():
        earlier, text = entry.cells.get(role, ""), cell.marked
        if not earlier:
            entry.cells[role] = text
        elif role == "rule":
            if not says_continued(cells) and not _letters(earlier).startswith(_letters(text)):
                entry.cells[role] = earlier + WRAP + text
        elif not (CONTINUED.search(cell.text) and not re.search("[A-Za-z]{2}", CONTINUED.sub("", cell.text))):
            notice = CONTINUED.match(text)
            entry.cells[role] = run_on(earlier, text[notice.end() :].lstrip() if notice else text)


def _letters(text: str) -> str:
    return re.sub(r"\W", "", text).lower()
