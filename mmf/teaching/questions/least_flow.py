"""The question “Find a minimum maximal flow”."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from markupsafe import Markup

from mmf.model import flows
from mmf.model.auxiliary import source_sides
from mmf.model.generate import Dice
from mmf.model.network import InputError, Network, Point
from mmf.teaching.notation import edge_names, maths, name, node_set, number, say, series, walk, written_for
from mmf.teaching.questions.maximal import maximality
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Number, Question, Solution, Verdict, paragraph
from mmf.teaching.questions.typed import ADVICE_IN_BANK, typed_number
from mmf.teaching.reasons import imbalance


class Jam(NamedTuple):
    """A maximal flow, with an s–t cut that it fills."""

    flow: Point
    value: Fraction
    source_side: frozenset[str]


@dataclass(frozen=True)
class LeastFlow(Question):
    """The network must be small and have no path from sink to source, since the solution tries every s–t cut."""

    network: Network

    topic = "least-flow"
    topic_title = "Minimum maximal flow"
    on_paper = "Write its amounts on the edges."
    bank_title = say("What is the least value of a maximal flow?")
    in_bank = ADVICE_IN_BANK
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
            "A maximum flow here has value {}. A flow is <b>maximal</b> if nothing can be added to it without "
            "taking something back. What is `γ*`, the least value of such a flow?",
            flows.gamma(self.network, self.network.zero),
        )

    @property
    def form(self) -> Form:
        instruction = "Click an edge to add 1 (a full edge goes back to 0), or type the amounts."
        return Form(fields=edge_names(self.network), on_graph="edge", instruction=instruction)

    @property
    def hint(self) -> Markup:
        return say(
            "`γ*` = {value}. Fill every edge that leaves {side}, with as little as you can.",
            value=self._worst_jam.value,
            side=node_set(self.network, self._worst_jam.source_side),
        )

    def touched(self, entry: Entry, index: int) -> Entry:
        """Add 1 to the clicked edge, up to its capacity. A full edge is emptied."""
        if not 0 <= index < len(entry.typed):
            return entry
        amount = _amount_or_zero(entry.typed[index])
        capacity = self.network.capacities[index]
        if amount >= capacity:
            return entry.with_text(index, "")
        return entry.with_text(index, self._as_typed(min(amount + 1, capacity)))

    def picture(self, entry: Entry) -> FlowPicture:
        point = tuple(map(_amount_or_zero, entry.typed))
        if flows.is_flow(self.network, point):
            caption = f"Your flow, of value {number(flows.flow_value(self.network, point))}"
        else:
            caption = "Your amounts: not a flow yet"
        return FlowPicture(self.network, point, caption, unbalanced=flows.unbalanced_nodes(self.network, point))

    def grade(self, entry: Entry) -> Verdict:
        point = self._typed_amounts(entry)
        own_picture = self.picture(entry)
        if own_picture.unbalanced:
            reason = paragraph(say("This is not a flow."), imbalance(self.network, own_picture.unbalanced[0], point))
            return Verdict(False, reason, own_picture._replace(caption="Your amounts, and where the balance fails"))
        maximal, why, witness = maximality(self.network, point)
        if not maximal:
            return Verdict(False, paragraph(say("Your flow is not maximal."), why), witness)
        value = flows.flow_value(self.network, point)
        least = self._worst_jam.value
        if value > least:
            reason = say(
                "Your flow is maximal, with value {value}. But the one shown jams with only {least}.",
                value=value,
                least=least,
            )
            caption = f"A maximal flow of value {number(least)}"
            return Verdict(False, reason, FlowPicture(self.network, self._worst_jam.flow, caption, "flow"))
        praise = say("Your flow is maximal, and its value {} is the least possible.", value)
        return Verdict(True, paragraph(praise, why), own_picture)

    def solution(self) -> Solution:
        jam = self._worst_jam
        routes = [
            say("{amount} along {route}", amount=route.amount, route=walk(route.nodes, "→"))
            for route in flows.routes(self.network, jam.flow)
        ]
        steps = [
            say(
                "In a jam, the source reaches only some nodes `X` along edges with room, so every edge out of `X` "
                "is full. What flows back into `X` is not delivered."
            ),
            *self._steps_at_the_cut(jam),
            say("Send {}. Nothing more fits.", series(routes, "; ")),
            say("No other s–t cut can be filled with a lower value, so `γ*` = {}.", jam.value),
        ]
        caption = f"A maximal flow of value {number(jam.value)}, and the s–t cut that it fills"
        far_side = frozenset(self.network.nodes) - jam.source_side
        witness = FlowPicture(self.network, jam.flow, caption, "flow", far_side)
        return Solution(Entry(typed=tuple(map(self._as_typed, jam.flow))), steps, witness)

    @property
    def on_key(self) -> str:
        return f"{number(self._worst_jam.value)}, by the flow shown"

    def choices(self, dice: Dice) -> Number:
        return Number(self._worst_jam.value)

    def _steps_at_the_cut(self, jam: Jam) -> list[Markup]:
        """Say what leaves the source's side of the jam's cut, and what comes back if anything does."""
        names = edge_names(self.network)
        leaving, entering = self.network.crossing(jam.source_side)
        out = sum((jam.flow[e] for e in leaving), Fraction())
        filling = say(
            "Take `X` = {side}. The edges out of it, {edges}, hold {out}.",
            side=node_set(self.network, jam.source_side),
            edges=series(name(names[e]) for e in leaving),
            out=out,
        )
        returning = [e for e in entering if jam.flow[e]]
        if not returning:
            return [filling]
        back = sum((jam.flow[e] for e in returning), Fraction())
        forcing = say(
            "Force {amounts}, back into `X`. Now only {out} − {back} = {value} can be delivered.",
            amounts=series(say("{amount} onto {edge}", amount=jam.flow[e], edge=name(names[e])) for e in returning),
            out=out,
            back=back,
            value=out - back,
        )
        return [filling, forcing]

    def _typed_amounts(self, entry: Entry) -> Point:
        """Read the fields, of which an empty one means 0. Raises InputError unless each amount fits its edge."""
        if not any(text.strip() for text in entry.typed):
            raise InputError("Put an amount on some edges first.")
        amounts = []
        for edge, text in zip(self.form.fields, entry.typed, strict=True):
            try:
                amounts.append(typed_number(text.strip() or "0"))
            except InputError as error:
                raise InputError(f"On the edge {edge}, {error}") from None
        for edge, amount, capacity in zip(self.form.fields, amounts, self.network.capacities, strict=True):
            if not 0 <= amount <= capacity:
                raise InputError(f"The edge {edge} takes from 0 to {number(capacity)}, not {number(amount)}.")
        return tuple(amounts)

    def _as_typed(self, amount: Fraction) -> str:
        with written_for(self.network):
            return number(amount)

    @cached_property
    def _worst_jam(self) -> Jam:
        """This maximal flow has the least value. It is found by filling each s–t cut with as little as will do."""
        network = self.network
        fillings = []
        for side in source_sides(network):
            leaving, _ = network.crossing(side)
            l = tuple(c if e in leaving else Fraction(0) for e, c in enumerate(network.capacities))
            flow = flows.extreme_flow(network, l, least=True)
            if flow is not None:
                fillings.append(Jam(flow, flows.flow_value(network, flow), side))
        worst = min(fillings, key=lambda jam: jam.value)
        cycles = flows.routes_with_room(network, worst.flow)  # they add no value, but a maximal flow fills them
        return worst._replace(flow=flows.added(worst.flow, *cycles))


def _amount_or_zero(text: str) -> Fraction:
    try:
        return typed_number(text)
    except InputError:
        return Fraction(0)
