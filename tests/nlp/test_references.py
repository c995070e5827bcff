"""The book here is invented."""

import pytest

from nlp.reading import read
from nlp.resolve import resolve
from rulebook.index import Index
from tests.nlp.books import book, item, lineage_of, node, table


def references(where, text):
    """What the text cites when it stands in one provision of the book."""

    def words(citation):
        return text if citation == where else "Words."

    tree = book(
        node("chapter", "II", "",
            node("gr", "2.01", "",
                item("1", "", item("a", "Words."), item("b", "Words."), node("note", "", "Words.")),
                item("2", "", item("a", "Words."), item("b", words("GR 2.01(2)(b)"))),
                node("sr", "2.01.1", "", item("1", "Words."), item("2", words("SR 2.01.1(2)"))),
                node("sr", "2.01.2.1", "Words."),
                node("sr", "2.01.2.2", words("SR 2.01.2.2")),
                node("sr", "2.01.5", "", item("1", "Kinds:", item("1", "Words."), item("2", "Words."))),
                node("sr", "2.01.6", "",
                    item("1", words("SR 2.01.6(1)")),
                    item("2", "", item("i", "Words.")),
                    item("3", "", item("1", "Words."), item("2", words("SR 2.01.6(3)(2)"))),
                    node("note", "", "", item("1", "Words.")),
                ),
            ),
            node("gr", "2.02", "Show (a) a flag or (b) a lamp."),
            node("gr", "2.04", "Words.", title=words("GR 2.04")),
        ),
        node("appendix", "I", "",
            item("1", "", item("1.1", "Words.")),
            item("2", words("Appendix I para 2"), table(("Case", "Rule"), ("Fog", words("Appendix I para 2 table 1")))),
        ),
    )  # fmt: skip
    lineage = lineage_of(tree, where)
    return tree, resolve(read([lineage])[0], lineage, Index(tree))


IN_GR, IN_SR, IN_ITEM, IN_APPENDIX = "GR 2.01(2)(b)", "SR 2.01.2.2", "SR 2.01.1(2)", "Appendix I para 2"


@pytest.mark.parametrize(
    ("where", "text", "targets"),
    [
        (IN_GR, "see sub-rule (1)", "GR 2.01(1)"),
        (IN_GR, "see clause (a)", "GR 2.01(2)(a)"),
        (IN_GR, "see clause (b) of sub-rule (1)", "GR 2.01(1)(b)"),
        (IN_GR, "see sub-rule (7)", "GR 2.01(7) dangling"),
        (IN_GR, "see Rule 2.01.1", "SR 2.01.1"),
        (IN_SR, "see G.R.2.01 (1b)", "GR 2.01(1)(b)"),
        (IN_SR, "see para 2.1 above", "SR 2.01.2.1"),
        (IN_SR, "see para 1.2", "SR 2.01.1(2)"),
        (IN_SR, "see para 9.9", "SR 2.01.9.9 dangling"),
        (IN_SR, "see para 2.01.1.1", "SR 2.01.1(1)"),
        (IN_SR, "see sub-para (a) of para (2)", "GR 2.01(2)(a)"),
        (IN_SR, "see SR 2.01.2", "SR 2.01.2"),
        (IN_SR, "see SR 2.01.1 & 3", "SR 2.01.1; SR 2.01.3 dangling"),
        (IN_SR, "see Rules 2.01 to 2.04", "GR 2.01; GR 2.02; GR 2.04"),
        (IN_SR, "see Rule 2.02(b)", "GR 2.02(b)"),
        (IN_SR, "see the Note to Rule 2.01", "GR 2.01(1) Note"),
        (IN_SR, "see Chapter II and para 1.1 of Appendix-I", "Chapter II; Appendix I para 1.1"),
        (IN_ITEM, "see item (i) above", "SR 2.01.1(1)"),
        (IN_ITEM, "(x) fog or (y) rain, and in case (x) above", ""),
        (IN_APPENDIX, "see 1.1 above", "Appendix I para 1.1"),
        ("Appendix I para 2 table 1", "2.02 & 2.04", "GR 2.02; GR 2.04"),
        ("GR 2.04", "Exceptions to Rule 2.02", "GR 2.02"),
        (IN_SR, "on T/369 (3b), T/369(3)(b) or Form No.T/A.602", "Form T/369(3b); Form T/369(3b); Form T/A 602"),
        (IN_SR, "on T.806, i.e.T/C1425, or Form No. E.B. 7", "Form T/806; Form T/C 1425; Form EB 7"),
        (IN_SR, "on T/A to T/C 777", "Form T/A 777; Form T/B 777; Form T/C 777"),
        (IN_SR, "on T/A or T/C 777, or T/B – 778", "Form T/A 777; Form T/C 777; Form T/B 778"),
        (IN_SR, "see GR & SR 2.02 or GR/SR 2.01.1", "GR 2.02; SR 2.01.1"),
        (IN_SR, "see SR 2.01(3)", "SR 2.01(3) dangling"),
        (IN_SR, "see Rule 2.01(b)", "GR 2.01(1)(b)"),
        (IN_SR, "see SR 2.01.5.2", "SR 2.01.5.2"),
        (IN_SR, "see SR 2.01.5.3", "SR 2.01.5.3 dangling"),
        (IN_SR, "see paras 1.2.5 and 6", "SR 2.01.1; SR 2.01.2; SR 2.01.5; SR 2.01.6"),
        (IN_SR, "see para 6.2.1", "SR 2.01.6(2)(i)"),
        ("SR 2.01.6(1)", "as given in Note: 1", "SR 2.01.6 Note(1)"),
        ("SR 2.01.6(3)(2)", "see para 1", "SR 2.01.6(1)"),
        ("SR 2.01.6(3)(2)", "see item 1", "SR 2.01.6(3)(1)"),
        (IN_SR, "see para 1 of the Accident Manual", "Accident Manual, para 1 external"),
        (IN_SR, "see Chapter II of Part B of the Operating Manual",
         "Operating Manual, Chapter II external; Operating Manual, Part B external"),
        (IN_SR, "see SEM Para 2 (a)", "Signal Engineering Manual, Para 2 (a) external"),
        (IN_SR, "see section 9 of the Act", "Railways Act, section 9 external"),
        (IN_SR, "see rule 301.2 (acids) of the Red Tariff", "Red Tariff, rule 301.2 external; Red Tariff external"),
        (IN_SR, "see GR 2.02 and the WTT", "GR 2.02; Working Time Table external"),
        (IN_SR, "see Appendix ‘F’", "Appendix F external"),
        (IN_SR, "see Appendix IX", "Appendix IX dangling"),
        (IN_SR, "Words. (Item No. 2 of AS 9)", ""),
        (IN_SR, "Words.\nS.R.2.01.7. The lamp", ""),
    ],
)  # fmt: skip
def test_targets(where, text, targets):
    _, found = references(where, text)
    assert "; ".join(f"{one.target} {one.status}".removesuffix(" resolved") for one in found) == targets


def test_a_reference_has_the_uid_of_its_target_and_the_place_of_its_words():
    tree, (one,) = references("GR 2.04", "Exceptions to Rule 2.02")
    assert (one.field, one.start, one.quote) == ("title", 14, "Rule 2.02")
    assert one.target_uid == lineage_of(tree, "GR 2.02")[-1].uid
