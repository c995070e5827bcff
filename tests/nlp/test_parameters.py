"""Every sentence here is invented."""

import pytest

from nlp.reading import read
from tests.nlp.books import book, item, lineage_of, node, reading_of, table


def quantities(reading):
    return "; ".join(
        f"{one.value:g}{f'-{one.value_max:g}' if one.value_max else ''} {one.unit}" for one in reading.parameters
    )


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Run at 35KMPH or 12 kilometres an hour, or 9 km/h.", "35 km/h; 12 km/h; 9 km/h"),
        ("Walk 1,350 mtrs. and then 2.5 Kilo Metres.", "1350 m; 2.5 km"),
        ("Walk two hundred and fifty metres in twenty-five minutes.", "250 m; 25 min"),
        ("Rest for half an hour, or one and a half hours.", "0.5 h; 1.5 h"),
        ("Rest for 4 (four) days, or nine (9) consecutive weeks.", "4 day; 9 week"),
        ("A lamp 1 ½ m high and 3/4 inch thick.", "1.5 m; 0.75 in"),
        ("It stands 3 to 4 metres away, or 310-320 m.", "3-4 m; 310-320 m"),
        ("A gap of 70 mm to 90 mm, between 2 and 6 years old.", "70-90 mm; 2-6 year"),
        ("Slow from 45 KMPH to 20 KMPH.", "45 km/h; 20 km/h"),
        ("Boards at 70 and 140 metres.", "70 m; 140 m"),
        ("Charge to 4.6 Kg/cm2 for 22 tonnes at 11 KV or 110 V, 85%.", "4.6 kg/cm2; 22 t; 11 kV; 110 V; 85 %"),
        ("Tilt it 30° at 40°C.", "30 degree; 40 °C"),
        ("A grade of 1 in 320, a 1 in 8 ½ turnout and a 1:12 switch.", "320 gradient; 8.5 turnout; 12 turnout"),
        ("Lay onedetonator, then four fresh detonators.", "1 detonator; 4 detonator"),
        ("Carry detonators and place two on the rail.", "2 detonator"),
        ("Wait for 4 mts, then walk 70 mts at 3 Km.p.h.", "4 min; 70 m; 3 km/h"),
        ("Charge to 4 kg per square centimetre.", "4 kg/cm2"),
        ("Detonators – Six", "6 detonator"),
        ("It may last for more than a week.", "1 week"),
        ("Wait for a minute, and call a second engine.", ""),
        ("Walk fİve metres.", ""),
        ("Lift the first detonator on the 3rd day.", ""),
        ("Report at 17.30 hours, 0600 hrs, 17:30 hrs or from 7 hrs to 19 hrs.", ""),
        ("Report within 18 hours.", "18 h"),
        ("See GR 2.14 months after 12.08.2020, on form T/806.", ""),
        ("Road No. 2 Metre Gauge; 4 T/409 forms.", ""),
    ],
)
def test_quantities(text, found):
    assert quantities(reading_of(text)) == found


@pytest.mark.parametrize(
    ("text", "bounds"),
    [
        ("The speed shall not exceed 35 KMPH.", "max"),
        ("No crane shall pass the shed at a speed exceeding 35 KMPH.", "max"),
        ("The speed shall, in no circumstances, exceed 35 KMPH.", "max"),
        ("If the halt exceeds 7 minutes, he shall whistle.", "above"),
        ("If he has not driven for over 4 months, he shall be tested.", "above"),
        ("It shall not be coupled to cranes which weigh more than 80 tonnes.", "above"),
        ("It shall never be less than 90 metres by day and 140 metres by night.", "min min"),
        ("Keep at least two masts or 95 metres away.", "min"),
        ("A crack of less than 12 mm.", "below"),
        ("A grade steeper than 1 in 320, but not steeper than 1 in 110.", "above max"),
        ("A grade of 1 in 320 or steeper.", "min"),
        ("Stand within a radius of 35 metres, about 4 metres apart.", "max about"),
        ("A restriction of 35 KMPH for cranes and 45 KMPH for others.", "max max"),
        ("The maximum speed over the weighbridge shall be 7 KMPH.", "max"),
        ("Lay them at not less than 700 metres, 9 metres apart.", "min exact"),
        ("Pressure is built up to 4 kg/cm2.", "exact"),
        ("Oil it at least once in 9 days.", "max"),
        ("No ticket shall be burnt before 4 months.", "min"),
        ("Care shall be taken that the door is not left open for more than 4 minutes.", "max"),
        ("The 70 metres by day and 90 metres by night given there is the minimum.", "min min"),
        ("Stay within the hot zone of 3 metres.", "max"),
        ("Rest 4 minutes at the most, and walk 70 metres at least.", "max min"),
        ("A speed of 9 KMPH shall not be exceeded.", "max"),
        ("Walk on, but not beyond 3 km.", "max"),
        ("Maximum speed 35 KMPH; minimum distance: 70 m.", "max min"),
        ("Absent for 9 months to 3 years.", "min max"),
    ],
)
def test_bounds(text, bounds):
    assert " ".join(one.bound for one in reading_of(text).parameters) == bounds


def test_a_clause_takes_the_bound_and_subject_of_its_lead_in():
    (one,) = reading_of("The length of the spur shall never be less than—", item("a", "70 metres on the BG")).parameters
    assert (one.bound, one.subject, one.condition) == ("min", "length of the spur", "on the BG")


@pytest.mark.parametrize(
    ("text", "subject", "condition"),
    [
        ("The speed of a crane shall not exceed 9 KMPH over points.", "speed of a crane", "over points"),
        ("If the lamp fails, the Push Trolley shall run at 9 KMPH.", "speed of Push Trolley", "if the lamp fails"),
        ("On single line, a red flag shall be fixed 70 m from the gate.",
         "distance of red flag from the gate", "on single line"),
        ("He shall lay the detonators 9 metres apart.", "spacing of detonators", None),
        ("The board shall be 80 cm wide.", "width of board", None),
        ("The certificate shall be valid for two years.", "validity of certificate", None),
        ("The lamps shall be cleaned once in 9 days.", "interval: lamps shall be cleaned", None),
        ("If no bell rings for 4 minutes, he shall call.", "duration: no bell rings", "if no bell rings for 4 minutes"),
        ("This lamp shall be kept for 9 days.", "duration: lamp shall be kept", None),
        ("A flag shall hang on rods not less than 3 metres high.", "height of rods", None),
        ("The Whistle Board near the gate signal is placed at 70 m.", "distance of Whistle Board", None),
        ("The signal shall be preceded by a white post at 70 m.", "distance of white post", None),
        ("It is a square plate of side 70 cm.", "side of square plate", None),
        ("The time from the hour it is lit to dawn shall not exceed 4 hours.",
         "time from the hour it is lit to dawn", None),
        ("He shall keep off the 30 m safety radius.", "safety radius", None),
        ("The Guard of the first train shall keep to 9 KMPH.", "speed of first train", None),
        ("If the rail is wet, he shall halt. He shall then run at 9 KMPH.", "speed of train", "if the rail is wet"),
        ("If the rail is wet, he shall halt. Cranes run at 9 KMPH.", "speed of train", None),
        ("If the rail is wet, he shall halt. If dry, he shall run at 9 KMPH.", "speed of train", "if dry"),
        ("After passing a board, the Guard of the van, shall keep to 9 KMPH.",
         "speed of train", "after passing a board"),
        ("In cases of doubt, light engines may run at 9 KMPH, which shall be noted.",
         "speed of light engines", "in cases of doubt"),
        ("Run at 9 KMPH (by night) to the shed.", "speed of train", "by night"),
        ("Charge the feed pipe to 6 kg/cm2.", "feed pipe pressure", None),
    ],
)  # fmt: skip
def test_subject_and_condition(text, subject, condition):
    (one,) = reading_of(text).parameters
    assert (one.subject, one.condition) == (subject, condition)


def test_alternatives_each_keep_their_own_condition():
    text = "A lorry shall run at 18 KMPH when the rails are dry and 7 KMPH when they are not."
    assert [(one.subject, one.condition) for one in reading_of(text).parameters] == [
        ("speed of lorry", "when the rails are dry"),
        ("speed of lorry", "when they are not"),
    ]


@pytest.mark.parametrize(
    ("text", "conditions"),
    [
        ("Run at 18 KMPH if it is dry, otherwise at 7 KMPH.", ["if it is dry", "otherwise than if it is dry"]),
        ("Stand at 70 or 50 m on BG or MG respectively.", ["on BG", "on MG"]),
        ("Run at 18 KMPH except in case of cranes, when it shall be 7 KMPH.",
         ["except in case of cranes", "in case of cranes"]),
        ("It shall be set low when the load is under 9 tonnes and at full when the load exceeds 11 tonnes.",
         ["when the load is under 9 tonnes", "when the load exceeds 11 tonnes"]),
        ("If it is dark, he shall run at 18 KMPH when it is dry and at not over 7 KMPH when it is wet.",
         ["if it is dark; when it is dry", "if it is dark; when it is wet"]),
        ("Stand at 70 or 140 m on the BG.", ["on the BG", "on the BG"]),
        ("If he rides in front, he shall run at 18 KMPH and, in any other van, 7 KMPH.",
         ["if he rides in front", "in any other van"]),
    ],
)  # fmt: skip
def test_conditions_of_alternatives(text, conditions):
    assert [one.condition for one in reading_of(text).parameters] == conditions


RUN = "The speed shall not exceed 9 KMPH."


@pytest.mark.parametrize(
    ("rule", "below", "condition"),
    [
        ("", node("sr", "2.01.1", "Rules for working during floods.", item("1", RUN)), "during floods"),
        ("", node("sr", "2.01.1", f"Failure of lamps:\n{RUN}"), "failure of lamps"),
        ("", node("sr", "2.01.1", "Care of lamps.", item("1", RUN)), None),
        ("If it floods, he shall act thus:", item("1", "On single line:", item("a", RUN)),
         "if it floods; on single line"),
        ("If it floods, he shall act thus:", item("1", f"When it is dark —\nHe shall halt. {RUN}"),
         "if it floods; when it is dark"),
        ("If it floods, he shall act thus:", node("sr", "2.01.1", RUN), None),
        ("If it floods, he shall halt:", node("proviso", "", "Provided that a crane may run at 9 KMPH."), None),
        ("", node("sr", "2.01.1", "If a crane is sent:", node("sr", "2.01.1.1", f"Ploughs:\n{RUN}")), None),
        ("If it floods, he shall halt. He shall then act as under:", item("1", RUN), "if it floods"),
        ("The following steps shall be taken for working without a lamp:", item("1", RUN), "working without a lamp"),
        ("", item("1", "Class ‘P’ cranes: They shall run at 9 KMPH."), "Class ‘P’ cranes"),
        ("He shall be protected—", item("a", "on double line, by a flag at 70 m."), "on double line"),
    ],
)  # fmt: skip
def test_conditions_from_above(rule, below, condition):
    assert [one.condition for one in reading_of(rule, below).parameters] == [condition]


@pytest.mark.parametrize(
    ("chapter", "title", "condition"),
    [
        ("SIGNALS", "Duties of Guard when a lamp is out", "when a lamp is out"),
        ("THE BATON SYSTEM", "Tickets", "on the Baton System"),
        ("SIGNALS", "Tickets", None),
    ],
)
def test_conditions_from_titles(chapter, title, condition):
    tree = book(node("chapter", "II", "", node("gr", "2.01", RUN, title=title), title=chapter))
    assert read([lineage_of(tree, "GR 2.01")])[0].parameters[0].condition == condition


def test_a_table_takes_its_units_from_the_headings():
    grid = table(("No.", "Stock", "Maximum speed (KMPH)"), ("1", "Cranes", "35"), ("2", "Ploughs", "20-25"))
    found = reading_of("As under:", grid).parameters
    assert [(grid.text[one.start : one.end], one.unit, one.bound, one.subject, one.condition) for one in found] == [
        ("35", "km/h", "max", "Maximum speed (KMPH)", "Cranes"),
        ("20-25", "km/h", "max", "Maximum speed (KMPH)", "Ploughs"),
    ]


def test_a_table_takes_its_units_from_a_row():
    grid = table(("Item", "Hill"), ("Spacing in metres", "Upto 70"), ("Lamps", "3"), ("Detonators", "6"))
    assert quantities(reading_of("As under:", grid)) == "70 m; 6 detonator"


@pytest.mark.parametrize(
    ("text", "base"),
    [("1.5 km", (1500, "m")), ("2 hours", (7200, "s")), ("3 tonnes", (3000, "kg")), ("1 in 200", (0.5, "%"))],
)
def test_base_values(text, base):
    (one,) = reading_of(text).parameters
    assert (one.base_value, one.base_unit) == base
