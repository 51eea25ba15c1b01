"""Time a whole run, γ included, against peers that only list the vertices of the same polytopes."""

import multiprocessing
import time
from collections.abc import Callable, Iterator

import numpy as np
import ppl
from PyNormaliz import Cone

import mmf
from benchmarks.networks import networks
from benchmarks.report import Row, geometric_mean
from mmf.model.gamma import listed_cuts
from mmf.model.network import Network
from mmf.polytope import Constraint
from mmf.solvers.tracing import Algorithm, Trace

PATIENCE = {"Normaliz": 60, "PPL": 10}  # seconds for one run; a peer that needs more is counted as needing that

Peer = Callable[[Network, list[Constraint]], Iterator[int]]


def box_rows(network: Network) -> list[list[int]]:
    """Return the inequalities 0 ≤ x ≤ c of the starting box, as rows (a, b) that say a·x + b ≥ 0."""
    unit = np.eye(len(network.edges), dtype=int)
    lower = [[*row.tolist(), 0] for row in unit]
    upper = [[*(-row).tolist(), int(c)] for row, c in zip(unit, network.capacities, strict=True)]
    return lower + upper


def cut_row(network: Network, cut: Constraint) -> list[int]:
    """Return a constraint as a row (a, b) that says a·x + b ≥ 0, or = 0 for an equation."""
    return [*(-cut.coefficients(len(network.edges))).tolist(), int(cut.rhs)]


def normaliz(network: Network, cuts: list[Constraint]) -> Iterator[int]:
    """Yield the number of vertices after each cut, by Normaliz. It cannot add a constraint, so it starts afresh."""
    for made in range(1, len(cuts) + 1):
        rows = {"inhom_inequalities": box_rows(network)}
        for cut in cuts[:made]:
            kind = "inhom_equations" if cut.relation == "=" else "inhom_inequalities"
            rows.setdefault(kind, []).append(cut_row(network, cut))
        yield len(Cone(**rows).VerticesOfPolyhedron())


def parma(network: Network, cuts: list[Constraint]) -> Iterator[int]:
    """Yield the number of vertices after each cut, by the Parma Polyhedra Library."""
    polytope = ppl.C_Polyhedron(len(network.edges))
    for *a, b in box_rows(network):
        polytope.add_constraint(ppl.Linear_Expression(a, b) >= 0)
    for cut in cuts:
        *a, b = cut_row(network, cut)
        expression = ppl.Linear_Expression(a, b)
        polytope.add_constraint(expression == 0 if cut.relation == "=" else expression >= 0)
        yield len(polytope.minimized_generators())


def time_peer(peer: Peer, network: Network, cuts: list[Constraint]) -> tuple[float, list[int]]:
    """Return a peer's seconds of processor time for these cuts, and the numbers of vertices that it finds."""
    started = time.process_time()
    counts = list(peer(network, cuts))
    return time.process_time() - started, counts


def peer_seconds(name: str, peer: Peer, trace: Trace) -> float:
    """Return a peer's seconds for the polytopes of a trace, up to its patience. Its counts must match the trace's."""
    with multiprocessing.Pool(1) as pool:
        job = pool.apply_async(time_peer, (peer, trace.network, [it.constraint for it in trace.iterations]))
        try:
            seconds, counts = job.get(PATIENCE[name])
        except multiprocessing.TimeoutError:
            return PATIENCE[name]
    if counts != [iteration.vertex_count for iteration in trace.iterations]:
        raise ArithmeticError(f"{name} finds other numbers of vertices: {counts}.")
    return seconds


def own_run(network: Network, algorithm: int) -> tuple[float, Trace]:
    """Run one of our algorithms with no table of cuts cached, and return its processor time and its trace."""
    listed_cuts.cache_clear()
    started = time.process_time()
    trace = mmf.trace(network, algorithm)
    if not trace.finished:
        raise TimeoutError(f"The run stopped at {trace.limit}, so there is no ratio to report.")
    return time.process_time() - started, trace


def measure() -> Iterator[Row]:
    """Yield how much faster each algorithm is than each peer."""
    own_run(networks(12)[0], 2)  # loads the libraries before anything is timed
    for algorithm in Algorithm:
        runs = [own_run(network, algorithm) for edges in (14, 16) for network in networks(edges)]
        for name, peer in ("Normaliz", normaliz), ("PPL", parma):
            theirs = [peer_seconds(name, peer, trace) for _, trace in runs]
            ratios = [seconds / ours for seconds, (ours, _) in zip(theirs, runs, strict=True)]
            cut_short = theirs.count(PATIENCE[name])
            speedup = f"{geometric_mean(ratios):.0f}×, at worst {min(ratios):.0f}×"
            our_milliseconds = 1000 * geometric_mean(ours for ours, _ in runs)
            times = f"{our_milliseconds:.0f} ms against {geometric_mean(theirs):.1f} s"
            if cut_short:
                result = f"over {speedup} ({times}; {name} was stopped on {cut_short} of {len(runs)})"
            else:
                result = f"{speedup} ({times})"
            yield Row(f"{algorithm.title} on 14 and 16 edges, against {name}", result)
