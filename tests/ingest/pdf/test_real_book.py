"""The real book, read in place."""

import re
from collections import Counter

import pymupdf
import pytest

from ingest.files import load
from ingest.read import read_document


@pytest.fixture(scope="module")
def path(corpus):
    return corpus / "scr" / "gsr-2020-to-as21.pdf"


@pytest.fixture(scope="module")
def document(path):
    return read_document(load(path))


def test_every_letter_is_kept_or_set_aside_once(path, document):
    def letters(texts):
        return Counter(re.findall("[A-Za-np-z1-9]", "".join(texts)))  # a raised o or 0 becomes a degree sign

    with pymupdf.open(path) as printed:
        expected = letters(page.get_text() for page in printed)
    assert letters(line.text for line in (*document.blocks, *document.set_aside)) == expected


def test_no_furniture_is_left_in_the_text(document):
    furniture = re.compile(r"(?i:replacement page|left (for )?blank)|^G&SR \d{4}|^\d{3} ?[A-F]?( \d{3})?$")
    assert [(block.origin.page, block.text) for block in document.blocks if furniture.search(block.text)] == []


def test_pictures_in_patterns_and_drawings_are_figures(document):
    assert {23, 24, 45} <= {block.origin.page for block in document.blocks if block.picture}
    assert sum(len(picture.data) for picture in document.pictures.values()) < 2_500_000
