"""Edits a published Word file as a typist would, paragraph by paragraph, and reads its words without gsr."""

import re
from copy import deepcopy
from io import BytesIO
from itertools import takewhile

import docx
import pymupdf
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.table import Table
from docx.text.paragraph import Paragraph

from rulebook.markers import expand

INVENTED = (
    "The marshal shall wave a lantern twice from the ramp.",
    "No wagon shall stand on the ferry for more than 40 minutes.",
    "A tide of 3.5 metres is to be entered in the diary, with # and & as printed.",
    "Chocks that are wet shall be dried before they are used again.",
)
_SERIES = [expand("1", "99"), expand("i", "xxx"), expand("a", "z")]


def picture(shade):
    pixels = pymupdf.Pixmap(pymupdf.csGRAY, pymupdf.IRect(0, 0, 120, 80))
    pixels.clear_with(shade)
    return pixels.tobytes("png")


class WordEditor:
    def __init__(self, path, tracked=False):
        self.document, self.tracked = docx.Document(path), tracked
        self._styles = {style.style_id: style.name for style in self.document.styles}

    def save(self, path):
        self.document.save(path)
        return path

    def style(self, element):
        first = next(element.iter(qn("w:pStyle")), None)
        return self._styles[first.get(qn("w:val"))] if first is not None else ""

    def text(self, element):
        runs = (run for run in element.iter(qn("w:r")) if run.getparent().tag != qn("w:del"))
        return "".join(run.text for run in runs if run.style not in ("HistoryNote", "EditionRemark"))

    def _is_rule_text(self, element):
        if element.tag not in (qn("w:p"), qn("w:tbl")) or self.style(element).startswith(("Edition", "toc")):
            return False
        return bool(self.text(element).strip() or element.xpath(".//w:drawing"))

    def body(self):
        return list(filter(self._is_rule_text, self.document.element.body))

    def words(self):
        """All that the rules say, labels too, without spacing."""
        return "".join("".join(self.text(one) + "@" * len(one.xpath(".//w:drawing")) for one in self.body()).split())

    def find(self, words):
        return next(one for one in self.body() if words in self.text(one))

    def _tracked(self, tag, run):
        change = OxmlElement(tag, {qn("w:id"): "1", qn("w:author"): "Rules cell"})
        run.addprevious(change)
        change.append(run)
        for words in run.iter(qn("w:t")) if tag == "w:del" else ():
            words.tag = qn("w:delText")

    def _runs(self, element):
        return [run for run in element.iter(qn("w:r")) if run.getparent().tag != qn("w:del")]

    def replace(self, element, old, new):
        run = next(run for run in self._runs(element) if old in run.text)
        fresh = deepcopy(run)
        fresh.text = run.text.replace(old, new, 1)
        (run.getparent() if run.getparent().tag == qn("w:ins") else run).addnext(fresh)
        if self.tracked:
            self._tracked("w:del", run)
            self._tracked("w:ins", fresh)
        else:
            run.getparent().remove(run)

    def type(self, after, style, text):
        paragraph = self.document.add_paragraph(text, style)._p
        after.addnext(paragraph)
        for run in self._runs(paragraph) if self.tracked else ():
            self._tracked("w:ins", run)
        return paragraph

    def add_picture(self, after, shade):
        paragraph = self.type(after, "Normal", "")
        Paragraph(paragraph, self.document._body).add_run().add_picture(BytesIO(picture(shade)))

    def add_table(self, after, rows):
        table = self.document.add_table(len(rows), len(rows[0]))
        for row, texts in zip(table.rows, rows, strict=True):
            for cell, text in zip(row.cells, texts, strict=True):
                cell.text = text
        after.addnext(table._tbl)

    def delete(self, elements):
        for element in elements:
            if self.tracked and element.tag == qn("w:p"):
                for run in self._runs(element):
                    self._tracked("w:del", run)
            else:
                element.getparent().remove(element)

    def _depth(self, element):
        style = self.style(element)
        if style in ("", "Normal"):
            return 99
        if level := re.fullmatch(r"(GR|SR|Appendix) (\w+) (\d+)", style):
            return int(level[3]) + (level[2] == "Text") + {"GR": 1, "SR": 30, "Appendix": 1}[level[1]]
        return {"GR Heading": 1, "SR Heading": 20 + len(self.number(element).split("."))}.get(style, 0)

    def number(self, element):
        return self.text(element).partition("\t")[0].removeprefix("S.R.").strip(" .()")

    def _after(self, element):
        return filter(self._is_rule_text, element.itersiblings())

    def block(self, element):
        """A provision's paragraph, and all that is under it."""
        depth, is_clause = self._depth(element), "Heading" not in self.style(element)

        def is_under(one):
            return self._depth(one) > depth and not (is_clause and "Heading" in self.style(one))

        return [element, *takewhile(is_under, self._after(element))]

    def run_from(self, element):
        """The provision and the siblings that follow it directly."""
        run = [element]
        while (following := next(self._after(self.block(run[-1])[-1]), None)) is not None:
            if (self.style(following), self._depth(following)) != (self.style(element), self._depth(element)):
                break
            run.append(following)
        return run

    def renumber(self, element, number):
        old = self.number(element)
        for one in self.block(element):
            if one is element or (self.style(one) == "SR Heading" and self.number(one).startswith(f"{old}.")):
                self.replace(one, old, number)


def _next(numbers):
    stem, dot, last = numbers[-1].rpartition(".")
    lasts = [number.rpartition(".")[2] for number in numbers]
    series = next((one for one in _SERIES if set(lasts) <= set(one[:-1])), None)
    return series and f"{stem}{dot}{series[series.index(last) + 1]}"


def _pick(editor, random, pattern):
    found = [one for one in editor.document.element.body if re.fullmatch(pattern, editor.style(one))]
    found = [one for one in found if editor.text(one).strip()]
    return random.choice(found) if found else None


def _numbered(editor, random):
    """A run of siblings with one plain label each."""
    element = _pick(editor, random, r"SR Heading|\w+ Item \d")
    run = editor.run_from(element) if element is not None else []
    is_plain = all(editor.text(one).count("\t") == 1 for one in run) and run and _next([*map(editor.number, run)])
    return run if is_plain else []


def reword(editor, random, pattern=r"SR Heading|\w+ (Item|Text|Note|Proviso|Paragraph) \d"):
    element = _pick(editor, random, pattern)
    said = editor.text(element).rpartition("\t")[2] if element is not None else ""
    if words := [word for word in said.split()[1:] if word.isalpha() and len(word) > 3]:
        word = random.choice(words)
        if any(word in run.text for run in editor._runs(element)):
            editor.replace(element, word, random.choice(["lantern", f"not {word}", f"{word} (25 metres)"]))


def retitle(editor, random):
    reword(editor, random, "GR Heading")


def change_table(editor, random):
    element = _pick(editor, random, r"\w+ Table \d")
    if element is not None and element.tag == qn("w:tbl"):
        last = Table(element, editor.document).rows[-1]._tr
        if random.random() < 0.5:
            last.addnext(deepcopy(last))
            last = last.getnext()
        for run in editor._runs(last)[:1]:
            run.text = f"Ferry {random.randrange(100)}"


def insert(editor, random):
    if run := _numbered(editor, random):
        numbers = [editor.number(one) for one in run]
        label = editor.text(run[0]).partition("\t")[0]
        for one, number in zip(run, [*numbers[1:], _next(numbers)], strict=True):
            editor.renumber(one, number)
        editor.type(run[0].getprevious(), editor.style(run[0]), f"{label}\t{_sentence(random)}")


def delete(editor, random):
    if run := _numbered(editor, random):
        numbers = [editor.number(one) for one in run]
        editor.delete(editor.block(run[0]))
        for one, number in zip(run[1:], numbers, strict=False) if random.random() < 0.6 else ():
            editor.renumber(one, number)


def swap(editor, random):
    if len(run := _numbered(editor, random)) > 1:
        numbers, moved = [editor.number(one) for one in run], editor.block(run[1])
        editor.renumber(run[0], numbers[1])
        editor.renumber(run[1], numbers[0])
        for one in moved:
            run[0].addprevious(one)


def add_within(editor, random):
    element = _pick(editor, random, "SR Heading")
    if element is not None and editor.block(element) == [element]:
        random.choice([
            lambda: editor.type(element, "SR Note 1", f"Note:\t{_sentence(random)}"),
            lambda: editor.type(element, "SR Proviso 1", "Provided that the tide is low."),
            lambda: editor.type(element, "SR Text 0", _sentence(random)),
            lambda: editor.add_picture(element, random.randrange(200)),
            lambda: editor.add_table(element, [("Tide", "Speed"), ("Neap", "5 kmph")]),
        ])()  # fmt: skip


def delete_rule(editor, random):
    element = _pick(editor, random, r"GR Heading|SR (Note|Proviso|Table) 1")
    editor.delete(editor.block(element) if element is not None else ())


def add_rule(editor, random):
    rules = [one for one in editor.body() if editor.style(one) == "GR Heading"]
    if rules and (found := re.fullmatch(r"(\d+)\.(\d+)", editor.number(rules[-1]))):
        number, last = f"{found[1]}.{int(found[2]) + 1:02}", editor.block(rules[-1])[-1]
        last = editor.type(last, "GR Heading", f"{number}.\tFerry {random.randrange(100)}")
        last = editor.type(last, "GR Item 1", f"(1)\t{_sentence(random)}")
        editor.type(last, "SR Heading", f"S.R. {number}.1.\t{_sentence(random)}")


def _sentence(random):
    return f"At pier {random.randrange(1000)}: {random.choice(INVENTED)}"


EDITS = (reword, reword, retitle, change_table, insert, insert, delete, swap, add_within, delete_rule, add_rule)
