"""Reading what a student types into the Set field: a code from a sheet, or only a seed."""

import re
import unicodedata
from collections.abc import Iterable

from mmf.model.network import InputError, Problem
from mmf.screens.practice.sets import LEVEL_LETTERS, SEED_DIGITS, TOPIC_LETTERS, SetName, network_tag
from mmf.teaching.questions.exercises import LEVELS

_LEVEL_OF_LETTER = {letter: level for level, letter in LEVEL_LETTERS.items()}
_LEVEL_OF_WORD = {about.name.upper(): level for level, about in LEVELS.items()}
_TOPIC_OF_LETTER = {letter: topic for topic, letter in TOPIC_LETTERS.items()}

# These match the text once it is in capitals, and has lost its spaces and punctuation.
_SEED = rf"(?:SET)?(?P<seed>[0-9]{{1,{SEED_DIGITS}}})"
_ONLY_SEED = re.compile(_SEED)
_CODE = re.compile(
    rf"{_SEED}(?P<level>[{''.join(_LEVEL_OF_LETTER)}])(?P<edition>[0-9])"
    rf"(?P<topics>[{''.join(_TOPIC_OF_LETTER)}]*)(?P<network>N[0-9]{{6}})?"
)
_IN_WORDS = re.compile(rf"{_SEED}(?P<level>{'|'.join(_LEVEL_OF_WORD)})(?:EDITION(?P<edition>[0-9]))?")
_PUNCTUATION = re.compile(r"[\s,.·–—−-]+")
_DIGITS_APART = re.compile(rf"[0-9]{_PUNCTUATION.pattern}[0-9]")  # “42-2” is not the seed 422


def typed_set(text: str, open_set: SetName, networks: Iterable[Problem]) -> SetName:
    """Return the set that the text names, or raise InputError.

    A seed alone changes only the seed of the open set. A code's network is looked for among `networks`.

    >>> [typed_set(text, SetName(1, 3), []).code for text in ("42", "42-m2-gc", "Set 42, medium")]
    ['42-H1', '42-M2-GC', '42-M1']
    """
    text = unicodedata.normalize("NFKC", text).upper()
    compact = _PUNCTUATION.sub("", text)
    if not _DIGITS_APART.search(text):
        if found := _ONLY_SEED.fullmatch(compact):
            return open_set._replace(seed=int(found["seed"]))
        if found := _CODE.fullmatch(compact):
            return _from_code(found, networks)
        if found := _IN_WORDS.fullmatch(compact):  # as sheets without a code have it
            return SetName(int(found["seed"]), _LEVEL_OF_WORD[found["level"]]).with_options(found["edition"], None)
    raise InputError(f"A set is named by a code such as 42-M2, or by a whole number of at most {SEED_DIGITS} digits.")


def _from_code(code: re.Match[str], networks: Iterable[Problem]) -> SetName:
    problem = _tagged_network(code["network"], networks) if code["network"] else None
    topics = ",".join(_TOPIC_OF_LETTER[letter] for letter in code["topics"])
    name = SetName(int(code["seed"]), _LEVEL_OF_LETTER[code["level"]], problem)
    return name.with_options(code["edition"], topics or None)


def _tagged_network(tag: str, networks: Iterable[Problem]) -> Problem:
    for problem in networks:
        if network_tag(problem) == tag:
            return problem
    raise InputError(
        f"That set is on a network, {tag}, which is not open here. "
        "Follow the set's link, or open the network's file in Draw and type the code again."
    )
