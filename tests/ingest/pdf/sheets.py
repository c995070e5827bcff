"""Invented PDFs, drawn line by line. None of their words are real rules."""

import io

import pymupdf
from PIL import Image, ImageDraw

from ingest.read import read_document
from rulebook.edition import Source

LEFT, RIGHT = 72, 523
NAMES = ["lamp", "flag", "whistle", "lever", "token", "gong", "badge", "ladder", "kettle", "barrow", "broom", "clock"]


def write(page, y, text, x=LEFT, size=11, bold=False, **options):
    """Returns where the text ends."""
    font = "hebo" if bold else "helv"
    page.insert_text((x, y), text, fontsize=size, fontname=font, **options)
    return x + pymupdf.get_text_length(text, font, size)


def body_lines(index):
    name = NAMES[index % len(NAMES)]
    return [
        f"7.{index + 1:02}. Care of the {name}.-",
        f"The porter shall polish the {name} before the first train of the day is due, and shall hang it where the",
        f"next porter will find the {name} without delay.",
    ]


def book(pages=5, furnish=lambda page, index: None, **style):
    document = pymupdf.open()
    for index in range(pages):
        page = document.new_page()
        for y, text in zip((100, 120, 133), body_lines(index), strict=True):
            write(page, y, text, size=10, **style)
        furnish(page, index)
    return document


def body(pages=5):
    return [line for index in range(pages) for line in body_lines(index)]


def sheet():
    document = pymupdf.open()
    return document, document.new_page()


def ruled(page, top, rows, xs=(72, 150, 330, 520), height=22):
    """A table. None stands for a place that the cell to its left covers, "^" for one that the cell above does."""
    for number, row in enumerate(rows):
        y = top + number * height
        for column, text in enumerate(row):
            if text != "^":
                page.draw_line((xs[column], y), (xs[column + 1], y))
            if text is not None:
                page.draw_line((xs[column], y), (xs[column], y + height))
            if text and text != "^":
                write(page, y + 15, text, xs[column] + 4)
    foot = top + len(rows) * height
    page.draw_line((xs[-1], top), (xs[-1], foot))
    page.draw_line((xs[0], foot), (xs[-1], foot))


def png(colour="red", size=(60, 90)):
    image = Image.new("RGB", size, "white")
    ImageDraw.Draw(image).ellipse((5, 5, size[0] - 5, size[1] - 5), fill=colour)
    packed = io.BytesIO()
    image.save(packed, "PNG")
    return packed.getvalue()


def source(document, **options):
    return Source("invented.pdf", document.tobytes(**options))


def read(document, **options):
    return read_document(source(document, **options))


def texts(document):
    return [block.text for block in read(document).blocks]
