"""The kinds of question, by names that never change, and the editions that fix which of them a seed gives."""

from collections.abc import Callable, Iterator, Mapping
from enum import Enum
from functools import lru_cache, partial
from typing import NamedTuple

from mmf.model.budget import OutOfBudget
from mmf.model.generate import Dice
from mmf.model.network import Graph, InputError, Network, Problem
from mmf.solvers.tracing import Algorithm
from mmf.teaching.questions import exercises as random
from mmf.teaching.questions import own_network as own
from mmf.teaching.questions.augmenting import Augmenting
from mmf.teaching.questions.balance import FailingBalance
from mmf.teaching.questions.blocking_cut import BlockingCut
from mmf.teaching.questions.exercises import LEVELS, Level
from mmf.teaching.questions.gamma_value import GammaValue
from mmf.teaching.questions.least_flow import LeastFlow
from mmf.teaching.questions.least_matching import LeastMatching
from mmf.teaching.questions.maximal import IsMaximal
from mmf.teaching.questions.question import Question
from mmf.teaching.questions.stopping import StopsHere
from mmf.teaching.questions.survivors import Survivors
from mmf.teaching.questions.violated_cut import ViolatedCut

Topics = tuple[str, ...]  # empty for all


class Kind(NamedTuple):
    asks: type[Question]
    on_random: Callable[[Level, Dice], Iterator[Question]]
    on_given: Callable[[Network, Level, Dice], Question | None] | None  # None if it is asked of a graph


class LeftOut(Enum):
    COSTLY = "as too much work on this network"
    UNSUITED = "as none was found on this network"


def _survivors(algorithm: Algorithm) -> Kind:
    makers = (
        partial(random.survivors_question, algorithm=algorithm),
        partial(own.survivors_question, algorithm=algorithm),
    )
    return Kind(Survivors, *makers)


# Links and kept answers name these, so an edition is never changed: a kind's place in it seeds its dice.
_FIRST = {
    "maximal": Kind(IsMaximal, random.maximal_question, own.maximal_question),
    "balance": Kind(FailingBalance, random.balance_question, own.balance_question),
    "finite-gamma": Kind(GammaValue, partial(random.gamma_question, surely_finite=True), own.finite_gamma_question),
    "cut": Kind(ViolatedCut, random.cut_question, own.cut_question),
    "gamma": Kind(GammaValue, random.gamma_question, own.gamma_question),
    "survivors-1": _survivors(Algorithm.ONE),
    "survivors-2": _survivors(Algorithm.TWO),
    "stop": Kind(StopsHere, random.stop_question, own.stop_question),
    "least-flow": Kind(LeastFlow, random.least_flow_question, own.least_flow_question),
    "matching": Kind(LeastMatching, random.least_matching_question, None),
}
_ON_JAMS = {
    "maximal": _FIRST["maximal"],
    "blocking-cut": Kind(BlockingCut, partial(random.jam_question, ask=BlockingCut), own.blocking_cut_question),
    "augmenting": Kind(Augmenting, partial(random.jam_question, ask=Augmenting), own.augmenting_question),
}
EDITIONS = {1: _FIRST, 2: _ON_JAMS | _FIRST | {"matching": Kind(LeastMatching, random.varied_matching_question, None)}}
NEWEST = max(EDITIONS)


def topic_titles(edition: int = NEWEST) -> dict[str, str]:
    return {kind.asks.topic: kind.asks.topic_title for kind in EDITIONS[edition].values()}


@lru_cache(maxsize=64)
def exercises(
    seed: int, level: int, problem: Problem | None = None, edition: int = 1, topics: Topics = ()
) -> Mapping[str, Question]:
    """By their kinds, on random networks or on this one. Raises InputError, with the reason, if none suits it.

    >>> import mmf
    >>> list(exercises(7, 1))[:3], list(exercises(7, 1, mmf.load("matching-odd-cycle")))
    (['maximal', 'balance', 'finite-gamma'], ['matching'])
    """
    asked: dict[str, Question] = {}
    for name in kinds_of(problem, edition, topics):
        made = _made(seed, level, problem, edition, name)
        if isinstance(made, Question) and made not in asked.values():
            asked[name] = made
    if not asked:
        raise InputError(f"These topics give no question. {left_out(seed, level, problem, edition, topics)}")
    return asked


def left_out(seed: int, level: int, problem: Problem | None, edition: int, topics: Topics) -> str:
    """What the set lacks, and why. That a network does not suit a topic is only told to one who chose it."""
    kinds, sentences = EDITIONS[edition], []
    made = {name: _made(seed, level, problem, edition, name) for name in kinds_of(problem, edition, topics)}
    for reason in LeftOut if topics else [LeftOut.COSTLY]:
        if titles := [kinds[name].asks.topic_title for name in made if made[name] is reason]:
            sentences.append(f"Questions left out, {reason.value}: {', '.join(dict.fromkeys(titles))}.")
    return " ".join(sentences)


def kinds_of(problem: Problem | None, edition: int, topics: Topics) -> list[str]:
    """Of a graph, its matching is asked first."""
    names = [name for name, kind in EDITIONS[edition].items() if not topics or kind.asks.topic in topics]
    return sorted(names, key=lambda name: name != "matching") if isinstance(problem, Graph) else names


@lru_cache(maxsize=1024)
def _made(seed: int, level: int, problem: Problem | None, edition: int, name: str) -> Question | LeftOut:
    """The same whichever other kinds are asked."""
    kind, dice = EDITIONS[edition][name], Dice(f"{seed} {level} {list(EDITIONS[edition]).index(name)}")
    if problem is None:
        return next(kind.on_random(LEVELS[level], dice))
    network = own.flow_network(problem)
    if kind.on_given is None:
        return own.least_matching_question(problem) if isinstance(problem, Graph) else LeftOut.UNSUITED
    try:
        return (kind.on_given(network, LEVELS[level], dice) if network else None) or LeftOut.UNSUITED
    except OutOfBudget:
        return LeftOut.COSTLY
