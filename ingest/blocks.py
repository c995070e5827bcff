"""What every reader of a book gives the segmenter: its body, in reading order."""

from __future__ import annotations

from dataclasses import dataclass, field

from rulebook.edition import SetAside, Source
from rulebook.findings import Finding
from rulebook.provision import Origin, Table

STRUCK, UNSTRUCK = "\ue000", "\ue001"  # enclose struck words, where a reader is asked for styles


@dataclass(frozen=True, slots=True)
class Block:
    """A printed line of a PDF, a paragraph of a text or Word file, a table or a picture."""

    text: str
    origin: Origin = Origin()
    # Evidence that a paragraph starts here: 1 is certain, 0 is a line that plainly runs on from the one before.
    opens: float = 1
    bold: int = 0  # how many characters at the start of `text` are bold
    indent: float = 0  # in points from the left margin
    size: float = 0  # of the type, where it is known
    centred: bool = False
    heading: bool = False  # the file marks it as one: "###" in Markdown, a heading style in Word
    style: str = ""  # the name of a Word paragraph's style
    table: Table | None = None
    picture: str = ""  # SHA-256; `text` then holds the words printed inside the picture


@dataclass
class Document:
    """One file. Each of its lines is in `blocks`, `translation` or `set_aside`."""

    blocks: list[Block] = field(default_factory=list)
    set_aside: list[SetAside] = field(default_factory=list)
    pictures: dict[str, Source] = field(default_factory=dict)  # by SHA-256
    findings: list[Finding] = field(default_factory=list)
    translation: list[Block] = field(default_factory=list)  # of the Hindi pages of a PDF in two languages
