"""Nothing is lost on the way out, measured on the real book after its later slips. `-s` prints the figures."""

from collections import Counter
from datetime import date
from functools import cache

import pymupdf
import pytest

from gsr.editions.publish import publish
from ingest.book import read_edition
from ingest.pdf.layer import EDITOR_COLOUR
from kb.reader import reading
from rulebook.edition import Source
from tests.books import gsr
from tests.gsr.editions.invented import SUFFIXES, letters, passages, text_of, words_by_citation
from tests.gsr.editions.schemas import akoma_ntoso_errors, json_errors

pytestmark = pytest.mark.corpus


@pytest.fixture(scope="module")
def book(corpus, tmp_path_factory):
    db, folder = tmp_path_factory.mktemp("scr") / "scr.db", corpus / "scr"
    gsr(
        "build",
        db,
        folder / "gsr-2020-to-as21.pdf",
        "--book",
        "SCR",
        "--corrected-to",
        21,
        "--edition-date",
        "2025-06-03",
    )
    gsr("amend", db, folder / "as-22.pdf", folder / "as-23.pdf", "--accept-ocr")
    with reading(db) as library:
        held = [record.outcome.mark for record in library.book().held()]
    for mark in held:
        gsr("review", db, mark.slip, mark.item, "--reject", "--by", "Test")
    with reading(db) as library:
        yield library.book()


@pytest.fixture(scope="module")
def edition(book):
    return cache(lambda suffix: publish(book, suffix, date.today()))


def rule_text(pdf):
    """Without the running heads and marks, which would cut a paragraph that runs over a page."""
    pages = [page.get_text("dict", flags=0) for page in pymupdf.open(stream=pdf) if page.get_label().isdigit()]
    spans = (span for page in pages for block in page["blocks"] for line in block["lines"] for span in line["spans"])
    return " ".join(span["text"] for span in spans if span["color"] != EDITOR_COLOUR)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_every_provisions_words_are_in_each_format(book, edition, suffix):
    text = rule_text(edition(suffix)) if suffix == ".pdf" else text_of(edition(suffix), suffix)
    found, provisions = letters(text), list(book.tree(date.today()).walk())
    lacking = [(one, words) for one in provisions for words in passages(one) if letters(words) not in found]
    if suffix == ".pdf":
        # A PDF gives Hindi in the order drawn, and a cell in two pieces where a page ends within it.
        assert Counter(letters("".join(words for one in provisions for words in passages(one)))) <= Counter(found)
        lacking = [
            (one, words)
            for one, words in lacking
            if not (one.table or not letters(words).isascii())
            or any(word.isascii() and word not in found for word in map(letters, words.split()))
        ]
    assert [one.citation for one, _ in lacking] == []


def test_both_schemas_hold(edition):
    assert akoma_ntoso_errors(edition(".xml")) == []
    assert json_errors(edition(".json")) == []


@pytest.mark.parametrize(("suffix", "bar"), [(".docx", 0.995), (".pdf", 0.98)])
def test_building_again_gives_the_same_citations_and_words(book, edition, suffix, bar):
    again, _ = read_edition([Source(f"ours{suffix}", edition(suffix))], "SCR")
    wanted, found = words_by_citation(book.tree(date.today())), words_by_citation(again.tree)
    missed = [citation for citation, words in wanted.items() if found.get(citation) != words]
    print(f"\n{suffix}: {len(wanted) - len(missed)} of {len(wanted)} numbered provisions")
    assert len(missed) <= (1 - bar) * len(wanted), missed
    assert again.corrected_to == 23
