"""The front door: any input in, a drawing or a clear refusal out."""

from pathlib import Path

from mmf.formats.decoding import cleaned, decode
from mmf.formats.limits import check_size
from mmf.formats.node_link import read_json
from mmf.formats.rules import finish
from mmf.network import Drawing, InputError, Problem

FORMATS = ("json",)


def read(
    data: bytes | str,
    *,
    name: str = "",
    format: str | None = None,
    matching: bool = False,
    source: str | None = None,
    sink: str | None = None,
) -> Drawing:
    check_size(len(data))
    text = cleaned(decode(data)[0] if isinstance(data, bytes) else data)
    return finish(read_json(text), matching=matching, source=source, sink=sink)


def load(
    path: str | Path,
    *,
    format: str | None = None,
    matching: bool = False,
    source: str | None = None,
    sink: str | None = None,
) -> Problem:
    from mmf.formats.limits import MAX_FILE_BYTES

    try:
        with open(path, "rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file “{path}”.") from None
    except (OSError, ValueError) as error:
        cause = "it is a folder" if Path(path).is_dir() else getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read “{path}”: {cause}.") from None
    return read(data, name=Path(path).name, format=format, matching=matching, source=source, sink=sink).problem()
