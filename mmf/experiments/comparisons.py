"""Compare two methods on the same networks, by their mean difference or ratio, with Student's interval."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import stats

from mmf.experiments.runs import METHODS, Method, Row
from mmf.solvers.rules import DEFAULT_RULE
from mmf.solvers.tracing import Algorithm

CONFIDENCE = 0.95


class Estimate(NamedTuple):
    """This is a mean over the networks, with its confidence interval."""

    mean: float
    interval: tuple[float, float] | None  # None where the networks do not vary, or there is only one
    clear: bool  # whether the interval leaves out "no difference"


class Comparison(NamedTuple):
    """This sets a method against its baseline. The estimates are from the networks on which both finished."""

    finished: int
    limits: tuple[int, int, int]  # networks on which a limit stopped only the method, only the baseline, and both
    iterations: Estimate | None  # a difference, since a run may have none
    vertices: Estimate | None  # a ratio
    stored: Estimate | None


def pairs_to_compare() -> Iterator[tuple[str, str, Method, Method]]:
    """Yield each line of the report's table: its heading, its label, a method, and a baseline that differs in one
    thing.
    """
    defaults = [method for method in METHODS if method.rule == DEFAULT_RULE]
    for method in defaults:
        if method.algorithm == Algorithm.TWO:
            label = "With the early stop" if method.early_stop else "As in the paper"
            yield "Algorithm II against Algorithm I", label, method, method._replace(algorithm=Algorithm.ONE)
    for method in defaults:
        if method.early_stop:
            yield "The early stop against none", method.algorithm.title, method, method._replace(early_stop=False)
    for method in METHODS:
        if method.rule != DEFAULT_RULE:
            heading = f"Another rule against “{DEFAULT_RULE}”"
            yield heading, f"{method.title}: {method.rule}", method, method._replace(rule=DEFAULT_RULE)


def compare(rows: Sequence[Row], method: Method, baseline: Method) -> Comparison:
    """Compare the method with the baseline, on the networks that have a row for both."""
    baseline_rows = {row.network: row for row in rows if row.method == baseline}
    pairs = [(row, baseline_rows[row.network]) for row in rows if row.method == method and row.network in baseline_rows]
    stopped = Counter((bool(row.limit), bool(base.limit)) for row, base in pairs)
    finished = [(row, base) for row, base in pairs if not row.limit and not base.limit]
    return Comparison(
        finished=len(finished),
        limits=(stopped[True, False], stopped[False, True], stopped[True, True]),
        iterations=_mean_difference([row.iterations - base.iterations for row, base in finished]),
        vertices=_mean_ratio([(row.most_vertices, base.most_vertices) for row, base in finished]),
        stored=_mean_ratio([(row.most_stored, base.most_stored) for row, base in finished]),
    )


def _mean_difference(differences: Sequence[float]) -> Estimate | None:
    if not differences:
        return None
    if np.allclose(differences, differences[0]):
        return Estimate(differences[0], None, False)
    low, high = stats.ttest_1samp(differences, 0).confidence_interval(CONFIDENCE)
    return Estimate(float(np.mean(differences)), (low, high), not low <= 0 <= high)


def _mean_ratio(pairs: Sequence[tuple[int, int]]) -> Estimate | None:
    """Estimate the geometric mean of the pairs' ratios, since the counts span orders of magnitude."""
    logs = _mean_difference([math.log(a) - math.log(b) for a, b in pairs])
    if logs is None:
        return None
    interval = tuple(np.exp(logs.interval)) if logs.interval else None
    return Estimate(np.exp(logs.mean), interval, logs.clear)
