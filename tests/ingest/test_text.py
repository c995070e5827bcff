"""All the rules here are invented."""

import base64

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.blocks import STRUCK, UNSTRUCK
from ingest.read import read_document
from ingest.text import text_blocks
from rulebook.edition import Source
from tests.ingest.pdf.sheets import png


@pytest.mark.parametrize(
    ("markdown", "text", "bold"),
    [
        ("**7.01. Lamps.**", "7.01. Lamps.", "7.01. Lamps."),
        ("### **7.01** **Lamps** ##", "7.01 Lamps", "7.01 Lamps"),
        ("**Note:** trim *each* wick", "Note: trim each wick", "Note:"),
        ("__Note__ well", "Note well", "Note"),
        ("  - (a) by day", "(a) by day", ""),
        ("- by day", "• by day", ""),
        ("> 1\\. by day \\*", "1. by day *", ""),
        ("*Strike out one; 2*3*4", "*Strike out one; 2*3*4", ""),
        ("No.__ at ______ on __", "No.__ at ______ on __", ""),
        ("G&SR &amp; 45<sup>0</sup>\u00a0up", "G&SR & 45° up", ""),
        ("see [the lamp](https://example.org) [1](a)", "see the lamp [1](a)", ""),
        ("ring ~~twice~~ thrice", "ring thrice", ""),
        ("if <10 m or >20 m <script>", "if <10 m or >20 m <script>", ""),
        ("(a)\tby day", "(a) by day", ""),
        ("7.01.\tLamps\tand flags", "7.01. Lamps and flags", ""),
    ],
)
def test_a_line(markdown, text, bold):
    (block,) = text_blocks(markdown)
    assert (block.text, block.text[: block.bold]) == (text, bold)


def test_bold_runs_over_lines_and_headings_are_marked():
    blocks = text_blocks("## Lamps\n\n**The porter shall\ntrim them.**\n\n---\n")
    assert [(b.text, b.heading, b.bold, b.opens > 0.5) for b in blocks] == [
        ("Lamps", True, 0, True),
        ("The porter shall", False, 16, True),
        ("trim them.", False, 10, False),
    ]


def test_a_reference_wrapped_by_hand_opens_nothing():
    text = "The porter shall trim the lamp in the way that is laid down in Rule\n7.02 and no other.\n(a) He shall rest."
    assert [block.opens > 0.5 for block in text_blocks(text)] == [True, False, True]


def test_a_slip_keeps_its_struck_words():
    assert text_blocks("ring ~~twice~~ thrice", styles=True)[0].text == f"ring {STRUCK}twice{UNSTRUCK} thrice"


@pytest.mark.parametrize(
    ("markdown", "rows"),
    [
        ("No.\tLamp\n1.\tRed\n2.\tGreen", "No.\tLamp\n1.\tRed\n2.\tGreen"),
        ("No.\tLamp\tUse\n1.\t\tHalt\n2.\tGreen\t", "No.\tLamp\tUse\n1.\t\tHalt\n2.\tGreen\t"),
        ("| No. | **Lamp** |\n|---|:-:|\n| 1 | Red \\| green |", "No.\tLamp\n1\tRed | green"),
        ("No. | Lamp\n--- | ---\n1 | Red<br>bright", "No.\tLamp\n1\tRed bright"),
    ],
)
def test_tables(markdown, rows):
    lead, block = text_blocks(f"The lamps are:\n{markdown}")
    assert (lead.table, block.table.text, block.table.header_rows) == (None, rows, 1)


def test_clauses_with_tabs_are_no_table():
    assert [block.table for block in text_blocks("SR 7.01/1\tLamps:\n(a)\tby day\n(b)\tby night")] == [None] * 3


def test_an_embedded_picture_is_kept_and_a_linked_one_is_reported():
    embedded = base64.b64encode(png()).decode()
    document = read_document(
        Source("a.md", f"![A lamp](data:image/png;base64,{embedded})\n\n![A flag](flag.png)".encode())
    )
    assert [(block.text, block.picture in document.pictures) for block in document.blocks] == [
        ("A lamp", True),
        ("A flag", False),
    ]
    assert [finding.name for finding in document.findings] == ["missing-picture"]


@given(st.lists(st.sampled_from([*"xyz7 \t\n|*_-#>\\().=", "**", "\n\n", "---"])).map("".join))
def test_no_word_is_lost(text):
    kept = "".join(block.text for block in text_blocks(text))
    assert [sign for sign in kept if sign.isalnum()] == [sign for sign in text if sign.isalnum()]
