import shutil

from tests.books import MISQUOTED, SLOWER, as_json, gsr, refused, rows, slip, state, text_of

BY = ("--by", "Rules cell")


def test_the_report_names_numbers_and_citing_rules(db, tmp_path):
    file = slip(tmp_path, 5, "01.02.2021", SLOWER, "SR 2.01.2 is renumbered as SR 2.01.4.")
    report = gsr("amend", db, file, exits=(0,)).stdout
    assert "SR 2.01.1 goes from 10 km/h to 5 km/h" in report
    assert "SR 2.02.1 cites SR 2.01.1, which item 1 changed" in report
    assert "SR 2.02.1 still cites SR 2.01.2, which item 2 renumbered as SR 2.01.4" in report


def test_a_deletion_lists_what_it_takes(db, tmp_path):
    report = gsr("amend", db, slip(tmp_path, 5, "01.02.2021", "SR 2.01.2 is deleted.")).stdout
    assert "deletes SR 2.01.2(a) and SR 2.01.2(b)" in report
    assert "SR 2.02.1 still cites SR 2.01.2, which item 1 deleted" in report


def test_a_dry_run_gives_the_same_report_and_writes_nothing(db, tmp_path):
    file, before = slip(tmp_path, 5, "01.02.2021", SLOWER, MISQUOTED), db.read_bytes()
    dry = as_json("amend", db, file, "--dry-run")
    assert db.read_bytes() == before
    assert {**dry, "dry_run": False} == as_json("amend", db, file)


def test_the_same_slip_again_changes_nothing_and_another_with_its_number_is_refused(db, tmp_path):
    file = slip(tmp_path, 5, "01.02.2021", SLOWER)
    gsr("amend", db, file)
    before = db.read_bytes()
    assert "already" in gsr("amend", db, file).stdout
    other = slip(tmp_path, 5, "01.02.2021", SLOWER.replace("5 kmph", "8 kmph"), name="other.txt")
    assert "gsr withdraw" in refused("amend", db, other)
    assert db.read_bytes() == before
    gsr("withdraw", db, 5, *BY, "--why", "A draft")
    assert "10 kmph" in text_of(db, "SR 2.01.1")
    gsr("amend", db, other)
    assert "8 kmph" in text_of(db, "SR 2.01.1")
    assert rows(db, "select source, withdrawn_by, why from slips") == [
        ("as-5.txt", "Rules cell", "A draft"),
        ("other.txt", None, None),
    ]


def test_the_order_of_arrival_changes_nothing(db, tmp_path):
    twin = shutil.copy(db, tmp_path / "twin.db")
    first = slip(tmp_path, 5, "01.02.2021", "SR 2.01.1 is renumbered as SR 2.01.5.")
    second = slip(tmp_path, 6, "01.03.2021", SLOWER.replace("2.01.1", "2.01.5"))
    gsr("amend", db, first, second)
    gsr("amend", twin, second, exits=(3,))
    assert "AS 6 item 1 is now applied" in gsr("amend", twin, first, exits=(0,)).stdout
    assert state(twin) == state(db)


def test_a_folder_may_hold_the_book_itself(built, db, tmp_path):
    folder = tmp_path / "G&SR slips"
    folder.mkdir()
    shutil.copy(built / "book.md", folder)
    slip(folder, 5, "01.02.2021", SLOWER)
    assert "it is the book itself" in gsr("amend", db, folder).stderr
    assert "5 kmph" in text_of(db, "SR 2.01.1")


def test_one_bad_file_stops_all_and_each_is_named(db, tmp_path):
    before = db.read_bytes()
    (tmp_path / "empty.pdf").touch()
    (tmp_path / "menu.txt").write_text("Tea is served at four.")
    message = refused(
        "amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER), tmp_path / "empty.pdf", tmp_path / "menu.txt"
    )
    assert "empty.pdf" in message
    assert "menu.txt" in message
    assert db.read_bytes() == before


def test_effective_overrides_the_date(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER), "--effective", "1.1.2099")
    assert "10 kmph" in text_of(db, "SR 2.01.1")
    assert "AS 5 item 1 changes this from 2099-01-01" in gsr("show", db, "SR 2.01.1").stdout


def test_a_held_item_is_listed_decided_and_decided_again(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER, MISQUOTED), exits=(3,))
    listed = gsr("review", db, exits=(3,)).stdout
    assert all(words in listed for words in ("AS 5 item 2", "frayed chock", "A torn chock"))
    assert "AS 5 item 2 is held" in gsr("show", db, "SR 2.01.3").stdout
    gsr("review", db, 5, 2, "--reject", *BY, "--why", "Misquoted", exits=(0,))
    assert as_json("review", db) == []
    gsr("review", db, "AS 5", 1, "--reject", *BY)
    assert "10 kmph" in text_of(db, "SR 2.01.1")
    gsr("review", db, 5, 1, "--accept", *BY)
    gsr("amend", db, slip(tmp_path, 6, "01.03.2021", "SR 2.02.2 is deleted."))
    assert "5 kmph" in text_of(db, "SR 2.01.1")
    assert rows(db, "select item, verdict, why from decisions") == [
        ("2", "reject", "Misquoted"),
        ("1", "reject", ""),
        ("1", "accept", ""),
    ]


def test_accepting_at_another_target_with_corrected_text(db, tmp_path):
    gsr(
        "amend",
        db,
        slip(tmp_path, 5, "01.02.2021", "Substitute the following for SR 2.01.9\n\nA wet chock shall be dried."),
    )
    (tmp_path / "text.txt").write_text("A wet chock shall be sanded.", encoding="utf-16")
    gsr("review", db, 5, 1, "--accept", "--target", "sr2.01.3", "--text-file", tmp_path / "text.txt", *BY, exits=(0,))
    assert text_of(db, "SR 2.01.3") == "A wet chock shall be sanded."


def test_wrong_decisions_record_nothing(db, tmp_path):
    file = slip(tmp_path, 5, "01.02.2021", MISQUOTED)
    gsr("amend", db, file)
    assert "no slip 9" in refused("review", db, 9, 1, "--accept", *BY)
    assert "no item 7" in refused("review", db, 5, 7, "--accept", *BY)
    assert "not a citation" in refused("review", db, 5, 1, "--accept", "--target", "the ramp", *BY)
    assert "not a picture" in refused("review", db, 5, 1, "--accept", "--image", file, *BY)
    assert "name" in refused("review", db, 5, 1, "--accept", "--by", " ")
    for usage in (("--accept",), ("--accept", "--reject", *BY), ("--reject", "--target", "2.01", *BY)):
        gsr("review", db, 5, 1, *usage, exits=(2,))
    assert rows(db, "select * from decisions") == []


def test_a_decision_does_not_pass_to_a_slip_that_replaces_its_own(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", MISQUOTED))
    gsr("review", db, 5, 1, "--reject", *BY)
    gsr("withdraw", db, 5, *BY)
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER, name="reissued.txt"))
    assert rows(db, "select status from amendments") == [("applied",)]


def test_a_correction_mends_the_edition_and_is_no_slip(db, tmp_path):
    correction = tmp_path / "misprint.txt"
    correction.write_text("1. In SR 2.01.3, for the word “torn” substitute “worn”.", encoding="utf-8")
    gsr("amend", db, "--correction", correction, exits=(0,))
    shown = gsr("show", db, "SR 2.01.3", "--as-of", "2020-01-01").stdout
    assert "A worn chock" in shown
    assert "editorial correction 1" in shown
    assert rows(db, "select slip, correction from provisions where citation = 'SR 2.01.3'") == [(None, 1)]
    assert rows(db, "select last_slip from books") == [(4,)]
    gsr("withdraw", db, "C1", *BY)
    assert "torn" in text_of(db, "SR 2.01.3")


def test_a_correction_that_cannot_be_made_is_refused(db, tmp_path):
    (tmp_path / "misprint.txt").write_text(f"1. {MISQUOTED}", encoding="utf-8")
    before = db.read_bytes()
    assert "misprint.txt cannot be carried out" in refused("amend", db, "--correction", tmp_path / "misprint.txt")
    assert db.read_bytes() == before


def test_an_audited_slip_changes_nothing_and_gives_history_its_earlier_words(db, tmp_path):
    before = rows(db, "select * from provisions")
    file = slip(
        tmp_path, 3, "01.02.2019",
        "In SR 2.01.1, for the words “20 kmph” substitute “10 kmph”.",
        "Substitute the following for SR 2.01.3\n\nA torn chock shall not be thrown away.",
    )  # fmt: skip
    gsr("amend", db, file, exits=(0,))
    assert rows(db, "select * from provisions") == before
    assert rows(db, "select status from amendments") == [("incorporated",), ("differs",)]
    assert "20 kmph" in gsr("history", db, "SR 2.01.1").stdout
    assert [finding["name"] for finding in as_json("check", db) if finding["slip"] == 3] == ["departure"]


def test_slip_prints_json_alone(tmp_path):
    read = as_json("slip", slip(tmp_path, 5, "12.08.2020", "SR 2.01.2 is renumbered as SR 2.01.4."))
    assert (read["number"], read["date"], read["zone"]) == (5, "2020-08-12", "NCR")
    wanted = {"action": "renumber", "target": "SR 2.01.2", "to": "SR 2.01.4", "old_text": None, "new_text": None}
    assert wanted.items() <= read["items"][0]["operations"][0].items()


def test_rejecting_or_withdrawing_shows_what_the_book_goes_back_to(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER))
    assert "[-5-]{+10+} kmph" in gsr("review", db, 5, 1, "--reject", *BY).stdout
    assert "[-10-]{+5+} kmph" in gsr("review", db, 5, 1, "--accept", *BY).stdout
    assert "does not change" in gsr("review", db, 5, 1, "--accept", *BY).stdout
    assert "[-5-]{+10+} kmph" in gsr("withdraw", db, 5, *BY).stdout


def test_every_reader_is_told_of_a_missing_slip_and_diff_of_a_held_item(db, tmp_path):
    gsr("amend", db, slip(tmp_path, 6, "01.02.2021", SLOWER, MISQUOTED))
    for command in (("show", "2.02"), ("search", "tide"), ("diff", "--from", "2020-01-01")):
        assert "lacks AS 5" in gsr(command[0], db, *command[1:]).stdout
    assert "not shown: AS 6 item 2" in gsr("diff", db, "--from", "2020-01-01").stdout
    assert rows(db, "select last_slip, missing_slips from books") == [(6, 1)]


def test_a_date_of_effect_before_the_edition_is_refused(db, tmp_path):
    assert "2020-01-01" in refused("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER), "--effective", "2019-01-01")


def test_text_alone_does_not_overwrite_a_provision_that_lacks_the_quotation(db, tmp_path):
    file = tmp_path / "as-5.md"
    table = "| Item | Rule | Existing | Amended |\n|---|---|---|---|\n"
    table += "| 1 | SR 2.01.1 | A torn chock shall be thrown away. | Burn it. |"
    file.write_text(f"Amendment Slip No.5, dated 01.02.2021 to the G&SR of NCR\n\n{table}\n", encoding="utf-8")
    (tmp_path / "text.txt").write_text("A torn chock shall be burnt.", encoding="utf-8")
    gsr("amend", db, file, exits=(3,))
    output = gsr("review", db, 5, 1, "--accept", "--text-file", tmp_path / "text.txt", *BY, exits=(3,)).stdout
    assert '--target "SR 2.01.3"' in output
    assert "10 kmph" in text_of(db, "SR 2.01.1")


def test_accepting_an_old_item_never_undoes_a_later_one(db, tmp_path):
    clauses = (
        "The Guard shall chock every wagon on deck –\n\n(a) at its leading wheels, and\n\n(b) at its middle wheels."
    )
    later = "Substitute the following for SR 2.01.2(b)\n\n(b) at its trailing wheels, as in (a) above."
    gsr("amend", db, slip(tmp_path, 3, "01.02.2019", f"Substitute the following for SR 2.01.2\n\n{clauses}"))
    gsr("amend", db, slip(tmp_path, 4, "01.03.2019", later))
    assert "would undo what AS 4 item 1 changed" in gsr("review", db, 3, 1, "--accept", *BY).stdout
    assert "trailing" in text_of(db, "SR 2.01.2(b)")


def test_a_held_item_on_a_form_shows_on_the_rules_that_call_for_it(db, tmp_path):
    gsr(
        "amend",
        db,
        slip(tmp_path, 5, "01.02.2021", "Add new SR 2.02.3 as under-\n\nSR 2.02.3. Form T/F 777 shall be issued."),
    )
    gsr("amend", db, slip(tmp_path, 6, "01.03.2021", "T/F 777 is replaced with new format."), exits=(3,))
    assert "AS 6 item 1 is held" in gsr("show", db, "2.02").stdout
    assert "is held" not in gsr("show", db, "2.01").stdout


def test_the_report_says_that_a_slip_skips_an_item(db, tmp_path):
    file = slip(tmp_path, 5, "01.02.2021", SLOWER, "SR 2.02.2 is deleted.")
    file.write_text(file.read_text(encoding="utf-8").replace("\n2. ", "\n3. "), encoding="utf-8")
    assert "missing-item" in [finding["name"] for finding in as_json("amend", db, file)["findings"]]
