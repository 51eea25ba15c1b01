"""The Learn page."""

from markupsafe import Markup

from mmf.ui import component, navigation
from mmf.views.board import Board

navigation.enter()

component.show(Board(Markup("<h2>Learn</h2>")), key="learn")
