"""The editor's dialogs: open or paste, make a random problem, save or share."""

from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal
from urllib.parse import urlencode

from mmf import formats
from mmf.formats import link
from mmf.formats.limits import check_size
from mmf.model.generate import problem_with_gap
from mmf.model.network import Drawing, InputError
from mmf.web.address import address_of
from mmf.web.events import Event
from mmf.web.files import file_stem

Dialog = Literal["open", "random", "save"]
RANGES = {"nodes": (4, 100), "edges": (3, 400), "seed": (0, 10**9)}
_ADVICE = {
    "with --format edges or --format matrix": "below",
    "give --matching": "switch to “Matching graph”",
    "give --source and --sink": "name the source and the sink under “Options” when opening it",
}


class ShowDialog(Event):
    dialog: Dialog | None


class Read(Event):
    """Pasted text, or a file in base64. Of a file past the limit, the browser sends only the size."""

    content: str = ""
    file: str = ""
    size: int = 0


class SetOption(Event):
    option: Literal["format", "source", "sink", "matching"]
    value: Any = ""  # text, or whether the box is ticked


class ReadAs(Event):
    format: str


class MakeRandom(Event):
    nodes: int = 6
    edges: int = 9
    seed: int = 1
    kind: Literal["Flow network", "Matching graph"] = "Flow network"

    def problem(self) -> Drawing:
        for part, (least, most) in RANGES.items():
            if not least <= getattr(self, part) <= most:
                raise InputError(f"The {part} must be from {least} to {most:,}.")
        return problem_with_gap(self.nodes, self.edges, self.seed, matching=self.kind == "Matching graph")


class SaveAs(Event):
    format: str


DialogEvent = ShowDialog | Read | SetOption | ReadAs | MakeRandom | SaveAs


@dataclass(frozen=True)
class Dialogs:
    shown: Dialog | None = None
    random: MakeRandom = field(default_factory=MakeRandom)
    save_format: str = "json"
    given: Read | None = None  # kept until it is read, so that an option can mend it
    options: Mapping[str, Any] = field(default_factory=dict)  # for `formats.read`
    readings: tuple[str, ...] = ()  # the formats to ask about

    def showing(self, dialog: Dialog | None) -> "Dialogs":
        return Dialogs(dialog, self.random, self.save_format)


def read(given: Read, options: Mapping[str, Any]) -> tuple[Drawing, str]:
    """The drawing, and a report of what was opened."""
    check_size(given.size)
    drawing = formats.read(b64decode(given.content) if given.file else given.content, name=given.file, **options)
    what = f"“{given.file}”" if given.file else "the text"
    kind = "a flow network" if drawing.directed else "a matching graph"
    return drawing.changed(notes=tuple(map(without_flags, drawing.notes))), f"Opened {what} as {kind}."


def without_flags(text: str) -> str:
    """The readers give their advice in the command line's terms."""
    for flags, words in _ADVICE.items():
        text = text.replace(flags, words)
    return text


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
