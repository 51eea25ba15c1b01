"""Chapter 4: a short run of Algorithm I or II, in which the student takes each step and decides when to stop."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from markupsafe import Markup

from mmf.screens.learn.events import Advance, Begin, Decide, SectionEvent
from mmf.screens.learn.section import Feedback, Goal, Section, sample_network, traced
from mmf.solvers.tracing import Algorithm, Trace
from mmf.teaching import moments
from mmf.teaching.moments import Moment, Phase
from mmf.teaching.narration import narration
from mmf.teaching.notation import say, vertices
from mmf.teaching.reasons import imbalance, shortfall
from mmf.views.amounts import plain, point_view
from mmf.views.network import NetworkFigure
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.polytope.steps import shape_at
from mmf.web.address import Address, address_of

NETWORKS = {"three-edge-fork": "The fork", "three-edge-chain": "The chain", "diamond": "The diamond"}
# What the student does to reach each phase. The test is reached by answering it.
_ACTIONS = {
    Phase.CHOOSE: "Choose a vertex",
    Phase.VIOLATION: "Find what it breaks",
    Phase.CUT: "Trim it off",
    Phase.EVALUATE: "Evaluate the vertices",
    Phase.COMPLETE: "Complete the flow",
    Phase.ANSWER: "See the answer",
}


@dataclass(frozen=True)
class Walkthrough(Section):
    algorithm: Algorithm
    example: str = next(iter(NETWORKS))
    position: int = 0
    mistake: Markup | None = None  # why the last answer was wrong
    mastered: frozenset[str] = frozenset()  # the networks on which the student has rightly stopped

    template = "algorithms.html"
    titles = NETWORKS

    @property
    def trace(self) -> Trace:
        return traced(sample_network(self.example), self.algorithm)

    @property
    def moment(self) -> Moment:
        return moments.moment_at(self.trace, self.position)

    @property
    def asks(self) -> bool:
        return self.moment.phase == Phase.EVALUATE

    @property
    def action(self) -> str | None:
        """The name of the next step; None at the end, and where the student must decide."""
        if self.asks or self.moment.phase == Phase.ANSWER:
            return None
        return _ACTIONS[moments.moment_at(self.trace, self.position + 1).phase]

    @property
    def in_explore(self) -> Address:
        return address_of(self.trace.problem, algorithm=self.algorithm, step=self.moment)

    def after(self, event: SectionEvent) -> "Walkthrough":
        match event:
            case Begin(example) if example in NETWORKS:
                return Walkthrough(self.algorithm, example, mastered=self.mastered)
            case Advance(forwards=True) if self.action:
                return replace(self, position=self.position + 1)
            case Advance(forwards=False):
                return replace(self, position=max(0, self.position - 1), mistake=None)
            case Decide(stop):
                return self._decided(stop)
        return self

    def _decided(self, stop: bool) -> "Walkthrough":
        iteration = moments.iteration_at(self.trace, self.moment)
        if not self.asks or iteration is None:
            return self
        if stop == moments.stops_at(self.trace, iteration):
            mastered = self.mastered | {self.example} if stop else self.mastered
            return replace(self, position=self.position + 1, mistake=None, mastered=mastered)
        if stop:
            text = "<b>Not yet.</b> The vertex shown has `γ` = `−∞`: no flow lies above it, so it is no answer."
        elif self.algorithm == Algorithm.ONE:
            text = "<b>No need.</b> The vertex shown has the least `γ`, {}, and it is a flow: no plane can trim it off."
        else:
            text = "<b>No need.</b> The least `γ` is {}, not `−∞`. Every vertex is in `L`, so no cut is violated."
        return replace(self, mistake=say(text, iteration.gamma))

    def figures(self) -> dict[str, Any]:
        return {"shape": partial(shape_svg, shape_at(self.trace, self.moment)), "drawn": self._on_network()}

    def _on_network(self) -> NetworkFigure:
        trace, moment, network = self.trace, self.moment, self.trace.network
        if moment.phase in moments.ENDING and trace.completion:
            return point_view(network, trace.completion, amount="flow")
        point, iteration = moments.point_at(trace, moment), moments.iteration_at(trace, moment)
        if point is None:
            return plain(network)
        if iteration is None or moment.phase not in (Phase.VIOLATION, Phase.CUT):
            return point_view(network, point)
        if self.algorithm == Algorithm.ONE:
            return point_view(network, point, unbalanced=iteration.nodes)
        return point_view(network, point, far_side=iteration.nodes)

    @property
    def goals(self) -> list[Goal]:
        return [Goal(say("Run it on two networks, and say when to stop."), len(self.mastered) >= 2)]

    @property
    def feedback(self) -> Feedback:
        if self.mistake:
            return Feedback(self.mistake, "bad")
        title, text, _ = narration(self.trace, self.moment)
        text = say("<b>{}.</b> {}", title, self._own_words() or text)
        return Feedback(text, "good" if self.moment.phase in (Phase.TEST, Phase.ANSWER) else "")

    def _own_words(self) -> Markup | None:
        """For the moments whose narration repeats the lesson, or needs what it leaves out, such as the early stop."""
        network, phase = self.trace.network, self.moment.phase
        if (iteration := moments.iteration_at(self.trace, self.moment)) is None:
            return self._opening() if phase == Phase.START else None
        if phase == Phase.VIOLATION and iteration.node is not None:
            return imbalance(network, iteration.node, iteration.separated) + " In a flow the two are equal."
        if phase == Phase.VIOLATION:
            return shortfall(network, iteration.nodes, iteration.separated)
        if phase == Phase.EVALUATE:
            text = "The least of the {} values, `γₖ`, is {}. Stop here, or trim again?"
            return say(text, iteration.vertex_count, iteration.gamma)
        if phase == Phase.TEST and iteration.gamma is None:
            outside = sum(vertex.gamma is None for vertex in iteration.vertices())
            return say("Right: `γ` is still `−∞` at {} of the {}.", outside, vertices(iteration.vertex_count))
        return None

    def _opening(self) -> Markup:
        edges = len(self.trace.network.edges)
        text = say(
            "Each axis is one edge’s amount, {}, from nothing to its capacity. That makes {}.",
            say("`ξ` (a small xi)" if self.algorithm == Algorithm.ONE else "`l`"),
            vertices(self.trace.box.count),
        )
        if edges > 3:
            text += say(" With {} edges we can draw only its shadow, in which several vertices share a spot.", edges)
        return text
