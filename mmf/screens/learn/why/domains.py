"""Lemma 2.9 and Theorem 2.10: γ has the same least value on L, on Ξ, and on the maximal points of either."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from typing import Any, ClassVar

from mmf.model import flows
from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.polytope import Polytope
from mmf.screens.learn.events import Begin, SectionEvent
from mmf.screens.learn.networks import WIDE_DIAMOND, sample_network, traced
from mmf.screens.learn.section import Feedback, Goal, Section
from mmf.solvers.tracing import Algorithm
from mmf.teaching.notation import maths, say
from mmf.views.legend import Key
from mmf.views.polytope.hull import hull
from mmf.views.polytope.shape import Body, Shape
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.polytope.solid import solid_shape
from mmf.views.svg import colour

_WORDS = {
    "L": "`L` is the flows, with everything below them: lower a promise that can be kept, and it can still be kept.",
    "L_max": "The top of `L`, where no bound can be raised. Raising a bound never raises `γ`, so the least is up here.",
    "Ξ_max": "The top of `Ξ`: the jams. <b>It is the same set as the top of `L`</b>, since a point of `L` that is no "
    "jam can be raised to one.",
    "Ξ": "`Ξ` holds the jams, and lies within `L`. Both have the same least `γ`, so `Ξ` is squeezed to it too.",
}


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
    titles: ClassVar = {domain: maths(domain) for domain in _WORDS}

    def after(self, event: SectionEvent) -> "Domains":
        if isinstance(event, Begin) and event.example in _WORDS:
            return replace(self, example=event.example, mastered=self.mastered | {event.example})
        return self

    def figures(self) -> dict[str, Any]:
        gammas = {domain: list(corners(WIDE_DIAMOND, domain).values()) for domain in self.mastered}
        return {"shape": partial(shape_svg, self._shape()), "gammas": gammas}

    def _shape(self) -> Shape:
        """On the fork all four sets are convex."""
        fork = sample_network("three-edge-fork")
        shape, own = solid_shape(fork, _whole(fork, "L")), corners(fork, self.example)
        bodies = shape.bodies | {"inner": Body(hull(Points.of(*own)), "far", 0.4, 4 if len(own) < 3 else 2.5)}
        keys = [Key("L", "face", colour("flow")), Key("the chosen set", "face", colour("far"))]
        marks = [mark._replace(label="") for mark in shape.marks if mark.place in own]
        return shape._replace(bodies=bodies, marks=marks, keys=keys, caption="One axis for each edge.")

    @property
    def goals(self) -> list[Goal]:
        return [Goal(say("Compare the least `γ` of all four sets."), len(self.mastered) == len(_WORDS))]

    @property
    def feedback(self) -> Feedback:
        return Feedback(say(_WORDS[self.example]))
