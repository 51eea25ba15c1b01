"""A page's work as one string for the browser to keep. What comes back may be stale, damaged or made up."""

import json
import zlib
from base64 import b64decode, b64encode
from collections.abc import Mapping
from typing import Any, NamedTuple

from mmf.screens import Screen
from mmf.web.address import Address
from mmf.web.events import decode

FORMAT = 1  # raise it when kept events would come to mean something else
MOST_BYTES = 8 * 10**6  # once unpacked
MOST_STEPS, MOST_ADDRESSES = 3000, 30


class Step(NamedTuple):
    event: Mapping[str, Any] | None  # None for arriving
    address: Address  # where it led


Journal = tuple[Step, ...]


def extended(journal: Journal, step: Step) -> Journal:
    """Past a limit, all that was done at the address longest unused goes, since a part might replay wrongly."""
    journal = (*journal, step)
    addresses = list(dict.fromkeys(tuple(address.items()) for _, address in reversed(journal)))
    if len(addresses) > (1 if len(journal) > MOST_STEPS else MOST_ADDRESSES):
        return tuple(kept for kept in journal if kept.address != dict(addresses[-1]))
    return journal


def replayed(screen: Screen, journal: Journal) -> Any:
    """The state that these steps led to. Where chance decided, as for a new set of exercises, the address tells."""
    state = None
    for message, address in journal:
        following = None
        if message is not None and state is not None:
            if (event := decode(message, screen.ScreenEvent)) is None:
                raise ValueError("The screen no longer has this event.")
            following = screen.after(state, event)
        arrived = following is not None and screen.address(following) == address
        state = following if arrived else screen.start(address, state)
    return state


def packed(work: Any) -> str:
    return b64encode(zlib.compress(json.dumps([FORMAT, work], separators=(",", ":")).encode(), 3)).decode()


def unpacked(text: str) -> Any:
    format, work = json.loads(zlib.decompressobj().decompress(b64decode(text), MOST_BYTES))
    if format != FORMAT:
        raise ValueError("Another version kept this.")
    return work
