"""Invented pages, printed, spoiled and read again."""

from io import BytesIO

import cv2
import numpy as np
import pymupdf
import pytest
from PIL import Image

from gsr.sample.typeset import typeset
from ingest.ocr import recognise
from ingest.ocr.engine import Letter
from ingest.ocr.pages import read_image, read_scanned
from ingest.ocr.raster import even_light
from ingest.ocr.scan import scan_of_image
from ingest.ocr.spelling import respelt
from ingest.ocr.straighten import find_geometry
from rulebook.edition import Source
from rulebook.errors import Refusal

WORDING = """\
**The lamps of Appendix XIII shall be trimmed**

| Item | Existing | Amended |
| --- | --- | --- |
| 1 | Stand ~~60~~ metres from the lamp | Stand 11.5 metres from the lamp |
| 2 | Wait ~~until the morning~~ here | Wait until it is lit again |

![signal-aspects]
"""


def printed(wording=WORDING):
    pixels = pymupdf.open(stream=typeset(wording))[0].get_pixmap(dpi=170, colorspace=pymupdf.csGRAY)
    return np.frombuffer(pixels.samples, np.uint8).reshape(-1, pixels.width)


def skewed(grey, degrees):
    height, width = grey.shape
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), -degrees, 1)
    return cv2.warpAffine(grey, turn, (width, height), borderValue=255)


def saved(image, kind="PNG", **options):
    file = BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def test_a_skewed_shaded_photograph_on_its_side_is_read_cell_by_cell():
    grey = skewed(printed(), 3) * np.linspace(0.55, 0.95, printed().shape[1])
    grey = np.clip(grey + np.random.default_rng(0).normal(10, 4, grey.shape), 0, 255).astype(np.uint8)
    source = Source("slip.jpg", saved(Image.fromarray(np.rot90(grey)), "JPEG"))

    (page,) = read_image(source)

    texts = [line.text for line in page.lines]
    assert texts[1:11] == [
        "The lamps of Appendix XIII shall be trimmed",
        *("Item", "Existing", "Amended"),
        *("1", "Stand 60 metres from the lamp", "Stand 11.5 metres from the lamp"),
        *("2", "Wait until the morning here", "Wait until it is lit again"),
    ]
    assert page.ocr and page.height > page.width
    assert [span.text.strip() for line in page.lines for span in line.spans if span.struck] == [
        *("60", "until", "the", "morning")
    ]
    assert all(span.bold for span in page.lines[1].spans) and not any(span.bold for span in page.lines[6].spans)
    plumb = [ruling for ruling in page.rulings if ruling.x1 - ruling.x0 < 2]
    assert (len(plumb), len(page.rulings), len(page.pictures)) == (4, 8, 1)
    assert not any(line.box.x0 < ruling.x0 < line.box.x1 for line in page.lines[2:11] for ruling in plumb)

    box, shown = page.lines[1].box, scan_of_image(source).straightened()[0]
    marked, above = (
        np.frombuffer(shown.get_pixmap(clip=(box.x0, box.y0 - up, box.x1, box.y1 - up)).samples, np.uint8).mean()
        for up in (0, 15)
    )
    assert marked < above - 20


@pytest.mark.parametrize(("quarters", "skew"), [(0, -8), (2, 1.5), (3, 0)])
def test_the_angle_of_the_lines_is_found(quarters, skew):
    grey = np.ascontiguousarray(np.rot90(skewed(printed(), skew), -quarters))
    error = find_geometry(even_light(grey)).angle - 90 * quarters - skew
    assert abs((error + 180) % 360 - 180) < 0.6


@pytest.mark.parametrize(
    ("ink", "read", "mended"),
    [
        ("XIII", "XII", "XIII"),
        ("XII", "XIl", "XII"),
        ("III", "11", "III"),
        ("11", "11", "11"),
        ("(1)", "(1)", "(1)"),
        ("(l)", "(1)", "(l)"),
        ("(viii)", "(vii)", "(viii)"),
        ("(ii)", "(ii)", "(ii)"),
        ('"lamp" is', '“lamp"is', "“lamp” is"),
        ("'off' now", "'off now", "'off' now"),
        ("'off side' now", "'off side' now", "'off side' now"),
    ],
)
def test_known_confusions_are_mended(ink, read, mended):
    page = pymupdf.open().new_page(width=200, height=40)
    page.insert_text((20, 30), ink, fontsize=32)
    image = np.frombuffer(page.get_pixmap(colorspace=pymupdf.csGRAY).samples, np.uint8).reshape(40, 200)
    middles = [20 + pymupdf.get_text_length(ink[:at], fontsize=32) + pymupdf.get_text_length(sign, fontsize=32) / 2
               for at, sign in enumerate(ink)]  # fmt: skip
    places = np.interp(np.linspace(0, len(ink) - 1, len(read)), range(len(ink)), middles)
    letters = [Letter(sign, x, 0.8) for sign, x in zip(read, places, strict=True)]
    assert "".join(letter.text for letter in respelt(letters, image, baseline=30, tallest=23)) == mended


@pytest.fixture
def readings(monkeypatch):
    """The pages that reached the engine."""
    seen, real = [], recognise.recognise
    monkeypatch.setattr(recognise, "recognise", lambda *page: seen.append(page) or real(*page))
    return seen


def blank_strips(count):
    document = pymupdf.open()
    for _ in range(count):
        document.new_page(width=600, height=10)
    return document


def test_a_page_is_read_once_wherever_it_stands(readings):
    pages = [read_scanned(page) for page in blank_strips(2)]
    assert [(page.number, page.lines) for page in pages] == [(1, ()), (2, ())]
    assert len(readings) == 1


def test_a_damaged_cache_is_written_again(readings, cache):
    page = read_scanned(blank_strips(1)[0])
    for path in cache.glob("*/*"):
        path.write_bytes(path.read_bytes()[:9])
    assert read_scanned(blank_strips(1)[0]) == read_scanned(blank_strips(1)[0]) == page
    assert len(readings) == 2


def test_a_cache_that_cannot_be_written_is_passed_over(cache):
    cache.write_text("a file, where a folder should be")
    assert read_scanned(blank_strips(1)[0]).ocr


def test_a_camera_s_orientation_is_followed():
    exif = Image.Exif()
    exif[0x0112] = 6
    scan = scan_of_image(Source("slip.jpg", saved(Image.new("RGB", (400, 200)), "JPEG", exif=exif)))
    assert (scan.width, len(scan.pixels) // scan.width) == (1200, 2400)


@pytest.mark.parametrize(
    ("mode", "colour", "grey"), [("RGBA", (0, 0, 0, 0), 255), ("I;16", 0x8000, 128), ("1", 1, 255), ("P", 0, 0)]
)
def test_any_kind_of_png_becomes_grey(mode, colour, grey):
    assert set(scan_of_image(Source("slip.png", saved(Image.new(mode, (400, 20), colour)))).pixels) == {grey}


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: saved(Image.effect_noise((200, 200), 50))[:500], "cut short"),
        (lambda: saved(Image.new("1", (11_000, 11_000))), "over the limit"),
    ],
)
def test_a_bad_picture_is_refused_by_name(make, cause):
    with pytest.raises(Refusal, match=rf"slip\.png is {cause}"):
        read_image(Source("slip.png", make()))
