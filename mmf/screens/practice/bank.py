"""A question bank in Moodle XML: a category for each topic, with its variants.

It has only single choices and short answers, marked 100 or 0. Moodle's numerical type knows no −∞, and reads the
fraction 2/3 as the number 2 with a unit.
"""

from base64 import b64encode
from collections.abc import Sequence
from functools import cache, partial

from mmf.model.network import InputError
from mmf.model.plurals import counted
from mmf.screens.practice.moodle_text import text_element
from mmf.screens.practice.sets import SetName
from mmf.screens.practice.variants import bank_questions
from mmf.screens.practice.worksheet import printed_card
from mmf.teaching.notation import written_for
from mmf.teaching.questions import Attempt
from mmf.teaching.questions.editions import topic_titles
from mmf.views.svg import NOT_XML
from mmf.web.board import render
from mmf.web.files import File, file_stem

VARIANTS = 10  # of each topic, unless the command asks for another number


class Bank:
    """A topic's questions are made when first needed, so that a download can show its progress."""

    def __init__(self, name: SetName, wanted: int = VARIANTS) -> None:
        self.name = name
        self.wanted = wanted
        self.topics = name.topics or tuple(topic_titles(name.edition))
        self.questions = cache(partial(bank_questions, name, wanted=wanted))  # by topic

    def file(self) -> File:
        """Return the bank as a file with a piece for each question. Raises InputError if it would hold none."""
        if not any(self.questions(topic) for topic in self.topics):
            raise InputError(" ".join(["These topics give no question.", *map(self.shortage, self.topics)]))
        pieces = [partial(self._question_xml, topic, i) for topic in self.topics for i in range(self.wanted)]
        return File(f"{self.name.file_stem('quiz')}.xml", pieces, _document)

    def shortage(self, topic: str) -> str:
        """Say why a topic has fewer variants than were wanted. The text is empty if it has them all."""
        title = topic_titles()[topic]
        found = len(self.questions(topic))
        if found == self.wanted:
            return ""
        if found == 0:  # only a given network can lack a topic
            left_out = self.name._replace(topics=(topic,)).left_out
            return left_out or f"{title} is left out, as this network has no wrong answer to offer."
        variants = counted(found, "variant")
        if self.name.problem:
            return f"{title}: only {variants} of {self.wanted}, as no other was found on this network."
        return f"{title}: only {variants} of {self.wanted}, as no other was found at this level."

    def _question_xml(self, topic: str, i: int) -> str:
        """Write one variant of a topic, or nothing if the topic has too few."""
        if i >= len(self.questions(topic)):
            return ""
        keyed = self.questions(topic)[i]
        with written_for(self.name.problem):
            return render(
                "screens/practice/bank.html",
                set=self.name._replace(topics=(topic,)),
                category=_parent_category(self.name),
                number=i + 1,
                shortage=self.shortage(topic),
                keyed=keyed,
                card=printed_card(Attempt(keyed.question), own_fonts=False),
                solved=printed_card(Attempt(keyed.question, solution_shown=True), own_fonts=False),
                text_element=text_element,
                base64=lambda svg: b64encode(svg.encode()).decode(),
            )


def _parent_category(name: SetName) -> str:
    """Name the category above those of the topics. Banks of other topics for the same seed join it on import."""
    parts = ["quiz", str(name.seed), "level", str(name.level)]
    if name.problem:
        parts.insert(0, file_stem(name.problem))
    if name.edition > 1:
        parts += ["edition", str(name.edition)]
    return "-".join(parts)


def _document(pieces: Sequence[str]) -> str:
    """Join the questions into one XML file, without the characters that XML cannot hold."""
    questions = NOT_XML.sub("\ufffd", "\n".join(filter(None, pieces)))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n{questions}\n</quiz>\n'
