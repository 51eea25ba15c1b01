"""Why this cut: the auxiliary network for Algorithm II, and every node's balance for Algorithm I."""

from fractions import Fraction
from itertools import compress

from markupsafe import Markup

from mmf.model.auxiliary import Auxiliary, auxiliary
from mmf.model.flows import unbalanced_nodes
from mmf.model.network import Drawing, Edge
from mmf.solvers.tracing import Iteration, Trace
from mmf.teaching.moments import ENDING, iteration_at
from mmf.teaching.notation import edge_names, name, node_set, say, series, signed, total
from mmf.teaching.reasons import formula, shortfall
from mmf.views.amounts import Drawn, legend, line_key, point_view
from mmf.views.board import Board
from mmf.views.explore.parts import composed, network_card, paged, row, table
from mmf.views.explore.view import View
from mmf.views.layout import positions
from mmf.views.network import EdgeLook, NodeLook, drawable, network_view

_LAYOUT = '<div class="split even tall">{}<section class="card"><h3>Iteration {}: {}</h3>{}</section></div>'


def why_tab(trace: Trace, view: View) -> Board:
    iteration = iteration_at(trace, view.moment)
    if iteration is None:
        when = "Step back to an iteration" if view.moment.phase in ENDING else "Press Next"
        return Board(
            say(
                '<p class="notice">{}</p>',
                f"{when} to see why its cut is made." if trace.iterations else "No cut has been made.",
            )
        )
    card, text = _auxiliary(iteration) if iteration.node is None else _balances(trace, iteration, view)
    return composed(_LAYOUT, card, str(view.moment.iteration), formula(trace.network, iteration.constraint), text)


def _balances(trace: Trace, iteration: Iteration, view: View) -> tuple[Board, Markup]:
    network, point = trace.network, iteration.separated
    added = {earlier.node for earlier in trace.iterations[: view.moment.iteration - 1]}

    def balance(node: str) -> Markup:
        leaving, entering = ([point[e] for e in edges] for edges in network.crossing(frozenset({node})))
        remark = "added now" if node == iteration.node else "added before" if node in added else ""
        cells = name(node), total(entering), total(leaving), signed(sum(leaving, Fraction()) - sum(entering)), remark
        return row(cells, Markup(f'aria-selected="{str(node == iteration.node).lower()}"'))

    nodes, headings = network.inner_nodes, ["Node", "In", "Out", say("Out − in = bw"), say("Its row `b`")]
    text = say(
        "<p>In a flow, every node but the source and the sink sends what it receives. Any node where the vertex `w` "
        "fails this gives an equation that cuts w off, and loses no flow.</p>{}",
        paged("nodes", view.page("nodes"), len(nodes), headings, lambda numbers: (balance(nodes[i]) for i in numbers)),
    )
    drawn = point_view(network, point, amount="ξ", unbalanced=unbalanced_nodes(network, point))
    return network_card("why", "The imbalance at each node", drawn), text


def _auxiliary(iteration: Iteration) -> tuple[Board, Markup]:
    network, solved, ray = iteration.network, auxiliary(iteration.network, iteration.cut_off), iteration.direction
    assert ray is not None
    edges = edge_names(network)
    if iteration.nodes == solved.far_side:
        origin = say("The minimum cut leaves `X̄` = {} on the far side.", node_set(network, solved.far_side))
    else:
        origin = say(
            "The minimum cut leaves {} on the far side. {}",
            node_set(network, solved.far_side),
            say(
                "`X̄` is one connected part of that."
                if iteration.nodes < solved.far_side
                else "You chose another violated cut."
            ),
        )
    text = say(
        "<p>Is there a flow above `l`? Each edge keeps the room c − l. A new source supplies what l brings into each "
        "node, a new sink collects what l takes out, and flow may pass freely between the old source and sink. "
        "A flow above l exists exactly when all of Σ l = {} gets through.</p><p>Only <b>{}</b> does. {}</p>"
        '<p class="notice">{}</p><p>In the dual problem this cut is a direction in which the value falls for ever, '
        "since Δq·c − Δr·l = {} is negative:</p>{}",
        solved.demand,
        solved.delivered,
        origin,
        shortfall(network, iteration.nodes, iteration.separated),
        iteration.constraint.rhs - iteration.constraint.lhs(iteration.separated),
        table(
            ["", "Is 1 here, and 0 elsewhere"], map(_ones, ("`Δp`", "`Δq`", "`Δr`"), ray, (network.nodes, edges, edges))
        ),
    )
    drawn = _auxiliary_view(solved)
    if drawn is None:
        return Board(Markup('<p class="notice">The auxiliary network is too large to draw.</p>')), text
    return network_card("why", "The auxiliary network, with its maximum flow and minimum cut", drawn), text


def _ones(symbol: str, entries: tuple[int, ...], names: tuple[str, ...]) -> Markup:
    return row([say(symbol), series(map(name, compress(names, entries)), most=24) or "nowhere"])


def _auxiliary_view(solved: Auxiliary) -> Drawn | None:
    network, new = solved.network, ("S", "T")
    while any(v in network.index for v in new):
        new = new[0] + "′", new[1] + "′"
    nodes, m = (*network.nodes, *new), len(network.edges)
    carried = solved.solution.flows.tolist()
    back_and_forth = min(carried[-2:])
    carried[-2:] = (x - back_and_forth for x in carried[-2:])
    # Left out: the new arcs without capacity, and (s, t) where the paper's (t, s) is enough.
    arcs = [a for a, c in enumerate(solved.capacities[:-1]) if c or a < m] + [len(carried) - 1] * bool(carried[-1])
    spots = dict(positions(network))
    xs, ys = zip(*spots.values(), strict=True)
    width, middle = max(xs) - min(xs), (max(xs) + min(xs)) / 2
    gap = 0.3 * max(width, max(ys) - min(ys))
    spots |= {new[0]: (middle - width / 3, min(ys) - gap), new[1]: (middle + width / 3, max(ys) + gap)}
    edges = tuple(Edge(nodes[solved.tails[a]], nodes[solved.heads[a]]) for a in arcs)
    drawing = Drawing(nodes=nodes, edges=edges, source=new[0], sink=new[1], positions=spots)
    if not drawable(drawing):
        return None
    far, looks, joint = solved.far_side | {new[1]}, {}, "/" if solved.scale == 1 else " of "
    for i, (a, edge) in enumerate(zip(arcs, edges, strict=True)):
        capacity = "∞" if a >= len(carried) - 2 else Fraction(int(solved.capacities[a]), solved.scale)
        role = "leaving" if edge.source not in far and edge.target in far else "flow" if carried[a] else "idle"
        looks[i] = EdgeLook(f"{Fraction(carried[a], solved.scale)}{joint}{capacity}", role)
    view = network_view(drawing, looks, {v: NodeLook("far" if v in far else "side") for v in nodes})
    keys = [say("flow {} capacity", joint), line_key("flow", "in use"), line_key("leaving", "the minimum cut")]
    return Drawn(view, legend([*keys, Markup('<i style="color: var(--mmf-far)"></i>the far side (dashed)')]))
