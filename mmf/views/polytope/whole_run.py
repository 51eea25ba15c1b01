"""Draw the whole run, in one frame that never changes: the box, the target, and the polytope as it closes in.

Algorithm II gets a slice, and Algorithm I a shadow. On three edges or fewer, both get the real polytope.
"""

from dataclasses import dataclass

from markupsafe import Markup

from mmf.solvers.tracing import Algorithm, Trace
from mmf.teaching.moments import Moment
from mmf.views.polytope.axes import open_edges
from mmf.views.polytope.whole_shadow import whole_shadow
from mmf.views.polytope.whole_slice import whole_slice
from mmf.views.polytope.whole_solid import whole_solid
from mmf.views.svg import Size

_TITLES = {
    "the polytope": "The whole run: the polytope",
    "a shadow": "The whole run: a shadow",
    "a slice": "The whole run: a slice",
}


@dataclass(frozen=True, eq=False)
class WholeRun:
    """This figure shows how far a run has come by one step."""

    trace: Trace
    moment: Moment

    @property
    def kind(self) -> str:
        """Tell what is drawn: “the polytope”, “a shadow” or “a slice”."""
        if len(open_edges(self.trace.network)) <= 3:
            return "the polytope"
        return "a shadow" if self.trace.algorithm == Algorithm.ONE else "a slice"

    @property
    def title(self) -> str:
        """Return the figure's heading."""
        return _TITLES[self.kind]

    def __call__(self, size: Size) -> Markup:
        """Draw the figure as SVG of this size."""
        draw = {"the polytope": whole_solid, "a shadow": whole_shadow, "a slice": whole_slice}[self.kind]
        return draw(self.trace, self.moment, size)
