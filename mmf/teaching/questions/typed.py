"""Reading the numbers that a student types."""

import re
from fractions import Fraction

from mmf.formats.numerals import tidy
from mmf.model.network import InputError

LONGEST = 60
# A bank knows only the spellings that its key lists.
FOR_A_KEY = "Type the value like 4, 1200 or 1.5, or as a fraction in lowest terms, like 2/3."

_MINUS_INFINITY = re.compile(r"- *\\?(inf|infty|infinity|oo|∞)|minus infinity", re.I)
_NUMBER = re.compile(r"([+-]?) *(\d+ */ *0*[1-9]\d*|\d+[.,]?\d*|[.,]\d+)", re.A)
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")  # 1,500 has two readings, and a guess could cost the mark


def is_minus_infinity(text: str) -> bool:
    return bool(_MINUS_INFINITY.fullmatch(tidy(text)))


def typed_number(text: str, advice: str = "Write it like 4, 1.5 or 3/2.") -> Fraction:
    """
    >>> {typed_number(text) for text in ("3/2", "1.5", " 1,50 ", "+6 / 4")}
    {Fraction(3, 2)}
    """
    found = _NUMBER.fullmatch(tidy(text)) if len(text) <= LONGEST else None
    if not found or _THOUSANDS.fullmatch(found[2]):
        raise InputError(f"“{text.strip()[:24]}” cannot be read as a number. {advice}")
    return Fraction(found[1] + found[2].replace(" ", "").replace(",", "."))
