"""Practice: exercises from a seed, graded by the mathematics. The address names the set."""

import secrets
from dataclasses import dataclass, replace
from urllib.parse import quote

from mmf.formats import link
from mmf.model.network import Drawing, InputError, Problem
from mmf.screens.practice.sets import SEED_DIGITS, ExerciseSet, SetName, new_seed
from mmf.screens.practice.worksheet import worksheet, worksheet_stem
from mmf.teaching.notation import symbols_in
from mmf.teaching.questions.attempt import FULL_POINTS
from mmf.teaching.questions.exercises import LEVELS
from mmf.teaching.questions.own_network import check_size
from mmf.web import question
from mmf.web.address import Address
from mmf.web.board import Board, render
from mmf.web.events import Event, Turn, by_name

MOST_SETS = 30


class NewSet(Event): ...


class ChooseLevel(Event):
    level: int


class UseOwnNetwork(Event):
    value: bool = False


class TypeSeed(Event):
    value: str = ""


class PrintSet(Event):
    key: bool = False  # with the worked solutions, in place of room to work


class GoTo(Event):
    position: int


ScreenEvent = NewSet | ChooseLevel | UseOwnNetwork | TypeSeed | PrintSet | GoTo | Turn | question.QuestionEvent


@dataclass(frozen=True)
class Practice:
    luck: int  # decides the next new set
    sets: tuple[ExerciseSet, ...] = ()  # the current one is first; none after a damaged link
    message: str = ""
    offered: Drawing | None = None  # the network that is open in the app, or that came with a link
    printing: tuple[str, bool] | None = None  # just after PrintSet: a name for that press, and whether it wants the key

    def opened(self, name: SetName) -> "Practice":
        """A set that was begun earlier goes on where it was left."""
        current = next((old for old in self.sets if old.name == name), None) or ExerciseSet.begin(name)
        others = (old for old in self.sets if old.name != name)
        return Practice(self.luck, (current, *others)[:MOST_SETS], offered=name.problem or self.offered)

    def with_new_set(self, level: int = 1, problem: Problem | None = None) -> "Practice":
        return replace(self, luck=self.luck + 1).opened(SetName(new_seed(self.luck), level, problem))


def start(address: Address, earlier: Practice | None = None, drawing: Drawing | None = None) -> Practice:
    """The lesson sends a student to one `question`, by its number."""
    practice = earlier or Practice(secrets.randbits(64))
    practice = replace(practice, offered=drawing or practice.offered, printing=None)
    try:
        if name := SetName.read(address):
            practice = practice.opened(name)
    except InputError as error:
        return replace(practice, message=str(error))
    if not practice.sets:
        practice = practice.with_new_set()
    positions = {str(i + 1): i for i in range(len(practice.sets[0].attempts))}
    wanted = positions.get(address.get("question", ""))
    return practice if wanted is None else after(practice, GoTo(wanted))


def after(practice: Practice, event: ScreenEvent) -> Practice:
    if not practice.sets:
        return practice.with_new_set()
    current, *others = practice.sets
    practice = replace(practice, printing=None)
    match event:
        case PrintSet(key):
            return replace(practice, printing=(secrets.token_hex(8), key))
        case NewSet():
            return practice.with_new_set(current.name.level, current.name.problem)
        case ChooseLevel(level):
            return practice.opened(current.name._replace(level=level)) if level in LEVELS else practice
        case UseOwnNetwork(wanted):
            try:
                problem = _shareable(practice.offered) if wanted and practice.offered else None
                return practice.opened(current.name._replace(problem=problem))
            except InputError as error:
                return replace(practice, message=str(error))
        case TypeSeed(text):
            try:
                return practice.opened(SetName.read(current.name.address | {"seed": text.strip()}) or current.name)
            except InputError:
                return replace(practice, message=f"A set is named by a whole number of at most {SEED_DIGITS} digits.")
        case GoTo(position):
            current = current.at(position)
        case Turn(by):
            current = current.at(current.position + by)
        case _ if current.attempt:
            current = current.with_attempt(question.after(current.attempt, event))
    return replace(practice, sets=(current, *others), message="")


def _shareable(drawing: Drawing) -> Problem:
    """As a link gives it back, so that the lecturer and the class have one and the same set."""
    check_size(drawing)  # this refusal says more than that of a link that is too long
    return link.decode(link.encode(drawing.problem())).problem()


def board(practice: Practice) -> Board:
    values = by_name(ScreenEvent) | {"LEVELS": LEVELS, "FULL_POINTS": FULL_POINTS, "SEED_DIGITS": SEED_DIGITS}
    current = practice.sets[0] if practice.sets else None
    if current and current.attempt:
        met = (text for earlier in current.seen_earlier for text in (earlier.title, earlier.prompt))
        values["card"] = question.card(current.attempt, known=symbols_in(*met))
    elif current:
        values["csv"] = quote(current.results_csv(), encoding="utf-8-sig")  # without the mark, Excel garbles γ and →
    html = render("screens/practice/practice.html", current=current, practice=practice, **values)
    if not (current and practice.printing):
        return Board(html)
    press, key = practice.printing
    file = {"id": press, "name": f"{worksheet_stem(current.name, key)}.pdf", "text": worksheet(current.name, key=key)}
    return Board(html, {"file": file})


def address(practice: Practice) -> Address:
    return practice.sets[0].name.address if practice.sets else {}
