"""A run's polytopes are counted once, for all the figures and sentences that tell of them."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from mmf.model.gamma import evaluate
from mmf.model.integers import Points
from mmf.solvers.census import Census, Sample, census_after_trim, census_of, sample
from mmf.solvers.tracing import Iteration, Trace, halted
from mmf.solvers.vertices import simplest


class Surveyor:
    """A surveyor adds a census to each polytope of a growing trace. The run's own course does not depend on it.

    A census sees more vertices than the run does, and so may meet a lower γ. A run that ends at a limit then
    gives that as its answer, so that no screen shows a vertex better than the best found.
    """

    def __init__(self) -> None:
        self.box_census: Census | None = None
        self.iterations: list[Iteration] = []
        self.seen: Sample | None = None  # of the latest polytope
        self.best: Points | None = None  # the vertex of least finite γ in any census
        self.least_met: Fraction | None = None

    def __call__(self, trace: Trace) -> Trace:
        if self.box_census is None:
            self.seen = sample(trace.network, trace.box, [trace.box.upper])
            _, upper_bound = trace.first_bounds
            least_met = self._update_least_met(self.seen, upper_bound)
            self.box_census = census_of(trace.box, self.seen, least_met)
        for iteration in trace.iterations[len(self.iterations) :]:
            self.iterations.append(self._with_census(iteration))
        trace = replace(trace, box_census=self.box_census, iterations=tuple(self.iterations))
        if trace.finished or self.best is None or self.least_met == evaluate(trace.network, trace.best).estimate(0):
            return trace
        trace = replace(trace, best=self.best)
        return halted(trace, trace.limit) if trace.limit else trace

    def _with_census(self, iteration: Iteration) -> Iteration:
        assert self.seen is not None
        seen_before = self.seen
        self.seen = sample(iteration.network, iteration.polytope, [iteration.least])
        least_met = self._update_least_met(self.seen, iteration.upper_bound)
        census = census_after_trim(
            iteration.before, seen_before, iteration.constraint, iteration.polytope, self.seen, least_met
        )
        return replace(iteration, census=census)

    def _update_least_met(self, seen: Sample, upper_bound: Fraction) -> Fraction:
        """Note the least finite γ of a sample and the run's own upper bound, and return the least met so far."""
        if self.least_met is None or upper_bound < self.least_met:
            self.least_met = upper_bound
        feasible = seen.valued.take(np.flatnonzero(seen.valued.feasible))
        if not len(feasible):
            return self.least_met
        least = feasible.estimate(int(feasible.estimates.argmin()))
        if least < self.least_met:
            self.least_met = least
            lowest = np.flatnonzero(feasible.estimates == feasible.estimates.min())
            self.best = simplest(feasible.points.take(lowest))
        return self.least_met


def surveyed(trace: Trace) -> Trace:
    """Return the trace with a census of each of its polytopes."""
    return trace if trace.box_census else Surveyor()(trace)
