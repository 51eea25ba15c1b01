"""The Draw screen, as state + event → board."""

import io
import json
import re
from base64 import b64decode, b64encode

import openpyxl
import pytest

from mmf import formats
from mmf.formats.samples import samples
from mmf.model.network import Drawing, Edge
from mmf.screens import draw
from mmf.screens.draw import Command, OpenSample, ShowTable
from mmf.screens.draw.canvas import canvas_positions
from mmf.screens.draw.dialogs import MakeRandom, SaveAs, ShowDialog
from mmf.screens.draw.gestures import AddEdge, AddNode, Connect, EditEdge, EditNode, MoveNode, SetKind
from mmf.screens.draw.opening import Accept, Read, SetDirected, SetHeader, SetOption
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
    assert editor.desk.drawing is None


def test_a_released_link_opens_with_nothing_to_undo():
    editor = draw.start({"v": "1", "net": RELEASED_LINK})
    assert "6 edges" in draw.board(editor).html and not editor.desk.history.past
    assert draw.start(draw.address(editor)).desk.drawing == editor.desk.drawing


def test_edits_are_shared_and_undo_brings_back_what_another_page_replaced():
    mine = after(AddEdge("s", "t"))
    assert mine.desk.drawing.edges == (Edge("s", "t"),)
    editor = draw.start({}, mine, mine.desk.chosen("zigzag"))
    assert editor.sketch.drawing == samples()["zigzag"].changed()
    assert after(Command("undo"), editor=editor).desk.drawing == mine.desk.drawing
    assert draw.start({}, mine, mine.desk.opened(mine.desk.drawing.problem())).desk.history == mine.desk.history


def test_a_sample_keeps_its_description_until_its_mathematics_changes():
    diamond, editor = samples()["diamond"], after(OpenSample("diamond"), MoveNode("n1", (7, 7), on_canvas=True))
    assert editor.desk.drawing.description == diamond.description
    drawing = after(EditEdge("e0", "capacity", "9"), editor=editor).desk.drawing
    assert (drawing.title, drawing.description) == (f"{diamond.title} (edited)", "")


def test_the_mouse_pins_an_automatic_layout_and_tidy_frees_it():
    free = after(AddEdge("s", "a"))
    assert free.desk.drawing.positions == {}
    pinned = after(Connect("c", "n2", "n1", on_canvas=True), editor=free)
    assert list(pinned.desk.drawing.positions.values()) == canvas_positions(free.desk.drawing)
    assert after(Command("tidy"), editor=pinned).desk.drawing.positions == {}


def test_a_refusal_stays_on_screen_while_the_user_draws_on():
    editor = after(EditNode("n0", "rename", "t", on_canvas=True), AddNode(key="c", position=(1, 2), on_canvas=True))
    assert "“t” already" in draw.board(editor).html
    assert after(Command("dismiss"), editor=editor).refusal == ""


def test_nothing_that_a_file_holds_becomes_markup():
    name = '"><img src=x>'
    drawing = Drawing(nodes=(name, "t"), edges=(Edge(name, "t"),), title=name, notes=(name,))
    editor = draw.start({}).loaded(drawing, report=name)
    files = Read("", name), Read(f"from\tto\t{name}\n{name}\tt\t1")
    for event in ShowTable("edges"), ShowTable("nodes"), ShowDialog("save"), ShowDialog("open"), *files:
        html = draw.board(editor := after(event, editor=editor)).html
        assert "&lt;img" in html
        assert "<img" not in html


def previewed(editor):
    return draw.board(editor).html.partition("<dialog")[2]


def capacities(editor):
    return [edge.capacity for edge in after(Accept(), editor=editor).desk.drawing.edges]


def test_a_preview_changes_nothing_until_it_is_accepted():
    before = after(OpenSample("diamond"), ShowDialog("open"))
    editor = after(Read(b64encode(b"from,to\nx,m\nm,z\n").decode(), "wells.csv"), editor=before)
    assert "3 nodes, 2 edges" in previewed(editor) and "“x” is taken as the source" in previewed(editor)
    assert editor.desk.history == after(ShowDialog(None), Accept(), editor=editor).desk.history == before.desk.history
    opened = after(SetOption("source", "m"), Accept(), editor=editor)
    assert (opened.desk.drawing.source, opened.dialogs.shown) == ("m", None)
    assert opened.report == "Opened “wells.csv” as a flow network."
    assert not after(SetDirected(False), Accept(), editor=editor).desk.drawing.directed


def test_a_refusal_offers_the_rival_capacities():
    refused = after(ShowDialog("open"), Read("from,to,lanes,width\ns,t,2,7"))
    assert "Choose the capacity" in previewed(refused) and '<option value="width"' in previewed(refused)
    assert after(Accept(), editor=refused).desk.drawing is None
    assert capacities(after(SetOption("capacity", "width"), editor=refused)) == [7]


def test_reading_the_text_again_keeps_the_choices_that_it_still_allows():
    text = "from,to,lanes,width\na,b,2,7\nb,c,3,8\nc,a,1,9"
    choices = SetOption("capacity", "width"), SetOption("source", "b"), SetOption("sink", "a")
    chosen = after(ShowDialog("open"), Read(text), *choices)
    drawing = after(Read('"broken'), Read(text + "\nc,d,4,6"), Accept(), editor=chosen).desk.drawing
    assert (drawing.source, drawing.sink, [edge.capacity for edge in drawing.edges]) == ("b", "a", [7, 8, 9, 6])
    other = after(Read("from,to,capacity\ns,t,5"), Accept(), editor=chosen).desk.drawing
    assert (other.source, other.sink, other.edges) == ("s", "t", (Edge("s", "t", 5),))


def test_two_columns_that_share_no_name_are_offered_as_a_matching():
    editor = after(ShowDialog("open"), Read("nurse,shift\nAna,early\nBen,early\nBen,late"))
    html = draw.board(editor).html.partition("<dialog")[2]
    assert "Open it as a matching" in html and "“nurse shift” is a header" in html and 'aria-label="Source"' not in html
    drawing = after(SetHeader(True), Accept(), editor=editor).desk.drawing
    assert not drawing.directed and drawing.nodes == ("Ana", "early", "Ben", "late")
    as_flow = after(SetDirected(True), editor=editor)
    assert 'aria-label="Source"' in draw.board(as_flow).html.partition("<dialog")[2]
    opened = after(Accept(), editor=as_flow)
    assert "Make it a matching" in draw.board(opened).html
    assert "Make it a matching" not in draw.board(after(SetKind(False), editor=opened)).html


def test_another_sheet_is_read_afresh():
    book = openpyxl.Workbook()
    for sheet, heading, amount in (book.active, "lanes", 2), (book.create_sheet("Rail"), "tracks", 5):
        sheet.append(["from", "to", heading])
        sheet.append(["s", "t", amount])
    book.save(file := io.BytesIO())
    editor = after(ShowDialog("open"), Read(b64encode(file.getvalue()).decode(), "a.xlsx"))
    assert capacities(editor := after(SetOption("capacity", "lanes"), editor=editor)) == [2]
    assert capacities(after(SetOption("sheet", "Rail"), editor=editor)) == [5]


def test_text_that_reads_two_ways_is_asked_about():
    asking = after(ShowDialog("open"), Read("0 2 3\n0 0 4\n0 0 0"))
    assert "Read it as" in previewed(asking)
    assert capacities(after(SetOption("format", "matrix"), editor=asking)) == [2, 3, 4]


@pytest.mark.parametrize(
    "text",
    [
        "0 2 3\n0 0 4\n0 0 0",
        "s a 1 2\na t 3 4",
        "s: a\na: t",
        "{'s': {'t': 1}}",
        'digraph { s -> t [label="(5,2)"] }',
        "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1",
    ],
)
def test_advice_names_the_controls_and_not_the_command_line(text):
    html = previewed(after(ShowDialog("open"), Read(text)))
    assert "in the preview" in html and not re.search(" --[a-z]", html)


def test_words_from_the_file_are_not_taken_for_advice():
    assert "(“Always give --matching”)" in previewed(
        after(ShowDialog("open"), Read("Always give --matching\ns,t,1\ns,t,2"))
    )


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
    assert editor.desk.history == before.desk.history


def test_a_random_problem_is_loaded_and_the_next_seed_offered():
    editor = after(ShowDialog("random"), MakeRandom(8, 10, 3, "matching"))
    assert (editor.desk.drawing.title, editor.dialogs.random.seed) == ("Random graph (8 nodes, 10 edges, seed 3)", 4)


@pytest.mark.parametrize("format", formats.WRITERS)
def test_the_download_holds_the_drawing(format):
    editor = after(OpenSample("zigzag"), ShowDialog("save"), SaveAs(format))
    data = re.search(r'href="data:.+?;base64,(.+?)"', draw.board(editor).html)[1]
    assert b64decode(data) == formats.write(editor.desk.drawing, format).data
