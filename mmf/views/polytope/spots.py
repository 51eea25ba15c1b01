"""The vertices as marks: one for each spot, telling their γ, or what a cut does to them."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.polytope import Polytope
from mmf.teaching.notation import count, number, say, vertices
from mmf.views.polytope.memory import remembered
from mmf.views.polytope.picture import address, key, plotly_text, token
from mmf.views.polytope.scene import Mark
from mmf.views.polytope.shadow import Weights, grouped, projected, shadow
from mmf.views.polytope.stage import Place, Stage
from mmf.views.polytope.values import gamma_keys, levels, palette, sample_with

MOST_LABELS = 18
MOST_WRITTEN = 10**5  # a larger count is too long for a label

# The symbol, the colour, and the size beside a dot's.
FATES = {
    "removed": ("x", "violation", 1.05),
    "kept": ("circle", "muted", 0.85),
    "new": ("diamond", "new", 1.3),
    "new or kept": ("diamond-open", "muted", 1.3),
}


class Spot(NamedTuple):
    place: Place
    many: int  # all the vertices that land here
    gammas: dict[Fraction | None, int]  # how many of them were found to have each γ, least first
    address: str | None  # one of them, of the least γ found


Fate = tuple[Spot, dict[str, int]]


@remembered
def spots_of(polytope: Polytope, network: Network, weights: Weights, vertex: Point | None) -> list[Spot]:
    """γ is worked out at the given vertex even if not at all of them, and that vertex is preferred among equals."""
    cast = shadow(polytope, weights)
    given = [Points.of(vertex)] if vertex else []
    valued = sample_with(polytope, network, [*given, cast.examples])
    values, level = levels(valued)
    places = projected(valued.points, weights).numerators
    order, starts = grouped([*places.T, level])
    others = np.zeros(len(valued), dtype=bool)
    if given:
        others = (valued.points.numerators != given[0].over(valued.points.denominator)).any(axis=1)
    rows = np.minimum.reduceat(order + others[order] * len(order), starts) % len(order)
    found: dict[tuple[int, ...], list[tuple[int, int]]] = {}
    for place, row, many in zip(
        places[rows].tolist(), rows.tolist(), np.diff(starts, append=len(order)).tolist(), strict=True
    ):
        found.setdefault(tuple(place), []).append((row, many))
    spots = []
    for i, place in enumerate(cast.places.over(valued.points.denominator).tolist()):
        here = found.get(tuple(place), [])
        example = valued.points[here[0][0]] if here else cast.examples[i]
        gammas = {values[level[row]]: many for row, many in here}
        spots.append(Spot(cast.places[i], cast.counts[i], gammas, address(example)))
    return spots


def gamma_marks(stage: Stage, spots: Sequence[Spot]) -> tuple[list[Mark], list[Markup]]:
    """A square for −∞, and a dot coloured by the least finite γ. A spot that holds both kinds has both."""
    colours = palette(value for spot in spots for value in spot.gammas)
    marks, several = [], False
    for spot, size, label in _sized(spots):
        finite = [value for value in spot.gammas if value is not None]
        several |= len(finite) > 1
        looks = [("square-open", token("ink"), size * (1.2 if finite else 0.9))] if None in spot.gammas else []
        looks += [("circle", colours[finite[0]], size * (0.8 if looks else 1.05))] if finite else []
        marks += _stacked(
            stage, spot, looks or [("circle-open", token("muted"), size * 0.7)], _gamma_lines(spot), label
        )
    keys = gamma_keys(colours, any(None in spot.gammas for spot in spots))
    if any(None in spot.gammas and len(spot.gammas) > 1 for spot in spots):
        keys.append(key("dot in square", token("ink"), "both"))
    if not all(spot.gammas for spot in spots):
        keys.append(key("circle-open", token("muted"), "unknown"))
    return marks, keys + _count_key(spots, "; its colour is the least finite γ" if several else "")


def fate_marks(stage: Stage, fates: Sequence[Fate], totals: bool) -> tuple[list[Mark], list[Markup]]:
    """A spot with both kept and new vertices has a dot within a hollow diamond."""
    spots, marks = [spot for spot, _ in fates], []
    for (spot, size, label), (_, parts) in zip(_sized(spots), fates, strict=True):
        looks = [(FATES[fate][0], token(FATES[fate][1]), size * FATES[fate][2]) for fate in parts]
        if len(parts) > 1:
            looks = [("diamond-open", token("new"), size * 1.75), ("circle", token("muted"), size * 0.7)]
        lines = [", ".join(f"{count(many)} {fate}" if spot.many > 1 else fate for fate, many in parts.items())]
        marks += _stacked(stage, spot, looks, lines, label)
    keys = [
        key(symbol, token(colour), f"{count(total)} {fate}" if totals and total < MOST_WRITTEN else fate)
        for fate, (symbol, colour, _) in FATES.items()
        if (total := sum(parts.get(fate, 0) for _, parts in fates))
    ]
    if any(len(parts) > 1 for _, parts in fates):
        keys.append(key("dot in diamond", token("new"), "both"))
    return marks, keys + _count_key(spots)


def ring(stage: Stage, point: Point | None, marks: Sequence[Mark], colour: str, gap: int) -> list[Mark]:
    """Around the point's spot; and around a dot of its own where it has none."""
    if point is None or len(point) != len(stage.axes[0].weights):
        return []
    place = projected(Points.of(point), stage.weights)[0]
    if not stage.holds(place):
        return []
    sizes = [mark.size for mark in marks if mark.place == place]
    dot = [] if sizes else [Mark(place, "circle", token(colour), 7)]
    return [*dot, Mark(place, "circle-open", token(colour), max(sizes, default=8) * 1.4 + gap)]


def _sized(spots: Sequence[Spot]) -> Iterable[tuple[Spot, float, str]]:
    """Each spot with its size, which grows with its count, and its count as a label unless all are equal."""
    least, most = min(spot.many for spot in spots), max(spot.many for spot in spots)
    written = least < most and _written(spots)
    base = 12 if len(spots) <= 20 else 10 if len(spots) <= 32 else 8
    for spot in spots:
        growth = (math.log(spot.many) - math.log(least)) / max(math.log(most) - math.log(least), 2)
        yield spot, base * (1 + 0.3 * growth), f"×{count(spot.many)}" if written and spot.many > 1 else ""


def _written(spots: Sequence[Spot]) -> bool:
    """Whether the counts are few and short enough to stand beside their spots."""
    return sum(spot.many > 1 for spot in spots) <= MOST_LABELS and max(spot.many for spot in spots) < MOST_WRITTEN


def _count_key(spots: Sequence[Spot], more: str = "") -> list[Markup]:
    least, most = min(spot.many for spot in spots), max(spot.many for spot in spots)
    if most == 1:
        return []
    if least == most:
        return [say("each spot holds {}{}", vertices(most), more)]
    return [say("a larger spot holds more vertices{}", more or " (×n)" * _written(spots))]


def _stacked(
    stage: Stage, spot: Spot, looks: Sequence[tuple[str, str, float]], lines: Sequence[str], label: str
) -> list[Mark]:
    where = [f"{axis.title} = {number(x)}" for axis, x in zip(stage.axes, spot.place, strict=True) if axis.title]
    hover = "<br>".join([f"<b>{vertices(spot.many)}</b>", *map(plotly_text, [*lines, *where])])
    return [Mark(spot.place, *look, hover, spot.address, "" if i else label) for i, look in enumerate(looks)]


def _gamma_lines(spot: Spot) -> list[str]:
    known, values = sum(spot.gammas.values()), list(spot.gammas.items())
    if len(values) == 1 and known == spot.many:
        return [f"γ = {number(values[0][0])}"]
    lines = [f"γ = {number(value)} at {count(many)}" for value, many in values[:4]]
    lines += [f"a larger γ at {count(sum(many for _, many in values[4:]))}"] if values[4:] else []
    return lines + ([f"γ not worked out at {count(spot.many - known)}"] if known < spot.many else [])
