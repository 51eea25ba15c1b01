"""The vertices as marks: one for each dot, telling their γ, or what the plane does to them."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.polytope import Polytope
from mmf.teaching.notation import count, number, vertices
from mmf.views.legend import Key
from mmf.views.palette import colour
from mmf.views.polytope.caching import cached_per_object
from mmf.views.polytope.projection import Coordinates, Projection
from mmf.views.polytope.shadow import Weights, grouped, projected, shadow
from mmf.views.polytope.shape import Mark
from mmf.views.polytope.values import gamma_keys, levels, nearest_colour, sample_with
from mmf.views.text import tick

MOST_LABELS = 18
MOST_WRITTEN = 10**5  # a larger count is too long for a label

# The symbol, the colour, and the size beside a dot's.
FATES = {
    "removed": ("x", "wrong", 1.05),
    "kept": ("circle", "muted", 0.85),
    "new": ("diamond", "new", 1.3),
    "new or kept": ("diamond-open", "ink", 1.3),
}


class Dot(NamedTuple):
    place: Coordinates
    many: int  # all the vertices that land here
    gammas: dict[Fraction | None, int]  # how many of them were found to have each γ, least first
    vertex: Point  # one of them, of the least γ found


Fate = tuple[Dot, dict[str, int]]


@cached_per_object
def dots_of(polytope: Polytope, network: Network, weights: Weights, vertex: Point | None) -> list[Dot]:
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
    dots = []
    for i, place in enumerate(cast.places.over(valued.points.denominator).tolist()):
        here = found.get(tuple(place), [])
        example = valued.points[here[0][0]] if here else cast.examples[i]
        gammas = {values[level[row]]: many for row, many in here}
        dots.append(Dot(cast.places[i], cast.counts[i], gammas, example))
    return dots


def gamma_marks(
    projection: Projection, dots: Sequence[Dot], colours: dict[Fraction, str], labelled: bool
) -> tuple[list[Mark], list[Key]]:
    """Each dot shows the least γ found on it: a square for −∞, or else a colour. If `labelled`, in numbers too."""
    marks, shown = [], set()
    for dot, size, label in _sized(dots):
        look = "circle-open", colour("muted"), size * 0.7
        if dot.gammas:
            shown.add(least := next(iter(dot.gammas)))
            look = ("square-open", colour("ink"), size * 0.9)
            look = look if least is None else ("circle", nearest_colour(colours, least), size * 1.05)
            label = tick(least) if labelled else label
        marks += _stacked(projection, dot, [look], _gamma_lines(dot), label)
    title = "a dot’s least γ:" if any(len(dot.gammas) > 1 for dot in dots) else "γ:"
    keys = gamma_keys(
        title, {gamma: nearest_colour(colours, gamma) for gamma in shown if gamma is not None}, None in shown
    )
    if not all(dot.gammas for dot in dots):
        keys.append(Key("unknown", "circle-open", colour("muted")))
    return marks, keys + _count_key(dots)


def fate_marks(
    projection: Projection, fates: Sequence[Fate], totals: bool, labelled: bool
) -> tuple[list[Mark], list[Key]]:
    """A dot with both kept and new vertices has a dot within a hollow diamond. If `labelled`, each has its γ."""
    dots, marks = [dot for dot, _ in fates], []
    for (dot, size, label), (_, parts) in zip(_sized(dots), fates, strict=True):
        looks = [(FATES[fate][0], colour(FATES[fate][1]), size * FATES[fate][2]) for fate in parts]
        if len(parts) > 1:
            looks = [("diamond-open", colour("new"), size * 1.75), ("circle", colour("muted"), size * 0.7)]
        lines = [", ".join(f"{count(many)} {fate}" if dot.many > 1 else fate for fate, many in parts.items())]
        if labelled and dot.gammas:
            label, lines = tick(next(iter(dot.gammas))), lines + _gamma_lines(dot)
        marks += _stacked(projection, dot, looks, lines, label)
    keys = [
        Key(f"{count(total)} {fate}" if totals and total < MOST_WRITTEN else fate, symbol, colour(ink))
        for fate, (symbol, ink, _) in FATES.items()
        if (total := sum(parts.get(fate, 0) for _, parts in fates))
    ]
    return marks, keys + ([Key("numbers are γ")] if labelled else _count_key(dots))


def ring(projection: Projection, point: Point | None, marks: Sequence[Mark], ink: str, gap: int) -> list[Mark]:
    """Around the point's dot; and around a dot of its own where it has none."""
    if point is None or len(point) != len(projection.axes[0].weights):
        return []
    place = projected(Points.of(point), projection.weights)[0]
    if not projection.holds(place):
        return []
    sizes = [mark.size for mark in marks if mark.place == place]
    dot = [] if sizes else [Mark(place, "circle", colour(ink), 7, vertex=point)]
    return [*dot, Mark(place, "circle-open", colour(ink), max(sizes, default=8) * 1.4 + gap, vertex=point)]


def _sized(dots: Sequence[Dot]) -> Iterable[tuple[Dot, float, str]]:
    """Each dot with its size, which grows with its count, and its count as a label unless all are equal."""
    least, most = min(dot.many for dot in dots), max(dot.many for dot in dots)
    written = least < most and _written(dots)
    base = 12 if len(dots) <= 20 else 10 if len(dots) <= 32 else 8
    for dot in dots:
        growth = (math.log(dot.many) - math.log(least)) / max(math.log(most) - math.log(least), 2)
        yield dot, base * (1 + 0.3 * growth), f"×{count(dot.many)}" if written and dot.many > 1 else ""


def _written(dots: Sequence[Dot]) -> bool:
    """Whether the counts are few and short enough to stand beside their dots."""
    return sum(dot.many > 1 for dot in dots) <= MOST_LABELS and max(dot.many for dot in dots) < MOST_WRITTEN


def _count_key(dots: Sequence[Dot]) -> list[Key]:
    least, most = min(dot.many for dot in dots), max(dot.many for dot in dots)
    if most == 1:
        return []
    if least == most:
        return [Key(f"each dot holds {vertices(most)}")]
    return [Key("×n: vertices on a dot" if _written(dots) else "a larger dot holds more vertices")]


def _stacked(
    projection: Projection, dot: Dot, looks: Sequence[tuple[str, str, float]], lines: Sequence[str], label: str
) -> list[Mark]:
    where = [f"{axis.title} = {number(x)}" for axis, x in zip(projection.axes, dot.place, strict=True) if axis.title]
    tip = vertices(dot.many), *lines, *where
    return [Mark(dot.place, *look, tip, dot.vertex, "" if i else label) for i, look in enumerate(looks)]


def _gamma_lines(dot: Dot) -> list[str]:
    known, values = sum(dot.gammas.values()), list(dot.gammas.items())
    if len(values) == 1 and known == dot.many:
        return [f"γ = {number(values[0][0])}"]
    lines = [f"γ = {number(value)} at {count(many)}" for value, many in values[:4]]
    lines += [f"a larger γ at {count(sum(many for _, many in values[4:]))}"] if values[4:] else []
    return lines + ([f"γ not worked out at {count(dot.many - known)}"] if known < dot.many else [])
