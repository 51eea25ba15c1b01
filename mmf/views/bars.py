"""A few values side by side, as bars on one scale."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from mmf.teaching.notation import number
from mmf.views.palette import colour
from mmf.views.svg import Size, element, svg
from mmf.views.text import NORMAL, SMALL, text, width

TALLEST_ROW = 76


class Bar(NamedTuple):
    label: str
    value: Fraction | None  # None if it is not to be told yet
    ink: str
    note: str = ""  # follows the label, more quietly

    @property
    def written_value(self) -> str:
        return "?" if self.value is None else number(self.value)


def bar_chart(bars: Sequence[Bar], size: Size, whole: int = 0) -> Markup:
    """Draw the bars. The scale ends at the longest of them, or at the `whole` of which they are parts."""
    row = min(TALLEST_ROW, size.height / len(bars))
    longest = whole or max(float(bar.value or 0) for bar in bars)
    unit = (size.width - 4) / (max(longest, 0) or 1)
    parts = []
    for i, bar in enumerate(bars):
        top = (size.height - row * len(bars)) / 2 + i * row
        parts.append(text(bar.label, (2, top + 12), NORMAL, anchor="start"))
        if bar.note:
            left = 2 + 1.04 * width(bar.label, NORMAL) + 6
            parts.append(text(f"({bar.note})", (left, top + 12), SMALL, "muted", anchor="start"))
        parts.append(text(bar.written_value, (size.width - 2, top + 12), NORMAL + 2, bar.ink, bold=True, anchor="end"))
        place = {"x": 2, "y": top + 24, "height": max(6.0, row / 2 - 12), "rx": 4}
        parts.append(element("rect", width=size.width - 4, **place, fill=colour("panel")))
        parts.append(element("rect", width=unit * max(0.0, float(bar.value or 0)), **place, fill=colour(bar.ink)))
    description = ". ".join(f"{bar.label}: {bar.written_value} {bar.note}".strip() for bar in bars)
    return svg(size, "The values compared", description, *parts)
