"""Many sets like one, so that neighbours in a class have different homework."""

from collections.abc import Iterator
from itertools import zip_longest

from mmf.model.generate import Dice
from mmf.model.network import InputError
from mmf.screens.practice.sets import SEED_DIGITS, SetName
from mmf.teaching.questions import Question
from mmf.teaching.questions.keyed import Keyed, keyed

MOST_MISSES = 20  # seeds in a row that may bring nothing new, before the questions count as used up


def sheets(name: SetName, wanted: int) -> list[SetName]:
    """Find different sets with the same kinds of question as this one, which comes first. There may be too few."""
    by_questions = {tuple(name.questions.values()): name}
    misses = 0
    for other in _with_other_seeds(name):
        if len(by_questions) == wanted or misses == MOST_MISSES:
            break
        misses += 1
        questions = _questions_of(other)
        if questions.keys() == name.questions.keys() and tuple(questions.values()) not in by_questions:
            by_questions[tuple(questions.values())] = other
            misses = 0
    return list(by_questions.values())


def bank_questions(name: SetName, topic: str, wanted: int) -> list[Keyed]:
    """Find different questions on a topic. As far as the network allows, no answer is that of more than half."""
    half = (wanted + 1) // 2
    met: set[Question] = set()
    by_answer: dict[str, list[Keyed]] = {}
    misses = 0
    for other in _with_other_seeds(name._replace(topics=(topic,))):
        misses += 1
        for question in _questions_of(other).values():
            if question not in met and (found := keyed(question, Dice(other.seed))):
                answer = found.answers[0].text if found.typed else question.on_key
                by_answer.setdefault(answer, []).append(found)
                misses = 0
            met.add(question)
        usable = sum(min(len(alike), half) for alike in by_answer.values())
        if usable >= wanted or misses == MOST_MISSES or len(met) > 2 * wanted + MOST_MISSES:
            break
    answers_in_turn = [found for turn in zip_longest(*by_answer.values()) for found in turn if found]
    return answers_in_turn[:wanted]


def _questions_of(name: SetName) -> dict[str, Question]:
    """Return the set's questions by their kinds, or none if its network suits none for this seed."""
    try:
        return dict(name.questions)
    except InputError:
        return {}


def _with_other_seeds(name: SetName) -> Iterator[SetName]:
    """Yield the set with one seed after another. They are not the next seeds, which may be next week's homework."""
    dice = Dice(f"variants of {name.seed}")
    while True:
        yield name._replace(seed=dice.between(0, 10**SEED_DIGITS - 1))
