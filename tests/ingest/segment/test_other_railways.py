"""How other railways number their rules, and what converters make of their books. All the words are invented."""

import pytest

from rulebook.index import Index
from rulebook.numbering import irregularities
from tests.ingest.segment.reading import citations, edition_of, printed, texts, tree_of

RULE = "2.01. Lamps.— | "
PAGE = " | ".join(["The Porter shall trim every wick before the first train of the night is due."] * 6)


def outline(tree):
    return "; ".join(citation.replace(" 2.01", "") for citation in citations(tree)[1:])


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("(1) Trim. | SR 2.01(1).01(a) Daily. | (b) Weekly. | S.R. 2.01(1).02- Yearly. | (2) Fill.",
         "GR(1); SR(1).01; SR(1).01(a); SR(1).01(b); SR(1).02; GR(2)"),
        ("Trim. | S.R.2.01.01(a) Daily. | 2.01.01(b) Weekly. | 2.01.02 Yearly.", "SR.01; SR.01(a); SR.01(b); SR.02"),
        ("Trim. | S.R.2.01(i) Daily. | 2.01(ii) Weekly.", "SR; SR(i); SR(ii)"),
        ("(1) Trim. | G.R. 2.01(2) Fill. | 2.01 (3) Light.", "GR(1); GR(2); GR(3)"),
        ("Trim. | S.R. 2.01–1 Daily. | *S.R. 2.01-2 Weekly. | Unified SR 2.01-3 Yearly.", "SR-1; SR-2; SR-3"),
        ("Trim. | S.R.2.01/1 Daily. | S.R.2.01/2 & 2.01/3 Deleted.", "SR/1; SR/2"),
        ("Trim. | S.R.2.01.1. Daily. | 2. Weekly. | 2.1. In ink. | 3 Yearly.", "SR.1; SR.2; SR.2.1; SR.3"),
        ("Trim. | S.R.2.01.1. Use- | 1. Oil. | 2. Gas.", "SR.1; SR.1(1); SR.1(2)"),
        ("Trim. | S.R.2.01.1. Use- | (1) Oil. | 2. Gas. | S.R.2.01.2. Sign.", "SR.1; SR.1(1); SR.1(2); SR.2"),
        ("Trim. | S.R.2.01.1.1. Use- | 1. Oil. | 2. Gas. | 3. Wax. | S.R.2.01.2.1.1. Use- | 1. Tins. | 2.2 Cans",
         "SR.1.1; SR.1.1(1); SR.1.1(2); SR.1.1(3); SR.2.1.1; SR.2.1.1(1); SR.2.2"),
        ("**(1) Trim.** | S.R.2.01(i) Daily. | **(2) Fill.** | S.R.2.01(ii) Weekly. | (iii) Yearly.",
         "GR(1); GR(2); SR; SR(i); SR(ii); SR(iii)"),
        ("**(1) Trim.** | S.R.2.01(1) Daily. | **(2) Fill.**", "GR(1); SR; SR(1); GR(2)"),
        ("Trim. | Note 1: Daily. | Note-2.- Weekly.", "GR Note; GR Note(1); GR Note(2)"),
        ("(1) Trim- | (I) daily, | (ii) weekly.", "GR(1); GR(1)(I); GR(1)(ii)"),
        ("Trim. | 2.01 A. Wicks.— Cut. | 2.01(B). Oil.— Fill.", "GRA; GRB"),
        ("Trim. | 2.02. (Deleted vide C.S. No. 9) | 2.03. Oil.— Fill.", "GR 2.02; GR 2.03"),
        ("Lamps shall be (a) fixed, | (b) carried.", "GR(a); GR(b)"),
        ("(a) Trim as in clause (a) below. | (b) Fill.", "GR(a); GR(b)"),
        ("Trim them. S.R.2.01 (i) Daily at dusk. 2.02. Oil.- Fill them.", "SR; SR(i); GR 2.02"),
        ("Trim them. S.R.5.09 Caution is needed. S.R.2.01 shall apply.", ""),
        ("Trim them: Provided that they are cold. Note: Daily.", "GR proviso; GR Note"),
        ("(a) Oil, or (b) gas, or | (c) wax.", "GR(a); GR(b); GR(c)"),
        ("(a) Oil, or (b) gas. | (b) Wax.", "GR(a); GR(b)"),
        ("(1) Trim. | (2) What is due under sub-rule | (1) shall be done.", "GR(1); GR(2)"),
        ("(a) Oil. | (b) Gas. | Both are stocked.", "GR(a); GR(b); GR paragraph 1"),
        ("(a) Oil. | (b) Gas. | Both shall be kept thus: | (i) Dry. | (ii) Cool.",
         "GR(a); GR(b); GR paragraph 1; GR(i); GR(ii)"),
        ("1. (1) Trim. | 2. (2) Fill. | 3. S.R.2.01 Daily.", "GR(1); GR(2); SR"),
        ("1. (a) Trim. | 2. (a) Fill. | (b) Light.", "GR(1); GR(1)(a); GR(2); GR(2)(a); GR(2)(b)"),
    ],
)  # fmt: skip
def test_numbering(body, expected):
    edition = edition_of(RULE + body, corrected_to=0)
    assert outline(edition.tree) == expected
    assert [*edition.findings, *irregularities(edition.tree)] == []


def test_an_sr_numbered_after_its_sub_rule_is_found():
    tree = edition_of(RULE + "(1) Trim. | SR 2.01(1).01 Daily.").tree
    assert [lineage[-1].text for lineage in Index(tree).find("SR 2.01(1)(01)")] == ["Daily."]


@pytest.mark.parametrize(
    ("book", "title", "citation", "text"),
    [
        ('## <span id="page-3-0"></span>**2.01. Lamps.—** | Trim. | {4}-------', "Lamps", "GR 2.01", "Trim."),
        (RULE + "- (1) Trim it.** | - **(2) Fill.", "Lamps", "GR 2.01(1)", "Trim it."),
        (RULE + "Trim it** daily. | ** Except at halts", "Lamps", "GR 2.01", "Trim it** daily.\n** Except at halts"),
        ("2.01. LAMPS.(1) Trim. | (2) Fill.", "LAMPS", "GR 2.01(1)", "Trim."),
        ("2.01 CARE OF LAMPS AND | OF WICKS.—Trim.", "CARE OF LAMPS AND OF WICKS", "GR 2.01", "Trim."),
        (RULE + "Trim. | SUBSIDIARY RULES | 2.01/1. Daily.", "Lamps", "GR 2.01", "Trim."),
        (RULE + "See sub- | rule (2), Porter/ | Guard.", "Lamps", "GR 2.01", "See sub-rule (2), Porter/ Guard."),
        (RULE + "Trim. (Correction Memo No. 4/2017 dated 03.11.2017)", "Lamps", "GR 2.01", "Trim."),
        ("|2.01|Lamps.— Trim.|\n|---|---|\n|S.R.2.01/1|Daily.|", "Lamps", "SR 2.01/1", "Daily."),
    ],
)
def test_words(book, title, citation, text):
    tree = edition_of(book).tree
    assert (tree.children[0].title, texts(tree)[citation]) == (title, text)


@pytest.mark.parametrize(
    ("head", "set_aside"),
    [("G&SR {}", True), ("Page {} of 90", True), ("{} LAMPS", True), ("CHAPTER II LAMPS {}", True), ("{}", True),
     ("Replacement page no. {} for AS 3", True), ("Figure {}", False)],
)  # fmt: skip
def test_running_heads_left_by_a_converter(head, set_aside):
    heads = [head.format(number) for number in (41, 42, 43)]
    edition = edition_of("CHAPTER II | LAMPS | " + RULE + " | ".join(f"{PAGE} | {one}" for one in heads))
    assert [line.text for line in edition.set_aside] == heads * set_aside
    assert ("42" in texts(edition.tree)["GR 2.01"]) != set_aside


def test_a_label_below_a_running_head_is_a_label():
    head = "G&SR Chapter II - Lamps, wicks and oil for the use of porters at stations"
    text = "".join(f"\n{head}\nS.R.2.01.{number}.2. Trim the wick." for number in (2, 4, 6))
    tree = edition_of(f"2.01. Lamps.— Trim.{text}").tree
    assert outline(tree) == "SR.2.2; SR.4.2; SR.6.2"


def test_a_head_that_never_changes_takes_the_page_number_beside_it():
    edition = edition_of(RULE + " | ".join(f"{PAGE} | {number} | G&SR Lamps" for number in (4, 17, 30)))
    assert [line.text for line in edition.set_aside] == ["4", "G&SR Lamps", "17", "G&SR Lamps", "30", "G&SR Lamps"]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([("(1) Trim.", 30), ("(2) Use-", 30), ("(a) oil;", 50), ("(b) gas.", 50), ("Note: Daily.", 0)],
         "GR(1); GR(2); GR(2)(a); GR(2)(b); GR Note"),
        ([("(a) Trim.", 30), ("(b) Fill:", 30), ("Provided that clause (b) is for halts.", 50)],
         "GR(a); GR(b); GR proviso"),
        ([("(a) Red.", 30), ("The small lamps are these:", 0), ("(b) Green.", 30)], "GR(a); GR paragraph 1; GR(b)"),
        ([("(a) Oil and", 30), ("(b) Gas", 30), ("Both are stocked.", 0)], "GR(a); GR(b); GR paragraph 1"),
        ([("1. Oil lamps.", 0), ("Fill them.", 0), ("2. Gas lamps.", 0), ("Shut them.", 0)], "GR(1); GR(2)"),
        ([("1. Trim.", 0), ("2. Fill.", 0), ("‘Never’ list:", 0), ("1. Spill.", 0), ("2. Drop.", 0)],
         "GR(1); GR(2); GR paragraph 1; GR(1) [2]; GR(2) [2]"),
        ([("1. 1. Oil.", 0), ("1.2 Gas.", 0), ("2. Wax.", 0)], "GR(1.1); GR(1.2); GR(2)"),
        ([("Send this:", 0), ("Message No. ______", 0), ("1. Lamp ______", 0), ("2. Oil ______", 0)], ""),
        ([("LAMP MEMO", 0), ("No. ______", 0), ("Signature of Porter", 0), ("(i) File it.", 0), ("(ii) Keep it.", 0)],
         "GR(i); GR(ii)"),
    ],
)  # fmt: skip
def test_printed_lists(lines, expected):
    assert outline(tree_of([printed("2.01. Lamps.—"), *(printed(*line) for line in lines)])) == expected


def test_a_dotted_item_lies_in_its_stem_though_a_list_stands_between():
    tree = edition_of(RULE + "1. Use- | (a) oil; | (b) gas. | 1.1 Store it. | 2. Sign.").tree
    assert [child.number for child in tree.children[0].children[0].children] == ["a", "b", "1.1"]


def test_a_reference_after_a_stop_runs_on():
    lines = [printed("2.01. Lamps.—"), printed("Obey SRs 2.04."), printed("(a) to (c) at halts.", opens=0.5)]
    assert texts(tree_of(lines))["GR 2.01"] == "Obey SRs 2.04. (a) to (c) at halts."


def test_items_may_stand_for_the_srs_before_the_next():
    tree = edition_of(RULE + "Trim. | S.R.2.01.1. Use- | 1. Oil. | 2. Gas. | S.R.2.01.1.3. Wax.").tree
    assert irregularities(tree) == []
