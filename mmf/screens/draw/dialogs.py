"""The editor has three dialogs: to open or paste, to make a random problem, and to save or share."""

from base64 import b64encode
from dataclasses import dataclass, field
from typing import Any, Literal
from urllib.parse import urlencode

from mmf import formats
from mmf.formats import link
from mmf.model.generate import problem_with_gap
from mmf.model.network import Drawing, InputError
from mmf.screens.draw.opening import Accept, Opening, Read, SetDirected, SetHeader, SetOption
from mmf.web.address import address_of
from mmf.web.events import Event
from mmf.web.files import file_stem

Dialog = Literal["open", "random", "save"]
RANGES = {"nodes": (4, 100), "edges": (3, 400), "seed": (0, 10**9)}
_OUT_OF_RANGE = {
    "nodes": "The nodes must be from {least} to {most:,}.",
    "edges": "The edges must be from {least} to {most:,}.",
    "seed": "The seed must be from {least} to {most:,}.",
}


class ShowDialog(Event):
    """The user opens a dialog, or with None closes it."""

    dialog: Dialog | None


class MakeRandom(Event):
    """The user asks for a random problem."""

    nodes: int = 6
    edges: int = 9
    seed: int = 1
    kind: Literal["flow", "matching"] = "flow"

    def problem(self) -> Drawing:
        """Make the random problem that is asked for, or raise InputError if these numbers allow none."""
        for part, (least, most) in RANGES.items():
            if not least <= getattr(self, part) <= most:
                raise InputError(_OUT_OF_RANGE[part].format(least=least, most=most))
        return problem_with_gap(self.nodes, self.edges, self.seed, matching=self.kind == "matching")


class SaveAs(Event):
    """The user chooses the format in which the drawing is offered for download_link."""

    format: str


DialogEvent = ShowDialog | Read | SetOption | SetDirected | SetHeader | Accept | MakeRandom | SaveAs


@dataclass(frozen=True)
class Dialogs:
    """This says which dialog is shown, if any, and what has been entered in each."""

    shown: Dialog | None = None
    random: MakeRandom = field(default_factory=MakeRandom)
    save_format: str = "json"
    opening: Opening | None = None

    def showing(self, dialog: Dialog | None) -> "Dialogs":
        """Show this dialog, or none. Any file that was being opened is dropped."""
        return Dialogs(dialog, self.random, self.save_format)


def download_link(drawing: Drawing, format: str) -> dict[str, Any]:
    """Return the name, the data URL and the notes of the drawing's file in this format, or else a refusal."""
    try:
        saved = formats.write(drawing, format)
    except InputError as error:
        return {"refusal": str(error)}
    writer = formats.WRITERS[format]
    url = f"data:{writer.mime};base64,{b64encode(saved.data).decode()}"
    return {"name": file_stem(drawing) + writer.suffix, "url": url, "notes": saved.notes}


def explore_link(drawing: Drawing) -> dict[str, str]:
    """Return the URL that opens the drawing in Explore, or a refusal if it is too large for a link."""
    try:
        link.encode(drawing)
    except InputError as error:
        return {"refusal": str(error)}
    return {"url": f"./?{urlencode(address_of(drawing))}"}
