"""Split long tables into pages, of which only one is ever made."""

from dataclasses import dataclass

from mmf.screens.explore.events import TurnPage
from mmf.screens.explore.state import View


@dataclass(frozen=True)
class TablePage:
    """This is the page of a long table that a view has open."""

    view: View
    table: str  # the name under which the view keeps its page
    total: int  # rows
    opens_at_end: bool = False  # whether the first page to show has the last rows
    rows_per_page: int = 12

    @property
    def last(self) -> int:
        """Return the number of the last page, from 0."""
        return max(0, self.total - 1) // self.rows_per_page

    @property
    def number(self) -> int:
        """Return the number of the page on show, from 0."""
        wanted = dict(self.view.pages).get(self.table, self.last if self.opens_at_end else 0)
        return max(0, min(wanted, self.last))

    @property
    def rows(self) -> range:
        """Return the rows on show. A table that opens at its end has a full last page."""
        first = self.number * self.rows_per_page
        if self.opens_at_end:
            first = max(0, min(first, self.total - self.rows_per_page))
        return range(first, min(self.total, first + self.rows_per_page))

    @property
    def turns(self) -> dict[str, int]:
        """Return the pages that the buttons lead to, by their labels."""
        earlier = max(0, self.number - 1)
        later = min(self.last, self.number + 1)
        return {"Top": 0, "‹ Earlier": earlier, "Later ›": later, "Bottom": self.last}

    def turn(self, number: int) -> TurnPage:
        """Return the event that opens the page of this number."""
        return TurnPage(self.table, str(number + 1))
