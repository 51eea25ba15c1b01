import pytest
import streamlit as st

from mmf.formats.samples import samples
from mmf.model.network import Drawing, Edge
from mmf.ui import address, session
from mmf.ui.editor import current
from mmf.ui.editor_screen import screen
from mmf.views.layout import positions


@pytest.fixture(autouse=True)
def visitor(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    monkeypatch.setattr(address, "linked_drawing", lambda: None)


def test_a_look_at_the_editor_leaves_the_session_without_a_drawing():
    assert current().sketch.drawing.nodes == ("s", "t")
    assert session.drawing() is None


def test_edits_reach_the_session_and_undo_brings_back_what_another_page_replaced():
    current().handle({"type": "add_edge", "tail": "s", "head": "t"})
    mine = session.drawing()
    assert mine.edges == (Edge("s", "t"),)
    session.set_drawing(samples()["zigzag"])
    assert current().sketch.drawing == samples()["zigzag"].changed()
    current().handle({"type": "undo"})
    assert session.drawing() == mine


def test_a_sample_keeps_its_description_until_its_mathematics_changes():
    diamond, editor = samples()["diamond"], current()
    editor.handle({"type": "sample", "value": "diamond"})
    editor.handle({"type": "move", "node": "n1", "spot": [7, 7], "on_canvas": True})
    assert session.drawing().description == diamond.description
    editor.handle({"type": "capacity", "edge": "e0", "value": "9"})
    assert (session.drawing().title, session.drawing().description) == (f"{diamond.title} (edited)", "")


def test_the_mouse_pins_an_automatic_layout_and_tidy_frees_it():
    editor = current()
    editor.handle({"type": "add_edge", "tail": "s", "head": "a"})
    shown = positions(session.drawing())
    assert session.drawing().positions == {}
    editor.handle({"type": "connect", "key": "c", "tail": "n2", "head": "n1", "on_canvas": True})
    assert session.drawing().positions == shown
    editor.handle({"type": "tidy"})
    assert session.drawing().positions == {}


def test_a_refusal_stays_on_screen_while_the_user_draws_on():
    editor = current()
    editor.handle({"type": "rename", "node": "n0", "value": "t", "on_canvas": True})
    editor.handle({"type": "add_node", "key": "c", "spot": [1, 2], "on_canvas": True})
    assert "“t” already" in screen(editor, linked=True)["html"]
    editor.handle({"type": "dismiss"})
    assert editor.problem == ""


def test_nothing_that_a_file_holds_becomes_markup():
    name = '"><img src=x>'
    editor = current()
    editor.load(Drawing(nodes=(name, "t"), edges=(Edge(name, "t"),), title=name, notes=(name,)), report=name)
    for table in "edges", "nodes":
        editor.handle({"type": "table", "table": table, "page": 0})
        html = screen(editor, linked=True)["html"]
        assert "&lt;img" in html
        assert "<img" not in html
