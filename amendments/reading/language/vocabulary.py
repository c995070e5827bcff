"""Turns the wording of an instruction into the few words that the grammar knows. A new synonym is one more line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from amendments.reading.language.dates import DATE, IN_FORCE
from amendments.reading.language.places import Place, read_places
from rulebook.cited import Step

SLIP = r"""(?: (?:advance\ )?(?:amendment|correction)\ (?:slip|memo) | slip | (?-i:A\.?\ ?S|A?\.?C\.?\ ?S) )\b
    [\ .:–-]{0,3} (?:No\b[\ .:–-]{0,3})?"""  # before its number
VERBS = ("add", "change", "delete", "renumber")

_RULE = r"""(?: (?:(?:sub[\ –-]{0,3}|subsidiary\ |general\ ))?rules? | [GS]\.?\ ?R(?:['’]?s)?\.?
    | texts? | provisions? | instructions? | contents? | matter | wording )"""
_PIECE = r"(?:(?:sub[\ –-]{0,3})?(?:clause|para(?:graph)?|item|section)s?|entry|entries|definitions?)"
_WORDS = r"(?:word|figure|letter|bracket|number|numeral|expression|phrase|term|abbreviation|designation|symbol)s?"
# In "SR 2.05 A is deleted", the letter is part of the number.
_ARTICLE = r"an?(?=\ (?!(?:is|are|shall|should|may|will|stands?|and|to|as|of|in|at|on|[a-z]+ed)\b)[a-z“\"‘])"
_UNNUMBERED = r"(?![a-z])(?![\ .:–-]{0,3}(?:Nos?\b|\d|\(\ ?\w{1,4}\ ?\)))"
_ALL_OF = r"(?:(?<=in\ )|(?<=in\ the\ )|(?<=all\ )|(?<=all\ the\ )|(?<=throughout\ the\ ))"
_PAGES = r"\d{1,4}(?:-?[A-Z]\b)?(?:\ ?(?:&|and|,|to|[-/])\ ?\d{1,4}(?![.\d]\d)(?:-?[A-Z]\b)?){0,6}"
_BOOK = r"""(?:(?-i:[A-Z]{2,4}|ECoR|SCoR)\ )? (?:G\.?\ ?&\ ?S\.?\ ?R\.?|GRS|General\ (?:and|&)\ Subsidiary\ Rules)
    (?:\ (?:rule\ )?book)? (?!\ ?\d{1,2}\.\d) (?:[\ ,–(-]{1,3}\d{4})? (?:\ edition)? (?:\ of\ (?-i:[A-Z]{2,4}))?"""
_ITEMS = r"""(?:items?|S[lr]?\.?\ ?Nos?) [\ .:]{0,3} (?:Nos?\b[\ .:]{0,3})?
    \(?\d{1,3}\)? (?:\ ?(?:,|&|and)\ ?\(?\d{1,3}\)?){0,20}"""
_DELETED = r"""(?: delet(?:ed?|ion\ of|ing|ion) | omit(?:ted|ting)? | removed? | cancel(?:led|ed)? | withdrawn?
    | drop(?:ped)? | rescind(?:ed)? | repeal(?:ed)? | expunged? | revoked? | (?:struck|strike|scored?)\ (?:off|out)
    | ceases?\ to\ (?:be\ in\ force|apply|have\ effect) )"""
_ISSUED = (
    r"(?:issued|circulated)(?:\ (?:vide|under|with)\ (?:this\ office\ )?letter\ (?:of\ even\ n\w+\.?|No\S*\ ?\S+))?"
)
# "in terms of the Board's letter of 02.03.2031", where it ends the instruction and neither limits nor adds to it
_GROUNDS = r"""(?: in\ view\ of | consequent\ (?:up)?on
      | (?:as\ per|in\ terms\ of|vide|in\ (?:accordance|compliance)\ with)(?=[^\n:]{0,60}(?:letter|notification)) )
    (?: (?!\b(?:only|except|but|until|till|when|if|for|from|effect|w\.?e\.?f|is|are|shall|may|be|[GS]\.?\ ?Rs?|rules?
              |paras?|clauses?|notes?|provisos?|as\ (?:under|follows|below))\b) [^\n:;“"] ){5,160}+
    (?=:|\n|$|as\ )"""
_WITH = r"(?:(?:(?:along|together)\ )?with|including)\ (?:all\ )?(?:its\ |their\ |the\ )?"

# In order of precedence. The empty word is dropped: it carries no meaning.
_BEFORE_PLACES = (
    ("date", rf"(?:this\ (?:(?:item|amendment|change)\ )?)?(?:(?:shall|will)\ )?(?:comes?\ |be\ )?{IN_FORCE}{DATE}"),
    ("", r"(?:and\ (?=page)|printed\ )?(?:(?:at|in|on|of)\ )?"
         rf"(?:page|pg|p)s?\b[\ .:–-]{{0,3}}(?:Nos?[\ .:–-]{{0,3}})?{_PAGES}"),
    ("", rf"(?:and\ ?{_PAGES}\ )?(?:of|in)\ (?:both\ )?(?:the\ )?(?:\d{{4}}\ )?editions?"),
    ("everywhere", rf"(?:throughout\ (?:the\ )?|in\ (?:the\ )?(?:entire|whole)\ )(?:{_BOOK}|(?:rule\ )?book)"),
    ("", rf"(?:of|in|to|from)\ (?:the\ )?{_BOOK}|in\ (?:the|this)\ (?:rule\ )?book"),
    ("", rf"(?:as\ )?(?:(?:amended|inserted|introduced|issued|added)\ )(?:earlier\ )?(?:vide|by)\ {SLIP}\d{{1,4}}"),
    ("slip", rf"(?:{_ITEMS}\ of\ (?:the\ )?)?{SLIP}\d{{1,4}}(?:\ {_ISSUED})?"
             rf"(?:[\ ,]{{1,2}}(?:dated|dt)[\ .:-]{{0,3}}{DATE})?"
             rf"(?:[\ ,]{{1,2}}{_ITEMS})?"),
    ("", r"Chapter\W{1,3}\w{1,5}\ ?[–—:(-]\ ?[A-Za-z\ ,&]{5,70}?\ ?[–—:)-]{1,2}(?=\ ?[GS]\.?\ ?R)"),
    ("", _GROUNDS),
    ("", rf"for\ the\ existing\ (?:rule|[GS]\.?R\.?)(?=\ ?[:.–—-]{{0,2}}(?:\n|$)|,?\ (?:substitute|read)\b)"
         rf"|this\ (?:rule|[GS]\.?R){_UNNUMBERED}"),
    ("follows", r"and\ reads\ as\ (?:under|follows)"),
    ("", r"and\ (?:the|its)\ number\ (?:is\ |shall\ be\ )?(?:left|kept)\ (?:vacant|blank)"),
    ("", r"(?:of|to)\ the\ (?:said|principal)\ rules"),
    ("GR", r"(?:said|principal)\ rules|Indian\ Railways?\ \(Open\ Lines?\)\ General\ Rules(?:,?\ ?1976)?"),
    ("GR", rf"{_ALL_OF}(?:General\ Rules|GRs){_UNNUMBERED}"),
    ("SR", rf"{_ALL_OF}(?:Subsidiary\ Rules|SRs){_UNNUMBERED}"),
    ("whole", r"all\ (?:the\ )?(?:rules|paras|SRs)\ (?:under|of)"
              r"(?=\ (?:the\ )?(?:existing\ )?(?:S\.?\ ?R|Subsidiary|Appendix|Annexure|\d+\.\d+[./-]\d))"),
    ("whole", r"all\ (?:the\ )?sub[\ -]?rules\ (?:under|of)"),
    ("subsidiaries", rf"{_WITH}(?:SRs|Subsidiary\ Rules){_UNNUMBERED}(?:\ (?:thereunder|under\ it))?"),
    ("piece", r"(?:S\.?\ ?R(?:['’]?s)?\.?|(?:Subsidiary\ |sub[\ -]?)rules?)(?=\ (?:of|in|under|below|to)\ )"),
    ("whole", r"entire(?:ly)?|whole(?:\ of)?|in\ (?:toto|full|its\ entirety)|complete(?:ly)?|fully"),
    ("whole", rf"{_WITH}sub[\ -]{{0,2}}(?:rules|paras|clauses)(?:\ \(\w{{1,4}}\)\ to\ \(\w{{1,4}}\))?"),
    ("whole", rf"(?:{_WITH}|and\ its\ |and\ the\ (?=\w+\ (?:there|(?:below|under)\ it)))(?:Notes?|provisos?)"
              r"(?:\ (?:(?:below|under)\ it|there(?:under|to)))?(?!\ ?[\d(]|\ (?:below|under|of|to)\b)"),
    ("line", r"(?:in\ )?(?:the\ )?(?:first|second|third|fourth|fifth|last|\d\d?(?:st|nd|rd|th))\ line"),
    ("line", r"in\ the\ opening\ (?:portion|words)"),
    ("line", r"(?:in|under)\ (?:the\ )?column\ (?:[“\"‘][^”\"’]{1,40}.|\(?\d\)?)"),
    ("line", r"(?:in\ )?lines?\ (?:No\.?\ ?)?\d\d?"),
    ("about", r"(?:regarding|relating\ to|pertaining\ to|dealing\ with)(?:\ (?!only|except)[\w‘’'/-]{1,20}){1,10}?"
              r"(?=,?\ (?:is|are|shall|may|stands?)\ )"),
    ("", r"as\ so\ (?:re-?)?(?:numbered|lettered)"),
    ("", r"(?:as|since|being)\ (?:(?:it|they|is|are|being|now|has\ become)\ ){0,3}"
         r"(?:no\ longer\ (?:required|needed|relevant|in\ use)|redundant|obsolete|superfluous|not\ required)"),
    ("row", r"(?:following|new)\ (?:new\ )?rows?"),
    ("sentence", r"(?:following|new)\ (?:new\ )?(?:sentences?|lines?)"),
    ("paragraph", rf"(?:following|new)\ (?:new\ )?para(?:graph)?s?{_UNNUMBERED}"),
    ("paragraph", r"following\ Explanation"),
    ("last", r"(?:after|below)\ the\ existing\ (?:para(?:graph)?|text)(?=\W{0,3}(?:\n|$))"),
    ("words", rf"following\ {_WORDS}"),
    ("", r"(?:with|by|as)\ the\ (?=following\ (?:new\ )?(?:note|proviso|table))"),
    ("follows", r"(?:(?:with|by|as)\ (?:the\ )?)?(?:following|under[\ -]?mentioned)"
                rf"(?:\ (?:new\ )?(?:{_RULE}|{_PIECE}){_UNNUMBERED})?"),
    ("follows", r"as\ (?:under|follows?|below)(?!\ (?:[GS]\.?R|rule))|namely|viz|thus|(?:as\ )?here(?:under|below)"),
    ("follows", r"(?:as\ |and\ (?:is\ )?)?(?:given|shown|stated|indicated|detailed|mentioned|reproduced)"
                r"\ (?:as\ )?(?:under|below|hereunder)(?=\W{0,4}(?:\n|$)|\ ?:)"),
    ("same", r"(?:with\ no|without(?:\ any)?|no)\ change(?:\ (?:in|of)\ (?:the\ |its\ )?(?:contents?|text|wording))?"),
)  # fmt: skip
_AFTER_PLACES = (
    ("delete elsewhere", rf"{_DELETED},?\ (?:and|&|as|being|since)\ (?:(?:it|they|is|are|now|already)\ ){{0,3}}"
                         r"(?:included|incorporated|merged|covered|combined|clubbed|provided)\ (?:in|with|under)"
                         r"(?:\ the)?(?:\ (?:amended|revised|new))?"),
    ("delete", _DELETED),
    ("add", r"(?:amended|modified)\ by\ (?:adding|inserting|the\ addition\ of)"),
    ("", r"which\ (?:now\ )?reads(?:\ as)?"),
    ("", r"no\ longer\ (?:in\ force|required|needed)\ and"),
    ("", r"(?:the\ )?(?:revised|amended|modified)(?=\ [GS]\.?\ ?R.{4,24}\ below)"),
    ("restore", r"restored?|reinstated?|revived?"),
    ("swap", r"interchanged?|swap(?:ped)?|transposed?"),
    ("as", r"and\ (?:number\ it|(?:be\ |is\ )?numbered)\ as"),
    ("change", r"re[\ -]?(?:designated?|named?)(?=\ as\ [“\"‘])"),
    ("renumber", r"re[\ -]?(?:number(?:ed|ing)?|letter(?:ed)?|designated?|named?)"),
    ("renumber", r"shift(?:ed)?|moved?|numbered|becomes?"),
    ("change", r"(?:subs?t?it[ui]t?|replac|revis)(?:ed?|ing|ion\ of|ement\ of)|amm?end(?:ed|ing|ment\ (?:to|in|of))?"),
    ("change", r"modif(?:y|ied|ication\ (?:to|in|of))|correct(?:ed|ion\ (?:to|in))?|changed?|alter(?:ed)?"),
    ("change", r"re[\ -]?(?:word(?:ed)?|cast|writ(?:e|ten)|draft(?:ed)?|fram(?:e|ed))|superseded"),
    ("change", r"reads?(?!\ (?:with|along|together|in\ conjunction))"),
    ("", r"(?<!is\ )(?<!are\ )(?:so\ as\ )?to\ (?:be\ )?read|to\ be"),
    ("add", r"add(?:ed|ing|ition(?:\ of)?)?|insert(?:ed|ing|ion(?:\ of)?)?"),
    ("add", r"incorporated?|included?|introduced?|append(?:ed)?"),
    ("everywhere", r"where?\ ?ever(?:\ (?:they|these))?(?:\ (?:is\ |are\ )?(?:exists?|used|mentioned|found|printed))?"),
    ("everywhere", r"everywhere|(?:at|in)\ (?:all|both)\ (?:the\ )?places(?:\ where\ (?:it|they))?"),
    ("everywhere in", r"throughout"),
    ("", r"in\ (?:its|their)\ place|in\ (?:place|lieu)\ (?:thereof|of\ (?:it|the\ same))|instead(?!\ of)"),
    ("", r"therefor|thereof|and\ (?:is\ |are\ )?(?:issued|notified|circulated)"),
    ("", r"with\ immediate\ effect|(?:given|issued)\ for\ implementation|hereinafter|treated\ as"),
    ("", r"(?:speed|distance|period|limit|time)(?:\ limit)?(?:\ of)?(?=\ [“\"‘\d])"),
    ("for", r"for|in\ (?:the\ )?(?:place|lieu|super[sc]ession)\ of|instead\ of"),
    ("last in", r"(?:at|to)\ the\ end\ of"),
    ("last", r"at\ the\ end"),
    ("first in", r"at\ the\ (?:beginning|start)\ of"),
    ("first", r"at\ the\ (?:beginning|start)"),
    ("after", r"(?:immediately\ |just\ )?(?:after|below|next\ to)"),
    ("before", r"(?:immediately\ |just\ )?(?:before|above)"),
    ("in", r"(?:(?:mentioned|given|printed|used)\ )?(?:in|within)|of|from|against"),
    ("as", r"as|by|with|into"),
    ("to", r"to"),
    ("under", r"under"),
    ("between", r"between"),
    ("and", r"and|&|then|thereafter|also"),
    ("new", r"new(?:ly)?|additional|fresh"),
    ("piece", rf"{_WORDS}(?:\ ?(?:,|and|&|/)\ ?{_WORDS}){{0,4}}|sentence|{_PIECE}"),
    ("", rf"{_RULE}|the|{_ARTICLE}|it|same|all|both|so|existing|present|current|old|original|said|extant"),
    ("", r"is|are|shall|should|will|may|be|been|being|has|have|stands?|appear(?:s|ing)?|occur(?:s|ring)?"),
    ("", r"hereby|now|please|kindly|respectively|accordingly|further|henceforth|consequently"),
)  # fmt: skip

_QUOTE = re.compile(
    r"""[“„]([^“”\n]{1,3000})[”"‟] | "([^"”\n]{1,3000})["”] | ''([^\n]{1,300}?)'' | ‘‘([^\n]{1,300}?)’’
      | [‘'„]([^\n]{1,300}?)[’'‟](?!\w)
      | (\d{1,5}(?:\.\d{1,3})?\ ?(?:kmph|km/h|met(?:re|er)s|minutes|seconds|hours|days|months|years))\b""",
    re.X | re.I,
)  # A quantity needs no quotation marks: "for 15 KMPH read 30 KMPH".
_REMARK = re.compile(r"[(\[](?:[^()\[\]\n]|\([^()\n]{1,12}\)){3,300}[)\]]")
LIMITING = re.compile(
    r"\b(?:except\w*|only|exclud\w+|other\ than|not|until|till|unless|w\.?e\.?f|effect\w*|force|part\w*|portion"
    r"|first|second|third|last|sentence|line\ \d|retain\w*|remain\w*|renumber\w*|but)\b",
    re.I | re.X,
)
_QUALIFIES = re.compile(  # (for the hill section)   (subject to sanction)   (Hindi)
    r"""^\W{1,3}(?:for|from|up\ ?to|subject|if|when|where|after|once|during|pending|in\ (?:case|respect))\b
      | \b(?:temporar|provisional|experimental|trial\ basis|valid\b|applicable|Hindi|Division\b)""",
    re.I | re.X,
)
_SAYS_ACTION = re.compile(
    r"\W+(?:new(?:ly)?|added|revised|amended|modified|deleted)(?: (?:added|rule|SR|para))?\W+", re.I
)
# A marker that starts a line numbers the next instruction or the new text, and names no clause.
_NEXT_IN_LIST = re.compile(r"\s*\(?\w{1,4}\) (?!of |and |& |to |is |are |shall |may )[A-Za-z“\"]")
_PUNCTUATION = re.compile(r"[\s:()\[\]…*_/–—―-]")
_IS = re.compile(r" (?:is|are|shall|may|stands?|be|re-?numbered|deleted|amended|(?P<again>as))\b", re.I)
_JOINT = re.compile(r"(?:,? and| &|,) (?P<named>(?=[A-Za-z]))?", re.I)
_MOST_TOKENS = 150


def _compiled(lines: tuple[tuple[str, str], ...]) -> list[tuple[str, re.Pattern[str]]]:
    return [(word, re.compile(rf"(?:{pattern})(?!(?<=[a-z])[a-z])", re.I | re.X)) for word, pattern in lines]


_EARLY, _LATE = _compiled(_BEFORE_PLACES), _compiled(_AFTER_PLACES)


@dataclass(frozen=True, slots=True)
class Token:
    word: str  # of the lists above, or "place", "quote", "stop" or "comma"
    start: int
    end: int
    text: str = ""  # of a quote, without its marks
    places: tuple[Place, ...] = ()


def tokens(text: str) -> Iterator[Token]:
    """The tokens that the text opens with, up to the first word that is not known."""
    at = 0
    has_verb, before = False, ""
    for count in range(_MOST_TOKENS):
        while _PUNCTUATION.match(text, at) and not (text[at] in "([" and _token(text, at, count > 0)):
            if text[at] == "\n" and _NEXT_IN_LIST.match(text, at):
                return
            at += 1
        token = _token(text, at, count > 0)
        if not token:
            return
        verb = _IS.match(text, token.end) if token.places and has_verb else None
        if verb and (before == "as" if verb["again"] else before not in ("and", "stop", "comma")):
            token = _before_next_subject(text, token)
        yield token
        has_verb |= token.word in VERBS
        before = token.word if token.word not in ("", "piece") else before
        at = token.end


def _before_next_subject(text: str, token: Token) -> Token:
    """In "is renumbered as SR 1.02 and SR 1.03 is deleted", the list after "as" ends before "and"."""
    joints = list(_JOINT.finditer(text, token.start, token.end))
    joint = next((one for one in reversed(joints) if one["named"] is not None), joints[-1] if joints else None)
    named = read_places(text[: joint.start()], token.start) if joint else None
    return Token("place", token.start, named[1], places=tuple(named[0])) if named else token


def _token(text: str, at: int, within: bool) -> Token | None:
    if text.startswith((".", ";"), at):
        return Token("stop", at, at + 1)
    if text.startswith(",", at):
        return Token("comma", at, at + 1)
    if text.startswith(("(((", "[[["), at):  # spares a run of brackets the whole vocabulary
        return None
    if quote := _QUOTE.match(text, at):
        return Token("quote", at, quote.end(), next(group for group in quote.groups() if group).strip())
    if token := _known(_EARLY, text, at):
        return token
    if named := read_places(text, at):
        return Token("place", at, named[1], places=tuple(named[0]))
    remark = _REMARK.match(text, at)
    if remark and within and text[at - 1] != "\n" and is_remark(remark[0]) and not _SAYS_ACTION.fullmatch(remark[0]):
        return Token("", at, remark.end())
    return _known(_LATE, text, at)


def _known(vocabulary: list[tuple[str, re.Pattern[str]]], text: str, at: int) -> Token | None:
    for word, pattern in vocabulary:
        if found := pattern.match(text, at):
            match word:
                case "GR" | "SR":
                    return Token("place", at, found.end(), places=((Step(word),),))
            return Token(word, at, found.end(), found[0])
    return None


def is_remark(text: str) -> bool:
    """Whether the text is all in brackets, and says nothing that could limit an instruction."""
    return bool(_REMARK.fullmatch(text.strip(" .\n").replace("\n", " "))) and not (
        LIMITING.search(text) or _QUALIFIES.search(text)
    )
