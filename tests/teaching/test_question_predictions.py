"""The questions asked during a run agree with what the run then shows."""

from itertools import islice

import pytest

import mmf
from mmf.formats.samples import samples
from mmf.model.budget import Budget
from mmf.model.gamma import evaluate
from mmf.model.integers import Points
from mmf.model.matching import NotBipartite
from mmf.screens import practice as screen
from mmf.screens.practice.progress import ExerciseSet
from mmf.screens.practice.sets import SetName
from mmf.screens.practice.state import Practice
from mmf.solvers.tracing import Algorithm, growing_trace
from mmf.teaching.moments import Moment, iteration_at, moment_at, position_of, step_count, stops_at
from mmf.teaching.notation import number, plain_text
from mmf.teaching.questions import Attempt, prediction
from mmf.teaching.questions.question import NO, YES, Entry, picking
from mmf.web.question import CheckAnswer, PickOption, ShowHint, ShowSolution, TypeAnswer, after
from tests.oracles import network_of, random_digraph

LONGEST_RUN = 8  # iterations; a longer run is checked while it is still growing


def begun(problem, algorithm, early_stop=False, iterations=LONGEST_RUN):
    return list(islice(growing_trace(problem, algorithm, early_stop, Budget(600)), iterations + 1))[-1]


def own_answer(trace, moment, question):
    """What the algorithm itself does at this moment, as an entry."""
    iteration = iteration_at(trace, moment)
    match moment.phase:
        case "violation":
            return picking(*(trace.network.index[v] for v in iteration.nodes))
        case "cut":
            assert all(iteration.before.number(vertex) is not None for vertex in question.vertices)
            staying = [i for i, w in enumerate(question.vertices) if iteration.polytope.number(w) is not None]
            assert 0 < len(staying) < len(question.vertices) <= 5
            return picking(*staying)
        case "evaluate":
            assert iteration.before.number(question.l) is None and iteration.polytope.number(question.l) is not None
            return Entry(typed=(number(evaluate(trace.network, Points.of(question.l)).gamma(0)),))
        case "test":
            return picking(YES if stops_at(trace, iteration) else NO)
    if question.topic == "balance":
        return question.solution().entry
    return picking(YES if trace.final == trace.completion else NO)


def check(trace):
    for position in range(step_count(trace)):
        moment, question = moment_at(trace, position), prediction(trace, position)
        if moment.phase == "evaluate":
            assert (question is None) == (not iteration_at(trace, moment).polytope.new_share) or len(
                trace.network.edges
            ) > 9
        else:
            assert (question is None) == (moment.phase in ("graph", "start", "choose", "answer"))
        if question is not None:
            assert question.grade(own_answer(trace, moment, question)).right, moment
            assert question.grade(question.solution().entry).right, moment


@pytest.mark.parametrize("algorithm", Algorithm)
@pytest.mark.parametrize("sample", samples())
def test_every_sample(sample, algorithm):
    problem = samples()[sample]
    try:
        check(begun(problem, algorithm, iterations=2 if len(problem.edges) > 20 else LONGEST_RUN))
    except NotBipartite:
        assert sample == "matching-odd-cycle"


@pytest.mark.parametrize("early_stop", [False, True])
@pytest.mark.parametrize("algorithm", Algorithm)
def test_any_digraph(algorithm, early_stop):
    for seed in range(15):
        check(begun(random_digraph(seed), algorithm, early_stop))


def test_an_early_stop_is_foreseen_from_the_bounds():
    trace = mmf.trace(samples()["matching-six-cycle"], 2, early_stop=True)
    assert trace.iterations[-1].gamma is None
    question = prediction(trace, position_of(trace, Moment("test", len(trace.iterations))))
    assert "2 ≤ γ* ≤ 2" in plain_text(question.prompt)
    assert "the bounds have met" in question.grade(picking(NO)).reason
    assert question.grade(picking(YES)).right


def test_nothing_is_asked_of_a_network_too_large_to_read():
    names = ["s", *map(str, range(60)), "t"]
    trace = begun(network_of(*((names[i], names[i + 1], 1 + i % 2) for i in range(61))), Algorithm.ONE, iterations=1)
    assert [prediction(trace, position) for position in range(step_count(trace))] == [None] * 7


@pytest.mark.parametrize("algorithm", Algorithm)
def test_names_stay_text_and_fractions_stay_exact(algorithm):
    a, b = '<img src="x">', "{0} `b` <script>"
    trace = begun(network_of(("s", a, "1/3"), (a, b, "1/2"), (a, "t", 1), ("s", b, 1), (b, "t", "2/3")), algorithm)
    check(trace)
    html = ""
    for question in filter(None, (prediction(trace, position) for position in range(step_count(trace)))):
        attempt = Attempt(question)
        for event in ShowHint(), TypeAnswer(0, a), PickOption(1), CheckAnswer(), ShowSolution():
            attempt = after(attempt, event)
            html += str(screen.board(Practice(0, ExerciseSet(SetName(1, 1), (attempt,)))).html)
    assert "&lt;img" in html and "<img" not in html and "<script" not in html


def test_whether_to_stop_is_explained_without_the_next_cut():
    trace = mmf.trace(mmf.load("diamond"), 2)
    question = prediction(trace, position_of(trace, Moment("test", 1)))
    for _, words, witness in question.solution(), question.grade(question.solution().entry):
        assert witness.far_side is None and 'class="name"' not in "".join(words)
