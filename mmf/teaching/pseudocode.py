"""Write both algorithms in a few lines each, and find the line that a moment is at."""

from typing import NamedTuple

from markupsafe import Markup

from mmf.solvers.tracing import Algorithm, Trace
from mmf.teaching.moments import Moment, Phase
from mmf.teaching.notation import passage, say

# The paper's step, the line, and the phase in which it is lit. Lines are short, to be read from the back of a room.
_LINES: dict[Algorithm, list[tuple[str, str, Phase | None]]] = {
    Algorithm.ONE: [
        ("Step 0", "Box `0 ≤ l ≤ c`; `k = 1`.", Phase.START),
        ("", "Take a node unbalanced at `c`.", None),
        ("Step 1", "Trim to where it balances.", Phase.CUT),
        ("Step 2", "`γ_k` = least `γ` at a vertex.", Phase.EVALUATE),
        ("", "If a flow `ξ̄` attains it, stop.", Phase.TEST),
        ("", "Else raise `k`; choose a vertex", Phase.CHOOSE),
        ("", "and a failing node; repeat.", Phase.VIOLATION),
        ("Finish", "Raise `ξ̄` to a maximal flow.", Phase.COMPLETE),
    ],
    Algorithm.TWO: [
        ("Step 0", "Box `0 ≤ l ≤ c`; `k = 0`; `l = c`.", Phase.START),
        ("Step 1", "Find a cut that `l` violates.", Phase.VIOLATION),
        ("", "Trim to `l(X̄, X) ≤ c(X, X̄)`.", Phase.CUT),
        ("Step 2", "`γ_k` = least `γ` at a vertex.", Phase.EVALUATE),
        ("", "If finite, stop at such an `l̄`.", Phase.TEST),
        ("", "Else raise `k`, choose `l`, repeat.", Phase.CHOOSE),
        ("Finish", "Raise `l̄` to a maximal flow.", Phase.COMPLETE),
    ],
}
# With an early stop, these take the place of the lines of the same phases.
_EARLY: dict[Phase | None, str] = {
    Phase.EVALUATE: "Find two bounds on `γ*`.",
    Phase.TEST: "If equal, stop at the best `l̄`.",
    Phase.COMPLETE: "Raise `l̄` to a maximal flow.",
}
_EARLY_CHOICE = {
    Algorithm.ONE: "Else raise `k`; take a least `γ̂`",
    Algorithm.TWO: "Else raise `k`; take a least `γ̂`; repeat.",
}


class CodeLine(NamedTuple):
    step: str
    text: Markup
    lit: bool


def pseudocode(trace: Trace, moment: Moment) -> list[CodeLine]:
    """Return the lines of the run's algorithm, with the line of this moment lit."""
    changed = _EARLY | {Phase.CHOOSE: _EARLY_CHOICE[trace.algorithm]} if trace.early_stop else {}
    now = _lit_phase(trace, moment)
    lines = _LINES[trace.algorithm]
    texts = passage(say(changed.get(phase, text)) for _, text, phase in lines)
    return [CodeLine(step, text, phase == now) for (step, _, phase), text in zip(lines, texts, strict=True)]


def _lit_phase(trace: Trace, moment: Moment) -> Phase | None:
    """Return the phase whose line is lit at a moment. The first iteration's choices light a line of Step 0."""
    if moment.iteration == 1 and trace.algorithm == Algorithm.ONE and moment.phase in (Phase.CHOOSE, Phase.VIOLATION):
        return None
    if moment == Moment(Phase.CHOOSE, 1):
        return Phase.START
    return Phase.COMPLETE if moment.phase == Phase.ANSWER and trace.finished else moment.phase
