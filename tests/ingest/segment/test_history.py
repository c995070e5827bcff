from datetime import date

import pytest

from tests.ingest.segment.reading import edition_of, printed, tree_of

DAY = date(2031, 2, 1)


@pytest.mark.parametrize(
    ("note", "slip", "item", "day"),
    [
        ("(Item no. 3 of AS-41 dt. 01.02.2031)", 41, "3", DAY),
        ("(Item No.3 of AS – 41 Dt:1.2.31).", 41, "3", DAY),
        ("(Item No. 03 of As 41)", 41, "3", None),
        ("(Item no.3of II of AS-41dt. 01.02.2031)", 41, "II.3", DAY),
        ("(S. Nos. 3 & 4 of AS 41 of G&SR 2030 dated 01.02.2031)", 41, "3, 4", DAY),
        ("(Existing S. No. 9 is deleted vide S. No. 3 of AS 41)", 41, "3", None),
        ("((Item no. 3 of AS-41 dt. 31.02.2031))", 41, "3", None),
        ("(Item No 3 AS 41 dated 01.02.31", 41, "3", DAY),
        ("(Revised vide Correction Slip No. 41 dated 01-02-2031)", 41, "", DAY),
        ("[A.S. No. 41]", 41, "", None),
        ("(C/S 41)", 41, "", None),
    ],
)
def test_a_note_leaves_the_text(note, slip, item, day):
    rule = edition_of(f"2.01. Lamps.— | Trim the wick. {note}").tree.children[0]
    assert rule.text == "Trim the wick."
    assert [(one.slip, one.item, one.date) for one in rule.history] == [(slip, item, day)]


@pytest.mark.parametrize(
    "words",
    [
        "Trim it (as 2 wicks are used).",
        "Trim it (see item no. 3 above).",
        "Trim it (not under AS 41).",
        "Trim it (lamps issued under AS 41 burn longer).",
        "Post Amendment Slip No. 41 in the book.",
        "Use the key (CS 2 lever).",
    ],
)
def test_rule_text_is_never_a_note(words):
    rule = edition_of(f"2.01. Lamps.— | {words}").tree.children[0]
    assert (rule.text, rule.history) == (words, ())


def test_a_note_may_run_over_lines_and_stand_inside_a_sentence():
    lines = [printed("2.01. Lamps.—"), printed("Trim the wick (Item no."), printed("3 of AS-41 dt.", opens=0)]
    rule = tree_of([*lines, printed("01.02.2031), and fill the lamp.", opens=0)]).children[0]
    assert (rule.text, rule.children) == ("Trim the wick, and fill the lamp.", ())
    assert rule.history[0].text == "(Item no. 3 of AS-41 dt. 01.02.2031)"


def test_a_note_leaves_a_cell():
    table = edition_of("2.01. Lamps.— | Lamp\tOil\nTail (AS-41)\t1 cup\nSide\t2").tree.children[0].children[0]
    assert (table.table.cells[2].text, table.history[0].slip) == ("Tail", 41)
