"""Slips as an office writes them, read and replayed on the invented book. All the wording is invented."""

import pytest

from amendments.diff import compare
from rulebook.errors import Refusal
from tests.amendments.reading.notation import read, slip_of
from tests.amendments.replay.fiction import edition, reads, run, statuses

# ruff: noqa: E501  (a case is one line)
TITLE = "Amendment Slip No. 5 dated 02.03.2031 to the G&SR of DEMO"
SAND, SALT = "A ramp shall be sanded when it is wet.", "A ramp shall be salted."
SALTED = f"1. SR 2.01.1 is amended as under:¶{SALT}"
TANK = "A tank wagon shall cross at 3 KMPH and a crane at 3 KMPH."
CODES = "The codes of the bell are these: | Code\tBeats\tMeaning | 1\tOne\tThe ferry is in sight. | 2\tTwo\tThe ferry is moored. | 3\tFour\tThe ramp is down."


def table(*rows, heading="Existing|Revised"):
    return "\n".join(f"|{row}|" for row in (heading, "--|--", *rows))


# fmt: off
APPLIED = {  # the slip, and what provisions then read
    "a reason": (f"{SALTED}¶Reason: To stop wagons from sliding.", {"SR 2.01.1": SALT}),
    "advice to divisions": (f"{SALTED}¶Divisions are advised to stock salt.", {"SR 2.01.1": SALT}),
    "advice on local rules": (f"{SALTED}¶Necessary changes may be made in the yard orders accordingly.", {"SR 2.01.1": SALT}),
    "a superseded letter": (f"{SALTED}¶This supersedes our earlier letter.", {"SR 2.01.1": SALT}),
    "a note on pages": (f"{SALTED}¶Note: Replacement page 9 is sent separately.", {"SR 2.01.1": SALT}),
    "the rest stays, and does": (f"{SALTED}¶All other rules remain the same.", {"SR 2.01.1": SALT}),
    "a typed page number": (f"{SALTED}¶-2-¶2. SR 1.01.4 is deleted.", {"SR 2.01.1": SALT}),
    "a chapter's heading": (f"{SALTED}¶CHAPTER I¶LAMPS¶2. SR 1.01.4 is deleted.", {"SR 2.01.1": SALT, "SR 1.01.4": None}),
    "lettered parts": ("(A) General Rules¶(i) GR 2.03 is deleted.¶(B) Subsidiary Rules¶(i) SR 1.01.4 is deleted.", {"GR 2.03": None, "SR 1.01.4": None}),
    "a slip of the pen": (f"1. SR 2.01.1 is subsituted as under:¶{SALT}", {"SR 2.01.1": SALT}),
    "in supersession": (f"1. In supersession of SR 2.01.1, the following shall be read:¶{SALT}", {"SR 2.01.1": SALT}),
    "old above new": (f"1. Existing SR 2.01.1 reads as under:¶{SAND}¶The same is now revised as under:¶{SALT}", {"SR 2.01.1": SALT}),
    "which reads": (f"1. SR 2.01.1 which reads “{SAND}” is amended to read as “{SALT}”", {"SR 2.01.1": SALT}),
    "words at the end": ("1. The words “when it is wet” at the end of SR 2.01.1 are deleted.", {"SR 2.01.1": "A ramp shall be sanded."}),
    "amended by adding": ("1. SR 1.01.3 is amended by adding the following:¶(d) go home.", {"SR 1.01.3(d)": "go home."}),
    "new in brackets": ("1. SR 2.01.3 (New) Grit it.", {"SR 2.01.3": "Grit it."}),
    "shifted and renumbered": ("1. SR 2.01.1 is shifted to GR 2.03 and renumbered as SR 2.03.1.", {"SR 2.03.1": SAND}),
    "a GR with its SRs": ("1. GR 2.01 along with its SRs is deleted.", {"GR 2.01": None, "SR 2.01.1": None}),
    "a rule and a Note": ("1. SR 2.01.1 and the Note below SR 1.01.3 are deleted.", {"SR 2.01.1": None, "SR 1.01.3 Note": None, "SR 1.01.3(a)": "relight it at once,"}),
    "a second Note": ("1. The Note below SR 1.01.3 is numbered as Note 1 and Note 2 is added as under:¶Note 2- Sign it.", {"SR 1.01.3 Note(2)": "Sign it."}),
    "the right subject": ("1. SR 2.01.1 regarding sanding of ramps is deleted.", {"SR 2.01.1": None}),
    "words in a row": ("1. In the table below SR 1.02.1, against Sl. No. 2, under the column “Meaning”, for “ferry” read “barge”.", {"SR 1.02.1": CODES.replace("ferry is moored", "barge is moored")}),
    "a deletion in the opening sentence": (f"The Board has written. Accordingly SR 2.01.1 is revised and SR 1.01.4 is deleted.¶Revised SR 2.01.1¶{SALT}", {"SR 2.01.1": SALT, "SR 1.01.4": None}),
    "a Note deleted in the opening sentence": (f"The Board has written. Now SR 2.01.1 is revised and the Note below SR 1.01.3 is deleted.¶SR 2.01.1¶{SALT}", {"SR 1.01.3 Note": None, "SR 1.01.3(a)": "relight it at once,"}),
    "an opening sentence that is an instruction": (f"SR 2.01.1 is revised and new SR 2.01.3 is added as under.¶Revised SR 2.01.1:¶{SALT}¶New SR 2.01.3:¶Grit it.", {"SR 2.01.1": SALT, "SR 2.01.3": "Grit it."}),
    "the GR's title in a cell": (table(f"GR 2.01 Speed on ramps<br>SR 2.01.1 {SAND}|GR 2.01 Speed on ramps<br>SR 2.01.1 {SALT}"), {"SR 2.01.1": SALT}),
    "numbers in a row of their own": (table("SR 2.01.1|SR 2.01.1", f"{SAND}|{SALT}", "SR 2.01.2|SR 2.01.2", f"{TANK}|DELETED"), {"SR 2.01.1": SALT, "SR 2.01.2": None}),
    "a row for each clause": (table("SR 1.01.3<br>(a) relight it at once,|SR 1.01.3<br>(a) wipe it,", "(c) enter the time in the lamp book.|(c) rest.", "NIL|(d) go home."), {"SR 1.01.3(c)": "rest.", "SR 1.01.3(d)": "go home."}),
    "bullets": (f"• SR 1.01.4 is deleted.¶• SR 2.01.1 is amended as under:¶{SALT}", {"SR 2.01.1": SALT, "SR 1.01.4": None}),
    "decimal items": (f"1.1 SR 1.01.4 is deleted.¶1.2 SR 2.01.1 is amended as under:¶{SALT}", {"SR 2.01.1": SALT, "SR 1.01.4": None}),
    "said twice": ("1. Deletion of SR 1.01.4:¶SR 1.01.4 is deleted.", {"SR 1.01.4": None}),
    "consequently": ("1. SR 2.01.1 is deleted. Consequently, SR 2.01.2 is renumbered as SR 2.01.1.", {"SR 2.01.1": TANK}),
    "a page after the label": (f"1. SR 2.01.1 is amended as under:¶SR 2.01.1 (Page 9):- {SALT}", {"SR 2.01.1": SALT}),
    "chapter and title above": (f"1. SR 2.01.1 is amended as under:¶CHAPTER II¶2.01 Speed on ramps¶SR 2.01.1 {SALT}", {"SR 2.01.1": SALT}),
    "chapter and page in a cell": (table(f"Chapter II<br>Page 9<br>SR 2.01.1 {SAND}|SR 2.01.1 {SALT} (Amended)"), {"SR 2.01.1": SALT}),
    "tagged old and new": (f"SR 2.01.1 (Existing)¶{SAND}¶SR 2.01.1 (Modified)¶{SALT}", {"SR 2.01.1": SALT}),
    "lettered headings": (f"SR 2.01.1 and SR 2.01.2 are amended as under.¶A. SR 2.01.1¶{SALT}¶B. SR 2.01.2¶Cross slowly.", {"SR 2.01.1": SALT, "SR 2.01.2": "Cross slowly."}),
    "a number run into its first clause": (table("GR 1.01 (1) Lamps shall be lit at dusk.<br>(2) A lamp that fails shall be replaced –|GR 1.01 (1) Light them.<br>(2) Replace a dead lamp –"), {"GR 1.01(1)": "Light them.", "GR 1.01(2)(b)": "within 2 hours in a siding."}),
    "an authority": ("1. SR 1.01.4 is deleted in terms of the Board's letter No. 9/31 dated 01.01.2031.", {"SR 1.01.4": None}),
    "two Notes": ("1. The following Notes are added below SR 2.01.1:¶Note 1: Use sand.¶Note 2: Sweep it.", {"SR 2.01.1 Note(2)": "Sweep it."}),
    "spaced letters": (table(f"SR 2.01.1 {SAND}|D E L E T E D", "N I L|SR 2.01.3 Grit it."), {"SR 2.01.1": None, "SR 2.01.3": "Grit it."}),
    "deleted and inserted": (f"SR 2.01.1 is deleted & new SR 2.01.1 and SR 2.01.3 are inserted as under-¶SR 2.01.1 {SALT}¶SR 2.01.3 Grit it.", {"SR 2.01.1": SALT, "SR 2.01.3": "Grit it."}),
    "as it exists": (table(f"SR 2.01.1 {SAND}|SR 2.01.1 {SALT}", heading="As it exists|As amended"), {"SR 2.01.1": SALT}),
    "an authority on the last line": (f"{SALTED} (Authority: Board's letter No. 9/31 of 01.01.2031)", {"SR 2.01.1": SALT}),
    "an authority before the stop": (f"{SALTED[:-1]} [Auth: Note of 01.01.2031].", {"SR 2.01.1": SALT}),
    "an authority in a cell": (table(f"SR 2.01.1 {SAND}|SR 2.01.1 {SALT} [Rly. Bd's L.No. 9/31]"), {"SR 2.01.1": SALT}),
    "a reference that is the rule's": (f"{SALTED} (Ref: SR 2.01.2)", {"SR 2.01.1": f"{SALT} (Ref: SR 2.01.2)"}),
    "a last word on the slip": (f"{SALTED}¶DRMs will have the slip pasted by Friday.¶PCOM", {"SR 2.01.1": SALT}),
    "a numbered last word": (f"{SALTED}¶2. All staff may be apprised accordingly.¶PCOM", {"SR 2.01.1": SALT}),
    "the end of the slip": (f"{SALTED}¶End of the slip", {"SR 2.01.1": SALT}),
    "a last paragraph that keeps to the subject": (f"{SALTED}¶A salted ramp may be swept.¶PCOM", {"SR 2.01.1": f"{SALT} | A salted ramp may be swept."}),
    "tags after numbers": (table("NIL|SR 2.01.3 (New Para)<br>Grit it.", f"SR 2.01.1 (Existing)<br>{SAND}|SR 2.01.1 (Revised)<br>{SALT}"), {"SR 2.01.3": "Grit it.", "SR 2.01.1": SALT}),
    "tagged headings": (f"SR 2.01.3 is added and SR 2.01.1 is modified as under:¶SR 2.01.3 (New) Grit it.¶SR 2.01.1 (Modified) {SALT}", {"SR 2.01.3": "Grit it.", "SR 2.01.1": SALT}),
    "a sentence of reasons first": (f"Wagons slid in January. Hence, SR 2.01.1 is revised as under:¶{SALT}", {"SR 2.01.1": SALT}),
    "an instruction under a heading": (f"Make the following corrections in SR 2.01.1 and SR 2.01.2 of the book:¶SR 2.01.1 (Page 9)¶Delete the existing rule and insert the following:¶{SALT}¶SR 2.01.2 (Page 9)¶Delete this rule.", {"SR 2.01.1": SALT, "SR 2.01.2": None}),
    "a heading that deletes": (f"PCOM has approved the deletion of SR 1.01.4 and the amendment of SR 2.01.1 as below.¶SR 1.01.4: Deleted.¶SR 2.01.1: {SALT}", {"SR 2.01.1": SALT, "SR 1.01.4": None}),
    "for the existing rule": (f"1. SR 2.01.1 - Substitute the following for the existing SR:¶{SALT}", {"SR 2.01.1": SALT}),
    "headings under a sentence that deletes too": (f"Hence SR 2.01.1 & SR 2.01.2 are modified and SR 1.01.4 is deleted.¶Modified SR 2.01.1¶{SALT}¶Modified SR 2.01.2¶Cross slowly.", {"SR 2.01.1": SALT, "SR 2.01.2": "Cross slowly.", "SR 1.01.4": None}),
    "the series in full": (f"SR 2.01.1 and SR 2.01.2 are amended as under.¶Subsidiary Rule 2.01.1¶{SALT}¶Subsidiary Rule No. 2.01.2¶Cross slowly.", {"SR 2.01.1": SALT, "SR 2.01.2": "Cross slowly."}),
    "a short reason in a cell": (table(f"SR 2.01.1 {SAND}|SR 2.01.1 {SALT}<br>Reason: Board's wish."), {"SR 2.01.1": SALT}),
    "the register of slips": (f"{SALTED}¶Necessary entry may be made in the index of amendment slips.", {"SR 2.01.1": SALT}),
    "and reads": ("1. SR 2.01.3 is introduced and reads as follows:¶Grit it.", {"SR 2.01.3": "Grit it."}),
    "other separators, and no twin": ("1. SR 1.01(4) is deleted.", {"SR 1.01.4": None}),
    "a twin that the quotation rules out": ("1. In SR 1.01(1), for “daily” read “weekly”.", {"GR 1.01(1)": "Lamps shall be lit at dusk."}),
}
HELD = {  # the slip, and words of the reason
    "an SR numbered as a sub-rule": ("1. SR 1.01(1) is deleted.", "may be SR 1.01.1 or GR 1.01(1)"),
    "a GR numbered as an SR": ("1. GR 1.01.1 is deleted.", "may be GR 1.01(1) or SR 1.01.1"),
    "a bare sub-rule": ("1. 1.01(1) is deleted.", "may be GR 1.01(1) or SR 1.01.1"),
    "a bare number with a stroke": ("1. 1.01/1 is deleted.", "may be SR 1.01.1 or GR 1.01(1)"),
    "a neighbour's text": (f"1. SR 2.01.1 is amended as under:¶{TANK.replace('3', '4')}", "much like SR 2.01.2"),
    "an authority between clauses": ("1. SR 1.02.2 is amended as under:¶He shall:¶1. Sit. (Authority: Note 7 of PCOM)¶2. Ring.", "no part of the rule"),
    "an authority without brackets": (f"{SALTED} Authority: Note 7 of the Safety Branch.", "no part of the rule"),
    "office prose on the same line": (f"{SALTED} Please circulate widely.", "no part of the rule"),
    "words after the closing quotation mark": (f"1. SR 2.01.1 is amended as under:¶“{SALT}”¶Yards shall stock salt.", "no part of the rule"),
    "a stray number": (f"{SALTED}¶/ 2¶Salt shall be dry.", "no part of the rule"),
    "an instruction within the text": (f"{SALTED}¶Moreover the existing para gets replaced too.", "no part of the rule"),
    "a last paragraph on another subject": (f"{SALTED}¶Officers should test this on their rounds.¶PCOM", "may be the letter's"),
    "only commonplace words shared": (f"{SALTED} The Station Master shall see to it.¶Station Masters should brief everyone.¶PCOM", "may be the letter's"),
    "a reason on the same line": (f"{SALTED} Reason: Wagons slide.", "no part of the rule"),
    "the same, above an authority": (f"{SALTED}¶Officers should test this on their rounds.¶(Authority: Note 7)¶PCOM", "may be the letter's"),
    "only a later clause": ("1. SR 1.02.2 is amended as under:¶2. He shall wear mittens.", "starts at clause (2)"),
    "only the first clause": ("1. SR 1.02.2 is amended as under:¶(1) He shall sit.", "only clause (1)"),
    "a clause passed over": ("1. SR 1.01.3 is amended as under:¶He shall –¶(a) wipe it, and¶(c) rest.", "would be lost"),
    "no leading words": ("1. SR 1.01.3 is amended as under:¶(a) wipe it, and¶(b) rest.", "without the words that lead"),
    "only leading words": ("1. SR 1.02.2 is amended as under:¶The ringer shall do this:", "gives none"),
    "broken off": ("1. SR 2.01.1 is amended as under:¶A wet ramp shall be", "breaks off"),
    "the rest stays": ("1. SR 1.01.2 is amended as under:¶Keep spare lamps dry.¶(The rest of the rule remains unchanged)", "the rest stays"),
    "named clauses stay": ("1. SR 1.02.2 is amended as under:¶Take care.¶Clauses 1 and 2 remain unchanged.", "the rest stays"),
    "a blank": ("1. SR 2.01.2 is amended as under:¶Cross at ____ KMPH.", "not filled in"),
    "a pointer": (table(f"SR 2.01.1 {SAND}|See Annexure"), "in place of the new wording"),
    "the office's words": (f"{SALTED}¶Staff may be told of this amendment at once.", "words of the letter"),
    "a stray heading": (f"{SALTED}¶Lamp Officer", "a heading or a signature"),
    "the SRs of a GR": ("1. All the SRs under GR 2.01 are deleted.", "not understood"),
    "some SRs of a GR": ("1. The SRs of GR 2.01 are deleted.", "not understood"),
    "a letter after the number": ("1. GR 2.03 A is deleted.", "not understood"),
    "another subject": ("1. SR 2.01.1 regarding tank brakes is deleted.", "is about"),
    "an anchor in another rule": ("1. Add new SR 2.01.3 below SR 1.01.4:¶Grit it.", "of another rule"),
    "words of another sentence": ("1. In the first sentence of SR 1.01.1, for “oil” read “gas”.", "not in sentence 1"),
    "words of another row": ("1. In Sl. No. 1 of the table in SR 1.02.1, for “moored” read “tied”.", "not in row 1"),
    "deleted and amended": (f"{SALTED}¶2. SR 2.01.1 is deleted.", "says otherwise"),
    "substituted for what": ("1. In SR 1.01.1, the following is substituted:¶Fill it daily.", "not understood"),
    "only a phrase": ("1. SR 2.01.2 is amended as under:¶4 KMPH", "only a phrase"),
    "a limit in brackets": ("1. SR 2.01.1 is deleted (for the river section).", "not understood"),
    "a limit at the foot": (f"{SALTED}¶The above amendment applies only to the river section.", "limits where"),
    "a delay": (f"These amendments come into force after the monsoon.¶{SALTED}", "not a day"),
    "a proposal": (f"The following amendments are proposed.¶{SALTED}", "draft"),
    "another book's part": ("The following amendments to the Ferry Manual are issued.¶1. Para 2.03 is deleted.", "Ferry Manual"),
    "words outside the title": ("1. In the heading of GR 2.01, for “wagon” read “coach”.", "the title of"),
    "a row for a table": ("1. The table in SR 1.02.1 is substituted as under:¶2\tTwo\tThe ferry is late.", "without the table's heading"),
    "a table left out": ("1. SR 1.02.1 is amended as under:¶The codes are these:", "gives none"),
    "an authority that limits": ("1. SR 1.01.4 is deleted as per the Board's letter for the river section.", "not understood"),
    "read with": ("1. SR 2.01.1 shall be read with the following:¶Sweep it first.", "not understood"),
    "only read": ("1. Please read SR 2.01.1.¶It is often forgotten.", "not understood"),
    "an unknown word for deleted": (table(f"SR 2.01.1 {SAND}|Scrapped"), "only the word"),
    "a number far from its anchor": ("1. In SR 1.01.3, after clause (a), insert the following:¶(d) go home.", "cannot be"),
    "a draft": (f"DRAFT¶{SALTED}", "marked as a draft"),
    "a missing page": (f"{SALTED}¶Contd....2/-", "is missing"),
}
TITLES = [
    "A/S No. 5 dtd. 02.03.2031", "Addendum and Corrigendum No. 5¶No. T/9/31 March 2, 2031", "Sub: Issue of 5th Amendment Slip¶Date: 2.3.31",
    "Advance Correction Slip (ACS) No. 5 dated 02.03.2031", "Date: 02.03.2031¶Sub: G&SR - Amendment No. 5", "Ammendment Slip No. 5 dated 02.03.2031",
]
# fmt: on


@pytest.mark.parametrize(("body", "expected"), APPLIED.values(), ids=APPLIED)
def test_applied(body, expected):
    result = run(slip_of(body, TITLE))
    assert set(statuses(result).split()) == {"applied"}, [outcome.reason for outcome in result.outcomes]
    assert {citation: reads(result, citation) for citation in expected} == expected


@pytest.mark.parametrize(("body", "reason"), HELD.values(), ids=HELD)
def test_held(body, reason):
    result = run(slip_of(body, TITLE))
    assert reason in result.outcomes[0].reason
    assert not compare(edition().tree, result.states[-1].tree)


def test_a_rule_that_is_announced_and_not_given_is_held():
    body = f"In SRs 2.01.1 and 2.01.2 the following changes are made.¶SR 2.01.1 shall be read as:¶{SALT}"
    result = run(slip_of(body, TITLE))
    assert statuses(result) == "applied held"
    assert "names SR 2.01.2, but no text" in result.outcomes[1].reason


@pytest.mark.parametrize("title", TITLES)
def test_titles(title):
    slip = read(f"{title}¶{SALTED}".replace("¶", "\n\n"))
    assert (slip.number, str(slip.date)) == (5, "2031-03-02")


def test_two_slips_in_one_file_are_refused():
    with pytest.raises(Refusal, match="more than one slip, AS 5 and AS 6"):
        slip_of(f"{SALTED}¶PCOM¶Amendment Slip No. 6 dated 09.09.2031¶1. SR 1.01.4 is deleted.", TITLE)


def test_an_order_above_the_items_is_not_dropped():
    result = run(
        slip_of(f"Also to be noted: SR 1.01.4 is deleted.¶The following amendments are issued.¶{SALTED}", TITLE)
    )
    assert statuses(result) == "applied held"


def test_words_that_are_taken_for_the_letter_are_a_finding():
    (finding,) = slip_of(f"{SALTED}¶DRMs will have the slip pasted by Friday.¶PCOM", TITLE).findings
    assert "pasted by Friday" in finding.message
