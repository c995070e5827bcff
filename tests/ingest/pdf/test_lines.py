from dataclasses import replace

import pymupdf
import pytest

from ingest.pdf.body import document_of
from ingest.pdf.pages import read_pages
from tests.ingest.pdf.sheets import body, book, read, sheet, source, texts, write

FULL = "The porter shall carry the lamp along the whole platform and shall then report under Rule"


def test_a_marker_drawn_apart_from_its_text_is_on_its_line():
    document, page = sheet()
    write(page, 200, "trim the wick, and", 110)
    write(page, 220, "fill the lamp.", 110)
    write(page, 200.5, "(a)")
    write(page, 220, "(b)")
    assert texts(document) == ["(a) trim the wick, and", "(b) fill the lamp."]


@pytest.mark.parametrize(
    ("first", "step", "second", "opens"),
    [
        (FULL, 13, "7.02 to the signaller.", False),
        (FULL, 13, "(1) to the signaller.", False),
        (FULL[:-4] + "S.R.", 13, "7.02.1 The signaller is told.", False),
        (FULL, 22, "7.02. Flags.", True),
        ("The porter shall rest.", 13, "The guard shall not.", True),
        (FULL[:-5] + " it; or", 13, "(b) he shall ring.", True),
        ("(c) by night,", 13, "the porter shall rest.", True),
        (FULL, None, "7.02 to the signaller.", False),
        ("The porter shall rest.", None, "7.02. Flags.", True),
    ],
)
def test_evidence_of_a_new_paragraph(first, step, second, opens):
    """A step of None puts a blank page between the lines."""
    document, page = sheet()
    for y, text in ((200, FULL), (213, FULL.lower()), (226, FULL.lower()), (239, first)):
        write(page, y, text)
    if step is None:
        document.new_page()
        page = document.new_page()
    write(page, 239 + (step or 0), second)
    assert (read(document).blocks[-1].opens >= 0.5) == opens


def test_bold_is_counted_from_the_start():
    document, page = sheet()
    write(page, 200, "the porter shall rest.", write(page, 200, "Note: ", bold=True))
    assert read(document).blocks[0].bold == len("Note:")


def twice(page, y, text):
    write(page, y, text)
    write(page, y + 0.2, text, 72.3)


def letters_twice(page, y, text):
    x = 72
    for letter in text:
        write(page, y, letter, x + 0.3)
        x = write(page, y, letter, x)


def words_twice(page, y, text):
    x = 72
    for word in text.split():
        write(page, y, word + " ", x + 0.3)
        x = write(page, y, word + " ", x)


def outlined(page, y, text):
    write(page, y, text, render_mode=2, border_width=0.03)


@pytest.mark.parametrize("draw", [twice, words_twice, letters_twice, outlined])
def test_bold_made_from_a_light_font_is_read_once(draw):
    document, page = sheet()
    draw(page, 200, "7.11. All bells shall ring 100 times.")
    (block,) = read(document).blocks
    assert block.text == "7.11. All bells shall ring 100 times."
    assert block.bold == len(block.text) or draw is letters_twice


@pytest.mark.parametrize(
    ("before", "raised", "after", "expected"),
    [
        ("at 45", "0", " to the post", "at 45° to the post"),
        ("at 45", "o", " to the post", "at 45° to the post"),
        ("5 kg/cm", "2", " of air", "5 kg/cm2 of air"),
        ("the 1", "st", " lamp", "the 1st lamp"),
        ("within 15", "2", " metres", "within 15² metres"),
        ("1 in 8", "1", "/2 points", "1 in 8 1/2 points"),
    ],
)
def test_raised_characters_never_change_a_number(before, raised, after, expected):
    document, page = sheet()
    write(page, 200, after, write(page, 196, raised, write(page, 200, before), size=7))
    assert texts(document) == [expected]


def test_struck_words_are_marked_and_underlined_ones_are_not():
    document, page = sheet()
    start = 72 + pymupdf.get_text_length("Ring ", "helv", 11)
    end = write(page, 200, "Ring twice thrice")
    page.draw_line((start, 197), (start + 25, 197), width=0.5)
    page.draw_line((start + 28, 201.5), (end, 201.5), width=0.5)
    (line,) = read_pages(source(document), styles=True)[0].lines
    assert [(span.text.strip(), span.struck) for span in line.spans] == [
        ("Ring", False),
        ("twice", True),
        ("thrice", False),
    ]
    assert [finding.name for finding in read(document).findings] == ["struck-words"]


@pytest.mark.parametrize("rotation", [90, 180, 270])
@pytest.mark.parametrize("drawn_turned", [False, True])
def test_turned_pages_read_alike_and_are_located_as_displayed(rotation, drawn_turned):
    document = book(3, lambda page, index: write(page, 800, str(index + 1), 290))
    if drawn_turned:
        upright, document = document, pymupdf.open()
        for index in range(3):
            page = document.new_page(**({"width": 842, "height": 595} if rotation != 180 else {}))
            page.show_pdf_page(page.rect, upright, index, rotate=rotation)
    else:
        for page in document:
            page.set_rotation(rotation)
    blocks = read(document).blocks
    assert [block.text for block in blocks] == body(3)
    box = blocks[0].origin.boxes[0]
    printed = document[0].search_for("Care of the lamp")[0] * document[0].rotation_matrix
    assert pymupdf.Rect(box.x0 - 3, box.y0 - 3, box.x1 + 3, box.y1 + 3).contains(printed)


def test_a_sideways_page_loses_its_upright_head():
    document = book(5, lambda page, index: write(page, 45, "Toy Railway Rule Book"))
    page = document.new_page()
    write(page, 45, "Toy Railway Rule Book")
    write(page, 700, FULL, 200, rotate=90)
    assert texts(document) == [*body(), FULL]


def test_hindi_in_a_font_older_than_unicode_is_reported():
    file = source(book(2))
    pages = [replace(page, fonts=("KrutiDev010",)) for page in read_pages(file)]
    assert [(finding.name, finding.page) for finding in document_of(pages, file).findings] == [("unreadable-text", 1)]


def test_hindi_is_kept():
    document, page = sheet()
    page.insert_htmlbox((72, 200, 500, 240), "नया नगर")
    assert texts(document) == ["नया नगर"]


@pytest.mark.parametrize("ocr", [False, True])
def test_two_columns_are_read_one_after_the_other(ocr):
    document, page = sheet()
    lines = [f"line {number} of the long paragraph about the lamps" for number in range(10, 34)]
    for index, text in enumerate(lines):
        write(page, 200 + 13 * (index % 12), text, 72 + 240 * (index // 12))
    (page,) = read_pages(source(document))
    if ocr:
        page = replace(page, ocr=True, lines=tuple(sorted(page.lines, key=lambda line: line.box.y0)))
    assert [block.text for block in document_of([page], source(document)).blocks] == lines
