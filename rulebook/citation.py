"""The grammar of one citation. Citations travel as strings in the spelling that `parse` gives."""

from __future__ import annotations

import re
import unicodedata

from rulebook.numerals import from_roman, to_roman

# G.R.   S. R.   Subsidiary Rules   rule
SERIES = r"(?:[GS]\.?\ ?R(?:s|'s)?\.?|(?:General|Subsidiary)\ Rules?|Rules?)(?:\ ?Nos?\.?)?"
# 3.74   4. 25.4   3.75/5   4.09-1   3.78A
RULE_NUMBER = r"\d{1,3}\ ?\.\ ?\d{1,3}(?-i:[A-Z]\b)?(?:\ ?[./-]\ ?\d{1,3}(?-i:[A-Z]\b)?){0,20}"
# (1)   ( b )   (28A)   (7.3)
MARKER = r"\(\ ?[0-9A-Za-z]{1,8}(?:\.\d{1,3}){0,8}\ ?\)"

_RULE = re.compile(rf"(?P<series>{SERIES})? [\s.:-]{{0,3}} (?P<number>{RULE_NUMBER})", re.I | re.X)
_DIVISION = re.compile(  # Appendix - XIII   app 2   chapter iii
    r"(?P<name>chapter|chap|ch|appendix|appx|app) [\s.:-]{0,3} (?P<number>[IVXLC]{1,9}|\d{1,3}|[A-Z]) \b",
    re.I | re.X,
)
_STEP = re.compile(  # (a)   Note   para 5.3   Annexure IV   [2]
    rf"""[\s,.:-]{{0,3}} (?:
        (?P<marker>{MARKER})
      | \[(?P<repeat>\d{{1,4}})\]
      | (?P<aside>note|proviso)(?![a-z])
      | (?P<unnumbered>paragraph|table|figure) \s? (?P<count>\d{{1,4}})(?![.\d]*\d)
      | para(?:graph)? [\s.]{{0,2}} (?P<para>\d{{1,3}}[A-Z]?(?:\.\d{{1,3}}){{0,20}}|{MARKER})
      | (?P<name>annexure|part|section) [\s.:-]{{0,3}} (?P<number>[IVXLC]{{1,9}}|\d{{1,3}}|[A-Z]) \b
      | (?P<bare>[a-z]{{1,5}}|\d{{1,3}}) (?=$|[\s(])
    )""",
    re.I | re.X,
)
_TOKEN = re.compile(r"\[\d+\]|\d+|[^\W\d_]+")
_RULE_OF = re.compile(r"(?:[GS]R )?(\d+\.\d+[A-Z]?)|(Appendix \w+)")
_LONGEST = 300


def parse(typed: str, series: str = "") -> str | None:
    """Spell a citation as the book does: "sr3.73.2" is "SR 3.73.2". None where the text is no citation.

    A number without GR or SR takes `series`, and stays bare where none is given.
    """
    text = " ".join(unicodedata.normalize("NFKC", typed).replace("–", "-").split()).rstrip(" .,:;-")
    if len(text) > _LONGEST:
        return None
    if head := _RULE.match(text):
        citation = _spell_rule(head, series)
    elif head := _DIVISION.match(text):
        number = head["number"].upper()
        name = "Chapter" if head["name"][0] in "cC" else "Appendix"
        citation = f"{name} {to_roman(int(number)) if number.isdigit() and int(number) else number}"
    else:
        return None
    at = head.end()
    while at < len(text):
        step = _STEP.match(text, at)
        if not step or (step["bare"] and not _is_marker(step["bare"])):
            return None
        citation += _spell_step(step)
        at = step.end()
    return citation


def _is_marker(word: str) -> bool:
    return word.isdigit() or len(word) == 1 or from_roman(word) is not None


def _spell_rule(head: re.Match[str], series: str) -> str:
    letter = (head["series"] or "")[:1].upper()
    series = {"G": "GR", "S": "SR"}.get(letter, series)
    return f"{series} {spell_number(head['number'])}".strip()


def spell_number(number: str) -> str:
    """A rule's number as the book prints it: "06. 3" is "6.03"."""
    return re.sub(r"^(?:0(?=\d))*+(\d+)\.(\d+)", lambda m: f"{m[1]}.{m[2].zfill(2)}", number.replace(" ", ""))


def _spell_step(step: re.Match[str]) -> str:
    if step["marker"]:
        return step["marker"].replace(" ", "")
    if step["repeat"]:
        return f" [{step['repeat']}]"
    if step["aside"]:
        return " Note" if step["aside"].lower() == "note" else " proviso"
    if step["unnumbered"]:
        return f" {step['unnumbered'].lower()} {step['count']}"
    if step["para"]:
        return f" para {step['para'].replace(' ', '')}"
    if step["name"]:
        return f" {step['name'].capitalize()} {step['number'].upper()}"
    return f"({step['bare']})"


def key(citation: str) -> tuple[str, ...]:
    """The same for all spellings that differ in separators alone: SR 4.23.2.5 and SR 4.23.2(5)."""
    return tuple(token.lstrip("0") or "0" for token in _TOKEN.findall(citation))


def rule_of(citation: str) -> str | None:
    """The rule that a citation lies in: "4.12", "Appendix XIII", or None for a chapter or section."""
    named = _RULE_OF.match(citation)
    return (named[1] or named[2]) if named else None


def readings(citation: str) -> tuple[str, ...]:
    """The citations that a bare number may stand for, the likelier first. Any other stands for itself."""
    return (f"GR {citation}", f"SR {citation}") if citation[:1].isdigit() else (citation,)


def best_matches(citation: str, printed: list[str]) -> list[str]:
    """Those of `printed` that a citation names: exactly, else but for separators, else but for letter case too.

    More than one means that the citation is ambiguous, as a bare "3.74" is between GR 3.74 and SR 3.74.
    """
    wanted = readings(citation)
    if exact := [one for one in wanted if one in printed]:
        return exact
    for spell in (key, lambda one: key(one.lower())):
        keys = [spell(one) for one in wanted]
        if found := [one for one in printed if spell(one) in keys]:
            return found
    return []
