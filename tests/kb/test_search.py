from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kb.reader import reading
from kb.search.hits import MATCH_END, MATCH_START, search
from tests.books import as_json, gsr, slip


@pytest.fixture(scope="module")
def book(built):
    with reading(built / "ferry.db") as library:
        yield library.book()


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("2.01", "GR 2.01"),
        ("2.1.2", "SR 2.01.2"),
        ("s.r.2.01.2 (B)", "SR 2.01.2(b)"),
        ("chapter 2", "Chapter II"),
        ("SR 2.01.9", "GR 2.01"),
        ("wagons under SR 2.02.1", "SR 2.02.1"),
        ("train manager", "SR 2.01.2"),
        ("LP", "SR 2.02.1"),
        ("tide guage", "SR 2.02.2"),
        ("what should I do with a torn chock?", "SR 2.01.3"),
        ("what is a marshal", "GR 1.01"),
        ('"ramp speed', "SR 2.01.1"),
        ("neap", "SR 2.02.2"),
    ],
)
def test_first_hit(book, typed, first):
    assert search(book, typed, date.today()).hits[0].citation == first


@pytest.mark.parametrize("typed", ["", '"', "*", "zebra", "rule 9.99", "NEAR(", "\x00"])
def test_nothing_matches(book, typed):
    assert search(book, typed, date.today()).hits == []


def test_the_match_and_the_respelling_are_shown(book):
    results = search(book, "trialing wheels", date.today())
    assert results.respelled == {"trialing": "trailing"}
    assert f"{MATCH_START}trailing wheels{MATCH_END}" in results.hits[0].snippet


@given(
    st.one_of(
        st.text(),
        st.lists(st.sampled_from([*'"()*:^-/.', " ", "ramp", "OR", "SR", "2.01", "t", "806", "²"])).map("".join),
    )
)
def test_any_query_is_answered_with_rules_together(book, typed):
    rules = [hit.rule for hit in search(book, typed, date.today()).hits]
    assert rules == sorted(rules, key=rules.index)


def test_only_the_wording_in_force_is_found(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", "In SR 2.01.3, for the word “torn” substitute “splintered”."))
    assert as_json("search", db, "torn") == []
    assert as_json("search", db, "splintered")[0]["citation"] == "SR 2.01.3"
    assert as_json("search", db, "torn", "--as-of", "2020-06-01")[0]["citation"] == "SR 2.01.3"
