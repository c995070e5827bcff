"""The book here is invented."""

import pytest

from nlp.reading import read
from nlp.terms import Glossary
from tests.nlp.books import book, item, lineage_of, node, reading_of


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("“spur” means a short dead end;", [("spur", "a short dead end")]),
        ("“spur” when used of a yard, means a siding.", [("spur", "a siding.")]),
        ("The term ‘lamp’ includes a torch.", [("lamp", "includes a torch.")]),
        ("Quiet Block – means a block by night.", [("Quiet Block", "a block by night.")]),
        ("He shall call by other means of his own.", []),
        ("Fill in the Lamp Issue Register (LIR).", [("LIR", "Lamp Issue Register")]),
        ("Ask the Yard Controller (YCOR).", [("YCOR", "Yard Controller")]),
        ("Use the HWR (Hand Worked Ramp).", [("HWR", "Hand Worked Ramp")]),
        ("Use the second ticket (UP).", []),
    ],
)
def test_terms(text, terms):
    assert [(term.term, term.meaning) for term in reading_of(text).terms] == terms


def uses(where, text):
    tree = book(
        node("chapter", "I", "",
            node("gr", "1.07", "In these rules—",
                item("1", "“spur” means a dead end;"),
                item("2", "“spur line” means a longer one;"),
                item("3", "“Act” means the law of the Lamp Issue Register (LIR)."),
                item("4", "“day” means the light hours;"),
                title="Definitions",
            ),
        ),
        node("chapter", "II", "",
            node("gr", "2.01", "", item("1", "“spur” means a live wire."), title="Definitions for use in this chapter"),
            node("gr", "2.02", text),
        ),
        node("chapter", "III", "", node("gr", "3.01", text)),
    )  # fmt: skip
    lineages = list(tree.lineages())
    readings = zip(lineages, read(lineages), strict=True)
    glossary = Glossary((lineage[-1].uid, term) for lineage, reading in readings for term in reading.terms)
    defined_in = {provision.uid: provision.citation for provision in tree.walk()}
    found = glossary.uses(lineage_of(tree, where))
    return [(text[use.start : use.end], use.meaning or defined_in[use.term_uid]) for use in found]


@pytest.mark.parametrize(
    ("where", "text", "found"),
    [
        ("GR 3.01", "Spurs and spur-lines, not spurious.", [("Spurs", "GR 1.07(1)"), ("spur-lines", "GR 1.07(2)")]),
        ("GR 2.02", "A spur.", [("spur", "GR 2.01(1)")]),
        ("GR 3.01", "He shall act under the Act.", [("Act", "GR 1.07(3)")]),
        ("GR 3.01", "The LIRs, not lir.", [("LIRs", "GR 1.07(3)")]),
        ("GR 3.01", "For 7 days, once a day, or by day.", [("day", "GR 1.07(4)")]),
        ("GR 3.01", "The Spur Lamp Book, a non-spur, the Goods Spur and the Salt Act.", []),
        ("GR 3.01", "Inspect Spurs daily.", [("Spurs", "GR 1.07(1)")]),
        ("GR 3.01", "The LC token.", []),
        ("GR 3.01", "Pass the LSS.", [("LSS", "Last Stop Signal")]),
    ],
)
def test_uses(where, text, found):
    assert uses(where, text) == found
