"""The Word edition, and reading it back, as it stands and after editing."""

from copy import deepcopy
from io import BytesIO

import docx
import pytest
from docx.oxml.ns import qn
from docx.text.paragraph import Paragraph

from ingest.book import read_edition
from rulebook.edition import Source
from tests.gsr.editions.invented import TREE


@pytest.fixture
def document(written):
    return docx.Document(BytesIO(written(".docx")))


def paragraph_with(document, words):
    return [paragraph for paragraph in document.paragraphs if words in paragraph.text][-1]


def read_back(document):
    file = BytesIO()
    document.save(file)
    return read_edition([Source("ferry.docx", file.getvalue())], "FERRY")[0]


def substance(tree):
    return {one.citation: (one.kind, one.title, one.text, one.table, one.picture) for one in tree.walk()}


@pytest.mark.parametrize(
    ("words", "style"),
    [
        ("FERRY LINES", "Chapter"),
        ("Approach to the ramp", "GR Heading"),
        ("At every ferry berth", "GR Text 0"),
        ("(1)\t(a)\ta train", "GR Item 2"),
        ("a swell", "GR Proviso 2"),
        ("carries a lantern", "SR Heading"),
        ("leading wheels", "SR Item 1"),
        ("casts off", "SR Paragraph 1"),
        ("deck locker", "SR Note 1"),
        ("The purser", "Appendix Item 2"),
        ("The former SR", "Edition Notice"),
    ],
)
def test_each_level_has_its_style(document, words, style):
    assert paragraph_with(document, words).style.name == style


def test_tables_and_pictures_are_real(document):
    table = document.tables[-1]
    assert table.cell(0, 1).text == table.cell(0, 2).text == "Gauge readings"
    assert table.cell(1, 0).text == table.cell(2, 0).text == "Spring"
    assert [row._tr.find(f".//{qn('w:tblHeader')}") is not None for row in table.rows] == [True, False, False]
    assert len(document.inline_shapes) == 1


def test_every_link_has_its_bookmark(document):
    body = document.element.body
    anchors = {link.get(qn("w:anchor")) for link in body.iter(qn("w:hyperlink"))}
    assert len(anchors) == 7
    assert anchors == {mark.get(qn("w:name")) for mark in body.iter(qn("w:bookmarkStart"))}


def test_it_reads_back_as_the_same_book(document):
    edition = read_back(document)
    assert list(substance(edition.tree).items()) == list(substance(TREE).items())
    assert edition.corrected_to == 5


def test_an_amendment_comes_back_as_a_history_note(document):
    amended = next(one for one in read_back(document).tree.walk() if one.citation == "SR 2.01.1")
    assert [(note.slip, note.item) for note in amended.history] == [(5, "2")]


@pytest.mark.parametrize(
    ("after", "style", "typed", "citation", "text"),
    [
        ("trailing wheels", None, "(iii)\tat its axle,", "SR 2.01.2(iii)", "at its axle,"),
        ("trailing wheels", None, "(iii) at its axle,", "SR 2.01.2(iii)", "at its axle,"),
        ("trailing wheels", "Normal", "(iii) at its axle,", "SR 2.01.2(iii)", "at its axle,"),
        ("trailing wheels", "SR Item 2", "(a)\tby hand,", "SR 2.01.2(ii)(a)", "by hand,"),
        ("trailing wheels", None, "and firmly,", "SR 2.01.2(ii)", "at its trailing wheels,\nand firmly,"),
        ("deck locker", None, "S.R. 2.01.3. Ropes are coiled.", "SR 2.01.3", "Ropes are coiled."),
        ("deck locker", "SR Heading", "2.01.2.2\tRopes are coiled.", "SR 2.01.2.2", "Ropes are coiled."),
        ("painted white", "Normal", "SR 2.02.6 Ropes are coiled.", "SR 2.02.6", "Ropes are coiled."),
        ("painted white", "Normal", "Note: Twice a year.", "SR 2.02.5 Note", "Twice a year."),
        ("painted white", None, "So is its post.", "SR 2.02.5", "The gauge is painted white.\nSo is its post."),
        ("painted white", "SR Text 0", "SR 2.01.1 applies.", "SR 2.02.5",
         "The gauge is painted white.\nSR 2.01.1 applies."),
        ("The purser", None, "1.2.1\tIn ink.", "Appendix I para 1.2.1", "In ink."),
    ],
)  # fmt: skip
def test_a_typed_paragraph_finds_its_place_and_disturbs_no_other(document, after, style, typed, citation, text):
    before = paragraph_with(document, after)
    before._p.addnext(deepcopy(before._p))
    added = Paragraph(before._p.getnext(), before._parent)
    added.text, added.style = typed, style or before.style
    found, original = substance(read_back(document).tree), substance(TREE)
    assert found.pop(citation)[2] == text
    original.pop(citation, None)
    assert found == original
