"""A moment is one step of a run on the screen, and its position is the number of presses of Next that lead to it."""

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
_LABELS = {Phase.GRAPH: "Problem", Phase.START: "Start", Phase.COMPLETE: "Complete", Phase.ANSWER: "Answer"}


class Moment(NamedTuple):
    phase: Phase
    iteration: int = 0  # counted from 1; 0 in the opening and the ending

    def __str__(self) -> str:
        """Return the name that a link has for this moment, such as “start” or “2-cut”."""
        return f"{self.iteration}-{self.phase}" if self.iteration else str(self.phase)

    @classmethod
    def parse(cls, text: str) -> "Moment | None":
        """Return the moment that a link names, or None if the text names none."""
        number, _, phase = text.rpartition("-")
        if phase in PHASES and number.isdecimal() and len(number) < 9 and int(number):
            return cls(Phase(phase), int(number))
        return cls(Phase(text)) if text in OPENING + ENDING else None


def ending(trace: Trace) -> tuple[Phase, ...]:
    """Return the phases that follow the last iteration.

    There are none while the run goes on, and a run that reached a limit has nothing to complete.
    """
    if trace.result is None:
        return ()
    return ENDING if trace.finished else (Phase.ANSWER,)


def step_count(trace: Trace) -> int:
    """Return the number of steps that the run has so far."""
    return len(OPENING) + len(PHASES) * len(trace.iterations) + len(ending(trace))


def moment_at(trace: Trace, position: int) -> Moment:
    """Return the moment after so many presses of Next. A position past either end gives that end."""
    position = max(0, min(position, step_count(trace) - 1)) - len(OPENING)
    if position < 0:
        return Moment(OPENING[position])
    done, phase = divmod(position, len(PHASES))
    if done < len(trace.iterations):
        return Moment(PHASES[phase], done + 1)
    return Moment(ending(trace)[phase])


def position_of(trace: Trace, moment: Moment) -> int:
    """Return how many presses of Next lead to a moment, or the last position if the run has not reached it."""
    last = step_count(trace) - 1
    if moment.iteration:
        return min(last, len(OPENING) + len(PHASES) * (moment.iteration - 1) + PHASES.index(moment.phase))
    if moment.phase == Phase.COMPLETE and trace.finished:
        return last - 1
    if moment.phase in ENDING:
        return last
    return OPENING.index(moment.phase) if moment.phase in OPENING else 0


def iteration_at(trace: Trace, moment: Moment) -> Iteration | None:
    """Return the iteration that a moment belongs to, or None in the opening and the ending."""
    return trace.iterations[moment.iteration - 1] if moment.iteration else None


def step_label(trace: Trace, moment: Moment) -> str:
    """Return a step's label as plain text, such as “k = 1 · trim”.

    The paper's k is the only number by which a screen names an iteration.
    """
    if (iteration := iteration_at(trace, moment)) is None:
        return _LABELS[moment.phase]
    return f"k = {iteration.k} · {phase_names(trace)[moment.phase]}"


def phase_names(trace: Trace) -> dict[Phase, str]:
    """Return the screen's name for each of the five phases of an iteration."""
    violation = "find a node" if trace.algorithm == Algorithm.ONE else "find a cut"
    return dict(zip(PHASES, ("choose", violation, "trim", "evaluate", "stop?"), strict=True))


def final_name(trace: Trace) -> str:
    """Return the symbol for the point at which the run stops: ξ̄ if that must be a flow, and otherwise l̄."""
    return "ξ̄" if trace.algorithm == Algorithm.ONE and not trace.early_stop else "l̄"


def trims_made(trace: Trace, moment: Moment) -> int:
    """Return how many trims have been made by this moment, its own included."""
    if moment.iteration:
        is_before_trim = moment.phase in (Phase.CHOOSE, Phase.VIOLATION)
        return moment.iteration - 1 if is_before_trim else moment.iteration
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
    """Tell whether the run stops after this iteration: γ_k is finite or, with an early stop, the bounds have met."""
    return iteration.gamma is not None or (trace.early_stop and iteration.lower_bound == iteration.upper_bound)


def point_at(trace: Trace, moment: Moment) -> Point | None:
    """Return the point that a moment is about: the vertex being trimmed off, one of least γ, or the final one."""
    if (iteration := iteration_at(trace, moment)) is None:
        return trace.final if moment.phase in ENDING else None
    if moment.phase in (Phase.CHOOSE, Phase.VIOLATION, Phase.CUT):
        return iteration.separated
    if stops_at(trace, iteration) and trace.finished and (moment.phase == Phase.TEST or not trace.early_stop):
        return trace.final
    return iteration.least[0]
