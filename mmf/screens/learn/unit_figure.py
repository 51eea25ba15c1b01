"""On a network whose capacities are all 1, a label such as “1/2 of 1” would be clutter."""

from dataclasses import replace

from mmf.model.network import Network, Point
from mmf.views.amounts import flow_view
from mmf.views.legend import Key
from mmf.views.network import NetworkFigure


def unit_figure(network: Network, flow: Point) -> NetworkFigure:
    """Draw a flow with only its amounts on the edges, and a legend that says that every capacity is 1."""
    figure = flow_view(network, flow)
    edges = {e: look._replace(label=str(flow[e] or "")) for e, look in figure.edges.items()}
    return replace(figure, edges=edges, keys=[Key("flow; every capacity is 1"), *figure.keys[1:]])
