"""Slips as PDF and Word files, drawn here. The wording is invented."""

import io

import docx
import pymupdf
import pytest

from amendments.reading.slip import read_slip
from rulebook.edition import Source
from tests.amendments.reading.notation import TITLE, items_of

EDGES = (50, 100, 170, 350, 540)
HEADING = ("Item", "SR No.", "Existing Rule", "Amended Rule")


class Sheets:
    """Sets lines and rows from the top of each page down."""

    def __init__(self):
        self.document = pymupdf.open()
        self.turn().say(TITLE)

    def turn(self):
        self.page, self.y = self.document.new_page(), 110
        return self

    def say(self, *lines, x=50):
        for line in lines:
            self.page.insert_text((x, self.y + 12), line, fontsize=10)
            self.y += 24
        return self

    def row(self, *cells, edges=EDGES, ruled=True):
        foot = self.y + 10 + 12 * max(cell.count("\n") + 1 for cell in cells)
        for cell, left, right in zip(cells, edges, edges[1:], strict=False):
            self.page.insert_text((left + 5, self.y + 14), cell, fontsize=10, lineheight=1.2)
            if ruled:
                self.page.draw_rect((left, self.y, right, foot), width=0.5)
        self.y = foot
        return self

    def strike(self, words):
        (box,) = self.page.search_for(words)
        self.page.draw_line((box.x0, box.y0 + 0.58 * box.height), (box.x1, box.y0 + 0.58 * box.height), width=0.6)
        return self

    def foot(self, *lines):
        self.y = 700
        return self.say(*lines, x=360)

    def read(self):
        return read_slip(Source("slip.pdf", self.document.tobytes()))


def picture():
    pixmap = pymupdf.Pixmap(pymupdf.csRGB, (0, 0, 80, 60), False)
    pixmap.set_rect(pixmap.irect, (200, 30, 30))
    pixmap.set_rect((10, 10, 40, 40), (0, 0, 0))
    return pixmap.tobytes("png")


def test_a_row_runs_over_a_signed_page():
    sheets = Sheets().row(*HEADING).row("1", "2.05.1", "Fill the", "Oil the")
    sheets.foot("(A. B. Example)", "Chief Operations Manager", "Contd...2").turn().row(*HEADING)
    slip, _ = (
        sheets.row("", "", "lamp.", "Contd. from page 1\nlamp daily.").row("2", "2.05.2", "Cut it.", "Deleted").read()
    )
    assert items_of(slip) == {
        "1": "substitute SR 2.05.1: Fill the lamp. => Oil the lamp daily.",
        "2": "delete SR 2.05.2: Cut it.",
    }
    assert [box.page for box in slip.items[0].origin.boxes] == [1, 2]
    assert not slip.findings


def test_struck_words_stay_in_the_existing_text_only():
    sheets = Sheets().row(*HEADING).row("1", "2.05.1", "Fill it daily.", "Oil it weekly monthly.")
    slip, _ = sheets.strike("daily").strike("weekly").read()
    assert items_of(slip) == {"1": "substitute SR 2.05.1: Fill it daily. => Oil it monthly."}
    assert "weekly" in slip.items[0].text


def test_merged_cells_and_a_banner():
    sheets = Sheets().row(*HEADING).row("1", "2.05.1", "Renumbered as 2.05.2", edges=(50, 100, 170, 540))
    sheets.row("2", "SR 2.05.3 deleted", edges=(50, 170, 540)).row("Rules in Appendix - IX", edges=(50, 540))
    assert items_of(sheets.row("3", "4.1 (i)", "Fill it.", "Oil it.").read()[0]) == {
        "1": "renumber SR 2.05.1 -> SR 2.05.2",
        "2": "delete SR 2.05.3",
        "3": "substitute Appendix IX para 4.1(i): Fill it. => Oil it.",
    }


def test_a_table_within_a_cell():
    sheets = Sheets().row(*HEADING)
    top = sheets.y
    sheets.row("1", "2.05.1", "NIL", "Lamps are:\n\n\n\n\n")
    sheets.y = top + 24
    sheets.row("Kind", "Oil", edges=(360, 440, 530)).row("Hand", "2 ml", edges=(360, 440, 530))
    assert items_of(sheets.read()[0]) == {"1": "add SR 2.05.1: => Lamps are:¶Kind\tOil¶Hand\t2 ml"}


def test_an_item_in_running_text_between_tables():
    sheets = Sheets().row(*HEADING).row("1", "2.05.1", "Cut it.", "Deleted").say("")
    sheets.say("Item No. 2: Replace SR 2.06.1 with the following").row("No", "Kind", "Oil", "Wick").row(
        "3", "Hand", "2", "1"
    )
    slip, _ = (
        sheets.turn()
        .row("No", "Kind", "Oil", "Wick")
        .row("4", "Tail", "5", "1")
        .say("")
        .row(*HEADING)
        .row("3", "2.07.1", "Wipe it.", "Deleted")
        .read()
    )
    assert items_of(slip)["2"] == "substitute SR 2.06.1: => No\tKind\tOil\tWick¶3\tHand\t2\t1¶4\tTail\t5\t1"
    assert list(items_of(slip)) == ["1", "2", "3"]


def test_columns_parted_only_by_white_space():
    sheets, plain = Sheets(), {"edges": (50, 300, 540), "ruled": False}
    sheets.row("Existing", "Revised", **plain).row("SR 2.05.1 Fill the\nlamp.", "SR 2.05.1 Oil the\nlamp.", **plain)
    assert items_of(sheets.row("NIL", "SR 2.05.2 Trim it.", **plain).foot("Chief Operations Manager").read()[0]) == {
        "1": "substitute SR 2.05.1: SR 2.05.1 Fill the lamp. => SR 2.05.1 Oil the lamp.",
        "2": "add SR 2.05.2: => SR 2.05.2 Trim it.",
    }


def test_running_text_goes_on_past_heads_and_page_numbers():
    sheets = Sheets().say("1. SR 2.05.1 is amended as under:", "The porter oils")
    for number, words in enumerate(["the lamp and trims", "the wick."], 2):
        sheets.turn().say(words)
        sheets.page.insert_text((280, 40), f"-{number}-")
        sheets.page.insert_text((50, 60), "Lamp Department")
    assert items_of(sheets.read()[0]) == {"1": "substitute SR 2.05.1: => The porter oils the lamp and trims the wick."}


def test_an_officer_at_the_end_of_a_sentence_is_no_signature():
    sheets = Sheets().say("1. SR 2.05.1 is amended as under:")
    sentence = (
        "The kind of oil that is used in the hand lamps at each station on the hill section shall be approved by the"
    )
    sheets.page.insert_text((50, 400), f"{sentence}\nAuthorised Officer.", fontsize=10)
    slip, _ = sheets.foot("Contd...2").turn().say("2. SR 2.05.2 is deleted.").read()
    assert slip.items[0].operations[0].new_text == f"{sentence} Authorised Officer."


@pytest.mark.parametrize("sign", ["Contd...2", "Page 1 of 2"])
def test_a_missing_page_holds_the_item_that_it_cuts_short(sign):
    slip, _ = Sheets().say("1. SR 2.05.1 is deleted.", "2. SR 2.05.2 is amended as under:", "Oil it.").foot(sign).read()
    assert items_of(slip) == {"1": "delete SR 2.05.1", "2": "substitute SR 2.05.2: => Oil it. | ?"}
    assert [finding.name for finding in slip.findings] == ["missing-page"]


def test_a_picture_in_new_text_is_kept():
    sheets = Sheets().say("1. The diagram in SR 2.05.1 is replaced by the following:")
    sheets.page.insert_image((100, 200, 300, 350), stream=picture())
    slip, pictures = sheets.read()
    assert items_of(slip) == {"1": "substitute SR 2.05.1 figure: => \ufffc"}
    assert slip.items[0].operations[0].pictures == tuple(pictures) != ()


def test_a_word_slip():
    document = docx.Document()
    document.add_paragraph(TITLE)
    rows = [
        ("Item", "Rule no.", "Existing", "Amended"),
        ("1", "SR 2.05/1", "New", "Lamps are:\n(a) oiled;\n(b) trimmed."),
        ("2", "GR 2.05(2)", "Cut it.", "Deleted"),
        ("3", "SR 2.06/1", "Renumbered as SR 2.06/2", ""),
        ("4", "SR 2.07/1 Note", "Fill it.", "Oil "),
    ]
    table = document.add_table(len(rows), 4)
    for row, texts in zip(table.rows, rows, strict=True):
        for cell, text in zip(row.cells, texts, strict=True):
            cell.text = text
    table.cell(3, 2).merge(table.cell(3, 3))
    paragraph = table.cell(4, 3).paragraphs[0]
    paragraph.add_run("this ").font.strike = True
    paragraph.add_run("it.")
    table.cell(4, 3).add_paragraph().add_run().add_picture(io.BytesIO(picture()))
    document.save(file := io.BytesIO())
    slip, pictures = read_slip(Source("slip.docx", file.getvalue()))
    assert items_of(slip) == {
        "1": "add SR 2.05/1: => Lamps are:¶(a) oiled;¶(b) trimmed.",
        "2": "delete GR 2.05(2): Cut it.",
        "3": "renumber SR 2.06/1 -> SR 2.06/2",
        "4": "substitute SR 2.07/1 Note: Fill it. => Oil it.¶\ufffc",
    }
    assert len(pictures) == 1
