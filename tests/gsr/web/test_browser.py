"""Whole journeys through the invented sample, in the system's Chromium, on a phone's screen and a desk's."""

import os
import shutil

import pymupdf
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from gsr.sample import write_sample
from scripts.screenshots import chromium
from tests.books import gsr, rows
from tests.gsr.web.conftest import SCRIPT

PATIENCE = 90_000  # milliseconds; the first preview loads the language pipeline


@pytest.fixture(scope="module")
def browser():
    if not chromium():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium())


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    """With base.db, which has no slips, and amended.db beside its files."""
    folder = tmp_path_factory.mktemp("sample")
    files = write_sample(folder)
    gsr("build", folder / "base.db", files.book, "--book", files.code, "--edition-date", files.edition_date)
    gsr("amend", shutil.copy(folder / "base.db", folder / "amended.db"), *files.slips)
    return files


@pytest.fixture(params=[(360, "light"), (1280, "dark")], ids=["360", "1280"])
def page(request, browser, served, sample):
    served.load(sample.book.parent / "amended.db")
    width, scheme = request.param
    context = browser.new_context(
        base_url=served.address, viewport={"width": width, "height": 700}, color_scheme=scheme
    )
    context.set_default_timeout(PATIENCE)
    expect.set_options(timeout=PATIENCE)
    asked = []
    context.on("request", lambda one: asked.append(one.url))
    yield context.new_page()
    context.close()
    assert [url for url in asked if not url.startswith(served.address)] == []


def check(page):
    """The page fits its screen, and axe-core finds nothing serious on it."""
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url
    found = Axe().run(page).response["violations"]
    serious = [(one["id"], one["nodes"][0]["html"]) for one in found if one["impact"] in ("serious", "critical")]
    assert serious == [], page.url


def link(page, name):
    return page.get_by_role("link", name=name, exact=True).first


def button(page, name):
    return page.get_by_role("button", name=name, exact=True).first


def search(page, typed):
    page.get_by_role("searchbox").fill(typed)
    button(page, "Search").click()


def has_loaded(image):
    image.scroll_into_view_if_needed()
    return image.evaluate("image => image.decode().then(() => image.naturalWidth > 0)")


def test_search_read_and_follow_a_reference(page):
    page.goto("/")
    check(page)
    search(page, "who reports a signal that stopped the train?")
    check(page)
    page.locator(".hit", has_text="SR 3.03.2").click()
    expect(page.locator(":target")).to_contain_text("as in SR 2.03.2 [now SR 2.03.3]")
    expect(link(page, "An amendment to this rule is held")).to_be_in_viewport()
    check(page)
    link(page, "SR 2.03.2").click()
    expect(page.locator(":target > .own")).to_contain_text("within 10 minutes")
    expect(page.locator(":target > .own")).to_be_in_viewport()
    button(page, "Loco Pilot").click()
    expect(page.get_by_text("means the person at the controls")).to_be_in_viewport()


def test_go_back_in_time(page):
    page.goto("/")
    search(page, "sr3.01.1")
    expect(page.get_by_role("cell", name="130 KMPH")).to_be_visible()
    page.get_by_text("Another date").click()
    page.get_by_label("Read it as on").fill("2024-03-01")
    button(page, "Show").click()
    expect(page.get_by_role("cell", name="110 KMPH")).to_be_visible()
    check(page)
    page.get_by_role("link", name="Next").click()
    expect(page.get_by_text("shall not exceed 60 KMPH")).to_be_visible()
    page.mouse.wheel(0, 2000)
    expect(page.get_by_text("Not current.")).to_be_in_viewport()
    link(page, "Read today’s").click()
    expect(page.get_by_text("shall not exceed 45 KMPH")).to_be_visible()
    link(page, "History").click()
    expect(page.locator(".timeline del").first).to_have_text("60")
    check(page)


def test_the_printed_page_is_one_tap_away(page):
    page.goto("/rules/DEMO/2.01")
    assert has_loaded(page.get_by_role("img", name="Diagram"))
    page.locator('[id="SR_2.01.1"]').get_by_title("The printed page").click()
    assert has_loaded(page.get_by_role("img", name="with SR 2.01.1 marked"))
    check(page)


def test_the_other_pages_fit_and_are_accessible(page):
    for path in ("/rules/DEMO", "/slips/DEMO/4", "/quantities/DEMO", "/forms/DEMO/T/901"):
        assert page.goto(path).ok
        check(page)


def test_upload_a_slip_decide_an_item_and_read_the_change(page, served, sample):
    served.load(sample.book.parent / "base.db")
    page.goto(served.sign_in)
    check(page)
    page.get_by_label("The slip’s file").set_input_files(sample.slips[0])
    button(page, "Preview").click()
    expect(page.get_by_text("SR 3.02.1 goes from 60 km/h to 45 km/h")).to_be_visible()
    assert has_loaded(page.get_by_role("img", name="Item 1 as printed"))
    check(page)
    assert rows(served.db, "select * from slips") == []
    button(page, "Save").click()
    page.get_by_role("link", name="AS 3 item 3").click()
    page.get_by_label("Accepted at SR 3.03.1").check()
    page.get_by_label("Your name").fill("Rules cell")
    check(page)
    button(page, "Preview").click()
    button(page, "Save").click()
    expect(page.get_by_text("Nothing is held.")).to_be_visible()
    button(page, "Sign out").click()
    expect(page.get_by_role("heading", name="Find a rule")).to_be_visible()
    search(page, "SR 3.03.1")
    expect(page.locator(":target")).to_contain_text("or a red lamp by night")
    expect(page.locator(":target")).to_contain_text("AS 3 item 3")


def test_a_write_without_signing_in_is_refused(page, served, sample):
    page.goto(served.sign_in)
    page.get_by_label("The slip’s file").set_input_files(sample.slips[0])
    page.context.clear_cookies()
    with page.expect_response("**/slips") as answer:
        button(page, "Preview").click()
    assert answer.value.status == 403
    expect(page.get_by_text("The desk needs signing in.")).to_be_visible()


def test_a_script_in_a_rule_is_only_text(page, served, ferry):
    served.load(ferry)
    page.goto("/rules/NCR/1.01")
    expect(page.get_by_role("article")).to_contain_text(SCRIPT)
    assert page.locator("script").count() == 0


def test_a_rule_prints_with_its_warnings_and_without_controls(page):
    page.goto("/rules/DEMO/3.03?as_of=2024-07-01")
    with pymupdf.open(stream=page.pdf(format="A4")) as printed:
        [text] = [" ".join(sheet.get_text().split()) for sheet in printed]
    for wanted in ("Not current.", "An amendment is held", "walk back with a red flag", "Corrected up to AS 3"):
        assert wanted in text
    assert not any(control in text for control in ("Search", "Another date", "Previous"))
