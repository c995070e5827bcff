"""The real slips that have a text layer, read in place."""

import pytest

from amendments.reading.slip import read_slip
from ingest.files import load
from rulebook.errors import Refusal

ITEMS = {1: 11, 4: 15, 9: 1, 10: 38, 11: 16, 17: 5, 18: 18, 19: 7, 20: 10, 22: 66}
DOUBTED = {22: ["66"]}  # a picture of a form, with no place in the book named for it


@pytest.mark.parametrize(("number", "items"), ITEMS.items())
def test_every_item_is_found_and_placed_on_its_page(corpus, number, items):
    slip, _ = read_slip(load(corpus / "scr" / f"as-{number:02}.pdf"))
    assert (slip.number, slip.zone, slip.edition_year, len(slip.items)) == (number, "SCR", 2020, items)
    assert [item.number for item in slip.items if item.doubt] == DOUBTED.get(number, [])
    assert all(item.text and item.origin.boxes[0].page == item.origin.page for item in slip.items)


def test_the_book_is_no_slip(corpus):
    with pytest.raises(Refusal, match="is not an amendment slip"):
        read_slip(load(next((corpus / "scr").glob("gsr-*.pdf"))))
