"""Numbers, names and symbols as every screen writes them. Users' text is escaped here, and stays text."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from markupsafe import Markup, escape

from mmf.model.network import Drawing

GLOSSARY = {
    "c": "The capacities, one for each edge.",
    "l": "A lower bound: for each edge, an amount that is already there and cannot be taken back.",
    "ξ": "An amount on each edge. It is a flow if every node but the source and the sink is in balance.",
    "Ξ": "The set of all flows.",
    "L": "The set of the lower bounds that some flow lies above.",
    "γ": "γ(l) is the largest value of a flow above l. It is −∞ if there is no such flow.",
    "γ(l)": "The largest value of a flow above l. It is −∞ if there is no such flow.",
    "γ*": "The least value of a maximal flow: the answer.",
    "γₖ": "The least γ among the vertices of the current polytope.",
    "γ̂": "The least c(X, X̄) − l(X̄, X) over the cuts between source and sink. It equals γ on L, and is never −∞.",
    "Γₖ": "The vertices whose γ is least.",
    "Wₖ": "The vertices whose γ is least.",
    "−∞": "The value of γ where no flow lies above the point.",
    "w": "A vertex of the current polytope.",
    "b": "A node's balance row: +1 on the edges that leave it, −1 on those that enter it.",
    "Cₖ": "The box, cut by the balance rows added so far. It contains every flow.",
    "Lᵏ": "The box, trimmed by the inequalities added so far. It contains L.",
    "ξ̄": "The flow at which Algorithm I stops. Its γ is γ*, but it need not be maximal.",
    "l̄": "The lower bound at which the algorithm stops. Its γ is γ*, but it need not be a flow.",
    "X": "One side of a cut.",
    "X̄": "The other side of the cut: the nodes that are not in X.",
    "(X, X̄)": "A cut: the nodes in two sides. As a set of edges, those from X to X̄.",
    "c(X, X̄)": "The total capacity of the edges from X to X̄: the most that can reach X̄.",
    "l(X̄, X)": "The total lower bound on the edges from X̄ to X: the least that must leave X̄.",
    "N̄": "A bipartite graph as a network: the source feeds one side, the other feeds the sink, every capacity is 1.",
    "Δp": "1 on the nodes of X̄, else 0.",
    "Δq": "1 on the edges from X to X̄, else 0.",
    "Δr": "1 on the edges from X̄ to X, else 0.",
}
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def say(template: str, *values: object, **named: object) -> Markup:
    """Our own sentence with values filled in. A symbol in backticks explains itself on hover.

    >>> print(say("{} gets {}.", "<a>", Fraction(-1, 2)))
    &lt;a&gt; gets −1/2.
    """
    return _explained(template).format(*map(_shown, values), **{key: _shown(value) for key, value in named.items()})


@lru_cache(maxsize=2048)
def _explained(template: str) -> Markup:
    def marked(found: re.Match[str]) -> str:
        if symbol := found["explained"]:
            return f'<abbr title="{GLOSSARY[symbol]}">{symbol}</abbr>'
        return f"<var>{found[0]}</var>" if found["bare"] else found[0]

    return Markup(re.sub("<[^>]*>|`(?P<explained>.+?)`|(?P<bare>[γξ][\u0302\u0304*ₖ]?)", marked, template))


def _shown(value: object) -> object:
    return number(value) if value is None or isinstance(value, Fraction) else value


def number(value: Fraction | int | None) -> str:
    """Exact, with a true minus sign. None stands for −∞."""
    return "−∞" if value is None else str(value).replace("-", "−")


def signed(value: Fraction) -> str:
    return f"+{value}" if value > 0 else number(value)


def count(many: int) -> str:
    """
    >>> count(32768), count(2**100)
    ('32,768', 'about 1.3 × 10³⁰')
    """
    if many < 10**15:
        return f"{many:,}"
    digits, exponent = f"{Decimal(many):.1e}".split("e+")
    return f"about {digits} × 10{exponent.translate(_SUPERSCRIPTS)}"


def counted(many: int, one: str, several: str = "") -> str:
    return f"{count(many)} {one if many == 1 else several or one + 's'}"


def vertices(many: int) -> str:
    return counted(many, "vertex", "vertices")


def name(text: str) -> Markup:
    """A node's or an edge's name within a sentence."""
    return Markup('<bdi class="name">{}</bdi>').format(text if len(text) <= 48 else text[:47] + "…")


def series(items: Iterable[str], joint: str = ", ", most: int = 8) -> Markup:
    """The items joined, and cut short where they are many."""
    items = list(items)
    return escape(joint).join(items if len(items) <= most else [*items[: most - 2], "…", items[-1]])


def node_set(drawing: Drawing, nodes: Iterable[str]) -> Markup:
    return "{" + series(map(name, sorted(nodes, key=drawing.index.__getitem__))) + "}"


def walk(nodes: Sequence[str], joint: str = " → ") -> Markup:
    return series(map(name, nodes), joint, most=10)


def total(amounts: Sequence[Fraction]) -> Markup:
    """A sum with its terms, such as “1 + 2 = 3”."""
    whole = escape(number(sum(amounts, Fraction())))
    return series(map(number, amounts), " + ", most=6) + " = " + whole if len(amounts) > 1 else whole


def copy_numbers(drawing: Drawing) -> list[int]:
    """For each edge its number among parallel edges, from 1; or 0 if it has no parallel."""
    copies, seen, numbers = Counter(edge[:2] for edge in drawing.edges), Counter[tuple[str, str]](), []
    for u, v, _ in drawing.edges:
        seen[u, v] += 1
        numbers.append(seen[u, v] if copies[u, v] > 1 else 0)
    return numbers


@lru_cache(maxsize=16)
def edge_names(drawing: Drawing) -> tuple[str, ...]:
    """Short plain names such as “s→a”, or “s→a #2” for the second of parallel edges."""
    joint, numbered = "→" if drawing.directed else "–", zip(drawing.edges, copy_numbers(drawing), strict=True)
    return tuple(f"{u}{joint}{v}" + (f" #{copy}" if copy else "") for (u, v, _), copy in numbered)
