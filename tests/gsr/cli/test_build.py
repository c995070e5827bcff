import pytest

from tests.books import BOOK, BUILD, MISQUOTED, SLOWER, as_json, gsr, refused, rows, slip, state, text_of


def test_build_reports_what_it_found(built, tmp_path):
    summary = as_json("build", tmp_path / "a & b.db", built / "book.md", *BUILD)
    assert {kind: summary["found"][kind] for kind in ("chapter", "gr", "sr", "table")} == {
        "chapter": 2,
        "gr": 3,
        "sr": 5,
        "table": 1,
    }


def test_building_twice_gives_the_same_uids(built, tmp_path):
    gsr("build", tmp_path / "again.db", built / "book.md", *BUILD)
    assert state(tmp_path / "again.db") == state(built / "ferry.db")


def test_the_source_is_stored(db):
    assert rows(db, "select name, data from files") == [("book.md", BOOK.encode())]


def test_building_again_keeps_slips_decisions_and_the_edition_date(built, db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER, MISQUOTED))
    gsr("review", db, 5, 2, "--reject", "--by", "Rules cell")
    before = state(db)
    assert "Kept and replayed 1 slip" in gsr("build", db, built / "book.md").stdout
    assert state(db) == before


def test_another_edition_replaces_the_book_only_when_told(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER))
    reprint = tmp_path / "reprint.md"
    reprint.write_text(BOOK.replace("thrown away", "burnt"), encoding="utf-8")
    assert "--replace" in refused("build", db, reprint, *BUILD)
    gsr("build", db, reprint, *BUILD, "--replace")
    assert "burnt" in text_of(db, "SR 2.01.3")
    assert "5 kmph" in text_of(db, "SR 2.01.1")


def test_several_books_stay_apart(built, db, tmp_path):
    gsr("build", db, built / "book.md", "--book", "WR", "--corrected-to", "0")
    assert "NCR, WR" in refused("show", db, "2.01")
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER), "--book", "ncr")
    assert rows(db, "select book, value from parameters where unit = 'km/h' order by 1") == [("NCR", 5), ("WR", 10)]
    assert {hit["book"] for hit in as_json("search", db, "ramp", "--book", "WR")} == {"WR"}
    assert rows(db, "select distinct valid_from from provisions where book = 'WR'") == [("0001-01-01",)]
    for code in ("NCR", "WR"):
        gsr("check", db, "--verify", "--book", code)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "empty"), (b"Minutes of the canteen committee.\n\nTea was served.\n", "rule"), (b"%PDF-1.7\n1 0 obj", "")],
)
def test_a_file_that_is_no_book_leaves_nothing_behind(tmp_path, content, cause):
    (tmp_path / "input").write_bytes(content)
    message = refused("build", tmp_path / "new.db", tmp_path / "input", *BUILD)
    assert "input" in message
    assert cause in message
    assert [path.name for path in tmp_path.iterdir()] == ["input"]


def test_arguments_in_the_wrong_order_do_not_harm_the_book(built, tmp_path):
    book = tmp_path / "book.md"
    book.write_text(BOOK, encoding="utf-8")
    assert "database comes first" in refused("build", book, built / "ferry.db", *BUILD)
    assert book.read_text(encoding="utf-8") == BOOK


def test_the_demo_shows_a_change_and_holds_one_item(tmp_path):
    output = gsr("demo", "--no-serve", "--folder", tmp_path, exits=(0,)).stdout
    assert "goes from 60 km/h to 45 km/h" in output
    db = tmp_path / "demo.db"
    assert rows(db, "select distinct slip, item from amendments where status != 'applied'") == [(3, "3")]
    assert rows(db, "select count(*) > 0 from table_cells") == [(1,)]
    before = state(db)
    gsr("demo", "--no-serve", "--folder", tmp_path, exits=(0,))
    assert state(db) == before


def test_struck_words_in_markdown_are_left_out_and_reported(tmp_path):
    (tmp_path / "book.md").write_text(BOOK.replace("A torn chock", "A torn ~~or wet~~ chock"), encoding="utf-8")
    findings = as_json("build", tmp_path / "a.db", tmp_path / "book.md", *BUILD)["findings"]
    assert text_of(tmp_path / "a.db", "SR 2.01.3") == "A torn chock shall be thrown away."
    assert rows(tmp_path / "a.db", "select reason, text from set_aside") == [("struck", "or wet")]
    assert [finding["name"] for finding in findings] == ["struck-words"]
