"""Draw γ along a segment, under the straight lines of the cuts that it is the lowest of."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from markupsafe import Markup

from mmf.model.network import Network
from mmf.screens.learn.profile import CutLine, Profile
from mmf.teaching.notation import number
from mmf.views.labels import Label, half_size, placed
from mmf.views.legend import Key, legend, symbol
from mmf.views.plot_area import PlotArea
from mmf.views.svg import XY, Size, Stroke, colour, element, moved_to, path, svg
from mmf.views.text import text

GAMMA_LINE = Stroke("flow", 5)
CUT_LINE = Stroke("muted", 1.5, "2 4")
LEFT = 34  # the room for the values of γ
BAND = 30  # the height of the band for −∞


@dataclass(frozen=True)
class LineChart:
    """This figure shows γ along a segment, with the student's point `share` of the way along it."""

    network: Network
    profile: Profile
    share: Fraction
    gamma: Fraction | None
    description: str  # for a screen reader
    with_cuts: bool = True

    def __call__(self, size: Size) -> Markup:
        keys = [Key("γ", lines=(GAMMA_LINE,))]
        if self.with_cuts:
            keys.append(Key("a cut’s total, named by its X̄", lines=(CUT_LINE,)))
        foot, height = legend(keys, size)
        return svg(size, "γ along the line", self.description, *self._parts(size.width - 14, height - 42), foot)

    def _parts(self, right: int, floor: int) -> Iterator[Markup]:
        """Yield the chart's shapes and labels, for a plot whose right edge and foot are at `right` and `floor`."""
        cuts = self.profile.lines if self.with_cuts else []
        corners = self.profile.corners
        values = [gamma for _, gamma in corners] + [value for cut in cuts for value in (cut.first, cut.last)]
        low = math.floor(min(values))
        high = math.ceil(max(values))
        last_feasible = corners[-1][0]
        area = PlotArea(LEFT, 26, right, floor - BAND - 30, (0, low), (1, high))

        def at(share: Fraction | int, gamma: Fraction | int | None) -> XY:
            """Return the place of a point, in the band at the bottom if its γ is −∞."""
            return (area.at(share, low)[0], floor - BAND / 2) if gamma is None else area.at(share, gamma)

        # The axes come first, then the lines, and last the student's point and the names.
        yield element("rect", x=LEFT, y=floor - BAND, width=right - LEFT, height=BAND, fill=colour("band"))
        for gamma in None, *range(low, high + 1):
            yield text(number(gamma), (LEFT - 12, at(0, gamma)[1]), anchor="end")
        for share in sorted({Fraction(1), *(share for share, _ in corners)}):
            x = at(share, None)[0]
            yield Stroke("line", 1).along(path([(x, 10), (x, floor)]))
            yield text(str(share), (x, floor + 11))
        yield text("share of the way", ((LEFT + right) / 2, floor + 29), ink="muted")
        for cut in cuts:
            yield CUT_LINE.along(path([at(0, cut.first), at(1, cut.last)]))
        yield GAMMA_LINE.along(path(at(*corner) for corner in corners))
        taken: list[tuple[float, ...]] = []  # the boxes that the cuts' names must keep out of
        if last_feasible < 1 and cuts:
            onward = [at(share, min(cut.at(share) for cut in cuts)) for share in (last_feasible, Fraction(1))]
            place = onward[0][0] + 22, onward[0][1] - 10
            yield GAMMA_LINE._replace(width=3, dashes="6 5").along(path(onward))
            yield text("γ̂", place, 18, "flow", bold=True)
            taken.append((*place, 8, 11))
        if last_feasible < 1:
            yield GAMMA_LINE.along(path([at(last_feasible, None), at(1, None)]))
        x, y = at(self.share, self.gamma)
        yield element("g", symbol("diamond", "ink", 22), transform=moved_to((x, y)))
        taken.append((x, y, 11, 11))
        if self.gamma is not None:
            place = min(x, right - 6), y - 21
            yield text(number(self.gamma), place, 18, bold=True, halo=True)
            taken.append((*place, *half_size(number(self.gamma), 18, bold=True, padding=3)))
        yield from self._cut_names(cuts, area, np.array(taken), (right + 14, floor - BAND))

    def _cut_names(self, cuts: Sequence[CutLine], area: PlotArea, taken: np.ndarray, room: XY) -> Iterator[Markup]:
        """Name each cut beside its line, as near to the line's low end as there is room."""
        names = []
        labels = []
        for cut in cuts:
            names.append("{" + ", ".join(self.network.ordered(frozenset(self.network.nodes) - cut.side)) + "}")
            half = half_size(names[-1], padding=3)
            shares = np.linspace(0.08, 0.92, 8) if cut.first < cut.last else np.linspace(0.92, 0.08, 8)
            on_line = np.array(
                [area.at(share, float(cut.first) + share * float(cut.last - cut.first)) for share in shares]
            )
            beside = np.add(on_line, (0, -12 if cut.first == cut.last else 20))
            labels.append(Label(half, beside, np.arange(len(shares), dtype=float)))
        for name, place in zip(names, placed(labels, taken, room), strict=True):
            if place:
                yield text(name, place, ink="muted")
