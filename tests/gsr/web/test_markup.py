import re
from html import unescape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gsr.web.inline import Span, excerpt, lines, snippet
from gsr.web.redlines import redlines
from gsr.web.templating import advised, cause, slip_runs
from kb.browse import Mention, Place
from rulebook.outcomes import Effect
from rulebook.provision import Cell, Provision, Table


@given(st.text("ab <>&\"'\n", max_size=30), st.lists(st.tuples(st.integers(0, 30), st.integers(1, 9)), max_size=5))
def test_markup_neither_loses_nor_obeys_the_text(text, stretches):
    spans = [Span(start, start + length, "<i>", "</i>") for start, length in sorted(stretches)]
    marked = re.sub("</?i>", "", " ".join(lines(text, spans)))
    assert "<" not in marked
    assert unescape(marked).split() == text.split()


def test_a_snippet_marks_its_matches_alone():
    assert snippet("<b> \x02fog\x03") == "&lt;b&gt; <mark>fog</mark>"


def test_an_excerpt_shows_where_it_is_cut():
    text = "Above\n" + "far " * 60 + "9 m" + " on" * 60
    shown = excerpt(Mention("", Place("GR 1.01", "1.01"), text, 246, 249))
    assert re.fullmatch(r"… (far )+<mark>9 m</mark>( on)+ …", shown)


def table(*rows):
    cells = [Cell(text, n, column) for n, row in enumerate(rows) for column, text in enumerate(row.split())]
    return Provision("table", table=Table(tuple(cells)))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (["up 10"], ["up 20"], [["up <del>10</del><ins>20</ins>"]]),
        (["up 10"], ["up 10", "down 5"], [["up 10", "<ins>down</ins> <ins>5</ins>"]]),
        (["up 10", "down 5"], ["down 5"], [["<del>up</del> <del>10</del>", "down 5"]]),
        (["up 10"], ["up"], [["<del>up</del> <del>10</del>"], ["<ins>up</ins>"]]),
    ],
)
def test_a_table_is_compared_cell_by_cell(old, new, expected):
    [line] = redlines([Effect("", table(*old), table(*new))])
    assert [[" ".join(words for _, words in row) for row in rows] for rows in line.tables] == expected


@pytest.mark.parametrize(
    ("moves", "followers"),
    [
        ([("SR 1.01.1", "SR 1.01.2"), ("SR 1.01.1(a)", "SR 1.01.2(a)"), ("SR 1.01.1 Note", "SR 1.01.2 Note")], [2]),
        ([("SR 1.01.1", "SR 1.01.2"), ("SR 1.01.11", "SR 1.01.21")], [0, 0]),
        ([("SR 1.01.1", "SR 1.01.2"), ("SR 1.01.1(a)", "SR 1.01.2(b)")], [0, 0]),
    ],
)
def test_what_only_moves_with_its_parent_is_counted(moves, followers):
    effects = [Effect("", Provision("sr", citation=old), Provision("sr", citation=new)) for old, new in moves]
    assert [line.followers for line in redlines(effects)] == followers


def test_advice_is_for_the_desk_alone():
    reason = "it names no place; accept it with the provision in --target"
    assert cause(reason) == "it names no place"
    assert advised(reason).endswith("in “Apply it at”")


def test_runs_of_slips_are_shortened():
    assert slip_runs([3, 5, 6, 7]) == "AS 3, 5 to 7"
