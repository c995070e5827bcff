import pytest

from ingest.segment.passage import segment_passage
from rulebook.provision import PICTURE, Origin, Provision


def sketch(provision):
    """As `kind number:words[children]`."""
    inner = f"[{' '.join(map(sketch, provision.children))}]" if provision.children else ""
    title = f"«{provision.title}»" if provision.title else ""
    return f"{provision.number or provision.kind}:{title}{provision.text}{inner}"


@pytest.mark.parametrize(
    ("kind", "number", "text", "expected"),
    [
        ("sr", "2.01/2", "Trim it.", "2.01/2:Trim it."),
        ("sr", "2.01/2", "SR 2.01/2- Trim it.", "2.01/2:Trim it."),
        ("sr", "2.01/2", "SR 2.01/3- Trim it.", "2.01/3:Trim it."),
        ("sr", "2.01/2", "SR 2.01/1 shall apply.", "2.01/2:SR 2.01/1 shall apply."),
        ("sr", "2.01", "2.01. Trim it.", "2.01:Trim it."),
        ("sr", "2.01.2", "Trim it.\nS.R.2.01.2.1. Daily.\n2.01.3. Fill it.",
         "2.01.2:Trim it.[2.01.2.1:Daily.] 2.01.3:Fill it."),
        ("sr", "2.01.2", "S.R.2.01.2.1. Daily.", "2.01.2:[2.01.2.1:Daily.]"),
        ("sr", "2.01.2", "Keep-\ni oil,\nii wicks.", "2.01.2:Keep-[i:oil, ii:wicks.]"),
        ("sr", "2.01.2", "i Oil (in cans)\nii Wicks (in tins)\niii Rags.",
         "2.01.2:[i:Oil (in cans) ii:Wicks (in tins) iii:Rags.]"),
        ("sr", "2.01", "(1) Trim.\nSR 2.01 (2) Fill.", "2.01:[1:Trim. 2:Fill.]"),
        ("sr", "2.01.2", "Lamp\tOil\nTail\t1", "2.01.2:[table:Lamp\tOil\nTail\t1]"),
        ("item", "b", "fill it;", "b:fill it;"),
        ("item", "b", "(b) fill it;\n(c) light it.", "b:fill it; c:light it."),
        ("item", "b", "SR 2.01.2 (1)(b) fill it;", "b:fill it;"),
        ("item", "5", "SR 2.01.2.5. Fill it.", "5:Fill it."),
        ("item", "2", "(a) oil;\n(b) wicks.", "2:[a:oil; b:wicks.]"),
        ("item", "2", "2. Keep:\n1. Oil.\n2. Wicks.\n3. Rags.", "2:Keep:[1:Oil. 2:Wicks. 3:Rags.]"),
        ("item", "2", "2 wicks shall be kept.", "2:2 wicks shall be kept."),
        ("item", "a", "a Porter, or", "a:a Porter, or"),
        ("item", "b", "(a) and (c) do not apply.", "b:(a) and (c) do not apply."),
        ("item", "b", "(c) above does not apply.", "b:(c) above does not apply."),
        ("item", "b", "Rule 2.01 (b) shall apply.", "b:Rule 2.01 (b) shall apply."),
        ("item", "b", "fill it.\nNote: Daily.", "b:fill it.[note:Daily.]"),
        ("item", "5.3", "Para 5.3 Stores.\n5.3.1. Dry.\n5.3.2. Cool.", "5.3:Stores.[5.3.1:Dry. 5.3.2:Cool.]"),
        ("note", "", "Daily.", "note:Daily."),
        ("note", "", "Note:\n(i) Daily.\n(ii) By day.", "note:[i:Daily. ii:By day.]"),
        ("proviso", "", "Provided that it is cold.", "proviso:Provided that it is cold."),
        ("paragraph", "", "Sign.\nFile.", "paragraph:Sign. paragraph:File."),
        ("gr", "2.01", "2.01. Lamps.— (1) Trim.\n(2) Fill.\nSR 2.01.1 Daily.",
         "2.01:«Lamps»[1:Trim. 2:Fill. 2.01.1:Daily.]"),
        ("gr", "2.01", "Lamps.—\nLight them.", "2.01:«Lamps»Light them."),
        ("gr", "2.01", "Light them at dusk.", "2.01:Light them at dusk."),
        ("gr", "2.01", "Keep these:\n(a) oil,\n(b) wicks.", "2.01:Keep these:[a:oil, b:wicks.]"),
        ("appendix", "II", "APPENDIX-II\nOIL\n1. Store.\nAnnexure A\n1. Tin.", "II:«OIL»[1:Store. A:[1:Tin.]]"),
        ("appendix", "II", "OIL\n1. Store.\n2. Issue.", "II:«OIL»[1:Store. 2:Issue.]"),
        ("sr", "2.01.2", "", "2.01.2:"),
    ],
)  # fmt: skip
def test_passages(kind, number, text, expected):
    assert " ".join(map(sketch, segment_passage(text, Provision(kind, number), Origin()))) == expected


def test_an_unprinted_label_is_the_old_one_and_pictures_keep_their_place():
    origin = Origin("slip", 4, ocr=True)
    (rule,) = segment_passage(f"Thus:\n{PICTURE}\nSign.", Provision("sr", "2.01", "S.R.2.01."), origin, ["abc"])
    assert rule.label == "S.R.2.01."
    assert [(one.kind, one.picture) for one in rule.children] == [("figure", "abc"), ("paragraph", "")]
    assert {one.origin for one in rule.walk()} == {origin}
