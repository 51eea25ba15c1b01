"""Attempts, the score, the results file, and the promise that a link keeps its exercises."""

import csv
import hashlib
from dataclasses import fields
from fractions import Fraction

import pytest

from mmf.formats.samples import samples
from mmf.model.network import Drawing, InputError
from mmf.screens import practice as screen
from mmf.screens.practice.events import ChooseEdition, ChooseLevel, ChooseTopic, NewSet, TypeSet, UseOwnNetwork
from mmf.screens.practice.sets import SetName
from mmf.teaching.questions import Attempt
from mmf.teaching.questions.gamma_value import GammaValue
from mmf.teaching.questions.least_flow import LeastFlow
from mmf.web import question as card
from mmf.web.desk import Desk
from mmf.web.events import ClickEdge, ClickNode, Go, Turn, decode
from mmf.web.question import CheckAnswer, PickOption, ShowHint, ShowSolution, TryAgain, TypeAnswer
from tests.oracles import network_of
from tests.teaching.sets import exercise_set, exercises_on

PATH = network_of(("s", "a", "3/2"), ("a", "t", 2))
THREE_HALVES, MINUS_INFINITY = GammaValue(PATH, PATH.zero), GammaValue(PATH, PATH.capacities)


def after(state, *events):
    for event in events:
        state = card.after(state, event) if isinstance(state, Attempt) else screen.after(state, event)
    return state


def typing(text, index=0):
    return TypeAnswer(index, text)


def plain(value):
    if isinstance(value, Drawing):
        return [f"{u}{v}{c}" for u, v, c in value.edges]
    if isinstance(value, tuple):
        return [plain(item) for item in value]
    return sorted(value) if isinstance(value, frozenset) else str(value)


def digest_of(questions):
    data = [[plain(getattr(question, part.name)) for part in fields(question)] for question in questions]
    return hashlib.sha256(str(data).encode()).hexdigest()[:12]


@pytest.mark.parametrize(("level", "digest"), [(1, "7f051d0ae032"), (2, "336c0feb057b"), (3, "f9f279acc1c9")])
def test_links_keep_their_exercises(level, digest):
    """If this fails, links that were handed out now give other exercises. Undo the change, or add an edition."""
    questions = [question for seed in range(14) for question in exercise_set(seed, level)]
    assert digest_of(questions) == digest


def test_links_of_edition_2_keep_their_exercises():
    questions = [question for seed in range(6) for question in exercise_set(seed, 1 + seed % 3, edition=2)]
    for seed, sample in enumerate(("rush-hour", "roundabout", "zigzag")):
        questions += exercises_on(samples()[sample], seed, 1 + seed, edition=2)
    assert digest_of(questions) == "724447c15ea1"


def test_the_first_exercise_of_one_link():
    question = exercise_set(1, 1)[0]
    assert plain(question.network) == ["sa2", "sb1", "ab1", "ac2", "at3", "bc3", "ct1"]
    assert question.flow == (2, 0, 1, 0, 1, 1, 1)


@pytest.mark.parametrize(
    ("question", "text"),
    [(THREE_HALVES, text) for text in ("3/2", "1.5", " 1,5 ", "6 / 4", "+1.50", "１.５")]
    + [(MINUS_INFINITY, text) for text in ("-inf", "−∞", "- Infinity", "-\\infty", "-oo")],
)
def test_any_spelling_of_the_right_number_counts(question, text):
    assert after(Attempt(question), typing(text), CheckAnswer()).outcome.points == 2


@pytest.mark.parametrize(
    "text", ["", " ", "abc", "1/0", "inf", "nan", "1e999999999", "1,500", "1½", "9" * 5000], ids=lambda text: text[:12]
)
def test_unreadable_input_costs_nothing(text):
    attempt = after(Attempt(THREE_HALVES), typing(text), CheckAnswer())
    assert "Write it like" in attempt.message and not attempt.done
    attempt = after(attempt, typing("3/2"), CheckAnswer())
    assert (attempt.message, attempt.outcome.points) == ("", 2)


def test_an_empty_form_is_not_graded():
    for question in exercise_set(1, 1):
        attempt = after(Attempt(question), CheckAnswer())
        assert attempt.message and not attempt.done


def test_only_the_first_check_counts():
    fresh, right = Attempt(THREE_HALVES), (typing("1.5"), CheckAnswer())
    assert after(fresh, ShowHint(), *right).outcome.points == 1
    assert after(fresh, *right, ShowHint(), ShowSolution()).outcome.points == 2
    for start in (typing("2"), CheckAnswer()), (ShowSolution(),):
        ended = after(fresh, *start)
        assert ended.done and after(ended, *right) == ended
        again = after(ended, TryAgain(), *right)
        assert again.verdict.right and again.outcome.points == 0


def test_foreign_events_change_nothing():
    for message in {}, {"type": "Play"}, {"type": "PickOption"}:
        assert decode(message, screen.ScreenEvent) is None
    for question in exercise_set(1, 1):
        attempt = Attempt(question)
        foreign = ClickNode("other", 1), PickOption(99), ClickEdge("question", -1), typing("1", 99)
        ended = after(attempt, *foreign)
        assert (ended.entry, ended.done) == (attempt.entry, False)


def test_clicks_raise_an_edge_to_its_capacity_and_then_empty_it():
    attempt, amounts = Attempt(LeastFlow(PATH)), []
    for _ in range(3):
        attempt = after(attempt, ClickEdge("question", 0))
        amounts.append(attempt.question.picture(attempt.entry).point[0])
    assert amounts == [1, Fraction(3, 2), 0]


def test_the_score_and_the_results_file():
    practice = after(
        screen.start(SetName(1, 1).address),
        *(ShowHint(), PickOption(0), CheckAnswer(), Turn(1)),
        *(ShowSolution(), Turn(1)),
        *(typing("-inf"), CheckAnswer()),
    ).current
    assert (practice.score, practice.full_score, practice.unanswered[0]) == (1, 20, 3)
    rows = list(csv.reader(practice.results_csv().splitlines()))
    assert {tuple(row[9:]) for row in rows[1:]} == {("1-E1", "1", "all", "Random networks")}
    assert [row[:9] for row in rows[1:5]] == [
        ["1", "1", "1", "Maximal or not", "Yes", "right", "yes", "1", "2"],
        ["1", "1", "2", "Balance", "", "shown", "no", "0", "2"],
        ["1", "1", "3", "γ(l)", "'-inf", "wrong", "no", "0", "2"],
        ["1", "1", "4", "Violated cut", "", "unanswered", "no", "0", "2"],
    ]


def test_a_symbol_is_spelled_out_where_the_student_first_meets_it():
    practice, spelled = screen.start(SetName(1, 1).address), []
    for position in 4, 2, 4:
        practice = after(practice, Go(position))
        html = screen.board(practice).html
        assert 'alttext="γ(l)"' in html
        spelled.append('<dt><math alttext="γ(l)">' in html)
    assert spelled == [True, False, True]


@pytest.mark.parametrize(
    ("damage", "named"),
    [({"v": "2"}, "newer version"), ({"level": "4"}, "level"), ({"level": ""}, "level")]
    + [({"edition": edition}, "edition must be") for edition in ("", "0", "3", "two")]
    + [({"topics": "cut,flows"}, "“flows” is no topic"), ({"topics": "augmenting", "edition": "1"}, "of edition 1")]
    + [({"seed": seed}, "seed") for seed in ("", "-1", "1.5", "12x", "٣", "1" * 10)],
)
def test_a_damaged_link_is_refused(damage, named):
    parameters = SetName(12, 3).address
    assert SetName.read(parameters) == SetName(12, 3)
    with pytest.raises(InputError, match=named):
        SetName.read(parameters | damage)
    assert named in screen.board(screen.start(parameters | damage)).html


def test_a_released_link_keeps_its_exercises():
    link = {"v": "1", "seed": "42", "level": "2"}
    practice = screen.start(link)
    assert "Is this flow maximal?" in screen.board(practice).html and screen.address(practice) == link
    assert digest_of(attempt.question for attempt in practice.current.attempts) == "3081f95981d2"


def test_a_set_goes_on_where_it_was_left():
    begun = after(screen.start(SetName(1, 1).address), ShowSolution(), Turn(1))
    assert after(begun, NewSet()) == after(begun, NewSet()) != after(begun, NewSet(), NewSet())
    back = after(begun, NewSet(), ChooseLevel(2), TypeSet(" 1"), ChooseLevel(1), ChooseEdition(1))
    assert back.current == begun.current
    assert screen.start({}, begun) == begun
    refused = after(begun, TypeSet("one"))
    assert refused.current == begun.current and "at most 9 digits" in screen.board(refused).html


@pytest.mark.parametrize(("wanted", "position"), [("4", 3), ("12", 11), ("0", 0), ("13", 0), ("x", 0), ("stop", 9)])
def test_an_address_may_name_a_question(wanted, position):
    assert screen.start({"question": wanted}).current.position == position


@pytest.mark.parametrize("kind", ["blocking-cut", "augmenting", "matching"])
def test_the_lesson_finds_its_kind_whatever_set_is_open(kind):
    for name in SetName(5, 2), SetName(5, 2, None, 2, ("cut",)), SetName(5, 2, PATH, 2):
        state = screen.start({"question": kind}, screen.start(name.address))
        assert state.current.attempt.question.topic == kind and state.current.name[:2] == (5, 2)


@pytest.mark.parametrize(
    ("address", "edition", "count"),
    [
        ({"seed": "3", "level": "1"}, None, 10),
        ({"seed": "3", "level": "1", "edition": "2"}, "2", 12),
        ({"seed": "3", "level": "1", "topics": "gamma,cut"}, "2", 3),
        ({"seed": "3", "level": "1", "topics": "cut", "edition": "1"}, "1", 1),
        ({"topics": "augmenting"}, "2", 1),
        ({}, "2", 12),
    ],
)
def test_only_a_seed_alone_means_edition_1(address, edition, count):
    state = screen.start(address)
    assert (screen.address(state).get("edition"), len(state.current.attempts)) == (edition, count)
    assert screen.start(screen.address(state)).current == state.current
    renewed = after(state, NewSet()).current.name
    assert renewed.edition == 2 and renewed.topics == state.current.name.topics


def test_an_answer_stays_with_its_question_among_other_topics():
    state = after(screen.start(SetName(3, 1, None, 2, ("cut",)).address), ShowSolution())
    assert "at least one topic" in after(state, ChooseTopic("cut", False)).message
    more = after(state, ChooseTopic("maximal", True), ChooseTopic("nothing", True), ChooseEdition(9))
    assert screen.address(more)["topics"] == "maximal,cut"
    assert more.current.attempts[1] == state.current.attempt and not more.current.attempts[0].done


def test_topics_that_a_network_does_not_allow_are_named():
    state = screen.start(SetName(3, 1, PATH, 2, ("maximal", "augmenting")).address)
    assert "none was found on this network: Augmenting path." in screen.board(state).html
    refused = after(state, ChooseTopic("maximal", False))
    assert refused.current == state.current and "These topics give no question" in refused.message


def test_the_open_network_gives_a_set_that_a_link_shares():
    random_set = screen.start({"seed": "7", "level": "2"}, desk=Desk.showing(samples()["zigzag"].changed(source=None)))
    own = after(random_set, UseOwnNetwork(True), TypeSet("8"), ChooseLevel(3))
    assert {attempt.question.network for attempt in own.current.attempts} == {samples()["zigzag"]}
    address = screen.address(own)
    assert (address["v"], address["seed"], address["level"]) == ("2", "8", "3")
    assert screen.start(address, desk=Desk.showing(samples()["diamond"])).current == own.current
    assert after(own, NewSet()).current.name.problem == samples()["zigzag"]
    assert screen.address(after(own, UseOwnNetwork(False))) == {"v": "1", "seed": "8", "level": "3"}


def test_an_unsuitable_network_leaves_the_set_and_says_why():
    before = screen.start({"seed": "7", "level": "1"}, desk=Desk.showing(samples()["too-large-grid"]))
    refused = after(before, UseOwnNetwork(True))
    assert refused.current == before.current and "No question suits this network" in screen.board(refused).html


def test_a_title_stays_text():
    state = screen.start({}, desk=Desk.showing(PATH.changed(title="<img src=x>")))
    assert "<img" not in screen.board(after(state, UseOwnNetwork(True))).html
