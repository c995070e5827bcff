"""Whole slips in each shape, as text. The wording is invented."""

import pytest

from rulebook.errors import Refusal
from tests.amendments.reading.notation import items_of, read, slip_of

# ruff: noqa: E501
# fmt: off
SLIPS = {
    "a rule's own numbered paragraphs are no items": (
        "1. SR 2.05/3 is amended as under:¶The porter shall:¶1. Oil it.¶2. Trim it.¶2. SR 2.05/4 is deleted.",
        {"1": "substitute SR 2.05/3: => The porter shall:¶1. Oil it.¶2. Trim it.", "2": "delete SR 2.05/4"},
    ),
    "an item with no instruction is kept": (
        "1. SR 2.05/3 is amended as under:¶Oil it.¶2. Porters need counselling.¶3. SR 2.05/4 is deleted.",
        {"1": "substitute SR 2.05/3: => Oil it.", "2": "?", "3": "delete SR 2.05/4"},
    ),
    "labels on lines of their own": (
        "Item No.1¶SR 2.05/3 is deleted.¶Item No : 2¶SR 2.05/4 is modified¶3. Oil it.",
        {"1": "delete SR 2.05/3", "2": "substitute SR 2.05/4: => 3. Oil it."},
    ),
    "no blank lines": (
        "1) SR 2.05-1 is deleted.\n2) Add new SR 2.05-2 as under\nSR 2.05-2 Oil it.\n3) SR 2.06-1 is deleted.",
        {"1": "delete SR 2.05-1", "2": "add SR 2.05-2: => SR 2.05-2 Oil it.", "3": "delete SR 2.06-1"},
    ),
    "parts whose numbers start again": (
        "I. General Rules¶1. Rule 2.05 (2) is deleted.¶II. Subsidiary Rules¶1. 2.05 is deleted.",
        {"I.1": "delete GR 2.05(2)", "II.1": "delete SR 2.05"},
    ),
    "unnumbered sentences": (
        "Following amendments are made in G&SR:¶SR 2.05(1) is deleted.¶SR 2.06(2) is replaced as under:¶Oil it.",
        {"1": "delete SR 2.05(1)", "2": "substitute SR 2.06(2): => Oil it."},
    ),
    "items numbered in roman": (
        "(i) SR 2.05(1) is amended as under:¶Oil it.¶(ii) SR 2.05(3) is deleted.",
        {"1": "substitute SR 2.05(1): => Oil it.", "2": "delete SR 2.05(3)"},
    ),
    "numbered headings under an opening sentence": (
        "The following Subsidiary Rules are revised as under:¶1. SR 2.05(1)¶Oil it.¶2. SR 2.06(2)- Trim it.¶3. SR 2.07(1) - Deleted.",
        {"1": "substitute SR 2.05(1): => (1) Oil it.", "2": "substitute SR 2.06(2): => (2) Trim it.", "3": "delete SR 2.07(1)"},
    ),
    "a letter": (
        "As the Board desires, SR 2.05(1) and SR 3.13(2) are amended, SR 5.01(1) is deleted and new SR 6.01(4) is added as under:-¶SR 2.05(1) - Oil it.¶(a) daily¶SR 3.13(2) - Trim it.¶SR 6.01(4) - Light it.",
        {"1": "substitute SR 2.05(1): => (1) Oil it.¶(a) daily", "2": "substitute SR 3.13(2): => (2) Trim it.", "3": "add SR 6.01(4): => (4) Light it.", "4": "delete SR 5.01(1)"},
    ),
    "a letter that names a range": (
        "The following revised SR 2.05.1 to 2.05.2 are issued for implementation.¶S.R. 2.05.1:- Oil it.¶S.R. 2.05.2:-¶S.R. 2.05.2 (A) Trim it.",
        {"1": "substitute SR 2.05.1: => S.R. 2.05.1:- Oil it.", "2": "substitute SR 2.05.2: => S.R. 2.05.2 (A) Trim it."},
    ),
    "a letter whose heading disagrees": (
        "SRs 2.05(2) and 2.06(1) are revised:¶S.R. 2.05(2)¶Oil it.¶S.R. 2.07(1)¶Trim it.",
        {"1": "substitute SR 2.05(2): => (2) Oil it.", "2": "substitute SR 2.07(1): => (1) Trim it. | ?"},
    ),
    "a letter that lacks a heading": (
        "SRs 2.05(2) and 2.06(1) are revised:¶S.R. 2.05(2)¶Oil it.",
        {"1": "substitute SR 2.05(2): => (2) Oil it.", "2": "?"},
    ),
    "one wording above the other": (
        "SR 2.05(1) needs amending, as below.¶Existing SR 2.05(1)¶Fill it.¶Revised SR 2.05(1)¶Oil it.¶Existing SR 2.06(1)¶Cut it.¶Revised SR 2.06(1)¶Trim it.",
        {"1": "substitute SR 2.05(1): Fill it. => Oil it.", "2": "substitute SR 2.06(1): Cut it. => Trim it."},
    ),
    "a sentence and its table": (
        "1. SR 2.05(1) is amended as under:¶|Existing|Amended|\n|-|--|\n|Fill it.|Oil it.|¶2. SR 2.06(1)¶|Existing Rule|Revised Rule|\n|-|--|\n|(a) cut|(a) trim|\n|(b) wipe|Deleted|\n|NIL|(c) light|",
        {"1": "substitute SR 2.05(1): Fill it. => Oil it.", "2": "substitute SR 2.06(1)(a): (a) cut => (a) trim | delete SR 2.06(1)(b): (b) wipe | add SR 2.06(1)(c): => (c) light"},
    ),
    "an appendix named above the table": (
        "Following amendments to Appendix IX are issued.¶Annexure - II¶|Existing|Revised|\n|-|--|\n|4. Lamps<br>(i) Fill it.|4. Lamps<br>(i) Oil it.|\n|(iii) Cut it.|(iii) Trim it.|",
        {"1": "substitute Appendix IX Annexure II para 4(i): (i) Fill it. => (i) Oil it.", "2": "substitute Appendix IX Annexure II para 4(iii): (iii) Cut it. => (iii) Trim it."},
    ),
    "the title of the GR above an SR": (
        "SRs 2.05.1 and 2.06.1 are revised:¶GR 2.05 Lamps¶SR 2.05.1 Oil it.¶GR 2.06 Wicks¶SR 2.06.1 Trim it.",
        {"1": "substitute SR 2.05.1: => SR 2.05.1 Oil it.", "2": "substitute SR 2.06.1: => SR 2.06.1 Trim it."},
    ),
    "the rule named in the column headings": (
        "|Existing SR 2.05(1)|Revised SR 2.05(1)|\n|-|--|\n|Fill it.|Oil it.|¶|Existing S.R. 2.06|Revised S.R. 2.06|\n|-|--|\n|(b) Cut it.|(b) Trim it.|",
        {"1": "substitute SR 2.05(1): Fill it. => Oil it.", "2": "substitute SR 2.06(b): (b) Cut it. => (b) Trim it."},
    ),
    "the rule named on a line above its row": (
        "|Existing|Revised|\n|-|--|¶SR 2.05(1)¶|Fill it.|Oil it.|¶SR 2.06(1)¶|Cut it.|DELETED|",
        {"1": "substitute SR 2.05(1): Fill it. => Oil it.", "2": "delete SR 2.06(1): Cut it."},
    ),
    "a column for each number": (
        "|S.No.|Existing SR No.|Existing text|Revised SR No.|Revised text|\n|-|--|\n|(1)|(2)|(3)|(4)|(5)|\n|1|2.05|Fill it.|2.05|Oil it.|",
        {"1": "substitute SR 2.05: Fill it. => Oil it."},
    ),
    "a row that has lost its number, and one that never had one": (
        "|Item|SR|Existing|Amended|\n|-|--|\n|1|2.05|Aa.|Deleted|\n||2.06|Bb.|Deleted|\n|3|2.07|Cc.|Deleted|\n||2.08|Dd.|Deleted|",
        {"1": "delete SR 2.05: Aa.", "2": "delete SR 2.06: Bb.", "3": "delete SR 2.07: Cc. | delete SR 2.08: Dd."},
    ),
    "a covering letter with numbered paragraphs": (
        "1. SR 2.05(1) has been reviewed.¶2. The slip is enclosed.¶for PCOM¶Copy to: all¶1. SR 2.05(1) is deleted.",
        {"1": "delete SR 2.05(1)"},
    ),
    "each item is signed": (
        "SR 2.05(1) is deleted.¶PCOM¶SR 2.06(1) is deleted.¶PCOM",
        {"1": "delete SR 2.05(1)", "2": "delete SR 2.06(1)"},
    ),
    "labels beside their items": (
        "|Item No. 1 of AS-7|SR 2.05(1) is amended as –<br>Oil it.|\n|-|--|\n|?|SR 2.06(1) is deleted somehow.|¶Staff may be told.",
        {"1": "substitute SR 2.05(1): => Oil it.", "2": "?"},
    ),
    "the Gazette": (
        "1. (1) These rules may be called the Lamp Rules.¶(2) They shall come into force at once.¶2. In the Indian Railways (Open Lines) General Rules, 1976 (hereinafter called the said rules), rule 2.05 shall be omitted.",
        {"2": "delete GR 2.05"},
    ),
    "a form keeps its own copy line": (
        "1. SR 2.05/3 is amended as under:¶Lamp No. ______¶Copy to: ______¶Oil it.",
        {"1": "substitute SR 2.05/3: => Lamp No. ______¶Copy to: ______¶Oil it."},
    ),
    "rule text after what looked like a signature": (
        "1. SR 2.05/3 is amended as under:¶The lamp is shown to the¶General Manager¶(b) The porter shall then oil it and trim it.",
        {"1": "substitute SR 2.05/3: => The lamp is shown to the | ?"},
    ),
    "a translation": (
        "1. SR 2.05/3 is amended as under:¶Oil it.¶दीपक में प्रतिदिन तेल डाला जाएगा और बाती काटी जाएगी।",
        {"1": "substitute SR 2.05/3: => Oil it."},
    ),
}
NUMBERED_ROWS = [  # under "Sl. No. | Page | SR No. (Page) | Existing provision | Modified provision | Remarks"
    ("2.05.1", "Fill ~~it~~.", "Oil ~~it~~ this.", "substitute SR 2.05.1: Fill it. => Oil this."),
    ("GR 2.05", "New", "Oil it.", "add GR 2.05: => Oil it."),
    ("2.05.1 (New)", "-", "Oil it.", "add SR 2.05.1: => Oil it."),
    ("2.05.1", "", "Note: Oil it.", "add SR 2.05.1 Note: => Note: Oil it."),
    ("NIL", "NIL", "Inserted as (2) of SR 2.05.1.<br>Oil it.", "add SR 2.05.1(2): => Oil it."),
    ("2.05.<br>1.<br>(94)", "Fill it.", "Deleted<br>(see 2.06.1)", "delete SR 2.05.1: Fill it."),
    ("3 of<br>4.05.2.<br>(120 & 121).", "Fill it.", "Omitted.", "delete SR 4.05.2(3): Fill it."),
    ("4.05 (2)", "Fill it.", "NIL", "delete SR 4.05(2): Fill it."),
    ("Note-1 under SR 4.05 (120)", "~~Fill it.~~", "", "delete SR 4.05 Note(1): Fill it."),
    ("Append<br>ix IX<br>Lamp Rooms<br>4.3<br>(300)", "Fill it.", "Oil it.", "substitute Appendix IX para 4.3: Fill it. => Oil it."),
    ("Para 2.1(b) of Appendix IX", "Fill it.", "Oil it.", "substitute Appendix IX para 2.1(b): Fill it. => Oil it."),
    ("2.05.1 & 2.05.2", "SR 2.05.1 Fill it.<br>SR 2.05.2 Cut it.", "Deleted", "delete SR 2.05.1: SR 2.05.1 Fill it. | delete SR 2.05.2: SR 2.05.2 Cut it."),
    ("2.05.1", "Entire rule", "Oil it.", "substitute SR 2.05.1 whole: => Oil it."),
    ("2.05.1 (a)", "Fill it.", "Renumbered as (b). No change in text.", "renumber SR 2.05.1(a) -> SR 2.05.1(b): Fill it."),
    ("2.05.1", "Fill it.", "Amended & renumbered as 2.06.1: Oil it.", "renumber SR 2.05.1 -> SR 2.06.1 | substitute SR 2.05.1: Fill it. => Oil it."),
    ("2.05.1", "Fill it.", "Renumbered as 2.06.1<br>(a) Oil it.", "renumber SR 2.05.1 -> SR 2.06.1 | substitute SR 2.05.1: Fill it. => (a) Oil it."),
    ("2.05.1", "Fill it.", "( 2.05.1 Para 2 is amended )<br>Oil it.", "substitute SR 2.05.1 paragraph 2: Fill it. => Oil it."),
    ("2.05.1", "Fill it.<br>(Shifted to 2.05.2)", "Oil it.", "substitute SR 2.05.1: Fill it. => Oil it."),
    ("2.05.1", "Fill it.", "Read the gauge, and add oil.", "substitute SR 2.05.1: Fill it. => Read the gauge, and add oil."),
    ("2.05.1", "Fill it.", "", "?"),
    ("2.05.1", "Fill it.", "No change", "?"),
    ("2.05.1", "Fill it.", "Deleted for the monsoon", "?"),
    ("2.05.1", "Fill it.", "Renumbered suitably", "?"),
    ("see over", "Fill it.", "Oil it.", "?"),
    ("2.05.1", "Fill it.", "SR 2.05.2 Oil it.", "substitute SR 2.05.1: Fill it. => SR 2.05.2 Oil it. | ?"),
]
UNNUMBERED_ROWS = [  # under "Existing | Revised"
    ("SR 2.05.01 Fill it.", "SR 2.05.01 Oil it.", "substitute SR 2.05.01: SR 2.05.01 Fill it. => SR 2.05.01 Oil it."),
    ("NIL", "SR 2.05.02 Oil it.", "add SR 2.05.02: => SR 2.05.02 Oil it."),
    ("SR 2.05.02 - NIL", "Oil it.", "add SR 2.05.02: => Oil it."),
    ("---", "New SR 2.05.02: Oil it.", "add SR 2.05.02: => SR 2.05.02: Oil it."),
    ("SR 2.05.03(b) Fill it.", "DELETED", "delete SR 2.05.03(b): (b) Fill it."),
    ("S.R.2.05.01 - Fill it.", "S.R.2.05.01 - Deleted.", "delete SR 2.05.01: S.R.2.05.01 - Fill it."),
    ("Note below SR 2.05.01<br>Fill it.", "Note below SR 2.05.01<br>Oil it.", "substitute SR 2.05.01 Note: Fill it. => Oil it."),
    ("SR 2.05.01<br>(c) Fill it.", "SR 2.05.01<br>(c) Oil it.", "substitute SR 2.05.01(c): (c) Fill it. => (c) Oil it."),
    ("Existing GR 2.05(2) (Page 9) Fill it.", "(2) Oil it.", "substitute GR 2.05(2): (2) Fill it. => (2) Oil it."),
    ("Appendix IX Para 3.1<br>Fill it.", "Oil it.", "substitute Appendix IX para 3.1: Fill it. => Oil it."),
    ("SR 2.05.01 Fill it.", "SR 2.05.01 Oil it.<br>SR 2.05.02 Trim it.", "substitute SR 2.05.01: SR 2.05.01 Fill it. => SR 2.05.01 Oil it. | add SR 2.05.02: => SR 2.05.02 Trim it."),
    ("SR 2.05.01 Fill it.", "SR 2.05.02 Fill it.", "?"),
    ("Fill it.", "Oil it.", "?"),
]
HEADINGS = [
    "Item|SR No.|Existing|Amended", "S. No.|Subsidiary Rule|Present Rule|Rule after amendment", "Sr. No.|SR|For|Read",
    "Sl No|Para of SR|Rule as it stands|To be read as", "SN|S.R. No.|Extant provision|Proposed amendment", "Item|SR No|Existing SR|Amendment",
    "ltem|SR No|Existng RuIe|Rule Amended/Added", "SR. NO.|SR|EXISTING RULE (G&SR 2030)|REVISED RULE",
]
ENDINGS = [
    "(A. B. Example)¶Dy. COM/Safety¶for PCOM", "Asha Example¶Principal Chief Operations Manager", "Sd/-¶COM", "* * *",
    "Please note and advise all staff.", "This issues with the approval of PCOM.", "2. This has the approval of PCOM.", "DA: Nil",
    "No. T/9/Lamps/31¶Dated: 02.03.2031", "Copy to:-¶1. The Lamp Room¶2. The Stores", "The above 1 amendment is issued at once.",
    "Divisions may acknowledge this correction slip.", "|Date: 02.03.2031|(A. B. Example)<br>PCOM|\n|-|--|",
]
# fmt: on


@pytest.mark.parametrize(("body", "expected"), SLIPS.values(), ids=SLIPS)
def test_slips(body, expected):
    assert items_of(slip_of(body)) == expected


def table(heading, *rows):
    return "\n".join(f"|{row}|" for row in (heading, "|".join("--" for _ in heading.split("|")), *rows))


@pytest.mark.parametrize(("rule", "existing", "amended", "expected"), NUMBERED_ROWS)
def test_a_row_with_a_cell_for_its_rule(rule, existing, amended, expected):
    heading = "Sl. No.|Page|SR No. (Page)|Existing provision|Modified provision|Remarks"
    assert items_of(slip_of(table(heading, f"1|9|{rule}|{existing}|{amended}|For safety"))) == {"1": expected}


@pytest.mark.parametrize(("existing", "revised", "expected"), UNNUMBERED_ROWS)
def test_a_row_that_names_its_rule_in_its_text(existing, revised, expected):
    assert items_of(slip_of(table("Existing|Revised", f"{existing}|{revised}"))) == {"1": expected}


@pytest.mark.parametrize("heading", HEADINGS)
def test_column_headings(heading):
    assert items_of(slip_of(table(heading, "1|2.05|Fill it.|Oil it."))) == {
        "1": "substitute SR 2.05: Fill it. => Oil it."
    }


def test_columns_in_any_order():
    slip = slip_of(table("Revised rule|Existing rule|GR No.|Item", "Oil it.|Fill it.|2.05|1"))
    assert items_of(slip) == {"1": "substitute GR 2.05: Fill it. => Oil it."}


def test_a_column_of_instructions():
    rows = "1|SR 2.05(1)|Delete.", '2|SR 2.05(2)|For "oil" read "gas".'
    expected = {"1": "delete SR 2.05(1)", "2": "substitute SR 2.05(2) words: oil => gas"}
    assert items_of(slip_of(table("S.No.|Rule|Amendment", *rows))) == expected


def test_a_number_given_after_renumbering_is_taken_back():
    rows = "1|2.05.1(a)||Renumbered as (b)", "2|2.05.1(b) (after renumbering)|Fill it.|Oil it."
    assert items_of(slip_of(table(HEADINGS[0], *rows)))["2"] == "substitute SR 2.05.1(a): Fill it. => Oil it."


@pytest.mark.parametrize("ending", ENDINGS)
def test_what_closes_a_letter_never_reaches_a_rule(ending):
    slip = slip_of(f"1. SR 2.05/3 is amended as under:¶Oil it.¶{ending}")
    assert items_of(slip) == {"1": "substitute SR 2.05/3: => Oil it."}


@pytest.mark.parametrize(
    ("body", "finding"),
    [
        ("1. SR 2.05/1 is deleted.¶4. SR 2.05/2 is deleted.", "missing-item"),
        ("2. SR 2.05/1 is deleted.¶2. SR 2.05/2 is deleted.", "repeated-item"),
        ("1. SR 2.05/1 is deleted.¶The above 2 amendments are issued.", "item-count"),
        ("1. SR 2.05/1 is deleted.¶PCOM¶1. SR 2.05/1 is deleted.", "after-signature"),
        (table(HEADINGS[0], "1|2.05|NIL|Oil it.") + "¶(b) The porter shall trim the wick daily.", "unplaced-text"),
    ],
)
def test_findings(body, finding):
    slip = slip_of(body)
    assert (finding, 7, slip.source) in [(one.name, one.slip, one.source) for one in slip.findings]
    assert len({item.number for item in slip.items}) == len(slip.items)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Minutes of the lamp committee.", "is not an amendment slip"),
        (
            "Rules, corrected up to Amendment Slip No. 7\n\n" + "2.05. Lamps.— Oil them.\n\n" * 900,
            "is not an amendment slip",
        ),
        ("1. SR 2.05/1 is deleted.", "gives no slip number"),
        ("Amendment Slip No. 7\n\nTo follow.", "holds no amendments"),
    ],
    ids=["minutes", "a book", "no heading", "no items"],
)
def test_refusals(text, cause):
    with pytest.raises(Refusal, match=f"slip.txt {cause}"):
        read(text)


def test_a_correction_needs_no_heading():
    slip = read("In SR 2.05/1, for “lamb” read “lamp”.", correction=True)
    assert (slip.correction, slip.number, items_of(slip)) == (
        True,
        0,
        {"1": "substitute SR 2.05/1 words: lamb => lamp"},
    )
