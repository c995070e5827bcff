"""All the rules here are invented."""

import io
import zipfile

import docx
import pytest

from ingest import limits
from ingest.blocks import STRUCK, UNSTRUCK
from ingest.docx.package import W
from ingest.word import read_word
from rulebook.edition import Source
from rulebook.errors import Refusal
from rulebook.provision import PICTURE, Cell
from tests.ingest.pdf.sheets import png


def word_file(body, **parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as file:
        for name, xml in {"document": f"<w:body>{body}</w:body>", **parts}.items():
            file.writestr(f"word/{name}.xml", f'<w:{name} xmlns:w="{W[1:-1]}">{xml}</w:{name}>')
    return Source("rules.docx", packed.getvalue())


def run(text, look=""):
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(runs, look=""):
    return f"<w:p><w:pPr>{look}</w:pPr>{runs}</w:p>"


def saved(document):
    packed = io.BytesIO()
    document.save(packed)
    return Source("rules.docx", packed.getvalue())


def texts(source, **options):
    return [block.text for block in read_word(source, **options).blocks]


DELETED = "<w:del><w:r><w:delText>twice </w:delText></w:r></w:del>"
MARKED = f"Ring {STRUCK}twice {UNSTRUCK}now"


@pytest.mark.parametrize(
    ("middle", "in_book", "in_slip"),
    [
        (DELETED, "Ring now", MARKED),
        (run("twice ", "<w:strike/>"), "Ring now", MARKED),
        (run("twice ", '<w:strike w:val="0"/>'), "Ring twice now", None),
        (f"<w:ins>{run('twice ')}</w:ins>", "Ring twice now", None),
        (run("twice ", "<w:vanish/>"), "Ring now", None),
        (f"<w:hyperlink><w:r><w:instrText>REF a</w:instrText></w:r>{run('it ')}</w:hyperlink>", "Ring it now", None),
        (run("45") + run("0 ", '<w:vertAlign w:val="superscript"/>'), "Ring 45° now", None),
        ('<w:r><w:sym w:font="Symbol" w:char="F0B1"/><w:tab/></w:r>', "Ring ±\tnow", None),
    ],
)
def test_runs(middle, in_book, in_slip):
    source = word_file(paragraph(run("Ring ") + middle + run("now")))
    assert (texts(source), texts(source, styles=True)) == ([in_book], [in_slip or in_book])


def test_what_is_left_out_is_accounted_for():
    document = read_word(word_file(paragraph(run("Ring ") + DELETED + run("hard", "<w:strike/>"))))
    assert [(line.reason, line.text) for line in document.set_aside] == [
        ("tracked-deletion", "twice"),
        ("struck", "hard"),
    ]
    assert [finding.name for finding in document.findings] == ["tracked-changes", "struck-words"]


def test_a_deleted_end_of_paragraph_joins_two():
    assert texts(word_file(paragraph(run("Ring "), "<w:rPr><w:del/></w:rPr>") + paragraph(run("now")))) == ["Ring now"]


def test_automatic_numbers_are_counted_out():
    forms = [("decimalZero", "7.%1."), ("decimal", "(%2)"), ("lowerLetter", "(%3)"), ("lowerRoman", "%4)")]
    levels = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{form}"/><w:lvlText w:val="{text}"/></w:lvl>'
        for depth, (form, text) in enumerate(forms)
    )
    numbering = (
        f'<w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
        '<w:num w:numId="2"><w:abstractNumId w:val="0"/>'
        '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="9"/></w:lvlOverride></w:num>'
    )
    listed = [(1, 0), (1, 1), (1, 2), (1, 2), (1, 3), (1, 1), (1, 2), (0, 0), (2, 0), (2, 0), (2, 1)]
    body = "".join(
        paragraph(run("x"), f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{of}"/></w:numPr>')
        for of, depth in listed
    )
    labels = [text.split("\t")[0] for text in texts(word_file(body, numbering=numbering))]
    assert labels == ["7.01.", "(1)", "(a)", "(b)", "i)", "(2)", "(a)", "x", "7.09.", "7.10.", "(1)"]


def test_styles_give_weight_headings_and_numbers():
    document = docx.Document()
    document.add_heading("CHAPTER VII")
    document.add_paragraph("Trim the wick.", "List Number")
    note = document.add_paragraph()
    note.add_run("Note:", "Strong")
    note.add_run(" gently")
    assert [(block.text, block.bold, block.heading) for block in read_word(saved(document)).blocks] == [
        ("CHAPTER VII", 11, True),
        ("1.\tTrim the wick.", 0, False),
        ("Note: gently", 5, False),
    ]


def test_merged_cells_and_pictures():
    document = docx.Document()
    table = document.add_table(3, 3)
    table.cell(0, 0).merge(table.cell(1, 0)).text = "No."
    table.cell(0, 1).merge(table.cell(0, 2)).text = "Lamp"
    table.cell(2, 2).paragraphs[0].add_run().add_picture(io.BytesIO(png()))
    result = read_word(saved(document))
    cells, figure = result.blocks
    assert cells.table.cells[:3] == (Cell("No.", 0, 0, 2, 1), Cell("Lamp", 0, 1, 1, 2), Cell("", 1, 1))
    assert result.pictures[figure.picture].data == png()
    assert read_word(saved(document), styles=True).blocks[0].table.cells[-1].text == PICTURE + figure.picture


@pytest.mark.parametrize(
    ("cells", "expected"),
    [(["7.01. Lamps."], ["7.01. Lamps."]), (["S.R.7.01", "Trim the wick."], ["S.R.7.01\tTrim the wick."])],
)
def test_a_table_that_only_lays_out_rules_is_text(cells, expected):
    row = "".join(f"<w:tc>{paragraph(run(text))}</w:tc>" for text in cells)
    blocks = read_word(word_file(f"<w:tbl><w:tr>{row}</w:tr></w:tbl>")).blocks
    assert [block.text for block in blocks if not block.table] == expected


def test_footnotes_and_text_boxes_follow_their_paragraph():
    box = f"<w:r><w:pict><w:txbxContent>{paragraph(run('Boxed'))}</w:txbxContent></w:pict></w:r>"
    body = paragraph(run("Ring") + box + '<w:r><w:footnoteReference w:id="2"/></w:r>')
    notes = f'<w:footnote w:id="2">{paragraph(run("Softly"))}</w:footnote>'
    assert texts(word_file(body, footnotes=notes)) == ["Ring", "Boxed", "Softly"]


def test_what_an_edition_adds_is_set_aside():
    styled = [("Edition Title", "Corrected up to AS 4"), ("toc 1", "7.01 Lamps 1"), ("GR Heading", "7.01 Lamps")]
    document = read_word(
        word_file("".join(paragraph(run(text), f'<w:pStyle w:val="{style}"/>') for style, text in styled))
    )
    assert [line.reason for line in document.set_aside] == ["front-matter", "contents"]
    assert [(block.text, block.style) for block in document.blocks] == [("7.01 Lamps", "GR Heading")]


def test_broken_markup_is_refused():
    with pytest.raises(Refusal, match=r"rules\.docx is cut short or damaged"):
        read_word(word_file("<w:p>"))


@pytest.mark.parametrize("limit", ["MAX_UNPACKED_BYTES", "MAX_WORD_XML_BYTES"])
def test_a_file_that_unpacks_too_far_is_refused(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, limits.MEGABYTE)
    with pytest.raises(Refusal, match="limit of 1 MB"):
        read_word(word_file(" " * 2 * limits.MEGABYTE))
