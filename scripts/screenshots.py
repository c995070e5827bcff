"""Retakes the pictures in docs/images, from the invented sample: python -m scripts.screenshots"""

from __future__ import annotations

import io
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageOps
from playwright.sync_api import Browser, Page, sync_playwright

from benchmark.web import Server, serving
from gsr.sample import Sample, write_sample

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
_GAP = 24
_COLOURS = 256


def chromium() -> str | None:
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def _shot(page: Page) -> Image.Image:
    page.wait_for_load_state("networkidle")
    return ImageOps.expand(Image.open(io.BytesIO(page.screenshot())).convert("RGB"), 1, "#9aa3ad")


def _save(name: str, *shots: Image.Image) -> None:
    """Side by side."""
    sheet = Image.new("RGB", (sum(shot.width + _GAP for shot in shots) - _GAP, shots[0].height), "white")
    for number, shot in enumerate(shots):
        sheet.paste(shot, (number * (shot.width + _GAP), 0))
    sheet.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(IMAGES / name, optimize=True)


def _desk(browser: Browser, server: Server, sample: Sample) -> None:
    """Leaves both slips added, and one item held."""
    page = browser.new_page(base_url=server.address, viewport={"width": 1100, "height": 760})
    page.set_default_timeout(120_000)
    page.goto(server.sign_in)
    for slip in sample.slips:
        page.get_by_label("The slip’s file").set_input_files(slip)
        page.get_by_role("button", name="Preview").click()
        page.wait_for_selector("#save")
        if slip == sample.slips[0]:
            _save("desk-preview.png", _shot(page))
        page.get_by_role("button", name="Save").click()
    page.wait_for_selector(".done")
    _save("desk.png", _shot(page))
    page.get_by_role("link", name="AS 3 item 3").click()
    page.get_by_label("Accepted at").check()
    page.get_by_role("heading", level=1).evaluate("heading => scrollTo(0, heading.offsetTop - 12)")
    _save("desk-decision.png", _shot(page))


def _staff(browser: Browser, server: Server) -> None:
    page = browser.new_page(base_url=server.address, viewport={"width": 360, "height": 720})

    def at(path: str, title: str = "", name: str = "") -> Image.Image:
        """The page at a path, or the one behind a link on it."""
        page.goto(path)
        if title:
            page.locator(":target").get_by_title(title).click()
        if name:
            page.get_by_role("link", name=name, exact=True).click()
        return _shot(page)

    _save("staff.png", at("/"), at("/search?q=speed+in+fog"), at("/rules/DEMO/3.02"))
    _save("staff-warnings.png", at("/rules/DEMO/3.03"), at("/rules/DEMO/3.01?as_of=2024-03-01"), at("/slips/DEMO/4"))
    printed = at("/rules/DEMO/SR_3.01.2", title="The printed page")
    _save("staff-sources.png", at("/rules/DEMO/3.01", name="History"), printed, at("/quantities/DEMO"))


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        sample, db = write_sample(Path(folder)), Path(folder) / "demo.db"
        build = ["build", db, sample.book, "--book", sample.code, "--edition-date", sample.edition_date]
        subprocess.run([sys.executable, "-m", "gsr", *map(str, build)], check=True)
        browser = playwright.chromium.launch(executable_path=chromium())
        with serving(db, desk=True) as server:
            _desk(browser, server, sample)
            _staff(browser, server)


if __name__ == "__main__":
    main()
