"""Real processes are killed, run out of room and race each other."""

import multiprocessing
import os
import random
import shutil
import signal
import sqlite3
import sys
import time
from contextlib import closing

import pytest

from gsr.cli import cli
from kb import connection
from kb.store import changing
from tests.books import BUILD, MISQUOTED, SLOWER, gsr, refused, rows, slip, state, text_of

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks, so that each process need not load spaCy")

KILLS = 50


def start(arguments, log, prepare=lambda: None):
    def run():
        sys.stdout = sys.stderr = log.open("w", buffering=1)
        prepare()
        cli([str(argument) for argument in arguments])

    process = multiprocessing.get_context("fork").Process(target=run)
    process.start()
    return process


@pytest.fixture(params=["build", "build again", "amend", "review"])
def command(request, built, db, tmp_path):
    """The arguments of a command, a way to put back the file that it starts from, and the states before and after."""
    file = slip(tmp_path, 5, "01.02.2021", SLOWER, MISQUOTED)
    arguments = {
        "build": ["build", db, built / "book.md", *BUILD],
        "build again": ["build", db, built / "book.md", "--book", "WR"],
        "amend": ["amend", db, file],
        "review": ["review", db, 5, 1, "--reject", "--by", "Rules cell", "--why", "Too slow. " * 2000],
    }[request.param]
    if request.param == "review":
        gsr("amend", db, file)
    original = None if request.param == "build" else db.read_bytes()

    def reset():
        for path in tmp_path.glob(f"{db.name}*"):
            path.unlink()
        if original:
            db.write_bytes(original)

    reset()
    before = sound_state(db)
    gsr(*arguments)
    return arguments, reset, before, sound_state(db)


def sound_state(db):
    if not db.exists():
        return None
    gsr("search", db, "ramp", "--book", "NCR")  # a reader must cope with whatever was left
    assert rows(db, "pragma integrity_check") == [("ok",)]
    return state(db)


def test_killed_at_any_moment(command, db, tmp_path):
    arguments, reset, before, after = command
    reset()
    began = time.monotonic()
    start(arguments, tmp_path / "log").join()
    whole, chance, killed = time.monotonic() - began, random.Random(1), 0
    for _ in range(KILLS):
        reset()
        process = start(arguments, tmp_path / "log")
        process.join(chance.uniform(0, whole))
        process.kill()
        process.join()
        killed += process.exitcode == -signal.SIGKILL
        assert sound_state(db) in (before, after)
    assert killed


def room_for(size, *, dies):
    import resource

    def prepare():
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL if dies else signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    return prepare


@pytest.mark.parametrize("dies", [False, True], ids=["is refused", "dies in mid-write"])
def test_out_of_room(command, db, tmp_path, dies):
    arguments, reset, before, _ = command
    whole = db.stat().st_size
    for size in (4096, whole // 2, whole - 8192):
        reset()
        process = start(arguments, tmp_path / "log", room_for(size, dies=dies))
        process.join()
        assert process.exitcode == (-signal.SIGXFSZ if dies else 1)
        assert dies or "Nothing was changed" in (tmp_path / "log").read_text()
        assert sound_state(db) == before


def test_publishing_without_room_keeps_the_old_file(db, tmp_path):
    folder = tmp_path / "out"
    folder.mkdir()
    (folder / "book.html").write_text("the last edition")
    process = start(["publish", db, "-o", folder / "book.html"], tmp_path / "log", room_for(1000, dies=False))
    process.join()
    assert process.exitcode == 1
    assert {path.name: path.read_text() for path in folder.iterdir()} == {"book.html": "the last edition"}


def test_two_writers_at_once_both_land(db, tmp_path):
    files = [slip(tmp_path, 5, "01.02.2021", SLOWER), slip(tmp_path, 6, "01.03.2021", "SR 2.01.3 is deleted.")]
    processes = [start(["amend", db, file], file.with_suffix(".log")) for file in files]
    for process in processes:
        process.join()
    assert rows(db, "select slip, status from amendments order by 1") == [(5, "applied"), (6, "applied")]
    assert "Verified" in gsr("check", db, "--verify").stdout


def test_a_second_writer_is_told_while_readers_go_on(db, tmp_path, monkeypatch):
    monkeypatch.setattr(connection, "PATIENCE", 0.1)
    with pytest.raises(KeyboardInterrupt), changing(db) as store:
        store.clear_derived("NCR")
        assert "10 kmph" in gsr("show", db, "SR 2.01.1").stdout
        message = refused("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER))
        assert "Waiting" in message
        assert "being changed by another command" in message
        raise KeyboardInterrupt
    assert "10 kmph" in text_of(db, "SR 2.01.1")


def test_the_one_file_is_whole_and_reads_in_a_read_only_folder(db, tmp_path, monkeypatch):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER))
    assert [path.name for path in tmp_path.glob("ferry*")] == ["ferry.db"]
    folder = tmp_path / "shelf"
    folder.mkdir()
    copy = shutil.copy(db, folder)
    with closing(sqlite3.connect(f"file:{copy}?immutable=1", uri=True)) as reader:
        assert reader.execute("select value from parameters where unit = 'km/h'").fetchall() == [(5,)]
    (folder / "ferry.db").chmod(0o444)
    folder.chmod(0o555)
    for arguments, status, words in (
        (["show", copy, "SR 2.01.1"], 0, "5 kmph"),
        (["withdraw", copy, 5, "--by", "Rules cell"], 1, "read-only"),
    ):
        process = start(arguments, tmp_path / "log", without_privileges)
        process.join()
        assert process.exitcode == status
        assert words in (tmp_path / "log").read_text()
    folder.chmod(0o755)


def without_privileges():
    """Root may write anywhere, until it gives up its capabilities."""
    if os.geteuid() == 0:
        import ctypes

        header, none = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()
        assert ctypes.CDLL(None).capset(header, none) == 0
