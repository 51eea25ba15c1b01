"""How many vertices are at −∞, constraint by constraint. The count can rise; Algorithm II stops when it is 0."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from markupsafe import Markup

from mmf.polytope import Polytope
from mmf.solvers.tracing import Trace
from mmf.teaching.notation import count
from mmf.views.polytope.values import sample
from mmf.views.svg import Size, Stroke, colour, element, path, svg
from mmf.views.text import text, width

MOST_BARS, WIDEST_BAR = 12, 46


class Tally(NamedTuple):
    many: int
    exact: bool  # if not, it is estimated from a sample

    def __str__(self) -> str:
        if self.exact:
            return count(self.many)
        return f"≈{count(round(self.many, 2 - len(str(self.many))))}".replace("about ", "") if self.many else "≥1"


_tallies: WeakKeyDictionary[Polytope, Tally] = WeakKeyDictionary()


def at_minus_infinity(trace: Trace, made: int) -> Tally:
    """In the polytope that has this many constraints."""
    polytope = trace.iterations[made - 1].polytope if made else trace.box
    if made and trace.iterations[made - 1].gamma is not None:
        return Tally(0, True)
    if polytope not in _tallies:
        valued = sample(polytope, trace.network)
        found = int((~valued.feasible).sum())
        nothing_to_do = not made and not found and trace.final == trace.network.capacities
        _tallies[polytope] = Tally(
            found * polytope.count // len(valued), len(valued) == polytope.count or nothing_to_do
        )
    return _tallies[polytope]


def infinite_chart(trace: Trace, made: int, size: Size) -> Markup:
    """Only the bars so far, so that the length of the run is not given away."""
    tallies = {i: at_minus_infinity(trace, i) for i in range(max(0, made + 1 - MOST_BARS), made + 1)}
    left, floor = width("constraints") + 6, size.height - 19.0
    step, tallest = min(WIDEST_BAR, (size.width - left) / len(tallies)), max(1, *(t.many for t in tallies.values()))
    parts = [text("constraints", (0, floor + 10), ink="muted", anchor="start")]
    parts.append(text("at −∞", (0, floor - 12), ink="muted", anchor="start"))
    parts.append(element("path", d=path([(0, floor), (size.width, floor)]), **Stroke("line", 1).attributes))
    free = float(size.width)  # the counts are written from the right, so that the latest always shows
    for place, (i, tally) in reversed(list(enumerate(tallies.items()))):
        x, height, now = left + (place + 0.5) * step, (floor - 18) * (tally.many / tallest), i == made
        bar = {"x": x - 0.36 * step, "y": floor - height, "width": 0.72 * step, "height": height}
        look = {"fill": colour("band"), "stroke": colour("ink" if now else "muted"), "stroke_width": 1.8 if now else 1}
        parts.append(element("rect", **bar, **look, data_tip=f"{tally} at −∞"))
        if now or (made - i) % (1 + int(width(str(made)) + 3) // int(step)) == 0:
            parts.append(text(str(i), (x, floor + 10), ink="muted"))
        half = width(str(tally), bold=now) / 2 + 1
        x = min(x, size.width - half) if now else x
        if x + half <= free and x >= half:
            parts.append(text(str(tally), (x, floor - height - 9), ink="ink" if now else "muted", bold=now))
            free = x - half
    description = "; ".join(f"with {i} added, {tally}" for i, tally in tallies.items())
    return svg(size, "Vertices at −∞, by the number of constraints", description, *parts, class_="tally")
