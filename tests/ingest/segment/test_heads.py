import pytest

from tests.ingest.segment.reading import citations, edition_of, printed, texts, tree_of

RULE = "2.01. Lamps.— | Lamps shall be lit. | "


@pytest.mark.parametrize(
    ("label", "citation"),
    [
        ("S.R.2.01.1.", "SR 2.01.1"),
        ("S. R. 2.01.1", "SR 2.01.1"),
        ("SR2.01:", "SR 2.01"),
        ("SR .2.01.", "SR 2.01"),
        ("S.R.. 2. 01.1.", "SR 2.01.1"),
        ("S.R. 2 01.1.", "SR 2.01.1"),
        ("S.R.2.01. 1.", "SR 2.01.1"),
        ("SR 2.01/1-", "SR 2.01/1"),
        ("S.R. 2.01 / 1", "SR 2.01/1"),
        ("S.R. 2.01/1A.", "SR 2.01/1A"),
        ("S.R. 2.01-1.", "SR 2.01-1"),
        ("S.R. 2.01 – 1.", "SR 2.01-1"),
        ("Subsidiary Rule 2.01.1", "SR 2.01.1"),
        ("2.01.1.", "SR 2.01.1"),
        ("2.01/1.", "SR 2.01/1"),
        ("2.01-1", "SR 2.01-1"),
        ("1 S.R.2.01.1.", "SR 2.01.1"),
        ("T S.R.2.01.1.", "SR 2.01.1"),
    ],
)
def test_every_style_of_label(label, citation):
    assert texts(edition_of(f"{RULE}{label} A wick is trimmed.").tree)[citation] == "A wick is trimmed."


@pytest.mark.parametrize(
    ("printed_as", "title", "text"),
    [
        ("2.01. Lamps.— | Light them.", "Lamps", "Light them."),
        ("2.01. Lamps.–– Light them.", "Lamps", "Light them."),
        ("2.01 Lamps : - | Light them.", "Lamps", "Light them."),
        ("G.R. 2.01 Lamps:- Light them.", "Lamps", "Light them."),
        ("2.01. Lamps | Light them.", "Lamps", "Light them."),
        ("2.01. Lamps. Light them at dusk.", "Lamps", "Light them at dusk."),
        ("2.01. Lamps - Light them at dusk.", "Lamps", "Light them at dusk."),
        ("2.01. Lamps: Light them at dusk.", "Lamps", "Light them at dusk."),
        ("2.01. tail-lamps: how kept.— | Dry.", "tail-lamps: how kept", "Dry."),
        ("2.01. Lamps shall be lit at dusk.", "", "Lamps shall be lit at dusk."),
        ("2.01. (1) Lamps.— Light them. | (2) Trim them.", "Lamps", ""),
        ("2.01. (1) Lamps shall be lit. | (2) Trim them.", "", ""),
        ("2.01. Deleted.", "", "Deleted."),
    ],
)
def test_the_title_is_set_apart(printed_as, title, text):
    rule = edition_of(printed_as).tree.children[0]
    assert (rule.citation, rule.title, rule.text) == ("GR 2.01", title, text)


@pytest.mark.parametrize(
    ("book", "expected"),
    [
        ("CHAPTER - II | LAMPS | A. Oil | 2.01. Wicks.— Trim. | B. Gas | B.1. Mantles | 2.02. Care.— Dust.",
         "Chapter II; Chapter II Section A; GR 2.01; Chapter II Section B; Chapter II Section B.1; GR 2.02"),
        ("Chapter 2: Lamps | 2.01. Wicks.— Trim. | 2.01A. Oil.— Fill. | 2.02. Care.— Dust.",
         "Chapter II; GR 2.01; GR 2.01A; GR 2.02"),
        ("2.01. Wicks.— Use- | A. Cotton | B. Flax | 2.02. Care.— Dust.", "GR 2.01; GR 2.01(A); GR 2.01(B); GR 2.02"),
        ("2.01. Wicks.— | (1) Trim. | S.R.2.01.1. Daily. | (2) Fill. | S.R.2.01.2. Weekly.",
         "GR 2.01; GR 2.01(1); SR 2.01.1; GR 2.01(2); SR 2.01.2"),
        ("2.01. Wicks.— | (1) Trim. | S.R.2.01.1. Use- | (1) shears, | (2) a rag.",
         "GR 2.01; GR 2.01(1); SR 2.01.1; SR 2.01.1(1); SR 2.01.1(2)"),
        (RULE + "S.R.2.01 (i) (a) Trim. | S.R.2.01 (i) (b) Fill. | S.R.2.01(ii) Light.",
         "GR 2.01; SR 2.01; SR 2.01(i); SR 2.01(i)(a); SR 2.01(i)(b); SR 2.01(ii)"),
        (RULE + "SR 2.01/1(a) Trim. | (b) Fill. | SR 2.01/2 Light.",
         "GR 2.01; SR 2.01/1; SR 2.01/1(a); SR 2.01/1(b); SR 2.01/2"),
        (RULE + "S.R.2.01.1. Trim. | S.R.2.01.1. Fill.", "GR 2.01; SR 2.01.1; SR 2.01.1 [2]"),
        (RULE + "S.R.2.01.1. Trim. | S.R.2.01.1 shall apply by night too.", "GR 2.01; SR 2.01.1"),
        ("2.01. Wicks.— Trim. | 2.01. Oil.— Fill. | 2.02. Care.— Dust.", "GR 2.01; GR 2.01 [2]; GR 2.02"),
        ("2.01. Wicks.— Trim. | 2.20. Oil.— Fill. | 2.03. Care.— Dust. | 2.04. Gas.— Shut.",
         "GR 2.01; GR 2.20; GR 2.03; GR 2.04"),
        ("of the lamp shall be dry. | (2) Fill it. | S.R.2.01.4. Sign. | 2.02. Care.— Dust.",
         "paragraph 1; paragraph 2; SR 2.01.4; GR 2.02"),
        ("अध्याय II | CHAPTER II | बत्तियाँ | LAMPS | 2.01. बत्ती की देखभाल.— | 2.01. Wicks.— Trim. | (1) बत्ती काटें",
         "paragraph 1; Chapter II; GR 2.01"),
        ("APPENDIX 2 | TRAIN OIL | 1. Store. | 1.1. Dry. | 2. Issue. | (a) By day. | (b) By night. | "
         "2.10. Sign.— Daily.",
         "Appendix II; Appendix II para 1; Appendix II para 1.1; Appendix II para 2; Appendix II para 2(a); "
         "Appendix II para 2(b); Appendix II para 2.10"),
        ("APPENDIX ‘A’ | TRAIN OIL | 1. Store. | APPENDIX ‘B’ | GAS | Deleted. | APPENDIX ‘C’ | WAX | 1. Cool.",
         "Appendix A; Appendix A para 1; Appendix B; Appendix C; Appendix C para 1"),
        ("APPENDIX I | TRAIN OIL | I. STORES | 1. Dry. | Annexure A | 1. Tin. | II. ISSUES | 1. Sign. | 2. Count.",
         "Appendix I; Appendix I Part I; Appendix I para 1; Appendix I Annexure A; Appendix I Annexure A para 1; "
         "Appendix I Part II; Appendix I Part II para 1; Appendix I para 2"),
        ("APPENDIX I | TRAIN OIL | These follow: | Annexure I Tins | Annexure II Cans | Read both. | "
         "Keep both. | Sign both. | "
         "Annexure I | 1. Tin. | Annexure II | 1. Can.",
         "Appendix I; Appendix I Annexure I; Appendix I Annexure I para 1; Appendix I Annexure II; "
         "Appendix I Annexure II para 1"),
    ],
)  # fmt: skip
def test_outlines(book, expected):
    assert "; ".join(citations(edition_of(book).tree)) == expected


def test_an_sr_stands_under_the_longest_that_begins_its_number():
    numbers = ["1", "1.1", "1.1.1", "1.2", "2.1"]
    tree = edition_of(RULE + " | ".join(f"S.R.2.01.{number}. Trim." for number in numbers)).tree
    parents = [lineage[-2].citation for lineage in tree.lineages() if lineage[-1].kind == "sr"]
    assert parents == ["GR 2.01", "SR 2.01.1", "SR 2.01.1.1", "SR 2.01.1", "GR 2.01"]


@pytest.mark.parametrize("misprint", ["2.03.1.2", "2.01.7"])
def test_a_misprinted_number_is_kept_and_reported(misprint):
    numbers = ["2.01.1", "2.01.1.1", misprint, "2.01.1.3"]
    edition = edition_of(RULE + " | ".join(f"S.R.{number}. Trim." for number in numbers), corrected_to=0)
    assert [one.number for one in edition.tree.children[0].children[0].children] == numbers[1:]
    assert [(one.name, one.citation) for one in edition.findings] == [("misprinted-label", f"SR {misprint}")]


def test_lines_and_pages_are_joined_and_each_page_is_marked():
    lines = [
        printed("2.01. Care of the lamps that are kept at stations with two-"),
        printed("aspect signals.—", opens=0),
    ]
    lines += [printed("A hand-"), printed("lamp shall be", opens=0), printed("kept dry.", opens=0, page=2)]
    rule = tree_of(lines).children[0]
    assert rule.title == "Care of the lamps that are kept at stations with two-aspect signals"
    assert rule.text == "A hand-lamp shall be kept dry."
    assert (rule.origin.printed_page, [box.page for box in rule.origin.boxes]) == ("11", [1, 2])


@pytest.mark.parametrize(("bold", "citation"), [(True, "GR 2.01(1)"), (False, "SR 2.01.1")])
def test_type_tells_a_sub_rule_from_an_sr_without_its_name(bold, citation):
    lines = [printed("2.01.1. Wicks shall be", bold=bold), printed("trimmed.", opens=0, bold=bold)]
    assert citations(tree_of([printed("2.01. Lamps.—", bold=True), *lines])) == ["GR 2.01", citation]


def test_an_item_numbered_ten_is_no_rule():
    items = " | ".join(f"2.{number}. Trim it:" for number in range(1, 12))
    tree = edition_of(f"{RULE}S.R.2.01.1. Thus: | 1. Oil. | 2. Wicks. | {items}").tree
    assert citations(tree)[-2:] == ["SR 2.01.1(2.10)", "SR 2.01.1(2.11)"]


def test_a_table_stands_under_the_words_that_bring_it_in():
    tree = edition_of(RULE + "S.R.2.01.1. Fill thus: | Lamp\tOil\nTail\t1 cup\nSide\t2 cups | S.R.2.01.2. Sign.").tree
    assert texts(tree)["SR 2.01.1 table 1"] == "Lamp\tOil\nTail\t1 cup\nSide\t2 cups"
