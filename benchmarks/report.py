"""Define what every benchmark reports."""

import statistics
from collections.abc import Iterable
from typing import NamedTuple


class Row(NamedTuple):
    """This is one line of the table of results."""

    what: str
    result: str


def geometric_mean(ratios: Iterable[float]) -> float:
    return statistics.geometric_mean(ratios)
