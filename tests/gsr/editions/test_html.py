"""The HTML edition, in a browser the size of a phone."""

import shutil

import lxml.html
import pytest
from playwright.sync_api import sync_playwright

from gsr.editions.html.edition import write
from tests.gsr.editions.invented import MARKUP, book, gr, publication, table


@pytest.fixture(scope="module")
def browser():
    if not (path := shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


def opened(browser, folder, data):
    (folder / "ferry.html").write_bytes(data)
    page = browser.new_page(viewport={"width": 360, "height": 640}, offline=True)
    page.goto((folder / "ferry.html").as_uri())
    return page


@pytest.fixture(scope="module")
def phone(browser, written, tmp_path_factory):
    return opened(browser, tmp_path_factory.mktemp("html"), written(".html"))


def test_it_refers_to_nothing_outside_itself(written):
    root = lxml.html.fromstring(written(".html"))
    addresses = set(root.xpath("//@href | //@src"))
    assert {address for address in addresses if not address.startswith("data:image/png")} <= {
        f"#{name}" for name in root.xpath("//@id")
    }


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("sr2.01.2", "SR 2.01.2"),
        ("G.R. 2.1 (1)", "GR 2.01(1)"),
        ("rule 2.02", "GR 2.02"),
        ("appendix 1", "Appendix I"),
        ("DUSK lantern", "SR 2.01.1"),
        ("tide", "GR 2.02"),
        ("gauge readings", "SR 2.02/5 table 1"),
    ],
)
def test_search(phone, query, first):
    phone.fill("input", query)
    assert phone.inner_text("#results b >> nth=0") == first


def test_a_hit_leads_to_its_place(phone):
    phone.fill("input", "purser")
    phone.click("#results a")
    assert phone.is_hidden("#results")
    assert 0 < phone.locator(":target").bounding_box()["y"] < 640
    assert "The purser signs it." in phone.inner_text(":target")


def test_markup_stays_text_in_search_and_a_wide_table_scrolls_alone(browser, tmp_path):
    tree = book(gr("2.01", "Signs", MARKUP, table([f"Column{n}" for n in range(20)], ["_" * 90] * 20)))
    page = opened(browser, tmp_path, write(publication(tree)))
    page.fill("input", "<script>f()")
    assert page.inner_text("#results mark") == "<script>f()"
    assert page.evaluate("document.documentElement.scrollWidth") == 360
