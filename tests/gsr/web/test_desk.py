import re

import pymupdf
import pytest

from tests.books import gsr, rows, slip, state, text_of
from tests.gsr.web.conftest import words

DESK = "/desk/books/NCR"
FURTHER = "In GR 2.01(1), for the words “200 metres” substitute “300 metres”."
REJECTION = {"item": "2", "verdict": "reject", "by": "Rules cell"}


class Cell:
    """Somebody who has signed in."""

    def __init__(self, client, link):
        self.client = client
        self.key = re.search(r'name="form_key" value="([^"]+)"', client.get(link).text)[1]

    def post(self, path, files=None, **fields):
        response = self.client.post(path, data={"form_key": self.key, **fields}, files=files)
        while "refresh" in response.headers:
            response = self.client.get(response.url)
        return response

    def upload(self, path, **fields):
        return self.post(f"{DESK}/slips", {"slips": (path.name, path.read_bytes())}, **fields)


@pytest.fixture
def cell(reader, served):
    with served.client() as client:
        yield Cell(client, served.sign_in)


@pytest.mark.parametrize("path", ["/desk", DESK, f"{DESK}/edition", f"{DESK}/audit", "/desk/sign-in?key=wrong-é"])
def test_the_desk_is_closed_until_signing_in(reader, path):
    assert reader.get(path).status_code == 403


@pytest.mark.parametrize(
    ("signed_in", "has_key", "site"),
    [(False, True, "same-origin"), (True, False, "same-origin"), (True, True, "cross-site"), (True, True, "same-site")],
)
def test_a_write_needs_the_sign_in_the_key_and_our_own_page(reader, cell, served, signed_in, has_key, site):
    preview = cell.post(f"{DESK}/slips/5/decision", **REJECTION)
    client = cell.client if signed_in else reader
    response = client.post(preview.url, data={"form_key": cell.key * has_key}, headers={"sec-fetch-site": site})
    assert response.status_code == 403
    assert rows(served.db, "select * from decisions") == []


def test_signing_out_closes_the_desk(cell):
    cell.post("/desk/sign-out")
    assert cell.client.get(DESK).status_code == 403


def test_an_upload_is_saved_only_from_its_preview_and_as_the_command_would(cell, served, ferry, tmp_path):
    file = slip(tmp_path, 7, "01.03.2022", FURTHER)
    preview = cell.upload(file)
    assert "<del>200</del><ins>300</ins>" in preview.text
    assert "GR 2.01(1) goes from 200 m to 300 m" in words(preview)
    assert served.db.read_bytes() == ferry.read_bytes()
    assert "Saved." in words(cell.post(preview.url))
    assert cell.post(preview.url).status_code == 404
    at_the_desk = state(served.db)
    served.load(ferry)
    gsr("amend", served.db, file)
    assert at_the_desk == state(served.db)


def test_a_preview_can_be_dropped(cell, served, ferry, tmp_path):
    preview = cell.upload(slip(tmp_path, 7, "01.03.2022", FURTHER))
    cell.post(preview.url, drop="1")
    assert cell.post(preview.url).status_code == 404
    assert served.db.read_bytes() == ferry.read_bytes()


def test_a_preview_that_was_overtaken_is_shown_again(cell, served, tmp_path):
    preview = cell.upload(slip(tmp_path, 7, "01.03.2022", FURTHER))
    gsr("withdraw", served.db, "6", "--by", "Rules cell")
    again = cell.post(preview.url)
    assert "changed after your last preview" in words(again)
    assert "200 metres" in text_of(served.db, "GR 2.01(1)")
    cell.post(again.url)
    assert "300 metres" in text_of(served.db, "GR 2.01(1)")


@pytest.mark.parametrize(
    ("name", "data", "expected"),
    [
        ("empty.pdf", b"", "empty.pdf is empty"),
        ("<b>.pdf", b"not a PDF", "<b>.pdf is damaged"),
        ("again.txt", "Amendment Slip No.5, dated 02.03.2021\n\n1. SR 2.01.3 is deleted.", "another file"),
    ],
)
def test_a_bad_upload_is_refused(cell, name, data, expected):
    response = cell.post(f"{DESK}/slips", {"slips": (name, data)})
    assert response.status_code == 400
    assert expected in words(response)


@pytest.mark.parametrize(
    ("fields", "status", "text"),
    [
        ({"verdict": "reject"}, "rejected", "A torn chock shall be thrown away."),
        ({"verdict": "accept"}, "held", "A torn chock shall be thrown away."),
        ({"target": "sr2.01.3", "text": "As read", "text_as_read": "As read"}, "applied", "Chocks shall be dried."),
        ({"target": "sr2.01.3", "text": "Chocks shall be oiled."}, "applied", "Chocks shall be oiled."),
    ],
)
def test_a_held_item_is_decided(cell, served, tmp_path, fields, status, text):
    astray = "Existing SR 2.01.8 is substituted as under:\n\nChocks shall be dried."
    gsr("amend", served.db, slip(tmp_path, 7, "01.03.2022", astray))
    assert "Decide AS 7 item 1" in words(cell.client.get(f"{DESK}/slips/7/decision?item=1"))
    preview = cell.post(f"{DESK}/slips/7/decision", **{"item": "1", "verdict": "accept", "by": "Rules cell", **fields})
    assert ("still be held" in words(preview)) == (status == "held")
    cell.post(preview.url)
    assert rows(served.db, "select status from amendments where slip = 7") == [(status,)]
    assert text_of(served.db, "SR 2.01.3") == text
    assert "ed by Rules cell" in words(cell.client.get("/slips/NCR/7"))


@pytest.fixture
def scan(tmp_path):
    """A photograph of a slip."""
    page = pymupdf.open().new_page(width=480, height=130)
    lines = (
        "Amendment Slip No. 7 dated 01.03.2022",
        "1. Existing SR 2.01.3 is substituted as under:",
        "Chocks shall be dried.",
    )
    page.insert_text((30, 35), lines, fontsize=14, lineheight=2)
    page.get_pixmap(dpi=150).save(tmp_path / "scan.png")
    return tmp_path / "scan.png"


def test_scanned_text_is_held_until_it_is_confirmed(cell, served, ferry, scan):
    preview = cell.upload(scan)
    assert "once you confirm it" in words(preview) and "dried" in words(preview)
    cell.post(preview.url, scan="held")
    assert "torn" in text_of(served.db, "SR 2.01.3")
    assert "/slips/7/confirmation" in cell.client.get(f"{DESK}/slips/7").text
    cell.post(cell.post(f"{DESK}/slips/7/confirmation").url)
    assert "dried. AS 7 item 1 read by OCR" in words(cell.client.get("/rules/NCR/2.01"))
    served.load(ferry)
    cell.post(cell.upload(scan).url, scan="confirmed")
    assert "dried" in text_of(served.db, "SR 2.01.3")


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"by": " "}, "name of the person"),
        ({"verdict": ""}, "accepted or rejected"),
        ({"verdict": "accept", "target": "the ramp"}, "is not a citation"),
        ({"item": "9"}, "has no item 9"),
    ],
)
def test_a_bad_decision_is_refused(cell, fields, expected):
    response = cell.post(f"{DESK}/slips/5/decision", **{**REJECTION, **fields})
    assert response.status_code == 400
    assert expected in words(response)


def test_a_slip_is_withdrawn(cell, served):
    preview = cell.post(f"{DESK}/slips/5/withdrawal", by="Rules cell", why="Issued in error")
    assert "What saving does to the book’s latest wording" in words(preview)
    cell.post(preview.url)
    assert "10 kmph" in text_of(served.db, "SR 2.01.1")
    assert "withdrawn by Rules cell" in words(cell.client.get("/slips/NCR"))


def test_the_audit_and_the_findings_are_shown(cell, served, tmp_path):
    worded = "Existing SR 2.01.3 is substituted as under:\n\nSR 2.01.3. A torn chock shall not be thrown away."
    gsr("amend", served.db, slip(tmp_path, 3, "01.03.2019", worded))
    assert "may change the sense" in words(cell.client.get(f"{DESK}/audit"))
    assert "still cites SR 2.01.2" in words(cell.client.get(f"{DESK}/findings"))
    assert "The printed book departs here" in words(cell.client.get("/rules/NCR/2.01"))
    assert "AS 3 item 1" in cell.client.get(f"{DESK}/report?format=html").text


def test_an_edition_is_only_a_draft_while_an_item_is_held(cell):
    refused = cell.client.get(f"{DESK}/edition?format=json")
    assert refused.status_code == 400 and "AS 5 item 2" in words(refused)
    draft = cell.client.get(f"{DESK}/edition?format=json&draft=on&as_of=2022-01-01")
    assert draft.headers["content-disposition"].endswith("NCR-edition-2022-01-01-draft.json")
    assert "5 kmph" in draft.text
