"""Track diagrams in straight lines alone, and the tables that look like them."""

import pytest

from tests.ingest.pdf.sheets import book, read, write

TRACK = [(100, 300, 500, 300)]
SIGNALS = [(150, 300, 150, 270), (150, 272, 170, 272), (400, 300, 400, 270), (400, 272, 420, 272)]
LOOP = [(200, 300, 200, 270), (200, 270, 400, 270), (400, 270, 400, 300), (100, 290, 100, 310), (500, 290, 500, 310)]
CELLS = [(x, y, word) for y, word in ((295, "Line"), (318, "Up"), (340, "Down")) for x in (110, 260, 390)]


def drawn(lines, words=(), circles=()):
    document = book(1)
    for x0, y0, x1, y1 in lines:
        document[0].draw_line((x0, y0), (x1, y1))
    for x, y, text in words:
        write(document[0], y, text, x)
    for centre in circles:
        document[0].draw_circle(centre, 8)
    return read(document).blocks[3:]


@pytest.mark.parametrize(
    ("lines", "words", "foot"),
    [
        (TRACK + SIGNALS, [], 300),
        (TRACK + SIGNALS, [(140, 262, "Home"), (390, 262, "Starter")], 300),
        ([*TRACK, *SIGNALS, (100, 335, 500, 335)], [(250, 322, "Main")], 335),
        (TRACK + [(x, 290, x, 310) for x in (100, 300, 500)], [(180, 297, "Near"), (380, 297, "Far")], 310),
        (TRACK + LOOP, [(280, 290, "Loop")], 310),
    ],
)
def test_straight_lines_make_one_figure(lines, words, foot):
    (figure,) = drawn(lines, words)
    assert figure.picture
    assert figure.text.split() == [text for _, _, text in words]
    assert figure.origin.boxes[0].y1 == pytest.approx(foot, abs=2)


def test_signals_on_a_track_as_wide_as_the_page_are_one_figure():
    posts = (100, 300, 480)
    (figure,) = drawn([(30, 300, 570, 300), *((x, 300, x, 260) for x in posts)], circles=[(x, 252) for x in posts])
    assert figure.picture


@pytest.mark.parametrize("top", [280, 300])
def test_a_table_without_a_frame_stays_a_table(top):
    blocks = drawn([*TRACK, (250, top, 250, 350), (380, top, 380, 350)], CELLS)
    assert not any(block.picture for block in blocks)
    assert blocks[-1].table
    assert blocks[-1].text.count("Down") == 3
