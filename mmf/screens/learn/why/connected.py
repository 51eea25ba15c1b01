"""A cut whose X̄ falls into pieces is only the sum of the pieces' own cuts (Lemma 2.14)."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from markupsafe import Markup

from mmf.model.network import Point
from mmf.screens.learn.events import SectionEvent
from mmf.screens.learn.networks import DIAMOND_PLACES, network_of, point_of
from mmf.screens.learn.polygons import PlaneBox, corners_left
from mmf.screens.learn.section import Section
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
    """Return the corners that the cuts with these sides X̄ leave of the square of l(a→t) and l(b→t)."""
    return corners_left(POINT, (cut_row(NETWORK, far_side) for far_side in far_sides))


@dataclass(frozen=True)
class Connected(Section):
    far_side: frozenset[str] = frozenset()
    met: frozenset[frozenset[str]] = frozenset()

    template = "why/connected.html"
    network = NETWORK

    @property
    def corners(self) -> list[Point]:
        """Return the corners of what the student's cut leaves of the square."""
        return left_by(self.far_side) if self.far_side else left_by()

    def after(self, event: SectionEvent) -> "Connected":
        if not isinstance(event, ClickNode) or event.figure != "pieces" or not 0 <= event.index < len(NETWORK.nodes):
            return self
        node = NETWORK.nodes[event.index]
        far_side = self.far_side ^ {node} if node in NETWORK.inner_nodes else self.far_side
        return Connected(far_side, self.met | {far_side})

    def figures(self) -> dict[str, Any]:
        drawn = replace(with_promise_cut(promise_view(NETWORK, POINT), POINT, self.far_side), clickable=True)
        return {
            "drawn": drawn,
            "square": lambda description: partial(self._square, description),
            "constraint": cut_row(NETWORK, self.far_side),
        }

    def _square(self, description: str, size: Size) -> Markup:
        """Draw the square of l(a→t) and l(b→t), with L and what the student's cut leaves."""
        keys = [
            Key("L", "face", "flow"),
            Key("what your cut leaves", "face", "muted"),
            Key("the point l", "circle-open", "ink"),
        ]
        foot, height = legend(keys, size, least_rows=2)
        box = PlaneBox(SIDE, SIDE, size._replace(height=height))
        single_nodes = [frozenset({v}) for v in NETWORK.inner_nodes]
        across, up = (f"l({edge})" for edge in edge_names(NETWORK)[2:])
        parts = [
            box.polygon(left_by(), "muted", 0),
            box.polygon(self.corners, "muted", 0.25),
            box.polygon(left_by(*single_nodes), "flow", 0.3),
            *box.axes(across, up),
            element("g", symbol("circle-open", "ink", 16), transform=moved_to(box.at(SIDE, SIDE))),
        ]
        return svg(size, "What the cut leaves of the square", description, *parts, foot)

    @property
    def reached(self) -> list[bool]:
        return [pieces in map(len, self.met) for pieces in (1, 2)]  # no edge joins a and b
