"""A lecturer's talk: the steps of a run that are worth showing, and a remark on any of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from mmf.model.network import InputError
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import OPENING, PHASES, Moment, Phase, ending, length, moment_at, position_of

LONGEST_REMARK = 140  # letters; a slide has room for these


@dataclass(frozen=True)
class Talk:
    """Steps go by their names, so a talk outlives a change to its run. With none ticked, it is the whole run."""

    steps: frozenset[Moment] = frozenset()
    remarks: Mapping[Moment, str] = field(default_factory=dict)

    @classmethod
    def parse(cls, steps: str, remarks: str = "") -> "Talk":
        """As an address has them: the steps' names between commas, and a line “step:remark” for each remark."""
        talk = cls(frozenset(_moment(name.strip()) for name in steps.split(",") if name.strip()))
        for line in filter(None, remarks.split("\n")):
            name, _, remark = line.partition(":")
            talk = talk.remarked(_moment(name), remark)
        return talk

    @property
    def address(self) -> dict[str, str | None]:
        remarks = (f"{moment}:{self.remarks[moment]}" for moment in sorted(self.remarks, key=_order))
        return {
            "steps": ",".join(map(str, sorted(self.steps, key=_order))) or None,
            "remarks": "\n".join(remarks) or None,
        }

    def ticked(self, moment: Moment, on: bool) -> "Talk":
        return replace(self, steps=self.steps | {moment} if on else self.steps - {moment})

    def remarked(self, moment: Moment, text: str) -> "Talk":
        remarks = {**self.remarks, moment: " ".join(text.encode(errors="replace").decode().split())[:LONGEST_REMARK]}
        return replace(self, remarks={step: remark for step, remark in remarks.items() if remark})

    def suggested(self, trace: Trace) -> "Talk":
        """Tick the problem, the box, one iteration, the last test and the ending, and any step that has a remark.

        The first iteration's test is left out unless the run stops there, since its picture repeats the one before.
        """
        steps = {*map(Moment, OPENING + ending(trace)), *self.remarks}
        if trace.iterations:
            steps |= {Moment(phase, 1) for phase in PHASES if phase != Phase.TEST}
            steps.add(Moment(Phase.TEST, len(trace.iterations)))
        return replace(self, steps=frozenset(steps))

    def positions(self, trace: Trace) -> Sequence[int]:
        return sorted(position_of(trace, step) for step in self.steps if _has(trace, step)) or range(length(trace))

    def missing(self, trace: Trace) -> list[Moment]:
        """A run that goes on may still reach them."""
        return sorted((step for step in self.steps if trace.result and not _has(trace, step)), key=_order)

    def missing_in_words(self, trace: Trace) -> list[str]:
        """Plain text."""
        sentences = []
        for step in self.missing(trace):
            kept = f" Its remark is kept: “{self.remarks[step]}”" if step in self.remarks else ""
            sentences.append(f"This run has no step {step}, so the talk passes over it.{kept}")
        return sentences


def _moment(name: str) -> Moment:
    if (moment := Moment.parse(name)) is None:
        raise InputError(
            f"“{name[:30]}” names no step. A step is graph, start, complete or answer; or an iteration's number, "
            f"from 1, with one of {', '.join(PHASES)}, as in 2-cut."
        )
    return moment


def _has(trace: Trace, moment: Moment) -> bool:
    return moment_at(trace, position_of(trace, moment)) == moment


def _order(moment: Moment) -> tuple[bool, int, int]:
    return moment.phase in (Phase.COMPLETE, Phase.ANSWER), moment.iteration, list(Phase).index(moment.phase)
