"""This is the static site's Python side. It holds one visit, and answers each batch of events with a board."""

import json
import sys
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any
from urllib.parse import parse_qsl

from mmf.hosts.site.browser import answers
from mmf.hosts.site.browser.long_runs import Workers
from mmf.hosts.visit import Visit, runs
from mmf.model.budget import Budget
from mmf.screens import screen
from mmf.web.events import HOME, Page

BRIEF_SECONDS = 1  # longer than on a server, since another worker takes seconds to start
OPENING_STEPS = 7  # the problem, the box and one iteration; more would delay the first picture


def prepare() -> None:
    """Fit the app to Pyodide: stand in for modules that it lacks, and load the samples' answers."""
    # pyvis imports these for writing its own page, which the app never asks of it.
    for name in "IPython", "IPython.display", "jsonpickle":
        sys.modules[name] = SimpleNamespace(IFrame=None)  # type: ignore[assignment]
    runs.brief_budget = lambda: Budget(BRIEF_SECONDS)
    runs.known = answers.known()


class Host:
    """This holds the visit of one tab. `worker.js` makes it, with a function that starts a long run's worker."""

    def __init__(self, spawn: Callable[..., Any]) -> None:
        prepare()
        runs.launch = Workers(runs, spawn).launch
        self.visit = Visit()

    def answer(self, request: str) -> str:
        """Apply the events of a request that were meant for its page, and return what to show. Both are JSON."""
        asked = json.loads(request)
        visit = self.visit.delivered()
        page = Page(asked["page"])
        for message in asked["events"]:
            if message["type"] == "Arrive" and not asked["led"]:
                address = dict(parse_qsl(message["query"], keep_blank_values=True))
                visit = visit.at(page, address)
                self.visit = visit
            if visit.page == page:
                visit = visit.after(message)
        shown = json.dumps(visit.shown()[0])
        self.visit = visit  # only now, so that a state which cannot be shown is not kept
        return shown


def opening() -> str:
    """Return the opening sample's first steps, with their addresses, for the page to show while Python loads."""
    prepare()
    for page in Page:
        screen(page)  # a library that is missing here should fail the build
    visit = Visit().at(HOME, {})
    steps = visit.shown()[0]["board"]["steps"]
    shown = [visit.after({"type": "Go", "position": position}).shown()[0] for position in range(OPENING_STEPS)]
    steps |= {"frames": [each["board"]["html"] for each in shown]}
    return json.dumps({"steps": steps, "queries": [each["query"] for each in shown]})
