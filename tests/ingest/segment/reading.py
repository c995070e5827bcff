"""Shared by the segmenter's tests. Every book in them is invented."""

from ingest.blocks import Block
from ingest.book import read_edition
from ingest.segment.heads import candidates, in_order, with_subheads
from ingest.segment.lines import lines_of
from ingest.segment.outline import outline
from rulebook.edition import Source
from rulebook.naming import named
from rulebook.provision import Box, Origin


def edition_of(*texts, **options):
    """Each text is a file, with " | " between its paragraphs."""
    sources = [Source(f"book-{at}.md", text.replace(" | ", "\n\n").encode()) for at, text in enumerate(texts, 1)]
    return read_edition(sources, "DEMO", **options)[0]


def printed(text, indent=0, opens=1, page=1, bold=False):
    """A line as a PDF gives it."""
    origin = Origin("file", page, str(page + 10), (Box(page, 50 + indent, 100, 500, 112),))
    return Block(text, origin, opens, len(text) * bold, indent, size=11)


def tree_of(blocks):
    lines = lines_of(blocks)
    return named(outline(lines, with_subheads(lines, in_order(candidates(lines)))), "DEMO")


def citations(tree):
    return [provision.citation for provision in tree.walk()][1:]


def texts(tree):
    return {provision.citation: provision.text for provision in tree.walk()}
