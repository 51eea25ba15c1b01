"""What Practice knows of one student: the open set, the answers, and the other sets that have been begun."""

import secrets
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from mmf.model.network import Drawing, InputError, Problem
from mmf.screens.practice.begun import BegunSet, answers_outside, sets_inferred_from
from mmf.screens.practice.progress import ExerciseSet
from mmf.screens.practice.sets import SetName, as_shared, new_seed
from mmf.teaching.questions.editions import NEWEST
from mmf.web.address import Address

MOST_PLACES = 30  # other sets that open where they were left; the answers of all are kept


@dataclass(frozen=True)
class Practice:
    # Each new set takes its seed from this. Drawing it for a new student is the screen's one use of chance.
    random_number: int = field(default_factory=lambda: secrets.randbits(64))
    current: ExerciseSet | None = None  # None after a damaged link
    # The student's own set, while a question from the lesson or the refusal of a link is shown in its place.
    set_aside: SetName | None = None
    answers: Mapping[str, Any] = field(default_factory=dict)  # as they are kept, by their answer keys
    recorded: Mapping[str, BegunSet] = field(default_factory=dict)  # by their place keys
    # By place key, the latest last: the position, and then all the positions that were visited.
    places: Mapping[str, list[int]] = field(default_factory=dict)
    open_network: Drawing | None = None  # the one that is open in the app, or that came with a link
    ticked_network: Problem | None = None  # the one that the user last put the questions on, by the checkbox
    message: str = ""

    @property
    def begun_sets(self) -> list[BegunSet]:
        """These are all the sets that have been begun, with the one that was open last coming first."""
        latest_first = list(reversed(list(self.places)))
        unrecorded_answers = answers_outside(self.recorded.values(), self.answers)
        sets = [*self.recorded.values(), *sets_inferred_from(unrecorded_answers, latest_first)]
        by_key = {begun.name.place_key: begun for begun in sets}
        keys = dict.fromkeys([*latest_first, *sorted(by_key)])
        return [by_key[key] for key in keys if key in by_key]

    @property
    def open_problem(self) -> Problem | None:
        """This is the app's open network as a set would have it, or None if it cannot have one."""
        with suppress(InputError):
            return as_shared(self.open_network) if self.open_network else None
        return None

    def is_open(self, name: SetName) -> bool:
        return self.current is not None and self.current.name.place_key == name.place_key

    def opened(self, name: SetName) -> "Practice":
        """Open a set where it was left. Raises InputError if its network suits none of its topics."""
        current = ExerciseSet.begin(name, self.answers)
        position, *visited = self.places.get(name.place_key) or [0]
        for earlier in *visited, position:
            current = current.at(earlier)
        set_aside = self.set_aside if self.is_open(name) else None
        practice = replace(self, set_aside=set_aside).showing(current)
        unrecorded_answers = answers_outside(self.recorded.values(), self.answers)
        if unrecorded_answers.intersection(map(name.answer_key, name.questions)):
            return practice.with_record_of(name)
        return practice

    def opened_if_possible(self, name: SetName) -> "Practice":
        """Open a set, or else leave the open one and say why."""
        try:
            return self.opened(name)
        except InputError as error:
            return replace(self, message=str(error))

    def showing(self, current: ExerciseSet) -> "Practice":
        """Put the set on the screen as it is, and note the student's place in it."""
        place_key = current.name.place_key
        others = [(key, place) for key, place in self.places.items() if key != place_key]
        places = dict(others[-MOST_PLACES:])
        places[place_key] = [current.position, *current.visited]
        return replace(self, current=current, places=places, message="")

    def with_record_of(self, name: SetName) -> "Practice":
        """Count this set among those that have been begun."""
        begun = BegunSet(name, tuple(name.questions))
        return replace(self, recorded={**self.recorded, name.place_key: begun})

    def with_set_aside(self, name: SetName) -> "Practice":
        """Remember the student's own set as the one to come back to."""
        return replace(self.with_record_of(name), set_aside=name)

    def with_new_set(self, like: SetName | None = None) -> "Practice":
        """Open a set with a new seed, and otherwise like the given one. By default it is easy and has all topics."""
        like = like or SetName(seed=0, level=1, edition=NEWEST)
        name = like._replace(seed=new_seed(self.random_number))
        return replace(self, random_number=self.random_number + 1).opened_if_possible(name)

    def on_open_network(self, name: SetName) -> "Practice":
        """Open the same set on the app's open network, or else leave the open set and say why."""
        if self.open_network is None:
            return self
        try:
            problem = as_shared(self.open_network)
            return replace(self.opened(name._replace(problem=problem)), ticked_network=problem)
        except InputError as error:
            return replace(self, message=str(error))


def address(practice: Practice) -> Address:
    return practice.current.name.address if practice.current else {}
