"""γ along a segment, under the straight lines of the cuts that it is the lowest of."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from markupsafe import Markup

from mmf.model.network import Network
from mmf.screens.learn.profile import Profile
from mmf.teaching.notation import number
from mmf.views.legend import Key, legend, symbol
from mmf.views.svg import XY, Size, Stroke, colour, element, moved_to, path, svg
from mmf.views.text import text

GAMMA, CUT = Stroke("flow", 5), Stroke("muted", 1.5, "2 4")
LEFT, BAND = 34, 30  # the room for the values of γ, and the height of the band for −∞


@dataclass(frozen=True)
class LineChart:
    network: Network
    profile: Profile
    share: Fraction
    gamma: Fraction | None
    with_cuts: bool = True

    def __call__(self, size: Size) -> Markup:
        keys = [Key("γ", lines=(GAMMA,)), *[Key("a cut’s total, named by its X̄", lines=(CUT,))] * self.with_cuts]
        foot, height = legend(keys, size)
        corners = ", ".join(f"{number(gamma)} at {share}" for share, gamma in self.profile.corners)
        description = f"γ is {corners} of the way. At your point, {self.share} of the way, it is {number(self.gamma)}."
        return svg(size, "γ along the line", description, *self._parts(size.width - 14, height - 42), foot)

    def _parts(self, right: int, floor: int) -> Iterator[Markup]:
        cuts, corners = self.profile.lines if self.with_cuts else [], self.profile.corners
        values = [gamma for _, gamma in corners] + [value for cut in cuts for value in (cut.first, cut.last)]
        low, high, reach = math.floor(min(values)), math.ceil(max(values)), corners[-1][0]

        def at(share: Fraction | int, gamma: Fraction | int | None) -> XY:
            x = LEFT + float(share) * (right - LEFT)
            if gamma is None:
                return x, floor - BAND / 2
            return x, 26 + float(high - gamma) / (high - low) * (floor - BAND - 56)

        yield element("rect", x=LEFT, y=floor - BAND, width=right - LEFT, height=BAND, fill=colour("band"))
        for gamma in None, *range(low, high + 1):
            yield text(number(gamma), (LEFT - 12, at(0, gamma)[1]), anchor="end")
        for share in sorted({Fraction(1), *(share for share, _ in corners)}):
            x = at(share, None)[0]
            yield element("path", d=path([(x, 10), (x, floor)]), **Stroke("line", 1).attributes)
            yield text(str(share), (x, floor + 11))
        yield text("share of the way", ((LEFT + right) / 2, floor + 29), ink="muted")
        for cut in cuts:
            yield element("path", d=path([at(0, cut.first), at(1, cut.last)]), **CUT.attributes)
            # Above a level line; below the low end of a sloping one, where no other line runs.
            rising = cut.first < cut.last
            x, y = at(0 if rising else 1, min(cut.first, cut.last))
            place = x + (6 if rising else -6), y + (-12 if cut.first == cut.last else 14)
            side = "{" + ", ".join(self.network.ordered(frozenset(self.network.nodes) - cut.side)) + "}"
            yield text(side, place, ink="muted", anchor="start" if rising else "end")
        yield element("path", d=path(at(*corner) for corner in corners), **GAMMA.attributes)
        if reach < 1 and cuts:
            shares = reach, Fraction(1)
            onward = [at(share, min(cut.at(share) for cut in cuts)) for share in shares]
            yield element("path", d=path(onward), **GAMMA._replace(width=3, dashes="6 5").attributes)
            yield text("γ̂", (onward[0][0] + 22, onward[0][1] - 10), 18, "flow", bold=True)
        if reach < 1:
            yield element("path", d=path([at(reach, None), at(1, None)]), **GAMMA.attributes)
        x, y = at(self.share, self.gamma)
        yield element("g", symbol("diamond", "ink", 22), transform=moved_to((x, y)))
        if self.gamma is not None:
            yield text(number(self.gamma), (min(x, right - 6), y - 21), 18, "ink", bold=True, halo=True)
