"""What every benchmark reports."""

import statistics
from collections.abc import Iterable
from typing import NamedTuple


class Row(NamedTuple):
    what: str
    result: str


def geometric_mean(ratios: Iterable[float]) -> float:
    return statistics.geometric_mean(ratios)
