"""Which items an edit of the invented ferry book gives."""

# ruff: noqa: E501  (a case is one line)

from dataclasses import replace
from datetime import date

import pytest

from amendments.drafting.artefacts import without_artefacts
from amendments.drafting.likeness import says_the_same
from amendments.drafting.proving import Unprovable, proved_rows
from amendments.reading.slip import read_slip
from gsr.editions.slip import write_slip
from gsr.pipeline.wording import instruction
from ingest.book import read_edition
from rulebook.edition import Source
from rulebook.provision import Provision
from tests.books import BOOK

SPEED, TORN = "The speed on the ramp shall not exceed 10 kmph.", "A torn chock shall be thrown away."
NEW = "The ramp shall be swept before each boarding."


def tree(*replacements):
    text = BOOK
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    return read_edition([Source("book.md", text.encode())], "NCR")[0].tree


def read_back(rows):
    data = write_slip(rows, "North Central Railway", "G&SR", 5, date(2024, 3, 1), lambda figure: b"")
    return read_slip(Source("slip.docx", data))[0]


def items(edited, read=read_back):
    rows = proved_rows(tree(), edited, read)
    return [instruction(item) for item in read_back(rows).items] if rows else []


# fmt: off
CASES = {
    "spacing alone": ([("A torn chock", "A  torn   chock")], []),
    "a comma": ([("At spring tide", "At spring tide,")], ["substitute SR 2.02.1"]),
    "the smallest clause": ([("leading", "front")], ["substitute SR 2.01.2(a)"]),
    "the words before the clauses": ([("on deck", "aboard")], ["substitute SR 2.01.2"]),
    "a sub-rule": ([("200 metres", "300 metres")], ["substitute GR 2.01(1)"]),
    "all its words": ([(TORN, NEW)], ["substitute SR 2.01.3"]),
    "new words with new clauses": ([(TORN, "A torn chock shall be –\n\n(a) marked, and\n\n(b) burnt.")], ["substitute SR 2.01.3"]),
    "a title": ([("2.02. Tides", "2.02. Tides and winds")], ["substitute title in GR 2.02"]),
    "a chapter's title": ([("FERRY LINES", "FERRIES")], ["substitute title in Chapter II"]),
    "a cell": ([("Twice an hour", "Thrice an hour")], ["substitute table in SR 2.02.2"]),
    "a row": ([("Twice an hour |", "Twice an hour |\n| Storm | Always |")], ["add row in SR 2.02.2"]),
    "a Note": ([(TORN, f"{TORN}\n\nNote: Burn it.")], ["add SR 2.01.3 Note"]),
    "a proviso": ([(TORN, f"{TORN}\n\nProvided that a spare is at hand.")], ["add SR 2.01.3 proviso"]),
    "a deletion": ([(f"S.R.2.01.3. {TORN}", "")], ["delete SR 2.01.3"]),
    "a whole rule goes": ([(BOOK[BOOK.index("**2.02."):], "")], ["delete GR 2.02"]),
    "a whole rule comes": ([("# CHAPTER II", f"**1.02. Ramps.—**\n\n**{NEW}**\n\nS.R.1.02.1. Use a broom.\n\n# CHAPTER II")], ["add GR 1.02", "add SR 1.02.1"]),
    "a run is shifted": ([("S.R.2.01.3.", "S.R.2.01.4."), ("S.R.2.01.2.", f"S.R.2.01.2. {NEW}\n\nS.R.2.01.3.")], ["add SR 2.01.2", "renumber SR 2.01.2 as SR 2.01.3", "renumber SR 2.01.3 as SR 2.01.4"]),
    "a swap": ([(SPEED, "@"), (TORN, SPEED), ("@", TORN)], ["renumber SR 2.01.3 as SR 2.01.1", "renumber SR 2.01.1 as SR 2.01.3"]),
    "renumbered and amended": ([("S.R.2.01.3. A torn", "S.R.2.01.4. A wet")], ["renumber SR 2.01.3 as SR 2.01.4; substitute SR 2.01.3"]),
    "moved to another rule": ([(f"S.R.2.01.3. {TORN}", ""), ("Twice an hour |", f"Twice an hour |\n\nS.R.2.02.3. {TORN}")], ["renumber SR 2.01.3 as SR 2.02.3"]),
    "a GR takes its SRs with it": ([("2.02.", "2.03.")], ["renumber GR 2.02 as GR 2.03"]),
}
# fmt: on


@pytest.mark.parametrize(("replacements", "expected"), CASES.values(), ids=CASES)
def test_items(replacements, expected):
    assert items(tree(*replacements)) == expected


def spoiling(is_spoilt):
    """A reader that misreads the amended wording of some rows."""

    def read(rows):
        lost = (Provision("paragraph", text="Something else."),)
        return read_back([replace(row, amended=lost) if is_spoilt(row) else row for row in rows])

    return read


def test_an_item_that_fails_is_widened():
    read = spoiling(lambda row: len(row.amended) < 2)
    (row,) = proved_rows(tree(), tree(("leading", "front")), read)
    assert (row.rule, len(row.existing), len(row.amended)) == ("SR 2.01.2", 3, 3)


def test_what_cannot_be_proved_is_named():
    with pytest.raises(Unprovable, match=r"^SR 2\.01\.2"):
        proved_rows(tree(), tree(("leading", "front")), spoiling(lambda row: True))


def test_a_misreading_is_no_edit():
    misread, edit = ("torn", "tom"), ("10 kmph", "8 kmph")
    assert says_the_same(without_artefacts(tree(), tree(misread), tree(misread, edit)), tree(edit))
    with pytest.raises(Unprovable, match=r"^SR 2\.01\.3"):
        without_artefacts(tree(), tree(misread), tree(misread, ("thrown away", "burnt")))
