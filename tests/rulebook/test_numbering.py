import pytest

from rulebook.naming import named
from rulebook.numbering import irregularities
from rulebook.provision import Provision


def some(kind, numbers):
    return tuple(Provision(kind, number) for number in numbers.split())


def reported(*rules):
    found = irregularities(named(Provision("book", children=rules), "DEMO"))
    return "; ".join(f"{finding.name.removeprefix('numbering-')} {finding.citation}" for finding in found)


@pytest.mark.parametrize(
    ("kind", "numbers", "expected"),
    [
        ("item", "1 2 2A 3", ""),
        ("item", "a b c d e f g h i j", ""),
        ("item", "a b i ii", ""),
        ("item", "1 3", "gap GR 2.01(3)"),
        ("item", "1 2 3 2.2", "order GR 2.01(2.2)"),
        ("item", "b c", "gap GR 2.01(b)"),
        ("item", "i ii ii iii", "repeat GR 2.01(ii) [2]"),
        ("item", "1 2 3 1 2 3", "repeat GR 2.01(1) [2]"),
        ("sr", "2.01 2.01.1 2.01.2.1 2.01.2.2 2.01.3", ""),
        ("sr", "2.01/1 2.01/3", "gap SR 2.01/3"),
        ("sr", "2.01.2", "gap SR 2.01.2"),
        ("sr", "2.01.1 2.01.3 2.01.2", ""),
        ("sr", "2.01.1 2.07.2 2.01.3", ""),
        ("sr", "2.01.1 2.01.1", "repeat SR 2.01.1 [2]"),
    ],
)
def test_within_a_rule(kind, numbers, expected):
    assert reported(Provision("gr", "2.01", children=some(kind, numbers))) == expected


@pytest.mark.parametrize(("numbers", "expected"), [("2.04 2.05 2.05A 2.06 4.01", ""), ("2.01 2.03", "gap GR 2.03")])
def test_among_general_rules(numbers, expected):
    assert reported(*some("gr", numbers)) == expected


def test_srs_between_sub_rules_may_skip_numbers():
    children = (*some("item", "1 2"), *some("sr", "2.01.2"), *some("item", "3"))
    assert reported(Provision("gr", "2.01", children=children)) == ""
