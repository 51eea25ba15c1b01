"""Time the u-flow solver against the plain path model in scipy.optimize.milp, and where the paths are too many.

Sioux Falls is not ours to ship. To include it, set SIOUX_FALLS to the path of SiouxFalls_net.tntp.
"""

import math
import os
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult, milp

import mmf
from benchmarks.exact_solver import PATIENCE, timed
from benchmarks.networks import SEEDS, town
from benchmarks.report import Row, geometric_mean
from mmf.model.network import Network
from mmf.solvers.answer import UFlowAnswer

TERMINALS = ((1, 20), (10, 16), (2, 23), (3, 18), (4, 21), (5, 19), (6, 24), (7, 13), (8, 14), (12, 17))


def plain_milp(network: Network) -> OptimizeResult:
    """Minimise Σ x subject to c(u, v) · (y(u) − y(v)) ≤ load(u, v) ≤ c(u, v). The variables are x by path, then y."""
    number = {edge[:2]: e for e, edge in enumerate(network.edges)}
    paths = list(nx.all_simple_edge_paths(nx.DiGraph(list(number)), network.source, network.sink))
    m = len(network.edges)
    n = len(network.nodes)
    p = len(paths)
    uses = sparse.lil_array((m, p))
    for j, path in enumerate(paths):
        uses[[number[ends] for ends in path], j] = 1
    capacities = np.array(network.capacities, dtype=float)
    unit = capacities.max()  # milp's tolerances are absolute
    identity = sparse.eye_array(n, format="csr")
    filled = sparse.diags_array(capacities / unit) @ (identity[network.tails] - identity[network.heads])
    low = np.zeros(p + n)
    high = np.ones(p + n)
    low[p + network.index[network.source]] = 1
    high[p + network.index[network.sink]] = 0
    costs = np.append(np.full(p, unit), np.zeros(n))
    return milp(
        costs,
        integrality=np.arange(p + n) >= p,
        bounds=Bounds(low, high),
        constraints=[
            LinearConstraint(sparse.hstack([uses, sparse.csr_array((m, n))]), ub=capacities / unit),
            LinearConstraint(sparse.hstack([uses, -filled]), lb=0),
        ],
        options={"time_limit": PATIENCE},
    )


def compare(what: str, networks: list[Network]) -> Row:
    """Report how much faster than milp the u-flow solver is on these networks, whose answers must agree."""
    seconds = []
    for network in networks:
        answer, ours = timed(partial(mmf.solve, network, u_flow=True, time_limit=PATIENCE))
        peer, theirs = timed(partial(plain_milp, network))
        if answer.status != "optimal" or (peer.success and not math.isclose(peer.fun, answer.value, rel_tol=1e-3)):
            raise ArithmeticError(f"The u-flow solver found {answer.value} ({answer.status}), and milp {peer.fun}.")
        seconds.append((ours, theirs))
    worst = min(theirs / ours for ours, theirs in seconds)
    ours, theirs = map(geometric_mean, zip(*seconds, strict=True))
    result = f"{theirs / ours:.0f}×, at worst {worst:.1f}× ({ours:.2f} s against {theirs:.1f} s)"
    return Row(f"u-flow against milp, {what}", result)


def too_many_paths() -> Row:
    """Report the bounds, the time and the memory of the u-flow solver on a grid whose paths cannot be listed."""
    started = time.monotonic()
    answer = mmf.solve(town(20, SEEDS[0], one_way=0), u_flow=True)
    assert isinstance(answer, UFlowAnswer)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    lower = f"{float(answer.lower_bound / answer.max_flow):.0%}"
    upper = f"{float(answer.value / answer.max_flow):.0%}"
    return Row(
        "u-flow on a two-way grid of 20 × 20",
        f"from {lower} to {upper} of the maximum flow, after {time.monotonic() - started:.1f} s in {megabytes:.0f} MB",
    )


def measure() -> list[Row]:
    """Compare the two solvers on towns, and on Sioux Falls if it is given, and try the u-flow one on a large grid."""
    with ProcessPoolExecutor(1, get_context("spawn")) as alone:  # so that the memory is its own
        large = alone.submit(too_many_paths).result()
    rows = [compare("towns of 5 × 5", [town(5, seed) for seed in SEEDS])]
    if file := os.environ.get("SIOUX_FALLS"):
        problems = [mmf.load(file, source=str(s), sink=str(t)) for s, t in TERMINALS]
        networks = [problem for problem in problems if isinstance(problem, Network)]
        rows.append(compare("Sioux Falls, ten pairs of terminals", networks))
    return [*rows, large]
