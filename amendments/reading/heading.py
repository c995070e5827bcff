"""What a slip says of itself: its number, date, railway, book and date of effect."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date

from amendments.reading.language import formulae
from amendments.reading.language.books import GSR, MANUAL
from amendments.reading.language.dates import DATE, IN_FORCE, date_of_effect, read_date
from rulebook.zones import zone_code, zone_named_in

_TITLE = re.compile(  # Amendment Slip no. 7   Correction Memo. No.07/2031   A&C Slip 7   A.S. No. 4
    r"""(?: (?:amm?ende?ment|correction|corrigendum|addendum|A\ ?&\ ?C)[\ -]{0,2}(?:slips?|memo)
            (?:\ \([A-Z.]{2,6}\))? (?:\ to\ (?:the\ )?G\ ?&\ ?SR(?=[\ ,]{1,2}No))?
          | addend(?:um|a)\ (?:&|and)\ corrigend(?:um|a)
          | \b(?=\d{1,4}(?:st|nd|rd|th)\ (?:amendment|correction)\ slip)
          | ^\W{0,9} (?:Sub\w{0,4}\W{1,4})? (?:G\ ?&\ ?SR\W{1,3})?
            (?:(?-i:A[./]?\ ?S|A?\.?C[./]?\ ?S|A\ ?&\ ?C)|slip|amendment|correction)\.?
            (?=[\ -]{0,2}(?:No|\d{1,4}\ (?:to|dated))) )
        [\ .,:–—-]{0,4} (?:(?:No|number)[\ .:–—-]{0,5}|\#\ ?)? (?P<number>\d{1,4})(?!\d|\.\d\d\.)""",
    re.I | re.X,
)
# Before a slip's name, these show that it is some other slip, or that the file is a book.
_ANOTHER = re.compile(
    r"""(?: up\ ?to | including | incorporating | continuation | supersession | vide | last | previous | earlier
          | item.{1,12}\ of )\b [^.]{0,25}$""",
    re.I | re.X,
)
_CODE = r"(?-i:[A-Z][A-Zo.]{1,7})"
_CODE_BEFORE = re.compile(rf"\b(?:to|of|the)\ (?P<code>{_CODE})(?:['’]s)?\ $", re.I | re.X)  # to SCR G&SR
_CODE_AFTER = re.compile(  # G&SR 2020 of NCR
    rf"""(?:\ (?:rule\ )?book)? [\ ,(–-]{{0,3}} (?:\d{{4}}\)?,?\ )? (?:of|for|/)\ ?(?:the\ )?
        (?P<code>{_CODE}) (?![\w\ ]?\ ?(?:Rly|Railway|\d+\.\d))\b""",
    re.I | re.X,
)
_OWN_DATE = re.compile(
    rf"(?:\b(?:Dated?|Dtd?|Date\ of\ issue|issued\ on)|दिनांक)[\ .:–—/-]{{0,5}}(?:the\ )?(?P<date>{DATE})", re.I | re.X
)
_LONE_DATE = re.compile(
    rf"(?:[A-Z][\w\ ]{{2,20}},\ (?:the\ )?|No\b[\ .:]{{1,3}}\S{{3,60}}\s+)?(?P<date>{DATE})\.?", re.I | re.X
)
_IN_FORCE = re.compile(IN_FORCE, re.I | re.X)
_ANNOUNCES = re.compile(r"\b(?:following|these|above|this)\b|as under", re.I)
_AT_ONCE = re.compile(
    r"immediate|date of (?:its |their |this )?(?:issue|publication|slip|letter|receipt)|this date", re.I
)
_DRAFT = re.compile(  # DRAFT   Sub: Proposed Correction Slip No. 7
    r"\W{0,3}(?:Sub\w{0,4}\W{1,4})?(?:draft(?:\W*$| ?[(–—-]| for )"
    r"|(?:draft|proposed) (?:amendment|correction) slip|The following \w+ (?:is|are) proposed\b)",
    re.I,
)
_DELAYED = re.compile(r"\b(?:force|effect|effective|applicable) (?:only )?(?:after|upon|when|once)\b", re.I)
_LIMITED = re.compile(  # The above amendment applies only to the hill section.
    r"""\b(?:appl(?:y|ies|icable)|valid|in\ force|holds?\ good)
        \ (?:only\ (?!from)|(?:up\ ?to|till|until|for\ a\ period)\b
            |(?:to|on|in|for)\ .{1,60}\bonly\b)
      | \b(?:temporary|provisional|(?:trial|experimental)\ basis)\b""",
    re.I | re.X,
)
_LONGEST = 600  # characters of a paragraph that are looked at


@dataclass(frozen=True, slots=True)
class Heading:
    number: int | None
    dated: date | None
    zone: str | None
    manual: str
    edition_year: int | None
    effective: date | None
    doubt: str  # that falls on every item
    item_dates: dict[str, date]  # of effect, by the item's number


def has_title(text: str) -> bool:
    return any(_title_in(line) for line in (" ".join(text.split()), *text.splitlines()))


def titled(paragraph: str) -> int | None:
    """The number of the slip whose title the paragraph is."""
    title = _title_in(paragraph[:_LONGEST])
    is_title = title and re.fullmatch(r"(?i)\W*(?:Sub\w{0,4}\W{1,4})?", paragraph[: title.start()])
    return int(title["number"]) if title and is_title else None


def _title_in(text: str) -> re.Match[str] | None:
    titles = (
        title
        for title in _TITLE.finditer(text)
        if not _ANOTHER.search(text[max(title.start() - 60, 0) : title.start()])
    )
    return next(titles, None)


def read_heading(before: list[str], after: list[str]) -> Heading:
    """From the paragraphs before the first item, and those between and after the items."""
    own = _own([text[:_LONGEST] for text in before])
    later = _own([text[:_LONGEST] for text in after])
    # A title may be set on two lines: "AMENDMENT SLIP" and "No. 12".
    pairs = [f"{text} {following}" for text, following in zip(own, [*own[1:], ""], strict=False)]
    titles = [
        (title, pair)
        for text, pair in zip(own, pairs, strict=True)
        if (title := _title_in(pair)) and title.start() < len(text)
    ]
    number = int(titles[0][0]["number"]) if titles else None
    titles = [(title, pair) for title, pair in titles if int(title["number"]) == number]
    named = [pair[max(title.start() - 60, 0) : title.end() + 130] for title, pair in titles]
    after_titles = [pair[title.end() :] for title, pair in titles]
    dated = _date(after_titles, own, later)
    spoken = [text for text in (*own, *later) if _IN_FORCE.search(text) and not formulae.OF_SOME_ITEMS.match(text)]
    # An earlier day may be that of some rule or letter which the slip only mentions.
    days = [(day, text) for text in spoken if (day := date_of_effect(text))]
    effective = next((day for day, text in days if not dated or day >= dated or _ANNOUNCES.search(text)), None)
    of_the_slip = [text for text in (*own, *later) if formulae.OF_THE_SLIP.match(text)]
    timed = (text for text in of_the_slip if _IN_FORCE.search(text) or _DELAYED.search(text))
    untold = [text for text in timed if _DELAYED.search(text) or not _AT_ONCE.search(text)]
    doubt = "" if effective or not untold else f"the slip's date of effect is not a day that can be told: “{untold[0]}”"
    if limited := next(filter(_LIMITED.search, of_the_slip), None):
        doubt = f"the slip limits where or for how long it holds: “{limited[:160]}”"
    if any(map(_DRAFT.match, own)):
        doubt = "the slip is marked as a draft"
    return Heading(
        number,
        dated,
        _zone(named, own, later),
        _manual(after_titles, own),
        _edition_year(named),
        effective,
        doubt,
        _item_dates([*own, *later]),
    )


def _item_dates(paragraphs: list[str]) -> dict[str, date]:
    dates: dict[str, date] = {}
    for text in paragraphs:
        if (said := formulae.OF_SOME_ITEMS.match(text)) and (day := date_of_effect(text)):
            for first, last in re.findall(r"(\d+)(?: ?to ?(\d+))?", said["items"]):
                dates |= {str(number): day for number in range(int(first), int(last or first) + 1)}
    return dates


def _own(paragraphs: list[str]) -> list[str]:
    """Without the references to other letters."""
    own = []
    in_references = False
    for text in paragraphs:
        goes_on = re.match(r"\(?(?:\d{1,2}|[ivx]{1,4}|[a-z])[.)]|[a-z]", text) or formulae.CITES_A_LETTER.search(
            text[:80]
        )
        is_sentence = re.search(r"(?i)\b(?:following|shall|will|hereby|are|is)\b", text)
        in_references = bool(formulae.REFERENCE.match(text) or (in_references and goes_on and not is_sentence))
        if not in_references:
            own.append(re.split(r"\(?\bRef(?:erence)? ?[.:]", text)[0])
    return own


def _date(after_titles: list[str], own: list[str], later: list[str]) -> date | None:
    for text in after_titles:
        dated = _OWN_DATE.search(text[:130]) or re.match(rf"\W{{0,3}}(?:of\ )?(?P<date>{DATE})", text, re.I | re.X)
        between = text[: dated.start()] if dated else ""
        if dated and not formulae.CITES_A_LETTER.search(between) and not _TITLE.search(between):
            return read_date(dated["date"])
    # A covering letter ends with its own signature; the slip's date is after that, or under the slip's own signature.
    signed = max(
        (
            at
            for at, text in enumerate(own)
            if formulae.SIGNATORY.fullmatch(text) and at > 2 and any(map(_title_in, own[:at]))
        ),
        default=-1,
    )
    for paragraphs in (own[signed + 1 :], later, own) if signed >= 0 else (own, later):
        for text in paragraphs:
            dated = _OWN_DATE.search(text) or _LONE_DATE.fullmatch(text)
            lead = re.sub(r"(?i)^\W*letter no", "", text[: dated.start()]) if dated else ""
            if (
                dated
                and not formulae.CITES_A_LETTER.search(lead)
                and not re.search(r"(?i)\b(?:slip|the|of AS)\b", lead)
            ):
                return read_date(dated["date"])
    return None


def _zone(named: list[str], own: list[str], later: list[str]) -> str | None:
    for text in named:
        book = GSR.search(text) or MANUAL.search(text)
        if not book:
            continue
        after, before = _CODE_AFTER.match(text, book.end()), _CODE_BEFORE.search(text[: book.start()])
        for found in (after, before):
            if found and (code := zone_code(found["code"])):
                return code
        if zone := zone_named_in(text[max(book.start() - 40, 0) : book.end() + 60]):
            return zone
        if (found := after or before) and found["code"] not in ("THE", "NEW", "INDIAN"):
            return found["code"].strip(".")
    if zone := next(filter(None, map(zone_named_in, own)), None):
        return zone
    offices = (part for text in later if formulae.SIGNATORY.fullmatch(text) for part in re.split(r"[/,]", text)[1:])
    return next(filter(None, map(zone_code, offices)), None)


def _manual(after_titles: list[str], own: list[str]) -> str:
    """The book that the title goes on to name, or that a line of its own names, where that is not the G&SR."""
    for text in after_titles:
        ours, other = GSR.search(text[:130]), MANUAL.search(text[:130])
        if (
            other
            and not (ours and ours.start() < other.start())
            and re.search(r"(?i)\b(?:to|of|for)\b", text[: other.end()])
        ):
            return re.sub(r"(?i)^(?:to |of |the ){1,2}", "", other[0])
    lines = [found[0] for text in own if (found := MANUAL.search(text)) and len(text) < len(found[0]) + 12]
    return lines[0] if lines and not any(map(GSR.search, own)) else ""


def _edition_year(named: list[str]) -> int | None:
    for text in named:
        book = GSR.search(text)
        year = book and re.match(
            r"(?i)(?: rule)?(?: book)?[ ,(–-]{0,3}(?:edition[ ,–-]{1,3})?((?:19|20)\d\d)(?![./-]\d)", text[book.end() :]
        )
        # 1976 is the year of the General Rules themselves, whatever the edition.
        if year and year[1] != "1976":
            return int(year[1])
    return None
