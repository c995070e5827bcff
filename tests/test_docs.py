import re

import pytest

from scripts.reference import DOCS, pages
from tests.books import gsr, rows

QUERIES = re.findall(r"```sql\n(.*?)```", (DOCS / "database.md").read_text(encoding="utf-8"), re.S)


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    gsr("demo", "--no-serve", "--folder", folder)
    return folder / "demo.db"


def test_the_generated_pages_are_fresh():
    assert [path.name for path, text in pages().items() if path.read_text(encoding="utf-8") != text] == [], "make docs"


def test_there_are_ten_queries_or_more():
    assert len(QUERIES) >= 10


@pytest.mark.parametrize("query", QUERIES, ids=range(len(QUERIES)))
def test_each_query_finds_rows_in_the_sample(sample, query):
    assert rows(sample, query)


@pytest.mark.parametrize("page", [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
