"""Every road shows what closing or doubling each road does to the worst jam."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, Self

from markupsafe import Markup

from mmf.model.network import Problem
from mmf.screens.jam.events import Column, PickEdge, Sort, ViewEvent
from mmf.screens.jam.views.one_road import OneRoad, gain
from mmf.screens.jam.views.view import Panels, Scene, View
from mmf.solvers.studies import Study
from mmf.solvers.studies.what_if import Effects, EveryEdge, Extremes
from mmf.teaching.games.words import extremes_in_words, worst_jam_value
from mmf.teaching.narration import Narration
from mmf.teaching.notation import copy_numbers, edge_names, name, say, sentences, series, signed
from mmf.views.amounts import plain
from mmf.views.legend import Key
from mmf.views.network import NetworkFigure
from mmf.views.roads import EdgeLook
from mmf.web.address import Address, parameter
from mmf.web.events import ClickEdge


class _Words(NamedTuple):
    """These are the sentences about one kind of change."""

    title: str
    as_it_is: str
    helps: str
    none_helps: str
    harms: str


_CLOSING = _Words(
    "Closing each road in turn",
    "As it is, the worst jam lets <b>{value}</b> through.",
    "Closing {edges} helps most: it then lets <b>{value}</b> through.",
    "Closing one does not raise that.",
    "Closing {edges} <b>lowers</b> that to {value}.",
)
_DOUBLING = _Words(
    "Doubling each road in turn",
    "As it is, the worst jam lets <b>{value}</b> through.",
    "Doubling {edges} helps most: it then lets <b>{value}</b> through.",
    "Doubling one does not raise that.",
    "Doubling {edges} <b>lowers</b> that to {value}.",
)
_REMOVING = _Words(
    "Removing each edge in turn",
    "As it is, the worst jam’s number of pairs is <b>{value}</b>.",
    "Removing {edges} helps most: it is then <b>{value}</b>.",
    "Removing one does not raise that.",
    "Removing {edges} <b>lowers</b> that to {value}.",
)


@dataclass(frozen=True)
class EveryRoad(View):
    """This view marks each road with what changing it gains or loses, beside a table that can be sorted."""

    name = "every"
    mode = "What if"
    label = "Every road"
    graph_label = "Every edge"
    parameters = ("sort",)

    column: Column = Column.CLOSED  # the one that the table is sorted by
    rising: bool = False

    @classmethod
    def linked(cls, problem: Problem, address: Address) -> Self:
        """Return the view sorted as an address says. A minus sign before the column means falling."""
        sort = parameter(address, "sort", f"-?({'|'.join(Column)})", f"-{Column.CLOSED}")
        return cls(Column(sort.removeprefix("-")), rising=not sort.startswith("-"))

    @property
    def place(self) -> dict[str, object]:
        """Return the table's order, for the address."""
        return {"sort": self.column if self.rising else f"-{self.column}"}

    def is_doubling(self, problem: Problem) -> bool:
        """Tell whether the network is marked by what doubling each road does, and not closing it."""
        return problem.directed and self.column in (Column.DOUBLED, Column.DOUBLED_MOST)

    def study(self, problem: Problem) -> Study[Any]:
        """Return the study that closes and doubles each edge in turn."""
        return EveryEdge()

    def after(self, event: ViewEvent, scene: Scene) -> View:
        """Return the view sorted anew, or One road on the edge that is pressed."""
        problem = scene.problem
        match event:
            case Sort(column, rising):
                return EveryRoad(column, rising)
            case PickEdge(e) | ClickEdge(_, e) if 0 <= e < len(problem.edges):
                capacity = 2 * problem.edges[e].capacity if self.is_doubling(problem) else Fraction(0)
                return OneRoad(e, capacity if capacity in OneRoad(e).notches(problem) else None)
        return self

    def panels(self, scene: Scene) -> Panels:
        """Show the network marked with each edge's gain, beside the table of all the changes."""
        problem = scene.problem
        if scene.answer is None:
            return Panels(Narration("Every change, one at a time", extremes_in_words(None)), plain(problem))
        as_it_is = Extremes.of(scene.answer)
        found: tuple[Effects, ...] = scene.findings.items
        gains = {}
        for e, effects in enumerate(found):
            change = gain(as_it_is, effects.doubled if self.is_doubling(problem) else effects.closed)
            if change is not None:
                gains[e] = change
        rows = sorted(enumerate(found), key=lambda row: self._sort_key(*row), reverse=not self.rising)
        copies = copy_numbers(problem)
        return Panels(
            self._narration(problem, as_it_is, gains),
            _marked_by_gains(problem, gains),
            self.part(
                "every_road",
                scene,
                rows=rows,
                as_it_is=as_it_is,
                worst_jam_value=worst_jam_value,
                gain=gain,
                copies=copies,
            ),
            self.part("every_road_controls", scene),
            progress=(len(found), len(problem.edges)),
        )

    def _sort_key(self, e: int, effects: Effects) -> Fraction | int:
        """Return an edge's value in the column that the table is sorted by."""
        change = effects.doubled if self.column in (Column.DOUBLED, Column.DOUBLED_MOST) else effects.closed
        if self.column == Column.EDGE or change is None:
            return e
        return change.most if self.column in (Column.CLOSED_MOST, Column.DOUBLED_MOST) else change.value

    def _narration(self, problem: Problem, as_it_is: Extremes, gains: dict[int, Fraction]) -> Narration:
        """Say which changes help most and which harm most, given the gain of each edge whose effect is proved."""

        def edges_with(change: Fraction) -> Markup:
            """Name the edges whose gain is exactly this."""
            return series((name(edge_names(problem)[e]) for e in gains if gains[e] == change), " or ", 3)

        words = _REMOVING
        if problem.directed:
            words = _DOUBLING if self.is_doubling(problem) else _CLOSING
        best = max([Fraction(), *gains.values()])
        least = min([Fraction(), *gains.values()])
        unknown = len(problem.edges) - len(gains)

        paragraph = [say(words.as_it_is, value=worst_jam_value(as_it_is))]
        if best > 0:
            paragraph.append(say(words.helps, edges=edges_with(best), value=as_it_is.value + best))
        elif not unknown:
            paragraph.append(say(words.none_helps))
        if least < 0:
            paragraph.append(say(words.harms, edges=edges_with(least), value=as_it_is.value + least))
        if unknown:
            aside = f"That leaves out the {unknown} marked “?”, whose effect is not proved."
        else:
            aside = "Pick one in the picture or the table, to see why."
        return Narration(words.title, sentences(*paragraph), aside=aside)


def _marked_by_gains(problem: Problem, gains: dict[int, Fraction]) -> NetworkFigure:
    """Draw the network with each edge labelled by its gain, or by “?” if that is not proved."""
    labels = {e: EdgeLook(signed(gains[e]) if e in gains else "?") for e in range(len(problem.edges))}
    meaning = "more or less gets through the worst jam" if problem.directed else "change in the worst jam’s pairs"
    figure = NetworkFigure(problem, labels, keys=[Key(meaning)], clickable=True)
    figure = figure.marking((e for e in gains if gains[e] > 0), "room", "better")
    return figure.marking((e for e in gains if gains[e] < 0), "wrong", "worse")
