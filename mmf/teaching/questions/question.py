"""What every kind of question has: a prompt, a form, a picture, a hint, a grader and a worked solution."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, Literal, NamedTuple

from markupsafe import Markup

from mmf.model.generate import Dice
from mmf.model.matching import Pair
from mmf.model.network import Graph, InputError, Network, Point

YES, NO = 0, 1
VARIED = 3  # options in which a bank's choices differ, so there are up to 2³ choices


class Form(NamedTuple):
    """How an answer is given: by picking options, or by typing into fields."""

    options: tuple[str, ...] = ()
    several: bool = False  # whether more than one option may be picked
    on_graph: Literal["node", "edge"] | None = None  # the options or fields are these, in order, and can be clicked
    fields: tuple[str, ...] = ()  # their labels
    columns: tuple[str, ...] = ()  # with `rows`: the options are the rows of a table
    rows: tuple[Point, ...] = ()
    instruction: str = ""


YES_OR_NO = Form(options=("Yes", "No"))


class Entry(NamedTuple):
    """What is in the form."""

    picked: frozenset[int] = frozenset()
    typed: tuple[str, ...] = ()
    latest: int = 0  # the option that was touched last

    def with_text(self, index: int, text: str) -> "Entry":
        return self._replace(typed=(*self.typed[:index], text, *self.typed[index + 1 :]))


class FlowPicture(NamedTuple):
    network: Network
    point: Point
    caption: str
    amount: str = "amount"  # what the legend calls the point's numbers
    far_side: frozenset[str] | None = None
    unbalanced: Sequence[str] = ()
    room: Sequence[int] = ()
    chosen: Sequence[str] = ()
    base: Point | None = None  # a lower bound under the point
    blocked: bool = False  # whether the point is a flow that fills the cut
    path: tuple[int, ...] = ()
    against: Sequence[int] = ()  # those of its edges on which it turns flow back


class MatchingPicture(NamedTuple):
    graph: Graph
    matching: tuple[Pair, ...]
    caption: str
    free: Sequence[Pair] = ()
    clash: str | None = None  # a node where two of the edges meet


Illustration = FlowPicture | MatchingPicture


class Verdict(NamedTuple):
    right: bool
    reason: Markup
    witness: Illustration


class Solution(NamedTuple):
    entry: Entry
    steps: Sequence[Markup]
    witness: Illustration


class Number(NamedTuple):
    value: Fraction | None  # None stands for −∞


@dataclass(frozen=True)
class Question(ABC):
    """Immutable and hashable: two questions are equal when they ask the same thing."""

    topic: ClassVar[str]  # as links and commands name it
    topic_title: ClassVar[str]  # a word or two, for lists and the results file
    on_paper: ClassVar[str] = ""  # how to answer on a worksheet, in place of the form's instruction
    answer_label: ClassVar[str] = "Yes or no:"  # before the line left for it there
    bank_title: ClassVar[str] = ""  # for a question bank, where the title would ask for what cannot be done there
    in_bank: ClassVar[str] = ""  # how to answer in a bank; it stands just above the choices or the field
    bare: ClassVar[bool] = False  # whether, off the screen, the picture is the network alone

    @property
    @abstractmethod
    def title(self) -> Markup: ...

    @property
    @abstractmethod
    def prompt(self) -> Markup: ...

    @property
    def bank_prompt(self) -> Markup:
        """A question bank asks this in place of the prompt, since there one can only choose or type a number."""
        return self.prompt

    @property
    @abstractmethod
    def form(self) -> Form: ...

    @property
    @abstractmethod
    def hint(self) -> Markup: ...

    @abstractmethod
    def picture(self, entry: Entry) -> Illustration:
        """What the graph shows while the student works."""

    @abstractmethod
    def grade(self, entry: Entry) -> Verdict:
        """Raises InputError if the entry is no answer at all."""

    @abstractmethod
    def solution(self) -> Solution: ...

    @property
    def drawing(self) -> Network | Graph:
        """Every picture begins with it."""
        return self.picture(self.blank)[0]

    @property
    def blank(self) -> Entry:
        return Entry(typed=("",) * len(self.form.fields))

    def touched(self, entry: Entry, index: int) -> Entry:
        """The entry after a click on an option, or on its node or edge."""
        if not 0 <= index < len(self.form.options):
            return entry
        return entry._replace(picked=entry.picked ^ {index} if self.form.several else frozenset({index}), latest=index)

    def row_notes(self) -> tuple[Markup, ...]:
        """For each row of the form's table, what to say of it once the question is answered."""
        return ()

    @property
    def on_key(self) -> str:
        """What a worksheet's key puts after the `answer_label`."""
        return self.written(self.solution().entry)

    def choices(self, dice: Dice) -> list[Entry] | Number:
        """What a bank offers, a right answer among them; or the number that it asks for.

        A few options are picked in every way, so the right answer is no more like the others than any of them is.
        """
        options = range(len(self.form.options))
        if not self.form.several:
            return [picking(i) for i in options]
        varied = dice.shuffled(options)
        if self.form.on_graph == "node":  # the prompt says where the terminals belong
            varied.sort(key=lambda i: self.drawing.nodes[i] in (self.drawing.source, self.drawing.sink))
        picks = [self.solution().entry.picked]
        for i in varied[:VARIED]:
            picks += [picked ^ {i} for picked in picks]
        return [Entry(picked) for picked in picks]

    def written(self, entry: Entry) -> str:
        """The entry as plain text."""
        if len(entry.typed) == 1:
            return entry.typed[0].strip()
        typed = (f"{label} = {text.strip() or 0}" for label, text in zip(self.form.fields, entry.typed, strict=True))
        return ", ".join([*typed, *(self.form.options[i] for i in sorted(entry.picked))])


def picking(*options: int) -> Entry:
    return Entry(picked=frozenset(options))


def saying(yes: bool) -> Entry:
    return picking(YES if yes else NO)


def said_yes(entry: Entry) -> bool:
    if not entry.picked:
        raise InputError("Choose Yes or No first.")
    return YES in entry.picked
