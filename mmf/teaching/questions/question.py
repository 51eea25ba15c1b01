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
from mmf.teaching.notation import passage

YES = 0
NO = 1
VARIED_OPTIONS = 3  # in which a bank's choices differ, so there are up to 2³ choices


class Form(NamedTuple):
    """A form says how an answer is given: by picking options, or by typing into fields."""

    options: tuple[str, ...] = ()
    several: bool = False  # whether more than one option may be picked
    on_graph: Literal["node", "edge"] | None = None  # the options or fields are these, in order, and can be clicked
    fields: tuple[str, ...] = ()  # their labels
    columns: tuple[str, ...] = ()  # with `rows`: the options are the rows of a table
    rows: tuple[Point, ...] = ()
    instruction: str = ""


YES_OR_NO = Form(options=("Yes", "No"))


class Entry(NamedTuple):
    """An entry is what the student has put into the form."""

    picked: frozenset[int] = frozenset()
    typed: tuple[str, ...] = ()
    latest: int = 0  # the option that was touched last

    def with_text(self, index: int, text: str) -> "Entry":
        typed = list(self.typed)
        typed[index] = text
        return self._replace(typed=tuple(typed))


class FlowPicture(NamedTuple):
    network: Network
    point: Point
    caption: str
    amount: str = "amount"  # what the legend calls the point's numbers
    far_side: frozenset[str] | None = None  # the side X̄ of a cut
    unbalanced: Sequence[str] = ()
    room: Sequence[int] = ()  # edges to mark as having room left
    chosen: Sequence[str] = ()  # nodes to mark
    base: Point | None = None  # a lower bound under the point
    blocked: bool = False  # whether the point is a flow that fills the cut
    path: tuple[int, ...] = ()  # edges to light
    against: Sequence[int] = ()  # those of its edges on which it turns flow back


class MatchingPicture(NamedTuple):
    graph: Graph
    matching: tuple[Pair, ...]
    caption: str
    free: Sequence[Pair] = ()  # edges that can still join it
    clash: str | None = None  # a node where two of the edges meet


Illustration = FlowPicture | MatchingPicture


class Verdict(NamedTuple):
    right: bool
    reason: Markup
    witness: Illustration  # the picture that bears the reason out


class Solution(NamedTuple):
    entry: Entry
    steps: Sequence[Markup]
    witness: Illustration


class Number(NamedTuple):
    """A bank asks for this number to be typed, and offers no choices."""

    value: Fraction | None  # None stands for −∞


@dataclass(frozen=True)
class Question(ABC):
    """A question is immutable and hashable. Two are equal when they ask the same thing."""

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
        """Return what the graph shows while the student works."""

    @abstractmethod
    def grade(self, entry: Entry) -> Verdict:
        """Judge an entry by the mathematics. Raises InputError if it is no answer at all."""

    @abstractmethod
    def solution(self) -> Solution: ...

    @property
    def drawing(self) -> Network | Graph:
        """The question is about this network or graph."""
        return self.picture(self.blank)[0]

    @property
    def blank(self) -> Entry:
        return Entry(typed=("",) * len(self.form.fields))

    def touched(self, entry: Entry, index: int) -> Entry:
        """Return the entry after a click on an option, or on its node or edge."""
        if not 0 <= index < len(self.form.options):
            return entry
        picked = entry.picked ^ {index} if self.form.several else frozenset({index})
        return entry._replace(picked=picked, latest=index)

    def row_notes(self) -> tuple[Markup, ...]:
        """Return a note for each row of the form's table, to be shown once the question is answered."""
        return ()

    @property
    def on_key(self) -> str:
        """A worksheet's key prints this answer after the `answer_label`."""
        return self.written(self.solution().entry)

    def choices(self, dice: Dice) -> list[Entry] | Number:
        """Return the answers that a bank offers, with a right one among them, or else the number that it asks for.

        A few options are picked in every way, so the right answer is no more like the others than any of them is.
        """
        options = range(len(self.form.options))
        if not self.form.several:
            return [picking(i) for i in options]
        varied = dice.shuffled(options)
        if self.form.on_graph == "node":  # the prompt says where the terminals belong
            varied.sort(key=lambda i: self.drawing.nodes[i] in (self.drawing.source, self.drawing.sink))
        picks = [self.solution().entry.picked]
        for i in varied[:VARIED_OPTIONS]:
            picks += [picked ^ {i} for picked in picks]
        return [Entry(picked) for picked in picks]

    def written(self, entry: Entry) -> str:
        """Write the entry as plain text."""
        if len(entry.typed) == 1:
            return entry.typed[0].strip()
        typed = [f"{label} = {text.strip() or 0}" for label, text in zip(self.form.fields, entry.typed, strict=True)]
        picked = [self.form.options[i] for i in sorted(entry.picked)]
        return ", ".join(typed + picked)


def paragraph(*sentences: str) -> Markup:
    """Join whole sentences into one text, and pass over any that is empty."""
    joined = Markup(" ").join(filter(None, sentences))
    return passage([joined])[0]


def picking(*options: int) -> Entry:
    """Return the entry in which just these options are picked."""
    return Entry(picked=frozenset(options))


def saying(yes: bool) -> Entry:
    """Return the entry that answers Yes or No."""
    return picking(YES if yes else NO)


def said_yes(entry: Entry) -> bool:
    """Tell whether an entry answers Yes. Raises InputError if it answers neither."""
    if not entry.picked:
        raise InputError("Choose Yes or No first.")
    return YES in entry.picked
