import pymupdf
import pytest

from ingest.ocr.pages import is_scanned

WHOLE, FIGURE = [(0, 0, 600, 800)], [(60, 100, 540, 700)]
STRIPS = [(0, top, 600, top + 200) for top in range(0, 800, 200)]
BODY, STAMP = "\n".join(["An invented line of a rule about lamps."] * 20), "File No. 7"


@pytest.mark.parametrize(
    ("images", "text", "layer", "scanned"),
    [
        (WHOLE, "", "over", True),
        (STRIPS, "", "over", True),
        (WHOLE, STAMP, "over", True),
        (WHOLE, BODY, "invisible", True),
        (WHOLE, BODY, "under", True),
        (FIGURE, "", "over", True),
        (FIGURE, BODY, "invisible", True),
        (WHOLE, BODY, "over", False),
        (FIGURE, STAMP, "over", False),
        ([], BODY, "over", False),
        ([], "", "over", False),
    ],
)
@pytest.mark.parametrize("rotation", [0, 90])
def test_which_pages_are_scans(images, text, layer, scanned, rotation):
    page = pymupdf.open().new_page(width=600, height=800)
    if text:
        page.insert_text((80, 140), text, render_mode=3 if layer == "invisible" else 0)
    for place in images:
        pixels = pymupdf.Pixmap(pymupdf.csGRAY, 800, 600, bytes(800 * 600), False)
        page.insert_image(place, pixmap=pixels, keep_proportion=False, overlay=layer == "under")
    page.set_rotation(rotation)
    assert is_scanned(page) is scanned


def test_only_the_real_scans_are_taken_for_scans(corpus):
    found = {
        path.stem: pages
        for path in (corpus / "scr").glob("*.pdf")
        if (pages := [page.number + 1 for page in pymupdf.open(path) if is_scanned(page)])
    }
    assert found == {"as-05": [1, 2], "as-13": [1], "as-14": [6], "as-21": [1, 2], "as-23": [1]}
