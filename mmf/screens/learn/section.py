"""A section is one screenful of the lesson. Its class holds the state, and its template the sentences."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

from mmf.screens.learn.events import SectionEvent


class Section(ABC):
    """A section never changes: each event returns a new one.

    Browsers keep a section by the names of its dataclass's fields, so renaming one loses a student's place.
    """

    template: ClassVar[str]  # extends learn.html

    @abstractmethod
    def after(self, event: SectionEvent) -> "Section":
        """Return the section after an event. An event that was meant for another section changes nothing."""

    @abstractmethod
    def figures(self) -> dict[str, Any]:
        """Return the figures and other values that the template needs besides the section itself, by name."""

    @property
    @abstractmethod
    def reached(self) -> list[bool]:
        """Tell for each of the template's `goals` whether the student has reached it."""

    @property
    def done(self) -> bool:
        return all(self.reached)
