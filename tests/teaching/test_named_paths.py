"""Every path that a solution, a hint or a verdict names is read back from its words, and held to the network."""

import re
from collections import Counter
from fractions import Fraction
from itertools import pairwise

import pytest

from mmf.formats.samples import samples
from mmf.model.network import InputError
from mmf.teaching.notation import plain_text
from tests.oracles import mixed_digraph, network_of
from tests.teaching.sets import exercise_set, exercises_on

TWO_WAY_STREETS = network_of(
    *(("s", "Old Town", 3), ("s", "Köln", 2), ("Old Town", "Köln", 1), ("Köln", "Old Town", "1.5")),
    *(("Köln", "港", 2), ("Köln", "港", 1), ("港", "Old Town", 1), ("Old Town", "t", 2), ("港", "t", 4), ("t", "s", 1)),
)


def walks_in(text, drawing):
    """Each as its steps: (from, arrow, to)."""
    node = "|".join(map(re.escape, sorted(drawing.nodes, key=len, reverse=True)))
    arrow = "[→←]" if drawing.directed else "–"
    step = rf" ?({arrow}) ?(?:\([#e]\d+\) )?({node})(?!\w)"
    walks = []
    for walk in re.finditer(rf"(?<!\w)({node})((?:{step})+)", text):
        arrows, nodes = zip(*re.findall(step, walk[2]), strict=True)
        walks.append([(u, sign, v) for (u, v), sign in zip(pairwise([walk[1], *nodes]), arrows, strict=True)])
    unread = re.sub(step, "", text.replace("An arrow ←", ""))
    assert "…" in text or not re.search("[→←]", unread), text
    return walks


def check(question):
    """Returns how many steps go against an edge."""
    drawing, solution = question.drawing, question.solution()
    edges = {edge[:2] for edge in drawing.edges}
    if not drawing.directed:
        edges |= {(v, u) for u, v in edges}
    against = 0
    for sentence in *solution.steps, question.hint, question.on_key, question.grade(solution.entry).reason:
        text = re.sub("[\u200e\u2068\u2069]", "", plain_text(sentence))  # marks round names that read from the right
        for walk in walks_in(text, drawing):
            for u, arrow, v in walk:
                assert ((v, u) if arrow == "←" else (u, v)) in edges, text
                against += arrow == "←"
        if text.startswith("Send surplus"):
            check_sending(question, text)
    return against


def check_sending(question, text):
    """Each amount fits into the room that is left, or takes back no more than was sent, and then says so."""
    network, room, sent = question.network, Counter(), Counter()
    for (u, v, capacity), bound in zip(network.edges, question.l, strict=True):
        room[u, v] += capacity - bound
    for route in text.partition(": ")[2].partition("…")[0].split("; "):
        for walk in walks_in(route, network):
            amount = Fraction(route.split()[0])
            for u, arrow, v in walk:
                edge = (u, v) if arrow == "→" else (v, u)
                sent[edge] += amount if arrow == "→" else -amount
                assert 0 <= sent[edge] <= room[edge], text
    assert ("←" in text) == ("takes back" in text)


def test_the_solution_that_takes_flow_back_says_so():
    (question,) = exercise_set(2, 2, 2, ("cut",))
    assert check(question) == 1


@pytest.mark.parametrize("edition", [1, 2])
@pytest.mark.parametrize("level", [1, 2, 3])
def test_on_random_networks(edition, level):
    questions = [question for seed in range(3) for question in exercise_set(seed, level, edition)]
    for seed in range(3, 14):
        questions += exercise_set(seed, level, edition, ("gamma", "cut"))
    for question in questions:
        check(question)


@pytest.mark.parametrize("edition", [1, 2])
def test_on_given_networks(edition):
    named = [samples()[name] for name in ("rush-hour", "roundabout", "two-way-street", "matching-jobs")]
    checked = 0
    for seed, problem in enumerate([*named, *[TWO_WAY_STREETS] * 3, *map(mixed_digraph, range(14))]):
        try:
            questions = exercises_on(problem, seed, 1 + seed % 3, edition)
        except InputError:
            continue
        checked += len([check(question) for question in questions])
    assert checked > 80
