"""What each event does to a student's state."""

from dataclasses import replace

from mmf.model.network import InputError
from mmf.runs import Watched
from mmf.screens.practice.events import (
    ChooseEdition,
    ChooseLevel,
    ChooseTopic,
    NewSet,
    ScreenEvent,
    TypeSeed,
    UseOwnNetwork,
)
from mmf.screens.practice.sets import SEED_DIGITS, SetName
from mmf.screens.practice.state import Practice
from mmf.teaching.questions.editions import EDITIONS, topic_titles
from mmf.teaching.questions.exercises import LEVELS
from mmf.web import question
from mmf.web.events import Go, Turn


def after(practice: Practice, event: ScreenEvent, _runs: Watched | None = None) -> Practice:
    if not (current := practice.current):
        return practice.with_new_set()
    match event:
        case NewSet():
            return practice.with_new_set()
        case ChooseLevel(level):
            return practice.trying(current.name._replace(level=level)) if level in LEVELS else practice
        case UseOwnNetwork(wanted):
            return practice.on(current.name, practice.offered if wanted else None)
        case TypeSeed(text):
            try:
                return practice.trying(SetName.read(current.name.address | {"seed": text.strip()}) or current.name)
            except InputError:
                return replace(practice, message=f"A set is named by a whole number of at most {SEED_DIGITS} digits.")
        case ChooseTopic(topic, ticked):
            return _with_topic(practice, current.name, topic, ticked) if topic in topic_titles() else practice
        case ChooseEdition(edition):
            if edition not in EDITIONS:
                return practice
            topics = tuple(topic for topic in current.name.topics if topic in topic_titles(edition))
            return practice.trying(current.name._replace(edition=edition, topics=topics))
        case Go(position):
            return practice.showing(current.at(position))
        case Turn(by):
            return practice.showing(current.at(current.position + by))
    if not current.attempt:
        return practice
    attempt = question.after(current.attempt, event)
    answers = {**practice.answers, current.answer_key: question.kept(attempt)}
    return replace(practice, answers=answers).showing(current.with_attempt(attempt))


def _with_topic(practice: Practice, name: SetName, topic: str, ticked: bool) -> Practice:
    """The edition stays if the address names it and it has the topic."""
    others = [other for other in name.topics or topic_titles(name.edition) if other != topic]
    if not ticked and not others:
        return replace(practice, message="A set needs at least one topic. Tick another first.")
    edition = name.address.get("edition") if topic in topic_titles(name.edition) else None
    return practice.trying(name.choosing(edition, ",".join([*others, topic] if ticked else others)))
