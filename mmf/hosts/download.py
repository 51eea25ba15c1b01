"""Write a file for the browser a little at a time, between looks at its Cancel button."""

import time
from base64 import b64encode
from typing import Any, NamedTuple

from mmf.web.files import File

SECONDS_AT_A_TIME = 0.25


class Download(NamedTuple):
    """This is a file on its way to the browser, with the texts of the pieces that are written so far."""

    file: File
    id: str  # by which the browser saves it only once
    written: tuple[str, ...] = ()

    @property
    def share(self) -> float:
        """Return the share of the file's pieces that are written, from 0 to 1."""
        return len(self.written) / len(self.file.pieces)

    def continued(self) -> "Download":
        """Write more of the file's pieces, for a fraction of a second."""
        written = list(self.written)
        until = time.monotonic() + SECONDS_AT_A_TIME
        while len(written) < len(self.file.pieces) and time.monotonic() < until:
            next_piece = self.file.pieces[len(written)]
            written.append(next_piece())
        return self._replace(written=tuple(written))

    def shown(self) -> dict[str, Any]:
        """Return what the browser is sent: the file's name and progress, and its content once that is whole."""
        about = {"id": self.id, "name": self.file.name, "share": self.share}
        if self.share < 1:
            return about
        whole = self.file.joined(self.written)
        if isinstance(whole, str):
            return about | {"text": whole}
        return about | {"base64": b64encode(whole).decode()}
