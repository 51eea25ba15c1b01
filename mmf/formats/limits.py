"""These limits on input are checked before the work that they guard against."""

from mmf.model.network import MAX_EDGES, InputError

MAX_FILE_BYTES = 5 * 2**20
MAX_NODES = 50_000


def check_size(size: int, what: str = "The file") -> None:
    """Raise InputError if this many bytes are too many. `what` starts the message."""
    if size > MAX_FILE_BYTES:
        raise InputError(f"{what} is larger than the limit of {MAX_FILE_BYTES >> 20} MB.")


def check_counts(*, nodes: int = 0, edges: int = 0) -> None:
    """Raise InputError if there are too many nodes or edges."""
    if edges > MAX_EDGES:
        raise InputError(f"There are more edges than the limit of {MAX_EDGES:,}.")
    if nodes > MAX_NODES:
        raise InputError(f"There are more nodes than the limit of {MAX_NODES:,}.")
