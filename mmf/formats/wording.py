"""What the readers' messages share."""

from mmf.model.network import InputError

RECALCULATE = "Open the file in a spreadsheet program, recalculate it, and save it again."


class AmbiguousInput(InputError):
    """The input reads in more than one way. `formats` names the formats to choose between."""

    def __init__(self, message: str, formats: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.formats = formats


def quoted(text: object, most: int = 60) -> str:
    """A piece of the input for a message: on one line, printable and short."""
    shown = "".join(c if c.isprintable() else " " for c in str(text)[: most + 1])
    return f"“{shown[:most]}…”" if len(shown) > most else f"“{shown}”"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
