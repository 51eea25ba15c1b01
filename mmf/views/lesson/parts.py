"""What a chapter is made of, and the controls that chapters share."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from markupsafe import Markup

from mmf.model.network import Network, Point
from mmf.teaching.notation import edge_names, say
from mmf.views.board import Board, emits
from mmf.views.polytope import Picture

Event = dict[str, Any]
_PICTURE_ZOOM = 1.1  # a polytope's slot here, against the size that its picture assumes


class Scene(NamedTuple):
    heading: Markup
    story: Markup
    stage: Board  # the live figure with its controls


class Section(NamedTuple):
    """One screenful. Its state is immutable, and has `goals` and `feedback`."""

    label: str
    start: Any
    respond: Callable[[Any, Event], Any]  # leaves the state as it is if the event is not this section's
    scene: Callable[[Any], Scene]


class Chapter(NamedTuple):
    title: str
    sections: tuple[Section, ...]


def paragraphs(*templates: str, **values: object) -> Markup:
    return Markup().join(Markup("<p>{}</p>").format(say(template, **values)) for template in templates)


def button(label: str, *, style: str = "", enabled: bool = True, **event: Any) -> Markup:
    return Markup('<button class="{}" {}{}>{}</button>').format(
        style, emits(**event), "" if enabled else " disabled", label
    )


def switch(description: str, kind: str, labels: dict[Any, str], current: object) -> Markup:
    """Buttons of which one is pressed. Each emits its key as `choice`."""
    buttons = (
        Markup('<button aria-pressed="{}" {}>{}</button>').format(
            str(key == current).lower(), emits(type=kind, choice=key), label
        )
        for key, label in labels.items()
    )
    return Markup('<div class="lesson-switch" role="group" aria-label="{}">{}</div>').format(
        description, Markup().join(buttons)
    )


def toolbar(*items: Markup) -> Markup:
    return Markup('<div class="lesson-toolbar">{}</div>').format(Markup().join(items))


def panel(kind: str, slot: str, caption: Markup, legend: Markup) -> Markup:
    """A "network" or a "figure" between its caption and its legend."""
    return Markup(
        '<figure><figcaption>{}</figcaption><div data-{}="{}"></div><div class="lesson-key">{}</div></figure>'
    ).format(caption, kind, slot, legend)


def turnable(picture: Callable[..., Picture]) -> Picture:
    """A 3-D picture that says it can be turned, and carries a flat version for browsers without WebGL."""
    solid, flat = (picture(flat=flat, zoom=_PICTURE_ZOOM) for flat in (False, True))
    layout = solid.figure["layout"]
    if "scene" in layout:
        hint = {"text": "drag to turn", "font": {"color": "var(--mmf-muted)"}, "showarrow": False}
        layout = layout | {"annotations": [hint | {"xref": "paper", "yref": "paper", "x": 0, "y": 1}]}
    return solid._replace(figure=solid.figure | {"layout": layout, "flat": flat.figure})


def row(*panels: Markup, style: str = "") -> Markup:
    return Markup('<div class="lesson-panels {}">{}</div>').format(style, Markup().join(panels))


def slider(label: Markup, description: str, value: int, most: int, **event: Any) -> Markup:
    return Markup(
        '<label class="lesson-slider"><span>{}</span>'
        '<input type="range" min="0" max="{}" value="{}" aria-label="{}" {}></label>'
    ).format(label, most, value, description, emits(**event))


def edge_sliders(network: Network, l: Point, kind: str) -> Markup:
    sliders = (
        slider(say("`l`({}) = <b>{}</b>", edge, x), f"Lower bound on {edge}", int(x), int(c), type=kind, edge=e)
        for e, (edge, x, c) in enumerate(zip(edge_names(network), l, network.capacities, strict=True))
    )
    return Markup('<div class="lesson-sliders">{}</div>').format(Markup().join(sliders))


class Bar(NamedTuple):
    label: Markup
    value: Fraction | int | None  # None stands for −∞
    hidden: bool = False


def bars(own: Bar, others: Sequence[Bar], most: Fraction | int) -> Markup:
    """The student's value above those to compare it with, all on one scale."""

    def cells(bar: Bar) -> Iterable[object]:
        share = 0 if bar.hidden or bar.value is None else float(bar.value / most)
        return bar.label, "own" if bar is own else "", share, "?" if bar.hidden else bar.value

    line = '<div><span>{}</span><span class="lesson-bar {}"><i style="width: {:.1%}"></i></span><b>{}</b></div>'
    return Markup('<div class="lesson-bars">{}</div>').format(
        Markup().join(say(line, *cells(bar)) for bar in (own, *others))
    )


def ticked(label: str, done: bool) -> str:
    return f"{label} ✓" if done else label
