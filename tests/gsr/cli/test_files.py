"""Files as people have them give the same provisions as the clean file. Every word here is invented."""

import io

import docx
import pymupdf
import pytest
from PIL import Image, ImageDraw

from ingest.ocr import recognise
from tests.books import BOOK, BUILD, SLOWER, gsr, refused, rows, text_of
from tests.ingest.pdf.sheets import NAMES, write

PAGES = 6
HINDI = "स्टेशन मास्टर लालटेन को साफ रखेगा और उसे अपने स्थान पर टांगेगा ताकि अगला कर्मचारी उसे समय पर पा सके।"
PALE = (0.85, 0.85, 0.85)


def printed(indexes=range(PAGES), bold="font"):
    """Two pages to a chapter. Its second rule runs over the page in mid-sentence."""
    document = pymupdf.open()
    for index in indexes:
        page, name, chapter = document.new_page(), NAMES[index], index // 2 + 1
        lines = [(f"CHAPTER {'I' * chapter}", True), (f"CARE OF THE {name.upper()}", True)]
        if index % 2:
            lines = [("hang it where the next porter will find it without delay.", False)]
        number = f"{chapter}.0{index % 2 + 1}"
        lines += [
            (f"{number}. Cleaning the {name}.-", True),
            (f"(1) The porter shall polish the {name} before the first train of the day is due.", True),
            (f"(2) The Station Master shall see that the {name} is bright and fit for its work.", True),
            (f"S.R.{number}.1. A dented {name} shall be sent to the stores by the next train.", False),
            (f"S.R.{number}.2. When the day is over the porter shall take down the {name}", False),
            (
                "with both hands."
                if index % 2
                else "with both hands, and shall wipe it with a dry cloth, and then shall",
                False,
            ),
        ]
        for at, (text, heavy) in enumerate(lines):
            y = 300 + 20 * at
            page.draw_rect((70, y - 12, 525, y + 5), color=None, fill=(1, 1, 1))  # as Word shades a paragraph
            write(page, y, text, bold=heavy and bold == "font")
            if heavy and bold == "twice":
                write(page, y, text, x=72.3)
        write(page, 800, str(document.page_count), x=295)
    return document


def saved(folder, document, name="book.pdf", **options):
    document.save(folder / name, **options)
    return folder / name


def provisions(folder, *files):
    gsr("build", folder / "book.db", *files, *BUILD)
    return rows(folder / "book.db", "select citation, title, text from provisions order by position")


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clean")
    found = provisions(folder, saved(folder, printed()))
    assert len(found) == 3 + 5 * PAGES
    return found


def tint():
    image = Image.new("RGB", (600, 850), (250, 248, 235))
    ImageDraw.Draw(image).ellipse((60, 250, 540, 600), outline=(215, 215, 225), width=20)
    packed = io.BytesIO()
    image.save(packed, "PNG")
    return packed.getvalue()


def slanting(page, text, x, y, **options):
    page.insert_text((x, y), text, morph=(pymupdf.Point(x, y), pymupdf.Matrix(35)), **options)


def emblem(page):
    for radius in (150, 120):
        page.draw_circle((300, 370), radius, color=PALE, width=3)
    page.draw_line((180, 370), (420, 370), color=PALE, width=3)
    page.draw_line((300, 250), (300, 490), color=PALE, width=3)


MARKS = {
    "rotated": lambda page: page.set_rotation(90 * page.number % 360),
    "diagonal words": lambda page: slanting(page, "FOR OFFICIAL USE", 120, 520, fontsize=50, color=PALE),
    "tiled words": lambda page: [slanting(page, "Copy 7", x, 380, fill_opacity=0.2) for x in (90, 250, 410)],
    "level words": lambda page: write(page, 383, "SPECIMEN COPY ONLY", x=130, size=28, color=(1, 0, 0)),
    "stamp": lambda page: page.add_stamp_annot((150, 330, 450, 430), stamp=pymupdf.STAMP_Confidential),
    "emblem": emblem,
    "background": lambda page: page.insert_image(page.rect, stream=tint(), overlay=False),
}


@pytest.mark.parametrize("mark", MARKS)
def test_what_is_done_to_every_page_changes_nothing(tmp_path, clean, mark):
    document = printed()
    for page in document:
        MARKS[mark](page)
    assert provisions(tmp_path, saved(tmp_path, document)) == clean


@pytest.mark.parametrize("bold", ["twice", "absent"])
def test_bold_is_not_needed(tmp_path, clean, bold):
    assert provisions(tmp_path, saved(tmp_path, printed(bold=bold))) == clean


def test_a_picture_behind_the_text_of_a_short_file_is_no_figure(tmp_path, clean):
    document = printed([0, 1])
    for page in document:
        page.insert_image((180, 280, 380, 480), stream=tint(), overlay=False, keep_proportion=False)
    assert provisions(tmp_path, saved(tmp_path, document)) == clean[:11]


def test_a_pdf_that_restricts_copying_is_read(tmp_path, clean):
    locked = saved(tmp_path, printed(), encryption=pymupdf.PDF_ENCRYPT_AES_256, owner_pw="invented", permissions=0)
    assert provisions(tmp_path, locked) == clean


def test_pages_laid_on_their_side_are_read(tmp_path, clean):
    upright, document = printed(), pymupdf.open()
    for page in upright:
        sheet = document.new_page(width=842, height=595)
        sheet.show_pdf_page(sheet.rect, upright, page.number, rotate=90)
    assert provisions(tmp_path, saved(tmp_path, document)) == clean


def typed(*pages):
    document = pymupdf.open()
    for lines in pages:
        page = document.new_page()
        for at, line in enumerate(lines):
            write(page, 130 + 22 * at, line, bold=not at)
    return document


FRONT = [
    ["RIVER RAILWAY", "GENERAL AND SUBSIDIARY RULES", "2020"],
    ["PREFACE", "1. This edition replaces the last.", "2. Staff shall read with care the new", "S.R.2.01.1 on stores."],
    ["REGISTER OF AMENDMENT SLIPS", "1   03.02.2019   SR 1.01.1", "2   07.08.2019   SR 2.02.2"],
    ["CONTENTS", *(f"{n // 2 + 1}.0{n % 2 + 1}. Cleaning the {NAMES[n]} {'.' * 60} {n + 1}" for n in range(PAGES))],
]
INDEX = ["INDEX", *sorted(f"{NAMES[n].title()}, cleaning of, {n // 2 + 1}.0{n % 2 + 1}" for n in range(PAGES))]


def test_what_is_bound_in_is_not_taken_for_rules(tmp_path, clean):
    document = typed(*FRONT)
    document.insert_pdf(printed())
    document.insert_pdf(typed(INDEX))
    assert provisions(tmp_path, saved(tmp_path, document)) == clean


def test_a_folder_of_chapters_with_their_own_page_numbers(tmp_path, clean):
    folder = tmp_path / "G & SR 2020"
    folder.mkdir()
    parts = {"a": printed([4, 5]), "b": printed([0, 1]), "c": printed([2, 3]), "cover": typed(*FRONT[:3])}
    for name, document in {**parts, "contents": typed(FRONT[3]), "index": typed(INDEX)}.items():
        saved(folder, document, f"{name}.pdf")
    assert provisions(tmp_path, folder) == clean


@pytest.mark.parametrize("places", [range(PAGES), range(PAGES, 2 * PAGES), range(0, 2 * PAGES, 2)])
def test_hindi_pages_are_kept_apart_from_the_rules(tmp_path, clean, places):
    document, hindi = printed(), pymupdf.open()
    hindi.new_page().insert_htmlbox((72, 200, 523, 700), f"<p>1.01. {HINDI}</p><p>(1) {HINDI}</p><p>(2) {HINDI}</p>")
    for place in places:
        document.insert_pdf(hindi, start_at=place)
    found = provisions(tmp_path, saved(tmp_path, document))
    assert found[: len(clean)] == clean
    assert sum(text.count("लालटेन") for _, _, text in found[len(clean) :]) == 3 * PAGES


def test_a_rule_s_hindi_heading_is_no_part_of_the_chapter_s_title(tmp_path):
    text = "CHAPTER I\n\nLAMPS\n\n1.01. लालटेन की देखभाल\n\n1.01. Care of lamps.- The lamp shall be lit."
    (tmp_path / "book.txt").write_text(text, encoding="utf-8")
    found = provisions(tmp_path, tmp_path / "book.txt")
    assert [title for _, title, _ in found if title] == ["LAMPS", "Care of lamps"]
    assert "1.01. लालटेन की देखभाल" in [text for _, _, text in found]


def test_a_typed_page_on_a_tint_is_not_sent_to_ocr(tmp_path):
    document = typed(["1.01. Lamps.-", "The lamp shall be lit."])
    MARKS["background"](document[0])
    assert provisions(tmp_path, saved(tmp_path, document)) == [("GR 1.01", "Lamps", "The lamp shall be lit.")]
    assert rows(tmp_path / "book.db", "select ocr from provisions") == [(0,)]


def scanned(document):
    """Uncompressed, so that all the pictures are of one size."""
    scan = pymupdf.open()
    for page in document:
        sheet = scan.new_page()
        sheet.insert_image(sheet.rect, pixmap=page.get_pixmap(dpi=120, colorspace=pymupdf.csGRAY))
    return scan


def test_a_scanned_book_resumes_and_is_marked(tmp_path, monkeypatch):
    monkeypatch.setenv("GSR_CACHE", str(tmp_path / "cache"))
    pages = [[f"1.0{n + 1}. Care of the {NAMES[n]}.-", f"The porter shall polish the {NAMES[n]}."] for n in range(3)]
    book, read, really = saved(tmp_path, scanned(typed(*pages))), [], recognise.recognise

    def interrupted(*arguments):
        read.append(arguments)
        if len(read) == 3:
            raise KeyboardInterrupt
        return really(*arguments)

    monkeypatch.setattr(recognise, "recognise", interrupted)
    assert "Reading scanned pages" in gsr("build", tmp_path / "book.db", book, *BUILD, exits=(1, 130)).stderr
    assert not (tmp_path / "book.db").exists()
    assert [text for _, _, text in provisions(tmp_path, book)] == [text for _, text in pages]
    assert len(read) == 4
    assert rows(tmp_path / "book.db", "select distinct ocr from provisions") == [(1,)]


def test_hindi_on_a_scan_is_shown_as_unread_and_starts_no_rule(tmp_path, monkeypatch):
    monkeypatch.setenv("GSR_CACHE", str(tmp_path / "cache"))
    document = typed(["1.01. Lamps.-", "The lamp shall be lit.", "", "", "1.02. Flags.-", "The flag shall be dry."])
    document[0].insert_htmlbox((72, 165, 523, 200), "1.02. लालटेन की देखभाल करना")
    found = provisions(tmp_path, saved(tmp_path, scanned(document)))
    assert [(citation, text.split()[-1]) for citation, _, text in found] == [("GR 1.01", "\ufffd"), ("GR 1.02", "dry.")]
    assert ("unreadable-text",) in rows(tmp_path / "book.db", "select name from findings")


def test_a_track_diagram_on_a_scan_is_a_figure_and_no_table(tmp_path, monkeypatch):
    monkeypatch.setenv("GSR_CACHE", str(tmp_path / "cache"))
    document = typed(["1.01. Lamps.-", "The lamps shall stand beside the line as they are shown here."])
    for y in (300, 308):
        document[0].draw_line((100, y), (500, y))
    for x, name in ((160, "Home"), (300, "Starter"), (420, "Outer")):
        document[0].draw_rect((x, 255, x + 6, 300))
        document[0].draw_rect((x - 11, 195, x + 17, 255), fill=(0, 0, 0))
        write(document[0], 285, name, x + 16)
    assert provisions(tmp_path, saved(tmp_path, scanned(document)))[1:] == [
        ("GR 1.01 figure 1", "", "Home Starter Outer")
    ]


def test_a_word_book_typed_with_tabs_and_empty_lines(tmp_path, built):
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "G&SR 2020"
    *paragraphs, table = BOOK.strip().split("\n\n")
    for paragraph in paragraphs:
        words = paragraph.strip("#* ").replace(") ", ")\t", paragraph.lstrip("*").startswith("("))
        document.add_paragraph().add_run(words).bold = paragraph[0] in "#*"
        document.add_paragraph()
    cells = [line.strip("| ").split(" | ") for line in table.splitlines() if "--" not in line]
    for row, texts in zip(document.add_table(len(cells), 2).rows, cells, strict=True):
        row.cells[0].text, row.cells[1].text = texts
    wanted = rows(built / "ferry.db", "select citation, title, text from provisions order by position")
    document.save(tmp_path / "book.docx")
    assert provisions(tmp_path, tmp_path / "book.docx") == wanted


@pytest.mark.parametrize(
    ("mark", "speed"),
    [
        *((MARKS[name], 5) for name in ("diagonal words", "tiled words", "emblem", "background")),
        (lambda page: page.set_rotation(270), 5),
        (lambda page: slanting(page, "D R A F T", 150, 500, fontsize=70, color=PALE), 10),
    ],
)
def test_a_marked_slip_of_one_page_is_applied_unless_it_is_a_draft(db, tmp_path, mark, speed):
    wording = SLOWER.replace("“", '"').replace("”", '"')
    document = typed(["Amendment Slip No. 5, dated 01.02.2021 to the G&SR of NCR", f"1. {wording}"])
    mark(document[0])
    gsr("amend", db, saved(tmp_path, document, "as 5 & note.pdf"))
    assert text_of(db, "SR 2.01.1") == f"The speed on the ramp shall not exceed {speed} kmph."


def test_a_book_is_refused_as_a_slip(db, tmp_path):
    assert "book.pdf is not an amendment slip" in refused("amend", db, saved(tmp_path, printed()))
