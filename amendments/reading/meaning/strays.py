"""Words in a slip's new text that may be the office's own, and no part of the rule. A new sign is one more line."""

from __future__ import annotations

import re

from amendments.reading.language.labels import label_of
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
_BLANK = re.compile(r"_{3,}+|\?{2,}+")
_BLANKS_IN_A_FORM = 2
_LONGEST_POINTER = 12  # words
_LONGEST_HEADING = 8


def stray_in(text: str) -> str:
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
    if len(paragraphs) > 1 and paragraphs[-2].endswith(".") and _is_heading(paragraphs[-1]):
        return f"its new text ends in what may be a heading or a signature: {quoted(paragraphs[-1])}"
    return ""


def _is_heading(paragraph: str) -> bool:
    is_open = paragraph[:1].isupper() and (paragraph[-1].isalnum() or paragraph[-1] == ":")
    is_plain = not label_of(paragraph) and not re.search(f"\t|{PICTURE}|shall", paragraph)
    return is_open and is_plain and len(paragraph.split()) <= _LONGEST_HEADING
