import subprocess
import sys

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nlp import pipeline
from nlp.reading import Reading, read, reading_key
from nlp.resolve import resolve
from nlp.terms import Glossary
from rulebook.index import Index
from tests.nlp.books import book, item, lineage_of, node, table

PIECES = (
    "GR |rule |para |clause |Note |Appendix |Section |Part |IV|2.01|7|0|½|1 in |/|(a)|(1)|(|)|. |, |; |\n"
    "| and | to | of | above|-| |not |exceed |if |when |shall |the speed |two |half |hundred |metres| KMPH| hours"
    "| detonators|%|“|” means |T/806|Accident Manual|Lamp Room (LR)|İ|ſ|²|٣"
)
TEXTS = st.one_of(st.text(), st.lists(st.sampled_from(PIECES.split("|")), max_size=20).map("".join))


def lineages_with(text):
    grid = table(("Speed (KMPH)", "Rule", text), (text, text, "35"))
    return list(book(node("gr", "2.01", text, item("1", text), grid, title=text)).lineages())


@settings(max_examples=200)
@given(TEXTS)
def test_offsets_always_give_the_quote(text):
    lineages = lineages_with(text)
    index = Index(lineages[0][0])
    for lineage, reading in zip(lineages, read(lineages), strict=True):
        provision = lineage[-1]
        for one in (*resolve(reading, lineage, index), *reading.parameters):
            assert getattr(provision, one.field)[one.start : one.end] == one.quote != ""
        for use in Glossary(("elsewhere", term) for term in reading.terms).uses(lineage):
            assert 0 <= use.start < use.end <= len(provision.text)
        assert msgspec.convert(msgspec.to_builtins(reading), Reading) == reading


@given(TEXTS)
def test_skipping_passages_loses_nothing(text):
    lineages = lineages_with(text)
    skipping = read(lineages)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pipeline, "is_promising", lambda _: True)
        assert read(lineages) == skipping


def test_the_key_follows_the_lead_in_but_not_the_number():
    def key(number, lead_in):
        tree = book(node("gr", number, lead_in, item("a", "70 metres")))
        return reading_key(lineage_of(tree, f"GR {number}(a)"))

    assert key("2.01", "At least—") == key("2.02", "At least—") != key("2.01", "At most—")


def test_spacy_is_not_loaded_with_nothing_to_read():
    script = "import sys, nlp.reading, nlp.resolve, nlp.terms; nlp.reading.read([]); sys.exit('spacy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
