import asyncio
import shutil
import socket
from contextlib import closing
from pathlib import Path

import pytest

from gsr.web.server import datasette_for
from gsr.web.site import Site
from tests.books import gsr, refused


def ask(db, *requests):
    """The answers of a server without the desk."""

    async def run(site):
        datasette = datasette_for(site)
        await datasette.invoke_startup()
        return [await datasette.client.request(method, path) for method, path in requests]

    with closing(Site(db, desk=False)) as site:
        return asyncio.run(run(site))


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("G&SR 2.0?#%.db", "/G~26SR+2~2E0~3F~23~25"),
        ("search.db", "/search-db"),
        ("rules.db", "/rules-db"),
        ("_internal.db", "/_internal-db"),
    ],
)
def test_a_file_of_any_name_is_served_from_a_read_only_folder(ferry, tmp_path, name, data):
    db = Path(shutil.copy(ferry, tmp_path / name))
    db.chmod(0o444)
    tmp_path.chmod(0o555)
    paths = ("/rules/NCR/2.01", "/search?q=ramp", f"{data}/books.json")
    rule, found, books = ask(db, *(("GET", path) for path in paths))
    tmp_path.chmod(0o755)
    assert f'href="{data}"' in rule.text and "<mark>ramp</mark>" in found.text
    assert books.json()["rows"][0][0] == "NCR"
    assert list(tmp_path.iterdir()) == [db]


def test_without_the_desk_nothing_can_be_written(ferry):
    paths = ("slips", "slips/5/decision", "slips/5/withdrawal", "slips/5/confirmation")
    requests = [("POST", f"/desk/books/NCR/{path}") for path in paths]
    answers = ask(ferry, *requests, ("POST", "/desk/previews/any"), ("GET", "/desk/sign-in?key="))
    assert {(answer.status_code, "read-only" in answer.text) for answer in answers} == {(403, True)}


def test_a_port_in_use_is_refused(ferry):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "is in use" in refused("serve", ferry, "--port", taken.getsockname()[1])


def test_a_file_that_cannot_be_served_is_refused(ferry, tmp_path):
    assert "does not exist" in refused("serve", tmp_path / "none.db")
    gsr("publish", ferry, "-o", tmp_path / "app.db", "--draft")
    assert "without --desk" in refused("serve", tmp_path / "app.db", "--desk")
