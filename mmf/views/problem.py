"""Draw the picture that states the problem: traffic comes in until it jams."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from mmf.model import flows
from mmf.model.budget import MOST_VISITORS
from mmf.model.flows import Route
from mmf.model.network import Network, Point
from mmf.solvers.studies.drivers import random_routes
from mmf.views.amounts import flow_view
from mmf.views.games import arriving
from mmf.views.legend import Key
from mmf.views.network import NetworkFigure

SEEDS = range(1, 13)  # of the runs of random drivers that are tried
MOST_DRIVEN_EDGES = 40  # on more, those runs would take too long


def problem_view(network: Network) -> NetworkFigure:
    """Show some jam with no amounts written, and have the browser play its routes one after another."""
    jam = _some_jam(network)
    figure = arriving(flow_view(network, jam), network.zero, _routes(network, jam))
    unlabelled = {e: look._replace(label=None) for e, look in figure.edges.items()}
    return replace(figure, edges=unlabelled, keys=[Key("numbers are capacities")], room_for_tags=True)


@lru_cache(maxsize=MOST_VISITORS)
def _some_jam(network: Network) -> Point:
    """Find a jam that gives nothing away: not the worst, and if possible not a maximum flow either."""
    maximum = flows.complete(network, network.zero)
    jams: dict[Fraction, Point] = {flows.flow_value(network, maximum): maximum}
    for seed in SEEDS if len(network.edges) <= MOST_DRIVEN_EDGES else ():
        jam = flows.added(network.zero, *random_routes(network, seed))
        jams.setdefault(flows.flow_value(network, jam), jam)
    values = sorted(jams)
    return jams[values[len(values) // 2]]


def _routes(network: Network, flow: Point) -> list[Route]:
    """Split a flow into routes, with those from the source first."""
    return sorted(flows.routes(network, flow), key=lambda route: route.nodes[0] != network.source)
