import json
import random
import re
from html import unescape

import pytest

from mmf.hosts import keeping
from mmf.hosts.visit import Visit
from mmf.web.events import Page


def restored(page, kept, address=None):
    return Visit().at(page, address or {}).after({"type": "Restore", "kept": kept})


def offered(visit):
    """The events of the board's controls, but for those that leave the page."""
    events = re.findall(r"""data-event=(["'])(.*?)\1""", visit.shown()["board"]["html"])
    return [event for _, text in events if (event := json.loads(unescape(text)))["type"] != "Leave"]


@pytest.mark.parametrize("page", [Page.LEARN, Page.PRACTICE])
def test_whatever_was_pressed_comes_back(page, monkeypatch):
    monkeypatch.setattr("secrets.randbits", lambda _: 1)  # Practice's sets
    dice, visit = random.Random(1), Visit().at(page, {})
    for _ in range(4):
        for _ in range(12):
            visit = visit.after(dice.choice(offered(visit)))
        shown = visit.shown()
        assert restored(page, shown["kept"]).shown()["board"]["html"] == shown["board"]["html"]


def test_a_reload_does_not_print_the_worksheet_again():
    shown = Visit().at(Page.PRACTICE, {}).after({"type": "PrintSet"}).shown()
    assert "file" in shown["board"]["data"]
    assert restored(Page.PRACTICE, shown["kept"]).shown()["board"]["data"] is None


def test_a_drawing_comes_back_with_undo_and_redo_and_a_link_goes_on_top_of_it():
    visit = Visit().at(Page.DRAW, {})
    for head in "abt":
        visit = visit.after({"type": "AddEdge", "tail": "s", "head": head, "capacity": "1/3"})
    visit = visit.after({"type": "Command", "name": "undo"})
    kept, history = visit.shown()["kept"], visit.states[Page.DRAW].history
    assert restored(Page.DRAW, kept).states[Page.DRAW].history == history

    other = Visit().at(Page.DRAW, {}).after({"type": "OpenSample", "value": "zigzag"}).states[Page.DRAW]
    linked = restored(Page.DRAW, kept, other.address)
    assert linked.drawing.title == "The zigzag"
    assert linked.after({"type": "Command", "name": "undo"}).states[Page.DRAW].sketch == history.present


@pytest.mark.parametrize("page", [Page.DRAW, Page.LEARN, Page.PRACTICE])
def test_damaged_work_is_passed_over(page):
    visit = Visit().at(page, {})
    made_up = None, [], [0, [{}]], [5, []], [[{"type": "Gone"}, {}]] * 2, {"a": 1}
    for kept in "", "!", "AAAA", *map(keeping.packed, made_up):
        assert visit.after({"type": "Restore", "kept": kept}).shown()["board"]["html"]


def test_a_journal_forgets_whole_addresses_and_the_oldest_first():
    journal = ()
    for seed in range(keeping.MOST_ADDRESSES + 2):
        for event in None, {"type": "Turn", "by": 1}:
            journal = keeping.extended(journal, keeping.Step(event, {"seed": str(seed)}))
    assert [step.address["seed"] for step in journal[:3]] == ["2", "2", "3"]
