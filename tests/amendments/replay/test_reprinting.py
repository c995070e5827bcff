"""A table or diagram that a slip prints again keeps what plain text cannot show. All words are invented."""

from datetime import date

import pytest

from amendments.replay.run import replay
from rulebook.edition import Edition
from rulebook.naming import named
from rulebook.provision import PICTURE, Cell, Provision, Table
from rulebook.slips import Item, Operation, Part, Slip

HEAD = (Cell("Pier", 0, 0), Cell("Depth", 0, 1, column_span=2))
TABLE = Table(
    (*HEAD, Cell("North", 1, 0), Cell("4", 1, 1), Cell("6", 1, 2), Cell("South", 2, 0), Cell("", 2, 1), Cell("", 2, 2))
)


def amended(child, kind, text, pictures=()):
    rule = Provision("gr", "1.01", title="Piers", text="They are as shown.", children=(child,))
    edition = Edition("X", named(Provision("book", children=(rule,)), "X"))
    operation = Operation("substitute", "GR 1.01", new_text=text, part=Part(kind), pictures=pictures)
    replayed = replay(edition, [Slip(1, date(2024, 1, 1), (Item("1", (operation,)),))], ())
    return replayed.states[-1].tree.children[0].children


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("North\t5\t6\nSouth", ["North\t5\t6", "South\t\t"]),
        ("North\t4\t6\nSouth\t3", ["North\t4\t6", "South\t3\t"]),
        ("North\t4\t6\nEast\t1\t2\nSouth", ["North\t4\t6", "East\t1\t2", "South\t\t"]),
        ("South", ["South\t\t"]),
    ],
)
def test_a_table_keeps_its_merged_and_blank_cells(text, rows):
    (table,) = amended(Provision("table", text=TABLE.text, table=TABLE), "table", f"Pier\tDepth\n{text}")
    assert table.table.cells[:2] == HEAD
    assert table.text.split("\n")[1:] == rows


def test_a_diagram_keeps_the_words_under_it():
    (figure,) = amended(Provision("figure", text="Ramp up", picture="aa"), "figure", f"{PICTURE}\nRamp down", ("bb",))
    assert (figure.picture, figure.text) == ("bb", "Ramp down")
