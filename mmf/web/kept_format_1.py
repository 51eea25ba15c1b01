"""Turn work that a browser kept in format 1 into format 2. This file is frozen: it must not follow the screens.

A page's work was one string. Draw's held its undo history. Learn's and Practice's held a journal: each event that was
sent, or null on arriving, with the address that it led to.
"""

import json
import zlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from mmf.formats import link
from mmf.model.network import InputError
from mmf.teaching.questions import Attempt, Question
from mmf.teaching.questions.editions import exercises
from mmf.web import question
from mmf.web.kept import Kept, inflated

Journal = list[tuple[Mapping[str, Any] | None, Mapping[str, str]]]

LONGEST_TYPED = 61  # letters that a field kept

# The lesson's parts in their order, each with its chapter. Next passed over those that begin with "why".
CHAPTER_OF_PART = {
    "jam": 1,
    **dict.fromkeys(("bounds", "find-gamma", "find-cut", "why-cuts"), 2),
    **dict.fromkeys(("concavity", "polytopes", "why-both"), 3),
    **dict.fromkeys(("pictures", "algorithm-1", "algorithm-2", "why-connected", "why-stop"), 4),
    **dict.fromkeys(("matchings", "why-whole"), 5),
    **dict.fromkeys(("cycles", "u-flows"), 6),
}
MAIN_PARTS = [part for part in CHAPTER_OF_PART if not part.startswith("why")]


class Migration(NamedTuple):
    """This is the work that was found in format 1, now in format 2, and the old names that can be removed."""

    work: dict[str, Any]  # by the names of format 2
    names: list[str]  # under which it stood in format 1


def among(texts: Mapping[str, str], owners: Iterable[str]) -> Migration:
    """Migrate the work of these pages, as far as the browser still has it in format 1."""
    migration = Migration({}, [])
    for page in owners:
        if page in texts and (work := migrated(page, texts[page])):
            migration.work.update(work.named(page))
            migration.names.append(page)
    return migration


def migrated(page: str, text: str) -> Kept | None:
    """Turn a page's work of format 1 into format 2, or return None if it cannot be read."""
    with suppress(ValueError, TypeError, LookupError, AttributeError, RecursionError, zlib.error):
        work_format, work = json.loads(inflated(text))
        if work_format == 1:
            readers = {"draw": _drawing, "learn": _lesson, "practice": _practice}
            return readers[page](work)
    return None


def _drawing(work: Any) -> Kept:
    """Give each step of the undo history a key of its own."""
    position, sketches = work
    steps = {f"old-{i}": sketch for i, sketch in enumerate(sketches)}
    return Kept(latest={"history": [position, list(steps)], **steps})


def _lesson(journal: Journal) -> Kept:
    """Find the open part and the finished ones. To be generous, a part in which anything was pressed is finished."""
    part = "jam"
    touched = set()
    for event, address in journal:
        if event:
            part = _part_after(part, event)
        chapter = int(address["chapter"])
        if CHAPTER_OF_PART[part] != chapter:
            parts_of_chapter = [other for other, number in CHAPTER_OF_PART.items() if number == chapter]
            part = parts_of_chapter[0]
        if event and event["type"] not in ("OpenSection", "Turn"):
            touched.add(part)
    unfinished = {CHAPTER_OF_PART[other] for other in MAIN_PARTS if other not in touched}
    finished = set(CHAPTER_OF_PART.values()) - unfinished
    done = [*touched, *(f"chapter-{number}" for number in finished)]
    return Kept(shared=dict.fromkeys(done, True), latest={"part": part})


def _part_after(part: str, event: Mapping[str, Any]) -> str:
    """Return the part of the lesson that was open after an event."""
    parts = list(CHAPTER_OF_PART)
    if event["type"] == "OpenSection" and 0 <= event["index"] < len(parts):
        return parts[event["index"]]
    if event["type"] == "Turn":
        main_so_far = [other for other in parts[: parts.index(part) + 1] if other in MAIN_PARTS]
        wanted = len(main_so_far) - 1 + event["by"]
        return MAIN_PARTS[max(0, min(wanted, len(MAIN_PARTS) - 1))]
    return part


def _practice(journal: Journal) -> Kept:
    """Replay the journal of each set, and keep the answers, the begun sets and the places that result."""
    shared: dict[str, Any] = {}
    places = {}
    open_set = None
    distinct = {tuple(address.items()): address for _, address in journal if "seed" in address}
    for address in distinct.values():
        with suppress(InputError):
            key, questions = _set_at(address)
            events = [event for event, where in journal if event and where == address]
            attempts, place = _replayed(questions, events)
            for kind, attempt in attempts.items():
                shared[f"{key} {kind}"] = question.kept(attempt)
            if attempts:
                shared[f"begun {key}"] = {"address": address, "kinds": list(questions)}
            places[key] = place
            if address == journal[-1][1]:
                open_set = address
    return Kept(shared=shared, latest={"set": open_set, "places": places})


def _set_at(address: Mapping[str, str]) -> tuple[str, Mapping[str, Question]]:
    """Return the key and the questions of the set that an address names. Format 1 knew only edition 1."""
    problem = link.decode(address["net"]).problem() if "net" in address else None
    seed = int(address["seed"])
    level = int(address["level"])
    network = link.fingerprint(problem) if problem else "random"
    return f"1 {seed} {level} {network}", exercises(seed, level, problem, edition=1)


def _replayed(
    questions: Mapping[str, Question], events: list[Mapping[str, Any]]
) -> tuple[dict[str, Attempt], list[int]]:
    """Return the attempts that the events began, and the last position followed by all those that were visited."""
    kinds = list(questions)
    attempts: dict[str, Attempt] = {}
    position = 0
    visited = [0]
    for event in events:
        if event["type"] in ("GoTo", "Turn"):
            wanted = event["position"] if event["type"] == "GoTo" else position + event["by"]
            if 0 <= wanted <= len(kinds):
                position = wanted
            visited.append(position)
        elif position < len(kinds):
            kind = kinds[position]
            attempts[kind] = _after(attempts.get(kind) or Attempt(questions[kind]), event)
    begun = {kind: attempt for kind, attempt in attempts.items() if attempt != Attempt(questions[kind])}
    return begun, [position, *dict.fromkeys(visited)]


def _after(attempt: Attempt, event: Mapping[str, Any]) -> Attempt:
    """Apply one of format 1's events to an attempt, as the question card did then."""
    asked = attempt.question
    entry = attempt.entry
    index = event.get("index", 0)
    click_on_graph = {"node": "ClickNode", "edge": "ClickEdge"}.get(asked.form.on_graph or "")
    match event["type"]:
        case "ShowSolution":
            return attempt.with_solution()
        case "TryAgain":
            return replace(attempt, verdict=None, solution_shown=False)
        case _ if not attempt.open:
            return attempt
        case "ShowHint":
            return replace(attempt, hinted=True)
        case "CheckAnswer":
            return attempt.checked()
        case "ClearAnswer":
            return attempt.with_entry(asked.blank)
        case "TypeAnswer" if 0 <= index < len(entry.typed):
            return attempt.with_entry(entry.with_text(index, event.get("value", "")[:LONGEST_TYPED]))
        case kind if kind in ("PickOption", click_on_graph):
            return attempt.with_entry(asked.touched(entry, index))
    return attempt
