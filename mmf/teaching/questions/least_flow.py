"""Find a minimum maximal flow."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from markupsafe import Markup

from mmf.model import flows
from mmf.model.auxiliary import source_sides
from mmf.model.generate import Dice
from mmf.model.network import InputError, Network, Point
from mmf.teaching.notation import edge_names, maths, name, node_set, number, say, series, walk, written_for
from mmf.teaching.questions.maximal import maximality
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Number, Question, Solution, Verdict
from mmf.teaching.questions.typed import FOR_A_KEY, typed_number
from mmf.teaching.reasons import imbalance


@dataclass(frozen=True)
class LeastFlow(Question):
    """For small networks with no path from sink to source: the solution goes through every s–t cut."""

    network: Network

    topic, topic_title = "least-flow", "Minimum maximal flow"
    on_paper = "Write its amounts on the edges."
    bank_title = say("What is the least value of a maximal flow?")
    in_bank = FOR_A_KEY
    bare = True
    answer_label = maths("γ* =")
    title = say("Find a minimum maximal flow")

    @property
    def prompt(self) -> Markup:
        return say(
            "A maximum flow here has value {}. Jam the network with as little as you can: "
            "build a maximal flow of the least value, `γ*`.",
            flows.gamma(self.network, self.network.zero),
        )

    @property
    def bank_prompt(self) -> Markup:
        return say(
            "A maximum flow here has value {most}. A flow is <b>maximal</b> if nothing can be added to it without "
            "taking something back. What is `γ*`, the least value of such a flow?",
            most=flows.gamma(self.network, self.network.zero),
        )

    @property
    def form(self) -> Form:
        instruction = "Click an edge to add 1 (a full edge goes back to 0), or type the amounts."
        return Form(fields=edge_names(self.network), on_graph="edge", instruction=instruction)

    @property
    def hint(self) -> Markup:
        side, flow = self._fillings[0]
        return say(
            "`γ*` = {}. Fill every edge that leaves {}, with as little as you can.",
            self._value(flow),
            node_set(self.network, side),
        )

    def touched(self, entry: Entry, index: int) -> Entry:
        if not 0 <= index < len(entry.typed):
            return entry
        amount, capacity = _amount_or_zero(entry.typed[index]), self.network.capacities[index]
        raised = _typed(self.network, min(amount + 1, capacity)) if amount < capacity else ""
        return entry.with_text(index, raised)

    def picture(self, entry: Entry) -> FlowPicture:
        point = tuple(map(_amount_or_zero, entry.typed))
        flow = flows.is_flow(self.network, point)
        caption = f"Your flow, of value {number(self._value(point))}" if flow else "Your amounts: not a flow yet"
        return FlowPicture(self.network, point, caption, unbalanced=flows.unbalanced_nodes(self.network, point))

    def grade(self, entry: Entry) -> Verdict:
        network, point, own = self.network, self._read(entry), self.picture(entry)
        for label, amount, capacity in zip(edge_names(network), point, network.capacities, strict=True):
            if not 0 <= amount <= capacity:
                raise InputError(f"The edge {label} takes from 0 to {number(capacity)}, not {number(amount)}.")
        if own.unbalanced:
            reason = say("This is not a flow. {}", imbalance(network, own.unbalanced[0], point))
            return Verdict(False, reason, own._replace(caption="Your amounts, and where the balance fails"))
        maximal, reason, witness = maximality(network, point)
        if not maximal:
            return Verdict(False, say("Your flow is not maximal. {}", reason), witness)
        value, least = self._value(point), self._value(self._best.point)
        if value > least:
            reason = say("Your flow is maximal, with value {}. But the one shown jams with only {}.", value, least)
            return Verdict(False, reason, self._best)
        return Verdict(
            True, say("Your flow is maximal, and its value {} is the least possible. {}", value, reason), own
        )

    def solution(self) -> Solution:
        network, flow, side = self.network, self._best.point, self._fillings[0][0]
        names, (leaving, entering) = edge_names(network), network.crossing(side)
        returning = [e for e in entering if flow[e]]
        out, back = (sum((flow[e] for e in edges), Fraction()) for edges in (leaving, returning))
        routes = (say("{} along {}", route.amount, walk(route.nodes, "→")) for route in flows.routes(network, flow))
        steps = [
            say(
                "In a jam, the source reaches only some nodes `X` along edges with room, so every edge out of `X` "
                "is full. What flows back into `X` is not delivered."
            ),
            say(
                "Take `X` = {}. The edges out of it, {}, hold {}.",
                node_set(network, side),
                series(name(names[e]) for e in leaving),
                out,
            ),
        ]
        if returning:
            forced = series(say("{} onto {}", flow[e], name(names[e])) for e in returning)
            text = "Force {}, back into `X`. Now only {} − {} = {} can be delivered."
            steps.append(say(text, forced, out, back, out - back))
        steps.append(say("Send {}. Nothing more fits.", series(routes, "; ")))
        steps.append(say("No other s–t cut can be filled with a lower value, so `γ*` = {}.", self._value(flow)))
        witness = self._best._replace(caption=f"{self._best.caption}, and the s–t cut that it fills")
        return Solution(
            Entry(typed=tuple(_typed(network, x) for x in flow)),
            steps,
            witness._replace(far_side=frozenset(network.nodes) - side),
        )

    @property
    def on_key(self) -> str:
        return f"{number(self._value(self._best.point))}, by the flow shown"

    def choices(self, dice: Dice) -> Number:
        return Number(self._value(self._best.point))

    def _read(self, entry: Entry) -> Point:
        if not any(text.strip() for text in entry.typed):
            raise InputError("Put an amount on some edges first.")
        amounts = []
        for label, text in zip(self.form.fields, entry.typed, strict=True):
            try:
                amounts.append(typed_number(text.strip() or "0"))
            except InputError as error:
                raise InputError(f"On the edge {label}, {error}") from None
        return tuple(amounts)

    def _value(self, flow: Point) -> Fraction:
        return flows.flow_value(self.network, flow)

    @cached_property
    def _fillings(self) -> list[tuple[frozenset[str], Point]]:
        """The source side of each cut that a flow can fill, with a least such flow. The cheapest comes first."""
        network, found = self.network, []
        for side in source_sides(network):
            leaving, _ = network.crossing(side)
            l = tuple(c * (e in leaving) for e, c in enumerate(network.capacities))
            if (flow := flows.extreme_flow(network, l, least=True)) is not None:
                found.append((side, flow))
        return sorted(found, key=lambda filling: self._value(filling[1]))

    @property
    def _best(self) -> FlowPicture:
        flow = self._fillings[0][1]
        flow = flows.added(flow, *flows.routes_with_room(self.network, flow))  # cycles, which add no value
        return FlowPicture(self.network, flow, f"A maximal flow of value {number(self._value(flow))}", "flow")


def _typed(network: Network, amount: Fraction) -> str:
    with written_for(network):
        return number(amount)


def _amount_or_zero(text: str) -> Fraction:
    try:
        return typed_number(text)
    except InputError:
        return Fraction(0)
