"""One item, in each of the ways in which an office may word it. The wording is invented."""

from datetime import date

import pytest

from rulebook.slips import Cancellation
from tests.amendments.reading.notation import items_of, slip_of, spelled

# ruff: noqa: E501
# fmt: off
ADDITIONS = [
    ("Add the following SR after SR 2.05/2 and number it as SR 2.05/3:¶Oil it.", "add SR 2.05/3 after SR 2.05/2: => Oil it."),
    ("Insert the following between SR 2.05/1 and SR 2.05/2 as SR 2.05/1A:¶Oil it.", "add SR 2.05/1A after SR 2.05/1: => Oil it."),
    ("Add the following as item (iv) of SR 2.05/1¶the wick.", "add SR 2.05/1(iv): => the wick."),
    ("Insert the following as SR 2.05/3 after SR 2.05/2:¶Oil the lamp.", "add SR 2.05/3 after SR 2.05/2: => Oil the lamp."),
    ("After SR 2.05/2, the following new SR shall be added:¶SR 2.05/3- Oil it.", "add SR 2.05/3 after SR 2.05/2: => SR 2.05/3- Oil it."),
    ("A new Subsidiary Rule No. 2.05-3 is introduced (page 12) as under:¶Oil it.", "add SR 2.05-3: => Oil it."),
    ("New SR 2.05/3 :¶Oil it.", "add SR 2.05/3: => Oil it."),
    ("SR 2.05/3 (New)¶Oil it.", "add SR 2.05/3: => Oil it."),
    ("Add new SR 2.05/3 under GR 2.05 as under:¶Oil it.", "add SR 2.05/3: => Oil it."),
    ("Add SRs 2.05/3 and 2.05/4:¶SR 2.05/3- Oil it.¶SR 2.05/4- Trim it.", "add SR 2.05/3: => SR 2.05/3- Oil it. | add SR 2.05/4: => SR 2.05/4- Trim it."),
    ("Add the following as¶SR 2.05.1 Oil it.¶(a) daily¶2.05.2. Trim it.", "add SR 2.05.1: => SR 2.05.1 Oil it.¶(a) daily | add SR 2.05.2: => 2.05.2. Trim it."),
    ("Add the following at the end of SR 2.05/3:¶Oil it.", "add SR 2.05/3 paragraph after: => Oil it."),
    ('The following sentence is added at the end of SR 2.05/3 - "Oil it."', "add SR 2.05/3 sentence after: => Oil it."),
    ("Add the following para after the first para of SR 2.05/2:¶Oil it.", "add SR 2.05/2 paragraph 1 after: => Oil it."),
    ("The following Note is added under SR 2.05/3¶Oil it.", "add SR 2.05/3 Note: => Oil it."),
    ("Insert the following under GR.2.05(7)¶Provided that it is dry.", "add GR 2.05(7) proviso: => Provided that it is dry."),
    ("Add new clause (iv) to SR 2.05/1 as under:¶(iv) the wick.", "add SR 2.05/1(iv): => (iv) the wick."),
    ("In SR 2.05/1, after item (iii), add the following:¶(iv) the wick;¶(v) the oil.", "add SR 2.05/1(iv) after SR 2.05/1(iii): => (iv) the wick; | add SR 2.05/1(v): => (v) the oil."),
    ("Insert the following clause under GR 1.02 as (9 B)¶(9B) A lamp.", "add GR 1.02(9B): => (9B) A lamp."),
    ("Add the following sub-rule to GR 2.05:¶GR 2.05: “(4) Turn it ‘off’.”", "add GR 2.05(4): => (4) Turn it ‘off’."),
    ("In GR 2.05 on page 9 of G&SR 2030 edition the following is added below GR 2.05(3),¶(4) Oil it.", "add GR 2.05(4) after GR 2.05(3): => (4) Oil it."),
    ("In the table below SR 2.05/2, add the following as Sl. No. 3:¶3.\tRed\tOil\tDaily", "add SR 2.05/2 row 3: => 3.\tRed\tOil\tDaily"),
    ("In the table in SR 2.05/2, after Sl. No. 2, the following row is added:¶3.\tRed\tOil\tDaily", "add SR 2.05/2 row 2 after: => 3.\tRed\tOil\tDaily"),
    ("Add Appendix XX as under:¶APPENDIX XX¶1. Oil it.¶2. Trim it.", "add Appendix XX: => APPENDIX XX¶1. Oil it.¶2. Trim it."),
]
SUBSTITUTIONS = [
    ("SR 2.05/3 is to be read as under¶Oil it.", "substitute SR 2.05/3: => Oil it."),
    ("SR 2.05/3 regarding hand lamps is modified and reproduced below:¶Oil it.", "substitute SR 2.05/3: => Oil it."),
    ("SR 2.05/3 - “Hand lamps” is amended as under:¶Oil it.", "substitute SR 2.05/3: => Oil it."),
    ("Replace the text of SR 2.05/3 with the text given below:¶Oil it.", "substitute SR 2.05/3: => Oil it."),
    ("SR 2.05/3, including the Note below it, is replaced by the following:¶Oil it.", "substitute SR 2.05/3 whole: => Oil it."),
    ("SR 2.05/3 is substituted as under:¶SR 2.05/3- Deleted.", "substitute SR 2.05/3: => SR 2.05/3- Deleted."),
    ("SR 2.05/3 should read as follows: Oil the lamp.", "substitute SR 2.05/3: => Oil the lamp."),
    ("SR 2.05/3 may be read as “Oil the lamp.”", "substitute SR 2.05/3: => Oil the lamp."),
    ("For the existing SR 2.05/3, substitute the following:-¶Oil it.", "substitute SR 2.05/3: => Oil it."),
    ("The following shall be substituted in place of SR 2.05/3.¶Oil it.", "substitute SR 2.05/3: => Oil it."),
    ("In SR 2.05-1(V) at page No.9 is recast to read as under.¶SR 2.05-1(V) Lamps¶(1) Oil it.", "substitute SR 2.05-1(V): => (V) Lamps¶(1) Oil it."),
    ("Replace S.R 2.05 (viii) ( d ) (12) with the following¶S.R 2.05 (viii) ( D ) (12)¶Oil it.", "substitute SR 2.05(viii)(d)(12): => (12) Oil it."),
    ("Delete SR 2.05/3 and insert the following in its place:¶Oil it.", "substitute SR 2.05/3 whole: => Oil it."),
    ("SR 2.05/3 is deleted and replaced with new SR 2.05/3 as under:¶Oil it.", "substitute SR 2.05/3 whole: => Oil it."),
    ("SR 2.05/3 (Page 9)¶Delete the existing rule and substitute the following:¶Oil it.", "substitute SR 2.05/3 whole: => Oil it."),
    ("Omit sub-rules (1) & (2) of GR 2.05 and substitute:¶G.R. 2.05: Lamps:¶(1) Oil it.¶(2) Trim it.", "substitute GR 2.05(1) whole: => (1) Oil it. | substitute GR 2.05(2) whole: => (2) Trim it."),
    ("Sub-rule (2) of GR 2.05 is amended as under and sub-rule (3) is added:¶(2) Oil it.¶(3) Trim it.", "substitute GR 2.05(2): => (2) Oil it. | add GR 2.05(3): => (3) Trim it."),
    ("First para of SR 2.05/2 is replaced by the following:¶Oil it.", "substitute SR 2.05/2 paragraph 1: => Oil it."),
    ("SR 2.05/2 (para 2) is reworded as below:¶Oil it.", "substitute SR 2.05/2 paragraph 2: => Oil it."),
    ("The heading of GR 2.05 is changed to “Lamps”.", "substitute GR 2.05 title: => Lamps"),
    ("Sl. No. 2 of the table under SR 2.05/2 is amended as under:¶2.\tRed\tOil\tDaily", "substitute SR 2.05/2 row 2: => 2.\tRed\tOil\tDaily"),
    ("Para 2.3 of (VI) of Appendix IX is recast thus:-¶2.3. Oil it.", "substitute Appendix IX para (VI)(2.3): => 2.3. Oil it."),
    ("In Annexure IV of Appendix 2, for para 2(i), substitute the following:¶(i) Oil it.", "substitute Appendix II Annexure IV para 2(i): => (i) Oil it."),
    ("In view of the Board's letter No. 1/2 dated 01.01.2031, SR 2.05/3 is amended as under:¶Oil it.", "substitute SR 2.05/3: => Oil it."),
    ("It has been decided to amend SR 2.05/3 as under:¶Oil it.", "substitute SR 2.05/3: => Oil it."),
    ("Amendment to SR 2.05/3¶Existing: Fill it.¶Revised: Oil it.", "substitute SR 2.05/3: Fill it. => Oil it."),
    ("SR 2.05/3 is amended as under:¶Oil it.¶(Ref: i) Board's letter 1/2¶ii) Gazette No. 9(E).)", "substitute SR 2.05/3: => Oil it."),
    ("SR 2.05/3 is amended as under:¶Oil it.¶(Note: The wick is trimmed first.)", "substitute SR 2.05/3: => Oil it.¶(Note: The wick is trimmed first.)"),
    ("SR 2.05/3 is amended as under:¶Oil it ~~daily~~ weekly.", "substitute SR 2.05/3: => Oil it weekly."),
]
DELETIONS = [
    ("Delete the Note given at the end of SR 2.05/2.", "delete SR 2.05/2 Note"),
    ("SR 2.05/2 along with its Note ceases to be in force.", "delete SR 2.05/2 whole"),
    ("SR 2.05/3 may please be treated as deleted.", "delete SR 2.05/3"),
    ("SR 2.05/3 - Deleted.", "delete SR 2.05/3"),
    ("SR 2.05/3 is deleted as it is no longer required.", "delete SR 2.05/3"),
    ("SR 2.05/3 deleted (see SR 2.06/1)", "delete SR 2.05/3"),
    ("All rules under SR 2.05/3 are omitted & merged with amended Appendix IX", "delete SR 2.05/3 whole"),
    ("SRs 2.05/1 to 2.05/3 are hereby omitted.", "delete SR 2.05/1 | delete SR 2.05/2 | delete SR 2.05/3"),
    ("Delete SRs 2.05/1 & 2.", "delete SR 2.05/1 | delete SR 2.05/2"),
    ("Clauses (a) and (c) of SR 2.05/2 stand deleted.", "delete SR 2.05/2(a) | delete SR 2.05/2(c)"),
    ("GR 2.05 (2) and SR 2.05/1 are deleted.", "delete GR 2.05(2) | delete SR 2.05/1"),
    ("Note (2) under SR 2.05/2 is deleted.", "delete SR 2.05/2 Note(2)"),
    ("The last sentence of SR 2.05/3 is deleted.", "delete SR 2.05/3 sentence last"),
    ("The second proviso to sub-rule (2) of rule 2.05 shall be omitted.", "delete GR 2.05(2) proviso 2"),
    ("In Appendix III, para 5.2 is deleted.", "delete Appendix III para 5.2"),
    ("Delete the following from SR 2.05/3:¶Oil it.", "delete SR 2.05/3: Oil it."),
]
RENUMBERINGS = [
    ("SR 2.05/1 is deleted, SR 2.05/2 is renumbered as SR 2.05/1 and SR 2.05/3 as SR 2.05/2.", "delete SR 2.05/1 | renumber SR 2.05/2 -> SR 2.05/1 | renumber SR 2.05/3 -> SR 2.05/2"),
    ("Delete SR 2.05/1 and SR 2.05/2 shall become SR 2.05/1.", "delete SR 2.05/1 | renumber SR 2.05/2 -> SR 2.05/1"),
    ("SR 2.05/2 (b) is deleted and (c) is renumbered as (b).", "delete SR 2.05/2(b) | renumber SR 2.05/2(c) -> SR 2.05/2(b)"),
    ("SR 2.05/3 is deleted. SR 2.05/4 is renumbered as 2.05/3.", "delete SR 2.05/3 | renumber SR 2.05/4 -> SR 2.05/3"),
    ("(a) SR 2.05/3 is deleted.¶(b) SR 2.05/4 is renumbered as SR 2.05/3.", "delete SR 2.05/3 | renumber SR 2.05/4 -> SR 2.05/3"),
    ("SR 2.05/3 and SR 2.05/4 are interchanged.", "renumber SR 2.05/3 -> SR 2.05/4 | renumber SR 2.05/4 -> SR 2.05/3"),
    ("Renumber SR 2.05/4 as SR 2.05/5 and insert the following as SR 2.05/4¶Oil it.", "renumber SR 2.05/4 -> SR 2.05/5 | add SR 2.05/4: => Oil it."),
    ("S.R.2.05/3 is re-numbered as S.R.2.05/5 and amended as below:¶S.R.2.05/5. Oil it.", "renumber SR 2.05/3 -> SR 2.05/5 | substitute SR 2.05/3: => S.R.2.05/5. Oil it."),
    ("SR 2.05.2 (e-f) are renumbered as (f) and (g) respectively.", "renumber SR 2.05.2(e) -> SR 2.05.2(f) | renumber SR 2.05.2(f) -> SR 2.05.2(g)"),
]
WORDS = [
    ("In all the Subsidiary Rules the word “Porter” shall be replaced by “Helper”.", "substitute SR words everywhere: Porter => Helper"),
    ("The designation “Porter” is changed to “Helper” in the entire G&SR.", "substitute words everywhere: Porter => Helper"),
    ("In SR 2.05/3, the speed of 30 KMPH is changed to 45 KMPH.", "substitute SR 2.05/3 words: 30 KMPH => 45 KMPH"),
    ("In SR 2.05/3, the figure “30” is replaced by “45”.", "substitute SR 2.05/3 words: 30 => 45"),
    ('In SR 2.05/3 replace "oil" with "gas".', "substitute SR 2.05/3 words: oil => gas"),
    ("The words ‘oil lamp’ appearing in SR 2.05/3 shall be read as ‘torch’.", "substitute SR 2.05/3 words: oil lamp => torch"),
    ("Read “gas” in place of “oil” in line 2 of SR 2.05/3.", "substitute SR 2.05/3 words: oil => gas"),
    ("In SR 2.05/3, for 30 KMPH read 45 KMPH.", "substitute SR 2.05/3 words: 30 KMPH => 45 KMPH"),
    ('Chapter II, SR 2.05/3: For "oil" read "gas".', "substitute SR 2.05/3 words: oil => gas"),
    ("In SR 2.05/3, for the words “oil” and “wick”, the words “gas” and “jet” shall respectively be substituted.", "substitute SR 2.05/3 words: oil => gas | substitute SR 2.05/3 words: wick => jet"),
    ("Delete the words “by day” from the Note under SR 2.05/2.", "delete SR 2.05/2 Note words: by day"),
    ("In SR 2.05/3, insert “red” between “a” and “lamp”.", "add SR 2.05/3 words after a: => red"),
    ("Add the words “by day” at the end of SR 2.05/3.", "add SR 2.05/3 words after: => by day"),
    ("The word “Porter” wherever appearing in G&SR shall be replaced by “Helper”.", "substitute words everywhere: Porter => Helper"),
    ("Wherever the word “Porter” appears in the Subsidiary Rules, it shall be read as “Helper”.", "substitute SR words everywhere: Porter => Helper"),
    ("Replace “Porter” by “Helper” throughout the General Rules.", "substitute GR words everywhere: Porter => Helper"),
    ("In SR 2.05/1, for “oil”, at both the places where it occurs, “gas” shall be substituted.", "substitute SR 2.05/1 words everywhere: oil => gas"),
]
GAZETTE = [
    ("In rule 2.05, in the heading, for the word “Lamps” the word “Lights” shall be substituted.", "substitute GR 2.05 title: Lamps => Lights"),
    ("In rule 2.05, for sub-rule (2), the following sub-rule shall be substituted, namely:—¶“(2) Oil it.”.", "substitute GR 2.05(2): => (2) Oil it."),
    ("In rule 2.05, in sub-rule (2), clause (b) shall be omitted.", "delete GR 2.05(2)(b)"),
    ("In the said rules, after rule 2.05, the following rule shall be inserted, namely:-¶“2.05A. Lamps.— Oil them.”", "add GR 2.05A after GR 2.05: => 2.05A. Lamps.— Oil them."),
    ("In rule 2.05, after the words “a lamp”, the words “or torch” shall be inserted.", "add GR 2.05 words after a lamp: => or torch"),
    ("In rule 2.05,— (i) in sub-rule (1), for the word “oil”, the word “gas” shall be substituted; (ii) sub-rule (2) shall be omitted.", "substitute GR 2.05(1) words: oil => gas | delete GR 2.05(2)"),
    ("In rule 2.05 of the said rules,—¶(a) in sub-rule (2),—¶(i) in clause (a), the words “by day” shall be omitted;¶(ii) after clause (b), the following new clause shall be inserted, namely:—¶“(c) in fog.”;¶(b) in sub-rule (3), the following proviso shall be inserted, namely:—¶“Provided that it is dry.”.",
     "delete GR 2.05(2)(a) words: by day | add GR 2.05(2)(c) after GR 2.05(2)(b): => (c) in fog. | add GR 2.05(3) proviso: => Provided that it is dry."),
    ("In rule 2.05,—¶(1) in sub-rule (1), “oil” shall be omitted; and¶(2) in sub-rule (2), “gas” shall be omitted.", "delete GR 2.05(1) words: oil | delete GR 2.05(2) words: gas"),
    ("In rule 2.05, sub-rule (2) shall be renumbered as sub-rule (3), and before sub-rule (3) as so renumbered, the following shall be inserted, namely:—¶“(2) Oil it.”", "renumber GR 2.05(2) -> GR 2.05(3) | add GR 2.05(2): => (2) Oil it."),
]
NEVER_GUESSED = [
    ("In SR 2.05/3, replace “thirty” with forty five.", "?"),
    ("In SR 2.05/3, substitute “30 KMPH” in the case of goods trains.", "?"),
    ("The sentence in SR 2.05/3 is deleted.", "?"),
    ("The provisions of SR 2.05/3 relating to sidings are deleted.", "?"),
    ("In SR 2.05/3 the following sentence is amended:¶Oil it.", "?"),
    ("SR 2.05/3 is amended as under:¶for 30 read 45", "substitute SR 2.05/3: => for 30 read 45 | ?"),
    ("SR 2.05/3 is amended as under:¶Delete the last two lines.", "substitute SR 2.05/3: => Delete the last two lines. | ?"),
    ("SR 2.05/3 is deleted except for goods trains.", "?"),
    ("SR 2.05/3 is not deleted.", "?"),
    ("SR 2.05/3 is deleted (only on the hill section).", "?"),
    ("SR 2.05/3 is kept in abeyance.", "?"),
    ("SR 2.05/3 needs a fresh look.", "?"),
    ("SR 2.05/3 is amended.", "?"),
    ("SR 2.05/1 is deleted and the later SRs are renumbered accordingly.", "?"),
    ("SRs 2.05/1 and 2.05/2 are renumbered as SR 2.05/3.", "?"),
    ("The Notes below SR 2.05/1 and SR 2.05/2 are deleted.", "?"),
    ("The last sentence of the second para of SR 2.05/1 is deleted.", "?"),
    ("Line 2 of SR 2.05/1 is deleted.", "?"),
    ("In SR 2.05/1, for “oil” occurring for the second time, substitute “gas”.", "?"),
    ("For “oil” read “gas”.", "?"),
    ("SRs 2.05/1 to 2.06/3 are deleted.", "?"),
    ("SR 2.05/3 is deleted w.e.f. 31.02.2031.", "?"),
    ("SRs 2.05/1 and 2.05/2 are revised as under:¶Oil it.", "?"),
    ("SR 2.05/3 is deleted.¶Goods trains still obey it.", "delete SR 2.05/3 | ?"),
    ("SR 2.05/2(b) is amended as under:¶(c) Oil it.", "substitute SR 2.05/2(b): => (c) Oil it. | ?"),
    ("SR 2.05/3 is amended as under:¶GR 2.05 Oil it.", "substitute SR 2.05/3: => GR 2.05 Oil it. | ?"),
    ("SR 2.05/3 is amended as under:¶Oil it.¶SR 2.05/4- Trim it.", "substitute SR 2.05/3: => Oil it.¶SR 2.05/4- Trim it. | ?"),
    ("SR 2.05/3 is amended as under:¶Oil it.¶SR 2.05/4 is likewise modified to suit.", "substitute SR 2.05/3: => Oil it.¶SR 2.05/4 is likewise modified to suit. | ?"),
]
CANCELLATIONS = [
    ("Amendment Slip No. 6 is cancelled.", [(6, "")]),
    ("Correction Slip No. 5 may be treated as withdrawn.", [(5, "")]),
    ("Items 2 and 4 of Amendment Slip No. 6 dated 01.01.2031 are hereby withdrawn.", [(6, "2"), (6, "4")]),
    ("Item No. 2 of A.S. 6 stands cancelled and the original SR 2.05/3 is restored.", [(6, "2")]),
    ("Cancel AS-6, item 3.", [(6, "3")]),
]
DATED = [
    "SR 2.05/3 is deleted w.e.f. 01.05.2031.",
    "With effect from 1st May, 2031, SR 2.05/3 is deleted.",
    "SR 2.05/3 is deleted (with effect from 1-5-31).",
    "SR 2.05/3 is amended as under:¶Oil it.¶This amendment shall come into force from 01.05.2031.",
    "SR 2.05/3 is deleted. This item takes effect from 01.05.2031.",
]
# fmt: on


@pytest.mark.parametrize(
    ("wording", "expected"), ADDITIONS + SUBSTITUTIONS + DELETIONS + RENUMBERINGS + WORDS + GAZETTE + NEVER_GUESSED
)
def test_an_item_is_read_and_the_next_is_not_disturbed(wording, expected):
    assert items_of(slip_of(f"1. {wording}¶2. SR 9.01/1 is deleted.")) == {"1": expected, "2": "delete SR 9.01/1"}


@pytest.mark.parametrize(("wording", "cancelled"), CANCELLATIONS)
def test_cancelling(wording, cancelled):
    (item,) = slip_of(f"1. {wording}").items
    assert (item.cancels, spelled(item)) == (tuple(Cancellation(*one) for one in cancelled), "")


@pytest.mark.parametrize("wording", DATED)
def test_an_item_has_its_own_date_of_effect(wording):
    slip = slip_of(f"1. {wording}¶2. SR 9.01/1 is deleted.")
    assert [item.effective for item in slip.items] == [date(2031, 5, 1), None]
    assert not slip.effective and not slip.items[0].doubt and "2031" not in spelled(slip.items[0])


def test_a_doubt_says_what_is_at_odds():
    (item,) = slip_of("1. Substitute the following for SR 2.05/3¶SR 2.05/4- Oil it.").items
    assert item.doubt == "it names SR 2.05/3, but its text is headed SR 2.05/4"
