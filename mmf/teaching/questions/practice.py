"""One student's way through a set of exercises, and the link that names the set."""

import csv
import io
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from mmf.formats import spreadsheet_text
from mmf.model.network import InputError
from mmf.teaching.questions.attempt import FULL_POINTS, Attempt
from mmf.teaching.questions.exercises import LEVELS, exercise_set

VERSION = "1"
SEED_DIGITS = 9


class Link(NamedTuple):
    seed: int
    level: int

    def parameters(self) -> dict[str, str]:
        return {"v": VERSION, "seed": str(self.seed), "level": str(self.level)}

    @classmethod
    def read(cls, parameters: Mapping[str, str]) -> "Link | None":
        """None if the address names no set. A guess at a damaged one would give a class different exercises."""
        if not parameters.keys() & {"seed", "level"}:
            return None
        if parameters.get("v", VERSION) != VERSION:
            raise InputError("The link is damaged, or was made by a newer version of this app.")
        seed, level = parameters.get("seed", ""), parameters.get("level", "")
        if not (seed.isascii() and seed.isdecimal() and len(seed) <= SEED_DIGITS):
            raise InputError(f"The link is damaged: its seed must be a whole number of at most {SEED_DIGITS} digits.")
        if level not in map(str, LEVELS):
            raise InputError(f"The link is damaged: its level must be from 1 to {len(LEVELS)}.")
        return cls(int(seed), int(level))


@dataclass(frozen=True)
class Practice:
    link: Link
    attempts: tuple[Attempt, ...]
    position: int = 0  # one past the last question is the summary
    visited: tuple[int, ...] = (0,)  # in the order of first sight

    @classmethod
    def begin(cls, link: Link) -> "Practice":
        return cls(link, tuple(map(Attempt, exercise_set(*link))))

    @property
    def current(self) -> Attempt | None:
        return self.attempts[self.position] if self.position < len(self.attempts) else None

    @property
    def score(self) -> int:
        return sum(attempt.mark.points for attempt in self.attempts if attempt.mark)

    @property
    def full_score(self) -> int:
        return FULL_POINTS * len(self.attempts)

    @property
    def unanswered(self) -> list[int]:
        return [i for i, attempt in enumerate(self.attempts) if not attempt.done]

    @property
    def seen_earlier(self) -> list[Attempt]:
        """The questions that the student had met on first coming to this one."""
        earlier = self.visited[: self.visited.index(self.position)]
        return [self.attempts[i] for i in earlier if i < len(self.attempts)]

    def after(self, event: Mapping[str, Any]) -> "Practice":
        match event:
            case {"type": "back" | "next" as way}:
                return self.after({"type": "go", "position": self.position + (1 if way == "next" else -1)})
            case {"type": "go", "position": int(position)} if 0 <= position <= len(self.attempts):
                return replace(self, position=position, visited=tuple(dict.fromkeys((*self.visited, position))))
        attempts = (a.after(event) if i == self.position else a for i, a in enumerate(self.attempts))
        return replace(self, attempts=tuple(attempts))

    def results_csv(self) -> str:
        file = io.StringIO()
        writer = csv.writer(file)
        writer.writerow(("seed", "level", "question", "topic", "answer", "result", "hint", "points", "out of"))
        for i, attempt in enumerate(self.attempts, start=1):
            mark = attempt.mark
            answer, result, points = (mark.answer, mark.result, mark.points) if mark else ("", "unanswered", 0)
            hinted = "yes" if (mark or attempt).hinted else "no"
            row = i, attempt.question.topic, spreadsheet_text(answer), result, hinted, points, FULL_POINTS
            writer.writerow((*self.link, *row))
        return file.getvalue()
