"""Draw the symbols that figures use, and the legend that explains them."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from mmf.views.palette import colour
from mmf.views.svg import Size, Stroke, element, moved_to, short
from mmf.views.text import text, width, wrapped

ROW = 18


class Key(NamedTuple):
    """A key is one entry of a legend. Its sample is a symbol, some lines on top of each other, a tag, or nothing."""

    meaning: str
    symbol: str = ""  # a name that `symbol` takes
    ink: str = "ink"
    lines: tuple[Stroke, ...] = ()
    tag: str = ""

    @property
    def indent(self) -> int:
        """Return the width that the sample takes, before the meaning."""
        if self.tag:
            return round(width(self.tag, bold=True)) + 6
        if self.lines:
            return 29
        return 16 if self.symbol else 0

    def sample(self) -> Markup:
        """Draw the entry's tag, symbol or lines round the origin."""
        if self.tag:
            return text(self.tag, (0, 0), bold=True)
        if self.symbol:
            return symbol(self.symbol, self.ink, 11)
        return Markup().join(line.along("M-12 0H12") for line in self.lines)


def symbol(name: str, ink: str, size: float) -> Markup:
    """Draw a symbol round the origin, `size` wide. The names are plotly's, and any other gives a face of a body."""
    r = short(size / 2)
    paint = colour(ink)
    match name:
        case "circle":
            return element("circle", r=r, fill=paint)
        case "circle-open":
            return element("circle", r=r, **Stroke(ink, 2.2).attributes)
        case "square-open":
            return Stroke(ink, 1.8).along(f"M-{r}-{r}H{r}V{r}H-{r}Z", fill=colour("paper"))
        case "diamond":
            return element("path", d=f"M0-{r}L{r} 0L0 {r}L-{r} 0Z", fill=paint)
        case "x":
            r = short(size * 0.38)
            return Stroke(ink, max(1.5, size / 5)).along(f"M-{r}-{r}L{r} {r}M{r}-{r}L-{r} {r}")
    return element("path", d="M-6 5L-3-5H6L3 5Z", fill=paint, fill_opacity=0.3, stroke=paint)


def legend(
    keys: Sequence[Key], size: Size, caption: str = "", least_rows: int = 1, left: float = 0, most_rows: int = 99
) -> tuple[Markup, int]:
    """Draw a legend at the foot of a figure, and return it with the height that is left above it.

    `least_rows` keeps the drawing still where the legend grows and shrinks from step to step. The keys begin at
    `left`, and those that find no room within `most_rows` are left out.
    """
    placed = []
    x = left
    rows = 0
    for key in keys:
        needed = key.indent + width(key.meaning)
        begins_row = not rows or x + needed > size.width - 2
        if (begins_row and rows == most_rows) or (left and left + needed > size.width - 2):
            continue
        if begins_row:
            x = left
            rows += 1
        placed.append((key, x + 1, rows - 1))
        x += 1.1 * needed + 9  # with room for a wider font
    for line in wrapped(caption, size.width - 2):
        placed.append((Key(line), 1.0, rows))
        rows += 1
    parts = []
    for key, x, row in placed:
        y = size.height - (rows - row - 0.5) * ROW
        if key.indent:
            parts.append(element("g", key.sample(), transform=moved_to((x + key.indent / 2 - 1.5, y))))
        parts.append(text(key.meaning, (x + key.indent, y), ink="ink" if key.tag else "muted", anchor="start"))
    return element("g", *parts), size.height - max(rows, least_rows) * ROW - 2


def legend_html(keys: Sequence[Key]) -> Markup:
    """Write a legend for a plotly chart, which has none of its own."""
    entries = []
    for key in keys:
        box = f"{-key.indent / 2} -8 {key.indent} 16"
        sample = element("svg", key.sample(), viewBox=box, aria_hidden="true") if key.indent else ""
        entries.append(element("span", sample, key.meaning))
    return element("div", *entries, class_="legend")
