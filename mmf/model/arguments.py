"""Check the arguments that a caller of the Python API passes in."""

from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from numbers import Integral

from mmf.model.network import InputError, Network, Point, Problem
from mmf.model.plurals import count, counted


def check_problem(given: object) -> None:
    """Raise TypeError unless the argument is a flow network or a matching graph."""
    if not isinstance(given, Problem):
        raise TypeError(f"Expected what mmf.load or mmf.from_networkx returns, not a {type(given).__name__}.")


def whole(name: str, given: object) -> int:
    """Return the argument as an int, or raise an InputError that calls it `name` if it is no whole number."""
    if not isinstance(given, Integral):
        raise InputError(f"The {name} must be a whole number, not {given!r}.")
    return int(given)


def lower_bounds(network: Network, given: object) -> Point:
    """Return the argument as one exact lower bound for each edge, or raise InputError if it cannot be read so."""
    refusal = "Give a list of {bounds}, one for each edge in order, not {given}."
    wanted = counted(len(network.edges), "lower bound")
    if not isinstance(given, Iterable) or isinstance(given, str | Mapping | Set):
        raise InputError(refusal.format(bounds=wanted, given=f"a {type(given).__name__}"))
    entries = list(given)
    if len(entries) != len(network.edges):
        raise InputError(refusal.format(bounds=wanted, given=count(len(entries))))
    bounds = []
    for edge, entry in zip(network.edges, entries, strict=True):
        try:
            bounds.append(Fraction(str(entry)))  # through text, so that 0.1 is a tenth
        except (ValueError, ZeroDivisionError):
            raise InputError(f"The lower bound on {edge} is {entry!r}, which is not a finite number.") from None
        if bounds[-1] < 0:
            raise InputError(f"The lower bound on {edge} is negative: {entry}.")
    return tuple(bounds)
