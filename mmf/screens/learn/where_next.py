"""In the last part the student gives each idea its name, and finds what to read."""

from dataclasses import dataclass
from typing import Any

from mmf.screens.learn.events import Choose, SectionEvent
from mmf.screens.learn.section import Section

IDEAS = 6  # in the template


@dataclass(frozen=True)
class WhereNext(Section):
    named: int = 0
    wrong: int | None = None  # the idea whose name was given instead

    template = "where_next.html"

    def after(self, event: SectionEvent) -> "WhereNext":
        if not isinstance(event, Choose) or not self.named <= event.option < IDEAS:
            return self
        return WhereNext(self.named + 1) if event.option == self.named else WhereNext(self.named, event.option)

    def figures(self) -> dict[str, Any]:
        return {}

    @property
    def reached(self) -> list[bool]:
        return [self.named == IDEAS]
