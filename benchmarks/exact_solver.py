"""Time the exact solver against the plain cut model in scipy.optimize.milp."""

import math
import time
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult, milp

from benchmarks.networks import SEEDS, small_cyclic, town
from benchmarks.report import Row, geometric_mean
from mmf.model.generate import Dice, random_network
from mmf.model.network import Network
from mmf.solvers.exact.flow import least_maximal_flow
from tests.oracles import least_by_cuts

T = TypeVar("T")

SIZES = ((300, 100), (1000, 100), (1000, 200))  # edges, nodes
TOWNS = (6, 10, 16)  # crossings along a side
SMALL_NETWORKS = 3000
TIME_LIMIT = 30.0
PATIENCE = 90.0  # seconds for one solver on one network of the comparison


def plain_milp(network: Network) -> OptimizeResult:
    """Minimise ‖ξ‖ subject to conservation and ξ(u, v) ≥ c(u, v) · (y(u) − y(v)). The variables are ξ, then y."""
    m = len(network.edges)
    n = len(network.nodes)
    s = network.index[network.source]
    t = network.index[network.sink]
    capacities = network.scaled_capacities.astype(float)
    identity = sparse.eye_array(n, format="csr")
    incidence = identity[network.tails] - identity[network.heads]
    outflow = sparse.hstack([incidence.T, sparse.csr_array((n, n))], format="csr")
    saturation = sparse.hstack([sparse.eye_array(m), -sparse.diags_array(capacities) @ incidence])
    low = np.zeros(m + n)
    high = np.append(capacities, np.ones(n))
    low[m + s] = 1
    high[m + t] = 0
    return milp(
        outflow[[s]].toarray()[0],
        integrality=np.arange(m + n) >= m,
        bounds=Bounds(low, high),
        constraints=[LinearConstraint(outflow[np.delete(np.arange(n), [s, t])], 0, 0), LinearConstraint(saturation, 0)],
        options={"time_limit": PATIENCE},
    )


def timed(work: Callable[[], T]) -> tuple[T, float]:
    """Do the work, and return its result and its seconds of processor time, which other programs disturb little."""
    started = time.process_time()
    result = work()
    return result, time.process_time() - started


def compare(network: Network) -> tuple[float, float]:
    """Return the seconds that the exact solver and milp take. If milp runs out of time, the ratio is understated."""
    answer, ours = timed(partial(least_maximal_flow, network, PATIENCE))
    peer, theirs = timed(partial(plain_milp, network))
    if answer.status != "optimal":
        raise TimeoutError(f"The exact solver did not finish in {PATIENCE:.0f} s, so there is no ratio to report.")
    if peer.success and not math.isclose(peer.fun, answer.value, rel_tol=1e-3, abs_tol=0.1):
        raise ArithmeticError(f"The exact solver found {answer.value}, and milp {peer.fun}.")
    return ours, theirs


def large_network() -> Row:
    """Report the bounds that the exact solver proves on 5,000 edges within the time limit."""
    network = random_network(300, 5000, Dice(SEEDS[0]))
    started = time.monotonic()
    answer = least_maximal_flow(network, TIME_LIMIT)
    elapsed = time.monotonic() - started
    return Row(
        "Exact solver, 5,000 edges on 300 nodes",
        f"{answer.lower_bound} ≤ γ* ≤ {answer.value} after {elapsed:.1f} s (maximum flow {answer.max_flow})",
    )


def towns(size: int) -> Row:
    """Report how much faster than milp the exact solver is on grids of streets, `size` crossings along a side."""
    networks = [town(size, seed) for seed in SEEDS]
    ours, theirs = map(geometric_mean, zip(*map(compare, networks), strict=True))
    result = f"{theirs / ours:.1f}× ({ours:.2f} s against {theirs:.2f} s)"
    return Row(f"Exact solver against milp, towns of {size} × {size}", result)


def small_networks() -> Row:
    """Report the slowest of many small networks with cycles, and how many answers differ from brute force."""
    slowest = 0.0
    wrong = 0
    for network in map(small_cyclic, range(SMALL_NETWORKS)):
        answer, seconds = timed(partial(least_maximal_flow, network, TIME_LIMIT))
        slowest = max(slowest, seconds)
        is_right = answer.value == answer.lower_bound == least_by_cuts(network)
        if not is_right:
            wrong += 1
    return Row(
        f"Exact solver, {SMALL_NETWORKS:,} small cyclic networks with capacities up to 10¹³",
        f"at most {slowest:.2f} s; {wrong} differ from cut enumeration",
    )


def measure() -> list[Row]:
    """Compare the two solvers on random networks and on towns, and try the exact one on the largest and smallest."""
    compare(random_network(40, 250, Dice(1)))  # loads both libraries before anything is timed
    rows = []
    ratios = []
    for edges, nodes in SIZES:
        seconds = [compare(random_network(nodes, edges, Dice(seed))) for seed in SEEDS]
        ratios += [theirs / ours for ours, theirs in seconds]
        ours, theirs = map(geometric_mean, zip(*seconds, strict=True))
        result = f"{theirs / ours:.1f}× ({ours:.2f} s against {theirs:.2f} s)"
        rows.append(Row(f"Exact solver against milp, {edges:,} edges on {nodes} nodes", result))
    mean = geometric_mean(ratios)
    result = f"{mean:.1f}× (from {min(ratios):.1f}× to {max(ratios):.1f}×)"
    rows.append(Row(f"Exact solver against milp, all {len(ratios)} networks", result))
    return [*rows, large_network(), *map(towns, TOWNS), small_networks()]
