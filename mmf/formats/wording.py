"""These are the words and helpers that the readers' messages share."""

from typing import NamedTuple

from mmf.model.network import InputError

RECALCULATE = "Open the file in a spreadsheet program, recalculate it, and save it again."
JOIN_TERMINALS = "For several, add one new source or sink, and join it to each by an edge of ample capacity."
IF_NO_EDGE = "If such an entry of the matrix stands for no edge, leave its cell empty or write 0."


class Advice(NamedTuple):
    """This says how to ask for another reading: on the command line, or in Draw's preview.

    The fields `capacity_or_none`, `hidden_sheet` and `layout` are sentences. The others are commands that end one.
    """

    capacity: str  # has a {name}
    capacity_or_none: str  # has a {name}
    sheet: str
    hidden_sheet: str
    format: str  # has a {name}
    layout: str
    header: str
    matching: str
    two_way: str
    terminals: str

    def read_as(self, format: str) -> str:
        """Say how to have the file read in this format."""
        return self.format.format(name=format)


ON_COMMAND_LINE = Advice(
    capacity="give --capacity {name}",
    capacity_or_none="Give --capacity {name}, or --capacity none to make each 1.",
    sheet="give --sheet NAME",
    hidden_sheet="Give --sheet NAME.",
    format="give --format {name}",
    layout="Choose with --format edges or --format matrix, or give the edges such a header.",
    header="put “#” before it",
    matching="give --matching",
    two_way="give --two-way",
    terminals="give --source and --sink",
)
IN_PREVIEW = Advice(
    capacity="choose it as the capacity in the preview",
    capacity_or_none="Choose the capacity in the preview.",
    sheet="choose it in the preview",
    hidden_sheet="Choose one in the preview.",
    format="choose the format “{name}” in the preview",
    layout="Choose its format, or give the edges such a header.",
    header="tick that in the preview",
    matching="choose “Matching graph” in the preview",
    two_way="choose “Flow network” in the preview",
    terminals="choose “Flow network” and the terminals in the preview",
)


class AmbiguousInput(InputError):
    """The input reads in more than one way. `formats` names the formats to choose between."""

    def __init__(self, message: str, formats: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.formats = formats


def adjacency_lists_refusal(example: str) -> AmbiguousInput:
    """Make the refusal of lists that may each hold the neighbours of one node, such as the example."""
    return AmbiguousInput(
        f"These may be adjacency lists, each with one node's neighbours and their capacities, as in {quoted(example)}. "
        "Write each edge on a line of its own, such as “s, a, 4”."
    )


def sentences(*parts: str) -> str:
    """Join whole sentences into one message, leaving out those that are empty."""
    return " ".join(part for part in parts if part)


def quoted(text: object, most: int = 60) -> str:
    """Put a piece of the input in quotation marks for a message, as `shortened` gives it."""
    return f"“{shortened(text, most)}”"


def shortened(text: object, most: int = 60) -> str:
    """Return a piece of the input on one line, printable, and cut after `most` characters."""
    shown = "".join(c if c.isprintable() else " " for c in str(text)[: most + 1])
    return f"{shown[:most]}…" if len(shown) > most else shown
