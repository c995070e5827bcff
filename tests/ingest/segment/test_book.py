import json
from itertools import permutations

import pytest

from ingest.blocks import Block
from ingest.book import read_edition
from ingest.files import load
from ingest.segment.checks import unplaced_text
from rulebook.errors import Refusal
from tests.ingest.segment.reading import citations, edition_of, texts

ONE = "CHAPTER I | PRELIMINARY | 1.01. Name.— These rules shall be the Toy Rules. | 1.02. Terms.— A lamp means a light."
TWO = "CHAPTER II | LAMPS | 2.01. Wicks.— They shall be trimmed. (Item no. 2 of AS-7) | 2.02. Oil.— It shall be dry."
APPENDIX = "APPENDIX I | OIL | 1. Store it. | 2. Issue it."
WHOLE = f"{ONE} | {TWO} | {APPENDIX}"
COVER = "TOY RAILWAY | GENERAL AND SUBSIDIARY RULES, 2030 | Corrected up to Amendment Slip No. 9"
PREFACE = "PREFACE | 1. Amendment Slip No. 9 is in this edition. | 2. Read Chapter II first. | 2.01 Wicks is new."
REGISTER = "REGISTER OF AMENDMENT SLIPS | Slip\tRule\tPosted\n1\t2.01\t\n2\t2.02\t"
ENTRIES = ["CHAPTER I", "1.01 Name", "1.02 Terms", "CHAPTER II", "2.01 Wicks", "2.02 Oil", "APPENDIX I"]
CONTENTS = "CONTENTS | " + " | ".join(f"{entry} ........ {page}" for page, entry in enumerate(ENTRIES, 1))
RULED_CONTENTS = (
    "CONTENTS | CHAPTER I | Rule\tSubject\tPage\n1.01\tName\t1\n1.02\tTerms\t1 | "
    "CHAPTER II | Rule\tSubject\tPage\n2.01\tWicks\t2\n2.02\tOil\t2 | APPENDIX I | OIL"
)
INDEX = "INDEX | Lamp 1.02 | Oil 2.02 | Wicks 2.01"


@pytest.mark.parametrize(
    "files",
    [
        [f"{COVER} | {PREFACE} | {REGISTER} | {CONTENTS} | {WHOLE} | {INDEX}"],
        [f"{COVER} | {CONTENTS} | {PREFACE} | {WHOLE}"],
        [f"{COVER} | {RULED_CONTENTS} | {WHOLE}"],
        [f"{COVER} | CONTENTS | CHAPTER I | Preliminary | CHAPTER II | Lamps | {PREFACE} | {WHOLE}"],
        [f"CONTENTS | CHAPTER I | 1.01 Name.— 1 | 1.02 Who shall act.— 1 | {' | '.join(ENTRIES[3:])} | {WHOLE}"],
        [f"{' | '.join(ENTRIES)} | {WHOLE}"],
        [f"{ONE} | * * * | {TWO} | Space left blank | {APPENDIX}"],
        [f"{ONE} | {TWO.replace('LAMPS', 'LAMPS | CONTENTS | 2.01 Wicks | 2.02 Oil')} | {APPENDIX}"],
        [TWO, INDEX, APPENDIX, CONTENTS, ONE, COVER, PREFACE, REGISTER],
        [APPENDIX, f"{COVER} | {TWO}", f"{COVER} | {ONE}"],
        [ONE, TWO, TWO, APPENDIX],
        *permutations([ONE, TWO, APPENDIX]),
    ],
)
def test_what_is_bound_in_and_the_order_of_files_change_nothing(files):
    edition, plain = edition_of(*files, corrected_to=9), edition_of(WHOLE)
    assert [(one.citation, one.uid, one.title, one.text) for one in edition.tree.walk()] == [
        (one.citation, one.uid, one.title, one.text) for one in plain.tree.walk()
    ]
    assert edition.findings == ()


def test_a_file_that_starts_mid_rule_goes_on_from_the_one_before():
    tree = edition_of("2.01. Wicks.— | (1) Trim.", "(2) Fill.", "(3) Light. | 2.02. Oil.— Store.").tree
    assert citations(tree) == ["GR 2.01", "GR 2.01(1)", "GR 2.01(2)", "GR 2.01(3)", "GR 2.02"]


def test_a_hindi_half_is_kept_as_text():
    hindi = "अध्याय 1 | 1.01. नाम.— ये खिलौना नियम हैं। | (1) बत्ती जलाएँ।"
    for book in (f"{hindi} | {WHOLE}", f"{WHOLE} | {hindi}"):
        tree = edition_of(book).tree
        assert "ये खिलौना नियम हैं।" in " ".join(texts(tree).values())
        assert [one for one in citations(tree) if "paragraph" not in one] == citations(edition_of(WHOLE).tree)
        assert texts(tree)["Appendix I para 2"] == "Issue it."


@pytest.mark.parametrize(
    ("book", "corrected_to", "said"),
    [(f"{COVER} | {WHOLE}", 9, "from the title page"), (WHOLE, 7, "from the history notes"), (ONE, 0, "names no slip")],
)
def test_the_last_slip_is_assumed_and_said(book, corrected_to, said):
    edition = edition_of(book)
    (finding,) = edition.findings
    assert (edition.corrected_to, finding.name) == (corrected_to, "corrected-to-assumed")
    assert said in finding.message


def test_the_title_and_year_come_from_the_cover():
    edition = edition_of(f"{COVER} | {WHOLE}", corrected_to=3)
    assert (edition.title, edition.year, edition.corrected_to) == ("General and Subsidiary Rules 2030", 2030, 3)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Minutes | 1. Tea was served. | 2. The meeting rose.", "No numbered rule"),
        ("Prices | 1.50 Tea | 2.25 Coffee", "No numbered rule"),
        ("Report | 1.1 Aims | We met. | 1.2 Results | We rose. | APPENDIX A | Those present.", "No numbered rule"),
        (f"{COVER} | {CONTENTS}", "No numbered rule"),
        ("Amendment Slip No. 4 to the G&SR | 1. Add new SR 2.01/1 as under- | SR 2.01/1 Trim it.", "amendment slip"),
        (f"TOY RAILWAY | Correction Slip No. 4 | Appendix I is replaced as under. | {APPENDIX}", "amendment slip"),
        ("2.01. Wicks.— | " + " | ".join(f"S.R.2.01{'.1' * n}. Trim." for n in range(1, 23)), "20 levels"),
        ("2.01. Wicks.— | " + "(1)(a)(i)" * 8 + " Trim.", "20 levels"),
    ],
)
def test_refusals_name_the_file(text, said):
    with pytest.raises(Refusal, match=said) as refusal:
        edition_of(text)
    assert "book-1.md" in str(refusal.value)


def test_words_that_are_in_no_provision_are_reported():
    blocks = [Block("2.01. Wicks.— Trim."), Block("Never by night.")]
    (finding,) = unplaced_text(blocks, edition_of("2.01. Wicks.— Trim.").tree, [])
    assert finding.name == "unplaced-text"
    assert "Never by night." in finding.message


def test_the_real_extracts(corpus):
    for name, entries in json.loads((corpus.parent / "keys" / "extracts.json").read_text()).items():
        edition, _ = read_edition([load(corpus / "extracts" / name)], "X", 0)
        assert {entry["citation"] for entry in entries} <= set(citations(edition.tree))
        assert edition.findings == ()
