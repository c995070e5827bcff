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
