import pytest
from hypothesis import given
from hypothesis import strategies as st

from amendments.diff import compare, redline
from amendments.words import keys, words
from rulebook.provision import Provision

MARKS = {"same": "{}", "dropped": "[{}]", "added": "<{}>"}
texts = st.lists(
    st.sampled_from(["lamp", "the", "1.5", "½", "A&B", " ", " ", "\n", ", ", "ﬁre", "’"]), max_size=60
).map("".join)


@pytest.mark.parametrize(
    ("old", "new", "marked"),
    [
        ("at 1.5 KMPH", "at 2.5 KMPH", "at [1.5]<2.5> KMPH"),
        ("ring the bell", "ring the hand bell", "ring the< hand> bell"),
        ("ring the bell twice.", "ring the bell.", "ring the bell[ twice]."),
        ("ring it, twice", "ring it twice", "ring it[,] twice"),
        ("ring it. Then wait.", "ring it.", "ring it.[ Then wait.]"),
        ("ring  it", "ring it", "ring it"),
        ("", "ring", "<ring>"),
    ],
)
def test_a_redline_marks_whole_words(old, new, marked):
    assert "".join(MARKS[run.kind].format(run.text) for run in redline(old, new)) == marked


@given(texts, texts)
def test_a_redline_spells_both_texts(old, new):
    runs = redline(old, new)
    assert "".join(run.text for run in runs if run.kind != "dropped") == new
    assert "".join("".join(run.text for run in runs if run.kind != "added").split()) == "".join(old.split())


@given(texts | st.text())
def test_words_are_the_same_with_and_without_their_places(text):
    assert keys(text) == [word.key for word in words(text)]


def test_trees_are_compared_by_uid_in_reading_order():
    def book(*children):
        return Provision(
            "book", children=tuple(Provision("sr", uid=uid, citation=at, text=text) for uid, at, text in children)
        )

    old = book(("a", "1", "Ring."), ("b", "2", "Wait."), ("c", "3", "Go."), ("d", "4", "Stop."))
    new = book(("a", "1", "Ring twice."), ("c", "2", "Go."), ("e", "3", "Look."), ("d", "4", "Stop."))
    assert [(one.uid, bool(one.before), bool(one.after)) for one in compare(old, new)] == [
        ("a", True, True),
        ("b", True, False),
        ("c", True, True),
        ("e", False, True),
    ]
