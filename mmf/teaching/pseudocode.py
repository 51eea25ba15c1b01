"""Both algorithms in a few lines each, and the line that a moment is at."""

from typing import NamedTuple

from markupsafe import Markup

from mmf.solvers.tracing import Algorithm, Trace
from mmf.teaching.moments import Moment, Phase
from mmf.teaching.notation import say

# The paper's step, the line, and the phase in which it is lit.
_LINES: dict[Algorithm, list[tuple[str, str, Phase | None]]] = {
    Algorithm.ONE: [
        ("Step 0", "C₀ is the box 0 ≤ `ξ` ≤ `c`. Set k = 1.", Phase.START),
        ("", "Take a balance row `b` with <var>bc</var> ≠ 0.", None),
        ("Step 1", "Add <var>b</var>ξ = 0. Find the vertices of `Cₖ`.", Phase.CUT),
        ("Step 2", "Find the least γ, `γₖ`, and its vertices `Γₖ`.", Phase.EVALUATE),
        ("", "If `Γₖ` holds a flow `ξ̄`, stop.", Phase.TEST),
        ("", "Else take a vertex `w` in `Γₖ`,", Phase.CHOOSE),
        ("", "and `b` with <var>bw</var> ≠ 0. Raise k; go to Step 1.", Phase.VIOLATION),
        ("Finish", "Complete `ξ̄` to a maximal flow.", Phase.COMPLETE),
    ],
    Algorithm.TWO: [
        ("Step 0", "L⁰ is the box 0 ≤ `l` ≤ `c`. Set k = 0, `l` = `c`.", Phase.START),
        ("Step 1", "Find a cut with `l(X̄, X)` > `c(X, X̄)`.", Phase.VIOLATION),
        ("", "Add `l(X̄, X)` ≤ `c(X, X̄)`. Find the vertices.", Phase.CUT),
        ("Step 2", "Find the least γ, `γₖ`, and its vertices `Wₖ`.", Phase.EVALUATE),
        ("", "If `γₖ` is finite, stop with `l̄` in `Wₖ`.", Phase.TEST),
        ("", "Else take `l` in `Wₖ`. Raise k; go to Step 1.", Phase.CHOOSE),
        ("Finish", "Complete `l̄` to a maximal flow.", Phase.COMPLETE),
    ],
}
_EARLY: dict[Phase | None, str] = {
    Phase.EVALUATE: "Find the two bounds on `γ*`.",
    Phase.TEST: "If they meet, stop with the best point `l̄`.",
    Phase.COMPLETE: "Complete `l̄` to a maximal flow.",
}
_EARLY_CHOICE = {
    Algorithm.ONE: "Else take a vertex `w` of least `γ̂`,",
    Algorithm.TWO: "Else take `l` of least `γ̂`. Raise k; go to Step 1.",
}


class CodeLine(NamedTuple):
    step: str
    text: Markup
    lit: bool


def pseudocode(trace: Trace, moment: Moment) -> list[CodeLine]:
    changed = _EARLY | {Phase.CHOOSE: _EARLY_CHOICE[trace.algorithm]} if trace.early_stop else {}
    now = _lit_phase(trace, moment)
    return [
        CodeLine(step, say(changed.get(phase, text)), phase == now) for step, text, phase in _LINES[trace.algorithm]
    ]


def _lit_phase(trace: Trace, moment: Moment) -> Phase | None:
    """The first choices belong to Step 0."""
    if moment.iteration == 1 and trace.algorithm == Algorithm.ONE and moment.phase in (Phase.CHOOSE, Phase.VIOLATION):
        return None
    if moment == Moment(Phase.CHOOSE, 1):
        return Phase.START
    return Phase.COMPLETE if moment.phase == Phase.ANSWER and trace.finished else moment.phase
