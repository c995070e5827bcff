"""Every sentence here is invented."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulebook.citation import parse
from rulebook.phrases import find_phrases, phrase_at


def cited(text, **options):
    return "; ".join(", ".join(phrase.citations) for phrase in find_phrases(text, **options))


@pytest.mark.parametrize(
    ("text", "citations"),
    [
        ("see G.R.2.14 (3b).", "GR 2.14(3b)"),
        ("S.R 2.14/2 ( b ) (Page-9)", "SR 2.14/2(b)"),
        ("SR 2.14-1 applies", "SR 2.14-1"),
        ("SR 2.14/3- A lamp", "SR 2.14/3"),
        ("under Rule 2. 14 by night", "2.14"),
        ("rule 2.4", "2.04"),
        ("GR.2.14/(2).(b)", "GR 2.14(2)(b)"),
        ("Rule 2.14. (3) The lamp", "2.14"),
        ("Rule 2.14. 3. The lamp", "2.14"),
        ("SRs 2.14/1 & 2.14/2", "SR 2.14/1, SR 2.14/2"),
        ("GR 2.14 and SR 2.15.1", "GR 2.14, SR 2.15.1"),
        ("Rule 2.14/7.10", "2.14, 7.10"),
        ("GRs 2.11, 2.12. 2.13, 2.14", "GR 2.11, GR 2.12, GR 2.13, GR 2.14"),
        ("SR 2.14.2 & 3", "SR 2.14.2, SR 2.14.3"),
        ("SR 2.14.2 & 2.15", "SR 2.14.2, SR 2.15"),
        ("SR 2.14.2, 3 lamps", "SR 2.14.2"),
        ("SR 2.14.2 and 3 detonators", "SR 2.14.2"),
        ("GR 2.14 and 1.5 metres", "GR 2.14"),
        ("SR 2.14.5.8. to 5.10.", "SR 2.14.5.8, SR 2.14.5.9, SR 2.14.5.10"),
        ("Rules 2.08 to 2.11", "2.08, 2.09, 2.10, 2.11"),
        ("GR 2.14 (1 & 2)", "GR 2.14(1), GR 2.14(2)"),
        ("GR 2.14(1)(b) and (d)", "GR 2.14(1)(b), GR 2.14(1)(d)"),
        ("GR 2.14(1)(b) and (4)", "GR 2.14(1)(b), GR 2.14(4)"),
        ("GR 2.14(c)(i) and (d)", "GR 2.14(c)(i), GR 2.14(d)"),
        ("sub rules (1) & (2) under GR 2.14", "GR 2.14(1), GR 2.14(2)"),
        ("clause (d) of sub–rule (4) of Rule 2.14", "2.14(4)(d)"),
        ("item (iv) of SR 2.14/1", "SR 2.14/1(iv)"),
        ("(2) of SR 2.14.1", "SR 2.14.1(2)"),
        ("the Note below SR 2.14/2", "SR 2.14/2 Note"),
        ("Note (ii) under SR 2.14.3", "SR 2.14.3 Note(ii)"),
        ("the second proviso to GR 2.14(7)", "GR 2.14(7) proviso [2]"),
        ("fırst proviso to GR 2.14", "GR 2.14 proviso"),
        ("para 8.2 of Appendix-VI", "Appendix VI para 8.2"),
        ("para (iv) of 8.2 in Appendix 6", "Appendix VI para 8.2(iv)"),
        ("para II of Appendix VI", "Appendix VI Part II"),
        ("Appendix VI, Paras 8.1 & 8.3", "Appendix VI para 8.1, Appendix VI para 8.3"),
        ("para 2 of Annexure-III of Appendix VI", "Appendix VI Annexure III para 2"),
        ("in rule 2.14, in sub-rule (2), after clause (b)", "2.14(2); (b)"),
        ("Rule 2.14, clause (b) of Rule 2.15", "2.14; 2.15(b)"),
        ("SR 2.14/3 is added below SR 2.14/2", "SR 2.14/3; SR 2.14/2"),
        ("sub-clauses (ii) to (v)", "(ii), (iii), (iv), (v)"),
        ("clauses (h) to (j)", "(h), (i), (j)"),
        ("as in (b) above and 2.1 below", "(b); (2.1)"),
        ("vide rule no. 7 below", "(7)"),
        ("under these rules. (2) The lamp", ""),
        ("in the block section. 4. The lamp", ""),
        ("1.5 metres above the rail, on 12.08.2020", ""),
        ("an SR of 30 KMPH in the G&SR 2020", ""),
    ],
)
def test_phrases(text, citations):
    assert cited(text) == citations


def test_bare_numbers_are_rules_only_on_request():
    text = "as 2.14/1 and 2.14/2(b), from 12.08.2020"
    assert cited(text) == ""
    assert cited(text, bare=True, series="SR") == "SR 2.14/1, SR 2.14/2(b)"


def test_a_relative_phrase_takes_its_context():
    phrase = phrase_at("after clause (b) above", 6)
    assert (phrase.direction, phrase.members[0].under("GR 2.14(2)")) == ("above", "GR 2.14(2)(b)")


def test_a_range_that_cannot_be_counted_says_so():
    (phrase,) = find_phrases("Rules 2.14 to 3.02")
    assert (phrase.citations, phrase.uncounted) == (("2.14", "3.02"), True)


PIECES = "GR|S.R.|rule|sub-rule|para|Note|proviso|Appendix|IV|2.14|7|0|/|(a)|(ii)|(3|)|.|,|&|to|of|in|above|-| | | |²|ſ"
TEXTS = st.one_of(st.text(), st.lists(st.sampled_from(PIECES.split("|")), max_size=25).map("".join))


@given(TEXTS, st.booleans())
def test_phrases_of_any_text_are_in_order_and_name_something(text, bare):
    end = 0
    for phrase in find_phrases(text, bare=bare):
        assert end <= phrase.start < phrase.end <= len(text)
        assert all(phrase.citations)
        end = phrase.end


@given(
    st.sampled_from(["GR", "SR"]),
    st.from_regex(r"[1-9]\.[0-9]{2}([./-][1-9]){0,1}(\.[1-9]){0,3}", fullmatch=True),
    st.lists(st.sampled_from(["1", "12", "a", "iv", "B", "28A"]), max_size=4),
)
def test_a_citation_reads_the_same_alone_and_in_a_sentence(series, number, markers):
    citation = f"{series} {number}" + "".join(f"({marker})" for marker in markers)
    assert cited(f"as laid down in {citation} he shall stop") == parse(citation) == citation


@pytest.mark.parametrize("piece", ["(a)", "1.", "1, ", "GR 2.14, ", "clause (a) of ", "Rule ", " "])
def test_a_long_line_gives_phrases_of_bounded_size(piece):
    assert all(len(phrase.members) <= 200 for phrase in find_phrases(piece * 3000 + "GR 2.14"))
    assert find_phrases(piece * 3000 + "; GR 2.14")[-1].citations == ("GR 2.14",)
