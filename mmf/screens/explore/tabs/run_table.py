"""Write the rows of the tab The run: the box, and then one for each iteration so far."""

from typing import NamedTuple

from mmf.model.plurals import count
from mmf.solvers.census import Census
from mmf.solvers.tracing import Iteration, Trace
from mmf.teaching.moments import PHASES, Moment, Phase, trims_made
from mmf.teaching.notation import estimate, name, node_set, number, say
from mmf.teaching.reasons import formula


class RunRow(NamedTuple):
    """This holds the cells of one row of the run's table, as text."""

    k: str
    nodes: str
    constraint: str = ""
    vertices: str = ""
    at_minus_infinity: str = ""
    gamma: str = ""
    bounds: str = ""


def iterations_so_far(trace: Trace, moment: Moment) -> int:
    """Count the iterations whose cut or node has been found by this moment."""
    return moment.iteration if moment.phase == Phase.VIOLATION else trims_made(trace, moment)


def run_row(trace: Trace, moment: Moment, index: int) -> RunRow:
    """Write one row, without the cells that a later step than this moment finds. Row 0 is the box."""
    lower, upper = trace.bounds_met[index]
    bounds = number(lower) if lower == upper else f"{number(lower)} to {number(upper)}"
    if index == 0:
        box = say("The box `0 ≤ l ≤ c`")
        return RunRow("", "", box, count(trace.box.count), _at_minus_infinity(trace.box_census), "", bounds)
    iteration = trace.iterations[index - 1]
    reached = PHASES.index(moment.phase) if moment.iteration == index else len(PHASES)
    row = RunRow(str(iteration.k), _cut_or_node(iteration))
    if reached >= PHASES.index(Phase.CUT):
        constraint = formula(trace.network, iteration.constraint, always_named=True)
        row = row._replace(constraint=constraint, vertices=count(iteration.vertex_count))
    if reached >= PHASES.index(Phase.EVALUATE):
        row = row._replace(
            at_minus_infinity=_at_minus_infinity(iteration.census), gamma=number(iteration.gamma), bounds=bounds
        )
    return row


def _cut_or_node(iteration: Iteration) -> str:
    """Name Algorithm I's node, or the side of Algorithm II's cut that has neither source nor sink."""
    network = iteration.network
    if iteration.node is not None:
        return name(iteration.node)
    if network.source in iteration.nodes:
        return say("`X` = {side}", side=node_set(network, set(network.nodes) - iteration.nodes))
    return say("`X̄` = {side}", side=node_set(network, iteration.nodes))


def _at_minus_infinity(census: Census | None) -> str:
    """Write how many of a polytope's vertices have γ = −∞, as an estimate if only a sample is known."""
    assert census is not None
    many = census.rows[0].many
    return count(many) if census.is_exact or not many else estimate(many)
