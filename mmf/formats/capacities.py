"""A column of capacities, from text to exact numbers. Decimal marks and rounding depend on the whole column."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction

from mmf.formats.numerals import EXACT_DIGITS, INFINITY, Number, is_noisy, number_text, tidy, to_number, with_point
from mmf.formats.wording import quoted
from mmf.model.network import MAX_TOTAL_CAPACITY, InputError

SIMPLE_DENOMINATOR = 10_000


def parse_capacity(text: str) -> Fraction:
    """One capacity as typed.

    >>> parse_capacity("2,5"), parse_capacity("1/3")
    (Fraction(5, 2), Fraction(1, 3))
    """
    if not text.strip():
        raise InputError("The capacity is empty. Write it like 4, 2.5 or 1/3.")
    (capacity,), _ = read_capacities([text], lambda _: "The capacity")
    if capacity is None:
        raise InputError("The capacity must be finite here. Use a number that no flow can reach.")
    if capacity.numerator > MAX_TOTAL_CAPACITY:
        raise InputError(f"The capacity {quoted(text)} is past the limit: scaled to integers, they may total 10¹⁵.")
    return capacity


def read_capacities(
    texts: Sequence[str], subject: Callable[[int], str], separator: str = ""
) -> tuple[list[Fraction | None], list[str]]:
    """The capacities, with None for an infinite one, and notes.

    `subject(i)` names the i-th capacity in a message. `separator` is that of the table, if there is one.
    """
    texts = [tidy(text) for text in texts]
    mark, notes = _decimal_mark(texts, subject, separator)
    values: list[Number] = []
    for i, text in enumerate(texts):
        try:
            values.append(to_number(text, mark))
        except InputError as error:
            raise InputError(f"{subject(i)} {error}") from None
    noisy = {i: value for i, value in enumerate(values) if isinstance(value, Decimal) and is_noisy(value)}
    capacities = [None if value == INFINITY else Fraction(value) for value in values]
    if noisy:
        cleaned = _without_noise(noisy, capacities)
        if cleaned is None:  # among many floats, a few are short by chance
            decimals = {i: v for i, v in enumerate(values) if isinstance(v, Decimal) and v != v.to_integral_value()}
            cleaned = _without_noise(decimals, capacities) or {i: round(Fraction(v), 0) for i, v in noisy.items()}
        capacities = [cleaned.get(i, capacity) for i, capacity in enumerate(capacities)]
        first = next(iter(noisy))
        notes.append(
            f"Decimals with more than {EXACT_DIGITS} significant digits are taken as floating-point noise and "
            f"rounded: {texts[first]} becomes {number_text(cleaned[first])}."
        )
    return capacities, notes


def _decimal_mark(texts: list[str], subject: Callable[[int], str], separator: str) -> tuple[str, list[str]]:
    """Any capacity that reads in one way only decides for all. Failing that, the table's separator does."""
    doubtful = None
    for i, text in enumerate(texts):
        if "," in text or "." in text:
            marks = [mark for mark in ".," if with_point(text, mark)]
            if len(marks) == 1:
                return marks[0], [f"The comma is read as the decimal mark, as in {quoted(text)}."] * (marks == [","])
            if marks and doubtful is None:
                doubtful = i
    if doubtful is None:
        return ".", []
    text = texts[doubtful]
    written = "," if "," in text else "."
    whole, decimal = text.replace(written, ""), text.replace(written, ".") + "0"
    if written == "." and separator != ";":
        return ".", [f"{quoted(text)} is read as a decimal. If {whole} is meant, remove the points."] * bool(separator)
    if written == "," and separator == ",":
        return ".", [f"{quoted(text)} is read as {whole}. If a decimal is meant, write {decimal}."]
    if written == "," and separator == ";":
        return ",", [f"{quoted(text)} is read as a decimal. If {whole} is meant, remove the commas."]
    raise InputError(
        f"{subject(doubtful)} is {quoted(text)}, which is ambiguous: “{written}” may be a thousands separator or a "
        f"decimal mark. Write {whole} or {decimal}."
    )


def _without_noise(noisy: dict[int, Decimal], capacities: list[Fraction | None]) -> dict[int, Fraction] | None:
    """Simple fractions where they exist, and for the rest as many decimal places as the limit leaves room for.

    None means that the other capacities leave no room.
    """
    # Each infinite capacity will become about the sum of the finite ones.
    total = math.ceil(math.fsum(filter(None, capacities)) + 1) * (1 + capacities.count(None))
    room = MAX_TOTAL_CAPACITY // total
    scale = _scale([c for i, c in enumerate(capacities) if c and i not in noisy], 1, room)
    if scale > room:
        return None
    simple = {i: fraction for i, value in noisy.items() if (fraction := _simple_fraction(value))}
    finer = _scale(list(simple.values()), scale, room)
    # Among arbitrary floats a few look simple by chance, and must not use up the room of the others.
    places = max(0, EXACT_DIGITS - 1 - max(noisy.values()).adjusted())
    if finer > room or (len(simple) < len(noisy) and math.lcm(finer, 10 ** min(places, 6)) > room):
        simple, finer = {}, scale
    while places and math.lcm(finer, 10**places) > room:
        places -= 1
    return {i: simple.get(i) or round(Fraction(value), places) for i, value in noisy.items()}


def _scale(values: list[Fraction], scale: int, room: int) -> int:
    for value in values:
        if scale > room:
            break
        scale = math.lcm(scale, value.denominator)
    return scale


def _simple_fraction(value: Decimal) -> Fraction | None:
    exact = Fraction(value)
    last_place = Fraction(10) ** int(value.as_tuple().exponent)
    tolerance = max(last_place, exact / 10**14)
    short_decimal = Fraction(f"{value:.{EXACT_DIGITS - 4}e}")
    candidates = exact.limit_denominator(SIMPLE_DENOMINATOR), short_decimal
    return min((c for c in candidates if abs(c - exact) <= tolerance), key=lambda c: c.denominator, default=None)
