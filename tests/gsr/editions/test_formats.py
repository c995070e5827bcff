"""What holds in every format."""

from dataclasses import replace

import pytest

from gsr.editions.formats import edition_writer, statement_writer
from gsr.editions.model import HeldItem
from rulebook.errors import Refusal
from rulebook.provision import HistoryNote, Mark
from tests.gsr.editions.invented import (
    MARKUP,
    SUFFIXES,
    TREE,
    book,
    gr,
    passages,
    publication,
    sr,
    table,
    text_of,
    uid,
    unspaced,
)

every_format = pytest.mark.parametrize("suffix", SUFFIXES)


@every_format
def test_every_provisions_words_are_there(written, suffix):
    text = unspaced(text_of(written(suffix), suffix))
    assert [words for one in TREE.walk() for words in passages(one) if unspaced(words) not in text] == []


@every_format
@pytest.mark.parametrize("words", ["ferry & ramp.pdf", "ab" * 32, "3 applied", "(Item no. 3 of AS 2 dated 01.02.2019)"])
def test_it_names_its_sources_and_keeps_the_history(written, suffix, words):
    assert unspaced(words) in unspaced(text_of(written(suffix), suffix))


@pytest.mark.parametrize("suffix", SUFFIXES[:-1])
@pytest.mark.parametrize(
    "words",
    [
        "Corrected up to AS 5",
        "As in force on 04.03.2021",
        "editorial correction 1 item 1",
        "The former SR 2.01.3 was deleted by AS 5 item 3.",
    ],
)
def test_it_says_how_it_stands(written, suffix, words):
    assert unspaced(words) in unspaced(text_of(written(suffix), suffix))


@every_format
def test_markup_comes_out_as_typed(suffix):
    note = (HistoryNote(f"(note {MARKUP})"),)
    tree = book(
        gr("2.01", f"title {MARKUP}", f"text {MARKUP}", sr("2.01.1", "A", table([f"cell {MARKUP}"]), history=note))
    )
    held = (HeldItem(Mark(5, "1"), "SR 2.01.1", f"Held {MARKUP}"),)
    edition = replace(publication(tree, held=held, draft=True), title=f"book {MARKUP}")
    text = unspaced(text_of(edition_writer(suffix)(edition), suffix))
    for place in ("title", "text", "cell", "note", "Held", "book"):
        assert unspaced(place + MARKUP) in text


@pytest.mark.parametrize("suffix", SUFFIXES[:-1])
def test_a_control_character_is_shown_by_its_code(suffix):
    data = edition_writer(suffix)(publication(book(gr("2.01", "Bells", "Ring\x07twice."))))
    assert "Ring[U+0007]twice." in text_of(data, suffix)


@pytest.mark.parametrize("suffix", SUFFIXES[:-1])
def test_a_draft_lists_held_items_and_shows_each_on_its_rule(suffix):
    held = (HeldItem(Mark(5, "9"), "SR 2.01.1", "the lantern is misquoted", (uid("SR 2.01.1"),)),)
    text = unspaced(text_of(edition_writer(suffix)(publication(draft=True, held=held)), suffix))
    for words in ("DRAFT", "The lantern is misquoted.", "AS 5 item 9 is held for a decision"):
        assert unspaced(words) in text


@pytest.mark.parametrize(
    ("choose", "suffix"), [(edition_writer, ".odt"), (edition_writer, ""), (statement_writer, ".xml")]
)
def test_an_unknown_format_is_refused_with_those_that_are_known(choose, suffix):
    with pytest.raises(Refusal, match=r"Use one of \.pdf, \.docx, \.html"):
        choose(suffix)
