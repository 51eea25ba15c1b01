from fractions import Fraction

import pytest

from mmf.formats.samples import samples
from mmf.model.network import Drawing, Edge, InputError
from mmf.screens.draw.gestures import AddEdge, AddNode, Connect, EditEdge, EditNode, Gesture, SetKind, SetText, edited
from mmf.web.desk.sketch import Sketch

PATH = Drawing(nodes=("s", "a", "t"), edges=(Edge("s", "a", Fraction(2)), Edge("a", "t")), source="s", sink="t")


def after(*gestures: Gesture, start: Drawing = PATH) -> Drawing:
    sketch = Sketch.of(start)
    for gesture in gestures:
        sketch = edited(sketch, gesture)
    return sketch.drawing


@pytest.mark.parametrize("name", samples())
def test_a_sketch_loses_nothing(name):
    assert Sketch.of(samples()[name]).drawing == samples()[name].changed()


def test_a_gesture_finds_its_target_after_a_rename_and_a_deletion():
    drawing = after(
        AddNode(key="new", position=(5, 6)),
        EditNode("new", "rename", " Old  town "),
        EditEdge("e0", "delete"),
        Connect("link", "n0", "new"),
        EditEdge("e1", "capacity", "1/3"),
        EditEdge("link", "reverse"),
    )
    assert drawing.edges == (Edge("a", "t", Fraction(1, 3)), Edge("Old town", "s"))
    assert drawing.positions == {"Old town": (5, 6)}


def test_a_gesture_on_something_deleted_does_nothing():
    delete = EditNode("n1", "delete")
    late = [delete, EditEdge("e0", "reverse"), Connect("c", "n0", "n1")]
    assert after(delete, *late) == Drawing(nodes=("s", "t"), source="s", sink="t")


def test_terminals_follow_a_rename_swap_and_go_with_their_node():
    assert after(EditNode("n0", "rename", "well")).source == "well"
    swapped = after(SetText("source", "t"))
    assert (swapped.source, swapped.sink) == ("t", "s")
    assert after(EditNode("n2", "delete")).sink is None


def test_a_typed_name_that_is_new_makes_a_node_on_a_free_spot():
    start = PATH.changed(positions={"s": (0, 0), "a": (100, 0), "t": (200, 0)})
    drawing = after(
        AddEdge("s ", "x", "2.5"),
        EditEdge("e0", "head", "y"),
        start=start,
    )
    assert drawing.edges == (Edge("s", "y", Fraction(2)), Edge("a", "t"), Edge("s", "x", Fraction(5, 2)))
    assert len(set(drawing.positions.values())) == 5


def test_new_nodes_take_the_first_free_letter():
    assert after(AddNode(), AddNode()).nodes[3:] == ("b", "c")


def test_capacities_and_terminals_come_back_from_a_matching_graph():
    graph = after(SetKind(False))
    assert (graph.directed, graph.source, graph.edges[0].capacity) == (False, None, 1)
    assert after(SetKind(False), SetKind(True)) == PATH


@pytest.mark.parametrize(
    ("gesture", "message"),
    [
        (EditNode("n1", "rename", "t"), "“t” already"),
        (EditNode("n1", "rename", " "), "needs a name"),
        (EditNode("n1", "rename", "x" * 61), "60 characters"),
        (EditEdge("e0", "capacity", "-1"), "negative"),
        (EditEdge("e0", "capacity", "many"), "not a number"),
        (EditEdge("e0", "capacity", "1e15"), "limit"),
        (SetText("sink", "z"), "no node called “z”"),
    ],
)
def test_a_bad_value_is_refused_with_its_reason(gesture, message):
    with pytest.raises(InputError, match=message):
        after(gesture)
