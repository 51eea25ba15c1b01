"""A question bank in Moodle XML: a category for each topic, with its variants.

It has only single choices and short answers, marked 100 or 0. Moodle's numerical type takes neither fractions nor −∞.
"""

import re
from base64 import b64encode
from collections.abc import Sequence
from functools import cache, partial

from markupsafe import Markup

from mmf.model.network import InputError
from mmf.screens.practice.sets import SetName
from mmf.screens.practice.variants import on_topic
from mmf.screens.practice.worksheet import printed_card
from mmf.teaching.notation import counted, written_for
from mmf.teaching.questions import Attempt
from mmf.teaching.questions.editions import topic_titles
from mmf.views.svg import NOT_XML
from mmf.web.board import render
from mmf.web.files import File, file_stem

VARIANTS = 10  # of each topic, unless the command asks for another number
_TIP = re.compile(r'<mrow data-tip="[^"]*" tabindex="-?\d"')
# Moodle finds formulas, blanks, files, languages and emoticons by these, in anyone's text.
_MOODLE_MARKUP = re.compile(r"[$\\{}\[\]()_@:|]")


class Bank:
    """A topic's questions are made when first needed, so that a download can show its progress."""

    def __init__(self, name: SetName, wanted: int = VARIANTS) -> None:
        self.name, self.wanted = name, wanted
        self.topics = name.topics or tuple(topic_titles(name.edition))
        self.questions = cache(partial(on_topic, name, wanted=wanted))

    def file(self) -> File:
        """Raises InputError if it would hold no question."""
        if not any(self.questions(topic) for topic in self.topics):
            raise InputError(" ".join(["These topics give no question.", *map(self.shortage, self.topics)]))
        pieces = [partial(self._piece, topic, i) for topic in self.topics for i in range(self.wanted)]
        return File(f"{self.name.file_stem('quiz')}.xml", pieces, _joined)

    def shortage(self, topic: str) -> str:
        """Empty if the topic has all its variants."""
        title, found = topic_titles()[topic], len(self.questions(topic))
        if not found:
            lacking = self.name._replace(topics=(topic,)).left_out
            return lacking or f"{title} is left out, as this network has no wrong answer to offer."
        if found < self.wanted:
            return f"{title}: only {counted(found, 'variant')} of {self.wanted}, as no other was found on this network."
        return ""

    def _piece(self, topic: str, i: int) -> str:
        if i >= len(self.questions(topic)):
            return ""
        asked = self.questions(topic)[i]
        with written_for(self.name.problem):
            return render(
                "screens/practice/bank.html",
                set=self.name,
                category=_category(self.name),
                number=i + 1,
                shortage=self.shortage(topic),
                keyed=asked,
                card=printed_card(Attempt(asked.question), own_fonts=False),
                solved=printed_card(Attempt(asked.question, solution_shown=True), own_fonts=False),
                inert=_inert,
                base64=lambda svg: b64encode(svg.encode()).decode(),
            )


def _category(name: SetName) -> str:
    """Name the category above those of the topics. Banks of other topics for the same seed join it on import."""
    parts = ["quiz", str(name.seed), "level", str(name.level)]
    if name.problem:
        parts.insert(0, file_stem(name.problem))
    if name.edition > 1:
        parts += ["edition", str(name.edition)]
    return "-".join(parts)


def _inert(html: Markup) -> Markup:
    """As text that Moodle shows as it is. Only our own `src` has bare quotes, and no “]” is left to end CDATA."""
    text = _MOODLE_MARKUP.sub(lambda found: f"&#{ord(found[0])};", _TIP.sub("<mrow", html))
    return Markup("<text><![CDATA[" + text.strip().replace(' src="', ' src="@@PLUGINFILE@@/') + "]]></text>")


def _joined(pieces: Sequence[str]) -> str:
    questions = NOT_XML.sub("\ufffd", "\n".join(filter(None, pieces)))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n{questions}\n</quiz>\n'
