"""Moving through the lesson, and what each screen holds."""

import re

import pytest

from mmf.views.lesson import Progress, lesson_board
from mmf.views.lesson.progress import SECTIONS


@pytest.mark.parametrize("text", ["", "0", "6", "-1", "3.0", "three", "٣", "9" * 5000], ids=lambda text: text[:5])
def test_a_bad_address_gives_the_first_chapter(text):
    assert Progress().at_chapter("4").at_chapter(text).chapter == 1


def test_next_passes_every_section_and_stops_at_the_last():
    progress, chapters = Progress().after({"type": "turn", "by": -1}), []
    for _ in range(len(SECTIONS) + 1):
        chapters.append(progress.chapter)
        progress = progress.after({"type": "turn", "by": 1})
    assert chapters == [1, 2, 3, 3, 4, 4, 5, 5]


def test_the_address_of_the_current_chapter_keeps_its_section():
    second = Progress().at_chapter("4").after({"type": "turn", "by": 1})
    assert second.at_chapter("4").section.label == "Algorithm II"


def test_a_late_click_on_a_figure_that_has_gone_does_nothing():
    elsewhere = Progress().at_chapter("5")
    assert elsewhere.after({"type": "edge", "slot": "jam", "index": 0}) == elsewhere
    assert elsewhere.after({"type": "edge", "slot": "graph", "index": 16}) == elsewhere
    assert Progress().after({"type": "node", "slot": "jam", "index": 6}) == Progress()


def test_an_edge_of_the_reduced_network_picks_its_own_pair():
    start = Progress().at_chapter("5")
    for e, edge in enumerate(start.state.reduction.network.edges):
        pairs = start.after({"type": "edge", "slot": "reduced", "index": e}).state.pairs
        assert list(map(set, pairs)) == ([] if {"s", "t"} & set(edge[:2]) else [set(edge[:2])])


@pytest.mark.parametrize("place", range(len(SECTIONS)))
def test_every_slot_is_filled_no_goal_is_given_away_and_solids_have_a_flat_version(place):
    progress = Progress(place)
    board = lesson_board(progress)
    assert set(re.findall('data-network="(.+?)"', board.html)) == set(board.networks) != set()
    assert set(re.findall('data-figure="(.+?)"', board.html)) == set(board.figures)
    assert not any(goal.reached for goal in progress.state.goals)
    for figure in board.figures.values():
        assert {trace["type"] for trace in figure.get("flat", figure)["data"]} == {"scatter"}
