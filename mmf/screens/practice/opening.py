"""Which set and which question an address opens."""

from contextlib import suppress
from dataclasses import replace

from mmf.model.network import InputError
from mmf.screens.practice.sets import SetName, new_seed
from mmf.screens.practice.state import Practice
from mmf.teaching.questions.editions import EDITIONS, NEWEST
from mmf.web.address import Address
from mmf.web.desk import Desk

PARAMETERS = "v", "seed", "level", "edition", "topics", "net", "question"


def start(address: Address, earlier: Practice | None = None, desk: Desk | None = None) -> Practice:
    """Open the set that the address names, or else the student's own, at the `question` if there is one.

    A question is named by its kind or by its number.
    """
    wanted = address.get("question", "")
    practice = earlier or Practice()
    # A network that nobody chose does not take the place of the open set's.
    drawing = desk.drawing if desk and (desk.is_chosen or not practice.open_network) else None
    practice = replace(practice, open_network=drawing or practice.open_network)
    try:
        if address.keys() == {"v"}:
            raise InputError("The link is cut off: it names no seed.")
        if address.keys() & {"seed", "level", "edition", "topics"}:
            practice = _in_linked_set(practice, address)
        elif wanted in EDITIONS[NEWEST]:
            practice = _in_set_with(_in_own_set(practice), wanted)
        elif drawing:
            practice = _following_open_network(_in_own_set(practice))
        else:
            practice = _in_own_set(practice)
    except InputError as error:
        return _refused(practice, str(error))
    return _at_question(practice, wanted)


def _in_linked_set(practice: Practice, address: Address) -> Practice:
    """Open the set of a link, or raise InputError. An edition or topics without a seed get a new seed."""
    if "seed" not in address and address.keys() & {"edition", "topics"}:
        address = {"seed": str(new_seed(practice.random_number)), "level": "1", **address}
        practice = replace(practice, random_number=practice.random_number + 1)
    name = SetName.read(address)
    assert name is not None
    linked = practice.opened(name)
    # A reload comes by the same link, and must not undo an edit of the network.
    if name.problem and not (practice.is_open(name) and practice.open_network):
        return replace(linked, open_network=name.problem)
    return linked


def _in_own_set(practice: Practice) -> Practice:
    """Open the set that the student was working on, or a new one for a new student."""
    if practice.set_aside:
        return practice.opened(practice.set_aside)
    return practice if practice.current else practice.with_new_set()


def _in_set_with(practice: Practice, kind: str) -> Practice:
    """Find a kind of question for the lesson. If the student's set lacks it, a set of one topic opens beside that."""
    assert practice.current is not None
    own = practice.current.name
    if kind in own.questions:
        return practice
    topic = EDITIONS[NEWEST][kind].asks.topic
    one_topic = own._replace(edition=NEWEST, topics=(topic,))
    with suppress(InputError):
        if kind in one_topic.questions:
            return practice.opened(one_topic).with_set_aside(own)
    return practice.opened(one_topic._replace(problem=None)).with_set_aside(own)


def _following_open_network(practice: Practice) -> Practice:
    """Move the questions to the app's open network, for a user who has put them on it and then changed it.

    A set that came by a link stays, and so does one that has been begun.
    """
    assert practice.current is not None
    name = practice.current.name
    if name.problem is None or name.problem != practice.ticked_network or name.place_key in practice.recorded:
        return practice
    return practice.on_open_network(name)


def _refused(practice: Practice, reason: str) -> Practice:
    """Show the reason and no set, so that nobody takes their last set for the link's."""
    if practice.current:
        practice = practice.with_set_aside(practice.set_aside or practice.current.name)
    return replace(practice, current=None, message=reason)


def _at_question(practice: Practice, wanted: str) -> Practice:
    assert practice.current is not None
    for position, kind in enumerate(practice.current.name.questions):
        if wanted in (kind, str(position + 1)):
            return practice.showing(practice.current.at(position))
    return practice
