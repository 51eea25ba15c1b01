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
    """A kind of question has a class, and a maker each for random networks and for a given one."""

    asks: type[Question]
    on_random: Callable[[Level, Dice], Iterator[Question]]
    on_given: Callable[[Network, Level, Dice], Question | None] | None  # None if it is asked of a graph


class LeftOut(Enum):
    """A set on a given network can lack a question for these reasons. Each value is the sentence that says so."""

    COSTLY = "Questions left out, as too much work on this network: {topics}."
    UNSUITED = "Questions left out, as none was found on this network: {topics}."


def _survivors(algorithm: Algorithm) -> Kind:
    on_random = partial(random.survivors_question, algorithm=algorithm)
    on_given = partial(own.survivors_question, algorithm=algorithm)
    return Kind(Survivors, on_random, on_given)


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
_SECOND = {
    "maximal": _FIRST["maximal"],
    "blocking-cut": Kind(BlockingCut, partial(random.jam_question, ask=BlockingCut), own.blocking_cut_question),
    "augmenting": Kind(Augmenting, partial(random.jam_question, ask=Augmenting), own.augmenting_question),
    **_FIRST,
    "matching": Kind(LeastMatching, random.varied_matching_question, None),
}
EDITIONS = {1: _FIRST, 2: _SECOND}
NEWEST = max(EDITIONS)


def topic_titles(edition: int = NEWEST) -> dict[str, str]:
    """Map each topic of an edition to its title, in the edition's order."""
    return {kind.asks.topic: kind.asks.topic_title for kind in EDITIONS[edition].values()}


@lru_cache(maxsize=64)
def exercises(
    seed: int, level: int, problem: Problem | None = None, edition: int = 1, topics: Topics = ()
) -> Mapping[str, Question]:
    """Make a set's questions, by their kinds, on this network or on random ones. Raises InputError if there is none.

    >>> import mmf
    >>> list(exercises(7, 1))[:3], list(exercises(7, 1, mmf.load("matching-odd-cycle")))
    (['maximal', 'balance', 'finite-gamma'], ['matching'])
    """
    questions: dict[str, Question] = {}
    for kind in kinds_of(problem, edition, topics):
        question = _make_question(seed, level, problem, edition, kind)
        if isinstance(question, Question) and question not in questions.values():
            questions[kind] = question
    if not questions:
        raise InputError(f"These topics give no question. {left_out(seed, level, problem, edition, topics)}")
    return questions


def left_out(seed: int, level: int, problem: Problem | None, edition: int, topics: Topics) -> str:
    """Say which questions a set lacks, and why. A topic that the network does not suit is named only if chosen."""
    reasons = list(LeftOut) if topics else [LeftOut.COSTLY]
    sentences = []
    for reason in reasons:
        titles = [
            EDITIONS[edition][kind].asks.topic_title
            for kind in kinds_of(problem, edition, topics)
            if _make_question(seed, level, problem, edition, kind) is reason
        ]
        if titles:
            sentences.append(reason.value.format(topics=", ".join(dict.fromkeys(titles))))
    return " ".join(sentences)


def kinds_of(problem: Problem | None, edition: int, topics: Topics) -> list[str]:
    """List the kinds of question on these topics in the order of asking. On a given graph, the matching comes first."""
    kinds = [name for name, kind in EDITIONS[edition].items() if not topics or kind.asks.topic in topics]
    if isinstance(problem, Graph):
        kinds.sort(key=lambda kind: kind != "matching")
    return kinds


@lru_cache(maxsize=1024)
def _make_question(seed: int, level: int, problem: Problem | None, edition: int, kind: str) -> Question | LeftOut:
    """Make the question of one kind. It has its own dice, so it is the same whichever other kinds are asked."""
    makers = EDITIONS[edition][kind]
    place = list(EDITIONS[edition]).index(kind)
    dice = Dice(f"{seed} {level} {place}")
    if problem is None:
        return next(makers.on_random(LEVELS[level], dice))
    network = own.flow_network(problem)
    if makers.on_given is None:
        return own.least_matching_question(problem) if isinstance(problem, Graph) else LeftOut.UNSUITED
    if network is None:
        return LeftOut.UNSUITED
    try:
        return makers.on_given(network, LEVELS[level], dice) or LeftOut.UNSUITED
    except OutOfBudget:
        return LeftOut.COSTLY
