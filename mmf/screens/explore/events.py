"""These events are what a visitor can do in Explore."""

from enum import StrEnum
from typing import Literal

from mmf.solvers.tracing import Algorithm
from mmf.web.events import Event, Go, PickVertex, Present, Turn
from mmf.web.question import QuestionEvent
from mmf.web.stage import StageEvent


class Tab(StrEnum):
    """These are the tabs below the panels, by their names in an address."""

    RUN = "run"
    VERTICES = "vertices"
    WHY = "why"
    COMPARE = "compare"


class ChooseAlgorithm(Event):
    algorithm: Algorithm | None  # None for the exact solver


class Toggle(Event):
    """The visitor turns one setting on or off."""

    setting: Literal["early_stop", "predicting", "spatial", "composing"]
    value: bool = True


class Enlarge(Event):
    """The visitor gives the whole stage to the figure in one slot."""

    slot: str  # empty to show all the panels again


class LightRoute(Event):
    """The visitor lights one route of an exact answer, or puts it out if it is lit."""

    slot: str
    index: int


class OpenTab(Event):
    tab: Tab | None  # None to close the one that is open


class TurnPage(Event):
    """The visitor goes to a page of a long table, counted from 1."""

    table: str
    value: str = ""  # text, since JavaScript would round a large number


class ChooseVertex(Event):
    """The run is to trim off this vertex next, which is given by its coordinates."""

    value: str = ""


class StepPromise(Event):
    """The visitor raises or lowers the promise on the road that they pressed last."""

    by: int


class TypePromise(Event):
    """The visitor types the promise on one road."""

    road: int
    value: str = ""


class TakeCut(Event):
    """The run is to go on with the cut round the marked nodes."""


class FollowRule(Event):
    """After a right prediction, the run is to go on with the rule's choice, and not with the student's."""


class OpenIteration(Event):
    """The visitor presses a row of the run's table, to go to that iteration's trim."""

    number: int  # from 1; 0 for the box


class UndoChoice(Event): ...


class CompareRuns(Event):
    """The visitor asks for the runs of the Compare tab, by the present rule or by all."""

    all_rules: bool = False


class ChooseRule(Event):
    value: str = ""


class ChooseSeed(Event):
    value: str = ""


class OpenRun(Event):
    """The visitor presses a row of the Compare tab, to step through that run."""

    algorithm: Algorithm
    early_stop: bool
    rule: str
    seed: int
    own: bool  # with the visitor's choices


class TickStep(Event):
    """The lecturer adds a step to the talk, or takes it out."""

    step: str
    value: bool = True


class Remark(Event):
    """The lecturer types a remark on a step."""

    step: str
    value: str = ""


class OpenStep(Event):
    """The lecturer goes to one of the talk's steps."""

    value: str = ""


class SuggestTalk(Event):
    """The lecturer asks for the key steps to be ticked."""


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
