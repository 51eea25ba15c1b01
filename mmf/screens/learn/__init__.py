"""Learn: six chapters, each a few sentences around a figure that the student changes."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import takewhile

from mmf.runs import Watched
from mmf.screens import Screen
from mmf.screens.learn.chapters import CHAPTER_OF, CHAPTERS, MAIN, PARTS
from mmf.screens.learn.events import OpenSection, ScreenEvent, Turn
from mmf.screens.learn.section import Section
from mmf.teaching.narration import narration
from mmf.teaching.notation import node_set
from mmf.teaching.reasons import formula, imbalance, shortfall
from mmf.web.address import Address
from mmf.web.board import Board, render, steps_at
from mmf.web.desk import Desk
from mmf.web.events import Present, by_name
from mmf.web.kept import Kept, converter

WORDING = formula, imbalance, narration, node_set, shortfall  # sentences that the lesson shares with the other pages


@dataclass(frozen=True)
class Progress:
    index: int = 0  # of the part on the screen
    sections: tuple[Section, ...] = tuple(part.section for part in PARTS)
    done: frozenset[str] = frozenset()  # the names of parts and of chapters; nothing ever leaves it
    presenting: bool = False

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

    def parts_of(self, chapter: int) -> list[int]:
        return [i for i in MAIN if CHAPTER_OF[i] == chapter]

    def finished(self, chapter: int) -> bool:
        return f"chapter-{chapter}" in self.done or all(PARTS[i].name in self.done for i in self.parts_of(chapter))

    def with_done(self, *names: str) -> "Progress":
        """A chapter is noted too, so that it stays finished if it gains a part."""
        progress = replace(self, done=self.done.union(names))
        return replace(self, done=progress.done | {f"chapter-{n}" for n in set(CHAPTER_OF) if progress.finished(n)})

    def turned(self, by: int) -> "Progress":
        return replace(self, index=MAIN[max(0, min(MAIN.index(self.main) + by, len(MAIN) - 1))])


def start(address: Address, earlier: Progress | None = None, _desk: Desk | None = None) -> Progress:
    """Open the screen that the address names. Anything but a chapter's number means the first chapter.

    Without a `part` of that chapter, it opens at its first screen, or where the student already is in it.
    """
    progress = replace(earlier or Progress(), presenting=address.get("present") == "1")
    named = [i for i, part in enumerate(PARTS) if part.name == address.get("part")]
    wanted = address.get("chapter", str(CHAPTER_OF[named[0]] if named else progress.chapter))
    chapter = next((number for number in CHAPTER_OF if str(number) == wanted), 1)
    if named and CHAPTER_OF[named[0]] == chapter:
        return replace(progress, index=named[0])
    return progress if chapter == progress.chapter else replace(progress, index=CHAPTER_OF.index(chapter))


def after(progress: Progress, event: ScreenEvent, _runs: Watched | None = None) -> Progress:
    match event:
        case OpenSection(index):
            return replace(progress, index=index) if 0 <= index < len(PARTS) else progress
        case Turn(by):
            return progress.turned(by)
        case Present(value):
            return replace(progress, presenting=value)
    sections = list(progress.sections)
    sections[progress.index] = progress.section.after(event)
    progress = replace(progress, sections=tuple(sections))
    return progress.with_done(PARTS[progress.index].name) if progress.section.done else progress


def board(progress: Progress, _runs: Watched | None = None) -> Board:
    section = progress.section
    values = {"progress": progress, "section": section, "CHAPTERS": CHAPTERS, "PARTS": PARTS}
    values |= section.figures() | by_name(ScreenEvent) | {helper.__name__: helper for helper in WORDING}
    html = render(f"screens/learn/{section.template}", **values)
    steps = steps_at(0, 0)
    steps["asking"] = True  # so that a presenter's clicker asks for the next screen
    return Board(html, steps, presenting=progress.presenting)


def address(progress: Progress) -> Address:
    place = {"chapter": str(progress.chapter), "part": PARTS[progress.index].name}
    return place | {"present": "1"} if progress.presenting else place


def kept(progress: Progress) -> Kept:
    """What is finished; and, while the lesson stays as it is, how far each figure has been taken."""
    sections = zip(PARTS, progress.sections, strict=True)
    begun = {f"figure {part.name}": converter.unstructure(now) for part, now in sections if now is not part.section}
    return Kept(shared=dict.fromkeys(progress.done, True), latest={"part": PARTS[progress.index].name, **begun})


def restored(work: Kept, earlier: Progress | None) -> Progress:
    if earlier:
        return earlier.with_done(*work.shared)
    sections = [part.section for part in PARTS]
    for i, part in enumerate(PARTS):
        with suppress(Exception):  # a figure that has changed since, or made-up data, starts afresh
            section = converter.structure(work.latest[f"figure {part.name}"], type(part.section))
            board(Progress(i, (section,) * len(PARTS)))
            sections[i] = section
    index = next((i for i, part in enumerate(PARTS) if part.name == work.latest.get("part")), 0)
    return Progress(index, tuple(sections)).with_done(*work.shared)


SCREEN = Screen(
    events=ScreenEvent,
    parameters=("chapter", "part", "present"),
    start=start,
    after=after,
    board=board,
    address=address,
    kept=kept,
    restored=restored,
)
