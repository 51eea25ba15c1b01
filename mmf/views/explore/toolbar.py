"""The two rows of controls above the stage, and the tabs below it."""

from markupsafe import Markup

from mmf.formats.samples import sample_name, samples
from mmf.model.network import Drawing
from mmf.teaching.pseudocode import NAMES
from mmf.views.board import Board, emits
from mmf.views.explore.parts import button, composed, html, select
from mmf.views.explore.view import TABS


def network_menu(drawing: Drawing, own: Drawing | None) -> Markup:
    options = {"": f"Yours: {own.title}" if own.title else "Your network"} if own else {}
    options |= {name: sample.title for name, sample in samples().items()}
    return select("Sample", options.items(), sample_name(drawing), type="sample")


def algorithm_switch(algorithm: int | None) -> Markup:
    hints = {
        1: "Adds one node's balance at a time",
        2: "Adds one cut's inequality at a time",
        None: "No steps, any size",
    }
    buttons = (
        button(NAMES[value] if value else "Exact", hint, on=value == algorithm, type="algorithm", value=value)
        for value, hint in hints.items()
    )
    return Markup('<span class="switch">{}</span>').format(html(*buttons))


def checkbox(label: str, hint: str, checked: bool, event: str) -> Markup:
    template = Markup('<label title="{}"><input type="checkbox" {}{}> {}</label>')
    return template.format(hint, emits(type=event), " checked" * checked, label)


def download_menu(stage: Board, stepping: bool) -> Markup:
    """Offers the pictures that this stage shows."""
    entries = [
        button(label, type="picture", kind="network", slot=slot)
        for slot, label in (
            ("network", "Picture of the network (PNG)"),
            ("beside", "Picture of the one beside it (PNG)"),
        )
        if slot in stage.networks
    ]
    if stage.figures.get("polytope", {}).get("data"):
        entries.append(button("Picture of the polytope (PNG)", type="picture", kind="figure", slot="polytope"))
    if stepping:
        entries.append(button("Table of these vertices (CSV)", type="download", what="vertices"))
        entries.append(button("The whole run, to show offline (HTML)", type="download", what="lecture"))
    else:
        entries.append(button("The answer (JSON)", type="download", what="answer"))
    return Markup('<details class="menu"><summary>Download</summary><div>{}</div></details>').format(html(*entries))


def tabs(chosen: str, panel: Board) -> Board:
    buttons = html(*(button(label, on=tab == chosen, type="tab", value=tab) for tab, label in TABS.items()))
    return composed('<nav class="tabs">{}</nav><div class="panel">{}</div>', buttons, panel)


def screen(controls: Markup, status: Markup, options: Markup, stage: Board, below: Board | str) -> Board:
    return composed(
        '<div class="explore"><div class="bar">{}</div>'
        '<div class="bar options"><div class="status" role="status">{}</div>{}</div>{}{}</div>',
        controls,
        status,
        options,
        stage,
        below,
    )
