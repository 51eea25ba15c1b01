"""Read a Python dict of dicts, such as {'s': {'a': 4}}. It is parsed, and never evaluated."""

import ast
import re
import warnings
from collections.abc import Iterator

from mmf.formats.draft import Draft
from mmf.formats.wording import Advice, quoted
from mmf.model.network import InputError

_MAX_TOKENS = 600_000  # each takes Python's parser several hundred bytes
_EXAMPLE = "such as {'s': {'a': 4}, 'a': {'t': 3}}"


def read_python_dict(text: str, advice: Advice) -> Draft:
    """Read a dict into a draft. Its keys are nodes with dicts of their neighbours, or pairs of nodes."""
    draft = Draft("a Python dict", states_direction=False)
    for key, value in _items(_parsed(text)):
        if isinstance(key, ast.Tuple) and len(key.elts) == 2 and not isinstance(value, ast.Dict):
            draft.add_edge(_text(key.elts[0]), _text(key.elts[1]), _attributes(value), f"line {key.lineno}")
            continue
        tail = _text(key)
        draft.add_node(tail)
        for head, attributes in _items(value):
            draft.add_edge(tail, _text(head), _attributes(attributes), f"line {head.lineno}")
    draft.notes.append(f"Edges run from each key to its neighbours. For a matching problem, {advice.matching}.")
    return draft


def _parsed(text: str) -> ast.expr:
    _, tokens = re.subn(r"""\w++|[^\w\s'"]""", "", text, count=_MAX_TOKENS)
    if tokens == _MAX_TOKENS:
        raise InputError(f"The Python dict has more words and marks than the limit of {_MAX_TOKENS:,}.")
    try:
        with warnings.catch_warnings(action="ignore"):  # about escapes in names
            statements = ast.parse(text.lstrip(" \t")).body
    except SyntaxError as error:
        raise InputError(f"The Python dict is broken at line {error.lineno}: {error.msg}.") from None
    except (ValueError, MemoryError):  # the parser's answers to half a character and to deep nesting
        raise InputError("The Python dict is damaged, or nested past the limit of what can be read.") from None
    match statements:
        case [ast.Assign() | ast.AnnAssign() | ast.Expr() as only] if isinstance(only.value, ast.Dict):
            return only.value
    raise InputError(f"Python code is never run. Give one dict and nothing else, {_EXAMPLE}.")


def _items(holder: ast.expr) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Yield the keys and values of a parsed dict. Raises InputError for anything else, or a repeated key."""
    if isinstance(holder, ast.List) and any(isinstance(entry, ast.List | ast.Tuple) for entry in holder.elts):
        raise InputError(
            f"Line {holder.lineno} has nested lists, perhaps an adjacency list, but should have a dict of neighbours "
            f"and capacities, {_EXAMPLE}."
        )
    if not isinstance(holder, ast.Dict):
        raise InputError(f"Line {holder.lineno} should have a dict of neighbours and capacities, {_EXAMPLE}.")
    seen = set()
    for key, value in zip(holder.keys, holder.values, strict=True):
        if key is None:
            raise InputError(f"Line {value.lineno} has “**”, but Python code is never run.")
        if (name := _text(key)) in seen:
            raise InputError(f"A dict gives {quoted(name)} twice, the second time in line {key.lineno}.")
        seen.add(name)
        yield key, value


def _attributes(value: ast.expr) -> dict[str, str]:
    if isinstance(value, ast.Tuple | ast.List):  # such as (capacity, cost)
        return {"label": _text(value)}
    if isinstance(value, ast.Dict) and not any(isinstance(inner, ast.Dict) for inner in value.values):
        return {_text(name): _text(inner) for name, inner in _items(value)}
    return {"capacity": _text(value)}


def _text(value: ast.expr) -> str:
    try:
        text = str(value.value) if isinstance(value, ast.Constant) else ast.unparse(value)
    except ValueError:
        raise InputError(f"Line {value.lineno} has a number that is longer than the limit.") from None
    return "inf" if text in ("float('inf')", "math.inf", "np.inf") else text
