"""In Random drivers the visitor watches one seeded run, and then sees where a thousand end."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from typing import Any, Self

from markupsafe import Markup

from mmf.model.decimals import round_step
from mmf.model.flows import Route
from mmf.model.network import Network, Problem
from mmf.model.plurals import count, counted
from mmf.screens.jam.events import OtherDrivers, ViewEvent
from mmf.screens.jam.views.view import Panels, Scene, View, bars_card
from mmf.screens.jam.views.watched import WatchedOrder, linked_step
from mmf.solvers.studies import Study
from mmf.solvers.studies.drivers import RUNS, Drivers, load_of, random_routes
from mmf.solvers.studies.what_if import Extremes
from mmf.teaching.notation import number, say
from mmf.views.bars import Bar
from mmf.web.address import Address, parameter

MOST_BANDS = 5  # bars between that of the worst jam and that of the maximum


@dataclass(frozen=True)
class RandomDrivers(WatchedOrder):
    """This view plays the run of one seed, and at its end counts where all the study's runs end."""

    name = "drivers"
    label = "Random drivers"
    graph_label = "Random pairing"
    parameters = ("step", "seed")
    reveals_worst = False

    seed: int = 1

    @classmethod
    def linked(cls, problem: Problem, address: Address) -> Self:
        """Return the view at the step and the seed that an address names."""
        return cls(linked_step(address), int(parameter(address, "seed", "[0-9]{1,9}", "1")))

    @property
    def place(self) -> dict[str, object]:
        """Return the step and the seed, for the address."""
        return {"step": self.step, "seed": self.seed}

    def study(self, problem: Problem) -> Study[Any]:
        """Return the study that finds where each of many seeded runs ends."""
        return Drivers()

    def order(self, scene: Scene) -> tuple[Route, ...]:
        """Return the moves that the drivers of this seed make."""
        return random_routes(scene.problem, self.seed)

    def after(self, event: ViewEvent, scene: Scene) -> View:
        """Return the view at another step, or at the start of the next seed's run if the visitor asks for another."""
        if isinstance(event, OtherDrivers):
            return RandomDrivers(seed=self.seed + 1)
        return super().after(event, scene)

    def panels(self, scene: Scene) -> Panels:
        """Show this step of the run and, once that has jammed, where all the study's runs end."""
        panels = self.step_panels(self.label if scene.problem.directed else self.graph_label, scene)
        ends = scene.findings.items
        game = self.game(scene)
        narration = panels.narration._replace(aside=_model_in_words(scene.problem))
        beside = panels.beside
        if game.over and ends and scene.answer:
            extremes = Extremes.of(scene.answer)
            narration = narration._replace(text=_chances(ends, extremes))
            title = f"Where {counted(len(ends), 'run ends', 'runs end')}"
            beside = bars_card(title, _bars(ends, extremes, game.value), len(ends))
        return panels._replace(narration=narration, beside=beside, progress=(len(ends), RUNS))


def _model_in_words(problem: Problem) -> str:
    """Say how the drivers choose, since another model would give other chances."""
    if not isinstance(problem, Network):
        return "The model: each pair is drawn from the edges that are still free, all equally likely."
    return say(
        "The model: drivers come one by one. At each stop a driver takes a random road that has room, and backs out "
        "of dead ends. Each adds {load} to the traffic, or as much of that as fits.",
        load=load_of(problem),
    )


def _chances(ends: Sequence[Fraction], extremes: Extremes) -> Markup:
    """Say how many of the runs end below the maximum, and how many at the worst jam."""
    below = sum(end < extremes.most for end in ends)
    if below and extremes.status == "optimal":
        sentence = (
            "That was one run. Of {such_runs}, <b>{below} jammed below the maximum</b> of {maximum}, "
            "and {at_worst} of those at the worst, {worst}."
        )
    else:
        sentence = "That was one run. Of {such_runs}, <b>{below} jammed below the maximum</b> of {maximum}."
    return say(
        sentence,
        such_runs=counted(len(ends), "such run"),
        below=count(below),
        maximum=extremes.most,
        at_worst=count(ends.count(extremes.value)),
        worst=extremes.value,
    )


def _bars(ends: Sequence[Fraction], extremes: Extremes, this_run: Fraction) -> list[Bar]:
    """Count the runs that end at the worst jam, at the maximum, and at each value or band of values between."""
    lowest = min(extremes.value, *ends)
    highest = extremes.most
    between = sorted(set(ends) - {lowest, highest})
    bands = [[value] for value in between]
    if len(between) > MOST_BANDS:
        band_width = round_step((highest - lowest) / (MOST_BANDS - 1))
        bands = [list(band) for _, band in groupby(between, lambda value: value // band_width)]
    runs = Counter(ends)

    def bar(label: str, values: list[Fraction], ink: str) -> Bar:
        """Make the bar of the runs that end at any of these values."""
        many = Fraction(sum(runs[value] for value in values))
        return Bar(label, many, ink, note="this run" if this_run in values else "")

    bars = []
    if lowest < highest and extremes.status == "optimal":
        bars.append(bar(f"At {number(lowest)}, the worst jam", [lowest], "wrong"))
    elif lowest < highest:
        bars.append(bar(f"At {number(lowest)}, the worst jam found", [lowest], "wrong"))
    for band in bands:
        label = f"At {number(band[0])} to {number(band[-1])}" if len(band) > 1 else f"At {number(band[0])}"
        bars.append(bar(label, band, "flow"))
    return [*bars, bar(f"At {number(highest)}, the maximum", [highest], "muted")]
