"""Words in a slip's new text that may be the office's own, and no part of the rule. A new sign is one more line."""

from __future__ import annotations

import re

from amendments.reading.language.labels import label_of
from amendments.reading.language.office import may_be_office_prose, reads_as_more_of
from amendments.reading.meaning.reading import quoted
from rulebook.provision import PICTURE

_OFFICE_TALK = re.compile(
    r"""\b(?: this\ office | even\ n(?:o|umber) | under\ reference | (?:cited|referred)\ (?:above\ )?letter
        | (?:this|these|above|aforesaid)\ (?:amendment|correction|modification|slip)s?
        | (?:is|are)\ (?:hereby\ |therefore\ )?requested\ to | (?:is|are)\ enclosed | enclosed\ herewith
        | for\ (?:kind\ )?information\ and | strict\ compliance | may\ please | wide\ publicity
        | staff\ (?:concerned\ )?(?:should|may)\ be\ (?:suitably\ )?(?:counselled|educated|advised\ accordingly)
        | (?:their|all)\ (?:copies\ of\ (?:the\ )?)?(?:G\ ?&\ ?SR|rule\ books?) )\b
      | ^(?: (?:Reasons?|Justification|Purpose|Remarks?|Background)[\ \w]{0,20}[:–—-]+\ ?[a-z]+\ [a-z]+\ [a-z]
           | (?:Please|Kindly)\ (?:ensure|advise|circulate|note|bring|take) | (?:All\ )?(?:Divisions|DRMs)\ (?:are|may)
           | It\ is\ (?:requested|advised|clarified) )""",
    re.I | re.X,
)
_POINTER = re.compile(  # See Annexure   Same as SR 2.05/1   To be advised later
    r"""\W{0,3} (?: (?:see|refer(?:\ to)?|as\ (?:per|in|at|given\ in|shown\ in)|given\ in|placed\ at)
                    \ (?:the\ )?(?:annexure|enclos|attach|next\ page|overleaf|below|above|item|S[lr]?\.?\ ?No)
        | (?:same\ )?as\ (?:above|existing|before) | same\ as | enclosed | attached | annexure\W{0,3}\w{0,4}\W*$
        | (?:to|will)\ (?:be\ (?:advised|issued|notified|decided)|follow) | under\ (?:consideration|revision|review)
        | (?:covered|included|incorporated)\ (?:in|under) | not\ required | no\ longer | kept\ in\ abeyance )""",
    re.I | re.X,
)
# An instruction that was not known for one: "The existing rule is replaced by the following"
_AMENDS = re.compile(
    r"""\b(?:existing|following|above|this)\ (?:rule|[GS]R|para|clause)s?\b.{0,30}
        \b(?:replaced|substituted|amended|deleted|revised|modified|added|inserted)\b""",
    re.I | re.X,
)
_SENTENCE_END = re.compile(r"(?:(?<=[a-z]{3}\.)|(?<=[A-Z]{4}\.))\ (?=[A-Z(\[])")
_AUTHORITY = re.compile(  # (Authority: Note 7)   Reason: To save oil.
    r"""(?:[(\[]\ ?|(?<=\.\ )|^) Auth(?:ority|y)?\.?\ ?[:–—-] .{0,80}\d.{0,40}
      | (?<=[a-z]\.\ ) (?:Reasons?|Justification|Remarks?)\ ?:-?\ ?[a-z].{0,120}""",
    re.I | re.M | re.X,
)
_QUOTED_PASSAGE = re.compile(r"[“\"][^“”\"]{20,}+[”\"][.;]?\n(?![“\"])(?P<after>.+)")
_BLANK = re.compile(r"_{3,}+|\?{2,}+")
_BLANKS_IN_A_FORM = 2
_LONGEST_POINTER = 12  # words
_LONGEST_HEADING = 8
_LONGEST_REMARK = 35
_LONGEST_TAIL = 3  # paragraphs


def stray_in(text: str, existing: str) -> str:
    """The doubt that a rule's new text raises, or nothing."""
    label = label_of(text)
    words = text[label.end :] if label else text
    if len(words.split()) <= _LONGEST_POINTER and _POINTER.match(words):
        return f"it gives {quoted(words)} in place of the new wording"
    if blanks := _BLANK.findall(words):
        is_form = len(blanks) >= _BLANKS_IN_A_FORM or "\n" in words
        return "" if is_form else f"its new text has a blank that was not filled in: {quoted(words)}"
    paragraphs = text.split("\n")
    for paragraph in paragraphs[1:]:
        if "\t" not in paragraph and _OFFICE_TALK.search(paragraph):
            return f"its new text may run on into the words of the letter: {quoted(paragraph)}"
    if (loose := _unaccounted(words)) and loose not in existing:
        return f"its new text holds words that may be no part of the rule: {quoted(loose)}"
    if len(paragraphs) > 1 and paragraphs[-2].endswith(".") and _is_heading(paragraphs[-1]):
        return f"its new text ends in what may be a heading or a signature: {quoted(paragraphs[-1])}"
    return ""


def stray_at_end(text: str, printed: str) -> str:
    """The doubt about the last new text of a letter, which only the signature ends. `printed` is all of its item."""
    rule, _, last = text.rpartition("\n")
    is_fenced = "\t" in last or PICTURE in last or label_of(last) or f"{last}”" in printed or f'{last}"' in printed
    is_led_into = not rule.endswith(".") and "\t" not in rule.rpartition("\n")[2]
    if is_fenced or is_led_into or len(last.split()) > _LONGEST_REMARK or reads_as_more_of(last, rule):
        return ""
    return f"its last paragraph may be the letter's, and no part of the rule: {quoted(last)}"


def _unaccounted(words: str) -> str:
    """Nothing marks where new text ends, so what stands at its end must read as a rule."""
    if closed := _QUOTED_PASSAGE.match(words):
        return closed["after"]
    paragraphs = [one for one in words.split("\n") if "\t" not in one and PICTURE not in one]
    is_form = bool(_BLANK.search(words) or re.search(r"\.{5}|…{2}", words))
    if authority := _AUTHORITY.search(words):
        return authority[0]
    if not paragraphs or is_form:
        return ""
    for at, paragraph in enumerate(paragraphs):
        is_scrap = not re.search("[A-Za-z]", paragraph) and re.search(r"\d", paragraph) and not label_of(paragraph)
        if (is_scrap and len(paragraphs) > 1) or (_AMENDS.search(paragraph[:200]) and "shall" not in paragraph):
            return paragraph
        is_tail = at and not any(map(label_of, paragraphs[at : at + _LONGEST_TAIL + 1]))
        if is_tail and at >= len(paragraphs) - _LONGEST_TAIL and may_be_office_prose(paragraph, paragraphs[0]):
            return paragraph
    *earlier, last = _SENTENCE_END.split(paragraphs[-1])
    return last if earlier and may_be_office_prose(last, " ".join([*paragraphs[:-1], *earlier])) else ""


def _is_heading(paragraph: str) -> bool:
    is_open = paragraph[:1].isupper() and (paragraph[-1].isalnum() or paragraph[-1] == ":")
    is_plain = not label_of(paragraph) and not re.search(f"\t|{PICTURE}|shall", paragraph)
    return is_open and is_plain and len(paragraph.split()) <= _LONGEST_HEADING
