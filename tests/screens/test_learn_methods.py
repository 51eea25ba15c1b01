"""The method by hand and the two algorithms, worked in every way that the lesson allows."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise, product

import pytest

from mmf.screens.learn.algorithms import NETWORKS, Walkthrough
from mmf.screens.learn.by_hand import ByHand, FindCut, FindGamma, Stage
from mmf.screens.learn.events import Advance, Begin, Check, Choose, Decide, Judge, Reveal
from mmf.screens.learn.pictures import Pictures
from mmf.solvers.tracing import Algorithm
from mmf.teaching.moments import Phase
from mmf.web.events import ClickEdge, ClickNode, PickVertex
from tests import oracles
from tests.screens.lesson import refused, said, shown

EXAMPLES = [kind(example) for kind in (FindGamma, FindCut) for example in kind.examples]


def excess(network, side, l):
    """What l brings into the side, less the capacity out of it."""
    must = sum(x for (u, v, _), x in zip(network.edges, l, strict=True) if u not in side and v in side)
    return must - sum(c for u, v, c in network.edges if u in side and v not in side)


def clicked(work: ByHand, *nodes: str) -> ByHand:
    for node in nodes:
        work = work.after(ClickNode("work", work.nodes.index(node)))
    return work


def compared(work: ByHand) -> ByHand:
    for group in work.groups:
        surplus = -sum(oracles.outflow(work.network, work.bounds, v) for v in group)
        right = (surplus > 0) - (surplus < 0)
        for wrong in {-1, 0, 1} - {right}:
            assert replace(work.after(Choose(wrong)), mistake=None) == work != work.after(Choose(wrong))
        work = work.after(Choose(right))
    return work


def endings(first: ByHand) -> Iterator[ByHand]:
    """Wherever the choice of paths runs out, once for each flow."""
    seen, waiting = set(), [first]
    while waiting:
        work = waiting.pop()
        if (key := (work.stage, work.flow, work.trail)) in seen:
            continue
        seen.add(key)
        if not work.path:
            yield work
            continue
        ends = [set(edge[:2]) for edge in work.figures()["worked"].drawing.edges]
        assert work.ahead and all(set(step) in ends for step in pairwise(work.path))
        for node in work.ahead:
            waiting.append(clicked(work, node))
            assert work.after(ClickEdge("work", ends.index({work.path[-1], node}))) == waiting[-1]


@pytest.mark.parametrize("first", EXAMPLES, ids=lambda work: f"{type(work).__name__} {work.example}")
def test_any_choice_of_paths_ends_at_gamma_or_at_a_violated_cut(first):
    network, gamma = first.network, oracles.gamma_by_search(first.network, first.bounds)
    assert (gamma is None) == isinstance(first, FindCut)
    ended = list(endings(compared(first)))
    assert ended
    for work in ended:
        if gamma is not None:
            assert said(work).startswith(f"γ(l) = {gamma}.") and work.done
            assert all(low <= x <= c for low, x, c in zip(work.bounds, work.flow, network.capacities, strict=True))
            assert not any(oracles.outflow(network, work.flow, v) for v in network.inner_nodes)
            continue
        assert "There is more" in said(work.after(Check()))
        assert "S can still reach" in said(clicked(work, *network.nodes).after(Check()))
        work = clicked(work, *work.auxiliary.far_side)
        work = work.after(Check())
        assert work.stage == Stage.CUT and work.example in work.mastered
        assert excess(network, set(network.nodes) - work.marked, work.bounds) > 0 and ("s" in work.marked) == (
            "t" in work.marked
        )
    assert "`" not in shown(work)


def test_a_step_that_leads_nowhere_says_why():
    work = compared(FindCut())
    assert "no edge to b has room" in said(clicked(work, "b"))
    assert clicked(work, "a", "e", "a").path == ("S", "a")
    assert "d is a dead end" in said(clicked(compared(FindCut("second")), *"tsad"))


def choices(run: Walkthrough) -> Iterator[Walkthrough]:
    """Every node or cut is offered, and exactly the violated ones must be taken."""
    network, point = run.network, run.iteration.separated
    assert oracles.gamma_by_search(network, point) is None
    if run.algorithm == Algorithm.ONE:
        for i, node in enumerate(network.nodes):
            chosen = run.after(ClickNode("run", i))
            right = node in network.inner_nodes and oracles.outflow(network, point, node) != 0
            assert refused(chosen) != right
            yield from [chosen] * right
        return
    assert run.after(Reveal()).after(Check()).moment.phase == Phase.VIOLATION
    for size in range(len(network.nodes)):
        for nodes in combinations(range(len(network.nodes) - 1), size):  # the sink follows the source
            marked = run
            for i in nodes:
                marked = marked.after(ClickNode("run", i))
            chosen, right = marked.after(Check()), excess(network, set(network.nodes) - marked.marked, point) > 0
            assert refused(chosen) != right
            assert ("swapped" in said(chosen)) == (excess(network, marked.marked, point) > 0)
            yield from [chosen] * right


def judged(run: Walkthrough) -> Walkthrough:
    network, nodes, fates = run.network, run.iteration.nodes, set()
    for row, vertex in enumerate(run.questions):
        if run.algorithm == Algorithm.ONE:
            stays = not oracles.outflow(network, vertex, *nodes)
        else:
            stays = excess(network, set(network.nodes) - nodes, vertex) <= 0
        assert refused(run.after(Judge(row, not stays)))
        run = run.after(Judge(row, stays))
        fates.add(stays)
    assert fates == {True, False}
    return run


@pytest.mark.parametrize(("algorithm", "sample"), list(product(Algorithm, NETWORKS)))
def test_every_run_takes_only_right_answers_and_ends_at_the_worst_jam(algorithm, sample):
    waiting, ended = [Walkthrough(algorithm, sample)], []
    network = waiting[0].network
    while waiting:
        run = waiting.pop()
        assert "`" not in shown(run)
        if run.moment.phase == Phase.CHOOSE:
            assert "The whole run" in shown(run)
            waiting += choices(run)
        elif run.moment.phase == Phase.VIOLATION:
            waiting.append(judged(run))
        elif run.moment.phase == Phase.EVALUATE:
            stop = all(oracles.gamma_by_search(network, v) is not None for v in run.iteration.polytope.vertices())
            assert run.after(Advance()) == run and refused(run.after(Decide(not stop)))
            waiting.append(run.after(Decide(stop)))
            assert (sample in waiting[-1].mastered) == stop
        elif run.may_advance:
            waiting.append(run.after(Advance()))
        else:
            ended.append(said(run))
    least = oracles.least_maximal_value(network)
    assert ended and all(text.startswith(f"γ* = {least}") for text in ended)
    assert least < oracles.gamma_by_search(network, network.zero)


def test_the_pictures_are_learnt_by_pressing_marks_and_making_the_trims():
    least, outside = PickVertex("0,0,1,0,0"), PickVertex("1,1,1,1,1")
    assert "γ = 1" in said(Pictures().after(least)) and "outside L" in said(Pictures().after(outside))
    pressed = Pictures().after(least).after(outside).after(PickVertex("9"))
    assert pressed.reached == [True, True, False]
    trimmed = pressed.after(Advance())
    assert "hatched piece" in said(trimmed) and trimmed.after(Advance()).after(Begin("")).done
