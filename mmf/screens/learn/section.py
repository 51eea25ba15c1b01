"""One screenful of the lesson."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, Literal, NamedTuple

from markupsafe import Markup

from mmf.screens.learn.events import SectionEvent


class Goal(NamedTuple):
    text: Markup
    reached: bool


class Feedback(NamedTuple):
    text: Markup
    tone: Literal["good", "bad", ""] = ""


class Section(ABC):
    """An immutable state, which knows its goals and what to tell the student."""

    template: ClassVar[str]  # extends learn.html

    @abstractmethod
    def after(self, event: SectionEvent) -> "Section":
        """An event that was meant for another section changes nothing."""

    @abstractmethod
    def figures(self) -> dict[str, Any]:
        """What the template needs besides the section itself."""

    @property
    @abstractmethod
    def goals(self) -> list[Goal]: ...

    @property
    @abstractmethod
    def feedback(self) -> Feedback: ...

    @property
    def done(self) -> bool:
        return all(goal.reached for goal in self.goals)
