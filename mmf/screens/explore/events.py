"""What a visitor can do in Explore."""

from enum import StrEnum
from typing import Literal

from mmf.solvers.tracing import Algorithm
from mmf.web.events import Event, Go, PickVertex, Present, Turn
from mmf.web.question import QuestionEvent
from mmf.web.stage import StageEvent


class Tab(StrEnum):
    RUN = "run"
    VERTICES = "vertices"
    WHY = "why"
    COMPARE = "compare"


class ChooseAlgorithm(Event):
    algorithm: Algorithm | None  # None for the exact solver


class Toggle(Event):
    setting: Literal["early_stop", "predicting", "spatial", "composing"]
    value: bool = True


class Enlarge(Event):
    slot: str  # empty to show all the panels again


class LightRoute(Event):
    """The visitor lights one route of an exact answer, or puts it out if it is lit."""

    slot: str
    index: int


class OpenTab(Event):
    tab: Tab | None  # None to close the one that is open


class TurnPage(Event):
    table: str
    value: str = ""  # text, since JavaScript would round a large number


class ChooseVertex(Event):
    value: str = ""


class StepPromise(Event):
    """The visitor raises or lowers the promise on the road that they pressed last."""

    by: int


class TypePromise(Event):
    road: int
    value: str = ""


class TakeCut(Event):
    """The run is to go on with the cut round the marked nodes."""


class FollowRule(Event):
    """After a right prediction, the run is to go on with the rule's choice, and not with the student's."""


class OpenIteration(Event):
    number: int  # from 1; 0 for the box


class UndoChoice(Event): ...


class CompareRuns(Event):
    all_rules: bool = False


class ChooseRule(Event):
    value: str = ""


class ChooseSeed(Event):
    value: str = ""


class OpenRun(Event):
    algorithm: Algorithm
    early_stop: bool
    rule: str
    seed: int
    own: bool  # with the visitor's choices


class TickStep(Event):
    step: str
    value: bool = True


class Remark(Event):
    step: str
    value: str = ""


class OpenStep(Event):
    value: str = ""


class SuggestTalk(Event): ...


class UntickAll(Event): ...


class ClearRemarks(Event): ...


class SwapTalks(Event):
    """The talk that a link displaced comes back, and the link's stays at hand in its turn."""


Setting = (
    ChooseAlgorithm
    | Toggle
    | Enlarge
    | LightRoute
    | OpenTab
    | TurnPage
    | UndoChoice
    | CompareRuns
    | ChooseRule
    | ChooseSeed
    | OpenRun
    | Present
)
OwnEvent = PickVertex | StepPromise | TypePromise | ChooseVertex | TakeCut
RunEvent = Go | Turn | FollowRule | OpenIteration | OwnEvent | QuestionEvent
TalkEvent = TickStep | Remark | OpenStep | SuggestTalk | UntickAll | ClearRemarks | SwapTalks
ScreenEvent = StageEvent | Setting | RunEvent | TalkEvent
