"""The Learn page: the lesson, one chapter at a time."""

from mmf.ui import component, lesson, navigation
from mmf.views.lesson import lesson_board

navigation.enter()

component.show(lesson_board(lesson.progress()), key="learn", on_event=lesson.handle)
