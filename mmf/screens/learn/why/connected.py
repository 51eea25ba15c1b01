"""Lemma 2.14: a cut whose X̄ falls into pieces is only the sum of the pieces' own cuts."""

from dataclasses import dataclass, replace
from typing import Any

from markupsafe import Markup

from mmf.model.network import Point
from mmf.screens.learn.events import SectionEvent
from mmf.screens.learn.networks import DIAMOND_PLACES, network_of, point_of
from mmf.screens.learn.section import Section
from mmf.screens.learn.square import Square, trimmed
from mmf.solvers.choices import cut_row
from mmf.teaching.notation import edge_names
from mmf.views.amounts import promise_view, with_promise_cut
from mmf.views.legend import Key, legend, symbol
from mmf.views.svg import Size, element, moved_to, svg
from mmf.web.events import ClickNode

SIDE = 3
NETWORK = network_of("Two roads", DIAMOND_PLACES, sa=2, sb=2, at=SIDE, bt=SIDE)
POINT = point_of(NETWORK, at=SIDE, bt=SIDE)


def left_by(*far_sides: frozenset[str]) -> list[Point]:
    """The corners that these cuts leave of the square of l(a→t) and l(b→t)."""
    return trimmed(POINT, (cut_row(NETWORK, far_side) for far_side in far_sides))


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
        drawn = replace(with_promise_cut(promise_view(NETWORK, POINT), POINT, self.far_side), clickable=True)
        return {"drawn": drawn, "square": self._square, "constraint": cut_row(NETWORK, self.far_side)}

    def _square(self, size: Size) -> Markup:
        keys = [Key("L", "face", "flow"), Key("what your cut leaves", "face", "muted")]
        foot, height = legend([*keys, Key("the point l", "circle-open", "ink")], size, least_rows=2)
        square, left = Square(SIDE, SIDE, size._replace(height=height)), left_by(*[self.far_side] * bool(self.far_side))
        parts = [square.polygon(left_by(), "muted", 0), square.polygon(left, "muted", 0.25)]
        parts.append(square.polygon(left_by(*map(frozenset, NETWORK.inner_nodes)), "flow", 0.3))
        across, up = (f"l({edge})" for edge in edge_names(NETWORK)[2:])
        ring = element("g", symbol("circle-open", "ink", 16), transform=moved_to(square.at(SIDE, SIDE)))
        description = "Your cut leaves the corners " + "; ".join(f"{x}, {y}" for x, y in left)
        return svg(size, "What the cut leaves of the square", description, *parts, *square.axes(across, up), ring, foot)

    @property
    def reached(self) -> list[bool]:
        return [pieces in map(len, self.met) for pieces in (1, 2)]  # no edge joins a and b
