import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.pdf.grid import find_grids
from rulebook.provision import Box, Cell
from tests.ingest.pdf.sheets import png, read, ruled, sheet, texts, write

HEADING = ["No.", "Lamp", "Place"]


def rows_of(block):
    return [[cell.text for cell in row] for row in block.table.rows()]


def test_cells_keep_their_spans():
    document, page = sheet()
    write(page, 190, "The lamps are these:")
    ruled(page, 200, [["No.", "Lamp", None], ["^", "Day", "Night"], ["1", "None", "Red"]])
    write(page, 290, "They shall be clean.")
    before, block, after = read(document).blocks
    assert (before.table, after.table, block.table.header_rows) == (None, None, 2)
    assert block.table.cells[:3] == (Cell("No.", 0, 0, 2, 1), Cell("Lamp", 0, 1, 1, 2), Cell("Day", 1, 1))


def as_boxes(page):
    for x, y in ((72, 200), (200, 200), (72, 222), (200, 222)):
        page.draw_rect((x, y, x + 128, y + 22))


def as_bars(page):
    for step in range(3):
        page.draw_rect((72, 200 + 22 * step, 328, 200.5 + 22 * step), color=None, fill=(0, 0, 0))
        page.draw_rect((72 + 128 * step, 200, 72.5 + 128 * step, 244), color=None, fill=(0, 0, 0))


def as_one_path(page):
    shape = page.new_shape()
    for step in range(3):
        shape.draw_line((72, 200 + 22 * step), (328, 200 + 22 * step))
        shape.draw_line((72 + 128 * step, 200), (72 + 128 * step, 244))
    shape.finish(closePath=False)
    shape.commit()


def as_shaded_boxes(page):
    for x, y in ((72, 200), (200, 200), (72, 222), (200, 222)):
        page.draw_rect((x, y, x + 128, y + 22), fill=(0.9, 0.9, 0.9))


def as_open_sides(page):
    page.draw_line((200, 200), (200, 244))
    for y in (200, 222, 244):
        page.draw_line((72, y), (328, y))


def as_level_lines_only(page):
    for y in (200, 222, 244):
        page.draw_line((72, y), (328, y))


@pytest.mark.parametrize("rule", [as_boxes, as_bars, as_one_path, as_shaded_boxes, as_open_sides, as_level_lines_only])
def test_rulings_however_they_are_drawn(rule):
    document, page = sheet()
    rule(page)
    for x, y, text in ((76, 215, "Lamp"), (204, 215, "Use"), (76, 237, "Red"), (204, 237, "Halt")):
        write(page, y, text, x)
    (block,) = read(document).blocks
    assert rows_of(block) == [["Lamp", "Use"], ["Red", "Halt"]]


def test_aligned_columns_without_rulings_are_a_table():
    document, page = sheet()
    rows = [HEADING, ["1", "Red", "Van"], ["2", "Green", "Engine"], ["3", "White", "Gate"]]
    write(page, 180, "The lamps are these:")
    for index, row in enumerate(rows):
        for x, text in zip((72, 150, 330), row, strict=True):
            write(page, 200 + 14 * index, text, x)
    assert rows_of(read(document).blocks[1]) == rows


def test_one_run_of_text_is_cut_at_a_ruling():
    document, page = sheet()
    ruled(page, 200, [["", ""]], xs=(72, 103, 200))
    write(page, 215, "Lamp  Flag", 73)
    assert rows_of(read(document).blocks[0]) == [["Lamp", "Flag"]]


@pytest.mark.parametrize(
    ("overleaf", "expected"),
    [
        ([HEADING, ["2", "Green", "Van"]], [["1", "Red", "At the end of"], ["2", "Green", "Van"]]),
        ([["2", "Green", "Van"]], [["1", "Red", "At the end of"], ["2", "Green", "Van"]]),
        ([HEADING, ["", "", "the train"]], [["1", "Red", "At the end of the train"]]),
        ([["", "Green", "Van"]], [["1", "Red", "At the end of"], ["", "Green", "Van"]]),
    ],
)
def test_a_table_is_joined_over_pages(overleaf, expected):
    document, page = sheet()
    ruled(page, 700, [HEADING, ["1", "Red", "At the end of"]])
    ruled(document.new_page(), 70, overleaf, xs=(44, 122, 302, 492))
    result = read(document)
    (block,) = result.blocks
    assert rows_of(block) == [HEADING, *expected]
    assert [box.page for box in block.origin.boxes] == [1, 2]
    assert [line.reason for line in result.set_aside] == ["repeated-heading"] * (overleaf[0] == HEADING)


def test_a_table_with_other_columns_is_another_table():
    document, page = sheet()
    ruled(page, 700, [HEADING, ["1", "Red", "Van"]])
    ruled(document.new_page(), 70, [["Flag", "Use"], ["Green", "Start"]], xs=(72, 250, 520))
    assert len(read(document).blocks) == 2


def test_a_frame_is_no_table():
    document, page = sheet()
    page.draw_rect((60, 150, 530, 400))
    write(page, 200, "S.R.7.01.1. The lamps are these:")
    ruled(page, 356, [HEADING, ["1", "Red", "Van"]], xs=(60, 150, 330, 530))
    rule, table = read(document).blocks
    assert (rule.text, rule.table) == ("S.R.7.01.1. The lamps are these:", None)
    assert rows_of(table) == [HEADING, ["1", "Red", "Van"]]


def test_rules_laid_out_in_a_table_stay_text():
    document, page = sheet()
    ruled(
        page,
        200,
        [["S.R.7.01.1", "The porter shall trim the lamp."], ["S.R.7.01.2", "He shall fill it."]],
        (72, 150, 520),
    )
    assert texts(document) == ["S.R.7.01.1 The porter shall trim the lamp.", "S.R.7.01.2 He shall fill it."]


def test_pictures_in_a_row_are_one_figure_with_its_captions_and_a_table_under_it():
    document, page = sheet()
    columns = [("Lit", "Halt", "Stand and", "wait here"), ("Dark", "Go", "Run on to", "the next post")]
    write(page, 330, "Aspect:")
    for x, (caption, aspect, *_) in zip((200, 360), columns, strict=True):
        write(page, 195, caption, x + 15)
        page.insert_image((x, 200, x + 70, 305), stream=png())
        write(page, 330, aspect, x)
    write(page, 355, "Meaning:")
    for x, (*_, first, second) in zip((200, 360), columns, strict=True):
        write(page, 355, first, x)
        write(page, 368, second, x)
    result = read(document)
    figure, table = result.blocks
    assert figure.text == "Lit Dark"
    assert result.pictures[figure.picture].data.startswith(b"\x89PNG")
    assert rows_of(table) == [["Aspect:", "Halt", "Go"], ["Meaning:", "Stand and wait here", "Run on to the next post"]]


def test_a_drawing_is_a_figure_with_its_labels():
    document, page = sheet()
    write(page, 170, "The board is shown below:")
    page.draw_line((100, 300), (400, 300))
    page.draw_line((200, 300), (200, 230))
    page.draw_circle((200, 220), 10)
    page.draw_line((250, 300), (300, 260))
    write(page, 290, "400 m", 320)
    write(page, 340, "(2) It shall be lit.")
    blocks = read(document).blocks
    assert [(block.text, bool(block.picture)) for block in blocks] == [
        ("The board is shown below:", False),
        ("400 m", True),
        ("(2) It shall be lit.", False),
    ]


def test_a_track_drawn_in_straight_lines_and_boxes_is_a_figure():
    document, page = sheet()
    page.draw_line((100, 300), (400, 300))
    for x in (150, 350):
        page.draw_line((x, 300), (x, 250))
        page.draw_rect((x, 250, x + 25, 258), fill=(1, 0, 0))
    assert [bool(block.picture) for block in read(document).blocks] == [True]


def test_a_picture_behind_text_swallows_none_of_it():
    document, page = sheet()
    page.insert_image((72, 150, 520, 400), stream=png("yellow"), keep_proportion=False)
    lines = [
        "(a) by day,",
        "the porter shall carry the lamp along the whole of the platform, and",
        "he shall then carry it all the way back again without any delay",
    ]
    for index, text in enumerate(lines):
        write(page, 200 + 14 * index, text)
    assert [block.text for block in read(document).blocks if not block.picture] == lines


places = st.integers(0, 12).map(lambda step: step * 20.0)


@given(st.lists(st.tuples(st.booleans(), places, places, places), max_size=25))
def test_the_cells_of_any_rulings_tile_their_grid(lines):
    rulings = [
        Box(1, min(a, b), at, max(a, b), at) if flat else Box(1, at, min(a, b), at, max(a, b))
        for flat, at, a, b in lines
    ]
    for grid in find_grids(rulings):
        size = (len(grid.xs) - 1) * (len(grid.ys) - 1)
        assert sum(cell.row_span * cell.column_span for cell in grid.cells) == len(grid.places) == size


def test_clauses_between_two_tables_are_in_neither():
    document, page = sheet()
    ruled(page, 100, [HEADING, ["1", "Red", "Van"]])
    for y, marker, text in ((170, "(2)", "Flags:"), (190, "(a)", "by day")):
        write(page, y, marker, 100)
        write(page, y, text, 140)
    ruled(page, 210, [HEADING, ["2", "Green", "Engine"]])
    assert texts(document)[1:3] == ["(2) Flags:", "(a) by day"]


def test_signals_of_different_heights_on_one_line_are_one_figure():
    document, page = sheet()
    page.draw_line((120, 320), (450, 320))
    for x, top, name in ((180, 215, "Halt"), (290, 230, "Slow"), (400, 220, "Go")):
        page.draw_circle((x, top), 12)
        page.draw_rect((x - 3, top + 12, x + 3, 320), fill=(0, 0, 0))
        write(page, 305, name, x + 8)
    assert [(block.text, bool(block.picture)) for block in read(document).blocks] == [("Halt Slow Go", True)]


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        (("Side", "2 cups", "Van"), [["Tail", "1 cup", "Rear"], ["Side", "2 cups", "Van"]]),
        (("", "2 cups", "Van"), [["Tail", "1 cup\n2 cups", "Rear\nVan"]]),
    ],
)
def test_rows_with_no_ruling_between_them_are_parted(second, expected):
    document, page = sheet()
    ruled(page, 200, [HEADING, ["Tail", "1 cup", "Rear"]], height=50)
    for x, text in zip((76, 154, 334), second, strict=True):
        write(page, 290, text, x)
    assert rows_of(read(document).blocks[0])[1:] == expected
