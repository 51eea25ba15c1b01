"""γ along a line segment, exactly: every s–t cut gives a straight line, and γ is the lowest of them."""

from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import NamedTuple

from mmf.model.auxiliary import cut_sides, source_sides, violated_parts
from mmf.model.network import Network, Point


class CutLine(NamedTuple):
    """What an s–t cut lets through, c(X, X̄) − l(X̄, X), at both ends of the segment."""

    side: frozenset[str]
    first: Fraction
    last: Fraction

    def at(self, share: Fraction) -> Fraction:
        return self.first + share * (self.last - self.first)


class Profile(NamedTuple):
    lines: list[CutLine]
    corners: list[tuple[Fraction, Fraction]]  # (share of the way, γ) at the start, each bend, and the last point in L


def between(start: Point, end: Point, share: Fraction) -> Point:
    return tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))


@cache
def profile(network: Network, start: Point, end: Point) -> Profile:
    """For a network small enough to list its cuts, and a segment that starts in L."""
    lines = [_line(network, side, start, end) for side in source_sides(network)]
    # Step back to where a violated cut just holds, until none is violated.
    reach = Fraction(1)
    while violated := violated_parts(network, between(start, end, reach)):
        slack = _line(network, frozenset(network.nodes) - violated[0], start, end)
        reach = slack.first / (slack.first - slack.last)

    shares = {Fraction(0), reach}
    for a, b in combinations(lines, 2):
        if closing := (a.first - b.first) - (a.last - b.last):
            share = (a.first - b.first) / closing
            if 0 < share < reach and a.at(share) == min(line.at(share) for line in lines):
                shares.add(share)
    return Profile(lines, [(share, min(line.at(share) for line in lines)) for share in sorted(shares)])


def _line(network: Network, side: frozenset[str], start: Point, end: Point) -> CutLine:
    (back_first, capacity), (back_last, _) = cut_sides(network, side, start), cut_sides(network, side, end)
    return CutLine(side, capacity - back_first, capacity - back_last)
