"""Let the visitor make a point of their own, by changing the promises on the roads."""

from dataclasses import replace
from fractions import Fraction

from mmf.model.decimals import round_step
from mmf.model.network import Graph, InputError, Point
from mmf.screens.explore.state import View
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Phase, point_at
from mmf.teaching.notation import edge_names, number
from mmf.teaching.questions.typed import typed_number

MOST_PRESSES = 10  # that take a road from empty to full


def pressed_road(trace: Trace, view: View, slot: str, e: int) -> int | None:
    """Return the road that a press on an edge means. A graph's own edge stands for that edge of its network."""
    shows_graph = view.picked is None and (slot == "graph" or view.moment.phase == Phase.ANSWER)
    if not (isinstance(trace.problem, Graph) and shows_graph):
        return e if 0 <= e < len(trace.network.edges) else None
    ends = set(trace.problem.edges[e][:2]) if 0 <= e < len(trace.problem.edges) else None
    return next((road for road, edge in enumerate(trace.network.edges) if set(edge[:2]) == ends), None)


def stepped(trace: Trace, view: View, road: int, by: int) -> View:
    """Move a road's promise up or down by one round step, or by a whole one on small whole capacities."""
    capacity = trace.network.capacities[road]
    step = round_step(capacity / MOST_PRESSES) or Fraction(1)
    if capacity.denominator == 1:
        step = max(step, Fraction(1))
    amount = _shown_point(trace, view)[road]
    notch = amount // step + 1 if by > 0 else -(-amount // step) - 1
    return _with_promise(trace, view, road, min(max(notch * step, Fraction(0)), capacity))


def cycled(trace: Trace, view: View, road: int) -> View:
    """Raise a road's promise by a step, or empty the road if it is full."""
    if _shown_point(trace, view)[road] == trace.network.capacities[road]:
        return _with_promise(trace, view, road, Fraction(0))
    return stepped(trace, view, road, 1)


def typed(trace: Trace, view: View, road: int, text: str) -> View:
    """Set a road's promise to a typed number. Raises InputError if the road cannot hold it."""
    amount = typed_number(text)
    capacity = trace.network.capacities[road]
    if amount is None or not 0 <= amount <= capacity:
        raise InputError(f"A promise on {edge_names(trace.network)[road]} is from 0 to {number(capacity)}, not {text}.")
    return _with_promise(trace, view, road, amount)


def _shown_point(trace: Trace, view: View) -> Point:
    """Return the point that the network shows, from which the visitor's own begins."""
    if view.picked is not None:
        return view.picked
    if view.moment.phase == Phase.ANSWER and trace.completion:
        return trace.completion
    return point_at(trace, view.moment) or trace.network.zero


def _with_promise(trace: Trace, view: View, road: int, amount: Fraction) -> View:
    """Return the view in which the visitor's own point has this amount on one road."""
    point = list(_shown_point(trace, view))
    point[road] = amount
    return replace(view, picked=tuple(point), road=road, marked=frozenset())
