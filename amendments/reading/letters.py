"""Reads a letter with no item numbers, whose opening sentence names the rules and whose headings name them again."""

from __future__ import annotations

import re
from dataclasses import dataclass

from amendments.reading.flow import Paragraph, plain
from amendments.reading.grammar import read_instruction
from amendments.reading.labels import is_same, label_of, lies_within
from amendments.reading.passages import name, rules_in
from amendments.reading.places import Place, is_relative, nest
from amendments.reading.sentences import named_in

_VERBS = {
    "add": r"add(?:ed|ition)?|insert(?:ed|ion)?|new|introduced",
    "delete": r"delet(?:ed?|ion)|omitted|withdrawn|cancelled",
    "substitute": r"amended|amendments?\ (?:to|in|of)|modif\w+|revis\w+|substitut\w+|replac\w+|corrected|read\ as|recast",
    "renumber": r"re-?number\w*",
}
_VERB = re.compile("|".join(rf"\b(?P<{action}>{words})\b" for action, words in _VERBS.items()), re.I | re.X)
_JOINT = re.compile(r"(?:[,;.]| and| &) ", re.I)
_SAID_IN_HEADING = re.compile(r"(?i)(?:(?P<add>new)|revised|amended|modified) (?=[GS]\.? ?R|Rule|Appendix)")


@dataclass(frozen=True, slots=True)
class Headed:
    """One rule of a letter. It has no paragraphs where only the opening sentence names it."""

    place: Place
    action: str
    paragraphs: tuple[Paragraph, ...] = ()
    doubt: str = ""


def announced(opening: str) -> list[tuple[Place, str]]:
    """The rules that a sentence names, each with what is done to it. The action is empty where that is not plain."""
    text = " ".join(opening.split())[:2000]
    stretches: list[str] = []
    start = 0
    # Each stretch has its rules and its verb: "SR 1.01 and SR 1.02 are amended | and SR 1.03 is added".
    for joint in _JOINT.finditer(text):
        before, after = text[start : joint.start()], text[joint.end() :]
        if named_in(before) and _VERB.search(before) and named_in(after) and _VERB.search(after):
            if not after[:1].isdigit() and not after.startswith("("):
                stretches.append(before)
                start = joint.end()
    found = []
    for stretch in [*stretches, text[start:]]:
        action = action_in(stretch)
        found += [(place, action) for place in named_in(stretch) if not is_relative(place)]
    return found


def action_in(sentence: str) -> str:
    actions = {verb.lastgroup or "" for verb in _VERB.finditer(sentence)}
    if actions in ({"delete", "substitute"}, {"delete", "add", "substitute"}) and re.search(
        r"(?i)deleted (?:and|&) (?:substit|replac)", sentence
    ):
        return "substitute"
    return actions.pop() if len(actions) == 1 else "" if actions else "substitute"


def split_letter(opening: str, paragraphs: list[Paragraph], within: Place) -> list[Headed]:
    """A part for each heading, and one for each rule that is announced and has none."""
    named = announced(opening)
    rules: list[tuple[Place, str, list[Paragraph]]] = []
    for paragraph in paragraphs:
        said = _SAID_IN_HEADING.match(paragraph.marked)
        bare = Paragraph(paragraph.marked[said.end() :], paragraph.boxes, paragraph.page) if said else paragraph
        place = _heading(bare.text, rules[-1][0] if rules else (), named, within)
        if place:
            rules.append((place, "add" if said and said["add"] else "", [bare]))
        elif rules:
            rules[-1][2].append(paragraph)
        else:
            return []
    parts = [_headed(place, said, own, named, opening) for place, said, own in rules]
    unheaded = [(one, action) for one, action in named if not any(_agree(one, part.place) for part in parts)]
    for place, action in unheaded:
        if action == "delete":
            parts.append(Headed(place, action))
        elif action == "renumber" or not any(part.doubt for part in parts):
            parts.append(Headed(place, "", doubt=f"the opening sentence names {name(place)}, but no text is headed so"))
    return parts


def _agree(named: Place, headed: Place) -> bool:
    """A sentence may name an SR by the GR that it stands under."""
    return lies_within(headed, named) or lies_within(named, headed)


def _heading(text: str, current: Place, named: list[tuple[Place, str]], within: Place) -> Place:
    label = label_of(text)
    if not label or is_relative(label.place) or "\t" in text:
        return ()
    place = nest(current[:1] if current and current[0].kind != "Appendix" else within, label.place)
    if not current:
        return next((one for one, _ in named if is_same(one, place)), place)
    if (
        any(is_same(one, place) for one, _ in named)
        and not is_same(place, current)
        and label.place[0].kind != "Appendix"
    ):
        return place
    return place if len(rules_in([f"{name(current)} ", text], within)) > 1 and not lies_within(place, current) else ()


def _headed(
    place: Place, said: str, paragraphs: list[Paragraph], named: list[tuple[Place, str]], opening: str
) -> Headed:
    agreeing = [(one, action) for one, action in named if _agree(one, place)]
    exact = [action for one, action in agreeing if is_same(one, place)]
    actions = set(exact or [action for _, action in agreeing]) if agreeing else {action_in(opening)}
    action = said or (actions.pop() if len(actions) == 1 else "")
    label = label_of(paragraphs[0].marked)
    rest = plain("\n".join(one.marked for one in paragraphs)[label.end if label else 0 :])
    doubt = ""
    if named and not agreeing:
        listed = ", ".join(dict.fromkeys(name(one) for one, _ in named))
        doubt = f"it is headed {name(place)}, but the opening sentence names {listed}"
    elif not exact and len(agreeing) == 1 and len(agreeing[0][0]) > len(place):
        place = agreeing[0][0]  # the heading is that of the rule around it
    if not doubt and action not in ("add", "substitute") and not read_instruction(rest):
        doubt = f"the opening sentence does not say plainly whether {name(place)} is new or replaced"
    return Headed(place, action if action in ("add", "delete") else "substitute", tuple(paragraphs), doubt)
