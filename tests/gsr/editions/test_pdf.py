import pymupdf
import pytest

from gsr.editions.pdf.edition import write
from ingest.book import read_edition
from ingest.pdf.layer import EDITOR_COLOUR
from rulebook.edition import Source
from rulebook.errors import Refusal
from tests.gsr.editions.invented import (
    TREE,
    book,
    gr,
    item,
    publication,
    sr,
    table,
    text_of,
    unspaced,
    words_by_citation,
)


@pytest.fixture(scope="module")
def pdf(written):
    return pymupdf.open(stream=written(".pdf"))


def spans(*pages):
    return [
        span
        for page in pages
        for block in page.get_text("dict")["blocks"]
        for line in block.get("lines", ())
        for span in line["spans"]
    ]


def span_with(pdf, words):
    return [span for span in spans(*pdf) if words in span["text"]][-1]


def pages_of(*rules, **more):
    """The pages of the rules, without the front matter."""
    document = pymupdf.open(stream=write(publication(book(*rules), **more)))
    return [page for page in document if page.get_label().isdigit()]


def test_bookmarks_follow_the_tree(pdf):
    assert [(level, title) for level, title, _ in pdf.get_toc()][-6:] == [
        (1, "Chapter II FERRY LINES"),
        (2, "A. Boarding"),
        (3, "2.01. Approach to the ramp"),
        (3, "2.02. Tides"),
        (1, "Appendix I FERRY FORMS"),
        (2, "Annexure II TIDE BOOK"),
    ]


def test_the_contents_give_the_printed_page(pdf):
    contents = next(page.get_text() for page in pdf if page.get_text().startswith("Contents"))
    appendix = next(page for page in pdf if "APPENDIX I" in page.get_text())
    assert f"FERRYFORMS{appendix.get_label()}" in unspaced(contents)


def test_general_rules_are_bold_and_subsidiary_rules_light(pdf):
    assert span_with(pdf, "deck shall be level")["font"].endswith("Bold")
    assert span_with(pdf, "carries a lantern")["font"].endswith("Regular")


def test_an_amendment_has_a_bar_and_its_item_beside_it(pdf):
    words, mark = span_with(pdf, "carries a lantern"), span_with(pdf, "AS 5 item 2")
    page = next(page for page in pdf if "carries a lantern" in page.get_text())
    middle = (words["bbox"][1] + words["bbox"][3]) / 2
    bars = [path["rect"] for path in page.get_drawings() if path["rect"].y0 < middle < path["rect"].y1]
    assert len(bars) == 1
    assert words["bbox"][2] < bars[0].x0 < mark["bbox"][0]
    assert abs(mark["bbox"][1] - words["bbox"][1]) < 6
    assert mark["color"] == EDITOR_COLOUR


def test_text_from_a_scan_is_marked(pdf):
    assert span_with(pdf, "read by OCR")["color"] == EDITOR_COLOUR


def test_a_reference_leads_to_its_rule(pdf):
    page = next(page for page in pdf if "dipped twice" in page.get_text())
    (link,) = page.get_links()
    assert "SR 2.01.1" in page.get_textbox(link["from"])
    assert "carries a lantern" in pdf[link["page"]].get_text()


def test_a_long_table_repeats_its_heading_under_a_running_head():
    rows = [["Berth", "Depth"], *([f"Berth {n}", f"{n} fathoms"] for n in range(70))]
    first, second, *_ = pages_of(gr("2.01", "Berths", "As shown:", table(*rows)), gr("2.02", "Tides", "Mind them."))
    assert "Depth" in first.get_text()
    assert unspaced(second.get_text()).startswith("ChapterII·FERRYLINES2.01–2.02BerthDepth")


def test_every_page_of_a_draft_says_so_and_none_is_to_be_signed(pdf):
    draft = pymupdf.open(stream=write(publication(draft=True)))
    assert all("DRAFT" in page.get_text() for page in draft)
    assert "Signature" in pdf[0].get_text()
    assert "Signature" not in draft[0].get_text()
    assert not any("DRAFT" in page.get_text() for page in pdf)


@pytest.mark.parametrize(
    "provision",
    [
        sr("2.01.1", "Name" + "_" * 300 + "end"),
        table(["x" * 200, "y" * 200]),
        table([f"Column{n}" for n in range(30)], ["z"] * 30),
        table(["Heading"], ["\n".join(["line"] * 150) + "\nend"]),
        table(["No.", "Heading"], ["1", "word " * 3000]),
        table(["word " * 130, *["z"] * 24]),
    ],
    ids=[
        "long blank",
        "long words in cells",
        "thirty columns",
        "many lines in a cell",
        "many words in a cell",
        "a narrow cell",
    ],
)
def test_nothing_leaves_the_page(provision):
    rule_text = [
        span for span in spans(*pages_of(gr("2.01", "Forms", "", provision))) if span["color"] != EDITOR_COLOUR
    ]
    assert max(span["bbox"][2] for span in rule_text) < 515
    assert max(span["bbox"][3] for span in rule_text) < 780
    printed = unspaced("".join(span["text"] for span in rule_text))
    assert all(printed.count(letter) >= provision.text.count(letter) for letter in set(unspaced(provision.text)))


def test_hindi_is_set_in_a_font_that_can_join_it():
    (page,) = pages_of(gr("2.01", "Names", "घाट पर रुकना"))
    assert "घाट" in page.get_text()
    assert not span_with([page], "घाट")["font"].startswith(("NewCM", "Libertinus"))


def test_a_character_that_no_font_has_is_refused_by_name_and_place():
    with pytest.raises(Refusal, match=r"no font on this computer can print U\+0378 in SR 2\.01\.1"):
        write(publication(book(gr("2.01", "Signs", "", sr("2.01.1", "Show \u0378 twice.")))))


def test_a_symbol_fonts_private_code_is_not_printed_as_some_other_sign():
    assert "[U+E0B7]" in text_of(write(publication(book(gr("2.01", "Signs", "Show \ue0b7 twice.")))), ".pdf")


def test_the_same_edition_gives_the_same_bytes(written):
    assert write(publication()) == written(".pdf")


def read_back(data):
    return read_edition([Source("ferry.pdf", data)], "FERRY")[0]


def test_it_reads_back_without_its_front_matter_and_marks(written):
    edition = read_back(written(".pdf"))
    assert list(words_by_citation(edition.tree)) == list(words_by_citation(TREE))
    # Not the appendix: in print, words that close para 1.2 and para 1 cannot be told from words that follow them.
    assert words_by_citation(edition.tree.children[0]) == words_by_citation(TREE.children[0])
    assert edition.corrected_to == 5


def test_a_second_list_that_is_flush_with_the_first_reads_back_beside_it():
    first = item("i", "Ropes are coiled."), item("ii", "The purser does as follows:")
    tree = book(gr("2.01", "Ramps", "", sr("2.01.1", "Thus:", *first, item("1", "Count."), item("2", "Sign."))))
    assert words_by_citation(read_back(write(publication(tree))).tree) == words_by_citation(tree)
