from dataclasses import replace

from rulebook.naming import named
from rulebook.provision import Provision


def node(kind, number="", *children):
    return Provision(kind, number, children=children)


def citations(provision):
    return [one.citation for one in named(provision, "DEMO").walk()]


def test_a_rule():
    sr = node("sr", "2.01/1", node("item", "7", node("item", "7.1")), node("note", "", node("item", "a")), node("note"))
    assert citations(node("gr", "2.01", node("item", "1", node("proviso"), node("table")), sr)) == [
        "GR 2.01", "GR 2.01(1)", "GR 2.01(1) proviso", "GR 2.01(1) table 1",
        "SR 2.01/1", "SR 2.01/1(7)", "SR 2.01/1(7.1)", "SR 2.01/1 Note", "SR 2.01/1 Note(a)", "SR 2.01/1 Note [2]",
    ]  # fmt: skip


def test_a_part_is_cited_only_where_a_number_would_repeat():
    first = node("part", "I", node("item", "1"), node("item", "1"))
    second = node("part", "II", node("item", "1", node("item", "1.1")))
    assert [one.removeprefix("Appendix I ") for one in citations(node("appendix", "I", first, second))[1:]] == [
        "Part I", "para 1", "para 1 [2]", "Part II", "Part II para 1", "para 1.1",
    ]  # fmt: skip


def test_a_uid_outlives_renumbering_and_depends_on_where_it_was_first_seen():
    rule = named(node("gr", "2.01", node("item", "a")), "DEMO")
    moved = named(replace(rule, number="2.02"), "DEMO AS 1 item 1")
    assert (moved.children[0].citation, moved.children[0].uid) == ("GR 2.02(a)", rule.children[0].uid)
    assert named(node("gr", "2.01"), "DEMO AS 1 item 1").uid != rule.uid
    assert named(rule, "DEMO") is rule
