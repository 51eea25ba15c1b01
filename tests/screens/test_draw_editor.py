"""The Draw screen, as state + event → board."""

import json
import re
from base64 import b64decode, b64encode

import pytest

from mmf import formats
from mmf.formats.samples import samples
from mmf.model.network import Drawing, Edge
from mmf.screens import draw
from mmf.screens.draw import Command, OpenSample, ShowTable
from mmf.screens.draw.dialogs import MakeRandom, Read, ReadAs, SaveAs, SetOption, ShowDialog
from mmf.screens.draw.gestures import AddEdge, AddNode, Connect, EditEdge, EditNode, MoveNode
from mmf.views.layout import positions
from mmf.web.events import decode, encode

RELEASED_LINK = (
    "eNo1jkEKwjAQRa8yZOHGUZJUREFdeYO6MnQRTKSFkkhb9TTewI1b6c6riOfwpyh_SN7Pn0xiFBux9afYCRb7V99Uh5LyV-9g12qs"
    "sH1uj_fzDqhj8KJgI1myGqThsEJZElzGZpZAIzVDA0oiNOlaateSJ4s_DaDnvyjD3KUsCha5vXhHI2pL2wBWaoP3d9dItQ2-ZbLU"
    "lVXjKB6B51B1OAoOnP5IITo_FcUXSPM-qg"
)


def after(*events, editor=None):
    """Each event goes through the form in which the browser sends it."""
    editor = editor or draw.start({})
    for event in events:
        editor = draw.after(editor, decode(json.loads(encode(event)), draw.ScreenEvent))
    return editor


def test_a_look_at_the_editor_shares_no_drawing():
    editor = after(ShowTable("nodes"), Command("undo"), ShowDialog("save"))
    assert editor.sketch.drawing.nodes == ("s", "t")
    assert editor.drawing is None


def test_a_released_link_opens_with_nothing_to_undo():
    editor = draw.start({"v": "1", "net": RELEASED_LINK})
    assert "6 edges" in draw.board(editor).html and not editor.history.past
    assert draw.start(draw.address(editor)).drawing == editor.drawing


def test_edits_are_shared_and_undo_brings_back_what_another_page_replaced():
    mine = after(AddEdge("s", "t"))
    assert mine.drawing.edges == (Edge("s", "t"),)
    editor = draw.start({}, mine, samples()["zigzag"])
    assert editor.sketch.drawing == samples()["zigzag"].changed()
    assert after(Command("undo"), editor=editor).drawing == mine.drawing
    assert draw.start({}, mine, mine.drawing.problem()).history == mine.history


def test_a_sample_keeps_its_description_until_its_mathematics_changes():
    diamond, editor = samples()["diamond"], after(OpenSample("diamond"), MoveNode("n1", (7, 7), on_canvas=True))
    assert editor.drawing.description == diamond.description
    drawing = after(EditEdge("e0", "capacity", "9"), editor=editor).drawing
    assert (drawing.title, drawing.description) == (f"{diamond.title} (edited)", "")


def test_the_mouse_pins_an_automatic_layout_and_tidy_frees_it():
    free = after(AddEdge("s", "a"))
    assert free.drawing.positions == {}
    pinned = after(Connect("c", "n2", "n1", on_canvas=True), editor=free)
    assert pinned.drawing.positions == positions(free.drawing)
    assert after(Command("tidy"), editor=pinned).drawing.positions == {}


def test_a_refusal_stays_on_screen_while_the_user_draws_on():
    editor = after(EditNode("n0", "rename", "t", on_canvas=True), AddNode(key="c", position=(1, 2), on_canvas=True))
    assert "“t” already" in draw.board(editor).html
    assert after(Command("dismiss"), editor=editor).problem == ""


def test_nothing_that_a_file_holds_becomes_markup():
    name = '"><img src=x>'
    drawing = Drawing(nodes=(name, "t"), edges=(Edge(name, "t"),), title=name, notes=(name,))
    editor = draw.start({}).loaded(drawing, report=name)
    for event in ShowTable("edges"), ShowTable("nodes"), ShowDialog("save"), ShowDialog("open"), Read("", name):
        html = draw.board(editor := after(event, editor=editor)).html
        assert "&lt;img" in html
        assert "<img" not in html


def test_an_option_mends_a_file_that_was_refused():
    file = Read(b64encode(b"from,to\nx,m\nm,z\n").decode(), "wells.csv")
    refused = after(ShowDialog("open"), SetOption("source", "nowhere"), file)
    assert "nowhere" in refused.problem and refused.drawing is None
    editor = after(SetOption("source", " m "), editor=refused)
    assert (editor.drawing.source, editor.dialogs.shown) == ("m", None)
    assert editor.report == "Opened “wells.csv” as a flow network."
    assert not after(ShowDialog("open"), SetOption("matching", True), file).drawing.directed


def test_text_that_reads_two_ways_is_asked_about():
    asking = after(ShowDialog("open"), Read("0 2 3\n0 0 4\n0 0 0"))
    assert "Choose below" in draw.board(asking).html and asking.dialogs.readings == ("edges", "matrix")
    assert [edge.capacity for edge in after(ReadAs("matrix"), editor=asking).drawing.edges] == [2, 3, 4]


@pytest.mark.parametrize(
    ("dialog", "event", "words"),
    [
        ("open", Read("", "big.csv", formats.MAX_FILE_BYTES + 1), "limit of 5 MB"),
        ("random", MakeRandom(4, 100), "choose from 3 to 5 edges"),
        ("random", MakeRandom(10**6, 100), "from 4 to 100"),
    ],
)
def test_a_refusal_keeps_the_dialog_and_the_drawing(dialog, event, words):
    before = after(OpenSample("diamond"), ShowDialog(dialog))
    editor = after(event, editor=before)
    assert words in draw.board(editor).html.partition("<dialog")[2]
    assert editor.history == before.history


def test_a_random_problem_is_loaded_and_the_next_seed_offered():
    editor = after(ShowDialog("random"), MakeRandom(8, 10, 3, "Matching graph"))
    assert (editor.drawing.title, editor.dialogs.random.seed) == ("Random graph (8 nodes, 10 edges, seed 3)", 4)


@pytest.mark.parametrize("format", formats.WRITERS)
def test_the_download_holds_the_drawing(format):
    editor = after(OpenSample("zigzag"), ShowDialog("save"), SaveAs(format))
    data = re.search(r'href="data:.+?;base64,(.+?)"', draw.board(editor).html)[1]
    assert b64decode(data) == formats.write(editor.drawing, format).data
