"""Describe the files that a screen offers to save."""

import re
from collections.abc import Callable, Sequence
from enum import StrEnum
from typing import NamedTuple

from mmf.model.network import Drawing
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, moment_at
from mmf.teaching.talk import Talk

# A long file's text. Each piece is made when asked for, so that its progress can be shown and it can be cancelled.
Pieces = Sequence[Callable[[], str]]


class File(NamedTuple):
    """This is a file to download. `joined` makes its content from the texts of all its pieces."""

    name: str  # one that ends in .pdf is a page, for a browser to print
    pieces: Pieces
    joined: Callable[[Sequence[str]], str | bytes] = "".join


class Export(StrEnum):
    """These are the kinds of file that a run can be saved as, by their endings."""

    PLAYER = "html"
    SLIDES = "pdf"
    BEAMER = "tex"
    FIGURES = "zip"


class Lecture(NamedTuple):
    """This asks to export a run, or the steps of it that a talk has chosen. `hosts.lecture` writes the file."""

    trace: Trace
    kind: Export = Export.PLAYER
    talk: Talk = Talk()

    @property
    def positions(self) -> Sequence[int]:
        """Return the positions in the whole run of the steps that are exported."""
        return self.talk.positions(self.trace)

    def moment(self, index: int) -> Moment:
        """Return the moment of the run that one of the exported steps shows. They are counted from 0."""
        return moment_at(self.trace, self.positions[index])

    @property
    def stem(self) -> str:
        """Return the beginning of the exported files' names, which gives the network and the algorithm."""
        return f"{file_stem(self.trace.problem)}-algorithm-{self.trace.algorithm}"


def file_stem(drawing: Drawing) -> str:
    """Turn a drawing's title into a file's name without an ending, such as “rush-hour”."""
    words = re.findall(r"\w+", drawing.title.lower())
    return "-".join(words)[:60] or "network"
