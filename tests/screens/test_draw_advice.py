import pytest

from mmf.model.generate import Dice, random_bipartite, random_network
from mmf.model.network import Drawing, Edge
from mmf.screens.draw.advice import advice


def drawn(links: str, directed: bool = True) -> Drawing:
    edges = tuple(Edge(*link) for link in links.split())
    return Drawing(nodes=tuple(dict.fromkeys(links.replace(" ", ""))), edges=edges, directed=directed)


@pytest.mark.parametrize(
    ("drawing", "words", "blocking"),
    [
        (drawn(""), "no edges", True),
        (drawn("ac bc cd"), "which node is the source", True),
        (drawn("sa ta"), "No path leads from “s” to “t”", False),
        (drawn("st sa"), "passes through “a”", False),
        (drawn("sa ab ba bt"), "a → b → a is a cycle", False),
        (drawn("sa aa at"), "fills every loop", False),
        (drawn("st ts"), "makes it negative", False),
        (drawn("sa ab"), "“b” is taken as the sink", False),
        (drawn("ab bc ca", directed=False), "odd length 3", False),
        (drawn("ab ba", directed=False), "count once", False),
        (random_network(9, 17, Dice(0)), "Algorithm II may not finish", False),
        (random_network(9, 25, Dice(0)), "too large to step through", False),
        (random_bipartite(12, 13, Dice(0)), "has 25 edges", False),
    ],
)
def test_each_situation_gets_one_piece_of_advice(drawing, words, blocking):
    (item,) = advice(drawing)
    assert words in item.text
    assert item.blocking == blocking


@pytest.mark.parametrize("drawing", [drawn("sa sb ab at bt"), drawn("ab bc", False), random_network(9, 16, Dice(0))])
def test_an_ordinary_problem_gets_none(drawing):
    assert advice(drawing) == []
