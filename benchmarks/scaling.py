"""Measure whether ten times the input takes about ten times as long."""

import io
import math
import time
from collections.abc import Callable, Iterator
from functools import partial

import networkx as nx
import openpyxl

import mmf
from benchmarks.report import Row
from mmf.formats import WRITERS, read, write
from mmf.model.flows import complete
from mmf.model.generate import Dice, random_network
from mmf.model.network import Network
from mmf.screens.explore import tabs
from mmf.screens.explore.state import View
from mmf.solvers.answer import FlowAnswer
from mmf.solvers.reports import answer_json
from mmf.solvers.tracing import Algorithm


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """Return the least processor time that the work takes in several tries."""

    def once() -> float:
        started = time.process_time()
        work()
        return time.process_time() - started

    return min(once() for _ in range(repeats))


def files(network: Network) -> dict[str, bytes | str]:
    """Return the network, or for graph6 a graph of as many edges, as a file in each format, by the format's name."""
    edges = [(network.index[u] + 1, network.index[v] + 1, int(capacity)) for u, v, capacity in network.edges]
    graph = nx.MultiDiGraph([(u, v, {"capacity": capacity}) for u, v, capacity in edges])
    book = openpyxl.Workbook()
    for row in ("from", "to", "capacity"), *edges:
        book.active.append(row)
    workbook = io.BytesIO()
    book.save(workbook)
    # A graph6 file grows with the square of its nodes, so they are as few as keeps it in step with the edges.
    dense = nx.gnm_random_graph(4 * math.isqrt(len(edges)), len(edges), seed=1)
    return {WRITERS[name].label: write(network, name).data for name in WRITERS} | {
        "xlsx": workbook.getvalue(),
        "GEXF": "".join(line.strip() for line in nx.generate_gexf(graph)),
        "graph6": nx.to_graph6_bytes(dense),
        "TNTP": "<FIRST THRU NODE> 1\n" + "".join(f"{u} {v} {capacity} ;\n" for u, v, capacity in edges),
        "PACE": f"p tw {len(network.nodes)} {len(edges)}\n" + "".join(f"{u} {v}\n" for u, v, _ in edges),
        "a Python dict": str(nx.to_dict_of_dicts(nx.DiGraph(graph))),
    }


def tasks(network: Network) -> dict[str, Callable[[], object]]:
    """Return the pieces of work that are timed on a network, by their names in the table."""
    flow = complete(network, network.zero)
    bound = -sum(network.capacities, network.zero[0])
    reading = {f"Reading {label}": partial(read, data) for label, data in files(network).items()}
    return {
        **reading,
        "Checking and reporting an answer": lambda: answer_json("", FlowAnswer(network, flow, bound)),
        "Drawing its tables": lambda: tabs.result(FlowAnswer(network, flow, bound), View()),
    }


def measure() -> Iterator[Row]:
    """Yield how the time of each task, and of each algorithm, grows with ten times the edges."""
    small = tasks(random_network(200, 2_000, Dice(1)))
    large = tasks(random_network(2_000, 20_000, Dice(1)))
    for name in small:
        few = seconds(small[name])
        many = seconds(large[name])
        result = f"{many / few:.1f}× ({many:.2f} s against {few:.3f} s)"
        yield Row(f"{name}, 20,000 edges against 2,000", result)
    for algorithm in Algorithm:
        short_path = random_network(101, 100, Dice(1))
        long_path = random_network(1001, 1000, Dice(1))
        few = seconds(partial(mmf.trace, short_path, algorithm), repeats=1)
        many = seconds(partial(mmf.trace, long_path, algorithm), repeats=1)
        if limit := mmf.trace(long_path, algorithm).limit:
            raise TimeoutError(f"The run stopped at {limit}, so there is no time to report.")
        yield Row(f"{algorithm.title} on a path of 100 edges, and of 1,000", f"{few:.2f} s and {many:.1f} s")
