import pytest

from ingest.cues import is_closed, run_on


@pytest.mark.parametrize(
    ("before", "after", "between"),
    [("a two-", "wick lamp", ""), ("5 kg/", "cm2", ""), ("as under -", "the lamp", " "), ("Up /", "Down", " ")],
)
def test_joining_lines(before, after, between):
    assert run_on(before, after) == between


@pytest.mark.parametrize(
    ("text", "closed"),
    [("is lit.", True), ("is ‘lit.’", True), ("by day; or", True), ("red or", False), ("see S.R.", False)],
)
def test_whether_words_are_closed(text, closed):
    assert is_closed(text) == closed
