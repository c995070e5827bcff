import re
import shutil
from html import unescape
from urllib.parse import unquote

import pytest

from tests.books import BUILD, gsr, rows, slip
from tests.gsr.web.conftest import SCRIPT, words

# fmt: off
SAYS = [
    ("/", "Corrected up to AS 5, dated 1 Mar 2021. 1 item not yet applied."),
    ("/", "AS 5 Dated 1 Mar 2021 1.01 2.01 2.02"),
    ("/?as_of=2020-06-01", "Corrected up to AS 4"),
    ("/rules/NCR", "Chapter II FERRY LINES"),
    ("/rules/ncr/Chapter_II", "2.01 Approach to the ramp Amendment held"),
    ("/rules/NCR/2.01", "shall not exceed 5 kmph. AS 5 item 1"),
    ("/rules/NCR/2.01", "AS 5 item 2 is held, and may change this."),
    ("/rules/NCR/2.01", "The former SR 2.01.2 was renumbered as SR 2.01.4 by AS 5 item 3."),
    ("/rules/NCR/2.01", "Cited by SR 2.02.1 Tides"),
    ("/rules/NCR/2.01", "“marshal” means the person who lines up wagons"),
    ("/rules/NCR/2.01?as_of=01.06.2020", "shall not exceed 10 kmph"),
    ("/rules/NCR/2.01?as_of=2020-06-01", "Not current. The book as it stood on 1 Jun 2020."),
    ("/rules/NCR/2.01?as_of=2020-06-01", "changed since, by AS 5 item 1, AS 5 item 3."),
    ("/rules/NCR/2.02", "SR 2.01.2 [now SR 2.01.4]"),
    ("/rules/NCR/2.02", "AS 6 item 1 takes effect on 1 Mar 2099. It is not yet in force."),
    ("/rules/NCR/2.02", "at the turn of the tide"),
    ("/rules/NCR/2.02?as_of=2099-03-01", "as it will stand on 1 Mar 2099"),
    ("/rules/NCR/2.02?as_of=2099-03-01", "at the ebb"),
    ("/rules/NCR/2.02?as_of=2020-06-01", "Neap Once an hour"),
    ("/rules/NCR/1.01", "[SR 2.02.9 was deleted or is not in this book]"),
    ("/rules/NCR/1.01", "Divisional Railway Manager The customary meaning."),
    ("/rules/NCR/1.01", SCRIPT),
    ("/rules/NCR/SR 2.01.2", "SR 2.01.2 was renumbered on 2021-03-01 by AS 5 item 3, and is now SR 2.01.4."),
    ("/rules/NCR/SR 2.02.2", "SR 2.02.2 was deleted on 2021-03-01 by AS 5 item 4."),
    ("/rules/NCR/SR 1.01.1?as_of=2020-06-01", "SR 1.01.1 is not yet in force"),
    ("/search?q=speed on the ramp", "2.01 Approach to the ramp Amendment held"),
    ("/search?q=chocck", "in place of “chocck”"),
    ("/search?q=SR 2.01.9", "NCR has no SR 2.01.9."),
    ("/search?q=t777", "Every rule that calls for Form T/777"),
    ("/search?q=zebra", "No rule in force has those words."),
    ("/search?q=gauge&as_of=2020-06-01", "SR 2.02.2"),
    ('/search?q="', "No rule in force"),
    ("/search?q=%00", "Type a rule’s number"),
    (f"/search?q={SCRIPT}", SCRIPT),
    ("/slips/NCR", "Not yet applied"),
    ("/slips/NCR/5", "SR 2.01.2 SR 2.01.4 renumbered, with 2 provisions under it"),
    ("/slips/NCR/5/printed?item=1", "as-5.txt, which has no pages to show"),
    ("/quantities/NCR", "1 to 1 of 1."),
    ("/quantities/NCR?least=6", "None was found."),
    ("/quantities/NCR?least=6&as_of=2020-06-01", "10 kmph"),
    ("/quantities/NCR?kind=distance&words=RAMP&most=200", "stop 200 metres short"),
    ("/forms/NCR", "T/777 Named in 1 rule"),
    ("/forms/NCR/t-777", "SR 1.01.1 The DRM shall sign Form T/777"),
]

LEADS = [
    ("/rules/NCR/GR 2.01", "/rules/NCR/2.01"),
    ("/rules/NCR/rule 2.1", "/rules/NCR/2.01"),
    ("/rules/NCR/G.R.2.01 (2)", "/rules/NCR/2.01#GR_2.01(2)"),
    ("/rules/NCR/SR_2.01.4(b)?as_of=2022-01-01", "/rules/NCR/2.01?as_of=2022-01-01#SR_2.01.4(b)"),
    ("/rules/NCR/sr2.01.2", "/rules/NCR/2.01?cited=SR+2.01.2#SR_2.01.4"),
    ("/rules/NCR/chapter 2", "/rules/NCR/Chapter_II"),
    ("/search?q=sr2.01.1", "/rules/NCR/2.01#SR_2.01.1"),
    ("/search?q=“ncr 2.02”", "/rules/NCR/2.02"),
    ("/search?q=SR 2.02.2", "/rules/NCR/2.02?cited=SR+2.02.2"),
]

REFUSED = [
    ("/rules/NCR/9.99", 404, "NCR has no 9.99"),
    ("/rules/NCR/ramp", 404, "is not a citation"),
    ("/rules/XR/2.01", 404, "no book “XR”"),
    ("/rules/NCR/2.01?as_of=2019-12-31", 400, "The earliest date is 1 Jan 2020."),
    ("/rules/NCR/2.01?as_of=soon", 400, "“soon” is not a date"),
    ("/no/such/page/at/all", 404, "Error 404"),
    ("/printed/NCR/", 404, "no page at this address"),
    ("/history/NCR/nothing", 404, "no such provision"),
    ("/slips/NCR/9", 404, "Not found rule book.db holds no slip 9"),
    ("/slips/NCR/5/printed?item=9", 404, "has no item 9"),
    ("/quantities/NCR?least=nan", 400, "is not a number"),
    ("/forms/NCR/T/1", 404, "names a form"),
    (f"/pictures/{'0' * 64}", 404, "missing"),
    (f"/sources/{'0' * 64}", 404, "not in this copy"),
    (f"/sources/{'0' * 64}/1.png?box=1,2", 400, "four whole numbers"),
]
# fmt: on


@pytest.mark.parametrize(("path", "expected"), SAYS)
def test_a_page_says(reader, path, expected):
    response = reader.get(path)
    assert response.status_code == 200
    assert expected in words(response)
    assert "<script" not in response.text


@pytest.mark.parametrize(("path", "place"), LEADS)
def test_a_citation_leads_to_its_place(reader, path, place):
    assert reader.get(path, follow_redirects=False).headers["location"] == place


@pytest.mark.parametrize(("path", "status", "expected"), REFUSED)
def test_a_refusal_says_why(reader, path, status, expected):
    response = reader.get(path)
    assert response.status_code == status
    assert expected in words(response)


def test_every_link_leads_somewhere(reader):
    waiting, pages, spots = ["/"], {}, set()
    for path in waiting:
        pages[path] = response = reader.get(path)
        assert response.status_code == 200 or "SR_2.02.9" in path, path
        if "default-src 'none'" in response.headers["content-security-policy"]:
            for link in re.findall(r'(?:href|src)="([^"]*)"', response.text):
                address, _, spot = unescape(link).partition("#")
                assert link[0] in "/#"
                spots.add((address or path, unquote(spot)))
                if address and address not in waiting and "as_of" not in path:
                    waiting.append(address)
    assert len(pages) > 40
    assert [
        (path, spot) for path, spot in spots if spot and path in pages and f'id="{spot}"' not in pages[path].text
    ] == []


def test_a_history_is_a_redline(reader, ferry):
    [(uid,)] = rows(ferry, "select uid from provisions where citation = 'GR 2.01'")
    assert "<del>10</del><ins>5</ins> kmph" in reader.get(f"/history/NCR/{uid}").text


def test_an_amendment_by_the_command_shows_at_once(reader, served, tmp_path):
    assert "Tides Amendment held" not in words(reader.get("/rules/NCR"))
    gsr("amend", served.db, slip(tmp_path, 8, "01.03.2022", "In SR 2.02.1, for the words “neap” substitute “low”."))
    assert "Tides Amendment held" in words(reader.get("/rules/NCR"))
    assert "This copy lacks AS 7" in words(reader.get("/rules/NCR/1.01"))
    assert "AS 7 is missing." in words(reader.get("/"))
    assert reader.get("/rule+book/books.json?_shape=array").json()[0]["last_slip"] == 8


def test_an_editorial_correction_is_marked(reader, served, tmp_path):
    (tmp_path / "mend.txt").write_text("1. In GR 2.01(2), for the words “walk” substitute “go”.", encoding="utf-8")
    gsr("amend", served.db, "--correction", tmp_path / "mend.txt")
    assert "go ahead of it. editorial correction 1 item 1" in words(reader.get("/rules/NCR/2.01"))
    assert "no amendment slip" in words(reader.get("/slips/NCR/C1"))


def test_a_citation_is_offered_from_each_of_several_books(reader, served, ferry):
    gsr("build", served.db, ferry.parent / "book.md", *BUILD[2:], "--book", "A & B")
    both = reader.get("/search?q=SR 2.01.1")
    assert "exceed 10 kmph" in words(both) and "exceed 5 kmph" in words(both)
    assert 'href="/rules/A%20%26%20B/2.01#SR_2.01.1"' in both.text
    assert "exceed 10 kmph" in words(reader.get("/search", params={"q": "2.01", "book": "A & B"}))
    assert words(reader.get("/")).count("Corrected up to") == 2


def test_a_compact_copy_is_served(reader, served, ferry, tmp_path):
    gsr("publish", shutil.copy(ferry, tmp_path), "-o", tmp_path / "app.db", "--draft")
    assert reader.get("/rule+book/edition_inputs.json").json()["rows"]
    served.load(tmp_path / "app.db")
    assert "exceed 5 kmph" in words(reader.get("/rules/NCR/2.01"))
    assert "leaves out the printed pages" in words(reader.get("/slips/NCR/5/printed?item=1"))
    assert reader.get("/rule+book/edition_inputs.json").json()["rows"] == []


def test_a_damaged_file_is_named_without_its_folder(reader, served, ferry):
    served.load(ferry.parent / "book.md")
    response = reader.get("/")
    assert response.status_code == 503
    assert "now rule book.db is not a gsr database" in words(response)


def test_datasette_searches_and_describes_the_views(reader):
    found = reader.get("/rule+book/provisions.json?_search=chocks&_shape=objects").json()
    assert {row["citation"] for row in found["rows"]} == {"SR 2.01.3", "SR 2.01.4", "SR 2.02.1"}
    assert "kind" in found["facet_results"]
    page = reader.get("/rule+book/provisions")
    assert "which no renumbering changes" in page.text and 'href="/rules/NCR/SR_2.01.1"' in page.text
    assert "/rule+book/versions" not in reader.get("/rule+book").text


def test_sql_neither_writes_nor_reads_whole_files(reader):
    assert {row[0] for row in reader.get("/rule+book.json?sql=select data from files").json()["rows"]} == {None}
    assert reader.get("/rule+book.json?sql=with x as (select 1) delete from versions").status_code == 400
