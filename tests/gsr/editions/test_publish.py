"""From a database to an edition, a comparison and a report, on the invented ferry book."""

import json
import shutil

import lxml.html
import pytest

from tests.books import MISQUOTED, SLOWER, gsr, refused, slip
from tests.gsr.editions.invented import text_of, unspaced

ITEMS = (SLOWER, "SR 2.01.2 is deleted.", "SR 2.02.2 is renumbered as SR 2.02.3.")


@pytest.fixture(scope="module")
def amended(built, tmp_path_factory):
    """With AS 5 applied, and the one item of AS 6 held."""
    folder = tmp_path_factory.mktemp("amended")
    db = shutil.copy(built / "ferry.db", folder)
    gsr("amend", db, slip(folder, 5, "01.02.2021", *ITEMS), slip(folder, 6, "01.02.2022", MISQUOTED))
    return db


def published(db, folder, *options):
    gsr("publish", db, "-o", folder / "out.json", *options)
    return json.loads((folder / "out.json").read_bytes())


def test_a_held_item_is_named_in_the_refusal(amended, tmp_path):
    assert "held: AS 6 item 1." in refused("publish", amended, "-o", tmp_path / "out.pdf")
    assert not list(tmp_path.iterdir())


def test_a_draft_lists_it(amended, tmp_path):
    edition = published(amended, tmp_path, "--draft")
    assert (edition["draft"], edition["corrected_to"]) == (True, 6)
    assert [(held["mark"]["slip"], held["target"]) for held in edition["held"]] == [(6, "SR 2.01.3")]
    assert [slip["standing"] for slip in edition["register"]][3:] == ["In the base edition", "3 applied", "1 held"]


@pytest.mark.parametrize(
    ("day", "last", "speed", "files"),
    [("2021-01-31", 4, "10 kmph", ["book.md"]), ("2021-02-01", 5, "5 kmph", ["book.md", "as-5.txt"])],
)
def test_an_earlier_date_knows_nothing_of_later_slips(amended, tmp_path, day, last, speed, files):
    edition = published(amended, tmp_path, "--as-of", day)
    assert edition["corrected_to"] == last
    assert [source["name"] for source in edition["sources"]] == files
    assert f"exceed {speed}" in json.dumps(edition)


def test_a_decision_frees_the_edition_and_is_printed(amended, tmp_path):
    db = shutil.copy(amended, tmp_path)
    gsr("review", db, 6, 1, "--reject", "--by", "Rules cell", "--why", "No such chock")
    (decided,) = published(db, tmp_path)["decided"]
    assert (decided["ruling"], decided["by"], decided["why"]) == ("Rejected", "Rules cell", "No such chock")


def test_an_audited_item_never_blocks(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 3, "01.02.2019", SLOWER, "Kindly see to the ramps."))
    assert published(db, tmp_path)["register"][2]["standing"].startswith("In the base edition: 1 ")


def test_a_missing_slip_is_owned_on_the_title_page(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 6, "01.02.2021", SLOWER))
    gsr("publish", db, "-o", tmp_path / "out.html")
    assert "Corrected up to AS 6, but without AS 5" in (tmp_path / "out.html").read_text("utf-8")


def test_vacated_numbers_are_noted_once_without_their_clauses(amended, tmp_path):
    gaps = published(amended, tmp_path, "--draft")["gaps"]
    assert [(gap["citation"], gap["moved_to"]) for gap in gaps] == [("SR 2.01.2", ""), ("SR 2.02.2", "SR 2.02.3")]


@pytest.mark.parametrize("typed", ["2", "ii", "Chapter II"])
def test_one_chapter(db, tmp_path, typed):
    edition = published(db, tmp_path, "--chapter", typed)
    assert [edition["part"]] == [part["citation"] for part in edition["provisions"]] == ["Chapter II"]


def test_an_unknown_chapter_is_refused_with_those_that_there_are(db, tmp_path):
    assert "It has Chapter I, Chapter II." in refused("publish", db, "-o", tmp_path / "out.pdf", "--chapter", "9")


def test_the_comparison_has_a_row_for_each_change_with_its_item(amended, tmp_path):
    gsr("diff", amended, "--from", "2020-01-01", "-o", tmp_path / "out.html")
    root = lxml.html.parse(tmp_path / "out.html")
    rows = [
        (
            row[1].xpath("p/text()"),
            row[2].xpath(".//del/text()")[:1],
            row[3].xpath(".//ins/text()"),
            row[4].text_content(),
        )
        for row in root.xpath("//table[@class='schedule']/tbody/tr")
    ]
    assert rows == [
        (["SR 2.01.1"], ["10"], ["5"], "AS 5 item 1"),
        (["SR 2.01.2"], ["S.R. 2.01.2. The Guard shall chock each wagon on deck –"], [], "AS 5 item 2"),
        (["SR 2.02.2", "renumbered as", "SR 2.02.3"], ["2.02.2"], ["2.02.3"], "AS 5 item 3"),
    ]
    assert "not shown: AS 6 item 1." in root.getroot().text_content()


@pytest.mark.parametrize("suffix", [".pdf", ".docx", ".html"])
def test_a_comparison_of_nothing_says_so(db, tmp_path, suffix):
    gsr("diff", db, "--from", "2020-01-01", "-o", tmp_path / f"out{suffix}")
    assert "Nothing changed." in text_of((tmp_path / f"out{suffix}").read_bytes(), suffix)


@pytest.mark.parametrize("suffix", [".pdf", ".docx", ".html"])
def test_the_report_has_held_items_the_audit_and_findings(amended, tmp_path, suffix):
    db = shutil.copy(amended, tmp_path)
    gsr(
        "amend",
        db,
        slip(tmp_path, 3, "01.02.2019", "SR 2.01.3 is substituted as under:\n\nA torn chock shall not be thrown away."),
    )
    gsr("check", db, "-o", tmp_path / f"out{suffix}")
    text = unspaced(text_of((tmp_path / f"out{suffix}").read_bytes(), suffix))
    for words in ("AS 6 item 1", "Audit of earlier slips", "May change the sense", "Dangling reference"):
        assert unspaced(words) in text
    assert "Helditem" not in text
