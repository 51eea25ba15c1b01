"""Work that release 05d9385 kept in format 2, with the score and the marks that it then showed."""

import json
import re
from pathlib import Path

import pytest
from markupsafe import Markup

from mmf.teaching.notation import plain_text
from mmf.web.events import Page
from tests.screens.driving import Tab

KEPT = json.loads((Path(__file__).parent / "kept-work-2.json").read_text("utf-8"))


@pytest.fixture(params=Page)
def tab(request):
    """Whichever page is opened first stores the work anew."""
    return Tab(request.param, KEPT["storage"])


def test_the_open_set_has_its_answers(tab):
    page = tab.reopened(Page.PRACTICE).html
    assert KEPT["score"] in plain_text(Markup(page))
    assert re.findall(r">(\d+ [✓✗○])<", page) == KEPT["marks"]


def test_the_lesson_has_its_tick_and_its_jam(tab):
    words = plain_text(Markup(tab.reopened(Page.LEARN).html))
    assert re.search("✓ ?Jam a network", words) and "Jammed at 1." in words


def test_the_drawing_has_its_undo_and_redo(tab):
    draw = tab.reopened(Page.DRAW)
    sizes = [len(draw.visit.desk.drawing.edges)]
    for name in "redo", "undo", "undo", "undo":
        sizes.append(len(draw.send({"type": "Command", "name": name}).visit.desk.drawing.edges))
    assert sizes == [2, 3, 2, 1, 0]
