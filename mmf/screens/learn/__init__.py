"""Learn is a lesson in six chapters. Each part has a few sentences round a figure that the student changes."""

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

SHARED_WORDING = formula, imbalance, narration, node_set, shortfall  # what the lesson says as the other pages do


@dataclass(frozen=True)
class Progress:
    """The lesson's state says which part is open, how far each part has been taken, and what is finished."""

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
    def main_part(self) -> int:
        """Return the index of the open part or, if that is an aside, of the part that it is folded into."""
        return max(i for i in MAIN if i <= self.index)

    @property
    def folded(self) -> list[int]:
        """Return the indices of the asides that directly follow the open part."""
        return list(takewhile(lambda i: PARTS[i].folded, range(self.index + 1, len(PARTS))))

    def parts_of(self, chapter: int) -> list[int]:
        """Return the indices of a chapter's parts, without its asides."""
        return [i for i in MAIN if CHAPTER_OF[i] == chapter]

    def finished(self, chapter: int) -> bool:
        """Tell whether all of a chapter's parts are done, or once were. Asides do not count."""
        return f"chapter-{chapter}" in self.done or all(PARTS[i].name in self.done for i in self.parts_of(chapter))

    def with_done(self, *names: str) -> "Progress":
        """Return the progress with these parts noted as done.

        A chapter that they complete is noted too, so that it stays finished if it gains a part.
        """
        progress = replace(self, done=self.done.union(names))
        chapters = {f"chapter-{number}" for number in set(CHAPTER_OF) if progress.finished(number)}
        return replace(self, done=progress.done | chapters)

    def turned(self, by: int) -> "Progress":
        """Return the progress so many parts further on, passing over asides and stopping at either end."""
        wanted = MAIN.index(self.main_part) + by
        return replace(self, index=MAIN[max(0, min(wanted, len(MAIN) - 1))])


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
    """Return the progress after an event. One that does not move through the lesson goes to the open section."""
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
    """Draw the open part, with the lesson's navigation round it."""
    section = progress.section
    values = {"progress": progress, "section": section, "CHAPTERS": CHAPTERS, "PARTS": PARTS}
    values |= section.figures()
    values |= by_name(ScreenEvent)
    values |= {function.__name__: function for function in SHARED_WORDING}
    html = render(f"screens/learn/{section.template}", **values)
    steps = steps_at(0, 0)
    steps["asking"] = True  # so that a presenter's clicker asks for the next screen
    return Board(html, steps, presenting=progress.presenting)


def address(progress: Progress) -> Address:
    """Return the parameters of the link that opens this part."""
    place = {"chapter": str(progress.chapter), "part": PARTS[progress.index].name}
    return place | {"present": "1"} if progress.presenting else place


def kept(progress: Progress) -> Kept:
    """Return what the browser should keep: what is finished, the open part, and the state of each section begun."""
    sections = zip(PARTS, progress.sections, strict=True)
    begun = {f"figure {part.name}": converter.unstructure(now) for part, now in sections if now is not part.section}
    return Kept(shared=dict.fromkeys(progress.done, True), latest={"part": PARTS[progress.index].name, **begun})


def restored(work: Kept, earlier: Progress | None) -> Progress:
    """Return the progress that kept work describes. A lesson already under way only gains what is finished."""
    if earlier:
        return earlier.with_done(*work.shared)
    sections = [part.section for part in PARTS]
    for i, part in enumerate(PARTS):
        with suppress(Exception):  # a figure that has changed since, or made-up data, starts afresh
            section = converter.structure(work.latest[f"figure {part.name}"], type(part.section))
            board(Progress(i, (section,) * len(PARTS)))  # only to see that it can be drawn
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
