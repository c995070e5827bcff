"""A reference keeps to the provision that it meant."""

import pytest

from gsr.pipeline import annotate
from tests.books import SLOWER, as_json, gsr, rows, slip

RENUMBER = "SR 2.01.1 is renumbered as SR 2.01.4."
REUSE = "Add new SR 2.01.1 as under-\n\nSR 2.01.1. The ramp shall be swept."
FROM_TIDES = "select target, status from cross_references where citation = 'SR 2.02.1' and printed_target = 'SR 2.01.1'"


@pytest.mark.parametrize(
    ("slips", "expected"),
    [
        ([[SLOWER]], ("SR 2.01.1", "resolved")),
        ([[RENUMBER]], ("SR 2.01.4", "moved")),
        ([[RENUMBER, REUSE]], ("SR 2.01.4", "moved")),
        ([[RENUMBER], [REUSE], ["In SR 2.02.1, for the word “halve” substitute “cut”."]], ("SR 2.01.4", "moved")),
        ([[RENUMBER], ["SR 2.01.4 is renumbered as SR 2.02.5."]], ("SR 2.02.5", "moved")),
        ([[RENUMBER], ["SR 2.01.4 is renumbered as SR 2.01.1."]], ("SR 2.01.1", "resolved")),
        ([["SR 2.01.1 is deleted."]], ("SR 2.01.1", "dangling")),
        ([["SR 2.01.1 is deleted."], [REUSE]], ("SR 2.01.1", "dangling")),
    ],
)
def test_what_becomes_of_a_reference(db, tmp_path, slips, expected):
    gsr("amend", db, *(slip(tmp_path, 5 + n, f"01.02.202{n + 1}", *items) for n, items in enumerate(slips)), exits=(0,))
    assert rows(db, FROM_TIDES) == [expected]
    names = {finding["name"] for finding in as_json("check", db, "--verify") if finding["citation"] == "SR 2.02.1"}
    assert names == (set() if expected[1] == "resolved" else {f"{expected[1]}-reference"})


def test_each_date_has_its_own_status_and_the_one_target(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", RENUMBER, REUSE))
    sql = """select status, valid_from, valid_to, target_uid from cross_reference_versions
        where printed_target = 'SR 2.01.1'"""
    ((uid,),) = rows(db, "select uid from provisions where citation = 'SR 2.01.4'")
    assert rows(db, sql) == [("resolved", "2020-01-01", "2021-02-01", uid), ("moved", "2021-02-01", None, uid)]


def test_a_relative_reference_that_moves_with_its_target_is_still_right(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", "SR 2.01.2 is renumbered as SR 2.01.4."))
    assert rows(db, "select target, status from cross_references where citation = 'SR 2.01.4(b)'") == [
        ("SR 2.01.4(a)", "resolved")
    ]


def test_a_dangling_reference_resolves_when_its_target_is_added(db, tmp_path):
    gsr(
        "amend",
        db,
        slip(tmp_path, 5, "01.02.2021", "Add new SR 2.02.3 as under-\n\nSR 2.02.3. At night see SR 2.01.4."),
    )
    status = "select status from cross_references where citation = 'SR 2.02.3'"
    assert rows(db, status) == [("dangling",)]
    gsr(
        "amend", db, slip(tmp_path, 6, "01.02.2022", "Add new SR 2.01.4 as under-\n\nSR 2.01.4. The ramp shall be lit.")
    )
    assert rows(db, status) == [("resolved",)]


def test_only_new_text_is_read(db, tmp_path, monkeypatch):
    read, real = [], annotate.read
    monkeypatch.setattr(
        annotate, "read", lambda lineages: read.extend(one[-1].citation for one in lineages) or real(lineages)
    )
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER))
    assert read == ["SR 2.01.1"]


def test_offsets_give_the_quote(db):
    for view in ("cross_references", "parameters"):
        found = rows(
            db,
            f"""select quote, substr(text, start_offset + 1, end_offset - start_offset)
            from {view} join provisions using (uid)""",
        )
        assert found
        assert all(quote == cut for quote, cut in found)
