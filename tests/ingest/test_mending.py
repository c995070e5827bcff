import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.mending import mend


@pytest.mark.parametrize(
    ("extracted", "font", "printed"),
    [
        ("a ‗Q‘ lamp", "", "a ‘Q’ lamp"),
        ("at „Lit‟.", "", "at ‘Lit’."),
        ("say ―All well‖.", "", "say “All well”."),
        ("a ‘‘lit‘‘ lamp", "", "a ‘‘lit’’ lamp"),
        ("the porter‘s lamp", "", "the porter’s lamp"),
        ("Lamps.― The porter", "", "Lamps.― The porter"),
        ("a lamp‘Q’ and of‘ R’", "", "a lamp‘Q’ and of‘ R’"),
        ("\uf0b7 30\uf0b0 \uf0b1 2", "Symbol", "• 30° ± 2"),
        ("\uf0fc lit", "Wingdings", "✓ lit"),
        ("10\u00a0m\u200b \ufb02ag\x1b", "", "10 m flag"),
        ("क्\u200dष", "", "क्\u200dष"),
    ],
)
def test_mending(extracted, font, printed):
    assert mend(extracted, font) == printed


@given(st.text("ab1 ‗‘’„‟―‖“”"))
def test_no_letter_or_digit_changes(text):
    assert [sign for sign in mend(text) if sign.isalnum()] == [sign for sign in text if sign.isalnum()]
