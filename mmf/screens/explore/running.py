"""From a visitor's state to the server's shared run."""

from copy import copy
from functools import lru_cache

from mmf.model.matching import reduce
from mmf.model.network import Graph, InputError, Network
from mmf.model.u_flows import difference
from mmf.runs import Request, Run, Runs
from mmf.screens.explore.state import State
from mmf.solvers.choices import Choice
from mmf.views.network import drawable

runs = Runs()


def request_of(state: State) -> Request:
    """Raises InputError if the drawing is no problem yet."""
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
    return Request(problem, state.algorithm, state.early_stop, tuple(choices))


def u_flow_request(request: Request) -> Request | None:
    """None where the answer would be the same."""
    if isinstance(request.problem, Network) and _two_problems(request.problem):
        return Request(request.problem, None, u_flow=True)
    return None


@lru_cache(maxsize=16)
def _two_problems(network: Network) -> bool:
    return difference(network) is not None


def requests_of(state: State) -> list[Request]:
    """All that Cancel and Run again concern."""
    request = request_of(state)
    return list(filter(None, (request, u_flow_request(request))))


def watch(state: State, request: Request | None = None) -> Run:
    """A copy of the run as it stands, so that one board is made from one state of it."""
    return copy(runs.watch(request or request_of(state), state.visitor))
