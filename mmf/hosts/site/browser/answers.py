"""The builder finds the samples' exact answers with CP-SAT, for the site to read. Each checks itself as it is read."""

import json
from fractions import Fraction
from typing import Any

from mmf.formats.samples import ROOT, samples
from mmf.model.budget import Budget
from mmf.model.flows import Route
from mmf.model.network import Graph, Problem
from mmf.runs import u_flow_request
from mmf.runs.request import Outcome, Request
from mmf.solvers.answer import FlowAnswer, MatchingAnswer, UFlowAnswer
from mmf.solvers.exact import solve_exactly
from mmf.solvers.exact.u_flow import improving_u_flows

FILE = "answers.json"


def solved(problem: Problem) -> dict[str, Any]:
    """Solve a problem exactly, and return the answers as data that are fit for JSON once their fractions are text."""
    answer = solve_exactly(problem)
    if isinstance(answer, MatchingAnswer):
        return {"bound": answer.lower_bound, "matching": answer.matching}
    data = {"bound": answer.lower_bound, "flow": answer.flow}
    if u_flow_request(problem):
        *_, u_flow = improving_u_flows(problem, Budget())
        return data | {"u_flow": (u_flow.routes, u_flow.lower_bound, u_flow.proved_maximal)}
    return data


def known() -> dict[Request, Outcome]:
    """Read the samples' answers that the builder has stored, by the requests that they answer."""
    answers: dict[Request, Outcome] = {}
    for name, data in json.loads((ROOT / FILE).read_text("utf-8")).items():
        problem = samples()[name].changed(notes=()).problem()
        request = Request(problem, None)
        bound = Fraction(data["bound"])
        if isinstance(problem, Graph):
            answers[request] = MatchingAnswer(problem, tuple(map(tuple, data["matching"])), bound)
            continue
        answers[request] = FlowAnswer(problem, tuple(map(Fraction, data["flow"])), bound)
        if "u_flow" in data:
            paths, least, maximal = data["u_flow"]
            routes = tuple(Route(tuple(nodes), tuple(edges), Fraction(amount)) for nodes, edges, amount in paths)
            answers[request._replace(u_flow=True)] = UFlowAnswer.of(problem, routes, Fraction(least), maximal)
    return answers
