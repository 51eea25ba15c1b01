"""One student's way through the open set: the attempts, the score and the results file."""

import csv
import io
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from mmf.formats import spreadsheet_text
from mmf.screens.practice.sets import SetName
from mmf.teaching.questions.attempt import FULL_POINTS, Attempt
from mmf.teaching.questions.question import Question
from mmf.web import question

# A lecturer's spreadsheet may rely on this order, so a new column goes last.
RESULT_COLUMNS = (
    "seed",
    "level",
    "question",
    "topic",
    "answer",
    "result",
    "hint",
    "points",
    "out of",
    "set",
    "edition",
    "topics",
    "network",
)


@dataclass(frozen=True)
class ExerciseSet:
    name: SetName
    attempts: tuple[Attempt, ...]
    position: int = 0  # one past the last question is the summary
    visited: tuple[int, ...] = (0,)  # in the order of first sight

    @classmethod
    def begin(cls, name: SetName, answers: Mapping[str, Any]) -> "ExerciseSet":
        """Open the set at its first question, with those of the kept answers that belong to it."""
        attempts = (
            question.restored(asked, answers.get(name.answer_key(kind))) for kind, asked in name.questions.items()
        )
        return cls(name, tuple(attempts))

    @property
    def answer_key(self) -> str:
        """The attempt on the screen is kept under this key."""
        kinds = list(self.name.questions)
        return self.name.answer_key(kinds[self.position])

    @property
    def attempt(self) -> Attempt | None:
        """This is the attempt on the screen, or None at the summary."""
        return self.attempts[self.position] if self.position < len(self.attempts) else None

    @property
    def score(self) -> int:
        return sum(attempt.outcome.points for attempt in self.attempts if attempt.outcome)

    @property
    def full_score(self) -> int:
        return FULL_POINTS * len(self.attempts)

    @property
    def unanswered(self) -> list[int]:
        """These are the positions of the questions that are still open, counted from 0."""
        return [i for i, attempt in enumerate(self.attempts) if not attempt.done]

    @property
    def missed(self) -> list[int]:
        """These are the numbers of the questions that ended with no point, counted from 1 as on the screen."""
        return [i for i, attempt in enumerate(self.attempts, start=1) if attempt.outcome and not attempt.outcome.points]

    @property
    def seen_earlier(self) -> list[Question]:
        """The student had met these questions before first coming to the one on the screen."""
        earlier = self.visited[: self.visited.index(self.position)]
        return [self.attempts[i].question for i in earlier if i < len(self.attempts)]

    def at(self, position: int) -> "ExerciseSet":
        """Go to a question or to the summary. Any other position changes nothing."""
        if not 0 <= position <= len(self.attempts):
            return self
        visited = self.visited if position in self.visited else (*self.visited, position)
        return replace(self, position=position, visited=visited)

    def with_attempt(self, attempt: Attempt) -> "ExerciseSet":
        """Put this attempt in the place of the one on the screen."""
        attempts = list(self.attempts)
        attempts[self.position] = attempt
        return replace(self, attempts=tuple(attempts))

    def results_csv(self) -> str:
        """Write the results with a row for each question. Every row names the set, so that files can be joined."""
        name = self.name
        about_the_set = {
            "seed": name.seed,
            "level": name.level,
            "set": name.code,
            "edition": name.edition,
            "topics": " ".join(name.topics) or "all",
            "network": name.network_label,
        }
        file = io.StringIO()
        writer = csv.DictWriter(file, RESULT_COLUMNS)
        writer.writeheader()
        for number, attempt in enumerate(self.attempts, start=1):
            writer.writerow(about_the_set | {"question": number} | _result_cells(attempt))
        return file.getvalue()


def _result_cells(attempt: Attempt) -> dict[str, Any]:
    outcome = attempt.outcome
    hinted = outcome.hinted if outcome else attempt.hinted
    return {
        "topic": attempt.question.topic_title,
        "answer": spreadsheet_text(outcome.answer if outcome else ""),
        "result": outcome.result if outcome else "unanswered",
        "hint": "yes" if hinted else "no",
        "points": outcome.points if outcome else 0,
        "out of": FULL_POINTS,
    }
