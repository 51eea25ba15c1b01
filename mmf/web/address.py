"""The address holds the network (`?v=1&net=…`), so a reload loses nothing and the server stores nothing."""

from collections.abc import Mapping

from mmf.formats import link
from mmf.model.network import Drawing, InputError

VERSION = "1"

Address = Mapping[str, str]  # the parameters


def check_version(address: Address) -> None:
    if address.get("v", VERSION) != VERSION:
        raise InputError("The link is damaged, or was made by a newer version of this app.")


def linked_drawing(address: Address) -> Drawing | None:
    """A bad link raises InputError."""
    if "net" not in address:
        return None
    check_version(address)
    return link.decode(address["net"])


def address_of(drawing: Drawing, **others: object) -> Address:
    """The drawing, and the other parameters that are not None. Empty if the drawing is too large for a link."""
    try:
        parameters = {"v": VERSION, "net": link.encode(drawing), **others}
    except InputError:
        return {}
    return {name: str(value) for name, value in parameters.items() if value is not None}
