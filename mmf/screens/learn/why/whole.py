"""A flow of N̄ with fractions is a blend of matchings, and its γ is no lower than theirs (Theorem 3.7)."""

from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar

from mmf.model import flows
from mmf.model.matching import reduce
from mmf.model.network import Point
from mmf.screens.learn.concavity import Concavity, Segment
from mmf.screens.learn.line_chart import LineChart
from mmf.screens.learn.networks import GRAPHS
from mmf.screens.learn.unit_figure import unit_figure

_RING = reduce(GRAPHS["ring"])


def _matching_flow(pairs: str) -> Point:
    """Return the flow in N̄ of a matching that is given by the letters of its pairs, as in "ab de"."""
    return _RING.flow(tuple((pair[0], pair[1]) for pair in pairs.split()))


def _blend(first: str, last: str) -> Segment:
    """Return the segment between the flows of two matchings."""
    return Segment(_matching_flow(first), _matching_flow(last), stops=4)


@dataclass(frozen=True)
class Whole(Concavity):
    example: str = "equal"
    stop: int = 1

    template = "why/whole.html"
    network = _RING.network
    segments: ClassVar = {"equal": _blend("ab de", "bc ef"), "unequal": _blend("ab cd ef", "bc ef")}

    def figures(self) -> dict[str, Any]:
        chart = partial(LineChart, self.network, self.profile, self.share, self.gamma, with_cuts=False)
        jammed = flows.complete(self.network, self.point) == self.point
        return {"chart": chart, "drawn": unit_figure(self.network, self.point), "jammed": jammed}
