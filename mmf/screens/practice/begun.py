"""The sets that a student has begun. Their scores come from the kept answers, so listing them makes no question."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from mmf.model.network import InputError
from mmf.screens.practice.sets import RANDOM, SetName
from mmf.teaching.questions.attempt import FULL_POINTS, FirstTry
from mmf.teaching.questions.editions import kinds_of
from mmf.web.kept import converter


class BegunSet(NamedTuple):
    name: SetName
    kinds: tuple[str, ...]  # of its questions; on a given network only making them would tell

    @property
    def answer_keys(self) -> list[str]:
        return [self.name.answer_key(kind) for kind in self.kinds]

    @property
    def full_score(self) -> int:
        return FULL_POINTS * len(self.kinds)

    def score(self, answers: Mapping[str, Any]) -> int:
        return sum(_points(answers.get(key)) for key in self.answer_keys)


def _points(kept_answer: Any) -> int:
    """Return the points of a kept answer, or 0 if it is missing, unchecked or damaged."""
    try:
        return converter.structure(kept_answer["outcome"], FirstTry).points
    except (TypeError, LookupError, ValueError, ExceptionGroup):
        return 0


def answers_outside(sets: Iterable[BegunSet], answers: Mapping[str, Any]) -> set[str]:
    """Return the keys of the answers that none of these sets holds."""
    return set(answers).difference(*(begun.answer_keys for begun in sets))


def sets_inferred_from(answer_keys: set[str], place_keys: Iterable[str]) -> list[BegunSet]:
    """Find the sets of answers that were kept without a record of their set.

    A key spells out a set on random networks. The student's places, the latest first, say which topics it had.
    Of a given network a key has only the fingerprint, so such a set is listed once it has been opened again.
    """
    whole_sets = sorted(key.rpartition(" ")[0] for key in answer_keys)
    unplaced = set(answer_keys)
    found = []
    for place_key in [*place_keys, *whole_sets]:
        begun = _random_set(place_key) if unplaced else None
        if begun and unplaced.intersection(begun.answer_keys):
            found.append(begun)
            unplaced.difference_update(begun.answer_keys)
    return found


def _random_set(place_key: str) -> BegunSet | None:
    """Return the set on random networks that has this key, or None if there is none."""
    with suppress(ValueError, InputError):
        edition, seed, level, network, *topics = place_key.split()
        name = SetName.read({"seed": seed, "level": level, "edition": edition})
        if name and network == RANDOM:
            name = name.with_topics(topics)
            return BegunSet(name, tuple(kinds_of(None, name.edition, name.topics)))
    return None
