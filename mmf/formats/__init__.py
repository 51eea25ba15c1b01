"""Read and write networks. Each format has one reader, and all of them stand behind `read`."""

from mmf.formats.capacities import parse_capacity
from mmf.formats.limits import MAX_FILE_BYTES
from mmf.formats.options import NO_CAPACITY, Choices, Options
from mmf.formats.readers.networkx_graphs import from_networkx
from mmf.formats.reading import FORMATS, Preview, load, preview, read
from mmf.formats.spreadsheet import spreadsheet_text
from mmf.formats.wording import IN_PREVIEW, AmbiguousInput
from mmf.formats.writing import WRITERS, Saved, Writer, write

__all__ = [
    "FORMATS",
    "IN_PREVIEW",
    "MAX_FILE_BYTES",
    "NO_CAPACITY",
    "WRITERS",
    "AmbiguousInput",
    "Choices",
    "Options",
    "Preview",
    "Saved",
    "Writer",
    "from_networkx",
    "load",
    "parse_capacity",
    "preview",
    "read",
    "spreadsheet_text",
    "write",
]
