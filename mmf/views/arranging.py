"""Move the nodes' boxes within a panel, until they keep apart and each edge is long enough for its label."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from mmf.views.routes import CLEARANCE

GAP = 14  # between boxes
SHORTEST_EDGE = 26
ARROW = 40  # the length that an edge would like besides its label
GRID = 11, 7  # the places that a node tries
NUDGES = 9 * np.array([(x, y) for x in (-2, -1, 0, 1, 2) for y in (-2, -1, 0, 1, 2)])
SWEEPS = 4


@dataclass(frozen=True, eq=False)
class Arranging:
    """This is the search for a good layout, which is an array of the nodes' centres.

    Costs are worked out for a stack of layouts at once.
    """

    home: np.ndarray  # where the nodes would like to be
    halves: np.ndarray  # of the boxes
    ends: np.ndarray  # of the edges, without loops
    labels: np.ndarray  # the halves of their labels
    bounds: np.ndarray  # the least and the greatest centre of each node
    pulls: np.ndarray  # the cost of each unit that a node strays from home
    forwards: np.ndarray | None  # the way that edges should point; None where the user has placed the nodes

    @cached_property
    def _edges_at(self) -> list[np.ndarray]:
        """List for each node the edges that meet it."""
        return [np.flatnonzero((self.ends == v).any(axis=1)) for v in range(len(self.home))]

    def crowding(self, layout: np.ndarray) -> float:
        """Measure how far a layout's boxes are too close and its edges too short. About zero means that none is."""
        return float(self._crowding(layout[None], np.arange(len(self.ends)), np.arange(len(layout)))[0])

    def cost(self, layout: np.ndarray) -> float:
        """Judge a layout by its crowding and its crossings, wherever its nodes came from."""
        at_home = replace(self, home=layout)
        return float(at_home._cost(layout[None], np.arange(len(self.ends)), np.arange(len(layout)))[0])

    def improved(self, layout: np.ndarray) -> np.ndarray:
        """Improve a layout: each node in turn takes its best place, and then the best two swap, until nothing gains."""
        shares = np.stack(np.meshgrid(*(np.linspace(0, 1, n) for n in GRID)), axis=-1).reshape(-1, 2)
        nodes = np.arange(len(layout))
        edges = np.arange(len(self.ends))
        for _ in range(SWEEPS):
            before = layout
            for v in nodes:
                low, high = self.bounds[:, v]
                places = np.vstack([layout[v], (layout[v] + NUDGES).clip(low, high), low + shares * (high - low)])
                trials = np.repeat(layout[None], len(places), axis=0)
                trials[:, v] = places
                layout = _cheapest(trials, self._cost(trials, self._edges_at[v], nodes[v : v + 1]))
            swaps = np.repeat(layout[None], 1 + len(layout) * (len(layout) - 1) // 2, axis=0)
            for trial, (u, v) in zip(swaps[1:], combinations(nodes, 2), strict=True):
                trial[[u, v]] = trial[[v, u]]
            swaps = swaps.clip(*self.bounds)
            layout = _cheapest(swaps, self._cost(swaps, edges, nodes))
            if np.array_equal(layout, before):
                break
        return layout

    def _cost(self, layouts: np.ndarray, edges: np.ndarray, nodes: np.ndarray) -> np.ndarray:
        """Return each layout's cost, counting only the faults in which these edges and nodes take part."""
        strayed = np.linalg.norm(layouts[:, nodes] - self.home[nodes], axis=2) @ self.pulls[nodes]
        cost = self._crowding(layouts, edges, nodes) + strayed
        if self.forwards is None:
            return cost
        tails = layouts[:, self.ends[:, 0]]
        heads = layouts[:, self.ends[:, 1]]
        along = heads - tails
        others = np.setdiff1d(np.arange(len(self.ends)), edges)
        grazed = self._grazing(layouts, edges, np.arange(len(self.home))) + self._grazing(layouts, others, nodes)
        crossed = _straddling(tails[:, edges], along[:, edges], tails, heads)
        crossed &= _straddling(tails, along, tails[:, edges], heads[:, edges]).swapaxes(1, 2)
        crossings = crossed.sum(axis=(1, 2)) - crossed[:, :, edges].sum(axis=(1, 2)) / 2
        backwards = (along[:, edges] @ self.forwards < -1).sum(axis=1)
        return cost + 3 * grazed + crossings + 0.4 * backwards

    def _crowding(self, layouts: np.ndarray, edges: np.ndarray, nodes: np.ndarray) -> np.ndarray:
        """Return for each layout the cost of these nodes being too close to others, and these edges too short."""
        apart = np.abs(layouts[:, nodes, None] - layouts[:, None]) - self.halves[nodes, None] - self.halves
        lacking = (GAP - np.maximum(apart[..., 0], apart[..., 1])).clip(min=0)
        lacking[:, np.arange(len(nodes)), nodes] = 0
        u, v = self.ends[edges].T
        along = np.abs(layouts[:, v] - layouts[:, u]) + 1e-6
        length = np.hypot(along[..., 0], along[..., 1])
        in_tail = _share_within_box(self.halves[u], along) * length
        in_head = _share_within_box(self.halves[v], along) * length
        label = _share_within_box(self.labels[edges], along) * length
        seen = length - in_tail - in_head
        short = 0.5 * (SHORTEST_EDGE - seen).clip(min=0) + 0.05 * (2 * label + ARROW - seen).clip(min=0)
        return 0.5 * lacking.sum(axis=(1, 2)) + short.sum(axis=1)

    def _grazing(self, layouts: np.ndarray, edges: np.ndarray, nodes: np.ndarray) -> np.ndarray:
        """Count for each layout how often one of these edges, if straight, would touch one of these nodes' boxes."""
        u, v = self.ends[edges].T
        middles = (layouts[:, u] + layouts[:, v])[:, :, None] / 2
        half_edges = (layouts[:, v] - layouts[:, u])[:, :, None] / 2
        x, y = np.moveaxis(layouts[:, None, nodes] - middles, 3, 0)
        dx, dy = np.moveaxis(half_edges, 3, 0)
        wide, high = self.halves[nodes].T + CLEARANCE
        near = (np.abs(x) < np.abs(dx) + wide) & (np.abs(y) < np.abs(dy) + high)
        touching = near & (np.abs(x * dy - y * dx) < wide * np.abs(dy) + high * np.abs(dx))
        return (touching & (nodes != u[:, None]) & (nodes != v[:, None])).sum(axis=(1, 2))


def _cheapest(layouts: np.ndarray, costs: np.ndarray) -> np.ndarray:
    """Return the cheapest layout, or the first if that costs hardly more."""
    best = int(costs.round(4).argmin())  # rounded, so that ties fall the same way on every machine
    return layouts[best if costs[best] < costs[0] - 0.05 else 0]


def _share_within_box(halves: np.ndarray, along: np.ndarray) -> np.ndarray:
    """Return the share of each vector that lies within its box, if it starts at the box's centre."""
    return np.minimum(halves[:, 0] / along[..., 0], halves[:, 1] / along[..., 1])


def _straddling(starts: np.ndarray, along: np.ndarray, tails: np.ndarray, heads: np.ndarray) -> np.ndarray:
    """Tell for each line and each edge whether the edge's ends lie on opposite sides of the line."""
    normals = along[..., ::-1] * (1, -1)
    level = (starts * normals).sum(axis=2, keepdims=True)
    return (normals @ tails.swapaxes(1, 2) - level) * (normals @ heads.swapaxes(1, 2) - level) < -1
