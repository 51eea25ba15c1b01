"""What Practice knows of one student: the open set, the answers, and the places in other sets."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from mmf.formats import link
from mmf.model.network import Drawing, InputError, Problem
from mmf.screens.practice.sets import ExerciseSet, SetName, new_seed
from mmf.teaching.questions.editions import NEWEST
from mmf.teaching.questions.own_network import check_size
from mmf.web.address import Address

MOST_PLACES = 30  # sets that open where they were left; the answers of all are kept


@dataclass(frozen=True)
class Practice:
    luck: int  # decides the next new set
    current: ExerciseSet | None = None  # None after a damaged link
    answers: Mapping[str, Any] = field(default_factory=dict)  # as they are kept, by set and kind
    places: Mapping[str, list[int]] = field(default_factory=dict)  # by set: the position, then all those visited
    message: str = ""
    offered: Drawing | None = None  # the network that is open in the app, or that came with a link

    def opened(self, name: SetName) -> "Practice":
        """A set that was begun earlier goes on where it was left."""
        current = ExerciseSet.begin(name, self.answers)
        position, *visited = self.places.get(name.place_key, [0])
        for earlier in *visited, position:
            current = current.at(earlier)
        return self.showing(current)

    def showing(self, current: ExerciseSet) -> "Practice":
        others = [item for item in self.places.items() if item[0] != current.name.place_key][-MOST_PLACES:]
        places = dict(others) | {current.name.place_key: [current.position, *current.visited]}
        return replace(self, current=current, places=places, message="")

    def trying(self, name: SetName) -> "Practice":
        """On a given network, few topics may give no question. The open set then stays."""
        try:
            return self.opened(name)
        except InputError as error:
            return replace(self, message=str(error))

    def with_new_set(self) -> "Practice":
        like = self.current.name if self.current else SetName(0, 1)
        return replace(self, luck=self.luck + 1).trying(like._replace(seed=new_seed(self.luck), edition=NEWEST))

    def on(self, name: SetName, drawing: Drawing | None) -> "Practice":
        """The same seed on this network; or on random ones, if there is none or it suits no question."""
        try:
            return self.opened(name._replace(problem=_shareable(drawing) if drawing else None))
        except InputError as error:
            return replace(self.opened(name._replace(problem=None)), message=str(error))


def _shareable(drawing: Drawing) -> Problem:
    """As a link gives it back, so that the lecturer and the class have one and the same set."""
    check_size(drawing)  # this refusal says more than that of a link that is too long
    return link.decode(link.encode(drawing.problem())).problem()


def address(practice: Practice) -> Address:
    return practice.current.name.address if practice.current else {}
