from fractions import Fraction

import pytest

from mmf.editing.gestures import edited
from mmf.editing.sketch import Sketch
from mmf.formats.samples import samples
from mmf.model.network import Drawing, Edge, InputError

PATH = Drawing(nodes=("s", "a", "t"), edges=(Edge("s", "a", Fraction(2)), Edge("a", "t")), source="s", sink="t")


def after(*gestures: dict, start: Drawing = PATH) -> Drawing:
    sketch = Sketch.of(start)
    for gesture in gestures:
        sketch = edited(sketch, gesture)
    return sketch.drawing


@pytest.mark.parametrize("name", samples())
def test_a_sketch_loses_nothing(name):
    assert Sketch.of(samples()[name]).drawing == samples()[name].changed()


def test_a_gesture_finds_its_target_after_a_rename_and_a_deletion():
    drawing = after(
        {"type": "add_node", "key": "new", "spot": [5, 6]},
        {"type": "rename", "node": "new", "value": " Old  town "},
        {"type": "delete", "edge": "e0"},
        {"type": "connect", "key": "link", "tail": "n0", "head": "new"},
        {"type": "capacity", "edge": "e1", "value": "1/3"},
        {"type": "reverse", "edge": "link"},
    )
    assert drawing.edges == (Edge("a", "t", Fraction(1, 3)), Edge("Old town", "s"))
    assert drawing.positions == {"Old town": (5, 6)}


def test_a_gesture_on_something_deleted_does_nothing():
    delete = {"type": "delete", "node": "n1"}
    late = [delete, {"type": "reverse", "edge": "e0"}, {"type": "connect", "key": "c", "tail": "n0", "head": "n1"}]
    assert after(delete, *late) == Drawing(nodes=("s", "t"), source="s", sink="t")


def test_terminals_follow_a_rename_swap_and_go_with_their_node():
    assert after({"type": "rename", "node": "n0", "value": "well"}).source == "well"
    swapped = after({"type": "terminal", "role": "source", "value": "t"})
    assert (swapped.source, swapped.sink) == ("t", "s")
    assert after({"type": "delete", "node": "n2"}).sink is None


def test_a_typed_name_that_is_new_makes_a_node_on_a_free_spot():
    start = PATH.changed(positions={"s": (0, 0), "a": (100, 0), "t": (200, 0)})
    drawing = after(
        {"type": "add_edge", "tail": "s ", "head": "x", "capacity": "2.5"},
        {"type": "head", "edge": "e0", "value": "y"},
        start=start,
    )
    assert drawing.edges == (Edge("s", "y", Fraction(2)), Edge("a", "t"), Edge("s", "x", Fraction(5, 2)))
    assert len(set(drawing.positions.values())) == 5


def test_new_nodes_take_the_first_free_letter():
    assert after({"type": "add_node", "name": ""}, {"type": "add_node", "name": ""}).nodes[3:] == ("b", "c")


def test_capacities_and_terminals_come_back_from_a_matching_graph():
    graph = after({"type": "kind", "directed": False})
    assert (graph.directed, graph.source, graph.edges[0].capacity) == (False, None, 1)
    assert after({"type": "kind", "directed": False}, {"type": "kind", "directed": True}) == PATH


@pytest.mark.parametrize(
    ("gesture", "message"),
    [
        ({"type": "rename", "node": "n1", "value": "t"}, "“t” already"),
        ({"type": "rename", "node": "n1", "value": " "}, "needs a name"),
        ({"type": "rename", "node": "n1", "value": "x" * 61}, "60 characters"),
        ({"type": "capacity", "edge": "e0", "value": "-1"}, "negative"),
        ({"type": "capacity", "edge": "e0", "value": "many"}, "not a number"),
        ({"type": "capacity", "edge": "e0", "value": "1e15"}, "limit"),
        ({"type": "terminal", "role": "sink", "value": "z"}, "no node called “z”"),
    ],
)
def test_a_bad_value_is_refused_with_its_reason(gesture, message):
    with pytest.raises(InputError, match=message):
        after(gesture)
