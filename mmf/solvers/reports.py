"""Write answers and traces as the command line prints them: as JSON with exact numbers as strings, or as text."""

import json
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from mmf.model.decimals import readable
from mmf.model.flows import Route
from mmf.model.network import Network, Point
from mmf.model.u_flows import cycle_or_way_back
from mmf.solvers.answer import Answer, FlowAnswer, UFlowAnswer
from mmf.solvers.tracing import Iteration, Trace


def answer_json(file: str, answer: Answer) -> dict[str, Any]:
    """Return the answer for the input named `file` as data that `json.dumps` can write."""
    head: dict[str, Any] = {
        "file": file,
        "status": answer.status,
        "value": str(answer.value),
        "lower_bound": str(answer.lower_bound),
    }
    if not isinstance(answer, FlowAnswer):
        matching = {"maximum_matching": answer.maximum_matching, "matching": answer.matching}
        return head | matching | {"notes": answer.graph.notes}
    network = _network_json(answer.network)
    for edge, amount in zip(network["edges"], answer.flow, strict=True):
        edge["flow"] = str(amount)
    if isinstance(answer, UFlowAnswer):
        head["proved_maximal"] = answer.proved_maximal
    return {
        **head,
        "max_flow": str(answer.max_flow),
        **network,
        "cut": answer.network.ordered(answer.cut),
        "paths": [_route_json(route) for route in answer.paths],
        "cycles": [_route_json(route) for route in answer.cycles],
        "notes": answer.network.notes,
    }


def trace_json(file: str, trace: Trace, with_vertices: bool) -> Iterator[str]:
    """Yield the text of one JSON object for a finished run, in pieces, since its vertices may not all fit in memory."""
    assert trace.result is not None
    yield _left_open(_network_json(trace.network)) + ', "iterations": ['
    for i, iteration in enumerate(trace.iterations):
        # Decimal, because Python refuses to print an integer of more than 4,300 digits.
        count = f', "vertex_count": {Decimal(iteration.vertex_count)}'
        separator = ", " if i else ""
        yield separator + _left_open(_iteration_json(iteration)) + count
        if with_vertices:
            yield ', "vertices": ['
            for j, (point, gamma) in enumerate(iteration.vertices()):
                separator = ", " if j else ""
                yield separator + json.dumps({"point": _strings(point), "gamma": _gamma_json(gamma)})
            yield "]"
        yield "}"
    yield f'], "result": {json.dumps(answer_json(file, trace.result))}}}\n'


def answer_text(file: str, answer: Answer) -> str:
    """Write an answer for the terminal: a headline, any caveats, and then its flow or its matching."""
    lines = [f"{file}: {_headline(answer)}", *_caveats(answer)]
    for title, entries in _sections(answer).items():
        if entries:
            lines.append(f"  {title}:")
            lines.extend(f"    {entry}" for entry in entries)
    return "\n".join(map(printable, lines))


def _headline(answer: Answer) -> str:
    value = readable(answer.value)
    bound = readable(answer.lower_bound)
    most = readable(answer.max_flow if isinstance(answer, FlowAnswer) else Fraction(answer.maximum_matching))
    if answer.status == "optimal":
        if isinstance(answer, UFlowAnswer):
            return f"minimum maximal u-flow {value} (maximum flow {most})"
        if isinstance(answer, FlowAnswer):
            return f"minimum maximal flow {value} (maximum flow {most})"
        return f"minimum maximal matching {value} (maximum matching {most})"
    if isinstance(answer, UFlowAnswer) and not answer.proved_maximal:
        return f"limit reached. Best u-flow found {value}, proved lower bound {bound} (maximum flow {most})"
    if isinstance(answer, UFlowAnswer):
        return f"limit reached. Best maximal u-flow found {value}, proved lower bound {bound} (maximum flow {most})"
    if isinstance(answer, FlowAnswer):
        return f"limit reached. Best maximal flow found {value}, proved lower bound {bound} (maximum flow {most})"
    return f"limit reached. Best maximal matching found {value}, proved lower bound {bound} (maximum matching {most})"


def _sections(answer: Answer) -> dict[str, list[str]]:
    """Return the lines of each section of an answer's text, by the section's title."""
    if not isinstance(answer, FlowAnswer):
        return {"Matched": [f"{u} – {v}" for u, v in answer.matching], "Notes": list(answer.graph.notes)}
    network = answer.network
    used = [(edge, amount) for edge, amount in zip(network.edges, answer.flow, strict=True) if amount]
    width = max((len(str(edge)) for edge, _ in used), default=0)
    return {
        "Flow on edges (the others carry none)": [
            f"{edge!s:{width}}  {readable(amount)} of {readable(edge.capacity)}" for edge, amount in used
        ],
        "Paths": [f"{readable(route.amount)} along {' → '.join(route.nodes)}" for route in answer.paths],
        "Cycles": [f"{readable(route.amount)} round {' → '.join(route.nodes)}" for route in answer.cycles],
        "All edges that leave these nodes are full": [", ".join(network.ordered(answer.cut))],
        "Notes": list(network.notes),
    }


def _caveats(answer: Answer) -> Iterator[str]:
    if isinstance(answer, UFlowAnswer):
        if not answer.proved_maximal:
            yield "  It blocks every path, but is not proved maximal. Some maximal u-flow has the same value."
    elif isinstance(answer, FlowAnswer) and answer.value <= 0 and (cause := cycle_or_way_back(answer.network)):
        yield f"  A flow may use {cause}."
        yield "  For traffic that only takes simple paths from the source to the sink, add --u-flow."


def printable(text: str) -> str:
    """Replace unprintable characters by their escapes, so that a name from a file cannot steer the terminal."""
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)


def _left_open(fields: dict[str, Any]) -> str:
    """Write a JSON object without its closing brace, so that more fields can follow."""
    return json.dumps(fields).removesuffix("}")


def _network_json(network: Network) -> dict[str, Any]:
    edges = [{"source": u, "target": v, "capacity": str(c)} for u, v, c in network.edges]
    return {"source": network.source, "sink": network.sink, "edges": edges}


def _route_json(route: Route) -> dict[str, Any]:
    return {"nodes": route.nodes, "amount": str(route.amount)}


def _iteration_json(iteration: Iteration) -> dict[str, Any]:
    network = iteration.network
    constraint = iteration.constraint
    origin: dict[str, Any] = {"node": iteration.node}
    side = iteration.cut
    ray = iteration.direction
    if side is not None and ray is not None:
        p = dict(zip(network.nodes, _strings(ray.p), strict=True))
        origin = {"cut": network.ordered(side), "direction": {"p": p, "q": _strings(ray.q), "r": _strings(ray.r)}}
    coefficients = _strings(constraint.coefficients(len(network.edges)).tolist())
    return {
        "k": iteration.k,
        "separated": _strings(iteration.separated),
        **origin,
        "constraint": {"coefficients": coefficients, "relation": constraint.relation, "rhs": str(constraint.rhs)},
        "gamma": _gamma_json(iteration.gamma),
        "lower_bound": str(iteration.lower_bound),
        "upper_bound": str(iteration.upper_bound),
    }


def _strings(numbers: Point | tuple[int, ...]) -> list[str]:
    return list(map(str, numbers))


def _gamma_json(value: Fraction | None) -> str:
    return "-inf" if value is None else str(value)
