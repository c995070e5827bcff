import shutil
import subprocess
import sys

import pytest

from tests.books import BOOK, BUILD, MISQUOTED, SLOWER, as_json, gsr, refused, rows, slip


@pytest.fixture(scope="module")
def amended(built, tmp_path_factory):
    folder = tmp_path_factory.mktemp("amended")
    db = shutil.copy(built / "ferry.db", folder)
    slip(folder, 5, "01.02.2021", SLOWER, "SR 2.01.3 is deleted.")
    slip(folder, 6, "01.02.2022", "SR 2.01.1 is renumbered as SR 2.01.4.")
    gsr("amend", db, *folder.glob("*.txt"), exits=(0,))
    return db


@pytest.mark.parametrize(
    ("typed", "as_of", "shown"),
    [
        ("sr2.01.4", None, ["5 kmph", "by AS 6 item 1", "corrected up to AS 6 of 2022-02-01"]),
        ("S.R. 2.01.1", "31.01.2021", ["10 kmph", "not today", "corrected up to AS 4"]),
        ("SR 2.01.1", "1st February, 2021", ["5 kmph", "by AS 5 item 1"]),
        ("SR 2.01.1", None, ["renumbered on 2022-02-01 by AS 6 item 1, and is now SR 2.01.4", "5 kmph"]),
        ("SR 2.01.4", "1-1-20", ["was numbered SR 2.01.1", "10 kmph"]),
        ("SR 2.01.3", None, ["deleted on 2021-02-01 by AS 5 item 2"]),
        ("rule 2.2", None, ["Tides", "SR 2.02.1", "Spring | Twice an hour"]),
        ("chapter 1", None, ["GR 1.01", "ferry line"]),
    ],
)
def test_show(amended, typed, as_of, shown):
    output = gsr("show", amended, typed, *(["--as-of", as_of] if as_of else [])).stdout
    assert [words for words in shown if words not in output] == []


def test_deleted_words_are_not_shown_as_in_force(amended):
    assert "torn" not in gsr("show", amended, "SR 2.01.3").stdout
    assert as_json("show", amended, "SR 2.01.3")["in_force"] is False


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("show", "SR 2.01.9"), "has no SR 2.01.9"),
        (("show", "the ramp"), "not a citation"),
        (("show", "2.01", "--as-of", "2019-12-31"), "earliest date for NCR is 2020-01-01"),
        (("show", "2.01", "--book", "WR"), "no book WR"),
        (("diff", "--from", "2022-01-01", "--to", "2021-01-01"), "later than"),
    ],
)
def test_refusals(amended, arguments, cause):
    assert cause in refused(arguments[0], amended, *arguments[1:])


def test_history_follows_renumbering(amended):
    history = as_json("history", amended, "SR 2.01.4")
    assert [(v["citation"], v["valid_from"], v["valid_to"], v["slip"]) for v in history["versions"]] == [
        ("SR 2.01.1", "2020-01-01", "2021-02-01", None),
        ("SR 2.01.1", "2021-02-01", "2022-02-01", 5),
        ("SR 2.01.4", "2022-02-01", None, 6),
    ]
    assert "SR 2.01.3: deleted" in gsr("history", amended, "GR 2.01").stdout


def test_diff_is_word_by_word_and_names_the_items(amended):
    output = gsr("diff", amended, "--from", "2020-06-01").stdout
    assert "SR 2.01.4 (was SR 2.01.1): renumbered and amended by AS 5 item 1, AS 6 item 1" in output
    assert "[-10-]{+5+} kmph" in output.replace("-] {", "-]{")
    assert [one["change"] for one in as_json("diff", amended, "--from", "2021-06-01")] == ["renumbered"]


def test_words_from_a_file_cannot_steer_the_terminal(tmp_path):
    (tmp_path / "book.md").write_text(BOOK, encoding="utf-8")
    gsr("build", tmp_path / "a.db", tmp_path / "book.md", *BUILD)
    rows(tmp_path / "a.db", "update versions set text = ? where citation = 'SR 2.01.3'", "red\x1b]0;x\x07\x9b2J\u202e")
    for flags in ((), ("--json",)):
        assert not set("\x1b\x07\x9b\u202e") & set(gsr("show", tmp_path / "a.db", "SR 2.01.3", *flags).stdout)


@pytest.mark.parametrize("command", [("show", "2.01"), ("search", "ramp")])
def test_reading_imports_nothing_slow(amended, command):
    run = [sys.executable, "-X", "importtime", "-m", "gsr", command[0], amended, command[1]]
    imported = {
        line.split("|")[-1].strip()
        for line in subprocess.run(run, capture_output=True, text=True, check=True).stderr.splitlines()
    }
    assert "kb.reader" in imported
    assert not imported & {"spacy", "pymupdf", "sqlite_utils", "datasette", "rich", "numpy", "docx"}


def test_publishing_waits_for_held_items_and_spares_its_inputs(built, db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", MISQUOTED))
    for name in ("out.json", "out.db"):
        assert "AS 5 item 1" in refused("publish", db, "-o", tmp_path / name)
        assert not (tmp_path / name).exists()
        for _ in range(2):
            gsr("publish", db, "-o", tmp_path / name, "--draft")
    assert "input" in refused("publish", db, "-o", db, "--draft")
    assert "not a published copy" in refused("publish", db, "-o", shutil.copy(db, tmp_path / "master.db"), "--draft")
    assert "source" in refused("publish", db, "-o", shutil.copy(built / "book.md", tmp_path / "book.html"), "--draft")
    assert "no folder" in refused("publish", db, "-o", tmp_path / "gone" / "out.pdf", "--draft")
    assert ".docx" in refused("publish", db, "-o", tmp_path / "out.rtf", "--draft")


def test_the_compact_copy_answers_like_the_original_and_cannot_be_amended(amended, tmp_path):
    copy = tmp_path / "app.db"
    gsr("publish", amended, "-o", copy)
    for command in (("show", "2.01"), ("history", "SR 2.01.4"), ("search", "chock")):
        assert as_json(command[0], copy, command[1]) == as_json(command[0], amended, command[1])
    assert rows(copy, "select count(data) from files") == [(0,)]
    assert rows(copy, "pragma foreign_key_check") == []
    assert "compact copy" in refused("amend", copy, slip(tmp_path, 7, "01.02.2023", "SR 2.02.2 is deleted."))


def test_search_says_why_it_gives_another_citation(amended):
    assert "is now SR 2.01.4" in gsr("search", amended, "2.01.1").stdout
    assert "has no SR 2.01.9" in gsr("search", amended, "SR 2.01.9").stdout
