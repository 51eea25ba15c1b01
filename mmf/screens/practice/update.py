"""What each event does to a student's state."""

from collections.abc import Iterator
from dataclasses import replace
from typing import assert_never

from mmf.formats.samples import samples
from mmf.model.network import InputError, Problem
from mmf.runs import Watched
from mmf.screens.practice import events as on
from mmf.screens.practice.codes import typed_set
from mmf.screens.practice.progress import ExerciseSet
from mmf.screens.practice.sets import SetName
from mmf.screens.practice.state import Practice
from mmf.teaching.questions.editions import EDITIONS, NEWEST, topic_titles
from mmf.teaching.questions.exercises import LEVELS
from mmf.web import question
from mmf.web.events import Go, Turn


def after(practice: Practice, event: on.ScreenEvent, _runs: Watched | None = None) -> Practice:
    current = practice.current
    if isinstance(event, on.ReturnToSet):
        return _in_begun_set(practice, event.place_key)
    if current is None:
        return practice.with_new_set()
    if isinstance(event, on.SetEvent):
        return _in_changed_set(practice, current.name, event)
    if isinstance(event, Go):
        return practice.showing(current.at(event.position))
    if isinstance(event, Turn):
        return practice.showing(current.at(current.position + event.by))
    return _after_answering(practice, current, event)


def _in_begun_set(practice: Practice, place_key: str) -> Practice:
    for begun in practice.begun_sets:
        if begun.name.place_key == place_key:
            return practice.opened_if_possible(begun.name)
    return practice


def _in_changed_set(practice: Practice, name: SetName, event: on.SetEvent) -> Practice:
    """Open the set that differs from the named one as the event says."""
    match event:
        case on.NewSet():
            return practice.with_new_set(like=name._replace(edition=NEWEST))
        case on.TypeSet(text):
            try:
                return practice.opened(typed_set(text, name, _known_networks(practice)))
            except InputError as error:
                return replace(practice, message=str(error))
        case on.ChooseLevel(level):
            return practice.opened_if_possible(name._replace(level=level)) if level in LEVELS else practice
        case on.UseOwnNetwork(ticked):
            return practice.on_open_network(name) if ticked else practice.opened(name._replace(problem=None))
        case on.ChooseTopic(topic, ticked):
            return _with_topic(practice, name, topic, ticked)
        case on.ChooseEdition(edition):
            if edition not in EDITIONS:
                return practice
            return practice.opened_if_possible(name._replace(edition=edition).with_topics(name.topics))
    assert_never(event)


def _known_networks(practice: Practice) -> Iterator[Problem]:
    """Yield the networks that a typed code may mean: the open ones, those of begun sets, and the samples."""
    if practice.current and practice.current.name.problem:
        yield practice.current.name.problem
    if problem := practice.open_problem:
        yield problem
    for begun in practice.recorded.values():
        if begun.name.problem:
            yield begun.name.problem
    yield from samples().values()


def _with_topic(practice: Practice, name: SetName, topic: str, ticked: bool) -> Practice:
    """Tick or untick a topic. The edition stays, so the other questions and their answers do too."""
    topics = set(name.topics or topic_titles(name.edition))
    if ticked:
        topics.add(topic)
    else:
        topics.discard(topic)
    if not topics:
        return replace(practice, message="A set needs at least one topic. Tick another first.")
    return practice.opened_if_possible(name.with_topics(topics))


def _after_answering(practice: Practice, current: ExerciseSet, event: question.QuestionEvent) -> Practice:
    if current.attempt is None:
        return practice
    attempt = question.after(current.attempt, event)
    answers = {**practice.answers, current.answer_key: question.kept(attempt)}
    practice = replace(practice, answers=answers).with_record_of(current.name)
    return practice.showing(current.with_attempt(attempt))
