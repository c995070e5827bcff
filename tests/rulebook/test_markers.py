import pytest

from rulebook.markers import expand, follows, number_key, place_among, read_list, readings, spell


@pytest.mark.parametrize(
    ("marker", "meanings"),
    [
        ("3", [("1", (), 3, "")]),
        ("28A", [("1", (), 28, "a")]),
        ("7.3", [("1", (7,), 3, "")]),
        ("c", [("a", (), 3, "")]),
        ("i", [("i", (), 1, ""), ("a", (), 9, "")]),
        ("L", [("A", (), 12, ""), ("I", (), 50, "")]),
        ("iia", [("i", (), 2, "a")]),
        ("aa", [("a", (), 1, "a"), ("a", (), 27, "")]),
        ("gate", []),
        ("", []),
    ],
)
def test_readings(marker, meanings):
    assert list(readings(marker)) == meanings


@pytest.mark.parametrize(
    ("earlier", "later", "expected"),
    [
        ("1", "2", True),
        ("28", "28A", True),
        ("28A", "29", True),
        ("1", "3", False),
        ("h", "i", True),
        ("a", "2", False),
    ],
)
def test_follows(earlier, later, expected):
    assert follows(*read_list([earlier, later])) is expected


@pytest.mark.parametrize(
    ("marker", "siblings", "place"),
    [
        ("i", "g h j", 2),
        ("v", "i ii iv vi", 3),
        ("2A", "1 2 3", 2),
        ("10", "8 9", 2),
        ("a", "", 0),
        ("5.2", "5.1 5.3", 1),
    ],
)
def test_place_among(marker, siblings, place):
    assert place_among(marker, siblings.split()) == place


@pytest.mark.parametrize(
    ("first", "last", "members"),
    [
        ("ii", "v", "ii iii iv v"),
        ("g", "i", "g h i"),
        ("2.08", "2.11", "2.08 2.09 2.10 2.11"),
        ("2.01/1", "2.01/3", "2.01/1 2.01/2 2.01/3"),
        ("1", "2A", "1 2 2A"),
        ("4", "2", ""),
        ("a", "3", ""),
        ("1", "999", ""),
    ],
)
def test_expand(first, last, members):
    assert expand(first, last) == members.split()


def test_numbers_sort_by_value():
    numbers = ["2.05", "2.05/2", "2.05/2A", "2.05/10", "2.06", "10.01"]
    assert sorted(set(numbers), key=number_key) == numbers


@pytest.mark.parametrize("marker", ["4", "5.2", "q", "XIV", "bb"])
def test_a_reading_is_spelled_as_its_marker(marker):
    assert spell(readings(marker)[-1]) == marker
