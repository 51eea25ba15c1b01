"""A screen without a browser, carried by a visit as in the app."""

import json
import time

from mmf.hosts.visit import Visit
from mmf.web.desk import Desk
from mmf.web.events import Page, encode


def opened(page, address=None, drawing=None):
    return Visit(desk=Desk.showing(drawing)).at(Page(page), address or {})


def after(visit, *events):
    for event in events:
        visit = visit.after(event if isinstance(event, dict) else json.loads(encode(event)))
    return visit


def shown(visit):
    """Once its runs have ended."""
    while (now := visit.shown()[0])["running"]:
        time.sleep(0.05)
    return now


def html(visit):
    return shown(visit)["board"]["html"]


def address(visit):
    return visit.screen.address(visit.state)


def saved(visit, kind):
    """The file that the event Save gives."""
    visit = visit.after({"type": "Save", "kind": kind})
    while visit.download.share < 1:
        visit = visit.after({"type": "Poll"})
    return visit.download.shown()


class Tab:
    """A visit with the storage that keeping.js would give it."""

    def __init__(self, page, storage=None, query=""):
        self.storage = dict(storage or {})
        self.visit = opened(page)
        self.send({"type": "Arrive", "query": query, "kept": self.storage})

    def send(self, *events):
        self.visit = after(self.visit, *events)
        changed = self.storage | self.visit.changes
        self.storage = {name: text for name, text in changed.items() if text is not None}
        self.visit = self.visit.delivered()
        return self

    def reloaded(self):
        return Tab(self.visit.page, self.storage, shown(self.visit)["query"])

    def go(self, page, query=""):
        """Follows a link to another page of the app."""
        self.visit = self.visit.at(Page(page), {})
        return self.send({"type": "Arrive", "query": query, "kept": self.storage})

    def reopened(self, page):
        """Closes the tab, and opens a page in a new one."""
        return Tab(page, {name: text for name, text in self.storage.items() if " tab " not in name})

    @property
    def address(self):
        return address(self.visit)

    @property
    def html(self):
        return html(self.visit)
