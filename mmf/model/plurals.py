"""Write counts of things as a sentence gives them."""

from decimal import Decimal

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def count(many: int) -> str:
    """Write a count with its thousands marked, or rounded if it is too long to read.

    >>> count(32768), count(2**100)
    ('32,768', 'about 1.3 × 10³⁰')
    """
    if many < 10**15:
        return f"{many:,}"
    return f"about {power_of_ten(many)}"


def power_of_ten(many: int) -> str:
    """Write a large number with two digits and a power of ten."""
    digits, exponent = f"{Decimal(many):.1e}".split("e+")
    return f"{digits} × 10{exponent.translate(_SUPERSCRIPTS)}"


def counted(many: int, one: str, several: str = "") -> str:
    """Write a count with its noun. The plural is `several`, or else the singular with an “s”.

    >>> counted(1, "edge"), counted(1200, "edge"), counted(0, "vertex", "vertices")
    ('1 edge', '1,200 edges', '0 vertices')
    """
    noun = one if many == 1 else several or f"{one}s"
    return f"{count(many)} {noun}"
