"""Long tables, of which only one page is ever made."""

from dataclasses import dataclass

from mmf.screens.explore.events import TurnPage
from mmf.screens.explore.state import View


@dataclass(frozen=True)
class TablePage:
    view: View
    table: str  # the name under which the view keeps its page
    total: int  # rows
    opens_at_end: bool = False  # whether the first page to show has the last rows
    rows_per_page: int = 12

    @property
    def last(self) -> int:
        return max(0, self.total - 1) // self.rows_per_page

    @property
    def number(self) -> int:
        """The page on show, from 0."""
        wanted = dict(self.view.pages).get(self.table, self.last if self.opens_at_end else 0)
        return max(0, min(wanted, self.last))

    @property
    def rows(self) -> range:
        """The rows on show. A table that opens at its end has a full last page."""
        first = self.number * self.rows_per_page
        if self.opens_at_end:
            first = max(0, min(first, self.total - self.rows_per_page))
        return range(first, min(self.total, first + self.rows_per_page))

    @property
    def turns(self) -> dict[str, int]:
        """The pages that the buttons lead to, by their labels."""
        earlier = max(0, self.number - 1)
        later = min(self.last, self.number + 1)
        return {"Top": 0, "‹ Earlier": earlier, "Later ›": later, "Bottom": self.last}

    def turn(self, number: int) -> TurnPage:
        return TurnPage(self.table, str(number + 1))
