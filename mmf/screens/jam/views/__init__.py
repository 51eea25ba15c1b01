"""List the views of the Jam page, in the order of their buttons. Each is one class in one file."""

from mmf.screens.jam.views.all_jams import AllJams
from mmf.screens.jam.views.drivers import RandomDrivers
from mmf.screens.jam.views.every_road import EveryRoad
from mmf.screens.jam.views.one_road import OneRoad
from mmf.screens.jam.views.play import Play
from mmf.screens.jam.views.unjam import Unjam
from mmf.screens.jam.views.view import View
from mmf.screens.jam.views.worst_order import WorstOrder

VIEWS: dict[str, type[View]] = {
    view.name: view for view in (Play, WorstOrder, RandomDrivers, AllJams, Unjam, OneRoad, EveryRoad)
}
