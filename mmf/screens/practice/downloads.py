"""The files of the Print menu."""

from functools import partial

from mmf.runs import Watched
from mmf.screens.practice.bank import Bank
from mmf.screens.practice.state import Practice
from mmf.screens.practice.worksheet import worksheet
from mmf.teaching.questions.editions import NEWEST
from mmf.web.files import File


def file(practice: Practice, kind: str, _runs: Watched | None = None) -> File | None:
    """Return the open set's "quiz", its "key", or for any other kind its worksheet."""
    if practice.current is None:
        return None
    name = practice.current.name
    if kind == "quiz":
        # This is the bank that `mmf quiz` writes for the page's address, where no edition means the newest.
        edition = int(name.address.get("edition", NEWEST))
        return Bank(name._replace(edition=edition)).file()
    is_key = kind == "key"
    stem = name.file_stem("key" if is_key else "worksheet")
    return File(f"{stem}.pdf", [partial(worksheet, name, key=is_key)])
