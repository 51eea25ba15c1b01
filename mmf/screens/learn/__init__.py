"""Learn: five chapters, each a few sentences around a figure that the student changes."""

from dataclasses import dataclass, replace

from mmf.model.network import Drawing
from mmf.screens.learn.algorithms import Walkthrough
from mmf.screens.learn.bounds import Bounds
from mmf.screens.learn.concavity import Concavity
from mmf.screens.learn.events import OpenSection, ScreenEvent, Turn
from mmf.screens.learn.jam import Jam
from mmf.screens.learn.matchings import Matching
from mmf.screens.learn.polytopes import TwoPolytopes
from mmf.screens.learn.section import Section
from mmf.solvers.tracing import Algorithm
from mmf.teaching.notation import edge_names
from mmf.web.address import Address
from mmf.web.board import Board, render
from mmf.web.events import by_name

# Each chapter's title, with the labels and the first states of its sections.
CHAPTERS: dict[str, dict[str, Section]] = {
    "Jams": {"Jams": Jam()},
    "Lower bounds": {"Lower bounds": Bounds()},
    "Concavity": {"Concavity": Concavity(), "Two polytopes": TwoPolytopes()},
    "The algorithms": {algorithm.title: Walkthrough(algorithm) for algorithm in Algorithm},
    "Matchings": {"Matchings": Matching()},
}
LABELS = [label for sections in CHAPTERS.values() for label in sections]
CHAPTER_OF = [number for number, sections in enumerate(CHAPTERS.values(), start=1) for _ in sections]


@dataclass(frozen=True)
class Progress:
    index: int = 0  # of the section on the screen
    sections: tuple[Section, ...] = tuple(section for chapter in CHAPTERS.values() for section in chapter.values())

    @property
    def chapter(self) -> int:
        return CHAPTER_OF[self.index]

    @property
    def section(self) -> Section:
        return self.sections[self.index]

    def sections_of(self, chapter: int) -> dict[int, Section]:
        return {i: section for i, section in enumerate(self.sections) if CHAPTER_OF[i] == chapter}

    def at(self, index: int) -> "Progress":
        return replace(self, index=max(0, min(index, len(self.sections) - 1)))


def start(address: Address, earlier: Progress | None = None, drawing: Drawing | None = None) -> Progress:
    """In the address, anything but a chapter's number means the first."""
    progress = earlier or Progress()
    wanted = address.get("chapter", str(progress.chapter))
    chapter = next((number for number in CHAPTER_OF if str(number) == wanted), 1)
    return progress if chapter == progress.chapter else progress.at(CHAPTER_OF.index(chapter))


def after(progress: Progress, event: ScreenEvent) -> Progress:
    match event:
        case OpenSection(index):
            return progress.at(index)
        case Turn(by):
            return progress.at(progress.index + by)
    sections = list(progress.sections)
    sections[progress.index] = progress.section.after(event)
    return replace(progress, sections=tuple(sections))


def board(progress: Progress) -> Board:
    section = progress.section
    values = {"progress": progress, "section": section, "CHAPTERS": CHAPTERS, "LABELS": LABELS}
    values |= section.figures() | by_name(ScreenEvent) | {"edge_names": edge_names}
    return Board(render(f"screens/learn/{section.template}", **values))


def address(progress: Progress) -> Address:
    return {"chapter": str(progress.chapter)}
