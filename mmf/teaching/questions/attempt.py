"""One student at one question."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from mmf.model.network import InputError
from mmf.teaching.questions.question import Entry, Question, Verdict
from mmf.teaching.questions.typed import LONGEST

SLOT = "question"
FULL_POINTS = 2


class Mark(NamedTuple):
    """How a question first ended. Trying again does not change it."""

    result: str  # "right", "wrong", or "shown" if the solution came before any answer
    hinted: bool
    answer: str = ""

    @property
    def points(self) -> int:
        return FULL_POINTS - self.hinted if self.result == "right" else 0


@dataclass(frozen=True)
class Attempt:
    question: Question
    entered: Entry | None = None
    hinted: bool = False
    message: str = ""  # why the entry could not be read
    verdict: Verdict | None = None
    solution_shown: bool = False
    mark: Mark | None = None

    @property
    def entry(self) -> Entry:
        return self.entered or self.question.blank

    @property
    def done(self) -> bool:
        return self.mark is not None

    @property
    def open(self) -> bool:
        """Whether the form takes input."""
        return self.verdict is None and not self.solution_shown

    def after(self, event: Mapping[str, Any]) -> "Attempt":
        """Events that mean nothing here, or nothing now, change nothing."""
        form = self.question.form
        match event:
            case {"type": "question-solution"}:
                return replace(self, message="", solution_shown=True, mark=self.mark or Mark("shown", self.hinted))
            case {"type": "question-again"}:
                return replace(self, verdict=None, solution_shown=False)
            case _ if not self.open:
                return self
            case {"type": "question-hint"}:
                return replace(self, hinted=True)
            case {"type": "question-check"}:
                return self._checked()
            case {"type": "question-clear"}:
                return self._with(self.question.blank)
            case {"type": "question-pick", "index": int(index)}:
                return self._with(self.question.touched(self.entry, index))
            case {"type": kind, "slot": slot, "index": int(index)} if slot == SLOT and kind == form.on_graph:
                return self._with(self.question.touched(self.entry, index))
            case {"type": "question-type", "index": int(index), "value": str(text)} if 0 <= index < len(form.fields):
                typed = list(self.entry.typed)
                typed[index] = text[: LONGEST + 1]
                return self._with(self.entry._replace(typed=tuple(typed)))
        return self

    def _with(self, entry: Entry) -> "Attempt":
        return replace(self, entered=entry, message="")

    def _checked(self) -> "Attempt":
        try:
            verdict = self.question.grade(self.entry)
        except InputError as unreadable:
            return replace(self, message=str(unreadable))
        mark = Mark("right" if verdict.right else "wrong", self.hinted, self.question.written(self.entry))
        return replace(self, message="", verdict=verdict, mark=self.mark or mark)
