"""Learn: six chapters, each a few sentences around a figure that the student changes."""

from dataclasses import dataclass, replace
from itertools import takewhile

from mmf.model.network import Drawing
from mmf.screens.learn.chapters import CHAPTER_OF, CHAPTERS, MAIN, PARTS
from mmf.screens.learn.events import OpenSection, ScreenEvent, Turn
from mmf.screens.learn.section import Section
from mmf.teaching.notation import edge_names
from mmf.web.address import Address
from mmf.web.board import Board, render
from mmf.web.events import by_name


@dataclass(frozen=True)
class Progress:
    index: int = 0  # of the part on the screen
    sections: tuple[Section, ...] = tuple(part.section for part in PARTS)

    @property
    def chapter(self) -> int:
        return CHAPTER_OF[self.index]

    @property
    def section(self) -> Section:
        return self.sections[self.index]

    @property
    def main(self) -> int:
        """This part, or the one that it is folded into."""
        return max(i for i in MAIN if i <= self.index)

    @property
    def folded(self) -> list[int]:
        return list(takewhile(lambda i: PARTS[i].folded, range(self.index + 1, len(PARTS))))

    def sections_of(self, chapter: int) -> dict[int, Section]:
        return {i: self.sections[i] for i in MAIN if CHAPTER_OF[i] == chapter}

    def turned(self, by: int) -> "Progress":
        return replace(self, index=MAIN[max(0, min(MAIN.index(self.main) + by, len(MAIN) - 1))])


def start(address: Address, earlier: Progress | None = None, drawing: Drawing | None = None) -> Progress:
    """In the address, anything but a chapter's number means the first."""
    progress = earlier or Progress()
    wanted = address.get("chapter", str(progress.chapter))
    chapter = next((number for number in CHAPTER_OF if str(number) == wanted), 1)
    return progress if chapter == progress.chapter else replace(progress, index=CHAPTER_OF.index(chapter))


def after(progress: Progress, event: ScreenEvent) -> Progress:
    match event:
        case OpenSection(index):
            return replace(progress, index=index) if 0 <= index < len(PARTS) else progress
        case Turn(by):
            return progress.turned(by)
    sections = list(progress.sections)
    sections[progress.index] = progress.section.after(event)
    return replace(progress, sections=tuple(sections))


def board(progress: Progress) -> Board:
    section = progress.section
    values = {"progress": progress, "section": section, "CHAPTERS": CHAPTERS, "PARTS": PARTS}
    values |= section.figures() | by_name(ScreenEvent) | {"edge_names": edge_names}
    return Board(render(f"screens/learn/{section.template}", **values))


def address(progress: Progress) -> Address:
    return {"chapter": str(progress.chapter)}
