"""Tell by its name whether an attribute or a column holds a capacity, and find the numbers in an edge's label."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from mmf.formats.numerals import is_number

_CAPACITY = r"capacit(y|ies|e|a|ad|eit|at)|capacidade?|kapazita?e?t|kapa[cs]itet|容量"
_WEIGHT = r"(edge )?weights?|gewicht|poids|peso"
# Best first. Each is matched against the whole of a plain name.
_CAPACITY_NAMES = [
    re.compile(pattern)
    for pattern in (
        _CAPACITY,
        r"caps?",
        rf"(?!.*\b(min|minimum|lower|residual|used|remaining|cost)\b)(.* )?(max|edge|arc)?({_CAPACITY}|cap)( .*)?",
        r"upper( ?bound)?|ub",
        _WEIGHT,
    )
]
# A number that stands free, perhaps behind a name as in “u=5”. The 1 of “e1” is none.
_LABEL_NUMBER = re.compile(
    r"(?i)(?:\b([^\W\d]\w*+) ?[=:] ?)?(?<![\w.])(-?(?:\d++\.?\d*+|\.\d++)(?:e[+-]?\d++)?|∞|inf\b)"
)


@lru_cache(maxsize=1024)
def plain_name(name: str) -> str:
    """Return a heading without its case, accents, punctuation and unit.

    >>> plain_name(" Max_Capacité (t/h) "), plain_name("fromNode")
    ('max capacite', 'from node')
    """
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKD", name[:100]))
    name = "".join(c for c in name.casefold() if not unicodedata.combining(c))
    without_unit = re.sub(r"(?<=\w)\s*[(\[].*", "", name)
    return " ".join(re.findall(r"[^\W_]+", without_unit))


def capacity_names(names: Iterable[str]) -> list[str]:
    """Return those of the names that say “capacity” most plainly, or nothing if none says it."""
    plain = [(name, plain_name(name)) for name in names]
    for pattern in _CAPACITY_NAMES:
        if found := [name for name, words in plain if pattern.fullmatch(words)]:
            return found
    return []


def is_weight(name: str) -> bool:
    """Tell whether an attribute is called “weight”, in any of the known languages."""
    return bool(re.fullmatch(_WEIGHT, plain_name(name)))


def is_label(name: str) -> bool:
    """Tell whether an attribute is an edge's label, or one of the numbers in that, such as “label 2”."""
    return bool(re.fullmatch(r"(edge |x)?label( \d+)?", plain_name(name)))


def label_attributes(labels: Iterable[object]) -> dict[str, str]:
    """Turn the labels of one edge into attributes, which are numbered if there are several."""
    texts = [str(label) for label in labels if label is not None and str(label).strip()]
    if len(texts) == 1:
        return {"label": texts[0]}
    return {f"label {i}": text for i, text in enumerate(texts, 1)}


def label_numbers(name: str, label: str) -> dict[str, str]:
    """Return the numbers in a label, each under its own name, or else under `name` and its place.

    >>> label_numbers("label", "e1: [0/5] cost=2")
    {'label 1': '0', 'label 2': '5', 'cost': '2'}
    """
    numbers: dict[str, str] = {}
    for place, (own_name, number) in enumerate(_LABEL_NUMBER.findall(label[:500]), 1):
        key = own_name if own_name and own_name not in numbers else f"{name} {place}"
        numbers[key] = number
    return numbers


def label_capacity(label: str) -> str | None:
    """Return the capacity in a label, if it has only one reading. 2/5 is a flow over a capacity; 5/2 cannot be.

    >>> [label_capacity(label) for label in ("4", " 2 / 5", "cost=1, cap=3", "(7)", "5/2", "(5,2)", "Main Street")]
    ['4', '5', '3', '7', None, None, None]
    """
    for name in r"\bcap(?:acity)?", r"\bu", r"\bc":  # beside u, c is the cost
        if named := re.search(rf"(?i){name} ?[=:] ?([^\s,;)\]]+(?:,\d+)?)", label[:500]):
            return named[1] if is_number(named[1]) else None
    bare = label.strip().strip("()[]$")
    parts = [part.strip() for part in bare.split("/")]
    if len(parts) > 2 or not all(map(is_number, parts)):
        return None
    if "," in bare and label.lstrip(" $")[0] in "([":  # a pair of numbers, and no decimal comma
        return None
    with suppress(ValueError):
        if float(parts[0].replace(",", ".")) > float(parts[-1].replace(",", ".")):
            return None
    return parts[-1]
