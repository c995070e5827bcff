"""Reads a letter with no item numbers, whose opening sentence names the rules and whose headings name them again."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from amendments.reading.flow import Paragraph, unstruck
from amendments.reading.language.formulae import LABEL_REMARK
from amendments.reading.language.labels import is_rule_number, is_same, label_of, lies_within
from amendments.reading.language.orders import gives_order, named_in
from amendments.reading.language.places import Place, is_relative, nest
from amendments.reading.meaning.operations import carry_out, implied
from amendments.reading.meaning.passages import is_next_rule, is_title_above
from amendments.reading.meaning.reading import Reading, Setting, name
from amendments.reading.meaning.remarks import without_remarks
from amendments.reading.meaning.sentences import read_sentences
from amendments.reading.outline.draft import running_text

Announced = list[tuple[Place, str]]  # each rule with what is done to it, which is empty where that is not plain

_VERBS = {
    "substitute": r"deleted\ (?:and|&)\ (?:substituted|replaced|the\ following\ (?:\w+\ ){0,2}(?:inserted|substituted))"
    r"|amended|amendments?\ (?:to|in|of)|modif\w+|revis\w+|substitut\w+|replac\w+|corrected|read\ as|recast",
    "add": r"add(?:ed|ition)?|insert(?:ed|ion)?|new(?!\ Delhi)|introduced",
    "delete": r"delet(?:ed?|ion)|omitted|withdrawn|cancelled",
    "renumber": r"re-?number\w*",
}
_VERB = re.compile("|".join(rf"\b(?P<{action}>{words})\b" for action, words in _VERBS.items()), re.I | re.X)
# With one of these, a deletion may take less than the rule that is named, or nothing.
_QUALIFIED = re.compile(
    r"""\b(?:not|except\w*|only|part\w*|portion|words?|sentence|lines?|first|second|last|table|heading|reference
            |propos\w+|was|were|earlier|already|consequent|for)\b | [“"‘]""",
    re.I | re.X,
)
_JOINT = re.compile(r"(?:[,;.]| and| &) (?![\d(])", re.I)
_SAID_IN_HEADING = re.compile(
    r"(?:(?P<add>new)|(?P<substitute>revised|amended|modified)) (?=[GS]\.? ?R|Rule|Appendix)"
    r"|\(?\w{1,3}[.)] (?=[GS]\.? ?R)",
    re.I,
)


@dataclass(frozen=True, slots=True)
class Headed:
    """One rule of a letter. It has no paragraphs where only the opening sentence names it."""

    place: Place
    action: str
    paragraphs: tuple[Paragraph, ...] = ()
    doubt: str = ""


def announced(opening: str) -> Announced:
    text = " ".join(opening[:1000].split())
    stretches, start = [], 0
    # Each stretch has its rules and its verb: "SR 1.01 and SR 1.02 are amended | and SR 1.03 is added".
    for joint in _JOINT.finditer(text):
        before, after = text[start : joint.start()], text[joint.end() :]
        is_verb_first = (verb := _VERB.search(before)) and not named_in(before[: verb.start()])
        goes_on = (
            is_verb_first and not _VERB.search(re.split(r"\d", after)[0]) and not re.search(r"\b(?:is|are)\b", before)
        )
        if all(_VERB.search(side) and named_in(side) for side in (before, after)) and not goes_on:
            stretches.append(before)
            start = joint.end()
    return [
        (place, _action(stretch))
        for stretch in (*stretches, text[start:])
        for place in named_in(stretch)
        if not is_relative(place)
    ]


def _action(sentence: str) -> str:
    actions = {verb.lastgroup or "" for verb in _VERB.finditer(sentence)} or {"substitute"}
    is_qualified = actions == {"delete"} and _QUALIFIED.search(sentence)
    return actions.pop() if len(actions) == 1 and not is_qualified else ""


def agree(named: Place, headed: Place) -> bool:
    return lies_within(headed, named) or lies_within(named, headed)


def against_opening(place: Place, named: Announced) -> str:
    """The doubt that arises where an opening sentence names rules, and this is none of them."""
    # A sentence may name an SR by the GR that it stands under.
    rules = [one if len(one) > 1 or one[0].kind != "GR" else (replace(one[0], kind="rule"),) for one, _ in named]
    if not named or any(agree(one, place) for one in rules):
        return ""
    listed = ", ".join(dict.fromkeys(name(one) for one, _ in named))
    return f"it is headed {name(place)}, but the opening sentence names {listed}"


def split_letter(opening: str, paragraphs: list[Paragraph], within: Place) -> list[Headed]:
    """A part for each heading, and one for each rule that is announced and has none. None if no heading is first."""
    named = announced(opening)
    rules: list[tuple[Place, str, list[Paragraph]]] = []
    for paragraph, following in pairwise([*paragraphs, Paragraph("")]):
        if is_title_above(paragraph.text, following.text) and not any(one[0].kind == "GR" for one, _ in named):
            continue
        said = _SAID_IN_HEADING.match(paragraph.marked)
        bare = replace(paragraph, marked=paragraph.marked[said.end() :]) if said else paragraph
        if place := _heading(bare.text, rules[-1][0] if rules else (), named, within):
            rules.append((place, (said and said.lastgroup) or "", [bare]))
        elif rules:
            rules[-1][2].append(paragraph)
        else:
            return []
    parts = [_headed(place, said, own, named, opening) for place, said, own in rules]
    return parts + left_out(named, [part.place for part in parts], any(part.doubt for part in parts))


def left_out(named: Announced, given: list[Place], has_misfit: bool) -> list[Headed]:
    """A part for each announced rule that no text is given for. A heading that misfits may be meant for it."""
    parts = []
    for place, action in dict.fromkeys(named):
        if any(
            agree(place, one) or (place[0].kind == "GR" and not against_opening(one, [(place, "")])) for one in given
        ):
            continue
        if action == "delete":
            parts.append(Headed(place, action))
        elif action == "renumber" or not has_misfit:
            parts.append(Headed(place, "", doubt=f"the opening sentence names {name(place)}, but no text is headed so"))
    return parts


def _heading(text: str, current: Place, named: Announced, within: Place) -> Place:
    """The rule that a paragraph heads. Empty where it goes on with the current one."""
    label = label_of(text) if "\t" not in text else None
    if not label or not (is_rule_number(label.place[0]) or label.place[0].kind == "Appendix"):
        return ()
    place = nest(current[:1] if current and current[0].kind != "Appendix" else within, label.place)
    as_named = next((one for one, _ in named if is_same(one, place)), ())
    if not current or (as_named and not is_same(place, current)):
        return as_named or place
    return place if is_next_rule(label, current) else ()


def _headed(place: Place, said: str, paragraphs: list[Paragraph], named: Announced, opening: str) -> Headed:
    exact = [(one, action) for one, action in named if is_same(one, place)]
    agreeing = exact or [(one, action) for one, action in named if agree(one, place)]
    actions = {action for _, action in agreeing} or {_action(opening)}
    actions = {"substitute"} if exact and actions == {"delete", "add"} else actions
    action = said or (actions.pop() if len(actions) == 1 else "")
    doubt = against_opening(place, named)
    if len(agreeing) == 1 and len(agreeing[0][0]) > len(place):
        place = agreeing[0][0]  # the heading is that of the rule around it
    if not doubt and action not in ("add", "substitute") and not gives_order(_after_label(running_text(paragraphs))):
        doubt = f"the opening sentence does not say plainly whether {name(place)} is new, replaced or deleted"
    return Headed(place, action if action in ("add", "delete") else "substitute", tuple(paragraphs), doubt)


def _after_label(text: str) -> str:
    label = label_of(text)
    remark = LABEL_REMARK.match(text, label.end) if label else None
    return text[remark.end() if remark else label.end if label else 0 :].strip()


def read_headed(part: Headed, within: Place, reading: Reading) -> None:
    """Add one rule's operations to the reading. Raises Unclear."""
    reading.doubts += filter(None, [part.doubt])
    text = running_text(list(part.paragraphs))
    setting = Setting(within, (part.place,), headed=True)
    if gives_order(_after_label(text)):
        read_sentences(_after_label(text), setting, reading)
    elif part.action:
        carry_out(implied(part.action), without_remarks(unstruck(text), reading), setting, reading)
