"""What is held, why, and what a person can do about it. All wording is invented."""

# ruff: noqa: E501  (a case is one line)

import pytest

from rulebook.provision import PICTURE, Origin
from rulebook.slips import Anchor, Item, Part

from .fiction import add, at, decide, delete, edition, move, reads, run, slip, statuses, sub

WORDS = Part("words")
SAND = "A ramp shall be sanded when it is wet."
FLAME = "No lamp shall be filled near an open flame, unless the Inspector is present."
FILL = "The Porter shall fill it with 1.5 litres of oil."
SCANNED = Item("1", (sub("SR 2.01.1", "Salt it."),), origin=Origin(ocr=True))

# fmt: off
HELD = {
    "no such target": (sub("SR 2.01.7", "Salt it."), "the book has no SR 2.01.7"),
    "number taken": (add("SR 2.01.1", "Salt it."), "has SR 2.01.1 already"),
    "dotted number taken": (add("SR 1.02.2.2", "Salt it."), "has SR 1.02.2(2) already"),
    "renumbered onto another": (move("SR 2.01.1", "SR 2.01.2"), "has SR 2.01.2 already"),
    "no parent": (add("SR 2.02.1", "Salt it."), "no GR 2.02"),
    "no anchor": (add("SR 2.01.9", "Salt it.", anchor=Anchor("after", "SR 2.01.8")), "no SR 2.01.8"),
    "said already": (add("SR 2.01.3", SAND), "those words already"),
    "GR or SR": (sub("1.02", "Ring twice."), "GR 1.02 or SR 1.02"),
    "quotation elsewhere": (sub("SR 2.01.2", "Salt it.", SAND), "does not contain"),
    "quotation in the GR's SR": (sub("GR 2.01", "Salt it.", SAND), "does not contain"),
    "another number": (sub("SR 1.01.1", "Fill it.", FILL.replace("1.5", "2.5")), "with 2.5 litres"),
    "a lost decimal point": (sub("SR 1.01.1", "Fill it.", FILL.replace("1.5", "15")), "misquotes"),
    "a negation": (sub("SR 2.01.1", "Salt it.", SAND.replace("shall", "shall not")), "shall not be"),
    "a leading negation": (sub("SR 1.01.4", "Take care.", FLAME.replace("No l", "L")), "No lamp"),
    "a negating prefix": (sub("SR 2.01.1", "Salt it.", SAND.replace("sanded", "unsanded")), "unsanded"),
    "may for shall": (sub("SR 2.01.1", "Salt it.", SAND.replace("shall", "may")), "may"),
    "a closing condition": (sub("SR 1.01.4", "Take care.", "No lamp shall be filled near an open flame."), "unless"),
    "another person": (sub("SR 1.01.4", "Take care.", FLAME.replace("Inspector", "Porter")), "Porter"),
    "a number in a bracket": (sub("SR 2.01.1", "Salt it.", "A ramp shall be sanded (within 5 minutes) when it is wet."), "5 minutes"),
    "words twice": (sub("SR 2.01.2", "4 KMPH", "3 KMPH", part=WORDS), "stand 2 times"),
    "words absent": (sub("SR 2.01.2", "4 KMPH", "8 KMPH", part=WORDS), "does not contain"),
    "part of a number": (sub("SR 1.01.1", "6 litres", "5 litres", part=WORDS), "does not contain"),
    "part of a word": (sub("SR 2.01.1", "salt", "sand", part=WORDS), "does not contain"),
    "nowhere": (sub("SR", "Cook", "Chef", everywhere=True), "do not occur"),
    "a Note would vanish": (sub("SR 1.01.3", "Relight it."), "SR 1.01.3 Note would vanish"),
    "a proviso would vanish": (sub("GR 1.01(2)", "Replace it."), "proviso would vanish"),
    "no Note": (delete("SR 2.01.1", part=Part("note")), "has no Note"),
    "no such paragraph": (sub("SR 2.01.1", "Salt it.", part=Part("paragraph", "2")), "has 1 paragraph"),
    "no such row": (delete("SR 1.02.1", part=Part("row", "9")), "row 9"),
    "row taken": (add("SR 1.02.1", "2\tSix\tFog.", part=Part("row", "2")), "row 2 already"),
    "row without columns": (sub("SR 1.02.1", "Six Fog.", part=Part("row", "2")), "which column"),
    "ends in dots": (sub("SR 2.01.1", "A wooden ramp….."), "ends in dots"),
    "begins in dots": (sub("SR 2.01.1", "... when it is icy."), "begins in dots"),
    "dots inside": (sub("SR 2.01.1", "A ramp …… it is icy."), "dots"),
    "no change": (sub("SR 1.02.2", "Take care:\n1. No change.\n2. Wear boots."), "No change"),
    "headed as another rule": (sub("SR 2.01.1", "SR 2.01.2 Salt it."), "headed SR 2.01.2"),
    "headed as another clause": (sub("SR 1.01.3(b)", "(c) sign it."), "headed (c)"),
    "added under another heading": (add("SR 2.01.3", "SR 2.01.4 Salt it."), "headed SR 2.01.4"),
    "goes on to reword another": (sub("SR 1.01.3(a)", "(a) wipe it,\n(b) sign it."), "SR 1.01.3(b)"),
    "rewords an unquoted clause": (sub("SR 1.01.3", "He shall –\n(a) wipe it,", "The Porter who finds a lamp out shall –"), "does not quote"),
    "would double a paragraph": (sub("SR 1.01.2", "Keep two.\nThe key of the room shall hang in the office of a Station Master.", "Spare lamps shall be kept in the lamp room."), "twice"),
    "deletes more than it quotes": (delete("SR 1.01.2", "Spare lamps shall be kept in the lamp room."), "only its opening"),
    "no new text": (sub("SR 2.01.1", ""), "no new text"),
    "a picture for words": (sub("SR 2.01.1", PICTURE, pictures=("ab12",)), "picture"),
    "half of it": ([sub("SR 2.01.1", "Salt it."), delete("SR 2.01.7")], "no SR 2.01.7"),
    "half of it, found late": ([sub("SR 2.01.1", "Salt it."), add("SR 1.01.1", "Trim it.")], "already"),
    "no instruction": (Item("1", text="SR 2.01.1 wants thought."), "no instruction"),
    "the reader's doubt": (Item("1", (delete("SR 2.01.1"),), doubt="its heading names another rule"), "its heading"),
    "scanned": (SCANNED, "OCR"),
}
TOGETHER = {
    "no other item is stopped": ([delete("SR 2.01.7"), delete("SR 2.01.1")], "held applied", ""),
    "number not vacated": ([delete("SR 2.01.1", FLAME), move("SR 2.01.2", "SR 2.01.1")], "held held", "item 1, which is held"),
    "a chain": ([delete("SR 1.01.1", SAND), move("SR 1.01.3", "SR 1.01.1"), move("SR 1.01.4", "SR 1.01.3")], "held held held", "item 2, which is held"),
    "parent not added": ([add("SR 2.01.3", "Salt…"), add("SR 2.01.3.1", "Grit it.")], "held held", "item 1, which is held"),
    "child not moved out": ([move("SR 1.01.2.1", "SR 1.01.1"), delete("SR 1.01.2")], "held held", "item 1, which is held"),
    "one number twice": ([add("SR 2.01.3", "Salt it."), add("SR 2.01.3", "Grit it.")], "applied held", "by item 1"),
    "one target twice": ([sub("SR 2.01.1", "Salt it."), sub("SR 2.01.1", "Grit it.")], "held held", "says otherwise"),
    "amended and deleted": ([sub("SR 1.01.3(a)", "wipe it,"), delete("SR 1.01.3")], "applied held", "item 1"),
    "named by its new number": ([move("SR 2.01.1", "SR 2.01.3"), sub("SR 2.01.3", "Salt it.")], "applied held", "no SR 2.01.3"),
    "quotes what the slip itself wrote": ([sub("SR 2.01.1", "icy", "wet", part=WORDS), sub("SR 2.01.1", "dry", "icy", part=WORDS)], "applied held", "does not contain"),
}
ACCEPTED = {
    "misquotation": (sub("SR 2.01.1", "Salt it.", SAND.replace("shall", "may")), {}, {"SR 2.01.1": "Salt it."}),
    "scan": (SCANNED, {}, {"SR 2.01.1": "Salt it."}),
    "scan, corrected": (SCANNED, {"text": "Grit it.\n"}, {"SR 2.01.1": "Grit it."}),
    "another target": (sub("SR 2.01.2", "Salt it.", SAND), {"target": "sr2.01.1"}, {"SR 2.01.1": "Salt it."}),
    "another target, with its label": (sub("SR 2.01.2", "SR 2.01.2 Salt it.", SAND), {"target": "SR 2.01.1"}, {"SR 2.01.1": "Salt it."}),
    "its own target, insisted on": (sub("SR 2.01.2", "Salt it.", FLAME), {"target": "SR 2.01.2"}, {"SR 2.01.2": "Salt it."}),
    "Notes at another target stay": (sub("SR 1.01.9", "Relight it."), {"target": "SR 1.01.3"}, {"SR 1.01.3 Note": "The entry shall be made in green pencil."}),
    "the Note goes": (sub("SR 1.01.3", "Relight it."), {}, {"SR 1.01.3": "Relight it."}),
    "a free number": (add("SR 2.01.1", "SR 2.01.1 Salt it."), {"target": "SR 2.01.3"}, {"SR 2.01.3": "Salt it.", "SR 2.01.1": SAND}),
    "a free number to take": (move("SR 2.01.1", "SR 2.01.2"), {"target": "SR 2.01.3"}, {"SR 2.01.3": SAND}),
    "fragment written out": ([move("SR 1.02.2", "SR 1.02.3"), sub("SR 1.02.2", "He shall…", part=Part("paragraph", "2"))], {"text": "He shall wear boots."}, {"SR 1.02.3(2)": "He shall wear boots."}),
    "fragment, with its clause": ([move("SR 1.02.2", "SR 1.02.3"), sub("SR 1.02.2", "He shall…")], {"target": "SR 1.02.2(2)", "text": "Wear boots."}, {"SR 1.02.3(2)": "Wear boots."}),
    "fragment, by its new number": ([move("SR 1.02.2", "SR 1.02.3"), sub("SR 1.02.2", "He shall…")], {"target": "SR 1.02.3(2)", "text": "Wear boots."}, {"SR 1.02.3(2)": "Wear boots."}),
    "fragment, with all its rule": (sub("SR 1.02.2", "He shall…", part=Part("paragraph", "2")), {"text": "The ringer shall observe these precautions:\n1. He shall stand clear of the ramp.\n2. He shall wear boots in frost."}, {"SR 1.02.2(2)": "He shall wear boots in frost."}),
    "a form does not wipe out an appendix": (Item("1"), {"target": "Appendix I", "text": "Form of tide report"}, {"Appendix I para 1": "The tide table shall be posted at the jetty.", "Appendix I paragraph 1": "Form of tide report"}),
    "words absent, written out": (sub("SR 2.01.1", "gritted", "salted", part=WORDS), {"target": "SR 2.01.1", "text": "Grit every slope.\n"}, {"SR 2.01.1": "Grit every slope."}),
    "words twice, written out": (sub("SR 2.01.2", "4 KMPH", "3 KMPH", part=WORDS), {"text": "A tank wagon shall cross at 4 KMPH and a crane at 3 KMPH."}, {"SR 2.01.2": "A tank wagon shall cross at 4 KMPH and a crane at 3 KMPH."}),
    "no instruction, substituted": (Item("1"), {"target": "SR 2.01.1", "text": "Salt it."}, {"SR 2.01.1": "Salt it."}),
    "no instruction, added": (Item("1"), {"target": "SR 2.01.3", "text": "Salt it."}, {"SR 2.01.3": "Salt it."}),
    "a picture removes no words": (Item("1"), {"target": "SR 2.01.1", "picture": "ab12"}, {"SR 2.01.1": f"{SAND} | {PICTURE}"}),
}
STILL_HELD = {
    "quotation nowhere in it": (sub("SR 2.01.2", "Salt it.", SAND), {}, "--target"),
    "fragment": (sub("SR 2.01.1", "A wooden ramp…"), {}, "--text-file"),
    "words absent, given again": (sub("SR 2.01.1", "gritted", "salted", part=WORDS), {"text": "well gritted"}, "full new wording"),
    "no instruction": (Item("1"), {"target": "SR 2.01.1"}, "--text-file"),
    "no such target": (sub("SR 2.01.7", "Salt it."), {"target": "SR 2.01.8"}, "no SR 2.01.8"),
    "number taken": (add("SR 2.01.1", "Salt it."), {}, "--target"),
}
# fmt: on


@pytest.mark.parametrize(("item", "reason"), HELD.values(), ids=HELD)
def test_a_held_item_says_why_and_changes_nothing(item, reason):
    result = run(slip(item))
    assert statuses(result) == "held"
    assert reason in result.outcomes[0].reason
    assert result.states[-1].tree is edition().tree


@pytest.mark.parametrize(("items", "wanted", "reason"), TOGETHER.values(), ids=TOGETHER)
def test_a_held_item_stops_only_those_that_depend_on_it(items, wanted, reason):
    result = run(slip(*items))
    assert statuses(result) == wanted
    assert reason in result.outcomes[-1].reason


@pytest.mark.parametrize(("item", "supplied", "wanted"), ACCEPTED.values(), ids=ACCEPTED)
def test_an_accepted_item_is_applied(item, supplied, wanted):
    assert statuses(run(slip(item))) == "held"
    result = run(slip(item), decisions=[decide(**supplied)])
    assert (statuses(result), result.outcomes[0].reason) == ("applied", "")
    assert {citation: reads(result, citation) for citation in wanted} == wanted


@pytest.mark.parametrize(("item", "supplied", "advice"), STILL_HELD.values(), ids=STILL_HELD)
def test_an_accepted_item_that_cannot_be_carried_out_says_what_to_supply(item, supplied, advice):
    result = run(slip(item), decisions=[decide(**supplied)])
    assert statuses(result) == "held"
    assert advice in result.outcomes[0].reason


def test_a_held_item_shows_on_its_target_and_on_the_likeliest_place():
    (outcome,) = run(slip(sub("SR 1.01.4", "Salt it.", SAND))).outcomes
    assert [(one.citation, one.why) for one in outcome.candidates] == [
        ("SR 2.01.1", "contains the quoted text, word for word")
    ]
    assert outcome.uids == tuple(at(edition().tree, one).uid for one in ("SR 1.01.4", "SR 2.01.1"))
    assert FLAME in outcome.book_text


@pytest.mark.parametrize("item", [add("SR 2.01.7", "Salt…"), Item("1", text="GR 2.01 wants thought.")])
def test_a_held_item_without_a_target_shows_on_its_rule(item):
    assert run(slip(item)).outcomes[0].uids == (at(edition().tree, "GR 2.01").uid,)


def test_the_latest_decision_holds_and_a_rejection_holds_what_depends_on_it():
    both = slip(delete("SR 2.01.1"), move("SR 2.01.2", "SR 2.01.1"))
    rejected = run(both, decisions=[decide(), decide(verdict="reject", why="Wrong.")])
    assert statuses(rejected) == "rejected held"
    assert rejected.states[-1].tree is edition().tree
    assert statuses(run(both, decisions=[decide(verdict="reject"), decide()])) == "applied applied"


def test_a_scan_is_applied_once_its_reading_is_accepted_and_stays_marked():
    result = run(slip(SCANNED, ocr_accepted=True))
    assert at(result.states[-1].tree, "SR 2.01.1").origin.ocr


def test_a_later_slip_waits_for_a_held_item_that_moves_its_numbers():
    swap = [move("SR 2.01.1", "SR 2.01.2"), move("SR 2.01.2", "SR 2.01.1")]
    slips = (
        slip(Item("1", tuple(swap), doubt="it is smudged")),
        slip(delete("SR 2.01.1"), delete("SR 1.01.4"), number=6),
    )
    waiting = run(*slips)
    assert statuses(waiting) == "held held applied"
    assert "AS 5 item 1 is held" in waiting.outcomes[1].reason
    assert reads(run(*slips, decisions=[decide()]), "SR 2.01.2") == SAND
