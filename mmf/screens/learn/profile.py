"""Work out γ exactly along a line segment: every s–t cut gives a straight line, and γ is the lowest of them."""

from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import NamedTuple

from mmf.model.auxiliary import cut_sides, source_sides, violated_parts
from mmf.model.network import Network, Point


class CutLine(NamedTuple):
    """What an s–t cut lets through, c(X, X̄) − l(X̄, X), runs straight from `first` to `last` along the segment."""

    side: frozenset[str]
    first: Fraction
    last: Fraction

    def at(self, share: Fraction) -> Fraction:
        """Return what the cut lets through at this share of the way."""
        return self.first + share * (self.last - self.first)


class Profile(NamedTuple):
    lines: list[CutLine]
    corners: list[tuple[Fraction, Fraction]]  # (share of the way, γ) at the start, each bend, and the last point in L


def between(start: Point, end: Point, share: Fraction) -> Point:
    """Return the point that lies this share of the way from `start` to `end`."""
    return tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))


@cache
def profile(network: Network, start: Point, end: Point) -> Profile:
    """Return every cut's line along a segment, and the corners of γ's graph.

    The network must be small enough to list its cuts, and the segment must start in L.
    """
    lines = [_cut_line(network, side, start, end) for side in source_sides(network)]
    # Step back to where a violated cut just holds, until none is violated.
    reach = Fraction(1)
    while violated := violated_parts(network, between(start, end, reach)):
        slack = _cut_line(network, frozenset(network.nodes) - violated[0], start, end)
        reach = slack.first / (slack.first - slack.last)

    # γ bends where two lines cross and no other is lower.
    shares = {Fraction(0), reach}
    for a, b in combinations(lines, 2):
        if closing := (a.first - b.first) - (a.last - b.last):
            share = (a.first - b.first) / closing
            if 0 < share < reach and a.at(share) == min(line.at(share) for line in lines):
                shares.add(share)
    return Profile(lines, [(share, min(line.at(share) for line in lines)) for share in sorted(shares)])


def _cut_line(network: Network, side: frozenset[str], start: Point, end: Point) -> CutLine:
    back_first, capacity = cut_sides(network, side, start)
    back_last, _ = cut_sides(network, side, end)
    return CutLine(side, capacity - back_first, capacity - back_last)
