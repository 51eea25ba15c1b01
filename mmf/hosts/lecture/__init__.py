"""A run as one HTML file that needs no server and no network: Explore's own panels, script and styles."""

import re
from base64 import b64encode
from functools import partial
from pathlib import Path

from mmf.model.network import InputError
from mmf.screens.explore.panels import step_panels
from mmf.screens.explore.screen import timeline
from mmf.screens.explore.state import View
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import length, moment_at
from mmf.views.network import MAX_DRAWN_EDGES, drawable
from mmf.web import assets
from mmf.web.board import PACKAGE, render
from mmf.web.events import Page
from mmf.web.files import Pieces

MOST_STEPS = 600
_IMPORT = re.compile(r'(?<= from ")\.[^"]+')


def pieces(trace: Trace) -> Pieces:
    if not drawable(trace.network):
        raise InputError(f"A lecture draws the network, and the limit for that is {MAX_DRAWN_EDGES} edges.")
    if (steps := length(trace)) > MOST_STEPS:
        raise InputError(f"This run has {steps:,} steps, and a lecture holds at most {MOST_STEPS}. Try the early stop.")
    title = f"{trace.problem.title or 'Minimum maximal flow'}: {trace.algorithm.title}"
    return [partial(_head, trace, title), *(partial(_frame, trace, title, position) for position in range(steps))]


def _head(trace: Trace, title: str) -> str:
    scripts = [file.read_text("utf-8") for file in (assets.PLOTLY_BUNDLE, *assets.classic_scripts(Page.EXPLORE))]
    return render(
        "hosts/lecture/lecture.html",
        title=title,
        styles=[file.read_text("utf-8") for file in assets.styles(Page.EXPLORE)],
        scripts=[code.replace("</script", r"<\/script").replace("//# sourceMappingURL=", "// ") for code in scripts],
        modules=_modules(Path(__file__).with_name("lecture.js")),
        timeline=timeline(trace),
    )


def _frame(trace: Trace, title: str, position: int) -> str:
    moment = moment_at(trace, position)
    panels = [step_panels(trace, View(moment, flat=flat, live=False)) for flat in (False, True)]
    values = {"trace": trace, "title": title, "moment": moment, "position": position, "last": length(trace) - 1}
    return render("hosts/lecture/frame.html", versions=panels, **values)


def _modules(file: Path) -> dict[str, str]:
    """An import map of this module and all that it imports. A data: address has no folder, so each gets a bare name."""
    imported: dict[str, str] = {}

    def renamed(found: re.Match[str]) -> str:
        imported.update(_modules(other := (file.parent / found[0]).resolve()))
        return other.relative_to(PACKAGE.resolve()).as_posix()

    code = b64encode(_IMPORT.sub(renamed, file.read_text("utf-8")).encode()).decode()
    return imported | {file.resolve().relative_to(PACKAGE.resolve()).as_posix(): f"data:text/javascript;base64,{code}"}
