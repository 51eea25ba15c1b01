"""Answers and traces as the command line prints them: JSON with exact numbers as strings, or plain text."""

import json
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from mmf.model.decimals import readable
from mmf.model.flows import Route
from mmf.model.network import Network, Point
from mmf.model.u_flows import difference
from mmf.solvers.answer import Answer, FlowAnswer, UFlowAnswer
from mmf.solvers.tracing import Iteration, Trace


def answer_json(file: str, answer: Answer) -> dict[str, Any]:
    head = {"file": file, "status": answer.status, "value": str(answer.value), "lower_bound": str(answer.lower_bound)}
    if not isinstance(answer, FlowAnswer):
        matching = {"maximum_matching": answer.maximum_matching, "matching": answer.matching}
        return head | matching | {"notes": answer.graph.notes}
    network = _network_json(answer.network)
    for edge, amount in zip(network["edges"], answer.flow, strict=True):
        edge["flow"] = str(amount)
    return {
        **head,
        **({"proved_maximal": answer.proved_maximal} if isinstance(answer, UFlowAnswer) else {}),
        "max_flow": str(answer.max_flow),
        **network,
        "cut": answer.network.ordered(answer.cut),
        "paths": [_route_json(route) for route in answer.paths],
        "cycles": [_route_json(route) for route in answer.cycles],
        "notes": answer.network.notes,
    }


def trace_json(file: str, trace: Trace, with_vertices: bool) -> Iterator[str]:
    """One JSON object, in pieces, because the vertices may not fit in memory all at once."""
    assert trace.result is not None
    yield json.dumps(_network_json(trace.network))[:-1] + ', "iterations": ['
    for i, iteration in enumerate(trace.iterations):
        # Decimal, because Python refuses to print an integer of more than 4,300 digits.
        count = f', "vertex_count": {Decimal(iteration.vertex_count)}'
        yield ", " * (i > 0) + json.dumps(_iteration_json(iteration))[:-1] + count
        if with_vertices:
            yield ', "vertices": ['
            for j, (point, gamma) in enumerate(iteration.vertices()):
                yield ", " * (j > 0) + json.dumps({"point": _strings(point), "gamma": _gamma(gamma)})
            yield "]"
        yield "}"
    yield f'], "result": {json.dumps(answer_json(file, trace.result))}}}\n'


def answer_text(file: str, answer: Answer) -> str:
    if isinstance(answer, FlowAnswer):
        network, kind, largest = answer.network, "flow", answer.max_flow
        used = [(edge, x) for edge, x in zip(network.edges, answer.flow, strict=True) if x]
        width = max((len(str(edge)) for edge, _ in used), default=0)
        sections = {
            "Flow on edges (the others carry none)": [
                f"{e!s:{width}}  {readable(x)} of {readable(e.capacity)}" for e, x in used
            ],
            "Paths": [f"{readable(route.amount)} along {' → '.join(route.nodes)}" for route in answer.paths],
            "Cycles": [f"{readable(route.amount)} round {' → '.join(route.nodes)}" for route in answer.cycles],
            "All edges that leave these nodes are full": [", ".join(network.ordered(answer.cut))],
            "Notes": list(network.notes),
        }
    else:
        kind, largest = "matching", Fraction(answer.maximum_matching)
        sections = {"Matched": [f"{u} – {v}" for u, v in answer.matching], "Notes": list(answer.graph.notes)}
    found = f"maximal {kind}"
    if isinstance(answer, UFlowAnswer):
        found = "maximal u-flow" if answer.proved_maximal else "u-flow"
    value, bound = readable(answer.value), readable(answer.lower_bound)
    if answer.status == "optimal":
        headline = f"minimum {found} {value}"
    else:
        headline = f"limit reached. Best {found} found {value}, proved lower bound {bound}"
    lines = [f"{file}: {headline} (maximum {kind} {readable(largest)})", *_caveats(answer)]
    for title, entries in sections.items():
        lines += [f"  {title}:", *(f"    {entry}" for entry in entries)] if entries else []
    return "\n".join(map(printable, lines))


def _caveats(answer: Answer) -> Iterator[str]:
    if isinstance(answer, UFlowAnswer):
        if not answer.proved_maximal:
            yield "  It blocks every path, but is not proved maximal. Some maximal u-flow has the same value."
    elif isinstance(answer, FlowAnswer) and answer.value <= 0 and (cause := difference(answer.network)):
        yield f"  A flow may use {cause}."
        yield "  For traffic that only takes simple paths from the source to the sink, add --u-flow."


def printable(text: str) -> str:
    """Names come from files, and must not steer the terminal."""
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)


def _network_json(network: Network) -> dict[str, Any]:
    edges = [{"source": u, "target": v, "capacity": str(c)} for u, v, c in network.edges]
    return {"source": network.source, "sink": network.sink, "edges": edges}


def _route_json(route: Route) -> dict[str, Any]:
    return {"nodes": route.nodes, "amount": str(route.amount)}


def _iteration_json(iteration: Iteration) -> dict[str, Any]:
    network, constraint = iteration.network, iteration.constraint
    origin: dict[str, Any] = {"node": iteration.node}
    if (side := iteration.cut) is not None and (ray := iteration.direction):
        p = dict(zip(network.nodes, _strings(ray.p), strict=True))
        origin = {"cut": network.ordered(side), "direction": {"p": p, "q": _strings(ray.q), "r": _strings(ray.r)}}
    coefficients = _strings(constraint.coefficients(len(network.edges)).tolist())
    return {
        "k": iteration.k,
        "separated": _strings(iteration.separated),
        **origin,
        "constraint": {"coefficients": coefficients, "relation": constraint.relation, "rhs": str(constraint.rhs)},
        "gamma": _gamma(iteration.gamma),
        "lower_bound": str(iteration.lower_bound),
        "upper_bound": str(iteration.upper_bound),
    }


def _strings(numbers: Point | tuple[int, ...]) -> list[str]:
    return list(map(str, numbers))


def _gamma(value: Fraction | None) -> str:
    return "-inf" if value is None else str(value)
