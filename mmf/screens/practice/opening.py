"""Which set and which question an address opens."""

import secrets
from dataclasses import replace

from mmf.model.network import Drawing, InputError
from mmf.screens.practice.sets import SetName, new_seed
from mmf.screens.practice.state import Practice
from mmf.screens.practice.update import after
from mmf.teaching.questions.editions import EDITIONS, NEWEST
from mmf.web.address import Address
from mmf.web.events import Go


def start(address: Address, earlier: Practice | None = None, drawing: Drawing | None = None) -> Practice:
    """The lesson sends a student to one `question`, by its kind, in a set that has it. Its number will do too."""
    practice = earlier or Practice(secrets.randbits(64))
    practice = replace(practice, offered=drawing or practice.offered)
    if "seed" not in address and address.keys() & {"edition", "topics"}:
        address = {"seed": str(new_seed(practice.luck)), "level": "1", **address}
        practice = replace(practice, luck=practice.luck + 1)
    try:
        if name := SetName.read(address):
            practice = replace(practice.opened(name), offered=name.problem or practice.offered)
    except InputError as error:
        return replace(practice, message=str(error))
    if not practice.current:
        practice = practice.with_new_set()
    elif drawing and not name and practice.current.name.problem:
        practice = practice.on(practice.current.name, drawing)
    assert practice.current is not None
    if not name and (wanted := address.get("question")) in EDITIONS[NEWEST]:
        whole = practice.current.name._replace(edition=NEWEST, topics=())
        for other in whole, whole._replace(problem=None):
            if practice.current and wanted not in practice.current.name.questions:
                practice = practice.opened(other)
    assert practice.current is not None
    for position, kind in enumerate(practice.current.name.questions):
        if address.get("question") in (kind, str(position + 1)):
            return after(practice, Go(position))
    return practice
