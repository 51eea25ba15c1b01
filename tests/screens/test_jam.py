"""The Jam page, as state + event → board."""

import json
import re
from dataclasses import replace
from fractions import Fraction

import pytest
from markupsafe import Markup

import mmf
from mmf.cli import main
from mmf.formats import link
from mmf.formats.samples import samples
from mmf.model.network import Drawing
from mmf.runs import Run, jam_request
from mmf.screens.jam import SCREEN
from mmf.screens.jam import events as on
from mmf.screens.jam.events import Column
from mmf.screens.jam.running import scene_of
from mmf.screens.jam.views import VIEWS, all_jams
from mmf.solvers.studies.all_jams import full_roads
from mmf.teaching.games import new_game
from mmf.teaching.notation import plain_text
from mmf.web.events import ClickEdge, ClickNode, Go, Leave, Page
from mmf.web.game import ShowPath, StartAgain
from tests import oracles
from tests.screens.driving import Tab, address, after, html, opened

# Closing b→d cures its jam, and a wider b→d makes it worse.
TOWNS = oracles.network_of(
    *(("s", "a", 4), ("s", "c", 3), ("a", "c", 2), ("a", "b", 3), ("c", "b", 2), ("c", "d", 3)),
    *(("b", "d", 2), ("b", "t", 4), ("d", "t", 3)),
)


def jam(drawing=TOWNS, **place):
    return opened("jam", {"v": "1", "net": link.encode(drawing), **{name: str(place[name]) for name in place}})


def said(visit):
    return plain_text(Markup(re.search(r'aria-live="polite">(.*?)</div>', html(visit), re.S)[1]))


def rows(visit):
    found = re.findall(r"<tr tabindex.*?</tr>", html(visit), re.S)
    return [[plain_text(Markup(cell)) for cell in re.findall("<td.*?</td>", row)] for row in found]


def sending(visit, *paths):
    return after(visit, *(ClickNode("network", visit.state.problem.index[v]) for path in paths for v in path))


def test_a_jam_is_explained_compared_and_cured():
    visit = sending(jam(), "acbdt", "abt", "cdt")
    assert "orange traffic zigzags" in said(visit) and "No jam is worse, though there is room for 7" in said(visit)
    assert "source’s side: s, c, d" in html(visit) and "so 9 − 4 = 5" in html(visit) and "data-apart" in html(visit)
    cured = after(visit, on.Open("unjam"), ShowPath())
    assert said(cured).startswith("The maximum flow: 7") and "turning back 2 on" in said(cured)
    assert said(after(cured, on.Open("play"))) == said(visit)
    assert "That is the maximum" in said(sending(after(visit, StartAgain()), "abt", "cdt", "acbt"))


def test_a_network_without_a_gap_offers_one_with():
    for drawing in oracles.network_of(("s", "t", 3)), oracles.graph_of("ab"):
        asked = after(jam(drawing), on.AskForWorst())
        assert "cannot jam below its maximum" in said(asked)
        answer = mmf.solve(mmf.load(re.search(r"ChooseSample&#34;,&#34;value&#34;:&#34;([\w-]+)", html(asked))[1]))
        assert answer.value < (answer.max_flow if drawing.directed else answer.maximum_matching)


def test_watched_orders_and_the_list_of_cuts():
    assert said(after(jam(show="worst"), Go(99))).startswith("Jammed at 5")
    drivers = after(jam(show="drivers"), Go(99))
    tally = re.search(r"At 5, the worst jam: (\d+)\D*At 6: (\d+)\D*At 7, the maximum: (\d+)", html(drivers))
    assert sum(map(int, tally.groups())) == 1000 and "The model:" in said(drivers)
    assert f"{1000 - int(tally[3])} jammed below the maximum of 7, and {tally[1]} of those at the worst" in said(
        drivers
    )
    assert rows(jam(show="all"))[0] == ["s, c, d", "5 to 7"]
    assert "needs a network on which traffic cannot circle" in said(jam(samples()["roundabout"], show="all"))
    chain = oracles.network_of(*((u, v, 1) for u, v in zip("sabcdefg", "abcdefgt", strict=True)))
    assert "The list is partial" in said(jam(chain, show="all"))


def test_the_worst_jam_is_not_told_before_the_visitor_has_jammed_once_or_asks():
    for visit in jam(), sending(jam(), "abt"), jam(show="drivers", step=1):
        assert "In the worst jam: ?" in html(visit) and not re.search(r"worst jam (lets|is) ", html(visit))
    assert "In the worst jam: 5" in html(after(jam(), on.AskForWorst()))
    assert "In the worst jam: 5" in html(after(sending(jam(), "abt", "cdt", "acbt"), StartAgain()))


@pytest.mark.parametrize("seed", [6, 7, 1])
def test_the_worst_jam_heads_a_partial_list_and_no_two_rows_have_the_same_full_roads(seed):
    network = mmf.random_network(22, 50, seed)
    visit = jam(network, show="all")
    listed = rows(visit)
    assert "partial" in said(visit) and Fraction(listed[0][1].split()[0]) == mmf.solve(network).value
    scene = scene_of(visit.state, visit.watched())
    full = [full_roads(network, row.cut.side) for row in all_jams._rows(scene)]
    assert len(set(full)) == len(full) == len(listed)
    # A released link counts the cuts, and not the rows.
    cuts = sorted(scene.findings.items[:50], key=lambda cut: cut[:2])
    for number in 1, 17, 50:
        linked = jam(network, show="all", cut=number)
        picked = re.findall(r"<tr tabindex[^>]*>", html(linked))
        row = next(i for i, tag in enumerate(picked) if "aria-current" in tag)
        assert full[row] == full_roads(network, cuts[number - 1].side)


def test_unjamming_gives_the_true_reason_why_a_way_is_refused():
    loop = oracles.network_of(("s", "a", 2), ("a", "b", 1), ("b", "a", 1), ("a", "t", 2), ("a", "c", 1), ("a", "d", 0))
    at_a = new_game(loop).to_unjam().to_node("a")
    assert "passes a stop that your path has visited" in at_a.to_node("b").refusal
    assert "dead end" in at_a.to_node("c").refusal and "is closed" in at_a.to_node("d").refusal
    path = oracles.graph_of("ab", "bc", "cd")
    by_turns = new_game(path).along(1).to_unjam().along(0).along(1)
    assert by_turns.refusal is None and by_turns.along(2).value == 2


def test_a_closed_road_is_not_called_full():
    closed = html(jam(show="edge", edge=1, capacity=0))
    assert "s→a closed." in closed and "0/0" not in closed
    assert "s→a 0/0 closed." in html(
        jam(oracles.network_of(("s", "a", 0), ("a", "t", 1), ("s", "t", 1)), show="worst", step=9)
    )


def test_what_if_says_when_wider_is_worse_and_closed_is_better():
    picked = after(jam(show="edge"), ClickEdge("network", 6))
    assert "4 through, instead of 5. The maximum is 7, as before. A wider road makes the jam worse" in said(
        after(picked, on.Slide(3))
    )
    assert "7 through, instead of 5. The maximum is 7, as before. A closed road makes" in said(
        after(picked, on.Slide(0))
    )
    assert "Closing b→d helps most: it then lets 7 through" in said(jam(show="every"))
    assert [row[1] for row in rows(after(jam(show="every"), on.Sort(Column.CLOSED, True)))][:2] == ["3 ▼", "3 ▼"]


def test_a_kept_change_is_the_drawing_until_it_is_undone():
    tab = Tab("jam", query=f"v=1&net={link.encode(TOWNS)}&show=edge").send(on.PickEdge(6), on.Slide(0), on.Keep())
    assert tab.visit.desk.drawing.edges[6].capacity == 0
    assert tab.reloaded().send(on.Unkeep()).visit.desk.drawing.edges == TOWNS.edges
    drawn = after(
        opened("draw", drawing=TOWNS),
        Leave(Page.JAM),
        on.Open("edge"),
        on.PickEdge(6),
        on.Slide(0),
        on.Keep(),
        Leave(Page.DRAW),
    )
    assert "It cannot jam below its maximum: any choices end at <b>7</b>" in html(drawn)
    assert "The worst jam lets <b>5</b> through" in html(after(drawn, {"type": "Command", "name": "undo"}))


def test_the_page_agrees_with_the_command_on_u_flows(capsys):
    assert main(["what-if", "roundabout", "--u-flow", "--json"]) == 0
    edges = json.loads(capsys.readouterr().out)["edges"]
    visit = jam(samples()["roundabout"], show="every", sort="edge")
    wanted = [
        [edge[change][key] for change in ("closed", "doubled") for key in ("value", "max_flow")] for edge in edges
    ]
    assert [[cell.split()[0] for cell in row[1:]] for row in rows(visit)] == wanted and "u-flows" in html(visit)


def test_the_command_in_words_and_on_a_graph(capsys):
    assert main(["what-if", "diamond"]) == main(["what-if", "matching-path", "--json"]) == 0
    *text, last = capsys.readouterr().out.splitlines()
    assert any(line.split() == ["a", "→", "b", "1", "2", "(2)", "1", "(2)"] for line in text)
    assert [(e["closed"]["value"], e["closed"]["maximum_matching"]) for e in json.loads(last)["edges"]] == [
        ("1", 1),
        ("2", 2),
        ("1", 1),
    ]


@pytest.mark.parametrize("seed", range(8))
def test_every_view_shows_and_its_address_opens_it_again(seed):
    drawing = oracles.random_graph(seed) if seed % 3 == 0 else oracles.random_digraph(seed)
    visit = jam(drawing)
    for show in VIEWS:
        visit = after(visit, on.Open(show))
        html(visit)
        visit = after(visit, ShowPath(), Go(1), on.PickCut(1), on.Sort(Column.DOUBLED_MOST), on.Slide(1))
        assert said(opened("jam", address(visit))) == said(visit)
        if show == "edge":
            visit = after(visit, on.PickEdge(1), on.Slide(0))
            assert html(opened("jam", address(visit))) == html(visit)


@pytest.mark.parametrize(
    "place",
    [
        {"sent": "1.4.8~9"},
        {"sent": "1.8~1"},
        {"sent": "1.4.8~0"},
        {"sent": "99~1"},
        {"show": "unjam", "sent": "1.4.8~1", "rerouted": "2.6.9~1"},
        {"show": "x"},
        {"edge": "10"},
        {"edge": "1", "capacity": "1/7"},
    ],
)
def test_a_damaged_link_says_so_and_opens_its_network(place):
    visit = jam(**place)
    assert "The link is damaged" in html(visit) and visit.desk.drawing.edges == TOWNS.edges


def test_a_bound_is_never_given_as_the_answer():
    request = jam_request(TOWNS)
    bounded = Run(request, replace(mmf.solve(TOWNS), lower_bound=Fraction(2)), ended=True)
    for show in VIEWS:
        state = replace(jam().state, show=show)
        runs = {wanted: Run(wanted, None, "Cancelled.", ended=True) for wanted in SCREEN.runs(state, {})}
        assert "Run again" in SCREEN.board(state, runs).html
        assert not re.search("[Ww]orst jam(:| is) (<b>)?5", SCREEN.board(state, runs | {request: bounded}).html)


def test_what_cannot_be_played_says_why_and_names_stay_text():
    assert "Not ready to jam" in said(opened("jam", drawing=Drawing(nodes=("x", "y"))))
    assert "Too large to draw" in said(opened("jam", drawing=oracles.network_of(*[("s", "t", 1)] * 401)))
    marked = oracles.network_of(("s", "<i>{0}", 1), ("<i>{0}", "t", 1))
    for show in VIEWS:
        assert "<i>" not in html(after(jam(marked, show=show, edge=1), ClickEdge("network", 0)))
