"""The work that the browser keeps for Practice, and the state that comes back from it.

| Reach  | Key                  | Holds                                                      |
| shared | an answer key        | an answer, as `question.kept` writes it                    |
| shared | “begun”, a place key | the address of a begun set, and the kinds of its questions |
| latest | “set”                | the address of the open set                                |
| latest | “set aside”          | the address of the student's own set, if another is open   |
| latest | “places”             | where the student was in each set                          |
"""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from mmf.screens.practice.begun import BegunSet
from mmf.screens.practice.sets import SetName
from mmf.screens.practice.state import Practice, address
from mmf.web.kept import DAMAGED, Kept, converter

_BEGUN = "begun "


def kept(practice: Practice) -> Kept:
    shared = dict(practice.answers)
    for place_key, begun in practice.recorded.items():
        shared[_BEGUN + place_key] = {"address": begun.name.address, "kinds": list(begun.kinds)}
    latest: dict[str, Any] = {"set": address(practice), "places": practice.places}
    if practice.set_aside:
        latest["set aside"] = practice.set_aside.address
    return Kept(shared=shared, latest=latest)


def restored(work: Kept, earlier: Practice | None) -> Practice:
    """Add kept work to the state. A damaged part is passed over, and costs no other."""
    practice = _with_shared_work(earlier or Practice(), work)
    if practice.current:
        return practice.opened(practice.current.name)
    with suppress(*DAMAGED):
        practice = replace(practice, places=converter.structure(work.latest["places"], dict[str, list[int]]))
    with suppress(*DAMAGED):
        if name := SetName.read(work.latest["set"]):
            practice = replace(practice.opened(name), open_network=name.problem)
    with suppress(*DAMAGED):
        if name := SetName.read(work.latest["set aside"]):
            practice = practice.with_set_aside(name)
    return practice


def _with_shared_work(practice: Practice, work: Kept) -> Practice:
    answers = dict(practice.answers)
    recorded = dict(practice.recorded)
    for key, value in work.shared.items():
        if not key.startswith(_BEGUN):
            answers[key] = value
            continue
        with suppress(*DAMAGED):
            if name := SetName.read(value["address"]):
                recorded[name.place_key] = BegunSet(name, converter.structure(value["kinds"], tuple[str, ...]))
    return replace(practice, answers=answers, recorded=recorded)
