"""What a visitor can do in Explore."""

from enum import StrEnum
from typing import Literal

from mmf.solvers.tracing import Algorithm
from mmf.web.events import Event
from mmf.web.question import QuestionEvent


class Tab(StrEnum):
    VERTICES = "vertices"
    EDGES = "edges"
    BOUNDS = "bounds"
    WHY = "why"
    RESULT = "result"


class Export(StrEnum):
    LECTURE = "html"
    SLIDES = "pdf"
    FIGURES = "zip"


class ChooseSample(Event):
    value: str = ""  # empty for the visitor's own network


class ChooseAlgorithm(Event):
    algorithm: Algorithm | None  # None for the exact solver


class Toggle(Event):
    setting: Literal["early_stop", "predicting", "spatial", "presenting"]
    value: bool = True


class ChooseAxis(Event):
    which: Literal[0, 1]
    value: str = ""  # an edge's index; empty to leave the choice to the picture


class Enlarge(Event):
    slot: str  # empty to show all the panels again


class LightRoute(Event):
    """Or put it out, if it is lit."""

    slot: str
    index: int


class OpenTab(Event):
    tab: Tab


class TurnPage(Event):
    table: str
    value: str = ""  # text, since JavaScript would round a large number


class Go(Event):
    position: int


class Step(Event):
    """Back or Next, where only the server knows what comes."""

    forward: bool


class PickVertex(Event):
    value: str = ""  # empty to return to the step


class ChooseVertex(Event):
    value: str = ""


class ChooseNodes(Event):
    value: str = ""  # Algorithm I's node, or Algorithm II's X̄


class UndoChoices(Event): ...


class CompareRuns(Event): ...


class CancelRun(Event): ...


class RestartRun(Event): ...


class LinkCopied(Event):
    local: bool  # whether the app's address is


class SaveTable(Event):
    """The vertices, or the exact solver's answer."""

    u_flow: bool = False


class SaveLecture(Event):
    """The host answers this one, since the lecture is a host itself."""

    kind: Export = Export.LECTURE


class CancelDownload(Event): ...


class Poll(Event): ...


Setting = (
    ChooseSample
    | ChooseAlgorithm
    | Toggle
    | ChooseAxis
    | Enlarge
    | LightRoute
    | OpenTab
    | TurnPage
    | UndoChoices
    | CompareRuns
)
RunEvent = Go | Step | PickVertex | ChooseVertex | ChooseNodes | QuestionEvent
ScreenEvent = Setting | RunEvent | CancelRun | RestartRun | LinkCopied | SaveTable | CancelDownload | Poll
