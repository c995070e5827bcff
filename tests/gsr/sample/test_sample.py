"""The sample is what a new user sees first, so it must read and amend exactly as it was meant to."""

import pymupdf
import pytest

from amendments.reading.slip import read_slip
from amendments.replay.run import replay
from gsr.sample import write_sample
from gsr.sample.large import TINY, InventedBook, write_large
from gsr.sample.typeset import FICTION
from ingest.book import read_edition
from ingest.files import load
from rulebook.errors import Refusal


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    return write_sample(tmp_path_factory.mktemp("sample"))


def edition_of(sample):
    return read_edition([load(sample.book)], sample.code, sample.corrected_to, sample.edition_date)[0]


def outcomes_of(sample):
    return replay(edition_of(sample), [read_slip(load(path))[0] for path in sample.slips], []).outcomes


def test_the_sample_comes_out_the_same_every_time(sample, tmp_path):
    again = write_sample(tmp_path / "again")
    for first, second in zip((sample.book, *sample.slips), (again.book, *again.slips), strict=True):
        assert first.read_bytes() == second.read_bytes()


def test_every_page_says_that_it_is_fiction(sample):
    assert all(FICTION in page.get_text() for path in (sample.book, *sample.slips) for page in pymupdf.open(path))


def test_a_folder_that_cannot_be_written_is_refused(tmp_path):
    (tmp_path / "taken").touch()
    with pytest.raises(Refusal, match="cannot be written"):
        write_sample(tmp_path / "taken")


def test_the_book_has_one_of_everything(sample):
    provisions = list(edition_of(sample).tree.walk())
    kinds = {"chapter", "section", "appendix", "gr", "sr", "item", "note", "proviso", "table", "figure"}
    assert {provision.kind for provision in provisions} >= kinds
    assert [provision.text.split() for provision in provisions if provision.picture] == [["Stop", "Caution", "Proceed"]]
    assert [note.slip for provision in provisions for note in provision.history] == [sample.corrected_to]
    assert not any("FICTION" in provision.text for provision in provisions)


def test_only_the_item_with_the_wrong_rule_number_is_held(sample):
    outcomes = outcomes_of(sample)
    (held,) = [outcome for outcome in outcomes if outcome.status != "applied"]
    assert (len(outcomes), str(held.mark), held.status) == (7, "AS 3 item 3", "held")
    assert held.candidates[0].citation == "SR 3.03.1"


def test_a_large_book_depends_on_its_seed_alone():
    assert InventedBook(TINY, 1).markdown == InventedBook(TINY, 1).markdown != InventedBook(TINY, 2).markdown


def test_a_large_book_reads_the_same_as_markdown_and_as_a_pdf(tmp_path):
    as_text, as_pdf = (
        [(part.citation, part.text) for part in edition_of(write_large(tmp_path, 0.05, pdf=pdf)).tree.walk()]
        for pdf in (False, True)
    )
    assert len(as_text) > 300
    assert as_pdf == as_text


def test_every_item_of_a_long_run_of_slips_applies(tmp_path):
    assert [outcome.status for outcome in outcomes_of(write_large(tmp_path, TINY, slips=20))] == ["applied"] * 100
