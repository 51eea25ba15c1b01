"""Exercises from a seed, graded by the mathematics."""

from mmf.ui import component, navigation
from mmf.ui.practice import current

navigation.enter()

desk = current()
component.show(desk.board(), key="practice", on_event=desk.handle)
