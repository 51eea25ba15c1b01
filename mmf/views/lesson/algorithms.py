"""Chapter 4: both algorithms start from the box and cut until the best vertex counts."""

from functools import partial

from markupsafe import Markup

from mmf.teaching import moments
from mmf.teaching.lesson_run import NETWORKS, Run
from mmf.teaching.notation import say
from mmf.views.amounts import Drawn, plain, point_view
from mmf.views.board import Board
from mmf.views.lesson import parts
from mmf.views.lesson.parts import Chapter, Event, Scene, Section
from mmf.views.polytope import polytope_picture

_HEADINGS = {1: "Slice the box down to the flows", 2: "Trim the box down to `L`"}
_STORIES = {
    1: (
        "We need the vertices of `Ξ`, but know only those of the box around it. So take a vertex of least `γ`. "
        "If it is a flow, stop: no point of the polytope is lower, so no flow is.",
        "If not, some node is out of balance. Keep only the <b>slice</b> where that node’s inflow equals its outflow, "
        "and look again. Each node is needed once at most.",
    ),
    2: (
        "Start from the same box, but aim for the solid `L`. A vertex with `γ` = `−∞` lies outside it, and a cut "
        "proves that, as it did with the sliders.",
        "That cut’s inequality holds on all of `L`, so <b>trim</b> off whatever breaks it. Once no vertex has `−∞`, "
        "the least `γ` among them is `γ*`.",
    ),
}


def respond(run: Run, event: Event) -> Run:
    match event:
        case {"type": "run-network", "choice": sample} if sample in NETWORKS:
            return run.on(sample)
        case {"type": "run-forward"}:
            return run.forward()
        case {"type": "run-back"}:
            return run.back()
        case {"type": "run-decide", "stop": stop}:
            return run.decided(stop)
    return run


def scene(run: Run) -> Scene:
    picture, drawn = parts.turnable(partial(polytope_picture, run.trace, run.moment)), _network(run)
    titles = {sample: parts.ticked(title, sample in run.stopped) for sample, title in NETWORKS.items()}
    html = [
        parts.toolbar(
            parts.switch("Network", "run-network", titles, run.sample),
            parts.button("Open this step in Explore", type="explore-run"),
        ),
        parts.row(
            parts.panel("figure", f"run-{run.algorithm}", picture.caption, picture.legend),
            parts.panel("network", "run", _network_caption(run), drawn.legend),
            style="wide-first solid",
        ),
        _controls(run),
    ]
    stage = Board(Markup().join(html), networks={"run": drawn.view}, figures={f"run-{run.algorithm}": picture.figure})
    return Scene(say(_HEADINGS[run.algorithm]), parts.paragraphs(*_STORIES[run.algorithm]), stage)


def _network(run: Run) -> Drawn:
    trace, moment, network = run.trace, run.moment, run.trace.network
    if moment.phase in moments.ENDING and trace.completion:
        return point_view(network, trace.completion, amount="flow")
    point, iteration = moments.point_at(trace, moment), moments.iteration_at(trace, moment)
    if point is None:
        return plain(network)
    if iteration is None or moment.phase not in ("violation", "cut"):
        return point_view(network, point)
    if run.algorithm == 1:
        return point_view(network, point, unbalanced=iteration.nodes)
    return point_view(network, point, far_side=iteration.nodes)


def _network_caption(run: Run) -> Markup:
    if run.moment.iteration:
        return say("The marked vertex, on the network")
    return say("A worst jam" if run.moment.phase in moments.ENDING else "The network")


def _controls(run: Run) -> Markup:
    """The main button keeps its place, so that the keyboard's focus stays on it."""
    if run.asks:
        ahead = parts.button("Stop here", style="primary", type="run-decide", stop=True)
        ahead += parts.button("Cut again", style="primary", type="run-decide", stop=False)
    elif run.action:
        ahead = parts.button(f"{run.action} →", style="primary", type="run-forward")
    else:
        ahead = parts.button("Start again", type="run-network", choice=run.sample)
    return Markup('<div class="lesson-steps">{}{}<span class="muted">{}</span></div>').format(
        parts.button("← Back", enabled=run.position > 0, type="run-back"),
        ahead,
        "You decide." if run.asks else f"Iteration {run.moment.iteration}" if run.moment.iteration else "",
    )


CHAPTER = Chapter(
    "The algorithms", (Section("Algorithm I", Run(1), respond, scene), Section("Algorithm II", Run(2), respond, scene))
)
