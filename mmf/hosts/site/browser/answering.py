"""The host's Python side: one visit, and its board for each batch of events."""

import json
import sys
from collections.abc import Callable
from importlib import import_module
from types import SimpleNamespace
from typing import Any
from urllib.parse import parse_qsl

from mmf.hosts.site.browser import answers
from mmf.hosts.site.browser.long_runs import Workers
from mmf.hosts.visit import Visit
from mmf.model.budget import Budget
from mmf.screens.explore.running import runs
from mmf.web.events import Page

BRIEF_SECONDS = 1  # longer than on a server, since another worker takes seconds to start


def prepare() -> None:
    # pyvis imports these for writing its own page, which the app never asks of it.
    for name in "IPython", "IPython.display", "jsonpickle":
        sys.modules[name] = SimpleNamespace(IFrame=None)  # type: ignore[assignment]
    runs.brief_budget = lambda: Budget(BRIEF_SECONDS)
    runs.known = answers.known()


class Host:
    def __init__(self, spawn: Callable[..., Any]) -> None:
        prepare()
        runs.launch = Workers(runs, spawn).launch
        self.visit = Visit()

    def answer(self, request: str) -> str:
        """Arrive at an address if the request has one, and apply the events that were meant for that page."""
        asked, visit = json.loads(request), self.visit
        page = Page(asked["page"])
        if asked["query"] is not None:
            self.visit = visit = visit.at(page, dict(parse_qsl(asked["query"], keep_blank_values=True)))
        for message in asked["events"]:
            if visit.page == page:
                visit = visit.after(message)
        shown = json.dumps(visit.shown())
        self.visit = visit  # only now, so that a state which cannot be shown is not kept
        return shown


def opening() -> str:
    """Every step of the opening sample, with its address, for the page to show while Python loads."""
    prepare()
    for page in Page:
        import_module(f"mmf.screens.{page}")  # a library that is missing here should fail the build
    visit = Visit().at(Page.EXPLORE, {})
    data = visit.shown()["board"]["data"]
    steps = [visit.after({"type": "Go", "position": position}).shown() for position in range(data["last"] + 1)]
    frames = [step["board"]["html"] for step in steps]
    return json.dumps({"data": data | {"frames": frames}, "queries": [step["query"] for step in steps]})
