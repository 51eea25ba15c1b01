"""What the readers' messages share."""

from typing import NamedTuple

from mmf.model.network import InputError

RECALCULATE = "Open the file in a spreadsheet program, recalculate it, and save it again."
JOIN_TERMINALS = "For several, add one new source or sink, and join it to each by an edge of ample capacity."


class Advice(NamedTuple):
    """How to ask for another reading, in the command line's terms unless others are given."""

    capacity: str = "give --capacity {}"
    capacity_or_none: str = "Give --capacity {}, or --capacity none to make each 1"
    sheet: str = "give --sheet NAME"
    hidden_sheet: str = "Give --sheet NAME"
    read_as: str = "give --format {}"
    layout: str = "Choose with --format edges or --format matrix"
    matching: str = "give --matching"
    terminals: str = "give --source and --sink"


ON_COMMAND_LINE = Advice()
IN_PREVIEW = Advice(
    capacity="choose it as the capacity in the preview",
    capacity_or_none="Choose the capacity in the preview",
    sheet="choose it in the preview",
    hidden_sheet="Choose one in the preview",
    read_as="choose the format “{}” in the preview",
    layout="Choose its format",
    matching="choose “Matching graph” in the preview",
    terminals="choose “Flow network” and the terminals in the preview",
)


class AmbiguousInput(InputError):
    """The input reads in more than one way. `formats` names the formats to choose between."""

    def __init__(self, message: str, formats: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.formats = formats


def quoted(text: object, most: int = 60) -> str:
    """A piece of the input for a message: on one line, printable and short."""
    shown = "".join(c if c.isprintable() else " " for c in str(text)[: most + 1])
    return f"“{shown[:most]}…”" if len(shown) > most else f"“{shown}”"
