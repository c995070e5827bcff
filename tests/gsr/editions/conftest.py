from functools import cache

import pytest

from gsr.editions.formats import edition_writer
from tests.gsr.editions.invented import publication


@pytest.fixture(scope="session")
def written():
    """Gives the invented edition in a format."""
    return cache(lambda suffix: edition_writer(suffix)(publication()))
