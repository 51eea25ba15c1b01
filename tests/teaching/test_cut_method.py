"""The method by hand, held against a search through all flows."""

import random
from fractions import Fraction

import pytest

from mmf.teaching.cut_method import AuxiliaryFlow
from mmf.teaching.notation import plain_text
from mmf.teaching.questions import Attempt
from mmf.teaching.questions.question import picking
from mmf.teaching.questions.surpluses import placing_steps
from tests import oracles
from tests.teaching.sets import exercise_set


def test_the_surplus_is_placed_exactly_when_a_flow_exists_and_else_what_it_reaches_is_violated():
    rng, outcomes = random.Random(3), set()
    for _ in range(200):
        edges = [(rng.choice("saSbt"), rng.choice("saSbt"), rng.randint(1, 2)) for _ in range(6)]
        network = oracles.network_of(*edges)
        l = tuple(Fraction(rng.randint(0, c) * rng.randint(0, 1)) for _, _, c in edges)
        solved = AuxiliaryFlow(network, l).maximised()
        exists, side = oracles.gamma_by_search(network, l) is not None, solved.reached
        outcomes.add(exists)
        assert (
            exists
            == (solved.placed == solved.needed)
            == (not side)
            != ("stuck" in plain_text(placing_steps(solved)[-1]))
        )
        must = sum(x for (u, v, _), x in zip(edges, l, strict=True) if u not in side and v in side)
        can = sum(c for u, v, c in edges if u in side and v not in side)
        assert exists or (must > can and ("s" in side) == ("t" in side))
    assert outcomes == {True, False}


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("seed", [24505, 1, 2])
def test_swapped_sides_cost_nothing_and_can_be_mended(seed, level):
    question = exercise_set(seed, level)[3]
    right = question.solution().entry
    swapped = picking(*set(range(len(question.network.nodes))) - right.picked)
    attempt = Attempt(question).with_entry(swapped).checked()
    assert attempt.open and not attempt.done and "swapped" in attempt.message
    assert attempt.with_entry(right).checked().outcome.points == 2
