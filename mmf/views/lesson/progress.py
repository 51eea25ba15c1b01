"""The order of the chapters, where a student is in them, and what they have done in each."""

from dataclasses import dataclass, replace
from typing import Any

from mmf.views.lesson import algorithms, bounds, concavity, jam, matchings
from mmf.views.lesson.parts import Event, Section

CHAPTERS = {1: jam.CHAPTER, 2: bounds.CHAPTER, 3: concavity.CHAPTER, 4: algorithms.CHAPTER, 5: matchings.CHAPTER}
SECTIONS = [(number, section) for number, chapter in CHAPTERS.items() for section in chapter.sections]


def sections_of(chapter: int) -> list[int]:
    return [i for i, (number, _) in enumerate(SECTIONS) if number == chapter]


@dataclass(frozen=True)
class Progress:
    place: int = 0  # an index into SECTIONS
    states: tuple[Any, ...] = tuple(section.start for _, section in SECTIONS)

    @property
    def chapter(self) -> int:
        return SECTIONS[self.place][0]

    @property
    def section(self) -> Section:
        return SECTIONS[self.place][1]

    @property
    def state(self) -> Any:
        return self.states[self.place]

    def is_done(self, *places: int) -> bool:
        return all(goal.reached for place in places for goal in self.states[place].goals)

    def at_chapter(self, text: str) -> "Progress":
        """As the address names it. Anything but a chapter's number means the first."""
        chapter = next((number for number in CHAPTERS if str(number) == text), 1)
        return self if chapter == self.chapter else replace(self, place=sections_of(chapter)[0])

    def after(self, event: Event) -> "Progress":
        match event:
            case {"type": "section", "choice": place} if place in range(len(SECTIONS)):
                return replace(self, place=place)
            case {"type": "turn", "by": by}:
                return replace(self, place=max(0, min(self.place + by, len(SECTIONS) - 1)))
        state = self.section.respond(self.state, event)
        return replace(self, states=(*self.states[: self.place], state, *self.states[self.place + 1 :]))
