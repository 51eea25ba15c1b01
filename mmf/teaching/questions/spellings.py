"""The ways to type a number, for a bank that can only compare texts.

Each is spelled out in full. Moodle's one wildcard matches any text, so “2.0*” would give the mark to 2.05 too. Each
also becomes a row of Moodle's form for editing the question, so the list keeps to what students do type.
"""

from fractions import Fraction

from mmf.model.decimals import readable
from mmf.teaching.questions.typed import THOUSANDS

MOST_PLACES = 4  # to which a shorter decimal is filled with zeros
MOST_UNCANCELLED = 4  # the largest common factor that may be left in a fraction

_PLUS_SIGNS = "", "+"
_MINUS_SIGNS = "-", "\N{MINUS SIGN}", "\N{EN DASH}", "- ", "\N{MINUS SIGN} ", "\N{EN DASH} "
_INFINITIES = "inf", "infinity", "infty", "\\infty", "oo", "∞"
_FRACTION_BARS = "/", " / ", "/ ", " /"


def spellings(value: Fraction | None) -> list[str]:
    """List the texts that mean this number, with the plainest first. None stands for −∞.

    >>> spellings(Fraction(2, 3))[:8]
    ['2/3', '2 / 3', '2/ 3', '2 /3', '4/6', '6/9', '8/12', '+2/3']
    """
    if value is None:
        return [*(sign + word for sign in _MINUS_SIGNS for word in _INFINITIES), "minus infinity"]
    size = abs(value)
    texts = [*_as_integer(size), *_as_fraction(size), *_as_decimal(size)]
    signs = _MINUS_SIGNS if value < 0 else _PLUS_SIGNS
    return list(dict.fromkeys(sign + text for sign in signs for text in texts))


def _as_integer(size: Fraction) -> list[str]:
    if size.denominator != 1:
        return []
    in_groups = f"{size.numerator:,}".replace(",", " ")
    return [str(size), f"{size}.", in_groups]


def _as_fraction(size: Fraction) -> list[str]:
    texts = [f"{size.numerator}{bar}{size.denominator}" for bar in _FRACTION_BARS]
    for factor in range(2, MOST_UNCANCELLED + 1):
        texts.append(f"{factor * size.numerator}/{factor * size.denominator}")
    return texts


def _as_decimal(size: Fraction) -> list[str]:
    """List the exact decimals, with a point or a comma. A number such as 2/3 has none."""
    whole, _, places = readable(size, as_decimal=True).partition(".")
    if "/" in whole:
        return []
    fewest = max(len(places), 1)
    most = max(len(places) + 1, MOST_PLACES)
    wholes = ["0", ""] if whole == "0" and places else [whole]
    texts = [
        before + mark + places.ljust(length, "0")
        for before in wholes
        for length in range(fewest, most + 1)
        for mark in ".,"
    ]
    return [text for text in texts if not THOUSANDS.fullmatch(text)]
