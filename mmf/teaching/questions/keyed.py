"""A question as a key alone can mark it: a number to type, or a choice among answers that our grader has judged."""

from contextlib import suppress
from typing import NamedTuple

from mmf.model.generate import Dice
from mmf.model.network import InputError
from mmf.teaching.notation import written_for
from mmf.teaching.questions.question import Entry, Number, Question
from mmf.teaching.questions.spellings import spellings

TRIES = 4  # for choices of which only one is right


class Answer(NamedTuple):
    text: str
    right: bool = True
    reason: str = ""


class Keyed(NamedTuple):
    question: Question
    typed: bool  # then the answers are the right one's spellings
    answers: list[Answer]

    @property
    def right_choices(self) -> list[str]:
        """These are the texts of the choices that get the mark. A typed question has none."""
        return [] if self.typed else [answer.text for answer in self.answers if answer.right]


def keyed(question: Question, dice: Dice) -> Keyed | None:
    """Give a question its key, if possible with just one right choice. Return None if it has no wrong one to offer."""
    tried = []
    for _ in range(TRIES):
        choices = question.choices(dice)
        if isinstance(choices, Number):
            return Keyed(question, typed=True, answers=[Answer(text) for text in spellings(choices.value)])
        answers = _judged(question, choices)
        tried.append(answers)
        if _count_wrong(answers) == len(choices) - 1:
            break
    best = max(tried, key=_count_wrong)
    return Keyed(question, typed=False, answers=best) if _count_wrong(best) else None


def _judged(question: Question, choices: list[Entry]) -> list[Answer]:
    """Grade the choices, in an order that gives nothing away. One that Practice would not grade is left out."""
    answers = []
    for entry in sorted(choices, key=lambda entry: sorted(entry.picked)):
        with suppress(InputError), written_for(question.drawing):
            verdict = question.grade(entry)
            answers.append(Answer(question.written(entry), verdict.right, verdict.reason))
    return answers


def _count_wrong(answers: list[Answer]) -> int:
    return sum(not answer.right for answer in answers)
