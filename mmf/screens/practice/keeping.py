"""The work that the browser keeps for Practice, and the state that comes back from it."""

import secrets
from contextlib import suppress
from dataclasses import replace

from mmf.screens.practice.sets import SetName
from mmf.screens.practice.state import Practice, address
from mmf.web.kept import Kept, converter


def kept(practice: Practice) -> Kept:
    return Kept(shared=practice.answers, latest={"set": address(practice), "places": practice.places})


def restored(work: Kept, earlier: Practice | None) -> Practice:
    practice = earlier or Practice(secrets.randbits(64))
    practice = replace(practice, answers={**practice.answers, **work.shared})
    if practice.current:
        return practice.opened(practice.current.name)
    # A damaged place must not cost the answers.
    with suppress(ValueError, TypeError, AttributeError, ExceptionGroup):
        practice = replace(practice, places=converter.structure(work.latest.get("places", {}), dict[str, list[int]]))
        if name := SetName.read(work.latest.get("set") or {}):
            return replace(practice.opened(name), offered=name.problem)
    return practice
