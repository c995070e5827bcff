"""A short notation for what was read, so that a case is one line. All the wording in these tests is invented."""

from amendments.reading.slip import read_slip
from rulebook.edition import Source

TITLE = "Amendment Slip No. 7 dated 02.03.2031 to the G&SR of WCR"


def read(text, **options):
    return read_slip(Source("slip.txt", text.encode()), **options)[0]


def slip_of(body, title=TITLE):
    """In `body`, "¶" parts paragraphs."""
    return read(f"{title}\n\n{body.replace('¶', chr(10) * 2)}\n")


def spell(operation):
    """As in `substitute SR 2.01/1 words: old => new`. "¶" parts paragraphs."""
    part, anchor = operation.part, operation.anchor
    words = [
        operation.action,
        operation.target,
        operation.to and f"-> {operation.to}",
        part and f"{part.kind} {part.which}".strip(),
        anchor and f"{anchor.side} {anchor.citation}{anchor.words}".strip(),
        operation.everywhere and "everywhere",
        operation.whole and "whole",
    ]
    texts = [operation.old_text, operation.new_text and f"=> {operation.new_text}"]
    return ": ".join(filter(None, (" ".join(filter(None, side)) for side in (words, texts)))).replace("\n", "¶")


def spelled(item):
    """Its operations, and "?" where it has a doubt."""
    return " | ".join([*map(spell, item.operations), *["?"] * bool(item.doubt)])


def items_of(slip):
    return {item.number: spelled(item) for item in slip.items}
