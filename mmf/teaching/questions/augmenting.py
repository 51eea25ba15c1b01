"""The question “Find an augmenting path”."""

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

    topic = "augmenting"
    topic_title = "Augmenting path"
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
        turned_back = self._traffic.against(self._shortest_path)[0]
        return say(
            "Edges with room alone do not get you to the sink. Try going against {}.", self._edge_name(turned_back)
        )

    def picture(self, entry: Entry) -> FlowPicture:
        value = number(self._traffic.value)
        caption = f"A jam of value {value}, and your path" if entry.picked else f"A jam of value {value}"
        return FlowPicture(self.network, self.flow, caption, "flow", path=tuple(sorted(entry.picked)))

    def grade(self, entry: Entry) -> Verdict:
        path = self._picked_path(entry)
        if path.amount:
            return Verdict(True, self._gain_in_words(path), self._showing(path))
        blocked = path.edges[self._room_at_each_step(path).index(Fraction(0))]
        if blocked in self._traffic.against(path):
            reason = say("It goes against {}, which has no flow to turn back.", self._edge_name(blocked))
        else:
            reason = say("It goes along {}, which is full.", self._edge_name(blocked))
        return Verdict(False, reason, self.picture(entry))

    def solution(self) -> Solution:
        path = self._shortest_path
        steps = (
            say("Search the <b>residual network</b>: on where an edge has room, and back where it has flow."),
            say("That reaches the sink, by {}.", name(self.on_key)),
            self._gain_in_words(path),
        )
        return Solution(picking(*path.edges), steps, self._showing(path))

    @property
    def on_key(self) -> str:
        return self.written(picking(*self._shortest_path.edges))

    def written(self, entry: Entry) -> str:
        """Write the path as “s → b ← a → t”. A parallel edge has the mark that the figure gives it."""
        path = self._picked_path(entry)
        copies = copy_numbers(self.network)
        tags = edge_tags(self.network)
        words = [isolated(path.nodes[0])]
        for e, node in zip(path.edges, path.nodes[1:], strict=True):
            words.append("←" if e in self._traffic.against(path) else "→")
            if copies[e]:
                words.append(f"({tags[e]})" if tags else f"(#{copies[e]})")
            words.append(isolated(node))
        return " ".join(words)

    def choices(self, dice: Dice) -> list[Entry]:
        """Offer one augmenting path among wrong ones that fail at few steps.

        Wrong paths that go against an edge are preferred, so that a ← gives nothing away.
        """
        graph = nx.MultiGraph()
        for e, (u, v, _) in enumerate(self.network.edges):
            graph.add_edge(u, v, key=e)
        walks = nx.all_simple_edge_paths(graph, self.network.source, self.network.sink)
        edge_sets = sorted(sorted(e for _, _, e in walk) for walk in walks)
        paths = [self._picked_path(picking(*edges)) for edges in edge_sets]
        wrong = dice.shuffled(path for path in paths if not path.amount)
        wrong.sort(key=lambda path: (not self._traffic.against(path), self._room_at_each_step(path).count(Fraction(0))))
        right = dice.pick([path for path in paths if path.amount])
        return [picking(*path.edges) for path in (right, *wrong[:WRONG_PATHS])]

    @cached_property
    def _traffic(self) -> Traffic:
        return Traffic(self.network, self.flow).to_unjam()

    @property
    def _shortest_path(self) -> Route:
        assert self._traffic.hint is not None, "the flow is below the maximum"
        return self._traffic.hint

    def _edge_name(self, e: int) -> Markup:
        return name(edge_names(self.network)[e])

    def _picked_path(self, entry: Entry) -> Route:
        """Put the picked edges in order from the source, with the amount that fits along them, which may be 0.

        Raises InputError unless they form one path to the sink.
        """
        unused = set(entry.picked)
        nodes = [self.network.source]
        edges = []
        while unused or nodes[-1] != self.network.sink:
            e = self._only_edge_on(nodes[-1], unused)
            tail, head, _ = self.network.edges[e]
            nodes.append(head if tail == nodes[-1] else tail)
            edges.append(e)
            unused.remove(e)
        path = Route(tuple(nodes), tuple(edges), Fraction(0))
        return path._replace(amount=min(self._room_at_each_step(path)))

    def _only_edge_on(self, node: str, unused: set[int]) -> int:
        """Return the one unused edge by which a path goes on from this node, or raise InputError."""
        if node == self.network.sink:
            raise InputError(f"Choose edges that form one path from source to sink: at {node}, some are left over.")
        onward = [e for e in unused if node in self.network.edges[e][:2]]
        if not onward:
            raise InputError(f"Choose edges that form one path from source to sink: at {node}, no edge leads on.")
        if len(onward) > 1:
            raise InputError(f"Choose edges that form one path from source to sink: at {node}, they branch.")
        return onward[0]

    def _room_at_each_step(self, path: Route) -> list[Fraction]:
        """List what each step allows: the room of an edge that it follows, or the flow of one that it goes against."""
        rooms = {(arc.tail, arc.edge): arc.room for arc in self._traffic.arcs}
        return [rooms.get(step, Fraction(0)) for step in zip(path.nodes, path.edges, strict=False)]

    def _gain_in_words(self, path: Route) -> Markup:
        return say(
            "Its steps allow {rooms}, so {amount} more gets through. That turns back {amount} on {edges}, "
            "and the value rises from {before} to {after}.",
            rooms=series(map(number, self._room_at_each_step(path)), most=12),
            amount=path.amount,
            edges=series(map(self._edge_name, self._traffic.against(path)), " and "),
            before=self._traffic.value,
            after=self._traffic.value + path.amount,
        )

    def _showing(self, path: Route) -> FlowPicture:
        caption = "The jam, and an augmenting path"
        against = self._traffic.against(path)
        return FlowPicture(self.network, self.flow, caption, "flow", path=path.edges, against=against)
