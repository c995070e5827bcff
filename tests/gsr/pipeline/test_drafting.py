"""gsr draft, from a published Word file to the amended book. The books and the edits are invented."""

import shutil
from random import Random

import docx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from gsr.sample.large import TINY, InventedBook
from tests.books import BOOK, MISQUOTED, SLOWER, as_json, gsr, refused, rows, slip, text_of
from tests.gsr.pipeline.word_editing import EDITS, WordEditor

DAY = "2024-03-01"


def published(db, *options, tracked=False):
    gsr("publish", db, "-o", db.with_name("edition.docx"), *options)
    return WordEditor(db.with_name("edition.docx"), tracked)


def command(db, edited, number=5, day=DAY):
    path = edited.save(db.with_name("edited.docx")) if isinstance(edited, WordEditor) else edited
    return "draft", db, path, "--number", number, "--date", day, "-o", db.with_name("slip.docx")


def markdown(db, *replacements):
    text = BOOK
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    db.with_name("edited.md").write_text(text, encoding="utf-8")
    return db.with_name("edited.md")


def slower(editor, old="10 kmph", new="8 kmph"):
    editor.replace(editor.find(old), old, new)
    return editor


def statuses(db):
    (report,) = as_json("amend", db, db.with_name("slip.docx"))["slips"]
    return {item["status"] for item in report["items"]}


@pytest.fixture(scope="module")
def invented(tmp_path_factory):
    folder = tmp_path_factory.mktemp("invented")
    for seed in range(2):
        (folder / "book.md").write_text(InventedBook(TINY, seed).markdown, encoding="utf-8")
        gsr("build", folder / f"{seed}.db", folder / "book.md", "--book", "DEMO", "--corrected-to", "4")
    return folder


@settings(max_examples=8)
@given(book=st.integers(0, 1), edits=st.lists(st.sampled_from(EDITS), min_size=3, max_size=8),
       seed=st.integers(), tracked=st.booleans())  # fmt: skip
def test_amending_with_the_drafted_slip_gives_the_edited_book(invented, book, edits, seed, tracked):
    db = shutil.copy(invented / f"{book}.db", invented / "edited.db")
    editor, random = published(db, tracked=tracked), Random(seed)
    unedited = editor.words()
    for edit in edits:
        edit(editor, random)
    assume(editor.words() != unedited)
    gsr(*command(db, editor))
    assert statuses(db) == {"applied"}
    assert published(db).words() == editor.words()


def test_the_slip_is_in_the_railways_form_and_the_database_is_unchanged(db):
    before = db.read_bytes()
    said = gsr(*command(db, slower(published(db, tracked=True)))).stdout
    assert "substitute SR 2.01.1" in said
    assert db.read_bytes() == before
    document = docx.Document(db.with_name("slip.docx"))
    lines = [paragraph.text for paragraph in document.paragraphs]
    assert lines[:2] == ["NORTH CENTRAL RAILWAY", "Amendment Slip No. 5 dated 01.03.2024"]
    assert any(line.startswith("Signature") for line in lines)
    head, row = document.tables[0].rows
    assert [cell.text for cell in head.cells] == ["Item no.", "Rule no.", "Existing", "Amended"]
    assert row.cells[2].text == "S.R. 2.01.1. The speed on the ramp shall not exceed 10 kmph."
    assert [run.text for run in row.cells[2].paragraphs[0].runs if run.font.strike] == ["10"]
    assert [run.text for run in row.cells[3].paragraphs[0].runs if run.bold] == ["8"]


@pytest.mark.parametrize("chapter", ["I", "II"])
def test_one_chapter_leaves_the_others_alone(db, chapter):
    editor = slower(published(db, "--chapter", chapter), *(("river", "canal") if chapter == "I" else ()))
    drafted = as_json(*command(db, editor))
    assert (len(drafted["items"]), drafted["warnings"]) == (1, [])


def test_it_warns_of_each_reference_that_it_would_break(db):
    edited = markdown(db, ("S.R.2.01.1. The speed on the ramp shall not exceed 10 kmph.\n", ""),
                      ("S.R.2.01.3.", "S.R.2.01.5."), ("S.R.2.01.2.", "S.R.2.01.4."))  # fmt: skip
    warnings = as_json(*command(db, edited))["warnings"]
    assert [warning for warning in warnings if "cites" in warning] == [
        "SR 2.02.1 still cites SR 2.01.1, which item 1 deleted.",
        "SR 2.02.1 still cites SR 2.01.2, which item 2 renumbered as SR 2.01.4.",
    ]


def test_it_warns_of_a_whole_rule_that_goes(db):
    edited = markdown(db, (BOOK[BOOK.index("**2.02.") :], ""))
    assert as_json(*command(db, edited))["warnings"] == ["Item 1 deletes GR 2.02, with all that is under it."]


def test_a_new_picture_reaches_the_book(db):
    editor = published(db)
    editor.add_picture(editor.find("torn"), 90)
    gsr(*command(db, editor))
    assert statuses(db) == {"applied"}
    assert rows(db, "select citation from provisions where kind = 'figure'") == [("SR 2.01.3 figure 1",)]


def test_the_first_label_of_a_shifted_list_keeps_its_style(db):
    gsr(*command(db, markdown(db, ("(b) at its", "3. at its"), ("(a) at its", "1. with care,\n\n2. at its"))))
    assert statuses(db) == {"applied"}
    assert rows(db, "select label from provisions where citation = 'SR 2.01.2(1)'") == [("1.",)]


def test_it_warns_of_a_gap_and_of_held_items(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.01.2024", MISQUOTED))
    warnings = " ".join(as_json(*command(db, slower(published(db, "--draft")), number=7))["warnings"])
    assert "lacks AS 6" in warnings
    assert "held: AS 5 item 1" in warnings


@pytest.mark.parametrize(
    ("edit", "number", "message"),
    [
        (lambda editor: editor, 5, "has the same words and numbers"),
        (slower, 4, "holds AS 4 already. The next number is 5."),
        (lambda editor: editor.type(editor.find("torn"), "Edition Spacer", "Burn it."), 5, "“Burn it.” in a style"),
        (lambda editor: editor.find("1.01.").addprevious(editor.find("2.02.\t")), 5, "No slip was written"),
    ],
)
def test_refusals(db, edit, number, message):
    edit(editor := published(db))
    assert message in refused(*command(db, editor, number))
    assert not db.with_name("slip.docx").exists()


def test_a_copy_from_before_a_slip_is_refused_where_it_would_undo_it(db, tmp_path):
    whole, other_chapter = published(db), published(db, "--chapter", "I")
    gsr("amend", db, slip(tmp_path, 5, "01.01.2024", SLOWER))
    assert "published before AS 5 item 1 was applied" in refused(*command(db, slower(whole, "torn", "wet"), 6))
    assert len(as_json(*command(db, slower(other_chapter, "river", "canal"), 6))["items"]) == 1
    assert "undoes AS 5 item 1" in as_json(*command(db, markdown(db), 6))["warnings"][0]


def test_a_copy_from_after_the_date_is_refused(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.06.2024", SLOWER))
    assert "is corrected up to AS 5" in refused(*command(db, published(db), 6))


def test_one_file_can_be_edited_for_slip_after_slip(db):
    editor = published(db)
    for number, old, new in ((5, "10 kmph", "8 kmph"), (6, "torn", "wet")):
        assert len(as_json(*command(db, slower(editor, old, new), number))["items"]) == 1
        assert statuses(db) == {"applied"}
        db.with_name("slip.docx").unlink()
    assert text_of(db, "SR 2.01.3") == "A wet chock shall be thrown away."
