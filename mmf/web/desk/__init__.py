"""The desk holds the user's networks and their talks. It belongs to no screen: each is handed it, and hands it back.

There is one history of the user's drawing, to which any screen can add a step. A sample is only looked at: it lies on
top of the history, and becomes a step of it when it is edited.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from uuid import uuid4

from mmf.formats import link
from mmf.formats.samples import sample_name, samples
from mmf.model.network import Drawing, InputError, Problem
from mmf.model.plurals import counted
from mmf.teaching.talk import Talk
from mmf.web.desk.history import History
from mmf.web.desk.sketch import Sketch

MOST_LISTED = 6  # of the user's networks, in the list of samples


@dataclass(frozen=True)
class Desk:
    """This holds the history of the user's drawing, any network that is only looked at, and the talks."""

    history: History | None = None  # None until the user has a drawing
    looked_at: Drawing | None = None  # a network that is open, but is no step of the history
    is_chosen: bool = False  # False while a screen shows only what it opens on
    talks: Mapping[str, Talk] = field(default_factory=dict)  # by the talk keys of their networks

    @classmethod
    def showing(cls, drawing: Drawing | None) -> "Desk":
        """Return a desk with no history, on which this network is only looked at. None gives an empty desk."""
        return cls(looked_at=drawing, is_chosen=drawing is not None)

    @property
    def drawing(self) -> Drawing | None:
        """This is the open network, or None if the desk is empty."""
        if self.looked_at is None and self.history:
            return self.history.present.drawing
        return self.looked_at

    @cached_property
    def sketch(self) -> Sketch:
        """This is the open network, ready to be edited. An empty desk offers a blank one."""
        if self.looked_at:
            return Sketch.of(self.looked_at)
        return self.history.present if self.history else Sketch.blank()

    @cached_property
    def problem(self) -> Problem | None:
        """This is the open network, checked, or None while it is not ready to be solved."""
        with suppress(InputError):
            return self.drawing.problem() if self.drawing else None
        return None

    @cached_property
    def sample(self) -> str:
        """This is the name of the open network if it is a sample, and otherwise empty."""
        return sample_name(self.drawing) if self.drawing else ""

    # Opening a network

    def is_open(self, drawing: Drawing) -> bool:
        """Tell whether a drawing makes the same link as the open one, once the terminals are filled in."""
        if self.drawing is None or self.drawing is drawing:
            return self.drawing is drawing
        with suppress(InputError):
            return link.parts(drawing.problem()) == link.parts(self.drawing.problem())
        return link.parts(drawing) == link.parts(self.drawing)

    def looking_at(self, drawing: Drawing) -> "Desk":
        """Open a network, and leave the history as it is."""
        return self if self.is_open(drawing) else replace(self, looked_at=drawing, is_chosen=True)

    def opened(self, drawing: Drawing) -> "Desk":
        """Open a network. Unless it is a sample, it becomes a step of the history."""
        desk = self.looking_at(drawing)
        return desk if desk.sample else desk._recorded()

    def with_blank(self) -> "Desk":
        """Begin a new drawing of the same kind as the open one."""
        blank = replace(Sketch.blank(self.sketch.directed), lineage=uuid4().hex)
        return self._with_step(blank)

    @cached_property
    def own_networks(self) -> dict[str, Sketch]:
        """These are the user's networks, the latest first and each as it was last edited, by their listed names."""
        steps = (self.history.present, *reversed(self.history.past)) if self.history else ()
        latest_steps: dict[str, Sketch] = {}
        for step in steps:
            latest_steps.setdefault(step.lineage, step)
        listed: dict[str, Sketch] = {}
        for step in latest_steps.values():
            is_worth_listing = step.edges or step is self.sketch
            if is_worth_listing and len(listed) < MOST_LISTED and not sample_name(step.drawing):
                listed[f"own-{step.lineage}" if listed else ""] = step
        return listed

    @property
    def titles(self) -> dict[str, str]:
        """These are the titles of the user's networks and of the samples, by the names that `chosen` takes."""
        titles = {}
        for name, sketch in self.own_networks.items():
            if name:
                titles[name] = f"Earlier: {sketch.title or counted(len(sketch.edges), 'edge')}"
            else:
                titles[name] = f"Yours: {sketch.title}" if sketch.title else "Your network"
        return titles | {name: sample.title for name, sample in samples().items()}

    def chosen(self, name: str) -> "Desk":
        """Open a sample, or one of the user's networks, by its name in the list."""
        if name in samples():
            return self.looking_at(samples()[name])
        if name in self.own_networks:
            return self._with_step(replace(self.own_networks[name], is_kept_in_jam=False))
        return self

    # Editing

    def edited(self, sketch: Sketch, is_kept_in_jam: bool = False) -> "Desk":
        """Add a step that changes the open network. Its talk follows it, and a sample keeps its own as well."""
        if sketch == self.sketch:
            return self
        before = self._recorded()
        after = before._with_step(replace(sketch, lineage=before.sketch.lineage, is_kept_in_jam=is_kept_in_jam))
        return after if after.sample else after.with_talk(before.talk)

    @property
    def can_undo(self) -> bool:
        return bool(self.history and (self.looked_at or self.history.past))

    @property
    def can_redo(self) -> bool:
        return bool(self.history and self.history.future and not self.looked_at)

    def undone(self) -> "Desk":
        """Take back the last step, or put away the network that lies on top of the history."""
        if self.history is None:
            return self
        if self.looked_at:
            return replace(self, looked_at=None)
        return replace(self, history=self.history.undone())

    def redone(self) -> "Desk":
        """Make again the step that was last taken back, if there is one."""
        return replace(self, history=self.history.redone()) if self.history and self.can_redo else self

    def _recorded(self) -> "Desk":
        """Make the open network a step of the history, if it is none yet."""
        if self.history and not self.looked_at:
            return self
        # A file finds its talk when it is opened again. Two edits of a sample, or of a blank page, are two networks.
        is_a_file = self.looked_at is not None and not self.sample
        lineage = link.fingerprint(self.sketch.drawing) if is_a_file else uuid4().hex
        return self._with_step(replace(self.sketch, lineage=lineage))

    def _with_step(self, sketch: Sketch) -> "Desk":
        """Add the sketch to the history, as the open network."""
        history = self.history.recorded(sketch) if self.history else History(sketch)
        return replace(self, history=history, looked_at=None, is_chosen=True)

    # Talks

    @property
    def talk(self) -> Talk:
        """This is the talk on the open network."""
        return self.talks.get(self._talk_key, Talk())

    @property
    def displaced_talk(self) -> Talk:
        """This is the talk that the open network had before a link brought another."""
        return self.talks.get(f"{self._talk_key} displaced", Talk())

    def with_talk(self, talk: Talk) -> "Desk":
        """Make this the talk on the open network."""
        return self if talk == self.talk else replace(self, talks={**self.talks, self._talk_key: talk})

    def with_other_talk(self, talk: Talk) -> "Desk":
        """Put another talk in the place of the open network's, which stays at hand. An empty one changes nothing."""
        if talk in (Talk(), self.talk):
            return self
        if self.talk == Talk():
            return self.with_talk(talk)
        return replace(self, talks={**self.talks, f"{self._talk_key} displaced": self.talk}).with_talk(talk)

    @property
    def _talk_key(self) -> str:
        """This is the key in `talks` of the open network. It stays the same through that network's edits."""
        return f"sample {self.sample}" if self.sample else f"own {self.sketch.lineage}"
