"""Say which runs a state of Explore needs, and read what they have found."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product

from mmf.model.matching import reduce
from mmf.model.network import Graph, InputError
from mmf.runs import Request, Watched, u_flow_request
from mmf.screens.explore.events import Tab
from mmf.screens.explore.state import Method, RunName, State
from mmf.solvers.choices import Choice
from mmf.solvers.rules import RULES
from mmf.solvers.tracing import Algorithm, Trace
from mmf.teaching.moments import position_of, step_count
from mmf.views.network import drawable

COMPARED_UNASKED = 14  # edges; on a larger network, the Compare tab waits to be asked


def request_of(state: State) -> Request:
    """Return the request for the run on show. Raises InputError if the drawing is no problem yet."""
    problem = state.drawing.changed(notes=()).problem()  # the notes are on this visitor's file, and runs are shared
    if state.exact or not drawable(problem):
        return Request(problem, None)
    network = reduce(problem).network if isinstance(problem, Graph) else problem
    if not drawable(network):
        return Request(problem, None)
    choices = []
    for made, (vertex, indices) in state.choices.items():
        if any(index >= len(network.nodes) for index in indices):
            raise InputError("The link is damaged: one of its choices names a node that does not exist.")
        choices.append((made, Choice(vertex, frozenset(network.nodes[i] for i in indices))))
    return Request(problem, choices=tuple(choices), **state.method._asdict())


def trace_of(state: State, runs: Watched) -> Trace | None:
    """Return the trace so far of the run on show, or None if it has none or has failed."""
    with suppress(InputError):
        run = runs[request_of(state)]
        return run.latest if isinstance(run.latest, Trace) and not run.error else None
    return None


def wanted_runs(state: State, runs: Watched) -> Iterator[Request]:
    """Yield the requests for the run on show, for the u-flow once it is needed, and for the Compare tab's runs."""
    try:
        request = request_of(state)
    except InputError:
        return
    yield request
    if request not in runs:
        return
    trace = trace_of(state, runs)
    # The last step gives the u-flow too. Its run starts a step earlier, when that frame is made.
    nearly_there = trace and trace.result and _near_the_end(state, trace)
    if (nearly_there or request.algorithm is None) and (u_flow := u_flow_request(request.problem)):
        yield u_flow
    if trace:
        yield from compared_requests(state, trace).values()


def timeline(state: State, trace: Trace) -> tuple[Sequence[int], int]:
    """Return the positions that Next moves through, and the visitor's index among them. Present keeps to the talk."""
    positions = state.talk.positions(trace) if state.view.presenting else range(step_count(trace))
    return positions, min(bisect_left(positions, position_of(trace, state.view.moment)), len(positions) - 1)


def compared_requests(state: State, trace: Trace) -> dict[RunName, Request]:
    """Return the request for each row of the Compare tab, or none while that tab shows no table."""
    wanted = state.comparing or len(trace.network.edges) <= COMPARED_UNASKED
    if state.view.tab != Tab.COMPARE or state.view.predicting or not wanted:
        return {}
    names: list[RunName] = [(method, own) for method, own in state.places if own]
    for rule in RULES if state.all_rules else [state.method.rule]:
        for algorithm, early_stop in product(Algorithm, (False, True)):
            names.append((Method(algorithm, early_stop).with_rule(rule, state.seed), False))
    return {name: request_of(state.switched(*name)) for name in names}


def _near_the_end(state: State, trace: Trace) -> bool:
    """Tell whether the visitor is at the run's last step, or one press before it."""
    positions, here = timeline(state, trace)
    return step_count(trace) - 1 in positions[here : here + 2]
