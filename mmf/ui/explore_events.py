"""What each event from the Explore screen does to a visitor's place."""

import json
import re
import time
from dataclasses import replace
from typing import Any

from mmf.cli.reports import answer_json
from mmf.formats.samples import samples
from mmf.model.network import InputError
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, iteration_at, length, moment_at, polytope_at, position_of
from mmf.teaching.questions import Attempt, prediction
from mmf.ui import session
from mmf.ui.explore_runs import request_of, runs, watch
from mmf.ui.explore_state import COPIED, Download, Place, parse_indices, parse_point
from mmf.views.explore.vertices import vertices_csv
from mmf.views.export import lecture

SECONDS_PER_POLL = 0.25  # spent on a download between two looks at its Cancel button


def handle(place: Place, event: dict[str, Any]) -> None:
    if event["type"] != "poll" and not event.get("forced"):
        place.message = ""
    if place.download and place.download.ready:
        place.download = None
    try:
        if not _setting(place, event):
            _on_run(place, event)
    except InputError as error:
        place.message, place.download = str(error), None


def _setting(place: Place, event: dict[str, Any]) -> bool:
    """The events that need no run. False for any other."""
    view, value = place.view, event.get("value")
    match event["type"]:
        case "sample":
            session.set_drawing(samples().get(str(value)) or place.own or place.drawing)
        case "algorithm":
            place.exact, place.attempt = value is None, None
            if value in (1, 2):
                place.switch(value, place.early_stop)
        case "early":
            place.switch(place.algorithm, bool(value))
        case "unchoose":
            place.view = view.moved(Moment("choose", min(place.choices, default=0) + 1))
            place.choices, place.attempt = {}, None
        case "predict":
            place.predicting, place.attempt = bool(value), None
        case "flat":
            place.view = replace(view, flat=event.get("forced") or not view.flat)
        case "presenting":
            place.view = replace(view, presenting=bool(value))
        case "axis":
            place.view = replace(
                view, axes=_with_axis(view.axes or (0, 1), event["which"], int(value)) if value else None
            )
        case "tab":
            place.view = replace(view, tab=str(value))
        case "page":
            if re.fullmatch("[0-9]{1,200}", number := str(value).strip().replace(",", "")):
                place.view = replace(view, pages=tuple((dict(view.pages) | {event["table"]: int(number) - 1}).items()))
        case "unpick":
            place.view = replace(view, picked=None)
        case "compare":
            place.comparing = True
        case "leave":
            place.leaving_for = event["page"]
        case "copied":
            place.message = COPIED[bool(event["local"])] if place.linkable else "This network is too large for a link."
        case "abandon":
            place.download = None
        case "poll":
            _continue_download(place.download)
        case _:
            return False
    return True


def _on_run(place: Place, event: dict[str, Any]) -> None:
    request = request_of(place)
    outcome = watch(place, request).latest
    match event["type"]:
        case "cancel":
            runs.cancel(request, place.visitor)
        case "restart":
            runs.forget(request, place.visitor)
        case "download" if outcome:
            stem = re.sub(r"\W+", "-", place.drawing.title.lower()).strip("-")[:40] or "network"
            if not isinstance(outcome, Trace):
                text = json.dumps(answer_json(stem, outcome), ensure_ascii=False)
                place.download = Download(f"{stem}-answer.json", "application/json", iter([(1, text)]))
            elif event["what"] == "vertices":
                polytope = polytope_at(outcome, moment_at(outcome, position_of(outcome, place.view.moment)))
                place.download = Download(f"{stem}-vertices.csv", "text/csv", vertices_csv(outcome.network, polytope))
            elif outcome.result:
                place.download = Download(f"{stem}-algorithm-{outcome.algorithm}.html", "text/html", lecture(outcome))
            else:
                raise InputError("The run is still going. Wait for its end, or cancel it, and then download it.")
        case _ if isinstance(outcome, Trace):
            _on_trace(place, outcome, event)


def _on_trace(place: Place, trace: Trace, event: dict[str, Any]) -> None:
    position = position_of(trace, place.view.moment)
    moment = moment_at(trace, position)

    def go(to: int) -> None:
        place.view, place.attempt = place.view.moved(moment_at(trace, to)), None

    match event["type"]:
        case "go":
            go(event["position"])
        case "back":
            go(position if place.attempt else position - 1)
        case "next":
            asks = place.predicting and not place.attempt and position + 1 < length(trace)
            if asks and (question := prediction(trace, position + 1)):
                place.attempt = Attempt(question)
            else:
                go(position + 1)
        case _ if place.attempt:
            place.attempt = place.attempt.after(event)
        case "point":
            point = parse_point(str(event["customdata"]))
            if len(point) == len(trace.network.edges):
                place.view = replace(place.view, picked=None if point == place.view.picked else point)
        case "vertex" | "nodes" if iteration := iteration_at(trace, moment):
            made, text = moment.iteration - 1, event["value"]
            choice = (
                (parse_point(text), ()) if event["type"] == "vertex" else (iteration.separated, parse_indices(text))
            )
            place.choices = {k: earlier for k, earlier in place.choices.items() if k < made} | {made: choice}
            go(position)


def _continue_download(download: Download | None) -> None:
    until = time.monotonic() + SECONDS_PER_POLL
    while download and not download.ready and time.monotonic() < until:
        download.share, piece = next(download.pieces, (1, ""))
        download.written.append(piece)
        download.ready = not piece


def _with_axis(axes: tuple[int, ...], which: int, edge: int) -> tuple[int, ...]:
    """Taking the other axis's edge swaps the two."""
    other = axes[which] if axes[1 - which] == edge else axes[1 - which]
    return (other, edge) if which else (edge, other)
