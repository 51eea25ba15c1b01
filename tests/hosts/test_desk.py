"""The user's networks, talks and games through ordinary moves between pages."""

import json
import random
import re
from html import unescape
from urllib.parse import urlencode

import pytest

import mmf
from mmf.formats import link
from mmf.hosts.unsent import TYPING
from mmf.screens.draw import Command, OpenSample
from mmf.screens.draw.gestures import AddEdge, SetKind, SetText
from mmf.screens.draw.opening import Accept, Read
from mmf.screens.explore.events import ClearRemarks, Remark, SwapTalks
from mmf.screens.jam.events import Keep, Open, PickEdge, Slide, Unkeep
from mmf.web.events import ChooseSample, ClickEdge, Page, encode
from mmf.web.kept import packed
from tests.hosts.test_keeping import offered
from tests.screens.driving import Tab, shown

TOWNS = mmf.load("rush-hour").changed(title="Towns", description="")
UNDO = Command("undo")


def linked(page, drawing=TOWNS, storage=None, **others):
    return Tab(page, storage, urlencode({"v": 1, "net": link.encode(drawing), **others}))


def closing(tab, *roads):
    """Closes roads in Jam, and keeps each change."""
    for road in roads:
        tab.send(Open("edge"), PickEdge(road), Slide(0), Keep())
    return tab


def closed_roads(tab):
    return [e for e, edge in enumerate(link.decode(tab.address["net"]).edges) if not edge.capacity]


def listed(tab):
    """The list of networks, as titles by their values."""
    (options,) = re.findall(r'<select aria-label="Sample".*?</select>', tab.html, re.DOTALL)
    return {unescape(title): value for value, title in re.findall(r'<option value="(.*?)".*?>(.*?)</option>', options)}


def choose(tab, title):
    (value,) = [value for shown_title, value in listed(tab).items() if shown_title.endswith(f": {title}")]
    return tab.send(ChooseSample(value))


def remarks(tab):
    return tab.address.get("remarks", "")


def pasted(tab, text):
    return tab.go("draw").send(Read(), Accept(text))


def test_changes_kept_in_jam_are_steps_of_the_drawing_in_a_new_tab():
    tab = closing(linked(Page.JAM), 6, 2).reopened(Page.DRAW)
    assert closed_roads(tab) == [2, 6]
    assert closed_roads(tab.send(UNDO)) == [6]
    assert closed_roads(tab.send(UNDO)) == []
    assert not tab.visit.desk.can_undo


@pytest.mark.parametrize("page", [Page.EXPLORE, Page.JAM])
def test_looking_at_a_sample_changes_nothing_in_the_history(page):
    tab = closing(linked(Page.JAM), 6, 2).go("draw").send(UNDO).go(page)
    history = tab.visit.desk.history
    tab = tab.send(ChooseSample("diamond")).reloaded().go("draw").send(OpenSample("zigzag")).go(page)
    assert tab.visit.desk.drawing.title == "The zigzag" and tab.visit.desk.history == history
    assert closed_roads(choose(tab, "Towns")) == [6]
    assert closed_roads(tab.go("draw").send(Command("redo"))) == [2, 6]


def test_a_change_kept_on_a_sample_leaves_the_users_own_network_and_its_undo():
    tab = closing(linked(Page.JAM), 6).send(ChooseSample("diamond"), Open("edge"))
    assert "Undo the kept change" not in tab.html
    assert "Undo the kept change" in choose(tab, "Towns").send(Open("edge")).html
    tab = closing(tab.send(ChooseSample("diamond")), 2).reloaded()
    assert list(listed(tab))[:2] == ["Yours: The diamond (edited)", "Earlier: Towns"]
    assert closed_roads(choose(tab, "Towns")) == [6]


def test_the_changes_that_jam_used_to_keep_for_itself_can_still_be_undone():
    changed = closing(linked(Page.JAM), 6)
    storage = {
        "2 all tab network": packed([link.parts(changed.visit.desk.drawing), True]),
        "2 jam tab address": packed(changed.address),
        "2 jam tab earlier": packed([link.parts(TOWNS)]),
    }
    tab = Tab(Page.JAM, storage, urlencode(changed.address)).reloaded()
    assert closed_roads(tab) == [6] and closed_roads(tab.send(Unkeep())) == []


def test_a_talk_follows_its_network_through_edits_and_goes_to_no_other():
    tab = linked(Page.EXPLORE).send(Remark("start", "Mine"))
    assert not remarks(pasted(tab, "s,a,1\na,t,2").go("explore"))
    assert not remarks(tab.go("draw").send(Command("new"), AddEdge("s", "t")).go("explore"))
    assert not remarks(tab.send(ChooseSample("diamond")))
    tab = choose(tab.reloaded(), "Towns").go("draw").send(AddEdge("x", "y"), SetText("title", "Villages"))
    assert remarks(choose(tab.reopened(Page.EXPLORE), "Villages")) == "start:Mine"


def test_a_samples_talk_follows_a_new_title_and_the_two_then_part():
    tab = Tab(Page.EXPLORE).send(ChooseSample("diamond"), Remark("start", "First"))
    tab = tab.go("draw").send(SetText("title", "Kite")).go("explore")
    assert remarks(tab) == "start:First"
    assert not remarks(tab.send(ClearRemarks()).reloaded())
    assert remarks(tab.send(ChooseSample("diamond"))) == "start:First"


def test_two_tabs_that_begin_with_a_blank_page_have_two_talks():
    one = Tab(Page.DRAW).send(AddEdge("s", "t")).go("explore").send(Remark("start", "Mine"))
    shared = {name: text for name, text in one.storage.items() if " shared " in name}
    assert shared and not remarks(Tab(Page.DRAW, shared).send(AddEdge("s", "t")).go("explore"))


def test_a_link_shows_its_own_talk_and_costs_no_other():
    storage = linked(Page.EXPLORE).send(Remark("start", "Mine")).reopened(Page.LEARN).storage
    assert remarks(linked(Page.EXPLORE, storage=storage)) == "start:Mine"
    tab = linked(Page.EXPLORE, storage=storage, steps="answer", remarks="answer:Theirs").reloaded()
    assert (tab.address["steps"], remarks(tab)) == ("answer", "answer:Theirs")
    assert "The talk before" in tab.html and remarks(tab.send(SwapTalks())) == "start:Mine"


def test_a_jam_made_by_hand_outlasts_a_reload_in_another_view_and_a_look_at_a_sample():
    tab = Tab(Page.JAM).send(ChooseSample("diamond"), *(ClickEdge("network", e) for e in (0, 2, 4)))
    sent = tab.address["sent"]
    tab = tab.send(Open("unjam")).reloaded()
    assert tab.address["show"] == "unjam" and tab.send(Open("play")).address["sent"] == sent
    assert tab.send(ChooseSample("zigzag")).reloaded().send(ChooseSample("diamond")).address["sent"] == sent


@pytest.mark.parametrize("page", [Page.EXPLORE, Page.JAM])
def test_going_back_to_a_page_undoes_no_edit_but_its_link_still_opens_as_it_was(page):
    tab = linked(page)
    query = shown(tab.visit)["query"]
    tab.go("draw").send(AddEdge("s", "t", "0"))
    assert closed_roads(Tab(page, tab.storage, query)) == []
    assert closed_roads(tab.go(page, query)) == [len(TOWNS.edges)]


def left_while_typing(tab, event):
    typing = {"page": tab.visit.page, "query": shown(tab.visit)["query"], "events": [event]}
    tab.storage[TYPING] = json.dumps(typing)
    return tab


@pytest.mark.parametrize(
    "onwards",
    [
        Tab.reloaded,
        lambda tab: tab.go("explore"),
        lambda tab: tab.go("practice").go("jam"),
        lambda tab: Tab(Page.JAM, tab.storage),
    ],
)
def test_what_was_being_typed_reaches_the_next_page_once(onwards):
    event = {"type": "EditEdge", "edge": "e3", "action": "capacity", "value": "0"}
    tab = onwards(left_while_typing(linked(Page.DRAW), event))
    assert closed_roads(tab) == [3] and TYPING not in tab.storage
    assert closed_roads(tab.reopened(Page.DRAW).send(UNDO)) == []


def test_a_remark_that_was_being_typed_outlasts_a_reload_and_made_up_typing_is_passed_over():
    remark = json.loads(encode(Remark("start", "Half a thou")))
    assert remarks(left_while_typing(linked(Page.EXPLORE), remark).reloaded()) == "start:Half a thou"
    assert left_while_typing(linked(Page.DRAW), {"type": "Forget"}).reloaded().visit.desk.drawing.title == "Towns"


class Wanderer:
    """Makes things on all five screens, moves about at random, and remembers by itself what it has made."""

    def __init__(self, seed):
        self.dice = random.Random(seed)
        self.tab = Tab(Page.PRACTICE, query="v=1&seed=5&level=1")
        self.networks = {}  # by title: the capacities, and the remark
        self.answers = set()
        self.count = 0

    def make_network(self):
        if len(self.networks) < 4:
            title = f"Net {len(self.networks)}"
            capacities = [len(self.networks) + 1, 2]
            if self.dice.random() < 0.5:
                edges = AddEdge("s", "a", str(capacities[0])), AddEdge("a", "t", "2")
                self.tab.go("draw").send(Command("new"), SetKind(True), *edges, SetText("title", title))
            else:
                pasted(self.tab, f"s,a,{capacities[0]}\na,t,2").send(SetText("title", title))
            self.networks[title] = {"capacities": capacities, "remark": ""}

    def on_a_network(self, page):
        title = self.dice.choice(list(self.networks))
        choose(self.tab.go(page), title)
        return self.networks[title]

    def add_edge(self):
        self.on_a_network("explore")["capacities"].append(3)
        self.tab.go("draw").send(AddEdge("s", "t", "3"))

    def keep_change(self):
        self.on_a_network("jam")["capacities"][0] = 0
        closing(self.tab, 0)

    def remark(self):
        self.count += 1
        self.on_a_network("explore")["remark"] = f"start:Remark {self.count}"
        self.tab.send(Remark("start", f"Remark {self.count}"))

    def answer(self):
        position = self.dice.randrange(8)
        self.tab.go("practice", f"v=1&seed=5&level=1&question={position + 1}").send({"type": "ShowSolution"})
        self.answers.add(position + 1)

    def stroll(self):
        """Does things that make nothing: follows links, looks at samples, presses the lesson's buttons, reloads."""
        page = self.dice.choice(list(Page))
        self.tab = self.tab.reopened(page) if self.dice.random() < 0.2 else self.tab.go(page)
        sample = self.dice.choice(["diamond", "zigzag", "matching-jobs"])
        if page == Page.LEARN:
            self.tab.send(self.dice.choice(offered(self.tab)))
        elif page == Page.PRACTICE:
            self.tab.go(page, self.dice.choice(["question=path", f"v=1&seed=9&level=1&net={link.encode(TOWNS)}"]))
        else:
            self.tab.send(OpenSample(sample) if page == Page.DRAW else ChooseSample(sample))
        if self.dice.random() < 0.5:
            self.tab = self.tab.reloaded()

    def check(self):
        other = self.tab.reopened(Page.EXPLORE)
        assert not remarks(other)
        for title, made in self.networks.items():
            choose(other, title)
            assert [edge.capacity for edge in link.decode(other.address["net"]).edges] == made["capacities"]
            assert remarks(other) == made["remark"]
        practice = other.go("practice", "v=1&seed=5&level=1").html
        assert set(map(int, re.findall(r">(\d+) ○<", practice))) == self.answers


@pytest.mark.parametrize("seed", range(4))
def test_nothing_that_a_wandering_user_has_made_becomes_unreachable(seed):
    user = Wanderer(seed)
    user.make_network()
    makings = user.make_network, user.add_edge, user.keep_change, user.remark, user.answer
    for _ in range(10):
        user.dice.choice(makings)()
        user.stroll()
        user.stroll()
        user.check()
