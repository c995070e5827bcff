"""The blocks of a Word or text file as a flow."""

from __future__ import annotations

from collections.abc import Iterable

from amendments.reading.flow import WRAP, Field, Paragraph, Piece, Row
from amendments.reading.language.formulae import CONTINUED, REFERENCE, is_closing
from amendments.reading.language.grammar import read_instruction
from amendments.reading.language.item_numbers import item_label
from ingest.blocks import Block
from ingest.cues import is_closed
from rulebook.provision import PICTURE, Table


def flow_of(blocks: Iterable[Block]) -> list[Piece]:
    pieces: list[Piece] = []
    for block in blocks:
        text = block.text.replace("\t", " ").strip()
        if block.table:
            pieces += _rows(block.table)
        elif block.picture:
            pieces.append(Paragraph(PICTURE + block.picture))
        elif block.opens < 0.5 and pieces and isinstance(pieces[-1], Paragraph) and not _stands_alone(text, pieces[-1]):
            pieces[-1] = Paragraph(pieces[-1].marked + WRAP + text)
        else:
            pieces += [Paragraph(line.strip()) for line in text.split("\n") if line.strip()]
    return pieces


def _stands_alone(line: str, above: Paragraph) -> bool:
    """A slip is short, so its longest lines look as if they were wrapped when they were not."""
    label = item_label(line)
    if label and (label.explicit or read_instruction(line[label.end :])):
        return True
    return (is_closing(line) and is_closed(above.marked[-20:])) or bool(
        REFERENCE.match(line) or CONTINUED.fullmatch(line)
    )


def _rows(table: Table) -> list[Piece]:
    pieces: list[Piece] = []
    width = table.width
    for cells in table.rows():
        fields: list[Field] = []
        column = 0
        for cell in cells:
            # What a cell above spans is left empty here.
            fields += [Field((), at / width, (at + 1) / width) for at in range(column, cell.column)]
            column = cell.column + cell.column_span
            paragraphs = tuple(Paragraph(line.strip(" ")) for line in cell.text.split("\n") if line.strip())
            fields.append(Field(paragraphs, cell.column / width, column / width))
        if len(fields) == 1:
            pieces += fields[0].paragraphs
        elif any(field.paragraphs for field in fields):
            pieces.append(Row(tuple(fields)))
    return pieces
