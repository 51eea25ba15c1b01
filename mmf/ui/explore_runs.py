"""From a visitor's place to the server's shared run."""

from copy import copy

from mmf.model.matching import reduce
from mmf.model.network import Graph, InputError
from mmf.runs import Request, Run, Runs
from mmf.solvers.choices import Choice
from mmf.ui.explore_state import Place
from mmf.views.network import drawable

runs = Runs()


def request_of(place: Place) -> Request:
    """Raises InputError if the drawing is no problem yet."""
    problem = place.problem
    if place.exact or not drawable(problem):
        return Request(problem, None)
    if not isinstance(problem, Graph):
        nodes = problem.nodes
    elif drawable(network := reduce(problem).network):
        nodes = network.nodes
    else:
        return Request(problem, None)
    if any(index >= len(nodes) for _, indices in place.choices.values() for index in indices):
        raise InputError("The link is damaged: one of its choices names a node that does not exist.")
    choices = ((made, Choice(w, frozenset(nodes[i] for i in indices))) for made, (w, indices) in place.choices.items())
    return Request(problem, place.algorithm, place.early_stop, tuple(choices))


def watch(place: Place, request: Request) -> Run:
    """A copy of the run as it stands, so that one screen is made from one state of it."""
    run = copy(runs.watch(request, place.visitor))
    place.busy |= not run.ended
    return run
