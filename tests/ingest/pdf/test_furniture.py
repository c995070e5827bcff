import pymupdf
import pytest

from tests.ingest.pdf.sheets import NAMES, body, book, png, read, sheet, texts, write


def head(page, index):
    write(page, 45, "Toy Railway Rule Book")
    write(page, 45, "Chapter VII - Polishing", 400)


def slanted(page, index):
    write(page, 500, "SPECIMEN COPY", 150, 48, morph=(pymupdf.Point(150, 500), pymupdf.Matrix(45)))


FURNITURE = {
    "head": (head, "running-head"),
    "head that names its rule": (lambda p, i: write(p, 45, f"Rule 7.0{i + 1} of the toy line"), "running-head"),
    "heads that alternate": (lambda p, i: write(p, 45, ("Toy Railway", "Polishing")[i % 2]), "running-head"),
    "foot": (lambda p, i: write(p, 810, "For the use of staff only"), "running-head"),
    "replacement": (lambda p, i: i == 2 and write(p, 40, "Replacement page 3 for AS 4", 300), "replacement-page"),
    "blank": (lambda p, i: i == 2 and write(p, 400, "SPACE INTENTIONALLY LEFT BLANK", 200), "left-blank"),
    "blank alone": (lambda p, i: i == 2 and write(p, 400, "BLANK", 270), "left-blank"),
    "continued": (lambda p, i: i == 1 and write(p, 600, "Contd. on page 2A", 400), "continued"),
    "slanting watermark": (slanted, "watermark"),
    "grey watermark": (lambda p, i: write(p, 125, "DRAFT", 200, 60, color=(0.8, 0.8, 0.8)), "watermark"),
    "faint watermark": (lambda p, i: write(p, 125, "DRAFT", 200, 60, fill_opacity=0.2), "watermark"),
    "black watermark": (lambda p, i: write(p, 420, "OFFICE COPY", 150, 40), "watermark"),
    "small watermark": (lambda p, i: write(p, 420, "Not for sale", 250, 14, color=(0.8, 0.8, 0.8)), "watermark"),
    "stamp up the margin": (lambda p, i: write(p, 500, "Downloaded from the staff portal", 25, rotate=90), "watermark"),
}


@pytest.mark.parametrize(("furnish", "reason"), FURNITURE.values(), ids=FURNITURE)
def test_furniture_is_set_aside(furnish, reason):
    document = read(book(6, furnish))
    assert [block.text for block in document.blocks] == body(6)
    assert {line.reason for line in document.set_aside} == {reason}


@pytest.mark.parametrize(
    ("printed", "x", "y", "expected"),
    [
        ("4{}", 290, 800, "42"),
        ("4{}A", 290, 800, "42A"),
        ("14{}-B", 290, 800, "142-B"),
        ("9{} A", 290, 800, "92A"),
        ("- 4{} -", 290, 800, "42"),
        ("Page {} of 9", 460, 800, "2"),
        ("4{}", 510, 40, "42"),
        ("Toy Railway          4{}", 72, 40, "42"),
        ("Toy Railway Rules - Page 4{}", 200, 810, "42"),
    ],
)
def test_page_numbers_give_the_printed_page(printed, x, y, expected):
    document = read(book(5, lambda page, index: write(page, y, printed.format(index), x)))
    assert [block.text for block in document.blocks] == body()
    assert document.blocks[6].origin.printed_page == expected


TEXT = {
    "a chapter to a page": lambda index: f"CHAPTER {index + 1}",
    "rules that differ in number only": lambda index: f"8.0{index + 1}. Deleted",
    "the same clause": lambda index: "(a) by day",
    "the same end of a sentence": lambda index: "to the signaller.",
    "a subsidiary rule": lambda index: f"SR 7.0{index + 1} Deleted",
}


@pytest.mark.parametrize("line", TEXT.values(), ids=TEXT)
def test_text_at_the_top_of_every_page_is_kept(line):
    assert read(book(6, lambda page, index: write(page, 70, line(index)))).set_aside == []


def test_a_title_that_says_what_its_head_does_is_kept():
    def furnish(page, index):
        write(page, 40, "CHAPTER VII", 250)
        if index == 0:
            write(page, 66, "CHAPTER VII", 250)

    assert texts(book(5, furnish)) == ["CHAPTER VII", *body()]


def test_a_chapter_of_one_page_loses_its_own_head():
    document = book(12, lambda page, index: write(page, 45, "Polishing" if index else "Sweeping"))
    assert texts(document) == body(12)


def test_a_file_of_one_page_loses_head_and_number():
    def furnish(page, index):
        write(page, 45, "G&SR 2031")
        write(page, 45, "Chapter VII", 440)
        write(page, 800, "88", 290)

    assert texts(book(1, furnish)) == body(1)


def test_a_sentence_may_end_with_the_word_blank():
    document, page = sheet()
    write(page, 200, "The last column of the register shall be")
    write(page, 213, "left blank.")
    assert texts(document)[-1] == "left blank."


def test_a_number_pasted_over_another_is_the_printed_page():
    def furnish(page, index):
        write(page, 800, str(index + 10), 290)
        page.draw_rect((280, 785, 320, 805), color=None, fill=(1, 1, 1))
        write(page, 801, str(index + 20), 291)

    document = read(book(3, furnish))
    assert [block.origin.printed_page for block in document.blocks[::3]] == ["20", "21", "22"]
    assert [line.text for line in document.set_aside if line.reason == "covered"] == ["10", "11", "12"]


def test_a_crest_on_every_page_is_no_figure():
    document = read(book(len(NAMES), lambda page, index: page.insert_image((200, 300, 400, 600), stream=png())))
    assert [block.text for block in document.blocks] == body(len(NAMES))


def test_a_picture_that_every_page_lists_and_one_draws_is_a_figure():
    document = book(5, lambda page, index: index == 0 and page.insert_image((200, 300, 260, 390), stream=png()))
    shared = document.xref_get_key(document[0].xref, "Resources")[1]
    for page in document:
        document.xref_set_key(page.xref, "Resources", shared)
    assert [block.origin.page for block in read(document).blocks if block.picture] == [1]


def test_words_that_happen_to_end_several_pages_are_kept():
    document = book(9, lambda page, index: index < 3 and write(page, 740 + 7 * index, "Meaning: Halt"))
    assert read(document).set_aside == []


def test_what_unnumbered_forms_have_in_common_is_kept():
    def furnish(page, index):
        write(page, 800, str(index + 1) if index < 3 else "Signature of the porter", 290)

    assert texts(book(8, furnish)).count("Signature of the porter") == 5
