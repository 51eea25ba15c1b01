"""Measure whether another rule finishes where the default reaches its budget, on the networks of `mmf experiment`."""

from collections.abc import Iterable, Iterator

from benchmarks.report import Row
from mmf.experiments.runs import Method, measured, random_instances
from mmf.model.budget import TIME_LIMIT
from mmf.solvers.rules import DEFAULT_RULE, RULES
from mmf.solvers.tracing import Algorithm


def finishing(algorithm: Algorithm, early_stop: bool, edges: int, seeds: range, rules: Iterable[str]) -> Row:
    """Report how many networks each rule finishes, and how many it gains and loses against the default."""
    instances = [instance for instance in random_instances([edges], seeds[-1]) if instance.seed in seeds]
    finished = {}
    for rule in rules:
        rows = [measured((instance, Method(algorithm, early_stop, rule)), TIME_LIMIT) for instance in instances]
        finished[rule] = {row.seed for row in rows if not row.limit}
    default = finished.pop(DEFAULT_RULE)
    others = [f"{rule} {len(own)} (+{len(own - default)}, −{len(default - own)})" for rule, own in finished.items()]
    return Row(
        f"{Method(algorithm, early_stop, DEFAULT_RULE).title}, {edges} edges, seeds {seeds[0]} to {seeds[-1]}",
        f"finished by {DEFAULT_RULE} {len(default)}, {', '.join(others)}",
    )


def measure() -> Iterator[Row]:
    """Yield a comparison of the rules for each method, at a size where the default often fails to finish."""
    for algorithm, early_stop, edges in (1, False, 36), (1, True, 36), (2, True, 30):
        yield finishing(Algorithm(algorithm), early_stop, edges, range(1, 11), RULES)
    # The best of several may be so by luck, so it is tried again on other networks.
    yield finishing(Algorithm.ONE, False, 36, range(11, 41), [DEFAULT_RULE, "first"])
