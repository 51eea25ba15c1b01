"""The address holds the network (`?v=1&net=…`), so a reload loses nothing and the server stores nothing."""

from collections.abc import Mapping

from mmf.formats import link
from mmf.formats.link import VERSION, check_version, linked_drawing
from mmf.model.network import Drawing, InputError

__all__ = ["VERSION", "Address", "address_of", "check_version", "linked_drawing"]

Address = Mapping[str, str]  # the parameters


def address_of(drawing: Drawing, **others: object) -> Address:
    """The drawing, and the other parameters that are not None. Empty if the drawing is too large for a link."""
    try:
        parameters = {"v": VERSION, "net": link.encode(drawing), **others}
    except InputError:
        return {}
    return {name: str(value) for name, value in parameters.items() if value is not None}
