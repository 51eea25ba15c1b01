"""The files of the Print menu."""

from functools import partial

from mmf.runs import Watched
from mmf.screens.practice.bank import Bank
from mmf.screens.practice.state import Practice
from mmf.screens.practice.worksheet import worksheet
from mmf.teaching.questions.editions import NEWEST
from mmf.web.files import File


def file(practice: Practice, kind: str, _runs: Watched | None = None) -> File | None:
    if not practice.current:
        return None
    name, key = practice.current.name, kind == "key"
    if kind == "quiz":  # as `mmf quiz` writes it for this address
        return Bank(name._replace(edition=int(name.address.get("edition", NEWEST)))).file()
    return File(f"{name.stem('key' if key else 'worksheet')}.pdf", [partial(worksheet, name, key=key)])
