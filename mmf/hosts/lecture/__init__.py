"""A run as one HTML file that needs no server and no network: the app's own stage, player and libraries."""

import json
from collections.abc import Iterator
from pathlib import Path

from markupsafe import Markup

from mmf.model.network import InputError
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import length, moment_at
from mmf.teaching.pseudocode import NAMES
from mmf.views import assets
from mmf.views.explore.parts import composed
from mmf.views.explore.stage import stage
from mmf.views.explore.transport import presenter_button, timeline, transport
from mmf.views.explore.view import View
from mmf.views.network import MAX_DRAWN_EDGES, drawable

MOST_STEPS = 600

_HEAD = Markup("""<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none';
  script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:">
<link rel="icon" href="data:,"><title>{}</title><style>{}</style></head>
<body style="margin: 0"><main class="mmf exported"><noscript>This lecture needs JavaScript.</noscript></main>
""")
_FRAME = (
    '<div class="explore"><div class="bar"><b class="title">{}</b>{}{}</div>'
    '<div class="bar options"><div class="status muted"><span>{}</span></div></div>{}</div>'
)


def lecture(trace: Trace) -> Iterator[tuple[float, str]]:
    """The file in pieces, each with the share done."""
    if not drawable(trace.network):
        raise InputError(f"A lecture draws the network, and the limit for that is {MAX_DRAWN_EDGES} edges.")
    if (steps := length(trace)) > MOST_STEPS:
        raise InputError(f"This run has {steps:,} steps, and a lecture holds at most {MOST_STEPS}. Try the early stop.")
    title = f"{trace.problem.title or 'Minimum maximal flow'}: {NAMES[trace.algorithm]}"
    styles = [assets.THEME, *sorted(set(assets.STATIC.glob("*.css")) - {assets.THEME})]
    yield 0, str(_HEAD.format(title, Markup("".join(map(_text, styles)))))
    for script in assets.VIS_BUNDLE, assets.PLOTLY_BUNDLE, *assets.SCRIPTS, assets.STATIC / "player.js":
        yield 0, _script(script)
    for position in range(steps):
        controls = title, transport(trace, position), presenter_button(), trace.problem.description
        views = (View(moment_at(trace, position), flat=flat, live=False) for flat in (False, True))
        yield position / steps, _data("frame", [composed(_FRAME, *controls, stage(trace, v)).data() for v in views])
    yield 1, _data("timeline", timeline(trace)) + _script(assets.STATIC / "lecture.js") + "</body></html>\n"


def _text(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def _script(file: Path) -> str:
    code = _text(file).replace("</script", r"<\/script").replace("//# sourceMappingURL=", "// ")
    return f"<script>{code}</script>\n"


def _data(kind: str, content: object) -> str:
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":")).replace("<", r"\u003c")
    return f'<script type="application/json" class="{kind}">{text}</script>\n'
