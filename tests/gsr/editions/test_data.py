"""Akoma Ntoso and JSON."""

import json
from base64 import b64decode

import pytest
from lxml import etree

from gsr.editions import akoma_ntoso, json_edition
from gsr.editions.identifiers import identifiers
from gsr.editions.model import DecidedItem, HeldItem
from rulebook.provision import Cell, Mark
from tests.gsr.editions.invented import PICTURE, TREE, book, gr, item, publication, sr, table, uid
from tests.gsr.editions.schemas import akoma_ntoso_errors, json_errors

AKN = {"a": akoma_ntoso.NAMESPACE}
EDITIONS = {
    "plain": publication(),
    "draft": publication(
        draft=True,
        held=(HeldItem(Mark(5, "9"), "SR 2.01.1", "it is misquoted", (uid("SR 2.01.1"),)),),
        decided=(DecidedItem(Mark(5, "8"), "Rejected", "The purser"),),
    ),
    "a rule without words": publication(book(gr("2.01", ""))),
    "a number printed twice": publication(book(gr("2.01", "A", "", item("a", "B"), item("a", "C")), gr("2.01", "D"))),
    "a row that is covered": publication(book(gr("2.01", "A", "", table(cells=(Cell("B", 0, 0, row_span=2),))))),
}


@pytest.mark.parametrize("edition", EDITIONS.values(), ids=EDITIONS)
def test_both_are_valid(edition):
    assert akoma_ntoso_errors(akoma_ntoso.write(edition)) == []
    assert json_errors(json_edition.write(edition)) == []


def test_the_json_schema_can_fail(written):
    assert json_errors(written(".json").replace(b'"kind": "sr"', b'"kind": "rule"'))


def test_eids_tell_apart_numbers_that_differ_in_a_separator_or_not_at_all():
    srs = [sr(number) for number in ("2.01/5", "2.01.5", "2.01-5", "2.01.5")]
    tree = book(gr("2.01", "A", "", item("a"), item("A"), *srs))
    assert list(identifiers(tree).values()) == [
        "chp_II", "gr_2.01", "gr_2.01__item_a", "gr_2.01__item_A",
        "sr_2.01-by-5", "sr_2.01.5", "sr_2.01-5", "sr_2.01.5_2",
    ]  # fmt: skip


def test_akoma_ntoso_nests_as_the_book_does_and_links_within_itself(written):
    root = etree.fromstring(written(".xml"))
    assert root.xpath("//a:body//*[@GUID]/@title", namespaces=AKN) == [one.citation for one in TREE.walk()][1:]
    assert root.xpath("//*[@eId='sr_2.01.2.1']/../@eId") == ["sr_2.01.2"]
    assert root.xpath("//a:ref/@href", namespaces=AKN) == ["#sr_2.01.1"]
    targets = {address[1:] for address in root.xpath("//@placementBase | //@source")}
    assert targets <= set(root.xpath("//@eId"))


def test_json_carries_its_pictures(written):
    (picture,) = json.loads(written(".json"))["pictures"].values()
    assert b64decode(picture["base64"]) == PICTURE
