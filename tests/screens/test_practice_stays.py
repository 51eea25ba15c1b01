"""A set never changes under the student, says which one it is, and can be found again."""

import csv
import json
import random
import re
from html import unescape
from urllib.parse import parse_qsl, urlencode

import pytest
from markupsafe import Markup

import mmf
from mmf.cli import main
from mmf.formats.samples import samples
from mmf.screens.practice import begun, sets
from mmf.screens.practice.events import ChooseLevel, ChooseTopic, NewSet, TypeSet, UseOwnNetwork
from mmf.screens.practice.sets import SetName
from mmf.teaching.questions.editions import EDITIONS, NEWEST, topic_titles
from mmf.web.events import Go, Leave, Page
from mmf.web.question import CheckAnswer, PickOption, ShowSolution, TypeAnswer
from tests.oracles import network_of
from tests.screens.driving import Tab, after, opened, saved, shown

RELEASED = SetName(42, 2)
WITH_TOPICS = SetName(42, 2, None, 2, ("balance", "cut"))
ON_A_NETWORK = SetName(5, 1, network_of(("s", "a", 2), ("a", "b", 1), ("a", "t", 1), ("b", "t", 3)), 2)
ON_A_SAMPLE = SetName(5, 3, samples()["rush-hour"], 1, ("maximal", "gamma"))
SETS = RELEASED, WITH_TOPICS, ON_A_NETWORK, ON_A_SAMPLE
each_set = pytest.mark.parametrize("name", SETS, ids=lambda name: name.code)


def tab_at(name, storage=None):
    return Tab(Page.PRACTICE, storage, urlencode(name.address))


def current(tab):
    return tab.visit.state.current


def answered(tab, count):
    """The first questions are answered rightly."""
    for position in range(count):
        entry = current(tab).attempts[position].question.solution().entry
        typing = [TypeAnswer(i, text) for i, text in enumerate(entry.typed)]
        tab.send(Go(position), *map(PickOption, entry.picked), *typing, CheckAnswer())
    return tab


def by_way_of(tab, page, address=None):
    """To another page and back to Practice, where the browser says again what it has kept."""
    arrival = {"type": "Arrive", "query": "", "kept": tab.storage}
    return tab.send(Leave(page), Leave(Page.PRACTICE, address or {}), arrival)


def ways_back(tab):
    """The events of the buttons that lead to a set, by their words."""
    buttons = re.findall(
        r'<button type="button" data-event="([^"]*ReturnToSet[^"]*)"[^>]*>(.*?)</button>', tab.html, re.S
    )
    return {Markup(label).striptags(): json.loads(unescape(event)) for event, label in buttons}


@each_set
def test_no_jump_from_the_lesson_changes_the_set(name):
    tab = answered(tab_at(name), 2)
    before = current(tab).attempts
    way_back = f"Back to set {name.code}: 4 of {2 * len(before)}"
    for kind in EDITIONS[NEWEST]:
        by_way_of(tab, Page.LEARN, {"question": kind})
        assert list(current(tab).name.questions)[current(tab).position] == kind
        if kind in name.questions:
            assert (current(tab).name, current(tab).attempts) == (name, before)
        else:
            tab.send(ShowSolution())
            assert way_back in ways_back(tab)
            back = tab.reloaded().send(ways_back(tab.reloaded())[way_back])
            assert (current(back).name, current(back).attempts) == (name, before)
    assert current(Tab(Page.PRACTICE, tab.storage)).name == name
    assert current(by_way_of(tab, Page.LEARN)).name == name


@pytest.mark.parametrize("address", [{}, {"question": "cut"}])
def test_a_look_at_another_network_leaves_the_lecturers(address):
    tab = tab_at(ON_A_NETWORK).send(Leave(Page.DRAW), {"type": "OpenSample", "value": "zigzag"})
    by_way_of(tab, Page.LEARN, address)
    assert current(tab).name == ON_A_NETWORK and "Use the open network" in tab.html
    assert tab.reloaded().visit.desk.drawing.title == "The zigzag"
    assert current(tab.send(UseOwnNetwork(True))).name.problem == samples()["zigzag"]


@pytest.mark.parametrize(("events", "title"), [([], "The zigzag"), ([ShowSolution()], "Rush hour")])
def test_a_set_on_ones_own_network_follows_it_only_until_it_is_begun(events, title):
    visit = after(opened(Page.PRACTICE, drawing=samples()["rush-hour"]), UseOwnNetwork(True), *events)
    visit = after(visit, Leave(Page.DRAW), {"type": "OpenSample", "value": "zigzag"}, Leave(Page.PRACTICE))
    assert visit.state.current.name.problem.title == title


def test_begun_sets_are_listed_with_their_scores_and_listing_makes_no_question(monkeypatch):
    storage, rows = {}, {}
    for name in SETS:
        tab = answered(tab_at(name, storage), 1)
        rows[f"Set {name.code} {name.description} 2 of {2 * len(name.questions)}"] = name
        storage = tab.send(NewSet(), ChooseLevel(2)).storage  # these are only looked at
    tab = tab_at(SetName(9, 1), storage)
    with monkeypatch.context() as patch:
        patch.setattr(sets, "exercises", lambda seed, *_: {9: {}}[seed])
        listed = ways_back(tab)
    assert list(listed) == [f"Back to set {ON_A_SAMPLE.code}: 2 of 6", *reversed(rows)]
    for row, name in rows.items():
        assert (current(tab.send(listed[row])).name, current(tab).score) == (name, 2)


def test_answers_that_were_kept_without_a_record_of_their_set_are_listed():
    storage = {}
    for name in SETS:
        storage = answered(tab_at(name, storage), 1).storage
    storage = {key: text for key, text in storage.items() if " begun " not in key}
    practice = tab_at(SetName(9, 1), storage).visit.state
    assert [each.name for each in practice.begun_sets] == [ON_A_SAMPLE, WITH_TOPICS, RELEASED]
    practice = tab_at(ON_A_NETWORK, storage).send(NewSet()).visit.state
    assert {each.name: each.score(practice.answers) for each in practice.begun_sets} == dict.fromkeys(SETS, 2)
    assert begun.sets_inferred_from({"", "9 x 1 random cut", "1 1 1 random no-kind"}, ["a b"]) == []


def test_another_tab_hears_of_a_begun_set():
    shared = {key: text for key, text in answered(tab_at(WITH_TOPICS), 1).storage.items() if " shared " in key}
    other = tab_at(SetName(9, 1))
    for key, text in shared.items():
        other.send({"type": "Restore", "kept": {key: text}})
    assert [each.name for each in other.visit.state.begun_sets] == [WITH_TOPICS]


@pytest.mark.parametrize("name", [RELEASED, RELEASED._replace(edition=2), ON_A_NETWORK], ids=lambda name: name.code)
def test_unticking_a_topic_changes_no_other_answer_and_ticking_it_brings_all_back(name):
    tab = answered(tab_at(name), 3)
    before = current(tab)
    for topic in topic_titles():
        tab.send(ChooseTopic(topic, False))
        assert current(tab).name.edition == name.edition
        assert list(current(tab).attempts) == [each for each in before.attempts if each.question.topic != topic]
        assert current(tab.send(ChooseTopic(topic, True))) == before
    assert len(tab.visit.state.begun_sets) == 1


def test_whatever_is_pressed_every_score_stays_within_one_press():
    dice, tab, scores = random.Random(2), tab_at(ON_A_SAMPLE), {}
    moves = [
        lambda: answered(tab, 1),
        lambda: tab.send(NewSet()),
        lambda: tab.send(ChooseLevel(dice.randint(1, 2))),
        lambda: tab.send(ChooseTopic(dice.choice(["maximal", "balance", "cut"]), dice.random() < 0.5)),
        lambda: tab.send(UseOwnNetwork(dice.random() < 0.5)),
        lambda: by_way_of(tab, Page.LEARN, {"question": dice.choice(list(EDITIONS[NEWEST]))}),
        lambda: tab.reloaded(),
    ]
    for _ in range(40):
        tab = answered(dice.choice(moves)(), 1)
        scores[current(tab).name] = current(tab).score
    reached = {current(tab.send(event)).name: current(tab).score for event in ways_back(tab).values()}
    assert len(scores) > 10 and all(reached[name] >= score for name, score in scores.items())


@each_set
def test_the_page_the_sheet_the_files_and_the_results_name_the_set(name):
    tab = tab_at(name)
    assert f"Set {name.code} · {name.description}" in tab.html
    for kind in "worksheet", "key":
        file = saved(tab.visit, kind)
        assert file["name"].endswith(f"{kind}-{name.code}.pdf")
        assert f"Set <b>{name.code}</b>" in file["text"] and name.description in file["text"]
    tab.send(Go(len(name.questions)))
    assert f'practice-{name.code}.csv"' in tab.html
    assert {row["set"] for row in csv.DictReader(current(tab).results_csv().splitlines())} == {name.code}


def test_every_topic_has_its_own_letter():
    assert sets.TOPIC_LETTERS.keys() == topic_titles().keys()
    assert len({"N", *sets.TOPIC_LETTERS.values()}) == len(topic_titles()) + 1


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("42-M1", RELEASED),
        (" set 42 – m1 ", RELEASED),
        ("４２Ｍ１", RELEASED),
        ("Set 42, medium", RELEASED),
        ("Set 42, medium, edition 2", RELEASED._replace(edition=2)),
        ("42-M2-BC", WITH_TOPICS),
        ("42m2cb", WITH_TOPICS),
        ("5-H1-MG-N478121", ON_A_SAMPLE),
    ],
)
def test_what_a_sheet_says_opens_its_set_whatever_was_open(typed, name):
    tab = tab_at(ON_A_NETWORK._replace(topics=("maximal",))).send(TypeSet(typed))
    assert current(tab).name == name


@pytest.mark.parametrize("typed", ["", "42-2", "42-M", "42-M3", "42-M1-A", "42-M2-Z", "42-M2-N12", "1" * 10, "4.2"])
def test_a_wrong_code_leaves_the_set_and_says_so(typed):
    tab = tab_at(RELEASED).send(TypeSet(typed))
    assert current(tab).name == RELEASED and 'role="alert"' in tab.html


def test_a_sheet_on_a_file_opens_once_that_file_is_open(tmp_path):
    text = "from,to,capacity\nQuelle,Köln,3\nKöln,Bonn,1.5\nKöln,Ziel,1\nBonn,Ziel,2\n"
    (tmp_path / "roads.csv").write_text(text, "utf-8")
    assert main(["worksheet", str(tmp_path / "roads.csv"), "-o", str(tmp_path / "sheet.html")]) == 0
    sheet = (tmp_path / "sheet.html").read_text("utf-8")
    (code,) = re.findall(r"Set <b>(.+?)</b>", sheet)
    assert "which is not open here" in Tab(Page.PRACTICE).send(TypeSet(code)).html
    visit = after(opened(Page.DRAW, drawing=mmf.load(tmp_path / "roads.csv")), Leave(Page.PRACTICE), TypeSet(code))
    assert visit.state.current.name.code == code
    assert re.search("<desc>.*?</desc>", shown(visit)["board"]["html"])[0] in sheet


@each_set
def test_a_link_with_escaped_ampersands_is_read(name):
    query = urlencode(name.address)
    for escaped in query.replace("&", "&amp;"), "&amp;".join(query.rsplit("&", 1)):
        assert current(Tab(Page.PRACTICE, query=escaped)).name == name


@each_set
def test_a_link_that_is_cut_short_or_garbled_opens_no_set_and_loses_none(name):
    storage = answered(tab_at(SetName(9, 1)), 1).storage
    query = urlencode(name.address)
    for damaged in query.replace("&", "&amp;amp;"), *(query[:length] for length in range(1, len(query))):
        assert opened(Page.PRACTICE, dict(parse_qsl(damaged, keep_blank_values=True))).state.current is None
    tab = Tab(Page.PRACTICE, storage, query.rpartition("&")[0])
    assert "The link is cut off" in tab.html and "Back to set 9-E1: 2 of 20" in ways_back(tab)
    assert current(tab.reloaded()).name == SetName(9, 1)


@each_set
def test_a_link_in_the_released_order_opens_as_before(name):
    in_order = {
        key: name.address[key] for key in ("v", "seed", "level", "edition", "topics", "net") if key in name.address
    }
    assert current(Tab(Page.PRACTICE, query=urlencode(in_order))).name == name
