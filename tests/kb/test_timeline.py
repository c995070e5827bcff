from datetime import date, timedelta

from hypothesis import given
from hypothesis import strategies as st

from kb.timeline import timeline
from rulebook.outcomes import State
from rulebook.provision import Provision


@st.composite
def trees(draw):
    """Some of eight provisions, in any order, each under the root or an earlier one, with one of two texts."""
    uids = draw(st.lists(st.sampled_from("abcdefgh"), unique=True))
    parents = {uid: draw(st.sampled_from(["", *uids[:at]])) for at, uid in enumerate(uids)}

    def grow(uid):
        children = tuple(grow(child) for child in uids if parents[child] == uid)
        return Provision("item" if uid else "book", text=draw(st.sampled_from("xy")), children=children, uid=uid)

    return grow("")


@given(st.lists(trees(), min_size=1, max_size=5))
def test_the_versions_on_any_date_are_that_dates_tree_in_reading_order(books):
    states = [State(date(2020, 1, 1) + timedelta(days), tree) for days, tree in enumerate(books)]
    versions = sorted((v for step in timeline(states) for v in step.opened), key=lambda v: v.position)
    for state in states:
        standing = [v for v in versions if v.valid_from <= state.date < (v.valid_to or date.max)]
        expected = [(one[-1].uid, one[-1].text, one[-2].uid or None) for one in list(state.tree.lineages())[1:]]
        assert [(v.provision.uid, v.provision.text, v.parent_uid) for v in standing] == expected


def test_an_insertion_gives_its_neighbours_no_new_version():
    a, b, c = (Provision("item", uid=uid) for uid in "abc")
    states = [State(date(2020, 1, n), Provision("book", children=kids)) for n, kids in ((1, (a, c)), (2, (a, b, c)))]
    later = timeline(states)[1]
    assert ([v.provision for v in later.opened], later.closed) == ([b], [])


def test_a_misprinted_sr_lies_in_the_rule_that_it_is_printed_under():
    rule = Provision("gr", citation="GR 2.02", uid="g", children=(Provision("sr", citation="SR 2.01.7", uid="s"),))
    assert [v.rule for v in timeline([State(date.min, Provision("book", children=(rule,)))])[0].opened] == [
        "2.02",
        "2.02",
    ]
