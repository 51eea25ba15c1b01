"""A short run of Algorithm I or II, in which the student takes each step and decides when to stop."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from mmf.solvers.tracing import Trace
from mmf.teaching import moments
from mmf.teaching.lesson import Feedback, Goal, sample_network, traced
from mmf.teaching.moments import Moment
from mmf.teaching.narration import narration
from mmf.teaching.notation import say, vertices
from mmf.teaching.reasons import imbalance, shortfall

NETWORKS = {"three-edge-fork": "The fork", "three-edge-chain": "The chain", "diamond": "The diamond"}
# What the student does to reach each phase. The test is reached by answering it.
_ACTIONS = {
    "choose": "Choose a vertex",
    "violation": "Find what it breaks",
    "cut": "Cut it off",
    "evaluate": "Evaluate γ",
    "complete": "Complete the flow",
    "answer": "See the answer",
}


@dataclass(frozen=True)
class Run:
    algorithm: int
    sample: str = next(iter(NETWORKS))
    position: int = 0
    mistake: Markup | None = None  # why the last answer was wrong
    stopped: frozenset[str] = frozenset()  # the networks on which the student has rightly stopped

    @property
    def trace(self) -> Trace:
        return traced(sample_network(self.sample), self.algorithm)

    @property
    def moment(self) -> Moment:
        return moments.moment_at(self.trace, self.position)

    @property
    def asks(self) -> bool:
        return self.moment.phase == "evaluate"

    @property
    def action(self) -> str | None:
        """The name of the next step; None at the end, and where the student must decide."""
        if self.asks or self.moment.phase == "answer":
            return None
        return _ACTIONS[moments.moment_at(self.trace, self.position + 1).phase]

    def on(self, sample: str) -> "Run":
        return Run(self.algorithm, sample, stopped=self.stopped)

    def forward(self) -> "Run":
        return replace(self, position=self.position + 1) if self.action else self

    def back(self) -> "Run":
        return replace(self, position=max(0, self.position - 1), mistake=None)

    def decided(self, stop: bool) -> "Run":
        iteration = moments.iteration_at(self.trace, self.moment)
        if not self.asks or iteration is None:
            return self
        if stop == moments.stops_at(self.trace, iteration):
            stopped = self.stopped | {self.sample} if stop else self.stopped
            return replace(self, position=self.position + 1, mistake=None, stopped=stopped)
        if stop:
            text = "<b>Not yet.</b> The vertex shown has `γ` = `−∞`: no flow lies above it, so it is no answer."
        elif self.algorithm == 1:
            text = "<b>No need.</b> The vertex shown has the least `γ`, {}, and it is a flow: nothing can cut it off."
        else:
            text = "<b>No need.</b> The least `γ` is {}, not `−∞`. Every vertex is in `L`, so no cut is violated."
        return replace(self, mistake=say(text, iteration.gamma))

    @property
    def goals(self) -> list[Goal]:
        return [Goal(say("Run it on two networks, and say when to stop."), len(self.stopped) >= 2)]

    @property
    def feedback(self) -> Feedback:
        if self.mistake:
            return Feedback(self.mistake, "bad")
        title, text = narration(self.trace, self.moment)
        tone = "good" if self.moment.phase in ("test", "answer") else ""
        return Feedback(say("<b>{}.</b> {}", title, self._own_words() or text), tone)

    def _own_words(self) -> Markup | None:
        """For the moments whose narration repeats the lesson, or needs what it leaves out, such as the early stop."""
        network, phase = self.trace.network, self.moment.phase
        if (iteration := moments.iteration_at(self.trace, self.moment)) is None:
            return self._opening() if phase == "start" else None
        if phase == "violation" and iteration.node is not None:
            return imbalance(network, iteration.node, iteration.separated) + " In a flow the two are equal."
        if phase == "violation":
            return shortfall(network, iteration.nodes, iteration.separated)
        if phase == "evaluate":
            text = "The least of the {} values, `γₖ`, is {}, at the marked vertex. Stop here, or cut again?"
            return say(text, iteration.vertex_count, iteration.gamma)
        if phase == "test" and iteration.gamma is None:
            outside = sum(vertex.gamma is None for vertex in iteration.vertices())
            return say("Right: `γ` is still `−∞` at {} of the {}.", outside, vertices(iteration.vertex_count))
        return None

    def _opening(self) -> Markup:
        edges = len(self.trace.network.edges)
        text = say(
            "Each axis is one edge’s amount, {}, from nothing to its capacity. That makes {}.",
            say("`ξ` (a small xi)" if self.algorithm == 1 else "`l`"),
            vertices(self.trace.box.count),
        )
        if edges > 3:
            text += say(" With {} edges we can draw only its shadow, in which several vertices share a spot.", edges)
        return text
