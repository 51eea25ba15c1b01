"""DOT, held against Graphviz itself."""

import os
import random
import shutil
import subprocess

import pytest

from mmf.formats import read, write
from mmf.model.network import Drawing, Edge, InputError

needs_graphviz = pytest.mark.skipif(not shutil.which("gvpr") and not os.environ.get("CI"), reason="needs Graphviz")
LIST_EDGES = 'BEG_G { print("graph") } E { print($.tail.name, " ", $.head.name, " ", $.capacity) }'


def random_dot(rng):
    strict, directed = rng.random() < 0.3, rng.random() < 0.8

    def node():
        name = rng.choice("abcde1")
        return rng.choice([name, name, f'"{name}"', f"{name}:n", f'"" + "{name}"', f"{name}, {rng.choice('abc')}"])

    def attributes():
        capacities = [f"capacity={rng.randint(1, 99)}" for _ in range(2)]
        # Within subgraphs, Graphviz lets keys make parallel edges even in a strict graph.
        key = "color=red" if strict else f"key={rng.choice('kl')}"
        return "[" + rng.choice([", ", "; ", " ", "]["]).join(rng.sample([*capacities, key], rng.randint(0, 3))) + "]"

    def subgraph(depth):
        return rng.choice(["", "subgraph ", "subgraph x ", "SubGraph y "]) + body(depth + 1)

    def end(depth):
        return subgraph(depth) if depth < 3 and rng.random() < 0.25 else node()

    def statement(depth):
        if rng.random() < 0.2:
            return f"edge [capacity={rng.randint(1, 99)}]"
        return (" -> " if directed else " -- ").join(end(depth) for _ in range(rng.randint(1, 3))) + attributes()

    def body(depth):
        ends = [";", "\n", " /* a -> b */ ", " // }\n"]
        return "{" + "".join(statement(depth) + rng.choice(ends) for _ in range(rng.randint(0, 4 - depth))) + "}"

    header = ["strict"] * strict + ["digraph" if directed else "graph", rng.choice(["", "G", '"a {"'])]
    return rng.choice([" ", " /* c */ ", " // c\n"]).join(header) + "{ z; edge [capacity=100] " + body(0)[1:]


@needs_graphviz
def test_random_graphs_have_the_edges_that_graphviz_finds(count=400):
    rng = random.Random(1)
    texts = [random_dot(rng) for _ in range(count)]
    listing = subprocess.run(["gvpr", LIST_EDGES], input="\n".join(texts), capture_output=True, text=True, check=True)
    for text, block in zip(texts, listing.stdout.split("graph\n")[1:], strict=True):
        drawing, expected = read(text), [line.split() for line in block.splitlines()]
        if drawing.directed:
            assert sorted([u, v, str(c)] for u, v, c in drawing.edges) == sorted(expected), text
        else:
            assert sorted(sorted(edge[:2]) for edge in drawing.edges) == sorted(sorted(e[:2]) for e in expected), text


@pytest.mark.parametrize(
    ("body", "edges", "note"),
    [
        ("t -> s [dir=back]", "st", "reversed"),
        ("edge [dir=back]; t -> a -> s; s -> t [dir=forward]", "at sa st", "reversed"),
        ("s -> t [dir=both]; t -> t [dir=both]", "st ts tt", "each way"),
        ("s -> t [dir=none]", "st ts", "each way"),
        ("t -> s [dir=both, arrowhead=none]", "st", "reversed"),
        ("s -> t; t -> s [style=invis, weight=9]", "st", "Invisible"),
        ("edge [cap=2]; s -> t; t -> s [style=invis]", "st ts", "“cap”"),
        ("s -> t } digraph { a -> { b }", "st", "2 graphs"),
    ],
)
def test_edges_are_read_as_drawn(body, edges, note):
    drawing = read(f"digraph {{ {body} }}")
    assert [u + v for u, v, _ in drawing.edges] == edges.split()
    assert note in " ".join(drawing.notes)


def test_the_last_assignment_wins():
    drawing = read(
        "digraph { source=a; graph [source=b]; source=c; { source=a } a -> b -> c; a [label=x] a [label=s] }"
    )
    assert (drawing.source, drawing.nodes) == ("c", ("s", "b", "c"))


@pytest.mark.parametrize("body", ["s -> subgraph m", "subgraph m; s -> t", "s -> t [label=]", "edge; s -> t", "s } t"])
def test_what_graphviz_refuses(body):
    with pytest.raises(InputError, match="broken at line 1"):
        read(f"digraph {{ {body} }}")


@needs_graphviz
def test_neato_takes_saved_positions_for_points():
    drawing = Drawing(nodes=("s", "t"), edges=(Edge("s", "t"),), positions={"s": (0, 0), "t": (360, 0)})
    plain = subprocess.run(["neato", "-Tplain"], input=write(drawing, "dot").data, capture_output=True, check=True)
    assert 5 < float(plain.stdout.split()[2]) < 7  # inches
