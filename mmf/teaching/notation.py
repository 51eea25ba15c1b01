"""Write numbers, names and symbols as every screen does. Users' text is escaped here, and stays text."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import lru_cache

from markupsafe import Markup, escape

from mmf.model.budget import MOST_VISITORS
from mmf.model.decimals import readable
from mmf.model.network import Drawing, isolated
from mmf.model.plurals import counted, power_of_ten
from mmf.teaching.glossary import GLOSSARY
from mmf.teaching.mathml import mathml

LONGEST_UNTAGGED = 7  # letters of an edge's name
_decimals = ContextVar("decimals", default=False)
# Greek and barred letters are mathematics even without backticks. Tags are matched only to pass over them.
_FORMULA = re.compile(r"<math.*?</math>|<[a-z/][^>]*>|`(?P<quoted>.+?)`|(?P<bare>\w[\u0302\u0304]|[γξΞ][*ₖ]?)")
# A browser may break the line after a formula, which would leave its punctuation on a line of its own.
_FORMULA_AND_STOP = re.compile(r"\(?<math(?:(?!<math).)*?</math>[.,:;?!)]+(?!</span>)")
_STOP_AFTER_TERM = re.compile(r"\)</span>([.,:;?!])")  # the same after a value that ends like l(a→b)
_TAB_STOP = re.compile(r'(<mrow data-tip="[^"]*") tabindex="0"')


def say(template: str, *values: object, **named: object) -> Markup:
    """Fill values into one of our own sentences, and return it as HTML.

    The template is trusted, and the values are escaped. Formulas go between backticks, and their symbols explain
    themselves. A Fraction is written by `number`, and None as −∞.

    >>> print(say("{node} gets {amount}.", node="<a>", amount=Fraction(-1, 2)))
    &lt;a&gt; gets −1/2.
    """
    sentence = _typeset(template)
    if values or named:
        sentence = sentence.format(
            *map(_written_value, values), **{key: _written_value(value) for key, value in named.items()}
        )
        sentence = Markup(_STOP_AFTER_TERM.sub(r")\1</span>", str(sentence)))
    return passage([sentence])[0]


@lru_cache(maxsize=2048)
def _typeset(template: str) -> Markup:
    """Turn the formulas of a sentence's template into MathML, and leave its placeholders as they are."""

    def typeset(found: re.Match[str]) -> str:
        formula = found["quoted"] or found["bare"]
        return mathml(formula, explained=bool(found["quoted"])) if formula else found[0]

    # No line breaks at a symbol's equals sign. Beside a formula only the narrow space holds.
    sentence = _FORMULA.sub(typeset, template).replace("</math> = ", "</math>\u202f=\u202f")
    return Markup(_FORMULA_AND_STOP.sub(r'<span class="term">\g<0></span>', sentence))


def maths(formula: str) -> Markup:
    """Typeset a formula of our own so that it takes no focus, for the inside of a button or a label."""
    return _typeset(mathml(formula, explained=False))


def passage(sentences: Iterable[Markup]) -> list[Markup]:
    """Return sentences that are read together, such that the Tab key stops only at each symbol's first use."""
    met: set[str] = set()

    def tab_stop(found: re.Match[str]) -> str:
        again = found[1] in met
        met.add(found[1])
        return f'{found[1]} tabindex="-1"' if again else found[0]

    return [Markup(_TAB_STOP.sub(tab_stop, sentence)) for sentence in sentences]


def sentences(*whole: str) -> Markup:
    """Join whole sentences into a paragraph, and leave out the empty ones."""
    return passage([Markup(" ").join(filter(None, whole))])[0]


def plain_text(sentence: str) -> str:
    """Return what `say` wrote, without its markup. A string that is not markup is text already.

    >>> plain_text(say("`γ_k` = {gamma} at {node}", gamma=None, node=name("<a>")))
    'γₖ = −∞ at <a>'
    """
    written = re.sub(r'<math alttext="([^"]*)">.*?</math>', r"\1", str(escape(sentence)))
    return " ".join(Markup(written).striptags().split())


def symbols_in(*sentences: str) -> list[str]:
    """Return the symbols of the glossary that these sentences explain with a tip, in the glossary's order."""
    text = "".join(sentences)
    return [symbol for symbol, meaning in GLOSSARY.items() if f'data-tip="{escape(meaning)}"' in text]


def _written_value(value: object) -> object:
    return number(value) if value is None or isinstance(value, Fraction) else value


@contextmanager
def written_for(drawing: Drawing | None) -> Iterator[None]:
    """Write numbers as decimals within this context if the drawing's capacities are decimals: 7.5, and not 15/2."""
    denominators = {edge.capacity.denominator for edge in drawing.edges} - {1} if drawing else set()
    all_decimal = all(10 ** d.bit_length() % d == 0 for d in denominators)  # each divides some power of ten
    token = _decimals.set(bool(denominators) and all_decimal)
    try:
        yield
    finally:
        _decimals.reset(token)


def number(value: Fraction | int | None) -> str:
    """Write a number exactly, with a true minus sign. None stands for −∞."""
    return "−∞" if value is None else readable(value, _decimals.get()).replace("-", "−")


def signed(value: Fraction) -> str:
    """Write a number with its sign, as in “+2” or “−2”. Zero has none."""
    return f"+{number(value)}" if value > 0 else number(value)


def estimate(many: int) -> str:
    """Write a count that is known only from a sample, with two digits.

    >>> estimate(32768), estimate(7), estimate(2**100)
    ('≈33,000', '≈7', '≈1.3 × 10³⁰')
    """
    if many >= 10**9:
        return f"≈{power_of_ten(many)}"
    rounded = round(many, 2 - len(str(many)))
    return f"≈{rounded:,}"


def vertices(many: int) -> str:
    """Write a number of vertices, as in “1 vertex” or “8 vertices”."""
    return counted(many, "vertex", "vertices")


def pairs_in_words(amount: Fraction) -> str:
    """Write a number of pairs, which may be a fraction."""
    return counted(int(amount), "pair") if amount.denominator == 1 else f"{number(amount)} pairs"


def name(text: str) -> Markup:
    """Write a node's or an edge's name for use within a sentence. A very long one is cut short."""
    return Markup('<bdi class="name">{}</bdi>').format(text if len(text) <= 200 else text[:199] + "…")


def series(items: Iterable[str], joint: str = ", ", most: int = 8) -> Markup:
    """Join items with `joint` between them. If they are more than `most`, “…” stands for some before the last."""
    items = list(items)
    if len(items) > most:
        items = [*items[: most - 2], "…", items[-1]]
    return escape(joint).join(items)


def in_words(items: Sequence[str], most: int = 8) -> Markup:
    """List items as a sentence does, and count those that are too many.

    >>> print(in_words(["a", "b", "c"]), "|", in_words(["a", "b", "c", "d"], most=3))
    a, b and c | a, b and 2 more
    """
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    all_but_last = escape(", ").join(items[:-1])
    return escape(" and ").join(filter(None, (all_but_last, *items[-1:])))


def node_set(drawing: Drawing, nodes: Iterable[str]) -> Markup:
    """Write nodes as a set, such as “{s, a}”, in the drawing's order."""
    return "{" + series(map(name, sorted(nodes, key=drawing.index.__getitem__))) + "}"


def walk(nodes: Sequence[str], joint: str = " → ") -> Markup:
    """Write the nodes of a path or a cycle in order, as in “s → a → t”."""
    return series(map(name, nodes), joint + Markup("<wbr>"), most=10)


def total(amounts: Sequence[Fraction]) -> Markup:
    """Write a sum with its terms, as in “1 + 2 = 3”, or only its value if it has fewer than two."""
    whole = escape(number(sum(amounts, Fraction())))
    if len(amounts) <= 1:
        return whole
    terms = series(map(number, amounts), " + ", most=6)
    return terms + " = " + whole


def copy_numbers(drawing: Drawing) -> list[int]:
    """Return for each edge its number among parallel edges, from 1, or 0 if it has no parallel."""
    copies = Counter(edge[:2] for edge in drawing.edges)
    seen = Counter[tuple[str, str]]()
    numbers = []
    for u, v, _ in drawing.edges:
        seen[u, v] += 1
        numbers.append(seen[u, v] if copies[u, v] > 1 else 0)
    return numbers


@lru_cache(maxsize=MOST_VISITORS)
def edge_names(drawing: Drawing) -> tuple[str, ...]:
    """Return each edge's name as plain text, such as “s→a”, or “s→a #2” for the second of parallel edges."""
    joint = "→" if drawing.directed else "–"
    names = []
    for (u, v, _), copy in zip(drawing.edges, copy_numbers(drawing), strict=True):
        ends = f"{isolated(u)}{joint}{isolated(v)}"
        names.append(f"{ends} #{copy}" if copy else ends)
    return tuple(names)


@lru_cache(maxsize=MOST_VISITORS)
def edge_tags(drawing: Drawing) -> tuple[str, ...]:
    """Return the tags “e1”, “e2” and so on, which a figure writes on its edges, or none if all names are short."""
    if all(len(name.partition(" #")[0]) <= LONGEST_UNTAGGED for name in edge_names(drawing)):
        return ()
    return tuple(f"e{e + 1}" for e in range(len(drawing.edges)))


def tag(text: str) -> Markup:
    """Write an edge's tag within a sentence, in a way that `uses_tags` finds."""
    return Markup('<span class="name tag">{}</span>').format(text)


def uses_tags(*written: str) -> bool:
    """Tell whether these sentences name an edge by its tag, so that the network beside them must show the tags."""
    return any('class="name tag"' in sentence for sentence in written)


def short_names(drawing: Drawing) -> tuple[str, ...]:
    """Return a short name for each edge, for an axis or the head of a column: its tag, or else its own name."""
    return edge_tags(drawing) or edge_names(drawing)
