"""The glossary says what each symbol means.

A meaning is shown as plain text, where a bar would drift, so none holds a barred letter.
"""

_GAMMA = "the largest value of a flow that is at least l on every edge. It is −∞ if there is no such flow."

GLOSSARY = {
    "c": "The capacities, one for each edge.",
    "l": "A lower bound: for each edge, an amount that is already there and cannot be taken back.",
    "ξ": "“Xi”: a flow, an amount on each edge with every node but the source and the sink in balance.",
    "Ξ": "Capital “xi”: the set of all flows.",
    "L": "The set of the lower bounds that some flow obeys.",
    "γ": f"“Gamma” of a point l: {_GAMMA}",
    "γ(l)": f"A number: {_GAMMA}",
    "γ*": "The least value of a maximal flow: the answer.",
    "γ_k": "The least γ among the vertices of the polytope in iteration k.",
    "γ̂": "“Gamma hat”: the least that an s–t cut lets through, its capacity less what l forces back across it. "
    "It equals γ on L, and is never −∞.",
    "k": "The number of the iteration. As in the paper, Algorithm I counts from 1 and Algorithm II from 0.",
    "−∞": "Minus infinity: the γ of a point that no flow lies above.",
    "w": "A vertex of the current polytope.",
    "ξ̄": "“Xi bar”: the flow at which Algorithm I stops. Its γ is γ*, but it need not be maximal.",
    "l̄": "“l bar”: the lower bound at which the algorithm stops. Its γ is γ*, but it need not be a flow.",
    "X": "One side of a cut.",
    "X̄": "“X bar”: the other side of the cut, the nodes that are not in X.",
    "(X, X̄)": "A cut: the nodes split into two sides. As a set of edges, those that leave X.",
    "c(X, X̄)": "The total capacity of the edges that leave X: the most that can cross that way.",
    "l(X̄, X)": "The total lower bound on the edges that enter X: the least that must cross that way.",
    "N̄": "A bipartite graph as a network: the source feeds one side, the other feeds the sink, every capacity is 1.",
    "Δp": "0 on the nodes of X, and 1 on the others.",
    "Δq": "1 on the edges that leave X, else 0.",
    "Δr": "1 on the edges that enter X, else 0.",
}
