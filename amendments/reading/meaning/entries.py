"""Reads a row of a table of amendments: a rule's number, its existing wording and its amended wording."""

from __future__ import annotations

import re
from dataclasses import replace

from amendments.reading.flow import plain, unmarked, unstruck
from amendments.reading.language.dates import read_date
from amendments.reading.language.grammar import read_instruction
from amendments.reading.language.labels import is_same, label_of, lies_within
from amendments.reading.language.orders import find_instruction, gives_order, sounds_like_order
from amendments.reading.language.places import Place, is_relative, same_list
from amendments.reading.meaning import wordings
from amendments.reading.meaning.operations import Places, carry_out, implied
from amendments.reading.meaning.passages import divide, rules_in
from amendments.reading.meaning.reading import Reading, Setting, Unclear, name, not_understood, quoted
from amendments.reading.meaning.remarks import without_remarks
from amendments.reading.meaning.rule_cells import read_rule_cell
from amendments.reading.meaning.sentences import read_sentences
from amendments.reading.meaning.wordings import Wording, read_wording
from amendments.reading.outline.draft import Entry
from rulebook.cited import Step
from rulebook.provision import PICTURE

_OPENS_WITH_ORDER = re.compile(
    r"\W{0,3}(?:to be |may be |stands? )?"
    r"(?:re-?numbered|amended|deleted|omitted|inserted|substituted|shifted|merged|added (?:as|after|below))\b",
    re.I,
)
_ONE_WORD = re.compile(r"\W{0,3}[A-Z][A-Za-z]{2,20}\W{0,3}")
_LONGEST_TITLE = 12  # words


class EntryReader:
    """Reads the rows of one slip in turn, since a row may name its place by the rows before."""

    def __init__(self) -> None:
        self.earlier: list[Reading] = []
        self._last: Place = ()

    def read(self, entry: Entry, heading: Places, reading: Reading) -> None:
        """Add the row's operations to the reading. `heading` is what a sentence above it names. Raises Unclear."""
        cells, columns = entry.cells, entry.columns
        series: Place = (Step(columns.series),) if columns.series else ()
        within = entry.within if entry.within and entry.within[0].value else series or entry.within
        cell = read_rule_cell(cells.get("rule", ""), within, series, columns.paged, self.earlier)
        reading.doubts += filter(None, [cell.doubt])
        reading.effective = read_date(plain(cells.get("effect", ""))) or reading.effective
        old = read_wording(without_remarks(unmarked(cells.get("existing", "")), reading), within)
        amended = without_remarks(_amended(entry), reading)
        new = Wording(amended, words=amended) if _is_instruction(amended) else read_wording(amended, within)
        # A blank cell says that nothing exists. A table with no such column does not say.
        says_nothing = "existing" not in columns.roles or bool(old.places and not old.words)
        is_new = cell.action == "add" or new.says_new or (not says_nothing and _matches(wordings.IS_NEW, old.words))
        is_whole = cell.whole or _matches(wordings.IS_WHOLE, old.words)
        if any(_matches(said, old.words) for said in (wordings.IS_NEW, wordings.IS_WHOLE, wordings.IS_UNQUOTED)):
            old = Wording("", old.places)
        if _read_several(old, new, within, reading):
            return
        if cell.places:
            subjects = _numbered(cell.places, old, new, reading)
        else:
            subjects, old, new = self._unnumbered(old, new, heading or (within,) * bool(within and within[0].value))
        self._last = subjects[-1] if subjects else self._last
        is_struck = bool(old.text) and not re.search(r"[A-Za-z]{3}", unstruck(cells.get("existing", "")))
        start = len(reading.operations)
        setting = Setting(within, subjects, old.text, headed=True)
        _carry_out(new, setting, is_new, is_struck or cell.action == "delete", reading)
        reading.operations[start:] = [replace(one, whole=one.whole or is_whole) for one in reading.operations[start:]]

    def _going_on(self, old: Wording, new: Wording) -> Places:
        """The rule of the row above, where this row quotes more of it or gives its next clause."""
        label = label_of(new.text)
        is_next = label and len(self._last) > 1 and same_list(self._last[-1], label.place[0])
        return (self._last[:1],) if self._last and (old.text or is_next) else ()

    def _unnumbered(self, old: Wording, new: Wording, heading: Places) -> tuple[Places, Wording, Wording]:
        """The place of a row with no cell for it, and its wordings without any title that they share."""
        named = old.places or new.places
        if old.places and new.places and not _agree(old.places, new.places):
            raise Unclear(f"its existing text is headed {name(old.places[0])}, but its new text {name(new.places[0])}")
        holders = named or heading or self._going_on(old, new)
        if len(holders) != 1 or (named and label_of(old.text or new.text) and _cites(old.text or new.text)):
            return holders, old, new
        holder = holders[0]
        path, old, new = _clause_in(old, new)
        if not path or path[-1].value == holder[-1].value:
            if (
                not named
                and holder[0].kind == "Appendix"
                and holder[-1].kind in ("Appendix", "Annexure")
                and not old.text
            ):
                return (), old, new
            return holders, old, new
        is_sibling = not named and len(path) == 1 and len(self._last) > len(holder) and lies_within(self._last, holder)
        if is_sibling and same_list(self._last[-1], path[0]):
            holder = self._last[:-1]
        return (holder + path,), old, new


def _matches(pattern: re.Pattern[str], marked: str) -> bool:
    return len(marked) < 200 and PICTURE not in marked and bool(pattern.fullmatch(plain(marked)))


def _amended(entry: Entry) -> str:
    """The amended wording, under any instruction that has a column of its own."""
    amended, said = (unstruck(entry.cells.get(role, "")).strip() for role in ("amended", "instruction"))
    return f"{said}\n{amended}".strip() if not amended or gives_order(said) else amended


def _is_instruction(text: str) -> bool:
    """ "Revised SR 4.08/1" and "New SR 4.08/2" only label the text below them."""
    instruction = find_instruction(text)
    return instruction is not None and not re.fullmatch(
        r"(?i)(?:revised|amended|modified|new) (?:[GS]\.? ?R|Rule|Para)[^A-Za-z]*(?:\(\w+\)\W*)*",
        text[: instruction.end],
    )


def _cites(text: str) -> bool:
    label = label_of(text)
    return label is not None and not is_relative(label.place)


def _agree(one: Places, other: Places) -> bool:
    return any(lies_within(first, second) or lies_within(second, first) for first in one for second in other)


def _numbered(places: Places, old: Wording, new: Wording, reading: Reading) -> Places:
    """The places of a row that has a cell for them. An existing cell that only lists rules spells them out."""
    if old.places and not _agree(places, old.places) and old.places[0][0].kind != "Appendix":
        reading.doubts.append(f"it names {name(places[0])}, but its existing text is headed {name(old.places[0])}")
    elif new.places and not _cites(new.text) and not _agree(places, new.places) and not gives_order(new.words):
        reading.doubts.append(f"it names {name(places[0])}, but its text is headed {name(new.places[0])}")
    return old.places if len(old.places) > 1 and not old.words else places


def _clause_in(old: Wording, new: Wording) -> tuple[Place, Wording, Wording]:
    """The one clause that the wordings print, by its marker. It may stand under its paragraph's number and title."""
    text = old.text or new.text
    label = label_of(text)
    if not label or not is_relative(label.place) or not _is_single(text, label.place):
        return (), old, new
    (title, _, old_rest), (new_title, _, new_rest) = old.text.partition("\n"), new.text.partition("\n")
    inner = label_of(old_rest)
    is_title = plain(title) == plain(new_title) and len(title.split()) < _LONGEST_TITLE
    if inner and is_title and is_relative(inner.place) and _is_single(old_rest, inner.place):
        return label.place + inner.place, Wording(old_rest), Wording(new_rest, words=new_rest)
    return (label.place if _is_single(new.text, label.place) else ()), old, new


def _is_single(text: str, marker: Place) -> bool:
    """Whether a text holds one clause, and none of its siblings."""
    later = (label_of(paragraph) for paragraph in text.split("\n")[1:])
    return not any(label and same_list(marker[0], label.place[0]) for label in later)


def _read_several(old: Wording, new: Wording, within: Place, reading: Reading) -> bool:
    """Read a row whose amended cell prints several rules, each under its number. False for any other."""
    olds, news = (
        rules_in(one.text.split("\n"), within) if _cites(one.text) and one.places else [] for one in (old, new)
    )
    if not news or (len(news) < 2 and len(olds) < 2) or (old.text and not olds):
        return False
    quotes = list(zip(olds, divide(old.text, [(place,) for place in olds]), strict=True)) if olds else []
    for place, text in zip(news, divide(new.text, [(place,) for place in news]), strict=True):
        quote = next((quote for one, quote in quotes if is_same(one, place)), "")
        setting = Setting(within, (place,), quote, headed=True)
        _carry_out(read_wording(text, within), setting, not quote, False, reading)
    for place in olds:
        if not any(is_same(place, one) for one in news):
            reading.doubts.append(f"it quotes {name(place)} as existing, and does not say what becomes of it")
    return True


def _carry_out(new: Wording, setting: Setting, is_new: bool, may_be_deleted: bool, reading: Reading) -> None:
    is_blank = not re.search(rf"[^\W_]|{PICTURE}", new.words)
    order = read_instruction(new.words)
    if _matches(wordings.UNCHANGED, new.words):
        raise Unclear("it says that there is no change")
    if new.words == new.text and gives_order(new.text):
        read_sentences(new.text, setting, reading)
    elif order and order.clauses[0].action in ("delete", "renumber") and "AT" not in order.clauses[0].slots:
        read_sentences(new.words, setting, reading)  # SR 4.08/3 - Deleted
    elif _matches(wordings.NIL, new.words) or (is_blank and may_be_deleted):
        if is_new:
            raise Unclear("it gives neither existing nor new text")
        carry_out(implied("delete"), "", setting, reading)
    elif is_blank:
        raise Unclear("it gives no new text, and does not say that the rule is deleted")
    elif sounds_like_order(plain(new.text)) or _OPENS_WITH_ORDER.match(new.words):
        raise not_understood(new.text)
    else:
        if _ONE_WORD.fullmatch(new.words) and len(setting.existing.split()) > _LONGEST_TITLE // 2:
            reading.doubts.append(f"it gives only the word {quoted(new.words)}, which may be an instruction")
        carry_out(implied("add" if is_new else "substitute"), new.text, setting, reading)
