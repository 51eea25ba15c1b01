"""γ at the vertices of a polytope, at all of them where that is quick, and the colours that stand for it."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

from mmf.model.gamma import PointsWithGamma, cut_table, evaluate
from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.polytope import Polytope
from mmf.views.legend import Key
from mmf.views.palette import colour
from mmf.views.polytope.caching import cached_per_object
from mmf.views.text import tick

ALL_BY_TABLE, SAMPLE_BY_TABLE, TABLE_WORK = 8192, 1024, 2**21
FEW_BY_FLOWS, FLOW_WORK = 32, 1200
KEY_LETTERS = 20  # of values that are listed one by one

# Light to dark, so that the order survives colour blindness and print. Markers have an outline for either theme.
_RAMP = np.array([(255, 221, 60), (150, 205, 150), (60, 165, 205), (40, 90, 190)])


def affordable(network: Network) -> int:
    """At how many points γ can be worked out within one step."""
    if table := cut_table(network):
        work = len(network.edges) + sum(len(cuts.capacities) for cuts in table)
        return max(FEW_BY_FLOWS, min(ALL_BY_TABLE, TABLE_WORK // work))
    return max(2, min(FEW_BY_FLOWS, FLOW_WORK // max(1, len(network.edges))))


@cached_per_object
def sample(polytope: Polytope, network: Network) -> PointsWithGamma:
    """All the vertices, or else an even scatter of them."""
    most = affordable(network)
    return evaluate(network, polytope.spread(most if polytope.count <= most else min(most, SAMPLE_BY_TABLE)))


def sample_with(polytope: Polytope, network: Network, wanted: Sequence[Points]) -> PointsWithGamma:
    """The sample and, as far as is affordable, these vertices too. Each is there once."""
    known = sample(polytope, network)
    if len(known) == polytope.count or not wanted:
        return known
    more, denominator = Points.joined(wanted), known.points.denominator
    seen = set(map(tuple, known.points.numerators.tolist()))
    rows = {row: i for i, row in enumerate(map(tuple, more.over(denominator).tolist())) if row not in seen}
    if not rows:
        return known
    added = evaluate(network, more.take(list(rows.values())[: affordable(network)]))
    estimates = Points(added.estimates, added.points.denominator).over(denominator)
    return PointsWithGamma(
        Points.joined([added.points, known.points]),
        np.concatenate([estimates, known.estimates]),
        np.concatenate([added.feasible, known.feasible]),
    )


@cached_per_object
def sample_at(polytope: Polytope, network: Network, point: Point | None) -> PointsWithGamma:
    """The sample, with a step's point if that is a vertex."""
    is_vertex = point is not None and polytope.number(point) is not None
    return sample_with(polytope, network, [Points.of(point)] if point and is_vertex else [])


@cached_per_object
def gamma_at(network: Network, point: Point) -> Fraction | None:
    return evaluate(network, Points.of(point)).gamma(0)


def levels(valued: PointsWithGamma) -> tuple[list[Fraction | None], np.ndarray]:
    """The values of γ in rising order, always beginning with None for −∞, and each point's place among them."""
    finite, places = np.unique(valued.estimates[valued.feasible], return_inverse=True)
    level = np.zeros(len(valued), dtype=np.int32)
    level[valued.feasible] = places + 1
    return [None, *(Fraction(x, valued.points.denominator) for x in finite.tolist())], level


def palette(values: Iterable[Fraction | None]) -> dict[Fraction, str]:
    """Evenly apart in the order of the finite values, so that close ones can be told apart."""
    finite = sorted({value for value in values if value is not None})
    return dict(zip(finite, ramp(len(finite)), strict=True))


def colours_of(polytope: Polytope, network: Network, point: Point | None) -> dict[Fraction, str]:
    """The palette that the shape and the side view share."""
    return palette(levels(sample_at(polytope, network, point))[0])


def nearest_colour(colours: dict[Fraction, str], gamma: Fraction) -> str:
    """For a γ that the sample may have missed."""
    return colours[min(colours, key=lambda known: abs(known - gamma))] if colours else ramp(1)[0]


def ink_on(paint: str) -> str:
    """Black or white, whichever reads better on this colour of the palette."""
    return "#fff" if int(paint[3:5], 16) < 130 else "#000"


def ramp(steps: int) -> list[str]:
    places = np.linspace(len(_RAMP) - 1, 0, steps)[::-1]
    channels = [np.interp(places, range(len(_RAMP)), channel).round().astype(int).tolist() for channel in _RAMP.T]
    return [f"#{red:02x}{green:02x}{blue:02x}" for red, green, blue in zip(*channels, strict=True)]


def gamma_keys(title: str, colours: dict[Fraction, str], infinite: bool) -> list[Key]:
    """Every value while they fit on a line, or else the two ends of the scale."""
    keys = [Key(tick(gamma), "circle", colours[gamma]) for gamma in sorted(colours)]
    if sum(len(key.meaning) + 2 for key in keys) > KEY_LETTERS and len(keys) > 2:
        keys[1:-1] = [Key("to")]
    return [Key(title), *[Key("−∞", "square-open", colour("ink"))] * infinite, *keys]
