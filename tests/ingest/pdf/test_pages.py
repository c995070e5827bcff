import sys
import threading
from collections import deque

import pymupdf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest import limits
from ingest.pdf import workers
from ingest.pdf.pages import read_pages
from ingest.pdf.reader import PageReader
from ingest.pdf.render import render_page
from ingest.read import read_document
from rulebook.edition import Source
from rulebook.errors import Refusal
from rulebook.provision import Box
from tests.ingest.pdf.sheets import body, book, png, read, ruled, sheet, source, write

WHOLE = book(3).tobytes(no_new_id=True)


def locked(**passwords):
    return book(3).tobytes(encryption=pymupdf.PDF_ENCRYPT_AES_256, permissions=0, **passwords)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (WHOLE[: len(WHOLE) // 2], "cut short"),
        (WHOLE[:20], "cut short"),
        (locked(owner_pw="cell", user_pw="staff"), "password"),
    ],
    ids=["half", "header", "password"],
)
def test_unreadable_files_are_refused(data, cause):
    with pytest.raises(Refusal, match=f"rules.pdf .*{cause}"):
        read_document(Source("rules.pdf", data))


def test_a_ban_on_copying_is_no_obstacle():
    assert [block.text for block in read_document(Source("a.pdf", locked(owner_pw="cell"))).blocks] == body(3)


@given(st.lists(st.tuples(st.integers(9, len(WHOLE) - 1), st.integers(0, 255)), min_size=1, max_size=12))
def test_a_damaged_file_is_read_or_refused_by_name(faults):
    data = bytearray(WHOLE)
    for place, byte in faults:
        data[place] = byte
    try:
        document = read_document(Source("rules.pdf", bytes(data)))
    except Refusal as refusal:
        assert "rules.pdf" in str(refusal)
    else:
        assert all(block.text or block.picture for block in document.blocks)


def test_a_page_whose_text_is_damaged_is_refused_not_skipped():
    document = book(3)
    data = document.tobytes(deflate=True)
    stream = pymupdf.open(stream=data).xref_stream_raw(document[1].get_contents()[1])
    with pytest.raises(Refusal, match=r"Page 2 of rules\.pdf is damaged"):
        read_document(Source("rules.pdf", data.replace(stream, stream[:20] + bytes(len(stream) - 20))))


@pytest.mark.parametrize(("limit", "cause"), [("MAX_PAGES", "has 3 pages"), ("MAX_PAGE_PIXELS", "60 by 90 pixels")])
def test_limits(monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(Refusal, match=cause):
        read(book(3, lambda page, index: page.insert_image((72, 300, 132, 390), stream=png())))


@pytest.mark.parametrize("interpreter", [sys.executable, "no-such-python"])
def test_workers_change_nothing_even_when_they_fail(monkeypatch, interpreter):
    file = source(book(8, lambda page, index: ruled(page, 300, [["1", "Red", "Van"]])))
    alone = read_pages(file)
    monkeypatch.setattr(workers, "PAGES_FOR_A_WORKER", 8)
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    monkeypatch.setattr(sys, "executable", interpreter)
    assert read_pages(file) == alone


def test_a_worker_delivers_the_pages_that_the_caller_would_read(monkeypatch):
    class Delivered(dict):
        done = threading.Event()

        def update(self, pages):
            super().update(pages)
            if len(self) == 6:
                self.done.set()

    monkeypatch.setattr(workers, "_cores", lambda: 2)
    file, pages = source(book(6)), Delivered()
    expected = read_pages(file)
    monkeypatch.setattr(workers, "PAGES_FOR_A_WORKER", 6)
    with workers.helping(file, False, deque(range(6)), pages):
        assert pages.done.wait(60)
    assert [pages[index] for index in range(6)] == expected


def test_what_an_edition_adds_to_the_book_is_set_aside():
    blue = (0x1F / 255, 0x4E / 255, 0x79 / 255)
    document = book(2, lambda page, index: write(page, 120, "AS 4", 20, color=blue))
    write(document.new_page(0), 300, "Corrected up to AS 4")
    document.set_page_labels([{"startpage": 0, "style": "r"}, {"startpage": 1, "style": "D"}])
    document.set_metadata({"keywords": "gsr-edition"})
    result = read(document)
    assert [block.text for block in result.blocks] == body(2)
    assert [line.reason for line in result.set_aside] == ["front-matter", "editorial-mark", "editorial-mark"]


def test_an_edition_has_only_ruled_tables():
    document, page = sheet()
    for index, row in enumerate([("1", "Red", "Van"), ("2", "Green", "Engine"), ("3", "White", "Gate")]):
        for x, text in zip((72, 150, 330), row, strict=True):
            write(page, 200 + 14 * index, text, x)
    document.set_metadata({"keywords": "gsr-edition"})
    assert [block.text for block in read(document).blocks] == ["1 Red Van", "2 Green Engine", "3 White Gate"]


@pytest.mark.parametrize("rotation", [0, 90])
def test_a_box_is_marked_where_the_page_displays_it(rotation):
    document, page = sheet()
    page.set_rotation(rotation)
    box = Box(1, 100, 300, 200, 340)
    whole = pymupdf.Pixmap(render_page(source(document), 1, [box]))
    zoom = whole.width / page.rect.width
    assert whole.pixel(int(150 * zoom), int(320 * zoom)) != whole.pixel(5, 5) == (255, 255, 255)
    assert pymupdf.Pixmap(render_page(source(document), 1, [box], crop=True)).height < whole.height / 4


def test_a_page_that_is_not_there_is_refused():
    with pytest.raises(Refusal, match="no page 4"):
        render_page(source(book(3)), 4)


def test_letters_drawn_as_outlines_are_left_to_ocr():
    typed, page = sheet()
    for line in range(8):
        write(page, 100 + 14 * line, body(1)[1], size=10)
    with pymupdf.open(stream=page.get_svg_image().encode(), filetype="svg") as drawing:
        outlined = pymupdf.open(stream=drawing.convert_to_pdf())
    assert PageReader(typed, "typed.pdf", False).read(0).lines
    assert PageReader(outlined, "outlined.pdf", False).read(0) is None
