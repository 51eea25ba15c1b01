"""Turn the desk into work for the browser to keep, and that work back into a desk.

| Owner | Reach  | Key                  | Holds                                                   |
| draw  | latest | “history”            | the place in the history, and the keys of its steps     |
| draw  | latest | a step's key         | that step                                               |
| all   | shared | “talk”, a talk's key | its steps and its remarks, as an address writes them    |
| all   | tab    | “network”            | the network that is looked at, and whether it is chosen |
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from mmf.formats import link
from mmf.teaching.talk import Talk
from mmf.web.desk import Desk
from mmf.web.desk.history import History
from mmf.web.desk.sketch import Sketch
from mmf.web.kept import DAMAGED, Kept

_TALK = "talk "


def kept(desk: Desk) -> dict[str, Any]:
    """Return the desk as plain data, by the names under which the browser stores it."""
    talks = {_TALK + key: talk.address for key, talk in desk.talks.items()}
    network = [link.parts(desk.looked_at) if desk.looked_at else None, desk.is_chosen]
    everyones = Kept(shared=talks, tab={"network": network} if desk.drawing else {})
    steps = Kept(latest=desk.history.kept() if desk.history else {})
    return everyones.named("all") | steps.named("draw")


def restored(stored: Mapping[str, Any], desk: Desk, is_new_visit: bool) -> Desk:
    """Add to a desk what it lacks of the kept work. A damaged part is passed over, and costs no other."""
    everyones = Kept.among(stored, "all")
    desk = replace(desk, talks={**_talks(everyones), **desk.talks})
    if desk.history is None:
        with suppress(*DAMAGED):
            desk = replace(desk, history=History.restored(Kept.among(stored, "draw").latest))
    if is_new_visit:
        with suppress(*DAMAGED):
            parts, is_chosen = everyones.tab["network"]
            desk = replace(desk, looked_at=link.from_parts(parts) if parts else None, is_chosen=bool(is_chosen))
    with suppress(*DAMAGED):
        desk = _with_changes_kept_by_jam(desk, Kept.among(stored, "jam").tab["earlier"])
    return desk


def _talks(work: Kept) -> dict[str, Talk]:
    """Read the kept talks by their keys, and leave out those that are damaged."""
    talks = {}
    for key, value in work.shared.items():
        with suppress(*DAMAGED):
            talks[key.removeprefix(_TALK)] = Talk.parse(value["steps"] or "", value["remarks"] or "")
    return talks


def _with_changes_kept_by_jam(desk: Desk, earlier: list[Any]) -> Desk:
    """Move into the history the networks that Jam kept for its own undo, as it did up to release 05d9385."""
    if not earlier or desk.drawing is None:
        return desk
    drawings = [*map(link.from_parts, earlier), desk.drawing]
    desk = desk.opened(drawings[0])
    for drawing in drawings[1:]:
        desk = desk.edited(Sketch.of(drawing), is_kept_in_jam=True)
    return desk
