"""Turn a column of capacities into exact numbers. Decimal marks and rounding depend on the whole column."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial

from mmf.formats.numerals import EXACT_DIGITS, INFINITY, Number, is_noisy, number_text, tidy, to_number, with_point
from mmf.formats.wording import quoted
from mmf.model.network import MAX_TOTAL_CAPACITY, InputError

SIMPLE_DENOMINATOR = 10_000


def parse_capacity(text: str) -> Fraction:
    """Return the exact number for one capacity that the user has typed, or raise InputError.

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
    """Return the capacities as exact numbers, with None for an infinite one, and notes on what was assumed.

    `subject(i)` names the i-th capacity in a message. `separator` is that of the table, if there is one.
    """
    texts = [tidy(text) for text in texts]
    mark, notes = _decimal_mark(texts, subject, separator)
    values: list[Number] = []
    for i, text in enumerate(texts):
        values.append(to_number(text, mark, partial(subject, i)))
    noisy = {i: value for i, value in enumerate(values) if isinstance(value, Decimal) and is_noisy(value)}
    capacities = [None if value == INFINITY else Fraction(value) for value in values]
    if noisy:
        cleaned = _without_noise(noisy, capacities)
        if cleaned is None:  # among many floats, a few are short by chance
            decimals = {i: v for i, v in enumerate(values) if isinstance(v, Decimal) and v != v.to_integral_value()}
            cleaned = _without_noise(decimals, capacities)
        if not cleaned:
            cleaned = {i: round(Fraction(value), 0) for i, value in noisy.items()}
        capacities = [cleaned.get(i, capacity) for i, capacity in enumerate(capacities)]
        first = next(iter(noisy))
        notes.append(
            f"Decimals with more than {EXACT_DIGITS} significant digits are taken as floating-point noise and "
            f"rounded: {texts[first]} becomes {number_text(cleaned[first])}."
        )
    return capacities, notes


def _decimal_mark(texts: list[str], subject: Callable[[int], str], separator: str) -> tuple[str, list[str]]:
    """Return the column's decimal mark, with notes.

    Any capacity that reads in one way only decides for all. Failing that, the table's separator does.
    """
    doubtful = None
    for i, text in enumerate(texts):
        if "," in text or "." in text:
            marks = [mark for mark in ".," if with_point(text, mark)]
            if marks == ["."]:
                return ".", []
            if marks == [","]:
                return ",", [f"The comma is read as the decimal mark, as in {quoted(text)}."]
            if marks and doubtful is None:
                doubtful = i
    if doubtful is None:
        return ".", []
    text = texts[doubtful]
    written = "," if "," in text else "."
    whole = text.replace(written, "")
    decimal = text.replace(written, ".") + "0"
    if written == "." and not separator:
        return ".", []
    if written == "." and separator != ";":
        return ".", [f"{quoted(text)} is read as a decimal. If {whole} is meant, remove the points."]
    if written == "," and separator == ",":
        return ".", [f"{quoted(text)} is read as {whole}. If a decimal is meant, write {decimal}."]
    if written == "," and separator == ";":
        return ",", [f"{quoted(text)} is read as a decimal. If {whole} is meant, remove the commas."]
    raise InputError(
        f"{subject(doubtful)} is {quoted(text)}, which is ambiguous: “{written}” may be a thousands separator or a "
        f"decimal mark. Write {whole} or {decimal}."
    )


def _without_noise(noisy: dict[int, Decimal], capacities: list[Fraction | None]) -> dict[int, Fraction] | None:
    """Round the noisy decimals: to simple fractions where those exist, else to as many places as the limit allows.

    Returns None if the other capacities leave no room under the limit on their total.
    """
    # Each infinite capacity will become about the sum of the finite ones.
    total = math.ceil(math.fsum(filter(None, capacities)) + 1) * (1 + capacities.count(None))
    room = MAX_TOTAL_CAPACITY // total
    scale = _common_denominator([c for i, c in enumerate(capacities) if c and i not in noisy], 1, room)
    if scale > room:
        return None
    simple = {i: fraction for i, value in noisy.items() if (fraction := _simple_fraction(value))}
    finer = _common_denominator(list(simple.values()), scale, room)
    # Among arbitrary floats a few look simple by chance, and must not use up the room of the others.
    places = max(0, EXACT_DIGITS - 1 - max(noisy.values()).adjusted())
    crowds_out_others = len(simple) < len(noisy) and math.lcm(finer, 10 ** min(places, 6)) > room
    if finer > room or crowds_out_others:
        simple = {}
        finer = scale
    while places and math.lcm(finer, 10**places) > room:
        places -= 1
    return {i: simple.get(i) or round(Fraction(value), places) for i, value in noisy.items()}


def _common_denominator(values: list[Fraction], scale: int, room: int) -> int:
    """Return the least multiple of `scale` that makes all the values whole, or any number above `room`."""
    for value in values:
        if scale > room:
            break
        scale = math.lcm(scale, value.denominator)
    return scale


def _simple_fraction(value: Decimal) -> Fraction | None:
    """Return the short fraction or decimal of which this is the floating-point form, if there is one."""
    exact = Fraction(value)
    last_place = Fraction(10) ** int(value.as_tuple().exponent)
    tolerance = max(last_place, exact / 10**14)
    short_decimal = Fraction(f"{value:.{EXACT_DIGITS - 4}e}")
    candidates = exact.limit_denominator(SIMPLE_DENOMINATOR), short_decimal
    close_enough = [candidate for candidate in candidates if abs(candidate - exact) <= tolerance]
    return min(close_enough, key=lambda candidate: candidate.denominator, default=None)
