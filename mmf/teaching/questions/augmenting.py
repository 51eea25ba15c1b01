"""Find an augmenting path."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import networkx as nx
from markupsafe import Markup

from mmf.model.flows import Route
from mmf.model.generate import Dice
from mmf.model.network import InputError, Network, Point, isolated
from mmf.teaching.games import Traffic
from mmf.teaching.notation import copy_numbers, edge_names, edge_tags, name, number, say, series
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Question, Solution, Verdict, picking

WRONG_PATHS = 5  # to choose among, in a bank


@dataclass(frozen=True)
class Augmenting(Question):
    network: Network
    flow: Point  # maximal and below the maximum, so every augmenting path turns flow back

    topic, topic_title = "augmenting", "Augmenting path"
    on_paper = "Write its nodes in order."
    bank_title = say("Which is an augmenting path?")
    in_bank = "Choose the augmenting path. An arrow ← is a step against an edge."
    answer_label = "The path:"
    title = say("Find an augmenting path")
    prompt = say(
        "This flow is a jam, yet more can get through. An <b>augmenting path</b> leads from source to sink. "
        "It may go along an edge that has room, and against an edge that has flow, which turns that flow back."
    )

    @property
    def form(self) -> Form:
        instruction = "Click the path’s edges, on the graph or here. A second click takes one away."
        return Form(edge_names(self.network), several=True, on_graph="edge", instruction=instruction)

    @property
    def hint(self) -> Markup:
        turned = edge_names(self.network)[self._game.against(self._shortest)[0]]
        return say("Edges with room alone do not get you to the sink. Try going against {}.", name(turned))

    def picture(self, entry: Entry) -> FlowPicture:
        caption = f"A jam of value {number(self._game.value)}" + ", and your path" * bool(entry.picked)
        return FlowPicture(self.network, self.flow, caption, "flow", path=tuple(sorted(entry.picked)))

    def grade(self, entry: Entry) -> Verdict:
        path = self._path(entry)
        if path.amount:
            return Verdict(True, self._gain(path), self._witness(path))
        e = path.edges[self._rooms(path).index(Fraction(0))]
        if e in self._game.against(path):
            reason = say("It goes against {}, which has no flow to turn back.", name(edge_names(self.network)[e]))
        else:
            reason = say("It goes along {}, which is full.", name(edge_names(self.network)[e]))
        return Verdict(False, reason, self.picture(entry))

    def solution(self) -> Solution:
        steps = (
            say("Search the <b>residual network</b>: on where an edge has room, and back where it has flow."),
            say("That reaches the sink, by {}.", name(self.on_key)),
            self._gain(self._shortest),
        )
        return Solution(picking(*self._shortest.edges), steps, self._witness(self._shortest))

    @property
    def on_key(self) -> str:
        return self.written(picking(*self._shortest.edges))

    def written(self, entry: Entry) -> str:
        """Such as “s → b ← a → t”. A parallel edge has the mark that the figure gives it."""
        path, copies, tags = self._path(entry), copy_numbers(self.network), edge_tags(self.network)
        words = [isolated(path.nodes[0])]
        for e, node in zip(path.edges, path.nodes[1:], strict=True):
            words.append("←" if e in self._game.against(path) else "→")
            if copies[e]:
                words.append(f"({tags[e]})" if tags else f"(#{copies[e]})")
            words.append(isolated(node))
        return " ".join(words)

    def choices(self, dice: Dice) -> list[Entry]:
        """The wrong paths fail at few steps, and at best go against an edge too, so that ← gives nothing away."""
        graph = nx.MultiGraph()
        for e, (u, v, _) in enumerate(self.network.edges):
            graph.add_edge(u, v, key=e)
        walks = nx.all_simple_edge_paths(graph, self.network.source, self.network.sink)
        paths = [self._path(picking(*edges)) for edges in sorted(sorted(e for *_, e in walk) for walk in walks)]
        wrong = dice.shuffled(path for path in paths if not path.amount)
        wrong.sort(key=lambda path: (not self._game.against(path), self._rooms(path).count(Fraction(0))))
        right = dice.pick([path for path in paths if path.amount])
        return [picking(*path.edges) for path in (right, *wrong[:WRONG_PATHS])]

    @cached_property
    def _game(self) -> Traffic:
        return Traffic(self.network, self.flow).to_unjam()

    @property
    def _shortest(self) -> Route:
        assert self._game.hint is not None, "the flow is below the maximum"
        return self._game.hint

    def _path(self, entry: Entry) -> Route:
        """The picked edges in their order from the source, with all that fits, which may be 0."""
        network, left = self.network, set(entry.picked)
        nodes, edges = [network.source], list[int]()
        while left or nodes[-1] != network.sink:
            onward = [e for e in left if nodes[-1] in network.edges[e][:2]]
            if len(onward) != 1 or nodes[-1] == network.sink:
                fault = "no edge leads on" if not onward else "they branch"
                fault = "some are left over" if nodes[-1] == network.sink else fault
                raise InputError(f"Choose edges that form one path from source to sink: at {nodes[-1]}, {fault}.")
            tail, head, _ = network.edges[onward[0]]
            nodes.append(head if tail == nodes[-1] else tail)
            edges += onward
            left -= set(onward)
        path = Route(tuple(nodes), tuple(edges), Fraction(0))
        return path._replace(amount=min(self._rooms(path)))

    def _rooms(self, path: Route) -> list[Fraction]:
        rooms = {(arc.tail, arc.edge): arc.room for arc in self._game.arcs}
        return [rooms.get(step, Fraction(0)) for step in zip(path.nodes, path.edges, strict=False)]

    def _gain(self, path: Route) -> Markup:
        return say(
            "Its steps allow {}, so {amount} more gets through. That turns back {amount} on {}, "
            "and the value rises from {} to {}.",
            series(map(number, self._rooms(path)), most=12),
            series((name(edge_names(self.network)[e]) for e in self._game.against(path)), " and "),
            self._game.value,
            self._game.value + path.amount,
            amount=path.amount,
        )

    def _witness(self, path: Route) -> FlowPicture:
        caption, against = "The jam, and an augmenting path", self._game.against(path)
        return FlowPicture(self.network, self.flow, caption, "flow", path=path.edges, against=against)
