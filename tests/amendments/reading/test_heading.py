"""What a slip says of itself. The wording is invented."""

from datetime import date

import pytest

from amendments.reading.language.dates import read_date
from rulebook.zones import ZONES, zone_code, zone_named_in
from tests.amendments.reading.notation import slip_of

# ruff: noqa: E501
# fmt: off
HEADINGS = [  # each is of slip 7, dated 2 March 2031
    ("AMENDMENT SLIP NO.07 DATED 2ND MARCH, 2031 TO THE G&SR OF NWR", "NWR", None),
    ("A.S. No. 7 dt. 2-3-31 to ECoR G&SR, 2030", "ECoR", 2030),
    ("South East Central Railway¶Date:.02.03.2031¶Sub: Correction slip no. 7 to G & SR (Edition 2030).", "SECR", 2030),
    ("S.C. Rly¶No. T/9/31 Dated: 02/03/2031¶Correction Memo. No.07/2031 to GRS 1976", "SCR", None),
    ("NORTH EASTERN RAILWAY¶AMENDMENT SLIP¶No. 7¶Gorakhpur, 2 March 2031", "NER", None),
    ("Western Railway¶Ref: 1. Central Railway letter dated 01.01.2031¶2. Amendment Slip No. 6 dated 05.01.2031¶Date: 02.03.2031¶Sub: Amendment Slip No. 7", "WR", None),
    ("Sub: Amendment Slip No. 7 to G&SR of Northern Railway, as per Board's letter dated 01.01.2031¶Date: 02.03.2031", "NR", None),
    ("Central Railway¶Date: 09.03.2031¶Sub: Correction Slip No. 7 to G&SR¶It is enclosed.¶for PCOM¶Correction Slip No. 7 to G&SR 2030¶Date: 02.03.2031", "CR", 2030),
    ("In continuation of Amendment Slip No. 6 dated 01.01.2031, this is issued.¶Amendment Slip No. 7 of 02.03.2031 to the G&SR of DEMO", "DEMO", None),
    ("Amendment Slip 7 to SWR G&SR – 2030 (no. 38 to SWR G&SR – 2011)¶Date: 2.3.2031", "SWR", 2030),
    ("Amendment Slip No. 7 dated 02.03.2031 to the G&SR of SR", "SR", None),
    ("Amendment Slip No. 7 dated 02.03.2031", None, None),
]
MANUALS = [
    ("Correction Slip No. 7 to the Block Working Manual of NCR", "Block Working Manual"),
    ("CORRECTION SLIP NO. 7 TO WORKING TIME TABLE NO. 80", "WORKING TIME TABLE"),
    ("Advance Correction Slip No. 7 to IRPWM", "IRPWM"),
    ("Amendment Slip No. 7 to the Accident Manual¶As G&SR requires, these follow.", "Accident Manual"),
    ("Amendment Slip No. 7 to G&SR and Block Working Manual", ""),
    ("Amendment Slip No. 7¶The Operating Manual is not affected.", ""),
]
# fmt: on
ITEM = "1. SR 2.05/1 is deleted."


@pytest.mark.parametrize(("heading", "zone", "year"), HEADINGS)
def test_number_date_zone_and_edition(heading, zone, year):
    slip = slip_of(f"{heading}¶{ITEM}", title="")
    assert (slip.number, slip.date, slip.zone, slip.edition_year) == (7, date(2031, 3, 2), zone, year)
    assert (slip.manual, len(slip.items)) == ("", 1)


def test_date_and_zone_under_the_signature():
    slip = slip_of(f"{ITEM}¶No. T/9/Lamps/31¶Dated : 02.03.2031¶PCOM/NFR", title="Amendment Slip No. 7")
    assert (slip.date, slip.zone) == (date(2031, 3, 2), "NFR")


@pytest.mark.parametrize(("heading", "manual"), MANUALS)
def test_another_book(heading, manual):
    assert slip_of(f"{heading}¶{ITEM}", title="").manual == manual


@pytest.mark.parametrize(
    "body",
    [
        f"These amendments take effect on 1 May 2031.¶{ITEM}",
        f"{ITEM}¶This correction slip will be effective from 01.05.2031.",
        f"{ITEM}¶2. The above changes shall be brought into force w.e.f. 00.00 hrs of 01-05-2031.",
    ],
)
def test_date_of_effect(body):
    slip = slip_of(body)
    assert (slip.date, slip.effective, len(slip.items)) == (date(2031, 3, 2), date(2031, 5, 1), 1)
    assert not slip.items[0].doubt


def test_a_date_of_effect_for_some_items():
    body = f"{ITEM}¶2. SR 2.05/2 is amended as under:¶Oil it.¶Item No. 1 above shall take effect from 01.05.2031."
    slip = slip_of(body)
    assert [slip.effective, *(item.effective for item in slip.items)] == [None, date(2031, 5, 1), None]
    assert slip.items[1].operations[0].new_text == "Oil it."


def test_a_date_of_effect_in_the_opening_of_a_letter():
    slip = slip_of("SRs 2.05.1 and 2.06.1 are revised w.e.f. 01.05.2031:¶SR 2.05.1 Oil it.¶SR 2.06.1 Trim it.")
    assert [item.effective for item in slip.items] == [date(2031, 5, 1)] * 2


def test_an_old_date_that_is_only_mentioned_is_no_date_of_effect():
    assert slip_of(f"Oil lamps were brought in w.e.f. 01.01.2020.¶{ITEM}").effective is None


def test_a_date_of_effect_that_cannot_be_told_holds_every_item():
    slip = slip_of(f"These amendments shall come into force from a date to be notified.¶{ITEM}")
    assert "date of effect" in slip.items[0].doubt


@pytest.mark.parametrize("text", ["2.3.2031", "02-03-31", "2031-03-02", "2nd Mar. 2031", "March 2, 2031", "02-MAR-31"])
def test_dates_are_day_first(text):
    assert read_date(text) == date(2031, 3, 2)


@pytest.mark.parametrize("text", ["31.02.2031", "SR 4.08.1", "March 2031"])
def test_what_is_no_date(text):
    assert read_date(text) is None


@pytest.mark.parametrize(("code", "name"), ZONES.items())
def test_each_zone_is_known_by_code_and_by_name(code, name):
    assert zone_code(code.lower()) == zone_code(name.upper()) == zone_named_in(f"Office of the {name}") == code


def test_the_board_is_no_zone():
    assert zone_named_in("Ministry of Railways, Railway Board") is None
