"""The set phrases of an office letter, none of which is rule text. A new phrase is one more line."""

from __future__ import annotations

import re

from amendments.reading.language.dates import DATE

_OFFICE = r"""(?:
      (?:(?:Principal|Pr\.|Deputy|Dy\.?|Senior|Sr\.|Asst\.?|Assistant|Additional|Executive)\ ?)?
      (?: Chief\ (?:Operat\w{3,4}|Safety|Transport\w{0,5}|Traffic|Passenger|Freight)\ (?:\w{4,14}\ )?
          (?:Manager|Officer|Superintendent)
        | (?:Transportation|Traffic|Operations)\ Manager | General\ Manager | Director )
    | Authori[sz]ed\ Officer
    | (?-i:(?:Dy\.?\ ?)?(?:P\.?\ ?)?C\.?O\.?M\.?|P?CSO|C[PF]?TP?M|[AS]TM|[AS]OM|GM)
    )"""
SIGNATORY = re.compile(  # for Principal Chief Operations Manager   PCOM/NCR   ATM/Rules/Hqrs
    rf"""[^A-Za-z0-9•]{{0,60}} (?:for\ )? {_OFFICE} (?:\ ?[/,(-]\ ?[\w.&\ ]{{1,30}}\)?){{0,3}} [\ .)]{{0,3}}""",
    re.I | re.X,
)
NAME = re.compile(  # (A. B. Example)   Sd/-   ***
    r"""\((?:[^\x00-\x7f][^()/]{0,60}/)? (?:(?:[A-Z][\w.]{0,20}\ ?){1,5}|name[^()]{0,20}|signed) \)
      | (?:[A-Z]\.\ ?){1,4}[A-Z]\w{2,20} | [A-Z][A-Za-z]{2,20}(?:\ [A-Z][A-Za-z]{1,20}){1,2}
      | -?[Ss][Dd]\ ?/?-{0,2}\.? | [^A-Za-z0-9\ufffc]{0,80}[\u0900-\u097f][^A-Za-z0-9]{0,80}
    """,
    re.X,
)
INITIALLED = re.compile(r"\((?:[A-Z][. ] ?){1,4}[A-Z][A-Za-z]{2,20}(?: [A-Z][A-Za-z]{2,20})?\)|-?[Ss][Dd] ?/-{0,2}")
ORNAMENT = re.compile(r"(?:[*•●=~xX#_-] ?){3,40}|-{0,9}o[0O]o-{0,9}")
_SLIP_WORD = r"(?:amendments?|corrections?|modifications?|changes|slips?|memo)"

_DISTRIBUTION = r"""Cop(?:y|ies)\ ?(?:is\ |are\ )?(?:forwarded|to\ ?(?:[:–—-]|$)|for\ (?:kind\ )?information|:)
      | Copy\ to\ (?:all|the\ General|(?-i:[A-Z]{2}))
      | (?:C\ ?/-|C\.?C\.?\ ?(?:to\ ?)?:|Distribution\ ?(?:list)?\ ?(?:[:–—-]|$)|Forwarded\ (?:to|for)\ )"""
DISTRIBUTION = re.compile(_DISTRIBUTION, re.I | re.X)
CLOSING = re.compile(
    rf"""(?:\d{{1,2}}[.)]\ )? [(\[]? (?:
        {_DISTRIBUTION}
      | (?:Encl(?:osures?|s)?|D\.?A\.?)\ ?[.:/-]
      | (?:Please|Kindly)\ (?:note\ and|acknowledge|notify|arrange\ to\ (?:notify|advise|correct))
      | This\ (?:issues|is\ issued|has\ (?:been\ issued\ with\ )?the\ approval)
      | This\ is\ for\ (?:your\ )?(?:kind\ )?information
      | (?:The\ )?(?:above|aforesaid)\ (?:\w+\ ){{0,2}}{_SLIP_WORD}\b
      | (?:All\ )?(?:the\ )?(?:concerned\ staff|staff\ concerned|concerned)\ (?:may|should|are\ requested\ to)
        \ (?:please\ )?(?:note|correct|be\ (?:advised|informed|notified)\ accordingly)
      | (?:Necessary\ )?(?:printed\ )?(?:page\ replacements|replacement\ pages|revised\ pages)\b
      | (?:A\ )?Copy\ of\ (?:the|this)\ (?:\w+\ )?slip
      | Necessary\ {_SLIP_WORD}\ (?:may|should|shall)\ be\ (?:made|carried).{{0,60}}(?:G\ ?&\ ?SR|books?|cop(?:y|ies))\b
      | .{{0,120}}\b(?:this|the\ above)\ (?:amendment|correction)\ slip\b
      | Necessary\ (?:{_SLIP_WORD}|action)\ (?:may|should|shall)\ (?:please\ )?be\ .{{0,120}}\baccordingly
      | This\ (?:is\ in\ )?super[sc]e(?:des|ssion)\ .{{0,40}}\b(?:letter|circular)
      | (?:All\ )?(?:the\ )?(?:Divisions|DRMs|concerned)\ (?:are|is)\ (?:hereby\ )?(?:advised|requested)\ to
      | (?:Note|N\.?B\.?)[\ :–-]{{1,4}} (?:The\ )?(?:replacement|revised)\ pages?\b
      | Receipt\ of\ (?:this|the)\ (?:letter|\w+\ slip)
      | Necessary\ entr(?:y|ies)\ (?:may|should)\ be\ made\ .{{0,40}}(?:amendment|correction)\ slips?\b
      | End\ of\ (?:the\ )?(?:\w+\ )?slip\b
      | Hindi\ version | Yours\ (?:faithfully|sincerely) | By\ order\b.{{0,40}}$ | Digitally\ signed
      | (?:(?:File|F\.)\ ?)?No\ ?[.:][\ -]{{0,3}}[\w.&()-]{{1,30}}(?:\ ?/\ ?[\w.&()\ -]{{1,30}}+){{2,9}}+[\ ,\]]{{0,3}}
        (?:$|:|Date)
      | Dated?[\ :.–-]{{1,4}}{DATE}\.?$
    )""",
    re.I | re.X,
)
COUNT = re.compile(r"(?:The )?above (?P<count>\d{1,4}) (?:amendment|correction|item)", re.I)
_NUMBERED = r"(?:\d{1,2}[.)]\ |Note[\ :–-]{1,4})?"
OF_THE_SLIP = re.compile(  # These amendments come into force from ...
    rf"{_NUMBERED}(?:(?:These|The\ above|The|All)\ (?:\w+\ )?{_SLIP_WORD}(?!\ (?:at|in)\ item)|This\ (?:\w+\ )?slip)\b",
    re.I | re.X,
)
OF_SOME_ITEMS = re.compile(  # Items 2 and 3 shall take effect from ...
    rf"""{_NUMBERED} (?:(?:The\ )?{_SLIP_WORD}\ (?:at|in)\ )? Items?\ (?:Nos?\.?\ ?)?
        (?P<items>\d{{1,3}}(?:\ ?(?:,|&|and|to)\ ?\d{{1,3}}){{0,20}})
        (?:\ above)? \ (?:shall|will|is|are|comes?|takes?)\b""",
    re.I | re.X,
)
OF_THE_ITEM = re.compile(  # This item takes effect on ...   (w.e.f. ...)
    rf"""[(\[]? {_NUMBERED} (?: (?:This(?:\ (?:item|amendment|change|correction))?|It)\ (?:shall|will|is|comes|takes)\b
                            | With\ effect | w\.?e\.?f | Effective | Date\ of\ effect )""",
    re.I | re.X,
)
SHORT_TITLE = re.compile(r"(?:Short title.{0,30})?(?:\(1\) )?These rules may be called", re.I)
REFERENCE = re.compile(r"[^A-Za-z]{0,20}(?:Ref(?:erence)?s?|Authority|Auth)\b ?[.:–—-]", re.I)
CITES_A_LETTER = re.compile(r"\b(?:letter|notification|gazette|note no|L\. ?No|circular|vide|order no)\b", re.I)
CONTINUED = re.compile(  # Contd...2.   (contd. from page 1)   P.T.O.
    r"[(.…\ ]{0,5}(?:cont(?:d|inued|\.)|P\.?T\.?O)[.…\ -]{0,12}(?:(?:from|on|to)\ ?)?(?:pre\w*\.?\ |next\ )?(?:page|p)?"
    r"[.…\ /-]{0,12}(?P<page>\d{1,3})?[./)\ -]{0,4}",
    re.I | re.X,
)
PAGE_NUMBER = re.compile(r"[-–:]{1,2} ?\d{1,3} ?[-–:]{1,2}|Page \d{1,3}(?: of \d{1,3})?", re.I)  # as typed: -2-
ACTION_TAG = (  # (New Para)   [Revised]
    r"[(\[](?:new(?:ly)?|existing|added|inserted|amended|revised|modified|substituted)"
    r"(?:\s(?:added|inserted|addition|rule|SR|para|provision|clause)){0,2}[)\]]"
)
# What a drafter puts after a rule's number: its page, or what is done to it
LABEL_REMARK = re.compile(
    rf"(?:\s?(?:\((?:at )?(?:page|pg|p)\b[^()]{{1,15}}\)|{ACTION_TAG})[ :–-]{{0,3}}){{1,2}}", re.I
)
CHAPTER_OR_PAGE = re.compile(r"Chapter[ –-]{1,3}(?:[IVX]{1,5}|\d\d?)\W{0,2}|\(?Page(?: No)?[ .:-]{1,3}\d{1,4}\)?", re.I)
# A word that orders a change, in any sentence
AMENDING = re.compile(
    r"""\b(?:amend(?:ed|ments?|ing)?|modif(?:y|ied|ying|ications?)|substitut\w+|delet\w+|omit(?:ted)?|insert(?:ed|ion)?
        |add(?:ed|ition)?|replaced?|revis\w+|re-?number\w*|read\ as|incorporated|corrected|reworded|recast)\b""",
    re.I | re.X,
)
# (Ref: the Board's letter ...)   (Shifted and merged with 2.05.7)
DRAFTERS_REMARK = re.compile(
    r"""[(\[]\ ?(?: (?:Ref(?:erence)?|Authority|Auth|Reason|Remarks?)\b\ ?[.:–-]
        | (?:Changes|Amendments|Additions|\w+\ portions?)\ (?:is|are)\ (?:shown|in\ bold|underlined|highlighted)
        | Shifted | Moved | Merged | Combined\ with | Renumbered | Newly\ (?:added|inserted)
        | (?:(?:Railway|Rly\.?)\ )?(?:Board|Bd)\S{0,3}\ (?:letter|L\.\ ?No)
        | Item\ no\.?\ ?\d+\ of\ AS ) .* [)\]]\.?""",
    re.I | re.X | re.S,
)
REST_UNCHANGED = re.compile(  # (Rest of the rule remains unchanged)   No change in the second para.
    r"""[(\[]?\ ?(?:Note\W{1,4})? (?:
        (?: (?:The\ |All\ )?(?:rest|remaining|other|balance) | (?:sub[\ -]?)?(?:clause|para|item|rule)s?\ \(?\w{1,4}\b )
        .{0,90}? \b(?: un(?:changed|altered) | no\ change | (?:remains?|is|are|be)\ (?:the\ )?same | holds?\ good
                     | (?:remains?|stands?)\ as\ (?:it\ is|they\ are|before) )
      | (?:There\ is\ )?no\ (?:other\ )?changes?\ (?:in|to)\ .{0,30}
        \b(?:rest|remaining|other|para|clause|note|rule).{0,40}
    ) [\ .)\]]{0,3}""",
    re.I | re.X,
)
GIVES_REASON = re.compile(  # Reason for the amendment: To save oil at night.
    r"""(?:Reasons?|Justification)(?:\ for\ (?:the\ |this\ )?(?:amendment|change|correction|revision))?
        \ ?[:–—-]{1,2}\s?(?:(?:[a-z]+,?\ ){3}|[\w'’\ ]{5,60}\.$)""",
    re.I | re.X,
)


def is_closing(text: str) -> bool:
    """Whether a paragraph shows that the amendments are over."""
    line = text[:300].strip()
    return bool(CLOSING.match(line) or SIGNATORY.fullmatch(line) or INITIALLED.fullmatch(line))
