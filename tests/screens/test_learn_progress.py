"""Moving through the lesson, and what each screen holds."""

import pytest

from mmf.screens.learn import LABELS, Progress, address, after, board, start
from mmf.screens.learn.events import Reveal, SetBound, Turn
from mmf.web.events import ClickEdge, ClickNode


@pytest.mark.parametrize("text", ["", "0", "6", "-1", "3.0", "three", "٣", "9" * 5000], ids=lambda text: text[:5])
def test_a_bad_address_gives_the_first_chapter(text):
    assert start({"chapter": text}, start({"chapter": "4"})).chapter == 1


def test_a_released_link_opens_its_chapter():
    progress = start({"chapter": "5"})
    assert "<b>matching</b>" in board(progress).html and address(progress) == {"chapter": "5"}


def test_next_passes_every_section_and_stops_at_the_last():
    progress, chapters = after(start({}), Turn(-1)), []
    for _ in range(len(LABELS) + 1):
        chapters.append(progress.chapter)
        progress = after(progress, Turn(1))
    assert chapters == [1, 2, 3, 3, 4, 4, 5, 5]


def test_the_address_of_the_current_chapter_keeps_its_section():
    second = after(start({"chapter": "4"}), Turn(1))
    assert LABELS[start({"chapter": "4"}, second).index] == LABELS[start({}, second).index] == "Algorithm II"


def test_a_late_click_on_a_figure_that_has_gone_does_nothing():
    elsewhere = start({"chapter": "5"})
    for late in ClickEdge("jam", 0), ClickEdge("graph", 16), Reveal(), SetBound(0, 1):
        assert after(elsewhere, late) == elsewhere
    assert after(Progress(), ClickNode("jam", 6)) == Progress()


def test_an_edge_of_the_reduced_network_picks_its_own_pair():
    progress = start({"chapter": "5"})
    for e, edge in enumerate(progress.section.reduction.network.edges):
        pairs = after(progress, ClickEdge("reduced", e)).section.pairs
        assert list(map(set, pairs)) == ([] if {"s", "t"} & set(edge[:2]) else [set(edge[:2])])


@pytest.mark.parametrize("index", range(len(LABELS)))
def test_every_screen_has_a_figure_and_gives_no_goal_away(index):
    progress = Progress(index)
    html = board(progress).html
    assert 'aria-label="The network"' in html and "`" not in html
    assert not any(goal.reached for goal in progress.section.goals)
