"""Algorithm I of Shi and Yamamoto (1996) closes in on the flows Ξ, one node's balance row at a time."""

from itertools import count

from mmf.model.budget import Budget
from mmf.model.network import Network
from mmf.polytope import Polytope
from mmf.solvers.choices import Chooser, balance_row, balanced
from mmf.solvers.evaluation import Evaluator
from mmf.solvers.trim import Trim, Trims
from mmf.solvers.vertices import simplest


def algorithm_one(network: Network, evaluate: Evaluator, choose: Chooser, budget: Budget) -> Trims:
    """Yield every iteration, and return ξ̄: a flow with γ(ξ̄) = γ*. As in the paper, c must not be a flow.

    The rows B_k need no list of their own: a row already added holds at every vertex, and is never chosen.
    """
    # Step 0: C_0 is the box 0 ≤ ξ ≤ c. Choose a row b with bc ≠ 0.
    C = Polytope.box(network.capacities)
    w = C.upper
    node = choose.row(C, w)
    for k in count(1):
        # Step 1: C_k := C_{k−1} ∩ {ξ | bξ = 0}. Find its vertices W(C_k).
        b = balance_row(network, node)
        C = C.cut(b, budget)

        # Step 2: γ_k is the least γ on W(C_k), and Γ_k holds the vertices that attain it.
        W = evaluate(C)
        yield Trim(k, w, frozenset({node}), b, W)
        # If Γ_k ∩ Ξ ≠ ∅, stop. Γ_k can be too large to list, but this part of it holds a flow whenever it does.
        part_of_Gamma = W.least_gamma
        in_Xi = balanced(network, part_of_Gamma)
        if len(in_Xi):
            break
        # Else choose w in Γ_k and a row b with bw ≠ 0.
        w, node = choose.vertex_and_row(W)
    return simplest(part_of_Gamma.take(in_Xi))
