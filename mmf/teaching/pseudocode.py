"""Both algorithms in a few lines each, and the line that a moment is at."""

from typing import NamedTuple

from markupsafe import Markup

from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment
from mmf.teaching.notation import say

NAMES = {1: "Algorithm I", 2: "Algorithm II"}

# The paper's step, the line, and the moments at which it is lit.
_LINES = {
    1: [
        ("Step 0", "C₀ is the box 0 ≤ `ξ` ≤ `c`. Set k = 1.", "start"),
        ("", "Take a balance row `b` with <var>bc</var> ≠ 0.", "1-choose 1-violation"),
        ("Step 1", "Add <var>b</var>ξ = 0. Find the vertices of `Cₖ`.", "cut"),
        ("Step 2", "Find the least γ, `γₖ`, and its vertices `Γₖ`.", "evaluate"),
        ("", "If `Γₖ` holds a flow `ξ̄`, stop.", "test"),
        ("", "Else take a vertex `w` in `Γₖ`,", "choose"),
        ("", "and `b` with <var>bw</var> ≠ 0. Raise k; go to Step 1.", "violation"),
        ("Finish", "Complete `ξ̄` to a maximal flow.", "complete answer"),
    ],
    2: [
        ("Step 0", "L⁰ is the box 0 ≤ `l` ≤ `c`. Set k = 0, `l` = `c`.", "start 1-choose"),
        ("Step 1", "Find a cut with `l(X̄, X)` > `c(X, X̄)`.", "violation"),
        ("", "Add `l(X̄, X)` ≤ `c(X, X̄)`. Find the vertices.", "cut"),
        ("Step 2", "Find the least γ, `γₖ`, and its vertices `Wₖ`.", "evaluate"),
        ("", "If `γₖ` is finite, stop with `l̄` in `Wₖ`.", "test"),
        ("", "Else take `l` in `Wₖ`. Raise k; go to Step 1.", "choose"),
        ("Finish", "Complete `l̄` to a maximal flow.", "complete answer"),
    ],
}
_EARLY = {
    "evaluate": "Find the two bounds on `γ*`.",
    "test": "If they meet, stop with the best point `l̄`.",
    "complete answer": "Complete `l̄` to a maximal flow.",
}
_EARLY_CHOICE = {1: "Else take a vertex `w` of least `γ̂`,", 2: "Else take `l` of least `γ̂`. Raise k; go to Step 1."}


class Line(NamedTuple):
    step: str
    text: Markup
    lit: bool


def pseudocode(trace: Trace, moment: Moment) -> list[Line]:
    lines = _LINES[trace.algorithm]
    changed = _EARLY | {"choose": _EARLY_CHOICE[trace.algorithm]} if trace.early_stop else {}
    now = str(moment) if any(str(moment) in when.split() for _, _, when in lines) else moment.phase
    halted = moment.phase == "answer" and not trace.finished
    return [Line(step, say(changed.get(when, text)), now in when.split() and not halted) for step, text, when in lines]
