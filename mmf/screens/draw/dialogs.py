"""The editor's dialogs: open or paste, make a random problem, save or share."""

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


class ShowDialog(Event):
    dialog: Dialog | None


class MakeRandom(Event):
    nodes: int = 6
    edges: int = 9
    seed: int = 1
    kind: Literal["flow", "matching"] = "flow"

    def problem(self) -> Drawing:
        for part, (least, most) in RANGES.items():
            if not least <= getattr(self, part) <= most:
                raise InputError(f"The {part} must be from {least} to {most:,}.")
        return problem_with_gap(self.nodes, self.edges, self.seed, matching=self.kind == "matching")


class SaveAs(Event):
    format: str


DialogEvent = ShowDialog | Read | SetOption | SetDirected | SetHeader | Accept | MakeRandom | SaveAs


@dataclass(frozen=True)
class Dialogs:
    shown: Dialog | None = None
    random: MakeRandom = field(default_factory=MakeRandom)
    save_format: str = "json"
    opening: Opening | None = None

    def showing(self, dialog: Dialog | None) -> "Dialogs":
        return Dialogs(dialog, self.random, self.save_format)


def download(drawing: Drawing, format: str) -> dict[str, Any]:
    """The file as a link, with notes on what it cannot hold."""
    try:
        saved, writer = formats.write(drawing, format), formats.WRITERS[format]
    except InputError as error:
        return {"problem": str(error)}
    url = f"data:{writer.mime};base64,{b64encode(saved.data).decode()}"
    return {"name": file_stem(drawing) + writer.suffix, "url": url, "notes": saved.notes}


def shared(drawing: Drawing) -> dict[str, str]:
    """The link that opens the drawing in Explore."""
    try:
        link.encode(drawing)
    except InputError as error:
        return {"problem": str(error)}
    return {"url": f"./?{urlencode(address_of(drawing))}"}
