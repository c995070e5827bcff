"""Builds small invented books."""

from nlp.reading import read
from rulebook.naming import named
from rulebook.provision import Cell, Provision, Table


def node(kind, number="", text="", *children, title=""):
    return Provision(kind, number, title=title, text=text, children=children)


def item(number, text="", *children):
    return node("item", number, text, *children)


def table(*rows):
    grid = Table(tuple(Cell(text, row, column) for row, cells in enumerate(rows) for column, text in enumerate(cells)))
    return Provision("table", text=grid.text, table=grid)


def book(*children):
    return named(node("book", "", "", *children), "TEST")


def lineage_of(tree, citation):
    return next(lineage for lineage in tree.lineages() if lineage[-1].citation == citation)


def reading_of(text, *children):
    """The reading of a rule's text, or of the last provision under it."""
    *_, lineage = book(node("gr", "2.01", text, *children)).lineages()
    return read([lineage])[0]
