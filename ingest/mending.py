"""Characters that come out of a file differently from how they were printed. No word is changed here."""

from __future__ import annotations

import re

# Word's Symbol and Wingdings fonts put their signs in the private use area, at U+F000 plus the font's own code.
_SYMBOL_LETTERS = dict(zip("abdlmpqDSW", "αβδλμπθΔΣΩ", strict=True))
_SYMBOL = {
    **{code: chr(code) for code in b" !#%&()+,./0123456789:;<=>?[]_{|}"},
    **{ord(key): letter for key, letter in _SYMBOL_LETTERS.items()},
    0x2D: "−", 0xA2: "′", 0xA3: "≤", 0xAB: "↔", 0xAC: "←", 0xAD: "↑", 0xAE: "→", 0xAF: "↓", 0xB0: "°", 0xB1: "±",
    0xB2: "″", 0xB3: "≥", 0xB4: "×", 0xB7: "•", 0xB8: "÷", 0xB9: "≠", 0xBB: "≈", 0xBC: "…", 0xBE: "—", 0xD6: "√",
}  # fmt: skip
_WINGDINGS = {
    0x20: " ", 0x6C: "•", 0x6E: "■", 0x6F: "□", 0x71: "□", 0x76: "•", 0x9F: "•", 0xA7: "•", 0xA8: "□", 0xB7: "•",
    0xD8: "•", 0xDF: "←", 0xE0: "→", 0xE1: "↑", 0xE2: "↓", 0xE8: "→", 0xFB: "✗", 0xFC: "✓", 0xFD: "☒", 0xFE: "☑",
}  # fmt: skip
_PRIVATE_SIGN = re.compile("[\uf020-\uf0ff]")

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u3000", " "),
        **dict.fromkeys("\u200b\u2060\ufeff\x7f", ""),
        **{chr(code): "" for code in range(32) if chr(code) not in "\t\n"},
        **dict.fromkeys(map(chr, range(0xD800, 0xE000)), "\ufffd"),
        **dict.fromkeys("\u2010\u2011", "-"),
        "\ufb00": "ff", "\ufb01": "fi", "\ufb02": "fl", "\ufb03": "ffi", "\ufb04": "ffl",
        # Word's PDF export shifts quotation marks to their neighbours in some fonts: ‗A‘, „A‟ and ―A‖.
        "‗": "‘", "„": "‘", "‟": "’", "‖": "”",
    }
)  # fmt: skip
_BAR_THAT_OPENS = re.compile(r"(?<![^\s(\[])―(?=[^\s―])|―(?=[^―”]{1,80}”)(?!\s)")  # ―Stop”
_OPENING_MARK_THAT_CLOSES = re.compile(r"(?<=[^\s(\[‘“/–—-])‘‘?(?=s\b|(?:\W|$)(?![^‘’]{0,3}’))")  # Guard‘s, ‘On‘
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def mend(text: str, font: str = "") -> str:
    """With plain spaces, whole quotation marks and the signs of symbol fonts, and without control characters."""
    if text.isascii() and text.isprintable():
        return text
    signs = (_WINGDINGS,) if "ding" in font.lower() else (_SYMBOL, _WINGDINGS)

    def sign(found: re.Match[str]) -> str:
        code = ord(found[0]) - 0xF000
        return next((table[code] for table in signs if code in table), found[0])

    text = _PRIVATE_SIGN.sub(sign, text).translate(_PLAIN)
    return _OPENING_MARK_THAT_CLOSES.sub(lambda marks: "’" * len(marks[0]), _BAR_THAT_OPENS.sub("“", text))


def mend_raised(before: str, raised: str, after: str = "") -> str:
    """Raised characters that would join the number before them: the zero of 45⁰ must not make it 450."""
    core = raised.strip()
    # In a fraction such as ¹/₂ the raised digit is parted from a whole number before it: 8 1/2.
    if not before[-1:].isdigit() or raised[:1].isspace():
        return raised
    if core.isdigit() and after.startswith(("/", "⁄")):
        return " " + raised
    if core in ("0", "o", "O", "º"):
        return raised.replace(core, "°")
    return raised.translate(_SUPERSCRIPTS) if core.isdigit() else raised
