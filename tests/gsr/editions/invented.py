"""An invented book with one of everything, and ways to read back what is written from it."""

import json
import unicodedata
from datetime import date
from hashlib import sha256
from io import BytesIO

import docx
import lxml.html
import pymupdf
from docx.oxml.ns import qn
from lxml import etree

from gsr.editions.model import Gap, Publication, RegisteredSlip, SourceFile
from rulebook.annotations import Reference
from rulebook.naming import named
from rulebook.provision import Cell, HistoryNote, Mark, Origin, Provision, Table

SUFFIXES = (".pdf", ".docx", ".html", ".xml", ".json")
UNNUMBERED = ("book", "paragraph", "table", "figure")
MARKUP = (
    r"""#panic("x") $a^2$ *b* _c_ @d <e> </p><script>f()</script> &amp; & \n `g` // h /* i */ -- ... ~ "j" 'k' ]]>"""
)


def png(width=60, height=40):
    pixels = pymupdf.Pixmap(pymupdf.csRGB, (0, 0, width, height))
    pixels.clear_with(120)
    return pixels.tobytes("png")


PICTURE = png(300, 200)


def item(number, text="", *children, **more):
    return Provision("item", number, f"({number})", text=text, children=children, **more)


def sr(number, text="", *children, **more):
    return Provision("sr", number, f"SR {number}", text=text, children=children, **more)


def gr(number, title, text="", *children):
    return Provision("gr", number, number, title, text, children)


def table(*rows, cells=None):
    grid = Table(cells or tuple(Cell(text, y, x) for y, row in enumerate(rows) for x, text in enumerate(row)))
    return Provision("table", text=grid.text, table=grid)


def book(*rules, appendices=()):
    chapter = Provision("chapter", "II", "CHAPTER II", "FERRY LINES", children=rules)
    return named(Provision("book", children=(chapter, *appendices)), "FERRY")


MERGED = (
    Cell("Tide", 0, 0), Cell("Gauge readings", 0, 1, column_span=2),
    Cell("Spring", 1, 0, row_span=2), Cell("By day", 1, 1), Cell("Hourly\nand at dusk", 1, 2),
    Cell("By night", 2, 1), Cell("Twice", 2, 2),
)  # fmt: skip
TREE = book(
    Provision("section", "A", "A.", "Boarding", children=(
        gr("2.01", "Approach to the ramp", "At every ferry berth –",
           item("1", "", item("a", "a train shall stop short of the ramp, and"),
                item("b", "the marshal shall walk ahead.")),
           sr("2.01.1", "The marshal carries a lantern after dusk.", mark=Mark(5, "2")),
           item("2", "The deck shall be level.", Provision("proviso", text="Provided that a swell may be waited out.")),
           sr("2.01.2", "Each wagon shall be chocked –",
              item("i", "at its leading wheels;"), item("ii", "at its trailing wheels,"),
              Provision("paragraph", text="before the ferry casts off."),
              sr("2.01.2.1", "A torn chock is thrown away.\nA wet one is dried.",
                 Provision("note", label="Note:", text="Chocks are kept in the deck locker."),
                 history=(HistoryNote("(Item no. 3 of AS 2 dated 01.02.2019)", 2, "3", date(2019, 2, 1)),)))),
        gr("2.02", "Tides", "No train shall board at the turn of the tide.",
           Provision("figure", text="High water Low water", picture=sha256(PICTURE).hexdigest()),
           sr("2.02/5", "The lantern of SR 2.01.1 is dipped twice.", table(cells=MERGED), origin=Origin(ocr=True)),
           sr("2.02.5", "The gauge is painted white.", mark=Mark(1, "1", correction=True))),
    )),
    appendices=[Provision("appendix", "I", "APPENDIX I", "FERRY FORMS", children=(
        Provision("item", "1", "1.", text="Manifests", children=(
            Provision("item", "1.1", "1.1", text="A manifest lists each wagon."),
            Provision("item", "1.2", "1.2", text="The purser signs it."),
            Provision("paragraph", text="Both copies are kept for a month."))),
        Provision("annexure", "II", "Annexure II", "TIDE BOOK", children=(item("a", "Entries are made in ink."),)),
    ))],
)  # fmt: skip


def uid(citation, tree=TREE):
    return next(provision.uid for provision in tree.walk() if provision.citation == citation)


def publication(tree=TREE, **more):
    if tree is TREE:
        more.setdefault(
            "references",
            {uid("SR 2.02/5"): [Reference(15, 24, "SR 2.01.1", "SR 2.01.1", "resolved", uid("SR 2.01.1"))]},
        )
        more.setdefault("gaps", (Gap("SR 2.01.3", Mark(5, "3"), uid("SR 2.01.2.1 Note")),))
    return Publication(
        "FERRY", "River Ferry Railway", "General and Subsidiary Rules 2019", tree, date(2021, 3, 4), 5,
        register=(RegisteredSlip(5, date(2021, 1, 2), "3 applied"),),
        sources=(SourceFile("Base edition", "ferry & ramp.pdf", "ab" * 32),),
        pictures={sha256(PICTURE).hexdigest(): PICTURE},
        **more,
    )  # fmt: skip


def text_of(data, suffix):
    """All the words in a file, as another program would find them."""
    if suffix == ".pdf":
        return "".join(page.get_text() for page in pymupdf.open(stream=data))
    if suffix == ".docx":
        paragraphs = docx.Document(BytesIO(data)).element.body.iter(qn("w:p"))
        return "\n".join("".join(words.text for words in paragraph.iter(qn("w:t"))) for paragraph in paragraphs)
    if suffix == ".html":
        return lxml.html.fromstring(data).body.text_content()
    if suffix == ".xml":
        return "".join(etree.fromstring(data, etree.XMLParser(huge_tree=True)).itertext())
    return "\n".join(_strings(json.loads(data)))


def _strings(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for member in value.values() if isinstance(value, dict) else value:
            yield from _strings(member)


def unspaced(text):
    return "".join(text.split())


def letters(text):
    return "".join(letter for letter in unicodedata.normalize("NFKC", text).casefold() if letter.isalnum())


def passages(provision):
    """Its own words, in the pieces that every format keeps together."""
    words = [cell.text for cell in provision.table.cells] if provision.table else [provision.text]
    return [line for text in (provision.title, *words) for line in text.split("\n") if line]


def words_by_citation(tree):
    """Each numbered provision with its own words and those of its paragraphs, tables and figures."""

    def words(provision):
        under = (words(child) for child in provision.children if child.kind in UNNUMBERED)
        return letters(provision.title + provision.text) + "".join(under)

    return {provision.citation: words(provision) for provision in tree.walk() if provision.kind not in UNNUMBERED}
