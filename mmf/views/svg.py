"""Figures are SVG, drawn for the size of their panel. A unit is a sixteenth of the panel's font size."""

import html
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from markupsafe import Markup, escape

# Outside a browser the first two are seldom installed. Those after them are about as narrow.
_FONTS = "'Source Sans 3', 'STIX Two Math', Calibri, Carlito, Arial, 'DejaVu Sans Condensed', sans-serif"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

XY = tuple[float, float]  # y grows downwards


class Size(NamedTuple):
    width: int
    height: int
    may_shrink: bool = True  # whether a crowded figure may make its text smaller than the panel's


Figure = Callable[[Size], Markup]


def colour(name: str) -> str:
    """One of the theme's colours."""
    return f"var(--mmf-{name})"


def element(tag: str, *children: str, **attributes: object) -> Markup:
    """Text is escaped. `stroke_width` gives `stroke-width`, and an attribute that is None is left out.

    >>> print(element("text", "a<b", x=1 / 3, class_="name", fill=None))
    <text x="0.3" class="name">a&lt;b</text>
    """
    written = ""
    for name, value in attributes.items():
        if value is not None:
            shown = short(value) if isinstance(value, float) else html.escape(str(value))
            written += f' {name.rstrip("_").replace("_", "-")}="{shown}"'
    return Markup(f"<{tag}{written}>{''.join(map(escape, children))}</{tag}>")


def short(number: float) -> str:
    return f"{number:.1f}".removesuffix(".0")


def path(points: Iterable[Iterable[float]], *, closed: bool = False) -> str:
    return "M" + "L".join(" ".join(map(short, point)) for point in points) + "Z" * closed


def moved_to(point: Iterable[float]) -> str:
    return f"translate({' '.join(map(short, point))})"


def sliding(offset: Iterable[float]) -> str:
    """The style of a part that slides in from this far away, as its step arrives."""
    return "--from:" + " ".join(f"{round(x)}px" for x in offset)


def svg(size: Size, name: str, description: str, *children: str, role: str = "img", **attributes: object) -> Markup:
    """`description` tells a screen reader what the figure shows. One with controls in it has the role "group"."""
    whole = element(
        "svg",
        element("desc", description),
        *children,
        viewBox=f"0 0 {size.width} {size.height}",
        role=role,
        aria_label=name,
        font_family=_FONTS,
        text_anchor="middle",
        stroke_linejoin="round",
        **attributes,
    )
    return Markup(_NOT_XML.sub("\ufffd", whole))
