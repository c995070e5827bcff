"""One real server with the desk, whose file each test replaces with the one that it needs."""

import re
import shutil
from dataclasses import dataclass
from html import unescape
from pathlib import Path

import httpx
import pytest

from benchmark.web import serving
from tests.books import MISQUOTED, SLOWER, gsr, slip

SCRIPT = "<script>document.title='ran'</script>"


@dataclass
class Served:
    db: Path
    address: str
    sign_in: str

    def load(self, db):
        Path(shutil.copy(db, self.db.with_suffix(".new"))).replace(self.db)

    def client(self):
        return httpx.Client(base_url=self.address, follow_redirects=True, timeout=120, trust_env=False)


def words(response):
    """What a page says."""
    page = re.sub(r"</(?:p|h\d|li|td|th)>", " ", response.text.partition("<body")[2].partition(">")[2])
    return " ".join(unescape(re.sub(r"<[^>]*>", "", page)).split())


@pytest.fixture(scope="package")
def ferry(built, tmp_path_factory):
    """The invented book of tests.books. AS 5 is applied but for item 2, and AS 6 lies in the future."""
    folder = tmp_path_factory.mktemp("ferry")
    shutil.copytree(built, folder, dirs_exist_ok=True)
    fifth = slip(
        folder, 5, "01.03.2021", SLOWER, MISQUOTED,
        "Existing SR 2.01.2 is renumbered as SR 2.01.4.",
        "Existing SR 2.02.2 is deleted.",
        f"New SR 1.01.1 is added as under:\n\nSR 1.01.1. The DRM shall sign Form T/777 and SR 2.02.9 {SCRIPT}.",
    )  # fmt: skip
    sixth = slip(folder, 6, "01.03.2099", "In GR 2.02, for the words “turn of the tide” substitute “ebb”.")
    gsr("amend", folder / "ferry.db", fifth, sixth)
    return folder / "ferry.db"


@pytest.fixture(scope="package")
def served(ferry, tmp_path_factory):
    db = Path(shutil.copy(ferry, tmp_path_factory.mktemp("served") / "rule book.db"))
    with serving(db, desk=True) as server:
        yield Served(db, server.address, server.sign_in)


@pytest.fixture
def reader(served, ferry):
    served.load(ferry)
    with served.client() as client:
        yield client
