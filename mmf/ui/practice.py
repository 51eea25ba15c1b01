"""A visitor's sets of exercises. They last from page to page, and the address names the current one."""

import secrets
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from mmf.model.network import InputError
from mmf.teaching.questions.exercises import LEVELS
from mmf.teaching.questions.practice import SEED_DIGITS, Link, Practice
from mmf.views.board import Board
from mmf.views.question_set import damaged_link_board, practice_board

MOST_SETS = 30


@dataclass
class Desk:
    sets: dict[Link, Practice] = field(default_factory=dict)  # the current one is last
    message: str = ""

    @property
    def practice(self) -> Practice | None:
        return next(reversed(self.sets.values()), None)

    def board(self) -> Board:
        return practice_board(self.practice, self.message) if self.practice else damaged_link_board(self.message)

    def open(self, link: Link) -> None:
        """A set that was begun earlier goes on where it was left."""
        self.sets[link] = self.sets.pop(link) if link in self.sets else Practice.begin(link)
        if len(self.sets) > MOST_SETS:
            del self.sets[next(iter(self.sets))]

    def handle(self, event: dict[str, Any]) -> None:
        practice, self.message = self.practice, ""
        if practice is None or event.get("type") == "new":
            self.open(_fresh(practice.link.level if practice else 1))
            return
        match event:
            case {"type": "level", "level": int(level)} if level in LEVELS:
                self.open(practice.link._replace(level=level))
            case {"type": "seed", "value": str(text)}:
                try:
                    self.open(Link.read(practice.link.parameters() | {"seed": text.strip()}) or practice.link)
                except InputError:
                    self.message = f"A set is named by a whole number of at most {SEED_DIGITS} digits."
            case _:
                self.sets[practice.link] = practice.after(event)


def current() -> Desk:
    """This visitor's desk, with the set of a link that it has not met before, and the address brought up to date."""
    desk: Desk = st.session_state.setdefault("practice:desk", Desk())
    try:
        link = Link.read(st.query_params.to_dict())
        # The browser's address lags behind quick clicks, so one that names an earlier set is no request.
        if link not in desk.sets and (link or not desk.sets):
            desk.open(link or _fresh(level=1))
    except InputError as error:
        if not desk.sets:
            desk.message = str(error)
    if desk.practice and st.query_params.to_dict() != (wanted := desk.practice.link.parameters()):
        st.query_params.from_dict(wanted)
    return desk


def _fresh(level: int) -> Link:
    return Link(10_000 + secrets.randbelow(90_000), level)
