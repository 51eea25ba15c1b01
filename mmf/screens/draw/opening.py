"""A file or pasted text on its way into the editor: how it reads, and the choices that change that."""

from base64 import b64decode
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from mmf.formats import IN_PREVIEW, Choices, Options, Preview, preview
from mmf.formats.limits import check_size
from mmf.model.network import InputError, MissingTerminals, TwoSides
from mmf.web.events import Event


class Read(Event):
    """Pasted text, or a file in base64. Of a file past the limit, the browser sends only the size."""

    content: str = ""
    file: str = ""
    size: int = 0


class SetOption(Event):
    option: Literal["format", "sheet", "capacity", "source", "sink"]
    value: str = ""


class SetDirected(Event):
    directed: bool


class SetHeader(Event):
    """The first row of a table, which could be either, is a header or is not."""

    value: bool = False


class Accept(Event):
    text: str | None = None  # the pasted text, which may have been edited since it was read


@dataclass(frozen=True)
class Opening:
    given: Read
    options: Options = field(default_factory=Options)

    def reading(self, given: Read) -> "Opening":
        """Read another input. The same text or file, once mended, keeps each choice that it still allows."""
        if given.file != self.given.file:
            return Opening(given)
        again = Opening(given, self.options)
        gone = _choices_gone(self.options, self.preview.choices, again.preview.choices)
        return Opening(given, replace(self.options, **gone)) if gone else again

    def choosing(self, event: SetOption | SetDirected | SetHeader) -> "Opening":
        if isinstance(event, SetHeader):
            return replace(self, options=replace(self.options, header=event.value))
        if isinstance(event, SetDirected):
            return replace(self, options=replace(self.options, directed=event.directed))
        changes: dict[str, Any] = {event.option: event.value or None}
        if event.option in ("format", "sheet"):  # they give another network, with other names
            changes |= {"capacity": None, "source": None, "sink": None}
        return replace(self, options=replace(self.options, **changes))

    def with_text(self, text: str | None) -> "Opening":
        return self if text is None or self.given.file else replace(self, given=Read(text))

    @cached_property
    def preview(self) -> Preview:
        """What “Open it” would give, with notes in the screen's words and the terminals that would be assumed."""
        return self._read(replace(self.options, directed=False)) if self.offers_matching else self._as_chosen

    @property
    def offers_matching(self) -> bool:
        """Whether the input looks like two sides to match, and the user has not yet said what it is."""
        return self.options.directed is None and isinstance(self._as_chosen.refusal, TwoSides)

    @cached_property
    def _as_chosen(self) -> Preview:
        return self._read(self.options)

    def _read(self, options: Options) -> Preview:
        options = replace(options, advice=IN_PREVIEW)
        try:
            drawing, refusal, choices = preview(self._content(), options, self.given.file)
        except InputError as error:
            drawing, refusal, choices = None, error, Choices()
        if drawing:
            try:
                drawing = drawing.problem()
            except InputError as error:
                # Terminals can still be chosen in the editor.
                drawing, refusal = drawing if isinstance(error, MissingTerminals) else None, error
        return Preview(drawing, refusal, replace(choices, notes=drawing.notes if drawing else choices.notes))

    @property
    def name(self) -> str:
        return f"“{self.given.file}”" if self.given.file else "the text"

    def _content(self) -> bytes | str:
        check_size(self.given.size)
        try:
            return b64decode(self.given.content) if self.given.file else self.given.content
        except ValueError:
            raise InputError("The file did not arrive whole. Choose it again.") from None


def _choices_gone(options: Options, before: Choices, now: Choices) -> dict[str, Any]:
    """Return None for each option that names what the input no longer has. One that is unreadable drops nothing."""
    offers = {"sheet": now.sheets, "capacity": now.capacities, "source": now.nodes, "sink": now.nodes}
    gone: dict[str, Any] = {}
    for option, offered in offers.items():
        chosen = getattr(options, option)
        if chosen and offered and chosen.casefold() not in map(str.casefold, offered):
            gone[option] = None
    if options.header and now.nodes and before.nodes and now.doubtful_header != before.doubtful_header:
        gone["header"] = None
    return gone
