"""DIMACS, Matrix Market, GML, GraphML, DOT, node-link JSON and networkx graphs."""

import copy
import io
import json
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from mmf.formats import from_networkx, read
from mmf.model.network import Graph, InputError

EDGES = [("s", "a", 4), ("s", "a", Fraction(1, 10)), ("a", "a", 0), ("a", "t", 3)]
MTX = "%%MatrixMarket matrix coordinate real general\n"


def multigraph():
    return nx.MultiDiGraph([(u, v, {"capacity": float(c), "weight": 9}) for u, v, c in EDGES])


@pytest.mark.parametrize(
    "save",
    [
        lambda graph: "\n".join(nx.generate_graphml(graph)),
        lambda graph: "\n".join(nx.generate_gml(graph)),
        lambda graph: "\n".join(nx.generate_edgelist(graph)),
        lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
        lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
        lambda graph: nx.nx_pydot.to_pydot(graph).to_string(),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_what_networkx_writes(save, encoding):
    assert list(read(save(multigraph()).encode(encoding), name="wrong.csv").edges) == EDGES


def test_from_networkx_leaves_its_argument_alone():
    graph = multigraph()
    before = copy.deepcopy(graph)
    network = from_networkx(graph, sink="a")
    assert (list(network.edges), network.source, network.sink) == (EDGES, "s", "a")
    assert nx.utils.graphs_equal(graph, before)
    assert isinstance(from_networkx(nx.path_graph(3)), Graph)
    with pytest.raises(InputError, match="Two nodes are called “1”"):
        from_networkx(nx.DiGraph([(1, "1")]))


@pytest.mark.parametrize("dense", [False, True])
def test_what_scipy_writes(dense):
    matrix = np.array([[0, 0.1, 2], [0, 0, 3], [0, 0, 0]])
    scipy.io.mmwrite(file := io.BytesIO(), matrix if dense else scipy.sparse.coo_array(matrix))
    assert sorted(read(file.getvalue()).edges) == [("1", "2", Fraction(1, 10)), ("1", "3", 2), ("2", "3", 3)]


def test_a_symmetric_matrix_is_a_graph_unless_terminals_are_given():
    text = MTX.replace("general", "symmetric") + "2 2 1\n2 1 5\n"
    assert not read(text).directed
    assert list(read(text, source="1", sink="2").edges) == [("2", "1", 5), ("1", "2", 5)]


@pytest.mark.parametrize("text", ["c jobs\np asn 4 2\nn 1\nn 2\na 1 3 7\na 2 3 -1", "p edge 4 2\ne 1 3\ne 2 3"])
def test_dimacs_graphs(text):
    drawing = read(text)
    assert (drawing.directed, len(drawing.nodes), list(drawing.edges)) == (False, 4, [("1", "3", 1), ("2", "3", 1)])


def test_gml_keeps_order_parallel_edges_and_exact_numbers():
    drawing = read(
        'Creator "yFiles"\ngraph [ directed 1 node [ id 0 label "Zürich" graphics [ x 1.5 y 2 ] ] node [ id 1 ]\n'
        "edge [ source 1 target 0 weight 1e3 ] edge [ source 0 target 1 weight 0.1 ]\n"
        "edge [ source 1 target 0 weight 2 ] ]"
    )
    assert list(drawing.edges) == [("1", "Zürich", 1000), ("Zürich", "1", Fraction(1, 10)), ("1", "Zürich", 2)]
    assert drawing.positions == {"Zürich": (1.5, 2)}


def graphml(body, keys=""):
    return f'<graphml xmlns:y="urn:y">{keys}<graph edgedefault="directed">{body}</graph></graphml>'


def test_yed_labels_and_positions():
    shape = '<y:ShapeNode><y:Geometry x="{}" y="6"/><y:NodeLabel>{}</y:NodeLabel></y:ShapeNode>'
    node = '<node id="{}"><data>' + shape + "</data></node>"
    edge = '<edge source="n0" target="n1"><data><y:Arc><y:EdgeLabel>2/5</y:EdgeLabel></y:Arc></data></edge>'
    drawing = read(graphml(node.format("n0", 0, "well") + node.format("n1", 9, "town") + edge), source="n0")
    assert (list(drawing.edges), drawing.source, drawing.positions["town"]) == ([("well", "town", 5)], "well", (9, 6))
    twins = read(graphml(node.format("n0", 0, "x") + node.format("n1", 9, "x") + edge))
    assert twins.nodes == ("n0", "n1")


def test_graphml_defaults():
    keys = '<key id="c" for="edge" attr.name="Capacity"><default>4</default></key>'
    body = '<edge source="s" target="a"/><edge source="a" target="t"><data key="c">9</data></edge>'
    assert list(read(graphml(body, keys)).edges) == [("s", "a", 4), ("a", "t", 9)]


@pytest.mark.parametrize(
    ("body", "edges"),
    [
        ('s -> "1" [label="10"]; 1 -> t [label=9]', "s 1 10, 1 t 9"),
        ("edge [capacity=2] s -> a -> t; s -> t [capacity=.5]", "s a 2, a t 2, s t 1/2"),
        ("s -> {a b} -> t [weight=3]", "s a 3, s b 3, a t 3, b t 3"),
        ("edge [cap=1]; subgraph cluster_x { edge [cap=5]; a -> t } s -> a", "a t 5, s a 1"),
        ("rankdir=LR\ns:e -> t:w:n [color=red; label=<<b>0/4</b>>][style=bold]", "s t 4"),
        ('/* a -> b */ "x -> y" -> "node" // c -> d\n', "x -> y node 1"),
        ('0 [label="s"]; 1 [label="t"]; {rank=same; 0; 1} 0 -> 1; 1 -> 0 [style=invis]', "s t 1"),
        ("node [shape=box]; s, t; s -> t", "s t 1"),
        ('s [label="start here"]; s -> {t}; node [shape=box] u; t -> u', "s t 1, t u 1"),
    ],
)
def test_dot(body, edges):
    assert ", ".join(f"{u} {v} {c}" for u, v, c in read(f"// a note\ndigraph G {{\n{body}\n}}").edges) == edges


def test_strict_dot_merges_parallel_edges():
    assert list(read("strict digraph { s -> t [label=1]; s -> t [label=2] }").edges) == [("s", "t", 2)]
    assert not read("graph { a -- b }").directed


@pytest.mark.parametrize(
    "document",
    [
        {"nodes": [{"name": "s"}, {"name": "t"}], "links": [{"source": 0, "target": 1, "weight": 2}]},
        {"Edges": [{"From": "s", "To": "t", "Capacity": "2"}]},
        {"edges": [["s", "t", 2]]},
        [{"source": "s", "target": "t", "data": {"capacity": 2}}],
        {"elements": {"nodes": [{"data": {"id": "s"}}], "edges": [{"data": {"source": "s", "target": "t", "cap": 2}}]}},
    ],
)
def test_json_dialects(document):
    assert list(read(json.dumps(document)).edges) == [("s", "t", 2)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p max 2 2\nn 1 s\nn 2 t\na 1 2 3", "promises 2 edges.*cut off"),
        ("p max 2 1\na 1 3 3", "Line 2.*numbered 1 to 2"),
        ("p max 2 1\na 1 2", "Line 2.*capacity"),
        ("p max 3 0\nn 1 s\nn 2 s", "Line 3.*second source"),
        ("p min 2 1\na 1 2 0 3 4", "“min” are not supported"),
        (MTX + "2 2 2\n1 2 3", "promises 2 entries.*cut off"),
        (MTX + "2 2 1\n1 3 3", "Line 3.*outside"),
        (MTX + "2 2 1\n1 2 3x", "line 3.*“3x”"),
        (MTX + "2 two 1\n", "header is broken"),
        ("graph [ directed 1\nnode [ id 0 ", "GML is broken.*cut off"),
        ("graph [ directed 1 node [ id 0 ]\nedge [ source 0 target 0 weight 1.e999 ] ]", "line 2.*limit"),
        (graphml('\n<edge source="s" target="t"/>')[:-9], "line 2.*cut off"),
        (graphml('<edge source="s" target="t"/><edge source="a" target="t" directed="false"/>'), "a → t.*is not"),
        ("<?xml version='1.0'?><svg/>", "svg"),
        ("digraph {\ns -> t;\n", "cut off"),
        ("digraph {\ns -> t;\nrankdir=LR;\na -> ;\n}", "line 4"),
        ("graph {\ns -> t }", "Line 2.*digraph"),
        ("digraph {\ns -> a [label=2]\na -> t [label=two] }", r"a → t \(line 3\) has no capacity"),
        ('{"edges": [\n{"source": "s", ', "line 2.*cut off"),
        ('{"edges": [{"source": "s"}]}', "Edge 1"),
        ('{"edges": [{"source": "s", "target": "t", "capacity": true}]}', "not a number"),
        ('{"edges": [{"source": "s", "target": "t", "capacity": 1, "capacity": 2}]}', "twice"),
        ('{"nodes": [{"id": "\\ud800"}], "edges": []}', "Unicode"),
        ('{"name": "something else"}', "not node-link"),
        ("*Vertices 2\n*Arcs\n1 2 3", "Pajek"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
