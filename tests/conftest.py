import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60,
                          suppress_health_check=list(HealthCheck))  # fmt: skip
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def corpus():
    """The real book and slips, which are kept beside the checkout and never in it."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "corpus"
    if not folder.is_dir():
        pytest.skip("the real corpus is not in ../shared")
    return folder


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A folder with the invented ferry book as book.md and, built, as ferry.db. Not to be changed."""
    from tests.books import BOOK, BUILD, gsr

    folder = tmp_path_factory.mktemp("built")
    (folder / "book.md").write_text(BOOK, encoding="utf-8")
    gsr("build", folder / "ferry.db", folder / "book.md", *BUILD)
    return folder


@pytest.fixture
def db(built, tmp_path):
    """The ferry book, unamended."""
    return Path(shutil.copy(built / "ferry.db", tmp_path))
