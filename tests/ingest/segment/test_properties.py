"""Whatever the text, nothing crashes, no word is lost or made up, and every citation is unique."""

from collections import Counter
from contextlib import suppress
from typing import get_args

from hypothesis import given, settings
from hypothesis import strategies as st

from ingest.blocks import Block
from ingest.segment.passage import segment_passage
from ingest.text import text_blocks
from rulebook.errors import Refusal
from rulebook.numbering import irregularities
from rulebook.provision import Cell, Kind, Origin, Provision, Table
from tests.ingest.segment.reading import citations, edition_of, printed, tree_of

PIECES = [
    "CHAPTER II", "APPENDIX I", "Annexure A", "PART II", "I.", "II.", "A. Oil", "2.01.", "2.02. Lamps.—", "G.R. 2.03",
    "S.R.2.01", "S.R.2.01.1.", "SR 2.01/2-", "2.01.2.", "(1)", "(2)", "(a)", "(b)", "(i)", "(ii)", "a", "i", "1", "1.",
    "1.1.", "2)", "Note:", "Provided that", "(Item no. 3", "of AS-4)", "(AS-5)", "Trim the wick.", "shall", "and",
    "Rule",
    "TOY RAILWAY", "______", "CONTENTS", "INDEX", "बत्ती", "—", ":", ".", "-", "(", ")", "\t", "٣", "²",
]  # fmt: skip
LINE = st.builds(
    str.join, st.sampled_from([" ", " ", ""]), st.lists(st.sampled_from(PIECES) | st.text(max_size=4), max_size=5)
)
BLOCK = st.one_of(
    st.builds(printed, LINE, st.sampled_from([0, 20, 40]), st.sampled_from([0, 0.5, 1]), bold=st.booleans()),
    st.builds(Block, LINE),
    st.builds(Block, LINE),
    st.builds(lambda text: Block(text, table=Table((Cell(text, 0, 0),))), LINE),
    st.builds(lambda text: Block(text, picture="abc"), LINE),
)


def letters(texts):
    return Counter(letter for text in texts for letter in text if letter.isalnum())


def kept(provisions):
    parts = [part for provision in provisions for part in provision.walk()]
    return letters(text for one in parts for text in (one.label, one.title, one.text, *(n.text for n in one.history)))


@settings(max_examples=200)
@given(st.lists(BLOCK, max_size=14), st.sampled_from(["2.01. Wicks.—", "APPENDIX I", ""]))
def test_blocks(blocks, head):
    blocks = [Block(head), *blocks]
    tree = tree_of(blocks)
    assert kept([tree]) == letters(block.text for block in blocks)
    assert len(set(citations(tree))) == len(citations(tree))
    assert {finding.citation for finding in irregularities(tree)} <= set(citations(tree))


@settings(max_examples=200)
@given(st.lists(LINE, max_size=8), st.sampled_from(get_args(Kind)), st.sampled_from(["2.01", "2.01.1", "a", "I", "1"]))
def test_passages(lines, kind, number):
    text = "\n".join(lines)
    found = segment_passage(text, Provision(kind, number), Origin())
    assert kept(found) == letters(block.text for block in text_blocks(text))


@settings(max_examples=100)
@given(st.lists(st.lists(LINE, max_size=10).map(" | ".join), min_size=1, max_size=3))
def test_a_book_balances_or_is_refused(files):
    with suppress(Refusal):
        edition = edition_of(*files, "2.09. Gas.— It shall be shut off.")
        assert "unplaced-text" not in {finding.name for finding in edition.findings}
