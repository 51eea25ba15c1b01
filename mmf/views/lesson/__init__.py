"""The lesson: five chapters, each a few sentences around a figure that the student changes."""

from mmf.views.lesson.frame import lesson_board
from mmf.views.lesson.progress import Progress

__all__ = ["Progress", "lesson_board"]
