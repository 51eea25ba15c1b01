import json
import random
import re
from html import unescape

import pytest

from mmf.web.events import Page
from mmf.web.kept import packed
from tests.screens.driving import Tab, opened, shown


def offered(tab):
    """The events of the board's controls, but for those that leave the page or save a file."""
    events = re.findall(r"""data-event=(["'])(.*?)\1""", tab.html)
    return [event for _, text in events if (event := json.loads(unescape(text)))["type"] not in ("Leave", "Save")]


def without_remarks(html):
    return re.sub(r'<p class="notice.*?</p>', "", html, flags=re.DOTALL)


def pressed_at_random(page, presses):
    dice, tab = random.Random(1), Tab(page, query="v=1&seed=1&level=1")
    for _ in range(presses):
        yield tab.send(dice.choice(offered(tab)))


@pytest.mark.parametrize("page", [Page.LEARN, Page.PRACTICE])
def test_whatever_was_done_comes_back(page):
    for i, tab in enumerate(pressed_at_random(page, 60)):
        if i % 10 == 9:
            assert without_remarks(tab.reloaded().html) == without_remarks(tab.html)


def drawn():
    tab = Tab(Page.DRAW)
    for head in "abt":
        tab.send({"type": "AddEdge", "tail": "s", "head": head, "capacity": "1/3"})
    return tab.send({"type": "Command", "name": "undo"})


def test_a_drawing_comes_back_with_undo_and_redo_and_a_link_goes_on_top_of_it():
    tab = drawn()
    assert tab.reloaded().visit.desk.history == tab.visit.desk.history
    zigzag = opened(Page.DRAW).after({"type": "OpenSample", "value": "zigzag"})
    linked = Tab(Page.DRAW, tab.storage, shown(zigzag)["query"])
    assert linked.visit.desk.drawing.title == "The zigzag"
    assert linked.send({"type": "Command", "name": "undo"}).visit.state.sketch == tab.visit.state.sketch


def test_an_edit_stores_one_step_and_drops_those_that_redo_can_no_longer_reach():
    changes = drawn().visit.after({"type": "AddEdge", "tail": "a", "head": "t"}).changes
    steps = [text for name, text in changes.items() if not name.endswith(("history", "network"))]
    assert sorted(map(bool, steps)) == [False, True]


def test_a_step_that_was_not_stored_costs_no_other():
    tab = drawn()
    del tab.storage[f"2 draw latest {tab.visit.state.sketch.kept[0]}"], tab.storage["2 all tab network"]
    history = Tab(Page.DRAW, tab.storage).visit.desk.history
    assert [len(sketch.edges) for sketch in (*history.past, history.present, *history.future)] == [0, 1, 3]


@pytest.mark.parametrize("page", Page)
def test_damaged_work_is_passed_over(page):
    *_, tab = pressed_at_random(page, 3)
    made_up = None, [], [0, [{}]], [5, []], {"a": 1}, "<evil>"
    for text in "", "!", "zAAAA", *map(packed, made_up):
        for names in [page], *([name] for name in tab.storage), tab.storage:
            assert "<evil" not in Tab(page, tab.storage | dict.fromkeys(names, text)).html
