"""Explore: step through Algorithm I or II."""

from mmf.ui import explore, navigation

navigation.enter()
explore.show()
