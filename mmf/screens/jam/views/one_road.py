"""One road shows how the worst jam changes with a road's capacity, or without an edge of a graph."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Self

from markupsafe import Markup

from mmf.model.network import Drawing, Problem
from mmf.screens.jam.events import PickEdge, Slide, ViewEvent
from mmf.screens.jam.views.curves import Curves
from mmf.screens.jam.views.moves import AMOUNT, COUNTED_FROM_ONE
from mmf.screens.jam.views.view import Panels, Scene, View, bars_card
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.studies import Study
from mmf.solvers.studies.what_if import Curve, Extremes, with_capacity
from mmf.teaching.games.words import extremes_in_words, worst_jam_value
from mmf.teaching.narration import Narration
from mmf.teaching.notation import edge_names, name, say, sentences
from mmf.views.amounts import jam_view, matching_view, plain
from mmf.views.answers import Card
from mmf.views.games import extreme_bars
from mmf.views.network import NetworkFigure
from mmf.views.roads import EdgeLook
from mmf.web.address import Address, DamagedLink, parameter
from mmf.web.events import ClickEdge


@dataclass(frozen=True)
class OneRoad(View):
    """This view shows the worst jam with one edge at the capacity that the visitor tries."""

    name = "edge"
    mode = "What if"
    label = "One road"
    graph_label = "One edge"
    parameters = ("edge", "capacity")

    edge: int | None = None
    capacity: Fraction | None = None  # the one that is tried; None for the edge's own

    @classmethod
    def linked(cls, problem: Problem, address: Address) -> Self:
        """Return the view at the edge and the capacity that an address names. Raises DamagedLink."""
        edge = parameter(address, "edge", COUNTED_FROM_ONE)
        capacity = parameter(address, "capacity", AMOUNT)
        if edge and int(edge) > len(problem.edges):
            raise DamagedLink("edge")
        view = cls(int(edge) - 1 if edge else None, Fraction(capacity) if capacity else None)
        if capacity and view.capacity not in view.notches(problem):
            raise DamagedLink("capacity")
        return view

    @property
    def place(self) -> dict[str, object]:
        """Return the picked edge, counted from 1, and the tried capacity, for the address."""
        return {} if self.edge is None else {"edge": self.edge + 1, "capacity": self.capacity}

    def notches(self, problem: Problem) -> list[Fraction]:
        """Return the capacities that the slider offers, from 0 up."""
        return [] if self.edge is None else Curve(self.edge).capacities(problem)

    def own_capacity(self, problem: Problem) -> Fraction:
        """Return the picked edge's capacity in the drawing. That of a graph's edge counts as 1."""
        assert self.edge is not None
        return problem.edges[self.edge].capacity if problem.directed else Fraction(1)

    def tried_capacity(self, problem: Problem) -> Fraction:
        """Return the capacity at which the slider stands."""
        return self.own_capacity(problem) if self.capacity is None else self.capacity

    def changed_drawing(self, problem: Problem) -> Drawing | None:
        """Return the drawing with the capacity that is tried, or None if none is."""
        if self.edge is None or self.capacity is None:
            return None
        return with_capacity(problem, self.edge, self.capacity).changed(notes=())

    def study(self, problem: Problem) -> Study[Any] | None:
        """Return the study that solves the problem at each of the slider's capacities, once an edge is picked."""
        return None if self.edge is None else Curve(self.edge)

    def after(self, event: ViewEvent, scene: Scene) -> View:
        """Return the view with another edge picked, or with the slider moved. A graph's edge is removed at once."""
        problem = scene.problem
        match event:
            case PickEdge(e) | ClickEdge(_, e) if 0 <= e < len(problem.edges):
                return OneRoad(e) if problem.directed else OneRoad(e, Fraction(0))
            case Slide(notch) if 0 <= notch < len(self.notches(problem)):
                return replace(self, capacity=self.notches(problem)[notch])
        return self

    def panels(self, scene: Scene) -> Panels:
        """Show the worst jam at the tried capacity beside its chart, or the drawing's own until that is found."""
        problem = scene.problem
        notches = self.notches(problem)
        answers = dict(zip(notches, scene.findings.items, strict=False))
        title = "The network, at its worst" if problem.directed else "The graph, at its worst"
        panels = Panels(
            _invitation(problem, scene.answer),
            self._worst_jam(problem, scene.answer),
            bars_card("As it is", extreme_bars(Extremes.of(scene.answer))) if scene.answer else None,
            self.part("one_road", scene),
            progress=(len(answers), len(notches)),
            title=title,
        )
        if self.edge is None or scene.answer is None or self.tried_capacity(problem) not in answers:
            return panels

        capacity = self.tried_capacity(problem)
        figure = self._worst_jam(problem, answers[capacity])
        if not capacity:
            closed = EdgeLook("closed" if problem.directed else "removed", "wrong", capacity=capacity)
            figure = replace(figure, edges={**figure.edges, self.edge: closed})
        points = {notch: Extremes.of(answer) for notch, answer in answers.items()}
        if problem.directed:
            curves = Curves(points, notches[-1], self.own_capacity(problem), capacity)
            beside = Card("What gets through, as its capacity changes", curves)
        else:
            with_it = extreme_bars(Extremes.of(scene.answer), note="with it")
            beside = bars_card("Pairs", with_it + extreme_bars(points[Fraction(0)], note="without"))
        return panels._replace(
            narration=self._narration(problem, scene.answer, points[capacity]),
            network=replace(figure, picked=(self.edge,)),
            beside=beside,
        )

    def _worst_jam(self, problem: Problem, answer: Answer | None) -> NetworkFigure:
        """Draw an answer on the drawing as it is, so that no node moves with the slider."""
        if answer is None:
            figure = plain(problem)
        elif isinstance(answer, FlowAnswer):
            figure = jam_view(answer.network, answer.flow, answer.cut)
        else:
            figure = matching_view(answer.graph, answer.matching)
            removed = self.edge if answer.graph.edges != problem.edges else None
            remaining = [e for e in range(len(problem.edges)) if e != removed]
            figure = replace(figure, edges={remaining[e]: look for e, look in figure.edges.items()})
        return replace(figure, drawing=problem, clickable=True)

    def _narration(self, problem: Problem, as_it_is: Answer, after: Extremes) -> Narration:
        """Say how the worst jam and the maximum at the tried capacity compare with those of the drawing as it is."""
        assert self.edge is not None
        edge = name(edge_names(problem)[self.edge])
        own = self.own_capacity(problem)
        capacity = self.tried_capacity(problem)
        if capacity == own:
            advice = "Slide it, or close it." if problem.directed else ""
            return Narration(say("{edge} as it is", edge=edge), sentences(extremes_in_words(as_it_is), advice))

        if capacity:
            title = say("{edge} at {capacity}, not {own}", edge=edge, capacity=capacity, own=own)
        else:
            title = say("{edge} closed" if problem.directed else "{edge} removed", edge=edge)
        before = Extremes.of(as_it_is)
        values = sentences(_worst_compared(problem, before, after), _maximum_compared(before, after))
        is_cured = after.lower_bound == after.most and before.value < before.most
        cure = "Now no choices can jam it below the maximum." if is_cured else ""
        return Narration(title, sentences(values, self._surprise(problem, as_it_is, after), cure))

    def _surprise(self, problem: Problem, as_it_is: Answer, after: Extremes) -> str:
        """Explain it if more room makes the jam worse, or less room makes it better."""
        change = gain(Extremes.of(as_it_is), after) or 0
        is_wider = self.tried_capacity(problem) > self.own_capacity(problem)
        if is_wider and change < 0:
            return say("<b>A wider road makes the jam worse:</b> it lets more traffic take a way that blocks others.")
        if is_wider or change <= 0:
            return ""
        if not isinstance(as_it_is, FlowAnswer):
            return say("<b>An edge fewer makes the jam better:</b> it takes away a choice that blocked others.")
        _, backward = as_it_is.network.crossing(as_it_is.cut)
        if self.tried_capacity(problem):
            lead = "<b>A narrower road makes the jam better.</b>"
        else:
            lead = "<b>A closed road makes the jam better.</b>"
        if self.edge in backward and as_it_is.flow[self.edge]:
            reason = "Its traffic flowed back to the source’s side, crossed again, and so took the room of others."
        else:
            reason = "It takes away a choice that blocked others."
        return sentences(say(lead), reason)


def gain(before: Extremes, after: Extremes | None) -> Fraction | None:
    """Return how much more the worst jam lets through after a change, or None unless both values are proved."""
    if after is None or not before.status == after.status == "optimal":
        return None
    return after.value - before.value


def _invitation(problem: Problem, answer: Answer | None) -> Narration:
    """Return the words that ask the visitor to pick an edge."""
    if problem.directed:
        title = "What if a road were wider, or closed?"
        advice = "Press a road, then close it or slide its capacity."
    else:
        title = "What if an edge were gone?"
        advice = "Press an edge to remove it."
    return Narration(title, sentences(advice, extremes_in_words(answer)))


def _worst_compared(problem: Problem, before: Extremes, after: Extremes) -> Markup:
    """Say what the worst jam is after a change, and what it was before."""
    is_same = worst_jam_value(before) == worst_jam_value(after)
    if problem.directed and is_same:
        sentence = "The worst jam lets <b>{after}</b> through, as before."
    elif problem.directed:
        sentence = "The worst jam lets <b>{after}</b> through, instead of {before}."
    elif is_same:
        sentence = "The worst jam’s number of pairs is <b>{after}</b>, as before."
    else:
        sentence = "The worst jam’s number of pairs is <b>{after}</b>, instead of {before}."
    return say(sentence, before=worst_jam_value(before), after=worst_jam_value(after))


def _maximum_compared(before: Extremes, after: Extremes) -> Markup:
    """Say what the maximum is after a change, and what it was before."""
    if before.most == after.most:
        return say("The maximum is <b>{after}</b>, as before.", after=after.most)
    return say("The maximum is <b>{after}</b>, instead of {before}.", before=before.most, after=after.most)
