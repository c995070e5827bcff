"""Slips that the invented edition claims to hold."""

# ruff: noqa: E501  (a case is one line)

from dataclasses import replace

import pytest

from amendments.replay.run import replay
from amendments.replay.trees import mapped
from rulebook.provision import HistoryNote, Origin
from rulebook.slips import Item, Part

from .fiction import add, at, decide, delete, edition, move, reads, run, slip, statuses, sub

SAND = "A ramp shall be sanded when it is wet."
ICY = SAND.replace("wet", "wet or icy")
TRIM, FILL = "The Porter shall trim the wick of each lamp daily.", "The Porter shall fill it with 1.5 litres of oil."
WORDS = Part("words")

# fmt: off
CASES = {
    "same": ([sub("SR 2.01.1", SAND)], "incorporated"),
    "spacing, punctuation and case": ([sub("SR 2.01.1", "S.R. 2.01.1. a “ramp” shallbe sanded, when it is WET")], "incorporated"),
    "added": ([add("SR 1.01.3(a)", "(a) relight it at once,")], "incorporated"),
    "a whole appendix, with its label": ([sub("Appendix I", "APPENDIX - I\nTIDES\n1. The tide table shall be posted at the jetty.")], "incorporated"),
    "a row cited as a clause": ([add("SR 1.02.1(3)", "Four\tThe ramp is down.")], "incorporated"),
    "only the quoted passage": ([sub("SR 1.01.1", FILL, "The Porter shall fill it.")], "incorporated"),
    "a small word": ([sub("SR 2.01.1", SAND.replace("A ramp", "The ramp"))], "differs"),
    "a plural": ([sub("SR 2.01.1", SAND.replace("ramp", "ramps"))], "differs"),
    "the book stops short": ([sub("SR 2.01.1", f"{SAND} Sweep it after.")], "differs"),
    "the book goes on": ([sub("SR 1.01.4", "No lamp shall be filled near an open flame.")], "differs"),
    "a dropped sentence still stands": ([sub("SR 1.01.1", TRIM, f"{TRIM} {FILL}")], "differs"),
    "never added": ([add("SR 2.01.3", "Grit every ramp before the first ferry.")], "differs"),
    "under another number": ([add("SR 2.01.3", SAND)], "differs"),
    "deleted": ([delete("SR 2.01.3")], "incorporated"),
    "not deleted": ([delete("SR 2.01.1", SAND)], "differs"),
    "Note not deleted": ([delete("SR 1.01.3", part=Part("note"))], "differs"),
    "deleted, its number used again": ([[delete("SR 2.01.1"), move("SR 2.01.3", "SR 2.01.1")]], "incorporated"),
    "renumbered and reworded": ([[move("SR 2.01.3", "SR 2.01.1"), sub("SR 2.01.3", SAND)]], "incorporated"),
    "not renumbered": ([move("SR 2.01.1", "SR 2.01.3")], "differs"),
    "words": ([sub("SR 2.01.1", "sanded", "salted", part=WORDS)], "incorporated"),
    "words not changed": ([sub("SR 2.01.1", "salted", "sanded", part=WORDS)], "differs"),
    "words omitted": ([delete("SR 2.01.1", "or icy", part=WORDS)], "incorporated"),
    "words left somewhere": ([sub("SR", "Lampman", "Porter", everywhere=True)], "differs"),
    "words gone everywhere": ([sub("SR", "Porter", "Lampman", everywhere=True)], "incorporated"),
    "no instruction": ([Item("1")], "held"),
    "a scan that the book bears out": ([Item("1", (sub("SR 2.01.1", SAND),), origin=Origin(ocr=True))], "incorporated"),
    "a scan that it does not": ([Item("1", (sub("SR 2.01.1", ICY),), origin=Origin(ocr=True))], "held"),
}
LATER = {
    "reworded": (sub("SR 2.01.1", ICY), sub("SR 2.01.1", SAND), "superseded"),
    "deleted": (add("SR 2.01.3", "Grit it."), delete("SR 2.01.3"), "superseded"),
    "renumbered": (add("SR 2.01.3", SAND), move("SR 2.01.3", "SR 2.01.1"), "incorporated"),
    "another rule": (sub("SR 2.01.1", ICY), delete("SR 2.01.3"), "differs"),
    "another clause": (sub("SR 1.02.2", "The ringer shall observe these precautions:\n1. He shall stand well clear of the ramp.\n2. He shall wear gloves in frost."), sub("SR 1.02.2(2)", "He shall wear gloves in frost."), "differs"),
}
MENDED = {
    "wording": (sub("SR 2.01.1", ICY), "SR 2.01.1", ICY),
    "a passage": (sub("SR 1.01.1", FILL.replace("1.5", "2"), "Fill it."), "SR 1.01.1", f"{TRIM} {FILL}".replace("1.5", "2")),
    "a dropped sentence": (sub("SR 1.01.1", TRIM, f"{TRIM} {FILL}"), "SR 1.01.1", TRIM),
    "an addition": (add("SR 2.01.3", "Grit it."), "SR 2.01.3", "Grit it."),
    "a deletion": (delete("SR 2.01.1"), "SR 2.01.1", None),
    "a renumbering": (move("SR 2.01.1", "SR 2.01.3"), "SR 2.01.3", SAND),
}
# fmt: on


@pytest.mark.parametrize(("items", "status"), CASES.values(), ids=CASES)
def test_each_item_is_compared_with_the_book(items, status):
    result = run(slip(*items, number=3))
    assert (statuses(result), result.outcomes[0].audited) == (status, True)
    assert result.states[-1].tree is edition().tree


@pytest.mark.parametrize(("earlier", "later", "status"), LATER.values(), ids=LATER)
def test_a_later_slip_supersedes_only_the_passage_that_it_covers(earlier, later, status):
    assert statuses(run(slip(later, number=4), slip(earlier, number=3))) == f"{status} incorporated"


@pytest.mark.parametrize(("noted", "status"), [(4, "superseded"), (3, "differs")])
def test_a_history_note_of_a_later_slip_supersedes(noted, status):
    note = (HistoryNote("By a slip", noted),)
    tree = mapped(edition().tree, lambda one: replace(one, history=note) if one.citation == "SR 2.01.1" else one)
    assert statuses(replay(replace(edition(), tree=tree), [slip(sub("SR 2.01.1", ICY), number=3)], [])) == status


def test_serious_differences_come_first_and_the_earlier_wording_is_kept():
    new = f"{TRIM.replace('the wick', 'a wick')} {FILL.replace('1.5', '2.5')}"
    (outcome,) = run(slip(sub("SR 1.01.1", new, "Mind the lamps."), number=3)).outcomes
    assert [(one.slip_words, one.book_words, one.serious) for one in outcome.differences] == [
        ("it with 2.5 litres", "it with 1.5 litres", True),
        ("shall trim a wick of", "shall trim the wick of", False),
    ]
    assert (outcome.earlier_text, outcome.uids) == ("Mind the lamps.", (at(edition().tree, "SR 1.01.1").uid,))


@pytest.mark.parametrize(("item", "citation", "wanted"), MENDED.values(), ids=MENDED)
def test_accepting_a_departure_puts_the_slips_wording_in(item, citation, wanted):
    result = run(slip(item, number=3), decisions=[decide(slip=3)])
    assert (statuses(result), reads(result, citation)) == ("incorporated", wanted)
    assert "missing: AS 4" in result.outcomes[0].warnings[0]
