"""Moving through the lesson, and what each screen holds."""

import re

import pytest
from markupsafe import Markup, escape

from mmf.hosts.visit import Visit
from mmf.screens.learn import Progress, address, after, board, start
from mmf.screens.learn.chapters import CHAPTERS, MAIN, PARTS
from mmf.screens.learn.events import Choose, OpenSection, SetBound, Turn
from mmf.screens.learn.where_next import IDEAS, WhereNext
from mmf.teaching.notation import plain_text
from mmf.web.events import ClickEdge, ClickNode, Page, Present, encode
from tests.screens.driving import Tab
from tests.screens.lesson import refused, shown


@pytest.mark.parametrize("text", ["", "0", "7", "-1", "3.0", "three", "٣", "9" * 5000], ids=lambda text: text[:5])
def test_a_bad_address_gives_the_first_chapter(text):
    assert start({"chapter": text}, start({"chapter": "4"})).chapter == 1


def test_a_released_link_opens_its_chapter():
    progress = start({"chapter": "5"})
    assert "<b>matching</b>" in board(progress).html and address(progress) == {"chapter": "5", "part": "matchings"}


def test_next_passes_over_what_is_folded_away_and_stops_at_the_last():
    progress, chapters = after(start({}), Turn(-1)), []
    for _ in range(len(MAIN) + 1):
        chapters.append(progress.chapter)
        progress = after(progress, Turn(1))
    assert chapters == [1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 6, 6, 6] and len(MAIN) <= 16


def test_the_address_of_the_current_chapter_keeps_its_section():
    second = after(start({"chapter": "4"}), Turn(1))
    assert start({"chapter": "4"}, second) == start({}, second) == second


def test_a_late_click_on_a_figure_that_has_gone_does_nothing():
    elsewhere = start({"chapter": "5"})
    for late in ClickEdge("reduced", 0), ClickEdge("graph", 16), SetBound(0, 1):
        assert after(elsewhere, late) == elsewhere
    assert after(Progress(), ClickNode("jam", 6)) == Progress()


def test_a_game_under_way_is_kept():
    tab = Tab("learn").send(Turn(1), ClickNode("residual", 2))
    assert tab.reloaded().html == tab.html and "s → b has room for 1" in plain_text(Markup(tab.html))


def test_the_last_part_asks_for_every_name():
    section = WhereNext()
    for idea in range(IDEAS):
        assert not section.done and (idea == IDEAS - 1 or refused(section.after(Choose(idea + 1))))
        section = section.after(Choose(idea))
    assert section.done and "?" not in plain_text(Markup(shown(section).split("<table")[1]))


@pytest.mark.parametrize("index", range(len(PARTS)))
def test_every_screen_has_a_figure_and_gives_no_goal_away(index):
    progress = Progress(index)
    html = board(progress).html
    assert ("<svg" in html or index == MAIN[-1]) and "`" not in html
    assert not any(progress.section.reached)


def test_each_why_is_offered_on_a_part_of_its_chapter_and_leads_back_there():
    offered = []
    for parent in map(Progress, MAIN):
        for index in parent.folded:
            why = after(parent, OpenSection(index))
            assert str(escape(encode(OpenSection(index)))) in board(parent).html
            assert why.chapter == parent.chapter and after(why, Turn(0)) == parent
            offered.append(index)
    assert sorted(offered + MAIN) == list(range(len(PARTS)))


@pytest.mark.parametrize(
    ("term", "meaning"),
    [
        ("above", "if it keeps every promise"),
        ("−∞", "If no flow lies above"),
        ("auxiliary", "hands each node the surplus"),
        ("cut", "Such a split is a cut"),
        ("X̄", "X bar"),
        ("constraint", "What goes out must come in"),
        ("point", "one coordinate for each edge"),
        ("polytope", "shape with flat sides"),
        ("U-turn", "has three edges"),
        ("blocking flow", "leaves no path with room"),
        ("residual", "an arrow along each edge with room"),
        ("augmenting", "A path in it from source to sink"),
        ("feasible", "If some flow does"),
        ("linear program", "under linear equations and inequalities"),
        (" dual ", "seeks the lowest limit"),
        ("γ̂", "gamma hat"),
        ("concave", "only ever bends downwards"),
        ("outer approximation", "Take a box round the field"),
        ("cutting plane", "Trim the box along it"),
        ("early stop", "ends the run when that meets"),
        ("edge dominating set", "touches every other edge"),
        ("ξ", "Its unknown is a flow"),
        ("shadow", "drops the rest"),
        ("target", "as the field"),
        ("γₖ", "the least γ of the vertices"),
        ("ξ̄", "xi bar"),
        ("l̄", "l bar"),
        ("bipartite", "two groups"),
        ("NP-hard", "for which none is known"),
        ("u-flow", "no node twice"),
    ],
)
def test_a_term_is_explained_on_the_screen_that_first_uses_it(term, meaning):
    for index in range(len(PARTS)):
        body = board(Progress(index)).html.split("<h2>")[1].split("</section>")[0]
        if term in (text := plain_text(Markup(re.sub("<svg.*?</svg>", "", body, flags=re.S)))):
            assert meaning in text
            return
    pytest.fail("The lesson never uses it.")


def test_each_chapter_ends_at_its_own_subject():
    subjects = []
    for number, chapter in enumerate(CHAPTERS, start=1):
        last = Progress(max(start({}).parts_of(number)))
        for leave in chapter.endings.values():
            assert str(escape(encode(leave))) in board(last).html
            if leave.page == Page.JAM:
                continue
            state = Visit().at(leave.page, leave.address).states[leave.page]
            assert not (state.message if leave.page == Page.PRACTICE else state.refusal)
            found = state.current.attempt.question.topic_title if leave.page == Page.PRACTICE else state.drawing.title
            subjects.append((number, found))
    assert subjects == [
        (1, "Augmenting path"),
        (1, "Blocking cut"),
        (2, "γ(l)"),
        (2, "Violated cut"),
        (3, "Balance"),
        (4, "Rush hour"),
        (4, "Surviving vertices"),
        (5, "Minimum maximal matching"),
        (6, "The roundabout"),
    ]


def test_every_screen_has_a_link_that_opens_it_in_present_too():
    elsewhere = start({"chapter": "4", "part": "why-stop"})
    for index in range(len(PARTS)):
        presented = after(Progress(index), Present(True))
        opened = start(address(presented), elsewhere)
        assert opened.index == index and board(opened).presenting
    assert start({"chapter": "2", "part": "method"}).index == start({"chapter": "2"}).index
