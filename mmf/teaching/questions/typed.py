"""Reading the numbers that a student types."""

import re
from fractions import Fraction

from mmf.formats.numerals import tidy
from mmf.model.network import InputError

LONGEST = 60  # letters of a typed answer
# A bank knows only the spellings that its key lists.
ADVICE_IN_BANK = "Type the value like 4, 1200 or 1.5, or as a fraction in lowest terms, like 2/3."

_MINUS_INFINITY = re.compile(r"- *\\?(inf|infty|infinity|oo|∞)|minus infinity", re.I)
_NUMBER = re.compile(r"(?P<sign>[+-]?) *(?P<digits>\d+ */ *0*[1-9]\d*|\d+[.,]?\d*|[.,]\d+)", re.A)
THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")  # 1,500 has two readings, and a guess could cost the mark


def is_minus_infinity(text: str) -> bool:
    return bool(_MINUS_INFINITY.fullmatch(tidy(text)))


def typed_number(text: str, advice: str = "Write it like 4, 1.5 or 3/2.") -> Fraction:
    """Read an integer, a fraction, or a decimal with a point or a comma. Otherwise raise InputError with the advice.

    >>> {typed_number(text) for text in ("3/2", "1.5", " 1,50 ", "+6 / 4")}
    {Fraction(3, 2)}
    """
    found = _NUMBER.fullmatch(tidy(text)) if len(text) <= LONGEST else None
    if not found or THOUSANDS.fullmatch(found["digits"]):
        raise InputError(f"“{text.strip()[:24]}” cannot be read as a number. {advice}")
    digits = found["digits"].replace(" ", "").replace(",", ".")
    return Fraction(found["sign"] + digits)
