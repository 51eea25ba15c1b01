"""The address holds the network (`?v=1&net=…`), so a reload loses nothing and the server stores nothing."""

import re
from collections.abc import Mapping

from mmf.formats import link
from mmf.formats.link import VERSION, check_version, linked_drawing
from mmf.model.network import Drawing, InputError

__all__ = ["VERSION", "Address", "DamagedLink", "address_of", "check_version", "linked_drawing", "parameter", "written"]

Address = Mapping[str, str]  # the parameters


class DamagedLink(InputError):
    """A link has a sound network, but another of its parameters cannot be read."""

    def __init__(self, name: str) -> None:
        super().__init__(f"The link is damaged at “{name}”, so its network opens at the beginning.")


def address_of(drawing: Drawing, **others: object) -> Address:
    """Return the drawing and the other parameters that are not None, or nothing if it is too large for a link."""
    try:
        parameters = {"v": VERSION, "net": link.encode(drawing), **others}
    except InputError:
        return {}
    return written(parameters)


def written(parameters: Mapping[str, object]) -> Address:
    """Return the parameters as texts, without those that are None."""
    return {name: str(value) for name, value in parameters.items() if value is not None}


def parameter(address: Address, name: str, pattern: str, default: str = "") -> str:
    """Return one parameter of an address, and raise DamagedLink unless it matches the regular expression."""
    if name not in address:
        return default
    if not re.fullmatch(pattern, address[name]):
        raise DamagedLink(name)
    return address[name]
