"""Choose one shadow for all the polytopes of Algorithm I, whose equations would leave nothing of a slice.

Across is the flow's value plus a mix of the inner nodes' imbalances, and up is another mix of them. So the flows
land on the level line through 0, each at its value.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mmf.model import flows
from mmf.model.budget import MOST_VISITORS
from mmf.model.network import Network
from mmf.polytope import Polytope
from mmf.solvers.tracing import Trace
from mmf.views.polytope.caching import cached_for_a_class, cached_for_many_steps
from mmf.views.polytope.projection import floats
from mmf.views.polytope.shadow import Weights, shadow_body

VALUE_WEIGHT = 12  # the mixes are whole numbers up to this, so that the shadow is exact
MIXES = 100
JUDGED_TRIMS = 12
JUDGED_VERTICES = 120  # of each block
_ANGLES = np.linspace(0, 2 * np.pi, 16, endpoint=False)


class FixedShadow(NamedTuple):
    """This holds the two axes of a run's shadow, and the ends of the line on which the flows land."""

    weights: Weights
    least_value: float  # the ends of the flows' line, across
    greatest_value: float


@cached_for_a_class
def fixed_shadow(trace: Trace) -> FixedShadow:
    """Choose the shadow of a run. Until it has ended, that depends on the network alone."""
    network = trace.network
    judged = trace.iterations[:JUDGED_TRIMS] if trace.result else ()
    mixes = _mixes(network)
    polytopes = [trace.box, *(iteration.polytope for iteration in judged)]
    areas = np.array([_areas(polytope, mixes) for polytope in polytopes])
    reach = np.abs(mixes).astype(float) @ np.array(network.capacities, dtype=float)
    bounding_box = reach.prod(axis=1)
    fullness = areas[0] / np.where(bounding_box, bounding_box, np.inf)  # low for a slanted sliver
    shares = -np.diff(areas, axis=0) / np.maximum(areas[0], 1e-300) * (fullness > 1e-6)
    scores = np.log(shares.clip(0, 0.2) + 0.002).sum(axis=0) + 3 * np.log(fullness + 1e-9) - np.log(reach[:, 0] + 1)
    across, up = mixes[int(scores.round(6).argmax())].tolist()
    return FixedShadow((tuple(across), tuple(up)), *_value_range(network))


@cached_for_many_steps
def outline(polytope: Polytope, weights: Weights) -> np.ndarray:
    """Return the corners of a polytope's shadow, in order."""
    body = shadow_body(polytope, weights)
    return floats(body.corners)[body.faces[0]]


@lru_cache(maxsize=MOST_VISITORS)
def _value_range(network: Network) -> tuple[float, float]:
    """Return how far across the flows of the least and of the greatest value land."""

    def across(least: bool) -> float:
        """Return how far across a flow of the least value lands, or else one of the greatest."""
        flow = flows.extreme_flow(network, network.zero, least=least) or network.zero
        return float(VALUE_WEIGHT * flows.flow_value(network, flow))

    return across(least=True), across(least=False)


def _mixes(network: Network) -> np.ndarray:
    """Draw seeded mixes, and return for each its two axes' weights on the edges."""
    heights = np.random.default_rng(0).integers(-VALUE_WEIGHT, VALUE_WEIGHT + 1, (MIXES, 2, len(network.nodes)))
    heights[:, 0] //= 2
    heights[:, :, [network.index[network.source], network.index[network.sink]]] = 0
    heights[:, 0, network.index[network.source]] = VALUE_WEIGHT
    return heights[:, :, network.tails] - heights[:, :, network.heads]


def _areas(polytope: Polytope, mixes: np.ndarray) -> np.ndarray:
    """Estimate the area of the polytope's shadow for each mix, from how far it reaches in a few directions."""
    compass = np.array([np.cos(_ANGLES), np.sin(_ANGLES)])
    directions = np.einsum("ad,mae->emd", compass, mixes).reshape(polytope.width, -1)
    reach = (floats(polytope.upper)[0] * polytope.free) @ directions.clip(min=0)
    for block in polytope.blocks:
        some = block.vertices.take(np.linspace(0, len(block) - 1, min(len(block), JUDGED_VERTICES)).astype(int))
        reach += (floats(some) @ directions[block.columns]).max(axis=0)
    reach = reach.reshape(len(mixes), -1)
    turn = _ANGLES[1]
    sides = (np.roll(reach, 1, axis=1) + np.roll(reach, -1, axis=1) - 2 * np.cos(turn) * reach) / np.sin(turn)
    return (reach * sides).sum(axis=1).clip(min=0) / 2
