"""Figures are SVG, drawn for the size of their panel. A unit is a sixteenth of the panel's font size."""

import html
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup, escape

from mmf.views.palette import colour

# Outside a browser the first two are seldom installed. Those after them are about as narrow.
FONTS = "'Source Sans 3', 'STIX Two Math', Calibri, Carlito, Arial, 'DejaVu Sans Condensed', sans-serif"
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

XY = tuple[float, float]  # y grows downwards


class Size(NamedTuple):
    """This is the room that a figure has, in its own units."""

    width: int
    height: int
    may_shrink: bool = True  # whether a crowded figure may make its text smaller than the panel's


Figure = Callable[[Size], Markup]


class Stroke(NamedTuple):
    """A stroke says how a line is drawn."""

    ink: str  # the name of a colour of the palette
    width: float
    dashes: str | None = None

    @property
    def attributes(self) -> dict[str, object]:
        """Return the SVG attributes of an unfilled line in this stroke, as `element` takes them."""
        return {"stroke": colour(self.ink), "stroke_width": self.width, "stroke_dasharray": self.dashes, "fill": "none"}

    def along(self, path_data: str, **attributes: object) -> Markup:
        """Draw the path whose data is given."""
        return element("path", d=path_data, **self.attributes | attributes)


def element(tag: str, *children: str, **attributes: object) -> Markup:
    """Write an element. Text is escaped, `stroke_width` gives `stroke-width`, and an attribute of None is left out.

    A float is rounded to one decimal, which is plenty for a length. Give a finer number as a string.

    >>> print(element("text", "a<b", x=1 / 3, class_="name", fill=None))
    <text x="0.3" class="name">a&lt;b</text>
    """
    written = [_attribute(name, value) for name, value in attributes.items() if value is not None]
    inner = [child if isinstance(child, Markup) else escape(child) for child in children]
    return Markup(f"<{tag}{''.join(written)}>{''.join(inner)}</{tag}>")


@lru_cache(maxsize=8192, typed=True)  # most recur in every figure
def _attribute(name: str, value: object) -> str:
    """Write one attribute, with a space before it and its value escaped."""
    shown = short(value) if isinstance(value, float) else html.escape(str(value))
    shown = shown.replace("\n", "&#10;")  # XML would read a bare one as a space
    return f' {name.rstrip("_").replace("_", "-")}="{shown}"'


def short(number: float) -> str:
    """Write a length with one decimal at most."""
    return f"{number:.1f}".removesuffix(".0")


def path(points: Iterable[Iterable[float]], *, closed: bool = False) -> str:
    """Return the data of a path that joins these points by straight lines."""
    path_data = "M" + "L".join(" ".join(map(short, point)) for point in points)
    return path_data + "Z" if closed else path_data


def rectangle(centre: XY, half: XY, **attributes: object) -> Markup:
    """Draw a rectangle from its centre, and half its width and height."""
    x, y = centre
    wide, high = half
    return element("rect", x=float(x - wide), y=float(y - high), width=2.0 * wide, height=2.0 * high, **attributes)


def moved_to(point: Iterable[float]) -> str:
    """Return the `transform` that puts a group's origin at this point."""
    return f"translate({' '.join(map(short, point))})"


def svg(size: Size, name: str, description: str, *children: str, **attributes: object) -> Markup:
    """Write a whole file, so that to save a figure is to write it out. `description` is for a screen reader."""
    whole = element(
        "svg",
        element("desc", description),
        element("rect", width=size.width, height=size.height, fill=colour("paper"), class_="paper"),
        *children,
        xmlns="http://www.w3.org/2000/svg",
        width=size.width,
        height=size.height,
        viewBox=f"0 0 {size.width} {size.height}",
        role="img",
        aria_label=name,
        font_family=FONTS,
        text_anchor="middle",
        stroke_linejoin="round",
        **attributes,
    )
    return Markup(NOT_XML.sub("\ufffd", whole))
