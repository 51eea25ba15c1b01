"""All jams lists the cuts that a jam can fill, each with its range of values and its worst jam."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, Self

from mmf.model import flows
from mmf.model.network import Network, Problem
from mmf.model.plurals import counted
from mmf.model.u_flows import cycle_or_way_back
from mmf.screens.jam.events import PickCut, ViewEvent
from mmf.screens.jam.views.moves import COUNTED_FROM_ONE
from mmf.screens.jam.views.view import Panels, Scene, View, waiting
from mmf.solvers.answer import FlowAnswer
from mmf.solvers.studies import Study, all_jams
from mmf.solvers.studies.all_jams import MOST_CUTS, FilledCut
from mmf.teaching.games import Game, Traffic, new_game, words
from mmf.teaching.narration import Narration
from mmf.teaching.notation import say, sentences, walk
from mmf.views.amounts import plain
from mmf.views.games import jammed_view
from mmf.web.address import Address, parameter


class Row(NamedTuple):
    """A row stands for the cuts that have the same full roads, and so the same jams."""

    cut: FilledCut  # the first of them
    numbers: list[int]  # by which an address names them


@dataclass(frozen=True)
class AllJams(View):
    """This view lists the cuts that can be filled, and shows the worst jam of the one that is picked."""

    name = "all"
    mode = "Jam it"
    label = "All jams"
    parameters = ("cut",)

    cut: int | None = None  # the picked cut's number; None for the first row

    @classmethod
    def linked(cls, problem: Problem, address: Address) -> Self:
        """Return the view with the cut picked that an address names."""
        number = parameter(address, "cut", COUNTED_FROM_ONE)
        return cls(int(number) if number else None)

    @property
    def place(self) -> dict[str, object]:
        """Return the picked cut's number, for the address."""
        return {"cut": self.cut}

    def study(self, problem: Problem) -> Study[Any] | None:
        """Return the search for all filled cuts, or None for a graph or where traffic can circle."""
        return all_jams.AllJams() if isinstance(problem, Network) and not cycle_or_way_back(problem) else None

    def after(self, event: ViewEvent, scene: Scene) -> View:
        """Return the view with a pressed row picked. Any other event changes nothing."""
        if not isinstance(event, PickCut):
            return self
        rows = _rows(scene)
        if not 0 <= event.index < len(rows):
            return self
        numbers = rows[event.index].numbers
        return AllJams(numbers[0] if numbers else None)

    def jam(self, scene: Scene) -> Game[Any] | None:
        """Return the picked cut's worst jam as a game, or None while no cut is found."""
        rows = _rows(scene)
        if not rows or not isinstance(scene.problem, Network):
            return None
        flow = rows[self._picked(rows)].cut.flow
        return new_game(scene.problem).moved(*flows.routes(scene.problem, flow))

    def panels(self, scene: Scene) -> Panels:
        """Show the picked cut's worst jam beside the list of cuts, or say why there is no list."""
        network = scene.problem
        if not isinstance(network, Network):
            return Panels(Narration("No list of all jams", say("A jam of a graph has no cut to list.")), plain(network))
        if circling := cycle_or_way_back(network):
            sentence = "The list needs a network on which traffic cannot circle, and this one has {route}."
            return Panels(Narration("No list of all jams", say(sentence, route=walk(circling.nodes))), plain(network))
        game = self.jam(scene)
        if not isinstance(game, Traffic):
            return waiting(scene)
        rows = _rows(scene)
        picked = self._picked(rows)
        side = rows[picked].cut.side
        if len(scene.findings.items) > MOST_CUTS or not scene.findings.whole:
            title = f"At least {counted(len(rows), 'cut')} can be filled"
            text = say(
                "Every jam fills a <b>cut</b>. <b>The list is partial</b>: the search ends at {ways} to split "
                "the stops, or when time is up.",
                ways=counted(MOST_CUTS, "way"),
            )
        else:
            title = f"{counted(len(rows), 'cut')} can be filled"
            text = say("Every jam fills a <b>cut</b>. Pick one to see its worst jam.")
        return Panels(
            Narration(title, sentences(text, words.why_jammed(game, side))),
            jammed_view(game, side),
            self.part("all_jams", scene, rows=rows, picked=picked),
            self.part("onwards", scene, game=game, controls=""),
        )

    def _picked(self, rows: list[Row]) -> int:
        """Return the index of the row that holds the picked cut. A number past the last cut means the last."""
        if self.cut is None:
            return 0
        last = max((number for row in rows for number in row.numbers), default=0)
        return next((i for i, row in enumerate(rows) if min(self.cut, last) in row.numbers), 0)


def _rows(scene: Scene) -> list[Row]:
    """List the cuts found so far by their values, with the worst jam first even if the search has not met its cut."""
    network = scene.problem
    if not isinstance(network, Network) or not scene.findings.items:
        return []
    # Shared links name a cut by its place in this order, so the order must never change.
    numbered = sorted(scene.findings.items[:MOST_CUTS], key=lambda cut: (cut.least, cut.greatest))
    rows: dict[tuple[Fraction, ...], Row] = {}
    for number, cut in enumerate(numbered, start=1):
        rows.setdefault(all_jams.full_roads(network, cut.side), Row(cut, [])).numbers.append(number)
    listed = list(rows.values())
    if isinstance(scene.answer, FlowAnswer) and scene.answer.value < listed[0].cut.least:
        listed.insert(0, Row(all_jams.filled_cut(network, scene.answer.cut), []))
    return listed
