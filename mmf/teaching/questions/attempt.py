"""One student's attempt at one question: what was entered, what help was taken, and how it ended."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from mmf.model.network import InputError
from mmf.teaching.notation import written_for
from mmf.teaching.questions.question import Entry, Question, Verdict

FULL_POINTS = 2


class FirstTry(NamedTuple):
    """This records how a question first ended. Trying again does not change it."""

    result: Literal["right", "wrong", "shown"]  # "shown" if the solution came before any answer
    hinted: bool
    answer: str = ""

    @property
    def points(self) -> int:
        if self.result != "right":
            return 0
        return FULL_POINTS - 1 if self.hinted else FULL_POINTS


@dataclass(frozen=True)
class Attempt:
    question: Question
    entered: Entry | None = None  # None until the form has been touched
    hinted: bool = False
    message: str = ""  # why the entry could not be read
    verdict: Verdict | None = None
    solution_shown: bool = False
    outcome: FirstTry | None = None

    @property
    def entry(self) -> Entry:
        return self.entered or self.question.blank

    @property
    def done(self) -> bool:
        """The attempt is done once its points are settled, even if the student is trying again."""
        return self.outcome is not None

    @property
    def open(self) -> bool:
        """The form takes input while the attempt is open."""
        return self.verdict is None and not self.solution_shown

    def with_entry(self, entry: Entry) -> "Attempt":
        return replace(self, entered=entry, message="")

    def with_solution(self) -> "Attempt":
        outcome = self.outcome or FirstTry("shown", self.hinted)
        return replace(self, message="", solution_shown=True, outcome=outcome)

    def checked(self) -> "Attempt":
        """Grade the entry. One that cannot be read gets a message, and costs nothing."""
        try:
            with written_for(self.question.drawing):
                verdict = self.question.grade(self.entry)
        except InputError as unreadable:
            return replace(self, message=str(unreadable))
        outcome = FirstTry("right" if verdict.right else "wrong", self.hinted, self.question.written(self.entry))
        return replace(self, message="", verdict=verdict, outcome=self.outcome or outcome)
