import pytest

from tests.ingest.segment.reading import citations, edition_of, printed, texts, tree_of

RULE = "2.01. Lamps.— | "


def under_the_rule(tree):
    return " ".join(citation.removeprefix("GR 2.01").replace(" ", "_") for citation in citations(tree)[1:])


@pytest.mark.parametrize(
    ("markers", "expected"),
    [
        ("(1) (a) (b) (2)", "(1) (1)(a) (1)(b) (2)"),
        ("(1)(a) (b) (2)(a)(i) (ii) (b)", "(1) (1)(a) (1)(b) (2) (2)(a) (2)(a)(i) (2)(a)(ii) (2)(b)"),
        ("(a) (b) (c) (d) (e) (f) (g) (h) (i) (j)", "(a) (b) (c) (d) (e) (f) (g) (h) (i) (j)"),
        ("(a) (b) (c) (d) (e) (f) (g) (h) (i) (ii) (i)", "(a) (b) (c) (d) (e) (f) (g) (h) (h)(i) (h)(ii) (i)"),
        ("(i) (a) (i) (ii) (b) (ii)", "(i) (i)(a) (i)(a)(i) (i)(a)(ii) (i)(b) (ii)"),
        ("1. 1. 2. 3. 2. 3.", "(1) (1)(1) (1)(2) (1)(3) (2) (3)"),
        ("a) b) i. ii. c)", "(a) (b) (b)(i) (b)(ii) (c)"),
        ("1 2 3", "(1) (2) (3)"),
        ("i ii iii", "(i) (ii) (iii)"),
        ("(1) (2) 2(A). (3)", "(1) (2) (2A) (3)"),
        ("(a) (a(a)) (b) (ba) (c)", "(a) (aa) (b) (ba) (c)"),
        ("(1) (2) (4)", "(1) (2) (4)"),
        ("(1) (2) (2) (3)", "(1) (2) (2)_[2] (3)"),
        ("(1) *(2) (3)", "(1) (2) (3)"),
        ("1. 2. 2.1. 2.2. 2.2.1. 3.", "(1) (2) (2.1) (2.2) (2.2.1) (3)"),
        ("(i)(a) (i)(b) (ii)", "(i) (i)(a) (i)(b) (ii)"),
    ],
)
def test_depth_is_solved_over_the_whole_rule(markers, expected):
    book = RULE + " | ".join(f"{marker} Trim the wick." for marker in markers.split())
    assert under_the_rule(edition_of(book).tree) == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("(1) Trim it. | Note: Daily. | (2) Fill it.", "(1) (1)_Note (2)"),
        ("(1) Trim it. | (2) Fill it. | Note: Daily.", "(1) (2) _Note"),
        ("(a) oil; | (b) wick. | Note: In this clause, a wick is of cotton.", "(a) (b) (b)_Note"),
        ("Trim it. | Note:- (i) Daily. | (ii) By day.", "_Note _Note(i) _Note(ii)"),
        ("(1) Trim it. | (2) Fill it: | Provided that it is cold.", "(1) (2) (2)_proviso"),
        ("(a) oil; | (b) wick. | Provided that it is cold.", "(a) (b) _proviso"),
        ("Fill it: | “Provided that- | (a) it is cold; | (b) it is dry.”", "_proviso _proviso(a) _proviso(b)"),
        ("(1) If- | (a) it smokes, or | (b) it fails, | the Porter shall trim it. | (2) Fill it.",
         "(1) (1)(a) (1)(b) (1)_paragraph_1 (2)"),
        ("(1) Wicks: (a) cotton; | (b) flax. | (2) Oil.", "(1) (1)(a) (1)(b) (2)"),
        ("(1) Keep these: (a) oil and (b) wicks. | (2) Fill it.", "(1) (2)"),
        ("(1) Keep- | (a) 1 can, | (b) 2 wicks. | (2) Fill it.", "(1) (1)(a) (1)(b) (2)"),
        ("(a) a Porter, or | (b) a Lampman, or | (c) a Guard.", "(a) (b) (c)"),
        ("(1) Use- | (a) oil; | (b) gas. | Note: This rule is for halts.", "(1) (1)(a) (1)(b) _Note"),
        ("By day: | i) Trim. | ii) Fill. | By night: | i) Light. | ii) Watch.",
         "(i) (ii) _paragraph_1 (i)_[2] (ii)_[2]"),
        ("a. At halts | (i) Trim. | (ii) Fill. | a. At junctions | Light it. | b. At sidings",
         "(a) (a)(i) (a)(ii) (a)_[2] (b)"),
        ("(1) 2.01.4.1. Trim it. | (2) 2.01.4.2. Fill it.", "(1) (2)"),
        ("(1) Trim it. | (2) (2) Fill it. | (3) Light it.", "(1) (2) (3)"),
        ("(1) Use this. | TOY RAILWAY | 1. Date ______ | 2. Lamp ______ | 3. Oil ______ | (2) File it.", "(1) (2)"),
    ],
)  # fmt: skip
def test_notes_provisos_closing_words_and_forms(body, expected):
    assert under_the_rule(edition_of(RULE + body).tree) == expected


@pytest.mark.parametrize(
    "wrapped",
    [
        ("as is laid down in sub-rule", "(1) shall be done daily."),
        ("as is laid down in clauses (a) and", "(b) of sub-rule (1)."),
        ("as is laid down in Rule", "2.02. The Porter shall sign."),
        ("as is laid down in", "S.R.2.01.4. The Porter shall sign."),
        ("as is laid down in S.R.", "2.01.1 and the rules after it."),
        ("with a load of not more than", "2.5 tonnes."),
    ],
)
def test_a_reference_that_wraps_is_no_label(wrapped):
    first, second = wrapped
    lines = [printed("2.01. Lamps.—"), printed("(1) Trim."), printed(f"(2) Fill {first}"), printed(second, opens=0)]
    tree = tree_of(lines)
    assert citations(tree) == ["GR 2.01", "GR 2.01(1)", "GR 2.01(2)"]
    assert texts(tree)["GR 2.01(2)"] == f"Fill {first} {second}"


@pytest.mark.parametrize(("indent", "owner"), [(0, "GR 2.01 paragraph 1"), (50, "GR 2.01(2)")])
def test_indentation_says_whose_the_last_words_are(indent, owner):
    lines = [printed("2.01. Lamps.—"), printed("(1) Trim.", 30), printed("(2) Fill it with", 30)]
    tree = tree_of([*lines, printed("clean oil.", 50, opens=0), printed("The Porter shall sign.", indent)])
    assert texts(tree)[owner].endswith("The Porter shall sign.")


def test_words_at_the_margin_close_a_list_before_the_next():
    lines = [("2.01. Lamps.—", 0), ("(i) Oil lamps.", 30), ("(ii) Gas lamps.", 30), ("Treat both thus:", 0)]
    tree = tree_of([printed(*line) for line in [*lines, ("1. Clean.", 10), ("2. Light.", 10)]])
    assert under_the_rule(tree) == "(i) (ii) _paragraph_1 (1) (2)"
