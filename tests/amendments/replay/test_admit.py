from dataclasses import replace

import pytest

from amendments.replay.admit import admit
from rulebook.errors import Refusal

from .fiction import edition, slip


@pytest.mark.parametrize(
    ("book", "said"),
    [
        ({"book": "WR"}, {"zone": "WR"}),
        ({"book": "wr"}, {}),
        ({"book": "X"}, {"zone": "WR"}),
        ({"book": "WR2"}, {"zone": "WR"}),
        ({"book": "WR", "year": None}, {"edition_year": 1999}),
    ],
)
def test_a_slip_that_may_be_for_the_book_is_admitted(book, said):
    assert admit(replace(edition(), **book), slip(**said), "five.pdf") is None


@pytest.mark.parametrize(
    ("book", "said", "cause"),
    [
        ({"book": "WR"}, {"zone": "ER"}, "Eastern Railway"),
        ({"book": "WR-2020"}, {"zone": "ER"}, "Eastern Railway"),
        ({"book": "X", "title": "Western Railway Rules"}, {"zone": "ER"}, "Western Railway"),
        ({}, {"manual": "Accident Manual"}, "Accident Manual"),
        ({"year": 2020}, {"edition_year": 1999}, "1999"),
    ],
)
def test_a_slip_for_another_book_is_refused(book, said, cause):
    with pytest.raises(Refusal, match=rf"five\.pdf .*{cause}"):
        admit(replace(edition(), **book), slip(**said), "five.pdf")
