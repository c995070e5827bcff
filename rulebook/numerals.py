"""Roman numerals."""

_VALUES = (("C", 100), ("XC", 90), ("L", 50), ("XL", 40), ("X", 10), ("IX", 9), ("V", 5), ("IV", 4), ("I", 1))


def to_roman(number: int) -> str:
    letters = ""
    for letter, value in _VALUES:
        times, number = divmod(number, value)
        letters += letter * times
    return letters


_NUMBERS = {to_roman(number): number for number in range(1, 400)}


def from_roman(letters: str) -> int | None:
    """The value in either letter case, or None where the letters are no numeral."""
    return _NUMBERS.get(letters.upper())
