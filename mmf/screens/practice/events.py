"""What a student can do in Practice."""

from mmf.teaching.questions.editions import NEWEST
from mmf.web.events import Event, Go, Turn
from mmf.web.question import QuestionEvent


class NewSet(Event): ...


class ReturnToSet(Event):
    place_key: str  # of a set that has been begun


class TypeSet(Event):
    value: str = ""  # a set's code, or only its seed


class ChooseLevel(Event):
    level: int


class UseOwnNetwork(Event):
    value: bool = False


class ChooseTopic(Event):
    topic: str
    value: bool = False


class ChooseEdition(Event):
    value: int = NEWEST


SetEvent = NewSet | TypeSet | ChooseLevel | UseOwnNetwork | ChooseTopic | ChooseEdition
ScreenEvent = SetEvent | ReturnToSet | Go | Turn | QuestionEvent
