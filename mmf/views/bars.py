"""Draw a few values side by side, as bars on one scale."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from mmf.teaching.notation import number
from mmf.views.palette import colour
from mmf.views.plot_area import PlotArea
from mmf.views.svg import Size, element, svg
from mmf.views.text import NORMAL, SMALL, text, width

TALLEST_ROW = 76


class Bar(NamedTuple):
    """A bar shows one value, under its label."""

    label: str
    value: Fraction | None  # None if it is not to be revealed yet
    ink: str
    note: str = ""  # follows the label, more quietly

    @property
    def written_value(self) -> str:
        """Write the value, or “?” while it is not revealed."""
        return "?" if self.value is None else number(self.value)

    @property
    def description(self) -> str:
        """Say what the bar shows, for a screen reader."""
        if self.note:
            return f"{self.label}: {self.written_value} {self.note}"
        return f"{self.label}: {self.written_value}"


def bar_chart(bars: Sequence[Bar], size: Size, whole: int = 0) -> Markup:
    """Draw the bars. The scale ends at the longest of them, or at the `whole` of which they are parts."""
    row = min(TALLEST_ROW, size.height / len(bars))
    lengths = [max(0.0, float(bar.value or 0)) for bar in bars]
    area = PlotArea(2, 0, size.width - 2, size.height, (0, 0), (whole or max(lengths), 1))
    parts = []
    for i, bar in enumerate(bars):
        top = (size.height - row * len(bars)) / 2 + i * row
        parts.append(text(bar.label, (area.left, top + 12), NORMAL, anchor="start"))
        if bar.note:
            left = area.left + 1.04 * width(bar.label, NORMAL) + 6
            parts.append(text(f"({bar.note})", (left, top + 12), SMALL, "muted", anchor="start"))
        parts.append(text(bar.written_value, (area.right, top + 12), NORMAL + 2, bar.ink, bold=True, anchor="end"))
        end, _ = area.at(lengths[i], 0)
        place = {"x": area.left, "y": top + 24, "height": max(6.0, row / 2 - 12), "rx": 4}
        parts.append(element("rect", width=area.right - area.left, **place, fill=colour("panel")))
        parts.append(element("rect", width=end - area.left, **place, fill=colour(bar.ink)))
    description = ". ".join(bar.description for bar in bars)
    return svg(size, "The values compared", description, *parts)
