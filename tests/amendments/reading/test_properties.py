"""Any text gives a slip or a refusal, and no word of an item is lost."""

import re
from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from rulebook.errors import Refusal
from tests.amendments.reading import test_instructions as cases
from tests.amendments.reading.notation import TITLE, read, slip_of
from tests.amendments.reading.test_shapes import SLIPS

UNDERSTOOD = cases.ADDITIONS + cases.SUBSTITUTIONS + cases.DELETIONS + cases.RENUMBERINGS + cases.WORDS + cases.GAZETTE
WORDINGS = [wording for wording, _ in UNDERSTOOD + cases.NEVER_GUESSED]
BODIES = [f"1. {wording}" for wording in WORDINGS] + [body for body, _ in SLIPS.values()]
PIECES = sorted({piece for body in BODIES for piece in re.split(r"( |¶|\|)", body)})


def read_or_refuse(text, **options):
    try:
        slip = read(text.replace("¶", "\n\n"), **options)
    except Refusal:
        return
    assert slip.items and len({item.number for item in slip.items}) == len(slip.items)
    for item in slip.items:
        assert item.text and (item.operations or item.cancels or item.doubt)
        assert all(bool(one.new_text) == (one.action in ("add", "substitute")) for one in item.operations)
        assert all(bool(one.to) == (one.action == "renumber") for one in item.operations)


@given(st.text(max_size=300), st.booleans())
def test_arbitrary_text(text, correction):
    read_or_refuse(f"{TITLE}\n\n1. {text}", correction=correction)


@settings(max_examples=400)
@given(st.sampled_from(BODIES), st.data())
def test_mutated_slips(body, data):
    pieces = re.split(r"( |¶|\|)", body)
    for _ in range(data.draw(st.integers(1, 4))):
        at = data.draw(st.integers(0, len(pieces)))
        pieces[at : at + data.draw(st.integers(0, 3))] = data.draw(st.lists(st.sampled_from(PIECES), max_size=3))
    read_or_refuse(f"{TITLE}\n\n{''.join(pieces)}")


@given(st.lists(st.sampled_from(WORDINGS), min_size=1, max_size=6))
def test_every_word_is_in_its_own_item(wordings):
    printed = [f"Item No. {number}¶{wording}" for number, wording in enumerate(wordings, 1)]
    items = slip_of("¶".join(printed)).items
    assert [Counter(re.findall(r"\w+", item.text)) for item in items] == [
        Counter(re.findall(r"\w+", one)) for one in printed
    ]


@settings(max_examples=200)
@given(st.sampled_from([wording for wording, _ in UNDERSTOOD]), st.data())
def test_a_word_that_limits_an_instruction_is_never_passed_over(wording, data):
    words = wording.split(" ")
    words.insert(data.draw(st.integers(1, len(words))), "only")
    (item,) = slip_of(f"Item No. 1¶{' '.join(words)}").items
    texts = [text for one in item.operations for text in (one.old_text, one.new_text, one.anchor and one.anchor.words)]
    is_in_reason = re.search(r"only.* (?:to amend|SR 2.05/3 is)|Ref:.*only|Lamps: only|: only Lamps", item.text, re.S)
    assert item.doubt or "only" in " ".join(filter(None, texts)) or is_in_reason
