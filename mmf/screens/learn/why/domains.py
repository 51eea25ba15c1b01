"""γ has the same least value on L, on Ξ, and on the maximal points of either (Lemma 2.9 and Theorem 2.10)."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from typing import Any

from mmf.model import flows
from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.polytope import Polytope
from mmf.screens.learn.events import Begin, SectionEvent
from mmf.screens.learn.networks import U_TURN, WIDE_DIAMOND, trace_of
from mmf.screens.learn.section import Section
from mmf.solvers.tracing import Algorithm
from mmf.views.legend import Key
from mmf.views.polytope.hull import hull
from mmf.views.polytope.shape import Body
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.polytope.solid import solid_shape
from mmf.views.svg import Figure

DOMAINS = "L", "L_max", "Ξ_max", "Ξ"


def _polytope_holding(network: Network, domain: str) -> Polytope:
    """Return L for the sets L and L_max, and Ξ for the other two.

    On both networks here, Algorithm I needs every node, and so ends at Ξ.
    """
    algorithm = Algorithm.TWO if domain.startswith("L") else Algorithm.ONE
    return trace_of(network, algorithm).iterations[-1].polytope


@cache
def corners(network: Network, domain: str) -> dict[Point, Fraction | None]:
    """Return the vertices of one of the four sets, each with its γ."""
    vertices = _polytope_holding(network, domain).vertices()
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
        return {"shape": self._figure, "gammas": gammas, "DOMAINS": DOMAINS}

    def _figure(self, caption: str) -> Figure:
        """Return the figure of the chosen set within L, on the U-turn, where all four sets are convex."""
        shape = solid_shape(U_TURN, _polytope_holding(U_TURN, "L"))
        own = corners(U_TURN, self.example)
        bodies = shape.bodies | {"inner": Body(hull(Points.of(*own)), "ink", 0.3, 4 if len(own) < 3 else 2.5)}
        keys = [Key("L", "face", "flow"), Key("the chosen set", "face", "ink")]
        marks = [mark._replace(label="") for mark in shape.marks if mark.place in own]
        return partial(shape_svg, shape._replace(bodies=bodies, marks=marks, keys=keys, caption=caption))

    @property
    def reached(self) -> list[bool]:
        return [len(self.mastered) == len(DOMAINS)]
