"""Write exact numbers as people read them."""

from fractions import Fraction


def readable(value: Fraction | int, as_decimal: bool = False) -> str:
    """Write a number exactly: as a decimal if one equals it and its fraction is long, or `as_decimal` is set.

    >>> [readable(Fraction(text)) for text in ("1.5", "-25900.20064", "0.005", "1000/3", "7000")]
    ['3/2', '-25900.20064', '0.005', '1000/3', '7000']
    """
    numerator = abs(value.numerator)
    denominator = value.denominator
    sign = "-" if value < 0 else ""
    if denominator > 100 or (denominator > 1 and (as_decimal or numerator >= 1000)):
        for places in range(1, denominator.bit_length()):
            if 10**places % denominator == 0:
                whole, rest = divmod(numerator * 10**places // denominator, 10**places)
                return f"{sign}{whole}.{rest:0{places}}"
    return str(value)


def round_step(least: Fraction) -> Fraction:
    """Return the least number that is 1, 2 or 5 times a power of ten and is not below `least`, or 0 for 0.

    >>> [readable(round_step(Fraction(text)), True) for text in ("0.03", "1", "21", "700")]
    ['0.05', '1', '50', '1000']
    """
    power = Fraction(10) ** (len(str(least.numerator)) - len(str(least.denominator)) - 1)
    return next(factor * power for factor in (0, 1, 2, 5, 10, 20, 50, 100) if factor * power >= least)
