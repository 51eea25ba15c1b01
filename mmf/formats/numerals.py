"""Turn one number from text into its exact value, and back into text."""

import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from mmf.formats.spellings import INVISIBLE
from mmf.formats.wording import RECALCULATE, quoted
from mmf.model.network import InputError

EXACT_DIGITS = 12  # a decimal with more significant digits is floating-point noise
MAX_LENGTH = 120  # keeps a hostile numeral from costing time or memory
INFINITY = Decimal("inf")

Number = Decimal | Fraction

_INFINITE = re.compile(r"\+?(inf|infty|infinity|infinite|unlimited|unbounded|∞)", re.I)
_DECIMAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(?:e([+-]?\d+))?", re.I | re.A)
_FRACTION = re.compile(r"([+-]?\d+) ?/ ?(\d+)", re.A)
_SPACED_GROUPS = re.compile(r"[+-]?\d{1,3}([ '’_]\d{3})+([.,]\d+)?")
_GROUPED_BY = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?"),  # groups of two as in 1,00,000
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}


def tidy(text: str) -> str:
    """Return the numeral with plain digits and signs, and without the group marks that cannot be decimal marks."""
    if not text.isascii():
        # Folding would turn 10² into 102, and 1½ into 11/2.
        foldable = not any(unicodedata.category(c) == "No" for c in text[:MAX_LENGTH])
        text = unicodedata.normalize("NFKC", text) if foldable else text
        text = INVISIBLE.sub("", text).replace("−", "-").replace("–", "-")
    text = text.strip()
    if len(text) <= MAX_LENGTH and _SPACED_GROUPS.fullmatch(text):
        return re.sub("[ '’_]", "", text)
    return text


def with_point(text: str, decimal_mark: str) -> str | None:
    """Return a tidy numeral as Python writes it, or None if it is no number under this decimal mark."""
    if len(text) > MAX_LENGTH:
        return None
    group_mark = "," if decimal_mark == "." else "."
    if group_mark in text:
        if not _GROUPED_BY[group_mark].fullmatch(text):
            return None
        text = text.replace(group_mark, "")
    text = text.replace(",", ".")
    return text if _DECIMAL.fullmatch(text) or _FRACTION.fullmatch(text) or _INFINITE.fullmatch(text) else None


def is_number(text: str) -> bool:
    """Tell whether the text is a number, with either decimal mark."""
    text = tidy(text)
    return bool(with_point(text, ".") or with_point(text, ","))


def is_infinite(text: str) -> bool:
    """Tell whether the text is one of the ways to write an infinite capacity."""
    return bool(_INFINITE.fullmatch(tidy(text)))


def is_number_or_formula(text: str) -> bool:
    """Tell whether the text is a number, or a spreadsheet's formula that may give one."""
    return text.startswith("=") or is_number(text)


def to_number(text: str, decimal_mark: str, subject: Callable[[], str]) -> Number:
    """Return the capacity that a tidy numeral stands for. `subject()` names it in a refusal, as “The capacity” does."""

    def refusal(sentence: str) -> InputError:
        values = {"text": quoted(text), "mark": decimal_mark, "limit": MAX_LENGTH, "recalculate": RECALCULATE}
        return InputError(sentence.format(subject=subject(), **values))

    plain = with_point(text, decimal_mark)
    if plain is None:
        if len(text) > MAX_LENGTH:
            raise refusal("{subject} is {text}, which is longer than the limit of {limit} characters.")
        if text.startswith("="):
            raise refusal("{subject} is {text}, a formula that was never computed. {recalculate}")
        if is_number(text):
            raise refusal("{subject} is {text}, but other capacities have “{mark}” as the decimal mark.")
        raise refusal("{subject} is {text}, which is not a number. Write it like 4, 2.5 or 1/3.")
    value: Number = INFINITY
    if fraction := _FRACTION.fullmatch(plain):
        numerator, denominator = map(int, fraction.groups())
        if not denominator:
            raise refusal("{subject} is {text}, which divides by zero.")
        value = Fraction(numerator, denominator)
    elif decimal := _DECIMAL.fullmatch(plain):
        exponent = int(decimal[2] or 0)
        if abs(exponent) > MAX_LENGTH // 2:
            raise refusal("{subject} is {text}, past the limit: scaled to integers, capacities may total 10¹⁵.")
        value = Decimal(plain)
    if value < 0:
        raise refusal("{subject} is negative: {text}.")
    return value


def is_noisy(value: Number) -> bool:
    """Tell whether a decimal has more digits than anyone means. Whole numbers are always meant."""
    if isinstance(value, Fraction) or value == value.to_integral_value():
        return False
    digits = "".join(map(str, value.as_tuple().digits))
    return len(digits.rstrip("0")) > EXACT_DIGITS


def number_text(value: Fraction) -> str:
    """Write the number so that it reads back exactly: as a decimal where a short one exists, else as a fraction.

    >>> [number_text(Fraction(n, 6)) for n in (12, 9, 2)]
    ['2', '1.5', '1/3']
    """
    decimal = Decimal(value.numerator) / value.denominator
    exact = value.denominator > 1 and decimal == value and not is_noisy(decimal)
    return f"{decimal:f}" if exact else str(value)


def compact(coordinate: float) -> float:
    """Return the coordinate as an integer if it is whole, so that JSON writes it without “.0”."""
    return int(coordinate) if float(coordinate).is_integer() and abs(coordinate) < 1e15 else float(coordinate)
