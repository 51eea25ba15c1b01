"""What a student can do in Practice."""

from mmf.teaching.questions.editions import NEWEST
from mmf.web import question
from mmf.web.events import Event, Go, Turn


class NewSet(Event): ...


class ChooseLevel(Event):
    level: int


class UseOwnNetwork(Event):
    value: bool = False


class TypeSeed(Event):
    value: str = ""


class ChooseTopic(Event):
    topic: str
    value: bool = False


class ChooseEdition(Event):
    value: int = NEWEST


SetEvent = NewSet | ChooseLevel | UseOwnNetwork | TypeSeed | ChooseTopic | ChooseEdition
ScreenEvent = SetEvent | Go | Turn | question.QuestionEvent
