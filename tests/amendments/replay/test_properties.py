"""What holds of any slips at all, tried on the invented book."""

from collections import Counter
from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from amendments.diff import compare
from amendments.replay.run import replay
from rulebook.citation import rule_of
from rulebook.index import Index
from rulebook.provision import passage
from rulebook.slips import Anchor, Cancellation, Item, Operation, Part

from .fiction import add, decide, delete, edition, move, run, slip, sub

PROVISIONS = [one for one in edition().tree.walk() if rule_of(one.citation)]
FREE = ["SR 2.01.3", "SR 2.01.3.1", "SR 1.01.3(d)", "GR 2.02", "SR 2.02.1", "GR 1.01(3)", "Appendix I para 3", "2.01"]
targets = st.sampled_from([*(one.citation for one in PROVISIONS), *FREE])
texts = st.sampled_from(
    [
        "Salt it.",
        "Take care –\n(a) by day, and\n(b) by night.",
        "(b) wipe it,",
        "Wait…",
        "Note: Use ink.",
        "4\tSix\tFog.",
        "",
    ]
)
parts = st.none() | st.builds(
    Part,
    st.sampled_from(["paragraph", "sentence", "note", "proviso", "title", "row", "table"]),
    st.sampled_from(["", "2", "last"]),
)
quoting = st.sampled_from(PROVISIONS).flatmap(
    lambda one: st.builds(sub, st.just(one.citation), texts, st.sampled_from(passage(one).split("\n")))
)
operations = st.one_of(
    quoting,
    quoting.map(lambda one: delete(one.target, one.old_text)),
    st.builds(sub, targets, texts, part=parts),
    st.builds(add, targets, texts, part=parts, anchor=st.none() | st.builds(Anchor, st.just("after"), targets)),
    st.builds(delete, targets, part=parts),
    st.builds(move, targets, targets),
)
items = st.lists(st.lists(operations, min_size=1, max_size=2), min_size=1, max_size=5)
runs_of_slips = st.lists(items, min_size=1, max_size=3).map(
    lambda each: [slip(*some, number=number) for number, some in enumerate(each, 5)]
)


def words(tree):
    return [(one.uid, one.citation, one.title, one.text) for one in tree.walk()]


@given(runs_of_slips, st.randoms())
def test_the_order_of_arrival_changes_nothing(slips, random):
    assert run(*random.sample(slips, len(slips))) == run(*slips)


@given(items)
def test_a_held_item_changes_nothing(some):
    whole = slip(*some)
    result = run(whole)
    applied = {one.mark.item for one in result.outcomes if one.status == "applied"}
    without = run(replace(whole, items=tuple(item for item in whole.items if item.number in applied)))
    assert words(without.states[-1].tree) == words(result.states[-1].tree)


@given(items)
def test_what_no_item_targets_is_untouched(some):
    named = {rule_of(citation) for item in some for one in item for citation in (one.target, one.to or one.target)}
    before, after = Index(edition().tree), Index(run(slip(*some)).states[-1].tree)
    for rule in {rule_of(one.citation) for one in PROVISIONS} - named:
        assert next(iter(after.within(rule).values()))[-1] is next(iter(before.within(rule).values()))[-1]


@given(runs_of_slips, st.booleans())
def test_every_item_has_an_outcome_and_every_change_an_item(slips, accept_all):
    decisions = [decide(item.number, slip=one.number) for one in slips for item in one.items] if accept_all else []
    result = run(*slips, decisions=decisions)
    assert [one.mark for one in result.outcomes] == [one.mark(item) for one in slips for item in one.items]
    assert all(one.reason for one in result.outcomes if one.status == "held")
    for before, after in zip(result.states, result.states[1:], strict=False):
        reported = {effect.uid for one in result.outcomes if one.effective == after.date for effect in one.effects}
        assert reported == {effect.uid for effect in compare(before.tree, after.tree)}
        for names in ([one.uid for one in after.tree.walk()], [one.citation for one in after.tree.walk()]):
            assert max(Counter(names).values()) == 1


@given(items)
def test_cancelling_a_slip_restores_the_book(some):
    result = run(slip(*some), slip(Item("1", cancels=(Cancellation(5),)), number=6))
    assert words(result.states[-1].tree) == words(edition().tree)


@given(items)
def test_an_audited_slip_changes_nothing(some):
    assert [state.tree for state in run(slip(*some, number=3)).states] == [edition().tree]


@given(
    st.sampled_from(["add", "delete", "substitute", "renumber"]),
    targets | st.text(),
    st.text(),
    st.text(),
    st.booleans(),
)
def test_no_text_breaks_replay(action, target, old, new, audited):
    operation = Operation(action, target, new or None, old, new)
    (outcome,) = replay(edition(), [slip(operation, number=3 if audited else 5)], []).outcomes
    assert outcome.reason or outcome.status in ("applied", "incorporated")
