"""Lemma 2.9 and Theorem 2.10: γ has the same least value on L, on Ξ, and on the maximal points of either."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from typing import Any

from mmf.model import flows
from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.polytope import Polytope
from mmf.screens.learn.events import Begin, SectionEvent
from mmf.screens.learn.networks import U_TURN, WIDE_DIAMOND, traced
from mmf.screens.learn.section import Section
from mmf.solvers.tracing import Algorithm
from mmf.views.legend import Key
from mmf.views.polytope.hull import hull
from mmf.views.polytope.shape import Body, Shape
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.polytope.solid import solid_shape

DOMAINS = "L", "L_max", "Ξ_max", "Ξ"


def _whole(network: Network, domain: str) -> Polytope:
    """On both networks here, Algorithm I needs every node, and so ends at Ξ."""
    return traced(network, Algorithm.TWO if domain[0] == "L" else Algorithm.ONE).iterations[-1].polytope


@cache
def corners(network: Network, domain: str) -> dict[Point, Fraction | None]:
    """With their γ."""
    vertices = _whole(network, domain).vertices()
    return {v: flows.gamma(network, v) for v in vertices if "max" not in domain or flows.complete(network, v) == v}


@dataclass(frozen=True)
class Domains(Section):
    example: str = "L"
    mastered: frozenset[str] = frozenset({"L"})  # those seen

    template = "why/domains.html"

    def after(self, event: SectionEvent) -> "Domains":
        if isinstance(event, Begin) and event.example in DOMAINS:
            return replace(self, example=event.example, mastered=self.mastered | {event.example})
        return self

    def figures(self) -> dict[str, Any]:
        gammas = {domain: list(corners(WIDE_DIAMOND, domain).values()) for domain in self.mastered}
        return {"shape": partial(shape_svg, self._shape()), "gammas": gammas, "DOMAINS": DOMAINS}

    def _shape(self) -> Shape:
        """On the U-turn all four sets are convex."""
        shape, own = solid_shape(U_TURN, _whole(U_TURN, "L")), corners(U_TURN, self.example)
        bodies = shape.bodies | {"inner": Body(hull(Points.of(*own)), "ink", 0.3, 4 if len(own) < 3 else 2.5)}
        keys = [Key("L", "face", "flow"), Key("the chosen set", "face", "ink")]
        marks = [mark._replace(label="") for mark in shape.marks if mark.place in own]
        return shape._replace(bodies=bodies, marks=marks, keys=keys, caption="One axis for each edge.")

    @property
    def reached(self) -> list[bool]:
        return [len(self.mastered) == len(DOMAINS)]
