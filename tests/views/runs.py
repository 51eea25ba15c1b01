"""Runs on the samples, on odd networks and on seeded ones, with their vertices found by brute force."""

from fractions import Fraction
from functools import cache

import pytest

import mmf
from mmf.formats.samples import sample_files
from mmf.model.budget import Budget
from mmf.model.gamma import evaluate
from mmf.solvers.surveying import surveyed
from mmf.solvers.tracing import Trace, growing_trace
from mmf.teaching.moments import moment_at, step_count
from tests.oracles import TEXTBOOK, network_of, random_digraph

ODD = {
    "textbook": TEXTBOOK,
    "no edges": network_of(),
    "one edge": network_of(("s", "a", 2)),
    "two edges": network_of(("s", "a", 3), ("a", "t", 2)),
    "zero capacities": network_of(("s", "a", 0), ("a", "b", 1), ("b", "t", 2), ("s", "t", 0)),
    "three of five vary": network_of(("s", "t", 0), ("s", "a", 3), ("a", "t", 2), ("s", "a", 0), ("a", "t", 2)),
    "fractions": network_of(("s", "a", "1/3"), ("s", "b", "5/7"), ("a", "b", "1/2"), ("a", "t", "1/5"), ("b", "t", 1)),
    "loop and cycle": network_of(("s", "a", 2), ("a", "a", 1), ("a", "b", 3), ("b", "a", 1), ("b", "t", 1)),
    "no way through": network_of(("s", "a", 1), ("s", "b", 2), ("a", "b", 2), ("c", "t", 1)),
    "hub": network_of(("s", "a", 3), ("s", "a", 2), ("s", "a", 4), ("s", "a", 1), ("a", "t", 2), ("a", "t", 3)),
} | {f"seed {seed}": random_digraph(seed) for seed in range(8)}
NAMES = [*(name for name in sample_files() if name != "matching-odd-cycle"), *ODD]
every_run = pytest.mark.parametrize("name, algorithm", [(name, algorithm) for name in NAMES for algorithm in (1, 2)])


@cache
def run(name, algorithm) -> Trace:
    if name != "too-large-grid":
        return surveyed(mmf.trace(ODD.get(name) or mmf.load(name), algorithm))
    growing = growing_trace(mmf.load(name), algorithm, False, Budget())
    return surveyed(next(trace for trace in growing if len(trace.iterations) == 2))


def moments(trace):
    return [moment_at(trace, position) for position in range(step_count(trace))]


def image(vertex, weights):
    return tuple(sum((w * x for w, x in zip(row, vertex, strict=True) if w), Fraction()) for row in weights)


@cache
def gammas_of(network, polytope):
    valued = evaluate(network, polytope.vertices())
    return {vertex: valued.gamma(i) for i, vertex in enumerate(valued.points)}
