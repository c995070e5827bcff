"""Existing | Amended tables, from plain rows."""

from io import BytesIO

import docx
import pymupdf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.diff import Run
from gsr.editions.changes import sides
from gsr.editions.formats import statement_writer
from gsr.editions.pictures import Picture
from gsr.editions.statement import Column, Schedule, Statement
from rulebook.provision import Box, Provision
from tests.gsr.editions.invented import MARKUP, PICTURE, table, text_of, unspaced

OLD, NEW = table(["Tide", "Speed"], ["Neap", "8 kmph"]), table(["Tide", "Speed"], ["Neap", "6 kmph"])
ROWS = [
    ("1", [Run("same", "Stop "), Run("dropped", "short")], [Run("same", "Stop "), Run("added", "dead\nslowly")]),
    ("2", *sides(OLD, NEW, bytes)),
    ("3", MARKUP, [Picture.of(PICTURE)]),
]
COLUMNS = (Column("Item", 1), Column("Existing", 5), Column("Amended", 5))
STATEMENT = Statement("River Ferry Railway", "Slip 6", ["Dated today"], [Schedule("", COLUMNS, ROWS)], ["The purser"])


@pytest.mark.parametrize("suffix", [".pdf", ".docx", ".html"])
def test_all_its_words_come_out_as_typed(suffix):
    text = unspaced(text_of(statement_writer(suffix)(STATEMENT), suffix))
    for words in ("Slip 6", "Dated today", "Stop short", "Stop dead slowly", "Neap 8 kmph", MARKUP, "The purser"):
        assert unspaced(words) in text


def test_word_strikes_and_emboldens():
    document = docx.Document(BytesIO(statement_writer(".docx")(STATEMENT)))
    _, existing, amended = document.tables[0].rows[1].cells
    assert [run.text for run in existing.paragraphs[0].runs if run.font.strike] == ["short"]
    assert [run.text for line in amended.paragraphs for run in line.runs if run.bold] == ["dead", "slowly"]
    inner = document.tables[0].cell(2, 2).tables[0].cell(1, 1)
    assert [(run.text, run.bold) for run in inner.paragraphs[0].runs] == [("6", True), (" kmph", None)]
    assert len(document.inline_shapes) == 1


def test_pdf_strikes_and_emboldens():
    page = pymupdf.open(stream=statement_writer(".pdf")(STATEMENT))[0]
    spans = {
        span["text"].strip(): span
        for block in page.get_text("dict")["blocks"]
        for line in block.get("lines", ())
        for span in line["spans"]
    }
    short = pymupdf.Rect(spans["short"]["bbox"])
    assert any(short.contains((path["rect"].tl + path["rect"].br) / 2) for path in page.get_drawings())
    assert spans["dead"]["font"].endswith("Bold")


words = st.text("ab1.,( \n\u00a0", max_size=30)


@given(words, words)
def test_each_side_spells_its_own_text_exactly(old, new):
    existing, amended = sides(Provision("paragraph", text=old), Provision("paragraph", text=new), bytes)
    assert ("".join(run.text for run in existing), "".join(run.text for run in amended)) == (old, new)
    kept = [unspaced("".join(run.text for run in side if run.kind == "same")) for side in (existing, amended)]
    assert kept[0] == kept[1]


@pytest.mark.parametrize(
    ("printed", "room", "width"),
    [(None, 400, 144), (Box(1, 0, 0, 90, 60), 400, 90), (Box(1, 0, 0, 500, 60), 400, 144), (None, 100, 100)],
)
def test_a_picture_keeps_its_printed_size_where_that_is_known_and_fits(printed, room, width):
    assert Picture.of(PICTURE, printed).width_within(room) == pytest.approx(width)
