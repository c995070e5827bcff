"""An edition as a Word file, which the rules cell can edit and `gsr build` can read again."""

from __future__ import annotations

from textwrap import shorten
from typing import Any

from docx.enum.section import WD_SECTION
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml.ns import qn
from docx.shared import Mm, Pt

from gsr.editions import front
from gsr.editions.flow import DIVISIONS, HEADINGS, OCR, Entry, flow
from gsr.editions.model import Publication, printed_date
from gsr.editions.tables import fit, fit_legend
from gsr.editions.word.statement import add_rows
from gsr.editions.word.styles import EDITORIAL, MEASURE, indents, text_indent
from gsr.editions.word.writing import Element, WordFile, add
from gsr.editions.wording import Line
from rulebook.provision import Cell, Table

_CONTENTS_LEVEL = {"chapter": 1, "appendix": 1, "section": 2, "annexure": 2, "part": 3, "gr": 3}
# The tab ends the label. A label that passes its tab stop needs a space too.
_AFTER_LABEL = {"item": "\t", "gr": "\t", "chapter": "\u2003\t", "appendix": "\u2003\t"}
_PLAIN_TAB = WD_TAB_ALIGNMENT.LEFT, WD_TAB_LEADER.SPACES
# Arial is wider than the face that `fit` guesses for.
_TABLE_SIZES = {10: None, 9: 8.5, 8: 7.5, 7: 6.5}


def write(publication: Publication) -> bytes:
    return _Writer(publication).write()


def style_of(entry: Entry) -> str:
    kind = entry.provision.kind
    if kind == "appendix":  # LibreOffice has a style "Appendix" of its own, and saves it under another name
        return "Appendix Heading"
    if kind in HEADINGS:
        return kind.capitalize()
    if kind in ("gr", "sr"):
        return f"{kind.upper()} Heading"
    return f"{entry.series} {kind.capitalize()} {entry.depth}"


def _bookmark(uid: str) -> str:
    return f"_Ref{uid}"


class _Writer:
    def __init__(self, publication: Publication) -> None:
        self._publication = publication
        self._file = WordFile(front.full_title(publication), publication.railway)
        self._entries = flow(publication)
        self._listed = [entry for entry in self._entries if entry.provision.kind in _CONTENTS_LEVEL]
        self._cited = {link for entry in self._entries for link in entry.words.links()}
        self._cited.update(entry.provision.uid for entry in self._listed)

    def write(self) -> bytes:
        self._file.styles.offer_levels()
        self._title_page()
        self._front_matter()
        for count, entry in enumerate(self._entries):
            if entry.provision.kind in DIVISIONS or not count:
                self._open_section(entry, first=not count)
            self._entry(entry)
        return self._file.save()

    def _title_page(self) -> None:
        file, publication = self._file, self._publication
        page = file.document.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin = page.right_margin = Pt(70)
        page.top_margin = page.bottom_margin = Pt(70)
        _number_pages(page, fmt="lowerRoman")
        page.different_first_page_header_footer = True
        foot = self._margin(page.footer, front.running_foot(publication))
        file.field(foot, "PAGE", "1")
        if publication.draft:
            self._margin(page.header, "")
        file.paragraph("Edition Railway", publication.railway.upper())
        file.paragraph("Edition Title", publication.title)
        for line in filter(None, (publication.part, front.standing(publication), front.in_force(publication))):
            file.paragraph("Edition Subtitle", line)
        if publication.draft:
            closing = [file.paragraph("Edition Subtitle")]
            file.run(closing[0], front.DRAFT, look="b")
        else:
            closing = [file.paragraph("Edition Signature", f"{blank} \t") for blank in front.SIGNATURE]
        closing[0].pPr.spacing_before = Pt(140)

    def _front_matter(self) -> None:
        file = self._file
        headings = []
        for schedule in front.schedules(self._publication):
            headings.append(file.paragraph("Edition Heading", schedule.heading))
            if schedule.note:
                file.paragraph("Edition Text", schedule.note)
            add_rows(file, schedule, MEASURE, "Edition Table Text")
        headings.append(file.paragraph("Edition Heading", "How to read this edition"))
        headings[0].pPr.pageBreakBefore_val = True
        for sentence in front.key(self._publication):
            file.paragraph("Edition Text", sentence)
        self._contents()

    def _contents(self) -> None:
        """A field for each page number. Inside a TOC field, LibreOffice would leave them blank."""
        file = self._file
        file.update_fields_on_opening()
        if self._listed:
            file.paragraph("Edition Heading", "Contents").pPr.pageBreakBefore_val = True
        for entry in self._listed:
            paragraph = file.paragraph(f"toc {_CONTENTS_LEVEL[entry.provision.kind]}")
            name = _bookmark(entry.provision.uid)
            link = add(paragraph, "hyperlink", anchor=name)
            file.run(link, entry.heading.replace(" ", "\t" if entry.provision.kind == "gr" else " ", 1) + "\t")
            file.field(link, rf"PAGEREF {name} \h")

    def _open_section(self, entry: Entry, *, first: bool) -> None:
        """Each chapter is a section, so that it has its own running head."""
        file = self._file
        file.flush()
        section = file.document.add_section(WD_SECTION.NEW_PAGE)
        section._sectPr.getprevious().style = file.styles.id_of("Edition Spacer")
        section.different_first_page_header_footer = False
        _number_pages(section, fmt="decimal", **({"start": "1"} if first else {}))
        section.header.is_linked_to_previous = False
        name = shorten(entry.heading, 70, placeholder=" …") if entry.provision.kind in DIVISIONS else ""
        head = self._margin(section.header, name)
        if any(provision.kind == "gr" for provision in entry.provision.walk()):
            file.field(head, 'STYLEREF "Rule Number"')

    def _margin(self, margin: Any, words: str) -> Element:
        paragraph = margin.paragraphs[0]._p
        paragraph.style = self._file.styles.id_of("Edition Margin")
        self._file.run(paragraph, "DRAFT  " if self._publication.draft else "", look="b")
        self._file.run(paragraph, f"{words}\t")
        return paragraph

    def _entry(self, entry: Entry) -> None:
        provision = entry.provision
        if provision.table:
            paragraphs = self._table(entry, provision.table)
        elif entry.picture:
            paragraphs = [self._opening(entry)]
            self._file.picture(paragraphs[0], entry.picture, MEASURE, provision.text)
            for line in entry.words.lines:
                paragraphs[-1].pPr.keepNext_val = True
                paragraphs.append(self._file.paragraph(style_of(entry)))
                self._line(paragraphs[-1], line, "Diagram Words")
        else:
            paragraphs = self._words(entry)
        if paragraphs:
            self._notes(paragraphs[-1], entry)
        for paragraph in paragraphs if entry.introduces else ():
            paragraph.pPr.keepNext_val = True
        if provision.mark:
            for paragraph in paragraphs:
                _bar(paragraph)
        for notice in (*entry.warnings, *entry.gaps):
            self._file.paragraph("Edition Notice", notice)

    def _opening(self, entry: Entry) -> Element:
        """A paragraph with the labels and the title."""
        file, kind = self._file, entry.provision.kind
        paragraph = file.paragraph(style_of(entry))
        # Word takes bold within bold to mean light, so what is bold already has styles that add nothing.
        weight = "Rule" if entry.series == "GR" or kind in HEADINGS else "Light"
        label_style = (
            "Rule Number"
            if kind == "gr"
            else f"{weight if kind in ('sr', 'note') or entry.subheading else 'Rule'} Label"
        )
        for one in (*entry.leaders, entry):
            if one.provision.uid in self._cited:
                file.bookmark(paragraph, _bookmark(one.provision.uid))
            if one.label:
                file.run(paragraph, one.label, label_style)
                file.run(paragraph, _AFTER_LABEL.get(kind, " \t"))
        if entry.leaders or (entry.level != entry.depth and not entry.picture):
            _indent(paragraph, entry)
        self._line(paragraph, entry.words.title, f"{weight} Title")
        return paragraph

    def _words(self, entry: Entry) -> list[Element]:
        provision, lines = entry.provision, entry.words.lines
        paragraphs = [self._opening(entry)]
        if lines and not provision.title and provision.kind not in (*HEADINGS, "gr"):
            self._line(paragraphs[0], lines[0], "Light Title" if entry.subheading else "")
            paragraphs[0].pPr.keepNext_val = entry.subheading or None
            lines = lines[1:]
        elif lines:
            paragraphs[0].pPr.keepNext_val = True
        for line in lines:
            paragraphs.append(self._file.paragraph(f"{entry.series} Text {entry.depth}"))
            if (indent := indents(entry.series, _role(entry), entry.level)[1]) != text_indent(
                entry.series, entry.depth
            ):
                paragraphs[-1].pPr.ind_left = Pt(indent)
            self._line(paragraphs[-1], line)
        return paragraphs

    def _table(self, entry: Entry, table: Table) -> list[Element]:
        file, fitted = self._file, (fit_legend if entry.legend else fit)(table, MEASURE)
        paragraphs = [self._opening(entry)] if entry.label or entry.words.title else []

        def fill(box: Element, cell: Cell, heading: bool) -> None:
            for line in entry.words.cells.get(cell) or [[]]:
                self._line(file.paragraph(style_of(entry), parent=box), line)
                if entry.legend:
                    box[-1].pPr.jc_val = WD_ALIGN_PARAGRAPH.CENTER
            for run in box.iter(qn("w:r")):
                if heading:
                    run.get_or_add_rPr()._set_bool_val("b", True)
                if size := _TABLE_SIZES[int(fitted.size)]:
                    run.get_or_add_rPr().sz_val = Pt(size)

        spare = MEASURE - sum(fitted.widths)
        indent = spare / 2 if entry.legend else min(text_indent(entry.series, entry.level - 1), spare)
        element = file.table(table, fitted.widths, fill, indent=indent)
        if entry.provision.uid in self._cited and not paragraphs:
            file.bookmark(next(element.iter(qn("w:p"))), _bookmark(entry.provision.uid))
        if entry.history or entry.marks:
            return [*paragraphs, file.paragraph(style_of(entry))]
        file.paragraph("Edition Spacer")
        return paragraphs

    def _line(self, paragraph: Element, line: Line, style: str = "") -> None:
        for span in line:
            parent = add(paragraph, "hyperlink", anchor=_bookmark(span.link)) if span.link else paragraph
            self._file.run(parent, span.text.replace("\t", " "), style or ("Cross-reference" if span.link else ""))

    def _notes(self, paragraph: Element, entry: Entry) -> None:
        """A slip is named as the book's own history notes name one, so that the next edition keeps it."""
        mark, notes, remarks = entry.provision.mark, [entry.history], []
        if entry.marked and mark and mark.correction:
            remarks.append(str(mark))
        elif entry.marked and mark:
            day = self._publication.date_of(mark)
            notes.append(f"(Item no. {mark.item} of AS {mark.slip}{f' dated {printed_date(day)}' if day else ''})")
        if entry.marked and entry.provision.origin.ocr:
            remarks.append(OCR)
        for note in filter(None, notes):
            self._file.run(paragraph, f" {note}", "History Note")
        for remark in remarks:
            self._file.run(paragraph, f" [{remark}]", "Edition Remark")


def _indent(paragraph: Element, entry: Entry) -> None:
    """For a paragraph that stands to the left of where its style would put it."""
    places = [indents(one.series, _role(one), one.level) for one in (*entry.leaders, entry)]
    form = paragraph.pPr
    form.ind_left, form.first_line_indent = Pt(places[-1][1]), Pt(places[0][0] - places[-1][1])
    for _, words in places:
        form.get_or_add_tabs().insert_tab_in_order(Pt(words), *_PLAIN_TAB)


def _role(entry: Entry) -> str:
    return entry.provision.kind.capitalize() if entry.level else "Text"


def _number_pages(section: Any, **how: str) -> None:
    for earlier in section._sectPr.findall(qn("w:pgNumType")):
        section._sectPr.remove(earlier)
    section._sectPr.pgMar.addnext(add(section._sectPr, "pgNumType", **how))


def _bar(paragraph: Element) -> None:
    borders = add(paragraph.pPr, "pBdr")
    add(borders, "right", val="single", sz=12, space=8, color=EDITORIAL)
    paragraph.pPr.insert_element_before(borders, "w:tabs", "w:spacing", "w:ind")
