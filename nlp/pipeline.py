"""The spaCy pipeline. Each component leaves its results on `doc._`, and their places in `doc.spans`."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import TypeVar

import spacy
from spacy.attrs import LOWER
from spacy.language import Language
from spacy.matcher import PhraseMatcher
from spacy.tokens import Doc
from spacy.util import filter_spans, registry
from spacy.vocab import Vocab

from nlp.cues import is_promising
from nlp.definitions import find_terms
from nlp.limits.bounds import find_bounds
from nlp.limits.conditions import find_conditions
from nlp.limits.setting import settings
from nlp.limits.subjects import find_subjects
from nlp.mentions import Mention, find_mentions
from nlp.passage import Passage
from nlp.quantities import UnitAt, bare_cell, find_quantities
from nlp.units import UNITS
from rulebook.annotations import Parameter, Term

Annotation = TypeVar("Annotation", Mention, Parameter, Term)

_TOKEN = re.compile(  # "25KMPH" is two tokens, and so are "onedetonator" and "metresfrom", printed without a space
    r"""( [0-9]+ | (?:one|two|three|five|ten)(?=detonator|minute|met[er]|year|month)
        | (?:metres|meters|minutes|detonators|years|months|days|KMPH|kmph) | [^\W\d_º]+ | . ) (\ ?)""",
    re.S | re.X,
)
_UNIT_IN_HEADING = re.compile(r"(?:\(|\bin |\b(?:No\.?|[Nn]umber) of )\Z")

for _name in ("passage", "mentions", "parameters", "terms"):
    Doc.set_extension(_name, default=(), force=True)


class Tokenizer:
    """Splits at every change between digits, letters and signs. It needs none of English's exceptions."""

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab

    def __call__(self, text: str) -> Doc:
        # A lone surrogate, which a damaged PDF can yield, cannot be stored in a vocabulary.
        tokens = _TOKEN.findall(text.encode(errors="replace").decode())
        return Doc(self.vocab, [word for word, _ in tokens], [bool(space) for _, space in tokens])


@registry.tokenizers("gsr.Tokenizer.v1")
def _make_tokenizer() -> object:
    return lambda language: Tokenizer(language.vocab)


def _keep(doc: Doc, name: str, found: list[Annotation]) -> Doc:
    if found:
        doc._.set(name, found)
        spans = (doc.char_span(one.start, one.end, alignment_mode="expand") for one in found)
        doc.spans[name] = [span for span in spans if span is not None]
    return doc


@Language.component("gsr_mentions")
def _mentions(doc: Doc) -> Doc:
    return _keep(doc, "mentions", find_mentions(doc._.passage))


@Language.factory("gsr_quantities")
class Quantities:
    """Matches units, and reads the amounts beside them. It follows `gsr_mentions`, whose numbers it leaves alone."""

    def __init__(self, nlp: Language, name: str) -> None:
        self.make_doc = nlp.make_doc
        self.matcher = PhraseMatcher(nlp.vocab, attr="LOWER")
        for unit in UNITS.values():
            self.matcher.add(unit.name, [nlp.make_doc(spelling) for spelling in unit.spellings.split(",") if spelling])

    def __call__(self, doc: Doc) -> Doc:
        passage: Passage = doc._.passage
        found = find_quantities(passage.text, self._units(doc)) or self._under_heading(passage)
        cited = {at for mention in doc._.mentions for at in range(mention.start, mention.end)} if found else ()
        return _keep(doc, "parameters", [quantity for quantity in found if quantity.start not in cited])

    def _units(self, doc: Doc) -> list[UnitAt]:
        spans = filter_spans(self.matcher(doc, as_spans=True))
        return [UnitAt(UNITS[span.label_], span.start_char, span.end_char) for span in spans]

    def _under_heading(self, passage: Passage) -> list[Parameter]:
        for heading in (passage.column, passage.row) if len(passage.text) < 40 else ():
            for at in self._units(self.make_doc(heading)):
                alone = at.unit.name == "detonator" and at.start == 0 and at.end >= len(heading) - 1
                if alone or at.unit.name == "km/h" or _UNIT_IN_HEADING.search(heading, 0, at.start):
                    numbers_columns = at.unit.name == "detonator" and heading is passage.column and not passage.row
                    return [] if numbers_columns else bare_cell(passage.text, at.unit)
        return []


@Language.component("gsr_limits")
def _limits(doc: Doc) -> Doc:
    """Gives each quantity its bound, subject and condition."""
    if quantities := doc._.parameters:
        around = settings(doc._.passage, quantities)
        read = zip(quantities, find_bounds(around), find_subjects(around), find_conditions(around), strict=True)
        doc._.parameters = [replace(one, bound=bound, subject=what, condition=when) for one, bound, what, when in read]
    return doc


@Language.component("gsr_terms")
def _terms(doc: Doc) -> Doc:
    return _keep(doc, "terms", find_terms(doc._.passage))


@cache
def load() -> Language:
    """A blank English pipeline with our components. Each `Doc` that it is given needs `doc._.passage`."""
    vocab = Vocab(lex_attr_getters={LOWER: str.lower})
    language = spacy.blank("en", vocab=vocab, config={"nlp": {"tokenizer": {"@tokenizers": "gsr.Tokenizer.v1"}}})
    for component in ("gsr_mentions", "gsr_quantities", "gsr_limits", "gsr_terms"):
        language.add_pipe(component)
    return language


def annotate(passages: Iterable[Passage]) -> tuple[tuple[Mention, ...], tuple[Parameter, ...], tuple[Term, ...]]:
    """All that the passages of one provision hold, with offsets that count in its title or text."""
    language = load()
    mentions: list[Mention] = []
    parameters: list[Parameter] = []
    terms: list[Term] = []
    for passage in passages:
        if is_promising(passage):
            doc = Tokenizer(language.vocab)(passage.text)
            doc._.passage = passage
            doc = language(doc)
            mentions += _placed(doc._.mentions, passage)
            parameters += _placed(doc._.parameters, passage)
            terms += _placed(doc._.terms, passage)
    return tuple(mentions), tuple(parameters), tuple(terms)


def _placed(found: Iterable[Annotation], passage: Passage) -> list[Annotation]:
    shift = passage.offset
    return [replace(one, start=one.start + shift, end=one.end + shift, field=passage.field) for one in found]
