import pytest


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """An empty cache, so that each test really reads its page."""
    monkeypatch.setenv("GSR_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"
