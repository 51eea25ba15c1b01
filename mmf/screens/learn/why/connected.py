"""Lemma 2.14: a cut whose X̄ falls into pieces is only the sum of the pieces' own cuts."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

from markupsafe import Markup

from mmf.model.auxiliary import connected_parts
from mmf.model.budget import TIME_LIMIT, Budget
from mmf.model.integers import Points
from mmf.model.network import Point
from mmf.polytope import Polytope
from mmf.screens.learn.events import SectionEvent
from mmf.screens.learn.networks import DIAMOND_PLACES, network_of, point_of
from mmf.screens.learn.section import Feedback, Goal, Section
from mmf.solvers.choices import cut_row
from mmf.teaching.notation import edge_names, node_set, say
from mmf.teaching.reasons import formula
from mmf.views.amounts import point_view
from mmf.views.legend import Key, Stroke, legend, symbol
from mmf.views.polytope.hull import hull
from mmf.views.svg import XY, Size, colour, element, moved_to, path, svg
from mmf.views.text import text
from mmf.web.events import ClickNode

SIDE = 3
NETWORK = network_of("Two roads", DIAMOND_PLACES, sa=2, sb=2, at=SIDE, bt=SIDE)
POINT = point_of(NETWORK, at=SIDE, bt=SIDE)


def trimmed(*far_sides: frozenset[str]) -> list[Point]:
    """The corners, in order, that these cuts leave of the square of l(a→t) and l(b→t)."""
    square = Polytope.box(POINT)
    for far_side in far_sides:
        square = square.cut(cut_row(NETWORK, far_side), Budget(TIME_LIMIT))
    vertices = square.vertices()
    flat = hull(Points(vertices.numerators[:, 2:], vertices.denominator))
    return [flat.corners[i] for i in flat.faces[0]]


@dataclass(frozen=True)
class Connected(Section):
    far_side: frozenset[str] = frozenset()
    met: frozenset[frozenset[str]] = frozenset()

    template = "why/connected.html"
    network = NETWORK

    def after(self, event: SectionEvent) -> "Connected":
        if not isinstance(event, ClickNode) or event.figure != "pieces" or not 0 <= event.index < len(NETWORK.nodes):
            return self
        far_side = self.far_side ^ ({NETWORK.nodes[event.index]} & set(NETWORK.inner_nodes))
        return Connected(far_side, self.met | {far_side})

    def figures(self) -> dict[str, Any]:
        drawn = point_view(NETWORK, POINT, amount="lower bound", far_side=self.far_side or None, clickable=True)
        return {"drawn": drawn, "square": self._square}

    def _square(self, size: Size) -> Markup:
        keys = [Key("L", "face", colour("flow")), Key("what your cut leaves", "face", colour("plane"))]
        foot, height = legend([*keys, Key("the point l", "circle-open", colour("chosen"))], size, least_rows=2)
        unit = min(size.width - 60, height - 75) / SIDE

        def at(x: Fraction | int, y: Fraction | int) -> XY:
            return 36 + float(x) * unit, 34 + float(SIDE - y) * unit

        left = trimmed(*[self.far_side] * bool(self.far_side))
        shapes = [(trimmed(), "muted", 0), (left, "plane", 0.25)]
        shapes.append((trimmed(*(frozenset(v) for v in NETWORK.inner_nodes)), "flow", 0.3))
        parts = []
        for corners, ink, opacity in shapes:
            look = Stroke(ink, 2).attributes | {"fill": colour(ink), "fill_opacity": str(opacity)}
            parts.append(element("path", d=path((at(*corner) for corner in corners), closed=True), **look))
        for axis, value in product((0, 1), range(SIDE + 1)):
            x, y = at(0, value) if axis else at(value, 0)
            parts.append(text(str(value), (x - 14, y) if axis else (x, y + 13), ink="muted"))
        across, up = (f"l({edge})" for edge in edge_names(NETWORK)[2:])
        parts += [text(across, (36 + SIDE * unit / 2, at(0, 0)[1] + 31)), text(up, (36, 14))]
        parts.append(element("g", symbol("circle-open", colour("chosen"), 16), transform=moved_to(at(SIDE, SIDE))))
        description = "Your cut leaves the corners " + "; ".join(f"{x}, {y}" for x, y in left)
        return svg(size, "What the cut leaves of the square", description, *parts, foot)

    @property
    def goals(self) -> list[Goal]:
        pieces = {len(connected_parts(NETWORK, far_side)) for far_side in self.met}
        return [Goal(say("Try an `X̄` in one piece."), 1 in pieces), Goal(say("Try one in two pieces."), 2 in pieces)]

    @property
    def feedback(self) -> Feedback:
        if not self.far_side:
            return Feedback(say("Both a and b promise more than they can get. <b>Click a or b</b> to put it in `X̄`."))
        side, row = node_set(NETWORK, self.far_side), formula(NETWORK, cut_row(NETWORK, self.far_side))
        if len(connected_parts(NETWORK, self.far_side)) == 1:
            return Feedback(say("`X̄` = {} is one piece, and gives {}. That runs along a whole side of `L`.", side, row))
        sentence = (
            "`X̄` = {} is two pieces, and gives {}: just the sum of their own cuts. It removes the point, "
            "but only touches `L` at a corner. Both of their cuts would still be needed."
        )
        return Feedback(say(sentence, side, row))
