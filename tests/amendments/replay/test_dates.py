"""Order, dates, missing slips, corrections and cancellations. All wording is invented."""

# ruff: noqa: E501  (a case is one line)

from datetime import date

import pytest

from rulebook.findings import Finding
from rulebook.provision import Mark
from rulebook.slips import Cancellation, Item, Part

from .fiction import add, at, decide, delete, edition, move, reads, run, slip, statuses, sub

SAND = "A ramp shall be sanded when it is wet."
SALT, GRIT = sub("SR 2.01.1", "Salt it."), sub("SR 2.01.1", "Grit it.")


def cancel(number, item="", *operations):
    return Item("1", operations, cancels=(Cancellation(number, item),))


def wordings(result, citation="SR 2.01.1"):
    return [(state.date.year, getattr(at(state.tree, citation), "text", None)) for state in result.states]


def test_slips_take_effect_by_date_and_then_by_number():
    assert wordings(run(slip(GRIT, number=6), slip(SALT))) == [(2020, SAND), (2025, "Salt it."), (2026, "Grit it.")]
    assert wordings(run(slip(GRIT, number=6, date=date(2025, 6, 1)), slip(SALT)))[1:] == [(2025, "Grit it.")]
    late = slip(SALT, effective=date(2030, 1, 1))
    assert wordings(run(slip(GRIT, number=6), late))[1:] == [(2026, "Grit it."), (2030, "Salt it.")]


def test_a_date_before_the_edition_takes_effect_with_the_edition():
    result = run(slip(SALT, date=date(2019, 1, 1)))
    assert wordings(result) == [(2020, "Salt it.")]
    assert result.outcomes[0].effective == edition().date


def test_an_item_with_a_later_date_still_means_the_book_before_its_slip():
    later = Item("2", (SALT,), effective=date(2027, 1, 1))
    result = run(slip([move("SR 2.01.1", "SR 2.03.1"), add("SR 2.01.1", "Grit it.")], later))
    assert wordings(result, "SR 2.03.1") == [(2020, None), (2025, SAND), (2027, "Salt it.")]
    assert reads(result, "SR 2.01.1") == "Grit it."


def test_a_slip_without_a_date_is_held():
    result = run(slip(SALT, date=None), decisions=[decide()])
    assert (statuses(result), len(result.states)) == ("held", 1)
    assert "--effective" in result.outcomes[0].reason


def test_while_an_earlier_slip_is_missing_only_items_that_quote_are_applied():
    result = run(slip(sub("SR 2.01.1", "Salt it.", SAND), delete("SR 2.01.2"), add("SR 2.01.3", "Grit it."), number=8))
    assert statuses(result) == "applied held held"
    assert "AS 5 to 7 are missing" in result.outcomes[1].reason
    assert [(finding.name, finding.slip) for finding in result.findings] == [("missing-slip", 5)]


def test_a_slips_own_findings_are_passed_on():
    result = run(slip(SALT, findings=(Finding("missing-page", "It ends too soon."),)))
    assert [(finding.name, finding.slip) for finding in result.findings] == [("missing-page", 5)]


def test_a_correction_mends_the_edition_before_any_slip_and_is_not_decided_as_one():
    correction = slip(SALT, number=5, date=None, correction=True)
    result = run(slip(sub("SR 2.01.1", "Grit it.", "Salt it.")), correction)
    assert wordings(result) == [(2020, "Salt it."), (2025, "Grit it.")]
    assert at(result.states[0].tree, "SR 2.01.1").mark == Mark(5, "1", correction=True)
    assert statuses(run(correction, decisions=[decide(verdict="reject")])) == "applied"


@pytest.mark.parametrize("item", [SALT, delete("SR 2.01.1"), move("SR 2.01.1", "SR 2.03.1")])
def test_a_cancellation_restores_the_wording_and_the_uid_from_its_own_date(item):
    result = run(slip(item), slip(delete("SR 1.01.4"), number=6), slip(cancel(5), number=7))
    assert statuses(result) == "applied applied applied"
    assert [text == SAND for _, text in wordings(result)] == [True, False, False, True]
    restored = at(result.states[-1].tree, "SR 2.01.1")
    assert (restored.uid, restored.mark) == (at(edition().tree, "SR 2.01.1").uid, Mark(7, "1"))
    assert reads(result, "SR 1.01.4") is None


def test_cancelling_one_item_leaves_the_others_and_earlier_cancellations():
    result = run(slip(SALT, delete("SR 2.01.2"), delete("SR 1.01.4")), slip(cancel(5, "1"), number=6), slip(cancel(5, "2"), number=7))  # fmt: skip
    assert [bool(reads(result, one)) for one in ("SR 2.01.2", "SR 1.01.4")] == [True, False]
    assert reads(result, "SR 2.01.1") == SAND
    assert [effect.after.citation for effect in result.outcomes[-1].effects] == ["SR 2.01.2"]


def test_an_item_may_cancel_and_amend_at_once():
    result = run(slip(add("SR 2.01.3", "Salt it.")), slip(cancel(5, "", add("SR 2.01.3", "Grit it.")), number=6))
    assert reads(result, "SR 2.01.3") == "Grit it."
    held = run(slip(SALT), slip(cancel(5, "", delete("SR 2.01.9")), number=6))
    assert (statuses(held), reads(held, "SR 2.01.1")) == ("applied held", "Salt it.")


@pytest.mark.parametrize(
    ("slips", "wanted", "reason"),
    [
        ([slip(cancel(3))], "held", "printed in the edition"),
        ([slip(SALT), slip(cancel(5, "9"), number=6)], "applied held", "no such earlier item"),
        ([slip(cancel(5), number=6)], "held", "no such earlier slip"),
        ([slip(delete("SR 2.01.9")), slip(cancel(5), number=6)], "rejected applied", ""),
        ([slip(SALT, effective=date(2040, 1, 1)), slip(cancel(5), number=6)], "applied rejected", "AS 6 item 1"),
        (
            [
                slip(SALT),
                slip(sub("SR 2.01.1", "Grit", "Salt", part=Part("words")), number=6),
                slip(cancel(5), number=7),
            ],
            "applied applied held",
            "AS 6 item 1",
        ),
    ],
)
def test_cancellations_that_cannot_simply_be_undone(slips, wanted, reason):
    result = run(*slips)
    assert statuses(result) == wanted
    assert reason in result.outcomes[-1].reason
