"""Labels, marks and emphasis, before any format."""

import pytest

from gsr.editions.flow import flow, label_of
from gsr.editions.wording import Span, wording
from rulebook.annotations import Reference
from rulebook.provision import Mark, Provision
from tests.gsr.editions.invented import book, gr, item, publication, sr, table


@pytest.mark.parametrize(
    ("kind", "number", "printed", "label"),
    [
        ("sr", "2.01/5", "S. R. 2.01/5-", "S.R. 2.01/5."),
        ("sr", "2.01.4", "2.01.4", "S.R. 2.01.4."),
        ("chapter", "II", "Chapter - 2", "CHAPTER II"),
        ("item", "b", "b)", "b)"),
        ("item", "7A", "7(A).", "7(A)."),
        ("item", "1.2", "1.2.", "1.2."),
        ("item", "b", "SR 2.01.4 (b):", "(b)"),
        ("item", "3", "2.01.4.3", "(3)"),
        ("item", "3", "", "(3)"),
    ],
)
def test_labels(kind, number, printed, label):
    assert label_of(Provision(kind, number, printed)) == label


def test_a_long_amendment_is_named_at_its_start_and_again_from_time_to_time():
    mark = Mark(5, "1")
    clauses = [item(str(number), "word " * 120, mark=mark) for number in range(1, 6)]
    entries = flow(publication(book(gr("2.01", "Ramps", "", sr("2.01.1", "Thus:", *clauses, mark=mark)))))
    assert [entry.provision.citation for entry in entries if entry.marked] == ["SR 2.01.1", "SR 2.01.1(4)"]


@pytest.mark.parametrize(
    ("words", "bold"),
    [("Duties of the purser:", True), ("The purser shall:", False), ("Berth ______", False), ("and then", False)],
)
def test_only_a_line_that_is_no_sentence_becomes_a_subheading(words, bold):
    rule = sr("2.01.1", "Thus:", item("1", "Moor."), Provision("paragraph", text=words), item("a", "Count."))
    assert any(entry.subheading for entry in flow(publication(book(gr("2.01", "Ramps", "", rule))))) == bold


@pytest.mark.parametrize(
    ("status", "present", "link"), [("resolved", {"u"}, "u"), ("moved", {"u"}, ""), ("resolved", set(), "")]
)
def test_a_reference_in_a_cell_is_linked_only_to_a_rule_that_is_there_under_that_number(status, present, link):
    provision = table(["Two\nlines", ""], ["Tides", "see 2.02"])
    start = provision.text.index("2.02")
    words = wording(provision, [Reference(start, start + 4, "2.02", "GR 2.02", status, "u")], present)
    expected = [Span("see "), Span("2.02", link)] if link else [Span("see 2.02")]
    assert words.cells[provision.table.cells[-1]] == [expected]
