"""One line for each kind of change. All wording is invented."""

# ruff: noqa: E501  (a case is one line)

import pytest

from rulebook.provision import PICTURE, Mark
from rulebook.slips import Anchor, Part

from .fiction import add, at, delete, edition, move, reads, run, slip, statuses, sub

WORDS = Part("words")
SPARE = "Spare lamps shall be kept in the lamp room."
KEY = "The key of the room shall hang in the office of the Station Master."
REGISTER = "A register of spare lamps shall be signed every week."
GLASS = "SR 1.01.2.1 A cracked glass shall be returned to the depot."
FINDER = "The Porter who finds a lamp out shall –"
A, B, C = "relight it at once,", "tell the Station Master of the failure, and", "enter the time in the lamp book."
NOTE = "Note: The entry shall be made in green pencil."
TRIM = "The Porter shall trim the wick of each lamp daily."
FILL = "The Porter shall fill it with 1.5 litres of oil."
SAND = "A ramp shall be sanded when it is wet."
TANK = "A tank wagon shall cross at 3 KMPH and a crane at 3 KMPH."
HEAD, ONE, TWO, THREE = "Code\tBeats\tMeaning", "1\tOne\tThe ferry is in sight.", "2\tTwo\tThe ferry is moored.", "3\tFour\tThe ramp is down."  # fmt: skip
TABLE = "SR 1.02.1 table 1"


def bars(*lines):
    return " | ".join(lines)


# fmt: off
CASES = {
    "whole": ([sub("SR 2.01.1", "Salt it.")], {"SR 2.01.1": "Salt it."}),
    "own label": ([sub("SR 2.01.1", "S.R.2.01.1- Salt it.")], {"SR 2.01.1": "Salt it."}),
    "SRs under it stay": ([sub("SR 1.01.2", "Keep two.")], {"SR 1.01.2": bars("Keep two.", GLASS)}),
    "a GR keeps its title and SRs": ([sub("GR 2.01", "Wagons shall creep.")], {"GR 2.01": bars("Speed on ramps", "Wagons shall creep.", f"SR 2.01.1 {SAND}", f"SR 2.01.2 {TANK}")}),
    "a GR with a new title": ([sub("GR 2.03", "2.03. Lashings.—\nEach wagon shall be lashed.")], {"GR 2.03": bars("Lashings", "Each wagon shall be lashed.")}),
    "a GR quoted without its title": ([sub("GR 2.03", "Each wagon shall be lashed.", "Each wagon on the ferry shall be chained.")], {"GR 2.03": bars("Chains", "Each wagon shall be lashed.")}),
    "title": ([sub("GR 2.03", "Lashings.—", part=Part("title"))], {"GR 2.03": bars("Lashings", "Each wagon on the ferry shall be chained.")}),
    "quoted title": ([sub("GR 2.01", "Pace on ramps.—", "Speed on ramps.—"), delete("SR 2.01.1"), delete("SR 2.01.2")], {"GR 2.01": bars("Pace on ramps", "No wagon shall cross a ramp at more than 5 KMPH.")}),
    "plainly whole": ([sub("SR 1.01.3", "Relight it.", whole=True)], {"SR 1.01.3": "Relight it."}),
    "Note restated": ([sub("SR 1.01.3", "Relight it.\nNote: Use ink.")], {"SR 1.01.3": bars("Relight it.", "Note: Use ink.")}),
    "quoted paragraph": ([sub("SR 1.01.2", "The Porter holds the key.", KEY)], {"SR 1.01.2": bars(SPARE, "The Porter holds the key.", REGISTER, GLASS)}),
    "quoted sentence": ([sub("SR 1.01.1", "Trim it weekly.", TRIM)], {"SR 1.01.1": f"Trim it weekly. {FILL}"}),
    "quoted opening": ([sub("SR 1.01.3", "Whoever finds it out shall –", FINDER)], {"SR 1.01.3": bars("Whoever finds it out shall –", f"(a) {A}", f"(b) {B}", f"(c) {C}", NOTE)}),
    "quoted clause": ([sub("SR 1.01.3", "(b) ring the office, and", f"(b) {B}")], {"SR 1.01.3": bars(FINDER, f"(a) {A}", "(b) ring the office, and", f"(c) {C}", NOTE)}),
    "quoted clause grows a sibling": ([sub("SR 1.01.3", f"(c) {C}\n(d) sign it.", f"(c) {C}")], {"SR 1.01.3": bars(FINDER, f"(a) {A}", f"(b) {B}", f"(c) {C}", "(d) sign it.", NOTE)}),
    "quoted clauses become fewer": ([sub("SR 1.01.3", "(b) report it.", f"(b) {B}\n(c) {C}")], {"SR 1.01.3": bars(FINDER, f"(a) {A}", "(b) report it.", NOTE)}),
    "clauses passed over": ([sub("SR 1.01.3", "The finder shall –\n(c) write it down.", f"{FINDER}\n(c) {C}")], {"SR 1.01.3": bars("The finder shall –", f"(a) {A}", f"(b) {B}", "(c) write it down.", NOTE)}),
    "unquoted clauses restated": ([sub("SR 1.01.3", f"The finder shall –\n(a) {A}\n(b) {B}", FINDER)], {"SR 1.01.3": bars("The finder shall –", f"(a) {A}", f"(b) {B}", f"(c) {C}", NOTE)}),
    "unquoted sentence restated": ([sub("SR 1.01.1", f"Trim it weekly. {FILL}", TRIM)], {"SR 1.01.1": f"Trim it weekly. {FILL}"}),
    "quoted Note": ([sub("SR 1.01.3", "Note: Use ink.", NOTE)], {"SR 1.01.3 Note": "Use ink."}),
    "dots on both sides": ([sub("SR 1.01.1", "…The Porter shall fill it.", f"…{FILL}")], {"SR 1.01.1": f"{TRIM} The Porter shall fill it."}),
    "spacing, quotes and case": ([sub("SR 2.01.1", "Salt it.", "a “RAMP” shallbe sand ed when it is wet")], {"SR 2.01.1": "Salt it."}),
    "slip of the pen": ([sub("SR 2.01.1", "Salt it.", "The ramp shall be sandded when it is wet.")], {"SR 2.01.1": "Salt it."}),
    "drafter's remark": ([sub("SR 2.01.1", "Salt it.", f"{SAND} (Shifted to SR 2.01.5)")], {"SR 2.01.1": "Salt it."}),
    "the quotation settles GR or SR": ([sub("1.02", "Polish it daily.", "The bell shall be polished on Mondays.")], {"SR 1.02.2(1)": "He shall stand clear of the ramp."}),
    "dotted list item": ([sub("SR 1.02.2.2", "He shall wear boots.")], {"SR 1.02.2(2)": "He shall wear boots."}),
    "words": ([sub("GR 1.01(2)", "20 minutes", "10 minutes", part=WORDS)], {"GR 1.01(2)(a)": "within 20 minutes on a running line, and"}),
    "last words": ([sub("SR 2.01.1", "icy", "wet", part=WORDS)], {"SR 2.01.1": "A ramp shall be sanded when it is icy."}),
    "words omitted": ([delete("SR 1.01.4", "unless the Inspector is present", part=WORDS)], {"SR 1.01.4": "No lamp shall be filled near an open flame."}),
    "words of a GR are not its SRs'": ([sub("GR 2.01", "slope", "a ramp", part=WORDS)], {"SR 2.01.1": SAND}),
    "words inserted": ([add("SR 2.01.1", "or icy", part=WORDS, anchor=Anchor("after", words="wet"))], {"SR 2.01.1": "A ramp shall be sanded when it is wet or icy."}),
    "words inserted before": ([add("SR 2.01.1", "well", anchor=Anchor("before", words="sanded"))], {"SR 2.01.1": "A ramp shall be well sanded when it is wet."}),
    "words at the end": ([add("SR 2.01.1", "or icy", part=WORDS)], {"SR 2.01.1": "A ramp shall be sanded when it is wet or icy."}),
    "two changes in one provision": ([sub("SR 1.01.1", "weekly", "daily", part=WORDS), sub("SR 1.01.1", "2 litres", "1.5 litres", part=WORDS)], {"SR 1.01.1": f"{TRIM} {FILL}".replace("daily", "weekly").replace("1.5", "2")}),
    "everywhere in a rule": ([sub("SR 2.01.2", "4 KMPH", "3 KMPH", part=WORDS, everywhere=True)], {"SR 2.01.2": TANK.replace("3", "4")}),
    "everywhere in the SRs": ([sub("SR", "slope", "ramp", part=WORDS, everywhere=True)], {"SR 2.01.1": SAND.replace("ramp", "slope"), TABLE: bars(HEAD, ONE, TWO, THREE.replace("ramp", "slope"))}),
    "everywhere, not doubled": ([sub("", "lamp room", "room", part=WORDS, everywhere=True)], {"SR 1.01.2": bars(SPARE, KEY.replace("room", "lamp room"), REGISTER, GLASS)}),
    "everywhere, after a quotation": ([sub("SR", "slope", "ramp", everywhere=True), sub("SR 2.01.1", "Salt it.", SAND)], {"SR 2.01.1": "Salt it."}),
    "paragraph": ([sub("SR 1.01.2", "Lock it.", part=Part("paragraph", "2"))], {"SR 1.01.2": bars(SPARE, "Lock it.", REGISTER, GLASS)}),
    "paragraphs count as before the slip": ([delete("SR 1.01.2", part=Part("paragraph", "1")), sub("SR 1.01.2", "Lock it.", part=Part("paragraph", "2"))], {"SR 1.01.2": bars("Lock it.", REGISTER, GLASS)}),
    "numbered paragraph": ([sub("SR 1.02.2", "He shall wear boots.", part=Part("paragraph", "2"))], {"SR 1.02.2(2)": "He shall wear boots."}),
    "last sentence": ([delete("SR 1.01.1", part=Part("sentence", "last"))], {"SR 1.01.1": TRIM}),
    "paragraph added": ([add("SR 2.01.1", "Sweep it after.", part=Part("paragraph"))], {"SR 2.01.1": bars(SAND, "Sweep it after.")}),
    "closing paragraph added": ([add("SR 1.01.3", "He shall then rest.", part=Part("paragraph"))], {"SR 1.01.3": bars(FINDER, f"(a) {A}", f"(b) {B}", f"(c) {C}", "He shall then rest.", NOTE)}),
    "Note deleted": ([delete("SR 1.01.3", part=Part("note"))], {"SR 1.01.3": bars(FINDER, f"(a) {A}", f"(b) {B}", f"(c) {C}")}),
    "Note added": ([add("SR 2.01.1 Note", "Note: Use river sand.")], {"SR 2.01.1 Note": "Use river sand."}),
    "proviso added": ([add("GR 1.01(1)", "Provided that the moon is down.", part=Part("proviso"))], {"GR 1.01(1) proviso": "Provided that the moon is down."}),
    "row": ([sub("SR 1.02.1", "Three\tThe ferry is tied.", part=Part("row", "2"))], {TABLE: bars(HEAD, ONE, "2\tThree\tThe ferry is tied.", THREE)}),
    "row under its heading": ([sub("SR 1.02.1", f"{HEAD}\n2\tSix\tFog.", part=Part("row", "2"))], {TABLE: bars(HEAD, ONE, "2\tSix\tFog.", THREE)}),
    "row deleted": ([delete("SR 1.02.1", part=Part("row", "1"))], {TABLE: bars(HEAD, TWO, THREE)}),
    "row added": ([add("SR 1.02.1", "4\tSix\tFog.", part=Part("row", "4"))], {TABLE: bars(HEAD, ONE, TWO, THREE, "4\tSix\tFog.")}),
    "row added after another": ([add("SR 1.02.1", "1A\tSix\tFog.", part=Part("row", "1"), anchor=Anchor("after"))], {TABLE: bars(HEAD, ONE, "1A\tSix\tFog.", TWO, THREE)}),
    "quoted row without tabs": ([sub("SR 1.02.1", "2 Two The ferry is tied.", "2 Two The ferry is moored.")], {TABLE: bars(HEAD, ONE, "2\tTwo\tThe ferry is tied.", THREE)}),
    "table": ([sub("SR 1.02.1", "Code\tSense\n1\tGo.", part=Part("table"))], {"SR 1.02.1": bars("The codes of the bell are these:", "Code\tSense", "1\tGo.")}),
    "picture added": ([add("SR 2.01.1", "", part=Part("figure"), pictures=("ab12",))], {"SR 2.01.1": bars(SAND, PICTURE)}),
    "deletion takes all under it": ([delete("SR 1.01.2")], {"SR 1.01.2": None, "SR 1.01.2.1": None}),
    "deletion with a quotation": ([delete("SR 2.01.1", SAND)], {"SR 2.01.1": None}),
    "deletion of a quoted paragraph": ([delete("SR 1.01.2", KEY)], {"SR 1.01.2": bars(SPARE, REGISTER, GLASS)}),
    "deletion of a quoted clause": ([delete("SR 1.01.3", f"(b) {B}")], {"SR 1.01.3(b)": None, "SR 1.01.3(c)": C}),
    "deletion of a rule and of its child": ([delete("SR 1.01.2"), delete("SR 1.01.2.1")], {"SR 1.01.2": None}),
    "new SR in its order": ([add("SR 2.01.1A", "Grit it.")], {"GR 2.01": bars("Speed on ramps", "No wagon shall cross a ramp at more than 5 KMPH.", f"SR 2.01.1 {SAND}", "SR 2.01.1A Grit it.", f"SR 2.01.2 {TANK}")}),
    "new SR under an SR": ([add("SR 2.01.1.1", "Grit it.")], {"SR 2.01.1": bars(SAND, "SR 2.01.1.1 Grit it.")}),
    "new clause before the Note": ([add("SR 1.01.3(d)", "(d) sign it.")], {"SR 1.01.3": bars(FINDER, f"(a) {A}", f"(b) {B}", f"(c) {C}", "(d) sign it.", NOTE)}),
    "new sub-rule numbered in its text": ([add("GR 1.01", "(3) Lamps go out at dawn.")], {"GR 1.01(3)": "Lamps go out at dawn."}),
    "new dotted list item": ([add("SR 1.02.2.3", "He shall not sing.")], {"SR 1.02.2(3)": "He shall not sing."}),
    "new GR": ([add("GR 2.02", "2.02. Chocks.—\nChock each wheel.")], {"GR 2.02": bars("Chocks", "Chock each wheel.")}),
    "new para": ([add("Appendix I para 2.3", "2.3 He shall sign.")], {"Appendix I para 2.3": "He shall sign."}),
    "new appendix": ([add("Appendix II", "APPENDIX II\nWINDS\n1. Stop in a gale.")], {"Appendix II para 1": "Stop in a gale."}),
    "text that goes on": ([add("SR 2.01.3", "Grit it.\nSR 2.01.4 Sweep it.")], {"SR 2.01.3": "Grit it.", "SR 2.01.4": "Sweep it."}),
    "whole appendix": ([sub("Appendix I", "TIDES\n1. Ask the pilot.", whole=True)], {"Appendix I": bars("TIDES", "1. Ask the pilot.")}),
    "words of the title": ([sub("GR 2.01", "slopes", "ramps", part=Part("title"))], {"GR 2.01": bars("Speed on slopes", "No wagon shall cross a ramp at more than 5 KMPH.", f"SR 2.01.1 {SAND}", f"SR 2.01.2 {TANK}")}),
    "words of one sentence": ([sub("SR 1.01.1", "Lampman", "Porter", part=Part("sentence", "2"))], {"SR 1.01.1": f"{TRIM} {FILL.replace('Porter', 'Lampman')}"}),
    "row cited as a clause": ([sub("SR 1.02.1(2)", "2\tSix\tFog.")], {TABLE: bars(HEAD, ONE, "2\tSix\tFog.", THREE)}),
    "a rule becomes its own sub-rule": ([[move("GR 2.03", "GR 2.03(1)"), add("GR 2.03(2)", "(2) Use two.")]], {"GR 2.03": bars("Chains", "(1) Each wagon on the ferry shall be chained.", "(2) Use two.")}),
    "a bare marker": ([sub("SR 1.02.2(2)", "2 Wear boots.", "2 He shall wear gloves in frost.")], {"SR 1.02.2(2)": "Wear boots."}),
    "a misspelt limit": ([sub("SR 1.01.4", "Take care.", "No lamp shall be filled near an open flame, unles the Inspector is present.")], {"SR 1.01.4": "Take care."}),
    "text that begins as its title does": ([sub("GR 2.03", "Chains shall be used.")], {"GR 2.03": bars("Chains", "Chains shall be used.")}),
    "serial numbers of a list": ([delete("SR 1.02.2", part=Part("row", "1")), add("SR 1.02.2", "3.\tHe shall not sing.", part=Part("row", "3"))], {"SR 1.02.2(1)": None, "SR 1.02.2(3)": "He shall not sing."}),
    "swap": ([move("SR 2.01.1", "SR 2.01.2"), move("SR 2.01.2", "SR 2.01.1")], {"SR 2.01.1": TANK, "SR 2.01.2": SAND}),
    "vacated by a later item": ([add("SR 2.01.1", "Grit it."), move("SR 2.01.1", "SR 2.01.3")], {"SR 2.01.1": "Grit it.", "SR 2.01.3": SAND}),
    "deleted and added anew": ([[delete("SR 2.01.1"), add("SR 2.01.1", "Grit it.")]], {"SR 2.01.1": "Grit it."}),
    "clauses shift": ([add("SR 1.01.3(b)", "wipe it,"), [move("SR 1.01.3(b)", "SR 1.01.3(c)"), move("SR 1.01.3(c)", "SR 1.01.3(d)")]], {"SR 1.01.3": bars(FINDER, f"(a) {A}", "(b) wipe it,", f"(c) {B}", f"(d) {C}", NOTE)}),
    "to another chapter, with its SRs": ([move("SR 1.01.2", "SR 2.03.1")], {"SR 2.03.1.1": GLASS[12:], "SR 1.01.2.1": None}),
    "an SR becomes a list item": ([move("SR 2.01.1", "SR 1.02.2(3)")], {"SR 1.02.2(3)": SAND}),
    "a GR takes its SRs along": ([move("GR 2.01", "GR 2.02")], {"SR 2.02.1": SAND, "SR 2.01.1": None}),
    "a para takes its paras along": ([move("Appendix I para 2", "Appendix I para 3")], {"Appendix I para 3.2": "He shall record his reasons."}),
    "a child outlives its parent": ([delete("SR 1.01.2"), move("SR 1.01.2.1", "SR 1.01.2")], {"SR 1.01.2": GLASS[12:]}),
    "renumbered and reworded": ([[move("SR 2.01.1", "SR 2.01.3"), sub("SR 2.01.1", "SR 2.01.3 Salt it.", SAND)]], {"SR 2.01.3": "Salt it.", "SR 2.01.1": None}),
    "added under what is added": ([add("SR 2.03.1(a)", "fore, and"), add("SR 2.03.1", "Chain it –")], {"SR 2.03.1": bars("Chain it –", "(a) fore, and")}),
    "added under what is renumbered": ([add("SR 2.03.1.1", "Grit it."), move("SR 2.01.1", "SR 2.03.1")], {"SR 2.03.1": bars(SAND, "SR 2.03.1.1 Grit it.")}),
    "added under its old number": ([add("SR 1.01.3(d)", "sign it."), move("SR 1.01.3", "SR 1.01.5")], {"SR 1.01.5(d)": "sign it."}),
}
# fmt: on


@pytest.mark.parametrize(("items", "wanted"), CASES.values(), ids=CASES)
def test_the_book_reads_as_the_slip_says(items, wanted):
    result = run(slip(*items))
    assert [outcome.reason for outcome in result.outcomes if outcome.status != "applied"] == []
    assert {citation: reads(result, citation) for citation in wanted} == wanted
    provisions = list(result.states[-1].tree.walk())
    assert len({one.uid for one in provisions}) == len({one.citation for one in provisions}) == len(provisions)


def test_what_continues_keeps_its_uid_and_what_is_unchanged_is_untouched():
    result = run(slip(sub("SR 1.01.3", f"{FINDER}\n(a) {A}\n(b) wipe it,\n(c) {B}\n{NOTE}")))
    old, new = edition().tree, result.states[-1].tree
    assert at(new, "SR 1.01.3(a)") is at(old, "SR 1.01.3(a)")
    assert at(new, "SR 1.01.3(c)").uid == at(old, "SR 1.01.3(b)").uid
    assert [one.citation for one in new.walk() if one.mark == Mark(5, "1")] == ["SR 1.01.3(b)", "SR 1.01.3(c)"]
    assert at(new, "Chapter II") is at(old, "Chapter II")


def test_a_renumbering_is_one_effect_and_keeps_the_printed_origin():
    (outcome,) = run(slip(move("SR 2.01.1", "SR 1.01.5"))).outcomes
    (effect,) = outcome.effects
    assert (effect.before.citation, effect.after.citation) == ("SR 2.01.1", "SR 1.01.5")
    assert effect.after.origin == effect.before.origin


def test_a_deletion_lists_what_it_takes():
    result = run(slip(delete("SR 1.01.2")))
    assert statuses(result) == "applied"
    assert [effect.before.citation for effect in result.outcomes[0].effects] == ["SR 1.01.2", "SR 1.01.2.1"]
    assert "SR 1.01.2.1" in result.outcomes[0].warnings[0]


def test_words_that_closed_a_list_still_do_when_it_is_restated():
    closed = slip(add("SR 1.02.2", "He shall then rest a while.", part=Part("paragraph")))
    result = run(
        closed, slip(sub("SR 1.02.2", "Take care:\n1. Stand clear.\n2. Wear boots.\nHe shall then rest."), number=6)
    )
    assert reads(result, "SR 1.02.2(2)") == "Wear boots."
    assert reads(result, "SR 1.02.2 paragraph 1") == "He shall then rest."


def test_only_a_gap_that_the_slip_leaves_in_the_numbers_is_warned_of():
    filled = run(
        slip([move("SR 1.01.3(c)", "SR 1.01.3(d)"), add("SR 1.01.3(c)", "wipe it,")], add("SR 2.01.5", "Grit it."))
    )
    assert [one.warnings for one in filled.outcomes] == [(), ("The numbers now go from 2.01.2 to 2.01.5.",)]
