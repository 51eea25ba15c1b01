"""The presses of Next. One press is one idea, and a position is the number of presses from the beginning."""

from enum import StrEnum
from typing import NamedTuple

from mmf.model.network import Point
from mmf.polytope import Polytope
from mmf.solvers.census import Census
from mmf.solvers.tracing import Algorithm, Iteration, Trace


class Phase(StrEnum):
    GRAPH = "graph"  # the problem itself; links keep this name
    START = "start"
    CHOOSE = "choose"
    VIOLATION = "violation"
    CUT = "cut"  # links keep this name; on the screen the plane "trims"
    EVALUATE = "evaluate"
    TEST = "test"
    COMPLETE = "complete"
    ANSWER = "answer"


OPENING = Phase.GRAPH, Phase.START
PHASES = Phase.CHOOSE, Phase.VIOLATION, Phase.CUT, Phase.EVALUATE, Phase.TEST  # of every iteration
ENDING = Phase.COMPLETE, Phase.ANSWER


class Moment(NamedTuple):
    phase: Phase
    iteration: int = 0  # counted from 1; 0 in the opening and the ending

    def __str__(self) -> str:
        """As a link names it."""
        return f"{self.iteration}-{self.phase}" if self.iteration else str(self.phase)

    @classmethod
    def parse(cls, text: str) -> "Moment | None":
        number, _, phase = text.rpartition("-")
        if phase in PHASES and number.isdecimal() and len(number) < 9 and int(number):
            return cls(Phase(phase), int(number))
        return cls(Phase(text)) if text in OPENING + ENDING else None


def ending(trace: Trace) -> tuple[Phase, ...]:
    """Nothing while the run goes on; and a run that reached a limit has nothing to complete."""
    return () if trace.result is None else ENDING if trace.finished else ENDING[-1:]


def length(trace: Trace) -> int:
    return len(OPENING) + len(PHASES) * len(trace.iterations) + len(ending(trace))


def moment_at(trace: Trace, position: int) -> Moment:
    """Positions past either end give that end."""
    position = max(0, min(position, length(trace) - 1)) - len(OPENING)
    if position < 0:
        return Moment(OPENING[position])
    done, phase = divmod(position, len(PHASES))
    return Moment(PHASES[phase], done + 1) if done < len(trace.iterations) else Moment(ending(trace)[phase])


def position_of(trace: Trace, moment: Moment) -> int:
    """A moment that the run has not reached gives its last position."""
    first, last = OPENING, length(trace) - 1
    if moment.iteration:
        return min(last, len(first) + len(PHASES) * (moment.iteration - 1) + PHASES.index(moment.phase))
    if moment.phase in ENDING:
        return last - (moment.phase == Phase.COMPLETE and trace.finished)
    return first.index(moment.phase) if moment.phase in first else 0


def iteration_at(trace: Trace, moment: Moment) -> Iteration | None:
    return trace.iterations[moment.iteration - 1] if moment.iteration else None


def step_label(trace: Trace, moment: Moment) -> str:
    """Plain text, such as “k = 1 · trim”. The paper's k is the only number by which a screen names an iteration."""
    if (iteration := iteration_at(trace, moment)) is None:
        return "Problem" if moment.phase == Phase.GRAPH else moment.phase.capitalize()
    return f"k = {iteration.k} · {phase_names(trace)[moment.phase]}"


def phase_names(trace: Trace) -> dict[Phase, str]:
    violation = "find a node" if trace.algorithm == Algorithm.ONE else "find a cut"
    return dict(zip(PHASES, ("choose", violation, "trim", "evaluate", "stop?"), strict=True))


def final_name(trace: Trace) -> str:
    """Of the point at which the run stops. ξ is only ever a flow."""
    return "ξ̄" if trace.algorithm == Algorithm.ONE and not trace.early_stop else "l̄"


def trims_made(trace: Trace, moment: Moment) -> int:
    if moment.iteration:
        return moment.iteration - (moment.phase in (Phase.CHOOSE, Phase.VIOLATION))
    return len(trace.iterations) if moment.phase in ENDING else 0


def polytope_at(trace: Trace, moment: Moment) -> Polytope:
    made = trims_made(trace, moment)
    return trace.iterations[made - 1].polytope if made else trace.box


def census_at(trace: Trace, moment: Moment) -> Census:
    """Return the census of a step's polytope. The trace must have been surveyed."""
    made = trims_made(trace, moment)
    census = trace.iterations[made - 1].census if made else trace.box_census
    assert census is not None
    return census


def stops_at(trace: Trace, iteration: Iteration) -> bool:
    """The outcome of the stopping test. In both algorithms it is passed exactly when γ_k is finite."""
    return iteration.gamma is not None or (trace.early_stop and iteration.lower_bound == iteration.upper_bound)


def point_at(trace: Trace, moment: Moment) -> Point | None:
    """The point that this moment is about: the vertex being trimmed off, a vertex of least γ, or the final one."""
    if (iteration := iteration_at(trace, moment)) is None:
        return trace.final if moment.phase in ENDING else None
    if moment.phase in (Phase.CHOOSE, Phase.VIOLATION, Phase.CUT):
        return iteration.separated
    if stops_at(trace, iteration) and trace.finished and (moment.phase == Phase.TEST or not trace.early_stop):
        return trace.final
    return iteration.least[0]
