"""The buttons and the slider that move through a run. `static/player.js` gives them their effect."""

from typing import Any

from markupsafe import Markup

from mmf.solvers.tracing import Trace
from mmf.teaching.moments import PHASES, length, moment_at, opening
from mmf.views.board import emits
from mmf.views.explore.parts import html, select

SECONDS_PER_STEP = {"6": "slow", "3": "normal", "1": "fast"}
_OUTSIDE_ITERATIONS = {"graph": "the graph", "start": "start", "complete": "completion", "answer": "answer"}


def timeline(trace: Trace) -> dict[str, Any]:
    """What the player needs to move without asking: the last position, and where each iteration starts."""
    first, last = len(opening(trace)), length(trace) - 1
    return {"last": last, "marks": sorted({0, *range(first, last, len(PHASES)), last})}


def transport(trace: Trace, position: int, *, telling: bool = True) -> Markup:
    """Without `telling`, it does not give away how many iterations there are."""
    last, moment = length(trace) - 1, moment_at(trace, position)

    def move(to: str, label: str, name: str, keys: str) -> Markup:
        stuck = position == (0 if to in ("first", "earlier", "back") else last)
        template = Markup('<button class="{}" aria-label="{}" title="{} ({})" {}{}>{}</button>')
        return template.format(
            f"{to} primary" if to == "next" else to,
            name,
            name,
            keys,
            emits(type="move", to=to),
            " disabled" * stuck,
            label,
        )

    of_all = f" of {len(trace.iterations)}{'' if trace.result else ' so far'}" * telling
    where = _OUTSIDE_ITERATIONS.get(moment.phase) or f"iteration {moment.iteration}{of_all}"
    moves = html(
        move("first", "First", "First", "Home"),
        move("earlier", "«", "An iteration earlier", "Shift + ←"),
        move("back", "Back", "Back", "← or Page Up"),
        move("next", "Next", "Next", "→ or Page Down"),
        move("later", "»", "An iteration later", "Shift + →"),
        move("last", "Last", "Last", "End"),
    )
    return Markup(
        '<div class="transport"><span class="moves">{}</span>'
        '<button class="play" {}><span>Play</span><span>Pause</span></button>{}'
        '<input type="range" aria-label="Step" min="0" max="{}" value="{}" {}{}><output>{}</output></div>'
    ).format(
        moves,
        emits(type="play"),
        select("Speed", SECONDS_PER_STEP.items(), "3", type="speed"),
        last,
        position,
        emits(type="slide"),
        " hidden" * (not telling),
        where,
    )


def presenter_button() -> Markup:
    return Markup(
        '<button class="present" title="Large type and nothing but the stage (P)" {}>'
        "<span>Present</span><span>Exit</span></button>"
    ).format(emits(type="present"))
