"""Where a visitor is in Explore. It lasts from page to page, and the address holds what a link needs of it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from re import fullmatch
from uuid import uuid4

import streamlit as st

from mmf.model.network import Drawing, InputError, Point, Problem
from mmf.teaching.moments import Moment
from mmf.teaching.questions import Attempt
from mmf.ui import session
from mmf.views.explore.view import TABS, View
from mmf.views.explore.wheel import point_text

BEGINNING = Moment("graph")  # a flow network has no such moment, and begins at the next
KEY = "explore:place"
COPIED = {  # by whether the app's address is a local one
    False: "The link is copied.",
    True: "The link is copied. Its address is local, so it opens only where someone runs the app themselves.",
}

# By the number of cuts made before: the vertex, and the indices of the chosen nodes.
Choices = dict[int, tuple[Point, tuple[int, ...]]]


@dataclass
class Download:
    name: str
    type: str
    pieces: Iterator[tuple[float, str]]
    written: list[str] = field(default_factory=list)
    share: float = 0
    ready: bool = False
    id: str = field(default_factory=lambda: uuid4().hex)


@dataclass
class Place:
    drawing: Drawing
    algorithm: int = 1
    exact: bool = False
    early_stop: bool = False
    choices: Choices = field(default_factory=dict)
    view: View = field(default_factory=lambda: View(BEGINNING))
    predicting: bool = False
    attempt: Attempt | None = None  # the question that stands before the next step
    comparing: bool = False
    download: Download | None = None
    message: str = ""
    own: Drawing | None = None  # the visitor's own network, kept on offer while they look at a sample
    left: dict[tuple[int, bool], tuple[Moment, Choices]] = field(default_factory=dict)  # in this network's other runs
    leaving_for: str = ""  # a page
    busy: bool = False  # a run on the screen has not ended
    linkable: bool = True
    visitor: str = field(default_factory=lambda: uuid4().hex)

    @cached_property
    def problem(self) -> Problem:
        """Without the notes on how this visitor's file was read, since runs are shared."""
        return self.drawing.changed(notes=()).problem()

    def switch(self, algorithm: int, early_stop: bool) -> None:
        """Go to another run on this network, at the step where the visitor last left it."""
        self.left[self.algorithm, self.early_stop] = self.view.moment, self.choices
        self.algorithm, self.early_stop = algorithm, early_stop
        moment, self.choices = self.left.get((algorithm, early_stop), (BEGINNING, {}))
        self.attempt, self.view = None, self.view.moved(moment)

    def on(self, drawing: Drawing) -> "Place":
        """The beginning of another network, with the same settings."""
        view = View(BEGINNING, flat=self.view.flat, tab=self.view.tab)
        place = Place(drawing, self.algorithm, early_stop=self.early_stop, view=view, predicting=self.predicting)
        place.own, place.visitor = self.own, self.visitor
        return place

    def parameters(self) -> dict[str, object]:
        """The address, but for the network."""
        choices = (f"{made}:{point_text(w)}:{'.'.join(map(str, nodes))}" for made, (w, nodes) in self.choices.items())
        return {
            "algorithm": "exact" if self.exact else self.algorithm,
            "early": 1 if self.early_stop else None,
            "step": None if self.exact else self.view.moment,
            "choices": "_".join(choices) or None,
            "tab": None if self.view.tab == View.tab else self.view.tab,
            "predict": 1 if self.predicting else None,
        }

    @classmethod
    def linked(cls, drawing: Drawing, parameters: dict[str, str]) -> "Place":
        algorithm, moment = parameters.get("algorithm", "1"), Moment.parse(parameters.get("step", str(BEGINNING)))
        choices = [
            fullmatch(r"([0-9]{1,6}):([^:]+):(|[0-9]{1,6}(?:\.[0-9]{1,6})*)", text)
            for text in parameters.get("choices", "").split("_")
            if text
        ]
        checks = {
            "algorithm": algorithm in ("1", "2", "exact"),
            "step": moment is not None,
            "early": parameters.get("early", "0") in ("0", "1"),
            "tab": parameters.get("tab", View.tab) in TABS,
            "choices": all(choice and parse_point(choice[2]) for choice in choices),
        }
        if damaged := [name for name, sound in checks.items() if not sound]:
            raise InputError(f"The link is damaged at “{damaged[0]}”, so its network opens at the beginning.")
        return cls(
            drawing,
            algorithm=2 if algorithm == "2" else 1,
            exact=algorithm == "exact",
            early_stop=parameters.get("early") == "1",
            choices={int(c[1]): (parse_point(c[2]), parse_indices(c[3])) for c in choices if c},
            view=View(moment or BEGINNING, tab=parameters.get("tab", View.tab)),
            predicting=parameters.get("predict") == "1",
        )


def parse_point(text: str) -> Point:
    """Empty if the text is no point."""
    numbers = text.split(",")
    return (
        tuple(map(Fraction, numbers)) if all(fullmatch("[0-9]{1,60}(/[1-9][0-9]{0,60})?", x) for x in numbers) else ()
    )


def parse_indices(text: str) -> tuple[int, ...]:
    return tuple(int(index) for index in text.split(".") if index)


def prepare(drawing: Drawing, algorithm: int, moment: Moment) -> None:
    """Have Explore open on this run at this moment. Follow it with `st.switch_page("pages/explore.py")`."""
    session.set_drawing(drawing)
    st.session_state[KEY] = Place(drawing, algorithm, view=View(moment))
