"""Map a chart's own coordinates to the page. Every chart does so here."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mmf.views.svg import XY

Number = Fraction | float


class PlotArea(NamedTuple):
    """A plot area is a rectangle of a figure, with the values at its bottom left and top right corners."""

    left: float
    top: float
    right: float
    bottom: float
    low: tuple[Number, Number]
    high: tuple[Number, Number]

    def at(self, x: Number, y: Number) -> XY:
        """Return where a point of the chart lies on the page."""
        across = float((x - self.low[0]) / (self.high[0] - self.low[0] or 1))
        up = float((y - self.low[1]) / (self.high[1] - self.low[1] or 1))
        return self.left + across * (self.right - self.left), self.bottom - up * (self.bottom - self.top)

    def all_at(self, points: np.ndarray) -> np.ndarray:
        """Return where many points lie, given as rows of floats."""
        low = np.array(self.low, dtype=float)
        spans = np.array(self.high, dtype=float) - low
        shares = (points - low) / np.where(spans, spans, 1)
        return np.add((self.left, self.bottom), shares * (self.right - self.left, self.top - self.bottom))

    def at_most_stretched(self, ratio: float) -> "PlotArea":
        """Shrink the rectangle about its middle until neither side is more than `ratio` times the other."""
        wide = self.right - self.left
        high = self.bottom - self.top
        inwards = max(0.0, wide - ratio * high) / 2
        downwards = max(0.0, high - ratio * wide) / 2
        return self._replace(
            left=self.left + inwards,
            right=self.right - inwards,
            top=self.top + downwards,
            bottom=self.bottom - downwards,
        )
