"""What a visitor has chosen to look at."""

from dataclasses import dataclass, replace

from mmf.model.network import Point
from mmf.teaching.moments import Moment

TABS = {
    "vertices": "Vertices",
    "edges": "Across all edges",
    "bounds": "Bounds",
    "why": "Why this cut",
    "result": "Result",
}


@dataclass(frozen=True)
class View:
    moment: Moment
    flat: bool = False  # the polytope in 2-D
    presenting: bool = False
    axes: tuple[int, ...] | None = None  # edges, in place of the picture's own choice
    picked: Point | None = None
    tab: str = "vertices"
    pages: tuple[tuple[str, int], ...] = ()  # of the tables, by name
    live: bool = True  # False in an exported file, where nothing can be picked or chosen

    def page(self, table: str) -> int:
        return dict(self.pages).get(table, 0)

    def moved(self, moment: Moment) -> "View":
        return replace(self, moment=moment, picked=None, pages=())
