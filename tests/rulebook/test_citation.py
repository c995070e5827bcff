import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulebook.citation import best_matches, parse, rule_of


@pytest.mark.parametrize(
    ("typed", "citation"),
    [
        ("sr2.14.2", "SR 2.14.2"),
        ("G.R.2.14 (1)(a)", "GR 2.14(1)(a)"),
        ("gr 2.14 1 a", "GR 2.14(1)(a)"),
        ("rule 6.3", "6.03"),
        ("S. R. 2.14/5.", "SR 2.14/5"),
        ("sr 2.14 note (a)", "SR 2.14 Note(a)"),
        ("appendix 2", "Appendix II"),
        ("app ii annexure iv para 2(i)", "Appendix II Annexure IV para 2(i)"),
        ("chapter 3", "Chapter III"),
        ("2.14 metres", None),
        ("fog signal", None),
        ("", None),
    ],
)
def test_parse(typed, citation):
    assert parse(typed) == citation


@pytest.mark.parametrize(
    ("citation", "rule"),
    [("SR 2.14/5(a)", "2.14"), ("GR 2.14A", "2.14A"), ("Appendix II para 3", "Appendix II"), ("Chapter II", None)],
)
def test_rule_of(citation, rule):
    assert rule_of(citation) == rule


@pytest.mark.parametrize(
    ("citation", "matches"),
    [("2.14", ["GR 2.14", "SR 2.14"]), ("SR 2.14.5", ["SR 2.14(5)"]), ("GR 2.14(A)", ["GR 2.14(a)"]), ("GR 2.15", [])],
)
def test_best_matches(citation, matches):
    assert best_matches(citation, ["GR 2.14", "GR 2.14(a)", "SR 2.14", "SR 2.14(5)"]) == matches


@given(st.one_of(st.text(), st.text("GSRrule 0123./-()aNote", max_size=20).map("SR 2.".__add__)))
def test_a_spelled_citation_keeps_its_spelling(typed):
    citation = parse(typed)
    assert citation is None or parse(citation) == citation
