"""Algorithm II of Shi and Yamamoto (1996) closes in on the feasible lower bounds L, one cut at a time."""

from itertools import count
from typing import NamedTuple

from mmf.model.budget import Budget
from mmf.model.network import Network
from mmf.polytope import Polytope
from mmf.solvers.choices import Chooser, cut_row
from mmf.solvers.evaluation import Evaluator
from mmf.solvers.trim import Trim, Trims
from mmf.solvers.vertices import simplest


def algorithm_two(network: Network, evaluate: Evaluator, choose: Chooser, budget: Budget) -> Trims:
    """Yield every iteration, and return l̄: a point of L with γ(l̄) = γ*. As in the paper, c must not be a flow."""
    # Step 0: L^0 is the box 0 ≤ l ≤ c, and l^0 := c.
    L = Polytope.box(network.capacities)
    l = L.upper
    for k in count(0):
        # Step 1: the auxiliary network (2.7) gives a cut with c(X, X̄) < l^k(X̄, X) and X̄ connected.
        X_bar = choose.cut(L, l)
        # L^{k+1} := L^k ∩ {l | Δq·c − Δr·l ≥ 0}, which is l(X̄, X) ≤ c(X, X̄). Find its vertices.
        inequality = cut_row(network, X_bar)
        L = L.cut(inequality, budget)

        # Step 2: γ_k is the least γ on W(L^{k+1}), and W_k holds the vertices that attain it.
        W = evaluate(L)
        yield Trim(k, l, X_bar, inequality, W)
        # If γ_k ≠ −∞, stop.
        if W.gamma is not None:
            break
        # Else choose l^{k+1} in W_k.
        l = choose.vertex(W)
    return simplest(W.least_gamma)


class Direction(NamedTuple):
    """A direction is the ray (2.3) of the dual problem, along which its value falls without end."""

    p: tuple[int, ...]  # per node: 1 on X̄
    q: tuple[int, ...]  # per edge: 1 on (X, X̄)
    r: tuple[int, ...]  # per edge: 1 on (X̄, X)


def direction(network: Network, X_bar: frozenset[str]) -> Direction:
    """Return the ray (Δp, Δq, Δr) that belongs to the violated cut with this side X̄."""
    p = network.marked(X_bar).astype(int)
    rise = p[network.heads] - p[network.tails]
    q = rise.clip(min=0)
    r = (-rise).clip(min=0)
    return Direction(tuple(p.tolist()), tuple(q.tolist()), tuple(r.tolist()))
