"""Reads a row of a table of amendments: a rule's number, its existing wording and its amended wording."""

from __future__ import annotations

import re
from dataclasses import replace

from amendments.reading.dates import read_date
from amendments.reading.drafts import Entry
from amendments.reading.flow import WRAP, plain, unmarked, unstruck
from amendments.reading.formulae import CONTINUED
from amendments.reading.grammar import Clause, Instruction, read_instruction
from amendments.reading.labels import is_same, label_of, lies_within
from amendments.reading.operations import Reading, Setting, carry_out
from amendments.reading.passages import Unclear, divide, name, rules_in
from amendments.reading.places import Place, is_relative, nest, read_places, same_list
from amendments.reading.rule_cells import read_rule_cell
from amendments.reading.sentences import gives_order, not_understood, read_sentences, sounds_like_order, without_remarks
from rulebook.cited import Step

_NIL = r"nil|none|n\.?\ ?a\.?|not\ applicable"
# What the existing column says of a rule that is new
_IS_NEW = re.compile(
    rf"""[\W_]* (?: {_NIL} | (?:does\ not|not)\ (?:exists?|existing|available|provided) | non[\ -]?existent | blank
        | no\ (?:existing\ |such\ )?(?:provision|rule|[GS]R|para)s?(?:\ exists?)? | (?:newly\ |to\ be\ )?(?:added|inserted) | addition
        | new(?:\ (?:sub[\ -]?)?(?:[GS]\.?R|rule|para|provision|clause|note|item|addition|insertion|proviso|appendix)s?)?
          (?:\ (?:added|inserted|in\ place\ of\ [\w\ ]{{1,30}}))? )? [\W_]*""",
    re.I | re.X,
)
_IS_GONE = re.compile(rf"[\W_]*(?:{_NIL})[\W_]*", re.I | re.X)
_IS_WHOLE = re.compile(
    r"\W*(?:the )?(?:entire|whole|complete|all|existing|as (?:in|per)) (?:[\w&]+ ){0,3}(?:rules?|SRs?|paras?|appendix|book|text)\W*",
    re.I,
)
_UNCHANGED = re.compile(r"\W*(?:no change|unchanged|same|retained|-?do-?)\W*", re.I)
_OPENS_WITH_ORDER = re.compile(
    r"\W{0,3}(?:to be |may be |stands? )?(?:re-?numbered|amended|deleted|omitted|inserted|substituted|shifted|merged|added (?:as|after|below))\b",
    re.I,
)
_PREFIX = re.compile(r"(?:existing|present|revised|amended|modified|new)\s(?=(?:[GS]\.? ?R\.?|Rule|Para) ?\d)", re.I)


def order(action: str) -> Instruction:
    """The instruction that a row gives by its shape alone."""
    return Instruction((Clause(action),), 0)


class EntryReader:
    """Reads the rows of one slip in turn, since a row may name its place by the one before."""

    def __init__(self) -> None:
        self._last: Place = ()

    def read(self, entry: Entry, heading: tuple[Place, ...], earlier: list[Reading], reading: Reading) -> None:
        """Add the row's operations to the reading. `heading` is what a sentence above the row names. Raises Unclear."""
        cells = entry.cells
        series = entry.columns.series
        within = entry.within if entry.within and entry.within[0].value else (Step(series),) if series else entry.within
        fallback = (Step(series),) if series else ()
        cell = read_rule_cell(cells.get("rule", ""), within, fallback, entry.columns.paged, earlier)
        reading.doubts += filter(None, [cell.doubt])
        reading.effective = read_date(plain(cells.get("effect", ""))) or reading.effective
        existing = _cleaned(unmarked(cells.get("existing", "")), reading)
        amended = _cleaned(unstruck(cells.get("amended", "")), reading)
        said = _cleaned(unstruck(cells.get("instruction", "")), reading)
        subjects = cell.places
        if (listed := read_places(plain(existing))) and not plain(existing)[listed[1] :].strip(" .:-"):
            if not is_relative(listed[0][0]):
                subjects, existing = tuple(nest(within, place) for place in listed[0]), ""
                is_quoted = True
        is_quoted = bool(existing) or bool(listed) or "existing" not in entry.columns.roles
        is_new = cell.action == "add" or (
            bool(_IS_NEW.fullmatch(plain(existing))) and (bool(existing) or not is_quoted)
        )
        is_whole = bool(_IS_WHOLE.fullmatch(plain(existing)))
        existing = "" if is_new or is_whole else existing
        if not subjects and not _names_its_place(said or amended):
            if self._by_labels(existing, amended, heading, within, reading):
                return
            subjects, existing, amended = self._place_in_cells(existing, amended, heading, within)
        self._last = subjects[-1] if subjects else self._last
        setting = Setting(within, subjects or heading, existing, headed=True)
        if said and (amended or not gives_order(said)):
            amended = f"{said}\n{amended}" if gives_order(said) else amended or said
        else:
            amended = amended or said
        start = len(reading.operations)
        self._carry_out(amended, setting, cell.action, is_new, entry, reading)
        if is_whole or cell.whole:
            reading.operations[start:] = [replace(one, whole=True) for one in reading.operations[start:]]

    def _carry_out(
        self, amended: str, setting: Setting, action: str, is_new: bool, entry: Entry, reading: Reading
    ) -> None:
        text = plain(amended)
        label = label_of(amended)
        after_label = amended[label.end :].strip() if label else amended
        if _UNCHANGED.fullmatch(text):
            raise Unclear("it says that there is no change")
        if (
            label
            and setting.subjects
            and _is_bare_order(after_label)
            and _is_labelled(label.place, setting.subjects[0])
        ):
            amended = after_label  # "SR 4.08/3 - Deleted"
        if gives_order(amended):
            read_sentences(amended, setting, reading)
        elif _IS_GONE.fullmatch(text) or (not re.search(r"[\w\ufffc]", text) and _is_struck_out(entry, action)):
            if is_new:
                raise Unclear("it gives neither existing nor new text")
            carry_out(order("delete"), "", setting, reading)
        elif sounds_like_order(text) or _OPENS_WITH_ORDER.match(text):
            raise not_understood(text)
        elif not re.search(r"[\w\ufffc]", text):
            raise Unclear("it gives no new text, and does not say that the rule is deleted")
        else:
            carry_out(order("add" if is_new else "substitute"), amended, setting, reading)

    def _by_labels(
        self, existing: str, amended: str, heading: tuple[Place, ...], within: Place, reading: Reading
    ) -> bool:
        """Read a row whose cells print several rules, or different ones, under their numbers. False for any other."""
        old, new = (
            rules_in(text.split("\n"), within) if _is_numbered(text, within) else [] for text in (existing, amended)
        )
        if not new or (
            len(old) < 2
            and len(new) < 2
            and not (old and not lies_within(new[0], old[0]) and not lies_within(old[0], new[0]))
        ):
            return False
        olds = list(zip(old, divide(existing, [(place,) for place in old]), strict=True)) if old else []
        if len(old) == len(new) == 1:
            raise Unclear(f"its existing text is headed {name(old[0])}, but its new text {name(new[0])}")
        for place, text in zip(new, divide(amended, [(place,) for place in new]), strict=True):
            quoted = next((quoted for one, quoted in olds if is_same(one, place)), "")
            setting = Setting(within, (place,), quoted, headed=True)
            label = label_of(text)
            if label and _is_bare_order(text[label.end :]):
                read_sentences(text[label.end :], setting, reading)
            else:
                carry_out(order("substitute" if quoted else "add"), text, setting, reading)
        for place in old:
            if not any(is_same(place, one) for one in new):
                reading.doubts.append(f"it quotes {name(place)} as existing, and does not say what becomes of it")
        return True

    def _place_in_cells(
        self, existing: str, amended: str, heading: tuple[Place, ...], within: Place
    ) -> tuple[tuple[Place, ...], str, str]:
        """The place that the labels in a row's text name, and the two texts without any heading that they share."""
        for text in (existing, amended):
            first = plain(text).partition("\n")[0]
            named = read_places(first)
            if (
                named
                and not is_relative(named[0][0])
                and not first[named[1] :].strip(" .:–—-")
                and not (label_of(first) and not first[label_of(first).end :])
            ):  # type: ignore[union-attr]
                # A line of its own, which may name the place in any way: "Note below SR 4.08/2"
                old, new = (
                    one.partition("\n")[2] if plain(one).partition("\n")[0] == first else one
                    for one in (existing, amended)
                )
                return tuple(nest(within, place) for place in named[0]), old, new
        labels = [label for label in map(label_of, (existing, amended)) if label]
        numbered = [label.place for label in labels if not is_relative(label.place)]
        if numbered and (_is_numbered(existing, within) or _is_numbered(amended, within)):
            return (nest(within, max(numbered, key=len) if not existing else numbered[0]),), existing, amended
        if len(heading) == 1 and (
            not labels
            or not existing
            or heading[0][-1].value == labels[0].place[-1].value
            or heading[0][0].kind != "Appendix"
        ):
            if existing or not labels or heading[0][-1].value == labels[0].place[-1].value:
                return heading, existing, amended
            return (heading[0] + labels[0].place,), existing, amended
        holder = heading[0] if len(heading) == 1 else within
        if not labels or not holder or not holder[0].value:
            raise Unclear("it does not say which rule it amends")
        place = labels[0].place
        (old_head, _, old_rest), (new_head, _, new_rest) = existing.partition("\n"), amended.partition("\n")
        inner = label_of(old_rest)
        if (
            inner
            and plain(old_head) == plain(new_head)
            and len(old_head.split()) < 12
            and _is_single(old_rest, inner.place)
        ):
            return (holder + place + inner.place,), old_rest, new_rest
        is_sibling = (
            len(self._last) > len(holder) and lies_within(self._last, holder) and same_list(self._last[-1], place[0])
        )
        return ((self._last[:-1] if is_sibling else holder) + place,), existing, amended


def _is_single(text: str, marker: Place) -> bool:
    """Whether a text holds one clause, and none of its siblings."""
    later = (label_of(paragraph) for paragraph in text.split("\n")[1:])
    return not any(label and same_list(marker[0], label.place[0]) for label in later)


def _is_numbered(text: str, within: Place) -> bool:
    """Whether a text opens with a rule's number, or in an appendix with a paragraph's."""
    label = label_of(text)
    if not label or is_relative(label.place):
        return False
    head = label.place[0]
    return (
        head.kind != "rule" or bool(re.match(r"\d+\.\d\d", head.value)) or bool(within and within[0].kind == "Appendix")
    )


def _cleaned(text: str, reading: Reading) -> str:
    text = without_remarks(text, reading).strip()
    prefix = _PREFIX.match(text)
    lines = (text[prefix.end() :] if prefix and not _names_its_place(text, beyond=True) else text).split("\n")
    return "\n".join(line for line in lines if not CONTINUED.fullmatch(line.replace(WRAP, " ")))


def _names_its_place(text: str, beyond: bool = False) -> bool:
    instruction = read_instruction(text)
    if beyond and instruction and not re.search(r"(?i)\b(?:is|are|be|as)\b", text[: instruction.end]):
        return False
    return gives_order(text, whole=True) and not (
        instruction and not instruction.clauses[0].slots and not instruction.clauses[0].scopes
    )


def _is_bare_order(text: str) -> bool:
    instruction = read_instruction(text)
    return (
        instruction is not None
        and instruction.clauses[0].action in ("delete", "renumber")
        and "AT" not in instruction.clauses[0].slots
    )


def _is_labelled(label: Place, subject: Place) -> bool:
    return label[-1].value == subject[-1].value if is_relative(label) else is_same(label, subject)


def _is_struck_out(entry: Entry, action: str) -> bool:
    existing = entry.cells.get("existing", "")
    return action == "delete" or (bool(existing) and not re.search(r"[A-Za-z]{3}", unstruck(existing)))
