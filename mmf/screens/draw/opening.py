"""Work out how a file or pasted text reads before it enters the editor, under the choices that the user makes."""

from base64 import b64decode
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from mmf.formats import IN_PREVIEW, Choices, Options, Preview, preview
from mmf.formats.limits import check_size
from mmf.model.network import Drawing, InputError, MissingTerminals, TwoSides
from mmf.web.events import Event


class Read(Event):
    """The user pastes text, or gives a file in base64. Of a file past the limit, the browser sends only the size."""

    content: str = ""
    file: str = ""
    size: int = 0


class SetOption(Event):
    """The user chooses one option for reading. An empty value leaves it to the reader."""

    option: Literal["format", "sheet", "capacity", "source", "sink"]
    value: str = ""


class SetDirected(Event):
    """The user says whether the input is a flow network, which is directed, or a matching graph."""

    directed: bool


class SetHeader(Event):
    """The user says whether the first row of a table, which could be either, is a header."""

    value: bool = False


class Accept(Event):
    """The user presses “Open it”."""

    text: str | None = None  # the pasted text, which may have been edited since it was read


@dataclass(frozen=True)
class Opening:
    """This is an input that is about to be opened, with the options that the user has chosen for reading it."""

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
        """Change one of the options for reading."""
        if isinstance(event, SetHeader):
            return replace(self, options=replace(self.options, header=event.value))
        if isinstance(event, SetDirected):
            return replace(self, options=replace(self.options, directed=event.directed))
        changes: dict[str, Any] = {event.option: event.value or None}
        if event.option in ("format", "sheet"):  # they give another network, with other names
            changes |= {"capacity": None, "source": None, "sink": None}
        return replace(self, options=replace(self.options, **changes))

    def with_text(self, text: str | None) -> "Opening":
        """Take the pasted text as it now stands, unless the input is a file or no text is given."""
        return self if text is None or self.given.file else replace(self, given=Read(text))

    @cached_property
    def preview(self) -> Preview:
        """This is what “Open it” would give, with the terminals that would be assumed, and notes for the screen."""
        return self._read(replace(self.options, directed=False)) if self.offers_matching else self._as_chosen

    @property
    def offers_matching(self) -> bool:
        """Tell whether the input looks like two sides to match, and the user has not yet said what it is."""
        return self.options.directed is None and isinstance(self._as_chosen.refusal, TwoSides)

    @cached_property
    def _as_chosen(self) -> Preview:
        """This is how the input reads with exactly the user's options."""
        return self._read(self.options)

    def _read(self, options: Options) -> Preview:
        """Read the input with these options, and check the drawing. What goes wrong is the preview's refusal."""
        options = replace(options, advice=IN_PREVIEW)
        try:
            drawing, refusal, choices = preview(self._content(), options, self.given.file)
        except InputError as error:
            return Preview(None, error, Choices())
        if not drawing:
            return Preview(None, refusal, choices)
        try:
            drawing = drawing.problem()
        except MissingTerminals as error:  # it may be opened all the same, since they can be chosen in the editor
            refusal = error
        except InputError as error:
            return Preview(None, error, choices)
        return Preview(drawing, refusal, replace(choices, notes=drawing.notes))

    def report(self, opened: Drawing) -> str:
        """Say what the input was opened as."""
        file = self.given.file
        if opened.directed:
            return f"Opened “{file}” as a flow network." if file else "Opened the text as a flow network."
        return f"Opened “{file}” as a matching graph." if file else "Opened the text as a matching graph."

    def _content(self) -> bytes | str:
        """Return the file's bytes or the pasted text, or raise InputError if it is too large or damaged."""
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
