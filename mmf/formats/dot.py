"""Graphviz DOT: what its statements mean."""

from itertools import pairwise, product

from mmf.formats.dot_syntax import DotSource, Statement
from mmf.formats.draft import Draft
from mmf.formats.limits import check_counts
from mmf.formats.node_link import compact
from mmf.formats.numerals import number_text
from mmf.model.network import Drawing, InputError

_MAX_DEFAULTS = 100


def read_dot(text: str) -> Draft:
    source = DotSource(text)
    (kind, strict, block), *others = source.graphs()
    walk = _Walk(Draft("DOT", directed=kind == "digraph"), strict)
    draft = walk.draft
    if others:
        draft.notes.append(f"The file has {len(others) + 1} graphs, and the first is read.")
    wrong = "--" if draft.directed else "->"
    for shape, word, line in zip(source.shape, source.words, source.lines, strict=True):
        if shape == ">" and word == wrong and not others:
            raise InputError(f"Line {line} has “{wrong}” in a {kind}. A digraph has “->” edges, and a graph “--”.")
    about = walk.block(block, {"node": {}, "edge": {}})[1]
    draft.describe({"title": about.get("label"), "description": about.get("comment")} | about)
    for node, attributes in walk.nodes.items():
        x, _, y = attributes.get("pos", "").rstrip("!").partition(",")
        draft.add_node(node, x, y)
    draft.positions = {node: (x, 0.0 - y) for node, (x, y) in draft.positions.items()}  # Graphviz's y grows upwards
    if walk.invisible:
        draft.notes.append("Invisible edges without a capacity only steer the layout, and are left out.")
    if draft.directed and (
        odd := next((e for e in draft.edges if e.attributes.get("dir", "forward") != "forward"), None)
    ):
        draft.notes.append(f"“dir” only changes arrowheads: the edge {odd} runs as it is written.")
    draft.use_labels(
        {node: attributes.get("label", "").replace("\\N", node) for node, attributes in walk.nodes.items()}
    )
    return draft


class _Walk:
    """Goes through the statements in order, with the defaults that hold in each block."""

    def __init__(self, draft: Draft, strict: bool) -> None:
        self.draft, self.strict = draft, strict
        self.nodes: dict[str, dict[str, str]] = {}
        self.merged: dict[object, dict[str, str]] = {}
        self.invisible = False
        self.pairs = 0

    def block(self, block: Statement, inherited: dict[str, dict[str, str]]) -> tuple[list[str], dict[str, str]]:
        """The nodes in the block, and its own attributes."""
        defaults: dict[str, dict[str, str]] = inherited | {"graph": {}}
        members: list[str] = []
        for statement in block.ends:
            assert isinstance(statement, Statement)
            if statement.kind == "block":
                members += self.block(statement, defaults)[0]
            elif statement.kind == "chain":
                members += self._chain(statement, defaults)
            else:
                defaults[statement.kind] = defaults[statement.kind] | statement.attributes
                if len(defaults[statement.kind]) > _MAX_DEFAULTS:
                    raise InputError(f"The DOT file sets more defaults than the limit of {_MAX_DEFAULTS}.")
        return list(dict.fromkeys(members)), defaults["graph"]

    def _chain(self, chain: Statement, defaults: dict[str, dict[str, str]]) -> list[str]:
        groups = [[end] if isinstance(end, str) else self.block(end, defaults)[0] for end in chain.ends]
        members = [node for group in groups for node in group]
        for node in members:
            self.draft.add_node(node)
            self.nodes.setdefault(node, defaults["node"])
            if len(groups) == 1:
                self.nodes[node] = self.nodes[node] | {
                    k: v for k, v in chain.attributes.items() if k in ("label", "pos")
                }
        attributes = defaults["edge"] | chain.attributes
        if (
            len(groups) > 1
            and "invis" in attributes.get("style", "")
            and not {"capacity", "label"} & set(chain.attributes)
        ):
            self.invisible = True
            return members
        for tails, heads in pairwise(groups):
            self.pairs += len(tails) * len(heads)
            check_counts(edges=self.pairs)
            for u, v in product(tails, heads):
                pair = (u, v) if self.draft.directed else frozenset((u, v))
                if self.strict and pair in self.merged:
                    self.merged[pair] |= {key: value for key, value in chain.attributes.items() if value.strip()}
                else:
                    self.draft.add_edge(u, v, attributes, f"line {chain.line}" if chain.line else "")
                    self.merged[pair] = self.draft.edges[-1].attributes
        return members


def write_dot(drawing: Drawing) -> tuple[str, list[str]]:
    about = {"source": drawing.source, "sink": drawing.sink, "label": drawing.title, "comment": drawing.description}
    lines = ["rankdir=LR", *(f"{key}={_quoted(value)}" for key, value in about.items() if value)]
    for node in drawing.nodes:
        position = drawing.positions.get(node)
        lines.append(_quoted(node) + (f' [pos="{compact(position[0])},{compact(-position[1])}!"]' if position else ""))
    for u, v, capacity in drawing.edges:
        text = _quoted(number_text(capacity))
        rest = f"-> {_quoted(v)} [capacity={text}, label={text}]" if drawing.directed else f"-- {_quoted(v)}"
        lines.append(f"{_quoted(u)} {rest}")
    return ("digraph" if drawing.directed else "graph") + " {\n" + "".join(f"  {line};\n" for line in lines) + "}\n", []


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
